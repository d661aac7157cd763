"""The self-test on statics and units."""

from typing import Any

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


class OverhangReaction(Problem):
    title = "A reaction"
    L, c = between(5, 8), between(1.5, 2.5, 0.5)
    q, P = between(8, 14), between(15, 40, 5)
    hints = (
        "Take moments about A, so that the unknown reaction there drops out.",
        "The line load acts like one force $qL$ at the middle of AB. The arm of $P$ is $L + c$.",
    )

    def statement(self) -> str:
        return f"""A beam spans $L$ = {self.L} m from A to B and overhangs by $c$ = {self.c:g} m.
        It carries $q$ = {self.q} kN/m between the supports and $P$ = {self.P} kN at the tip.
        Find the reaction at B, in kN, positive up."""

    def draw(self) -> None:
        """A beam on supports A and B, with a line load between them and a force on the overhang."""
        beam = cl.Beam(self.L + self.c, EI=1).support(0, "pin").support(self.L, "roller")
        beam.line_load(qy=-self.q, over=(0, self.L)).point_load(self.L + self.c, fy=-self.P)
        ax = beam.plot().axes[0]
        cl.draw.label(ax, (0, -8), "A", "left")
        cl.draw.label(ax, (self.L, 8), "B", "right")

    def answer(self) -> float:
        return self.q * self.L / 2 + self.P * (self.L + self.c) / self.L

    def mistakes(self) -> dict[str, float]:
        half, lever = self.q * self.L / 2, self.P * self.c / self.L
        return {
            "That is the reaction at A. Take moments about A to get the one at B.": half - lever,
            "B takes more than the whole tip load, which has a longer arm than B.": half + self.P,
            "About A, the arm of P is the span plus the overhang.": half + lever,
            "The line load acts at the middle of AB, not at B.": 2 * half + self.P + lever,
        }

    def solution(self) -> str:
        return rf"""Moments about A balance: $R_B L = qL \cdot L/2 + P(L + c)$. So

        $$R_B = \frac{{qL}}{{2}} + P\,\frac{{L + c}}{{L}}
        = {tex(self.q * self.L / 2)} + {tex(self.answer() - self.q * self.L / 2, 4)}
        = {tex(self.answer(), 4)} \text{{ kN}}.$$"""


class ForcesAtASection(Problem):
    title = "Shear and moment, with their signs"
    L, a = between(9, 12), between(2, 3, 0.5)
    x, P = between(5, 7), between(40, 90, 10)
    hints = (
        "Cut the beam at the section and keep the right-hand part: only one force acts on it.",
        "Write $M(x)$ for that part, sagging positive. Then $V = dM/dx$ gives the sign of $V$.",
    )

    def statement(self) -> str:
        return f"""A simply supported span of $L$ = {self.L} m carries $P$ = {self.P} kN at
        $a$ = {self.a:g} m from its left end. Find the shear $V$ in kN and the moment $M$ in kN·m
        at the section $x$ = {self.x} m."""

    def draw(self) -> None:
        """A simple span with a point load, and a section marked to the right of the load."""
        beam = cl.Beam(self.L, EI=1).support(0, "pin").support(self.L, "roller")
        ax = beam.point_load(self.a, fy=-self.P).plot().axes[0]
        ax.plot([self.x, self.x], [-16, 16], "--", color=cl.draw.COLORS["muted"])
        cl.draw.label(ax, (self.x, 16), f"x = {self.x} m")

    def answer(self) -> list[float]:
        right = self.P * self.a / self.L
        return [-right, right * (self.L - self.x)]

    def mistakes(self) -> dict[str, list[float]]:
        V, M = self.answer()
        return {
            "The moment is right. It falls towards the right-hand end, and V = dM/dx.": [-V, M],
            "The moment is right. The shear changes as you pass the load.": [V + self.P, M],
            "The shear is right. Does this beam sag or hog? Sagging is positive.": [V, -M],
            "The load lies between the left support and the section: include it.": [
                V + self.P,
                (V + self.P) * self.x,
            ],
        }

    def solution(self) -> str:
        V, M = self.answer()
        return rf"""Moments about the left end give the right-hand reaction,
        $R = Pa/L = {tex(-V, 4)}$ kN. It is the only force to the right of the section, and it
        makes the beam sag:

        $$M = R\,(L - x) = {tex(M, 4)} \text{{ kN·m}}, \qquad
        V = \frac{{dM}}{{dx}} = -R = {tex(V, 4)} \text{{ kN}}.$$"""


class JoistUnits(Problem):
    title = "Units"
    L, q = between(3.5, 4.5, 0.25), between(1.2, 2.0, 0.2)
    b, h = between(60, 80, 5), between(200, 260, 20)
    E = 11  # GPa
    hints = (
        "Convert everything to kN and m first: 1 GPa is $10^6$ kN/m², and 1 mm is $10^{-3}$ m.",
        "For a rectangle, $I = bh^3/12$. The formula then gives metres.",
    )

    def statement(self) -> str:
        return f"""A timber joist, $b$ = {self.b} mm wide and $h$ = {self.h} mm deep, with
        $E$ = {self.E} GPa, spans $L$ = {self.L:g} m under $q$ = {self.q:g} kN/m. It sags by
        $5qL^4/384EI$, as lesson 1.3 will prove. How much is that, as a positive number of mm?"""

    def draw(self) -> None:
        """A simply supported joist under a uniform load."""
        beam = cl.Beam(self.L, EI=1).support(0, "pin").support(self.L, "roller")
        beam.line_load(qy=-self.q).plot()

    def EI(self) -> float:
        return self.E * 1e6 * (self.b / 1e3) * (self.h / 1e3) ** 3 / 12

    def answer(self) -> float:
        return 1e3 * 5 * self.q * self.L**4 / (384 * self.EI())

    def mistakes(self) -> dict[str, float]:
        return {
            "That is the value in metres. Give it in mm.": self.answer() / 1e3,
            "The joist stands on edge: cube its depth.": self.answer() * (self.h / self.b) ** 2,
            "The second moment of area of a rectangle has a 12 in it.": self.answer() / 12,
        }

    def solution(self) -> str:
        return rf"""In kN and m, $EI = {self.E} \times 10^6 \times {self.b / 1e3:g} \times
        {self.h / 1e3:g}^3/12 = {tex(self.EI(), 4)}$ kN·m². Then

        $$\frac{{5 \times {self.q:g} \times {self.L:g}^4}}{{384 \times {tex(self.EI(), 4)}}}
        = {tex(self.answer() / 1e3, 3)} \text{{ m}} = {tex(self.answer(), 3)} \text{{ mm}}.$$"""


class WallMoment(Problem):
    title = "A formula"
    q, L = symbol("q"), symbol("L")
    hints = (
        "Replace the load by its resultant: the area of the triangle, acting at its centroid.",
        "The centroid of a triangle is a third of the way from its tall side.",
    )

    def statement(self) -> str:
        return """The load on a cantilever of length $L$ falls steadily from $q$ at the wall to
        zero at the tip. Find the bending moment $M$ at the wall, with its sign."""

    def draw(self) -> None:
        """A cantilever under a triangular load that is largest at the wall."""
        cl.Beam(self.L, EI=1).support(0, "fixed").line_load(qy=(-self.q, 0)).plot()

    def answer(self) -> Any:
        return -self.q * self.L**2 / 6

    def mistakes(self) -> dict[str, Any]:
        return {
            "The size is right. This beam hogs: what sign is that?": -self.answer(),
            "The resultant is nearer to the wall than to the tip.": 2 * self.answer(),
            "That is for a uniform load. This one is a triangle.": 3 * self.answer(),
        }

    def solution(self) -> str:
        return r"""The resultant is $qL/2$, at $L/3$ from the wall. It stretches the top of the
        beam, which is hogging, so $M = -\dfrac{qL}{2} \cdot \dfrac{L}{3} = -\dfrac{qL^2}{6}$.
        In Python that is `-q * L**2 / 6`."""
