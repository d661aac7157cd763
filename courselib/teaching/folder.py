"""The student's working copy of the lessons.

The folder's `.course.json` holds a digest of each file as the course supplied it. A file that
no longer has that digest is the student's, and is never written to.
"""

import hashlib
import itertools
import json
import os
from pathlib import Path

from .errors import CommandError

RECORD = ".course.json"
FORMAT = 1


def update(folder: Path, lessons: Path) -> list[str]:
    """Bring in what is new, and return a few lines that say what was done."""
    if folder.resolve().is_relative_to(lessons.resolve()):
        raise CommandError(f"{folder} holds the course's own lessons. Name another folder.")
    if folder.exists() and not folder.is_dir():
        raise CommandError(f"{folder} is a file. Name a folder.")
    try:
        return _update(folder, lessons)
    except OSError as error:
        raise CommandError(f"Cannot write the lessons to {folder}: {error}.") from error


def _update(folder: Path, lessons: Path) -> list[str]:
    supplied = _read_record(folder)
    added, refreshed, notes = 0, 0, []
    for source in sorted(lessons.rglob("*")):
        relative = source.relative_to(lessons)
        if source.is_dir() or any(part.startswith((".", "__")) for part in relative.parts):
            continue
        name, target, content = relative.as_posix(), folder / relative, source.read_bytes()
        new, present = _digest(content), _digest_at(target)
        if present is None:
            write_whole(target, content)
            added += 1
        elif new in (present, supplied.get(name)):
            pass  # there is nothing new to offer
        elif present == supplied.get(name):
            write_whole(target, content)
            refreshed += 1
        else:
            beside = _write_beside(target, content)
            notes.append(f"Kept your {name}. The course's new version is {beside.name}.")
        supplied[name] = new
    record = json.dumps({"format": FORMAT, "files": supplied}, indent=1, sort_keys=True)
    write_whole(folder / RECORD, record.encode() + b"\n")
    return [f"Your lessons are in {folder} ({added} added, {refreshed} updated).", *notes]


def _read_record(folder: Path) -> dict[str, str]:
    """Without a readable record, every file that is there counts as the student's."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        if record["format"] > FORMAT:
            raise CommandError(f"{folder} was made by a newer course. Update the course first.")
        return dict(record["files"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}


def _digest(content: bytes) -> str:
    """The same whichever line ends Git or an editor chose."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def _digest_at(path: Path) -> str | None:
    if not os.path.lexists(path):
        return None
    return _digest(path.read_bytes()) if path.is_file() else "not a file"


def _write_beside(target: Path, content: bytes) -> Path:
    suffixes = (f"_new{n if n > 1 else ''}" for n in itertools.count(1))
    names = (target.with_stem(target.stem + suffix) for suffix in suffixes)
    beside = next(name for name in names if _digest_at(name) in (None, _digest(content)))
    write_whole(beside, content)
    return beside


def write_whole(path: Path, content: bytes) -> None:
    """Whole or not at all, even if interrupted."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
