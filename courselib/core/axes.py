"""Local axes, as stacks of 3×3 matrices whose rows are the axes in global components."""

import numpy as np

from .kinds import FREEDOMS
from .scalars import Array, algebra, array, shadow, tidy, zeros

PARALLEL = 1e-9  # the sine of an angle that counts as none


def in_space(points: Array) -> Array:
    """Points of the plane get their z."""
    padding = zeros((len(points), 3 - points.shape[1]), points.dtype == object)
    return np.hstack([points, padding])


def cross(a: Array, b: Array) -> Array:
    """Unlike NumPy's, it takes expressions too."""
    return a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]


def unit(vectors: Array) -> Array:
    squares = (vectors * vectors).sum(axis=1)
    if vectors.dtype != object:
        return vectors / np.sqrt(squares)[:, None]
    return tidy(vectors / np.array([algebra().root(square) for square in squares])[:, None])


def axes_along(tangents: Array, up: Array | None = None) -> Array:
    """Local x is the unit tangent, z lies towards `up`, and y completes the set.

    Where `up` is missing or zero it is the global z, or the global x for a vertical tangent.
    In the x-y plane, y is then to the left of the tangent.
    """
    vertical = np.hypot(*shadow(tangents)[:, :2].T) < PARALLEL
    towards = np.where(vertical[:, None], (1, 0, 0), (0, 0, 1))
    towards = array(towards.tolist(), True) if tangents.dtype == object else towards
    if up is not None:
        towards = np.where((up != 0).any(axis=1)[:, None], up, towards)
    y = unit(cross(towards, tangents))
    return np.stack([tangents, y, tidy(cross(tangents, y))], axis=1)


def rotation(axes: Array, freedoms: tuple[str, ...]) -> Array:
    """From the global components of these freedoms to the local ones."""
    index = np.array([FREEDOMS.index(freedom) for freedom in freedoms])
    alike = (index[:, None] // 3 == index // 3).astype(int)  # translations, or rotations
    return axes[:, index[:, None] % 3, index % 3] * (
        alike.astype(object) if axes.dtype == object else alike
    )
