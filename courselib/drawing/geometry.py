"""Where the parts of a structure lie on the page."""

import numpy as np

from ..core.kinds import BEAM
from ..core.records import Place, Structure
from ..core.scalars import Array, shadow
from .room import PEN_UP


class Geometry:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.is_beam = structure, structure.kind is BEAM
        points = [[shadow(value) for value in node.point] for node in structure.nodes]
        self.points = np.array(points).reshape(-1, 2)
        self.ends = np.array([(m.start, m.end) for m in structure.members], int).reshape(-1, 2)
        chords = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        self.lengths = np.hypot(*chords.T)
        self.along = chords / self.lengths[:, None]
        self.left = self.along[:, ::-1] * (-1, 1)
        self.extent = np.ptp(self.points, axis=0) if points else np.ones(2)

    def at(self, place: Place) -> Array:
        origin = self.structure.members[place.member].stations[0]
        return self.on(place.member, shadow(place.at) - shadow(origin))

    def on(self, member: int, s: Array | float) -> Array:
        return self.points[self.ends[member, 0]] + np.multiply.outer(s, self.along[member])

    def leaving(self, node: int) -> Array:
        """The directions in which members leave a node."""
        return np.vstack(
            [self.along[self.ends[:, 0] == node], -self.along[self.ends[:, 1] == node]]
        )

    def wires(self, points: Array | None = None) -> Array:
        """All the members as one broken line."""
        ends = (self.points if points is None else points)[self.ends]
        return np.concatenate([ends, np.tile(PEN_UP, (len(ends), 1, 1))], axis=1).reshape(-1, 2)
