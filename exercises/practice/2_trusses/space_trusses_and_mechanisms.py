"""Problems of lesson 2.2."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy as sp

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between, symbol


def three_bars(feet: Sequence[Sequence[Any]], top: Sequence[Any]) -> cl.SpaceTruss:
    truss = cl.SpaceTruss().node("D", *top)
    for name, foot in zip("ABC", feet, strict=True):
        truss.node(name, *foot).member(name + "D", name, "D", EA=1).support(name, "pin")
    return truss


class SpaceBarMatrix(Problem):
    title = "The 6 × 6 matrix"
    hints = (
        "The direction cosines are the chord divided by its length.",
        "Build `g` with `np.r_[-n, n]`, and use `np.outer`.",
    )

    def statement(self) -> str:
        return """Write a function for the stiffness matrix of a bar in space. `start` and `end`
        are NumPy arrays of three coordinates. The freedoms are those of `start`, then of `end`."""

    def draw(self) -> None:
        """One bar, skew to all three axes."""
        bar = cl.SpaceTruss().node("start", 0, 0, 0).node("end", 4, 2, 2)
        bar.member("bar", "start", "end", EA=1).plot(cl.panels(height=2), dimensions=False)

    def trials(self) -> Sequence[tuple[Any, ...]]:
        ends = np.array([[(0, 0, 0), (0, 0, 2)], [(1, 0, 2), (3, -3, 8)]], dtype=float)
        return [(*ends[0], 100), (*ends[1], 343)]

    @staticmethod
    def element(power: int = 3, sign: int = -1) -> Callable[..., Any]:
        def matrix(start: Any, end: Any, EA: float) -> Any:
            g = np.r_[sign * (end - start), end - start]
            return EA * np.outer(g, g) / math.dist(start, end) ** power

        return matrix

    def answer(self) -> Callable[..., Any]:
        return self.element()

    def mistakes(self) -> dict[str, Callable[..., Any]]:
        return {
            "Direction cosines are the components of a unit vector.": self.element(power=1),
            "The factor in front is EA over the length.": self.element(power=2),
            "The two ends are pulled opposite ways.": self.element(sign=1),
        }

    def solution(self) -> str:
        return """Only the number of coordinates has changed since lesson 2.1.

        ```python
        def bar_matrix(start, end, EA):
            length = np.linalg.norm(end - start)
            g = np.r_[start - end, end - start] / length
            return EA / length * np.outer(g, g)
        ```"""


class TripodInTheWind(Problem):
    title = "The tripod, pushed sideways"
    H, R, h = symbol("H"), symbol("R"), symbol("h")
    hints = (
        r"The lesson's $\mathbf K$ gives the top's movement along $x$ at once.",
        r"The leg AD has $\mathbf n = (-R, 0, h)/\ell$. Write `sp.sqrt(R**2 + h**2)` for $\ell$.",
    )

    def statement(self) -> str:
        return """Call the feet of the lesson's tripod A, B and C, with A at $(R, 0, 0)$. A level
        force $H$ pushes the top along $+x$, towards A. Find the force in the leg AD, in terms of
        $H$, $R$ and $h$."""

    def truss(self) -> cl.SpaceTruss:
        angles = [2 * sp.pi * n / 3 for n in range(3)]
        feet = [(self.R * sp.cos(angle), self.R * sp.sin(angle), 0) for angle in angles]
        return three_bars(feet, (0, 0, self.h)).load("D", fx=self.H)

    def draw(self) -> None:
        """A tripod with a horizontal force at its top, pointing towards the foot A."""
        self.truss().plot(cl.panels(height=2.6), dimensions=False, view=(-0.9, 0.45))

    def answer(self) -> Any:
        return -2 * self.H * sp.sqrt(self.R**2 + self.h**2) / (3 * self.R)

    def mistakes(self) -> dict[str, Any]:
        return {
            "The top moves towards this foot. Does that stretch the leg?": -self.answer(),
            "That is right, but write the leg's length in terms of R and h.": (
                -2 * self.H * sp.Symbol("ell") / (3 * self.R)
            ),
            "The other two legs resist part of H.": 3 * self.answer() / 2,
            "That is the size of the force in each of the other legs.": -self.answer() / 2,
        }

    def solution(self) -> str:
        return r"""The top moves by $u_x = 2H\ell^3/3EAR^2$, and the leg lengthens by
        $\mathbf n \cdot \boldsymbol\Delta = -Ru_x/\ell$. So

        $$N = \frac{EA}{\ell}\,e = -\frac{2H\ell}{3R} = -\frac{2H\sqrt{R^2 + h^2}}{3R}.$$

        Each of the other legs pulls with half of that."""


class StatesAndMechanisms(Problem):
    title = "Beyond counting"
    diagonals = among((2, 0, 2, 0), (0, 2, 2, 0), (2, 0, 0, 2), (0, 2, 0, 2))
    hints = (
        "Look at one panel at a time. Which could be stressed by tightening one of its bars?",
        "Each unbraced panel can shear, unless the supports prevent it. They take away three "
        "of the motions of the whole, and no more. Check with $b - f = s - m$.",
    )

    def statement(self) -> str:
        return """How many independent states of self-stress $s$ and mechanisms $m$ has this plane
        truss? Its diagonals cross without being joined."""

    def truss(self) -> cl.Truss:
        truss, low, high = cl.Truss(), "ABCDE", "FGHIJ"
        for n in range(5):
            truss.node(low[n], 3 * n, 0).node(high[n], 3 * n, 3)
        names = [a + b for a, b in zip(low, high, strict=True)]
        for n, count in enumerate(self.diagonals):
            names += [low[n : n + 2], high[n : n + 2]]
            names += [low[n] + high[n + 1], high[n] + low[n + 1]][:count]
        for name in names:
            truss.member(name, name[0], name[1], EA=1)
        return truss.support("A", "pin").support("E", "roller")

    def draw(self) -> None:
        """A girder of four panels, two with both diagonals and two with none."""
        self.truss().plot(cl.panels(height=2), dimensions=False)

    def answer(self) -> list[int]:
        return [self.diagonals.count(2), self.diagonals.count(0)]

    def mistakes(self) -> dict[str, list[int]]:
        s, m = self.answer()
        return {
            "The count is right, but it gives only s − m.": [0, 0],
            "There is more than one of each: look at every panel.": [s - 1, m - 1],
            "s is right. Use b − f = s − m to check m.": [s, m - 1],
            "m is right. Use b − f = s − m to check s.": [s - 1, m],
            "Count the bars and the freedoms again, and look at every panel.": [1, 0],
            "The supports stop the three rigid motions of the whole.": [s, m + 3],
        }

    def solution(self) -> str:
        return """There are $b$ = 17 bars and $f$ = 20 − 3 = 17 freedoms, so $s = m$. Each panel
        with two diagonals holds a state of self-stress of its own, and the three reactions are
        determinate, so $s = 2$. Hence $m = 2$: one for each panel with no diagonal."""


class WallDerrick(Problem):
    title = "Statics in space"
    reach, h = between(3, 4, 0.5), between(2, 3, 0.5)
    a, b, P = between(1, 1.5, 0.5), between(2, 3, 0.5), between(20, 50, 5)
    hints = (
        r"Three bars and three freedoms: $\mathbf U$ is square, and no stiffness is needed.",
        r"Each column of $\mathbf U$ is the unit vector from a bar's pin to D. Solve "
        r"$\mathbf U\mathbf N = (0, 0, -P)$.",
    )

    def statement(self) -> str:
        A, B, C, D = (f"({x:g}, {y:g}, {z:g})" for x, y, z in self.points())
        return f"""Three bars are pinned to the wall $x = 0$ at A {A}, B {B} and C {C}, and meet
        at D {D}, in metres. AD and BD lie in the level plane that is shaded. A weight of
        {self.P} kN hangs from D. Find the forces in AD, BD and CD, in kN, tension positive."""

    def points(self) -> list[tuple[float, float, float]]:
        return [(0, -self.a, 0), (0, self.b, 0), (0, 0, self.h), (self.reach, 0, 0)]

    def truss(self) -> cl.SpaceTruss:
        return three_bars(self.points()[:3], self.points()[3]).load("D", fz=-self.P)

    def draw(self) -> None:
        """Two level struts and a sloping tie from a wall, meeting at a loaded node."""
        ax = self.truss().plot(cl.panels(height=3), dimensions=False, view=(-0.35, 0.35)).axes[0]
        A, B, C = np.asarray(ax.lines[0].get_xydata())[::3]  # where each bar starts
        up = (0, C[1])
        ax.fill(*np.transpose([A, B, B + up, A + up]), color="#E9DFD3", zorder=0.5)
        cl.draw.label(ax, A + 0.8 * np.array(up), "wall", "right", color="muted")

    def per_length(self) -> Any:
        """Each bar's force divided by its length."""
        a, b = self.a, self.b
        return self.P / self.h * np.array([-b / (a + b), -a / (a + b), 1])

    def answer(self) -> Any:
        return self.per_length() * np.hypot(self.reach, [self.a, self.b, self.h])

    def mistakes(self) -> dict[str, Any]:
        return {
            "All the signs are reversed: the columns point from the pins to D.": -self.answer(),
            "The columns of U are unit vectors: divide by the lengths.": self.per_length(),
        }

    def solution(self) -> str:
        chords = np.subtract(self.points()[3], self.points()[:3]).T
        U = chords / np.linalg.norm(chords, axis=0)
        return rf"""$${tex(U, 3)}\mathbf N = {tex(np.array([0, 0, -self.P]))}, \qquad
        \mathbf N = {tex(self.answer(), 3)} \text{{ kN}}.$$

        Only the tie CD has a vertical component, so the last row gives it at once."""
