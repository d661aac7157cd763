"""Problems of lesson 4.6."""

import math

from scipy.optimize import brentq
from sympy import Symbol

import courselib as cl
from courselib.practice.problem import Problem, between


def mast(L: float) -> cl.Frame:
    return cl.Frame().node("A", 0, 0).node("B", 0, L).member("AB", "A", "B", EI=1)


class AmplifiedSway(Problem):
    title = "A loaded mast"
    L, P, H = between(6, 7, 0.5), between(400, 600, 50), between(4, 8)
    hints = (
        r"Find $z = L\sqrt{P/EI}$. It is in radians.",
        r"The sway is $H$ times the first entry of $\mathbf B$.",
    )

    def statement(self) -> str:
        return f"""A built-in column, {self.L:g} m tall, has $EI$ = 20 000 kN·m². It carries
        {self.P} kN, and a sideways force of {self.H} kN. Find the sway of its top, in mm."""

    def draw(self) -> None:
        """A column with a weight and a sideways force at its top."""
        frame = mast(self.L).support("A", "fixed").load("B", fx=self.H, fy=-self.P)
        frame.plot(cl.panels(height=2.6))

    def z(self) -> float:
        return self.L * math.sqrt(self.P / 2e4)

    def answer(self) -> float:
        return self.H * self.L**3 / 20 * (math.tan(self.z()) - self.z()) / self.z() ** 3

    def mistakes(self) -> dict[str, float]:
        plain, z = self.H * self.L**3 / 60, self.z()
        return {
            "That is the sway with no thrust.": plain,
            "That is for a pull. The column is compressed.": 3 * plain * (z - math.tanh(z)) / z**3,
        }

    def solution(self) -> str:
        return rf"""$z$ = {self.z():.4f}, so the sway is $HL^3(\tan z - z)/(EIz^3)$ =
        {self.answer():.1f} mm. With no thrust it would be {self.H * self.L**3 / 60:.1f} mm."""


class LeaningColumns(Problem):
    title = "One column holds the shed"
    L, n, EI = between(4, 6), between(2, 4), between(20000, 40000, 5000)
    hints = (
        "Each hinged column has the sideways stiffness $-P/L$.",
        "The built-in column carries no weight, so its stiffness is $3EI/L^3$. Add them all.",
    )

    def statement(self) -> str:
        return f"""A shed is {self.L} m high. Its roof rests on {self.n} stout columns, hinged at
        both ends, each of which carries a weight $P$. A tie links them to one built-in column,
        with $EI$ = {self.EI} kN·m², that carries no weight. At what $P$, in kN, does the shed
        fall over?"""

    def draw(self) -> None:
        """A built-in column, tied to a row of hinged ones."""
        shed, names = mast(self.L).support("A", "fixed"), "BDFHJ"
        for i in range(1, self.n + 1):
            foot, top = "ACEGI"[i], names[i]
            shed.node(foot, 5 * i, 0).node(top, 5 * i, self.L).support(foot, "pin")
            shed.member(foot, foot, top, EI=1, hinges=["end"])
            shed.member(top, names[i - 1], top, EI=1, hinges=["start", "end"])
            shed.load(top, fy=-Symbol("P", positive=True))
        shed.plot(cl.panels(height=2.4), dimensions=False)

    def answer(self) -> float:
        return 3 * self.EI / self.L**2 / self.n

    def mistakes(self) -> dict[str, float]:
        euler = math.pi**2 * self.EI / 4 / self.L**2
        return {
            "That is the weight on all the columns together.": self.n * self.answer(),
            "Euler's load is for a column that carries the weight itself.": euler / self.n,
        }

    def solution(self) -> str:
        return f"""The shed's stiffness is $3EI/L^3 - {self.n}P/L$. It is zero at
        $P$ = {self.answer():.0f} kN, however strong the hinged columns are."""


class ColumnOnSoftGround(Problem):
    title = "A mast on soft ground"
    L, k = between(8, 12), between(8000, 16000, 2000)
    hints = (
        r"The root's rotation is resisted by the ground and by the element's $\mathbf K_0$. The "
        "mast buckles when their sum is zero.",
        r"Solve $z\tan z = k_rL/EI$ for the root below $\pi/2$, with `brentq`.",
    )

    def statement(self) -> str:
        return f"""A mast is {self.L} m tall, with $EI$ = 50 000 kN·m². Its foot cannot shift, but
        turns against a spring of {self.k} kN·m/rad. What weight at its top makes it buckle, in
        kN?"""

    def draw(self) -> None:
        """A mast on a rotational spring."""
        frame = mast(self.L).support("A", "pin", springs={"rz": self.k})
        frame.load("B", fy=-Symbol("P", positive=True)).plot(cl.panels(height=2.6))

    def z(self) -> float:
        return float(brentq(lambda z: z * math.tan(z) - self.k * self.L / 5e4, 0, 1.57))

    def answer(self) -> float:
        return 5e4 * (self.z() / self.L) ** 2

    def mistakes(self) -> dict[str, float]:
        return {
            "That is for rigid ground.": math.pi**2 * 5e4 / 4 / self.L**2,
            "That is for a rigid mast.": self.k / self.L,
        }

    def solution(self) -> str:
        return rf"""$k_r - (EI/L)\,z\tan z = 0$ gives $z$ = {self.z():.4f}, and
        $P = EI\,z^2/L^2$ = {self.answer():.0f} kN. That is below the load of a rigid mast on this
        spring, and below that of this mast on rigid ground."""
