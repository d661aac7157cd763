"""Problems of lesson 4.1."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import courselib as cl
from courselib.core.typeset import latex as tex
from courselib.practice.problem import Problem, between, symbol


class CarryAState(Problem):
    title = "Carry a state"
    L, q, M, V = between(3, 4, 0.5), between(8, 12, 2), between(60, 80, 10), between(52, 60, 4)
    hints = (
        r"The state at the wall is $(0,\ 0,\ M_0,\ V_0,\ 1)$, and a hogging $M_0$ is negative.",
        r"For instance, $EI\,\theta = M_0L + V_0L^2/2 - qL^3/6$.",
    )

    def statement(self) -> str:
        return f"""At a wall, a beam has a hogging moment of {self.M} kN·m and the shear
        $V$ = +{self.V} kN. It carries {self.q} kN/m downward, and $EI$ = 20 000 kN·m². By hand,
        find the state {self.L:g} m further on: $v$ in mm, $\\theta$ in mrad, $M$ and $V$."""

    def draw(self) -> None:
        """The first stretch of a built-in beam, under a uniform load."""
        beam = cl.Beam(self.L, EI=2e4).support(0, "fixed").line_load(qy=-self.q)
        cl.draw.label(beam.plot().axes[0], (self.L, 0), "…", "right")

    def state(self, M: float, q: float) -> Any:
        L, V = self.L, self.V
        v, theta = M * L**2 / 2 + V * L**3 / 6 - q * L**4 / 24, M * L + V * L**2 / 2 - q * L**3 / 6
        return np.array([v / 20, theta / 20, M + V * L - q * L**2 / 2, V - q * L])

    def answer(self) -> Any:
        return self.state(-self.M, self.q)

    def mistakes(self) -> dict[str, Any]:
        return {
            "A hogging moment is negative.": self.state(self.M, self.q),
            "The load is left out: that is the fifth column.": self.state(-self.M, 0),
            "The load is downward, so its column is negative.": self.state(-self.M, -self.q),
        }

    def solution(self) -> str:
        Z = cl.transfer.span(self.L, 20, qy=-self.q)
        return rf"""With $EI$ = 20 in thousands, $v$ and $\theta$ come out in mm and mrad:

        $${tex(Z, 4)} {tex([0, 0, -self.M, self.V, 1])} = {tex([*self.answer(), 1], 4)}.$$"""


class CoupleColumn(Problem):
    title = "The load column of a couple"
    Gamma, a, d, EI = symbol("Gamma"), symbol("a"), symbol("d"), symbol("EI")
    hints = (
        r"Start from a state of zeros. Just after the couple it is $(0,\ 0,\ -\Gamma,\ 0)$.",
        "Carry that over the distance $d$: it picks out the third column of a bare stretch.",
    )

    def statement(self) -> str:
        return r"""A stretch of constant $EI$ carries one anticlockwise couple $\Gamma$, at the
        distance $d$ before its end. Find the first four entries of its fifth column."""

    def draw(self) -> None:
        """A stretch of beam with one couple."""
        cl.Beam(self.a + self.d, self.EI).point_load(self.a, mz=self.Gamma).plot()

    def answer(self) -> Any:
        return [-self.Gamma * each for each in (self.d**2 / 2 / self.EI, self.d / self.EI, 1, 0)]

    def mistakes(self) -> dict[str, Any]:
        return {
            "An anticlockwise couple lowers the sagging moment.": [-x for x in self.answer()],
            "That is the jump alone. Carry it on to the end.": [0, 0, -self.Gamma, 0],
        }

    def solution(self) -> str:
        return r"""Nothing happens before the couple. After it $M = -\Gamma$ and $V = 0$, and two
        integrations give the column $-\Gamma\,(d^2/2EI,\ d/EI,\ 1,\ 0)$."""


class AimAClampedBeam(Problem):
    title = "Aim at a wall"
    hints = (
        "The unknowns are the entries 2 and 3 of the starting state, counting from 0.",
        r"The conditions are the rows of $v$ and $\theta$. Move their load terms to the right.",
    )

    def statement(self) -> str:
        return """A beam is built in at both ends. `Z` is its whole transfer matrix, as a 5 × 5
        NumPy array, whatever its loads and haunches. Write a function that returns the moment and
        the shear at its left end."""

    def draw(self) -> None:
        """A beam built in at both ends, with several loads."""
        beam = cl.Beam(9, EI=1).support(0, "fixed").support(9, "fixed").point_load(6, fy=-30)
        beam.line_load(qy=(-12, -4), over=(0, 4)).plot(dimensions=False)

    def trials(self) -> Sequence[tuple[Any, ...]]:
        span = cl.transfer.span
        return [(span(6, 2e4, qy=-10),), (span(9, lambda x: 3e4 + 4e3 * x, point_loads={6: -30}),)]

    @staticmethod
    def aim(rows: list[int], sign: int = -1) -> Callable[..., Any]:
        return lambda Z: np.linalg.solve(Z[rows, 2:4], sign * Z[rows, 4])

    def answer(self) -> Callable[..., Any]:
        return self.aim([0, 1])

    def mistakes(self) -> dict[str, Any]:
        return {
            "Those conditions are a pin's. A built-in end has no rotation.": self.aim([0, 2]),
            "The load column changes sign when it crosses the equation.": self.aim([0, 1], 1),
        }

    def solution(self) -> str:
        return """The first two rows must give zero.

        ```python
        def wall_forces(Z):
            return np.linalg.solve(Z[:2, 2:4], -Z[:2, 4])
        ```"""
