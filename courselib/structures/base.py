"""What all models and all results have in common."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.components import Components, Energy
from ..core.errors import ModelError, one_of
from ..core.kinds import FORCE, Kind
from ..core.laws import Law
from ..core.records import NodeLoad, Structure
from ..core.scalars import Array, Scalar, algebra, is_exact, number, tidy
from ..core.working import Working
from ..methods import mechanisms
from ..methods.assembly import Assembly
from ..methods.solution import METHODS, Solution
from .drawable import Drawable
from .mechanism import Mechanism

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Model(Drawable):
    """A structure under construction. Each call checks everything before it changes anything."""

    _kind: Kind
    _exact = False

    @abstractmethod
    def _structure(self) -> Structure:
        """A snapshot, which later calls do not touch."""

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        dimensions: bool = True,
        view: tuple[float, float] | None = None,
    ) -> "Figure":
        """Draw the structure with its supports and loads, and return the figure.

        A structure in space is seen from `view=(azimuth, elevation)`, in radians.
        """
        from ..drawing.sketch import plot_structure

        return plot_structure(self._structure(), ax, dimensions, view)

    def indeterminacy(self) -> int:
        """The degree of static indeterminacy: how many independent states of self-stress.

        It comes from the rank of the equilibrium matrix, so it is right for a mechanism too.
        """
        return mechanisms.indeterminacy(Assembly(self._whole(self._structure())))

    def mechanisms(self) -> list[Mechanism]:
        """The independent ways of moving without straining. A stable structure has none."""
        structure = self._whole(self._structure())
        return [Mechanism(structure, each) for each in mechanisms.motions(Assembly(structure))]

    def _whole(self, structure: Structure) -> Structure:
        if not structure.members:
            raise ModelError(f"This {self._kind.name} has no member yet. Add nodes and members.")
        return structure

    def _solve(self, structure: Structure, method: str) -> Solution:
        return Solution(self._whole(structure), one_of("method", method, METHODS), _plot_motion)

    def _flexibility(self, structure: Structure, points: Sequence[tuple[int, str]]) -> Any:
        """Displacements at these nodes and freedoms, under a unit load at each in turn."""
        still = tuple(support._replace(settle={}) for support in structure.supports)
        bare = replace(structure, supports=still, point_loads=(), line_loads=(), imposed=())
        nodes = [node for node, _ in points]
        freedoms = [self._kind.freedoms.index(freedom) for _, freedom in points]
        cases = (replace(bare, node_loads=(NodeLoad(node, {f: 1.0}),)) for node, f in points)
        columns = [self._solve(case, "stiffness").displacements[nodes, freedoms] for case in cases]
        matrix = np.column_stack(columns)
        return algebra().sp.Matrix(tidy(matrix)) if structure.exact else matrix

    def _pairs(self, points: object) -> list[tuple[Any, str]]:
        """A user's list of (place, freedom)."""
        listed = points if isinstance(points, list | tuple) else ()
        if not listed or not all(isinstance(p, list | tuple) and len(p) == 2 for p in listed):
            raise ModelError(f'Give a list of pairs, such as [(place, "uy")], not {points!r}.')
        return [(place, one_of("freedom", name, self._kind.freedoms)) for place, name in listed]

    def _note(self, *values: Any) -> None:
        """One exact value makes the whole model exact."""
        for value in values:
            if type(value) is not float and is_exact(value):
                self._exact = True

    def _by_freedom(self, given: Mapping[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
        """Keyword arguments such as `fy`, renamed after the freedom along which they act."""
        found = {f: given[names[f]] for f in self._kind.freedoms if names.get(f) in given}
        if len(found) < len(given) or not given:
            allowed = [names[freedom] for freedom in self._kind.freedoms if freedom in names]
            for name in given.keys() - allowed:
                raise ModelError(
                    f"A {self._kind.name} takes no {name!r} here. Use {' or '.join(allowed)}."
                )
            raise ModelError(f"This load has no value. Give {' or '.join(allowed)}.")
        return found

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
    return Mechanism(structure, motion).plot(ax)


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
