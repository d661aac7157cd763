"""A solved truss, frame or grillage."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..core.components import Components
from ..core.curve import Curve
from ..core.errors import MissingComponentError, unknown
from ..methods.solution import Solution
from .base import Result
from .diagram import Diagram
from .network import Name, Names, Network

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class MemberResult:
    """The diagrams of one member, as functions of the distance s from its start.

    `axial` is positive in tension. `moment` is positive when it stretches the right-hand side,
    walking from start to end, and `shear` is dM/ds. `deflection` is the displacement across
    the member, positive to the left-hand side, and `slope` is its derivative.

    In a grillage or a space frame those four belong to the member's upright plane: `moment` is
    positive when sagging, and `deflection` is along the local z. `torque` is the action of the
    part after the section on the part before it. A space member's other plane has
    `lateral_moment`, `lateral_shear`, `lateral_slope` and `lateral_deflection`, signed as in a
    plane frame seen from the local z.
    """

    def __init__(self, solution: Solution, index: int) -> None:
        self._solution, self._index = solution, index
        self._name = f"member {solution.structure.members[index].name!r}"

    def __dir__(self) -> list[str]:
        return [
            name
            for name in self._solution.fields
            if name not in self._solution.structure.kind.freedoms
        ]

    def __getattr__(self, quantity: str) -> Diagram:
        if quantity.startswith("_"):
            raise AttributeError(quantity)
        if quantity not in dir(self):
            raise MissingComponentError(f"There is no {quantity!r} in {self!r}.")
        return Diagram(self._curve(quantity), quantity, axis="s")

    def _curve(self, quantity: str) -> Curve:
        return Curve.of(self._solution.fields[quantity], self._index, self._index, self._name)

    def __repr__(self) -> str:
        return f"<{self._name}, with the diagrams {', '.join(dir(self))}>"


class NetworkResult(Result):
    def __init__(self, solution: Solution, model: Network) -> None:
        super().__init__(solution)
        self._node_names = Names("node", model._node_names)
        self._member_names = Names("member", model._member_names)
        self._supported = set(model._supports)

    def displacement(self, node: Name) -> Components:
        """The global displacements of a node, such as `.ux`, and its rotation, such as `.rz`."""
        index, solution = self._node_names.find(node), self._solution
        absent = solution.assembly.undefined(index)
        entries = zip(
            self._structure.kind.freedoms, solution.displacements[index], absent, strict=True
        )
        note = "Every member is hinged there: read the slope of one of them." * bool(absent.any())
        values = {name: value for name, value, missing in entries if not missing}
        return Components(f"The displacement of {node}", values, note)

    def reaction(self, node: Name) -> Components:
        """The global forces and couples that the support at a node applies to the structure."""
        index = self._node_names.find(node)
        if index not in self._supported:
            raise unknown(
                "support", node, (n for n, i in self._node_names.items() if i in self._supported)
            )
        return self._reaction(index)

    def member(self, name: Name) -> MemberResult:
        """The diagrams of a member, such as `.axial` and `.moment`."""
        return MemberResult(self._solution, self._member_names.find(name))

    def plot(
        self,
        ax: Any = None,
        *,
        show: str | Sequence[str] | None = None,
        magnify: float | None = None,
        view: tuple[float, float] | None = None,
    ) -> "Figure":
        """Draw the result on the structure, and return the figure.

        `show` names one or more of "reactions", "deflection" and the members' internal forces,
        such as "axial" or "moment". `ax` is as many axes; on one, the default is the moment, or
        a truss's bar forces. `magnify` scales the displacements, which otherwise fit the
        drawing. A structure in space is seen from `view=(azimuth, elevation)`, in radians.
        """
        from ..drawing.results import plot_network

        return plot_network(self._solution, show, ax, magnify, view)
