"""The force method: release the redundants X, then close the gaps, D_II X + D_IF = 0."""

import numpy as np

from ..core.errors import check_limit
from ..core.matrices import dense, factorise, independent_columns
from ..core.scalars import Array, array, tidy, zeros
from ..core.working import Step, Working
from .equations import Equations


class ForceMethod:
    """Supports and springs stay in the released structure, so the redundants are moments.

    On a long beam each state of self-stress then covers only a few spans, and D_II keeps its
    digits. With reactions as the redundants it would not.
    """

    def __init__(self, equations: Equations) -> None:
        check_limit(
            "unknown forces for the force method", len(equations.D0), 'Use method="stiffness".'
        )
        self.equations = equations
        U, k = dense(equations.U), equations.k
        preference = np.where(equations.springs, 1e4, 1)
        self.kept = kept = independent_columns(dense(equations.geometry()), preference)
        self.statics = factorise(U[:, kept])
        self.kinematics = factorise(U[:, kept].T)

        degree = len(kept) - len(U)
        self.self_stress = S = zeros((len(kept), degree), equations.exact)
        S[~kept] = array(np.eye(degree), equations.exact)
        S[kept] = -self.statics(U[:, ~kept])
        self.D_II = S.T @ (k @ S)
        self.close = factorise(self.D_II)

    def _released(self, F: Array, D0: Array) -> tuple[Array, Array]:
        """The stresses of the released structure, and the gaps that they open."""
        C0 = zeros(len(D0), self.equations.exact)
        C0[self.kept] = self.statics(F)
        return C0, self.self_stress.T @ (self.equations.k @ C0 + D0)

    def solve(self, F: Array, D0: Array) -> tuple[Array, Array]:
        C0, D_IF = self._released(F, D0)
        stresses = tidy(C0 + self.self_stress @ self.close(-D_IF))
        deformations = self.equations.k @ stresses + D0
        return stresses, self.kinematics(deformations[self.kept])

    def working(self, stresses: Array, displacements: Array) -> Working:
        equations = self.equations
        names = np.array(equations.stress_names(), dtype=str)
        C0, D_IF = self._released(equations.F, equations.D0)
        steps = [
            Step("stresses", "", "Natural stresses", names.tolist()),
            Step("redundants", "", "Redundants", names[~self.kept].tolist()),
            Step("U", "U", "Equilibrium of the nodes, a column to a stress", equations.U),
            Step("k", "k", "Flexibility of the members and springs", equations.k),
            Step("C0", "C_0", "Stresses in the released structure", C0),
            Step("self_stress", "S", "States of self-stress, one to a redundant", self.self_stress),
            Step("D_II", r"D_{II} = S^\mathsf{T} k\,S", "Gaps under unit redundants", self.D_II),
            Step("D_IF", "D_{IF}", "Gaps under the loads", D_IF),
            Step(
                "X", "X = -D_{II}^{-1} D_{IF}", "Redundants that close them", stresses[~self.kept]
            ),
        ]
        return Working("The force method", steps)
