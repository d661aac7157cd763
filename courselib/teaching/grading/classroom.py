"""The class folder. It is laid out as nbgrader's, so that Formgrader opens it.

Its `.class.json` holds the format, the key that gives this class its own data, and a digest of
each file that a teacher might edit, as it was last written.
"""

import hashlib
import itertools
import json
import logging
import os
import re
import secrets
import sysconfig
import tempfile
import warnings
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat

from ..errors import CommandError
from ..folder import write_whole
from . import sets

RECORD, FORMAT = ".class.json", 1
ID_CELL = 'STUDENT_ID = ""  # between the quotes, as it is on the class list'
CONFIG = b'c = get_config()  # noqa: F821\nc.CourseDirectory.course_id = "structural-analysis"\n'


def folder_name(student_id: str) -> str:
    """An ID as the name of a folder, and as the gradebook knows it."""
    return quote(student_id, safe="@").replace("%", "~").replace(".", "~2E", student_id[0] == ".")


class Classroom:
    def __init__(self, folder: Path, create: bool = False) -> None:
        self.folder = folder = folder.resolve()
        # nbgrader runs alembic by name, also when this environment has not been activated.
        os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
        self.database = f"sqlite:///{folder / 'gradebook.db'}"
        try:
            self._record = json.loads((folder / RECORD).read_bytes())
            if self._record["format"] > FORMAT:
                raise CommandError(f"{folder} was made by a newer course. Update the course first.")
            self.key, self._written = str(self._record["key"]), self._record["written"]
        except FileNotFoundError:
            if not create or (folder / "release").exists():
                raise CommandError(
                    f"{folder} has no {RECORD}, whose key gives the students their data. Name the "
                    "folder in which `course assign` made the handout, or a new one to assign."
                ) from None
            self.key, self._written = secrets.token_hex(6), {}
            self._record = {"format": FORMAT, "key": self.key, "written": self._written}
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise CommandError(f"Cannot read {folder / RECORD}: {error!r}.") from None

    def place(self, step: str, student_id: str, name: str) -> Path:
        return self.folder / step / folder_name(student_id) / name

    def handout(self, name: str) -> Path:
        return self.folder / "release" / name / f"{name}.ipynb"

    def write(self, path: Path, content: bytes) -> None:
        """If someone has changed the file since it was last written, theirs is kept beside it."""
        name, digest = path.relative_to(self.folder).as_posix(), _digest(content)
        if path.exists() and _digest(path.read_bytes()) not in (digest, self._written.get(name)):
            # Not as .ipynb, which nbgrader would take for a part of the set.
            ending = path.suffix + ".bak" * (path.suffix == ".ipynb")
            names = (path.with_name(f"{path.stem}_edited_{n}{ending}") for n in itertools.count(1))
            path.rename(kept := next(each for each in names if not each.exists()))
            print(f"You had changed {name}. Your version is now {kept.name}.")
        write_whole(path, content)
        self._written[name] = digest
        write_whole(self.folder / RECORD, json.dumps(self._record, indent=1).encode())

    def register(self, name: str, notebook: Any) -> bytes:
        """Put the set's cells in the gradebook, and return the handout that nbgrader makes."""
        from nbgrader.converters import GenerateAssignment, NbGraderException
        from nbgrader.coursedir import CourseDirectory
        from traitlets.config import Config

        source = nbformat.writes(notebook).encode()
        config = Config()
        config.ClearHiddenTests.enforce_metadata = False  # answers also hide in a question's cell
        config.ClearSolutions.code_stub = {"python": "# Your code here."}
        config.ClearSolutions.text_stub = "Your answer here."
        config.GenerateAssignment.force = True
        self.folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            write_whole(Path(scratch, "source", name, f"{name}.ipynb"), source)
            directory = CourseDirectory(root=scratch, assignment_id=name, db_url=self.database)
            directory.course_id = "structural-analysis"
            converter = GenerateAssignment(coursedir=directory, config=config)
            converter.log = logging.Logger("nbgrader", logging.ERROR)
            converter.log.addHandler(errors := _Errors())
            try:
                with warnings.catch_warnings(action="ignore"):  # about nbgrader's own code
                    converter.start()
            except NbGraderException as error:
                raise CommandError(f"nbgrader refuses the set. {errors.cause or error}") from None
            handout = nbformat.read(Path(scratch, "release", name, f"{name}.ipynb"), as_version=4)
        for given, made in zip(notebook.cells, handout.cells, strict=True):
            # nbgrader has emptied the cell for the ID, as it does any answer.
            if sets.role(given, "solution") and re.search("(?m)^STUDENT_ID *=", given.source):
                made.source = ID_CELL
        self.write(self.folder / "source" / name / f"{name}.ipynb", source)
        if not (settings := self.folder / "nbgrader_config.py").exists():
            write_whole(settings, CONFIG)
        return str(nbformat.writes(handout)).encode()


class _Errors(logging.Handler):
    """Keeps the last line of the first traceback that nbgrader logs."""

    cause = ""

    def emit(self, record: logging.LogRecord) -> None:
        if "Traceback" in (message := record.getMessage()) and not self.cause:
            self.cause = message.strip().splitlines()[-1]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def assign(set_name: str, folder: Path) -> Path:
    """Write the handout, and return its path."""
    path, room = sets.find(set_name), Classroom(folder, create=True)
    notebook = sets.load(path, room.key)
    sets.asked(notebook, "trial")  # a set that cannot be marked should fail now, and not later
    room.write(room.handout(path.stem), room.register(path.stem, notebook))
    return room.handout(path.stem)
