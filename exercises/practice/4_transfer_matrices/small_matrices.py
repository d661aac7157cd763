"""Problems of lesson 4.4."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy as sp

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between

B, T = np.array([[1 / 3, 1 / 2], [1 / 2, 1]]), np.array([[1.0, 0], [1, 1]])


class ProlongOnce(Problem):
    title = "A span on one pontoon"
    f, r = between(0.1, 0.3, 0.05), between(0.5, 0.9, 0.1)
    hints = (
        r"In dimensionless form $\mathbf T$ has the rows $(1, 0)$ and $(1, 1)$, and $\mathbf B$ "
        r"the rows $(1/3, 1/2)$ and $(1/2, 1)$.",
        r"Forces travel first: the product is $\mathbf T^\mathsf{T}\mathbf A_0\mathbf T$.",
    )

    def statement(self) -> str:
        return rf"""In dimensionless form, a pontoon has the flexibility
        $\mathbf A_0 = \operatorname{{diag}}({self.f:g},\ {self.r:g})$. A uniform span stands out
        from it. By hand, find the 2 × 2 flexibility of the span's tip."""

    def draw(self) -> None:
        """A span that stands out from an elastic support."""
        k, kr, L = sp.symbols("k k_r L", positive=True)
        cl.Beam(L, EI=1).support(0, "spring", ky=k, kr=kr).plot()

    def answer(self) -> Any:
        return B + [[self.f + self.r, self.r], [self.r, self.r]]

    def mistakes(self) -> dict[str, Any]:
        A0 = np.diag([self.f, self.r])
        return {
            "The transpose is on the wrong side.": T @ A0 @ T.T + B,
            "The span bends too.": T.T @ A0 @ T,
            "When the pontoon pitches, the tip rises: transport it.": A0 + B,
        }

    def solution(self) -> str:
        return rf"""The pitching flexibility appears in every entry, since the lever is 1:

        $$\mathbf A_1 = {tex(self.answer() - B)} + {tex(B, 3)} = {tex(self.answer(), 4)}.$$"""


class CloseTheGap(Problem):
    title = "The last bolt"
    L1, L2, g = between(14, 18), between(8, 10), between(20, 40, 5)
    hints = (
        r"The left arm has the flexibility $\mathbf B$. The right one points the other way, so its "
        "off-diagonal entries are negative.",
        r"The gap is $(g, 0)$, and the force is $(\mathbf A_1 + \mathbf A_2)^{-1}$ times that.",
    )

    def statement(self) -> str:
        return f"""A footbridge is built out from two rigid abutments, with arms of {self.L1} m on
        the left and {self.L2} m on the right. $EI$ = 600 000 kN·m². The tips are parallel, but the
        right one is {self.g} mm too high. They are pulled together and bolted rigidly. Find the
        force and the couple that then act on the left tip, up and anticlockwise."""

    def draw(self) -> None:
        """Two cantilevers whose tips miss each other."""
        arms = cl.Frame().node("A", 0, 0).node("1", self.L1, 0).node("2", self.L1, 1.2)
        arms.node("B", self.L1 + self.L2, 1.2).member(1, "A", "1", EI=1).member(2, "2", "B", EI=1)
        arms.support("A", "fixed").support("B", "fixed").plot(
            cl.panels(height=1.1), dimensions=False
        )

    def total(self, mirror: int = -1) -> Any:
        a, b = self.L1, self.L2
        cross = (a**2 + mirror * b**2) / 2
        return np.array([[(a**3 + b**3) / 3, cross], [cross, a + b]]) / 6e5

    def answer(self) -> Any:
        return np.linalg.solve(self.total(), [self.g / 1000, 0])

    def mistakes(self) -> dict[str, Any]:
        gap = self.g / 1000
        return {
            "The right arm is a mirror image.": np.linalg.solve(self.total(1), [gap, 0]),
            "A force alone would leave a kink at the joint.": [gap / self.total()[0, 0], 0],
            "Those act on the right tip.": -self.answer(),
        }

    def solution(self) -> str:
        return rf"""$$\mathbf A_1 + \mathbf A_2 = {tex(self.total(), 4)}, \qquad
        \mathbf F_1 = \mathbf K_g {tex([self.g / 1000, 0])} = {tex(self.answer(), 4)}.$$"""


class SettledFlexibility(Problem):
    title = "An endless bridge"
    hints = (
        "Start on one pontoon. Prolong and join, again and again, until nothing changes.",
        "On soft pontoons that takes many spans: 500 rounds are plenty.",
    )

    def statement(self) -> str:
        return """A bridge has endlessly many equal spans, with the matrices `B` and `T`, on equal
        pontoons of flexibility `A2`. All are 2 × 2 arrays. Write a function for the flexibility of
        its end node, with the pontoon there."""

    def draw(self) -> None:
        """The end of a long row of spans on springs."""
        beam = cl.Beam(4.5, EI=1)
        for x in range(5):
            beam.support(x + 0.5, "spring", ky=sp.Symbol("k", positive=True))
        cl.draw.label(beam.plot(dimensions=False).axes[0], (0, 0), "…", "left")

    def trials(self) -> Sequence[tuple[Any, ...]]:
        return [(B, T, np.diag([0.2, 9.0])), (B, T, np.diag([3e3, 1e4])), (B / 2, T, np.eye(2))]

    @staticmethod
    def after(rounds: int, joined: bool = True) -> Callable[..., Any]:
        def settled(B: Any, T: Any, A2: Any) -> Any:
            A = A2
            for _ in range(rounds):
                A1 = T.T @ A @ T + B
                A = A1 @ np.linalg.solve(A1 + A2, A2)
            return A if joined else A1

        return settled

    def answer(self) -> Callable[..., Any]:
        return self.after(200)

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is the bare tip. Join the last pontoon.": self.after(200, joined=False),
            "That is one span only. Keep going.": self.after(1),
        }

    def solution(self) -> str:
        return """```python
        def settled(B, T, A2):
            A = A2
            for _ in range(500):
                A1 = T.T @ A @ T + B
                A = A1 @ np.linalg.solve(A1 + A2, A2)
            return A
        ```

        The limit is the flexibility that one more span and pontoon leave unchanged."""
