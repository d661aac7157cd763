"""Finding a free place for a label."""

import numpy as np

from ..core.scalars import Array

PEN_UP = (np.nan, np.nan)  # a vertex that breaks a line

# The places to try, round the point and further and further from it.
_TURNS = np.radians([0, 45, -45, 90, -90, 135, -135, 180] * 3)
_GAPS = np.repeat([3.5, 9, 17], 8)
_ALONG = np.array([0.5, 0.3, 0.7, 0.4, 0.6])
_RELUCTANCE = np.abs(_TURNS) + _GAPS / 5


class Room:
    """What is taken on the page, in pixels."""

    def __init__(self, bounds: Array, lines: list[Array], point: float) -> None:
        self.bounds, self.point = bounds, point
        self.boxes = np.zeros((0, 2, 2))  # centre and half size
        chain = np.vstack([part for line in lines for part in (line, [PEN_UP])] or [[PEN_UP]])
        steps = np.diff(chain, axis=0)
        counts = (
            np.nan_to_num(np.hypot(*steps.T) / (3 * point) + 1, posinf=0).clip(max=400).astype(int)
        )
        segment = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]) / counts[segment]
        self.dots = chain[segment] + steps[segment] * along[:, None]

    def take(self, at: Array, half: Array, toward: Array) -> tuple[Array, bool]:
        """The best centre for a box near a point, and whether it is clear of everything."""
        angles = np.arctan2(toward[1], toward[0]) + _TURNS
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        centres = (
            at + directions * _GAPS[:, None] * self.point + (1.5 * directions).clip(-1, 1) * half
        )
        if not toward.any():
            centres[0] = at
        inside = centres.clip(self.bounds[:2] + half, self.bounds[2:] - half)
        pushed = np.abs(inside - centres).sum(axis=1) / (8 * self.point)
        near = self.dots[(np.abs(self.dots - at) < 2 * half + 20 * self.point).all(axis=1)]
        crossed = (np.abs(near - inside[:, None]) < half + self.point).all(axis=2).sum(axis=1)
        covered = self._covered(inside, half)
        best = np.argmin(_RELUCTANCE + pushed + 8 * (crossed > 0) + crossed / 4 + 100 * covered)
        return inside[best], not (crossed[best] or covered[best])

    def take_along(self, ends: Array, half: Array) -> Array | None:
        """The best centre for a box on a line, or None if there is no room."""
        centres = ends[0] + np.outer(_ALONG, ends[1] - ends[0])
        near = self.dots[
            (np.abs(self.dots - centres[0]) < np.ptp(ends, axis=0) / 2 + half).all(axis=1)
        ]
        crossed = (np.abs(near - centres[:, None]) < half).all(axis=2).sum(axis=1)
        covered = self._covered(centres, half)
        best = np.argmin(crossed + 12 * np.abs(_ALONG - 0.5) + 1000 * covered)
        return None if covered[best] else centres[best]

    def _covered(self, centres: Array, half: Array) -> Array:
        apart = np.abs(self.boxes[:, 0] - centres[:, None]) - self.boxes[:, 1] - half
        return (apart < np.array([3, 1]) * self.point).all(axis=2).sum(axis=1)

    def occupy(self, centre: Array, half: Array) -> None:
        self.boxes = np.concatenate([self.boxes, [[centre, half]]])
