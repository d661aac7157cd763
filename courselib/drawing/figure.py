"""Figures in the course's style, and their pictures in a notebook."""

import base64
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple, cast
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..core.errors import ModelError
from .png import compact_png
from .style import COLORS, CYCLE, INK, WIDTH

PIXELS_PER_INCH = 100  # on the page; stored pictures have more, to stay sharp when projected
STORED_DPI = 170


class Layout(NamedTuple):
    rows: int | str
    columns: int
    height: float
    width: float
    heights: tuple[float, ...] | None
    widths: tuple[float, ...] | None
    sharex: bool

    def fill(self, figure: Figure) -> Any:
        """Size a figure, and give it its axes."""
        figure.set_size_inches(self.width, self.height)
        figure.set_facecolor("white")
        figure.set_layout_engine("constrained")
        grid = {"height_ratios": self.heights, "width_ratios": self.widths}
        # Close to where the layout will put them, for drawings that size themselves.
        edges = {
            "left": 0.03,
            "right": 0.97,
            "bottom": 0.03,
            "top": 0.95,
            "hspace": 0.1,
            "wspace": 0.05,
        }
        if isinstance(self.rows, str):
            named = figure.subplot_mosaic(self.rows, sharex=self.sharex, gridspec_kw=grid | edges)
            axes: Any = np.array([named[letter] for letter in sorted(named)])
        else:
            sharex: Any = self.sharex and "col"
            axes = figure.subplots(self.rows, self.columns, sharex=sharex, gridspec_kw=grid | edges)
        for ax in figure.axes:
            ax.set_prop_cycle(color=CYCLE)
            ax.spines[["top", "right"]].set_visible(False)
            ax.spines[:].set_color(COLORS["muted"])
            ax.tick_params(color=COLORS["muted"], labelcolor=INK, labelsize=9)
        return axes


# A lab sets this while its function runs, to hand out the same axes on every frame.
provider: ContextVar[Callable[[Layout], Any] | None] = ContextVar("provider", default=None)


class Picture(Figure):
    """A figure that shows itself once in a notebook, with its alternative text."""

    alt = ""

    def _ipython_display_(self) -> None:
        from IPython.display import display
        from matplotlib import pyplot

        data, metadata = bundle(self)
        display(data, metadata=metadata, raw=True)
        pyplot.close(self)  # or it would show again at the end of the cell


def panels(
    rows: int | str = 1,
    columns: int = 1,
    *,
    height: float | None = None,
    width: float = WIDTH,
    heights: Sequence[float] | None = None,
    widths: Sequence[float] | None = None,
    sharex: bool = False,
    alt: str = "",
) -> Any:
    """Matplotlib axes in the course's style: one, or an array of them, in a new figure.

    `rows` may be a mosaic instead: "AA;BC" is one wide panel above two. `height` and `width`
    are in inches; `heights` and `widths` share them among the rows and columns. `alt` describes
    the figure to a reader who cannot see it. In a lab, this returns the lab's own axes.
    """
    layout = Layout(
        rows,
        columns,
        height or min(1.7 + 1.1 * (rows.count(";") + 1 if isinstance(rows, str) else rows), 8),
        width,
        None if heights is None else tuple(heights),
        None if widths is None else tuple(widths),
        sharex,
    )
    axes = (provider.get() or _new_figure)(layout)
    cast(Picture, figure_of(np.ravel(axes)[0])).alt = alt
    return axes


def _new_figure(layout: Layout) -> Any:
    from matplotlib import pyplot

    return layout.fill(pyplot.figure(FigureClass=Picture))


def given_or_new(ax: Any, **layout: Any) -> Axes:
    if ax is None:
        return cast(Axes, panels(**layout))
    if not isinstance(ax, Axes):
        advice = f" To choose what is drawn, write show={ax!r}." * isinstance(ax, str)
        raise ModelError(f"ax must be Matplotlib axes, as from cl.panels(), not {ax!r}.{advice}")
    return ax


def is_narrow(ax: Axes) -> bool:
    """Judged by the whole panel, since a drawing to scale shrinks its axes."""
    figure: Any = ax.figure
    return bool(ax.get_position(original=True).width * figure.bbox.width < 4.5 * figure.dpi)


_scales: WeakKeyDictionary[Axes, dict[str, float]] = WeakKeyDictionary()


def kept_scale(ax: Axes, name: str, wanted: float, largest: float) -> float:
    """A round factor that brings `largest` close to `wanted`.

    The first one used on an axes stays, so that a lab's frames, or two results, compare.
    """
    scales = _scales.setdefault(ax, {})
    if name not in scales and largest > 0:
        ideal = 1.001 * wanted / largest
        power = 10 ** np.floor(np.log10(ideal))
        scales[name] = power * max(n for n in (1, 1.5, 2, 3, 4, 5, 8) if n * power <= ideal)
    return scales.get(name, 1.0)


def figure_of(ax: Axes) -> Figure:
    return cast(Figure, ax.figure).figure


def picture_bundle(
    pixels: np.ndarray, inches: float, alt: str
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and the metadata of a notebook output."""
    data = {"image/png": base64.b64encode(compact_png(pixels)).decode(), "text/plain": alt}
    return data, {"image/png": {"width": round(inches * PIXELS_PER_INCH), "alt": alt}}


def bundle(figure: Figure) -> tuple[dict[str, Any], dict[str, Any]]:
    dpi, original = figure.dpi, figure.canvas
    try:
        figure.set_dpi(STORED_DPI)
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
        pixels = np.array(canvas.buffer_rgba())
    finally:
        figure.set_canvas(original)
        figure.set_dpi(dpi)
    return picture_bundle(pixels, figure.get_figwidth(), getattr(figure, "alt", "") or "A figure.")


def bundle_of(plot: Callable[[], Any], alt: str = "") -> tuple[dict[str, Any], dict[str, Any]]:
    """The picture that a function draws, leaving no figure open."""
    figure = Picture()
    token = provider.set(lambda layout: layout.fill(figure))
    try:
        plot()
    finally:
        provider.reset(token)
    figure.alt = alt or figure.alt
    return bundle(figure)
