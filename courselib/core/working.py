"""The named steps by which a method reached its result."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .errors import MissingComponentError, unknown
from .matrices import DENSE, dense
from .scalars import algebra, tidy
from .typeset import latex, plain

SHOWN = 12  # a matrix with more rows or columns than this is described, not typeset


class Step(NamedTuple):
    name: str
    symbol: str  # in LaTeX; none for a list of names
    meaning: str
    value: Any


class Working:
    """A method's own matrices, in the order it used them. Each is an attribute, as in `.K`.

    They are NumPy arrays (SciPy sparse arrays when large), or SymPy matrices in an exact model.
    A step with a matrix for each span or node is a tuple of them.
    """

    def __init__(self, title: str, steps: Sequence[Step]) -> None:
        self._title = title
        self._steps = {step.name: step._replace(value=_as_given(step.value)) for step in steps}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._steps:
            raise MissingComponentError(str(unknown("step", name, self._steps)))
        return self._steps[name].value

    def __dir__(self) -> list[str]:
        return list(self._steps)

    def __repr__(self) -> str:
        lines = [self._title]
        for name, _, meaning, value in self._steps.values():
            lines.append(f"{name}: {meaning}\n    {_summary(value) or _plain(value)}")
        return "\n".join(lines)

    def _repr_markdown_(self) -> str:
        lines = [f"**{self._title}**"]
        for name, symbol, meaning, value in self._steps.values():
            summary = _summary(value)
            if isinstance(value, list):
                summary = "`" + summary.replace("`", "'").replace("\n", " ") + "`"
            shown = f" {summary}" if summary else f"\n\n$${symbol} = {_typeset(value)}$$"
            lines.append(f"{meaning} (`.{name}`):{shown}")
        return "\n\n".join(lines)


def _plain(value: Any) -> str:
    return ", ".join(map(plain, value)) if isinstance(value, tuple) else plain(value)


def _typeset(value: Any) -> str:
    return r",\; ".join(map(latex, value)) if isinstance(value, tuple) else latex(value)


def _as_given(value: Any) -> Any:
    if isinstance(value, list):
        return value
    if value.ndim == 3:
        return tuple(map(_as_given, value))
    if value.dtype == object:
        rows, columns = (*value.shape, 1)[:2]
        return algebra().sp.Matrix(rows, columns, list(tidy(value).flat))
    return dense(value).copy() if max(value.shape) <= DENSE else value.copy()


def _summary(value: Any) -> str:
    """Words for what is not worth typesetting."""
    if isinstance(value, list):
        return ", ".join(value[:SHOWN]) + (", …" if len(value) > SHOWN else "") or "none"
    if isinstance(value, tuple):
        return f"{len(value)} matrices" if len(value) > SHOWN // 3 else ""
    if np.prod(value.shape) == 0:
        return "none"
    return " × ".join(map(str, value.shape)) + " entries" if max(value.shape) > SHOWN else ""
