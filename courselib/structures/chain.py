"""A row of Frandsen's elements with their supports, swept once for any number of loads."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core.errors import MechanismError, ModelError, check_limit
from ..core.scalars import Array, shadow, zeros
from ..core.small import alike, inverse, is_regular, read, returned, squares
from ..methods.successive import Sweep
from .operations import Element, parts


class Chain:
    """Element i has its root at node i and its tip at node i + 1.

    `supports` has a stiffness matrix for each node, or None. It may be singular, and `inf` on
    its diagonal fixes that freedom: a pin under a beam is `np.diag([np.inf, 0])`.
    """

    def __init__(self, elements: Sequence[Element], supports: Sequence[Any]) -> None:
        if not isinstance(elements, list | tuple) or not elements:
            raise ModelError("elements must be a list of one or more Element(B, T).")
        if not isinstance(supports, list | tuple) or len(supports) != len(elements) + 1:
            raise ModelError(
                f"supports must list {len(elements) + 1} matrices, one for each node. Write None "
                "where there is none."
            )
        check_limit("members", len(elements), "Model a part of the chain.")
        first = parts(elements[0])[0]
        checked = {id(each): parts(each, the_first=first)[:3] for each in set(elements)}
        read_supports = {id(each): _support(each, first) for each in supports}
        matrices, springs = alike(
            np.array([checked[id(each)] for each in elements]),
            np.array([read_supports[id(each)][0] for each in supports]),
        )
        if not all(is_regular(T) for _, T, _ in checked.values()):
            raise ModelError("An element's T has no inverse. Use prolong and join instead.")
        B, T, K0 = matrices.swapaxes(0, 1)
        springs[:-1] += K0  # to the root, K0 is one more support
        rigid = np.array([read_supports[id(each)][1] for each in supports])
        try:
            self._sweep = Sweep(B, T, springs, rigid)
        except np.linalg.LinAlgError:
            raise ModelError(
                "An element is rigid where its support is too, so its tip has no stiffness "
                "matrix. Give it a finite EA, or use prolong and join."
            ) from None
        last, own = self._sweep.last, shadow(B[-1]).diagonal()
        slack = np.abs(shadow(last).diagonal() * own) < 1e-24  # a zero, up to round-off squared
        if not is_regular(last) or (slack & (own != 0) & ~rigid[-1]).any():
            raise MechanismError("This chain can move without straining. Add a support.")

    def solve(self, loads: Any) -> tuple[Any, Any]:
        """Under a row of loads for each node: their displacements, and the force on each tip."""
        given, shape = read(loads, "loads"), self._sweep.rigid.shape
        if given.shape != shape:
            raise ModelError(f"loads must have the shape {shape}, a row to a node: {given.shape}.")
        given = alike(given, self._sweep.last)[0]
        if given.dtype != self._sweep.last.dtype:
            raise ModelError("These loads are exact, but the chain is not. Give it exact matrices.")
        displacements, forces = self._sweep.solve(given, 0 * given, 0 * given[1:])
        return returned(displacements), returned(forces)

    def influence(self, element: int) -> list[Any]:
        """For each node, the matrix that turns a load there into the force on this element's tip.

        By reciprocity, it comes from the shape that a unit gap at that tip gives the chain.
        """
        nodes, order = self._sweep.rigid.shape
        if not isinstance(element, int | np.integer) or not 0 <= element < nodes - 1:
            raise ModelError(f"element must be a whole number from 0 to {nodes - 2}: {element!r}.")
        none = zeros((nodes, order, order), self._sweep.last.dtype == object)
        gaps = none[1:].copy()
        gaps[element] += np.eye(order, dtype=int)
        return [returned(shape.T) for shape in self._sweep.solve(none, none, gaps)[0]]

    def end_flexibility(self) -> Any:
        """The flexibility of the last node, with its support and all that lies behind it."""
        return returned(inverse(self._sweep.last) * (1 - self._sweep.rigid[-1]))

    def __repr__(self) -> str:
        return f"<Chain of {len(self._sweep.links)} elements>"


def _support(stiffness: Any, like: Array) -> tuple[Array, Array]:
    """Its finite part, and a mask of the freedoms that it fixes."""
    if stiffness is None:
        return 0 * like, np.zeros(len(like), dtype=bool)
    entries = np.array(stiffness.tolist() if hasattr(stiffness, "tolist") else stiffness, object)
    fixed = entries == np.inf
    if fixed.shape == like.shape:
        fixed &= np.eye(len(like), dtype=bool)
    return squares(an_element=like, a_support=np.where(fixed, 0, entries))[1], fixed.diagonal()
