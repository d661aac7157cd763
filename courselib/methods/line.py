"""A beam seen as a line of spans and nodes, and the two methods that walk along it."""

from typing import NamedTuple

import numpy as np

from ..core.scalars import Array, tidy, zeros
from ..core.working import Step, Working
from .actions import BentMembers
from .assembly import Assembly
from .successive import Sweep
from .transfer import MOMENT, ROTATION, Condition, March, node_matrices, span_matrices


class Actions(NamedTuple):
    loads: Array  # (fy, mz) on each node
    held: Array  # how far each rigid support, or the foot of each spring, is moved
    turns: Array  # of both ends of each span, simply supported under its own loads
    shears: Array  # at both ends of that same span


class Line:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly, self.equations = assembly, assembly.equations
        (spans,) = assembly.actions
        assert isinstance(spans, BentMembers)
        self.spans, self.exact = spans, assembly.structure.exact
        ends = assembly.loading.hinges
        self.hinged = np.r_[ends[:, 0], ends[-1, 1]]
        self.hinges = {i + 1 for i, hinged in enumerate(ends[:-1, 1]) if hinged}  # the inner ones
        # A hinge parts the beam from whatever holds or turns its node.
        self.joined = np.column_stack([np.ones_like(self.hinged), ~self.hinged]).astype(int)
        self.stiffness = zeros(assembly.shape, self.exact)
        self.stiffness[assembly.sprung] = assembly.spring_stiffness
        self.springs, self.rigid = self.stiffness * self.joined, assembly.fixed * self.joined > 0

    def own_actions(self) -> Actions:
        """The beam's loads, where they really stand."""
        loads, F = self.assembly.loads.copy(), self.spans.F[:, :, 0]
        loads[:-1, 0] -= F[:, 0]
        loads[1:, 0] -= F[:, 1]
        return Actions(loads, self.assembly.settle, self.spans.D0, F * [-1, 1])

    def actions(self, F: Array, D0: Array) -> Actions:
        """Any nodal loads and initial deformations, in the order of the two equations."""
        assembly, count = self.assembly, self.assembly.active.sum()
        loads, held, turns = 0 * self.stiffness, 0 * self.stiffness, 0 * self.spans.D0
        loads[assembly.free], held[assembly.sprung] = F, -D0[count:]
        turns[assembly.active] = D0[:count]
        return Actions(loads, held, turns, 0 * turns)

    def nodal_loads(self, actions: Actions) -> Array:
        """A spring whose foot is moved is a spring and a load."""
        return actions.loads * self.joined + self.springs * actions.held

    def unknowns(
        self, actions: Actions, moments: Array, displacements: Array
    ) -> tuple[Array, Array]:
        """The stresses and the free displacements, in the order of the two equations."""
        assembly = self.assembly
        alone = assembly.sprung & (self.joined == 0)
        displacements[alone] = actions.held[alone] + actions.loads[alone] / self.stiffness[alone]
        in_springs = (self.stiffness * (actions.held - displacements))[assembly.sprung]
        stresses = np.concatenate([moments[assembly.active], in_springs])
        return tidy(stresses), tidy(displacements[assembly.free])

    def names(self) -> list[str]:
        return [node.name for node in self.assembly.structure.nodes]


class TransferMethod(Line):
    """Multiply the matrices of all nodes and spans, and meet the conditions on the way."""

    def _march(self, actions: Actions) -> tuple[March, Array]:
        """The product, and the place in it of each span."""
        spans = span_matrices(self.spans.L, self.spans.k, actions.turns, actions.shears)
        pieces: list[Array | Condition] = []
        places = []
        for i, node in enumerate(node_matrices(self.springs, self.nodal_loads(actions))):
            pieces.append(node)
            pieces += [Condition(j, actions.held[i, j]) for j in (0, 1) if self.rigid[i, j]]
            pieces += [Condition(MOMENT)] * (i in self.hinges)
            places.append(len(pieces))
            pieces += list(spans[i : i + 1])
        return March(pieces, 5, self.exact), np.array(places)

    def _unknowns(self, march: March) -> Array:
        try:
            return march.unknowns()
        except np.linalg.LinAlgError:  # the beam is stable, so it is round-off: show its effect
            A = np.nan_to_num(march.conditions)
            return np.linalg.lstsq(A[:, :-1], -A[:, -1], rcond=None)[0]

    def solve(self, F: Array, D0: Array) -> tuple[Array, Array]:
        actions = self.actions(F, D0)
        march, places = self._march(actions)
        states = march.states(self._unknowns(march))
        moments = states[places[:-1, None] + [0, 1], MOMENT]
        return self.unknowns(actions, moments, states[places, : ROTATION + 1])

    def working(self, stresses: Array, displacements: Array) -> Working:
        march, places = self._march(self.own_actions())
        unknowns = self._unknowns(march)
        causes = ["v at the left end", "θ at the left end"]
        for i, name in enumerate(self.names()):
            causes += [f"jump of {'VM'[j]} at {name}" for j in np.flatnonzero(self.rigid[i])]
            causes += [f"jump of θ at {name}"] * (i in self.hinges)
        matrices = np.array([each for each in march.pieces if not isinstance(each, Condition)])
        steps = [
            Step("nodes", "", "Nodes", self.names()),
            Step("node_matrices", "Z_n", "Springs and loads of each node", matrices[::2]),
            Step("span_matrices", "Z_s", "Each span, on the state (v, θ, M, V, 1)", matrices[1::2]),
            Step("unknowns", "", "Unknowns", causes),
            Step("A", "A", "What each unknown adds to each condition", march.conditions[:, :-1]),
            Step("b", "b", "What the loads add to each condition", march.conditions[:, -1]),
            Step("X", "X", "Values of the unknowns, from A X + b = 0", unknowns),
            Step("states", "z", "The state just after each node", march.states(unknowns)[places]),
        ]
        return Working("Transfer matrices", steps)


class SuccessiveMethod(Line):
    """Each span is a cantilever, with the force (fy, mz) on its tip."""

    def __init__(self, assembly: Assembly) -> None:
        super().__init__(assembly)
        L = self.spans.L
        self.T = zeros((len(L), 2, 2), self.exact) + np.eye(2, dtype=int)
        self.T[:, 1, 0] = L
        self.to_moments = np.stack([self.T[:, 1], 0 * self.T[:, 1] + [0, 1]], axis=1)
        self.B = tidy(self.to_moments.swapaxes(1, 2) @ self.spans.k @ self.to_moments)
        springs = self.springs[:, None] * np.eye(2, dtype=int)
        self.sweep = Sweep(self.B, self.T, springs, self.rigid, self.hinges)

    def solve(self, F: Array, D0: Array) -> tuple[Array, Array]:
        actions = self.actions(F, D0)
        gaps = (actions.turns[:, None] @ self.to_moments)[:, 0]
        displacements, forces = self.sweep.solve(self.nodal_loads(actions), actions.held, gaps)
        return self.unknowns(actions, (self.to_moments @ forces[..., None])[..., 0], displacements)

    def working(self, stresses: Array, displacements: Array) -> Working:
        S = np.array([link.S for link in self.sweep.links])
        C = np.array([back - back @ B @ S for B, back, _, S in self.sweep.links])
        moved = self.assembly.held.copy()
        moved[self.assembly.free] = displacements
        steps = [
            Step("nodes", "", "Nodes", self.names()),
            Step("T", "T", "Transport of each span", self.T),
            Step("B", "B", "Flexibility of each span, as a cantilever", self.B),
            Step("S", "A^{-1}", "Stiffness of each tip, with all that lies behind it", S),
            Step("C", "C", "Movement of each root for a unit movement of its tip", C),
            Step("displacements", r"\Delta", "Deflection and rotation of each node", moved),
        ]
        return Working("Small matrices in succession", steps)
