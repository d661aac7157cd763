"""One diagram along a straight axis."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..core.curve import Curve
from ..core.scalars import Scalar, has_symbols, shadow
from . import marks
from .figure import figure_of, given_or_new
from .ink import Ink
from .sketch import MARGIN
from .style import COLORS, QUANTITIES, literal, unit, written
from .supports import circle

MOST_LABELS = 14


def plot_diagram(
    curve: Curve,
    name: str,
    ax: Any,
    influence_at: Scalar = None,
    axis: str = "x",
    bottom: bool = True,
) -> Figure:
    """`influence_at` makes it an influence line. Only the `bottom` panel names the x axis."""
    quantity, influence = QUANTITIES[name], influence_at is not None
    peaks = curve.peaks()
    alt = f"{quantity.title} {'influence line' if influence else 'diagram'}."
    ax = given_or_new(ax, height=2.2, alt=alt)
    color = COLORS["influence" if influence else quantity.color]
    x, y = curve.outline()
    marks.area(ax, x, y, color=color)

    down = name.endswith("moment") and not influence
    ink = Ink.on(ax)
    peaks = sorted(peaks, key=lambda peak: -abs(shadow(peak.value)))[:MOST_LABELS]
    for rank, (at, value) in enumerate(peak for peak in peaks if peak.value != 0):
        point = shadow(at), shadow(value)
        ink.stroke(point, circle(1.8), color, fill=color, solid=False)
        toward = (0, np.sign(point[1]) * (-1 if down else 1))
        ink.label(
            point, written(value, quantity.unit, False), toward, color=color, optional=rank > 1
        )

    symbolic = curve.symbolic
    units, factor = unit(quantity.unit + "/{force}" * influence)
    if influence:
        lever = unit("{length}")[0]
        units = {"moment": lever, "torque": lever, "deflection": units, "twist": units}.get(
            name, ""
        )
        title = f"{quantity.title} at\n{axis} = {written(influence_at, '{length}')}"
        second = "per unit load" if symbolic or not units else f"[{literal(units)}]"
    else:
        title = f"{quantity.title} {quantity.symbol}"
        second = "" if symbolic else f"[{literal(units)}]"
    ax.set_ylabel(
        "\n".join(filter(None, [title, second, "tension side" * down])), color=color, size=9.5
    )
    ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 2.5, 5, 10]))
    ax.yaxis.set_major_formatter(
        FuncFormatter(lambda v, _: f"{v * factor + 0:.6g}".replace("-", "−"))
    )
    if symbolic:
        ax.set_yticks([0])
    ax.yaxis.set_inverted(down)
    ax.margins(MARGIN, 0.33)
    _label_x(ax, curve, "Position of the unit load" if influence else axis, bottom)
    return figure_of(ax)


def _label_x(ax: Axes, curve: Curve, words: str, bottom: bool) -> None:
    symbolic = has_symbols(curve.breaks[-1])
    if symbolic:
        ax.set_xticks(shadow(curve.breaks), [written(x) for x in curve.breaks])
    ax.xaxis.set_tick_params(labelbottom=bottom)
    if bottom:
        ax.set_xlabel(words if symbolic else f"{words} [{literal(unit('{length}')[0])}]")
