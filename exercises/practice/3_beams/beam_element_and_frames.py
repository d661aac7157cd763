"""Problems of lesson 3.1."""

from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


class SettledClamp(Problem):
    title = "Read one column"
    EI, L, d = symbol("EI"), symbol("L"), symbol("d")
    hints = (
        "Only $v_j = -d$ is not zero, so the end forces are $-d$ times one column of the matrix.",
        "The second row is the anticlockwise couple at $i$. The moment there is minus that.",
    )

    def statement(self) -> str:
        return """A beam is built in at both ends, and its right-hand end sinks by $d$ without
        turning. Find the bending moment at its left-hand end, sagging positive."""

    def beam(self) -> cl.Beam:
        return (
            cl.Beam(self.L, EI=self.EI).support(0, "fixed").support(self.L, "fixed", settle=-self.d)
        )

    def draw(self) -> None:
        """A beam built in at both ends, one of which settles."""
        self.beam().plot()

    def answer(self) -> Any:
        return -6 * self.EI * self.d / self.L**2

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is the end couple. The bending moment at a start is minus that.": -self.answer(),
            "That is for a pin at the right-hand end. This end cannot turn.": self.answer() / 2,
            "That is the shear force: take the next row.": -2 * self.answer() / self.L,
        }

    def solution(self) -> str:
        return r"""In the row of $\theta_i$ and the column of $v_j$ stands $-6EI/L^2$. Times
        $v_j = -d$, it gives an anticlockwise couple $6EId/L^2$ at $i$. So $M = -6EId/L^2$: the
        beam hogs at its high end."""


class EquivalentLoads(Problem):
    title = "A point load between the nodes"
    L, a, P = between(7, 9), between(2, 3, 0.5), between(40, 80, 10)
    hints = (
        r"For a point load, each integral is the load times the value of that shape under it.",
        "The load is downward, so multiply the four Hermite shapes at $x = a$ by $-P$.",
    )

    def statement(self) -> str:
        return f"""A member of length {self.L} m carries $P$ = {self.P} kN downward, at
        $a$ = {self.a:g} m from its start $i$. Find the four equivalent nodal loads, up and
        anticlockwise: the force and the couple at $i$, then those at $j$."""

    def beam(self) -> cl.Beam:
        beam = cl.Beam(self.L, EI=1).support(0, "fixed").support(self.L, "fixed")
        return beam.point_load(self.a, fy=-self.P)

    def draw(self) -> None:
        """A clamped member with one point load."""
        ax = self.beam().plot().axes[0]
        cl.draw.label(ax, (0, 15), "$i$")
        cl.draw.label(ax, (self.L, 15), "$j$")

    def answer(self) -> Any:
        L, t = self.L, self.a / self.L
        shapes = (
            1 - 3 * t**2 + 2 * t**3,
            L * t * (1 - t) ** 2,
            3 * t**2 - 2 * t**3,
            L * t**2 * (t - 1),
        )
        return -self.P * np.array(shapes)

    def mistakes(self) -> dict[str, Any]:
        t, right = self.a / self.L, self.answer()
        return {
            "That is a simple span. The ends are clamped, so couples appear.": -self.P
            * np.array([1 - t, 0, t, 0]),
            "Those are the fixed-end forces. The nodes receive their opposites.": -right,
            "The forces are not those of a simple span: the couples are unequal.": np.array(
                [-self.P * (1 - t), right[1], -self.P * t, right[3]]
            ),
            "The couples are anticlockwise positive, and so have opposite signs.": -np.abs(right),
        }

    def solution(self) -> str:
        return rf"""At $x/L = {tex(self.a / self.L, 4)}$, the shapes and the loads are

        $$\mathbf H = {tex(-self.answer() / self.P, 4)}, \qquad
        \mathbf F = -P\,\mathbf H = {tex(self.answer(), 4)}.$$"""


class OneJoint(Problem):
    title = "A frame with one unknown"
    L, h, q = between(6, 9), between(3, 4, 0.5), between(12, 24, 2)
    hints = (
        r"B cannot move, since neither member stretches. Its only freedom is $\theta$, with the "
        r"stiffness $4EI/h + 4EI/L$ and the equivalent couple $-qL^2/12$.",
        r"The beam's couple at B is $4EI\theta/L$ minus the equivalent couple.",
    )

    def statement(self) -> str:
        return f"""A column of height $h$ = {self.h:g} m and a beam of span $L$ = {self.L} m have
        the same $EI$, are inextensible, and are built in at A and C. The beam carries
        $q$ = {self.q} kN/m. By hand, find its bending moment at B, in kN·m, sagging positive."""

    def frame(self) -> cl.Frame:
        frame = cl.Frame().node("A", 0, 0).node("B", 0, self.h).node("C", self.L, self.h)
        frame.member("AB", "A", "B", EI=1).member("BC", "B", "C", EI=1)
        return frame.support("A", "fixed").support("C", "fixed").line_load("BC", qy=-self.q)

    def draw(self) -> None:
        """A column and a loaded beam, joined rigidly and built in at their far ends."""
        self.frame().plot(cl.panels(height=2.6))

    def answer(self) -> float:
        return -self.q * self.L**2 / 12 * self.L / (self.L + self.h)

    def mistakes(self) -> dict[str, float]:
        clamped = -self.q * self.L**2 / 12
        return {
            "That is with B clamped. The joint turns, and relieves it.": clamped,
            "That is the part from the rotation. Add the fixed-end moment.": self.answer()
            - clamped,
            "The size is right, but the beam hogs at B.": -self.answer(),
        }

    def solution(self) -> str:
        return rf"""$\theta = -\dfrac{{qL^2/12}}{{4EI/h + 4EI/L}}$. The beam's end couple is
        $4EI\theta/L + qL^2/12$, and the bending moment is minus that:

        $$M = -\frac{{qL^2}}{{12}} \cdot \frac{{L}}{{L + h}}
        = {tex(self.answer(), 3)} \text{{ kN·m}}.$$"""
