"""Problems of lesson 1.1."""

import math
from typing import Any

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between, symbol


class RodEnergy(Problem):
    title = "A tie rod"
    L, d, F = between(3, 8, 0.5), among(20, 24, 30), between(30, 60, 5)
    hints = (
        "The axial force is the same all along, so the integral is a product.",
        r"Use $W = N^2L/2EA$ with $A = \pi d^2/4$. In kN and m it comes out in kN·m, or kJ.",
    )

    def statement(self) -> str:
        return f"""A round steel rod, $L$ = {self.L:g} m long and $d$ = {self.d} mm in diameter,
        is pulled with $F$ = {self.F} kN. With $E$ = 210 GPa, how much energy does it store,
        in joules?"""

    def draw(self) -> None:
        """A rod held at one end and pulled at the other."""
        rod = cl.Frame().node("A", 0, 0).node("B", self.L, 0).member("AB", "A", "B", EI=1)
        rod.support("A", "fixed").load("B", fx=self.F).plot(cl.panels(height=1.1))

    def EA(self) -> float:
        return 210e6 * math.pi * (self.d / 1e3) ** 2 / 4

    def answer(self) -> float:
        return 1e3 * self.F**2 * self.L / (2 * self.EA())

    def mistakes(self) -> dict[str, float]:
        return {
            "That is FΔ. The force grew from zero while the rod stretched.": 2 * self.answer(),
            "That is in kN·m. Give it in joules.": self.answer() / 1e3,
            "You took the diameter for the radius.": self.answer() / 4,
        }

    def solution(self) -> str:
        return rf"""$EA = 210 \times 10^6 \times \pi \times {self.d / 1e3:g}^2/4
        = {tex(self.EA(), 4)}$ kN, and $N = F$ everywhere. So

        $$W = \frac{{F^2 L}}{{2EA}} = {tex(self.answer() / 1e3, 3)} \text{{ kN·m}}
        = {tex(self.answer(), 3)} \text{{ J}}.$$"""


class CantileverWithShear(Problem):
    title = "A short cantilever"
    P, L, EI, GAs = symbol("P"), symbol("L"), symbol("EI"), symbol("GA_s")
    hints = (
        "Measure $s$ from the tip. Then $M = -Ps$, and the shear has the size $P$ all along.",
        r"Add the bending and shear energies, then use $\tfrac12 P\Delta = W$.",
    )

    def statement(self) -> str:
        return r"""A cantilever of length $L$ has the stiffnesses $EI$ and $GA_s$. Find how far
        a load $P$ at its tip moves down, counting both bending and shear."""

    def draw(self) -> None:
        """A cantilever with a load P at its tip."""
        cl.Beam(self.L, EI=1).support(0, "fixed").point_load(self.L, fy=-self.P).plot()

    def answer(self) -> Any:
        return self.P * self.L**3 / (3 * self.EI) + self.P * self.L / self.GAs

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is the bending part. Add the part from shear.": self.P * self.L**3 / self.EI / 3,
            "That is W/P. The work of the load has a ½ in it too.": self.answer() / 2,
            "That is the energy. Now find the displacement.": self.P * self.answer() / 2,
        }

    def solution(self) -> str:
        return r"""With $s$ measured from the tip,

        $$W = \int_0^L \left(\frac{P^2 s^2}{2EI} + \frac{P^2}{2GA_s}\right) ds
        = \frac{P^2L^3}{6EI} + \frac{P^2L}{2GA_s},
        \qquad \Delta = \frac{2W}{P} = \frac{PL^3}{3EI} + \frac{PL}{GA_s}.$$"""


class SteppedCantilever(Problem):
    title = "Steel where it pays"
    L, P = between(3, 5, 0.5), between(10, 25, 5)
    EI, n = between(12_000, 20_000, 2000), among(2, 2.5, 3)
    hints = (
        "Statics does not care about the stiffness: $M = -Ps$ still, with $s$ from the tip.",
        "Split the integral of $M^2/2EI$ at $s = L/2$, and use each half's own stiffness.",
    )

    def statement(self) -> str:
        return f"""A cantilever of length $L$ = {self.L:g} m has $EI$ = {self.EI} kN·m². Plates
        welded to the half next to the wall make that half {self.n:g} times as stiff. How far
        does a tip load $P$ = {self.P} kN move down, in mm? Count bending only."""

    def draw(self) -> None:
        """A cantilever that is thicker over the half next to the wall, with a load at its tip."""
        beam = cl.Beam(self.L, EI=1).support(0, "fixed").point_load(self.L, fy=-self.P)
        ax = beam.plot().axes[0]
        ax.fill_between([0, self.L / 2], -4.5, 4.5, color=cl.draw.COLORS["structure"])
        cl.draw.label(ax, (self.L / 4, 5), f"{self.n:g} EI")
        cl.draw.label(ax, (3 * self.L / 4, 2), "EI")

    def plain(self) -> float:
        return 1e3 * self.P * self.L**3 / (3 * self.EI)

    def answer(self) -> float:
        return self.plain() * (1 + 7 / self.n) / 8

    def mistakes(self) -> dict[str, float]:
        plain, n = self.plain(), self.n
        return {
            "You stiffened the wrong half: the plates are at the wall.": plain * (7 + 1 / n) / 8,
            "A mean stiffness will not do: the halves carry different moments.": 2
            * plain
            / (1 + n),
            "That is the beam without its plates.": plain,
        }

    def solution(self) -> str:
        return rf"""With $s$ from the tip, and $n = {self.n:g}$,

        $$W = \int_0^{{L/2}} \frac{{P^2s^2}}{{2EI}}\,ds + \int_{{L/2}}^L \frac{{P^2s^2}}{{2nEI}}\,ds
        = \frac{{P^2L^3}}{{48EI}}\left(1 + \frac7n\right).$$

        So $\Delta = 2W/P = {tex(self.answer(), 3)}$ mm, against {tex(self.plain(), 3)} mm with
        no plates. The half at the wall held seven eighths of the energy, so that is the half
        to stiffen."""


class CrankedBracket(Problem):
    title = "Bending and torsion together"
    a, b, P = between(1.6, 2.2, 0.2), between(1.0, 1.3, 0.1), between(2, 5, 0.5)
    EI, GK = 1500, 1150  # kN·m², of a round tube
    hints = (
        "BC is a plain cantilever. What force and what couple does it pass to AB at the corner?",
        "AB is bent by the force $P$ at B, and twisted all along by the torque $T = Pb$.",
    )

    def statement(self) -> str:
        return f"""A tube is bent to a right angle in a horizontal plane, and built in at A.
        AB is $a$ = {self.a:g} m and BC is $b$ = {self.b:g} m long, with $EI$ = {self.EI} kN·m²
        and $GK$ = {self.GK} kN·m². How far does a weight $P$ = {self.P:g} kN at C move down,
        in mm? Count bending and torsion."""

    def draw(self) -> None:
        """Seen from above and aside: a horizontal L-shaped tube with a weight at its free end."""
        ax = cl.panels(height=1.9)
        A, B, C = (0, 0), (self.a, 0), (self.a + 0.6 * self.b, -0.4 * self.b)
        ax.fill([-0.16, 0.16, 0.16, -0.16], [-0.1, -0.3, 0.1, 0.3], color="#DDE3E9")
        plane = [A, B, C, (C[0] - self.a, C[1])]
        ax.fill(*zip(*plane, strict=True), color="#EAF3F0")
        cl.draw.label(ax, (0.55 * self.a, C[1] / 2), "horizontal plane", "center", color="muted")
        corner = [self.a - 0.16, self.a - 0.04, self.a + 0.12], [0, -0.08, -0.08]
        ax.plot(*corner, color=cl.draw.COLORS["structure"], linewidth=0.8)
        ax.plot(*zip(A, B, C, strict=True), color=cl.draw.COLORS["structure"], linewidth=4)
        cl.draw.arrow(ax, C, (0, -1), f"{self.P:g} kN")
        for point, name, side in ((A, "A", "left"), (B, "B", "above"), (C, "C", "right")):
            cl.draw.label(ax, point, name, side)
        cl.draw.dimension(ax, A, B, f"a = {self.a:g} m", offset=22)
        cl.draw.dimension(ax, B, C, f"b = {self.b:g} m", offset=-22)
        ax.set(xlim=(-0.6, C[0] + 0.6), ylim=(-0.75, 0.5), aspect="equal")
        ax.set_axis_off()

    def parts(self) -> tuple[float, float, float]:
        """In mm: from the bending of BC, the bending of AB, and the torsion of AB."""
        P, a, b = 1e3 * self.P, self.a, self.b
        return P * b**3 / (3 * self.EI), P * a**3 / (3 * self.EI), P * b**2 * a / self.GK

    def answer(self) -> float:
        return sum(self.parts())

    def mistakes(self) -> dict[str, float]:
        arm, root, twist = self.parts()
        return {
            "That is the bending alone. AB is twisted too.": arm + root,
            "BC bends too, as a cantilever of its own.": root + twist,
            "The arm of the torque about AB is the other leg.": arm
            + root
            + twist * (self.a / self.b) ** 2,
            "AB does not only twist: it also bends.": arm + twist,
            "The torque is constant along AB, so its integral has no ⅓.": arm + root + twist / 3,
        }

    def solution(self) -> str:
        arm, root, twist = (tex(part, 3) for part in self.parts())
        return rf"""Each leg bends like a cantilever with $P$ at its tip, and AB also carries
        the torque $Pb$:

        $$W = \frac{{P^2b^3}}{{6EI}} + \frac{{P^2a^3}}{{6EI}} + \frac{{(Pb)^2a}}{{2GK}}.$$

        Term by term, $\Delta = 2W/P = {arm} + {root} + {twist} = {tex(self.answer(), 3)}$ mm.
        We never had to picture how the bracket moves: energies simply add."""
