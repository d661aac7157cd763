"""Frames in the plane and in space, and grillages."""

from collections.abc import Sequence
from typing import Self

from ..core.kinds import FRAME, GRILLAGE, SPACE_FRAME
from ..core.scalars import Function, Scalar
from .framework import Framework
from .network import Name, PlaneNodes, SpaceNodes


class Frame(Framework, PlaneNodes):
    """A frame in the x-y plane, with y up. Loads and results are in global components.

    >>> frame = Frame().node("A", 0, 0).node("B", 0, 4).member("AB", "A", "B", EI=2e4)
    >>> frame.support("A", "fixed").load("B", fx=15).solve().displacement("B")
    The displacement of B: ux = 0.016, uy = 0, rz = -0.006
    """

    _kind = FRAME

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
        if others:
            self._refuse(others, "A member has EI, EA, GAs and hinges.")
        return self._add_beam(name, start, end, {"EI": EI, "EA": EA, "GAs": GAs}, hinges)


class Grillage(Framework, PlaneNodes):
    """A grid of beams in the x-y plane, loaded across it, with z up.

    A node has the freedoms `uz`, `rx` and `ry`.

    >>> grid = Grillage().node("A", 0, 0).node("B", 2, 0).member("AB", "A", "B", EI=8, GK=4)
    >>> grid.support("A", "fixed").load("B", fz=-3, mx=1).solve().displacement("B")
    The displacement of B: uz = -1, rx = 0.5, ry = 0.75
    """

    _kind = GRILLAGE

    def member(
        self,
        name: Name,
        start: Name,
        end: Name,
        *,
        EI: Scalar | Function | None = None,
        GK: Scalar | Function | None = None,
        GAs: Scalar | Function | None = None,
        hinges: Sequence[str] = (),
        **others: Scalar,
    ) -> Self:
        """Join two nodes. `EI` and the torsional stiffness `GK` are required.

        `hinges` lists the ends that carry no bending moment. They still carry torque.
        """
        if others:
            self._refuse(others, "A member has EI, GK, GAs and hinges.")
        return self._add_beam(name, start, end, {"EI": EI, "GK": GK, "GAs": GAs}, hinges)


class SpaceFrame(Framework, SpaceNodes):
    """A frame in space, with six freedoms to a node. Drawings take z as up."""

    _kind = SPACE_FRAME

    def member(
        self,
        name: Name,
        start: Name,
        end: Name,
        *,
        EI: Scalar | Function | None = None,
        GK: Scalar | Function | None = None,
        EA: Scalar | Function | None = None,
        GAs: Scalar | Function | None = None,
        EI_lateral: Scalar | Function | None = None,
        GAs_lateral: Scalar | Function | None = None,
        up: Sequence[Scalar] | None = None,
        hinges: Sequence[str] = (),
        **others: Scalar,
    ) -> Self:
        """Join two nodes. `EI` and `GK` are required; without `EA` the member is inextensible.

        The local x runs from start to end, and the local z lies towards `up`. By default that
        is the global z, or the global x for a vertical member. `EI` and `GAs` resist deflection
        along the local z, and along the local y too unless `EI_lateral` or `GAs_lateral` is
        given. `hinges` lists the ends that carry neither bending moment, but still a torque.
        """
        self._refuse(
            others, "A member has EI, GK, EA, GAs, EI_lateral, GAs_lateral, up and hinges."
        )
        given = {"EI": EI, "GK": GK, "EA": EA, "GAs": GAs}
        given["EI_lateral"] = EI if EI_lateral is None else EI_lateral
        given["GAs_lateral"] = GAs if GAs_lateral is None else GAs_lateral
        return self._add_beam(name, start, end, given, hinges, up)
