"""One way in which a structure can move without straining."""

from typing import TYPE_CHECKING, Any

from ..core.records import Structure
from ..core.scalars import Array
from ..methods.mechanisms import by_node, describe
from .drawable import Drawable

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Mechanism(Drawable):
    """`motion` maps each node that moves to its displacements, the largest of which is 1."""

    def __init__(self, structure: Structure, motion: Array) -> None:
        self._structure, self._motion = structure, motion
        self.motion = by_node(structure, motion)

    def plot(self, ax: Any = None, *, view: tuple[float, float] | None = None) -> "Figure":
        """Draw the motion over the structure, and return the figure."""
        from ..drawing.sketch import plot_motion

        return plot_motion(self._structure, self._motion, ax, view)

    def __repr__(self) -> str:
        return f"A mechanism. {describe(self._structure, self._motion)}."
