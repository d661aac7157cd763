"""Problems of lesson 4.5."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.practice.problem import Problem, between, symbol


class GuidedBeamElement(Problem):
    title = "An element of order 1"
    EI, L = symbol("EI"), symbol("L")
    hints = (
        r"On $(\theta_0, \theta_1)$, the stiffness matrix has $4EI/L$ on its diagonal and $2EI/L$ "
        "off it.",
        r"$B = 1/k_{11}$, $T = -k_{01}B$ and $K_0 = k_{00} + Tk_{10}$.",
    )

    def statement(self) -> str:
        return """In a continuous beam on rigid supports, a node can only turn. So a uniform span is
        a generalised element of order 1. Find its three numbers $B$, $T$ and $K_0$."""

    def draw(self) -> None:
        """One span between two rigid supports."""
        cl.Beam(self.L, self.EI).support(0, "pin").support(self.L, "roller").plot()

    def answer(self) -> Any:
        return [self.L / 4 / self.EI, -0.5, 3 * self.EI / self.L]

    def mistakes(self) -> dict[str, Any]:
        B, T, K0 = self.answer()
        return {
            "B is measured with the root clamped, not pinned.": [4 * B / 3, T, K0],
            "T gives the couple on the support, which is minus the reaction.": [B, -T, K0],
            "K0 is measured with the tip free to turn.": [B, T, 4 * K0 / 3],
        }

    def solution(self) -> str:
        return r"""$B = L/4EI$, $T = -\tfrac12$ and $K_0 = 4EI/L - EI/L = 3EI/L$. A couple
        on the tip carries half of itself over to a clamped root, and a root is less stiff with its
        tip free."""


class VierendeelPanel(Problem):
    title = "One panel of a Vierendeel girder"
    L, h, P, post = (
        between(3, 5),
        between(2, 2.5, 0.5),
        between(40, 80, 20),
        between(4000, 8000, 2000),
    )
    hints = (
        "Take one chord, with half of the load. Its tip is joined to a support of stiffness "
        r"$\operatorname{diag}(0,\ 6EI_\text{post}/h)$.",
        r"By variation 3, $\mathbf A_3 = \mathbf B\,(\mathbf I + \mathbf K_2\mathbf B)^{-1}$.",
    )

    def statement(self) -> str:
        return f"""A bracket is one panel, {self.L} m long and {self.h:g} m deep. Its chords have
        $EI$ = 20 000 kN·m² and its post {self.post} kN·m². Nothing stretches. How far does
        {self.P} kN lower its end, in mm?"""

    def frame(self) -> cl.Frame:
        frame = cl.Frame().node("A", 0, 0).node("B", self.L, 0)
        frame.node("C", self.L, self.h).node("D", 0, self.h).member("BC", "B", "C", EI=self.post)
        frame.member("AB", "A", "B", EI=2e4).member("DC", "D", "C", EI=2e4)
        return frame.support("A", "fixed").support("D", "fixed").load("C", fy=-self.P)

    def draw(self) -> None:
        """Two chords that stand out from a wall, joined by a post."""
        self.frame().plot()

    def sag(self, factor: float) -> float:
        k, L = factor * self.post / self.h, self.L
        return 500 * self.P * (L**3 / 6e4 - k * (L**2 / 4e4) ** 2 / (1 + k * L / 2e4))

    def answer(self) -> float:
        return self.sag(6)

    def mistakes(self) -> dict[str, float]:
        return {
            "Each chord carries half of the load.": 2 * self.answer(),
            "Both ends of the post turn, so its stiffness is 6EI/h.": self.sag(4),
            "The post holds the ends of the chords.": self.sag(0),
        }

    def solution(self) -> str:
        k, L = 6 * self.post / self.h, self.L
        return rf"""Each chord is a cantilever with half of the load. Both ends of the post turn
        alike, so it holds the tip with $k = 6EI_\text{{post}}/h$ = {k:.0f} kN·m per radian. The
        chord alone has $B_{{11}} = L^3/3EI$ = {L**3 / 6e4:.4g}, $B_{{12}} = L^2/2EI$ =
        {L**2 / 4e4:.4g} and $B_{{22}} = L/EI$ = {L / 2e4:.4g}. The first entry of the joint's
        flexibility, times the load, is

        $$\frac P2\left(B_{{11}} - \frac{{kB_{{12}}^2}}{{1 + kB_{{22}}}}\right)
        = {self.answer():.1f} \text{{ mm}}.$$

        Without the post's grip it would be {self.sag(0):.1f} mm."""


class StackElements(Problem):
    title = "Climb a tower"
    hints = (
        "The ground is rigid, so the first flexibility is a matrix of zeros.",
        r"At each storey, $\mathbf D_0 = (\mathbf I + \mathbf K_0\mathbf A)^{-1}$, in that order.",
    )

    def statement(self) -> str:
        return """A tower is `n` equal generalised elements on rigid ground. `B`, `T` and `K0` are
        square arrays of any one order. Write a function for the flexibility of its top."""

    def draw(self) -> None:
        """A frame of three storeys."""
        frame = (
            cl.Frame().node("A", 0, 0).node("B", 6, 0).support("A", "fixed").support("B", "fixed")
        )
        for level, (a, b, c, d) in enumerate(map(list, ["ABCD", "CDEF", "EFGH"]), start=1):
            frame.node(c, 0, 3 * level).node(d, 6, 3 * level)
            for name in (a + c, b + d, c + d):
                frame.member(name, name[0], name[1], EI=1)
        frame.plot(cl.panels(height=2.4), dimensions=False)

    def trials(self) -> Sequence[tuple[Any, ...]]:
        span = cl.successive.cantilever(2, 3)
        sprung = span.supported(np.diag([1.5, 0.4]))
        return [(span.B, span.T, span.K0, 3), (sprung.B, sprung.T, sprung.K0, 4)]

    @staticmethod
    def climb(share: Callable[[Any, Any], Any]) -> Callable[..., Any]:
        def top_flexibility(B: Any, T: Any, K0: Any, n: int) -> Any:
            A = 0 * B
            for _ in range(n):
                A = T.T @ A @ np.linalg.inv(np.eye(len(B)) + share(K0, A)) @ T + B
            return A

        return top_flexibility

    def answer(self) -> Callable[..., Any]:
        return self.climb(lambda K0, A: K0 @ A)

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is for free cantilevers: K0 is left out.": self.climb(lambda K0, A: 0 * A),
            "K0 and A are multiplied in the wrong order.": self.climb(lambda K0, A: A @ K0),
        }

    def solution(self) -> str:
        return """The ground does not move, so start from zeros, and prolong once for each storey.

        ```python
        def top_flexibility(B, T, K0, n):
            A = np.zeros_like(B)
            for _ in range(n):
                A = T.T @ A @ np.linalg.inv(np.eye(len(B)) + K0 @ A) @ T + B
            return A
        ```"""
