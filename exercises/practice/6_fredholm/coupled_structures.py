"""Problems of lesson 6.3."""

from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, among, between

INK, MUTED = cl.draw.COLORS["structure"], cl.draw.COLORS["muted"]


def under_a_sine(length: float, height: float) -> Any:
    """A span under half a sine wave, tied by many links to another member drawn below it."""
    beam = cl.Beam(length, EI=1).support(0, "pin").support(length, "roller")
    beam.line_load(qy=lambda x: -height * np.sin(np.pi * x / length))
    ax = beam.plot(cl.panels(height=2), dimensions=False).axes[0]
    ax.vlines(np.linspace(0, length, 31)[2:-2], -45, 0, color=MUTED, lw=0.7)
    ax.plot([0, length], [-45, -45], color=INK, lw=2)
    ax.plot([0, length], [-52, -52], "^", color=INK, mfc="white", ms=9)
    cl.draw.label(ax, (length * 1.01, 4), "1", "right")
    cl.draw.label(ax, (length * 1.01, -42), "2", "right")
    return ax


class SlabAsSprings(Problem):
    title = "The stiffness of a slab"
    width, e, E = between(4, 7, 0.5), among(0.2, 0.22, 0.25), among(30, 35)
    hints = (
        "A strip 1 m wide has $I = e^3/12$. It bends into an S, with no moment in the middle.",
        "Each half is a cantilever of length $b$, half of the width: $h = 2b^3/3EI$.",
    )

    def statement(self) -> str:
        return f"""Two box girders, which do not twist, are joined by a slab {self.width:g} m wide
        and {self.e} m thick, with $E$ = {self.E} GPa. One girder sags 10 mm more than the other.
        What shear $R$ does the slab carry there, in kN/m?"""

    def draw(self) -> None:
        """A strip of slab, built in at both edges, one of which sinks."""
        cl.Beam(self.width, EI=1).support(0, "fixed", settle=-0.01).support(
            self.width, "fixed"
        ).plot()

    def answer(self) -> float:
        return 0.01 * self.E * 1e6 * (self.e / self.width) ** 3

    def mistakes(self) -> dict[str, float]:
        return {
            "b is half of the width.": self.answer() / 8,
            "Both halves of the strip bend.": 2 * self.answer(),
            "Neither edge can turn: the strip is not one cantilever.": self.answer() / 4,
        }

    def solution(self) -> str:
        return rf"""The girders hold both edges square, so the middle of a strip has no moment. Each
        half is a cantilever of length $b = {self.width / 2:g}$ m, with $R$ at its tip. With
        $I = e^3/12$, the two together have

        $$h = \frac{{2b^3}}{{3EI}} = \frac8E\left(\frac be\right)^3
        = {tex(0.01 / self.answer(), 3)} \text{{ m²/kN}}.$$

        The 10 mm is $hR$, so $R = 0.01/h = {tex(self.answer(), 3)}$ kN/m."""


class UnequalTwins(Problem):
    title = "Unequal beams under a sine"
    L, p, k = among(20, 24), between(20, 40, 5), between(1500, 3000, 500)
    EI, times = among(2_000_000), among(2, 3, 4)
    hints = (
        r"The sine is an eigenfunction of both beams, with the eigenvalue $L^4/\pi^4EI$. Call it "
        r"$\lambda$ for beam 1, and $\lambda'$ for beam 2.",
        r"The gap is $\lambda p$, and three flexibilities in series close it.",
    )

    def statement(self) -> str:
        return rf"""Two simple spans of {self.L} m are joined all along by links with $1/h$ =
        {self.k:g} kN/m². Beam 1 has $EI = 2 \times 10^6$ kN·m², and beam 2 has
        ${2 * self.times} \times 10^6$. Beam 1 carries
        ${self.p}\sin(\pi x/L)$ kN/m. Find $R$ at midspan, in kN/m."""

    def draw(self) -> None:
        """Two linked simple spans, of which the first carries half a sine wave."""
        under_a_sine(self.L, self.p)

    def force(self, h: float, second: float) -> float:
        first = self.L**4 / (np.pi**4 * self.EI)
        return self.p * first / (h + first + first * second)

    def answer(self) -> float:
        return self.force(1 / self.k, 1 / self.times)

    def mistakes(self) -> dict[str, float]:
        return {
            "The second beam bends too.": self.force(1 / self.k, 0),
            "The links are not rigid.": self.force(0, 1 / self.times),
            "A stiffer beam has a smaller kernel.": self.force(1 / self.k, self.times),
        }

    def solution(self) -> str:
        first = self.L**4 / (np.pi**4 * self.EI)
        return rf"""For the two beams, $\lambda = {tex(first, 3)}$ and $\lambda' =
        {tex(first / self.times, 3)}$ m²/kN. Then

        $$R = \frac{{\lambda\,p}}{{h + \lambda + \lambda'}} = {tex(self.answer(), 3)}
        \text{{ kN/m}}.$$"""


class WindInOneWave(Problem):
    title = "A suspension bridge on the back of an envelope"
    L, ratio, b = between(700, 1000, 100), among(9, 10, 11), among(10, 12, 15)
    weight, EI, deck, cable = among(120), among(2e9), between(8, 10), among(2, 2.5)
    hints = (
        r"Find $Q = pL^2/8f$. A sine is an eigenfunction of the cable too: $Qu'' = -q$ gives "
        r"$\lambda' = L^2/\pi^2Q$, beside the deck's $\lambda = L^4/\pi^4EI$.",
        r"The gap is $\lambda q_1 - \lambda'q_2$, and $h = b/p$.",
    )

    def statement(self) -> str:
        return rf"""A suspended span of {self.L} m has a sag of $L/{self.ratio}$, a weight of
        {self.weight} kN/m, and $EI = 2 \times 10^9$ kN·m² in plan. Take every hanger as {self.b} m
        long, and the wind as half a sine wave, with peaks of {self.deck} kN/m on the deck (1) and
        {self.cable} kN/m on the cables (2). How far does the middle of the deck move, in m?"""

    def draw(self) -> None:
        """Seen from above: a deck linked to its cables, each under half a sine wave of wind."""
        ax = under_a_sine(self.L, self.deck)
        for share in np.linspace(0.2, 0.8, 7):
            length = 16 * np.sin(np.pi * share)
            cl.draw.arrow(ax, (share * self.L, -45), (0, -1), pull=True, length=length)
        cl.draw.label(ax, (0.81 * self.L, -53), "$q_2$", "right", color="load")
        ax.set_ylim(bottom=-68)

    def flexibilities(self) -> tuple[float, float, float]:
        Q = self.weight * self.L * self.ratio / 8
        return self.L**4 / (np.pi**4 * self.EI), self.L**2 / (np.pi**2 * Q), self.b / self.weight

    def force(self, on_cable: float, swing: float = 1) -> float:
        first, second, h = self.flexibilities()
        return (first * self.deck - second * on_cable) / (swing * h + first + second)

    def sway(self, R: float) -> float:
        return self.flexibilities()[0] * (self.deck - R)

    def answer(self) -> float:
        return self.sway(self.force(self.cable))

    def mistakes(self) -> dict[str, float]:
        return {
            "The wind blows on the cables too.": self.sway(self.force(0)),
            "The hangers must lean before they pull.": self.sway(self.force(self.cable, 0)),
            "That is the deck alone.": self.sway(0),
        }

    def solution(self) -> str:
        first, second, h = (tex(each, 3) for each in self.flexibilities())
        return rf"""In m²/kN, the deck has $\lambda = {first}$, the cables $\lambda' = {second}$,
        and the hangers $h = {h}$. So

        $$R = \frac{{\lambda q_1 - \lambda'q_2}}{{h + \lambda + \lambda'}} =
        {tex(self.force(self.cable), 4)} \text{{ kN/m}},$$

        and the deck moves by $\lambda(q_1 - R) = {tex(self.answer(), 3)}$ m."""
