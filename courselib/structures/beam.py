"""A straight beam, described by positions along it."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Self

from ..core.components import Components
from ..core.curve import Curve
from ..core.errors import ModelError, check_limit, one_of
from ..core.kinds import BEAM
from ..core.laws import load_law, stiffness_law
from ..core.records import LineLoad, Member, Node, NodeLoad, Place, PointLoad, Structure, Support
from ..core.ruler import Ruler, compare_positions
from ..core.scalars import Function, Scalar, number, order, positive, text
from .base import Model, Result, scalars_of
from .diagram import Diagram

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIXES = {"pin": ("uy",), "roller": ("uy",), "fixed": ("uy", "rz"), "spring": ()}


class Beam(Model):
    """A beam along x, from 0 to `length`, with y up.

    `EI` is the bending stiffness and `GAs`, if given, the shear stiffness. Each is a number,
    a symbol or a function of x. The beam carries no axial force.

    >>> beam = Beam(8, EI=4e4).support(0, "fixed").support(8, "roller").line_load(qy=-10)
    >>> beam.solve().reaction(8)
    The reaction at x = 8: fy = 30, mz = 0
    """

    _kind = BEAM

    def __init__(
        self, length: Scalar, EI: Scalar | Function, *, GAs: Scalar | Function | None = None
    ) -> None:
        length = positive(length, "length")
        compare_positions(0.0, length)
        self._stiffness = {"EI": stiffness_law(EI, "EI")}
        if GAs is not None:
            self._stiffness["GAs"] = stiffness_law(GAs, "GAs")
        for law in self._stiffness.values():
            self._note(length, *scalars_of(law, 0.0, length))
        self._ruler = Ruler(length, "the beam")
        self._supports: dict[Scalar, Support] = {}
        self._hinges: set[Scalar] = set()
        self._point_loads: list[tuple[Scalar, dict[str, Scalar]]] = []
        self._line_loads: list[tuple[Scalar, Scalar, Any]] = []

    def support(
        self,
        x: Scalar,
        kind: str,
        *,
        ky: Scalar | None = None,
        kr: Scalar | None = None,
        settle: Scalar = 0,
    ) -> Self:
        """Add a "pin", "roller", "fixed" or "spring" support.

        `ky` is the stiffness of a spring, and `kr` adds a rotational one. `settle` moves the
        support, or the foot of the spring, upward: a support that sinks has a negative one.
        """
        x = self._ruler.place(x, "x")
        fix = _FIXES[one_of("kind of support", kind, _FIXES)]
        if x in self._supports:
            raise ModelError(f"There is already a support at x = {text(x)}. Give each one once.")
        springs = {}
        for freedom, name, value in (("uy", "ky", ky), ("rz", "kr", kr)):
            if value is not None and freedom in fix:
                better = "spring" if name == "ky" else "pin"
                raise ModelError(
                    f'A {kind} support is rigid, so it takes no {name}. Use "{better}".'
                )
            if value is not None:
                springs[freedom] = positive(value, name)
        if not fix and not springs:
            raise ModelError("A spring support needs its stiffness: give ky, kr or both.")
        settle = number(settle, "settle")
        if settle != 0 and not fix and ky is None:
            raise ModelError("A rotational spring alone cannot settle. Give ky too.")
        moved = {"uy": settle} if settle != 0 else {}
        self._supports[x] = Support(-1, fix, springs, moved, pinned=kind == "pin")
        return self._mark([x], settle, *springs.values())

    def hinge(self, x: Scalar) -> Self:
        """Add a hinge: the beam carries no moment on either side of it."""
        x = self._ruler.place(x, "x")
        if x in self._hinges:
            raise ModelError(f"There is already a hinge at x = {text(x)}. Give each one once.")
        self._hinges.add(x)
        return self._mark([x])

    def point_load(self, x: Scalar, **components: Scalar) -> Self:
        """Add a force `fy`, positive up, a couple `mz`, positive anticlockwise, or both."""
        x, forces = self._ruler.place(x, "x"), self._forces(components)
        self._point_loads.append((x, forces))
        return self._mark([x], *forces.values())

    def line_load(self, *, over: Sequence[Scalar] | None = None, **components: Any) -> Self:
        """Add a load `qy` per unit length, positive up, `over=(from, to)` or on the whole beam.

        `qy` is a number, the pair of its values at both ends of `over`, or a function of x.
        """
        law = load_law(self._by_freedom(components, {"uy": "qy"})["uy"], "qy")
        start, end = self._ruler.stretch(over)
        values = scalars_of(law, start, end)
        self._line_loads.append((start, end, law))
        return self._mark([start, end], *values)

    def solve(self, method: str = "stiffness") -> "BeamResult":
        """Solve by the "stiffness" method or the "force" method."""
        return BeamResult(self._solve(self._structure(), method))

    def influence(self, quantity: str, at: Scalar, *, side: str = "right") -> Diagram:
        """The "moment", "shear", "deflection" or "reaction" at one place, under a moving load.

        The diagram is a function of the position of a unit *downward* force. The beam's own
        loads and settlements play no part. `side` picks a side of a support at `at`.
        """
        one_of("quantity", quantity, ("moment", "shear", "deflection", "reaction"))
        one_of("side", side, ("left", "right"))
        at = self._ruler.place(at, "at")
        bare = self._bare()._mark([at])

        # By reciprocity, the line is the deflected shape under one action at that place.
        if quantity == "deflection":
            bare.point_load(at, fy=-1)
        if quantity == "reaction":
            support = bare._supports[_supported(at, list(self._supports))]
            if "uy" in (*support.fix, *support.springs):
                bare._supports[at] = support._replace(settle={"uy": 1.0})
        structure = bare._structure()
        if quantity in ("moment", "shear"):
            sides = [i for i, member in enumerate(structure.members) if at in member.stations]
            place = Place(sides[0] if side == "left" else sides[-1], at)
            kink_or_slip = {"rz": -1.0} if quantity == "moment" else {"uy": 1.0}
            structure = replace(structure, dislocations=(PointLoad(place, kink_or_slip),))
        shape = BeamResult(self._solve(structure, "stiffness"))._curve("deflection")
        return Diagram(shape, quantity, influence_at=at)

    def flexibility(self, points: Sequence[tuple[Scalar, str]]) -> Any:
        """The flexibility matrix between points such as `[(3, "uy"), (8, "rz")]`.

        Entry (i, j) is the displacement i under a unit load along j. The beam's own loads
        and settlements play no part.
        """
        marked, pairs = self._bare(), []
        for x, freedom in self._pairs(points):
            pairs.append((marked._ruler.place(x, "x"), freedom))
            marked._mark([pairs[-1][0]])
        structure = marked._structure([x for x, _ in pairs])
        node = {each.point[0]: index for index, each in enumerate(structure.nodes)}
        return marked._flexibility(structure, [(node[x], freedom) for x, freedom in pairs])

    def _bare(self) -> Self:
        """A copy with no load and no settlement."""
        bare = copy(self)
        bare._ruler = Ruler.of(self._ruler.marks, "the beam")
        bare._point_loads, bare._line_loads = [], []
        bare._supports = {x: each._replace(settle={}) for x, each in self._supports.items()}
        return bare

    def _mark(self, positions: Sequence[Scalar], *values: Scalar) -> Self:
        self._ruler.mark(*positions)
        self._note(*positions, *values)
        return self

    def _structure(self, more_nodes: Sequence[Scalar] = ()) -> Structure:
        """Nodes stand at the ends, supports and hinges. Loads between them are on members."""
        marks, hinges = self._ruler.marks, self._hinges
        joints = {marks[0], marks[-1], *self._supports, *hinges, *more_nodes}
        cuts = [i for i, x in enumerate(marks) if x in joints]
        check_limit("members", len(cuts) - 1, "Model a part of the beam.")
        node = {marks[i]: n for n, i in enumerate(cuts)}
        members = tuple(
            Member(
                name=f"span {n + 1}",
                start=n,
                end=n + 1,
                stations=tuple(marks[a : b + 1]),
                stiffness=self._stiffness,
                hinges=(marks[a] in hinges, marks[b] in hinges),
            )
            for n, (a, b) in enumerate(pairwise(cuts))
        )
        before = {x: Place(n, x) for n, each in enumerate(members) for x in each.stations[1:]}
        after = {x: Place(n, x) for n, each in enumerate(members) for x in each.stations[:-1]}
        return Structure(
            kind=BEAM,
            exact=self._exact,
            nodes=tuple(Node(f"x = {text(x)}", (x, 0.0)) for x in node),
            members=members,
            supports=tuple(
                self._supports[x]._replace(node=n) for x, n in node.items() if x in self._supports
            ),
            node_loads=tuple(NodeLoad(node[x], f) for x, f in self._point_loads if x in node),
            point_loads=tuple(
                PointLoad(after[x], f) for x, f in self._point_loads if x not in node
            ),
            line_loads=tuple(
                LineLoad(after[a], before[b], "uy", q) for a, b, q in self._line_loads
            ),
        )

    def __repr__(self) -> str:
        loads = len(self._point_loads) + len(self._line_loads)
        length = text(self._ruler.marks[-1])
        return f"<Beam of length {length}; supports: {len(self._supports)}, loads: {loads}>"


def _supported(x: Scalar, supports: Sequence[Scalar]) -> Scalar:
    """The one of these positions that x stands for."""
    for position in supports:
        if order(position, x) == 0:
            return position
    listed = ", ".join(map(text, supports[:12])) + ", …" * (len(supports) > 12)
    raise ModelError(f"There is no support at x = {text(x)}. Choose from: {listed or 'none'}.")


class BeamResult(Result):
    """A solved beam. Its diagrams take a position, an array of positions or a symbol."""

    @cached_property
    def moment(self) -> Diagram:
        """The bending moment, positive when sagging."""
        return Diagram(self._curve("moment"), "moment")

    @cached_property
    def shear(self) -> Diagram:
        """The shear force, dM/dx."""
        return Diagram(self._curve("shear"), "shear")

    @cached_property
    def slope(self) -> Diagram:
        """The slope of the deflected axis, dv/dx, shear strain included."""
        return Diagram(self._curve("slope"), "slope")

    @cached_property
    def deflection(self) -> Diagram:
        """The deflection v, positive up."""
        return Diagram(self._curve("deflection"), "deflection")

    def reaction(self, x: Scalar) -> Components:
        """The force `.fy` and the couple `.mz` that the support at x applies to the beam."""
        x = self._ruler.place(x, "x")
        if x not in self._supports:
            x = _supported(x, list(self._supports))
        return self._reaction(self._supports[x])

    def plot(self, ax: Any = None, *, show: str | Sequence[str] | None = None) -> "Figure":
        """Draw the result, and return the figure.

        `show` names one or more of "reactions", "shear", "moment", "slope" and "deflection".
        `ax` is as many axes. The default is all but the slope, or on one axes the moment.
        """
        from ..drawing.results import plot_beam

        return plot_beam(self._structure, self._solution.reactions, self._curve, show, ax)

    @cached_property
    def _supports(self) -> dict[Scalar, int]:
        nodes = self._structure.nodes
        return {nodes[each.node].point[0]: each.node for each in self._structure.supports}

    @cached_property
    def _ruler(self) -> Ruler:
        return Ruler.of([node.point[0] for node in self._structure.nodes], "the beam")

    def _curve(self, quantity: str) -> Curve:
        last = len(self._structure.members) - 1
        return Curve.of(self._solution.fields[quantity], 0, last, "the beam")
