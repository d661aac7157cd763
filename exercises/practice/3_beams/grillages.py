"""Problems of lesson 3.3."""

from typing import Any

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


class RigidCrossBeam(Problem):
    title = "Courbon's rule"
    spacing, y, P = between(2.4, 3, 0.2), between(1.8, 2.2, 0.2), between(100, 200, 20)
    hints = (
        "With four girders, none is at the centre: they stand at ±½ and ±1½ spacings.",
        r"Use $R/P = 1/4 + y_P\,y/\sum y^2$, with the sum over all four.",
    )

    def statement(self) -> str:
        return f"""Four equal girders, {self.spacing:g} m apart and with no torsional stiffness, are
        joined by a rigid cross-beam. A wheel of {self.P} kN stands on it, {self.y:g} m from the
        centre. What force does the nearer edge girder take, in kN?"""

    def beam(self) -> cl.Beam:
        beam = cl.Beam(3 * self.spacing, EI=1e12)
        for n in range(4):
            beam.support(n * self.spacing, "spring", ky=1)
        return beam.point_load(1.5 * self.spacing + self.y, fy=-self.P)

    def draw(self) -> None:
        """A cross-beam on four springs, with a load off its centre."""
        self.beam().plot()

    def force(self, tilt: float) -> float:
        return self.P * (1 / 4 + tilt * 0.3 * self.y / self.spacing)

    def answer(self) -> float:
        return self.force(1)

    def mistakes(self) -> dict[str, float]:
        return {
            "The wheel is off centre, so the cross-beam tilts.": self.force(0),
            "That is the far edge girder.": self.force(-1),
            "The sum of the squares runs over both sides of the centre.": self.force(2),
        }

    def solution(self) -> str:
        return rf"""With the spacing $b$, $\sum y^2 = 2(0.5^2 + 1.5^2)\,b^2 = 5b^2$. So

        $$R = P\left(\frac14 + \frac{{y_P \cdot 1.5\,b}}{{5b^2}}\right)
        = {tex(self.answer(), 3)} \text{{ kN}}.$$"""


class CrossedBeams(Problem):
    title = "Two beams that cross"
    long, short, P = between(8, 10), between(5, 6, 0.5), between(60, 120, 10)
    hints = (
        "By symmetry the crossing does not turn, so neither beam is twisted.",
        "Each beam is a spring of stiffness $48EI/L^3$, and both sink by the same amount.",
    )

    def statement(self) -> str:
        return f"""Two simply supported beams with the same $EI$, of spans {self.long} m and
        {self.short:g} m, are joined where they cross at their middles. How much of a load of
        {self.P} kN there does the shorter one carry, in kN?"""

    def grid(self) -> cl.Grillage:
        grid, a, b = cl.Grillage().node("O", 0, 0), self.long / 2, self.short / 2
        for name, point in zip("ABCD", ((-a, 0), (a, 0), (0, -b), (0, b)), strict=True):
            grid.node(name, *point).member(name + "O", name, "O", EI=1, GK=1).support(name, "pin")
        return grid.load("O", fz=-self.P)

    def draw(self) -> None:
        """Two beams that cross at right angles, with a load at the crossing."""
        self.grid().plot(cl.panels(height=2.6))

    def share(self, power: int) -> float:
        return self.P / (1 + (self.short / self.long) ** power)

    def answer(self) -> float:
        return self.share(3)

    def mistakes(self) -> dict[str, float]:
        return {
            "That is the longer beam's part. The stiffer one takes more.": self.share(-3),
            "A beam's stiffness goes as one over the cube of its span.": self.share(1),
            "The beams are not equally stiff.": self.share(0),
        }

    def solution(self) -> str:
        return rf"""Springs side by side share a load as their stiffnesses, here as $1/L^3$:

        $$R = \frac{{P}}{{1 + ({self.short:g}/{self.long})^3}}
        = {tex(self.answer(), 3)} \text{{ kN}}.$$"""


class CornerBalcony(Problem):
    title = "A corner balcony"
    P, L, EI, GK = symbol("P"), symbol("L"), symbol("EI"), symbol("GK")
    hints = (
        "By symmetry each beam takes $P/2$. When the tip of one slopes, it twists the other.",
        "So each is a cantilever with a rotational spring $GK/L$ at its tip. Add that to the "
        "$4EI/L$ of its 2 × 2 matrix, and solve.",
    )

    def statement(self) -> str:
        return """Two equal beams of length $L$ stand out from two walls, and are joined rigidly at
        a right angle. Find how far a load $P$ at the corner moves down. Use symmetry, and
        ask how each beam resists the sloping of the other."""

    def grid(self) -> cl.Grillage:
        grid = cl.Grillage().node("A", 0, 0).node("B", self.L, 0).node("C", self.L, self.L)
        for name in ("AB", "CB"):
            grid.member(name, name[0], "B", EI=self.EI, GK=self.GK).support(name[0], "fixed")
        return grid.load("B", fz=-self.P)

    def draw(self) -> None:
        """Two level beams, built in at their far ends, that meet at a loaded corner."""
        self.grid().plot(cl.panels(height=2.5))

    def sag(self, GK: Any) -> Any:
        return self.P * self.L**3 / (24 * self.EI) * (4 * self.EI + GK) / (self.EI + GK)

    def answer(self) -> Any:
        return self.sag(self.GK)

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is for two free cantilevers. Each must twist the other to slope.": self.sag(0),
            "That is for a corner that cannot turn at all.": self.sag(0) / 4,
            "There are two beams to share the load.": 2 * self.answer(),
        }

    def solution(self) -> str:
        return r"""For one beam, with its tip's sag $\Delta$ and downward slope $\theta$,

        $$\begin{bmatrix} 12EI/L^3 & -6EI/L^2 \\ -6EI/L^2 & (4EI + GK)/L \end{bmatrix}
        \begin{bmatrix} \Delta \\ \theta \end{bmatrix} = \begin{bmatrix} P/2 \\ 0 \end{bmatrix},
        \qquad \Delta = \frac{PL^3}{24EI} \cdot \frac{4EI + GK}{EI + GK}.$$

        Torsion can make the corner up to four times as stiff."""
