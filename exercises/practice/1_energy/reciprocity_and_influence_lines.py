"""Problems of lesson 1.2."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


def name_points(ax: Any, points: dict[str, float]) -> None:
    for name, x in points.items():
        ax.plot(x, 0, "o", color=cl.draw.COLORS["structure"])
        cl.draw.label(ax, (x, -4), name, "below")


class LoadTest(Problem):
    title = "Reading a load test backwards"
    F, B, C = between(40, 60, 10), between(3.0, 4.5, 0.1), between(0.8, 1.4, 0.1)
    PB, PC = between(70, 95, 5), between(15, 35, 5)
    hints = (
        r"The test measured $\delta_{BA}$ and $\delta_{CA}$. Which coefficients do you need?",
        r"Divide each reading by the test load. C rose, so $\delta_{CA}$ is negative.",
    )

    def statement(self) -> str:
        return f"""In a test on a bridge of unknown stiffness, {self.F} kN at A makes B sink by
        {self.B:g} mm and C *rise* by {self.C:g} mm. Later, {self.PB} kN stands at B and
        {self.PC} kN at C, with nothing at A. How far does A sink, in mm?"""

    def draw(self) -> None:
        """A two-span beam with A and B in the first span, C in the second, and the load at A."""
        beam = cl.Beam(20, EI=1).support(0, "pin").support(12, "roller").support(20, "roller")
        ax = beam.point_load(4, fy=-self.F).plot(dimensions=False).axes[0]
        name_points(ax, {"A": 4, "B": 8, "C": 16})

    def answer(self) -> float:
        return (self.PB * self.B - self.PC * self.C) / self.F

    def mistakes(self) -> dict[str, float]:
        return {
            "C rose in the test, so a load at C lifts A.": (self.PB * self.B + self.PC * self.C)
            / self.F,
            "The works are equal, not the displacements: scale by the loads.": self.B - self.C,
            "The load at C counts too.": self.PB * self.B / self.F,
        }

    def solution(self) -> str:
        return rf"""By Betti's theorem, the test load working through the later displacement of
        A equals the later loads working through the test's displacements:

        $${self.F}\,\Delta_A = {self.PB} \times {self.B:g} + {self.PC} \times (-{self.C:g}),
        \qquad \Delta_A = {tex(self.answer(), 3)} \text{{ mm}}.$$

        We needed neither the spans nor the stiffness."""


class EnergyOfTwoLoads(Problem):
    title = "Two loads at once"
    F1, F2 = between(20, 40, 5), between(45, 60, 5)
    d11, d22, d12 = between(0.3, 0.4, 0.02), between(0.42, 0.5, 0.02), between(0.22, 0.28, 0.02)
    hints = (
        "Find both displacements first. Each has a part from each force.",
        r"Then $W = \tfrac12(F_1\Delta_1 + F_2\Delta_2)$. A kN times a mm is a joule.",
    )

    def statement(self) -> str:
        return rf"""A beam has $\delta_{{11}}$ = {self.d11:g}, $\delta_{{22}}$ = {self.d22:g} and
        $\delta_{{12}}$ = {self.d12:g} mm/kN. How much energy does it store under
        $F_1$ = {self.F1} kN and $F_2$ = {self.F2} kN together, in joules?"""

    def draw(self) -> None:
        """A simple span with forces at two points."""
        beam = cl.Beam(12, EI=1).support(0, "pin").support(12, "roller")
        beam.point_load(3, fy=-self.F1).point_load(8, fy=-self.F2)
        name_points(beam.plot(dimensions=False).axes[0], {"1": 3, "2": 8})

    def parts(self) -> tuple[float, float]:
        own = (self.d11 * self.F1**2 + self.d22 * self.F2**2) / 2
        return own, self.d12 * self.F1 * self.F2

    def answer(self) -> float:
        return sum(self.parts())

    def mistakes(self) -> dict[str, float]:
        own, cross = self.parts()
        return {
            "Energies do not add: each force also moves the other's point.": own,
            "The cross term comes twice, once with δ₁₂ and once with δ₂₁.": own + cross / 2,
            "The loads grow from zero, so their work has a ½.": 2 * (own + cross),
        }

    def solution(self) -> str:
        own, cross = self.parts()
        return rf"""Since $\delta_{{21}} = \delta_{{12}}$,

        $$W = \tfrac12\left(\delta_{{11}}F_1^2 + \delta_{{22}}F_2^2\right) + \delta_{{12}}F_1F_2
        = {tex(own, 4)} + {tex(cross, 4)} = {tex(self.answer(), 4)} \text{{ J}}.$$"""


class TipFlexibility(Problem):
    title = "A force and a couple"
    L, EI = symbol("L"), symbol("EI")
    hints = (
        "At a distance $s$ from the tip, $M = F_2 - F_1 s$. Integrate $M^2/2EI$.",
        r"Match your result with $\tfrac12\delta_{11}F_1^2 + \delta_{12}F_1F_2"
        r" + \tfrac12\delta_{22}F_2^2$, term by term.",
    )

    def statement(self) -> str:
        return r"""At the tip of a cantilever of length $L$ and stiffness $EI$, let $F_1$ be a
        downward force and $F_2$ an anticlockwise couple. Find the 2 × 2 flexibility matrix,
        without integrating the deflected shape."""

    def draw(self) -> None:
        """A cantilever with a downward force and an anticlockwise couple at its tip."""
        ax = cl.Beam(self.L, EI=1).support(0, "fixed").plot().axes[0]
        tip = ax.dataLim.x1, 0
        cl.draw.arrow(ax, tip, (0, -1), "$F_1$")
        cl.draw.couple(ax, tip, +1, "$F_2$", side="right")

    def matrix(self, own: float = 1, cross: float = 1) -> Any:
        L, EI = self.L, self.EI
        coupling = -cross * L**2 / (2 * EI)
        return [[own * L**3 / (3 * EI), coupling], [coupling, own * L / EI]]

    def answer(self) -> Any:
        return self.matrix()

    def mistakes(self) -> dict[str, Any]:
        return {
            "Check the sign: does the couple move the tip along F₁, or against it?": self.matrix(
                cross=-1
            ),
            "The squared terms of the energy are ½ δ F², not δ F².": self.matrix(own=0.5),
            "The couple does move the tip: the cross terms are not zero.": self.matrix(cross=0),
        }

    def solution(self) -> str:
        return r"""With $M = F_2 - F_1s$,

        $$W = \int_0^L \frac{M^2}{2EI}\,ds
        = \frac{L^3}{6EI}F_1^2 - \frac{L^2}{2EI}F_1F_2 + \frac{L}{2EI}F_2^2,
        \qquad\text{so}\qquad
        \boldsymbol\delta = \frac{1}{EI}
        \begin{bmatrix} L^3/3 & -L^2/2 \\ -L^2/2 & L \end{bmatrix}.$$

        The cross terms are negative because the couple lifts the tip, against $F_1$."""


Line = Callable[[float], float]


def sine(x: float) -> float:
    return math.sin(math.pi * x / 20) * (1 + x / 40)


def cubic(x: float) -> float:
    return x * (144 - x * x) / 500


class AxleTrain(Problem):
    title = "A vehicle on an influence line"
    hints = (
        "Axle `k` stands at `front - distances[k]`. Add up load × ordinate.",
        "The formula for `eta` goes on beyond the supports, but the bridge does not. "
        "Count an axle only if `0 <= x <= span`.",
    )

    def statement(self) -> str:
        return """Write a function for the sag at a gauge as a vehicle drives onto a bridge, over
        it and off again, from left to right. `eta(x)` is the influence line, for one number `x`
        from 0 to `span`. The front axle is at `front`. The list `loads` holds the axle loads,
        and `distances` says how far each axle is *behind* the front one, starting with 0."""

    def draw(self) -> None:
        """Three axles above an influence line. The last one is not yet on the bridge."""
        ax = cl.panels(height=1.9)
        x = np.linspace(0, 12, 60)
        cl.draw.area(ax, x, x * (144 - x * x) / 500, color="influence")
        for index, at in enumerate((6.5, 3.5, -1.5)):
            cl.draw.arrow(ax, (at, 0), (0, -1), f"loads[{index}]", length=24)
        for at, words in ((0, "0"), (12, "span"), (6.5, "front")):
            cl.draw.label(ax, (at, 0), words, "below")
        cl.draw.label(ax, (7, 1.33), "eta(x)", "below", color="influence")
        ax.set(xlim=(-3, 13), ylim=(2, -1.5))
        ax.set_axis_off()

    def trials(self) -> Sequence[tuple[Any, ...]]:
        return [
            (sine, 20, 8, [50], [0]),
            (cubic, 12, 7.5, [30, 80, 60], [0, 3, 4.5]),
            (sine, 20, 2.5, [40, 90], [0, 4]),
            (cubic, 12, 13.5, [30, 80, 60], [0, 3, 4.5]),
            (cubic, 12, 20, [30, 80], [0, 3]),
        ]

    @staticmethod
    def vehicle(behind: int = 1, before: float = 0, beyond: float = 0) -> Callable[..., float]:
        def sag(eta: Line, span: float, front: float, loads: list, distances: list) -> float:
            axles = [(P, front - behind * d) for P, d in zip(loads, distances, strict=True)]
            return sum(P * eta(x) for P, x in axles if -before <= x <= span + beyond)

        return sag

    def answer(self) -> Callable[..., float]:
        return self.vehicle()

    def mistakes(self) -> dict[str, Callable[..., float]]:
        far = math.inf
        return {
            "An axle that is off the bridge does not load it.": self.vehicle(1, far, far),
            "An axle that has left the bridge no longer loads it.": self.vehicle(beyond=far),
            "An axle that has not reached the bridge does not load it.": self.vehicle(before=far),
            "The other axles are behind the front one, at smaller x.": self.vehicle(behind=-1),
        }

    def solution(self) -> str:
        return """Superpose the axles that are on the bridge.

        ```python
        def sag_under_vehicle(eta, span, front, loads, distances):
            positions = [front - distance for distance in distances]
            return sum(P * eta(x) for P, x in zip(loads, positions) if 0 <= x <= span)
        ```"""
