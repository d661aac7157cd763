"""Arrows, couples, dimensions, labels and shaded areas."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from ..core.errors import ModelError, one_of
from ..core.scalars import Array
from .ink import Ink
from .room import PEN_UP
from .style import COLORS

Point = Sequence[float] | Array
SIDES = {
    "above": (0, 1),
    "below": (0, -1),
    "left": (-1, 0),
    "right": (1, 0),
    "center": (0, 0),
}


def turned(vertices: Any, direction: Any) -> Array:
    """Vertices turned so that their x axis lies along a unit direction."""
    x, y = direction
    return np.asarray(vertices, float) @ np.array([[x, y], [-y, x]])


def heading(direction: Any) -> Array:
    size = np.hypot(*direction)
    if not size > 0:
        raise ModelError(f"A direction cannot be {direction!r}. Give one such as (0, -1).")
    return np.asarray(direction, float) / size


def head(direction: Any, size: float = 8) -> Array:
    """An arrowhead with its tip at the origin."""
    return turned([(0, 0), (-size, 0.34 * size), (-size, -0.34 * size), (0, 0)], direction)


def arrow(
    ax: Axes,
    at: Point,
    direction: Point,
    text: str = "",
    *,
    color: str = "load",
    length: float = 34,
    gap: float = 2,
    shift: Point = (0, 0),
    pull: bool = False,
) -> None:
    """A force that pushes on a point, or pulls on it. `length`, `gap` and `shift` are in points."""
    ink, along, color = Ink.on(ax), heading(direction), COLORS.get(color, color)
    tip = along * (gap + length if pull else -gap) + shift
    tail = tip - along * length
    ink.stroke(at, [tail, tip - 6 * along], color, 1.8)
    ink.stroke(at, tip + head(along), color, 0.6, fill=color)
    if text and abs(along[1]) < 0.1:  # over a level arrow, which keeps a drawing narrow
        outward = along if pull else -along
        ink.label(
            at, text, (0, 1), (tip + tail) / 2 + outward * max(0, 3 * len(text) - length / 2), color
        )
    elif text:
        ink.label(at, text, along if pull else -along, tip if pull else tail, color)


def couple(
    ax: Axes,
    at: Point,
    sense: float,
    text: str = "",
    *,
    color: str = "load",
    radius: float = 15,
    side: str = "above",
) -> None:
    """A couple about a point: anticlockwise if `sense` is positive. Its arc lies on `side`."""
    ink, color = Ink.on(ax), COLORS.get(color, color)
    toward = SIDES[one_of("side", side, list(SIDES)[:4])]
    angles = np.sign(sense) * np.linspace(-1.3, 1.4, 20)
    arc = turned(radius * np.column_stack([np.cos(angles), np.sin(angles)]), toward)
    ink.stroke(at, arc[:-2], color, 1.8)
    ink.stroke(at, arc[-1] + head(heading(arc[-1] - arc[-5])), color, 0.6, fill=color)
    if text:
        ink.label(at, text, toward, radius * np.array(toward), color)


def dimension(ax: Axes, start: Point, end: Point, text: str, *, offset: float = -30) -> None:
    """A dimension line, `offset` points to the left of the way from `start` to `end`."""
    ink, color = Ink.on(ax), COLORS["muted"]
    along = heading(np.subtract(end, start))
    tick = [(0, offset - 4), (0, offset + 4), PEN_UP, (-2.5, offset - 2.5), (2.5, offset + 2.5)]
    shift = turned((0, offset), along)
    ink.stroke([start, end], shift, color, 0.7)
    for point in (start, end):
        ink.stroke(point, turned(tick, along), color, 0.8)
    outward = turned((0, np.copysign(1, offset)), along)
    ink.label(np.add(start, end) / 2, text, outward, shift, color, size=9.5, optional=True)


def label(ax: Axes, at: Point, text: str, side: str = "above", *, color: str = "structure") -> None:
    """Words "above", "below", "left", "right" or at the "center" of a point.

    They move a little if they would cover a line or another label.
    """
    text = re.sub(r"^-(?=\d)", "−", re.sub(r"^-(?=0\.0*( |$))", "", text))
    Ink.on(ax).label(at, text, SIDES[one_of("side", side, SIDES)], color=COLORS.get(color, color))


def area(ax: Axes, x: Any, y: Any, *, color: str = "moment") -> None:
    """A curve, with the area between it and the x axis shaded."""
    color, x, y = COLORS.get(color, color), np.asarray(x, float), np.asarray(y, float)
    outline = np.column_stack([np.r_[x[0], x, x[-1]], np.r_[0, y, 0]])
    ax.plot(*outline.T, color=color, linewidth=1.8, solid_joinstyle="round")
    shade(ax, outline, color)
    Ink.on(ax).stroke(outline[[0, -1]], width=1.0)


def shade(ax: Axes, outline: Array, color: str) -> None:
    Ink.on(ax).stroke(outline, width=0, fill=to_rgba(color, 0.16), solid=False)
