"""What a lab lets the reader change. A control is plain data, with no widget in it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..core.errors import ModelError, unknown
from ..core.scalars import number
from ..core.typeset import figures


@dataclass(frozen=True)
class Slider:
    label: str
    low: float
    high: float
    value: float
    step: float
    unit: str
    log: bool

    @property
    def whole(self) -> bool:
        return not self.log and all(
            type(n) is int for n in (self.low, self.high, self.value, self.step)
        )

    def samples(self) -> list[Any]:
        """Both ends, and three settings between them."""
        low, high = (math.log10(v) if self.log else v for v in (self.low, self.high))
        inside = [low + self.step * round((high - low) / self.step * n / 4) for n in (1, 2, 3)]
        return [self.low, *(10**v if self.log else v for v in inside), self.high]

    def shown(self, value: Any) -> str:
        return f"{figures(value, 4)} {self.unit}".strip().replace(" °", "°")


@dataclass(frozen=True)
class Choice:
    label: str
    options: Mapping[str, Any]
    value: str  # the name of an option

    def samples(self) -> list[Any]:
        return list(self.options)

    def shown(self, value: Any) -> str:
        return str(value)


Control = Slider | Choice


def slider(
    label: str,
    low: float,
    high: float,
    *,
    value: float | None = None,
    step: float | None = None,
    unit: str = "",
    log: bool = False,
) -> Slider:
    """A slider for a lab, which starts at `value` or else at `low`.

    If all its numbers are integers, the step included, the lab receives an integer. With
    `log`, the scale is logarithmic and `step` is in decades.
    """
    value = low if value is None else value
    for name, given in (("low", low), ("high", high), ("value", value)):
        number(given, f"{name} of the slider {label!r}")
    if not low <= value <= high or low == high or (log and low <= 0):
        raise ModelError(
            f"The slider {label!r} runs from {low} to {high} and starts at {value}. Give "
            "low < high with the value between them, and a positive low if it is logarithmic."
        )
    if step is None:
        step = (math.log10(high / low) if log else high - low) / 100
    if number(step, f"step of the slider {label!r}") <= 0:
        raise ModelError(f"The step of the slider {label!r} must be positive, not {step}.")
    return Slider(label, low, high, value, step, unit, log)


def choice(label: str, options: Iterable[Any], *, value: Any = None) -> Choice:
    """A choice for a lab, which starts at `value` or else at the first option.

    `options` is a list, or a dictionary from the names shown to what the lab receives.
    """
    listed = options if isinstance(options, Iterable) else ()
    pairs = listed.items() if isinstance(listed, Mapping) else ((each, each) for each in listed)
    named = {str(name): option for name, option in pairs}
    if isinstance(options, str) or len(named) < 2:
        raise ModelError(
            f"The choice {label!r} needs a list of two or more options, not {options!r}."
        )
    if value is not None and str(value) not in named:
        raise unknown("option", value, named)
    return Choice(label, named, next(iter(named)) if value is None else str(value))
