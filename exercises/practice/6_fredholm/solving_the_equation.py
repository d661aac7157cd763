"""Problems of lesson 6.2."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between


def on_soil(length: float) -> cl.Beam:
    return cl.Beam(length, EI=1).support(0, "pin").support(length, "roller").foundation(1)


class SimpsonWeights(Problem):
    title = "Simpson's weights"
    L = among(27, 45, 54)
    hints = (
        "Each pair of intervals has the weights $d/3$, $4d/3$ and $d/3$.",
        "Where two pairs meet, their weights add. The total must be the length.",
    )

    def statement(self) -> str:
        return f"""A beam {self.L} m long is cut into six equal intervals. Give the seven weights
        of Simpson's rule, in m."""

    def draw(self) -> None:
        """A beam on soil, with seven evenly spaced points."""
        ax = on_soil(self.L).plot().axes[0]
        ax.plot(np.linspace(0, self.L, 7), [0] * 7, "o", color=cl.draw.COLORS["load"], zorder=6)

    def answer(self) -> Any:
        return self.L / 18 * np.array([1, 4, 2, 4, 2, 4, 1])

    def mistakes(self) -> dict[str, Any]:
        return {
            "Those add up to half the length. The factor is d/3.": self.answer() / 2,
            "Those are the trapezoid's.": self.L / 12 * np.array([1, 2, 2, 2, 2, 2, 1]),
        }

    def solution(self) -> str:
        return rf"""The step is $d = {self.L / 6:g}$ m. The weights are ${self.L / 18:g}$ m times
        (1, 4, 2, 4, 2, 4, 1), and they add up to {self.L} m."""


class SoilTooStiff(Problem):
    title = "When substitution fails"
    L, EI = between(6, 10), between(100_000, 300_000, 50_000)
    hints = (
        r"It converges while $\rho = k\lambda_1$ is below 1.",
        r"There is one beam here, not two: $\lambda_1 = L^4/\pi^4EI$.",
    )

    def statement(self) -> str:
        return f"""A simple span of {self.L} m, with $EI$ = {self.EI:g} kN·m², rests on uniform
        soil. Up to what modulus $k$, in kN/m², does substitution converge?"""

    def draw(self) -> None:
        """A simple span on soil."""
        on_soil(self.L).plot()

    def answer(self) -> float:
        return np.pi**4 * self.EI / self.L**4

    def mistakes(self) -> dict[str, float]:
        return {
            "The factor 2 belonged to the twin beams.": self.answer() / 2,
            "The eigenfunction is a sine, not a uniform load.": 384 / 5 * self.EI / self.L**4,
        }

    def solution(self) -> str:
        return rf"""Each step multiplies the error's longest sine wave by $-k\lambda_1$, and the
        other waves by less. One simple span has $\lambda_1 = L^4/\pi^4EI$. So the error shrinks
        only while

        $$k < \frac{{\pi^4EI}}{{L^4}} = {tex(self.answer(), 3)} \text{{ kN/m²}}.$$

        On stiffer ground, use descent or the direct method."""


class WeightedDescent(Problem):
    title = "Descent on any grid"
    hints = (
        r"$\mathcal Kf$ is `K @ (w * f)`, and $(f, g)$ is `w @ (f * g)`.",
        r"Find $E$, then $t = (E, E)/(E, hE + \mathcal KE)$, and return $R - tE$.",
    )

    def statement(self) -> str:
        return """The lesson's `descent` relied on equal weights. Write `one_step(R, h, K, w, F)`,
        which returns the next iterate for any rule. `K` is the matrix of the kernel's values,
        and the others are arrays with one value to a point."""

    def draw(self) -> None:
        """The energy along a step of descent is a parabola, with its lowest point marked."""
        ax, t = cl.panels(height=1.9, width=4.5), np.linspace(0, 2.1, 40)
        ax.plot(t, (t - 1) ** 2, "-", [0, 1], [1, 0], "o", color=cl.draw.COLORS["energy"])
        ax.set(xlabel="Length of the step, t", ylabel="W(R − tE)", xticks=[0], yticks=[])

    def trials(self) -> Sequence[tuple[Any, ...]]:
        cases = []
        for intervals in (2, 4):
            x, w = cl.fredholm.grid((1, 4), intervals, "simpson")
            cases.append((np.cos(2 * x), 5 - x, np.minimum.outer(x, x), w, x))
        return cases

    @staticmethod
    def stepper(in_products: int = 1, in_operator: int = 1) -> Callable[..., Any]:
        def one_step(R: Any, h: Any, K: Any, w: Any, F: Any) -> Any:
            weighted, inner = K * w**in_operator, w**in_products
            E = h * R + weighted @ R - F
            return R - E * (inner @ E**2) / (inner @ (E * (h * E + weighted @ E)))

        return one_step

    def answer(self) -> Callable[..., Any]:
        return self.stepper()

    def mistakes(self) -> dict[str, Callable[..., Any]]:
        return {
            "The inner products are integrals too: weight them.": self.stepper(in_products=0),
            "Applying K is an integral: it needs the weights.": self.stepper(in_operator=0),
        }

    def solution(self) -> str:
        return """Every integral takes the weights.

        ```python
        def one_step(R, h, K, w, F):
            E = h * R + K @ (w * R) - F
            t = (w @ E**2) / (w @ (E * (h * E + K @ (w * E))))
            return R - t * E
        ```"""


class DampedSubstitution(Problem):
    title = "Rescue substitution"
    rho = between(3, 8)
    hints = (
        r"A step multiplies the sine wave $m$ of the error by $1 - \omega(1 + \lambda_m/h)$.",
        r"$\lambda_m/h$ runs from $\rho$ down to 0. Make the factors at those two extremes equal "
        "and opposite.",
    )

    def statement(self) -> str:
        return rf"""Substitution is $R \leftarrow R - E/h$, and it overshoots. Take only a fraction
        of the step: $R \leftarrow R - \omega E/h$. For a constant $h$ and $\rho$ = {self.rho}, find
        the best $\omega$, and the factor by which each step then multiplies the error, at worst."""

    def draw(self) -> None:
        """The eigenvalues of K/h on a line: one at rho, and all the others crowded near zero."""
        ax = cl.panels(height=1.3)
        ax.plot(self.rho / np.arange(1, 9) ** 4, [0] * 8, "o", color=cl.draw.COLORS["deflection"])
        ax.set(xlabel="The eigenvalues λₘ/h", yticks=[])
        ax.spines["left"].set_visible(False)

    def answer(self) -> list[float]:
        return [2 / (2 + self.rho), self.rho / (2 + self.rho)]

    def mistakes(self) -> dict[str, list[float]]:
        rho = self.rho
        return {
            "That kills the longest wave, but is timid with the short ones.": [
                1 / (1 + rho),
                rho / (1 + rho),
            ],
            "That is the largest ω that does not diverge, not the best.": [2 / (1 + rho), 1],
        }

    def solution(self) -> str:
        omega, factor = (tex(each, 3) for each in self.answer())
        return rf"""Short waves are multiplied by $1 - \omega$, and the longest by
        $1 - \omega(1 + \rho)$. The larger size is least when they are equal and opposite:
        $\omega = 2/(2 + \rho) = {omega}$. The factor is $\rho/(2 + \rho) = {factor}$. Descent is
        sure of the same factor, and does not need to know $\rho$."""
