"""The stiffness method for the commonest beam, in plain arithmetic.

On a few spans, NumPy takes longer to start each operation than to do it. So a beam of constant
EI, with no hinge and straight-line loads, is solved here one number at a time. Whatever is not
plainly safe goes to the general solution, which also supplies the energy and the working.
"""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import cast

import numpy as np
from scipy.linalg.lapack import dpbsv

from ..core.components import Energy
from ..core.curve import Curve
from ..core.matrices import probe
from ..core.records import Structure
from ..core.scalars import Array
from ..core.working import Working
from .solution import Solution

State = tuple[float, float, float, float]  # v, θ, M and V
Piece = tuple[float, State, float, float]  # its width, the jumps at its start, and its two loads
QUANTITIES = ("deflection", "slope", "moment", "shear")
SAFE = 1e4  # the most by which the scaled equations may magnify an error


def _carry(state: State, pieces: list[Piece], EI: float, starts: list[State]) -> State:
    """The state at the end of a span. The one at the start of each piece is added to `starts`."""
    v, theta, M, V = state
    for w, (slip, kink, couple, force), q, q_end in pieces:
        v, theta, M, V = v + slip, theta + kink, M - couple, V + force
        starts.append((v, theta, M, V))
        dq = q_end - q
        v += w * (theta + w * (M / 2 + w * (V / 6 + w * (q / 24 + dq / 120))) / EI)
        theta += w * (M + w * (V / 2 + w * (q / 6 + dq / 24))) / EI
        M += w * (V + w * (q / 2 + dq / 6))
        V += w * (q + dq / 2)
    return v, theta, M, V


def _aim(v: float, theta: float, L: float, EI: float) -> tuple[float, float]:
    """The M and V at the start of a span that add this v and θ at its end."""
    return EI * (6 * v / L - 2 * theta) / L, EI * (6 * theta - 12 * v / L) / L**2


def _pieces(structure: Structure) -> list[list[Piece]]:
    """For each span. Its last piece has no width, and holds any jump at its very end."""
    jumps: dict[tuple[int, float], list[float]] = {}
    for first, records in ((0, structure.dislocations), (2, structure.point_loads)):
        for place, components in records:
            jump = jumps.setdefault(place, [0.0] * 4)
            jump[first] += components.get("rz" if first else "uy", 0.0)
            jump[first + 1] += components.get("uy" if first else "rz", 0.0)
    lines: list[list[tuple[float, float, float, float]]] = [[] for _ in structure.members]
    for (first, start), (last, end), _, (q, q_end) in structure.line_loads:  # type: ignore[misc]
        for index in range(first, last + 1):
            lines[index].append((start, end, q, (q_end - q) / (end - start)))
    spans = []
    for i, member in enumerate(structure.members):
        pieces: list[Piece] = []
        for a, b in pairwise((*member.stations, member.stations[-1])):
            at_a = at_b = 0.0
            for start, end, q, rate in lines[i]:
                if start <= a < end:
                    at_a, at_b = at_a + q + rate * (a - start), at_b + q + rate * (b - start)
            pieces.append((b - a, tuple(jumps.get((i, a), (0.0,) * 4)), at_a, at_b))  # type: ignore[arg-type]
        spans.append(pieces)
    return spans


def quick_solution(structure: Structure, general: Callable[[], Solution]) -> Solution:
    """The uniform beam's own solution where that applies, and otherwise the general one."""
    stiffness = structure.members[0].stiffness
    if (
        not structure.exact
        and len(stiffness) == 1
        and type(EI := stiffness["EI"]) is float
        and not any(any(member.hinges) for member in structure.members)
        and not any(callable(load.intensity) for load in structure.line_loads)
        and len(structure.line_loads) < 50
    ):
        spans = _pieces(structure)
        lengths = [each.stations[-1] - each.stations[0] for each in structure.members]
        loaded = [_carry((0.0, 0.0, 0.0, 0.0), pieces, EI, []) for pieces in spans]
        if moved := _displacements(structure, lengths, loaded, EI):
            return UniformSolution(structure, spans, lengths, loaded, moved, general)
    return general()


def _displacements(
    structure: Structure, lengths: list[float], loaded: list[State], EI: float
) -> list[float] | None:
    """(v, θ) of each node in turn, from K Δ = F. None if that is singular, or nearly so."""
    size = 2 * len(structure.nodes)
    band = [[0.0] * 4 for _ in range(size)]  # band[j][d] is K[j + d, j]
    F = [0.0] * size
    for i, L, (v, theta, M, V) in zip(range(0, size, 2), lengths, loaded, strict=False):
        a, b, c = 12 * EI / L**3, 6 * EI / L**2, 2 * EI / L
        band[i], band[i + 1] = (
            [band[i][0] + a, band[i][1] + b, -a, b],
            [band[i + 1][0] + 2 * c, -b, c, 0],
        )
        band[i + 2][:2], band[i + 3][0] = (a, -b), 2 * c
        M0, V0 = _aim(-v, -theta, L, EI)  # which clamps both ends
        for j, load in enumerate((-V0, M0, V + V0, -M - M0 - V0 * L), start=i):
            F[j] += load
    for node, components in structure.node_loads:
        F[2 * node] += components.get("uy", 0.0)
        F[2 * node + 1] += components.get("rz", 0.0)
    for support in structure.supports:
        for name, k in support.springs.items():
            j = 2 * support.node + (name == "rz")
            band[j][0] += k
            F[j] += k * support.settle.get(name, 0.0)
        for name in support.fix:
            j, held = 2 * support.node + (name == "rz"), support.settle.get(name, 0.0)
            for d in range(1, min(4, size - j)):  # its column and row go to the right-hand side
                F[j + d] -= band[j][d] * held
                band[j][d] = 0.0
            for d in range(1, min(4, j + 1)):
                F[j - d] -= band[j - d][d] * held
                band[j - d][d] = 0.0
            F[j] = band[j][0] * held
    K = np.array(band).T
    scale = np.sqrt(K[0])
    _, solved, failed = dpbsv(K, np.array([F, probe(size) * scale]).T, lower=1)
    if failed or not np.abs(solved[:, 1] * scale).max() < SAFE:
        return None
    moved: list[float] = solved[:, 0].tolist()
    for support in structure.supports:
        for name in support.fix:
            moved[2 * support.node + (name == "rz")] = support.settle.get(name, 0.0)
    return moved


class UniformSolution(Solution):
    def __init__(
        self,
        structure: Structure,
        spans: list[list[Piece]],
        lengths: list[float],
        loaded: list[State],
        moved: list[float],
        general: Callable[[], Solution],
    ) -> None:
        self.structure, self._make_general, self._moved = structure, general, moved
        self._EI = EI = cast(float, structure.members[0].stiffness["EI"])
        self._pieces: list[Piece] = []
        self._starts: list[State] = []
        self._ends: list[tuple[float, float, float, float]] = []  # the forces from both nodes
        for i, (pieces, L, (v, theta, _, _)) in enumerate(zip(spans, lengths, loaded, strict=True)):
            v0, theta0, v1, theta1 = moved[2 * i : 2 * i + 4]
            M, V = _aim(v1 - v0 - L * theta0 - v, theta1 - theta0 - theta, L, EI)
            # What is only round-off beside the terms that made it is zero.
            noise = (
                1e-13 * EI * (abs(v1) + abs(v0) + abs(v) + L * (abs(theta0) + abs(theta1))) / L**2
            )
            M, V = M * (abs(M) > noise), V * (abs(V) * L > 2 * noise)
            _, _, M1, V1 = _carry((v0, theta0, M, V), pieces, EI, self._starts)
            self._starts.pop()
            self._pieces += pieces[:-1]
            self._ends.append((V, -M, -V1, M1))

    def curve(self, quantity: str) -> Curve:
        """Taylor's series of each piece, since each quantity is the slope of the one before."""
        first, EI, rows = QUANTITIES.index(quantity), self._EI, []
        unit = EI if first < 2 else 1.0
        for (w, _, q, q_end), (v, theta, M, V) in zip(self._pieces, self._starts, strict=True):
            slopes = (v, theta, M / unit, V / unit, q / unit, (q_end - q) / w / unit)[first:]
            term, row = 1.0, []
            for power, slope in enumerate(slopes, start=1):
                row.append(slope * term)
                term *= w / power
            rows.append(row)
        members = self.structure.members
        breaks = [members[0].stations[0], *(x for each in members for x in each.stations[1:])]
        return Curve(np.array(breaks), np.array(rows), "the beam")

    @cached_property
    def displacements(self) -> Array:
        return np.reshape(self._moved, (-1, 2))

    @cached_property
    def reactions(self) -> Array:
        ends, unbalanced = np.array(self._ends), np.zeros((len(self._ends) + 1, 2))
        unbalanced[:-1] += ends[:, :2]
        unbalanced[1:] += ends[:, 2:]
        for node, components in self.structure.node_loads:
            unbalanced[node] -= components.get("uy", 0.0), components.get("rz", 0.0)
        reactions = np.zeros_like(unbalanced)
        noise = 1e-13 * np.abs(ends).reshape(-1, 2).max(axis=0)
        for node, fix, springs, settle, *_ in self.structure.supports:
            for j, name in enumerate(("uy", "rz")):
                if name in springs:
                    squeeze = settle.get(name, 0.0) - self._moved[2 * node + j]
                    reactions[node, j] = springs[name] * squeeze
                elif name in fix and abs(unbalanced[node, j]) > noise[j]:
                    reactions[node, j] = unbalanced[node, j]
        return reactions

    @cached_property
    def _general(self) -> Solution:
        return self._make_general()

    @cached_property
    def energy(self) -> Energy:
        return self._general.energy

    @cached_property
    def working(self) -> Working:
        return self._general.working
