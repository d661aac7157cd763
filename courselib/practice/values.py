"""Whether two results are the same: numbers, arrays and SymPy expressions alike."""

import random
from typing import Any

import numpy as np

from ..core.scalars import Array, algebra, has_symbols, is_exact


def as_array(value: Any) -> Array:
    """Floats if there is no symbol, or else expressions. Anything else raises `TypeError`."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    entries = np.array(value.tolist() if hasattr(value, "tolist") else value, dtype=object)
    if not entries.size:
        raise TypeError(f"{value!r} is empty")
    for entry in entries.flat:
        is_number = hasattr(type(entry), "__float__") and np.ndim(entry) == 0
        if not is_number or isinstance(entry, bool | complex | str):
            raise TypeError(f"{entry!r} is not a number")
    if any(map(has_symbols, entries.flat)):
        return entries
    try:
        return entries.astype(float)
    except OverflowError:
        raise TypeError("a number is too large") from None


def symbol_names(values: Array) -> set[str]:
    return {symbol.name for v in values.flat if is_exact(v) for symbol in v.free_symbols}


def sampled(values: Array) -> Array:
    """Floats with one more axis: each symbol, known by its name, takes several positive values."""
    if values.dtype != object:
        return values[..., None]
    sp = algebra().sp

    def at(value: Any, trial: int) -> complex:
        value = sp.sympify(value).doit()
        stand_ins = {
            s: 0.5 + 2 * random.Random(f"{s.name}/{trial}").random() for s in value.free_symbols
        }
        try:
            return complex(value.xreplace(stand_ins))
        except TypeError:
            return complex("nan")

    rows = [[at(value, trial) for trial in range(7)] for value in values.flat]
    return np.array(rows).reshape((*values.shape, 7))


def differing(a: Array, b: Array, rtol: float, atol: float = 0) -> Array:
    """A mask of the entries of `a` that are not those of `b`, which has the same shape."""
    x, y = sampled(a), sampled(b)
    size = np.abs(y[np.isfinite(y)]).max(initial=0)
    # An entry that ought to be zero is judged against the others.
    allowed = rtol * np.abs(y) + min(rtol, 1e-9) * size + atol
    with np.errstate(invalid="ignore"):
        return np.asarray(~((np.abs(x - y) <= allowed) & np.isfinite(y)).all(axis=-1))


def same_layout(a: Array, b: Array) -> Array | None:
    """`a` in the shape of `b`, if they differ at most as a row does from a column."""
    return a.reshape(b.shape) if a.squeeze().shape == b.squeeze().shape else None
