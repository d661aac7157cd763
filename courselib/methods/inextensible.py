"""Axial forces that statics leaves open, as in an inextensible member between two pins.

Such members can stress each other without straining anything. The answer given is the limit
for one and the same EA growing without bound: the forces that make Σ N²L least.
"""

import numpy as np

from ..core.errors import LIMITS, ModelError, check_limit
from ..core.matrices import echelon, factorise, null_space
from ..core.scalars import Array, shadow, tidy, zeros
from .equations import Equations

_LIMIT = "states of self-stress among inextensible members"


class OpenForces:
    """`determined` masks the stresses to solve for; `complete` then supplies the others."""

    def __init__(self, equations: Equations, lengths: Array) -> None:
        self.rigid, self.lengths = np.flatnonzero(equations.rigid), lengths
        self.determined = np.ones(len(equations.D0), dtype=bool)
        if not len(self.rigid):
            return
        basis = null_space(equations.geometry()[:, self.rigid], LIMITS[_LIMIT] + 1)
        check_limit(_LIMIT, basis.shape[1], "Give the members an EA.")
        if basis.size:
            self._check_fit(equations, basis)
            self.states, redundant = echelon(basis, equations.U[:, self.rigid])
            self.determined[self.rigid[redundant]] = False

    def _check_fit(self, equations: Equations, basis: Array) -> None:
        D0 = shadow(equations.D0)
        misfit = np.abs(basis @ (basis.T @ D0[self.rigid]))
        if misfit.max() > 1e-9 * np.abs(D0 * equations.stress_levers).max():
            name = equations.stress_names()[self.rigid[misfit.argmax()]]
            raise ModelError(
                f"The axial force {name} would be infinite: a settlement or an imposed strain "
                "makes an inextensible member change its length. Give it an EA."
            )

    def complete(self, stresses: Array) -> Array:
        C = zeros(len(self.determined), stresses.dtype == object)
        C[self.determined] = stresses
        if not self.determined.all():
            S, weighted = self.states, self.states.T * self.lengths
            N = C[self.rigid]
            C[self.rigid] = tidy(N - S @ factorise(weighted @ S)(weighted @ N))
        return C
