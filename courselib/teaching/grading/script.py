"""One student's script: put it back in the teacher's frame, run it, and mark it."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from copy import deepcopy
from typing import Any

import nbformat
from nbformat import v4

from ...practice.sheet import canonical
from . import sandbox, sets
from .marking import Mark, mark
from .prose import to_html
from .submissions import Cell


def restored(source: Any, handout: Any, cells: Sequence[Cell]) -> Any:
    """The set's own cells in their order, with the student's answers and added cells among them."""
    ours = {sets.name_of(cell): cell for cell in source.cells}
    blank = {sets.name_of(cell): cell.source for cell in handout.cells}
    by_text = {text: name for name, text in blank.items() if not sets.role(ours[name], "solution")}
    theirs: dict[str, str] = {}
    added, last = defaultdict(list), None
    for kind, text, name in cells:
        name = name if name in ours else by_text.get(text, "")  # some editors drop the metadata
        if name in ours and name not in theirs:
            theirs[name], last = text, name
        elif kind in ("code", "markdown") and not (name and not sets.role(ours[name], "solution")):
            added[last].append(v4.new_code_cell(text) if kind == "code" else _markdown(text))

    notebook = deepcopy(source)
    notebook.nbformat_minor, framed, notebook.cells = 5, notebook.cells, added[None]
    for n, cell in enumerate(framed):
        name, cell.id = sets.name_of(cell), f"cell-{n}"
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
        is_ours = sets.role(cell, "grade") or sets.role(cell, "locked") or sets.role(cell, "task")
        if sets.role(cell, "solution") or not is_ours:
            text = theirs.get(name, "" if sets.role(cell, "solution") else blank.get(name, ""))
            cell.source = text if cell.cell_type == "code" else _markdown(text).source
        notebook.cells += [cell, *added[name]]
    return notebook


def _markdown(text: str) -> Any:
    """A space after each < leaves mathematics as it is, and stops a tag from being one."""
    return v4.new_markdown_cell(re.sub(r"<(?=[a-zA-Z/!?])", "< ", text))


def examine(
    student: str,
    cells: Sequence[Cell],
    source: Any,
    handout: Any,
    limits: sandbox.Limits,
    prefix: Sequence[str],
) -> tuple[dict[str, Any], str]:
    """The marks and notes, as plain data, and the notebook as it ran, for marking by hand."""
    asked, notebook = sets.asked(source, student), restored(source, handout, cells)
    code = {}
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            # Only a plain nbgrader test, which has no other way to run, keeps its hidden part.
            is_test = sets.role(cell, "grade") and sets.name_of(cell) not in asked
            code[index] = cell.source if is_test else sets.without_hidden(cell.source)
    trials = {each.name: list(each.part.trials) for each in asked.values()}
    run = sandbox.run(code, {"student": student, "trials": trials}, limits, prefix)

    blank = {sets.name_of(cell): cell.source.strip() for cell in handout.cells}
    marks, notes = {}, _notes(run, code, notebook, student)
    for index, cell in enumerate(notebook.cells):
        name, error = sets.name_of(cell), run.errors.get(index, "it was never reached")
        if index in code and (text := "\n".join([run.outputs.get(index, ""), error]).strip()):
            cell.outputs = [v4.new_output("stream", text=text)]
        if not (sets.role(cell, "grade") or sets.role(cell, "task")):
            continue
        found: Mark | None
        if sets.is_by_hand(cell):
            is_blank = sets.role(cell, "solution") and cell.source.strip() in ("", blank[name])
            found = Mark(0, "No answer was given.") if is_blank else None
        elif name in asked and asked[name].name in run.answers:
            found = mark(asked[name].part, run.answers[asked[name].name])
        else:
            passed = not error and name not in asked
            found = Mark(1, "Correct.") if passed else Mark(0, _failure(error, name in asked))
        marks[name] = _entry(cell, asked.get(name), found)
    if not any(cell.name in blank or cell.source.strip() in blank.values() for cell in cells):
        notes.insert(0, "This notebook has none of the handout's cells.")
    questions = {each.question.title: each.question for each in asked.values()}
    texts = {t: [to_html(q.statement()), to_html(q.solution())] for t, q in questions.items()}
    return {"marks": marks, "notes": notes, "texts": texts}, nbformat.writes(notebook)


def _failure(error: str, is_check: bool) -> str:
    if is_check:
        return f"No answer reached this check: {error or 'it was not handed over'}."
    return f"The test failed ({error.split(':')[0]})."  # its message might hold the answer


def _entry(cell: Any, asked: sets.Asked | None, found: Mark | None) -> dict[str, Any]:
    return {
        "problem": asked.question.title if asked else sets.name_of(cell),
        "part": asked.name.split(".")[1] if asked else "",
        "points": sets.role(cell, "points"),
        "share": None if found is None else found.share,  # None awaits a mark by hand
        "comment": found.comment if found else "",
        "given": found.given if found else cell.source[:3000],
    }


def _notes(run: sandbox.Run, code: Mapping[int, str], notebook: Any, student: str) -> list[str]:
    notes = []
    if run.typed is not None and canonical(run.typed) != canonical(student):
        typed = f"the ID {run.typed!r}" if run.typed.strip() else "no ID"
        notes.append(f"Mismatch: the notebook has {typed}. It was marked on the data of {student}.")
    for index in sorted(run.stopped & code.keys())[:5]:
        notes.append(f"Cell {index + 1} was stopped: {run.errors[index]}.")
    own = (i for i in code if i not in run.stopped and not sets.role(notebook.cells[i], "grade"))
    for index in [i for i in own if run.errors.get(i)][:3]:
        notes.append(f"Cell {index + 1} failed with {run.errors[index].rstrip('.')}.")
    if unreached := code.keys() - run.errors.keys():
        notes.append(f"{len(unreached)} cells were never reached.")
    return notes
