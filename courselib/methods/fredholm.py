"""A beam on a foundation by its integral equation, h R + K R = F.

K and F belong to the reference beam, which is the beam without its soil. If that is a mechanism,
the structure is of the second kind. Temporary supports then hold it, its rigid motions Z join
the unknowns, and as many equations of equilibrium leave those supports with nothing to carry.
"""

import numpy as np
from scipy import sparse

from ..core.errors import check_limit
from ..core.matrices import block, dense, factorise, independent_columns, null_space
from ..core.scalars import Array
from ..core.working import Step, Working
from .equations import Equations
from .soil import Soil


class FredholmMethod:
    """The direct method, on Gauss points. Near the kernel's diagonal the integrals are exact."""

    def __init__(self, bare: Equations, soil: Soil) -> None:
        check_limit("points of an integral equation", len(soil.x), 'Use method="stiffness".')
        self.equations, self.soil = soil.equations, soil
        self.n = n = len(bare.D0)
        U, k = sparse.csr_array(soil.equations.U), sparse.csr_array(soil.local)

        motions = null_space(bare.geometry().T, len(bare.F)) / bare.freedom_levers[:, None]
        props = np.array([name.startswith("uy") for name in bare.freedom_names()])
        self.held = held = independent_columns(motions.T, props)
        self.motions = motions @ np.linalg.inv(motions[held])
        self.Z = -(U[:, n:].T @ self.motions)

        standing = U[np.flatnonzero(~held)]
        nothing = sparse.csr_array((standing.shape[0],) * 2)
        self.reference = factorise(
            block([[-k[:n, :n], standing[:, :n].T], [standing[:, :n], nothing]])
        )
        self.unit_loads = block([[k[:n, n:]], [-standing[:, n:]]])
        self.K = dense(k[n:, n:]) + self.unit_loads.T @ self.reference(dense(self.unit_loads))

        # In the unknown √w R/√k the equation is symmetric, with the identity in place of h.
        self.scale = scale = np.sqrt(soil.weights / soil.h)
        border, corner = scale[:, None] * self.Z, np.zeros((held.sum(),) * 2)
        matrix = np.eye(len(scale)) + scale[:, None] * self.K * scale
        self.invert = factorise(np.block([[matrix, border], [border.T, corner]]))

    def _sag(self, F: Array, D0: Array) -> Array:
        """How far the reference beam goes down at each point."""
        state = self.reference(np.concatenate([D0[: self.n], F[~self.held]]))
        return -D0[self.n :] - self.unit_loads.T @ state

    def solve(self, F: Array, D0: Array) -> tuple[Array, Array]:
        n, count = self.n, len(self.scale)
        found = self.invert(np.concatenate([self.scale * self._sag(F, D0), -self.motions.T @ F]))
        X = self.scale * found[:count]
        state = self.reference(np.concatenate([D0[:n], F[~self.held]]) + self.unit_loads @ X)
        displacements = self.motions @ found[count:]
        displacements[~self.held] += state[n:]
        return np.concatenate([state[:n], X]), displacements

    def working(self, stresses: Array, displacements: Array) -> Working:
        soil, equations = self.soil, self.equations
        held = np.array(equations.freedom_names(), dtype=str)[self.held].tolist()
        sag, R = self._sag(equations.F, equations.D0), stresses[self.n :] / soil.weights
        steps = [
            Step("held", "", "Temporary supports of the reference beam", held),
            Step("x", "x", "Points on the foundation", soil.x),
            Step("weights", "w", "Their weights", soil.weights),
            Step("h", "h", "Flexibility of the soil, 1/k", soil.h),
            Step("K", "K", "Kernel of the reference beam", self.K),
            Step("F", "F", "Its downward deflection under the loads", sag),
            Step("Z", "Z", "Its rigid motions, one to a temporary support", self.Z),
            Step("a", "a", "Their sizes", displacements[self.held]),
            Step("R", "R", "The soil's reaction, from h R + K w R + Z a = F", R),
        ]
        kind = "second" if held else "first"
        return Working(f"Fredholm's equation, for a structure of the {kind} kind", steps)
