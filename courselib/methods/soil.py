"""A foundation under a beam, as one more set of natural stresses.

The soil's reaction R is known by its values at the Gauss points of each piece, and is a
polynomial between them. The force X = w R at a point of weight w is a stress like the force in
a spring: it has a column in U and a flexibility h/w, to which the bending of its member adds.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy import sparse

from ..core.errors import check_limit
from ..core.fields import Field, Pieces
from ..core.matrices import Matrix, assemble
from ..core.records import Structure, Support
from ..core.ruler import END_TOLERANCE
from ..core.scalars import Array
from .actions import BentMembers
from .assembly import Assembly
from .equations import Equations
from .loading import Loading

POINTS = 10  # on a piece
REACH = 2.0  # the longest piece, in decay lengths: R is then followed to about 1e-10
CROWD = 20  # about as many pieces as one member should hold, since its matrices are dense

_ROOTS, _WEIGHTS = legendre.leggauss(POINTS)
_TAU = (_ROOTS + 1) / 2
_SHAPES = np.linalg.inv(legendre.legvander(_ROOTS, POINTS - 1))
# Entry (i, j) is the share of the force at point j that lies to the left of point i.
_SHARES = legendre.legval(_ROOTS, legendre.legint(_SHAPES, lbnd=-1)).T / _WEIGHTS


def sample(field: Field) -> Array:
    """Values with the axes (piece, point)."""
    return polynomial.polyval(_TAU, field.c.T)


def _modulus(structure: Structure, starts: Array, widths: Array) -> Array:
    """The sum of all the foundations' k, with the axes (piece, point)."""
    x = starts[:, None] + widths[:, None] * _TAU
    k = np.zeros_like(x)
    for start, end, _, law in structure.foundations:
        on = (x > start.at) & (x < end.at) & (widths > 0)[:, None]
        k[on] += [law(at) for at in x[on].tolist()] if callable(law) else law[0]
    return np.where(k > 1e-30 * k.max(), k, 0)


def mesh(structure: Structure) -> tuple[list[float], list[float]]:
    """The stations that follow each varying k, and the nodes that keep members short."""
    loading = Loading(replace(structure, line_loads=structure.foundations))
    pieces = loading.pieces
    k = _modulus(structure, pieces.start, pieces.width)
    bending, shear = (k * np.abs(sample(loading.flexibility(name))) for name in ("EI", "GAs"))
    decay = np.maximum(bending**0.25, shear**0.5).max(axis=1) * pieces.width / REACH
    remedy = "Check the units of k and EI, or model the part of the beam near the loads."
    check_limit("points on a foundation", int(POINTS * decay.sum()), remedy)
    nodes = []
    for first, last in zip(pieces.first, pieces.last, strict=True):
        needed, held = decay[first:last], (pieces.width * k.any(axis=1))[first:last]
        if held.any():
            needed = needed + held / held.sum() * (np.count_nonzero(held) // CROWD)
            total = np.concatenate([[0], needed.cumsum()])
            levels = np.linspace(0, total[-1], int(total[-1]) + 2)[1:-1]
            nodes += np.interp(levels, total, pieces.start[first : last + 1]).tolist()
    return pieces.start.tolist(), nodes


def propped(structure: Structure) -> Structure:
    """The beam with the same mechanisms and no soil: a member on soil is held at both ends."""
    supports = {support.node: support for support in structure.supports}
    for member in structure.members:
        stations = np.array(member.stations)
        widths = np.diff(stations)
        contact = widths @ _modulus(structure, stations[:-1], widths).any(axis=1)
        if contact > END_TOLERANCE * structure.members[-1].stations[-1]:  # not a mere sliver
            for node in (member.start, member.end):
                support = supports.get(node, Support(node, (), {}, {}))
                if "uy" not in support.fix:
                    supports[node] = support._replace(springs={**support.springs, "uy": 1.0})
    return replace(structure, supports=tuple(supports.values()), foundations=())


class Soil:
    """The points where the soil acts: their positions `x`, `weights` and flexibilities `h`.

    `equations` are the beam's own, with the soil's forces as further stresses. `local` is the
    part of their flexibility that the members add, each bending as a simple span.
    """

    def __init__(self, assembly: Assembly) -> None:
        (bent,) = assembly.actions
        assert isinstance(bent, BentMembers)
        self._assembly, self._bent = assembly, bent
        self._pieces = pieces = assembly.loading.pieces
        self._k = _modulus(assembly.structure, pieces.start, pieces.width)
        self._on = on = self._k > 0
        self.x = (pieces.start[:, None] + pieces.width[:, None] * _TAU)[on]
        self.weights = (pieces.width[:, None] * _WEIGHTS / 2)[on]
        self.h = 1 / self._k[on]
        self._member = pieces.owner[np.nonzero(on)[0]]
        self.equations = self._added_to(assembly.equations)

    def _added_to(self, bare: Equations) -> Equations:
        assembly, bent, on = self._assembly, self._bent, self._on
        ends, count = assembly.loading.ends, len(self.x)
        stress = len(bare.D0) + np.arange(count)
        size, compliance = len(bare.D0) + count, self.h / self.weights

        flexibilities, stiffnesses = [], []
        bending, shearing = sample(bent.bending), sample(bent.shearing)
        for member in np.unique(self._member):
            own = slice(*np.searchsorted(self._member, [member, member + 1]))
            index = np.concatenate([assembly.stress[member], stress[own]])
            k = _member_flexibility(self._pieces, member, on, bending, shearing)
            kept, r = np.ix_(index >= 0, index >= 0), np.zeros_like(k)
            r[kept] = np.linalg.inv((k + np.diag([0, 0, *compliance[own]]))[kept])
            k[:2, :2] = 0  # the end moments' own terms are in the beam's equations already
            r[:2, :2] -= bent.r[member]
            flexibilities.append((index[:, None], index, k))
            stiffnesses.append((index[:, None], index, r))
        self.local = _grown(bare.k, flexibilities, (size, size))

        xi = sample(bent.xi)[on]
        rows, shares = assembly.row[ends[self._member], 0], np.column_stack([1 - xi, xi])
        sag = bent.state(np.zeros((len(ends), 2)), assembly.held[ends]).fields["deflection"]
        return replace(
            bare,
            U=_grown(bare.U, [(rows, stress[:, None], -shares)], (len(bare.F), size)),
            k=self.local + assemble(stress, stress, compliance, (size, size)),
            r=_grown(bare.r, stiffnesses, (size, size)),
            D0=np.concatenate([bare.D0, sample(sag)[on]]),
            rigid=np.concatenate([bare.rigid, np.zeros(count, bool)]),
            springs=np.concatenate([bare.springs, np.ones(count, bool)]),
            stress_levers=np.concatenate([bare.stress_levers, np.ones(count)]),
            stress_names=lambda: bare.stress_names() + [f"soil at x = {x:.6g}" for x in self.x],
        )

    def press(self, forces: Array) -> None:
        """Add the soil's reaction, now that it is known, to the loads on the members."""
        bent, R = self._bent, np.zeros(self._on.shape)
        R[self._on] = forces / self.weights
        V = self._through(R).integral()
        M = V.integral()
        V0 = V - M.end / bent.L
        bent.V0, bent.M0 = bent.V0 + V0, bent.M0 + (M - bent.xi * M.end)
        shares = np.column_stack([M.end / bent.L, V0.end])
        np.add.at(self._assembly.loads[:, 0], self._assembly.loading.ends, shares)

    def pressure(self, deflection: Field) -> Field:
        return -self._through(self._k) * deflection

    def _through(self, values: Array) -> Field:
        """The polynomials through values at the points."""
        mean = values.mean(axis=1, keepdims=True)  # taken out, so that a constant stays one
        c = np.linalg.solve(polynomial.polyvander(_TAU, POINTS - 1), (values - mean).T).T
        c[:, :1] += mean
        return Field(self._pieces, c)


def _member_flexibility(
    pieces: Pieces, member: int, on: Array, bending: Array, shearing: Array
) -> Array:
    """Unit-load integrals on a simple span, for its end moments and then for the soil's forces."""
    own, L = slice(pieces.first[member], pieces.last[member]), pieces.length[member]
    start, width, loaded = pieces.start[own, None], pieces.width[own, None], on[own].ravel()
    check_limit("points of an integral equation", loaded.size, "Give smoother functions.")
    x, w = (start - start[0] + width * _TAU).ravel(), (width * _WEIGHTS / 2).ravel()
    left = np.kron(np.tri(len(start), k=-1), np.ones_like(_SHARES))
    left = (left + np.kron(np.eye(len(start)), _SHARES))[:, loaded]
    reaction = x[loaded] / L - 1
    m = np.column_stack([1 - x / L, x / L, left * (x[:, None] - x[loaded]) + np.outer(x, reaction)])
    v = np.column_stack([np.full((len(x), 2), [-1 / L, 1 / L]), left + reaction])
    return m.T * (w * bending[own].ravel()) @ m + v.T * (w * shearing[own].ravel()) @ v


def _grown(matrix: Matrix, blocks: list[Any], shape: tuple[int, int]) -> Matrix:
    """A matrix in the corner of a larger one, plus blocks of (rows, columns, values)."""
    old = sparse.coo_array(matrix)
    parts = [np.broadcast_arrays(*each) for each in [(old.row, old.col, old.data), *blocks]]
    rows, columns, values = (np.concatenate([p[i].ravel() for p in parts]) for i in range(3))
    return assemble(rows, columns, values, shape)
