"""A problem is a class, and each of its variants is an instance."""

import random
import re
import runpy
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar

from ..bundled import PRACTICE


@dataclass(frozen=True)
class _Datum:
    options: tuple[Any, ...]


def among(*options: Any) -> Any:
    """A datum that each variant picks from these values. With one value, a fixed datum."""
    return _Datum(options)


def between(low: float, high: float, step: float = 1) -> Any:
    """A datum that each variant picks from low, low + step, …, high."""
    return among(*(round(low + n * step, 10) for n in range(round((high - low) / step) + 1)))


def symbol(name: str) -> Any:
    """A datum that stays a positive SymPy symbol."""
    import sympy

    return among(sympy.Symbol(name, positive=True))


class Posed(ABC):
    """Subclasses declare their data with `between`, `among` and `symbol`. Texts are Markdown."""

    title: ClassVar[str]

    def __init__(self, variant: int | str = 0) -> None:
        self.data: dict[str, Any] = {}
        for name in dir(type(self)):
            if isinstance(datum := getattr(type(self), name), _Datum):
                # Only random() is promised to give the same sequence in every Python.
                draw = random.Random(f"{self.name()}/{name}/{variant}").random()
                self.data[name] = datum.options[int(draw * len(datum.options))]
        vars(self).update(self.data)

    @classmethod
    def name(cls) -> str:
        return re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower()

    @abstractmethod
    def statement(self) -> str: ...

    @abstractmethod
    def draw(self) -> None:
        """Draw with `.plot()` or on `cl.panels()`. The docstring describes the picture."""


class Problem(Posed):
    """A practice problem, which comes with its answer."""

    hints: ClassVar[Sequence[str]]
    tolerance: ClassVar[float] = 0.006  # relative: three significant figures always pass

    @abstractmethod
    def answer(self) -> Any:
        """A number, an array, a SymPy expression, or a function to try on `trials`."""

    @abstractmethod
    def mistakes(self) -> Mapping[str, Any]:
        """What to tell the student, and the wrong answer that calls for it."""

    @abstractmethod
    def solution(self) -> str: ...

    def trials(self) -> Sequence[tuple[Any, ...]]:
        """The arguments on which a student's function is tried. `answer()` gives them names."""
        return ()


@cache
def catalogue() -> dict[str, type[Problem]]:
    """Every practice problem, by name."""
    found: dict[str, type[Problem]] = {}
    for path in sorted(PRACTICE.rglob("*.py")):
        for each in runpy.run_path(str(path), run_name=path.stem).values():
            is_problem = isinstance(each, type) and issubclass(each, Problem)
            if is_problem and not each.__abstractmethods__:
                if each.name() in found:
                    raise ValueError(f"Two problems are called {each.name()!r}; one is in {path}.")
                found[each.name()] = each
    return found
