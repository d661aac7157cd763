"""Problems of lesson 5.2."""

import math
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between


def span(radius: float, length: float, GK: Any = 1) -> cl.CurvedGirder:
    return cl.CurvedGirder().span(radius, length / radius, EI=1, GK=GK)


class RampMoment(Problem):
    title = "A car-park ramp"
    r, L, q = between(14, 18), between(16, 20), between(40, 60, 5)
    hints = (
        r"The span's angle is $\lambda = L/r$, in radians.",
        r"At midspan, $M = qr^2\,(1/\cos(\lambda/2) - 1)$.",
    )

    def statement(self) -> str:
        return f"""A ramp spans {self.L} m along its axis, on a radius of {self.r} m, between two
        pairs of bearings that are held down. It carries {self.q} kN/m. Find its largest moment,
        in kN·m."""

    def girder(self) -> cl.CurvedGirder:
        return span(self.r, self.L).line_load(qz=-self.q)

    def draw(self) -> None:
        """A curved span under a uniform load."""
        self.girder().plot(cl.panels(height=2.3))

    def answer(self) -> float:
        return self.q * self.r**2 * (1 / math.cos(self.L / self.r / 2) - 1)

    def mistakes(self) -> dict[str, float]:
        return {
            "That is the moment in a straight span.": self.q * self.L**2 / 8,
            "Divide by the cosine of half the angle.": self.answer()
            * math.cos(self.L / self.r / 2),
        }

    def solution(self) -> str:
        return rf"""With $\lambda = {tex(self.L / self.r, 4)}$,
        $M = qr^2\,(1/\cos(\lambda/2) - 1) = {tex(self.answer(), 4)}$ kN·m. A straight span would
        have ${tex(self.q * self.L**2 / 8, 4)}$."""


class CraneOnACurve(Problem):
    title = "A crane on a curve"
    r, a, P, e = between(30, 36, 2), between(9, 12), between(400, 600, 50), among(2, 2.5)
    hints = (
        r"The reaction $R$ is that of a straight span, and the couple is $\Gamma = -T_0$.",
        r"$T_0 = Pr\,\big(\sin(\lambda - \alpha)/\sin\lambda - (\lambda - \alpha)/\lambda\big)$, "
        r"and the bearings carry $R/2 \pm \Gamma/e$.",
    )

    def statement(self) -> str:
        return f"""A span of 32 m has a radius of {self.r} m and a constant section. A crane of
        {self.P} kN stands on its axis, {self.a} m from the start, where the bearings are
        {self.e:g} m apart. What does the crane add to the inner and to the outer bearing there?
        Give upward forces, in kN."""

    def girder(self) -> cl.CurvedGirder:
        return span(self.r, 32).point_load(self.a, fz=-self.P)

    def draw(self) -> None:
        """A curved span with one force on its axis."""
        self.girder().plot(cl.panels(height=2.3), spacing=self.e)

    def reaction(self) -> tuple[float, float]:
        share = 1 - self.a / 32
        sines = math.sin((32 - self.a) / self.r) / math.sin(32 / self.r)
        return self.P * share, self.P * self.r * (sines - share)

    def forces(self, spacing: float) -> Any:
        R, T = self.reaction()
        return R / 2 + np.array([-T, T]) / spacing

    def answer(self) -> Any:
        return self.forces(self.e)

    def mistakes(self) -> dict[str, Any]:
        return {
            "The deck rolls outward, so the outer bearing carries more.": self.forces(-self.e),
            "The arm of the pair of forces is the whole spacing.": self.forces(self.e / 2),
            "The torque at the support loads the two unequally.": self.forces(math.inf),
        }

    def solution(self) -> str:
        R, T, inner, outer = (tex(each, 4) for each in (*self.reaction(), *self.answer()))
        return rf"""$R = {R}$ kN and $T_0 = {T}$ kN·m. So the inner bearing gets
        $R/2 - T_0/e = {inner}$ kN, and the outer one $R/2 + T_0/e = {outer}$ kN."""


class UnequalHalves(Problem):
    title = "Unequal halves"
    r, q, n = between(40, 60, 5), between(60, 100, 10), among(2, 3, 4)
    hints = (
        r"Start from the torque $\bar T$ for a constant section, which is antisymmetric, and add "
        "a constant $X$.",
        r"As $\bar T = dM/d\theta - rV$, its integral over the first half, with respect to "
        r"$\theta$, is the midspan moment less $qL^2/8$.",
    )

    def statement(self) -> str:
        return f"""A span of 36 m has a radius of {self.r} m, and carries {self.q} kN/m. Its second
        half is {self.n} times as stiff in torsion as its first. Find the torque at the start, in
        kN·m. Keep plenty of digits on the way."""

    def girder(self) -> cl.CurvedGirder:
        return span(self.r, 36, lambda s: 1 if s < 18 else self.n).line_load(qz=-self.q)

    def draw(self) -> None:
        """A curved span under a uniform load."""
        self.girder().plot(cl.panels(height=2.3))

    def parts(self) -> tuple[float, float, float]:
        half, size = 18 / self.r, self.q * self.r**2
        area = size * (1 / math.cos(half) - 1 - half**2 / 2)
        return size * (math.tan(half) - half), area, -area / half * (self.n - 1) / (self.n + 1)

    def answer(self) -> float:
        uniform, _, X = self.parts()
        return uniform + X

    def mistakes(self) -> dict[str, float]:
        uniform, _, X = self.parts()
        return {
            "That is the torque for a constant section.": uniform,
            "Weight the mean by 1/GK: the softer half sheds torque.": uniform - X,
        }

    def solution(self) -> str:
        uniform, area, X = (tex(each, 4) for each in self.parts())
        return rf"""For a constant section, $\bar T_0 = {uniform}$ kN·m. The integral of $\bar T$
        is $A = {area}$ over the first half, and $-A$ over the second. Compatibility asks for

        $$\left(A + X\frac\lambda2\right) + \frac1{{{self.n}}}
        \left(-A + X\frac\lambda2\right) = 0.$$

        So $X = {X}$, and $T_0 = {tex(self.answer(), 4)}$ kN·m."""
