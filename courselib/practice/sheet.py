"""A graded problem set, as it runs in a student's notebook.

Nothing here knows an answer. A check confirms its form, and during grading hands it over.
"""

from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from copy import deepcopy
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any, Protocol

import numpy as np

from ..core.errors import ModelError
from ..core.scalars import is_exact
from ..output import show
from .exercise import pose
from .feedback import NOT_TRIED, Feedback, form_of, is_blank, with_products_joined
from .problem import Posed
from .values import as_array, same_layout, sampled, symbol_names

LARGEST = 10_000  # entries in one answer


@dataclass(frozen=True)
class Part:
    """One marked answer: a number, an array, a SymPy expression, or a function with `trials`.

    `mistakes` maps advice to the wrong answer that earns it. `trials` lists the arguments on
    which a function is tried. `tolerance` is relative.
    """

    answer: Any
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    trials: Sequence[tuple[Any, ...]] = ()
    tolerance: float = 0.001


class Question(Posed):
    """A graded problem. Give it a `title`, data, `statement` and `draw`, as for a practice one.

    Put `parts` and `solution` between nbgrader's HIDDEN TESTS marks, so that no handout has them.
    """

    def parts(self) -> Mapping[str, Part]:
        """The answers, under the names that the check cells give them."""
        raise ModelError("The answers are not in a handout.")

    def solution(self) -> str:
        """The worked solution, in Markdown."""
        raise ModelError("The solutions are not in a handout.")


class Examiner(Protocol):
    """Whoever runs the notebook in order to mark it."""

    student: str

    def sheet(self, typed: str) -> None: ...
    def question(self, question: Question) -> None: ...
    def trials(self, part: str) -> Sequence[tuple[Any, ...]]: ...
    def answer(self, part: str, data: Any) -> None: ...


examiner: ContextVar[Examiner | None] = ContextVar("examiner", default=None)


def canonical(student: object) -> str:
    """An ID, whatever its case, and whether or not a spreadsheet kept its leading zeros."""
    text = str(student).strip().casefold()
    return text.lstrip("0") or text if text.isdigit() else text


class Sheet:
    """One student's problems. `course assign` adds the `key` that sets one class apart."""

    def __init__(self, student_id: str, key: str = "") -> None:
        if marker := examiner.get():
            marker.sheet(str(student_id))
            student_id = marker.student
        self._student, self._key = canonical(student_id), key

    def pose(self, question: type[Question]) -> "Answers":
        """Show a problem with this student's data, and return what checks its answers."""
        posed = question(f"{self._key}/{self._student}")
        if marker := examiner.get():
            marker.question(posed)
            return Answers(posed)
        if not self._student:
            words = "These are not your numbers. Type your ID in the first cell, and run it again."
            show(words, {"text/markdown": f"> **{words}**"})
        pose(posed)
        return Answers(posed)


class Answers:
    """`data` holds the problem's numbers and symbols. Each check says only if the form is right."""

    def __init__(self, question: Question) -> None:
        self._name, self.data = question.name(), SimpleNamespace(**question.data)
        self._symbols = {each.name for each in question.data.values() if is_exact(each)}

    def number(self, part: str, value: Any) -> Feedback:
        """Hand in one number."""
        return self._check(part, value, np.zeros(()))

    def array(self, part: str, value: Any, shape: int | tuple[int, ...]) -> Feedback:
        """Hand in a list or a matrix of numbers."""
        return self._check(part, value, np.zeros(shape))

    def formula(self, part: str, value: Any, shape: int | tuple[int, ...] = ()) -> Feedback:
        """Hand in a SymPy expression in the problem's symbols, or an array of them."""
        return self._check(part, value, np.zeros(shape, dtype=object))

    def function(self, part: str, value: Any, *example: Any) -> Feedback:
        """Hand in a function. It is called here on the `example`, and later on other inputs."""
        if not callable(value) or is_exact(value):
            return Feedback(False, "Pass the function itself, with no brackets after its name.")
        if marker := examiner.get():
            trials = marker.trials(f"{self._name}.{part}")
            marker.answer(f"{self._name}.{part}", [self._tried(value, each) for each in trials])
        result = self._tried(value, example)
        if result is None:
            return Feedback(False, "Write the function, with a return, and run the cell.", False)
        return Feedback(False, result["error"]) if "error" in result else _received()

    def _tried(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        try:
            return self._plain(function(*deepcopy(arguments)))
        except Exception as error:
            return {"error": f"It raises {type(error).__name__}: {str(error)[:200]}"}

    def _check(self, part: str, value: Any, like: Any) -> Feedback:
        data = self._plain(value)
        if marker := examiner.get():
            marker.answer(f"{self._name}.{part}", data)
        if data is None:
            return NOT_TRIED
        if "error" in data:
            return Feedback(False, f"{data['error']} Give {form_of(like)}.")
        allowed = self._symbols if like.dtype == object else set()
        if strangers := sorted(set(data["symbols"]) - allowed):
            return Feedback(False, f"The answer should not contain {', '.join(strangers)}.")
        if same_layout(given := as_array(value), like) is None:
            return Feedback(False, f"Give {form_of(like)}, not {form_of(given)}.")
        return _received()

    def _plain(self, value: Any) -> Any:
        """Numbers and words only. An expression travels as its values at several points."""
        if is_blank(value):
            return None
        try:
            given = with_products_joined(as_array(value), self._symbols)
        except (TypeError, ValueError):
            return {"error": f"This is a {type(value).__name__}, or holds what is not a number."}
        if given.size > LARGEST:
            return {"error": f"This has {given.size:,} entries."}
        values = sampled(given)
        if not np.isfinite(values).all():
            return {"error": "This is not finite."}
        return {
            "real": values.real.tolist(),
            "imag": values.imag.tolist(),
            "symbols": sorted(symbol_names(given)),
            "text": str(given.tolist())[:300],
        }


class _Received(Feedback):
    def _parts(self) -> tuple[str, str]:
        return "The form is right.", "#0072B2"


def _received() -> Feedback:
    return _Received(True, "Whether the value is right is decided when you hand in.")
