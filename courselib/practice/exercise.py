"""A practice problem as it appears in a lesson."""

from inspect import cleandoc, getdoc
from types import SimpleNamespace
from typing import Any

from ..core.errors import ModelError, one_of
from ..output import current_cell, in_notebook, show
from .feedback import Feedback, judge
from .problem import Posed, Problem, catalogue


def pose(problem: Posed) -> None:
    """Show the statement and, in a notebook, the drawing."""
    statement = f"**{problem.title}**\n\n{cleandoc(problem.statement())}"
    show(statement, {"text/markdown": statement})
    if not in_notebook():
        return
    from ..drawing.figure import bundle_of

    picture, metadata = bundle_of(problem.draw, alt=getdoc(problem.draw) or "")
    show(picture["text/plain"], picture, metadata)


class Exercise:
    """One variant of a problem. `data` holds its numbers and symbols, as in `data.L`."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._shown_in: int | None = None
        self.data = SimpleNamespace(**problem.data)

    def check(self, answer: Any) -> Feedback:
        """Say whether the answer is correct and, if not, what is probably wrong."""
        return judge(self._problem, answer)

    def _ipython_display_(self) -> None:
        if self._shown_in != current_cell():
            self._show()

    def _show(self) -> None:
        problem, self._shown_in = self._problem, current_cell()
        pose(problem)
        if not in_notebook():
            return
        folds = {f"Hint {n}": hint for n, hint in enumerate(problem.hints, 1)}
        folds["Worked solution"] = cleandoc(problem.solution())
        folded = "\n\n".join(
            f"<details>\n<summary>{title}</summary>\n\n{body}\n\n</details>"
            for title, body in folds.items()
        )
        show("Hints and a worked solution.", {"text/markdown": folded})

    def __repr__(self) -> str:
        return f"<exercise {self._problem.name()!r}>"


def exercise(name: str, *, variant: int = 0) -> Exercise:
    """Show a practice problem, and return it so that `.check(answer)` can judge an answer.

    Another `variant` has new numbers, which are the same on every machine.
    """
    problems = catalogue()
    if not isinstance(variant, int):
        raise ModelError(f"variant must be a whole number, not {variant!r}.")
    made = Exercise(problems[one_of("exercise", name, problems)](variant))
    made._show()
    return made
