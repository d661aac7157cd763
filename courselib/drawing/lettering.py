"""Labels that are quick to draw. Laying out text is the costliest part of a lab's frame."""

import re
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox

from ..core.scalars import Array

_MIDDLE = 0.35  # of a line, above its baseline, in a font of size 1


@lru_cache(maxsize=2048)
def _outline(run: str, weight: Any) -> tuple[Array, Array, float]:
    """The vertices, codes and width of a word or a digit, in a font of size 1."""
    font = FontProperties(size=text_to_path.FONT_SCALE, weight=weight)
    vertices, codes = text_to_path.get_text_path(font, run)
    ends = (
        text_to_path.get_text_width_height_descent(s, font, False)[0] for s in (f"|{run}|", "||")
    )
    width = next(ends) - next(ends)  # between two bars, so that spaces count
    scale = text_to_path.FONT_SCALE
    return np.reshape(vertices, (-1, 2)) / scale, np.asarray(codes, np.uint8), width / scale


@lru_cache(maxsize=1024)
def _line(words: str, weight: Any) -> tuple[Path, float]:
    """The outline of a line of text about its centre, and its width."""
    runs = (_outline(run, weight) for run in re.findall(r"\d|\D+", words))
    vertices, codes, widths = zip(*runs, strict=True)
    starts = np.cumsum([0, *widths]) - sum(widths) / 2
    line = np.vstack([each + (x, -_MIDDLE) for each, x in zip(vertices, starts, strict=False)])
    return Path(line, np.concatenate(codes)), sum(widths)


class Lettering(Text):
    """Centred text, placed in pixels. On a bitmap, a plain line is set from kept outlines."""

    def _plain(self, renderer: Any) -> tuple[Path, float] | None:
        words = self.get_text()
        if not isinstance(renderer, RendererAgg) or not words or "$" in words or "\n" in words:
            return None
        return _line(words, self.get_fontweight())

    def get_window_extent(self, renderer: Any = None, dpi: float | None = None) -> Bbox:
        if not (line := self._plain(renderer)):
            return super().get_window_extent(renderer, dpi)
        size, (x, y) = renderer.points_to_pixels(self.get_fontsize()), self.get_position()
        return Bbox(
            [(x - line[1] * size / 2, y - size / 2), (x + line[1] * size / 2, y + size / 2)]
        )

    def draw(self, renderer: Any) -> None:
        if not (line := self._plain(renderer)):
            super().draw(renderer)
            return
        _paint(self, renderer, line[0], *self.get_position())


def draw_title(title: Text, renderer: Any) -> None:
    """A title that changes with every frame, set from the kept outlines if it is plain."""
    words, place = (
        title.get_text(),
        (title.get_horizontalalignment(), title.get_verticalalignment()),
    )
    if "$" in words or place != ("center", "baseline") or not title.get_visible():
        title.draw(renderer)
        return
    x, y = title.get_transform().transform(title.get_position())
    size = renderer.points_to_pixels(title.get_fontsize())
    for n, line in enumerate(reversed(words.split("\n"))):
        if line:
            outline = _line(line, title.get_fontweight())[0]
            _paint(title, renderer, outline, x, y + (_MIDDLE + 1.2 * n) * size)


def _paint(text: Text, renderer: Any, outline: Path, x: float, y: float) -> None:
    size = renderer.points_to_pixels(text.get_fontsize())
    pen, color = renderer.new_gc(), to_rgba(text.get_color())
    pen.set_foreground(color, isRGBA=True)
    pen.set_linewidth(0.08)  # as dark as the hinted text around it
    pen.set_snap(False)
    renderer.draw_path(pen, outline, Affine2D.from_values(size, 0, 0, size, x, y), color)
    pen.restore()
