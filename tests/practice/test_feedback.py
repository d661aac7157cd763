"""The advice that any problem gives, and `cl.compare`."""

from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import courselib as cl
from courselib.practice.feedback import judge

P, L, EI, GAs = sp.symbols("P L EI GAs", positive=True)
SAG = P * L**3 / (3 * EI) + P * L / GAs
p, l, E, I, g, h = sp.symbols("P L E I GAs h")  # a student's own, with no assumptions


class Asking:
    tolerance = 0.006

    def __init__(self, answer, trials=()):
        self.answer, self.trials, self.mistakes = lambda: answer, lambda: trials, dict


@pytest.mark.parametrize(
    ("expected", "answer"),
    [
        (12.34, 12.3),
        (0.5, Fraction(1, 2)),
        (2**0.5, sp.sqrt(2)),
        (3.0, np.array([3])),
        (0.0, 1e-15),
        ([1, 0, 2], sp.Matrix([1, 0, 2])),
        (SAG, sp.factor(SAG)),
        (SAG, 0.3333 * p * l**3 / E / I + p * l / g),
    ],
)
def test_equivalent_answers(expected, answer):
    assert judge(Asking(expected), answer)


@pytest.mark.parametrize(
    ("expected", "answer", "advice"),
    [
        (12.34, -12.34, "the sign is not"),
        (12.34, 0.01234, "factor of 1,000"),
        (12.34, -24.68, "factor of 2. Look for a ½ left out, or put in twice. Check the sign too"),
        (12.34, 12.5, "Close"),
        (12.34, 99, "not the value"),
        (12.34, "12.34 kN", "without quotes"),
        (12.34, True, "Give one number"),
        (12.34, {"a": 1}, "Give one number"),
        (12.34, np.nan, "not a finite number"),
        (12.34, 12.34 * P, "should not contain P"),
        (1e-13, 0, "not the value"),
        ([1, 2], 1, "give a list of 2 values"),
        ([1, 2], [[1], [2, 3]], "Give a list of 2 values"),
        ([[1, 2], [3, 4]], [[1, 3], [2, 4]], "swapped"),
        ([[1, 2], [3, 4]], [[1, 2], [-3, 4]], "The first has the index [1, 0]"),
        ([1000, 0.01], [1000, 0.02], "The first has the index [1]"),
        (SAG, P * L / GAs, "one term is left out"),
        (SAG, 7 * SAG, "numerical factor"),
        (SAG, P * L, "should depend on EI, GAs"),
        (SAG, SAG * h, "should not contain h"),
        (SAG, SAG * sp.Function("f")(L), "not the expression"),
    ],
)
def test_advice(expected, answer, advice):
    feedback = judge(Asking(expected), answer)
    assert not feedback and advice in feedback.message


@pytest.mark.parametrize(
    ("function", "advice"),
    [
        (lambda x: x, "goes wrong on x = -2"),
        (lambda x: 1 / (x - 1), "x = 1 it raises ZeroDivisionError"),
        (lambda: 1, "raises TypeError"),
        (3, "Pass the function itself"),
    ],
)
def test_advice_on_functions(function, advice):
    assert advice in judge(Asking(abs, [(1,), (-2,)]), function).message


@pytest.mark.parametrize("blank", [..., None, [[1, ...]], np.array([..., ...])])
def test_a_blank_is_not_tried(blank):
    assert not judge(Asking(1.0), blank).tried
    assert not judge(Asking(abs, [(1,)]), lambda x: blank).tried


def test_a_students_words_stay_text():
    def hostile(x):
        raise ValueError("<script>")

    assert "<script>" not in judge(Asking(abs, [(1,)]), hostile)._repr_html_()


def test_variants_differ_and_repeat(capsys):
    data = [vars(cl.exercise("rod_energy", variant=n).data) for n in (0, 1, 0)]
    assert data[0] == data[2] != data[1]
    assert f"{data[1]['F']} kN" in capsys.readouterr().out
    with pytest.raises(cl.ModelError, match="Did you mean 'rod_energy'"):
        cl.exercise("rod-energy")


def test_compare_prints_without_noise(capsys):
    cl.compare(mine=[0.1 + 0.2, 1e-17], in_the_book=[0.3, 0], unit="m")
    assert capsys.readouterr().out == "mine: [0.3, 0] m\nin the book: [0.3, 0] m\nThey agree.\n"


def test_compare_stacks_what_is_too_wide_to_stand_side_by_side(monkeypatch):
    tables = []
    monkeypatch.setattr(
        "courselib.practice.comparison.show", lambda _, rich: tables.append(rich["text/markdown"])
    )
    for values in ([1.2345] * 2, [1.2345] * 6):
        cl.compare(mine=values, yours=values)
    assert [[row.count("bmatrix}") // 2 for row in t.splitlines()] for t in tables] == [
        [0, 0, 2],
        [0, 0, 1, 1],
    ]


@pytest.mark.parametrize(
    "results",
    [
        (1, 1.0001),
        (1, 1, 2),
        (1e-20, 2e-20),
        (np.nan, np.nan),
        (1, np.inf),
        ([1, 2], [1, 2, 3]),
        ([1, 1], 1),
        (SAG, SAG + L),
        (P, 1),
    ],
)
def test_compare_raises(results):
    with pytest.raises(AssertionError):
        cl.compare(*results)


@pytest.mark.parametrize("results", [(1,), ("1", 1), (None, None), ([], [])])
def test_compare_refuses(results):
    with pytest.raises(cl.ModelError):
        cl.compare(*results)
