"""Piecewise polynomials along all the members of a structure at once.

Each member is cut at its stations. A piece runs from one station to the next, and on it a
field is c₀ + c₁τ + c₂τ² + …, with τ from 0 to 1. A member's last station starts a piece of no
width, which holds the value just beyond the end: so a load at the very end is no special case.
The coefficients are floats or SymPy expressions, which is why SciPy's `PPoly` does not serve.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .scalars import Array, algebra, array, zeros


class Pieces:
    """The stations of every member, end to end in one array."""

    def __init__(self, start: Array, owner: Array) -> None:
        self.start, self.owner = start, owner
        self.exact = start.dtype == object
        counts = np.bincount(owner)
        self.last = np.cumsum(counts) - 1
        self.first = self.last - counts + 1
        self.width = np.roll(start, -1) - start
        self.width[self.last] *= 0
        self.length = start[self.last] - start[self.first]
        rank = np.arange(len(start)) - self.first[owner]
        strides = [2**n for n in range(int(counts.max() - 1).bit_length())]
        reaches = [np.flatnonzero(rank >= stride) for stride in strides]
        self._strides = [(at, at - stride) for at, stride in zip(reaches, strides, strict=True)]

    def running_sum(self, steps: Array) -> Array:
        """A cumulative sum that starts afresh on each member, by doubling the stride."""
        total = steps.copy()
        for reach, behind in self._strides:
            total[reach] += total[behind]
        return total

    def constant(self, values: Array) -> "Field":
        """The field that has one value on each member."""
        return Field(self, values[self.owner, None])

    def zero(self) -> "Field":
        return Field(self, zeros((len(self.start), 1), self.exact))

    def fraction(self) -> "Field":
        """ξ, which grows from 0 to 1 along each member."""
        travelled = self.start - self.start[self.first][self.owner]
        return Field(self, np.column_stack([travelled, self.width]) / self.length[self.owner, None])

    def field(self, where: Sequence[int], rows: Sequence[Any]) -> "Field":
        """The sum of polynomials, each on one piece."""
        c = zeros((len(self.start), max(map(len, rows), default=1)), self.exact)
        for piece, row in zip(where, rows, strict=True):
            c[piece, : len(row)] += row
        return Field(self, c)


@dataclass(frozen=True, eq=False)
class Field:
    """A quantity along the members. It combines with fields, and with one value per member."""

    pieces: Pieces
    c: Array

    __array_ufunc__ = None  # so that `array * field` comes here

    @property
    def end(self) -> Array:
        """The value just beyond the end of each member."""
        return self.c[self.pieces.last, 0]

    def uniform(self) -> Array | None:
        """The value on each member, if it is constant along every one."""
        pieces, values = self.pieces, self.c[self.pieces.first, 0]
        if self.c.shape[1] > 1 or (pieces.exact and any(v.has(algebra().TAU) for v in values)):
            return None
        return values if (self.c[:, 0] == values[pieces.owner]).all() else None

    def total(self) -> Array:
        """The integral along the whole of each member."""
        if self.pieces.exact:
            return self.integral().end
        gains = self.c @ (1 / np.arange(1, self.c.shape[1] + 1)) * self.pieces.width
        return np.add.reduceat(gains, self.pieces.first)

    def __add__(self, other: "Field | Array") -> "Field":
        short, long = sorted([self.c, self._coefficients(other)], key=lambda c: c.shape[1])
        total = long.copy()
        shared = total[:, : short.shape[1]]
        shared += short
        if not self.pieces.exact:  # what cancels to round-off is zero, and should plot as zero
            shared[np.abs(shared) < 1e-14 * np.abs(short)] = 0
        return Field(self.pieces, total)

    def __mul__(self, other: "Field | Array") -> "Field":
        short, long = sorted([self.c, self._coefficients(other)], key=lambda c: c.shape[1])
        product = zeros((len(long), short.shape[1] + long.shape[1] - 1), self.pieces.exact)
        for power in range(short.shape[1]):
            product[:, power : power + long.shape[1]] += short[:, power, None] * long
        return Field(self.pieces, product)

    def __neg__(self) -> "Field":
        return Field(self.pieces, -self.c)

    def __sub__(self, other: "Field | Array") -> "Field":
        return self + -other

    def integral(self, jumps: Array | None = None) -> "Field":
        """The running integral from the start of each member, plus a jump at each station."""
        pieces = self.pieces
        if not self.c.any():  # as for most members, which have no load
            return Field(
                pieces, self.c[:, :1] if jumps is None else pieces.running_sum(jumps)[:, None]
            )
        c = zeros((len(self.c), self.c.shape[1] + 1), pieces.exact)
        c[:, 1:] = self.c * pieces.width[:, None] / array(range(1, c.shape[1]), pieces.exact)
        gains = c @ np.ones(c.shape[1], dtype=int)
        if pieces.exact:
            exact = algebra()
            for piece in np.flatnonzero([gain.has(exact.TAU) for gain in gains]):
                primitive = exact.antiderivative(exact.expression(self.c[piece]))
                c[piece] *= 0
                c[piece, 0] = primitive * pieces.width[piece]
                gains[piece] = exact.expression(c[piece], tau=1)
        steps = np.concatenate([gains[-1:], gains[:-1]])  # a last piece gains nothing
        c[:, 0] += pieces.running_sum(steps if jumps is None else steps + jumps)
        return Field(pieces, c)

    def _coefficients(self, other: "Field | Array") -> Array:
        return other.c if isinstance(other, Field) else other[self.pieces.owner, None]
