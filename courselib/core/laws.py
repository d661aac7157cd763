"""Stiffnesses and loads that vary along a member, and the polynomials that stand for them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from .errors import ModelError, check_limit
from .scalars import (
    Array,
    Function,
    Scalar,
    algebra,
    has_symbols,
    is_exact,
    number,
    positive,
    shape_of,
    text,
)

TOLERANCE = 1e-12  # on the integral of a law, relative to its size
PROBES = 400  # a feature narrower than the length divided by this can go unseen

_NODES = (chebyshev.chebpts1(10) + 1) / 2
_VANDERMONDE = polynomial.polyvander(_NODES, len(_NODES) - 1)
_CHECKS = np.array([1e-11, 0.13, 0.5, 0.87, 1 - 1e-11])


@dataclass(frozen=True)
class Law:
    """A user's function of position, whose every value is checked."""

    function: Function
    name: str
    check: Callable[[object, str], Scalar]

    def __call__(self, position: Scalar) -> Scalar:
        try:
            value = self.function(position)
        except Exception as error:
            advice = (
                "In an exact model it receives a symbol: use sympy.sin, not np.sin, and "
                "sympy.Piecewise, not `if`."
                if is_exact(position)
                else "It must take one position and return one number."
            )
            raise ModelError(f"The function {self.name} failed ({error}). {advice}") from error
        return self.check(value, f"{self.name}({text(position)})")

    def probe(self, start: Scalar, end: Scalar) -> Scalar:
        """Try the function along its stretch. The answer is exact if it has symbols."""
        if has_symbols(start) or has_symbols(end):
            start, end = algebra().rational(start), algebra().rational(end)
            self(start + (end - start) * algebra().TAU)
            return self(start)
        values = [self(x) for x in np.linspace(float(start), float(end), 9).tolist()]
        return next(filter(has_symbols, values), 0.0)


def stiffness_law(value: object, name: str) -> Scalar | Law:
    """A user's stiffness: a positive scalar, or a function of position."""
    if type(value) is float and 0 < value < np.inf:
        return value
    if callable(value) and not is_exact(value):
        return Law(value, name, positive)
    return _constant(positive(value, name), name)


def load_law(value: object, name: str) -> tuple[Scalar, Scalar] | Law:
    """A user's line load: a scalar, a (start, end) pair, or a function of position."""
    if type(value) is float:
        return (number(value, name),) * 2
    if callable(value) and not is_exact(value):
        return Law(value, name, number)
    if not isinstance(value, tuple | list | np.ndarray) or not shape_of(value):
        uniform = _constant(number(value, name), name)
        return uniform, uniform
    if len(value) != 2:
        raise ModelError(
            f"{name} must be a number, a (start, end) pair or a function, not {value!r}."
        )
    return number(value[0], f"{name}[0]"), number(value[1], f"{name}[1]")


def _constant(value: Scalar, name: str) -> Scalar:
    """An expression in x would silently be taken for a constant."""
    if is_exact(value) and any(symbol.name in ("x", "s") for symbol in value.free_symbols):
        raise ModelError(
            f"{name} = {value} seems to vary with position. Give it as a function, "
            f"{name}=lambda x: …, or call the constant something other than x or s."
        )
    return value


def interpolate(law: Function, start: float, width: float) -> Array:
    """Coefficients in τ of the polynomial through the law's values at Chebyshev points."""
    values = [float(law(x)) for x in (start + width * _NODES).tolist()]
    return np.linalg.solve(_VANDERMONDE, values)


def cuts(law: Function, stations: Array) -> list[tuple[int, float]]:
    """Where to cut between the stations, so that `interpolate` follows the law to round-off.

    Pieces are halved until they fit, which also hunts down steps and corners.
    Each cut comes with the index of the station before it.
    """
    length = stations[-1] - stations[0]
    probes = stations[0] + length * (np.arange(PROBES) + 0.5) / PROBES
    found: list[tuple[int, float]] = []
    pending = [(i, stations[i], stations[i + 1] - stations[i]) for i in range(len(stations) - 1)]
    while pending:
        index, start, width = pending.pop()
        if width <= TOLERANCE * length:
            continue
        tau = (probes - start) / width
        tau = np.concatenate([_CHECKS, tau[(tau > 1e-9) & (tau < 1 - 1e-9)]])
        values = np.array([float(law(x)) for x in (start + width * tau).tolist()])
        error = np.abs(polynomial.polyval(tau, interpolate(law, start, width)) - values).max()
        if error * width > TOLERANCE * length * np.abs(values).max():
            found.append((index, start + width / 2))
            pending += [(index, start, width / 2), (index, start + width / 2, width / 2)]
            check_limit("pieces to follow one function", len(found), "Give a smoother one.")
    return found
