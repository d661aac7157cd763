"""Problems of lesson 4.2."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.practice.problem import Problem, among, between


def on_springs(spans: int, L: float, k: float) -> cl.Beam:
    beam = cl.Beam(spans * L, EI=1)
    for i in range(spans + 1):
        beam.support(i * L, "spring", ky=k)
    return beam


class CrossASpring(Problem):
    title = "Across one support"
    V, v, k, P = between(12, 20, 2), between(3, 5, 0.5), among(9000, 11000), between(22, 26, 2)
    hints = (
        "The spring is pressed down, so it pushes up. An upward force raises the shear.",
        r"$V_\text{after} = V_\text{before} - kv - P$, with $v$ in metres and with its sign.",
    )

    def statement(self) -> str:
        return f"""Just before a spring of {self.k} kN/m, a beam has the shear $V$ = −{self.V} kN,
        and has sunk by {self.v:g} mm. A load of {self.P} kN stands right over the spring. Find the
        shear just after it, in kN."""

    def draw(self) -> None:
        """A piece of beam, with a load over a spring."""
        beam = cl.Beam(2, EI=1).support(1, "spring", ky=self.k).point_load(1, fy=-self.P)
        beam.plot(dimensions=False)

    def answer(self) -> float:
        return -self.V + self.k * self.v / 1000 - self.P + 0.0

    def mistakes(self) -> dict[str, float]:
        R = self.k * self.v / 1000
        return {
            "A beam that has sunk has a negative v.": -self.V - R - self.P,
            "The load makes the shear jump too.": R - self.V,
        }

    def solution(self) -> str:
        R = self.k * self.v / 1000
        return rf"""The beam has sunk, so $v = -{self.v / 1000:g}$ m, and the spring pushes up with
        $-kv$ = {R:g} kN. An upward force raises the shear, and a downward one lowers it:

        $$V_\text{{after}} = -{self.V} + {R:g} - {self.P} = {self.answer():g} \text{{ kN}}.$$"""


class DigitBudget(Problem):
    title = "How many spans can you afford?"
    L, k, digits = among(2, 3, 4), between(20000, 60000, 10000), among(4, 6)
    hints = (
        r"Find $\kappa$, and then the growth $g$ with the lesson's function `growth`.",
        r"You may spend 16 less the digits that you want to keep, at $\log_{10} g$ a span.",
    )

    def statement(self) -> str:
        return f"""A crane beam with $EI$ = 20 000 kN·m² rests on springs of {self.k} kN/m, one
        every {self.L} m. After how many spans does the forecast leave just {self.digits} digits?
        Do not round to a whole number."""

    def draw(self) -> None:
        """A beam on a row of springs."""
        on_springs(3, self.L, self.k).plot()

    def growth(self) -> float:
        kappa = self.k * self.L**3 / 2e4
        mu = np.roots([1, kappa / 6 - 4, 4 + 2 * kappa / 3]).astype(complex)
        return float(np.abs([mu + np.sqrt(mu**2 - 4), mu - np.sqrt(mu**2 - 4)]).max() / 2)

    def answer(self) -> float:
        return (16 - self.digits) / math.log10(self.growth())

    def mistakes(self) -> dict[str, float]:
        return {
            "That is when no digit at all is left.": 16 / math.log10(self.growth()),
            "Digits are counted in logarithms to base 10.": self.answer() / math.log(10),
        }

    def solution(self) -> str:
        lost, g = 16 - self.digits, self.growth()
        return rf"""The springs have $\kappa = kL^3/EI$ = {self.k * self.L**3 / 2e4:g}, for which
        the lesson's `growth` gives $g$ = {g:.3f}. Each span multiplies a rounding error by that,
        which costs $\log_{{10}} g$ = {math.log10(g):.4f} of the digits. Of 16, we may lose {lost}:

        $$n = \frac{{{lost}}}{{{math.log10(g):.4f}}} = {self.answer():.1f}.$$"""


class ElasticClamp(Problem):
    title = "A support that turns and settles"
    hints = (
        r"The spring's force is $-k\,(v - s)$, and its couple is $-k_r\theta$, anticlockwise.",
        r"An anticlockwise couple *lowers* $M$. The settlement goes in the fifth column.",
    )

    def statement(self) -> str:
        return """A pile cap resists deflection with the stiffness `k` and rotation with `kr`. The
        foot of its vertical spring has moved up by `settle`. Write a function that returns its
        5 × 5 matrix, as a NumPy array."""

    def draw(self) -> None:
        """A beam over a support with a vertical and a rotational spring."""
        cl.Beam(2, EI=1).support(1, "spring", ky=5e3, kr=8e3).plot(dimensions=False)

    def trials(self) -> Sequence[tuple[Any, ...]]:
        return [(5e3, 0.0, 0.0), (5e3, 8e3, 0.0), (2e3, 3e3, -0.01)]

    @staticmethod
    def matrix(turn: int = 1, foot: int = 1) -> Callable[..., Any]:
        def support_matrix(k: float, kr: float, settle: float) -> Any:
            S = np.eye(5)
            S[3, 0], S[2, 1], S[3, 4] = -k, turn * kr, foot * k * settle
            return S

        return support_matrix

    def answer(self) -> Callable[..., Any]:
        return self.matrix()

    def mistakes(self) -> dict[str, Any]:
        return {
            "Two minus signs meet in the entry of the rotational spring.": self.matrix(turn=-1),
            "A foot that rises pushes the beam up.": self.matrix(foot=-1),
            "The settlement is left out.": self.matrix(foot=0),
        }

    def solution(self) -> str:
        return r"""$V$ gains $-k(v - s)$, and $M$ loses $-k_r\theta$.

        ```python
        def support_matrix(k, kr, settle):
            S = np.eye(5)
            S[3, 0], S[3, 4], S[2, 1] = -k, k * settle, kr
            return S
        ```"""
