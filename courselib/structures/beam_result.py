"""A solved beam."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..core.components import Components
from ..core.curve import Curve
from ..core.errors import MissingComponentError, ModelError
from ..core.ruler import Ruler
from ..core.scalars import Scalar, order, text
from .base import Result
from .diagram import Diagram

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def supported(x: Scalar, supports: Sequence[Scalar]) -> Scalar:
    """The one of these positions that x stands for."""
    for position in supports:
        if order(position, x) == 0:
            return position
    listed = ", ".join(map(text, supports[:12])) + ", …" * (len(supports) > 12)
    raise ModelError(f"There is no support at x = {text(x)}. Choose from: {listed or 'none'}.")


class BeamResult(Result):
    """A solved beam. Its diagrams take a position, an array of positions or a symbol."""

    @cached_property
    def moment(self) -> Diagram:
        """The bending moment, positive when sagging."""
        return Diagram(self._curve("moment"), "moment")

    @cached_property
    def shear(self) -> Diagram:
        """The shear force, dM/dx."""
        return Diagram(self._curve("shear"), "shear")

    @cached_property
    def slope(self) -> Diagram:
        """The slope of the deflected axis, dv/dx, shear strain included."""
        return Diagram(self._curve("slope"), "slope")

    @cached_property
    def deflection(self) -> Diagram:
        """The deflection v, positive up."""
        return Diagram(self._curve("deflection"), "deflection")

    @cached_property
    def pressure(self) -> Diagram:
        """The soil's force on the beam per unit length, R = −k v. Where it is negative it pulls."""
        if not self._structure.foundations:
            raise MissingComponentError("This beam has no soil. Add some with foundation(k=…).")
        return Diagram(self._curve("pressure"), "pressure")

    def reaction(self, x: Scalar) -> Components:
        """The force `.fy` and the couple `.mz` that the support at x applies to the beam."""
        x = self._ruler.place(x, "x")
        if x not in self._supports:
            x = supported(x, list(self._supports))
        return self._reaction(self._supports[x])

    def plot(self, ax: Any = None, *, show: str | Sequence[str] | None = None) -> "Figure":
        """Draw the result, and return the figure.

        `show` names one or more of "reactions", "shear", "moment", "slope", "deflection" and, on
        a foundation, "pressure". `ax` is as many axes. The default is all but the slope, or on
        one axes the moment.
        """
        from ..drawing.results import plot_beam

        return plot_beam(self._structure, self._solution.reactions, self._curve, show, ax)

    @cached_property
    def _supports(self) -> dict[Scalar, int]:
        nodes = self._structure.nodes
        return {nodes[each.node].point[0]: each.node for each in self._structure.supports}

    @cached_property
    def _ruler(self) -> Ruler:
        return Ruler.of([node.point[0] for node in self._structure.nodes], "the beam")

    def _curve(self, quantity: str) -> Curve:
        return self._solution.curve(quantity)
