"""A scalar is a float or a SymPy expression. This file checks them and moves between the two."""

import math
import sys
from collections.abc import Callable
from fractions import Fraction
from numbers import Real
from types import ModuleType
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .errors import ModelError

Scalar: TypeAlias = Any
Array: TypeAlias = NDArray[Any]  # of floats, or of SymPy expressions
Function: TypeAlias = Callable[[Scalar], Scalar]

ROUND_OFF = 1e-13  # two positions this close, relative to their size, are one position


def algebra() -> ModuleType:
    """The SymPy side of the library, which is slow to load and often not needed."""
    from . import exact

    return exact


def is_exact(value: object) -> bool:
    """Whether this is a SymPy object."""
    if type(value) is float:
        return False
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def has_symbols(value: Scalar) -> bool:
    return type(value) is not float and is_exact(value) and bool(value.free_symbols)


def number(value: object, name: str) -> Scalar:
    """A user's value as a finite float, or as an exact expression if it was given as one."""
    if type(value) is int:
        value = float(value) if abs(value) < 1e308 else math.inf
    if type(value) is not float:
        if is_exact(value) or isinstance(value, Fraction):
            return algebra().checked(value, name)
        if isinstance(value, np.ndarray) and value.ndim == 0:
            return number(value.item(), name)
        if isinstance(value, bool) or not isinstance(value, int | Real):
            advice = " Leave out the quotes and any unit." if isinstance(value, str) else ""
            raise ModelError(f"{name} must be a number or a SymPy symbol, not {value!r}.{advice}")
        value = float(value)
    if not math.isfinite(value):
        raise ModelError(f"{name} must be finite, not {value}. Check how it was computed.")
    return value


def shape_of(value: object) -> tuple[int, ...]:
    """Like NumPy's, but a ragged list has one too."""
    return value.shape if isinstance(value, np.ndarray) else np.array(value, dtype=object).shape


def positive(value: object, name: str) -> Scalar:
    """A stiffness. A symbol of unknown sign is taken on trust."""
    checked = number(value, name)
    if checked <= 0 if type(checked) is float else checked.is_positive is False:
        raise ModelError(f"{name} must be positive, not {text(checked)}.")
    return checked


def radians(value: object, name: str) -> Scalar:
    angle = number(value, name)
    if not has_symbols(angle) and abs(angle) > 2 * math.pi * (1 + ROUND_OFF):
        raise ModelError(
            f"{name} = {text(angle)} looks like degrees. Angles are in radians: "
            f"write math.radians({text(angle)})."
        )
    return angle


def direction(value: object, name: str) -> tuple[Scalar, ...]:
    """A vector in space, of any length but zero."""
    if not isinstance(value, tuple | list | np.ndarray) or len(value) != 3:
        raise ModelError(f"{name} must be a direction, such as (0, 0, 1), not {value!r}.")
    vector = tuple(number(each, name) for each in value)
    if all(each == 0 for each in vector):
        raise ModelError(f"{name} = {value!r} points nowhere. Give a direction, such as (0, 0, 1).")
    return vector


def order(a: Scalar, b: Scalar) -> int | None:
    """-1, 0 or 1 as `a` is before, at or after `b`; None if the symbols leave it open."""
    if type(a) is not float or type(b) is not float:
        if has_symbols(a) or has_symbols(b):
            return algebra().sign(algebra().rational(a) - algebra().rational(b))
        a, b = float(a), float(b)
    return 0 if math.isclose(a, b, rel_tol=ROUND_OFF) else 1 if a > b else -1


def array(values: Any, exact: bool) -> Array:
    """Nested lists of scalars as an array of one sort."""
    if exact:
        return _each(algebra().rational, np.array(values, dtype=object))
    return np.array(values, dtype=float)


def zeros(shape: int | tuple[int, ...], exact: bool) -> Array:
    return np.full(shape, algebra().rational(0), dtype=object) if exact else np.zeros(shape)


def tidy(values: Any) -> Any:
    """Exact values in their simplest form. Floats pass unchanged."""
    if isinstance(values, np.ndarray):
        return _each(algebra().tidy, values) if values.dtype == object else values
    return algebra().tidy(values) if is_exact(values) else float(values)


def shadow(values: Any) -> Any:
    """Floats for exact values, each symbol taking an arbitrary but fixed value near 1.

    The shadow of a model is what gets drawn, and what decides the rank of its matrices.
    """
    if isinstance(values, np.ndarray):
        return _each(shadow, values).astype(float) if values.dtype == object else values
    return algebra().shadow(values) if is_exact(values) else float(values)


def text(value: Scalar) -> str:
    """A scalar for a message."""
    return str(value) if is_exact(value) else f"{value + 0.0:.12g}"


def _each(function: Function, values: Array) -> Array:
    return np.array([function(v) for v in values.flat], dtype=object).reshape(values.shape)
