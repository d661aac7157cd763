"""A structure as plain records: what a model hands to the methods and to the drawings.

Nodes and members are referred to by their index. Loads are in global components, each named
by the freedom along which it acts.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .kinds import Kind
from .scalars import Function, Scalar


class Node(NamedTuple):
    name: str
    point: tuple[Scalar, ...]


class Member(NamedTuple):
    name: str
    start: int
    end: int
    stations: tuple[Scalar, ...]  # both ends, and every position where a load changes
    stiffness: Mapping[str, Scalar | Function]  # what is left out is infinitely stiff
    hinges: tuple[bool, bool]
    up: tuple[Scalar, ...] | None = None  # towards its local z, in space


class Place(NamedTuple):
    member: int
    at: Scalar  # one of that member's stations


class Support(NamedTuple):
    node: int
    fix: tuple[str, ...]
    springs: Mapping[str, Scalar]
    settle: Mapping[str, Scalar]  # of the node, or of the foot of a spring
    angle: Scalar = 0.0
    normal: tuple[Scalar, ...] | None = None  # its own z, in space
    pinned: bool = False  # on a beam, only the drawing tells a pin from a roller


class NodeLoad(NamedTuple):
    node: int
    components: Mapping[str, Scalar]


class PointLoad(NamedTuple):
    """A force or couple on a member. As a dislocation: a slip or a kink in it."""

    place: Place
    components: Mapping[str, Scalar]


class LineLoad(NamedTuple):
    start: Place
    end: Place  # on a beam, possibly several members further on
    freedom: str
    intensity: tuple[Scalar, Scalar] | Function


class Imposed(NamedTuple):
    member: int
    strain: Scalar
    curvature: Scalar


@dataclass(frozen=True)
class Structure:
    kind: Kind
    exact: bool
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]
    node_loads: tuple[NodeLoad, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    imposed: tuple[Imposed, ...] = ()
    dislocations: tuple[PointLoad, ...] = ()
    foundations: tuple[LineLoad, ...] = ()  # each modulus k is laid out as a line load is
