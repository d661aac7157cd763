"""Problems of lesson 3.4."""

from typing import Any

import numpy as np
import sympy as sp

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.drawing.geometry import camera
from courselib.practice.problem import Problem, among, between, symbol


class ForcesInABentPipe(Problem):
    title = "Three couples from one cross product"
    a, b, c = between(3, 4, 0.5), between(1.5, 2.5, 0.5), between(0.8, 1.2, 0.2)
    H, P = between(2, 3, 0.5), between(5, 8)
    hints = (
        r"The couple is $\text{arm} \times \mathbf F$, with the arm from the section to the load.",
        r"At the wall the local axes are the global ones. So $T = \Gamma_x$, $M = -\Gamma_y$, and "
        r"the lateral moment is $\Gamma_z$.",
    )

    def statement(self) -> str:
        return f"""From a wall at the origin, a pipe runs {self.a:g} m along $x$, then {self.b:g} m
        along $y$, then {self.c:g} m up. Its end carries the force ({self.H:g}, 0, −{self.P}) kN.
        At the wall the local axes are the global ones. Find the torque, the sagging moment and
        the lateral moment there, in kN·m, with the signs of the lesson's table."""

    def rod(self) -> cl.Rod:
        a, b, c = self.a, self.b, self.c
        rod = cl.Rod([(0, 0, 0), (a, 0, 0), (a, b, 0), (a, b, c)], EI=1, GK=1)
        return rod.support("start", "fixed").point_load(a + b + c, fx=self.H, fz=-self.P)

    def draw(self) -> None:
        """A pipe with two right-angled bends, built in at one end and loaded at the other."""
        ax = self.rod().plot(cl.panels(height=2.6)).axes[0]
        points, page = np.diag([self.a, self.b, self.c]), camera(None)[:2].T
        for leg, middle in zip(points, points.cumsum(axis=0) - points / 2, strict=True):
            cl.draw.label(ax, middle @ page, f"{leg.max():g} m", "right", color="muted")

    def couple(self, height: float) -> Any:
        return np.cross((self.a, self.b, height), (self.H, 0, -self.P))

    def answer(self) -> Any:
        return self.couple(self.c) * (1, -1, 1)

    def mistakes(self) -> dict[str, Any]:
        return {
            "The sagging moment is minus the couple about the second axis.": self.couple(self.c),
            "Those belong to the wall's reaction. Use the part beyond the cut.": -self.answer(),
            "The horizontal force acts above the pipe, so it bends it too.": self.couple(0)
            * (1, -1, 1),
        }

    def solution(self) -> str:
        T, M, lateral = (tex(each, 4) for each in self.answer())
        return rf"""$$\boldsymbol\Gamma = {tex(np.array([self.a, self.b, self.c]))} \times
        {tex(np.array([self.H, 0, -self.P]))} = {tex(self.couple(self.c), 4)}.$$

        So $T = {T}$, $M = {M}$, which is hogging, and the lateral moment is ${lateral}$ kN·m."""


class ValveSpring(Problem):
    title = "A valve spring"
    d, D, n, P = among(4, 4.5, 5), between(36, 44, 2), between(6, 9), between(150, 300, 50)
    hints = (
        "The torque in the wire is the force times the *radius* of the coil.",
        "In N and mm, $G$ = 80 000 N/mm² and the stiffness is $Gd^4/64nR^3$.",
    )

    def statement(self) -> str:
        return f"""A closely coiled spring has {self.n} turns of {self.d:g} mm wire, on a mean
        diameter of {self.D} mm. With $G$ = 80 GPa, by how many mm does {self.P} N shorten it?"""

    def draw(self) -> None:
        """A closely coiled spring, pressed along its axis."""
        turns = 2 * np.pi * self.n
        coil = cl.Rod(lambda t: (np.cos(t), np.sin(t), 3 * t / turns), (0, turns), EI=1, GK=1)
        ax = coil.plot(cl.panels(height=2.4), view=(-1.1, 0.2)).axes[0]
        cl.draw.arrow(ax, (0, 3), (0, -1), f"{self.P} N", length=20)
        cl.draw.dimension(ax, (-1, 0), (1, 0), f"{self.D} mm", offset=-14)
        ax.set_ylim(-1, 4.3)

    def answer(self) -> float:
        return 8 * self.P * self.n * self.D**3 / (80e3 * self.d**4)

    def mistakes(self) -> dict[str, float]:
        return {
            "R is the radius of the coil, not its diameter.": 8 * self.answer(),
            "A round wire's torsion constant is twice its I.": 2 * self.answer(),
            "That is for one turn.": self.answer() / self.n,
        }

    def solution(self) -> str:
        return rf"""Every section of the wire has the torque $PR$, where the radius of the coil is
        $R$ = {self.D / 2:g} mm. The wire is $2\pi Rn$ long, and its torsion constant is
        $K = \pi d^4/32$. A unit load gives the torque $R$, so

        $$\Delta = \frac{{PR \cdot R \cdot 2\pi Rn}}{{GK}} = \frac{{64nR^3P}}{{Gd^4}}
        = {tex(self.answer(), 3)} \text{{ mm}}.$$"""


class SplitRing(Problem):
    title = "A split ring"
    P, R, EI, GK = symbol("P"), symbol("R"), symbol("EI"), symbol("GK")
    hints = (
        r"At the angle $\phi$ from the load, resolve its arm along and across the tangent: "
        r"$R\sin\phi$ and $R(1 - \cos\phi)$. One gives $M$, and the other $T$.",
        r"Over a full turn $\int \sin^2\phi\,d\phi = \pi$ and "
        r"$\int (1 - \cos\phi)^2\,d\phi = 3\pi$. And $ds = R\,d\phi$.",
    )

    def statement(self) -> str:
        return """A flat ring of radius $R$ is cut through. One side of the cut is clamped, and the
        other is pushed out of the plane by $P$. How far does it move? Count bending and torsion."""

    def draw(self) -> None:
        """A flat ring, cut at one place, with one end clamped and the other loaded."""
        ring = cl.Rod(lambda t: (np.cos(t), np.sin(t), 0), (-0.8, 5.2), EI=1, GK=1)
        ax = ring.support("start", "fixed").plot(cl.panels(height=2.2)).axes[0]
        cl.draw.arrow(ax, np.asarray(ax.lines[1].get_xydata())[-1], (0, -1), "$P$")

    def opening(self, bending: int, torsion: int) -> Any:
        return sp.pi * self.P * self.R**3 * (bending / self.EI + torsion / self.GK)

    def answer(self) -> Any:
        return self.opening(1, 3)

    def mistakes(self) -> dict[str, Any]:
        return {
            "The moment and the torque are swapped.": self.opening(3, 1),
            "The arm of the torque is R(1 − cos φ), which is zero at the load.": self.opening(1, 1),
            "That is for a load on the axis. Here P is on the ring.": self.opening(0, 2),
            "An element of length is R dφ.": self.answer() / self.R,
        }

    def solution(self) -> str:
        return r"""In size, $M = PR\sin\phi$ and $T = PR(1 - \cos\phi)$. So

        $$\Delta = PR^3\int_0^{2\pi}
        \left(\frac{\sin^2\phi}{EI} + \frac{(1 - \cos\phi)^2}{GK}\right)d\phi
        = \pi PR^3\left(\frac{1}{EI} + \frac{3}{GK}\right).$$"""
