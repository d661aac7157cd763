"""Problems of lesson 6.1."""

from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between, symbol


def span(length: float) -> cl.Beam:
    return cl.Beam(length, EI=1).support(0, "pin").support(length, "roller")


class CantileverKernel(Problem):
    title = "The kernel of a cantilever"
    x, alpha, EI = symbol("x"), symbol("alpha"), symbol("EI")
    hints = (
        r"A unit force at $\alpha$ gives a moment of size $\alpha - t$ at the section $t$, between "
        "the wall and the force, and none beyond.",
        r"Integrate $(x - t)(\alpha - t)/EI$ over the part where *both* moments exist.",
    )

    def statement(self) -> str:
        return r"""A cantilever of constant $EI$ is built in at $x = 0$. Find its kernel
        $K(x, \alpha)$ for $x \le \alpha$."""

    def draw(self) -> None:
        """A cantilever with a unit force at alpha, and a section at x nearer to the wall."""
        ax = cl.Beam(10, EI=1).support(0, "fixed").plot(dimensions=False).axes[0]
        cl.draw.arrow(ax, (8, 0), (0, -1), "1")
        ax.plot(4, 0, "o", color=cl.draw.COLORS["deflection"], zorder=6)
        cl.draw.dimension(ax, (0, 0), (4, 0), "$x$", offset=22)
        cl.draw.dimension(ax, (0, 0), (8, 0), r"$\alpha$", offset=-26)

    def answer(self) -> Any:
        return self.x**2 * (3 * self.alpha - self.x) / (6 * self.EI)

    def mistakes(self) -> dict[str, Any]:
        x, alpha, EI = self.x, self.alpha, self.EI
        return {
            "That holds beyond the force. Stop the integral at x.": (
                alpha**2 * (3 * x - alpha) / (6 * EI)
            ),
            "That is the sag under the force itself.": alpha**3 / (3 * EI),
        }

    def solution(self) -> str:
        return r"""The moment of the unit force at $x$ ends there, so

        $$K = \int_0^x \frac{(x - t)(\alpha - t)}{EI}\,dt = \frac{x^2(3\alpha - x)}{6EI}.$$

        For $x > \alpha$, exchange the two letters."""


class TwoSpringsOfSoil(Problem):
    title = "Two springs"
    L, q, k, EI = among(9, 12), between(30, 60, 10), between(2000, 4000, 500), among(100_000)
    hints = (
        "By symmetry the springs have the same $R$, so one equation is enough. Each stands for "
        "$w = L/3$ of soil.",
        r"At a third point $K = 8L^3/486EI$ for a force there, and $7L^3/486EI$ for a force at the "
        "other. The load gives $F = 11qL^4/972EI$.",
    )

    def statement(self) -> str:
        return f"""A ground beam spans {self.L} m between piles, and carries a wall of {self.q}
        kN/m. It has $EI$ = {self.EI} kN·m², and its soil $k$ = {self.k:g} kN/m². Replace the soil
        by springs at the third points, as in the lesson, and find $R$ there, in kN/m."""

    def draw(self) -> None:
        """A simple span under a uniform load, on two springs at its third points."""
        beam = span(self.L).line_load(qy=-self.q)
        beam.support(self.L / 3, "spring", ky=1).support(2 * self.L / 3, "spring", ky=1).plot()

    def reaction(self, flexibility: float) -> float:
        sag = 11 * self.q * self.L**4 / (972 * self.EI)
        return sag / (1 / self.k + flexibility * self.L**4 / (3 * 486 * self.EI))

    def answer(self) -> float:
        return self.reaction(8 + 7)

    def mistakes(self) -> dict[str, float]:
        return {
            "Each spring lifts the other's point too.": self.reaction(8),
            "That is the force in a spring. Divide by its width.": self.answer() * self.L / 3,
            "The springs lift the beam: the sum over K is missing.": self.reaction(0),
        }

    def solution(self) -> str:
        return rf"""With the same $R$ in both springs, the equation at either is

        $$\Big(\frac1k + \frac{{8 + 7}}{{486}}\,\frac{{L^3}}{{EI}} \cdot \frac L3\Big)R
        = \frac{{11qL^4}}{{972EI}},$$

        so $R = {tex(self.answer(), 3)}$ kN/m."""


class WavyLoadOnSoil(Problem):
    title = "An eigenfunction as the load"
    L, p, k, EI = among(12, 14), between(20, 50, 10), between(6000, 9000, 1000), among(200_000)
    hints = (
        r"The load is the second eigenfunction, so $F = \lambda_2\,p$ and $R$ is the same sine.",
        r"$(h + \lambda_2)R_2 = \lambda_2\,p_2$, with $\lambda_2 = L^4/16\pi^4EI$.",
    )

    def statement(self) -> str:
        return rf"""A simple span of {self.L} m, with $EI$ = {self.EI} kN·m², rests on soil with
        $k$ = {self.k:g} kN/m². On top of its other loads comes a downward
        ${self.p}\sin(2\pi x/L)$ kN/m. Find the amplitude of the reaction that it adds."""

    def draw(self) -> None:
        """A simple span on soil, under one full wave of load."""
        beam = span(self.L).foundation(1)
        beam.line_load(qy=lambda x: -self.p * np.sin(2 * np.pi * x / self.L)).plot()

    def ratio(self, m: int = 2) -> float:
        return self.k * self.L**4 / ((m * np.pi) ** 4 * self.EI)

    def answer(self) -> float:
        return self.p * self.ratio() / (1 + self.ratio())

    def mistakes(self) -> dict[str, float]:
        first = self.ratio(1)
        return {
            "This load has two half waves: m = 2.": self.p * first / (1 + first),
            "That is F/h. The soil also lifts the beam.": self.p * self.ratio(),
        }

    def solution(self) -> str:
        return rf"""Here $k\lambda_2 = kL^4/16\pi^4EI = {tex(self.ratio(), 3)}$. The soil's share is
        $k\lambda_2/(1 + k\lambda_2)$, which makes ${tex(self.answer(), 3)}$ kN/m."""


class RigidFlap(Problem):
    title = "An integral equation solved exactly"
    P, L, k, c = symbol("P"), symbol("L"), symbol("k"), symbol("c")
    hints = (
        r"A unit force at $\alpha$ turns the slab by $\alpha/c$. So $K = x\alpha/c$, and "
        "$F = PLx/c$.",
        r"$x$ comes out of the integral, so every term but $hR$ is a multiple of $x$. Put "
        "$R = Ax$, and find $A$.",
    )

    def statement(self) -> str:
        return """A rigid approach slab of length $L$ lies on soil of modulus $k$. It is pinned at
        $x = 0$, where a rotational spring of stiffness $c$ holds it too. A force $P$ presses on
        its tip. Write Fredholm's equation, solve it, and give $R(L)$."""

    def draw(self) -> None:
        """A beam on soil, with a pin and a rotational spring at one end and a load at the other."""
        beam = cl.Beam(5, EI=1).support(0, "pin", kr=1).foundation(1)
        ax = beam.plot(dimensions=False).axes[0]
        cl.draw.arrow(ax, (5, 0), (0, -1), "$P$")
        cl.draw.label(ax, (0, 16), "$c$")
        cl.draw.dimension(ax, (0, 0), (5, 0), "$L$", offset=-32)

    def tip(self, moment_of_area: Any) -> Any:
        return self.k * self.P * self.L**2 / (self.c + self.k * moment_of_area)

    def answer(self) -> Any:
        return self.tip(self.L**3 / 3)

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is F/h. Keep the integral.": self.tip(0),
            "R is not constant: it stays inside the integral.": self.tip(self.L**3 / 2),
        }

    def solution(self) -> str:
        return r"""The equation is

        $$\frac Rk + \frac xc\int_0^L \alpha\,R(\alpha)\,d\alpha = \frac{PLx}{c}.$$

        With $R = Ax$ it reads $A/k + AL^3/3c = PL/c$, so $R(L) = 3kPL^2/(3c + kL^3)$. A kernel that
        is a function of $x$ times a function of $\alpha$ always leaves just one unknown."""
