"""One rod of any shape, by statics from its end and by integrating its strains from its start.

A state is six numbers, forces before couples or translations before rotations. Internal forces
are the action of the part after a section on the part before it. Everything is sampled at the
Chebyshev nodes of short panels, as arrays with the axes (panel, node, …).
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from ..core import laws
from ..core.axes import axes_along
from ..core.curve import Curve
from ..core.errors import MechanismError, ModelError, check_limit
from ..core.kinds import FREEDOMS
from ..core.matrices import null_space
from ..core.scalars import Array, Function
from .path import FIT, NODES, ORDER, Path, series_at

Along = Callable[[Array], Array]  # from distances to values, with one more axis or two

_INTEGRAL = chebyshev.chebint(FIT, lbnd=-1)  # from values to the series of their integral
_RUNNING, _TOTAL = chebyshev.chebvander(NODES, ORDER) @ _INTEGRAL, _INTEGRAL.sum(axis=0)
_POWERS = polynomial.polyvander((NODES + 1) / 2, ORDER - 1)

# Each diagram is one local component of the internal forces, with the course's sign.
DIAGRAMS = {
    "axial": (0, 1),
    "lateral_shear": (1, -1),
    "shear": (2, -1),
    "torque": (3, 1),
    "moment": (4, -1),
    "lateral_moment": (5, 1),
}


@dataclass(frozen=True)
class RodData:
    path: Path
    up: Along
    section: Along  # k, in local axes
    stations: tuple[float, ...]
    functions: tuple[tuple[Function, float, float], ...]  # users' laws, and where each applies
    supports: Mapping[int, Mapping[str, float]]  # at 0 or 1: each held freedom's displacement
    point_loads: tuple[tuple[float, Array], ...]
    line_loads: tuple[tuple[float, float, int, Along], ...]
    imposed: Array  # strains, in local axes


def carry(arm: Array) -> Array:
    """From a force and couple at the tip of `arm` to their equivalent at its foot.

    Its transpose carries a rigid motion from the foot to the tip.
    """
    matrix = np.broadcast_to(np.eye(6), (*arm.shape[:-1], 6, 6)).copy()
    matrix[..., 3:, :3] = np.cross(np.eye(3), arm[..., None, :])
    return matrix


class RodStatics:
    """The rod as a cantilever, clamped at its start."""

    def __init__(self, data: RodData) -> None:
        self.data = data
        self._sample()
        self.ends = data.path.at(np.array([0, data.path.length]))[0]
        self.origin = self.ends[0]
        # From a load given at the origin to the internal forces, and back for a strain.
        self.influence = self.to_local @ carry(self.origin - self.points)
        self.at_end = carry(self.ends[1] - self.origin)
        self.unit = self.influence @ self.at_end  # the internal forces under unit end loads
        self.flexibility = self.total(self.unit.swapaxes(2, 3) @ self.k @ self.unit)

    def _sample(self) -> None:
        data, length = self.data, self.data.path.length
        cuts = [at for law, a, b in data.functions for _, at in laws.cuts(law, np.array([a, b]))]
        edges, stations = np.concatenate([data.path.breaks, cuts]), np.array(data.stations)
        edges = np.unique(edges[np.abs(edges[:, None] - stations).min(axis=1) > 1e-13 * length])
        self.edges = np.union1d(edges[np.diff(edges, prepend=-length) > 1e-13 * length], stations)
        while True:
            check_limit("pieces of a rod", len(self.edges), "Give a smoother path or section.")
            self.half = np.diff(self.edges) / 2
            self.s = self.edges[:-1, None] + self.half[:, None] * (NODES + 1)
            points, tangents = data.path.at(self.s.ravel())
            up = data.up(self.s.ravel())
            if (
                np.linalg.norm(np.cross(up, tangents), axis=1) < 1e-9 * np.abs(up).max(axis=1)
            ).any():
                raise ModelError("up lies along the rod somewhere. Give a direction across it.")
            self.points = points.reshape(*self.s.shape, 3)
            self.axes = axes_along(tangents, up).reshape(*self.s.shape, 3, 3)
            self.k = data.section(self.s.ravel()).reshape(*self.s.shape, 6, 6)
            # The last terms of a series tell whether its panel is short enough.
            sizes = np.sqrt(self.k.diagonal(axis1=2, axis2=3).max(axis=1)).clip(min=1e-150)
            scaled = self.k / (sizes[:, :, None] * sizes[:, None])[:, None]
            tails = [
                np.abs(np.einsum("tn,pnij->ptij", FIT[-2:], f)).max(axis=(1, 2, 3))
                for f in (self.axes, scaled)
            ]
            rough = np.maximum(*tails) * self.half > 1e-11 * length
            if not rough.any():
                break
            self.edges = np.union1d(self.edges, (self.edges[:-1] + self.half)[rough])
        self.to_local = np.zeros_like(self.k)
        self.to_local[..., :3, :3] = self.to_local[..., 3:, 3:] = self.axes

    def total(self, values: Array) -> Array:
        return np.einsum("p,n,pn...->...", self.half, _TOTAL, values)

    def running(self, vectors: Array) -> Array:
        """The integral from the start to each node."""
        gains = self.half[:, None] * (_TOTAL @ vectors)
        before = np.cumsum(gains, axis=0) - gains
        return before[:, None] + self.half[:, None, None] * (_RUNNING @ vectors)

    def loaded(self) -> tuple[Array, Array]:
        """The internal forces under the loads, and the loads' resultant at the origin."""
        q = np.zeros((*self.s.shape, 6))
        for start, end, axis, intensity in self.data.line_loads:
            under = (self.s > start) & (self.s < end)
            q[under, axis] += intensity(self.s[under])
        density = np.einsum("pnij,pnj->pni", carry(self.points - self.origin), q)
        resultant = self.total(density)
        beyond = resultant - self.running(density)
        for at, load in self.data.point_loads:
            moved = carry(self.data.path.at(np.array([at]))[0][0] - self.origin) @ load
            beyond[self.edges[:-1] < at] += moved
            resultant = resultant + moved
        return np.einsum("pnij,pnj->pni", self.influence, beyond), resultant


class RodSolution:
    """The unknowns are the rigid motion of the start, and the reaction X at the end."""

    def __init__(self, data: RodData) -> None:
        self.statics = rod = RodStatics(data)
        C0, resultant = rod.loaded()
        D0 = np.einsum("pnij,pnj->pni", rod.k, C0) + data.imposed
        self.gaps = rod.total(np.einsum("pnij,pni->pnj", rod.unit, D0))

        held = np.array([name in data.supports.get(end, ()) for end in (0, 1) for name in FREEDOMS])
        settle = np.array(
            [data.supports.get(end, {}).get(f, 0.0) for end in (0, 1) for f in FREEDOMS]
        )
        # The displacements and the reactions of both ends, as linear functions of the unknowns.
        I, O, T = np.eye(6), np.zeros((6, 6)), rod.at_end
        moves, forces = np.block([[I, O], [T.T, rod.flexibility]]), np.block([[O, -T], [O, I]])
        move0, force0 = np.r_[O[0], self.gaps], np.r_[-resultant, O[0]]
        unknowns = self._solve(
            np.where(held[:, None], moves, forces), np.where(held, settle - move0, -force0), held
        )

        self.start, self.X = unknowns[:6], unknowns[6:]
        self.reactions = np.where(held, forces @ unknowns + force0, 0).reshape(2, 6)
        self.C = C0 + rod.unit @ self.X
        self.elastic = np.einsum("pnij,pnj->pni", rod.k, self.C)
        # Each slice's strain moves all that lies beyond it, like a rigid body.
        slices = np.einsum("pnij,pni->pnj", rod.influence, self.elastic + data.imposed)
        rigid = self.start + rod.running(slices)
        self.moves = np.einsum("pnij,pni->pnj", carry(rod.points - rod.origin), rigid)

    def _solve(self, matrix: Array, known: Array, held: Array) -> Array:
        """In units of the rod's own length and flexibility, where a rank means something."""
        rod, length = self.statics, self.statics.data.path.length
        lever = np.repeat([1, length], 3)
        soft = (rod.flexibility.diagonal() * lever**2).max()
        move, force = np.tile(1 / lever, 2), np.tile(lever / soft, 2)
        columns = np.r_[move[:6], force[:6]]
        rows = np.where(held, move, force)
        scaled = matrix * columns / rows[:, None]
        if (modes := null_space(scaled[held, :6], 6)).size:
            moving = ", ".join(
                f for f, v in zip(FREEDOMS, np.abs(modes).max(axis=1), strict=True) if v > 1e-7
            )
            motion = {"start": dict(zip(FREEDOMS, (modes[:, 0] / lever).tolist(), strict=True))}
            message = (
                f"This rod is a mechanism: its start is free in {moving}. Hold it more firmly."
            )
            raise MechanismError(message, motion)
        if np.linalg.cond(scaled) > 1e13:
            raise ModelError(
                "This rod is held at both ends along a direction in which it cannot strain. "
                "Give it an EA."
            )
        return np.linalg.solve(scaled, known / rows) * columns

    def curve(self, name: str) -> Curve:
        component, sign = DIAGRAMS[name]
        sizes = np.abs(self.C).max(axis=(0, 1)) / np.repeat([1, self.statics.data.path.length], 3)
        values = sign * self.C[..., component] * (sizes[component] > 1e-11 * sizes.max())
        return Curve(self.statics.edges, np.linalg.solve(_POWERS, values.T).T, "the rod")

    def displacement(self, s: float) -> Array:
        rod = self.statics
        panel = np.searchsorted(rod.edges[1:-1], [s])
        return series_at(FIT @ self.moves[panel], (s - rod.edges[panel]) / rod.half[panel] - 1)[0]

    def energy(self) -> dict[str, float]:
        N, Vy, Vz, T, My, Mz = self.statics.total(self.C * self.elastic) / 2
        return {"bending": My + Mz, "shear": Vy + Vz, "axial": N, "torsion": T}
