"""Solve a structure by a named method, and recover everything else from C and Δ."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property, partial

import numpy as np

from ..core.components import Energy
from ..core.curve import Curve
from ..core.errors import ModelError, check_limit, warn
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

METHODS = ("stiffness", "force", "transfer", "successive", "fredholm")
Form = Callable[[], Method]
GOOD, DOUBTFUL = 1e-10, 1e-6


class Solution:
    """The state of a solved structure. What is not asked for is not computed."""

    def __init__(self, structure: Structure, method: str, drawing: Drawing) -> None:
        self.structure = structure
        self.assembly = assembly = Assembly(structure)
        equations, first = assembly.equations, None
        if method == "stiffness" and not structure.exact and not equations.rigid.any():
            first = StiffnessMethod(equations)  # whose factors usually settle the question below
        check_stability(assembly, drawing, first is not None and first.is_plainly_stable())

        if structure.exact and len(equations.D0) > len(equations.F):
            entries = np.concatenate([equations.U, equations.k]).flat
            symbols = set().union(*(entry.free_symbols for entry in entries))
            what = "symbols in the geometry and stiffness of an indeterminate model"
            check_limit(what, len(symbols), "Write some as multiples of others.")
        owners = np.nonzero(assembly.active)[0][np.flatnonzero(equations.rigid)]
        open_forces = OpenForces(equations, assembly.loading.pieces.length[owners])
        if not open_forces.determined.all():
            equations = equations.only(open_forces.determined)
        forms = forms_of(method, equations, assembly)
        self._outcome = best_of(method, [lambda: first, *forms[1:]] if first else forms)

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

    def curve(self, quantity: str) -> Curve:
        """One quantity along the whole of a beam."""
        return Curve.of(self.fields[quantity], 0, len(self.structure.members) - 1, "the beam")

    @cached_property
    def energy(self) -> Energy:
        """½ ∫ M²/EI and its likes, and ½ R²/k for each spring."""
        zero = zeros(1, self.structure.exact)[0]
        terms = dict.fromkeys(["bending", "shear", "axial"], zero)
        for state in self._states:
            for name, (force, flexibility) in state.strains.items():
                stored = (force * force * flexibility).total().sum() / 2
                terms[name] = terms.get(name, zero) + stored
        terms["springs"] = sum(self._spring_forces**2 / self.assembly.spring_stiffness, zero) / 2
        return Energy(terms)

    @cached_property
    def working(self) -> Working:
        method, stresses, displacements, _ = self._outcome
        return method.working(stresses, displacements)


def forms_of(method: str, equations: Equations, assembly: Assembly) -> list[Form]:
    """The forms of a method, to try in turn until one keeps its digits."""
    if method == "stiffness":
        return [partial(StiffnessMethod, equations, keep_all) for keep_all in (False, True)]
    if method == "force":
        return [partial(ForceMethod, equations)]
    if assembly.structure.kind is not BEAM:
        raise ModelError(f'The {method} method solves only a Beam. Use "stiffness" or "force".')
    return [partial(TransferMethod if method == "transfer" else SuccessiveMethod, assembly)]


def best_of(method: str, forms: Sequence[Form]) -> Outcome:
    """The outcome with the least error. It warns, or raises, if that is large."""
    # The product of transfer matrices is left as it comes: how it fails is part of the course.
    plain = method == "transfer"
    outcomes = []
    for form in forms:
        with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
            outcomes.append(refined(form(), only_measure=plain))
            if outcomes[-1].error < GOOD:
                break
    best = min(outcomes, key=lambda outcome: outcome.error, default=None)
    error = np.inf if best is None else best.error
    verdict = "has lost all its digits" if error > 0.01 else f"is only good to about {error:.0e}"
    advice = {
        "transfer": 'Round-off grows at every span of the product. Use method="successive".',
        "fredholm": 'The soil and the beam differ too much in stiffness. Use method="stiffness".',
    }.get(method, "Stiffnesses or lengths differ too much: bring the extreme ones closer.")
    message = f"The {method} method {verdict} on this model. {advice}"
    if best is None or (error > 0.01 and not plain):
        raise ModelError(message)
    if error > (10 * GOOD if plain else DOUBTFUL):
        warn(message)
    return best
