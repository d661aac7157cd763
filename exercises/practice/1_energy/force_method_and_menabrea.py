"""Problems of lesson 1.4."""

from itertools import pairwise
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between, symbol

REACTIONS = {"fixed": 3, "pin": 2, "roller": 1}


class CountTheDegree(Problem):
    title = "Count first"
    left, middle, right = among("fixed", "pin"), among("fixed", "pin"), among("pin", "roller")
    hints = (
        "A built-in foot has three reactions, a pin two and a roller one.",
        "The upper storey is one closed loop. The circle is a hinge between two members.",
    )

    def statement(self) -> str:
        return "To what degree is this frame statically indeterminate?"

    def frame(self) -> cl.Frame:
        frame = cl.Frame()
        points = (0, 0), (5, 0), (10, 0), (0, 3), (5, 3), (10, 3), (0, 6), (5, 6)
        for name, (x, y) in zip("ABCDEFGH", points, strict=True):
            frame.node(name, x, y)
        for name in ("AD", "BE", "CF", "DE", "EF", "DG", "EH", "GH"):
            frame.member(name, name[0], name[1], EI=1, hinges=["end"] * (name == "GH"))
        return frame.support("A", self.left).support("B", self.middle).support("C", self.right)

    def draw(self) -> None:
        """A two-bay frame on three supports, with an upper storey on one bay and a hinge in it."""
        self.frame().plot(cl.panels(height=2.6), dimensions=False)

    def answer(self) -> int:
        return sum(REACTIONS[foot] for foot in (self.left, self.middle, self.right)) - 3 + 3 - 1

    def mistakes(self) -> dict[str, int]:
        return {
            "Each hinge gives one more equation, and so lowers the degree.": self.answer() + 1,
            "Even with all the reactions known, statics cannot get into a loop.": self.answer() - 3,
            "Equilibrium of the whole frame accounts for three unknowns.": self.answer() + 3,
            "A loop through the ground is already counted by its reactions.": self.answer() + 6,
        }

    def solution(self) -> str:
        feet = " + ".join(str(REACTIONS[foot]) for foot in (self.left, self.middle, self.right))
        return rf"""There are {feet} reactions, one closed loop (D-E-H-G) and one hinge. The degree
        is $({feet}) - 3 + 3 \times 1 - 1 = {self.answer()}$."""


class ProppedPointLoad(Problem):
    title = "A point load on a propped cantilever"
    L, a, P = between(8, 9), between(3, 4, 0.5), between(40, 90, 10)
    hints = (
        "Remove the prop. $M_0$ is a triangle of height $-Pa$ between the wall and the load, "
        "and zero beyond it.",
        "By Vereshchagin: its area is $-Pa^2/2$, and under its centroid $m_1 = L - a/3$.",
    )

    def statement(self) -> str:
        return f"""A beam of length $L$ = {self.L} m and constant $EI$ is built in at one end and
        propped at the other. It carries $P$ = {self.P} kN at $a$ = {self.a:g} m from the wall.
        Find the force in the prop, in kN."""

    def draw(self) -> None:
        """A propped cantilever with one point load."""
        beam = cl.Beam(self.L, EI=1).support(0, "fixed").support(self.L, "roller")
        beam.point_load(self.a, fy=-self.P).plot()

    def answer(self) -> float:
        return self.P * self.a**2 * (3 * self.L - self.a) / (2 * self.L**3)

    def mistakes(self) -> dict[str, float]:
        P, ratio = self.P, self.a / self.L
        return {
            "That is for a simple span. The wall holds a moment too.": P * ratio,
            "You need the gap at the prop, and not the sag under the load.": P * ratio**3,
            "The share ⅜ is for a uniform load. Find the gap for this one.": 3 * P / 8,
            "The gap and the redundant have opposite signs: X = −Δ/δ.": -self.answer(),
        }

    def solution(self) -> str:
        return rf"""With the prop's upward force as $X_1$,

        $$EI\,\Delta_{{10}} = -\frac{{Pa^2}}{{2}}\left(L - \frac a3\right), \qquad
        EI\,\delta_{{11}} = \frac{{L^3}}{{3}}, \qquad
        X_1 = \frac{{Pa^2(3L - a)}}{{2L^3}} = {tex(self.answer(), 3)} \text{{ kN}}.$$

        This is $P$ times the influence line of the lesson, read at $x = a$."""


class ElasticProp(Problem):
    title = "A column that gives"
    q, L, EI, k = symbol("q"), symbol("L"), symbol("EI"), symbol("k")
    hints = (
        "Count the spring as part of the structure. It stores $X_1^2/2k$, and its foot is fixed.",
        r"So Menabrea's theorem applies to the total energy, and $1/k$ is added to $\delta_{11}$.",
    )

    def statement(self) -> str:
        return """The terrace beam now rests on a spring of stiffness $k$. Find the force with
        which the spring pushes up."""

    def draw(self) -> None:
        """A cantilever under a uniform load, with its tip on a spring."""
        beam = cl.Beam(self.L, EI=1).support(0, "fixed").support(self.L, "spring", ky=self.k)
        beam.line_load(qy=-self.q).plot()

    def force(self, extra_flexibility: Any) -> Any:
        return self.q * self.L**4 / (8 * self.EI) / (self.L**3 / (3 * self.EI) + extra_flexibility)

    def answer(self) -> Any:
        return self.force(1 / self.k)

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is for a rigid prop. The spring shortens under its force.": self.force(0),
            "The spring's flexibility adds to the beam's: check its sign.": self.force(-1 / self.k),
            "k is a stiffness. The flexibility of the spring is its inverse.": self.force(self.k),
        }

    def solution(self) -> str:
        return r"""Setting the derivative of the total energy to zero,

        $$-\frac{qL^4}{8EI} + \left(\frac{L^3}{3EI} + \frac1k\right)X_1 = 0, \qquad
        X_1 = \frac{3qL}{8} \cdot \frac{1}{1 + 3EI/kL^3}.$$

        A very stiff spring gives $3qL/8$, and a very soft one carries nothing."""


class ThreeSpans(Problem):
    title = "Two redundants"
    L1, L2, L3 = between(6, 8), between(10, 12), between(4, 5)
    q = between(12, 24, 2)
    hints = (
        "Put a hinge over each pier. Then $M_0$ is an arch on each span, and each $m_i$ is "
        "two triangles of height 1 that meet over its pier.",
        r"$EI\,\delta_{11} = (L_1 + L_2)/3$, $EI\,\delta_{12} = L_2/6$ and "
        r"$EI\,\Delta_{10} = q(L_1^3 + L_2^3)/24$. The second row is alike.",
    )

    def statement(self) -> str:
        return f"""A beam of constant $EI$ runs over three spans of {self.L1}, {self.L2} and
        {self.L3} m, under $q$ = {self.q} kN/m. Find the bending moments over the left and the
        right pier, in kN·m, with their signs."""

    def beam(self) -> cl.Beam:
        piers = np.cumsum([self.L1, self.L2, self.L3])
        beam = cl.Beam(piers[-1], EI=1).support(0, "pin").line_load(qy=-self.q)
        for x in piers:
            beam.support(x, "roller")
        return beam

    def draw(self) -> None:
        """A continuous beam of three unequal spans under a uniform load."""
        self.beam().plot()

    def equations(self, coupling: float = 1 / 6) -> tuple[Any, Any]:
        L1, L2, L3 = self.L1, self.L2, self.L3
        delta = np.array([[(L1 + L2) / 3, coupling * L2], [coupling * L2, (L2 + L3) / 3]])
        return delta, self.q * np.array([L1**3 + L2**3, L2**3 + L3**3]) / 24

    def answer(self) -> Any:
        return -np.linalg.solve(*self.equations())

    def mistakes(self) -> dict[str, Any]:
        return {
            "Both unit diagrams cover the middle span: δ₁₂ is not zero.": -np.linalg.solve(
                *self.equations(0)
            ),
            "On the middle span the triangles lean opposite ways.": -np.linalg.solve(
                *self.equations(1 / 3)
            ),
            "The sizes are right, but a beam hogs over its piers.": -self.answer(),
        }

    def solution(self) -> str:
        delta, gaps = self.equations()
        return rf"""With the two pier moments as redundants, and everything multiplied by $EI$,

        $${tex(delta, 4)}\mathbf X = -{tex(gaps, 4)}, \qquad
        \mathbf X = {tex(self.answer(), 4)} \text{{ kN·m}}.$$

        Each row links the moments over three neighbouring supports. It is known as the
        *three-moment equation*."""


class PortalThrust(Problem):
    title = "The thrust of a portal"
    L, h, q = between(7, 13, 2), between(4, 5, 0.5), between(11, 21, 2)
    n = among(2.5, 3, 4)
    hints = (
        "Turn one pin into a roller, and let $X_1$ be the inward force there. Then $M_0$ is "
        "an arch on the beam and zero on the columns.",
        "$m_1$ is a triangle of height $-h$ on each column and a rectangle on the beam. "
        "Divide each product by that member's own stiffness.",
    )

    def statement(self) -> str:
        return f"""A portal of span $L$ = {self.L} m and height $h$ = {self.h:g} m is pinned at
        both feet. Its beam is $n$ = {self.n:g} times as stiff as its columns, and carries
        $q$ = {self.q} kN/m. With what force does each foundation push inward, in kN?
        Count bending only."""

    def frame(self) -> cl.Frame:
        frame = cl.Frame().node("A", 0, 0).node("B", 0, self.h)
        frame.node("C", self.L, self.h).node("D", self.L, 0)
        for start, end in pairwise("ABCD"):
            frame.member(start + end, start, end, EI=self.n if start == "B" else 1)
        return frame.support("A", "pin").support("D", "pin").line_load("BC", qy=-self.q)

    def draw(self) -> None:
        """A portal on two pins, with a uniform load on its beam."""
        self.frame().plot(cl.panels(height=2.8))

    def thrust(self, n: float, columns: int) -> float:
        gap = -self.q * self.L**3 * self.h / (12 * n)
        return -gap / (columns * self.h**3 / 3 + self.h**2 * self.L / n)

    def answer(self) -> float:
        return self.thrust(self.n, 2)

    def mistakes(self) -> dict[str, float]:
        return {
            "The beam and the columns have different stiffnesses.": self.thrust(1, 2),
            "The redundant bends both columns.": self.thrust(self.n, 1),
            "The columns have no M₀, but they do count in δ₁₁.": self.thrust(self.n, 0),
        }

    def solution(self) -> str:
        return rf"""With $EI$ for a column and $nEI$ for the beam,

        $$EI\,\Delta_{{10}} = \frac23\,\frac{{L}}{{n}}\,\frac{{qL^2}}{{8}}\,(-h), \qquad
        EI\,\delta_{{11}} = 2 \cdot \frac{{h^3}}{{3}} + \frac{{h^2L}}{{n}},$$

        $$X_1 = -\frac{{\Delta_{{10}}}}{{\delta_{{11}}}} = \frac{{qL^3}}{{4h(2nh + 3L)}}
        = {tex(self.answer(), 3)} \text{{ kN}}.$$

        The stiffer the beam, the less its ends turn, and the less it pushes its feet apart."""
