"""Problems of lesson 5.3."""

import math
from typing import Any

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.drawing.geometry import camera
from courselib.practice.problem import Problem, among, between, symbol


def span(radius: float, length: float) -> cl.CurvedGirder:
    return cl.CurvedGirder().span(radius, length / radius, EI=1, GK=1)


class OutsideLane(Problem):
    title = "The outside lane"
    r, P, d = between(80, 120, 10), between(400, 600, 50), between(2.5, 3.5, 0.5)
    hints = (
        "There are two parts: the torque of a load on the axis, and that of the couple $Pd$.",
        r"At the start $\partial\mathcal M/\partial\theta = \sin(\lambda - \alpha)/\sin\lambda$, "
        r"and $T = P(r + d)\,\partial\mathcal M/\partial\theta - rV$.",
    )

    def statement(self) -> str:
        return f"""A span of 40 m has a radius of {self.r} m and a constant section. A lorry of
        {self.P} kN stands at midspan, {self.d:g} m outside the axis. Find the torque at the start,
        in kN·m."""

    def girder(self) -> cl.CurvedGirder:
        return span(self.r, 40).point_load(20, fz=-self.P, offset=self.d)

    def draw(self) -> None:
        """A curved span with a force near its outer edge."""
        self.girder().plot(cl.panels(height=2.3), spacing=7.5)

    def torque(self, d: float) -> float:
        return self.P * ((self.r + d) / math.cos(20 / self.r) - self.r) / 2

    def answer(self) -> float:
        return self.torque(self.d)

    def mistakes(self) -> dict[str, float]:
        return {
            "The offset adds a torque of its own.": self.torque(0),
            "That is a straight bridge. The curve adds torque too.": self.P * self.d / 2,
            "An outward offset adds to the torque of the curve.": self.torque(-self.d),
        }

    def solution(self) -> str:
        return rf"""Here $\partial\mathcal M/\partial\theta = 1/(2\cos(\lambda/2))$ at the start,
        and $V = P/2$. The curve gives ${tex(self.torque(0), 4)}$ and the offset
        ${tex(self.answer() - self.torque(0), 4)}$, so $T_0 = {tex(self.answer(), 4)}$ kN·m."""


class ShallowEnough(Problem):
    title = "Shallow enough?"
    b, h, percent = between(1.0, 1.4, 0.2), between(1.8, 2.4, 0.2), among(2, 3, 4)
    hints = (
        r"For a thin tube, $EI/GK = \tfrac5{24}(1 + h/b)(3 + h/b)$.",
        r"The slope exceeds the straight beam's by the fraction $(2 + EI/GK)\,\lambda^2/10$.",
    )

    def statement(self) -> str:
        return f"""A monorail beam is a thin tube, {self.b:g} m wide and {self.h:g} m deep, with
        $E/G$ = 2.5. Under a uniform load, its end slope is to exceed that of a straight span by
        no more than {self.percent} %. By the first term of the series, through what angle may a
        span turn, in radians?"""

    def draw(self) -> None:
        """The section of a tall rectangular tube."""
        ax, b, h = cl.panels(height=1.9), self.b, self.h
        ax.fill([0, b, b, 0], [0, 0, h, h], fc="white", ec="#66727F", lw=4)
        cl.draw.dimension(ax, (0, 0), (b, 0), f"{b:g} m", offset=-12)
        cl.draw.dimension(ax, (b, 0), (b, h), f"{h:g} m", offset=-14)
        ax.set(xlim=(-2, 3.4), ylim=(-0.8, 2.5), aspect="equal")
        ax.set_axis_off()

    @staticmethod
    def ratio(shape: float) -> float:
        return 5 / 24 * (1 + shape) * (3 + shape)

    def angle(self, factor: float) -> float:
        return math.sqrt(self.percent / 10 / factor)

    def answer(self) -> float:
        return self.angle(2 + self.ratio(self.h / self.b))

    def mistakes(self) -> dict[str, float]:
        return {
            "The width and the depth are swapped.": self.angle(2 + self.ratio(self.b / self.h)),
            "The factor is 2 + EI/GK, not EI/GK alone.": self.angle(self.ratio(self.h / self.b)),
            "That is the square of the angle.": self.answer() ** 2,
        }

    def solution(self) -> str:
        return rf"""$EI/GK = {tex(self.ratio(self.h / self.b), 3)}$. Setting
        $(2 + EI/GK)\,\lambda^2/10 = {self.percent / 100:g}$ gives
        $\lambda = {tex(self.answer(), 3)}$ rad, or {math.degrees(self.answer()):.0f}°."""


class TorqueFromSlope(Problem):
    title = "Torque from a slope"
    q, L, r = symbol("q"), symbol("L"), symbol("r")
    hints = (
        r"Find the slope at the start of a straight span, and use $T \approx -EIv'/r$.",
        r"The straight moment is $M = qx(L^2 - x^2)/6L$, and $-EIv'_0 = \int M\,(1 - x/L)\,dx$.",
    )

    def statement(self) -> str:
        return """A shallow span of length $L$ and radius $r$ has a constant section. The load on
        its axis grows steadily from nothing at the start to $q$ at the end. Find the leading term
        of the torque at the start."""

    def draw(self) -> None:
        """A shallow curved span under a load that grows along it."""
        ax, view = cl.panels(height=2.3), (-1.9, 0.55)
        span(90, 40).plot(ax, view=view)
        for s in range(5, 41, 5):
            at = camera(view)[:2] @ (90 * math.sin(s / 90), 90 - 90 * math.cos(s / 90), 0)
            cl.draw.arrow(ax, at, (0, -1), "$q$" * (s == 40), length=6 + 0.7 * s, gap=0)
        ax.margins(y=0.3)

    def answer(self) -> Any:
        return 7 * self.q * self.L**3 / (360 * self.r)

    def mistakes(self) -> dict[str, Any]:
        return {
            "That is the size of the torque at the heavy end.": self.answer() * 8 / 7,
            "The two ends do not share the torque equally.": self.answer() * 15 / 14,
        }

    def solution(self) -> str:
        return r"""$$T_0 \approx \frac1r\int_0^L \frac{qx\,(L^2 - x^2)}{6L}
        \left(1 - \frac xL\right)dx = \frac{7qL^3}{360\,r}.$$

        This is the reaction of a straight beam that is loaded by $M/r$."""


class BalancedBearings(Problem):
    title = "Balance the bearings"
    r, L = between(35, 50, 5), between(28, 34, 2)
    hints = (
        "The two bearings carry the same force when the end torque is zero.",
        r"The offset multiplies $M$ by $1 + d/r$ and leaves $V$ alone. At the start, "
        r"$dM/d\theta = qr^2(1 + d/r)\tan(\lambda/2)$ and $V = qr\lambda/2$.",
    )

    def statement(self) -> str:
        return f"""A span of {self.L} m has a radius of {self.r} m and a constant section. By making
        one side of the deck heavier, its uniform weight can be moved off the axis. At what offset
        $d$, in m and positive outward, do all four bearings carry the same force?"""

    def draw(self) -> None:
        """A curved span on two pairs of bearings."""
        span(self.r, self.L).plot(cl.panels(height=2.3), spacing=5)

    def answer(self) -> float:
        half = self.L / self.r / 2
        return self.r * (half / math.tan(half) - 1)

    def mistakes(self) -> dict[str, float]:
        rise = self.r * (1 - math.cos(self.L / self.r / 2))
        return {
            "The deck tends to roll outward, so the weight must move inward.": -self.answer(),
            "Only the middle of the span is that far from the chord.": -rise,
        }

    def solution(self) -> str:
        return rf"""$T_0 = qr^2\big((1 + d/r)\tan(\lambda/2) - \lambda/2\big)$ vanishes when

        $$d = r\left(\frac{{\lambda/2}}{{\tan(\lambda/2)}} - 1\right) = {tex(self.answer(), 3)}
        \text{{ m}},$$

        or about $-L^2/12r$. The centre of gravity then lies on the chord."""
