"""What all models and all results have in common."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ..core.components import Components, Energy
from ..core.errors import ModelError, one_of
from ..core.kinds import FORCE, Kind
from ..core.laws import Law
from ..core.records import Structure
from ..core.scalars import Array, Scalar, is_exact, number
from ..core.working import Working
from ..methods.solution import METHODS, Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Drawable(ABC):
    """Whatever can plot itself shows that plot in a notebook."""

    @abstractmethod
    def plot(self, ax: Any = None) -> "Figure": ...

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..drawing.figure import bundle_of

        try:
            return bundle_of(self.plot)
        except ModelError:  # symbols can leave the shape of a diagram open
            return {"text/plain": repr(self)}


class Model(Drawable):
    """A structure under construction. Each call checks everything before it changes anything."""

    _kind: Kind
    _exact = False

    @abstractmethod
    def _structure(self) -> Structure:
        """A snapshot, which later calls do not touch."""

    def plot(self, ax: "Axes | None" = None, *, dimensions: bool = True) -> "Figure":
        """Draw the structure with its supports and loads, and return the figure."""
        from ..drawing.sketch import plot_structure

        return plot_structure(self._structure(), ax, dimensions=dimensions)

    def _solve(self, structure: Structure, method: str) -> Solution:
        if not structure.members:
            raise ModelError(f"This {self._kind.name} has no member yet. Add nodes and members.")
        return Solution(structure, one_of("method", method, METHODS), _plot_motion)

    def _note(self, *values: Any) -> None:
        """One exact value makes the whole model exact."""
        self._exact = self._exact or any(map(is_exact, values))

    def _by_freedom(self, given: Mapping[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
        """Keyword arguments such as `fy`, renamed after the freedom along which they act."""
        allowed = {names[freedom]: freedom for freedom in self._kind.freedoms if freedom in names}
        for name in given.keys() - allowed.keys():
            raise ModelError(
                f"A {self._kind.name} takes no {name!r} here. Use {' or '.join(allowed)}."
            )
        if not given:
            raise ModelError(f"This load has no value. Give {' or '.join(allowed)}.")
        return {allowed[name]: value for name, value in given.items()}

    def _forces(self, given: Mapping[str, Any]) -> dict[str, Scalar]:
        return {
            freedom: number(value, FORCE[freedom])
            for freedom, value in self._by_freedom(given, FORCE).items()
        }


def scalars_of(law: Any, start: Scalar, end: Scalar) -> tuple[Scalar, ...]:
    """The values in a stiffness or a line load. A function is tried between two positions."""
    if isinstance(law, Law):
        return (law.probe(start, end),)
    return law if isinstance(law, tuple) else (law,)


def _plot_motion(structure: Structure, motion: Array, ax: Any) -> "Figure":
    from ..drawing.sketch import plot_motion

    return plot_motion(structure, motion, ax)


class Result(Drawable):
    """A solved structure."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._structure = solution.structure

    @property
    def energy(self) -> Energy:
        """The strain energy: `.total`, `.bending`, `.shear`, `.axial` and `.springs`."""
        return self._solution.energy

    @property
    def working(self) -> Working:
        """The matrices and steps of the method that was used."""
        return self._solution.working

    def _reaction(self, node: int) -> Components:
        title = f"The reaction at {self._structure.nodes[node].name}"
        values = zip(self._structure.kind.forces, self._solution.reactions[node], strict=True)
        return Components(title, dict(values))

    def __repr__(self) -> str:
        supports = self._structure.supports
        lines = [repr(self._reaction(support.node)) for support in supports[:12]]
        return "\n".join(
            [f"A solved {self._structure.kind.name}.", *lines] + ["…"] * (len(supports) > 12)
        )
