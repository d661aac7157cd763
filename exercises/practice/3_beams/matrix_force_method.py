"""Problems of lesson 3.5."""

from typing import Any

import sympy as sp

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


class RestrainedFlexibility(Problem):
    title = "What a prop takes back"
    unit = between(0.3, 0.9, 0.15)
    hints = (
        "The set $I$ is the prop's force at the tip, and $J$ the load at the middle.",
        r"With one redundant, $\delta_{JJ} = D_{JJ} - D_{IJ}^2/D_{II}$.",
    )

    def statement(self) -> str:
        return f"""A load at the middle of a cantilever moves the middle by {2 * self.unit:g} mm/kN
        and the tip by {5 * self.unit:g} mm/kN. A load at the tip moves the tip by
        {16 * self.unit:g} mm/kN. The tip is now propped. Find the flexibility of the middle, in
        mm/kN."""

    def draw(self) -> None:
        """A propped cantilever with a unit load at its middle."""
        beam = cl.Beam(2, EI=1).support(0, "fixed").support(2, "roller")
        beam.point_load(1, fy=-1).plot(dimensions=False)

    def answer(self) -> float:
        return self.unit * (2 - 25 / 16)

    def mistakes(self) -> dict[str, float]:
        return {
            "A restraint cannot make the beam more flexible.": self.unit * (2 + 25 / 16),
            "That is what the prop takes back. Subtract it.": self.unit * 25 / 16,
            "The cross term comes twice: to find X, and to carry it back.": 2 * self.unit - 5 / 16,
        }

    def solution(self) -> str:
        u = self.unit
        return rf"""The released structure is the cantilever, with $D_{{JJ}}$ = {2 * u:g},
        $D_{{IJ}}$ = {5 * u:g} and $D_{{II}}$ = {16 * u:g} mm/kN. Under a unit load the prop pushes
        with $D_{{IJ}}/D_{{II}}$, and by Maxwell each kN there lifts the middle by $D_{{IJ}}$:

        $$\delta_{{JJ}} = {2 * u:g} - \frac{{{5 * u:g}^2}}{{{16 * u:g}}}
        = {tex(self.answer(), 3)} \text{{ mm/kN}}.$$

        The prop has removed 25/32 of the flexibility."""


class SunOnABridge(Problem):
    title = "Sun on a bridge"
    L, h, dT = between(20, 30, 5), between(1.2, 1.6, 0.2), between(10, 15)
    EI = between(6_000_000, 9_000_000, 1_000_000)
    hints = (
        r"The top is the longer, so the imposed curvature hogs: $\kappa_0 = -\alpha\,\Delta T/h$.",
        r"With the pier moment as $X$, $m$ is two triangles of height 1. The gap is "
        r"$\int m\,\kappa_0\,dx = \kappa_0L$, and $D_{II} = 2L/3EI$.",
    )

    def statement(self) -> str:
        return rf"""A deck of two {self.L} m spans is {self.h:g} m deep, with
        $EI = {tex(self.EI / 1e6)} \times 10^6$ kN·m² and $\alpha = 10^{{-5}}$ per °C. The sun makes
        its top {self.dT} °C warmer than its underside, with a linear change between. Find the
        moment over the pier, in kN·m, sagging positive."""

    def draw(self) -> None:
        """A beam of two equal spans, warmer on top."""
        beam = cl.Beam(2 * self.L, EI=1).support(0, "pin").support(self.L, "roller")
        ax = beam.support(2 * self.L, "roller").plot().axes[0]
        cl.draw.label(ax, (self.L, 5), f"{self.dT} °C warmer on top", color="load")

    def answer(self) -> float:
        return 1.5 * self.EI * 1e-5 * self.dT / self.h

    def mistakes(self) -> dict[str, float]:
        return {
            "The deck would arch off the pier. Pulled back down, it sags there.": -self.answer(),
            "That is for a beam kept straight everywhere. This one can bow.": self.answer() / 1.5,
            "Both spans count, in the gap as in the flexibility.": self.answer() / 2,
        }

    def solution(self) -> str:
        return rf"""$$X = -\frac{{\kappa_0L}}{{2L/3EI}}
        = \frac32\,EI\,\frac{{\alpha\,\Delta T}}{{h}}
        = {tex(self.answer(), 4)} \text{{ kN·m}}.$$

        It is a *sagging* moment over a pier, where a designer expects hogging. Notice that $L$
        has cancelled."""


class BowedProppedBeam(Problem):
    title = "A displacement with no thermal stress"
    kappa, L = symbol("kappa"), symbol("L")
    hints = (
        r"Use $\Delta = \int C_J\,\kappa\,dx$, where $C_J$ is the moment in the *propped* beam "
        "under a unit downward load at its middle. So you need the area of that diagram.",
        "The prop takes 5/16 of that load. The diagram is the cantilever's triangle, of height "
        "$-L/2$ over half the span, plus 5/16 of a triangle of height $L$ over all of it.",
    )

    def statement(self) -> str:
        return r"""A propped cantilever of length $L$ and constant $EI$ is warmer underneath, which
        imposes a uniform sagging curvature $\kappa$. How far does its middle move **down**?"""

    def draw(self) -> None:
        """A propped cantilever, warmer underneath."""
        ax = cl.Beam(self.L, EI=1).support(0, "fixed").support(self.L, "roller").plot().axes[0]
        cl.draw.label(ax, (ax.dataLim.x1 / 2, -3), "warmer underneath", "below", color="load")

    def answer(self) -> Any:
        return self.kappa * self.L**2 / 32

    def mistakes(self) -> dict[str, Any]:
        eighth = self.kappa * self.L**2 * sp.Rational(1, 8)
        return {
            "That is the released cantilever's movement. Use the real unit stresses.": -eighth,
            "That is a simple span's movement. Use the real unit stresses.": eighth,
        }

    def solution(self) -> str:
        return r"""The area of the real unit diagram is
        $-\dfrac{L^2}{8} + \dfrac{5}{16} \cdot \dfrac{L^2}{2} = \dfrac{L^2}{32}$, so the middle
        sinks by $\kappa L^2/32$. Neither $EI$ nor the thermal moment was needed."""
