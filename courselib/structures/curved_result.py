"""A solved curved girder, and the questions that it shares with its model."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.components import Components, Energy
from ..core.errors import MissingComponentError, ModelError
from ..core.ruler import END_TOLERANCE
from ..core.scalars import Array, positive, text
from ..core.working import Working
from ..methods.arcs import Girder
from ..methods.circular import GirderSolution, State
from .diagram import Diagram
from .drawable import Drawable
from .section import real

if TYPE_CHECKING:
    from matplotlib.figure import Figure


DIAGRAMS = (*State._fields, "deflection", "slope", "twist")


class GirderResult(Drawable):
    """A solved girder. `shear`, `moment`, `torque`, `deflection`, `slope` and `twist` take s."""

    def __init__(self, solution: GirderSolution) -> None:
        self._solution = solution

    def __getattr__(self, quantity: str) -> Diagram:
        if quantity.startswith("_"):
            raise AttributeError(quantity)
        if quantity not in DIAGRAMS:
            raise MissingComponentError(f"A girder has no {quantity!r}, but {', '.join(DIAGRAMS)}.")
        return Diagram(self._solution.curve(quantity), quantity, axis="s")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *DIAGRAMS]

    def reaction(self, s: float) -> Components:
        """What the support at s applies: `.fz`, and the couple `.torque` about the tangent."""
        fz, torque = self._solution.reactions[support_index(self._solution.girder, s)]
        return Components(f"The reaction at s = {float(s):.6g}", {"fz": fz, "torque": torque})

    def bearings(self, s: float, spacing: float) -> Components:
        """The upward forces of the `.inner` and the `.outer` bearing. A negative one would lift."""
        reaction = self._solution.reactions[support_index(self._solution.girder, s)]
        inner, outer = bearing_shares(spacing) @ reaction
        return Components(f"The bearings at s = {float(s):.6g}", {"inner": inner, "outer": outer})

    @property
    def energy(self) -> Energy:
        """The strain energy: `.total`, `.bending` and `.torsion`."""
        return Energy(self._solution.energy())

    @property
    def working(self) -> Working:
        """The flexibility coefficients, the three-moment equations and the focal ratios."""
        return self._solution.working()

    def plot(
        self,
        ax: Any = None,
        *,
        show: str | Sequence[str] | None = None,
        spacing: float | None = None,
        magnify: float | None = None,
        view: Any = None,
    ) -> "Figure":
        """Draw on the deck what `show` names: a diagram, or "bearings", given their `spacing`.

        "deflection" is the deformed deck, with the twist of its sections.
        """
        from ..drawing.deck import plot_solved_girder

        sizes = optional_size(spacing, "spacing"), optional_size(magnify, "magnify")
        return plot_solved_girder(
            self._solution, DIAGRAMS, lambda: bearing_shares(spacing), show, ax, *sizes, view
        )

    def __repr__(self) -> str:
        girder = self._solution.girder
        supports = girder.breaks[: -1 if girder.closed else None][:12]
        return "\n".join(["A solved curved girder.", *(repr(self.reaction(s)) for s in supports)])


def size(value: object, name: str) -> float:
    return positive(real(value, name), name)


def optional_size(value: float | None, name: str) -> float | None:
    return None if value is None else size(value, name)


def bearing_shares(spacing: float | None) -> Array:
    """The matrix from a reaction's force and couple to its inner and outer bearing forces."""
    if spacing is None:
        raise ModelError("Bearing forces depend on how far apart the bearings are. Give spacing.")
    return np.array([[0.5, 1], [0.5, -1]]) / (1, size(spacing, "spacing"))


def support_index(girder: Girder, s: float) -> int:
    distances = np.abs(np.subtract(girder.breaks, real(s, "s")))
    if distances.min() > END_TOLERANCE * girder.length:
        raise ModelError(
            f"There is no support at s = {text(s)}. The nearest is at "
            f"{text(girder.breaks[distances.argmin()])}, and girder.supports lists them all."
        )
    return int(distances.argmin())
