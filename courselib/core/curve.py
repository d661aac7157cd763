"""A result along a beam or a member: a function of position that knows its jumps and extremes."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from .errors import ModelError, one_of
from .fields import Field
from .ruler import END_TOLERANCE, Ruler
from .scalars import ROUND_OFF, Array, Scalar, algebra, has_symbols, order, shadow, shape_of, tidy


class Extreme(NamedTuple):
    """A value of a diagram, and where it occurs."""

    x: Scalar
    value: Scalar


class Curve:
    """Polynomial pieces in τ between consecutive breaks."""

    def __init__(self, breaks: Array, coefficients: Array, owner: str) -> None:
        self.breaks, self._c = breaks, coefficients
        self._widths = breaks[1:] - breaks[:-1]
        self.exact = breaks.dtype == object
        self._owner = owner

    @cached_property
    def _ruler(self) -> Ruler:
        return Ruler.of(self.breaks.tolist(), self._owner)

    @classmethod
    def of(cls, field: Field, first: int, last: int, owner: str) -> "Curve":
        """The part of a field on members `first` to `last`, which follow each other."""
        pieces = field.pieces
        real = np.arange(pieces.first[first], pieces.last[last])
        real = real[pieces.owner[real] == pieces.owner[real + 1]]
        return cls(pieces.start[np.append(real, pieces.last[last])], field.c[real], owner)

    @property
    def symbolic(self) -> bool:
        """Whether its values depend on symbols."""
        return self.exact and any(c.free_symbols - {algebra().TAU} for c in tidy(self._c).flat)

    def __call__(self, x: Any, side: str = "right") -> Any:
        one_of("side", side, ("left", "right"))
        if isinstance(x, list | tuple | range) or (isinstance(x, np.ndarray) and x.ndim):
            is_array = isinstance(x, np.ndarray) and x.dtype.kind in "iuf"
            if not self.exact and (is_array or set(map(type, x)) <= {int, float}):
                return self._at_numbers(np.asarray(x, dtype=float), side)
            if len({shape_of(each) for each in x}) > 1:
                raise ModelError(f"x must be positions in rows of one length, not {x!r:.60}.")
            return np.array([self(each, side) for each in x])
        if has_symbols(x) and not x.free_symbols <= self._length_symbols():
            return self._formula(x)
        x = self._ruler.place(x, "x")
        index = self._ruler.index(x)
        on_break = order(self._ruler.marks[index], x) == 0
        piece = min(max(index - (side == "left" or not on_break), 0), len(self._c) - 1)
        if self.exact:
            return self._on_piece(piece, algebra().rational(x))
        tau = (float(x) - self.breaks[piece]) / self._widths[piece]
        return float(polynomial.polyval(tau, self._c[piece])) + 0.0

    def _length_symbols(self) -> set[Any]:
        return set().union(*(b.free_symbols for b in self.breaks)) if self.exact else set()

    def _on_piece(self, piece: int, x: Scalar) -> Scalar:
        tau = (x - self.breaks[piece]) / self._widths[piece]
        value = algebra().expression(tidy(self._c[piece]), tau)
        return tidy(value) if self.exact else value.expand()

    def _formula(self, x: Scalar) -> Scalar:
        branches = [(self._on_piece(i, x), x < end) for i, end in enumerate(self.breaks[1:])]
        return algebra().sp.Piecewise(*branches[:-1], (branches[-1][0], True))

    def _at_numbers(self, x: Array, side: str) -> Array:
        length = self.breaks[-1]
        off = ~(np.abs(x - length / 2) <= length * (0.5 + END_TOLERANCE))
        if off.any():
            self._ruler.place(x[off][0], "x")  # raises, with the message for one position
        nudged = x * (1 + (ROUND_OFF if side == "right" else -ROUND_OFF))
        piece = np.searchsorted(self.breaks[1:-1], nudged)
        tau = ((x - self.breaks[piece]) / self._widths[piece]).clip(0, 1)
        *lower, total = self._c.T.take(piece, axis=1)
        for coefficient in reversed(lower):
            total = total * tau + coefficient
        return np.asarray(total + 0.0)

    def extreme(self, sense: int) -> Extreme:
        """The greatest value for 1, the least for -1. Of equal ones, the first."""
        if self.exact:
            return self._exact_extreme(sense)
        c = sense * self._c
        reached = max(c[:, 0].max(), c.sum(axis=1).max())
        noise = 1e-12 * np.abs(c).sum(axis=1).max()
        ceiling = c[:, 0] + c[:, 1:].clip(min=0).sum(axis=1)
        candidates = self._candidates(np.flatnonzero(ceiling >= reached - noise))
        best = max(sense * candidate.value for candidate in candidates)
        return next(each for each in candidates if sense * each.value >= best - noise)

    def _candidates(self, pieces: Any) -> list[Extreme]:
        """The ends and stationary points of these pieces, from left to right."""
        found: list[Extreme] = []
        for piece in pieces:
            c = self._c[piece]
            slope = c[1:] * np.arange(1, len(c))
            size = np.abs(slope).max(initial=0)
            roots = np.roots(np.where(np.abs(slope) > 1e-13 * size, slope, 0)[::-1])
            inside = sorted(
                t.real for t in roots if abs(t.imag) < 1e-6 and 1e-7 < t.real < 1 - 1e-7
            )
            tau = np.array([0, *inside, 1])
            x = self.breaks[piece] * (1 - tau) + self.breaks[piece + 1] * tau
            found += map(Extreme, x.tolist(), (polynomial.polyval(tau, c) + 0.0).tolist())
        return found

    def _exact_extreme(self, sense: int) -> Extreme:
        exact, found = algebra(), []
        undecided = ModelError(
            "SymPy cannot tell where this extreme lies: it depends on the symbols. Declare them "
            "with positive=True, write one load as a multiple of the other, or use numbers."
        )
        for start, width, c in zip(self.breaks, self._widths, tidy(self._c), strict=False):
            inside = exact.stationary_points(exact.expression(c))
            if inside is None:
                raise undecided
            for tau in (0, *inside, 1):
                found.append(Extreme(tidy(start + width * tau), tidy(exact.expression(c, tau))))
        best = max(found, key=lambda each: float(f"{sense * shadow(each.value):.12g}"))
        if any(order(sense * best.value, sense * each.value) not in (0, 1) for each in found):
            raise undecided
        return best

    def outline(self, points: int = 160) -> tuple[Array, Array]:
        """Floats to draw: about this many points, and both sides of every jump."""
        breaks = shadow(self.breaks)
        widths = np.diff(breaks)
        counts = 2 + (points * widths / breaks[-1]).astype(int).clip(min=4)
        piece = np.repeat(np.arange(len(counts)), counts)
        tau = (np.arange(len(piece)) - (np.cumsum(counts) - counts)[piece]) / (counts[piece] - 1)
        if self.exact:
            c = tidy(self._c)
            y = [shadow(algebra().expression(c[i], t)) for i, t in zip(piece, tau, strict=True)]
        else:
            y = polynomial.polyval(tau, self._c[piece].T, tensor=False)
        return breaks[piece] + widths[piece] * tau, np.asarray(y)

    def peaks(self) -> list[Extreme]:
        """What deserves a label: the local extremes, or for symbols the two that SymPy can find."""
        if self.exact:
            return list(dict.fromkeys([self.extreme(1), self.extreme(-1)]))
        if len(self._c) > 200:
            return [self.extreme(1), self.extreme(-1)]
        points = self._candidates(range(len(self._c)))
        largest = max(abs(point.value) for point in points)
        noise = 1e-9 * largest
        runs = [[points[0]]]  # a plateau is one run, labelled in its middle
        for point in points[1:]:
            if abs(point.value - runs[-1][0].value) > noise:
                runs.append([])
            runs[-1].append(point)
        least = 0.005 * largest  # the dying ripples of a beam on springs would only be clutter
        values = [0.0, *(run[0].value for run in runs), 0.0]
        return [
            Extreme((run[0].x + run[-1].x) / 2, value)
            for run, before, value, after in zip(runs, values, values[1:], values[2:], strict=False)
            if abs(value) > least and value * (value - before) > 0 and value * (value - after) > 0
        ]
