"""Small square matrices as a reader hands them over and gets them back.

They come as lists, NumPy arrays or SymPy matrices. Inside they are arrays, all of floats or all
exact. They go back as arrays of floats, or as SymPy matrices if anything was exact.
"""

from typing import Any

import numpy as np

from .errors import ModelError
from .matrices import factorise
from .scalars import Array, algebra, array, is_exact, number, shadow, tidy, zeros


def read(value: Any, name: str) -> Array:
    """A user's vector or matrix, with every entry checked."""
    if isinstance(value, np.ndarray) and value.dtype == float and np.isfinite(value).all():
        return value
    entries = np.array(value.tolist() if hasattr(value, "tolist") else value, dtype=object)
    checked = [number(entry, f"An entry of {name}") for entry in entries.flat]
    return array(checked, any(map(is_exact, checked))).reshape(entries.shape)


def alike(*arrays: Array) -> list[Array]:
    """The same arrays, all exact if one is."""
    exact = any(each.dtype == object for each in arrays)
    return [array(each, True) if exact and each.dtype != object else each for each in arrays]


def squares(**named: Any) -> list[Array]:
    """A user's matrices, which must be square and of one order."""
    matrices = [read(value, name) for name, value in named.items()]
    for name, matrix in zip(named, matrices, strict=True):
        if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not matrix.size:
            raise ModelError(f"{name} must be a square matrix, not of the shape {matrix.shape}.")
        if len(matrix) != len(matrices[0]):
            raise ModelError(
                f"{name} is of order {len(matrix)}, but {next(iter(named))} is of order "
                f"{len(matrices[0])}. Give them the same freedoms."
            )
    return alike(*matrices)


def returned(value: Array) -> Any:
    return algebra().sp.Matrix(tidy(value)) if value.dtype == object else value + 0.0


def identity(like: Array) -> Array:
    return zeros(like.shape, like.dtype == object) + np.eye(len(like), dtype=int)


def is_regular(matrix: Array) -> bool:
    """Whether it can be inverted, whatever the units of its rows and columns."""
    scaled = shadow(matrix)
    for axis in (0, 1) * 3:
        sizes = np.abs(scaled).max(axis=axis, keepdims=True)
        if not (sizes > 0).all() or not np.isfinite(sizes).all():
            return False
        scaled = scaled / sizes
    return bool(np.linalg.cond(scaled) < 1e14)


def inverse(matrix: Array, unless: str = "") -> Array:
    """`unless` is the message for a singular matrix. Without it, the matrix is taken on trust."""
    if unless and not is_regular(matrix):
        raise ModelError(unless)
    return factorise(matrix)(identity(matrix)) if matrix.dtype == object else np.linalg.inv(matrix)
