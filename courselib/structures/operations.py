"""Frandsen's element, and his two operations: prolonging and joining."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from ..core.errors import ModelError
from ..core.scalars import Array, Scalar, positive
from ..core.small import alike, identity, inverse, read, returned, squares

_TRANSLATIONS = {2: 1, 3: 2, 6: 3}  # among the freedoms of a beam, a plane frame and a space frame
_UNSTABLE = "The element cannot stand on this support: together they are a mechanism, or buckle."


class Element:
    """A piece of structure between its root, node 0, and its tip, node 1.

        Δ1 = Tᵀ Δ0 + B F1          F0 = T F1 - K0 Δ0

    F1 acts on the tip, and F0 is what the root applies to its support. `B` is the flexibility
    and `T` the transport. A free cantilever has no `K0`: only a generalised element resists a
    movement of its root.
    """

    def __init__(self, B: Any, T: Any, K0: Any = None) -> None:
        K0 = 0 * read(B, "B") if K0 is None else K0
        self.B, self.T, self.K0 = map(returned, squares(B=B, T=T, K0=K0))

    @classmethod
    def from_stiffness(cls, K: Any) -> "Element":
        """From a stiffness matrix that lists the freedoms of the root, then those of the tip."""
        (K,) = squares(K=K)
        if len(K) % 2:
            raise ModelError(f"K is of order {len(K)}. Give the root and the tip equal freedoms.")
        root, tip = slice(len(K) // 2), slice(len(K) // 2, None)
        B = inverse(K[tip, tip], "With its root held, the tip of this element is still loose.")
        T = -K[root, tip] @ B
        return cls(B, T, K[root, root] + T @ K[tip, root])

    def turned(self, R: Any) -> "Element":
        """The same element in other axes, in which its own forces F become R F."""
        *matrices, R = parts(self, R=R)
        if not np.allclose(np.array(returned(R @ R.T), dtype=float), np.eye(len(R))):
            raise ModelError("R must be a rotation, whose transpose is its inverse.")
        return Element(*(R @ each @ R.T for each in matrices))

    def reversed(self) -> "Element":
        """The same piece in the same axes, with its tip for the root."""
        B, T, K0 = parts(self)
        back = inverse(T, "This element carries some force to no root, so it cannot be reversed.")
        share = inverse(T + K0 @ back.T @ B, _UNSTABLE)
        return Element(back.T @ B @ share, share, share @ K0 @ back.T)

    def supported(self, K: Any) -> "Element":
        """The generalised element that this one makes with a support of stiffness K at its tip."""
        B, _, _, K = parts(self, K=K)
        return series(self, Element(0 * B, identity(B), K))

    def dimensionless(self, a: Scalar, EI: Scalar, *, translations: int | None = None) -> "Element":
        """In pure numbers, for the forces (P, M/a) and the displacements (v, aθ) × EI/a³.

        The first `translations` freedoms are lengths: by default 1 of 2, 2 of 3 and 3 of 6.
        """
        B, T, K0 = parts(self)
        count = _TRANSLATIONS.get(len(B)) if translations is None else translations
        if type(count) is not int or count not in range(len(B) + 1):
            raise ModelError(f"Say how many of the {len(B)} freedoms are translations.")
        a, EI = positive(a, "a"), positive(EI, "EI")
        scales = read([EI / a**3, *[1] * count, *[a] * (len(B) - count)], "the scales")
        B, T, K0, scales = alike(B, T, K0, scales)
        unit, S = scales[0], scales[1:]
        both = unit * np.outer(S, S)
        return Element(B * both, T * S / S[:, None], K0 / both)

    def __repr__(self) -> str:
        return f"<Element of order {self.B.shape[0]}, with the matrices B, T and K0>"


def parts(element: Element, **others: Any) -> list[Array]:
    """B, T, K0 and any other matrices, checked to be of one order."""
    if not isinstance(element, Element):
        raise ModelError(f"An element must be an Element(B, T), not {type(element).__name__}.")
    return squares(B=element.B, T=element.T, K0=element.K0, **others)


def series(first: Element, *others: Element) -> Element:
    """One element made of several, each standing on the tip of the one before."""

    def pair(lower: Element, upper: Element) -> Element:
        B0, T0, K0 = parts(lower)
        B, T, K, B0, T0, K0 = parts(upper, lower_B=B0, lower_T=T0, lower_K0=K0)
        D = inverse(identity(B) + K @ B0, _UNSTABLE)  # the share of a load that the lower takes
        return Element(T.T @ B0 @ D @ T + B, T0 @ D @ T, K0 + T0 @ D @ K @ T0.T)

    return reduce(pair, others, Element(*parts(first)))


def prolong(A0: Any, element: Element) -> Any:
    """The flexibility of the tip, once `element` stands on a support of flexibility A0.

    A1 = Tᵀ A0 D0 T + B, where D0 = (I + K0 A0)⁻¹ is the identity for a free cantilever.
    """
    B, T, K0, A0 = parts(element, A0=A0)
    return returned(T.T @ A0 @ inverse(identity(B) + K0 @ A0, _UNSTABLE) @ T + B)


def prolong_stiffness(K: Any, element: Element) -> Any:
    """The stiffness of the tip, on a support of stiffness K that may be incomplete (singular)."""
    B, T, K0, K = parts(element, K=K)
    back = inverse(T, "This element's T has no inverse. Use prolong, with a flexibility.")
    G = back @ (K + K0) @ back.T
    return returned(inverse(identity(B) + G @ B, _UNSTABLE) @ G)


@dataclass(frozen=True, eq=False)
class Joint:
    """Two nodes made one: its flexibility `A`, the shares `D1` and `D2` of a load that each part
    takes, and the stiffness `K` with which the two resist the closing of a gap."""

    A: Any
    D1: Any
    D2: Any
    K: Any

    def close(self, load: Any = None, gap: Any = None) -> tuple[Any, Any, Any, Any]:
        """The forces on parts 1 and 2, and how far each moves.

        `gap` is the position of node 2 less that of node 1, before they are joined.
        """
        A, D1, D2, K = squares(A=self.A, D1=self.D1, D2=self.D2, K=self.K)
        given = {n: read(v, n) for n, v in (("load", load), ("gap", gap)) if v is not None}
        shapes = {each.shape for each in given.values()}
        if len(shapes) != 1 or next(iter(shapes))[:1] != (len(A),):
            raise ModelError(f"Give a load, a gap or both, of one shape and with {len(A)} rows.")
        none = 0 * next(iter(given.values()))
        A, D1, D2, K, F, g = alike(A, D1, D2, K, given.get("load", none), given.get("gap", none))
        results = D1 @ F + K @ g, D2 @ F - K @ g, A @ F + D2.T @ g, A @ F - D1.T @ g
        F1, F2, moved1, moved2 = map(returned, results)
        return F1, F2, moved1, moved2


def join(*, A1: Any = None, A2: Any = None, K1: Any = None, K2: Any = None) -> Joint:
    """Join two nodes that are supported independently, each given by its flexibility A or its
    stiffness K. Frandsen's three variations take (K1, K2), (A1, A2) and (A1, K2). Either matrix
    may be singular.
    """
    if (A1 is None) == (K1 is None) or (A2 is None) == (K2 is None):
        raise ModelError("Give one of A1 and K1, and one of A2 and K2.")
    if K1 is not None and A2 is not None:
        swapped = join(A1=A2, K2=K1)
        return Joint(swapped.A, swapped.D2, swapped.D1, swapped.K)
    if K1 is not None:
        K1, K2 = squares(K1=K1, K2=K2)
        A = inverse(K1 + K2, "Both parts are loose in one direction, so the joint is too.")
        D1 = K1 @ A
        K = D1 @ K2
    elif A2 is not None:
        A1, A2 = squares(A1=A1, A2=A2)
        K = inverse(A1 + A2, "Both parts are rigid in one direction, so their shares are open.")
        D1 = K @ A2
        A = A1 @ D1
    else:
        A1, K2 = squares(A1=A1, K2=K2)
        D1 = inverse(identity(A1) + K2 @ A1, "The joint has no stiffness left: it buckles.")
        A, K = A1 @ D1, D1 @ K2
    return Joint(*map(returned, (A, D1, identity(D1) - D1, K)))
