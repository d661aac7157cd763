"""What the library raises, and the sizes beyond which it refuses to work."""

import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from typing import Any

LIMITS = {
    "members": 500_000,
    "unknown forces for the force method": 4_000,
    "unknown jumps for transfer matrices": 1_000,
    "members in an exact model": 60,
    "symbols in the geometry and stiffness of an indeterminate model": 10,
    "states of self-stress among inextensible members": 500,
    "mechanisms or states of self-stress to list": 500,
    "pieces of a rod": 5_000,
    "spans and loads of a girder": 5_000,
    "pieces to follow one function": 20_000,
    "points on a foundation": 100_000,
    "points of an integral equation": 4_000,
    "steps of an iteration": 100_000,
}


class ModelError(ValueError):
    """A model, or a question put to it, that makes no sense. The message gives the remedy."""


class MissingComponentError(ModelError, AttributeError):
    """A component that does not exist, such as the rotation of a pin."""


class MechanismError(ModelError):
    """The structure can move without straining, so it cannot carry every load.

    `motion` maps each node that moves to its displacements, to an arbitrary scale.
    """

    def __init__(
        self,
        message: str,
        motion: Mapping[str, Mapping[str, float]] | None = None,
        drawing: Callable[[Any], Any] | None = None,
    ) -> None:
        super().__init__(message)
        self.motion = motion or {}
        self._drawing = drawing

    def plot(self, ax: Any = None) -> Any:
        """Draw the motion over the structure, and return the figure."""
        if self._drawing is None:
            raise ModelError("This error carries no structure to draw.")
        return self._drawing(ax)


class AccuracyWarning(UserWarning):
    """A method has lost digits to round-off: trust its result only as far as the message says."""


def warn(message: str) -> None:
    """An `AccuracyWarning` that points at the user's own line."""
    package, level, frame = __name__.split(".")[0], 2, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(f"{package}."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, AccuracyWarning, stacklevel=level)


def check_limit(what: str, count: int, remedy: str) -> None:
    """Refuse at once a job that would take very long."""
    if count > LIMITS[what]:
        raise ModelError(f"Too many {what}: {count:,}, and the limit is {LIMITS[what]:,}. {remedy}")


def unknown(what: str, value: object, known: Iterable[object]) -> ModelError:
    """The error for a name that is not among the known ones."""
    names = [str(name) for name in known]
    if not names:
        return ModelError(f"Unknown {what} {value!r}: there is none yet, so add it first.")
    close = get_close_matches(str(value), names[:1000], n=1)
    guess = f" Did you mean {close[0]!r}?" if close else ""
    listed = ", ".join(map(repr, names[:12])) + (", …" if len(names) > 12 else "")
    return ModelError(f"Unknown {what} {value!r}.{guess} Choose from {listed}.")


def one_of(what: str, value: object, known: Iterable[str]) -> str:
    """`value`, if it is one of the known names."""
    if not isinstance(value, str) or value not in known:
        raise unknown(what, value, known)
    return value
