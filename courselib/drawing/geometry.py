"""Where the parts of a structure lie on the page.

A structure in space is drawn in parallel projection on ordinary axes. So it has the same
symbols and labels as a plane one, and is as quick to draw.
"""

from typing import TypeAlias

import numpy as np

from ..core.axes import axes_along, in_space
from ..core.errors import ModelError
from ..core.kinds import BEAM
from ..core.records import Place, Structure
from ..core.scalars import Array, radians, shadow, shape_of
from .room import PEN_UP

View: TypeAlias = tuple[float, float] | None


def camera(view: View) -> Array:
    """As rows: the directions to the right, up the page and towards the eye."""
    if view is not None and shape_of(view) != (2,):
        raise ModelError(f"view must be a pair of angles, (azimuth, elevation), not {view!r}.")
    azimuth, elevation = (
        float(radians(a, "view")) for a in ((-1.1, 0.45) if view is None else view)
    )
    right = np.array([-np.sin(azimuth), np.cos(azimuth), 0])
    eye = np.array([*(np.cos(elevation) * np.array([right[1], -right[0]])), np.sin(elevation)])
    return np.array([right, np.cross(eye, right), eye])


class Geometry:
    def __init__(self, structure: Structure, view: View = None) -> None:
        self.structure, self.is_beam = structure, structure.kind is BEAM
        self.is_spatial = "uz" in structure.kind.freedoms
        self.is_truss = structure.kind.freedoms == structure.kind.translations
        if view is not None and not self.is_spatial:
            raise ModelError(f"A {structure.kind.name} is drawn in its plane. Leave out view.")
        self.camera = camera(view) if self.is_spatial else np.eye(3)
        self.page = self.camera[:2].T  # a vector in space, times this, is its image

        places = [[shadow(value) for value in node.point] for node in structure.nodes]
        self.space = in_space(np.array(places or np.zeros((0, 3))))
        self.points = self.space @ self.page
        self.ends = np.array([(m.start, m.end) for m in structure.members], int).reshape(-1, 2)
        chords = self.space[self.ends[:, 1]] - self.space[self.ends[:, 0]]
        self.lengths = np.linalg.norm(chords, axis=1)
        up = [[shadow(value) for value in m.up or (0, 0, 0)] for m in structure.members]
        # The images of each member's own axes: foreshortened, in space.
        self.axes = axes_along(chords / self.lengths[:, None], np.reshape(up, (-1, 3))) @ self.page
        self.along = _headings(self.axes[:, 0])
        self.left = self.along[:, ::-1] * (-1, 1)
        self.extent = np.ptp(self.points, axis=0) if places else np.ones(2)
        self.size = float(np.ptp(self.space, axis=0).max()) if places else 1.0  # in any view

    def axis(self, freedom: str) -> Array:
        """The direction on the page of a global axis."""
        return _headings(self.page[None, "xyz".index(freedom[1])])[0]

    def at(self, place: Place) -> Array:
        origin = self.structure.members[place.member].stations[0]
        return self.on(place.member, shadow(place.at) - shadow(origin))

    def on(self, member: int, s: Array | float) -> Array:
        return self.points[self.ends[member, 0]] + np.multiply.outer(s, self.axes[member, 0])

    def leaving(self, node: int) -> Array:
        """The directions in which members leave a node."""
        return np.vstack(
            [self.along[self.ends[:, 0] == node], -self.along[self.ends[:, 1] == node]]
        )

    def translations(self, values: Array) -> Array:
        """Vectors in space, from an array with the axes (node, freedom)."""
        kind, vectors = self.structure.kind, np.zeros((len(values), 3))
        for index, freedom in enumerate(kind.translations):
            vectors[:, "xyz".index(freedom[1])] = shadow(values[:, index])
        return vectors

    def nearness(self) -> Array:
        """From 0 for the furthest member to 1 for the nearest. In a plane, all are near."""
        depth = (self.space @ self.camera[2])[self.ends].mean(axis=1)
        spread = np.ptp(depth) if len(depth) else 0
        return (depth - depth.min()) / spread if spread > 1e-9 * self.size else np.ones(len(depth))

    def wires(self, points: Array | None = None) -> Array:
        """All the members as one broken line."""
        ends = (self.points if points is None else points)[self.ends]
        return np.concatenate([ends, np.tile(PEN_UP, (len(ends), 1, 1))], axis=1).reshape(-1, 2)


def _headings(vectors: Array) -> Array:
    """Unit vectors. One that is seen end on gets a slant, as in a cavalier drawing."""
    sizes = np.hypot(*vectors.T)[:, None]
    return np.where(sizes > 1e-6, vectors / sizes.clip(min=1e-6), (-0.6, -0.8))
