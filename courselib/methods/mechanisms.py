"""Motions that strain nothing: the null space of Uᵀ, which depends on geometry alone."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.errors import MechanismError
from ..core.matrices import null_space
from ..core.records import Structure
from ..core.scalars import Array, shadow, tidy
from .assembly import Assembly

Drawing = Callable[[Structure, Array, Any], Any]  # of a structure, its motion, on some axes

COUNTED = 8  # independent motions beyond this many are not counted


def check_stability(assembly: Assembly, drawing: Drawing) -> None:
    """Raise `MechanismError` if the structure can move, or if a couple spins one of its pins."""
    structure, equations = assembly.structure, assembly.equations
    modes = null_space(equations.geometry().T, COUNTED)
    motion = np.zeros(assembly.shape)
    if modes.shape[1]:
        # Of all the motions, the nearest to moving the most mobile freedom alone.
        mobility = (modes**2).sum(axis=1).round(9)
        motion[assembly.free] = modes @ modes[mobility.argmax()]
        motion = (motion[:, None] @ shadow(assembly.node_axes))[:, 0]
        motion /= np.abs(motion).max()
        motion[np.abs(motion) < 1e-7] = 0
        motion /= np.abs(motion[:, ~assembly.turns]).max() or 1
        motion[:, assembly.turns] /= assembly.lever
        count = modes.shape[1]
        ways = f" in {'at least ' * (count >= COUNTED)}{count} independent ways" * (count > 1)
        message = (
            f"This {structure.kind.name} is a mechanism: it can move without straining{ways}. "
            f"{_describe(structure, motion)}. Add a support or a member, or remove a hinge."
        )
    elif (spun := assembly.absent & (tidy(assembly.loads) != 0)).any():
        motion[spun] = 1
        message = (
            f"A couple acts on the hinge at {structure.nodes[np.argwhere(spun)[0, 0]].name}, "
            "which turns freely. Apply it to a member, on one side of the hinge."
        )
    else:
        return
    moving = {
        node.name: dict(zip(structure.kind.freedoms, row.tolist(), strict=True))
        for node, row in zip(structure.nodes, motion, strict=True)
        if row.any()
    }
    raise MechanismError(message, moving, lambda ax: drawing(structure, motion, ax))


def _describe(structure: Structure, motion: Array) -> str:
    shifts, turns = [], []
    for node, row in zip(structure.nodes, motion, strict=True):
        moving = [name for name, value in zip(structure.kind.freedoms, row, strict=True) if value]
        if axes := [name[1] for name in moving if name[0] == "u"]:
            shifts.append(f"at {node.name} it moves along {' and '.join(axes)}")
        elif moving:
            turns.append(f"at {node.name} it turns")
    phrases = shifts + turns
    more = f"; and {len(phrases) - 6} more nodes move" * (len(phrases) > 6)
    return "A" + "; ".join(phrases[:6])[1:] + more
