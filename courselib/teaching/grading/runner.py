"""The program that runs one student's cells. It is given no answer.

It reads its job from the standard input, and reports in lines of JSON on the standard output.
"""

import io
import json
import os
import pickle
import signal
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from typing import IO, Any

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from ...core.scalars import algebra
from ...practice.sheet import Question, examiner

KEPT, FLOOD = 4_000, 5_000_000  # characters that a cell prints


class Stopped(BaseException):
    """Not an Exception, which a student's own `except` might swallow."""


class Output(io.TextIOBase):
    def __init__(self) -> None:
        self.text, self.size = "", 0

    def write(self, text: str) -> int:
        self.text += text[: max(KEPT - len(self.text), 0)]
        self.size += len(text)
        if self.size > FLOOD >= self.size - len(text):
            raise Stopped("it printed too much")
        return len(text)


class Shell(InteractiveShell):
    """Magics work, and nothing is spent on pictures or tracebacks."""

    def enable_matplotlib(self, gui: Any = None) -> tuple[None, str]:
        return None, "agg"

    def showtraceback(self, *_: Any, **__: Any) -> None:
        pass


class Reporter:
    def __init__(self, job: dict[str, Any], stream: IO[str]) -> None:
        self.student, self._trials, self._stream = job["student"], job["trials"], stream

    def say(self, **event: Any) -> None:
        print(json.dumps(event), file=self._stream, flush=True)

    def sheet(self, typed: str) -> None:
        self.say(typed=typed)

    def question(self, question: Question) -> None:
        pass

    def trials(self, part: str) -> Sequence[tuple[Any, ...]]:
        return list(self._trials.get(part, ()))

    def answer(self, part: str, data: Any) -> None:
        self.say(part=part, data=data)


def _out_of_time(*_: Any) -> None:
    raise Stopped("it ran out of time")


def main() -> None:
    job = pickle.load(sys.stdin.buffer)
    reporter = Reporter(job, os.fdopen(os.dup(1), "w"))
    for descriptor in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    if sys.platform != "win32":
        import resource

        signal.signal(signal.SIGALRM, _out_of_time)
        resource.setrlimit(resource.RLIMIT_FSIZE, (job["file_bytes"],) * 2)
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (job["memory_bytes"],) * 2)
    shell: Any = Shell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.display_formatter.active_types = ["text/plain"]
    shell.display_formatter.ipython_display_formatter.enabled = False
    examiner.set(reporter)
    algebra()  # on a busy machine SymPy takes seconds to load, which are not the student's

    for index, source in job["cells"]:
        reporter.say(start=index)
        output: Any = Output()
        error: BaseException | None
        try:
            _alarm(job["seconds"])
            with redirect_stdout(output), redirect_stderr(output):
                result = shell.run_cell(source)
            error = result.error_before_exec or result.error_in_exec
        except Stopped as stopped:
            error = stopped
        finally:
            _alarm(0)
        limit = "it ran out of memory" if isinstance(error, MemoryError) else ""
        limit = str(error) if isinstance(error, Stopped) else limit
        fault = "" if error is None else f"{type(error).__name__}: {error}"[:300]
        reporter.say(end=index, output=output.text, error=limit or fault, limit=bool(limit))
    os._exit(0)  # whatever threads the student has left running


def _alarm(seconds: float) -> None:
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_REAL, seconds)


if __name__ == "__main__":
    main()
