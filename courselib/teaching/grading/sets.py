"""A problem set: a notebook in nbgrader's source format, and what it asks of each student."""

import io
import re
from collections.abc import Sequence
from contextlib import redirect_stdout
from contextvars import copy_context
from pathlib import Path
from typing import Any, NamedTuple

import nbformat

from ...bundled import find_checkout
from ...practice.sheet import Answers, Part, Question, examiner
from ..errors import CommandError

_SHEET = re.compile(r"\bSheet\(\s*STUDENT_ID\s*\)")
_CHECK = re.compile(r"""(\w+)\.(?:number|array|formula|function)\(\s*["'](\w+)["']""")
_HIDDEN = re.compile(r"^.*### *BEGIN HIDDEN TESTS(?s:.*?)END HIDDEN TESTS.*\n?", re.M)


class Asked(NamedTuple):
    """What one check cell asks of one student."""

    question: Question
    name: str  # as in "tip_sag.energy"
    part: Part


def find(name: str) -> Path:
    """A teacher's own notebook, or one of the course's sets."""
    if (own := Path(name).expanduser()).is_file():
        return own
    checkout = find_checkout()
    bundled = {path.stem: path for path in checkout.graded.glob("*.ipynb")} if checkout else {}
    if name not in bundled:
        known = f"Choose from {', '.join(sorted(bundled))}" if bundled else "Run this in a checkout"
        raise CommandError(f"There is no set {name!r}. {known}, or give the path of a notebook.")
    return bundled[name]


def load(path: Path, key: str) -> Any:
    """The notebook, with the key of this class written into it."""
    if not re.fullmatch(r"\w[\w.-]*", path.stem):
        raise CommandError(f"Name {path.name!r} with letters, digits, _ and - only.")
    try:
        notebook = nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError):
        raise CommandError(f"{path} is not a notebook.") from None
    if not any(role(cell, "grade") for cell in notebook.cells):
        raise CommandError(f"{path} has no cell with marks. Start from one of the course's sets.")
    for n, cell in enumerate(notebook.cells):
        if re.search("BEGIN HIDDEN TESTS|END HIDDEN TESTS", without_hidden(cell.source)):
            raise CommandError(f"In cell {n + 1} of {path}, the HIDDEN TESTS marks do not pair up.")
        if re.search(r"def (parts|solution)\(self", without_hidden(cell.source)):
            raise CommandError(
                f"Cell {n + 1} of {path} would give its answers away. Put parts and solution "
                "between ### BEGIN HIDDEN TESTS and ### END HIDDEN TESTS."
            )
        cell.source = _SHEET.sub(f'Sheet(STUDENT_ID, key="{key}")', cell.source)
    return notebook


def role(cell: Any, what: str) -> Any:
    """nbgrader's "grade", "solution", "locked", "task", "points" or "grade_id" of a cell."""
    return cell.metadata.get("nbgrader", {}).get(what)


def name_of(cell: Any) -> str:
    return str(role(cell, "grade_id") or cell.get("id", ""))


def is_by_hand(cell: Any) -> bool:
    return bool(role(cell, "task") or (role(cell, "grade") and role(cell, "solution")))


def without_hidden(source: str) -> str:
    return _HIDDEN.sub("", source)


class _Reader:
    """An examiner that only collects the questions."""

    def __init__(self, student: str) -> None:
        self.student = student
        self.questions: dict[str, Question] = {}

    def sheet(self, typed: str) -> None:
        pass

    def question(self, question: Question) -> None:
        self.questions[question.name()] = question

    def trials(self, part: str) -> Sequence[tuple[Any, ...]]:
        return ()

    def answer(self, part: str, data: Any) -> None:
        pass


def asked(notebook: Any, student: str) -> dict[str, Asked]:
    """By the name of each check cell. It runs the teacher's own cells, and no answer cell."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if not any("Sheet(" in cell.source for cell in code):
        return {}
    reader, context = _Reader(student), copy_context()
    context.run(examiner.set, reader)
    namespace: dict[str, Any] = {"STUDENT_ID": student}
    parts: dict[str, Any] = {}
    found = {}
    for cell in (each for each in code if not role(each, "solution")):
        try:
            if not role(cell, "grade"):
                with redirect_stdout(io.StringIO()):
                    context.run(exec, re.sub(r"(?m)^[%!].*", "", cell.source), namespace)
                continue
            checks = _CHECK.findall(cell.source)
            checks = [pair for pair in checks if isinstance(namespace.get(pair[0]), Answers)]
            if len(checks) > 1:
                raise ValueError("a cell with marks takes one check")
            for variable, part in checks:
                question = reader.questions[name := namespace[variable]._name]
                parts[name] = parts.get(name) or question.parts()
                found[name_of(cell)] = Asked(question, f"{name}.{part}", parts[name][part])
        except Exception as error:
            raise CommandError(
                f"The set's cell {name_of(cell)!r} fails for the ID {student!r}: {error!r}"
            ) from error
    return found
