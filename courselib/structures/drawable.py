"""Showing a plot in a notebook."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from ..core.errors import ModelError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Drawable(ABC):
    """Whatever can plot itself shows that plot in a notebook."""

    @abstractmethod
    def plot(self, ax: Any = None) -> "Figure": ...

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..drawing.figure import bundle_of

        try:
            return bundle_of(self.plot)
        except ModelError:  # symbols can leave the shape of a diagram open
            return {"text/plain": repr(self)}
