"""Transfer matrices as pieces that a reader can multiply."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.errors import AccuracyWarning, ModelError, one_of
from ..core.scalars import Function, Scalar, number, positive, zeros
from ..core.small import is_regular, read, returned, squares
from ..methods.assembly import Assembly
from ..methods.line import Line
from ..methods.transfer import (
    DEFLECTION,
    MOMENT,
    ROTATION,
    SHEAR,
    Condition,
    March,
    node_matrices,
    span_matrices,
)
from .beam import Beam

# What each word holds at zero, in the state of a beam and in that of a deck.
_HOLDS = {
    5: {
        "pin": [DEFLECTION],
        "roller": [DEFLECTION],
        "fixed": [DEFLECTION, ROTATION],
        "guided": [ROTATION],
        "hinge": [MOMENT],
        "slide": [SHEAR],
    },
    3: {"fixed": [0], "slide": [1]},
}


def span(
    length: Scalar,
    EI: Scalar | Function,
    *,
    qy: Any = 0,
    point_loads: Mapping[Scalar, Scalar] | None = None,
    GAs: Scalar | Function | None = None,
) -> Any:
    """The 5 × 5 matrix that carries the state (v, θ, M, V, 1) along a stretch of beam.

    `qy` is a number, the pair of its values at both ends, or a function of the distance.
    `point_loads` maps distances to forces. Loads are positive up, and θ is the turn of a section.

    >>> span(2, EI=1, point_loads={1: -6})[:, 4].round(9).tolist()
    [-1.0, -3.0, -6.0, -6.0, 1.0]
    """
    beam = Beam(length, EI, GAs=GAs).line_load(qy=qy)
    if not isinstance(point_loads, Mapping | None):
        raise ModelError(f"point_loads must be like {{distance: force}}, not {point_loads!r}.")
    for distance, force in (point_loads or {}).items():
        beam.point_load(distance, fy=force)
    line = Line(Assembly(beam._structure()))
    loads, _, turns, shears = line.own_actions()
    start, end = node_matrices(line.springs, loads)
    return returned(end @ span_matrices(line.spans.L, line.spans.k, turns, shears)[0] @ start)


def jump(*, v: Scalar = 0, theta: Scalar = 0, M: Scalar = 0, V: Scalar = 0) -> Any:
    """The 5 × 5 matrix that adds known jumps to a state.

    An upward force P is `V=P`, and an anticlockwise couple Γ is `M=-Γ`.
    """
    jumps = read([v, theta, M, V], "the jump")
    matrix = zeros((5, 5), jumps.dtype == object) + np.eye(5, dtype=int)
    matrix[:4, 4] = jumps
    return returned(matrix)


def spring(ky: Scalar | None = None, *, kr: Scalar | None = None) -> Any:
    """The 5 × 5 matrix that crosses an elastic support. `kr` resists rotation."""
    if ky is None and kr is None:
        raise ModelError("A spring support needs its stiffness: give ky, kr or both.")
    given = [0 if k is None else positive(k, name) for name, k in (("ky", ky), ("kr", kr))]
    springs = read([given], "the spring")
    return returned(node_matrices(springs, 0 * springs)[0])


def deck(length: Scalar, EA: Scalar | None = None, *, fx: Scalar = 0, strain: Scalar = 0) -> Any:
    """The 3 × 3 matrix that carries the state (u, N, 1) along a span, with N positive in tension.

    The force `fx` is spread evenly over it. `strain` is free, as from heating, and without `EA`
    the span is otherwise inextensible.
    """
    L, fx, strain = positive(length, "length"), number(fx, "fx"), number(strain, "strain")
    give = 0 if EA is None else L / positive(EA, "EA")
    return returned(read([[1, give, strain * L - fx * give / 2], [0, 1, -fx], [0, 0, 1]], "deck"))


def pad(k: Scalar) -> Any:
    """The 3 × 3 matrix of a bearing of stiffness `k` that the whole force N passes through."""
    return returned(read([[1, 1 / positive(k, "k"), 0], [0, 1, 0], [0, 0, 1]], "pad"))


def pier(k: Scalar, *, pad: Scalar | None = None) -> Any:
    """The 3 × 3 matrix of a pier of stiffness `k`. Under a continuous deck, add its `pad`."""
    k = positive(k, "k")
    if pad is not None:
        k = 1 / (1 / k + 1 / positive(pad, "pad"))
    return returned(read([[1, 0, 0], [k, 1, 0], [0, 0, 1]], "pier"))


def states(pieces: Sequence[Any]) -> Any:
    """Solve a chain, listed from left to right. Row i is the state after i pieces.

    A piece is a matrix, or a word for a rigid support or a release, which brings an unknown jump.
    A beam takes "pin", "roller", "fixed", "guided" (no rotation), "hinge" and "slide" (no shear).
    A deck takes "fixed" and "slide" (no force). An end with no word is free.

    >>> states(["fixed", span(8, EI=4e4, qy=-10), "roller"])[1, 2:4].round(9).tolist()
    [-80.0, 50.0]
    """
    listed = pieces if isinstance(pieces, list | tuple) else ()
    named = {f"piece {i}": each for i, each in enumerate(listed) if not isinstance(each, str)}
    matrices = squares(**named)
    if not matrices or len(matrices[0]) not in _HOLDS:
        raise ModelError('Give a list of 5 × 5 or 3 × 3 matrices and words, as ["fixed", span(…)].')
    order, exact, upcoming = len(matrices[0]), matrices[0].dtype == object, iter(matrices)
    chain: list[Any] = []
    places = [0]
    for piece in listed:
        if isinstance(piece, str):
            chain += map(Condition, _HOLDS[order][one_of("piece", piece, _HOLDS[order])])
        else:
            chain.append(next(upcoming))
        places.append(len(chain))

    with np.errstate(all="ignore"):
        march = March(chain, order, exact)
    if not is_regular(march.conditions[:, :-1]):
        raise ModelError(
            "The conditions do not fix the unknowns. Either the chain is a mechanism, and needs "
            "a support, or it is so long that the product has lost all its digits."
        )
    unknowns = march.unknowns()
    found = march.states(unknowns)
    if not exact and (error := march.round_off(unknowns, found)) > 1e-9:
        message = f"The product of these matrices is only good to about {min(error, 1):.0e}."
        warnings.warn(message, AccuracyWarning, stacklevel=2)
    return returned(found[places])
