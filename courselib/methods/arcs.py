"""A girder as a chain of circular arcs, and the calculus along them.

On pieces of a small angle, sine and cosine are their Taylor series to round-off. So every
quantity is a piecewise polynomial, and none comes from a closed form such as tan x − x, whose
terms cancel when the curve is shallow.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import factorial

from ..core.fields import Field, Pieces
from ..core.laws import Law, cuts, interpolate
from ..core.ruler import Ruler
from ..core.scalars import ROUND_OFF, Array

PIECE = 0.25  # radians, at most
POWERS = np.arange(13)


class Span(NamedTuple):
    radius: float
    angle: float
    EI: float | Law
    GK: float | Law


class PointLoad(NamedTuple):
    s: float
    fz: float
    offset: float


class LineLoad(NamedTuple):
    over: tuple[float, float] | None  # None is the whole girder, however long it grows
    qz: tuple[float, float] | Law
    offset: float


@dataclass(frozen=True)
class Girder:
    closed: bool
    spans: tuple[Span, ...] = ()
    breaks: tuple[float, ...] = (0.0,)  # the ends of the spans
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()

    @property
    def length(self) -> float:
        return self.breaks[-1]

    @cached_property
    def radii(self) -> Array:
        return np.array([span.radius for span in self.spans])

    @cached_property
    def angles(self) -> Array:
        return np.array([span.angle for span in self.spans])

    def at(self, s: Array) -> tuple[Array, Array]:
        """The points in space at these distances, and the tangents there."""

        def chord(radius: Array, heading: Array, angle: Array) -> Array:
            return 2 * radius * np.sin(angle / 2) * np.exp(1j * (heading + angle / 2))

        headings = np.cumsum(self.angles) - self.angles
        starts = np.r_[0, np.cumsum(chord(self.radii, headings, self.angles))]
        i = np.searchsorted(self.breaks[1:-1], s)
        turned = (s - np.take(self.breaks, i)) / self.radii[i]
        z = starts[i] + chord(self.radii[i], headings[i], turned)
        t = np.exp(1j * (headings[i] + turned))
        return np.column_stack([z.real, z.imag, 0 * s]), np.column_stack([t.real, t.imag, 0 * s])

    def intensity(self, load: LineLoad) -> tuple[float, float, Callable[[float], float]]:
        """Where a line load starts and ends, and its value as a function of s."""
        start, end = load.over or (0.0, self.length)
        if isinstance(law := load.qz, Law):
            return start, end, law
        return start, end, lambda s: law[0] + (law[1] - law[0]) * (s - start) / (end - start)


class Arcs:
    """The spans cut into pieces, with a station at each load and at each of `marks`."""

    def __init__(self, girder: Girder, marks: list[float]) -> None:
        self.girder, ruler = girder, Ruler.of(girder.breaks, "the girder")
        ruler.mark(*marks, *(load.s for load in girder.point_loads))
        ruler.mark(*(end for load in girder.line_loads for end in load.over or ()))
        stations = [self._stations(i, np.array(ruler.marks)) for i in range(len(girder.spans))]
        owner = np.repeat(np.arange(len(stations)), list(map(len, stations)))
        self.pieces = pieces = Pieces(np.concatenate(stations), owner)

        angle = (pieces.start - pieces.start[pieces.first][owner]) / girder.radii[owner]
        steps = 1j * pieces.width / girder.radii[owner]
        series = np.exp(1j * angle)[:, None] * steps[:, None] ** POWERS / factorial(POWERS)
        self.cos, self.sin = (trimmed(Field(pieces, c)) for c in (series.real, series.imag))

    def _stations(self, index: int, marks: Array) -> Array:
        span, (start, end) = self.girder.spans[index], self.girder.breaks[index : index + 2]
        marks = marks[(marks >= start) & (marks <= end)]
        counts = np.ceil(np.diff(marks) / (PIECE * span.radius)).astype(int)
        s = np.interp(np.arange(counts.sum() + 1), np.r_[0, counts.cumsum()], marks)
        laws = [(start, end, _inverse(law, start)) for law in span[2:] if isinstance(law, Law)]
        laws += [self.girder.intensity(q) for q in self.girder.line_loads if callable(q.qz)]
        for low, high, law in laws:
            under = s[(s >= low * (1 - ROUND_OFF)) & (s <= high * (1 + ROUND_OFF))]
            if len(under) > 1:
                s = np.union1d(s, [at for _, at in cuts(law, under)])
        return s

    def station(self, s: float, side: str = "right") -> int:
        """Its index. An inner support has two, one in each span."""
        distance = np.abs(self.pieces.start - s)
        return int(np.flatnonzero(distance == distance.min())[0 if side == "left" else -1])

    def flexibility(self, name: str) -> Field:
        """1/EI or 1/GK."""
        pieces, laws = self.pieces, [getattr(span, name) for span in self.girder.spans]
        field = pieces.constant(np.array([0 if callable(law) else 1 / law for law in laws]))
        where = [
            k for k in np.flatnonzero(pieces.width).tolist() if callable(laws[pieces.owner[k]])
        ]
        rows = [
            interpolate(_inverse(laws[i], self.girder.breaks[i]), pieces.start[k], pieces.width[k])
            for k, i in zip(where, pieces.owner[where], strict=True)
        ]
        return field + pieces.field(where, rows)

    def load(self, load: LineLoad) -> Field:
        start, end, q = self.girder.intensity(load)
        s, width = self.pieces.start, self.pieces.width
        under = (s + width / 2 > start) & (s + width / 2 < end) & (width > 0)
        if callable(load.qz):
            where = np.flatnonzero(under).tolist()
            return self.pieces.field(where, [interpolate(q, s[k], width[k]) for k in where])
        values = np.vectorize(q)(np.column_stack([s, s + width]))
        return Field(self.pieces, np.diff(values, prepend=0) * under[:, None])

    def accumulate(self, along: Field, across: Field, jumps: Array) -> tuple[Field, Field]:
        """The running sum of a level vector, from the start of each span.

        Its rate, its complex `jumps` and the sum are given along the tangent and across it.
        These axes turn, so the sum itself is made in fixed ones. This is Bresse's formula for
        rotations, and it is statics for couples.
        """
        cos, sin = self.cos, self.sin
        jumps = jumps * (cos.c[:, 0] - 1j * sin.c[:, 0])
        x = trimmed(along * cos + across * sin).integral(jumps.real)
        y = trimmed(across * cos - along * sin).integral(jumps.imag)
        return trimmed(x * cos - y * sin), trimmed(x * sin + y * cos)


def trimmed(field: Field) -> Field:
    """Without the high powers that are below round-off."""
    sizes = np.abs(field.c)
    needed = (sizes > 1e-17 * sizes.max(axis=1, keepdims=True)).any(axis=0)
    return Field(field.pieces, field.c[:, : np.flatnonzero(needed).max(initial=0) + 1])


def _inverse(stiffness: Law, start: float) -> Callable[[float], float]:
    return lambda s: 1 / stiffness(s - start)
