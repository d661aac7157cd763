"""Transfer matrices: carry a state from the left end to the right, unknowns and all.

A state lists the displacements, then the forces in the reverse order, then 1: it is
(v, θ, M, V, 1) in a beam and (u, N, 1) in a bar.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.errors import check_limit
from ..core.matrices import factorise
from ..core.scalars import Array, Scalar, tidy, zeros

DEFLECTION, ROTATION, MOMENT, SHEAR, ONE = range(5)


class Condition(NamedTuple):
    """One entry of the state is known here, and in exchange its partner jumps by an unknown.

    A rigid support gives v and makes V jump. A hinge gives M and makes θ jump.
    """

    entry: int
    value: Scalar = 0


class March:
    """The product of these pieces, from a free left end to a free right end.

    The state travels as a table, with a column for each unknown and a last one for the loads.
    """

    def __init__(self, pieces: Sequence[Array | Condition], order: int, exact: bool) -> None:
        self.pieces, self.order = pieces, order
        half, jumps = order // 2, sum(isinstance(piece, Condition) for piece in pieces)
        check_limit("unknown jumps for transfer matrices", jumps, 'Use method="successive".')
        table = zeros((order, half + jumps + 1), exact)
        table[[*range(half), -1], [*range(half), -1]] += 1
        conditions = []
        for piece in pieces:
            if isinstance(piece, Condition):
                conditions.append(table[piece.entry] - piece.value * table[-1])
                table[order - 2 - piece.entry, half + len(conditions) - 1] += 1
            else:
                table = tidy(piece @ table)
        self.conditions = np.vstack([*conditions, table[half:-1]])

    def unknowns(self) -> Array:
        """The displacements of the left end, then each jump in turn."""
        return factorise(self.conditions[:, :-1])(-self.conditions[:, -1])

    def states(self, unknowns: Array) -> Array:
        """A row for the left end, and one after each piece."""
        half = self.order // 2
        state = zeros(self.order, unknowns.dtype == object)
        state[:half], state[-1] = unknowns[:half], state[-1] + 1
        states, jumps = [state], iter(unknowns[half:])
        for piece in self.pieces:
            if isinstance(piece, Condition):
                state = state.copy()
                state[self.order - 2 - piece.entry] += next(jumps)
            else:
                state = tidy(piece @ state)
            states.append(state)
        return np.array(states)

    def round_off(self, unknowns: Array, states: Array) -> float:
        """The error that cancellation leaves in the states, relative to their size."""
        sizes = np.abs(states).max(axis=0)
        entries = [each.entry for each in self.pieces if isinstance(each, Condition)]
        entries += range(self.order // 2, self.order - 1)
        terms = np.abs(self.conditions) @ np.abs([*unknowns, 1])
        # An entry that is zero all along says nothing, so the best one speaks for the rest.
        errors = [
            terms[np.equal(entries, entry)].max() / sizes[entry]
            for entry in set(entries)
            if sizes[entry] > 0
        ]
        return float(np.finfo(float).eps * min(errors, default=0))


def span_matrices(L: Array, k: Array, turns: Array, shears: Array) -> Array:
    """The matrices of several spans, from their flexibility k = [[a, b], [b, c]].

    `turns` and `shears` are those at both ends of each span, simply supported under its loads.
    """
    a, b, c = k[:, 0, 0], k[:, 0, 1], k[:, 1, 1]
    Z = zeros((len(L), 5, 5), L.dtype == object) + np.eye(5, dtype=int)
    Z[:, DEFLECTION, ROTATION], Z[:, DEFLECTION, MOMENT], Z[:, DEFLECTION, SHEAR] = (
        L,
        (a + b) * L,
        b * L**2,
    )
    Z[:, ROTATION, MOMENT], Z[:, ROTATION, SHEAR] = a + 2 * b + c, (b + c) * L
    Z[:, MOMENT, SHEAR] = L
    # The load column is what makes the simply supported span one of the solutions.
    start = np.column_stack([0 * L, -turns[:, 0], 0 * L, shears[:, 0]])
    end = np.column_stack([0 * L, turns[:, 1], 0 * L, shears[:, 1]])
    Z[:, :ONE, ONE] = end - (Z[:, :ONE, :ONE] @ start[..., None])[..., 0]
    return tidy(Z)


def node_matrices(springs: Array, loads: Array) -> Array:
    """The matrices of several nodes, each with its springs (ky, kr) and its loads (fy, mz)."""
    Z = zeros((len(loads), 5, 5), loads.dtype == object) + np.eye(5, dtype=int)
    Z[:, SHEAR, DEFLECTION], Z[:, SHEAR, ONE] = -springs[:, 0], loads[:, 0]
    Z[:, MOMENT, ROTATION], Z[:, MOMENT, ONE] = springs[:, 1], -loads[:, 1]
    return Z
