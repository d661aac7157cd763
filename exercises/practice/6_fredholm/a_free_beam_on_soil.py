"""Problems of lesson 6.4."""

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between


class StiffFooting(Problem):
    title = "A stiff footing"
    L, left, right = among(6, 7, 8), between(400, 500, 50), between(700, 900, 100)
    hints = (
        "The pressure is a straight line, with the same resultant and moment as the loads.",
        r"At the ends it is $\Phi/L \mp 6\Phi e/L^2$, where $\Phi e$ is the loads' moment about "
        "the middle.",
    )

    def statement(self) -> str:
        return f"""A rigid footing {self.L} m long, on uniform soil, carries {self.left} kN at 1 m
        from its left end and {self.right} kN at 1 m from its right end. Find $R$ at the left end
        and at the right, in kN/m."""

    def draw(self) -> None:
        """A footing with a column near each end."""
        beam = cl.Beam(self.L, EI=1).foundation(1).point_load(1, fy=-self.left)
        beam.point_load(self.L - 1, fy=-self.right).plot()

    def ends(self, factor: float) -> list[float]:
        mean = (self.left + self.right) / self.L
        tilt = factor * (self.right - self.left) * (self.L / 2 - 1) / self.L**2
        return [mean - tilt, mean + tilt]

    def answer(self) -> list[float]:
        return self.ends(6)

    def mistakes(self) -> dict[str, list[float]]:
        return {
            "A uniform pressure does not balance the moment.": self.ends(0),
            "The ends are only L/2 from the middle.": self.ends(12),
            "The pressure is greater under the heavier column.": self.ends(-6),
        }

    def solution(self) -> str:
        low, high = (tex(each, 3) for each in self.answer())
        moment = (self.right - self.left) * (self.L / 2 - 1)
        return rf"""The resultant is {self.left + self.right} kN, and its moment about the middle
        {moment:g} kN·m. So $R = \Phi/L \mp 6\Phi e/L^2$ is ${low}$ and ${high}$ kN/m."""


class BogieOnARail(Problem):
    title = "Two wheels on a rail"
    P, gap = between(80, 110, 10), among(1.8, 2.0, 2.2)
    k, EI = between(20_000, 30_000, 5000), among(6400)
    hints = (
        r"The rail is an infinite beam. Find $\beta$, and add the effects of the two wheels.",
        r"At a distance $s$, a wheel gives $M = (P/4\beta)\,e^{-\beta s}(\cos\beta s - "
        r"\sin\beta s)$. For the sag, use $P\beta/2k$ and a plus sign.",
    )

    def statement(self) -> str:
        return f"""A long rail has $EI$ = {self.EI} kN·m², and its track $k$ = {self.k:g} kN/m². Two
        wheels, {self.gap} m apart, each press with {self.P} kN. Find the sag in mm and the moment
        in kN·m, under one of them."""

    def draw(self) -> None:
        """Two equal loads on a long beam on soil."""
        rail = cl.Beam(12, EI=1).foundation(1).point_load(5, fy=-self.P)
        ax = rail.point_load(5 + self.gap, fy=-self.P).plot(dimensions=False).axes[0]
        cl.draw.dimension(ax, (5, 0), (5 + self.gap, 0), f"{self.gap} m")

    def beta(self) -> float:
        return (self.k / (4 * self.EI)) ** 0.25

    def effects(self, neighbour: float) -> list[float]:
        beta, z = self.beta(), self.beta() * self.gap
        cos, sin = neighbour * np.exp(-z) * np.array([np.cos(z), np.sin(z)])
        return [
            500 * self.P * beta / self.k * (1 + cos + sin),
            self.P / (4 * beta) * (1 + cos - sin),
        ]

    def answer(self) -> list[float]:
        return self.effects(1)

    def mistakes(self) -> dict[str, list[float]]:
        return {
            "The other wheel is near enough to matter.": self.effects(0),
            "The other wheel's effect fades with distance.": [2 * e for e in self.effects(0)],
        }

    def solution(self) -> str:
        sag, moment = (tex(each, 3) for each in self.answer())
        alone = [tex(each, 3) for each in self.effects(0)]
        return rf"""$\beta = {tex(self.beta(), 3)}$ per m. One wheel gives ${alone[0]}$ mm and
        ${alone[1]}$ kN·m. Adding the other, at $\beta s = {tex(self.beta() * self.gap, 3)}$, makes
        ${sag}$ mm and ${moment}$ kN·m. The neighbour *relieves* the moment."""


class HalfOnFill(Problem):
    title = "Half on fill"
    L, P, k, times = among(4, 5, 6), between(600, 900, 100), among(10_000), among(2, 3, 4)
    hints = (
        r"Write the sag as $A + Bx$, with $x$ from the middle, where the load has no moment.",
        r"Find $\int k\,dx$, $\int kx\,dx$ and $\int kx^2\,dx$, half by half. They make the 2 × 2 "
        "matrix for $A$ and $B$.",
    )

    def statement(self) -> str:
        return f"""A rigid footing {self.L} m long carries {self.P} kN in the middle. Its left half
        is on fill with $k$ = {self.k} kN/m², and its right half on ground {self.times} times as
        stiff. How far does each end sink, left and then right, in mm?"""

    def draw(self) -> None:
        """A centrally loaded footing, on stiffer soil under its right half."""
        beam = cl.Beam(self.L, EI=1).foundation(1).foundation(1, over=(self.L / 2, self.L))
        ax = beam.point_load(self.L / 2, fy=-self.P).plot().axes[0]
        cl.draw.label(ax, (self.L / 4, 3), "k", color="soil")
        cl.draw.label(ax, (3 * self.L / 4, 3), f"{self.times} k", color="soil")

    def answer(self) -> list[float]:
        n = self.times
        size = 4000 * self.P / (self.k * self.L * (n**2 + 14 * n + 1))
        return [size * (5 * n - 1), size * (5 - n)]

    def mistakes(self) -> dict[str, list[float]]:
        alone = 1000 * self.P / (self.k * self.L)
        return {
            "It must tilt, or the soil's moment is not zero.": [2 * alone / (1 + self.times)] * 2,
            "A rigid footing does not press uniformly on uneven soil.": [alone, alone / self.times],
        }

    def solution(self) -> str:
        left, right = (tex(each, 3) for each in self.answer())
        return rf"""With $n = {self.times}$ and $x$ from the middle, equilibrium is

        $$k\begin{{bmatrix}} (n + 1)L/2 & (n - 1)L^2/8 \\ (n - 1)L^2/8 & (n + 1)L^3/24
        \end{{bmatrix}}\begin{{bmatrix}} A \\ B \end{{bmatrix}} =
        \begin{{bmatrix}} P \\ 0 \end{{bmatrix}}.$$

        The ends sink by $A \mp BL/2$: ${left}$ mm and ${right}$ mm."""


class LiftedHeel(Problem):
    title = "A footing that lifts"
    L, P, a = among(5, 6), between(400, 700, 100), among(0.8, 1.0, 1.2)
    hints = (
        "The pressure is still linear where there is contact, and falls to zero where it ends.",
        "The centroid of that triangle must lie under the load.",
    )

    def statement(self) -> str:
        return f"""A rigid, weightless footing {self.L} m long carries {self.P} kN at {self.a} m
        from its left end. The soil is uniform, and cannot pull. Find the length in contact, in m,
        and the greatest $R$, in kN/m."""

    def draw(self) -> None:
        """A footing with its load near the left end."""
        cl.Beam(self.L, EI=1).foundation(1).point_load(self.a, fy=-self.P).plot()

    def answer(self) -> list[float]:
        return [3 * self.a, 2 * self.P / (3 * self.a)]

    def mistakes(self) -> dict[str, list[float]]:
        L, P, a = self.L, self.P, self.a
        peak, slope = P * (4 * L - 6 * a) / L**2, P * (6 * L - 12 * a) / L**3
        return {
            "Rubbing out the tension is not enough: equilibrium is lost.": [peak / slope, peak],
            "An elastic soil gives a triangle, not a rectangle.": [2 * a, P / (2 * a)],
        }

    def solution(self) -> str:
        return rf"""A triangle has its centroid at a third of its base, so the contact is
        $3 \times {self.a} = {3 * self.a:g}$ m long. Its area is the load, so its height is
        $2P/3a = {tex(self.answer()[1], 3)}$ kN/m."""
