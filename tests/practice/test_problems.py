"""Every problem, over many variants."""

import re
from inspect import cleandoc

import numpy as np
import pytest

from courselib.drawing.figure import bundle_of
from courselib.practice.feedback import judge
from courselib.practice.problem import catalogue

each_problem = pytest.mark.parametrize("kind", catalogue().values(), ids=catalogue())


def variants(kind, count=150):
    return {str(each.data): each for each in map(kind, range(count))}.values()


@each_problem
def test_the_answer_is_accepted_and_each_mistake_is_recognised(kind):
    for problem in variants(kind):
        assert judge(problem, problem.answer()).correct
        assert len(problem.mistakes()) >= 2
        for advice, wrong in problem.mistakes().items():
            feedback = judge(problem, wrong)
            assert not feedback.correct and advice in feedback.message, problem.data


@each_problem
def test_in_the_lessons_variant_no_two_mistakes_give_the_same_value(kind):
    for advice, wrong in kind().mistakes().items():
        assert judge(kind(), wrong).message == advice


@each_problem
def test_three_significant_figures_are_enough(kind):
    for problem in variants(kind):
        answer = np.asarray(problem.answer())
        rounded = (
            np.vectorize(lambda v: float(f"{v:.3g}"))(answer)
            if answer.dtype == float
            else answer[()]
        )
        assert judge(problem, rounded).correct


@each_problem
def test_it_has_a_drawing_hints_and_a_solution(kind):
    for problem in variants(kind, 3):
        data, _ = bundle_of(problem.draw)
        assert data["image/png"] and problem.draw.__doc__
        assert len(problem.hints) >= 2
        for text in (problem.statement(), problem.solution(), *problem.hints):
            assert text.count("$") % 2 == 0 and text.count("{") == text.count("}")
            assert not re.search(r"[\x00-\x09\x0b-\x1f]", text), "a backslash in a plain string"


@pytest.mark.parametrize("kind", [kind for kind in catalogue().values() if kind().trials()])
def test_the_code_in_a_worked_solution_passes(kind):
    namespace = {"np": np}
    exec(cleandoc(kind().solution()).split("```python")[1].split("```")[0], namespace)
    assert judge(kind(), list(namespace.values())[-1]).correct
