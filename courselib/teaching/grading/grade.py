"""`course grade`: from a heap of files to marks, feedback and a summary."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import nbformat

from ... import __version__
from ...bundled import find_checkout
from ..errors import CommandError
from ..folder import write_whole
from . import gradebook, reports, sandbox, sets, submissions, tables, workers
from .classroom import Classroom
from .roster import Roster
from .workers import RESULT

UNPROTECTED = (
    "bubblewrap is not installed or cannot start, so students' code runs as you: it can read your "
    "files, solutions included, and use the network. Time and memory are still limited."
)


def grade(set_name: str, place: Path, roster: Roster, folder: Path, limits: sandbox.Limits) -> None:
    path, room = sets.find(set_name), Classroom(folder)
    name, source = path.stem, sets.load(path, room.key)
    if not room.handout(name).exists():
        raise CommandError(f"{name} was not assigned in {folder}. Run `course assign` first.")
    files = submissions.files_in(place)
    owned, strays = submissions.sort_out(files, roster.students, name)
    print(f"{len(roster.students)} students, known by the column {roster.id_column!r}.")
    for line in strays:
        print(line)
    if not owned:
        raise CommandError(f"No file in {place} belongs to a student of the roster.")
    handout = nbformat.reads(room.register(name, source).decode(), as_version=4)
    checkout = find_checkout()
    prefix = sandbox.isolation([room.folder, place, path, *([checkout.root] if checkout else [])])
    if not prefix:
        print(UNPROTECTED)

    jobs = {}
    setting = repr((__version__, limits, [(c.source, c.metadata) for c in source.cells]))
    for student in roster.students:
        cells, notes = submissions.choose(owned.get(student.id, []))
        target, stored = room.place("autograded", student.id, name), _stored(room, name, student.id)
        fingerprint = hashlib.sha256(repr((setting, cells, notes)).encode()).hexdigest()
        stamp = {"fingerprint": fingerprint, "notes": notes}
        # A late batch holds only its own files, and must not undo the earlier ones.
        if stored and (stored["fingerprint"] == fingerprint or student.id not in owned):
            continue
        if cells is None:
            write_whole(target / RESULT, json.dumps({**stamp, "marks": {}, "texts": {}}).encode())
        else:
            arguments = student.id, cells, source, handout, limits, prefix
            jobs[student.id] = partial(workers.examine, target, stamp, arguments)
    print(f"{len(jobs)} to grade; {len(owned) - len(jobs)} unchanged or unreadable.", flush=True)
    workers.run_all(list(jobs.values()))
    points = sum(sets.role(cell, "points") or 0 for cell in source.cells)
    _report(room, name, roster, points, strays)


def _stored(room: Classroom, name: str, student_id: str) -> Any:
    with suppress(OSError, ValueError):
        return json.loads((room.place("autograded", student_id, name) / RESULT).read_bytes())
    return None


def _report(
    room: Classroom, name: str, roster: Roster, points: float, strays: Sequence[str]
) -> None:
    outcomes: dict[str, dict[str, gradebook.Outcome]] = {}
    with gradebook.opened(room) as book:
        for each in sorted(assignment.name for assignment in book.assignments):
            for student in roster.students:
                if result := _stored(room, each, student.id):
                    merged = gradebook.merge(book, each, student.id, result)
                    outcomes.setdefault(each, {})[student.id] = merged
    for student in roster.students:
        page = reports.feedback(name, student, outcomes[name][student.id], points)
        write_whole(room.place("feedback", student.id, name) / f"{name}.html", page)
        if notes := outcomes[name][student.id].notes:
            print("".join(c for c in f"{student.id}: {' '.join(notes)}" if c.isprintable()))
    summary = room.folder / "summary" / f"{name}.html"
    write_whole(summary, reports.summary(name, outcomes[name], points, strays))
    rows = tables.table(roster, outcomes)
    room.write(room.folder / "grades.csv", tables.as_csv(rows))
    room.write(room.folder / "grades.xlsx", tables.as_workbook(rows))
    print(f"The marks are in {room.folder / 'grades.csv'}, and the summary is {summary}.")
