"""Problems of lesson 1.3."""

from collections.abc import Callable, Sequence
from typing import Any

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


class EndRotation(Problem):
    title = "The turn of an end"
    q, L, EI = symbol("q"), symbol("L"), symbol("EI")
    hints = (
        "For a rotation, the unit load is a couple. Apply one anticlockwise at the left end.",
        "That couple makes the span hog: $m$ is a falling triangle of height $-1$. "
        "$M$ is an arch of height $qL^2/8$.",
    )

    def statement(self) -> str:
        return """Find the rotation of the left end of a simple span under a uniform load $q$,
        anticlockwise positive."""

    def draw(self) -> None:
        """A simple span under a uniform load."""
        beam = cl.Beam(self.L, EI=1).support(0, "pin").support(self.L, "roller")
        beam.line_load(qy=-self.q).plot()

    def answer(self) -> Any:
        return -self.q * self.L**3 / (24 * self.EI)

    def mistakes(self) -> dict[str, Any]:
        return {
            "The size is right. Sketch the beam: which way does its left end turn?": -self.answer(),
            "A couple at one end gives a triangular m, not a rectangular one.": 2 * self.answer(),
            "A rotation has no unit. Use a unit couple, and not a force.": 5
            * self.L
            * self.answer()
            / 16,
        }

    def solution(self) -> str:
        return r"""A unit anticlockwise couple at the left end gives $m = -(1 - x/L)$. From the
        table, an arch times a triangle is ⅓:

        $$\theta = \frac{1}{EI} \cdot \frac13 \cdot L \cdot \frac{qL^2}{8} \cdot (-1)
        = -\frac{qL^3}{24EI}.$$

        It is negative, so the end turns clockwise."""


class TwoTrapezia(Problem):
    title = "The product that you will use most"
    hints = (
        "Split each diagram into a falling and a rising triangle. That makes four products.",
        "Triangles that lean the same way give ⅓, and opposite ones give ⅙.",
    )

    def statement(self) -> str:
        return r"""Along a stretch of the given `length`, $M$ runs straight from `M1` to `M2`,
        and $m$ from `m1` to `m2`. Any of them may be negative. Write a function for
        $\int M m\,dx$."""

    def draw(self) -> None:
        """Two straight diagrams, each with its two end values."""
        diagrams = ("M", (1, 0.4), "moment"), ("m", (-0.5, 0.9), "load")
        for ax, (name, ends, color) in zip(cl.panels(1, 2, height=1.5), diagrams, strict=True):
            cl.draw.area(ax, (0, 1), ends, color=color)
            cl.draw.label(ax, (0, ends[0] / 2), f"{name}1", "left", color=color)
            cl.draw.label(ax, (1, ends[1] / 2), f"{name}2", "right", color=color)
            ax.set(xlim=(-0.2, 1.2), ylim=(1.1, -0.6))
            ax.set_axis_off()

    def trials(self) -> Sequence[tuple[Any, ...]]:
        return [
            (2, 5, 5, 3, 3),
            (3, 0, 8, 0, 2),
            (3, 8, 0, 0, 2),
            (4.5, 7, -2, -1, 3),
            (1, 2, 9, 4, 1),
        ]

    @staticmethod
    def product(same: float, opposite: float) -> Callable[..., float]:
        def integral(length: float, M1: float, M2: float, m1: float, m2: float) -> float:
            return length * (same * (M1 * m1 + M2 * m2) + opposite * (M1 * m2 + M2 * m1))

        return integral

    def answer(self) -> Callable[..., float]:
        return self.product(1 / 3, 1 / 6)

    def mistakes(self) -> dict[str, Callable[..., float]]:
        return {
            "The product of the means is not the mean of the product.": self.product(1 / 4, 1 / 4),
            "Triangles that lean opposite ways still overlap: add their products.": self.product(
                1 / 3, 0
            ),
            "The product is a parabola, so the trapezoid rule is not exact.": self.product(
                1 / 2, 0
            ),
        }

    def solution(self) -> str:
        return """Two triangles times two triangles give four entries of the table.

        ```python
        def integral(length, M1, M2, m1, m2):
            return length * ((M1 * m1 + M2 * m2) / 3 + (M1 * m2 + M2 * m1) / 6)
        ```"""


class OverhangTip(Problem):
    title = "Up or down?"
    L, c = between(7, 9), between(2, 2.5, 0.5)
    q, P, EI = between(14, 20), between(8, 14, 2), between(30_000, 50_000, 5000)
    hints = (
        "A unit downward force at the tip gives two triangles of height $-c$, which meet at B.",
        "Take $M$ in three pieces: the arch $qL^2/8$ and a triangle $-Pc$ on the span, "
        "and a triangle $-Pc$ on the overhang.",
    )

    def statement(self) -> str:
        return f"""A beam with $EI$ = {self.EI} kN·m² spans $L$ = {self.L} m and overhangs its
        support B by $c$ = {self.c:g} m. It carries $q$ = {self.q} kN/m on the span and
        $P$ = {self.P} kN at the tip. How far does the tip move, in mm, **downward positive**?"""

    def draw(self) -> None:
        """A beam with a uniform load on its span and a force at the tip of its overhang."""
        beam = cl.Beam(self.L + self.c, EI=1).support(0, "pin").support(self.L, "roller")
        beam.line_load(qy=-self.q, over=(0, self.L)).point_load(self.L + self.c, fy=-self.P)
        cl.draw.label(beam.plot().axes[0], (self.L, 8), "B", "right")

    def parts(self) -> tuple[float, float, float]:
        """In mm: from q, from P in the span, and from P in the overhang."""
        q, P, L, c, scale = self.q, self.P, self.L, self.c, 1e3 / self.EI
        return -scale * q * L**3 * c / 24, scale * P * c**2 * L / 3, scale * P * c**3 / 3

    def answer(self) -> float:
        return sum(self.parts())

    def mistakes(self) -> dict[str, float]:
        arch, span, overhang = self.parts()
        return {
            "The arch sags where m hogs, so their product is negative.": -arch + span + overhang,
            "P bends the span as well as the overhang.": arch + overhang,
            "The overhang bends too: integrate all the way to the tip.": arch + span,
        }

    def solution(self) -> str:
        arch, span, overhang = (tex(part, 4) for part in self.parts())
        return rf"""Each of the three products has the entry ⅓:

        $$EI\,\Delta = \tfrac13 L\,\frac{{qL^2}}{{8}}(-c) + \tfrac13 L\,(-Pc)(-c)
        + \tfrac13 c\,(-Pc)(-c).$$

        So $\Delta = {arch} + {span} + {overhang} = {tex(self.answer(), 3)}$ mm. It is negative:
        the tip rises, in spite of the load on it."""


class SpreadingPortal(Problem):
    title = "A portal that spreads"
    L, h = between(6, 8), between(3, 4, 0.5)
    q, H, EI = between(8, 14), between(6, 12, 2), between(60_000, 90_000, 10_000)
    hints = (
        "Only A can resist $H$, so CD has no moment. $M$ rises to $Hh$ at B and falls to zero "
        "at C, with the arch of $q$ added on the beam.",
        "A unit force to the right at D stretches the inside of the frame all round: "
        "$m$ rises to $h$ up each column, and stays $h$ along the beam.",
    )

    def statement(self) -> str:
        return f"""A portal of span $L$ = {self.L} m and height $h$ = {self.h:g} m stands on a pin
        and a roller, with $EI$ = {self.EI} kN·m² throughout. It carries $q$ = {self.q} kN/m and
        a wind force $H$ = {self.H} kN. How far does the roller move to the right, in mm?
        Count bending only."""

    def draw(self) -> None:
        """A portal on a pin at A and a roller at D, loaded on its beam and sideways at B."""
        frame = cl.Frame().node("A", 0, 0).node("B", 0, self.h)
        frame.node("C", self.L, self.h).node("D", self.L, 0)
        for name in ("AB", "BC", "CD"):
            frame.member(name, name[0], name[1], EI=1)
        frame.support("A", "pin").support("D", "roller")
        frame.line_load("BC", qy=-self.q).load("B", fx=self.H).plot(cl.panels(height=2.8))

    def parts(self) -> tuple[float, float, float]:
        """In mm: from q, from H in the beam, and from H in the column."""
        q, H, L, h, scale = self.q, self.H, self.L, self.h, 1e3 / self.EI
        return scale * q * L**3 * h / 12, scale * H * h**2 * L / 2, scale * H * h**3 / 3

    def answer(self) -> float:
        return sum(self.parts())

    def mistakes(self) -> dict[str, float]:
        arch, beam, column = self.parts()
        return {
            "That is from q alone. The wind moves the roller too.": arch,
            "The wind bends the column AB too.": arch + beam,
            "The moment at B carries on into the beam.": arch + column,
            "On the beam m is a rectangle, and not a triangle.": arch / 2 + 2 * beam / 3 + column,
        }

    def solution(self) -> str:
        arch, beam, column = (tex(part, 3) for part in self.parts())
        return rf"""Both diagrams stretch the inside of the frame. On AB they are two triangles.
        On BC, $m$ is a rectangle, and $M$ is a triangle plus an arch. On CD, $M = 0$.

        $$EI\,\Delta = \tfrac13 h\,(Hh)\,h + \tfrac12 L\,(Hh)\,h
        + \tfrac23 L\,\frac{{qL^2}}{{8}}\,h$$

        So $\Delta = {column} + {beam} + {arch} = {tex(self.answer(), 3)}$ mm."""
