"""Trusses: bars pinned at their ends, and loaded at their nodes."""

from typing import TYPE_CHECKING, Any, NoReturn, Self

from ..core.errors import ModelError
from ..core.kinds import SPACE_TRUSS, TRUSS
from ..core.laws import stiffness_law
from ..core.records import Structure
from ..core.scalars import Array, Function, Scalar, number, tidy
from ..methods.assembly import Assembly
from ..methods.mechanisms import self_stresses
from .drawable import Drawable
from .network import Name, Network, PlaneNodes, SpaceNodes
from .network_result import NetworkResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class TrussResult(NetworkResult):
    """A solved truss."""

    @property
    def forces(self) -> dict[Name, Scalar]:
        """The force in every bar, by name, tension positive."""
        values = tidy(self._solution.member_stresses[:, 0]).tolist()
        return dict(zip(self._member_names, values, strict=True))


class SelfStress(Drawable):
    """Bar forces that balance each other with no load. `forces` holds them by name."""

    def __init__(self, structure: Structure, names: list[Name], forces: Array) -> None:
        self._structure, self._forces = structure, tidy(forces)
        self.forces = dict(zip(names, self._forces.tolist(), strict=True))

    def plot(self, ax: Any = None, *, view: tuple[float, float] | None = None) -> "Figure":
        """Draw the bar forces, and return the figure."""
        from ..drawing.bars import plot_self_stress

        return plot_self_stress(self._structure, self._forces, ax, view)

    def __repr__(self) -> str:
        stressed = [str(name) for name, force in self.forces.items() if force != 0]
        return (
            f"A state of self-stress in {', '.join(stressed[:12])}{', …' * (len(stressed) > 12)}."
        )


class Bars(Network):
    def member(
        self,
        name: Name,
        start: Name,
        end: Name,
        *,
        EA: Scalar | Function | None = None,
        **others: Any,
    ) -> Self:
        """Join two nodes with a bar of axial stiffness `EA`."""
        if others:
            self._refuse(others, "A bar has only EA: for members that bend, use a frame.")
        if EA is None:
            raise ModelError(f"Bar {name!r} has no default stiffness: give EA.")
        return self._add_member(name, start, end, {"EA": stiffness_law(EA, "EA")}, (True, True))

    def imposed(self, member: Name, *, strain: Scalar = 0, curvature: Scalar = 0) -> Self:
        """Add a strain that needs no force: α ΔT for heating, or e/L for a bar too long by e."""
        if number(curvature, "curvature") != 0:
            raise ModelError("A bar stays straight, so it takes no curvature. Use a frame.")
        return self._impose(member, strain, 0)

    def point_load(self, *_: Any, **__: Any) -> NoReturn:
        """Refused: a truss is loaded at its nodes."""
        raise ModelError("A truss is loaded only at its nodes. Use load, or a frame with hinges.")

    line_load = point_load

    def solve(self, method: str = "stiffness") -> TrussResult:
        """Solve by the "stiffness" method or the "force" method."""
        return TrussResult(self._solve(self._structure(), method), self)

    def self_stresses(self) -> list[SelfStress]:
        """Independent states of self-stress, each with a force of 1 in one redundant."""
        structure, names = self._whole(self._structure()), list(self._member_names)
        states = self_stresses(Assembly(structure))[: len(names)]
        return [SelfStress(structure, names, forces) for forces in states.T]


class Truss(Bars, PlaneNodes):
    """A truss in the x-y plane, with y up.

    >>> truss = Truss().node("A", 0, 0).node("B", 4, 0).node("C", 0, 3)
    >>> truss = truss.member("AB", "A", "B", EA=1e5).member("CB", "C", "B", EA=1e5)
    >>> forces = truss.support("A", "pin").support("C", "pin").load("B", fy=-30).solve().forces
    >>> round(forces["AB"]), round(forces["CB"])
    (-40, 50)
    """

    _kind = TRUSS


class SpaceTruss(Bars, SpaceNodes):
    """A truss in space. Drawings take z as up, and a "roller" holds `uz`."""

    _kind = SPACE_TRUSS
