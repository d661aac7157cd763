"""Frandsen's ready-made elements: the straight cantilever and the slender column."""

import math
from typing import Any

import numpy as np

from ..core.axes import axes_along, in_space, rotation, unit
from ..core.errors import ModelError
from ..core.kinds import BEAM, FRAME, SPACE_FRAME
from ..core.scalars import Array, Function, Scalar, algebra, number, positive, text, zeros
from ..core.small import read, returned
from .operations import Element
from .pieces import span

_KINDS = {1: BEAM, 2: FRAME, 3: SPACE_FRAME}


def _chord(tip: Any) -> Array:
    r = read(tip, "tip").ravel()
    if len(r) not in _KINDS:
        raise ModelError(f"tip must be a length, (x, y) or (x, y, z), not {tip!r}.")
    return r


def transport(tip: Any) -> Any:
    """T, which carries a force from the tip to the root. Tᵀ carries a displacement back.

    `tip` is its place from the root: a length for a beam's (fy, mz), (x, y) for a plane frame's
    (fx, fy, mz), or (x, y, z) for all six.
    """
    r = _chord(tip)
    x, y, z = in_space(r[None])[0]
    T = zeros((6, 6), r.dtype == object) + np.eye(6, dtype=int)
    T[3:, :3] += np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    kept = [SPACE_FRAME.freedoms.index(each) for each in _KINDS[len(r)].freedoms]
    return returned(T[np.ix_(kept, kept)])


def cantilever(
    tip: Any,
    EI: Scalar | Function,
    *,
    EA: Scalar | None = None,
    GK: Scalar | None = None,
    GAs: Scalar | Function | None = None,
    EI_lateral: Scalar | Function | None = None,
) -> Element:
    """A straight free cantilever, in global axes. `tip` is as in `transport`.

    The stiffnesses and the local axes are those of a frame's member. In space it needs `GK`.
    """
    r = _chord(tip)
    kind, square = _KINDS[len(r)], r @ r
    if square == 0:
        raise ModelError(f"tip = {tip!r} is at the root. Give the cantilever a length.")
    L = algebra().root(square) if r.dtype == object else math.sqrt(square)
    if (GK is None and len(r) == 3) or (len(r) < 3 and (GK, EI_lateral) != (None, None)):
        raise ModelError("A cantilever in space needs GK, and only it takes GK and EI_lateral.")

    def bending(stiffness: Any) -> Array:
        """Clamp the start of a span, and load its end: M = L fy + mz and V = -fy."""
        Z = read(span(L, stiffness, GAs=GAs), "the span")
        return np.column_stack([L * Z[:2, 2] - Z[:2, 3], Z[:2, 2]])

    own = np.zeros((6, 6), dtype=object)
    own[1::4, 1::4] = bending(EI if EI_lateral is None else EI_lateral)
    own[2:5:2, 2:5:2] = bending(EI) * [[1, -1], [-1, 1]] if len(r) == 3 else 0
    own[0, 0] = 0 if EA is None else L / positive(EA, "EA")
    own[3, 3] = 0 if GK is None else L / positive(GK, "GK")
    R = rotation(axes_along(unit(in_space(r[None]))), SPACE_FRAME.freedoms)[0]
    kept = [SPACE_FRAME.freedoms.index(each) for each in kind.freedoms]
    return Element((R.T @ own @ R)[np.ix_(kept, kept)], transport(tip))


def _ratios(square: Scalar) -> tuple[Scalar, Scalar, Scalar, Scalar]:
    """(tan z - z)/z³, (sec z - 1)/z², tan z/z and sec z, from z², which is negative in tension."""
    if type(square) is not float:
        sp = algebra().sp
        if square == 0:
            return sp.Rational(1, 3), sp.Rational(1, 2), sp.S.One, sp.S.One
        if square.is_negative:
            z = sp.sqrt(-square)
            secant, tangent = 1 / sp.cosh(z), sp.tanh(z) / z
        else:
            z = sp.sqrt(square)
            secant, tangent = 1 / sp.cos(z), sp.tan(z) / z
        return (tangent - 1) / square, (secant - 1) / square, tangent, secant
    z = math.sqrt(abs(square))
    secant = 1 / math.cos(z) if square > 0 else 2 * math.exp(-z) / (1 + math.exp(-2 * z))
    if z < 1:  # the differences cancel: sum the series of sin z - z cos z and of 1 - cos z
        terms = [(-square) ** n / math.factorial(2 * n + 2) for n in range(10)]
        first = secant * sum(term * (2 * n + 2) / (2 * n + 3) for n, term in enumerate(terms))
        return first, secant * sum(terms), 1 + square * first, secant
    tangent = (math.tan(z) if square > 0 else math.tanh(z)) / z
    return (tangent - 1) / square, (secant - 1) / square, tangent, secant


def column(length: Scalar, EI: Scalar, thrust: Scalar) -> Element:
    """A straight cantilever under an axial `thrust`, positive in compression, on (fy, mz).

    The thrust keeps its direction. At Euler's π²EI/4L² the matrices pass through infinity; a
    column that something else holds may well go beyond that.
    """
    given = [positive(length, "length"), positive(EI, "EI"), number(thrust, "thrust")]
    L, EI, P = read(given, "the column").tolist()
    cubic, quadratic, tangent, secant = _ratios(P * L**2 / EI)
    B = [[cubic * L**3 / EI, quadratic * L**2 / EI], [quadratic * L**2 / EI, tangent * L / EI]]
    return Element(B, [[1, 0], [L * tangent, secant]], [[0, 0], [0, -P * L * tangent]])


def hinged_column(length: Scalar, EI: Scalar, thrust: Scalar) -> Any:
    """The flexibility of the tip of a column that is hinged at its root.

    In compression it is not positive: such a column leans on whatever it is joined to.
    """
    given = [positive(length, "length"), positive(EI, "EI"), number(thrust, "thrust")]
    L, EI, P = read(given, "the column").tolist()
    if P == 0:
        raise ModelError(
            f"With thrust = {text(P)}, a hinged column swings freely and has no flexibility. "
            "Use its stiffness instead, or a pin in a Chain."
        )
    tangent = _ratios(P * L**2 / EI)[2]
    return returned(read([[-L / P, -1 / P], [-1 / P, -1 / (P * L * tangent)]], "the column"))
