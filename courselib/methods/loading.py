"""The stiffnesses and loads of a structure, laid out along its members in their own axes."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import Any

import numpy as np

from ..core import laws
from ..core.axes import axes_along, in_space, rotation
from ..core.fields import Field, Pieces
from ..core.records import Place, PointLoad, Structure
from ..core.scalars import Array, Function, Scalar, algebra, array, tidy, zeros


class Loading:
    """Everything that an action needs to know about the members."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.exact = structure, structure.exact
        members = structure.members
        self.freedom = {name: i for i, name in enumerate(structure.kind.freedoms)}
        starts, ends, self._stations, self._stiffnesses, hinges, ups = (
            list(map(attrgetter(name), members))
            for name in ("start", "end", "stations", "stiffness", "hinges", "up")
        )
        self.ends = np.array([starts, ends]).T
        self.hinges = np.fromiter(chain.from_iterable(hinges), bool).reshape(-1, 2)
        counts = np.fromiter(map(len, self._stations), int)
        self._first = (np.cumsum(counts) - counts).tolist()
        self._ranks: dict[int, dict[Scalar, int]] = {}
        owner = np.repeat(np.arange(len(members)), counts)
        stations = array(list(chain.from_iterable(self._stations)), self.exact)
        coordinates = chain.from_iterable(node.point for node in structure.nodes)
        points = array(list(coordinates), self.exact).reshape(len(structure.nodes), -1)
        chord = points[self.ends[:, 1]] - points[self.ends[:, 0]]
        for i, member in enumerate(members if self.exact else ()):
            if member.stations[0] == 0 and type(member.stations[-1]) is float:  # such as √2
                stations[self._first[i] + counts[i] - 1] = algebra().root(chord[i] @ chord[i])
        self._cut(stations, owner)
        tangents = in_space(tidy(chord / self.pieces.length[:, None]))
        up = None
        if any(ups):
            up = array([each or (0, 0, 0) for each in ups], self.exact)
        self.rotation = rotation(axes_along(tangents, up), structure.kind.freedoms)

    def _given_station(self, place: Place) -> int:
        """Its index among the stations that the structure came with."""
        member, at = place
        stations = self._stations[member]
        if len(stations) == 2:
            return self._first[member] + (at != stations[0])
        if member not in self._ranks:
            self._ranks[member] = {s: rank for rank, s in enumerate(stations)}
        return self._first[member] + self._ranks[member][at]

    def station(self, place: Place) -> int:
        return int(self._moved[self._given_station(place)])

    def flexibility(self, stiffness: str) -> Field:
        """1/EI, or the like. Zero where the stiffness is not given."""
        given: list[Any] = [each.get(stiffness) for each in self._stiffnesses]
        if not self.exact and not self._laws:
            if not any(given):
                return self.pieces.zero()
            return self.pieces.constant(1 / np.array([k or np.inf for k in given]))
        uniform = np.array([law is not None and not isinstance(law, laws.Law) for law in given])
        values = zeros(len(given), self.exact)
        values[uniform] = 1 / array([given[i] for i in np.flatnonzero(uniform)], self.exact)
        return self.pieces.constant(values) + self._follow(
            (_inverse(law), self.pieces.first[i], self.pieces.last[i])
            for i, law in enumerate(given)
            if isinstance(law, laws.Law)
        )

    @cached_property
    def _laws(self) -> bool:
        """Whether any stiffness is a function."""
        distinct = dict(zip(map(id, self._stiffnesses), self._stiffnesses, strict=True)).values()
        return any(isinstance(law, laws.Law) for each in distinct for law in each.values())

    def imposed(self, deformation: str) -> Array:
        """The imposed "strain" or "curvature" of each member."""
        total, imposed = zeros(len(self.ends), self.exact), self.structure.imposed
        values = array([getattr(each, deformation) for each in imposed], self.exact)
        np.add.at(total, np.array([each.member for each in imposed], dtype=int), values)
        return total

    def concentrated(self, loads: Iterable[PointLoad], along: str) -> Array:
        """One local component of point loads, at each station."""
        total = zeros(len(self.pieces.start), self.exact)
        for place, components in loads:
            load = array([components.get(name, 0) for name in self.freedom], self.exact)
            total[self.station(place)] += self.rotation[place.member, self.freedom[along]] @ load
        return total

    def distributed(self, along: str) -> Field:
        """One local component of the line loads."""
        total = self.pieces.zero()
        for name, load in self._global_loads.items():
            total += load * self.rotation[:, self.freedom[along], self.freedom[name]]
        return total

    @cached_property
    def _global_loads(self) -> dict[str, Field]:
        names = {load.freedom: None for load in self.structure.line_loads}
        return {name: self._line_loads(name) for name in names}

    def _line_loads(self, freedom: str) -> Field:
        moved, place = self._moved.tolist(), self._given_station
        loads = [
            (intensity, moved[place(start)], moved[place(end)])
            for start, end, along, intensity in self.structure.line_loads
            if along == freedom
        ]
        curved = self._follow((law, a, b) for law, a, b in loads if callable(law))
        straight = [load for load in loads if not callable(load[0])]
        if not straight:
            return curved
        pieces = self.pieces
        intensities, *places = zip(*straight, strict=True)
        q = array(list(chain.from_iterable(intensities)), self.exact).reshape(-1, 2)
        first, last = np.array(places)
        slope = (q[:, 1] - q[:, 0]) / (pieces.start[last] - pieces.start[first])
        # One row for each pair of a load and a piece under it.
        counts = last - first
        load = np.repeat(np.arange(len(q)), counts)
        piece = np.arange(len(load)) + (last - np.cumsum(counts))[load]
        at_start = q[load, 0] + slope[load] * (pieces.start[piece] - pieces.start[first[load]])
        c = zeros((len(pieces.start), 2), self.exact)
        np.add.at(c, piece, np.column_stack([at_start, slope[load] * pieces.width[piece]]))
        return curved + Field(pieces, c)

    def _follow(self, stretches: Iterable[tuple[Function, int, int]]) -> Field:
        """The sum of functions, each between two stations."""
        pieces, where, rows = self.pieces, [], []
        for law, first, last in stretches:
            for piece in range(first, last):
                start, width = pieces.start[piece], pieces.width[piece]
                if width == 0:
                    continue
                where.append(piece)
                if self.exact:
                    exact = algebra()
                    rows.append(exact.coefficients(exact.rational(law(start + width * exact.TAU))))
                else:
                    rows.append(laws.interpolate(law, start, width))
        return pieces.field(where, rows)

    def _cut(self, stations: Array, owner: Array) -> None:
        """Make the pieces, with further stations where a function needs them."""
        found = set()
        if not self.exact:
            for law, start, end in self._functions():
                first, last = self._given_station(start), self._given_station(end)
                found |= {
                    (first + i + 1, at) for i, at in laws.cuts(law, stations[first : last + 1])
                }
        self._moved = np.arange(len(stations))
        if found:
            before, at = map(np.array, zip(*sorted(found), strict=True))
            self._moved += np.searchsorted(before, self._moved, side="right")
            stations, owner = (
                np.insert(stations, before, at),
                np.insert(owner, before, owner[before]),
            )
        self.pieces = Pieces(stations, owner)

    def _functions(self) -> Iterator[tuple[Function, Place, Place]]:
        for i, member in enumerate(self.structure.members if self._laws else ()):
            for law in member.stiffness.values():
                if isinstance(law, laws.Law):
                    yield _inverse(law), Place(i, member.stations[0]), Place(i, member.stations[-1])
        for load in self.structure.line_loads:
            if callable(load.intensity):
                yield load.intensity, load.start, load.end


def _inverse(law: Function) -> Function:
    return lambda position: 1 / law(position)
