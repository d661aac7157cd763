"""Two beams joined along their length: by hangers, by a slab, or a deck to its cable."""

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..core.curve import Curve
from ..core.errors import AccuracyWarning, ModelError
from ..core.scalars import Function, positive
from ..methods import integral
from .beam import Beam
from .beam_result import BeamResult
from .diagram import Diagram

GRIDS = (24, 48, 96, 192, 384, 768)
ENOUGH, DOUBTFUL = 1e-5, 1e-3  # changes in R from one grid to the next, relative to its peak


class Joined(NamedTuple):
    """The force per unit length `R`, up on the `first` beam and down on the `second`."""

    R: Diagram
    first: BeamResult
    second: BeamResult


def join(
    first: Beam, second: Beam, *, h: float | Function, over: Sequence[float] | None = None
) -> Joined:
    """Solve two beams joined by a sheet of springs, `over=(from, to)` or along all of the first.

    Each must stand on its own, and both measure x from the same origin. The sheet's flexibility
    `h` is a number or a function of x, such that v₂ − v₁ = h R. It is b/EA for hangers of length
    b with an area A per unit length, 8(b/e)³/E for a slab of width 2b and thickness e between
    girders that do not twist, and b/p for hangers that swing sideways under a weight p.
    """
    from scipy.interpolate import CubicSpline  # slow to load, and needed only here

    for beam in (first, second):
        if not isinstance(beam, Beam) or beam._exact:
            raise ModelError(f"join takes two cl.Beam models in plain numbers, not {beam!r}.")
    over = second._ruler.stretch(first._ruler.stretch(over))
    K1, K2 = first.kernel(), second.kernel()
    v1, v2 = first.solve().deflection, second.solve().deflection

    # The trapezoid rule's error goes as the square of the step, so two grids can cancel it.
    tables, better, change = [], [], np.inf
    for intervals in GRIDS:
        x, _ = integral.grid(over, intervals)
        found = integral.solve(
            h,
            v2(x) - v1(x),
            over=over,
            kernel=lambda x, a: K1(x, a) + K2(x, a),
            intervals=intervals,
        )
        tables.append(found.R)
        if len(tables) > 1:
            better.append(
                CubicSpline(x, found.R + CubicSpline(x[::2], found.R[::2] - tables[-2])(x) / 3)
            )
        if len(better) > 1:
            change = np.abs(better[-1](x) - better[-2](x)).max() / (np.abs(found.R).max() or 1)
            if change < ENOUGH:
                break
    if change > DOUBTFUL:
        message = f"R is only good to about {change:.0e}: it changes too fast for {len(x)} points."
        warnings.warn(f"{message} Join a shorter stretch.", AccuracyWarning, stacklevel=2)

    # Straight loads, lifted off their chords so that each has the area of the curve.
    x = np.linspace(*over, 2 * len(x) - 1)
    step = x[1] - x[0]
    R = better[-1](x) - better[-1](x, 2) * step**2 / 12
    lower, upper = first._copy(), second._copy()
    for i in range(len(x) - 1):
        lower.line_load(qy=R[i : i + 2], over=(x[i], x[i + 1]))
        upper.line_load(qy=-R[i : i + 2], over=(x[i], x[i + 1]))
    return Joined(_diagram(better[-1], first._ruler.marks[-1]), lower.solve(), upper.solve())


def _diagram(spline: Any, length: float) -> Diagram:
    """A cubic spline as a diagram along a beam, and zero beyond its ends."""
    c = spline.c[::-1].T * np.diff(spline.x)[:, None] ** np.arange(4)
    breaks, c = np.concatenate([[0], spline.x, [length]]), np.pad(c, ((1, 1), (0, 0)))
    real = np.diff(breaks) > 0
    return Diagram(Curve(breaks[np.append(True, real)], c[real], "the beam"), "link")


def cable(span: float, tension: float) -> Beam:
    """A cable held at both ends, as it answers loads at right angles to its plane.

    `tension` is the horizontal component Q of its force. Its slope is the shear of a simple span
    divided by Q, so it is the span that deforms in shear alone, with GAs = Q.
    """
    span, tension = positive(span, "span"), positive(tension, "tension")
    string = Beam(span, EI=1e9 * tension * span**2, GAs=tension)
    return string.support(0, "pin").support(span, "roller")
