"""The `course` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .bundled import LESSONS, find_checkout
from .teaching import folder, server
from .teaching.errors import CommandError, require

DEFAULT_FOLDER = "my-course"
GRADING = ("nbgrader", "latex2mathml", "mdit_py_plugins", "openpyxl", "psutil", "tqdm")


def _path(text: str) -> Path:
    return Path(text).expanduser()


def _positive(text: str) -> int:
    if not text.isdigit() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"give a positive whole number, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="course", description="A course on structural analysis.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    start = commands.add_parser(
        "start",
        usage="course start [FOLDER] [JupyterLab options]",
        help="copy the lessons to a folder, and open JupyterLab there",
        description=f"Copy the lessons to FOLDER ({DEFAULT_FOLDER} unless you name one), and open "
        "JupyterLab there. A notebook that you changed is never overwritten. Other options, "
        "such as --no-browser and --port 8890, go to JupyterLab.",
        allow_abbrev=False,
    )
    start.set_defaults(run=_start, parser=start)

    book = commands.add_parser("book", help="build the website, in a checkout")
    book.add_argument("--output", type=_path, default="_site", metavar="DIR", help="default: _site")
    book.add_argument("--serve", action="store_true", help="then serve it on this machine")
    book.add_argument("--port", type=int, default=8000, help="for --serve; default: 8000")
    book.add_argument("--pyodide", type=_path, metavar="DIR", help="a Pyodide to put in the site")
    book.set_defaults(run=_book)

    assign = commands.add_parser("assign", help="write the handout of a problem set")
    grade = commands.add_parser("grade", help="grade a class's notebooks")
    for each, run in ((assign, _assign), (grade, _grade)):
        each.add_argument("set", metavar="SET", help="such as 1_energy, or a notebook of your own")
        each.add_argument("--folder", type=_path, required=True, metavar="DIR", help="the class's")
        each.set_defaults(run=run)
    grade.add_argument("submissions", type=_path, metavar="SUBMISSIONS", help="a folder or a zip")
    grade.add_argument("--roster", type=_path, required=True, metavar="FILE", help="CSV or xlsx")
    grade.add_argument("--id-column", metavar="NAME", help="the roster's header for the IDs")
    grade.add_argument("--encoding", help="the roster's, if not Unicode or Western European")
    grade.add_argument(
        "--time-limit", type=_positive, default=20, metavar="SECONDS", help="a cell's; default: 20"
    )
    grade.add_argument(
        "--memory-limit", type=_positive, default=2000, metavar="MB", help="default: 2000"
    )
    return parser


def _start(given: argparse.Namespace) -> None:
    folders, options = server.split_folder(given.others)
    if len(folders) > 1:
        given.parser.error(
            f"name one folder, not {len(folders)}; put quotes round a name with spaces"
        )
    place = _path(folders[0] if folders else DEFAULT_FOLDER)
    print(*folder.update(place, LESSONS), sep="\n", flush=True)
    server.serve(place, options)


def _book(given: argparse.Namespace) -> None:
    if (checkout := find_checkout()) is None:
        raise CommandError("The site is built from the repository. Run this in a clone of it.")
    require("book", "jupyter_book", "jupyterlite_core", "jupyterlite_pyodide_kernel")
    from .teaching.site import build

    build.build(checkout, given.output, given.pyodide)
    if given.serve:
        build.serve(given.output, given.port)


def _assign(given: argparse.Namespace) -> None:
    require("grading", *GRADING)
    from .teaching.grading.classroom import assign

    print(f"Hand out {assign(given.set, given.folder)}")


def _grade(given: argparse.Namespace) -> None:
    require("grading", *GRADING)
    from .teaching.grading import grade, roster, sandbox

    students = roster.read(given.roster, given.id_column, given.encoding)
    limits = sandbox.Limits(given.time_limit, given.memory_limit)
    grade.grade(given.set, given.submissions, students, given.folder, limits)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = _parser()
    given, given_others = parser.parse_known_args(arguments)
    if given_others and given.command != "start":
        parser.error(f"unrecognized arguments: {' '.join(given_others)}")
    given.others = given_others
    try:
        given.run(given)
    except (CommandError, OSError) as error:
        sys.exit(f"course: {error}")
