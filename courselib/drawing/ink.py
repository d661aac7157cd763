"""Symbols that keep their size on paper, and labels that keep out of each other's way.

A symbol's every vertex is an anchor in data coordinates plus an offset in points. One artist
draws all the symbols of an axes, which is many times quicker than a patch for each.
"""

import re
from copy import copy
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from ..core.scalars import Array
from .lettering import Lettering
from .room import PEN_UP, Room
from .style import FONT_SIZE, INK

_SQUARE = 0.7 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1), PEN_UP])  # round a marker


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


@cache
def _blank(**font: Any) -> Text:
    return Lettering(0, 0, "", ha="center", va="center", transform=IdentityTransform(), **font)


class Ink(Artist):
    """All the symbols and labels on one axes."""

    zorder = 5

    def __init__(self) -> None:
        super().__init__()
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self.tags: list[tuple[Text, Array]] = []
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
        text = self._text(words, color=color, size=size, **font)
        vectors = (np.asarray(each, float) for each in (anchor, offset, toward))
        self.labels.append(Label(text, next(vectors), next(vectors), next(vectors), optional))

    def tag(self, ends: Array, words: str, color: Any) -> None:
        """Words on a white patch, on a line: in its middle, or where no other line crosses.

        A tag that finds no room is left out.
        """
        self.tags.append((self._text(words, color=color, size=9), ends))

    def _text(self, words: str, **style: Any) -> Text:
        color = style.pop("color")
        text = copy(_blank(**style))  # which is several times quicker than a new one
        text.set_text(words)
        text.set_color(color)
        text.set_figure(self.figure)
        return text

    def get_children(self) -> list[Artist]:
        return [*(label.text for label in self.labels), *(text for text, _ in self.tags)]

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
        to_pixels = ax.transData.frozen().transform
        lines = [line.get_transform().transform(line.get_xydata()) for line in ax.lines]
        for line, vertices in zip(ax.lines, lines[:], strict=True):
            if line.get_marker() != "None" and len(vertices) < 50:
                corners = vertices[:, None] + _SQUARE * point * line.get_markersize() / 2
                lines.append(corners.reshape(-1, 2))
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
        if self.labels or self.tags:
            self._draw_words(renderer, lines)

    def _draw_words(self, renderer: Any, lines: list[Array]) -> None:
        ax: Any = self.axes
        point, to_pixels = renderer.points_to_pixels(1.0), ax.transData.frozen().transform
        bounds = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
        room = Room(bounds.extents, lines, point)
        for text, ends in self.tags:
            half = np.divide(text.get_window_extent(renderer).size, 2) + point * np.array([1, 0.5])
            spot = room.take_along(to_pixels(ends), half)
            text.set_visible(spot is not None)
            if spot is not None:
                room.occupy(spot, half)
                pen = renderer.new_gc()
                pen.set_linewidth(0)
                patch = Path(spot + _SQUARE[:5] / 0.7 * half)
                renderer.draw_path(pen, patch, IdentityTransform(), (1, 1, 1, 0.92))
                pen.restore()
                text.set_position(tuple(spot))
                text.draw(renderer)
        for text, anchor, offset, toward, optional in sorted(self.labels, key=lambda x: x.optional):
            half = np.divide(text.get_window_extent(renderer).size, 2)
            centre, clear = room.take(to_pixels(anchor) + offset * point, half, toward)
            text.set_position(tuple(centre))
            text.set_visible(True)
            if clear or not optional:
                room.occupy(centre, half)
                text.draw(renderer)
            else:
                text.set_visible(False)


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
