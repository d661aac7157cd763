"""Solve a beam on a foundation, and recover the soil's pressure and energy with the rest."""

import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property, partial

import numpy as np

from ..core.components import Energy
from ..core.errors import AccuracyWarning, ModelError
from ..core.fields import Field
from ..core.records import Structure
from .accuracy import Method, Outcome, refined
from .assembly import Assembly
from .fredholm import FredholmMethod
from .mechanisms import Drawing, check_stability
from .soil import Soil, propped, sample
from .solution import DOUBTFUL, GOOD, Solution
from .stiffness import StiffnessMethod


class BeddedSolution(Solution):
    """The structure must have the stations and nodes that `soil.mesh` asks for."""

    def __init__(self, structure: Structure, method: str, drawing: Drawing) -> None:
        check_stability(Assembly(propped(structure)), drawing)
        self.structure = structure
        self.assembly = assembly = Assembly(structure)
        self._soil = soil = Soil(assembly)
        forms: list[Callable[[], Method]] = [
            partial(StiffnessMethod, soil.equations, keep_all) for keep_all in (False, True)
        ]
        if method == "fredholm":
            forms = [partial(FredholmMethod, assembly.equations, soil)]
        self._outcome = _first_good(method, forms)

        edges = assembly.active.sum(), len(assembly.equations.D0)
        members, self._spring_forces, self._soil_forces = np.split(self._outcome.stresses, edges)
        soil.press(self._soil_forces)
        self.member_stresses = np.zeros(assembly.active.shape)
        self.member_stresses[assembly.active] = members
        self._displacements = assembly.held.copy()
        self._displacements[assembly.free] = self._outcome.displacements

    @cached_property
    def fields(self) -> dict[str, Field]:
        fields, lever = super().fields, self.assembly.lever
        # A free beam may sink without bending. What is then only round-off should plot as zero.
        force, sag = np.abs(self._soil_forces).sum(), np.abs(sample(fields["deflection"])).max()
        for name, size in (("shear", force), ("moment", force * lever), ("slope", sag / lever)):
            if np.abs(sample(fields[name])).max() < 1e-13 * size:
                fields[name] = fields[name].pieces.zero()
        return fields | {"pressure": self._soil.pressure(fields["deflection"])}

    @cached_property
    def energy(self) -> Energy:
        """The beam's own terms, and ½ ∫ h R² for the soil."""
        beam, soil = super().energy, self._soil
        terms = {name: getattr(beam, name) for name in ("bending", "shear", "axial", "springs")}
        return Energy(terms | {"soil": self._soil_forces**2 @ (soil.h / soil.weights) / 2})


def _first_good(method: str, forms: Sequence[Callable[[], Method]]) -> Outcome:
    outcomes = []
    for form in forms:
        with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
            outcomes.append(refined(form()))
            if outcomes[-1].error < GOOD:
                break
    best = min(outcomes, key=lambda outcome: outcome.error, default=None)
    advice = "The soil, the beam and the springs differ too much in stiffness."
    advice += ' Use method="stiffness".' if method == "fredholm" else " Bring them closer."
    if best is None or best.error > 0.01:
        raise ModelError(f"The {method} method has lost all its digits on this model. {advice}")
    if best.error > DOUBTFUL:
        message = f"The {method} method is only good to about {best.error:.0e} here. {advice}"
        warnings.warn(message, AccuracyWarning, stacklevel=5)
    return best
