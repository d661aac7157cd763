"""Problems of lesson 3.2."""

from typing import Any

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between, symbol


class NaturalDeformations(Problem):
    title = "Take out the rigid motion"
    L, sway, drop = between(3, 5), between(18, 30, 3), between(0.4, 0.8, 0.1)
    turn = between(-2.5, -1, 0.5)
    hints = (
        "The column points up, so its own $v$ is to the *left*: $v_j$ is minus the sway.",
        r"Find $\psi = (v_j - v_i)/L$. Then $\varphi_i = \psi - \theta_i$ and "
        r"$\varphi_j = \theta_j - \psi$. A mm per m is a mrad.",
    )

    def statement(self) -> str:
        return rf"""A column {self.L} m tall runs from a built-in foot $i$ to its top $j$. The top
        moves {self.sway} mm to the right and {self.drop:g} mm down, and turns clockwise by
        {-self.turn:g} mrad. Find $e$ in mm, and $\varphi_i$ and $\varphi_j$ in mrad."""

    def frame(self) -> cl.Frame:
        frame = cl.Frame().node("i", 0, 0).node("j", 0, self.L).support("i", "fixed")
        return frame.member("ij", "i", "j", EI=1, EA=1)

    def draw(self) -> None:
        """A column whose top moves to the right and turns clockwise."""
        ax = self.frame().plot(cl.panels(height=2.3)).axes[0]
        cl.draw.arrow(ax, (0, self.L), (1, 0), color="deflection", length=20, pull=True)
        cl.draw.couple(ax, (0, self.L), -1, color="deflection", side="left", radius=22)

    def deformations(self, psi: float) -> list[float]:
        return [-self.drop, psi, self.turn - psi]

    def answer(self) -> list[float]:
        return self.deformations(-self.sway / self.L)

    def mistakes(self) -> dict[str, list[float]]:
        return {
            "The chord turns too. Measure the angles from it.": self.deformations(0),
            "A sway to the right turns the chord clockwise.": self.deformations(self.sway / self.L),
        }

    def solution(self) -> str:
        e, first, second = (tex(each, 3) for each in self.answer())
        return rf"""The column shortens, so $e = {e}$ mm. Its chord turns by
        $\psi = -{self.sway}/{self.L} = {first}$ mrad. So $\varphi_i = \psi - 0 = {first}$ mrad, and
        $\varphi_j = \theta_j - \psi = {second}$ mrad. The signs differ: it bends into an S."""


class HingedAndStocky(Problem):
    title = "A hinge and shear together"
    L, EI, GAs = symbol("L"), symbol("EI"), symbol("GA_s")
    hints = (
        r"Strike the hinged end out of $\mathbf k$ first. One coefficient is left.",
        "That coefficient is $c$, with its shear term. The stiffness is its inverse.",
    )

    def statement(self) -> str:
        return r"""A short prismatic member is hinged at $i$, and deforms in both bending and
        shear. Find the moment $M_j$ that it takes for a unit angle $\varphi_j$."""

    def draw(self) -> None:
        """A simple span with a couple at its right-hand end."""
        ax = cl.Beam(self.L, EI=1).support(0, "pin").support(self.L, "roller").plot().axes[0]
        cl.draw.couple(ax, (ax.dataLim.x1, 0), +1, "$M_j$")
        cl.draw.label(ax, (0, 3), "$i$")

    def answer(self) -> Any:
        return 1 / (self.L / (3 * self.EI) + 1 / (self.GAs * self.L))

    def mistakes(self) -> dict[str, Any]:
        beta = 6 * self.EI / (self.GAs * self.L**2)
        clamped = 2 * self.EI * (2 + beta) / (self.L * (1 + 2 * beta))
        return {
            "That is the entry of r for a clamped end. Strike out before inverting.": clamped,
            "That is the flexibility. Invert it.": 1 / self.answer(),
            "That leaves out shear.": 3 * self.EI / self.L,
        }

    def solution(self) -> str:
        return r"""With $M_i = 0$, $\varphi_j = c\,M_j$. So the stiffness is

        $$\frac1c = \frac{1}{L/3EI + 1/GA_sL} = \frac{3EI}{L} \cdot \frac{1}{1 + \beta/2}.$$"""


class SteppedCarryOver(Problem):
    title = "A stepped member"
    n = among(3, 4, 5, 6)
    hints = (
        r"The fraction is $b/c$. Split each integral at $\xi = 1/2$.",
        r"On each half, $\int \xi(1 - \xi)\,d\xi = 1/12$. $\int \xi^2\,d\xi$ is 1/24 on the first "
        "half, and 7/24 on the second.",
    )

    def statement(self) -> str:
        return f"""The half of a member next to $j$ is {self.n} times as stiff as the other half.
        The end $j$ is clamped, and a moment is applied at $i$, which cannot move. What fraction of
        that moment, in size, appears at $j$? Count bending only."""

    def draw(self) -> None:
        """A member on a pin and a clamp, thicker over the half next to the clamp."""
        ax = cl.Beam(2, EI=1).support(0, "pin").support(2, "fixed").plot(dimensions=False).axes[0]
        ax.fill_between([1, 2], -4.5, 4.5, color=cl.draw.COLORS["structure"])
        cl.draw.couple(ax, (0, 0), -1, "$M_i$")
        cl.draw.label(ax, (2, 15), "$j$")
        cl.draw.label(ax, (0.5, 2), "EI")
        cl.draw.label(ax, (1.5, 5), f"{self.n} EI")

    def answer(self) -> float:
        return 2 * (self.n + 1) / (self.n + 7)

    def mistakes(self) -> dict[str, float]:
        return {
            "That is b/a, the fraction carried the other way.": 2 * (self.n + 1) / (7 * self.n + 1),
            "A half is for a prismatic member.": 0.5,
        }

    def solution(self) -> str:
        return rf"""In units of $L/EI$, with $n = {self.n}$: $b = (1 + 1/n)/12$ and
        $c = (1 + 7/n)/24$. The clamp needs $bM_i + cM_j = 0$, so the fraction is

        $$\frac bc = \frac{{2(n + 1)}}{{n + 7}} = {tex(self.answer(), 3)}.$$"""
