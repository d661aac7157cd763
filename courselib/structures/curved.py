"""A girder curved in plan: circular spans on pairs of bearings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ..core.errors import MechanismError, ModelError, check_limit, one_of
from ..core.laws import Law, load_law
from ..core.ruler import END_TOLERANCE, Ruler
from ..core.scalars import Function, is_exact, radians, text
from ..methods.arcs import Girder, LineLoad, PointLoad, Span
from ..methods.circular import Dislocation, GirderSolution, State, is_mechanism
from .curved_result import GirderResult, bearing_shares, optional_size, size, support_index
from .diagram import Diagram
from .drawable import Drawable
from .section import real

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class CurvedGirder(Drawable):
    """Circular spans that start at the origin along x and turn left, with z up.

    A support at each end of each span stops deflection and twist. A `closed` girder is a ring.
    Positions are distances s along the axis, and an `offset` is positive outward.

    >>> girder = CurvedGirder().span(radius=40, angle=0.75, EI=2e7, GK=8e6)
    >>> girder.point_load(12, fz=-300).solve().reaction(0)
    The reaction at s = 0: fz = 180, torque = -457.41
    """

    def __init__(self, closed: bool = False) -> None:
        if not isinstance(closed, bool | np.bool_):
            raise ModelError(f"closed must be True or False, not {closed!r}. Add spans with .span.")
        self._data = Girder(bool(closed))

    @property
    def length(self) -> float:
        """The length of the axis."""
        return self._data.length

    @property
    def supports(self) -> list[float]:
        """The position of each support. The end of a ring is its first support again."""
        return list(self._data.breaks[: -1 if self._data.closed else None])

    def span(
        self, radius: float, angle: float, *, EI: float | Function, GK: float | Function
    ) -> Self:
        """Add a span. A stiffness may be a function of the distance from this span's start."""
        data, radius = self._data, size(radius, "radius")
        if (angle := radians(real(angle, "angle"), "angle")) <= 0:
            raise ModelError(
                f"angle must be positive, not {text(angle)}: a girder turns left. Model a right "
                "turn from its other end, and a straight span with a very large radius."
            )
        length, end = radius * angle, data.length + radius * angle
        if not END_TOLERANCE * data.length < length < math.inf:
            raise ModelError(f"This span is {text(length)} long. Check its radius and its angle.")
        if data.closed and (total := data.angles.sum() + angle) > math.tau * (1 + END_TOLERANCE):
            raise ModelError(f"This span would turn the ring through {text(total)}, more than 2π.")
        span = Span(radius, angle, _stiffness(EI, "EI", length), _stiffness(GK, "GK", length))
        return self._change(spans=(*data.spans, span), breaks=(*data.breaks, end))

    def point_load(self, s: float, *, offset: float = 0, **force: float) -> Self:
        """Add a force `fz`, positive up, at the distance s and `offset` outside the axis."""
        at = _ruler(self._data).place(real(s, "s"), "s")
        load = PointLoad(at, real(_only("fz", force), "fz"), self._offset(offset, at, at))
        return self._change(point_loads=(*self._data.point_loads, load))

    def line_load(
        self, *, offset: float = 0, over: Sequence[float] | None = None, **force: Any
    ) -> Self:
        """Add `qz` per unit length of the axis: a number, a (start, end) pair or a function of s.

        With no `over` it covers the whole girder, spans that are added later included.
        """
        start, end = (real(each, "over") for each in _ruler(self._data).stretch(over))
        law = load_law(_only("qz", force), "qz")
        if isinstance(law, Law):
            (law := replace(law, check=real)).probe(start, end)
        else:
            law = real(law[0], "qz"), real(law[1], "qz")
        load = LineLoad(
            None if over is None else (start, end), law, self._offset(offset, start, end)
        )
        return self._change(line_loads=(*self._data.line_loads, load))

    def solve(self) -> GirderResult:
        """Solve by the three-moment equations, with the torque of each span from Menabrea."""
        return GirderResult(GirderSolution(_standing(self._data)))

    def influence(
        self,
        quantity: str,
        at: float,
        *,
        offset: float = 0,
        side: str = "right",
        spacing: float | None = None,
    ) -> Diagram:
        """One quantity at one place, as a unit *downward* force travels along at `offset`.

        It is "shear", "moment", "torque", "deflection" or "twist"; or at a support "reaction",
        or the force on its "inner" or "outer" bearing, given their `spacing`. `side` picks a
        side of a support. The girder's own loads play no part.
        """
        at_support = ("reaction", "inner", "outer")
        one_of("quantity", quantity, (*State._fields, "deflection", "twist", *at_support))
        one_of("side", side, ("left", "right"))
        bare = replace(_standing(self._data), point_loads=(), line_loads=())
        at, offset = _ruler(bare).place(real(at, "at"), "at"), self._offset(offset, 0, bare.length)

        # By reciprocity, the line is the deflected shape under one action at that place.
        cuts = []
        if quantity in State._fields:
            cuts = [Dislocation(at, side, np.eye(3)[State._fields.index(quantity)])]
        elif quantity in at_support:
            index, last = support_index(bare, at), len(bare.spans)
            share = (
                (1, 0)
                if quantity == "reaction"
                else bearing_shares(spacing)[int(quantity == "outer")]
            )
            jump = np.array([share[0], 0, -share[1]])
            if index < last or bare.closed:
                cuts.append(Dislocation(bare.breaks[index % last], "right", jump))
            if index > 0 or bare.closed:
                cuts.append(Dislocation(bare.breaks[index or last], "left", -jump))
        elif quantity == "deflection":
            bare = replace(bare, point_loads=(PointLoad(at, -1, 0),))
        else:  # two opposite forces make the couple
            bare = replace(bare, point_loads=(PointLoad(at, 1, 1), PointLoad(at, -1, 0)))
        return Diagram(GirderSolution(bare, cuts).curve("deflection", offset), quantity, at, "s")

    def plot(self, ax: Any = None, *, spacing: float | None = None, view: Any = None) -> "Figure":
        """Draw the deck on bearings `spacing` apart, from `view=(azimuth, elevation)`."""
        from ..drawing.deck import plot_girder

        _ruler(self._data)
        return plot_girder(self._data, ax, optional_size(spacing, "spacing"), view)

    def _offset(self, value: float, start: float, end: float) -> float:
        data, offset = self._data, real(value, "offset")
        under = (np.array(data.breaks[1:]) >= start) & (np.array(data.breaks[:-1]) <= end)
        if offset < -(radius := data.radii[under].max()) * (1 + END_TOLERANCE):
            raise ModelError(
                f"offset = {text(offset)} is beyond the centre of the curve, whose radius is "
                f"{text(radius)}. Measure it from the axis, positive outward."
            )
        return offset

    def _change(self, **changes: Any) -> Self:
        data = replace(self._data, **changes)
        count = len(data.spans) + len(data.point_loads) + len(data.line_loads)
        check_limit("spans and loads of a girder", count, "Merge some loads into one function.")
        self._data = data
        return self

    def __repr__(self) -> str:
        return f"<CurvedGirder of length {self.length:.6g}, on {len(self.supports)} supports>"


def _only(name: str, given: Mapping[str, Any]) -> Any:
    if not given:
        raise ModelError(f"This load has no value. Give {name}.")
    for key in given:
        one_of("component", key, [name])
    return given[name]


def _stiffness(value: Any, name: str, length: float) -> float | Law:
    if not callable(value) or is_exact(value):
        return size(value, name)
    (law := Law(value, name, size)).probe(0.0, length)
    return law


def _ruler(girder: Girder) -> Ruler:
    if not girder.spans:
        raise ModelError("This girder has no span yet. Add one with .span(radius, angle, …).")
    return Ruler.of(girder.breaks, "the girder")


def _standing(girder: Girder) -> Girder:
    """The girder, if it is complete and can carry any load."""
    _ruler(girder)
    if girder.closed:
        total, gap = girder.angles.sum(), np.linalg.norm(girder.at(np.array([girder.length]))[0])
        if max(abs(total / math.tau - 1), gap / girder.length) > END_TOLERANCE:
            raise ModelError(
                f"This ring does not close: its spans turn through {text(total)}, and end "
                f"{gap:.3g} from its start. The angles must add up to 2π, and the radii bring "
                "the axis back to the origin. Or leave out closed=True."
            )
    if is_mechanism(girder):

        def drawing(ax: Any) -> "Figure":
            from ..drawing.deck import plot_tipping

            return plot_tipping(girder, ax)

        slopes = girder.at(np.array(girder.breaks))[1][:, 0].round().tolist()
        raise MechanismError(
            "This girder is a mechanism: all its bearings are on one line, and it can swing about "
            "that line. Add a support, or make a span that is not a half or a full circle.",
            {f"s = {s:.6g}": {"slope": v} for s, v in zip(girder.breaks, slopes, strict=True)},
            drawing,
        )
    return girder
