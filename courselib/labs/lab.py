"""A lab: one plain function, which gives a picture and key numbers for any setting."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import update_wrapper
from itertools import islice, product
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

from ..core.errors import MechanismError, ModelError
from ..core.scalars import Array
from ..core.typeset import figures
from ..drawing.figure import PIXELS_PER_INCH
from ..output import in_notebook
from .controls import Choice, Control
from .stage import Stage

if TYPE_CHECKING:
    from .view import View

Setting = Mapping[str, Any]


class Snapshot(NamedTuple):
    pixels: Array
    numbers: dict[str, str]
    message: str = ""


class Lab:
    """Calling it calls the plain function, which then draws an ordinary figure."""

    def __init__(self, function: Callable[..., Any], controls: Mapping[str, Control]) -> None:
        for name, control in controls.items():
            if not isinstance(control, Control):
                raise ModelError(
                    f"{name} must be a cl.slider(…) or a cl.choice(…), not {control!r}."
                )
        try:
            inspect.signature(function).bind(**controls)
        except TypeError as error:
            raise ModelError(
                f"The controls must match the function's parameters: {error}."
            ) from None
        update_wrapper(self, function)
        self._function, self._controls = function, controls
        self._alt = " ".join((inspect.getdoc(function) or "A lab.").split())
        self._start = {name: control.value for name, control in controls.items()}
        self._stage = Stage(PIXELS_PER_INCH)
        self._sizes: dict[str, float] = {}  # of each key number, against which to judge noise
        self._view: View | None = None
        self._survey()

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._function(*args, **kwargs)

    def _settings(self) -> Iterator[Setting]:
        """The start, then each control over its range with the others at their start."""
        yield self._start
        for name, control in self._controls.items():
            yield from ({**self._start, name: value} for value in control.samples())

    def _survey(self) -> None:
        """Find limits that hold the whole range of each control, so that the axes keep still."""
        with suppress(MechanismError):
            self._perform(self._start)
            if self._stage.drawings:  # the room for their symbols depends on the panels' sizes
                self._stage.figure.draw_without_rendering()
        for setting in self._settings():
            try:
                self._perform(setting)
            except ModelError as error:
                if setting is self._start and not isinstance(error, MechanismError):
                    raise
                continue
            self._stage.widen()
            if setting is self._start:
                self._stage.keep_ghost()
        # A drawing can afford room for the extreme combinations too. A graph would go flat.
        ends = [(each.samples()[0], each.samples()[-1]) for each in self._controls.values()]
        for corner in islice(product(*ends), 16 if self._stage.drawings else 0):
            with suppress(ModelError):
                self._perform(dict(zip(self._controls, corner, strict=True)))
                self._stage.widen(among=self._stage.drawings)
        self._home = dict(self._stage.limits)

    def _perform(self, setting: Setting) -> dict[str, str]:
        arguments = {
            name: control.options[setting[name]] if isinstance(control, Choice) else setting[name]
            for name, control in self._controls.items()
        }
        returned = self._stage.perform(lambda: self._function(**arguments))
        numbers = returned if isinstance(returned, Mapping) else {}
        return {str(name): self._format(name, value) for name, value in numbers.items()}

    def _format(self, name: str, value: Any) -> str:
        if not isinstance(value, Real) or isinstance(value, bool):
            return str(value)
        size = self._sizes[name] = max(self._sizes.get(name, 0), abs(float(value)))
        return figures(float(value) * (abs(float(value)) > 1e-10 * size), 4).replace("-", "−")

    def _snapshot(self, setting: Setting, dpi: float = PIXELS_PER_INCH) -> Snapshot:
        """A mechanism is a picture like any other: its motion, and the reason in words."""
        try:
            numbers, message, stage = self._perform(setting), "", self._stage
        except MechanismError as error:
            numbers, message, stage = {}, str(error), Stage(dpi)
            stage.perform(error.plot)
        stage.figure.set_dpi(dpi)
        return Snapshot(stage.render(), numbers, message)

    def _reset_axes(self) -> None:
        self._stage.limits = dict(self._home)

    def __repr__(self) -> str:
        return f"<lab {self._function.__name__}, with the controls {', '.join(self._controls)}>"


def lab(**controls: Control) -> Callable[[Callable[..., Any]], Lab]:
    """Make a function a live lab, with a `cl.slider` or a `cl.choice` for each parameter.

    The function draws with `.plot()`, or on the axes of `cl.panels()`, and may return a
    dictionary of key numbers. Its docstring describes the picture to a reader who cannot see it.
    """

    def decorate(function: Callable[..., Any]) -> Lab:
        made = Lab(function, controls)
        if in_notebook():
            from .view import View

            made._view = View(made)
            made._view.show()
        return made

    return decorate
