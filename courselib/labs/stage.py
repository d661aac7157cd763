"""One figure that a lab draws on again and again.

Axes, ticks and the ghost of the starting state are drawn once and kept as pixels. A frame
restores those pixels and draws only what the lab's function has just plotted.
"""

from collections.abc import Callable, Iterator
from copy import copy
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.lines import Line2D
from matplotlib.text import Text

from ..core.errors import ModelError
from ..core.scalars import Array
from ..drawing.figure import Layout, Picture, provider
from ..drawing.lettering import draw_title
from ..drawing.style import CYCLE

Limits = dict[tuple[int, int], tuple[float, float]]  # by axes, and 0 or 1 for x or y


class Stage:
    def __init__(self, dpi: float) -> None:
        self.figure = Picture(dpi=dpi)
        self.canvas = FigureCanvasAgg(self.figure)
        self.limits: Limits = {}
        self._layout: Layout | None = None
        self._axes: list[Axes] = []
        self._ghosts: list[Line2D] = []
        self._wordings: dict[Text, str | None] = {}  # of each title; None once it has changed
        self._background: Any = None
        self._backdrop: Any = None  # what the background was drawn from

    def perform(self, function: Callable[[], Any]) -> Any:
        """Clear the last frame's artists, and let the function make new ones."""
        self._clear()
        self._asked = False
        token = provider.set(self._provide)
        try:
            returned = function()
        finally:
            provider.reset(token)
        if not self._asked:
            raise ModelError(
                "This lab drew nothing on its own figure. Call a .plot() method, or draw on "
                "the axes that cl.panels() returns: plt.subplots() makes another figure."
            )
        if self.figure.axes != self._axes or any(ax.child_axes for ax in self._axes):
            raise ModelError(
                "A lab cannot add axes, as twinx, inset_axes and colorbar do. Ask cl.panels() "
                "for one more panel instead."
            )
        for title in (title for ax in self._axes for title in _titles(ax)):
            if self._wordings.setdefault(title, title.get_text()) != title.get_text():
                self._wordings[title] = None
        return returned

    @property
    def drawings(self) -> set[int]:
        """The axes that are drawn to scale."""
        return {index for index, ax in enumerate(self._axes) if ax.get_aspect() != "auto"}

    def widen(self, only_if_cut_off: bool = False, among: set[int] | None = None) -> None:
        """Let the limits take in the present frame. Those that the author set are left alone."""
        for key, axis, data in self._automatic():
            if among is not None and key[0] not in among:
                continue
            wanted = sorted(axis.get_view_interval())
            low, high = self.limits.get(key, wanted)
            # A drawing's range includes a guessed margin for its symbols, which need not fit.
            slack = (0.06 if key[0] in self.drawings else 1e-9) * (high - low)
            if not only_if_cut_off:
                if data[0] >= data[1]:  # a flat line, whose limits mean nothing
                    continue
                low, high = min(low, wanted[0]), max(high, wanted[1])
            elif data[0] < low - slack or data[1] > high + slack:
                # With some to spare, or each step of a drag would move the axes again.
                spare = 0.15 * (high - low) * (axis.get_scale() == "linear")
                low = wanted[0] - spare if data[0] < low else low
                high = wanted[1] + spare if data[1] > high else high
            self.limits[key] = low, high

    def keep_ghost(self) -> None:
        """Remember the present frame's lines, to show them faintly behind every other."""
        self._ghosts = [copy(line) for ax in self._axes for line in ax.lines]
        for line in self._ghosts:
            line.set_alpha(0.22)

    def render(self) -> Array:
        """The present frame, as RGBA pixels that the next frame will overwrite."""
        self.widen(only_if_cut_off=True)
        for (index, which), axis, _ in list(self._automatic()):
            limits: Any = self.limits[index, which][:: -1 if axis.get_inverted() else 1]
            (self._axes[index].set_ylim if which else self._axes[index].set_xlim)(limits)
        moving = [artist for ax in self._axes for artist in _plotted(ax)]
        titles = [title for title, words in self._wordings.items() if words is None]
        moving += self.figure.texts
        backdrop = [self.figure.dpi, titles, *map(_backdrop, self._axes)]
        if backdrop != self._backdrop:
            self._draw_background(moving, titles)
            self._backdrop = backdrop
        self.canvas.restore_region(self._background)
        renderer = self.canvas.get_renderer()
        for artist in moving:
            artist.draw(renderer)
        for title in titles:
            draw_title(title, renderer)
        return np.asarray(self.canvas.buffer_rgba())

    def _draw_background(self, moving: list[Artist], titles: list[Text]) -> None:
        if self._backdrop is None:  # lay the axes out once; after that they hold still
            self.figure.draw_without_rendering()
            self.figure.set_layout_engine("none")
        for title in titles:  # which keeps it off the canvas; hidden, it would lose its place
            title.set_animated(True)
        shown = [artist for artist in moving if artist.get_visible()]
        for artist in shown:
            artist.set_visible(False)
        self.canvas.draw()
        for artist in shown:
            artist.set_visible(True)
        for line in self._ghosts:
            line.draw(self.canvas.get_renderer())
        self._background = self.canvas.copy_from_bbox(self.figure.bbox)

    def _provide(self, layout: Layout) -> Any:
        if self._asked:
            raise ModelError(
                "A lab has one figure. Call cl.panels() once, and pass its axes to each .plot()."
            )
        self._asked = True
        if layout != self._layout:
            self.figure.clear()
            self._wordings.clear()
            self._layout, self._given = layout, layout.fill(self.figure)
            self._axes, self.limits, self._ghosts, self._backdrop = (
                self.figure.axes[:],
                {},
                [],
                None,
            )
        return self._given

    def _clear(self) -> None:
        for text in self.figure.texts[:]:
            text.remove()
        for ax in self._axes:
            for artist in _plotted(ax):
                artist.remove()
            ax.containers.clear()
            ax.set_prop_cycle(color=CYCLE)
            ax.relim()
            ax.set_autoscale_on(True)

    def _automatic(self) -> Iterator[tuple[tuple[int, int], Any, Array]]:
        """Each axis that scales itself, and the range of what is plotted along it."""
        for index, ax in enumerate(self._axes):
            if ax.get_autoscalex_on():
                yield (index, 0), ax.xaxis, ax.dataLim.intervalx
            if ax.get_autoscaley_on():
                yield (index, 1), ax.yaxis, ax.dataLim.intervaly


def _plotted(ax: Axes) -> list[Artist]:
    groups = ax.images, ax.collections, ax.patches, ax.lines, ax.texts, ax.artists, ax.tables
    artists: list[Any] = [artist for group in groups for artist in group]
    return sorted(filter(None, [*artists, ax.get_legend()]), key=Artist.get_zorder)


def _titles(ax: Axes) -> list[Text]:
    return [each for each in ax.get_children() if isinstance(each, Text) and each not in ax.texts]


def _backdrop(ax: Axes) -> tuple[Any, ...]:
    fixed = [getattr(axis.get_major_locator(), "locs", ()) for axis in (ax.xaxis, ax.yaxis)]
    labels = ax.get_xlabel(), ax.get_ylabel(), ax.get_xscale(), ax.get_yscale()
    return ax.get_xlim(), ax.get_ylim(), ax.axison, labels, [tuple(each) for each in fixed]
