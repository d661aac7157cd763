"""Problems of lesson 4.3."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.practice.problem import Problem, between, symbol


def draw_deck(places: Sequence[float], notes: Sequence[str], push: str = "") -> Any:
    """A deck on its supports, with a few words under each."""
    ax, colors = cl.panels(height=1.4), cl.draw.COLORS
    ax.plot([0, places[-1]], [0, 0], color=colors["structure"], lw=5, solid_capstyle="projecting")
    ax.vlines(places, -14, -3, color=colors["reaction"], lw=14)
    ax.vlines(places, -26, -14, color=colors["muted"], lw=26)
    ax.set(xlim=(-0.1 * places[-1], 1.1 * places[-1]), ylim=(-55, 40))
    ax.set_axis_off()
    for x, name, note in zip(places, "ABC", notes, strict=False):
        cl.draw.label(ax, (x, 4), name)
        cl.draw.label(ax, (x, -30), note, "below", color="reaction")
    if push:
        cl.draw.arrow(ax, (0.3 * places[-1], 12), (1, 0), push)
    return ax


class ShareTheBraking(Problem):
    title = "A pier's share"
    F, end, pad, pier = (
        between(300, 500, 50),
        between(5000, 8000, 1000),
        between(16000, 24000, 2000),
        between(10000, 14000, 1000),
    )
    hints = (
        "The pad and the pier are in series, so their flexibilities add.",
        "The three supports are side by side, so they share the force by their stiffnesses.",
    )

    def statement(self) -> str:
        return f"""A rigid deck of two spans rests on pads of {self.end} kN/m at both abutments. In
        the middle, a pad of {self.pad} kN/m sits on a pier of {self.pier} kN/m. What part of a
        braking force of {self.F} kN does the pier take, in kN?"""

    def draw(self) -> None:
        """A deck on three supports, with a braking force."""
        draw_deck([0, 30, 60], ["pad", "pad on a pier", "pad"], f"{self.F} kN")

    def share(self, K: float) -> float:
        return self.F * K / (K + 2 * self.end)

    def answer(self) -> float:
        return self.share(1 / (1 / self.pad + 1 / self.pier))

    def mistakes(self) -> dict[str, float]:
        return {
            "In series, flexibilities add, not stiffnesses.": self.share(self.pad + self.pier),
            "The pier bends too.": self.share(self.pad),
            "The pad gives way too.": self.share(self.pier),
        }

    def solution(self) -> str:
        K = 1 / (1 / self.pad + 1 / self.pier)
        return rf"""The same force goes through the middle pad and its pier, so their flexibilities
        add: $1/K = 1/{self.pad} + 1/{self.pier}$, and $K$ = {K:.0f} kN/m. The deck slides as one
        piece, so the three supports all move alike, and share the force as their stiffnesses:

        $$H = {self.F} \times \frac{{{K:.0f}}}{{{self.end} + {K:.0f} + {self.end}}}
        = {self.answer():.1f} \text{{ kN}}.$$"""


class FixedPoint(Problem):
    title = "The point that stays"
    L1, L2 = between(25, 35, 5), between(45, 55, 5)
    A, B, C = between(4000, 6000, 1000), between(9000, 12000, 1000), between(20000, 28000, 2000)
    hints = (
        "With no load, the forces on the supports add up to zero.",
        r"Each is $K_i\,\varepsilon\,(x_i - x_0)$, and $\varepsilon$ cancels.",
    )

    def statement(self) -> str:
        return f"""A rigid deck has spans of {self.L1} m and {self.L2} m. Its supports have the
        horizontal stiffnesses shown. It warms up: how far from A is the point that does not
        move, in m?"""

    def draw(self) -> None:
        """A deck on three supports of unequal stiffness."""
        draw_deck(self.places(), [f"{K} kN/m" for K in (self.A, self.B, self.C)])

    def places(self) -> list[float]:
        return [0, self.L1, self.L1 + self.L2]

    def answer(self) -> float:
        return float(np.average(self.places(), weights=[self.A, self.B, self.C]))

    def mistakes(self) -> dict[str, float]:
        by_flexibility = np.average(self.places(), weights=[1 / self.A, 1 / self.B, 1 / self.C])
        return {
            "Weigh the places by stiffness, not by flexibility.": float(by_flexibility),
            "That is the distance from C.": self.L1 + self.L2 - self.answer(),
        }

    def solution(self) -> str:
        _, b, c = self.places()
        return rf"""A support at $x_i$ moves by $\varepsilon\,(x_i - x_0)$, and resists with $K_i$
        times that. No load acts, so $\sum K_i\,(x_i - x_0) = 0$, whatever the warming. The fixed
        point is the centroid of the stiffnesses:

        $$x_0 = \frac{{{self.B} \times {b} + {self.C} \times {c}}}{{{self.A} + {self.B} + {self.C}}}
        = {self.answer():.1f} \text{{ m}}.$$

        The stiff support at C draws it past the middle, so A has the furthest to move."""


class AnchoredDeck(Problem):
    title = "A deck tied to its abutment"
    L, EA, K, epsilon = symbol("L"), symbol("EA"), symbol("K"), symbol("epsilon")
    hints = (
        r"Start from $(0,\ X,\ 1)$. The free strain is $-\varepsilon$.",
        r"After the span $u = XL/EA - \varepsilon L$. After the support, $X + Ku$ must be zero.",
    )

    def statement(self) -> str:
        return r"""A deck of length $L$ and stiffness $EA$ is fixed to a rigid abutment at A. At B
        it rests on a support of horizontal stiffness $K$. It shrinks: its free strain is
        $-\varepsilon$, with $\varepsilon$ positive. Find its axial force, tension positive."""

    def draw(self) -> None:
        """A deck, fixed at one end and held by a horizontal spring at the other."""
        deck = cl.Frame().node("A", 0, 0).node("B", self.L, 0).member(0, "A", "B", EI=1)
        deck.support("A", "pin").support("B", "roller", springs={"ux": self.K}).plot(
            cl.panels(height=1.2)
        )

    def answer(self) -> Any:
        return self.epsilon * self.L / (1 / self.K + self.L / self.EA)

    def mistakes(self) -> dict[str, Any]:
        return {
            "A deck that is kept from shrinking is in tension.": -self.answer(),
            "That is for a rigid deck.": self.K * self.epsilon * self.L,
            "That is for a rigid support at B.": self.EA * self.epsilon,
        }

    def solution(self) -> str:
        return r"""The end is free beyond the support, so $X + K\,(XL/EA - \varepsilon L) = 0$, and

        $$X = \frac{\varepsilon L}{1/K + L/EA}:$$

        the movement that is prevented, over the two flexibilities in series."""
