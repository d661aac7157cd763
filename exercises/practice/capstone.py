"""Problems of the capstone, which all concern its viaduct."""

import numpy as np

import courselib as cl
from courselib.practice.problem import Problem, between

SPANS, SUPPORTS = (36, 48, 48, 36), (0, 36, 84, 132, 168)


def girder(settle: float = 0) -> cl.Beam:
    beam = cl.Beam(168, EI=1.2e8)
    for x in SUPPORTS:
        beam.support(x, "roller" if x else "pin", settle=settle * (x == 84))
    return beam


class SinkingPier(Problem):
    title = "The footing settles"
    d = between(12, 30, 2)
    hints = (
        "Use the two three-moment equations, with no load. With hinges over the piers, the "
        "settlement opens a kink of $2d/48$ at C, and $d/48$ the other way at B.",
        r"The right-hand sides become $-6EI\,d/48$ at B and $+12EI\,d/48$ at C.",
    )

    def statement(self) -> str:
        return f"""The middle pier of the straight girder sinks by {self.d} mm. By hand, find the
        moment that this alone causes over it, in kN·m, sagging positive."""

    def draw(self) -> None:
        """The girder, with its middle support sinking."""
        girder(-self.d / 1000).plot()

    def moment(self, at_B: float = -6) -> float:
        kinks = np.array([at_B, 12]) * 1.2e5 * self.d / 48
        return float(np.linalg.solve([[168, 48], [96, 192]], kinks)[1])

    def answer(self) -> float:
        return self.moment()

    def mistakes(self) -> dict[str, float]:
        return {
            "A pier that sinks makes the girder sag over it.": -self.answer(),
            "The settlement opens a kink at B too.": self.moment(at_B=0),
        }

    def solution(self) -> str:
        return rf"""$168M_B + 48M_C = -6EId/48$ and $96M_B + 192M_C = 12EId/48$ give
        $M_C$ = {self.answer():.0f} kN·m. It takes that much off the hogging, and adds to the
        sagging in the spans."""


class QueueOfTraffic(Problem):
    title = "The worst queue"
    q = between(24, 40, 2)
    hints = (
        "Load only the spans in which the reaction's influence line is positive.",
        "Those are the two middle ones. In the equation at B, the term in $36^3$ drops out.",
    )

    def statement(self) -> str:
        return f"""Traffic of {self.q} kN/m may stand on any of the spans of the straight girder.
        What is the greatest force that it can put on the middle pier, in kN?"""

    def draw(self) -> None:
        """The girder, with no load yet."""
        girder().plot()

    def moments(self, end_span: float) -> list[float]:
        loads = -self.q / 4 * np.array([end_span**3 + 48**3, 2 * 48**3])
        return list(np.linalg.solve([[168, 48], [96, 192]], loads))

    def reaction(self, end_span: float) -> float:
        M_B, M_C = self.moments(end_span)
        return float(48 * self.q + (M_B - M_C) / 24)

    def answer(self) -> float:
        return self.reaction(0)

    def mistakes(self) -> dict[str, float]:
        return {
            "Traffic on the end spans lifts this pier. Leave them empty.": self.reaction(36),
            "Continuity draws more than half of each span to this pier.": 48.0 * self.q,
        }

    def solution(self) -> str:
        M_B, M_C = self.moments(0)
        return rf"""The reaction's influence line is positive on the two middle spans only, so load
        just those. By symmetry, the three-moment equations at B and C are

        $$168M_B + 48M_C = -\tfrac14\,48^3q, \qquad 96M_B + 192M_C = -\tfrac12\,48^3q.$$

        They give $M_B = {M_B:.0f}$ and $M_C = {M_C:.0f}$ kN·m. Each span brings C half of its load
        and the shear of its end moments, so $R = 48q + 2(M_B - M_C)/48$ = {self.answer():.0f} kN.
        A queue over the whole bridge gives only {self.reaction(36):.0f} kN."""


class TighterCurve(Problem):
    title = "A tighter curve"
    r, P = between(70, 100, 10), between(900, 1200, 100)
    hints = (
        "Solve a `CurvedGirder`, and read the force and the couple that the first support applies.",
        r"The bearings carry $R/2 \pm \Gamma/e$. Set the smaller to zero.",
    )

    def statement(self) -> str:
        return f"""The radius is cut to {self.r} m, with the same spans and the same weight. A crane
        of {self.P} kN stands 18 m from the first abutment, 4 m outside the axis. What is the least
        spacing of that abutment's two bearings for which neither lifts, in m?"""

    def deck(self, offset: float = 4) -> cl.CurvedGirder:
        deck = cl.CurvedGirder()
        for length in SPANS:
            deck.span(self.r, length / self.r, EI=1.2e8, GK=8e7)
        return deck.line_load(qz=-180).point_load(18, fz=-self.P, offset=offset)

    def draw(self) -> None:
        """The curved viaduct, with a load in the outer lane of its first span."""
        self.deck().plot()

    def spacing(self, offset: float) -> float:
        reaction = self.deck(offset).solve().reaction(0)
        return float(2 * abs(reaction.torque) / reaction.fz)

    def answer(self) -> float:
        return self.spacing(4)

    def mistakes(self) -> dict[str, float]:
        return {
            "The crane is not on the axis.": self.spacing(0),
            "That is the distance from the axis to one bearing.": self.answer() / 2,
        }

    def solution(self) -> str:
        reaction = self.deck().solve().reaction(0)
        return rf"""The abutment applies $R$ = {reaction.fz:.0f} kN and a couple of size $\Gamma$ =
        {abs(reaction.torque):.0f} kN·m. The inner bearing is just unloaded when
        $e = 2\Gamma/R$ = {self.answer():.2f} m."""
