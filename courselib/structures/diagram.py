"""A quantity along a beam or a member, as users meet it."""

from typing import TYPE_CHECKING, Any

from ..core.curve import Curve, Extreme
from .drawable import Drawable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Diagram(Drawable):
    """A function of position, exact between the nodes too, that can draw itself."""

    def __init__(
        self, curve: Curve, quantity: str, influence_at: Any = None, axis: str = "x"
    ) -> None:
        self._curve, self._quantity, self._influence_at = curve, quantity, influence_at
        self._axis = axis

    def __call__(self, x: Any, side: str = "right") -> Any:
        """The value at a position, at an array of them, or as an expression in a symbol.

        Where the diagram jumps, `side` picks the value just to the "left" or "right".
        At either end the value is the one just inside.
        """
        return self._curve(x, side)

    def max(self) -> Extreme:
        """The greatest value, as `.x` and `.value`. Of equal ones, the first."""
        return self._curve.extreme(1)

    def min(self) -> Extreme:
        """The least value, as `.x` and `.value`. Of equal ones, the first."""
        return self._curve.extreme(-1)

    def plot(self, ax: "Axes | None" = None) -> "Figure":
        """Draw the diagram with its extreme values, and return the figure."""
        from ..drawing.diagrams import plot_diagram

        return plot_diagram(self._curve, self._quantity, ax, self._influence_at, self._axis)

    def __repr__(self) -> str:
        name = "diagram" if self._influence_at is None else "influence line"
        return f"<{self._quantity} {name}: call it with a position>"
