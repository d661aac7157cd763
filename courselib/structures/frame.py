"""A plane frame: members that bend and stretch in the x-y plane."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self

from ..core.curve import Curve
from ..core.errors import MissingComponentError, ModelError, one_of
from ..core.kinds import FRAME
from ..core.laws import load_law, stiffness_law
from ..core.records import LineLoad, Place, PointLoad, Structure
from ..core.ruler import Ruler
from ..core.scalars import Function, Scalar
from ..methods.solution import Solution
from .base import scalars_of
from .diagram import Diagram
from .network import Name, Network, NetworkResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Frame(Network):
    """A frame in the x-y plane, with y up. Loads and results are in global components.

    >>> frame = Frame().node("A", 0, 0).node("B", 0, 4).member("AB", "A", "B", EI=2e4)
    >>> frame.support("A", "fixed").load("B", fx=15).solve().displacement("B")
    The displacement of B: ux = 0.016, uy = 0, rz = -0.006
    """

    _kind = FRAME

    def __init__(self) -> None:
        super().__init__()
        self._point_loads: list[PointLoad] = []
        self._line_loads: list[LineLoad] = []

    def node(self, name: Name, x: Scalar, y: Scalar, **others: Scalar) -> Self:
        """Add a node."""
        self._refuse(others, "A node has x and y.")
        return self._add_node(name, x=x, y=y)

    def member(
        self,
        name: Name,
        start: Name,
        end: Name,
        *,
        EI: Scalar | Function | None = None,
        EA: Scalar | Function | None = None,
        GAs: Scalar | Function | None = None,
        hinges: Sequence[str] = (),
        **others: Scalar,
    ) -> Self:
        """Join two nodes. A stiffness is a number, a symbol or a function of the distance s.

        `EI` is required. Without `EA` the member is inextensible, and without `GAs` it has no
        shear deformation. `hinges` lists the ends, "start" or "end", that carry no moment.
        """
        self._refuse(others, "A member has EI, EA, GAs and hinges.")
        if EI is None:
            raise ModelError(f"Member {name!r} needs its bending stiffness: give EI.")
        given = {"EI": EI, "EA": EA, "GAs": GAs}
        laws = {key: stiffness_law(law, key) for key, law in given.items() if law is not None}
        listed = hinges if isinstance(hinges, list | tuple | set) else [hinges]
        hinged = [one_of("hinge", each, ("start", "end")) for each in listed]
        return self._add_member(name, start, end, laws, ("start" in hinged, "end" in hinged))

    def point_load(self, member: Name, s: Scalar, **components: Scalar) -> Self:
        """Add `fx`, `fy` or `mz` on a member, at the distance `s` from its start."""
        index, ruler = self._ruler(member)
        s, forces = ruler.place(s, "s"), self._forces(components)
        self._point_loads.append(PointLoad(Place(index, s), forces))
        return self._mark(index, ruler, [s], *forces.values())

    def line_load(
        self, member: Name, *, over: Sequence[Scalar] | None = None, **components: Any
    ) -> Self:
        """Add `qx` or `qy` per unit length of a member, `over=(from, to)` or on all of it.

        Each is a number, the pair of its values at both ends of `over`, or a function of s.
        """
        index, ruler = self._ruler(member)
        start, end = ruler.stretch(over)
        names = {"ux": "qx", "uy": "qy"}
        laws = {f: load_law(q, names[f]) for f, q in self._by_freedom(components, names).items()}
        values = [value for law in laws.values() for value in scalars_of(law, start, end)]
        for freedom, law in laws.items():
            self._line_loads.append(LineLoad(Place(index, start), Place(index, end), freedom, law))
        return self._mark(index, ruler, [] if over is None else [start, end], *values)

    def imposed(self, member: Name, *, strain: Scalar = 0, curvature: Scalar = 0) -> Self:
        """Add a deformation that needs no force, as from heating or a lack of fit.

        A positive `strain` lengthens the member. A positive `curvature` bends it as a positive
        moment would.
        """
        return self._impose(member, strain, curvature)

    def solve(self, method: str = "stiffness") -> "FrameResult":
        """Solve by the "stiffness" method or the "force" method."""
        return FrameResult(self._solve(self._structure(), method), self)

    def _ruler(self, member: Name) -> tuple[int, Ruler]:
        index = self._member_names.find(member)
        return index, Ruler.of(self._members[index].stations, f"member {member!r}")

    def _mark(self, index: int, ruler: Ruler, positions: Sequence[Scalar], *values: Scalar) -> Self:
        if positions:
            ruler.mark(*positions)
            self._members[index] = self._members[index]._replace(stations=tuple(ruler.marks))
        self._note(*positions, *values)
        return self

    def _structure(self) -> Structure:
        return replace(
            super()._structure(),
            point_loads=tuple(self._point_loads),
            line_loads=tuple(self._line_loads),
        )


class MemberResult:
    """The diagrams of one member, as functions of the distance s from its start.

    `axial` is positive in tension. `moment` is positive when it stretches the right-hand side,
    walking from start to end, and `shear` is dM/ds. `deflection` is the displacement across
    the member, positive to the left-hand side, and `slope` is its derivative.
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
        return Diagram(self._curve(quantity), quantity)

    def _curve(self, quantity: str) -> Curve:
        return Curve.of(self._solution.fields[quantity], self._index, self._index, self._name)

    def __repr__(self) -> str:
        return f"<{self._name}, with the diagrams {', '.join(dir(self))}>"


class FrameResult(NetworkResult):
    """A solved frame."""

    def member(self, name: Name) -> MemberResult:
        """The diagrams `.axial`, `.shear`, `.moment`, `.slope` and `.deflection` of a member."""
        return MemberResult(self._solution, self._member_names.find(name))

    def plot(
        self,
        ax: Any = None,
        *,
        show: str | Sequence[str] | None = None,
        magnify: float | None = None,
    ) -> "Figure":
        """Draw the result on the frame, and return the figure.

        `show` names one or more of "reactions", "axial", "shear", "moment" and "deflection".
        `ax` is as many axes. The default is all but the axial force and the shear, or on one
        axes the moment. `magnify` scales the displacements, which otherwise fit the drawing.
        """
        from ..drawing.results import plot_frame

        def curves(quantity: str) -> list[Curve]:
            members = range(len(self._structure.members))
            return [MemberResult(self._solution, i)._curve(quantity) for i in members]

        return plot_frame(self._structure, self._solution.reactions, curves, show, ax, magnify)
