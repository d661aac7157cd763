"""nbgrader's gradebook, where automatic marks meet those given by hand."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from nbgrader.api import Gradebook, MissingEntry
from sqlalchemy.exc import SAWarning

from .classroom import Classroom, folder_name


class Line(NamedTuple):
    """One marked cell."""

    problem: str
    part: str
    points: float
    score: float | None  # None until it has been marked by hand
    comment: str
    given: str


class Outcome(NamedTuple):
    """One student's result on one set."""

    lines: list[Line]
    notes: list[str]
    texts: Mapping[str, list[str]]  # each problem's statement and solution, in HTML

    @property
    def total(self) -> float:
        return round(sum(line.score or 0 for line in self.lines), 2)

    @property
    def remarks(self) -> list[str]:
        waiting = sum(line.score is None for line in self.lines)
        return self.notes + [f"To mark by hand: {waiting}."] * (waiting > 0)


@contextmanager
def opened(room: Classroom) -> Iterator[Any]:
    with (
        warnings.catch_warnings(action="ignore", category=SAWarning),  # about nbgrader's own code
        Gradebook(room.database, "structural-analysis") as book,
    ):
        yield book


def merge(book: Any, name: str, student_id: str, result: Mapping[str, Any]) -> Outcome:
    """Enter the automatic marks, and read back the final ones. No mark by hand is touched."""
    if not result["marks"]:
        return Outcome([], result["notes"], {})
    student = folder_name(student_id)
    try:
        submission = book.find_submission(name, student)
    except MissingEntry:
        book.update_or_create_student(student)
        submission = book.add_submission(name, student)
    (notebook,) = submission.notebooks
    grades = {grade.name: grade for grade in notebook.grades}
    by_hand = {comment.name: comment.manual_comment for comment in notebook.comments}
    lines = []
    for cell, entry in result["marks"].items():
        grade, share, comment = grades[cell], entry["share"], entry["comment"]
        grade.auto_score = None if share is None else share * entry["points"]
        score = grade.auto_score if grade.manual_score is None else grade.manual_score
        grade.needs_manual_grade = score is None
        if grade.manual_score is not None:
            comment = "Marked by hand."
        if score is not None:
            score += grade.extra_credit or 0
        comment = by_hand.pop(cell, None) or comment
        lines.append(
            Line(entry["problem"], entry["part"], entry["points"], score, comment, entry["given"])
        )
    book.db.commit()
    comments = [f"On {cell}: {words}" for cell, words in by_hand.items() if words]
    return Outcome(lines, result["notes"] + comments, result["texts"])
