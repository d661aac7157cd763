"""The course's own problem sets."""

import json
import re
from contextvars import copy_context

import nbformat
import numpy as np
import pytest
from classes import course, filled, marks, own_solutions
from nbclient import NotebookClient
from reference import ROOT

from courselib.practice.problem import catalogue
from courselib.practice.sheet import Answers, examiner
from courselib.teaching.grading import sets
from courselib.teaching.grading.marking import mark
from courselib.teaching.grading.prose import to_html

CHAPTERS = sorted(path.name for path in (ROOT / "notebooks").glob("[1-6]_*"))
pytestmark = pytest.mark.parametrize("name", CHAPTERS)


class Collector(sets._Reader):
    def __init__(self, student, asked):
        super().__init__(student)
        self.parts, self.given = {each.name: each.part for each in asked.values()}, {}

    def trials(self, part):
        return self.parts[part].trials

    def answer(self, part, data):
        self.given[part] = json.loads(json.dumps(data))


def solved_by(notebook, student):
    collector, context, namespace = (
        Collector(student, sets.asked(notebook, student)),
        copy_context(),
        {},
    )
    context.run(examiner.set, collector)
    for cell in (each for each in notebook.cells if each.cell_type == "code"):
        context.run(exec, cell.source, namespace)
    return collector


def test_its_solutions_are_right_for_many_ids_and_worthless_to_others(name):
    notebook = sets.load(sets.find(name), "test")
    students = [solved_by(notebook, str(n)) for n in range(25)]
    for student in students:
        for key, part in student.parts.items():
            assert mark(part, student.given[key]).share == 1, (key, student.student)
    for key in students[0].parts:
        pairs = ((a, b) for i, a in enumerate(students) for b in students[max(i - 3, 0) : i])
        assert np.mean([mark(a.parts[key], b.given[key]).share for a, b in pairs]) < 0.05, key


def test_its_problems_are_new_and_each_slip_is_told_from_the_answer(name):
    for student in "abc":
        asked = sets.asked(sets.load(sets.find(name), "test"), student).values()
        questions = {each.question.name(): each.question for each in asked}
        assert len(questions) >= 6 and not questions.keys() & catalogue().keys()
        assert any(each.part.trials for each in asked)
        for question in questions.values():
            shown = to_html(question.statement()) + to_html(question.solution())
            assert not re.search(r"\$|\\[a-zA-Z]", shown), question.name()
        for question, key, part in asked:
            answers = Answers(question)
            for advice, wrong in part.mistakes.items():
                data = [answers._tried(wrong, each) for each in part.trials] or answers._plain(
                    wrong
                )
                assert advice in mark(part, data).comment, key


def test_from_the_handout_to_full_marks(name, tmp_path):
    course("assign", name, "--folder", tmp_path, cwd=ROOT)
    handout = tmp_path / "release" / name / f"{name}.ipynb"
    assert not re.search(r"SOLUTION|HIDDEN|Part\(|def solution", handout.read_text("utf-8"))
    blank = NotebookClient(nbformat.read(handout, as_version=4)).execute()
    assert str(blank).count("'image/png': '") >= 6

    (work := tmp_path / "work").mkdir()
    (work / "a.ipynb").write_text(filled(handout, "a", **own_solutions(sets.find(name))), "utf-8")
    (work / "b.ipynb").write_text(filled(handout, "b"), "utf-8")
    (tmp_path / "list.csv").write_text("ID\na\nb")
    course("grade", name, work, "--roster", tmp_path / "list.csv", "--folder", tmp_path, cwd=ROOT)
    assert marks(tmp_path, name) == {"a": (90, "To mark by hand: 1."), "b": (0, "")}
