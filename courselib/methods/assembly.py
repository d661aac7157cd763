"""From members and supports to the equations of the whole structure, and back."""

import math
from functools import cached_property

import numpy as np

from ..core.axes import axes_along, rotation, unit
from ..core.errors import check_limit
from ..core.matrices import assemble_all
from ..core.records import Structure
from ..core.scalars import Array, algebra, array, shadow, tidy, zeros
from .actions import members_under
from .equations import Equations
from .loading import Loading
from .pins import gauge, spins


class Assembly:
    """Numbers the freedoms and the stresses, and adds up the members.

    Arrays over the nodes have the axes (node, freedom). At an inclined support the equations
    are written in the support's own axes.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, exact = structure, structure.exact
        if exact:
            check_limit("members in an exact model", len(structure.members), "Use plain numbers.")
        self.loading = loading = Loading(structure)
        self.actions = [members_under(action, loading) for action in structure.kind.actions]
        self.shape = (len(structure.nodes), len(loading.freedom))
        self.turns = np.array([name[0] == "r" for name in loading.freedom])
        self._read_supports()

        # Each member's U and F, from its own axes to those of its two nodes.
        self.to_local = loading.rotation[:, None]
        if self._inclined:
            self.to_local = self.to_local @ self.node_axes[loading.ends].swapaxes(2, 3)
        to_nodes = self.to_local.swapaxes(2, 3)
        self.member_U = to_nodes @ np.concatenate([each.U for each in self.actions], axis=3)
        self.loads = zeros(self.shape, exact)
        for node, components in structure.node_loads:
            self.loads[node] += array([components.get(f, 0) for f in loading.freedom], exact)
        self.loads = (self.node_axes @ self.loads[..., None])[..., 0]
        if (member_F := np.sum([each.F for each in self.actions], axis=0)).any():
            np.add.at(self.loads, loading.ends, (to_nodes @ member_F[..., None])[..., 0])

        self.active = np.hstack([each.active for each in self.actions])
        self.stress = np.where(
            self.active, np.cumsum(self.active).reshape(self.active.shape) - 1, -1
        )
        pins = np.ones(len(structure.nodes), dtype=bool)
        pins[loading.ends[~loading.hinges]] = False
        couples = self.member_U[:, :, self.turns] * self.active[:, None, None].astype(int)
        self.spins = spins(couples, loading.ends, pins, (self.fixed | self.sprung)[:, self.turns])
        self.absent = np.zeros(self.shape, dtype=bool)
        self.absent[:, self.turns] = gauge(self.spins)
        self.free = ~self.fixed & ~self.absent
        self.row = np.where(self.free, np.cumsum(self.free).reshape(self.shape) - 1, -1)

    def _read_supports(self) -> None:
        exact, freedom = self.structure.exact, self.loading.freedom
        self.fixed, self.sprung = np.zeros((2, *self.shape), dtype=bool)
        stiffness, settle = np.zeros((2, *self.shape), dtype=object if exact else float)
        axes = array([np.eye(3)], exact).repeat(self.shape[0], axis=0)
        trigonometry = algebra().sp if exact else math
        for support in self.structure.supports:
            node = support.node
            self.fixed[node, [freedom[name] for name in support.fix]] = True
            for name, value in support.springs.items():
                self.sprung[node, freedom[name]], stiffness[node, freedom[name]] = True, value
            for name, value in support.settle.items():
                settle[node, freedom[name]] = value
            if support.angle != 0:
                angle = algebra().angle(support.angle) if exact else support.angle
                cos, sin = trigonometry.cos(angle), trigonometry.sin(angle)
                axes[node, :2, :2] = [[cos, sin], [-sin, cos]]
            if support.normal:  # z is the normal, x is level, and y runs up the slope
                axes[node] = axes_along(unit(array([support.normal], exact)))[0, [1, 2, 0]]
        self.spring_stiffness = array(stiffness[self.sprung], exact)
        self.settle = array(settle, exact)
        self.held = np.where(self.fixed, self.settle, 0 * self.settle)
        self._inclined = any(each.angle != 0 or each.normal for each in self.structure.supports)
        self.node_axes = rotation(axes, self.structure.kind.freedoms)

    @cached_property
    def lever(self) -> float:
        """A length typical of the structure."""
        return float(shadow(self.loading.pieces.length).max())

    @cached_property
    def equations(self) -> Equations:
        ends, exact = self.loading.ends, self.structure.exact
        first_spring = int(self.active.sum())
        springs = first_spring + np.arange(len(self.spring_stiffness))
        shape = (int(self.free.sum()), first_spring + len(springs))
        square = (shape[1], shape[1])

        in_members = self.row[ends][..., None], self.stress[:, None, None], self.member_U
        in_springs = self.row[self.sprung], springs, array([-1] * len(springs), exact)
        U = assemble_all([in_members, in_springs], shape)
        k = [(springs, springs, 1 / self.spring_stiffness)]
        r = [(springs, springs, self.spring_stiffness)]
        for action, stress in zip(self.actions, self.by_action(self.stress), strict=True):
            k.append((stress[:, :, None], stress[:, None], action.k))
            r.append((stress[:, :, None], stress[:, None], action.r))
        D0 = np.hstack([each.D0 for each in self.actions])
        if self.held.any():
            D0 = D0 - (self.member_U * self.held[ends][..., None]).sum(axis=(1, 2))

        levers = np.broadcast_to(np.where(self.turns, self.lever, 1), self.shape)
        # Scale each stress so that its effect on a node is of size 1.
        effects = shadow(self.member_U) / levers[ends][..., None]
        member_levers = 1 / np.sqrt(np.einsum("mefs,mefs->ms", effects, effects) / 2)
        rigid = np.hstack([each.rigid for each in self.actions])[self.active]
        spring_forces = ~np.broadcast_to(self.turns, self.shape)[self.sprung]
        return Equations(
            U=tidy(U) if exact else U,
            k=assemble_all(k, square),
            r=assemble_all(r, square),
            F=tidy(self.loads[self.free]),
            D0=tidy(np.concatenate([D0[self.active], -self.settle[self.sprung]])),
            rigid=np.concatenate([rigid, np.zeros_like(spring_forces)]),
            springs=np.concatenate([np.zeros_like(rigid), spring_forces]),
            stress_levers=np.concatenate([member_levers[self.active], levers[self.sprung]]),
            freedom_levers=levers[self.free],
            stress_names=self._stress_names,
            freedom_names=lambda: self._freedom_names(self.free),
        )

    def by_action(self, stresses: Array) -> list[Array]:
        """Split an array with the axes (member, stress) among the actions."""
        edges = np.cumsum([each.active.shape[1] for each in self.actions])
        return np.split(stresses, edges[:-1], axis=1)

    def undefined(self, node: int) -> Array:
        """A mask of the global rotations that a pin does not have."""
        mask = np.zeros(self.shape[1], dtype=bool)
        axes = shadow(self.node_axes[node][self.turns][:, self.turns])
        mask[self.turns] = (axes.T @ self.spins[node] @ axes).diagonal() > 1e-12
        return mask

    def to_global(self, values: Array) -> Array:
        return (values[:, None] @ self.node_axes)[:, 0]

    def _freedom_names(self, mask: Array) -> list[str]:
        nodes, freedoms = self.structure.nodes, self.structure.kind.freedoms
        return [f"{freedoms[f]} at {nodes[node].name}" for node, f in np.argwhere(mask)]

    def _stress_names(self) -> list[str]:
        nodes, members = self.structure.nodes, self.structure.members
        patterns = [name for action in self.actions for name in action.names]
        return [
            patterns[stress].format(
                member=members[i].name,
                start=nodes[members[i].start].name,
                end=nodes[members[i].end].name,
            )
            for i, stress in np.argwhere(self.active)
        ] + [f"spring on {name}" for name in self._freedom_names(self.sprung)]
