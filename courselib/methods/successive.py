"""Frandsen's sweep along a chain of elements, one small matrix at a time.

An element links its root, node 0, to its tip, node 1:

    Δ1 = Tᵀ Δ0 + B F1 + gap          F0 = T F1 - K0 Δ0

Going out, all that lies behind a tip is summed up as a stiffness S, which is the inverse of its
flexibility A, and a load. A stiffness exists even where the supports behind are incomplete.
Coming back, each node's displacement gives the one before it.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..core.scalars import Array, tidy
from ..core.small import identity, inverse


class Link(NamedTuple):
    """What the sweep keeps of one element, standing on everything behind it."""

    B: Array
    back: Array  # the inverse of Tᵀ, which carries a rigid motion from the tip to the root
    share: Array  # how a load on the root reaches the tip, were the tip held
    S: Array


class Sweep:
    """`springs` is a stiffness matrix for each node, and `rigid` masks its fixed freedoms.

    At a node in `hinges`, the last freedom of the tip that arrives is not joined to the node.
    """

    def __init__(
        self,
        B: Sequence[Array] | Array,
        T: Sequence[Array] | Array,
        springs: Array,
        rigid: Array,
        hinges: Collection[int] = (),
    ) -> None:
        self.rigid, self.hinges = rigid, hinges
        self.links: list[Link] = []
        self.joined = [springs[0]]  # the stiffness of each node, with all that lies behind it
        self._identity = identity(springs[0])
        for node, (flexibility, transport) in enumerate(zip(B, T, strict=True), start=1):
            # Prolong: S = (Tᵀ A T + B)⁻¹, multiplied out so that A need not exist.
            back = inverse(transport).T
            G = self._law(node - 1) @ back
            share = inverse(tidy((1 - rigid[node - 1, :, None]) * transport + G @ flexibility))
            S = tidy(share @ G)
            S = (S + S.T) / 2
            self.links.append(Link(flexibility, back, share, S))
            if node in hinges:
                S = S - np.outer(S[-1], S[-1] / S[-1, -1])
            self.joined.append(tidy(S + springs[node]))  # join: stiffnesses add
        self.last = self._law(len(self.links))

    def _law(self, node: int) -> Array:
        """The rows that a node obeys: a stiffness where it is free, and Δ = given where fixed."""
        return np.where(self.rigid[node, :, None], self._identity, self.joined[node])

    def solve(self, loads: Array, held: Array, gaps: Array) -> tuple[Array, Array]:
        """The displacement of each node, and the force on the tip of each element.

        `held` is what the fixed freedoms are moved by. A load may have a column for each case.
        """
        rigid = self.rigid.reshape(self.rigid.shape + (1,) * (loads.ndim - 2))
        arriving = []  # the load that each tip would bring to its node, were that held still
        gathered = np.where(rigid[0], held[0], loads[0])
        for node, ((_, _, share, S), gap) in enumerate(zip(self.links, gaps, strict=True), 1):
            arriving.append(brought := tidy(share @ gathered + S @ gap))
            if node in self.hinges:
                brought = brought - np.multiply.outer(S[-1] / S[-1, -1], brought[-1])
            gathered = np.where(rigid[node], held[node], brought + loads[node])

        displacements, forces = loads.copy(), gaps.copy()
        displacements[-1] = tidy(inverse(self.last) @ gathered)
        for node in range(len(self.links), 0, -1):
            (B, back, _, S), brought = self.links[node - 1], arriving[node - 1]
            tip = displacements[node].copy()
            if node in self.hinges:  # it turns until it carries no moment
                tip[-1] = (brought[-1] - S[-1, :-1] @ tip[:-1]) / S[-1, -1]
            forces[node - 1] = force = tidy(S @ tip - brought)
            root = tidy(back @ (tip - B @ force - gaps[node - 1]))
            displacements[node - 1] = np.where(rigid[node - 1], held[node - 1], root)
        return displacements, forces
