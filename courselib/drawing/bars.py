"""The forces in a truss: colour for the sign, width for the size."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from ..core.records import Structure
from ..core.scalars import Array, has_symbols, shadow, tidy
from .figure import given_or_new, is_narrow, kept_scale
from .geometry import Geometry, View
from .ink import Ink
from .sketch import describe, draw_loads, draw_names, draw_skeleton, finish, page_for
from .style import COLORS, literal, unit, written

TAGGED = 45  # with more bars than this, only the greatest tension and compression get a value


def draw_bar_forces(ax: Axes, geometry: Geometry, forces: Array, loaded: bool = True) -> Figure:
    forces = tidy(forces)
    values = shadow(forces)
    largest = np.abs(values).max()
    signs = np.where(np.abs(values) > 1e-9 * largest, np.sign(values), 0).astype(int)
    names = np.array(["muted", "tension", "compression"])[signs]
    palette = np.array([to_rgb(COLORS[name]) for name in ("muted", "tension", "compression")])
    widest = float(np.clip(45 / np.sqrt(len(values)), 1.5, 6))
    widths = (np.abs(values) * kept_scale(ax, "bars", widest, largest)).clip(max=1.7 * widest)
    nearness = geometry.nearness()
    order = np.argsort(nearness, kind="stable")
    colors = 1 - (1 - palette[signs]) * (0.55 + 0.45 * nearness[:, None])  # far bars are paler
    bars = LineCollection(
        list(geometry.points[geometry.ends][order]),
        colors=colors[order],
        linewidths=(widest / 6 + widths)[order],
        capstyle="round",
        zorder=4,
    )
    ax.add_collection(bars, autolim=False)
    sides = draw_skeleton(ax, geometry, width=0.1)
    if loaded:
        draw_loads(ax, geometry, sides)

    ranked = np.argsort(-np.abs(values).round(9), kind="stable")
    crowded = len(values) > TAGGED / (1 + 2 * geometry.is_spatial)
    for bar in dict.fromkeys([values.argmax(), values.argmin()]) if crowded else ranked:
        if signs[bar] or (loaded and not crowded):
            words = written(forces[bar] * abs(int(signs[bar])), "{force}", named=False)
            Ink.on(ax).tag(geometry.points[geometry.ends[bar]], words, COLORS[names[bar]])
    draw_names(ax, geometry, optional=True)
    units = "" if any(map(has_symbols, forces)) else f" [{literal(unit('{force}')[0])}]"
    title = f"Bar forces{units}" if loaded else "Self-stress"
    gap = "\n" if is_narrow(ax) else " "
    ax.set_title(f"{title}:{gap}tension blue, compression orange", size=10)
    return finish(ax, geometry)


def plot_self_stress(structure: Structure, forces: Array, ax: Any, view: View) -> Figure:
    geometry = Geometry(structure, view)
    alt = f"A state of self-stress of {describe(structure)}."
    return draw_bar_forces(given_or_new(ax, **page_for(geometry), alt=alt), geometry, forces, False)
