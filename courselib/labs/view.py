"""A lab in a notebook: its widgets, and the still picture that stands in for them."""

import html
import math
import textwrap
from typing import Any

import ipywidgets as widgets
import numpy as np
from IPython.display import display
from traitlets import Unicode

from ..core.errors import ModelError
from ..core.scalars import Array
from ..drawing.figure import STORED_DPI, picture_bundle
from ..drawing.png import quick_png
from ..drawing.style import COLORS, INK, literal
from ..stored import LAB_MARK, WIDGET
from .controls import Choice, Control
from .lab import Lab, Snapshot

SIDE = 210  # the width of the controls and key numbers, in pixels
LINE = 96  # letters in a line under the still picture


_STYLE = "<style>.course-lab .widget-readout { min-width: 54px; max-width: 64px }</style>"


class _Image(widgets.Image):
    """The front end gives an image its tooltip, and so a name, only if it has a description."""

    description = Unicode("").tag(sync=True)


class View:
    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self.inputs = {name: _input(control) for name, control in lab._controls.items()}
        self.picture = _Image(format="png", tooltip=lab._alt)
        self.numbers = widgets.HTML()
        self.reset = widgets.Button(description="Reset", icon="undo", layout={"width": "90px"})
        self._resetting = False
        self._still = self._still_bundle()
        self.redraw()

        side: list[Any] = [widgets.HTML(_STYLE, layout={"display": "none"})]
        for name, control in lab._controls.items():
            unit = "" if isinstance(control, Choice) or not control.unit else f" [{control.unit}]"
            side += [widgets.HTML(_caption(control.label + unit)), self.inputs[name]]
            self.inputs[name].observe(self.redraw, "value")
        self.reset.on_click(self._reset)
        column = widgets.VBox([*side, self.numbers, self.reset], layout={"flex": f"0 0 {SIDE}px"})
        # The picture gives way first, so that the controls stay beside it in a narrow window.
        self.picture.layout = widgets.Layout(width="100%", height="auto", margin="0")
        width = lab._stage.figure.bbox.width or 700
        holder = widgets.Box(
            [self.picture],
            layout={
                "flex": "1 1 420px",
                "max_width": f"{width:.0f}px",
                "align_items": "flex-start",
            },
        )
        self.box = widgets.HBox(
            [holder, column], layout={"flex_flow": "row wrap", "grid_gap": "12px"}
        )
        self.box.add_class("course-lab")

    def show(self) -> None:
        """One output holds both: a page with no live widget falls back on the picture."""
        data, metadata = self._still
        live = {WIDGET: self.box._repr_mimebundle_()[WIDGET]}
        display(data | live, metadata=metadata | {LAB_MARK: True}, raw=True)

    def redraw(self, _: Any = None) -> None:
        if self._resetting:
            return
        try:
            snapshot = self.lab._snapshot({name: each.value for name, each in self.inputs.items()})
        except Exception as error:  # a widget would hide the traceback in a log, and look frozen
            words = (
                str(error) if isinstance(error, ModelError) else f"{type(error).__name__}: {error}"
            )
            snapshot = Snapshot(np.full((40, 700, 4), 255, np.uint8), {}, words)
        self.picture.value = quick_png(snapshot.pixels)
        self.numbers.value = _table(snapshot)

    def _reset(self, _: Any) -> None:
        self._resetting = True
        for name, each in self.inputs.items():
            each.value = self.lab._start[name]
        self._resetting = False
        self.lab._reset_axes()
        self.redraw()

    def _still_bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        lab = self.lab
        pixels, numbers, message = lab._snapshot(lab._start, STORED_DPI)
        settings = {each.label: each.shown(each.value) for each in lab._controls.values()}
        lines = [*_wrapped(settings), *_wrapped(numbers), *textwrap.wrap(message, LINE)]
        still = np.vstack([pixels, _caption_strip(lines, pixels.shape[1])])
        return picture_bundle(still, still.shape[1] / STORED_DPI, "\n".join([lab._alt, *lines]))


def _input(control: Control) -> Any:
    layout = {"width": f"{SIDE - 4}px", "margin": "0 0 2px 0"}
    if isinstance(control, Choice):
        kind = widgets.RadioButtons if len(control.options) <= 4 else widgets.Dropdown
        return kind(
            options=list(control.options), value=control.value, layout=layout, tooltip=control.label
        )
    decimals = max(len(f"{v:.8f}".rstrip("0").split(".")[1]) for v in (control.low, control.step))
    low, high = (math.log10(v) if control.log else v for v in (control.low, control.high))
    kind = (
        widgets.FloatLogSlider
        if control.log
        else widgets.IntSlider
        if control.whole
        else widgets.FloatSlider
    )
    return kind(
        value=control.value,
        min=low,
        max=high,
        step=control.step,
        readout_format=".3g" if control.log else f".{min(decimals, 4)}f",
        layout=layout,
        tooltip=control.label,
    )


def _caption(words: str) -> str:
    return f'<div style="line-height:1.3;margin-top:4px;font-weight:600">{html.escape(words)}</div>'


def _table(snapshot: Snapshot) -> str:
    rows = "".join(
        f'<tr><td style="padding:3px 8px 3px 0">{html.escape(name)}</td>'
        f'<td style="text-align:right;font-size:1.1em"><b>{html.escape(value)}</b></td></tr>'
        for name, value in snapshot.numbers.items()
    )
    style = "line-height:1.3;margin:8px 0;padding-top:6px;border-top:1px solid #9AA5B1"
    table = f'<table style="width:100%;font-variant-numeric:tabular-nums">{rows}</table>'
    return f'<div role="status" style="{style}">{table}{html.escape(snapshot.message)}</div>'


def _wrapped(values: dict[str, str]) -> list[str]:
    """Lines that break only between one value and the next."""
    text = ";  ".join(f"{name}: {value}".replace(" ", "\0") for name, value in values.items())
    return [line.replace("\0", " ") for line in textwrap.wrap(text, LINE, break_on_hyphens=False)]


def _caption_strip(lines: list[str], width: int) -> Array:
    """The setting and the key numbers, to go under the still picture."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    inches = width / STORED_DPI
    wrapped = [*lines, "This is a still picture. Run the cell to get the controls."]
    figure = Figure((inches + 0.01, 0.19 * len(wrapped) + 0.12), STORED_DPI, facecolor="#EEF2F5")
    for row, line in enumerate(reversed(wrapped)):
        figure.text(
            0.1,
            0.1 + 0.19 * row,
            literal(line),
            size=9,
            color=INK if row else COLORS["load"],
            transform=figure.dpi_scale_trans,
        )
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[:, :width]
