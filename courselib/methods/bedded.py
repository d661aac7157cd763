"""Solve a beam on a foundation, and recover the soil's pressure and energy with the rest."""

from functools import cached_property, partial

import numpy as np

from ..core.components import Energy
from ..core.fields import Field
from ..core.records import Structure
from .assembly import Assembly
from .fredholm import FredholmMethod
from .mechanisms import Drawing, check_stability
from .soil import Soil, propped, sample
from .solution import Solution, best_of, forms_of


class BeddedSolution(Solution):
    """The structure must have the stations and nodes that `soil.mesh` asks for."""

    def __init__(self, structure: Structure, method: str, drawing: Drawing) -> None:
        check_stability(Assembly(propped(structure)), drawing)
        self.structure = structure
        self.assembly = assembly = Assembly(structure)
        self._soil = soil = Soil(assembly)
        forms = forms_of("stiffness", soil.equations, assembly)
        if method == "fredholm":
            forms = [partial(FredholmMethod, assembly.equations, soil)]
        self._outcome = best_of(method, forms)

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
