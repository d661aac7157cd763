"""Running a student's cells within limits, and where bubblewrap is installed, in isolation."""

import json
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

import psutil

PACKAGE = Path(__file__).resolve().parents[2]
FILE_BYTES, MOST_PROCESSES, ATTEMPTS = 50_000_000, 32, 4
_SYSTEM = "/usr /bin /lib /lib64 /etc/alternatives /etc/fonts /etc/ld.so.cache"


@dataclass(frozen=True)
class Limits:
    seconds: float = 20  # for a cell; a notebook has ten times as long
    megabytes: int = 2000


@dataclass
class Run:
    """What came back. It all passed through the student's process, so none of it is trusted."""

    typed: str | None = None
    answers: dict[str, Any] = field(default_factory=dict)
    outputs: dict[int, str] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)  # empty for a cell that ran well
    stopped: set[int] = field(default_factory=set)


def isolation(hidden: Sequence[Path]) -> list[str]:
    """What to put before a command so that it sees only Python: nothing, if that cannot be done."""
    if not (program := shutil.which("bwrap")):
        return []
    packages = (entry for entry in sys.path if entry.endswith(("site-packages", "dist-packages")))
    seen = {Path(each) for each in (*_SYSTEM.split(), sys.prefix, sys.base_prefix, *packages)}
    seen = {path for path in (*seen, PACKAGE) if path.exists()}
    mounts = {path: ["--ro-bind", str(path), str(path)] for path in seen}
    for path in (each.resolve() for each in hidden if each.exists()):
        if path not in seen and any(path.is_relative_to(each) for each in seen):
            blank = ["--tmpfs"] if path.is_dir() else ["--ro-bind", os.devnull]
            mounts[path] = [*blank, str(path)]
    command = [program, "--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL"]
    command += ["--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev"]
    command += ["--size", str(2 * FILE_BYTES), "--tmpfs", "/tmp"]
    command += [word for path in sorted(mounts) for word in mounts[path]]
    command += ["--remount-ro", "/", "--chdir", "/tmp", "--setenv", "HOME", "/tmp"]
    trial = subprocess.run([*command, sys.executable, "-c", ""], capture_output=True)
    return command if trial.returncode == 0 else []


def run(
    cells: Mapping[int, str], job: Mapping[str, Any], limits: Limits, prefix: Sequence[str]
) -> Run:
    """If a cell brings the process down, the rest are run again without it."""
    job = {**job, "seconds": limits.seconds, "file_bytes": FILE_BYTES}
    job["memory_bytes"] = limits.megabytes * 2**20
    fatal: dict[int, str] = {}
    deadline = time.monotonic() + 10 * limits.seconds + 30
    for _ in range(ATTEMPTS):
        job["cells"] = [(index, source) for index, source in cells.items() if index not in fatal]
        with tempfile.TemporaryFile() as report:
            cause = _watch(job, report, limits, prefix, deadline)
            found, unfinished = _read(report)
        if unfinished is None or unfinished not in cells:
            break
        fatal[unfinished] = cause
        if time.monotonic() > deadline:
            break
    found.errors |= fatal
    found.stopped |= fatal.keys()
    return found


def _watch(
    job: Mapping[str, Any], report: IO[bytes], limits: Limits, prefix: Sequence[str], end: float
) -> str:
    """Run the job to its end or to a limit, and say what to blame if it did not finish."""
    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryFile() as request:
        pickle.dump(job, request)
        request.seek(0)
        names = ("OPENBLAS_CORETYPE", "SYSTEMROOT", "LD_LIBRARY_PATH")
        environment = {name: os.environ[name] for name in names if name in os.environ}
        environment |= {"HOME": home, "USERPROFILE": home, "PYTHONPATH": str(PACKAGE.parent)}
        environment |= {"MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1"}
        command = [*prefix, sys.executable, "-m", f"{__package__}.runner"]
        process = psutil.Popen(
            command, stdin=request, stdout=report, stderr=report, cwd=home, env=environment
        )
        family, written, progress = {process}, 0, time.monotonic() + 30  # which allows for a start
        try:
            while process.poll() is None:
                time.sleep(0.05)
                with suppress(psutil.Error):
                    family = {each for each in family if each.is_running()}
                    family |= set(process.children(recursive=True))
                    if len(family) > MOST_PROCESSES:
                        return "it started too many processes"
                    if sum(each.memory_info().rss for each in family) > job["memory_bytes"]:
                        return "it ran out of memory"
                if (size := os.fstat(report.fileno()).st_size) > written:
                    written, progress = size, time.monotonic()
                if time.monotonic() > min(end, progress + limits.seconds + 3):
                    return "it ran out of time"
            return "it crashed Python"
        finally:
            for each in family:
                with suppress(psutil.Error):
                    each.kill()
            process.wait()


def _read(report: IO[bytes]) -> tuple[Run, int | None]:
    found, running = Run(), None
    report.seek(0)
    for line in report.read(FILE_BYTES).splitlines()[:100_000]:
        with suppress(ValueError, KeyError, TypeError, RecursionError, OverflowError):
            event = json.loads(line)
            if "start" in event:
                running = int(event["start"])
            elif "typed" in event:
                found.typed = _text(event["typed"], 100)
            elif "part" in event:
                found.answers[str(event["part"])] = event["data"]
            else:
                index, running = int(event["end"]), None
                found.outputs[index] = _text(event["output"], 4000)
                found.errors[index] = _text(event["error"], 300)
                found.stopped |= {index} if event["limit"] else set()
    return found, running


def _text(value: Any, length: int) -> str:
    return str(value)[:length].encode(errors="replace").decode()
