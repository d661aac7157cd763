"""Courbon's method for circular spans: Menabrea in each, and three moments between them."""

import warnings
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ..core.curve import Curve
from ..core.errors import AccuracyWarning
from ..core.fields import Field
from ..core.scalars import Array
from ..core.working import Step, Working
from .arcs import Arcs, Girder, trimmed


class State(NamedTuple):
    """Internal forces in equilibrium, on every span at once."""

    shear: Field
    moment: Field
    torque: Field

    def plus(self, amounts: Array, other: "State") -> "State":
        return State(*(mine + its * amounts for mine, its in zip(self, other, strict=True)))


class Dislocation(NamedTuple):
    """A cut, opened so that the deflected shape is an influence line."""

    s: float
    side: str
    weights: Array  # of the shear, the moment and the torque there, in the quantity sought


def levers(girder: Girder) -> Array:
    """|sin λ|/λ: the arm with which a span's far bearings stop it tipping, over its length."""
    return np.abs(np.sinc(girder.angles / np.pi))


def is_mechanism(girder: Girder) -> bool:
    """Only if all the bearings are on one line, which makes every span a half or a full circle."""
    # Beside an exact half circle, it is the square of an arm that must survive round-off.
    return bool(levers(girder).max() < (1e-7 if _half_circles(girder).any() else 1e-9))


def _half_circles(girder: Girder) -> Array:
    """The spans that would tip over but for their neighbours. Their a, b and c are no use."""
    return levers(girder) < 1e-2 * levers(girder).max()


class GirderSolution:
    def __init__(self, girder: Girder, dislocations: Sequence[Dislocation] = ()) -> None:
        self.girder = girder
        self.arcs = arcs = Arcs(girder, [each.s for each in dislocations])
        self._bending, self._torsion = arcs.flexibility("EI"), arcs.flexibility("GK")
        self._cuts = np.zeros((len(arcs.pieces.start), 3))
        for s, side, weights in dislocations:
            self._cuts[arcs.station(s, side)] += weights

        # A constant torque, with the shear that balances it, is a self-stress of any one span.
        r, zero, ones = girder.radii, arcs.pieces.zero(), np.ones(len(girder.spans))
        self._twisted = State(zero - 1 / r, zero, zero + ones)
        self._unit_twist = self._torsion.integral().end
        by_moment = self._menabrea(State(zero, arcs.cos, -arcs.sin))
        by_shear = self._menabrea(State(zero + ones, arcs.sin * r, -arcs.sin.integral()))
        loaded = self._menabrea(self._loaded(), self._opened(self._twisted))

        # Each span's last two unknowns x are the moment and the shear at its start. Its end
        # moments are E x + e. By virtual work, F x + g = Eᵀ y, with y = (−v′(0), v′(L)).
        units = by_moment, by_shear
        F = np.transpose([[self._work(a, b) for a in units] for b in units])
        g = np.transpose([self._work(a, loaded) + self._opened(a) for a in units])[..., None]
        E = np.transpose([[ones, by_moment.moment.end], [0 * ones, by_shear.moment.end]])
        e = np.transpose([0 * ones, loaded.moment.end])[..., None]
        x, self._y = self._three_moments(F, g, E, e)
        self.state = loaded.plus(x[:, 0, 0], by_moment).plus(x[:, 1, 0], by_shear)

    def _loaded(self) -> State:
        """The forces that the loads would cause if each span were free at its start."""
        arcs = self.arcs
        q = couple = arcs.pieces.zero()  # the couple is q × offset, which adds to the torque
        for load in self.girder.line_loads:
            field = arcs.load(load)
            q, couple = q + field, couple + Field(arcs.pieces, load.offset * field.c)
        self._jumps = np.zeros((2, len(arcs.pieces.start)))
        for s, fz, offset in self.girder.point_loads:
            self._jumps[:, arcs.station(s)] += fz, fz * offset
        ends = np.r_[arcs.pieces.first, arcs.pieces.last]
        within = self._jumps.copy()
        within[:, ends] = 0  # a load over a support goes straight into it
        shear = q.integral(within[0])
        torque, moment = arcs.accumulate(couple, shear, within[1])
        return State(shear, moment, torque)

    def _menabrea(self, state: State, gap: Array | float = 0) -> State:
        """Add the constant torque that makes ∫ T/GK ds vanish on each span."""
        twist = (state.torque * self._torsion).integral().end + gap
        return state.plus(-twist / self._unit_twist, self._twisted)

    def _work(self, a: State, b: State) -> Array:
        density = a.moment * b.moment * self._bending + a.torque * b.torque * self._torsion
        return density.integral().end

    def _opened(self, state: State) -> Array:
        """The work of a state through the dislocations of each span."""
        values = np.column_stack([field.c[:, 0] for field in state])
        return -np.bincount(self.arcs.pieces.owner, (values * self._cuts).sum(axis=1))

    def _three_moments(self, F: Array, g: Array, E: Array, e: Array) -> tuple[Array, Array]:
        """Find the support moments that leave no kink. Return each span's x and y."""
        n, half = len(F), _half_circles(self.girder)
        inverse, Et = np.zeros_like(E), E.swapaxes(1, 2)
        inverse[~half] = np.linalg.inv(E[~half])
        self._abc = inverse.swapaxes(1, 2) @ F @ inverse
        self._free = inverse.swapaxes(1, 2) @ (g - F @ inverse @ e)

        # B takes the unknown support moments to the two ends of each span.
        support = (np.arange(2 * n) + 1) // 2
        B = sparse.csr_array((np.ones(2 * n), (np.arange(2 * n), support % n)))
        B = B if self.girder.closed else B[:, 1:]
        self._D_II, self._D_IF = B.T @ _blocks(self._abc) @ B, B.T @ self._free.ravel()
        matrix, gaps = self._D_II, self._D_IF

        # A half circle enters by its stiffness instead, with its end slopes as two more unknowns.
        held = np.linalg.inv(F[half])
        if half.any():
            border, stiffness = B[np.repeat(half, 2)], E[half] @ held @ Et[half]
            matrix = sparse.block_array([[matrix, border.T], [border, -_blocks(stiffness)]])
            gaps = np.r_[gaps, (E[half] @ held @ g[half] - e[half]).ravel()]
            if (error := 1e-16 / levers(self.girder).max() ** 2) > 1e-6:
                words = f"This girder is nearly a mechanism: expect errors of {error:.0e}."
                warnings.warn(words, AccuracyWarning, stacklevel=4)
        found = spsolve(sparse.csc_array(matrix), -gaps) if len(gaps) else gaps
        self._X = found[: B.shape[1]]

        M = (B @ self._X).reshape(n, 2, 1)
        x, y = inverse @ (M - e), self._abc @ M + self._free
        y[half] = found[B.shape[1] :].reshape(-1, 2, 1)
        x[half] = held @ (Et[half] @ y[half] - g[half])
        return x, y

    @cached_property
    def _movements(self) -> dict[str, Field]:
        """By Bresse's formulas, from the slope at the start of each span."""
        slip, kink, turn = self._cuts.T
        jumps = -turn - 1j * kink
        jumps[self.arcs.pieces.first] -= 1j * self._y[:, 0, 0]
        rates = self.state.torque * self._torsion, self.state.moment * self._bending
        twist, slope = self.arcs.accumulate(*rates, jumps)
        return {"twist": twist, "slope": slope, "deflection": slope.integral(slip)}

    def curve(self, name: str, offset: float = 0) -> Curve:
        """A diagram. With an `offset`, the deflection is that of a line beside the axis."""
        field = getattr(self.state, name) if name in State._fields else self._movements[name]
        if offset:
            field -= self._movements["twist"] * np.full(len(self.girder.spans), offset)
        return Curve.of(trimmed(field), 0, len(self.girder.spans) - 1, "the girder")

    @cached_property
    def reactions(self) -> Array:
        """The force and the couple about the tangent, in a row for each support."""
        first, last = self.arcs.pieces.first, self.arcs.pieces.last
        values = np.array([self.state.shear.c[:, 0], self.state.torque.c[:, 0]])
        jumps = np.zeros((len(first) + 1, 2))
        jumps[:-1] += (values - self._jumps)[:, first].T
        jumps[1:] -= (values + self._jumps)[:, last].T
        if self.girder.closed:
            jumps[0] = jumps[-1] = jumps[0] + jumps[-1]
        return jumps * (1, -1)

    def energy(self) -> dict[str, float]:
        _, M, T = self.state
        terms = {"bending": M * M * self._bending, "torsion": T * T * self._torsion}
        return {name: density.integral().end.sum() / 2 for name, density in terms.items()}

    def working(self) -> Working:
        title = "The three-moment equations of a curved girder"
        moments = Step("X", "X", "Moments over the supports that join two spans", self._X)
        if _half_circles(self.girder).any():
            return Working(
                f"{title} do not hold for a half circle, which has no a, b, c", [moments]
            )
        a, b, _, c = self._abc.reshape(-1, 4).T
        slopes = self._free[..., 0] * (-1, 1)
        steps = [
            Step("a", "a", "Flexibility of each span at its start", a),
            Step("b", "b", "Flexibility from one end to the other", b),
            Step("c", "c", "Flexibility at its end", c),
            Step("slopes", "v'", "End slopes of each loaded span, standing alone", slopes),
            Step("D_II", "D_{II}", "Kinks under unit support moments", self._D_II),
            Step("D_IF", "D_{IF}", "Kinks under the loads", self._D_IF),
            moments,
        ]
        if not self.girder.closed:
            f, g = _focal_ratios(a, b, c), _focal_ratios(c[::-1], b[::-1], a[::-1])[::-1]
            steps += [
                Step("focal_left", "f", "Focal ratio of each span, for loads after it", f),
                Step("focal_right", "g", "Focal ratio of each span, for loads before it", g),
            ]
        return Working(title, steps)


def _focal_ratios(a: Array, b: Array, c: Array) -> Array:
    f = np.zeros(len(a))
    for i in range(1, len(a)):
        f[i] = b[i] / (a[i] + c[i - 1] - b[i - 1] * f[i - 1])
    return f


def _blocks(matrices: Array) -> sparse.bsr_array:
    return sparse.bsr_array((matrices, np.arange(len(matrices)), np.arange(len(matrices) + 1)))
