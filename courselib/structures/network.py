"""Named nodes joined by members: what trusses, frames and grillages share."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Self, TypeAlias

import numpy as np

from ..core.axes import PARALLEL, unit
from ..core.errors import LIMITS, ModelError, check_limit, one_of, unknown
from ..core.records import Imposed, Member, Node, NodeLoad, Structure, Support
from ..core.scalars import (
    Scalar,
    algebra,
    direction,
    is_exact,
    number,
    order,
    positive,
    radians,
    shadow,
    text,
)
from .base import Model, scalars_of

Name: TypeAlias = str | int
_NAME_TYPES = str, int, np.integer


class Names(dict[Name, int]):
    """The index of each node, or of each member, by name."""

    def __init__(self, what: str, known: Mapping[Name, int] | None = None) -> None:
        super().__init__(known or {})
        self.what = what

    def find(self, name: Name) -> int:
        try:
            return self[name]
        except (KeyError, TypeError):
            raise unknown(self.what, name, self) from None

    def check_new(self, name: Name) -> None:
        if not isinstance(name, _NAME_TYPES):
            raise ModelError(f"The name of a {self.what} is text or a whole number, not {name!r}.")
        if name in self:
            raise ModelError(f"There is already a {self.what} {name!r}. Choose another name.")


class Network(Model):
    def __init__(self) -> None:
        self._node_names, self._member_names = Names("node"), Names("member")
        self._nodes: list[Node] = []
        self._members: list[Member] = []
        self._supports: dict[int, Support] = {}
        self._node_loads: list[NodeLoad] = []
        self._imposed: list[Imposed] = []

    def support(
        self,
        node: Name,
        kind: str | None = None,
        *,
        fix: Sequence[str] | None = None,
        springs: Mapping[str, Scalar] | None = None,
        settle: Mapping[str, Scalar] | None = None,
        angle: Scalar = 0,
        normal: Sequence[Scalar] | None = None,
    ) -> Self:
        """Hold a node: "fixed", "pin", "roller" (vertically), or the freedoms listed in `fix`.

        `springs` gives a stiffness to a freedom that is not fixed, and `settle` a displacement
        to one that is held. `angle` turns the axes to which all three refer, anticlockwise
        about z. In space, `normal` gives their z instead, as for a roller on a slope.
        """
        index, freedoms = self._node_names.find(node), self._kind.freedoms
        if index in self._supports:
            raise ModelError(f"Node {node!r} already has a support. Describe it in one call.")
        if not isinstance(fix, str | list | tuple | set | None):
            raise ModelError(f'fix must be a list of freedoms, such as ["uy"], not {fix!r}.')
        named = [fix] if isinstance(fix, str) else fix or []
        held = {one_of("freedom", name, freedoms) for name in named}
        if kind is not None:
            translations = self._kind.translations
            kinds = {
                "fixed": freedoms,
                "pin": translations,
                "roller": translations[-1:],
                "spring": (),
            }
            held.update(kinds[one_of("kind of support", kind, kinds)])
        springs = {f: positive(k, f"springs[{f!r}]") for f, k in self._table(springs, "springs")}
        settle = {f: number(d, f"settle[{f!r}]") for f, d in self._table(settle, "settle")}
        angle = radians(angle, "angle")
        if normal is not None and (angle != 0 or len(self._kind.translations) < 3):
            raise ModelError("normal is for a support in space that has no angle. Use angle alone.")
        own_z = None if normal is None else direction(normal, "normal")
        if not held and not springs:
            raise ModelError(f'The support at {node!r} holds nothing. Give "pin", fix or springs.')
        for name in held & springs.keys():
            raise ModelError(f"{name} at {node!r} is both fixed and on a spring. Choose one.")
        for name in settle.keys() - held - springs.keys():
            raise ModelError(f"{name} at {node!r} is free, so it cannot settle. Add it to fix.")
        fixed = tuple(name for name in freedoms if name in held)
        self._supports[index] = Support(index, fixed, springs, settle, angle, own_z)
        self._note(angle, *(own_z or ()), *springs.values(), *settle.values())
        return self

    def load(self, node: Name, **components: Scalar) -> Self:
        """Add forces such as `fx` and `fy`, or a couple such as `mz`, at a node."""
        load = NodeLoad(self._node_names.find(node), self._forces(components))
        self._node_loads.append(load)
        self._note(*load.components.values())
        return self

    def flexibility(self, points: Sequence[tuple[Name, str]]) -> Any:
        """The flexibility matrix between points such as `[("B", "ux"), ("C", "uy")]`.

        Entry (i, j) is the displacement i under a unit load along j. The model's own loads,
        settlements and imposed deformations play no part.
        """
        pairs = [(self._node_names.find(node), freedom) for node, freedom in self._pairs(points)]
        return self._flexibility(self._structure(), pairs)

    def _refuse(self, others: Mapping[str, Any], remedy: str) -> None:
        for name in others:
            raise ModelError(f"A {self._kind.name} takes no {name!r} here. {remedy}")

    def _table(self, given: object, name: str) -> list[tuple[str, Any]]:
        if not isinstance(given, Mapping | None):
            raise ModelError(f'{name} names its freedom, as in {name}={{"uy": {given!r}}}.')
        return [(one_of("freedom", f, self._kind.freedoms), v) for f, v in (given or {}).items()]

    def _add_node(self, name: Name, *coordinates: Scalar) -> Self:
        self._node_names.check_new(name)
        point = tuple(map(number, coordinates, "xyz"))
        self._node_names[name] = len(self._nodes)
        self._nodes.append(Node(str(name), point))
        self._note(*point)
        return self

    def _add_member(
        self,
        name: Name,
        start: Name,
        end: Name,
        laws: Mapping[str, Any],
        hinges: tuple[bool, bool],
        up: Any = None,
    ) -> Self:
        names, nodes, members = self._member_names, self._nodes, self._members
        names.check_new(name)
        if len(members) >= LIMITS["members"]:
            check_limit("members", len(members) + 1, "Model a part of the structure.")
        try:
            i, j = self._node_names[start], self._node_names[end]
        except (KeyError, TypeError):
            i, j = map(self._node_names.find, (start, end))  # which says what is wrong
        length = _distance(nodes[i], nodes[j], name, self._exact)
        values = up = up if up is None else _across(direction(up, "up"), nodes[i], nodes[j])
        for law in laws.values():
            if type(law) is not float:
                values = (*(values or ()), *scalars_of(law, 0.0, length))
        if values:
            self._note(*values)
        elif members and laws == members[-1].stiffness:
            laws = members[-1].stiffness  # alike members share one record, which saves memory
        names[name] = len(members)
        members.append(Member(str(name), i, j, (0.0, length), laws, hinges, up))
        return self

    def _impose(self, member: Name, strain: Scalar, curvature: Scalar) -> Self:
        index = self._member_names.find(member)
        imposed = Imposed(index, number(strain, "strain"), number(curvature, "curvature"))
        self._imposed.append(imposed)
        self._note(*imposed)
        return self

    def _structure(self) -> Structure:
        return Structure(
            kind=self._kind,
            exact=self._exact,
            nodes=tuple(self._nodes),
            members=tuple(self._members),
            supports=tuple(self._supports.values()),
            node_loads=tuple(self._node_loads),
            imposed=tuple(self._imposed),
        )

    def __repr__(self) -> str:
        counts = f"nodes: {len(self._nodes)}, members: {len(self._members)}"
        return f"<{type(self).__name__}; {counts}, supports: {len(self._supports)}>"


def _across(up: tuple[Scalar, ...], start: Node, end: Node) -> tuple[Scalar, ...]:
    chord = [shadow(b) - shadow(a) for a, b in zip(start.point, end.point, strict=True)]
    vectors = unit(np.array([chord, [shadow(each) for each in up]]))
    if np.linalg.norm(np.cross(*vectors)) < PARALLEL:
        raise ModelError(f"up = {up} lies along the member. Give a direction across it.")
    return up


def _distance(start: Node, end: Node, member: Name, may_be_exact: bool) -> Scalar:
    if may_be_exact and any(map(is_exact, start.point + end.point)):
        exact = algebra()
        offsets = map(lambda a, b: exact.rational(b) - exact.rational(a), start.point, end.point)
        length = exact.root(sum(offset**2 for offset in offsets))
        if length.has(exact.sp.Abs) or any(not s.is_real for s in length.free_symbols):
            raise ModelError(
                f"SymPy cannot tell which way member {member!r}, of length {text(length)}, points. "
                "Declare lengths as in a, b = sympy.symbols('a b', positive=True), and build "
                "coordinates from them by adding: 0, a, a + b."
            )
        apart = order(length, 0.0) != 0
    else:
        length = math.dist(start.point, end.point)
        apart = length > 1e-12 * math.hypot(*start.point)
    if not apart:
        raise ModelError(
            f"Member {member!r} has zero length: {start.name!r} and {end.name!r} are at the "
            "same place. Join two different points."
        )
    return length


class PlaneNodes(Network):
    def node(self, name: Name, x: Scalar, y: Scalar, **others: Scalar) -> Self:
        """Add a node."""
        if others:
            self._refuse(others, "A node has x and y. In space, use SpaceTruss or SpaceFrame.")
        return self._add_node(name, x, y)


class SpaceNodes(Network):
    def node(self, name: Name, x: Scalar, y: Scalar, z: Scalar = None) -> Self:
        """Add a node."""
        return self._add_node(name, x, y, z)
