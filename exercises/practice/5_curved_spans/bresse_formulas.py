"""Problems of lesson 5.1."""

import math
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between


def arc(radius: float, start: float, end: float, ratio: float = 1) -> cl.Rod:
    """Built in at its start. `ratio` is EI/GK."""
    rod = cl.Rod(
        lambda t: (radius * np.sin(t), -radius * np.cos(t), 0), (start, end), EI=ratio, GK=1
    )
    return rod.support("start", "fixed")


class CurvedWalkway(Problem):
    title = "A curved walkway"
    r, degrees, P = between(4, 7, 0.5), among(50, 60, 70, 110), between(8, 16, 2)
    hints = (
        "Stand at the wall. How far is the load ahead of you, and how far to your left?",
        r"The arms are $r\sin\lambda$ and $r(1 - \cos\lambda)$. Both couples are negative.",
    )

    def statement(self) -> str:
        return f"""A walkway leaves a wall and turns left through {self.degrees}° on a radius of
        {self.r:g} m. Its tip carries {self.P} kN. Find the moment and the torque at the wall, in
        kN·m and with their signs."""

    def rod(self) -> cl.Rod:
        rod = arc(self.r, 0, math.radians(self.degrees))
        return rod.point_load(rod.length, fz=-self.P)

    def draw(self) -> None:
        """A circular cantilever with a force at its tip."""
        self.rod().plot(cl.panels(height=2.2), view=(-0.5, 0.6))

    def answer(self) -> Any:
        angle = math.radians(self.degrees)
        return -self.P * self.r * np.array([math.sin(angle), 1 - math.cos(angle)])

    def mistakes(self) -> dict[str, Any]:
        M, T = self.answer()
        return {
            "The arm along the tangent bends, and the arm across it twists.": [T, M],
            "The load pushes the left-hand edge down, which is a negative torque.": [M, -T],
            "A lever arm is a straight distance, not the length of the arc.": [
                -self.P * self.r * math.radians(self.degrees),
                T,
            ],
        }

    def solution(self) -> str:
        M, T = (tex(each, 4) for each in self.answer())
        return rf"""$M = -Pr\sin\lambda = {M}$ kN·m, which hogs, and
        $T = -Pr(1 - \cos\lambda) = {T}$ kN·m."""


class RolledFlange(Problem):
    title = "A loose flange"
    r, b, h = between(300, 400, 25), between(70, 90, 10), between(40, 50, 5)
    F, arm = between(300, 500, 50), between(25, 35, 5)
    hints = (
        r"The couple per unit length is $\gamma = F \times \text{arm} / 2\pi r$.",
        r"The ring bends about a level axis, so $I = bh^3/12$, and $\varphi = \gamma r^2/EI$.",
    )

    def statement(self) -> str:
        return f"""A steel ring has a mean radius of {self.r} mm, and a section {self.b} mm wide
        and {self.h} mm deep. Its bolts pull with {self.F} kN in all, on a circle {self.arm} mm
        outside the one on which it bears. With $E$ = 210 GPa, by how many mrad do its sections
        roll? Treat the ring as narrow."""

    def draw(self) -> None:
        """A cut through the ring, with the bolt force outside the bearing force."""
        ax = cl.panels(height=1.8)
        for side in (-1, 1):
            ax.fill(side * np.array([2, 3, 3, 2]), [0, 0, 0.5, 0.5], fc="#DDE3E9", ec="#66727F")
            cl.draw.arrow(ax, (2.75 * side, 0.5), (0, -1), "bolts", length=22)
            cl.draw.arrow(ax, (2.25 * side, 0), (0, 1), color="reaction", length=22)
        ax.plot([0, 0], [-0.6, 1.1], "-.", color="#66727F", lw=1)
        cl.draw.dimension(ax, (0, 0.25), (2.5, 0.25), f"{self.r} mm", offset=0)
        ax.set(xlim=(-3.8, 3.8), ylim=(-0.7, 1.4), aspect="equal")
        ax.set_axis_off()

    def couple(self) -> float:
        return 1000 * self.F * self.arm / (2 * math.pi * self.r)

    def answer(self) -> float:
        return 1000 * self.couple() * self.r**2 / (210e3 * self.b * self.h**3 / 12)

    def mistakes(self) -> dict[str, float]:
        return {
            "In I, it is the depth that is cubed.": self.answer() * (self.h / self.b) ** 2,
            "Spread the couple over the whole circumference, 2πr.": 2 * math.pi * self.answer(),
        }

    def solution(self) -> str:
        return rf"""In N and mm, $\gamma = {tex(self.couple(), 4)}$ and
        $I = {tex(self.b * self.h**3 / 12, 4)}$. So $\varphi = \gamma r^2/EI =
        {tex(self.answer(), 3)}$ mrad. The torsion constant is not needed."""


class BowGirder(Problem):
    title = "A bow girder"
    r, degrees, P, k = between(3, 5, 0.5), among(50, 55, 60), between(40, 80, 10), among(4, 5, 6)
    hints = (
        "It is the arch in the wind, laid flat. Hinge the middle, and give each half $P/2$.",
        r"Then $\bar M = -\tfrac12 Pr\sin\theta$ and $\bar T = \tfrac12 Pr(1 - \cos\theta)$. "
        "Put these in the lesson's formula for $M_0$.",
    )

    def statement(self) -> str:
        return f"""A balcony beam is an arc of radius {self.r:g} m that turns through
        {2 * self.degrees}°, and is built in at both ends. It has $EI/GK$ = {self.k}, and carries
        {self.P} kN at its middle. Find the moment under the load, in kN·m."""

    def rod(self) -> cl.Rod:
        half = math.radians(self.degrees)
        rod = arc(self.r, -half, half, self.k).support("end", "fixed")
        return rod.point_load(rod.length / 2, fz=-self.P)

    def draw(self) -> None:
        """A circular beam, built in at both ends, with a force at its middle."""
        self.rod().plot(cl.panels(height=2.2), view=(-1.3, 0.7))

    def moment(self, k: float) -> float:
        half = math.radians(self.degrees)
        mixed, wave = math.sin(half) ** 2 / 2, math.sin(2 * half) / 4
        gap = mixed + k * (1 - math.cos(half) - mixed)
        return self.P * self.r / 2 * gap / (half / 2 + wave + k * (half / 2 - wave))

    def answer(self) -> float:
        return self.moment(self.k)

    def mistakes(self) -> dict[str, float]:
        return {
            "Torsion is missing from both integrals.": self.moment(0),
            "The torsion terms are over GK, so EI/GK multiplies them.": self.moment(1 / self.k),
            "Each half carries only half of the load.": 2 * self.answer(),
        }

    def solution(self) -> str:
        return rf"""With $k = EI/GK$, and the half-angle $\beta$ = {self.degrees}°,

        $$M_0 = \frac{{Pr}}{{2}}\,\frac{{\int_0^\beta \big(\sin\theta\cos\theta
        + k(1 - \cos\theta)\sin\theta\big)\,d\theta}}
        {{\int_0^\beta (\cos^2\theta + k\sin^2\theta)\,d\theta}} = {tex(self.answer(), 4)}
        \text{{ kN·m}}.$$

        For a semicircle it would be $Pr/\pi$, whatever $k$ is."""
