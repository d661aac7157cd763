"""A rod in space, with its loads, or with a diagram as a ribbon along it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core.axes import axes_along
from ..core.kinds import FREEDOMS
from ..core.records import Support
from ..core.scalars import Array, positive
from . import marks
from .figure import figure_of, given_or_new, kept_scale, panels
from .geometry import View, camera
from .ink import Ink, frame_drawing
from .members import deformed_title, diagram_title
from .results import Show, choose
from .room import PEN_UP
from .slab import draw_outline, draw_posts, draw_slab
from .space import draw_floor, draw_vectors
from .style import COLORS, INK, QUANTITIES, written
from .supports import draw_support_in_space


class Track:
    """A curved axis on the page. `path` has `breaks`, a `length`, and points and tangents `at`."""

    def __init__(self, path: Any, up: Callable[[Array], Array], view: View) -> None:
        self.path, self.up, self.camera = path, up, camera(view)
        self.page = self.camera[:2].T
        within = np.linspace(path.breaks[:-1], path.breaks[1:], 8).ravel()
        self.s = np.union1d(within, np.linspace(0, path.length, 60))
        self.space = path.at(self.s)[0]
        self.size = float(np.ptp(self.space, axis=0).max())

    def frames(self, s: Array) -> tuple[Array, Array]:
        """The images of the points at these distances, and of their local axes."""
        points, tangents = self.path.at(s)
        return points @ self.page, axes_along(tangents, self.up(s)) @ self.page

    def finish(self, ax: Axes, *more: Array) -> Figure:
        frame_drawing(ax, np.vstack([self.space @ self.page, *more]))
        return figure_of(ax)


def _draw_rod(ax: Axes, track: Track, data: Any, faint: bool = False, floor: bool = True) -> None:
    ink, line = Ink.on(ax), track.space @ track.page
    if floor:
        ink.stroke(draw_floor(ax, track.space, track.page), width=0, solid=False)
        shadow = (track.space * (1, 1, 0) + (0, 0, track.space[:, 2].min())) @ track.page
        ax.plot(*shadow.T, color="#CBD2D9", linewidth=1.5, zorder=1)
    ax.plot(
        *line.T, color=COLORS["muted"] if faint else INK, linewidth=1 if faint else 2.6, zorder=3
    )
    for end, held in data.supports.items():
        support = Support(end, tuple(held), {}, {f: d for f, d in held.items() if d})
        draw_support_in_space(ink, line[-end], support, FREEDOMS, track.page)


def plot_rod(data: Any, ax: Any, view: View) -> Figure:
    track = Track(data.path, data.up, view)
    ax = given_or_new(ax, height=3.6, alt="Drawing of a rod in space, with its supports and loads.")
    _draw_rod(ax, track, data)
    for s, load in data.point_loads:
        at = track.frames(np.array([s]))[0][0]
        draw_vectors(ax, at, dict(zip(FREEDOMS, load, strict=True)), track.page, np.zeros((0, 2)))
    for start, end, axis, intensity in data.line_loads:
        s = np.linspace(start, end, 3 + int(14 * (end - start) / data.path.length))
        q, image = intensity(s), track.page[axis % 3]
        largest = np.abs(q).max()
        for index, (at, value) in enumerate(zip(track.frames(s)[0], q, strict=True)):
            if abs(value) > 0.05 * largest and np.hypot(*image) > 0.05:
                labelled = index == (
                    len(s) // 2 if np.ptp(q) < 1e-9 * largest else np.abs(q).argmax()
                )
                unit = "{force}/{length}" if axis < 3 else "{force}·{length}/{length}"
                text, size = written(abs(value), unit) * bool(labelled), abs(value) / largest
                marks.arrow(ax, at, value * image, text, length=9 + 11 * size + 7 * (axis > 2))
                if axis > 2:  # a couple has two heads
                    marks.arrow(ax, at, value * image, length=9, gap=9)
    return track.finish(ax)


def plot_solved_rod(
    solution: Any,
    diagrams: Sequence[str],
    show: Show,
    ax: Any,
    magnify: float | None,
    width: float | None,
    view: View,
) -> Figure:
    names, axes = choose(show, ax, [*diagrams, "deflection"], ("moment", "torque"))
    magnify = None if magnify is None else float(positive(magnify, "magnify"))
    width = None if width is None else float(positive(width, "width"))
    data = solution.statics.data
    track, axes = Track(data.path, data.up, view), axes or panels_for(names, "a rod in space")
    for name, each in zip(names, axes, strict=False):
        _draw_rod(each, track, data, faint=name == "deflection", floor=width is None)
        if name == "deflection":
            _draw_deformed(each, track, solution, magnify, width)
        else:
            track.finish(each, draw_ribbon(each, track, solution.curve(name), name))
    return figure_of(axes[0])


def panels_for(names: Sequence[str], subject: str) -> list[Axes]:
    rows, alt = -(-len(names) // 2), f"The {', '.join(names)} of {subject}."
    axes = list(np.ravel(panels(rows, min(len(names), 2), height=3 * rows, alt=alt)))
    axes[-1].set_axis_off()
    return axes


def draw_ribbon(ax: Axes, track: Track, curve: Any, name: str) -> Array:
    """A diagram that stands on the axis. Return its outline."""
    quantity, ink = QUANTITIES[name], Ink.on(ax)
    color, length = COLORS[quantity.color], curve.breaks[-1]
    scale = kept_scale(ax, name, 0.2 * track.size, np.abs(curve.outline()[1]).max())
    sense, across = -1 if name.endswith("moment") else 1, 1 if "lateral" in name else 2

    def ribs(s: Array, values: Array) -> tuple[Array, Array]:
        feet, axes = track.frames(s)
        return feet, feet + sense * scale * values[:, None] * axes[:, across]

    # Just either side of each break, where the rod may have a corner or the diagram a jump.
    s = np.union1d(track.s, np.add.outer(curve.breaks, [-1e-9 * length, 1e-9 * length]))[1:-1]
    feet, tips = ribs(s, curve(s))
    ax.plot(*np.vstack([feet[0], tips, feet[-1]]).T, color=color, linewidth=1.5)
    even = np.linspace(0, length, 70)
    hatch = np.stack([*ribs(even, curve(even)), np.tile(PEN_UP, (len(even), 1))], axis=1)
    ink.stroke(hatch.reshape(-1, 2), color=color + "70", width=0.8, solid=False)
    extremes = {written(e.value, quantity.unit, False): e for e in map(curve.extreme, (1, -1))}
    largest = max(abs(each.value) for each in extremes.values())
    for words, (at, value) in extremes.items():
        (foot,), (tip,) = ribs(np.array([at]), np.array([value]))
        if abs(value) > 0.02 * largest and (tip != foot).any():
            ink.label(tip, words, marks.heading(tip - foot), color=color)
    ax.set_title(diagram_title(name), size=10.5, color=color)
    return tips


def _draw_deformed(
    ax: Axes, track: Track, solution: Any, magnify: float | None, width: float | None
) -> None:
    points, moves = solution.statics.points.reshape(-1, 3), solution.moves[..., :3].reshape(-1, 3)
    largest, color = np.linalg.norm(moves, axis=1).max(), COLORS["deflection"]
    scale = magnify or kept_scale(ax, "deflection", 0.1 * track.size, largest)
    shape = (points + scale * moves) @ track.page
    ax.plot(*shape.T, color=color, linewidth=1 if width else 2.4, zorder=4)
    if width:
        s = np.linspace(0, track.path.length, 25)
        moves = scale * np.array([solution.displacement(at) for at in s])
        points, tangents = track.path.at(s)
        _, left, up = width * axes_along(tangents, track.up(s)).swapaxes(0, 1)
        draw_outline(ax, track.camera, points, left)
        twist = tangents * (moves[:, 3:] * tangents).sum(axis=1, keepdims=True)
        points, posts = points + moves[:, :3], 0.9 * (up + np.cross(twist, up))
        left = left + np.cross(moves[:, 3:], left)
        corners = draw_slab(ax, track.camera, points, left, up / 7, "deflection", 0.92)
        shape = np.vstack([corners, draw_posts(ax, track.camera, points[3::3], posts[3::3])])
    ax.set_title(deformed_title(scale, largest), size=10.5, color=color)
    track.finish(ax, shape)
