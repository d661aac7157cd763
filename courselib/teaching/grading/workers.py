"""Examining many scripts at once, a process to a core."""

import json
import multiprocessing
import os
import signal
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from functools import partial
from pathlib import Path
from typing import Any

from tqdm import tqdm

from ..errors import CommandError
from ..folder import write_whole
from . import script

RESULT = "result.json"


def examine(target: Path, stamp: Mapping[str, Any], arguments: tuple[Any, ...]) -> None:
    """The result is written last and whole, so that an interrupted run can go on from it."""
    result, notebook = script.examine(*arguments)
    write_whole(target / f"{target.name}.ipynb", notebook.encode(errors="replace"))
    result |= {**stamp, "notes": stamp["notes"] + result["notes"]}
    write_whole(target / RESULT, json.dumps(result).encode())


def _follow_the_parent() -> None:
    """A worker finishes its script on Ctrl-C, and never outlives the command."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if parent := multiprocessing.parent_process():

        def watch() -> None:
            parent.join()
            os._exit(1)

        threading.Thread(target=watch, daemon=True).start()


def run_all(jobs: Sequence[partial[None]]) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ProcessPoolExecutor(cores, multiprocessing.get_context("spawn"), _follow_the_parent)
    try:
        started = [pool.submit(job) for job in jobs]
        for job in tqdm(as_completed(started), total=len(jobs), unit="notebook", disable=not jobs):
            job.result()
    except KeyboardInterrupt:
        raise CommandError("Interrupted. Run the same command to go on from here.") from None
    finally:
        pool.shutdown(cancel_futures=True)
