"""The helper library of the structural analysis course.

SymPy, Matplotlib and ipywidgets are loaded only when something needs them.
"""

import logging
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from .core.errors import AccuracyWarning, MechanismError, ModelError
from .drawing.style import units
from .labs.controls import choice, slider
from .practice.comparison import compare
from .practice.exercise import exercise
from .structures.beam import Beam
from .structures.curved import CurvedGirder
from .structures.frame import Frame, Grillage, SpaceFrame
from .structures.rod import Rod
from .structures.truss import SpaceTruss, Truss

if TYPE_CHECKING:
    from . import draw, fredholm, graded, successive, transfer
    from .drawing.figure import panels
    from .labs.lab import lab

if sys.platform == "emscripten":  # where Matplotlib would announce its font cache at every start
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)

__version__ = "0.1.0"
__all__ = [
    "AccuracyWarning",
    "Beam",
    "CurvedGirder",
    "Frame",
    "Grillage",
    "MechanismError",
    "ModelError",
    "Rod",
    "SpaceFrame",
    "SpaceTruss",
    "Truss",
    "choice",
    "compare",
    "draw",
    "exercise",
    "fredholm",
    "graded",
    "lab",
    "panels",
    "slider",
    "successive",
    "transfer",
    "units",
]

_MODULES = ("draw", "fredholm", "graded", "successive", "transfer")
_ON_DEMAND = {"panels": ".drawing.figure", "lab": ".labs.lab"}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f".{name}", __name__)
    if name in _ON_DEMAND:
        return getattr(import_module(_ON_DEMAND[name], __name__), name)
    raise AttributeError(f"courselib has no {name!r}. It offers {', '.join(__all__)}.")


def __dir__() -> list[str]:
    return __all__
