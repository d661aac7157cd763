"""Iterative refinement: it wins back the digits that a method loses, and measures what is left."""

from typing import NamedTuple, Protocol

import numpy as np

from ..core.scalars import Array
from ..core.working import Working
from .equations import Equations

CONVERGED = 1e-13


class Method(Protocol):
    equations: Equations

    def solve(self, F: Array, D0: Array) -> tuple[Array, Array]:
        """The stresses and the displacements, for any loads and initial deformations."""

    def working(self, stresses: Array, displacements: Array) -> Working: ...


class Outcome(NamedTuple):
    method: Method
    stresses: Array
    displacements: Array
    error: float  # relative to the largest value


def refined(method: Method, only_measure: bool = False) -> Outcome:
    """Solve, then solve again for whatever the two equations still lack, while that helps.

    With `only_measure`, the first correction gives the error and is not applied.
    """
    equations = method.equations
    U, k, F, D0 = equations.U, equations.k, equations.F, equations.D0
    C, delta = method.solve(F, D0)
    if equations.exact:
        return Outcome(method, C, delta, 0.0)

    def force(stresses: Array) -> float:
        return float(np.abs(stresses / equations.stress_levers).max(initial=0))

    def movement(displacements: Array) -> float:
        return float(np.abs(displacements * equations.freedom_levers).max(initial=0))

    # A structure may move with no stress, or be stressed and not move. The softest member
    # converts the one into the other, and gives each a scale against which to judge noise.
    flexibilities = k.diagonal() * equations.stress_levers**2
    softest = flexibilities.max(initial=0) or 1.0
    stiffest = flexibilities[flexibilities > 0].min(initial=softest)
    error = np.inf
    for _ in range(30):
        dC, d_delta = method.solve(F - U @ C, D0 + k @ C - equations.U_T @ delta)
        if not only_measure:
            C, delta = C + dC, delta + d_delta
        forces = max(force(C), 1e-3 * movement(delta) / softest, 1e-300)
        movements = max(movement(delta), force(C) * stiffest, 1e-300)
        unbalanced = np.abs((F - U @ C) / equations.freedom_levers).max(initial=0)
        change = max(force(dC) / forces, unbalanced / forces, movement(d_delta) / movements)
        stalled, error = not change < error / 2, change
        if only_measure or stalled or error < CONVERGED:
            break
    C[np.abs(C / equations.stress_levers) < 1e-15 * max(forces, 10 * movement(delta) / softest)] = 0
    return Outcome(method, C, delta, error if np.isfinite(error) else np.inf)
