"""Marking one answer, which has arrived as plain data from a process that is not trusted."""

from typing import Any, NamedTuple

import numpy as np

from ...core.scalars import Array
from ...practice.feedback import FACTORS, fault_in
from ...practice.sheet import LARGEST, Part
from ...practice.values import as_array, sampled, symbol_names

PARTLY = 0.5  # the share for a known slip, made with the student's own data


class Mark(NamedTuple):
    share: float
    comment: str
    given: str = ""


def mark(part: Part, data: Any) -> Mark:
    try:
        return _mark(part, data)
    except (TypeError, ValueError, KeyError, IndexError, AttributeError, OverflowError):
        return Mark(0, "The answer could not be read.")


def _mark(part: Part, data: Any) -> Mark:
    if part.trials and data is not None and len(data) != len(part.trials):
        raise ValueError("one result for each trial")
    results = data if part.trials and data is not None else [data]
    if all(each is None for each in results):
        return Mark(0, "No answer was given.")
    for each in results:
        if each is None or "error" in each:
            return Mark(0, str(each["error"])[:300] if each else "It sometimes returns nothing.")
    values = [
        np.array(each["real"], float) + 1j * np.array(each["imag"], float) for each in results
    ]
    given = "" if part.trials else str(data["text"])[:300]

    def samples(answer: Any) -> list[Array]:
        wanted = [answer(*each) for each in part.trials] if part.trials else [answer]
        return [sampled(as_array(each)) for each in wanted]

    def agreeing(wanted: list[Array], factor: float = 1) -> list[bool]:
        pairs = zip(values, wanted, strict=True)
        return [_agree(got, factor * each, part.tolerance) for got, each in pairs]

    if all(right := agreeing(reference := samples(part.answer))):
        return Mark(1, "Correct.", given)
    if known := [words for words, wrong in part.mistakes.items() if all(agreeing(samples(wrong)))]:
        return Mark(PARTLY, " Or else: ".join(known), given)
    for factor, words in FACTORS.items():
        if all(agreeing(reference, factor)):
            return Mark(PARTLY * (factor not in (2, 0.5)), words, given)
    if part.trials:
        return Mark(0, f"It is right on {sum(right)} of the {len(right)} hidden inputs.")
    wanted, names = as_array(part.answer), set(map(str, data["symbols"]))
    if missing := sorted(symbol_names(wanted) - names):
        return Mark(0, f"The answer should depend on {', '.join(missing)}.", given)
    if wanted.dtype == object or names:
        return Mark(0, "That is not the expression.", given)
    advice = fault_in(values[0][..., 0].real, wanted, part.tolerance) or ""
    return Mark(0, advice.replace(" Check each step, or open a hint.", ""), given)


def _agree(got: Array, wanted: Array, tolerance: float) -> bool:
    """Both have a last axis of samples: one for a number, several for an expression."""
    layouts = ([n for n in each.shape[:-1] if n != 1] for each in (got, wanted))
    if got.size > 7 * LARGEST or next(layouts) != next(layouts):
        return False
    got, wanted = got.reshape(-1, got.shape[-1]), wanted.reshape(-1, wanted.shape[-1])
    allowed = tolerance * np.abs(wanted) + 1e-9 * np.abs(wanted).max() + 1e-12 * (not wanted.any())
    with np.errstate(invalid="ignore"):
        return bool((np.abs(got - wanted) <= allowed).all())
