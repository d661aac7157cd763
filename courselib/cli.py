"""The `course` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .bundled import LESSONS
from .teaching import folder, server

DEFAULT_FOLDER = "my-course"


def main(arguments: Sequence[str] | None = None) -> None:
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
    folders, options = server.split_folder(parser.parse_known_args(arguments)[1])
    if len(folders) > 1:
        start.error(f"name one folder, not {len(folders)}; put quotes round a name with spaces")
    place = Path(folders[0] if folders else DEFAULT_FOLDER).expanduser()
    try:
        print(*folder.update(place, LESSONS), sep="\n", flush=True)
    except folder.FolderError as error:
        sys.exit(f"course: {error}")
    server.serve(place, options)
