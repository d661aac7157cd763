"""What frames, grillages and space frames share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Self

from ..core.errors import ModelError, one_of
from ..core.laws import load_law, stiffness_law
from ..core.records import LineLoad, Place, PointLoad, Structure
from ..core.ruler import Ruler
from ..core.scalars import Scalar, number
from .base import scalars_of
from .network import Name, Network
from .network_result import NetworkResult

_LINE_LOADS = {"ux": "qx", "uy": "qy", "uz": "qz"}


class Framework(Network):
    """Members that bend, and so can carry loads between their nodes."""

    def __init__(self) -> None:
        super().__init__()
        self._point_loads: list[PointLoad] = []
        self._line_loads: list[LineLoad] = []

    def point_load(self, member: Name, s: Scalar, **components: Scalar) -> Self:
        """Add forces or couples, such as `fy`, on a member, at the distance `s` from its start."""
        index, ruler = self._ruler(member)
        s, forces = ruler.place(s, "s"), self._forces(components)
        self._point_loads.append(PointLoad(Place(index, s), forces))
        return self._mark(index, ruler, [s], *forces.values())

    def line_load(
        self, member: Name, *, over: Sequence[Scalar] | None = None, **components: Any
    ) -> Self:
        """Add `qx`, `qy` or `qz` per unit length of a member, `over=(from, to)` or on all of it.

        Each is a number, the pair of its values at both ends of `over`, or a function of s.
        """
        index, ruler = self._member_names.find(member), None
        start, end = 0.0, self._members[index].stations[-1]
        if over is not None:
            ruler = self._ruler(member)[1]
            start, end = ruler.stretch(over)
        loads = []
        values: list[Scalar] = []
        for freedom, given in self._by_freedom(components, _LINE_LOADS).items():
            law = load_law(given, _LINE_LOADS[freedom])
            loads.append(LineLoad(Place(index, start), Place(index, end), freedom, law))
            values.extend(scalars_of(law, start, end))
        self._line_loads += loads
        self._note(*values)
        return self._mark(index, ruler, [start, end]) if ruler else self

    def imposed(self, member: Name, *, strain: Scalar = 0, curvature: Scalar = 0) -> Self:
        """Add a deformation that needs no force, as from heating or a lack of fit.

        A positive `strain` lengthens the member. A positive `curvature` bends it as a positive
        moment would.
        """
        if "ux" not in self._kind.freedoms and number(strain, "strain") != 0:
            raise ModelError(f"A {self._kind.name} carries no axial force. Impose a curvature.")
        return self._impose(member, strain, curvature)

    def solve(self, method: str = "stiffness") -> NetworkResult:
        """Solve by the "stiffness" method or the "force" method."""
        return NetworkResult(self._solve(self._structure(), method), self)

    def _add_beam(
        self,
        name: Name,
        start: Name,
        end: Name,
        given: Mapping[str, Any],
        hinges: object,
        up: object = None,
    ) -> Self:
        laws = {}
        for key, law in given.items():
            if law is not None:
                laws[key] = stiffness_law(law, key)
            elif key in ("EI", "GK"):
                raise ModelError(f"Member {name!r} has no default stiffness: give {key}.")
        hinged = False, False
        if type(hinges) is not tuple or hinges:
            listed = hinges if isinstance(hinges, list | tuple | set) else [hinges]
            ends = [one_of("hinge", each, ("start", "end")) for each in listed]
            hinged = "start" in ends, "end" in ends
        return self._add_member(name, start, end, laws, hinged, up)

    def _ruler(self, member: Name) -> tuple[int, Ruler]:
        index = self._member_names.find(member)
        return index, Ruler.of(self._members[index].stations, f"member {member!r}")

    def _mark(self, index: int, ruler: Ruler, positions: Sequence[Scalar], *values: Scalar) -> Self:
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
