"""Set up the course and start it. This needs nothing but Python 3.11 or later.

python run.py [FOLDER] [JupyterLab options]    open the lessons
python run.py test [pytest options]            run the tests
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COURSE = PYTHON.with_name("course.exe" if os.name == "nt" else "course")
INSTALLED = VENV / "course-installed.json"  # written last, so it vouches for a whole install
UNFINISHED = VENV / "course-unfinished"  # there from the start of an install to its end
OLDEST, NEWEST = (3, 11), (3, 14)  # the pinned versions have wheels for these


def fingerprint() -> str:
    """It changes with the dependencies, and when the checkout is moved."""
    content = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    return hashlib.sha256(content + os.fsencode(ROOT)).hexdigest()


def installed() -> dict[str, list[str]]:
    """The extras that the last finished install had, under its fingerprint."""
    try:
        return dict(json.loads(INSTALLED.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def succeeds(*command: str | Path, quiet: bool = False) -> bool:
    output = subprocess.DEVNULL if quiet else None
    try:
        return subprocess.run(command, cwd=ROOT, stdout=output, stderr=output).returncode == 0
    except OSError:
        return False


def set_up(extras: list[str]) -> None:
    had = installed().get(fingerprint())
    intact = PYTHON.exists() and COURSE.exists() and not UNFINISHED.exists()
    if intact and had is not None and set(extras) <= set(had):
        return
    extras = sorted({*extras, *(extra for each in installed().values() for extra in each)})
    print("Setting up the course in .venv. This takes a few minutes, once.", flush=True)

    # An interrupted pip can leave a package half written and yet listed as installed.
    if UNFINISHED.exists() or not succeeds(PYTHON, "-m", "pip", "--version", quiet=True):
        make_environment()
    UNFINISHED.touch()
    pins = ["--constraint", "constraints.txt"]
    if sys.version_info[:2] > NEWEST:
        print("This Python is newer than the tested packages, so the latest ones are used.")
        pins = []
    project = f".[{','.join(extras)}]" if extras else "."
    if not succeeds(
        PYTHON, "-m", "pip", "install", "--disable-pip-version-check", *pins, "-e", project
    ):
        if intact:  # most likely there is no network, which is no reason to start afresh
            UNFINISHED.unlink()
        sys.exit("The install failed, as said above. Check the network, and run this again.")
    INSTALLED.write_text(json.dumps({fingerprint(): extras}), encoding="utf-8")
    UNFINISHED.unlink()


def make_environment() -> None:
    base = getattr(sys, "_base_executable", sys.executable)  # not a Python inside .venv
    VENV.mkdir(exist_ok=True)
    UNFINISHED.touch()
    for entry in VENV.iterdir():
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        elif entry != UNFINISHED:
            entry.unlink()
    if not succeeds(base, "-m", "venv", VENV):
        sys.exit("Python could not make .venv. On Debian or Ubuntu, install python3-venv first.")


def hand_over(*arguments: str) -> None:
    """Become the environment's Python, so that Ctrl-C and the exit status are its own."""
    command = [str(PYTHON), *arguments]
    os.environ["PATH"] = str(PYTHON.parent) + os.pathsep + os.environ.get("PATH", "")
    if os.name == "nt":  # where exec would return to the prompt at once
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.run(command).returncode)
    os.execv(command[0], command)


def main(arguments: list[str]) -> None:
    if sys.version_info[:2] < OLDEST:
        sys.exit(f"The course needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        set_up(["test"])
        os.chdir(ROOT)
        # loadscope keeps the cells of a notebook together, on one worker.
        hand_over(
            "-m",
            "pytest",
            "-n",
            "auto",
            "--maxprocesses",
            "4",
            "--dist",
            "loadscope",
            *arguments[1:],
        )
    else:
        set_up([])
        hand_over("-m", "courselib", "start", *arguments[arguments[:1] == ["start"] :])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again, and the set-up will repair itself.")
