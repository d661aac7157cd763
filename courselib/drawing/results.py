"""The figures of a solved beam and of a solved frame."""

from collections.abc import Callable, Sequence
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core.curve import Curve
from ..core.errors import ModelError, one_of
from ..core.records import Structure
from ..core.scalars import Array, positive, shadow
from .diagrams import plot_diagram
from .figure import figure_of, given_or_new, panels
from .geometry import Geometry
from .ink import Ink
from .marks import shade
from .room import PEN_UP
from .sketch import describe, draw_names, draw_skeleton, finish, page_for, plot_structure
from .style import COLORS, QUANTITIES, literal, unit, written

Show = str | Sequence[str] | None

# The first scale used on an axes stays, so that a lab's frames, or two results, compare.
_scales: WeakKeyDictionary[Axes, dict[str, float]] = WeakKeyDictionary()


def _choose(
    show: Show, ax: Any, offered: Sequence[str], usual: Sequence[str]
) -> tuple[list[str], list[Axes]]:
    """What to draw, and the axes given for it, if any."""
    several = isinstance(ax, list | tuple | np.ndarray)
    axes = (
        [] if ax is None else [given_or_new(each) for each in (np.ravel(ax) if several else [ax])]
    )
    if show is None:
        show = ["moment"] if len(axes) == 1 else usual
    listed = show if isinstance(show, list | tuple) and show else [show]
    names = [one_of("thing to show", name, offered) for name in listed]
    if axes and len(axes) != len(names):
        raise ModelError(
            f"{len(axes)} axes cannot show {names}. Give one axes for each name in show."
        )
    return names, axes


def plot_beam(
    structure: Structure, reactions: Array, curve: Callable[[str], Curve], show: Show, ax: Any
) -> Figure:
    usual = ("reactions", "shear", "moment", "deflection")
    names, axes = _choose(show, ax, (*usual, "slope"), usual)
    if not axes:
        heights = [1.7 if name == "reactions" else 1.25 for name in names]
        alt = f"The {', '.join(names)} of {describe(structure)}."
        axes = list(
            np.ravel(panels(len(names), heights=heights, height=sum(heights) + 0.6, alt=alt))
        )
    for name, each in zip(names, axes, strict=True):
        if name == "reactions":
            plot_structure(structure, each, dimensions=False, reactions=reactions)
        else:
            plot_diagram(curve(name), name, each, bottom=each is axes[-1])
    return figure_of(axes[0])


def plot_frame(
    structure: Structure,
    reactions: Array,
    curves: Callable[[str], list[Curve]],
    show: Show,
    ax: Any,
    magnify: float | None,
) -> Figure:
    usual = ("reactions", "moment", "deflection")
    names, axes = _choose(show, ax, (*usual, "axial", "shear"), usual)
    magnify = None if magnify is None else float(positive(magnify, "magnify"))
    geometry = Geometry(structure)
    if not axes:
        axes = _panels_for(names, geometry)
    for name, each in zip(names, axes, strict=True):
        if name == "reactions":
            plot_structure(structure, each, dimensions=False, reactions=reactions)
            each.set_title("Loads and reactions", size=10.5)
        elif name == "deflection":
            _draw_deformed(each, geometry, curves("ux"), curves("deflection"), magnify)
        else:
            _draw_on_members(each, geometry, curves(name), name)
    diagrams = [each for name, each in zip(names, axes, strict=True) if name != "reactions"]
    for each in diagrams:  # all to one scale
        each.update_datalim(np.vstack([other.dataLim.get_points() for other in diagrams]))
        each.margins(0)
    return figure_of(axes[0])


def _panels_for(names: list[str], geometry: Geometry) -> list[Axes]:
    """Diagrams go in pairs, unless the frame is wide. Reactions need a row to themselves."""
    wide = geometry.extent[0] > 2.2 * geometry.extent[1]
    rows: list[str] = []
    for letter, name in zip("ABCDEFGHIJ", names, strict=False):
        alone = wide or name == "reactions"
        if rows and len(rows[-1]) == 1 and not alone:
            rows[-1] += letter
        else:
            rows.append(letter * (1 + alone))
    full = page_for(geometry)["height"]
    heights = [full * (0.72 if len(set(row)) == 2 else 0.9) for row in rows]
    mosaic = ";".join(row.ljust(2, row[0]) for row in rows)
    alt = f"The {', '.join(names)} of {describe(geometry.structure)}."
    return list(np.ravel(panels(mosaic, heights=heights, height=sum(heights), alt=alt)))


def _scale(ax: Axes, name: str, wanted: float, largest: float) -> float:
    scales = _scales.setdefault(ax, {})
    if name not in scales and largest > 0:
        exponent = 10 ** np.floor(np.log10(wanted / largest))
        scales[name] = exponent * max(
            n for n in (1, 1.5, 2, 3, 4, 5, 8) if n * exponent <= 1.001 * wanted / largest
        )
    return scales.get(name, 1.0)


def _draw_on_members(ax: Axes, geometry: Geometry, curves: list[Curve], name: str) -> None:
    quantity = QUANTITIES[name]
    color, ink = COLORS[quantity.color], Ink.on(ax)
    outlines = [curve.outline(40) for curve in curves]
    largest = max(np.abs(y).max() for _, y in outlines)
    reach = min(0.2 * geometry.extent.max(), 0.33 * float(np.median(geometry.lengths)))
    scale = _scale(ax, name, reach, largest)
    sides = geometry.left * (-1 if name == "moment" else 1)
    parts, peaks = [], []
    for member, (s, y) in enumerate(outlines):
        if np.abs(y).max() <= 1e-9 * largest:
            continue
        base = geometry.on(member, s)
        outline = np.vstack([base[0], base + np.outer(y * scale, sides[member]), base[-1]])
        shade(ax, outline, color)
        parts += [outline, np.array([PEN_UP])]
        peaks += [(member, peak) for peak in curves[member].peaks() if peak.value != 0]
    line = np.vstack(parts or [geometry.points[:1]])
    ax.plot(*line.T, color=color, linewidth=1.5)
    draw_skeleton(ax, geometry)

    peaks.sort(key=lambda each: -abs(shadow(each[1].value)))
    seen = set()
    for rank, (member, (s, value)) in enumerate(peaks[:40]):
        foot, size = geometry.on(member, shadow(s)), shadow(value)
        words = written(value, quantity.unit, False)
        key = (words, *(foot / geometry.extent.max()).round(6))
        if key not in seen and abs(size) > 0.01 * largest:
            seen.add(key)
            tip = foot + sides[member] * size * scale
            ink.label(tip, words, sides[member] * np.sign(size), color=color, optional=rank > 0)
    symbolic = any(curve.symbolic for curve in curves)
    units = "" if symbolic else f" [{literal(unit(quantity.unit)[0])}]"
    title = ", ".join(filter(None, [f"{quantity.title} {quantity.symbol}{units}", quantity.sign]))
    ax.set_title(title, size=10.5, color=color)
    finish(ax, geometry, line[~np.isnan(line[:, 0])])


def _draw_deformed(
    ax: Axes, geometry: Geometry, along: list[Curve], across: list[Curve], magnify: float | None
) -> None:
    places, shifts = [], []
    for member, (u, v) in enumerate(zip(along, across, strict=True)):
        (s, stretch), (_, bend) = u.outline(24), v.outline(24)
        places += [geometry.on(member, s), np.array([PEN_UP])]
        shift = np.outer(stretch, geometry.along[member]) + np.outer(bend, geometry.left[member])
        shifts += [shift, np.zeros((1, 2))]
    place, shift = np.vstack(places), np.vstack(shifts)
    sizes, color = np.hypot(*shift.T), COLORS["deflection"]
    scale = magnify or _scale(ax, "deflection", 0.12 * geometry.extent.max(), sizes.max())
    shape = place + scale * shift
    draw_skeleton(ax, geometry, faint=True)
    ax.plot(*shape.T, color=color, linewidth=2.4, solid_capstyle="round", zorder=4)
    if any(curve.symbolic for curve in (*along, *across)):
        ax.set_title("Deformed shape, not to scale", size=10.5, color=color)
    else:
        largest = f"largest movement {written(sizes.max(), '{small}')}"
        ax.set_title(
            f"Deformed shape, magnified ×{written(scale)}\n{largest}", size=10.5, color=color
        )
    draw_names(ax, geometry, optional=True)
    finish(ax, geometry, shape[~np.isnan(shape[:, 0])])
