"""Symbols that keep their size on paper, and labels that keep out of each other's way.

A symbol's every vertex is an anchor in data coordinates plus an offset in points. One artist
draws all the symbols of an axes, which is many times quicker than a patch for each.
"""

import re
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from ..core.scalars import Array
from .style import FONT_SIZE, INK

PEN_UP = (np.nan, np.nan)


class Stroke(NamedTuple):
    anchors: Array
    offsets: Array
    color: Any
    width: float
    fill: Any
    solid: bool  # whether labels must keep off it


class Label(NamedTuple):
    text: Text
    anchor: Array
    offset: Array
    toward: Array
    optional: bool


class Ink(Artist):
    """All the symbols and labels on one axes."""

    zorder = 5

    def __init__(self) -> None:
        super().__init__()
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self.set_in_layout(False)

    @staticmethod
    def on(ax: Axes) -> "Ink":
        for artist in ax.artists:
            if isinstance(artist, Ink):
                return artist
        ax.add_artist(ink := Ink())
        return ink

    def stroke(
        self,
        anchors: Any,
        offsets: Any = (0, 0),
        color: Any = INK,
        width: float = 1.2,
        fill: Any = None,
        solid: bool = True,
    ) -> None:
        """A line through these vertices, broken at each `PEN_UP`."""
        anchors, offsets = np.broadcast_arrays(
            np.asarray(anchors, float), np.asarray(offsets, float)
        )
        self.strokes.append(Stroke(anchors, offsets, color, width, fill, solid))

    def label(
        self,
        anchor: Any,
        words: str,
        toward: Any = (0, 1),
        offset: Any = (0, 0),
        color: Any = INK,
        size: float = FONT_SIZE,
        optional: bool = False,
        **font: Any,
    ) -> None:
        """Words beside a point: on the side `toward`, if there is room, or else close by.

        An optional label is left out where there is no room.
        """
        text = Text(0, 0, words, color=color, size=size, ha="center", va="center", **font)
        text.set_transform(IdentityTransform())
        text.set_figure(self.figure)
        vectors = (np.asarray(each, float) for each in (anchor, offset, toward))
        self.labels.append(Label(text, next(vectors), next(vectors), next(vectors), optional))

    def get_children(self) -> list[Artist]:
        return [label.text for label in self.labels]

    def reach(self) -> tuple[Array, Array]:
        """Anchors and offsets that bound everything, with a guess at the size of the labels."""
        anchors = [stroke.anchors for stroke in self.strokes]
        offsets = [stroke.offsets for stroke in self.strokes]
        for text, anchor, offset, toward, _ in self.labels:
            rows = re.sub(r"\\[a-z]+|[${}^_]", "", text.get_text()).split("\n")
            half = np.array([3.1 * min(max(map(len, rows)), 14), 6 * len(rows)]) + 2
            anchors.append(np.array([anchor, anchor]))
            offsets.append(offset + toward * (half + 2) + [half, -half])
        return np.vstack(anchors), np.vstack(offsets)

    def draw(self, renderer: Any) -> None:
        if not self.get_visible():
            return
        ax: Any = self.axes
        point = renderer.points_to_pixels(1.0)
        to_pixels = ax.transData.transform
        lines = [line.get_transform().transform(line.get_xydata()) for line in ax.lines]
        pen = renderer.new_gc()
        pen.set_joinstyle("round")
        pen.set_capstyle("round")
        pen.set_snap(False)
        for anchors, offsets, color, width, fill, solid in self.strokes:
            vertices = to_pixels(anchors) + offsets * point
            pen.set_foreground(to_rgba(color), isRGBA=True)
            pen.set_linewidth(width)
            renderer.draw_path(pen, Path(vertices), IdentityTransform(), fill and to_rgba(fill))
            if solid:
                lines.append(vertices)
        pen.restore()
        if not self.labels:
            return
        bounds = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
        room = Room(bounds.padded(0 if ax.axison else 3 * point).extents, lines, point)
        for text, anchor, offset, toward, optional in sorted(self.labels, key=lambda x: x.optional):
            half = text.get_window_extent(renderer).size / 2
            centre, clear = room.take(to_pixels(anchor) + offset * point, half, toward)
            text.set_position(tuple(centre))
            text.set_visible(True)
            if clear or not optional:
                room.occupy(centre, half)
                text.draw(renderer)
            else:
                text.set_visible(False)


_TURNS = np.radians([0, 45, -45, 90, -90, 135, -135, 180] * 3)
_GAPS = np.repeat([3.5, 9, 17], 8)
_RELUCTANCE = np.abs(_TURNS) + _GAPS / 5


class Room:
    """What is taken on the page, in pixels."""

    def __init__(self, bounds: Array, lines: list[Array], point: float) -> None:
        self.bounds, self.point = bounds, point
        self.boxes = np.zeros((0, 2, 2))  # centre and half size
        chain = np.vstack([part for line in lines for part in (line, [PEN_UP])] or [[PEN_UP]])
        steps = np.diff(chain, axis=0)
        counts = (
            np.nan_to_num(np.hypot(*steps.T) / (3 * point) + 1, posinf=0).clip(max=400).astype(int)
        )
        segment = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]) / counts[segment]
        self.dots = chain[segment] + steps[segment] * along[:, None]

    def take(self, at: Array, half: Array, toward: Array) -> tuple[Array, bool]:
        """The best centre for a box near a point, and whether it is clear of everything."""
        angles = np.arctan2(toward[1], toward[0]) + _TURNS
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        centres = (
            at + directions * _GAPS[:, None] * self.point + (1.5 * directions).clip(-1, 1) * half
        )
        if not toward.any():
            centres[0] = at
        inside = centres.clip(self.bounds[:2] + half, self.bounds[2:] - half)
        pushed = np.abs(inside - centres).sum(axis=1) / (8 * self.point)
        near = self.dots[(np.abs(self.dots - at) < 2 * half + 20 * self.point).all(axis=1)]
        crossed = (np.abs(near - inside[:, None]) < half + self.point).all(axis=2).sum(axis=1)
        apart = np.abs(self.boxes[:, 0] - inside[:, None]) - self.boxes[:, 1] - half
        covered = (apart < np.array([3, 1]) * self.point).all(axis=2).sum(axis=1)
        best = np.argmin(_RELUCTANCE + pushed + 8 * (crossed > 0) + crossed / 4 + 100 * covered)
        return inside[best], not (crossed[best] or covered[best])

    def occupy(self, centre: Array, half: Array) -> None:
        self.boxes = np.concatenate([self.boxes, [[centre, half]]])


def frame_drawing(ax: Axes, points: Array) -> None:
    """Show a drawing to scale and without axes, with room for its symbols and labels."""
    ink = Ink.on(ax)
    ink.stroke(points, width=0, solid=False)
    anchors, offsets = ink.reach()
    figure: Any = ax.figure
    size = ax.get_position(original=True).size * figure.bbox.size * 72 / figure.dpi
    unit = (np.ptp(points, axis=0) / size).max() or 1.0  # data units to a point
    for _ in range(8):
        spread = anchors + offsets * unit
        low, high = np.nanmin(spread, axis=0), np.nanmax(spread, axis=0)
        unit = ((high - low) / size).max() or 1.0
    ax.set_axis_off()
    ax.set_aspect("equal", adjustable="box", anchor="N")
    ax.update_datalim([low - 2 * unit, high + 2 * unit])
    ax.margins(0)
