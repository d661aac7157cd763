"""Judging an answer, and saying what is probably wrong with it without giving it away."""

import html
from collections.abc import Callable, Iterable
from copy import deepcopy
from dataclasses import dataclass
from inspect import signature
from typing import Any

import numpy as np

from ..core.scalars import Array, algebra, is_exact
from ..core.typeset import plain
from .problem import Problem
from .values import as_array, differing, same_layout, symbol_names

_UNITS = "Check the units: kN against N, m against mm."
FACTORS = {
    -1: "The size is right but the sign is not. Check which direction counts as positive.",
    **dict.fromkeys(
        (2, 0.5), "You are out by a factor of 2. Look for a ½ left out, or put in twice."
    ),
    **{
        10.0 ** (sense * power): f"You are out by a factor of {10**power:,}. {_UNITS}"
        for power in (1, 2, 3, 4, 6, 9, 12)
        for sense in (1, -1)
    },
}


@dataclass(frozen=True)
class Feedback:
    """The verdict on an answer. It is true if the answer is correct."""

    correct: bool
    message: str
    tried: bool = True

    def __bool__(self) -> bool:
        return self.correct

    def _parts(self) -> tuple[str, str]:
        if not self.tried:
            return "Not tried yet.", "#66727F"
        return ("✓ Correct.", "#00805C") if self.correct else ("✗ Not yet.", "#C4400A")

    def __repr__(self) -> str:
        return f"{self._parts()[0]} {self.message}".strip()

    def _repr_html_(self) -> str:
        verdict, color = self._parts()
        style = f"border-left:4px solid {color};background:{color}18;padding:6px 10px"
        return f'<div style="{style}"><b>{verdict}</b> {html.escape(self.message)}</div>'


NOT_TRIED = Feedback(False, "Put your answer in place of the three dots, and run the cell.", False)


def judge(problem: Problem, answer: Any) -> Feedback:
    if is_blank(answer):
        return NOT_TRIED
    expected, mistakes = problem.answer(), problem.mistakes()
    if problem.trials():
        return _judge_function(answer, expected, problem)
    fault = fault_in(answer, expected, problem.tolerance)
    if fault is None:
        return Feedback(True, "")
    known = (
        words for words, wrong in mistakes.items() if not fault_in(answer, wrong, problem.tolerance)
    )
    return Feedback(False, _advice(known, fault))


def _advice(known: Iterable[str], otherwise: str) -> str:
    """Two mistakes can happen to give the same value."""
    return " Or else: ".join(known) or otherwise


def is_blank(answer: Any) -> bool:
    if isinstance(answer, np.ndarray) and answer.dtype == object:
        answer = answer.tolist()
    if isinstance(answer, list | tuple):
        return any(map(is_blank, answer))
    return answer is None or answer is Ellipsis


def _judge_function(function: Any, expected: Callable[..., Any], problem: Problem) -> Feedback:
    if not callable(function) or is_exact(function):
        return Feedback(False, "Pass the function itself, by its name, with no brackets after it.")
    results = []
    for arguments in problem.trials():
        try:
            results.append(function(*deepcopy(arguments)))
        except Exception as error:
            return Feedback(
                False,
                f"On {_listed(arguments, expected)} it raises {type(error).__name__}: {error}",
            )
    if all(map(is_blank, results)):
        return Feedback(False, "Write the function, with a return, and run the cell.", tried=False)

    def first_fault(reference: Callable[..., Any]) -> str | None:
        for arguments, result in zip(problem.trials(), results, strict=True):
            if fault := fault_in(result, reference(*arguments), problem.tolerance):
                return f"It goes wrong on {_listed(arguments, expected)}. {fault}"
        return None

    if (fault := first_fault(expected)) is None:
        return Feedback(True, "It passes every trial.")
    known = (words for words, wrong in problem.mistakes().items() if not first_fault(wrong))
    return Feedback(False, _advice(known, fault))


def _listed(arguments: tuple[Any, ...], reference: Callable[..., Any]) -> str:
    """The arguments by name. One that is itself a function says nothing to the student."""
    named = zip(signature(reference).parameters, arguments, strict=True)
    return ", ".join(f"{name} = {plain(value)}" for name, value in named if not callable(value))


def fault_in(answer: Any, expected: Any, tolerance: float) -> str | None:
    """What is wrong with this answer, or None."""
    wanted = as_array(expected)
    try:
        given = with_products_joined(as_array(answer), symbol_names(wanted))
    except (TypeError, ValueError):
        quotes = ", without quotes or a unit" if isinstance(answer, str) else ""
        return f"Give {form_of(wanted)}{quotes}, not this {type(answer).__name__}."
    if (aligned := same_layout(given, wanted)) is None:
        return f"The shape is wrong: give {form_of(wanted)}, not {form_of(given)}."
    given = aligned
    if given.dtype != object and not np.isfinite(given).all():
        return "This is not a finite number. Look for a division by zero."

    atol = 0 if (wanted != 0).any() else 1e-12  # an answer of zero leaves room for round-off

    def matches(candidate: Array, rtol: float = tolerance) -> bool:
        return not differing(given, np.asarray(candidate), rtol, atol).any()

    if matches(wanted):
        return None
    if strangers := sorted(symbol_names(given) - symbol_names(wanted)):
        return f"The answer should not contain {', '.join(strangers)}."
    for factor, words in FACTORS.items():
        if matches(factor * wanted):
            return words
        if matches(-factor * wanted):
            return f"{words} Check the sign too."
    if wanted.ndim:
        if wanted.ndim == 2 and wanted.T.shape == wanted.shape and matches(wanted.T):
            return "Rows and columns are swapped."
        wrong = np.argwhere(differing(given, wanted, tolerance))
        index = tuple(wrong[0].tolist())
        first = fault_in(given[index], wanted[index], tolerance) or ""
        count = f"Wrong entries: {len(wrong)} of {wanted.size}."
        return f"{count} The first has the index {list(index)}, counting from 0. {first}"
    if wanted.dtype == object:
        return _symbolic_fault(given, wanted, matches)
    if matches(wanted, 0.03):
        return "Close, but not close enough. Keep more digits on the way, or look for a small term."
    return "That is not the value. Check each step, or open a hint."


def _symbolic_fault(given: Array, wanted: Array, matches: Callable[[Array], bool]) -> str:
    sp = algebra().sp
    terms = sp.Add.make_args(sp.expand(wanted.item()))
    if len(terms) > 1 and any(matches(as_array(wanted.item() - term)) for term in terms):
        return "What you have is right, but one term is left out."
    if missing := sorted(symbol_names(wanted) - symbol_names(given)):
        return f"The answer should depend on {', '.join(missing)}."
    by_name = {symbol.name: symbol for symbol in wanted.item().free_symbols}
    mine = given.item().xreplace({s: by_name[s.name] for s in given.item().free_symbols})
    if sp.factor(mine / wanted.item()).is_number:
        return "The form is right, but the numerical factor is not."
    return "That is not the expression. Check that its dimensions are right, or open a hint."


def with_products_joined(given: Array, names: set[str]) -> Array:
    """E * I for EI, or E * A for EA, is the same answer."""
    for product in names - symbol_names(given):
        if len(product) == 2 and set(product) <= symbol_names(given) - names:
            sp = algebra().sp
            joined = sp.Symbol(product, positive=True)
            entries = []
            for entry in map(sp.sympify, given.flat):
                own = {symbol.name: symbol for symbol in entry.free_symbols}
                if set(product) <= own.keys():
                    entry = sp.cancel(entry.subs(own[product[1]], joined / own[product[0]]))
                entries.append(entry)
            given = np.array(entries, dtype=object).reshape(given.shape)
    return given


def form_of(value: Array) -> str:
    if value.ndim == 0:
        return "a SymPy expression" if value.dtype == object else "one number"
    if value.ndim == 1:
        return f"a list of {len(value)} values"
    return f"a {' × '.join(map(str, value.shape))} array"
