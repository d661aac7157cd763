"""The two null spaces of U, which depend on geometry alone.

A motion with Uᵀ Δ = 0 strains nothing: a mechanism. Stresses with U C = 0 need no load: a
state of self-stress.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.errors import LIMITS, MechanismError, check_limit
from ..core.matrices import Matrix, echelon, null_space
from ..core.records import Structure
from ..core.scalars import Array, shadow
from .assembly import Assembly

Drawing = Callable[[Structure, Array, Any], Any]  # of a structure, its motion, on some axes

COUNTED = 8  # an error does not count independent motions beyond this many
_LISTED = "mechanisms or states of self-stress to list"


def _all_of(matrix: Matrix) -> Array:
    remedy = "Study a part of the structure."
    check_limit(_LISTED, matrix.shape[1] - matrix.shape[0], remedy)
    basis = null_space(matrix, LIMITS[_LISTED] + 1)
    check_limit(_LISTED, basis.shape[1], remedy)
    return basis


def indeterminacy(assembly: Assembly) -> int:
    """The number of stresses, less the rank of U."""
    geometry = assembly.equations.geometry()
    return int(geometry.shape[1] - geometry.shape[0] + _all_of(geometry.T).shape[1])


def motions(assembly: Assembly) -> list[Array]:
    """Independent mechanisms, each with the axes (node, freedom)."""
    return [
        _at_nodes(assembly, mode) for mode in echelon(_all_of(assembly.equations.geometry().T))[0].T
    ]


def self_stresses(assembly: Assembly) -> Array:
    """Independent states as columns. Each has one redundant at 1, and the others at 0."""
    equations = assembly.equations
    basis = _all_of(equations.geometry()) * equations.stress_levers[:, None]
    return echelon(basis, equations.U)[0]


def _at_nodes(assembly: Assembly, mode: Array) -> Array:
    """Global components, with the largest translation equal to 1."""
    motion = np.zeros(assembly.shape)
    motion[assembly.free] = mode
    motion = (motion[:, None] @ shadow(assembly.node_axes))[:, 0]
    motion[np.abs(motion) < 1e-7 * np.abs(motion).max()] = 0
    motion /= np.abs(motion[:, ~assembly.turns]).max() or np.abs(motion).max()
    motion[:, assembly.turns] /= assembly.lever
    return motion


def check_stability(assembly: Assembly, drawing: Drawing, cannot_move: bool = False) -> None:
    """Raise `MechanismError` if the structure can move, or if a couple spins one of its pins."""
    structure = assembly.structure
    modes = (
        np.empty((0, 0)) if cannot_move else null_space(assembly.equations.geometry().T, COUNTED)
    )
    if count := modes.shape[1]:
        # Of all the motions, the nearest to moving the most mobile freedom alone.
        mobility = (modes**2).sum(axis=1).round(9)
        motion = _at_nodes(assembly, modes @ modes[mobility.argmax()])
        ways = f" in {'at least ' * (count >= COUNTED)}{count} independent ways" * (count > 1)
        hinge = ", or remove a hinge" * bool(assembly.turns.any())
        message = (
            f"This {structure.kind.name} is a mechanism: it can move without straining{ways}. "
            f"{describe(structure, motion)}. Add a support or a member{hinge}."
        )
    elif (motion := _spun(assembly)).any():
        message = (
            f"A couple acts on the hinge at {structure.nodes[np.argwhere(motion)[0, 0]].name}, "
            "which turns freely. Apply it to a member, on one side of the hinge."
        )
    else:
        return
    raise MechanismError(
        message, by_node(structure, motion), lambda ax: drawing(structure, motion, ax)
    )


def _spun(assembly: Assembly) -> Array:
    motion = np.zeros(assembly.shape)
    if assembly.spins.any():
        couples = shadow(assembly.loads[:, assembly.turns])
        unresisted = (assembly.spins @ couples[..., None])[..., 0]
        noise = 1e-9 * np.abs(couples).max(axis=1, keepdims=True)
        motion[:, assembly.turns] = np.sign(unresisted) * (np.abs(unresisted) > noise)
    return motion


def by_node(structure: Structure, motion: Array) -> dict[str, dict[str, float]]:
    return {
        node.name: dict(zip(structure.kind.freedoms, row.tolist(), strict=True))
        for node, row in zip(structure.nodes, motion, strict=True)
        if row.any()
    }


def describe(structure: Structure, motion: Array) -> str:
    shifts, turns = [], []
    for name, movements in by_node(structure, motion).items():
        if axes := [
            freedom[1] for freedom, value in movements.items() if value and freedom[0] == "u"
        ]:
            listed = "x, y and z" if len(axes) == 3 else " and ".join(axes)
            shifts.append(f"at {name} it moves along {listed}")
        else:
            turns.append(f"at {name} it turns")
    phrases = shifts + turns
    more = f"; and {len(phrases) - 6} more nodes move" * (len(phrases) > 6)
    return "A" + "; ".join(phrases[:6])[1:] + more
