"""A curved deck on its pairs of bearings: loaded, deformed, or with a diagram along it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core.scalars import Array
from . import marks
from .figure import figure_of, given_or_new, kept_scale
from .geometry import View
from .ink import Ink, frame_drawing
from .loads import LABELLED, worth_a_label
from .members import deformed_title
from .results import Show, choose
from .rods import Track, draw_ribbon, panels_for
from .room import PEN_UP
from .slab import draw_faces, draw_outline, draw_posts, draw_slab
from .style import COLORS, unit, written

UP = np.array([0.0, 0.0, 1.0])
_BASE = np.array([(-1, -1, -2.6), (1, -1, -2.6), (1, 1, -2.6), (-1, 1, -2.6)])
_PYRAMID = np.stack([0 * _BASE, _BASE, np.roll(_BASE, -1, axis=0), 0 * _BASE], axis=1)


class Deck(Track):
    """The girder on the page, as wide as its bearings are apart. `girder` is the method's."""

    def __init__(self, girder: Any, spacing: float | None, view: View) -> None:
        # From outside the curve and a little ahead, so that a pair of bearings shows as two.
        turn = girder.angles.sum()
        ahead = turn / 2 + 0.35 if turn < 1 else 0.15
        usual = (-1.2 if girder.closed else (turn - np.pi) / 2 - ahead, 0.55)
        self.girder = girder
        super().__init__(
            girder, lambda s: np.tile(UP, (len(s), 1)), usual if view is None else view
        )
        self.width = spacing or min(self.size / 8, girder.radii.min() / 2)
        self.depth = min(self.width / 7, self.size / 50)
        self.block = min(self.width / 7, self.size / 45)
        count = max(-(-max(20, int(9 * turn)) // len(girder.spans)), 1)
        self.ribs = np.unique(np.linspace(girder.breaks[:-1], girder.breaks[1:], count + 1))
        supports = np.array(girder.breaks[: -1 if girder.closed else None])
        edges = [self.beside(supports, side * self.width / 2) for side in (-1, 1)]
        self.seats = np.stack(edges, axis=1) - self.depth * UP  # by support; inner, then outer

    def sections(self, s: Array) -> tuple[Array, Array]:
        """Points of the axis, and unit vectors towards the centre of the curve."""
        points, tangents = self.girder.at(s)
        return points, np.cross(UP, tangents)

    def beside(self, s: Array, offset: float) -> Array:
        points, left = self.sections(s)
        return points - offset * left

    def draw(
        self, ax: Axes, v: Any = None, twist: Any = 0, lifting: Any = False, alpha: float = 0.62
    ) -> Array:
        """The deck, moved by `v` and `twist` at its ribs, if given. Return what must be in view."""
        axis, left = self.sections(self.ribs)
        seats, lifting = (
            self.seats.reshape(-1, 3),
            np.ravel(lifting | np.zeros_like(self.seats[..., 0], bool)),
        )
        blocks = (seats - np.outer(lifting, 1.3 * self.block * UP))[
            :, None, None
        ] + self.block * _PYRAMID
        for chosen, color in ((~lifting, "structure"), (lifting, "load")):
            if chosen.any():
                draw_faces(ax, self.camera, blocks[chosen].reshape(-1, 4, 3), COLORS[color], 1, 1)
        if v is not None:
            draw_outline(ax, self.camera, axis, self.width * left)
            axis = axis + np.outer(v, UP)
        # Small movements, magnified: every point moves straight up or down.
        across = self.width * (left + np.outer(twist, UP))
        up = self.depth * (UP + 0 * left)
        color = "muted" if v is None else "deflection"
        corners = draw_slab(ax, self.camera, axis, across, up, color, alpha)
        Ink.on(ax).stroke(corners, width=0)  # to keep labels off the deck
        return np.vstack([corners, blocks.reshape(-1, 3) @ self.page])

    def draw_line_loads(self, ax: Axes) -> None:
        ink, color, girder = Ink.on(ax), COLORS["load"], self.girder
        for rank, load in enumerate(girder.line_loads[:LABELLED]):
            start, end, intensity = girder.intensity(load)
            s = np.linspace(
                start, end, 3 + int(len(self.ribs) * 0.6 * (end - start) / girder.length)
            )
            q, feet = np.array([intensity(at) for at in s]), self.beside(s, load.offset) @ self.page
            if not q.any():
                continue
            tails = np.outer(-q / np.abs(q).max(), (0, 15 + 6 * rank))
            ink.stroke(feet, tails, color, 0.9)
            arrows = [
                (tail, (0, 0), *marks.head((0, -np.sign(tail[1])), 4), PEN_UP) for tail in tails
            ]
            ink.stroke(feet.repeat(7, axis=0), np.vstack(arrows), color, 0.8, fill=color)
            peak = np.abs(q).argmax() if np.ptp(q) else len(s) * 3 // 4
            words = written(abs(q[peak]), "{force}/{length}")
            ink.label(feet[peak], words, (0, -np.sign(q[peak])), tails[peak], color)

    def draw_point_loads(self, ax: Axes) -> None:
        ink, color, girder = Ink.on(ax), COLORS["load"], self.girder
        labels = worth_a_label([load.fz for load in girder.point_loads])
        for (s, fz, offset), labelled in zip(girder.point_loads, labels, strict=True):
            arm = np.vstack([self.beside(np.array([s]), d) for d in (0, offset)]) @ self.page
            ink.stroke(arm, color=color, width=1.2)
            if fz:
                words = written(abs(fz), "{force}") * labelled
                marks.arrow(ax, arm[1], (0, fz), words, length=38, gap=0, pull=fz > 0)


def plot_girder(girder: Any, ax: Any, spacing: float | None, view: View) -> Figure:
    deck = Deck(girder, spacing, view)
    wide, tall = np.ptp(deck.space @ deck.page, axis=0)
    height = min(1.2 + 6 * tall / wide, 3.2)
    ax = given_or_new(ax, height=height, alt="A curved deck on pairs of bearings, with its loads.")
    seen = deck.draw(ax)
    deck.draw_line_loads(ax)
    deck.draw_point_loads(ax)
    if not girder.closed:
        back = np.array([-np.sign(deck.page[0, 0]), 0])
        corner = max(deck.seats[0] @ deck.page, key=lambda seat: seat @ back)
        Ink.on(ax).label(corner, "s = 0", back, 7 * back, COLORS["muted"])
    return deck.finish(ax, seen)


def plot_tipping(girder: Any, ax: Any) -> Figure:
    """The mechanism: a rigid turn about the y axis, on which all the bearings stand."""
    deck = Deck(girder, None, (-1.0, 0.4))
    ax = given_or_new(ax, height=3.2, alt="A deck that swings about the line of its bearings.")
    points, left = deck.sections(deck.ribs)
    seen = deck.draw(ax, -0.4 * points[:, 0], -0.4 * left[:, 0])
    ends = np.outer(
        [points[:, 1].min() - deck.size / 5, points[:, 1].max() + deck.size / 5], (0, 1, 0)
    )
    ax.plot(*(ends @ deck.page).T, color=COLORS["load"], linewidth=1.2, linestyle="-.")
    frame_drawing(ax, np.vstack([seen, ends @ deck.page]))
    return figure_of(ax)


def plot_solved_girder(
    solution: Any,
    diagrams: Sequence[str],
    shares: Callable[[], Array],
    show: Show,
    ax: Any,
    spacing: float | None,
    magnify: float | None,
    view: View,
) -> Figure:
    """`shares()` takes a reaction to its two bearing forces."""
    names, axes = choose(show, ax, [*diagrams, "bearings"], ("moment", "torque"))
    forces = solution.reactions @ shares().T if "bearings" in names else None
    deck = Deck(solution.girder, spacing, view)
    axes = axes or panels_for(names, "a curved girder")
    for name, each in zip(names, axes, strict=False):
        if name == "deflection":
            seen = _draw_deformed(each, deck, solution, magnify)
        elif name == "bearings" and forces is not None:
            seen = _draw_bearings(each, deck, forces[: len(deck.seats)])
        else:
            seen = deck.draw(each, alpha=0.5)
            each.plot(*(deck.space @ deck.page).T, color=COLORS["structure"], linewidth=1.2)
            seen = np.vstack([seen, draw_ribbon(each, deck, solution.curve(name), name)])
        deck.finish(each, seen)
    return figure_of(axes[0])


def _draw_deformed(ax: Axes, deck: Deck, solution: Any, magnify: float | None) -> Array:
    v, twist = (solution.curve(name)(deck.ribs) for name in ("deflection", "twist"))
    largest = (np.abs(v) + np.abs(twist) * deck.width / 2).max()
    scale = magnify or kept_scale(ax, "deflection", 0.14 * deck.size, largest)
    ax.set_title(deformed_title(scale, largest), size=10.5, color=COLORS["deflection"])
    axis, left = deck.sections(deck.ribs)
    feet, posts = (
        axis + np.outer(scale * v, UP),
        0.7 * deck.width * (UP - scale * twist[:, None] * left),
    )
    tops = draw_posts(ax, deck.camera, feet[::2], posts[::2])
    return np.vstack([tops, deck.draw(ax, scale * v, scale * twist, alpha=0.85)])


def _draw_bearings(ax: Axes, deck: Deck, forces: Array) -> Array:
    """A bearing that would have to pull is drawn in the colour of a load, with a gap over it."""
    forces = np.where(np.abs(forces) > 1e-9 * np.abs(forces).max(), forces, 0)
    seen = deck.draw(ax, lifting=forces < 0, alpha=0.5)
    deck.draw_point_loads(ax)
    seats = (deck.seats - 1.5 * deck.block * UP) @ deck.page
    for pair, values in zip(seats[: 2 * LABELLED], forces, strict=False):
        for seat, other, force in zip(pair, pair[::-1], values, strict=True):
            away = marks.heading(seat - other + (1e-9, 0))
            words, color = (
                written(force) + ": lifts" * bool(force < 0),
                "load" if force < 0 else "reaction",
            )
            Ink.on(ax).label(seat, words, away, 7 * away, COLORS[color], weight="bold")
    ax.set_title(f"Bearing forces [{unit('{force}')[0]}]", size=10.5, color=COLORS["reaction"])
    return seen
