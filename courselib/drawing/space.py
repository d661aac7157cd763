"""What only a drawing in space needs: a floor, the axes, and arrows that slant."""

from collections.abc import Mapping
from itertools import product

import numpy as np
from matplotlib.axes import Axes

from ..core.scalars import Array, Scalar, has_symbols, shadow
from . import marks
from .ink import Ink
from .style import COLORS, written


def draw_floor(ax: Axes, space: Array, page: Array) -> Array:
    """A slab under these points, with the global axes at its corner. Return its corners."""
    low, high = space.min(axis=0), space.max(axis=0)
    margin = 0.06 * (high - low).max()
    xs, ys = zip(low[:2] - margin, high[:2] + margin, strict=True)
    corners = np.array([(x, y, low[2]) for x, y in product(xs, ys)])[[0, 1, 3, 2]] @ page
    ax.fill(*corners.T, facecolor="#F0F3F6", edgecolor="#DDE3E9", zorder=0)
    ink, origin, color = Ink.on(ax), corners[corners[:, 0].argmin()], COLORS["muted"]
    shift = np.array([-26, 0])
    for name, image in zip("xyz", page, strict=True):
        if np.hypot(*image) > 0.15:
            tip = shift + 19 * image
            ink.stroke(origin, [shift, tip], color, 0.8)
            ink.stroke(origin, tip + marks.head(marks.heading(image), 4), color, 0.5, fill=color)
            ink.label(origin, name, marks.heading(image), tip, color, size=8.5)
    return corners


def draw_vectors(
    ax: Axes,
    at: Array,
    components: Mapping[str, Scalar],
    page: Array,
    taken: Array,
    labelled: bool = True,
    color: str = "load",
    gap: float = 2,
) -> None:
    """A resultant force, and a resultant couple as a double arrow. Symbols stay components."""
    for sort, unit in (("u", "{force}"), ("r", "{force}·{length}")):
        values = [components.get(sort + axis, 0) for axis in "xyz"]
        vector = np.array([shadow(value) for value in values])
        arrows = [(vector, np.linalg.norm(vector))]
        if any(map(has_symbols, values)):
            arrows = [
                (v, size * int(np.sign(v.sum())))
                for v, size in zip(np.diag(vector), values, strict=True)
            ]
        for direction, size in (arrow for arrow in arrows if arrow[0].any()):
            image = direction / np.linalg.norm(direction) @ page
            heading = marks.heading(image) if np.hypot(*image) > 1e-6 else np.array([0.6, 0.8])
            behind, ahead = (taken @ -heading).max(initial=0), (taken @ heading).max(initial=0)
            pull, length = bool(behind > 0.7 and ahead < behind), 18 + 16 * np.hypot(*image)
            text = written(size, unit) * labelled
            marks.arrow(ax, at, heading, text, color=color, length=length, gap=gap, pull=pull)
            if sort == "r":
                inner = gap + (0 if pull else 7)
                marks.arrow(ax, at, heading, color=color, length=length - 7, gap=inner, pull=pull)
            taken = np.vstack([taken, heading if pull else -heading])
