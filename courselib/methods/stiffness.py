"""The stiffness method: eliminate the stresses, and solve K Δ = P with K = U r Uᵀ."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..core.matrices import block, cholesky, factorise, probe
from ..core.scalars import Array, tidy
from ..core.working import Step, Working
from .equations import Equations


class StiffnessMethod:
    """The stress of an inextensible member cannot be eliminated: its r would be infinite.

    It stays as an unknown, with its own row of compatibility as a constraint. `keep_all` does
    the same for every stress, which saves the digits when stiffnesses differ wildly.
    """

    def __init__(self, equations: Equations, keep_all: bool = False) -> None:
        self.equations = equations
        U, k = equations.U, equations.k
        self.kept = kept = np.flatnonzero(equations.rigid | keep_all)
        self.r = equations.r * 0 if keep_all else equations.r
        K = U @ self.r @ equations.U_T
        if len(kept):
            K = block([[K, U[:, kept]], [U[:, kept].T, -k[kept][:, kept]]])
        self._definite = (
            None if len(kept) or equations.exact or not len(equations.F) else cholesky(K)
        )
        self._K = K

    @cached_property
    def invert(self) -> Callable[[Array], Array]:
        return self._definite or factorise(self._K)

    def is_plainly_stable(self) -> bool:
        """Whether K alone shows the structure to be far from a mechanism.

        Its softest motion has at most the stiffness of the stiffest member, times the square of
        the least singular value of U. If that motion is not very soft, no motion is strainless.
        """
        if self._definite is None:
            return False
        equations = self.equations
        levers, load = equations.freedom_levers, probe(len(equations.F))
        response = self._definite(load * levers) * levers
        stiffest = (self.r.diagonal() / equations.stress_levers**2).max()
        return bool(np.abs(response).max() * stiffest < 1e10)

    def solve(self, F: Array, D0: Array) -> tuple[Array, Array]:
        U, r = self.equations.U, self.r
        unknowns = self.invert(np.concatenate([F + U @ (r @ D0), D0[self.kept]]))
        displacements = unknowns[: len(F)]
        stresses = r @ (self.equations.U_T @ displacements - D0)
        stresses[self.kept] = unknowns[len(F) :]
        return tidy(stresses), displacements

    def working(self, stresses: Array, displacements: Array) -> Working:
        equations = self.equations
        U, r, D0 = equations.U, equations.r, equations.D0
        rigid = np.flatnonzero(equations.rigid)
        steps = [
            Step("freedoms", "", "Unknown displacements", equations.freedom_names()),
            Step("stresses", "", "Natural stresses", equations.stress_names()),
            Step("U", "U", "Equilibrium of the nodes, a column to a stress", U),
            Step("r", "r", "Stiffness of the members and springs", r),
            Step("K", r"K = U\,r\,U^\mathsf{T}", "Stiffness of the structure", U @ r @ U.T),
            Step("F", "F", "Loads brought to the nodes", equations.F + U @ (r @ D0)),
        ]
        solved = "Displacements, from K Δ = F"
        if len(rigid):
            steps.append(Step("G", "G", "The columns of U for inextensible members", U[:, rigid]))
            solved = "Displacements, from K Δ + G N = F, with Gᵀ Δ held at its imposed value"
        steps += [
            Step("displacements", r"\Delta", solved, displacements),
            Step("C", "C", "Values of the natural stresses", stresses),
        ]
        return Working("The stiffness method", steps)
