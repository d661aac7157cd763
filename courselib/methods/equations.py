"""The two equations that every method solves, for the stresses C and the displacements Δ:

    equilibrium      U C = F
    compatibility    Uᵀ Δ = k C + D0

The stresses are the members' natural stresses and the forces in the springs. The
displacements are those that no support fixes.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.matrices import Matrix
from ..core.scalars import Array, shadow


@dataclass(frozen=True)
class Equations:
    U: Matrix
    k: Matrix
    r: Matrix  # the inverse of k, wherever k is not zero
    F: Array
    D0: Array  # includes the effect of settlements
    rigid: Array  # mask of the stresses that strain nothing: inextensible members
    springs: Array  # mask of the forces (not the couples) in springs
    # A lever turns a couple into a force, and a rotation into a length: 1 for all the rest.
    stress_levers: Array
    freedom_levers: Array
    stress_names: Callable[[], list[str]]
    freedom_names: Callable[[], list[str]]

    @property
    def exact(self) -> bool:
        return bool(self.F.dtype == object)

    @cached_property
    def U_T(self) -> Matrix:
        return self.U.T if isinstance(self.U, np.ndarray) else self.U.T.tocsr()

    def geometry(self) -> Matrix:
        """U as floats of order 1, whatever the units: the matrix whose rank matters."""
        U = shadow(self.U) if self.exact else self.U
        scaled = U * self.stress_levers / self.freedom_levers[:, None]
        return scaled if isinstance(scaled, np.ndarray) else scaled.tocsr()

    def only(self, kept: Array) -> "Equations":
        """The same equations with the other stresses set to zero."""
        index = np.flatnonzero(kept)
        return replace(
            self,
            U=self.U[:, index],
            k=self.k[index][:, index],
            r=self.r[index][:, index],
            D0=self.D0[index],
            rigid=self.rigid[index],
            springs=self.springs[index],
            stress_levers=self.stress_levers[index],
            stress_names=lambda: np.array(self.stress_names())[index].tolist(),
        )
