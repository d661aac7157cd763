"""Solve a structure by a named method, and recover everything else from C and Δ."""

import warnings
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ..core.components import Energy
from ..core.errors import AccuracyWarning, ModelError, check_limit
from ..core.fields import Field
from ..core.kinds import BEAM
from ..core.records import Structure
from ..core.scalars import Array, zeros
from ..core.working import Working
from .accuracy import Method, Outcome, refined
from .actions import State
from .assembly import Assembly
from .equations import Equations
from .force import ForceMethod
from .inextensible import OpenForces
from .line import SuccessiveMethod, TransferMethod
from .mechanisms import Drawing, check_stability
from .stiffness import StiffnessMethod

METHODS = ("stiffness", "force", "transfer", "successive")
GOOD, DOUBTFUL = 1e-10, 1e-6


class Solution:
    """The state of a solved structure. What is not asked for is not computed."""

    def __init__(self, structure: Structure, method: str, drawing: Drawing) -> None:
        self.structure = structure
        self.assembly = assembly = Assembly(structure)
        check_stability(assembly, drawing)

        equations = assembly.equations
        if structure.exact and len(equations.D0) > len(equations.F):
            entries = np.concatenate([equations.U, equations.k]).flat
            symbols = set().union(*(entry.free_symbols for entry in entries))
            what = "symbols in the geometry and stiffness of an indeterminate model"
            check_limit(what, len(symbols), "Write some as multiples of others.")
        owners = np.nonzero(assembly.active)[0][np.flatnonzero(equations.rigid)]
        open_forces = OpenForces(equations, assembly.loading.pieces.length[owners])
        if not open_forces.determined.all():
            equations = equations.only(open_forces.determined)
        self._outcome = _best(method, equations, assembly)

        stresses = open_forces.complete(self._outcome.stresses)
        self.member_stresses = zeros(assembly.active.shape, structure.exact)
        self.member_stresses[assembly.active] = stresses[: assembly.active.sum()]
        self._spring_forces = stresses[assembly.active.sum() :]
        self._displacements = assembly.held.copy()  # in the axes of each node
        self._displacements[assembly.free] = self._outcome.displacements

    def _refuse_overflow(self) -> None:
        if not self.structure.exact and not np.isfinite(self._outcome.stresses).all():
            raise ModelError(
                "The product of the transfer matrices overflowed, so there is no value to give. "
                'Use method="successive".'
            )

    @cached_property
    def displacements(self) -> Array:
        """Global, with the axes (node, freedom)."""
        return self.assembly.to_global(self._displacements)

    @cached_property
    def reactions(self) -> Array:
        """Global, with the axes (node, freedom): what the members and loads leave unbalanced."""
        self._refuse_overflow()
        assembly = self.assembly
        unbalanced = -assembly.loads
        from_nodes = assembly.member_U @ self.member_stresses[:, None, :, None]
        np.add.at(unbalanced, assembly.loading.ends, from_nodes[..., 0])
        unbalanced[~assembly.fixed] *= 0
        if not self.structure.exact:  # what is only round-off beside the forces inside is zero
            levers = np.where(assembly.turns, assembly.lever, 1)
            unbalanced[
                np.abs(unbalanced) < 1e-14 * np.abs(from_nodes[..., 0] / levers).max() * levers
            ] = 0
        unbalanced[assembly.sprung] = self._spring_forces
        return assembly.to_global(unbalanced)

    @cached_property
    def _states(self) -> list[State]:
        self._refuse_overflow()
        assembly = self.assembly
        ends = (assembly.to_local @ self._displacements[assembly.loading.ends][..., None])[..., 0]
        stresses = assembly.by_action(self.member_stresses)
        return [action.state(C, ends) for action, C in zip(assembly.actions, stresses, strict=True)]

    @cached_property
    def fields(self) -> dict[str, Field]:
        return {name: field for state in self._states for name, field in state.fields.items()}

    @cached_property
    def energy(self) -> Energy:
        """½ ∫ M²/EI and its likes, and ½ R²/k for each spring."""
        zero = zeros(1, self.structure.exact)[0]
        terms = dict.fromkeys(["bending", "shear", "axial"], zero)
        for state in self._states:
            for name, (force, flexibility) in state.strains.items():
                stored = (force * force * flexibility).integral().end.sum() / 2
                terms[name] = terms.get(name, zero) + stored
        terms["springs"] = sum(self._spring_forces**2 / self.assembly.spring_stiffness, zero) / 2
        return Energy(terms)

    @cached_property
    def working(self) -> Working:
        method, stresses, displacements, _ = self._outcome
        return method.working(stresses, displacements)


def _best(method: str, equations: Equations, assembly: Assembly | None = None) -> Outcome:
    """The outcome of the first form of a method that keeps its digits, or else of the best."""
    forms: dict[str, list[Callable[[], Method]]] = {
        "stiffness": [partial(StiffnessMethod, equations, keep_all) for keep_all in (False, True)],
        "force": [partial(ForceMethod, equations)],
    }
    if assembly is not None and assembly.structure.kind is BEAM:
        forms["transfer"] = [partial(TransferMethod, assembly)]
        forms["successive"] = [partial(SuccessiveMethod, assembly)]
    if method not in forms:
        raise ModelError(f'The {method} method solves only a Beam. Use "stiffness" or "force".')
    # The product of transfer matrices is left as it comes: how it fails is part of the course.
    plain = method == "transfer"
    outcomes = []
    for form in forms[method]:
        try:
            with np.errstate(all="ignore"):
                outcomes.append(refined(form(), only_measure=plain))
        except np.linalg.LinAlgError:
            continue
        if outcomes[-1].error < GOOD:
            break
    best = min(outcomes, key=lambda outcome: outcome.error, default=None)
    error = np.inf if best is None else best.error
    verdict = "has lost all its digits" if error > 0.01 else f"is only good to about {error:.0e}"
    advice = "Stiffnesses or lengths differ too much: bring the extreme ones closer."
    if plain:
        advice = 'Round-off grows at every span of the product. Use method="successive".'
    message = f"The {method} method {verdict} on this model. {advice}"
    if best is None or (error > 0.01 and not plain):
        raise ModelError(message)
    if error > (10 * GOOD if plain else DOUBTFUL):
        warnings.warn(message, AccuracyWarning, stacklevel=5)
    return best
