"""Diagrams drawn on the members themselves, and the deformed shape."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from ..core.curve import Curve
from ..core.fields import Field
from ..core.scalars import Array, has_symbols, shadow, tidy
from .figure import kept_scale
from .geometry import Geometry
from .ink import Ink
from .marks import heading, shade
from .room import PEN_UP
from .sketch import draw_names, draw_skeleton, finish
from .style import COLORS, QUANTITIES, literal, unit, written

MOST_LABELS = 40


def _curves(geometry: Geometry, field: Field) -> list[Curve]:
    return [Curve.of(field, i, i, "a member") for i in range(len(geometry.ends))]


def _side(geometry: Geometry, name: str) -> Array:
    """The image of the local axis across which each member's diagram is drawn."""
    upright = geometry.is_spatial and not name.startswith("lateral")
    return geometry.axes[:, 2 if upright else 1]


def diagram_title(name: str, symbolic: bool = False) -> str:
    quantity = QUANTITIES[name]
    units = "" if symbolic else f" [{literal(unit(quantity.unit)[0])}]"
    return ", ".join(
        filter(None, [f"{quantity.title} {quantity.symbol}".strip() + units, quantity.sign])
    )


def draw_on_members(ax: Axes, geometry: Geometry, field: Field, name: str) -> None:
    quantity, curves = QUANTITIES[name], _curves(geometry, field)
    color, ink = COLORS[quantity.color], Ink.on(ax)
    outlines = [curve.outline(40 if len(curves) < 30 else 12) for curve in curves]
    sizes = np.array([np.abs(y).max() for _, y in outlines])
    largest = sizes.max()
    reach = (
        0.14 * geometry.size
        if geometry.is_spatial
        else min(0.2 * geometry.size, 0.42 * float(np.percentile(geometry.lengths, 15)))
    )
    scale = kept_scale(ax, name, reach, largest)
    sides = _side(geometry, name) * (-1 if name.endswith("moment") else 1)
    parts = []
    for member in np.flatnonzero(sizes > 1e-9 * largest).tolist():
        s, y = outlines[member]
        base = geometry.on(member, s)
        outline = np.vstack([base[0], base + np.outer(y * scale, sides[member]), base[-1]])
        shade(ax, outline, color)
        parts += [outline, np.array([PEN_UP])]
    line = np.vstack(parts or [geometry.points[:1]])
    ax.plot(*line.T, color=color, linewidth=1.5 if len(curves) < 30 else 0.9)
    draw_skeleton(ax, geometry)

    most = MOST_LABELS if len(curves) < 16 else 5 if geometry.is_spatial else 10
    strongest = np.argsort(-sizes.round(9), kind="stable")[:most]
    peaks = [(member, peak) for member in strongest for peak in curves[member].peaks()]
    peaks.sort(key=lambda each: -round(abs(shadow(each[1].value)), 9))
    seen: list[tuple[str, Array]] = []
    for member, (s, value) in peaks:
        foot, size = geometry.on(member, shadow(s)), shadow(value)
        words = written(value, quantity.unit, False)
        said = any(w == words and np.hypot(*(foot - at)) < 0.3 * geometry.size for w, at in seen)
        if not said and abs(size) > 0.01 * largest and len(seen) < most:
            out = sides[member] * size
            toward = heading(out) if out.any() else (0, 1)
            ink.label(foot + out * scale, words, toward, color=color, optional=bool(seen))
            seen.append((words, foot))
    draw_names(ax, geometry, optional=True)
    ax.set_title(
        diagram_title(name, any(curve.symbolic for curve in curves)), size=10.5, color=color
    )
    finish(ax, geometry, line[~np.isnan(line[:, 0])])


def draw_deformed(
    ax: Axes,
    geometry: Geometry,
    displacements: Array,
    fields: Mapping[str, Field],
    magnify: float | None,
) -> None:
    if geometry.is_truss:  # bars stay straight
        moves = geometry.translations(displacements)
        place, shift = geometry.wires(), np.nan_to_num(geometry.wires(moves @ geometry.page))
        largest = np.linalg.norm(moves, axis=1).max()
        symbolic = any(map(has_symbols, tidy(displacements).flat))
    else:
        place, shift, largest, symbolic = _bent(geometry, fields)
    color = COLORS["deflection"]
    scale = magnify or kept_scale(ax, "deflection", 0.1 * geometry.size, largest)
    shape = place + scale * shift
    draw_skeleton(ax, geometry, faint=True)
    width = float(np.clip(12 / np.sqrt(len(geometry.ends)), 0.4, 2.4))
    ax.plot(*shape.T, color=color, linewidth=width, solid_capstyle="round", zorder=4)
    ax.set_title(deformed_title(None if symbolic else scale, largest), size=10.5, color=color)
    draw_names(ax, geometry, optional=True)
    finish(ax, geometry, shape[~np.isnan(shape[:, 0])])


def deformed_title(scale: float | None, largest: float) -> str:
    if scale is None:
        return "Deformed shape, not to scale"
    movement = written(largest, "{small}")
    return f"Deformed shape, magnified ×{written(scale)}\nlargest movement {movement}"


def _bent(geometry: Geometry, fields: Mapping[str, Field]) -> tuple[Array, Array, float, bool]:
    """Points along the members, the images of their displacements, and the largest of those."""
    names = [name for name in ("ux", "deflection", "lateral_deflection") if name in fields]
    images = np.stack([geometry.axes[:, 0] if n == "ux" else _side(geometry, n) for n in names], 1)
    places, shifts, largest, symbolic = [], [], 0.0, False
    for member, curves in enumerate(
        zip(*(_curves(geometry, fields[n]) for n in names), strict=True)
    ):
        s, local = zip(
            *(curve.outline(20 if len(images) < 30 else 6) for curve in curves), strict=True
        )
        places += [geometry.on(member, s[0]), np.array([PEN_UP])]
        shifts += [np.transpose(local) @ images[member], np.zeros((1, 2))]
        largest = max(largest, np.linalg.norm(local, axis=0).max())
        symbolic = symbolic or any(curve.symbolic for curve in curves)
    return np.vstack(places), np.vstack(shifts), largest, symbolic
