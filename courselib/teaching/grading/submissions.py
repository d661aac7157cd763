"""Finding each student's file in a folder or a zip. Nothing is ever extracted by its own name."""

import json
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

from ...practice.sheet import canonical
from ..errors import CommandError
from .roster import Student, words

MOST_FILES, MOST_BYTES, MOST_CELLS = 50_000, 20_000_000, 2_000
_MOODLE = re.compile(r"(?:^|/)(?P<name>[^/]+?)_(?P<number>\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)(?P<name>[^\W\d_][^/_]*)_(?:late_)?(?P<number>\d+)_\d+_[^/]+$", re.I)


class File(NamedTuple):
    name: str
    time: tuple[int, ...]
    opener: Callable[[], IO[Any]]


class Cell(NamedTuple):
    kind: str
    source: str
    name: str  # which cell of the handout it is, if any


class Submission(NamedTuple):
    cells: list[Cell] | None
    notes: list[str]


def files_in(place: Path) -> list[File]:
    found = []
    for file in _walk(place):
        if not any(re.match(r"\.[^.]|__MACOSX", part) for part in file.name.split("/")):
            found.append(file)
        if len(found) > MOST_FILES:
            raise CommandError(f"{place} holds over {MOST_FILES:,} files. Name the submissions.")
    return found


def _walk(place: Path) -> Iterator[File]:
    if place.is_dir():
        for path in place.rglob("*"):
            if path.is_file() and not path.is_symlink():
                time = datetime.fromtimestamp(path.stat().st_mtime).timetuple()[:6]
                yield File(path.relative_to(place).as_posix(), time, partial(path.open, "rb"))
        return
    try:
        archive = zipfile.ZipFile(place)
    except (OSError, zipfile.BadZipFile):
        raise CommandError(f"{place} is neither a folder nor a whole zip file.") from None
    for entry in (each for each in archive.infolist() if not each.is_dir()):
        name = entry.filename.replace("\\", "/")
        if not entry.flag_bits & 0x800:  # many programs write UTF-8 without saying so
            again = name.encode("cp437", "replace").decode("utf-8", "replace")
            name = name if "\ufffd" in again else again
        yield File(name, entry.date_time, partial(archive.open, entry))


def sort_out(
    files: Sequence[File], students: Sequence[Student], set_name: str
) -> tuple[dict[str, list[File]], list[str]]:
    """Each student's files, and a line for each file that is nobody's or could be several's."""
    index: dict[tuple[str, str], set[str]] = defaultdict(set)
    for student in students:
        name = words(student.name)
        keys = [("id", student.id.casefold()), ("loose", canonical(student.id))]
        keys += [("alias", alias) for alias in student.aliases]
        keys += [("name", "".join(name[i:] + name[:i])) for i in range(len(name))]
        for key in keys:
            index[key].add(student.id)

    owned, strays = defaultdict(list), []
    for file in files:
        owners = _owners(file.name, index, set_name)
        if len(owners) == 1:
            owned[owners.pop()].append(file)
        else:
            whose = f"could belong to {' or '.join(sorted(owners))}" if owners else "matches nobody"
            strays.append(f"{file.name!r} {whose}. To grade it, name it after the student's ID.")
    return owned, strays


def _owners(path: str, index: dict[tuple[str, str], set[str]], set_name: str) -> set[str]:
    def under(kind: str, texts: Sequence[str]) -> set[str]:
        return {student for text in texts for student in index.get((kind, text), ())}

    # What a platform put in the name is trusted before what the student chose.
    if match := _MOODLE.search(path) or _CANVAS.search(path):
        named = under("name", ["".join(words(match["name"]))])
        numbered = under("alias", [match["number"]])
        # Moodle's number is not the student's, and may be another's ID by chance.
        if found := named & numbered or named or (numbered if match.re is _CANVAS else set()):
            return found
        path = path[match.end() :] if match.re is _MOODLE else path
    parts = re.sub(r"\.\w+$", "", path).casefold().split("/")
    bare = [re.sub(rf"{re.escape(set_name.casefold())}|\(\d+\)", " ", each) for each in parts]
    tokens = [t for each in bare for t in (each.strip(" _-"), *re.split(r"[\s_]+", each))]
    for texts in (parts, tokens, [word for each in bare for word in words(each)]):
        if found := under("id", texts) or under("loose", [canonical(text) for text in texts]):
            return found
    return set()


def choose(files: Sequence[File]) -> Submission:
    """The latest of a student's notebooks, with what the teacher should know about it."""
    if not files:
        return Submission(None, ["Missing: no file was handed in."])
    notebooks, faults = [], []
    for file in sorted(files, key=lambda each: (each.time, each.name), reverse=True)[:20]:
        try:
            notebooks.append((file.name, _cells(file)))
        except ValueError as error:
            faults.append(f"{error}: {file.name.rsplit('/')[-1]}.")
    if not notebooks:
        return Submission(None, faults[:3])
    (name, cells), others = notebooks[0], notebooks[1:]
    notes = [fault for fault in faults if fault.endswith(".ipynb.")]
    if others:
        same = all(each == cells for _, each in others)
        which = "They are alike" if same else f"The latest was graded, {name.rsplit('/')[-1]}"
        notes.append(f"Doubled: {len(notebooks)} notebooks were handed in. {which}.")
    return Submission(cells, notes)


def _cells(file: File) -> list[Cell]:
    try:
        with file.opener() as stream:
            content = stream.read(MOST_BYTES + 1)
    except (OSError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
        raise ValueError("The file cannot be read") from None
    if len(content) > MOST_BYTES:
        raise ValueError(f"Oversized, at more than {MOST_BYTES // 10**6} MB")
    try:
        cells = [_cell(each) for each in json.loads(content)["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("Not a notebook") from None
    if len(cells) > MOST_CELLS:
        raise ValueError(f"Oversized, at more than {MOST_CELLS:,} cells")
    return cells


def _cell(cell: Any) -> Cell:
    marks = cell.get("metadata", {}).get("nbgrader", {})
    source = "".join(cell["source"]).encode(errors="replace").decode()
    return Cell(str(cell["cell_type"]), source, str(marks.get("grade_id") or cell.get("id", "")))
