"""What one action, stretching or bending, contributes for all members at once.

An action has one or two natural stresses C in each member, and as many deformations D:

    forces from the nodes  = U C - F      F: what the member's own loads bring to its nodes
    D = Uᵀ Δ = k C + D0                   D0: the deformation under those loads, with C = 0

Arrays are stacked by member. U has the axes (member, end, local freedom, stress).
"""

from typing import NamedTuple

import numpy as np

from ..core.fields import Field
from ..core.kinds import Bending, Stretching
from ..core.scalars import Array, tidy, zeros
from .loading import Loading


class State(NamedTuple):
    """An action's part of the solution."""

    fields: dict[str, Field]
    strains: dict[str, tuple[Field, Field]]  # for each term of the energy: force, flexibility


class StretchedMembers:
    """The natural stress is the mean axial force N, and the deformation is the lengthening."""

    def __init__(self, action: Stretching, loading: Loading) -> None:
        self.action, self.along = action, loading.freedom[action.freedom]
        self.names = (f"{action.symbol} in {{member}}",)
        L, count = loading.pieces.length, len(loading.ends)
        self.flexibility = loading.flexibility(action.stiffness)
        self.strain = loading.imposed("strain") * int(action.freedom == "ux")

        loads = loading.concentrated(loading.structure.point_loads, action.freedom)
        N = -loading.distributed(action.freedom).integral(jumps=loads)
        mean = N.total() / L
        self.N0 = N - mean

        self.U = zeros((count, 2, len(loading.freedom), 1), loading.exact)
        self.U[:, 0, self.along] -= 1
        self.U[:, 1, self.along] += 1
        self.F = 0 * self.U[..., 0]
        self.F[:, 0, self.along], self.F[:, 1, self.along] = -mean, -self.N0.end
        self.D0 = (self.N0 * self.flexibility + self.strain).total()[:, None]
        self.k = tidy(self.flexibility.total())[:, None, None]
        self.active = np.ones((count, 1), dtype=bool)
        self.rigid = self.k[:, 0] == 0
        self.r = 0 * self.k
        self.r[~self.rigid] = 1 / self.k[~self.rigid]

    def state(self, C: Array, ends: Array) -> State:
        """From the stresses, and the local displacements of both ends."""
        N = self.N0 + C[:, 0]
        u = (N * self.flexibility + self.strain).integral() + ends[:, 0, self.along]
        fields = {self.action.name: N, self.action.freedom: u}
        return State(fields, {self.action.energy: (N, self.flexibility)})


class BentMembers:
    """The natural stresses are the two end moments, sagging positive.

    The deformations are the turns of the end sections from the chord, positive as sagging
    turns them. With no end moments, the member is a simply supported span under its loads.
    """

    def __init__(self, action: Bending, loading: Loading) -> None:
        self.across, turn = loading.freedom[action.freedom], loading.freedom[action.rotation]
        self.L, self.xi = loading.pieces.length, loading.pieces.fraction()
        self.prefix, suffix = ("lateral_", "_lateral") if action.lateral else ("", "")
        self.names = tuple(f"M{suffix} at {{{end}}} in {{member}}" for end in ("start", "end"))
        self.bending = loading.flexibility("EI" + suffix)
        self.shearing = loading.flexibility("GAs" + suffix)
        self.curvature = loading.imposed("curvature") * int(not action.lateral)
        structure, L = loading.structure, self.L
        self.slips = loading.concentrated(structure.dislocations, action.freedom)
        self.kinks = loading.concentrated(structure.dislocations, action.rotation)

        forces = loading.concentrated(structure.point_loads, action.freedom)
        couples = action.sense * loading.concentrated(structure.point_loads, action.rotation)
        V = loading.distributed(action.freedom).integral(jumps=forces)
        M = V.integral(jumps=-couples)
        self.V0, self.M0 = V - M.end / L, M - self.xi * M.end

        self.U = zeros((len(L), 2, len(loading.freedom), 2), loading.exact)
        self.U[:, 0, self.across] = np.column_stack([-1 / L, 1 / L])
        self.U[:, 1, self.across] = np.column_stack([1 / L, -1 / L])
        self.U[:, 0, turn, 0] -= action.sense
        self.U[:, 1, turn, 1] += action.sense
        self.F = 0 * self.U[..., 0]
        self.F[:, 0, self.across], self.F[:, 1, self.across] = M.end / L, self.V0.end

        rotation, deflection = self._bend(self.M0, self.V0)
        self.D0 = np.column_stack([deflection.end / L, rotation.end - deflection.end / L])

        # Unit-load integrals of the diagrams 1 - ξ and ξ, whose shears are -1/L and 1/L.
        if (uniform := self.bending.uniform()) is not None:
            a, b, c = uniform * L / 3, uniform * L / 6, uniform * L / 3
        else:
            m1, m2 = -self.xi + L / L, self.xi
            a, b, c = ((m * self.bending).total() for m in (m1 * m1, m1 * m2, m2 * m2))
        shear = self.shearing.total() / L**2
        a, b, c = tidy(a + shear), tidy(b - shear), tidy(c + shear)
        self.k = np.moveaxis(np.array([[a, b], [b, c]]), 2, 0)
        # A hinge takes its moment out of the unknowns, and with it the coupling b.
        self.active, self.rigid = ~loading.hinges, np.zeros_like(loading.hinges)
        b = np.where(self.active.all(axis=1), b, 0 * b)
        self.r = tidy(np.moveaxis(np.array([[c, -b], [-b, a]]) / (a * c - b * b), 2, 0))

    def _bend(self, M: Field, V: Field) -> tuple[Field, Field]:
        """Section rotation and deflection, were the start clamped."""
        rotation = (M * self.bending + self.curvature).integral(jumps=self.kinks)
        return rotation, (rotation - V * self.shearing).integral(jumps=self.slips)

    def state(self, C: Array, ends: Array) -> State:
        """From the stresses, and the local displacements of both ends."""
        rise = C[:, 1] - C[:, 0]
        M, V = self.M0 + C[:, 0] + self.xi * rise, self.V0 + rise / self.L
        rotation, deflection = self._bend(M, V)
        start, end = ends[:, :, self.across].T
        lift = end - start - deflection.end  # the rigid turn that brings the end to its node
        fields = {
            "moment": M,
            "shear": V,
            "slope": rotation + lift / self.L - V * self.shearing,
            "deflection": deflection + start + self.xi * lift,
        }
        fields = {self.prefix + name: field for name, field in fields.items()}
        return State(fields, {"bending": (M, self.bending), "shear": (V, self.shearing)})


def members_under(action: Stretching | Bending, loading: Loading) -> StretchedMembers | BentMembers:
    if isinstance(action, Bending):
        return BentMembers(action, loading)
    return StretchedMembers(action, loading)
