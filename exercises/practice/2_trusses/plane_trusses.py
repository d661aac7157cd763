"""Problems of lesson 2.1."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between


def one_bar(dx: float, dy: float) -> cl.Truss:
    return cl.Truss().node("i", 0, 0).node("j", dx, dy).member("bar", "i", "j", EA=1)


class BarMatrix(Problem):
    title = "One element"
    chord, EA = among((4, -3), (3, -4), (6, -2.5)), between(130_000, 390_000, 65_000)
    hints = (
        "Find $L$, $c$ and $s$ from the coordinates. The bar runs downhill, so $s$ is negative.",
        "With `g = np.array([-c, -s, c, s])`, the matrix is `EA / L * np.outer(g, g)`.",
    )

    def statement(self) -> str:
        return f"""A bar with $EA$ = {self.EA} kN runs from $i$ at (0, 0) to $j$ at {self.chord},
        in metres. Give its 4 × 4 matrix in global axes, in kN/m, in the order
        $u_{{xi}}, u_{{yi}}, u_{{xj}}, u_{{yj}}$."""

    def draw(self) -> None:
        """One bar, running down and to the right from i to j."""
        one_bar(*self.chord).plot(cl.panels(height=2))

    def matrix(self, dx: float, dy: float) -> Any:
        g, L = np.array([-dx, -dy, dx, dy]), math.hypot(dx, dy)
        return self.EA * np.outer(g, g) / L**3

    def answer(self) -> Any:
        return self.matrix(*self.chord)

    def mistakes(self) -> dict[str, Any]:
        dx, dy = self.chord
        return {
            "The bar runs downhill, so the product cs is negative.": self.matrix(dx, -dy),
            "The cosine goes with x, and the sine with y.": self.matrix(dy, dx),
            "The stiffness of a bar is EA over its length.": self.answer() * math.hypot(dx, dy),
        }

    def solution(self) -> str:
        L = math.hypot(*self.chord)
        c, s = (tex(each / L, 4) for each in self.chord)
        return rf"""$L = {L:g}$ m, $c = {c}$, $s = {s}$ and $r = {tex(self.EA / L)}$ kN/m. So

        $$r\,\mathbf g\,\mathbf g^\mathsf{{T}} = {tex(self.answer(), 4)}.$$

        Each column sums to zero: the bar's end forces balance."""


class BarForce(Problem):
    title = "From displacements back to a force"
    hints = (
        "The elongation is the difference of the two displacements, projected on the bar.",
        r"Then $N = EA\,(e/L - \varepsilon_0)$.",
    )

    def statement(self) -> str:
        return """Write a function for the force in one bar, tension positive. `start` and `end`
        are the coordinates of its nodes, `u_start` and `u_end` their small displacements, all
        as NumPy arrays of two numbers. `strain` is its free strain."""

    def draw(self) -> None:
        """One inclined bar, with a displacement at each end."""
        ax = one_bar(4, 2).plot(cl.panels(height=1.9), dimensions=False).axes[0]
        cl.draw.arrow(ax, (0, 0), (-0.3, 1), "u_start", color="deflection", pull=True)
        cl.draw.arrow(ax, (4, 2), (1, -0.5), "u_end", color="deflection", pull=True)

    def trials(self) -> Sequence[tuple[Any, ...]]:
        cases = [
            ([(0, 0), (2, 0), (0, 0), (1e-3, 0)], 1e5, 0),
            ([(1, 1), (4, 5), (1e-3, 0), (3e-3, -4e-3)], 2e5, 0),
            ([(4, 5), (1, 1), (0, 2e-3), (1e-3, 0)], 2e5, 3e-4),
        ]
        return [(*np.array(vectors, dtype=float), EA, strain) for vectors, EA, strain in cases]

    @staticmethod
    def recovery(free: int = -1, projected: bool = True) -> Callable[..., float]:
        def force(
            start: Any, end: Any, u_start: Any, u_end: Any, EA: float, strain: float
        ) -> float:
            L, moved = math.dist(start, end), u_end - u_start
            e = (end - start) @ moved / L if projected else np.linalg.norm(moved)
            return EA * (e / L + free * strain)

        return force

    def answer(self) -> Callable[..., float]:
        return self.recovery()

    def mistakes(self) -> dict[str, Callable[..., float]]:
        return {
            "The free strain is left out.": self.recovery(free=0),
            "A free strain needs no force: subtract it.": self.recovery(free=1),
            "Only the movement along the bar stretches it.": self.recovery(projected=False),
        }

    def solution(self) -> str:
        return """Project, divide by the length, and take off the free strain.

        ```python
        def bar_force(start, end, u_start, u_end, EA, strain):
            length = np.linalg.norm(end - start)
            elongation = (end - start) @ (u_end - u_start) / length
            return EA * (elongation / length - strain)
        ```"""


class ThreeHangers(Problem):
    title = "Indeterminate, with one unknown"
    h, a, P = between(3, 4, 0.5), between(2, 3, 0.5), between(60, 120, 10)
    hints = (
        "By symmetry D moves straight down, so there is one freedom and $K$ is one number.",
        r"A bar at the angle $\beta$ to the vertical adds $(EA/L)\cos^2\beta$, and its length "
        r"is $h/\cos\beta$.",
    )

    def statement(self) -> str:
        return f"""Three hangers of equal $EA$ carry $P$ = {self.P} kN at D, which is
        $h$ = {self.h:g} m below their pins. The pins are {self.a:g} m apart. By hand, find the
        force in the middle hanger, in kN."""

    def truss(self) -> cl.Truss:
        truss = cl.Truss().node("D", 0, 0).load("D", fy=-self.P)
        for name, x in zip("ABC", (-self.a, 0, self.a), strict=True):
            truss.node(name, x, self.h).member(name + "D", name, "D", EA=1).support(name, "pin")
        return truss

    def draw(self) -> None:
        """Three bars from a ceiling, meeting at one loaded node."""
        self.truss().plot(cl.panels(height=2.9))

    def force(self, power: int) -> float:
        return self.P / (1 + 2 * (self.h / math.hypot(self.h, self.a)) ** power)

    def answer(self) -> float:
        return self.force(3)

    def mistakes(self) -> dict[str, float]:
        return {
            "The outer hangers are longer, and so less stiff.": self.force(2),
            "An outer hanger stretches less than the middle one, so it pulls less.": self.force(1),
            "The outer hangers lean, so they take less than a third each.": self.force(0),
        }

    def solution(self) -> str:
        cos = tex(self.h / math.hypot(self.h, self.a), 4)
        return rf"""With $\cos\beta = {cos}$, $K = \dfrac{{EA}}{{h}}(1 + 2\cos^3\beta)$. The middle
        hanger stretches by the whole of $\Delta = P/K$, so

        $$N = \frac{{P}}{{1 + 2\cos^3\beta}} = {tex(self.answer(), 3)} \text{{ kN}}.$$"""


class ShortDiagonal(Problem):
    title = "A bar cut too short"
    a, b, d = between(4, 5, 0.5), between(2.5, 3.5, 0.5), between(2, 4)
    EA = between(200_000, 300_000, 50_000)
    hints = (
        "Use your `solve`. Number the nodes A to D as 0 to 3, and give no forces.",
        r"The diagonal AC has $\varepsilon_0 = -d/L$, with $d$ in metres and $L$ its own length.",
    )

    def statement(self) -> str:
        return f"""A panel {self.a:g} m wide and {self.b:g} m high has six bars, each with
        $EA$ = {self.EA} kN. The diagonal AC was cut $d$ = {self.d} mm too short, and is forced
        into place. The diagonals are not joined, and there is no load. What force does AC end up
        with, in kN, tension positive?"""

    def truss(self) -> cl.Truss:
        truss = cl.Truss().node("A", 0, 0).node("B", self.a, 0)
        truss.node("C", self.a, self.b).node("D", 0, self.b)
        for name in ("AB", "BC", "CD", "DA", "AC", "BD"):
            truss.member(name, name[0], name[1], EA=self.EA)
        return truss.support("A", "pin").support("B", "roller")

    def draw(self) -> None:
        """A rectangular panel with both diagonals, on a pin and a roller."""
        self.truss().plot(cl.panels(height=2.5))

    def answer(self) -> float:
        L = math.hypot(self.a, self.b)
        return self.EA * self.d / 1e3 / (2 * L + 2 * (self.a**3 + self.b**3) / L**2)

    def mistakes(self) -> dict[str, float]:
        held = self.EA * self.d / 1e3 / math.hypot(self.a, self.b)
        return {
            "A short bar has a negative free strain, and must be stretched to fit.": -self.answer(),
            "That is for a rigid panel. The other bars give way.": held,
            "Subtract the free strain again when you find the bar force.": self.answer() - held,
        }

    def solution(self) -> str:
        return rf"""The solver gives {tex(self.answer(), 3)} kN of tension. The force method
        confirms it. A unit tension in AC puts 1 in BD, $-a/L$ in the horizontal bars and $-b/L$
        in the vertical ones, $a$ being the width and $b$ the height. The gap to close is $d$:

        $$X = \frac{{d}}{{\sum n^2L/EA}} = \frac{{EA\,d}}{{2L + 2(a^3 + b^3)/L^2}}
        = {tex(self.answer(), 3)} \text{{ kN}}.$$"""
