"""The equation h R + K R = F on an even grid: solved directly, or by iteration."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from ..core.errors import AccuracyWarning, ModelError, check_limit, one_of
from ..core.laws import Law
from ..core.scalars import Array, number, positive, shape_of

Operator = Callable[[Array], Array]  # from a table of R to the table of K R

METHODS = ("direct", "descent", "substitution", "scaling", "alternating")


def grid(over: Sequence[float], intervals: int, rule: str = "trapezoid") -> tuple[Array, Array]:
    """Evenly spaced points `over=(from, to)`, and their "trapezoid" or "simpson" weights.

    >>> grid((0, 12), 4, "simpson")[1]
    array([1., 4., 2., 4., 1.])
    """
    if not isinstance(over, tuple | list | np.ndarray) or shape_of(over) != (2,):
        raise ModelError(f"over must be a pair of positions, (from, to), not {over!r}.")
    start, end = _table(over, np.zeros(2), "over")
    if start >= end:
        raise ModelError(f"over = {over!r} must run from a smaller position to a larger one.")
    points = _count(intervals, "intervals") + 1
    check_limit("points of an integral equation", points, "Use fewer intervals.")
    weights = np.full(points, (end - start) / intervals)
    weights[[0, -1]] /= 2
    if one_of("rule", rule, ("trapezoid", "simpson")) == "simpson":
        if intervals % 2:
            raise ModelError(f"Simpson's rule needs an even number of intervals, not {intervals}.")
        weights[::2] *= 2 / 3
        weights[1::2] *= 4 / 3
    return np.linspace(start, end, points), weights


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The table `R` at the points `x`, and how it was reached.

    `iterates` has a row to each step, the first being the start. For each there is one of the
    `residuals`, max |h R + K R − F| / max |F|, and one of the `energies`,
    ½ ∫ R (h R + K R) − ∫ F R. `verdict` says in words whether it `converged`, and if not, why.
    """

    x: Array
    weights: Array
    iterates: Array
    residuals: Array
    energies: Array
    converged: bool
    verdict: str

    @property
    def R(self) -> Array:
        return self.iterates[-1]

    def __repr__(self) -> str:
        return self.verdict


def solve(
    h: Any,
    F: Any,
    *,
    over: Sequence[float],
    kernel: Callable[[Any, Any], Any] | None = None,
    operator: Operator | None = None,
    intervals: int = 48,
    rule: str = "trapezoid",
    method: str = "direct",
    start: Any = None,
    steps: int = 1000,
    tolerance: float = 1e-8,
) -> Solution:
    """Solve h R + K R = F on `grid(over, intervals, rule)`.

    `h`, `F` and `start` are each a number, a function of x or a table on the grid. K is either a
    `kernel`, a function of (x, α), or an `operator`, which turns a table of R into one of K R.

    The `method` is "direct", or an iteration from `start`, by default F/h: "descent" on the
    energy; "substitution", R ← (F − K R)/h; "scaling", R ← F R/(h R + K R); or "alternating",
    which scales and substitutes in turn. One whose residual is not below `tolerance` within
    `steps` gives an `AccuracyWarning`. The error of the grid itself is not judged: halve it.
    """
    x, weights = grid(over, intervals, rule)
    one_of("method", method, METHODS)
    check_limit("steps of an iteration", _count(steps, "steps"), "Use the direct method.")
    tolerance = float(positive(tolerance, "tolerance"))
    h, F = _table(h, x, "h"), _table(F, x, "F")
    if h.min() <= 0:
        raise ModelError(f"h must be positive, not {h.min():g} as at x = {x[h.argmin()]:g}.")
    K = _operator(kernel, operator, x, weights)
    R = F / h if start is None else _table(start, x, "start")
    if method == "direct":
        try:
            R = np.linalg.solve(np.diag(h) + np.column_stack([*map(K, np.eye(len(x)))]), F)
        except np.linalg.LinAlgError:
            raise ModelError("h R + K R = 0 has a solution. Check the sign of K.") from None

    iterates, residuals, energies = [], [], []
    with np.errstate(all="ignore"):
        for step in range(1 if method == "direct" else steps + 1):
            E = h * R + K(R) - F
            iterates.append(R)
            residuals.append(float(np.abs(E).max() / (np.abs(F).max() or 1)))
            energies.append(weights @ (R * (E - F)) / 2)
            if not tolerance < residuals[-1] < 1e12 * max(residuals[0], 1):
                break
            if method == "descent":
                R = R - E * (weights @ E**2) / (weights @ (E * (h * E + K(E))))
            elif method == "substitution" or (method == "alternating" and step % 2):
                R = R - E / h
            else:  # at a rigid support this is 0/0, and R is 0
                R = np.divide(F * R, E + F, out=np.zeros_like(R), where=E + F != 0)
            if not np.isfinite(R).all():
                break
    converged = residuals[-1] <= tolerance
    verdict = f"The {method} method {_outcome(iterates, residuals, converged)}"
    if not converged:
        warnings.warn(verdict, AccuracyWarning, stacklevel=2)
    history = np.array(iterates), np.array(residuals), np.array(energies)
    return Solution(x, weights, *history, converged, verdict)


def _outcome(iterates: list[Array], residuals: list[float], converged: bool) -> str:
    steps, last, least = len(iterates) - 1, residuals[-1], min(residuals)
    if converged:
        return (
            f"converged in {steps} step{'s' * (steps != 1)}." if steps else "needed no iteration."
        )
    if not steps:
        return f"leaves a residual of {last:.1e}. Check K, or allow a larger tolerance."
    state = f"after {steps} steps its residual is {last:.1e}."
    remedy = 'Use method="direct".'
    if least < 0.01 and last > 10 * least:
        return f"came within {least:.1e} and then drifted away: {state} {remedy}"
    if not last <= residuals[0]:
        return f"diverges: {state} {remedy}"
    if np.abs(iterates[-1] - iterates[-2]).max() <= 1e-3 * last * np.abs(iterates[-1]).max():
        return f"has settled on a wrong answer: {state} {remedy}"
    if steps >= 20 and min(residuals[steps // 2 :]) > 0.999 * min(residuals[: steps // 2]):
        return f"wanders, and comes no nearer: {state} {remedy}"
    return f'has not converged: {state} Allow more steps, or use method="direct".'


def _operator(kernel: Any, operator: Any, x: Array, weights: Array) -> Operator:
    if (kernel is None) == (operator is None) or not (callable(kernel) or callable(operator)):
        raise ModelError("Give K once: kernel=lambda x, alpha: …, or operator=lambda R: ….")
    if operator is not None:
        return lambda R: _table(operator(R.copy()), x, "The operator's result")
    try:
        matrix = np.broadcast_to(kernel(x[:, None], x), (len(x), len(x)))
    except ModelError:
        raise
    except (TypeError, ValueError):  # written for one pair of positions at a time
        matrix = np.array([_table(lambda a, at=at: kernel(at, a), x, "kernel") for at in x])
    weighted = weights * [_table(row, x, "kernel") for row in matrix]
    return lambda R: weighted @ R


def _table(given: Any, x: Array, name: str) -> Array:
    """A user's number, function or table, as finite values at the points."""
    values = list(map(Law(given, name, number), x.tolist())) if callable(given) else given
    if shape_of(values) not in ((), x.shape):
        raise ModelError(
            f"{name} has the shape {shape_of(values)}. Give {len(x)} values, one to a point."
        )
    try:
        table = np.broadcast_to(np.asarray(values, dtype=float), x.shape).copy()
    except (TypeError, ValueError, OverflowError):
        table = np.array(np.nan)
    if not np.isfinite(table).all() or np.asarray(values).dtype.kind in "US":
        raise ModelError(f"{name} must be finite, plain numbers, not {values!r:.60}.")
    return table


def _count(value: Any, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 1:
        raise ModelError(f"{name} must be a whole number, at least 1, not {value!r}.")
    return int(value)
