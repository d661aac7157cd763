"""A straight beam, described by positions along it."""

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import pairwise, starmap
from typing import Any, Self

from ..core.errors import ModelError, check_limit, one_of
from ..core.kinds import BEAM
from ..core.laws import Law, load_law, stiffness_law
from ..core.records import LineLoad, Member, Node, NodeLoad, Place, PointLoad, Structure, Support
from ..core.ruler import Ruler, compare_positions
from ..core.scalars import Function, Scalar, is_exact, number, positive, text
from ..methods import mechanisms, soil
from ..methods.assembly import Assembly
from ..methods.bedded import BeddedSolution
from ..methods.solution import METHODS, Solution
from ..methods.uniform import quick_solution
from .base import Model, scalars_of
from .beam_result import BeamResult, supported
from .diagram import Diagram
from .kernel import Kernel, kernel_of
from .mechanism import Mechanism

_NUMBERS_ONLY = "A beam on a foundation takes no SymPy symbols or fractions. Use plain numbers."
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
        self._foundations: list[tuple[Scalar, Scalar, Any]] = []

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
        self._mark([x], settle, *springs.values())
        self._supports[x] = Support(-1, fix, springs, moved, pinned=kind == "pin")
        return self

    def hinge(self, x: Scalar) -> Self:
        """Add a hinge: the beam carries no moment on either side of it."""
        x = self._ruler.place(x, "x")
        if x in self._hinges:
            raise ModelError(f"There is already a hinge at x = {text(x)}. Give each one once.")
        self._mark([x])._hinges.add(x)
        return self

    def foundation(self, k: float | Function, *, over: Sequence[float] | None = None) -> Self:
        """Add soil, `over=(from, to)` or under the whole beam. It pushes and pulls alike.

        `k` is the force per unit length of beam for a unit deflection: a number, or a function
        of x, which may fall to zero. Where foundations overlap, their moduli add.
        """
        law = Law(k, "k", _modulus) if callable(k) and not is_exact(k) else (positive(k, "k"),) * 2
        start, end = self._ruler.stretch(over)
        if self._exact or any(map(is_exact, (start, end, *scalars_of(law, start, end)))):
            raise ModelError(_NUMBERS_ONLY)
        self._mark([start, end])._foundations.append((start, end, law))
        return self

    def point_load(self, x: Scalar, **components: Scalar) -> Self:
        """Add a force `fy`, positive up, a couple `mz`, positive anticlockwise, or both."""
        x, forces = self._ruler.place(x, "x"), self._forces(components)
        self._mark([x], *forces.values())._point_loads.append((x, forces))
        return self

    def line_load(self, *, over: Sequence[Scalar] | None = None, **components: Any) -> Self:
        """Add a load `qy` per unit length, positive up, `over=(from, to)` or on the whole beam.

        `qy` is a number, the pair of its values at both ends of `over`, or a function of x.
        """
        law = load_law(self._by_freedom(components, {"uy": "qy"})["uy"], "qy")
        start, end = self._ruler.stretch(over)
        self._mark([start, end], *scalars_of(law, start, end))
        self._line_loads.append((start, end, law))
        return self

    def solve(self, method: str = "stiffness") -> BeamResult:
        """Solve by the "stiffness", "force", "transfer", "successive" or "fredholm" method.

        The last is for a beam on a foundation, which only it and the first cover.
        """
        one_of("method", method, METHODS)
        if self._foundations and method not in ("stiffness", "fredholm"):
            raise ModelError(
                f'The {method} method does not cover a foundation. Use "stiffness" or "fredholm".'
            )
        if method == "fredholm" and not self._foundations:
            raise ModelError(
                'The fredholm method needs a foundation. Add one, or use "stiffness", "force", '
                '"transfer" or "successive".'
            )
        return BeamResult(self._solve(self._meshed(), method))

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
            support = bare._supports[supported(at, list(self._supports))]
            if "uy" in (*support.fix, *support.springs):
                bare._supports[at] = support._replace(settle={"uy": 1.0})
        structure = bare._meshed()
        if quantity in ("moment", "shear"):
            sides = [i for i, member in enumerate(structure.members) if at in member.stations]
            place = Place(sides[0] if side == "left" else sides[-1], at)
            kink_or_slip = {"rz": -1.0} if quantity == "moment" else {"uy": 1.0}
            structure = replace(structure, dislocations=(PointLoad(place, kink_or_slip),))
        shape = BeamResult(self._solve(structure, "stiffness"))._curve("deflection")
        return Diagram(shape, quantity, influence_at=at)

    def kernel(self, quantity: str = "deflection") -> Kernel:
        """A function of (x, α): the "deflection" or "moment" at x under a unit force at α.

        The force acts downward, and the deflection is measured along it, so that both kernels
        of a simple span are positive. The beam's own loads and settlements play no part.
        """
        one_of("quantity", quantity, ("deflection", "moment"))
        return kernel_of(
            partial(self._bare().influence, quantity), 1 if quantity == "moment" else -1
        )

    def flexibility(self, points: Sequence[tuple[Scalar, str]]) -> Any:
        """The flexibility matrix between points such as `[(3, "uy"), (8, "rz")]`.

        Entry (i, j) is the displacement i under a unit load along j. The beam's own loads
        and settlements play no part.
        """
        marked, pairs = self._bare(), []
        for x, freedom in self._pairs(points):
            pairs.append((marked._ruler.place(x, "x"), freedom))
            marked._mark([pairs[-1][0]])
        structure = marked._meshed([x for x, _ in pairs])
        node = {each.point[0]: index for index, each in enumerate(structure.nodes)}
        return marked._flexibility(structure, [(node[x], freedom) for x, freedom in pairs])

    def indeterminacy(self) -> Any:
        """The number of independent states of self-stress: on a foundation, `math.inf`."""
        return math.inf if self._foundations else super().indeterminacy()

    def mechanisms(self) -> list[Mechanism]:
        """The independent ways of moving that strain neither the beam nor the soil."""
        if not self._foundations:
            return super().mechanisms()
        structure = self._meshed()
        motions = mechanisms.motions(Assembly(soil.propped(structure)))
        return [Mechanism(structure, each) for each in motions]

    def _solve(self, structure: Structure, method: str) -> Solution:
        if not structure.foundations:
            general = partial(super()._solve, structure, method)
            return quick_solution(structure, general) if method == "stiffness" else general()
        return BeddedSolution(structure, method, lambda _, m, ax: Mechanism(structure, m).plot(ax))

    def _meshed(self, more_nodes: Sequence[Scalar] = ()) -> Structure:
        """The structure to solve, which on a foundation has further stations and nodes."""
        if not self._foundations:
            return self._structure(more_nodes)
        stations, nodes = soil.mesh(self._structure(more_nodes))
        fine = self._copy()._mark([*stations, *nodes])
        return fine._structure([*more_nodes, *(fine._ruler.place(x, "x") for x in nodes)])

    def _copy(self) -> Self:
        twin = copy(self)
        for name in ("_supports", "_hinges", "_point_loads", "_line_loads", "_foundations"):
            setattr(twin, name, copy(getattr(self, name)))
        twin._ruler = Ruler.of(self._ruler.marks, "the beam")
        return twin

    def _bare(self) -> Self:
        """A copy with no load and no settlement."""
        bare = self._copy()
        bare._point_loads, bare._line_loads = [], []
        for x, each in self._supports.items():
            if each.settle:
                bare._supports[x] = each._replace(settle={})
        return bare

    def _mark(self, positions: Sequence[Scalar], *values: Scalar) -> Self:
        if self._foundations and any(map(is_exact, (*positions, *values))):
            raise ModelError(_NUMBERS_ONLY)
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
                f"span {n + 1}",
                n,
                n + 1,
                tuple(marks[a : b + 1]),
                self._stiffness,
                (marks[a] in hinges, marks[b] in hinges),
            )
            for n, (a, b) in enumerate(pairwise(cuts))
        )
        before = {x: n for n, each in enumerate(members) for x in each.stations[1:]}
        after = {x: n for n, each in enumerate(members) for x in each.stations[:-1]}

        def along(a: Scalar, b: Scalar, intensity: Any) -> LineLoad:
            return LineLoad(Place(after[a], a), Place(before[b], b), "uy", intensity)

        return Structure(
            kind=BEAM,
            exact=self._exact,
            nodes=tuple(Node(f"x = {text(x)}", (x, 0.0)) for x in node),
            members=members,
            supports=tuple(
                Support(n, *self._supports[x][1:]) for x, n in node.items() if x in self._supports
            ),
            node_loads=tuple(NodeLoad(node[x], f) for x, f in self._point_loads if x in node),
            point_loads=tuple(
                PointLoad(Place(after[x], x), f) for x, f in self._point_loads if x not in node
            ),
            line_loads=tuple(starmap(along, self._line_loads)),
            foundations=tuple(starmap(along, self._foundations)),
        )

    def __repr__(self) -> str:
        loads = len(self._point_loads) + len(self._line_loads)
        length = text(self._ruler.marks[-1])
        return f"<Beam of length {length}; supports: {len(self._supports)}, loads: {loads}>"


def _modulus(value: object, name: str) -> Scalar:
    return 0.0 if number(value, name) == 0 else positive(value, name)
