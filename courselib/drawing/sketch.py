"""The drawing of a structure: members, supports, hinges, loads, names and dimensions."""

from collections import defaultdict
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core.records import Structure
from ..core.scalars import Array, Scalar, algebra, shadow, tidy
from . import marks
from .figure import figure_of, given_or_new, is_narrow
from .geometry import Geometry, View
from .ink import Ink, frame_drawing
from .loads import LABELLED, draw_forces, draw_line_loads, draw_reactions, worth_a_label
from .space import draw_floor, draw_vectors
from .style import COLORS, INK, literal, written
from .supports import draw_hinge, draw_soil, draw_support, draw_support_in_space

NAMED = 26  # with more nodes than this, names and dimensions would only be clutter
MARGIN = 0.07  # beside a beam and its diagrams, as a share of its length


def page_for(geometry: Geometry) -> dict[str, float]:
    """A figure size that suits the structure."""
    if geometry.is_beam:
        return {"height": 1.8}
    wide, tall = geometry.extent + 1e-9
    tallest = 3.8 if len(geometry.ends) < 30 else 5.5
    return {"height": float(np.clip(1.7 + 4 * tall / wide, 2.0, tallest))}


def describe(structure: Structure) -> str:
    loads = len(structure.node_loads) + len(structure.point_loads) + len(structure.line_loads)
    counts = {"support": len(structure.supports), "load": loads}
    listed = " and ".join(f"{n or 'no'} {what}{'s' * (n != 1)}" for what, n in counts.items())
    return f"a {structure.kind.name}{' on soil' * bool(structure.foundations)} with {listed}"


def draw_skeleton(
    ax: Axes, geometry: Geometry, faint: bool = False, width: float | None = None
) -> dict[int, Array]:
    """Members, supports and hinges. Return the side on which each support stands."""
    structure, ink, count = geometry.structure, Ink.on(ax), len(geometry.ends)
    if width is None:
        slim = float(np.clip(8 / np.sqrt(count + 1), 0.3, 2 if geometry.is_truss else 3))
        width = min(slim, 1) if faint else 3 if geometry.is_beam else slim
    color = COLORS["muted"] if faint else INK
    ax.plot(*geometry.wires().T, color=color, linewidth=width, solid_capstyle="round", zorder=3)
    if geometry.is_spatial and len(geometry.space):
        ink.stroke(draw_floor(ax, geometry.space, geometry.page), width=0, solid=False)
    sides = {}
    for bed in structure.foundations:
        draw_soil(ink, geometry.at(bed.start), geometry.at(bed.end), geometry.extent[0])
    for support in structure.supports:
        node, at = support.node, geometry.points[support.node]
        if geometry.is_spatial:
            sides[node] = draw_support_in_space(
                ink, at, support, structure.kind.freedoms, geometry.page
            )
        else:
            sides[node] = draw_support(ink, at, support, geometry.leaving(node), geometry.is_beam)
    if geometry.is_truss:
        for at in geometry.points if count < 200 else ():
            draw_hinge(ink, at, radius=2 if geometry.is_spatial or count > 40 else 2.8)
        return sides
    hinged = np.array([member.hinges for member in structure.members], bool).reshape(-1, 2)
    for node in np.unique(geometry.ends[hinged]):
        here = geometry.ends == node
        if (here & ~hinged).sum() <= 1 and (here.sum() == 2 or hinged[here].all()):
            draw_hinge(ink, geometry.points[node])
            continue
        for member, end in np.argwhere(here & hinged):
            draw_hinge(ink, geometry.points[node], geometry.along[member] * (-6 if end else 6))
    return sides


def draw_loads(ax: Axes, geometry: Geometry, sides: dict[int, Array]) -> None:
    structure = geometry.structure
    length = max(34, draw_line_loads(ax, geometry) + 16)
    # Loads at one point are drawn as their sum.
    forces: dict[Any, dict[str, Scalar]] = defaultdict(lambda: defaultdict(int))
    for where, components in (*structure.node_loads, *structure.point_loads):
        for name, value in components.items():
            forces[where][name] += algebra().rational(value) if structure.exact else value
    labels = worth_a_label([dict(each) for each in forces.values()])
    for (where, components), labelled in zip(forces.items(), labels, strict=True):
        if isinstance(where, tuple):
            at, taken = geometry.at(where), geometry.along[where[0]] * [[1], [-1]]  # type: ignore[arg-type]
        else:
            at = geometry.points[where]
            taken = np.vstack([geometry.leaving(where), sides.get(where, (0, 0))])
        if geometry.is_spatial:
            draw_vectors(ax, at, components, geometry.page, taken, labelled)
        else:
            draw_forces(ax, at, components, taken, labelled, length)
    for member, strain, curvature in structure.imposed[:LABELLED]:
        given = {"ε₀": (strain, ""), "κ₀": (curvature, "/{length}")}
        words = ", ".join(f"{k} = {written(v, unit)}" for k, (v, unit) in given.items() if v != 0)
        if geometry.is_truss:
            Ink.on(ax).tag(geometry.points[geometry.ends[member]], words, COLORS["load"])
        else:
            middle = geometry.on(member, geometry.lengths[member] / 2)
            Ink.on(ax).label(middle, words, -geometry.left[member], color=COLORS["load"], size=9)


def draw_names(ax: Axes, geometry: Geometry, optional: bool = False) -> None:
    if geometry.is_beam or len(geometry.points) > (
        8 if optional and geometry.is_spatial else NAMED
    ):
        return
    for index, node in enumerate(geometry.structure.nodes):
        away = -geometry.leaving(index).sum(axis=0) + np.array([-0.01, 0.02])
        point, toward = geometry.points[index], away / np.hypot(*away)
        Ink.on(ax).label(point, literal(node.name), toward, optional=optional, weight="bold")


def draw_dimensions(ax: Axes, geometry: Geometry) -> None:
    """A chain of dimensions below the structure, and one to its right."""
    structure, ink = geometry.structure, Ink.on(ax)
    if not structure.members:
        return
    if geometry.is_spatial:
        _draw_extents(ax, geometry)
        return
    anchors, offsets = ink.reach() if ink.strokes else (geometry.points, 0 * geometry.points)
    edge = np.array([geometry.points[:, 0].max(), geometry.points[:, 1].min()])
    for axis in (0, 1):
        values = [node.point[axis] for node in structure.nodes]
        for index, member in enumerate(structure.members):
            if abs(sense := geometry.along[index, axis]) == 1:  # also where its loads change
                start = structure.nodes[member.start].point[axis]
                values += [
                    start + int(sense) * (s - member.stations[0]) for s in member.stations[1:-1]
                ]
        if structure.exact:
            values = [algebra().rational(value) for value in values]
        stops = {round(shadow(v) / geometry.extent.max(), 9): v for v in reversed(values)}
        if len(stops) > NAMED / 2:
            continue
        near = np.abs(anchors[:, 1 - axis] - edge[1 - axis]) < 0.02 * geometry.extent.max()
        clear = np.nanmax(offsets[near, 1 - axis] * (1 if axis else -1), initial=6) + 10
        for a, b in pairwise(stops[key] for key in sorted(stops)):
            ends = np.array([edge, edge])
            ends[:, axis] = shadow(a), shadow(b)
            marks.dimension(
                ax, ends[0], ends[1], written(tidy(b - a), "{length}", digits=4), offset=-clear
            )


def _draw_extents(ax: Axes, geometry: Geometry) -> None:
    """In space, the overall sizes: along the two near edges of the floor, and the height."""
    nodes, low, high = (
        geometry.structure.nodes,
        geometry.space.min(axis=0),
        geometry.space.max(axis=0),
    )
    for axis in np.flatnonzero(high - low > 1e-9 * geometry.size):
        outward = geometry.camera[0 if axis == 2 else 2]
        ends = np.tile(np.where(outward > 0, high, low), (2, 1))
        ends[:, 2], ends[:, axis] = low[2], (low[axis], high[axis])
        start, end = sorted(ends @ geometry.page, key=lambda point: point[int(axis == 2)])
        a, b = (nodes[pick(geometry.space[:, axis])].point[axis] for pick in (np.argmin, np.argmax))
        if np.hypot(*(end - start)) > 0.02 * geometry.size:
            marks.dimension(ax, start, end, written(tidy(b - a), "{length}", digits=4), offset=-32)


def finish(ax: Axes, geometry: Geometry, *more: Array) -> Figure:
    """Set the limits. A beam lies on y = 0, with y in about points, and x as in its diagrams."""
    if geometry.is_beam:
        ax.set_axis_off()
        ax.update_datalim([(0, -62), (geometry.extent[0], 58)])
        ax.margins(MARGIN, 0)
    else:
        frame_drawing(
            ax, np.vstack([geometry.points, *more]) if len(geometry.points) else np.eye(2)
        )
    return figure_of(ax)


def plot_structure(
    structure: Structure,
    ax: Any,
    dimensions: bool = True,
    view: View = None,
    reactions: Array | None = None,
) -> Figure:
    geometry = Geometry(structure, view)
    ax = given_or_new(ax, **page_for(geometry), alt=f"Drawing of {describe(structure)}.")
    sides = draw_skeleton(ax, geometry)
    draw_loads(ax, geometry, sides)
    if reactions is not None:
        draw_reactions(ax, geometry, reactions, sides)
    draw_names(ax, geometry)
    if dimensions:
        draw_dimensions(ax, geometry)
    return finish(ax, geometry)


def plot_motion(structure: Structure, motion: Array, ax: Any, view: View) -> Figure:
    """A mechanism: its members stay straight, so its nodes tell the whole motion."""
    geometry = Geometry(structure, view)
    alt = f"How {describe(structure)} moves as a mechanism."
    ax = given_or_new(ax, **page_for(geometry), alt=alt)
    draw_skeleton(ax, geometry, faint=True)
    draw_names(ax, geometry)
    shifts = geometry.translations(motion) @ geometry.page
    amplitude = 30 if geometry.is_beam else 0.12 * geometry.size
    moved = geometry.points + amplitude * shifts
    color = COLORS["deflection"]
    ax.plot(
        *geometry.wires(moved).T,
        color=color,
        linewidth=2.6 if len(geometry.ends) < 15 else 1.4,
        solid_capstyle="round",
    )
    ax.plot(*moved[motion.any(axis=1)].T, "o", color=color, markersize=5)
    for node in np.flatnonzero(motion.any(axis=1)) if not shifts.any() else ():
        marks.couple(ax, geometry.points[node], 1, color="deflection")
    narrow = is_narrow(ax)
    ax.set_title(
        "A mechanism" + ": it moves without straining" * (not narrow), size=10.5, color=color
    )
    return finish(ax, geometry, moved)
