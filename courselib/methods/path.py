"""The axis of a rod: its points and tangents, as functions of the distance s along it."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev

from ..core.errors import ModelError, check_limit
from ..core.scalars import Array

ORDER = 12
NODES = chebyshev.chebpts1(ORDER)  # between -1 and 1
FIT = np.linalg.inv(chebyshev.chebvander(NODES, ORDER - 1))  # from values there to a series
_CHECKS = np.array([-1, -0.53, 0.11, 0.67, 1])


def series_at(coefficients: Array, u: Array) -> Array:
    """Each series, with the axes (series, order, …), at its own point."""
    basis = chebyshev.chebvander(u, coefficients.shape[1] - 1)
    return np.einsum("pn,pn...->p...", basis, coefficients)


class Path:
    """Chebyshev series for x, y and z on each piece. `breaks` are the pieces' ends, in s."""

    def __init__(self, samples: Array) -> None:
        """`samples` has the axes (piece, node, coordinate)."""
        self._shape = FIT @ samples
        self._velocity = chebyshev.chebder(self._shape, axis=1)
        speed = np.linalg.norm(chebyshev.chebvander(NODES, ORDER - 2) @ self._velocity, axis=2)
        self._travel = chebyshev.chebint(speed @ FIT.T, lbnd=-1, axis=1)
        self.breaks = np.concatenate([[0], self._travel.sum(axis=1).cumsum()])
        self.length = float(self.breaks[-1])
        if not np.diff(self.breaks).min() > 1e-14 * self.length:
            raise ModelError("Part of this rod's path has zero length. Remove the repeated point.")

    @classmethod
    def through(cls, points: Array) -> "Path":
        """Straight from each point to the next."""
        along = (NODES[:, None] + 1) / 2
        return cls(points[:-1, None] * (1 - along) + points[1:, None] * along)

    @classmethod
    def following(cls, curve: Callable[[Array], Array], start: float, end: float) -> "Path":
        """Pieces of a curve are halved until both their shape and their speed are followed."""
        edges = np.linspace(start, end, 8)
        size = np.ptp(curve(np.linspace(start, end, 37)), axis=0).max()
        pending, done = list(zip(edges[:0:-1], edges[-2::-1], strict=True)), []
        while pending:
            b, a = pending.pop()
            points = curve((a + b) / 2 + (b - a) / 2 * np.concatenate([NODES, _CHECKS]))
            shape = FIT @ points[:ORDER]
            speed = np.linalg.norm(chebyshev.chebval(NODES, chebyshev.chebder(shape)), axis=0)
            misfit = np.abs(chebyshev.chebval(_CHECKS, shape).T - points[ORDER:]).max()
            noise = 1e-14 * np.abs(points).max()
            if max(misfit, np.abs(FIT[-2:] @ speed).max() / 100) <= 1e-12 * size + noise:
                done.append(points[:ORDER])
            elif abs(b - a) < 1e-14 * abs(end - start):
                raise ModelError(f"The path jumps at {a:.6g}. Give a continuous one.")
            else:
                pending += [(b, (a + b) / 2), ((a + b) / 2, a)]
            check_limit("pieces of a rod", len(done), "Give a shorter or a smoother path.")
        return cls(np.array(done))

    def at(self, s: Array) -> tuple[Array, Array]:
        """Points and unit tangents."""
        piece = np.searchsorted(self.breaks[1:-1], s, side="right")
        wanted, travel = s - self.breaks[piece], self._travel[piece]
        velocity = self._velocity[piece]
        u = 2 * wanted / np.diff(self.breaks)[piece] - 1
        for _ in range(60):  # Newton's method, for the parameter at each distance
            miss = series_at(travel, u) - wanted
            direction = series_at(velocity, u)
            speed = np.linalg.norm(direction, axis=1).clip(min=1e-300)
            if np.abs(miss).max() <= 1e-14 * self.length:
                break
            u = (u - miss / speed).clip(-1, 1)
        return series_at(self._shape[piece], u), direction / speed[:, None]
