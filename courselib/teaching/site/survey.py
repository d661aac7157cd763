"""Run one lesson, to film its labs and to learn the answers of its exercises."""

import hashlib
import io
import json
import re
import shutil
import warnings
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import nbformat

from ...labs.lab import Lab
from ...practice.exercise import Exercise
from ...practice.feedback import FACTORS
from ...practice.problem import Problem
from ...practice.values import as_array, same_layout
from .frames import film

RECORD = "survey.json"


def folder_for(lesson: Path, cache: Path, exercises: Path) -> Path:
    """Its name changes with anything that could change a frame or an answer."""
    package = Path(__file__).parents[2]
    files = [path for path in package.rglob("*.py") if package / "teaching" not in path.parents]
    files += [Path(__file__), Path(__file__).with_name("frames.py"), *exercises.rglob("*.py")]
    content = [path.read_bytes() for path in sorted(files)] + [c.encode() for c in _code(lesson)]
    return cache / f"{lesson.stem}-{hashlib.sha256(b''.join(content)).hexdigest()[:12]}"


def _code(lesson: Path) -> list[str]:
    return [cell.source for cell in nbformat.read(lesson, 4).cells if cell.cell_type == "code"]


def survey(lesson: Path, folder: Path) -> None:
    """Fill the folder with frames, and last with a record of what each code cell adds to a page."""
    from matplotlib import pyplot, use

    use("Agg")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    namespace: dict[str, Any] = {}
    found: dict[int, Any] = {}
    seen: list[Lab] = []
    for index, source in enumerate(_code(lesson)):
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            exec(compile(source, f"<{lesson.name}, code cell {index + 1}>", "exec"), namespace)
            for name, lab in list(namespace.items()):
                if isinstance(lab, Lab) and lab not in seen:
                    seen.append(lab)
                    found[index] = {"lab": {"name": name, **film(lab, folder / name)}}
        pyplot.close("all")
        for name in re.findall(r"(\w+)\.check\(", source):
            if isinstance(exercise := namespace.get(name), Exercise):
                found[index] = {"answer": _answer(exercise._problem)}
    (folder / RECORD).write_text(json.dumps(found), encoding="utf-8")


def _answer(problem: Problem) -> Any:
    """What a page needs to check an answer, if that is made of numbers."""
    if problem.trials() or (wanted := as_array(problem.answer())).dtype == object:
        return None
    wrong = {words: same_layout(as_array(v), wanted) for words, v in problem.mistakes().items()}
    known = [(words, values) for words, values in wrong.items() if values is not None]
    known += [(words, factor * wanted) for factor, words in FACTORS.items()]
    return {
        "title": problem.title,
        "shape": wanted.shape,
        "values": wanted.ravel().tolist(),
        "tolerance": problem.tolerance,
        "mistakes": [(words, values.ravel().tolist()) for words, values in known],
    }
