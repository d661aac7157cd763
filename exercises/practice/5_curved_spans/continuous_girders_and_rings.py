"""Problems of lesson 5.4."""

import math
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between


def equal_spans(
    count: int, r: float, lam: float, k: float, closed: bool = False
) -> cl.CurvedGirder:
    """`k` is EI/GK, and EI is 1."""
    girder = cl.CurvedGirder(closed)
    for _ in range(count):
        girder.span(r, lam, EI=1, GK=1 / k)
    return girder


def coefficients(r: float, lam: float, k: float) -> tuple[float, float, float]:
    """EI times a, b and the end slope under a unit uniform load."""
    sin, cos = math.sin(lam), math.cos(lam)
    a = (1 + k) * (lam - sin * cos) / (2 * sin**2) - k * (1 / lam - cos / sin)
    b = (1 + k) * (sin - lam * cos) / (2 * sin**2) - k * (1 / sin - 1 / lam)
    slope = (1 + k) * (lam - sin) / (2 + 2 * cos) - k * (math.tan(lam / 2) - lam / 2)
    return r * a, r * b, r**3 * slope


class TwoCurvedSpans(Problem):
    title = "Two curved spans"
    r, lam, k, q = between(30, 45, 5), among(0.7, 0.8, 0.9), among(4, 5, 6), between(60, 100, 10)
    hints = (
        "There is one pier, so one equation. The moments at the two abutments are zero.",
        r"It reads $(c + a)\,M_1 = 0 - \bar v'_1$, since the second span has no load.",
    )

    def statement(self) -> str:
        a, b, slope = coefficients(self.r, self.lam, self.k)
        return rf"""A girder has two equal spans, with $r$ = {self.r} m, $\lambda$ = {self.lam} and
        $EI/GK$ = {self.k}. For each, $EI\,a$ = {a:.4g} m and $EI\,b$ = {b:.4g} m. Only the first
        carries {self.q} kN/m. Standing alone, its end slopes would have the size
        {self.q * slope:.0f} kN·m² over $EI$. Find the moment over the pier, in kN·m."""

    def girder(self) -> cl.CurvedGirder:
        girder = equal_spans(2, self.r, self.lam, self.k)
        return girder.line_load(qz=-self.q, over=girder.supports[:2])

    def draw(self) -> None:
        """Two continuous curved spans, with a uniform load on the first."""
        self.girder().plot(cl.panels(height=2.3))

    def answer(self) -> float:
        a, _, slope = coefficients(self.r, self.lam, self.k)
        return -self.q * slope / (2 * a)

    def mistakes(self) -> dict[str, float]:
        return {
            "Both spans bend at the pier, but only one is loaded.": 2 * self.answer(),
            "That is for straight spans.": -self.q * (self.r * self.lam) ** 2 / 16,
        }

    def solution(self) -> str:
        straight = tex(-self.q * (self.r * self.lam) ** 2 / 16, 4)
        return rf"""The first span's end slope is upward, so $M_1 = -\bar v'_1/2a =
        {tex(self.answer(), 4)}$ kN·m. Straight spans would have $-qL^2/16 = {straight}$."""


class FadingMoments(Problem):
    title = "A moment dies away"
    lam, k, M = among(0.6, 0.7), among(3, 4, 5), between(2000, 4000, 500)
    hints = (
        r"Sweep from the unloaded end: $f_1 = 0$ and $1/f_{i+1} = 2a/b - f_i$.",
        "Then come back: $M_2 = -f_3M_3$ and $M_1 = -f_2M_2$.",
    )

    def rho(self) -> float:
        a, b, _ = coefficients(1, self.lam, self.k)
        return a / b

    def statement(self) -> str:
        return f"""A viaduct has four equal curved spans, with $a/b$ = {self.rho():.3f}. A load on
        the last one causes $M_3$ = −{self.M} kN·m over the last pier. Find $M_1$ and $M_2$, over
        the other two piers, in kN·m."""

    def girder(self) -> cl.CurvedGirder:
        girder = equal_spans(4, 40, self.lam, self.k)
        at = 3.5 * 40 * self.lam
        unit = girder.influence("moment", girder.supports[3])(at)
        return girder.point_load(at, fz=self.M / unit)

    def draw(self) -> None:
        """Four continuous curved spans, with a force on the last."""
        self.girder().plot(cl.panels(height=2.5), view=(2 * self.lam - 1.7, 0.55))

    def ratios(self) -> tuple[float, float]:
        second = 1 / (2 * self.rho())
        return second, 1 / (2 * self.rho() - second)

    def moments(self, second: float, third: float) -> Any:
        return self.M * np.array([-second * third, third])

    def answer(self) -> Any:
        return self.moments(*self.ratios())

    def mistakes(self) -> dict[str, Any]:
        second, third = self.ratios()
        return {
            "The sign changes at every pier.": self.moments(-second, -third),
            "Each span has its own focal ratio.": self.moments(second, second),
            "Those are the ratios of straight spans.": self.moments(1 / 4, 4 / 15),
        }

    def solution(self) -> str:
        second, third, M1, M2 = (tex(each, 4) for each in (*self.ratios(), *self.answer()))
        return f"""$f_2 = {second}$ and $f_3 = {third}$. So $M_2 = {M2}$ and $M_1 = {M1}$ kN·m."""


class RingOnFourWalls(Problem):
    title = "A ring on four walls"
    r, k, q = between(4, 6, 0.5), among(1.5, 2, 2.5), between(100, 200, 25)
    hints = (
        "By symmetry there are two unknowns: the moment at the ends of the loaded span, and that "
        "at the other two supports. Write the three-moment equation at one of each.",
        r"They are $(2a + b)M_\text{near} + bM_\text{far} = \bar v'_0$ and "
        r"$bM_\text{near} + (2a + b)M_\text{far} = 0$. Use the closed forms for a quarter turn.",
    )

    def statement(self) -> str:
        return f"""A ring of radius {self.r:g} m rests on four equally spaced walls, which stop it
        twisting. It has $EI/GK$ = {self.k:g}. One span carries {self.q} kN/m. Find the moment at
        the ends of that span, and at the other two walls, in kN·m."""

    def girder(self) -> cl.CurvedGirder:
        ring = equal_spans(4, self.r, math.pi / 2, self.k, closed=True)
        return ring.line_load(qz=-self.q, over=ring.supports[:2])

    def draw(self) -> None:
        """A ring on four supports, with a uniform load on one span."""
        self.girder().plot(cl.panels(height=2.5))

    def moments(self, lam: float, joined: int = 1) -> Any:
        a, b, slope = coefficients(self.r * math.pi / 2 / lam, lam, self.k)
        return np.linalg.solve([[2 * a + b, b], [b, 2 * a + joined * b]], [-self.q * slope, 0])

    def answer(self) -> Any:
        return self.moments(math.pi / 2)

    def mistakes(self) -> dict[str, Any]:
        return {
            "A quarter circle is far from straight.": self.moments(0.01),
            "The far span has a moment at both of its ends.": self.moments(math.pi / 2, joined=0),
        }

    def solution(self) -> str:
        a, b, slope = coefficients(self.r, math.pi / 2, self.k)
        near, far = (tex(each, 4) for each in self.answer())
        return rf"""Times $EI$, $a = {tex(a, 4)}$, $b = {tex(b, 4)}$ and
        $\bar v'_0 = {tex(-self.q * slope, 4)}$. The two equations are

        $$(2a + b)\,M_\text{{near}} + b\,M_\text{{far}} = \bar v'_0, \qquad
        b\,M_\text{{near}} + (2a + b)\,M_\text{{far}} = 0.$$

        They give ${near}$ and ${far}$ kN·m."""
