"""Frandsen's small matrices, of any order, with numbers or symbols.

Forces F and displacements Δ list translations before rotations, in global axes. Matrices come as
NumPy arrays, or as SymPy matrices if anything in them is exact.
"""

from .structures.chain import Chain
from .structures.elements import cantilever, column, hinged_column, transport
from .structures.operations import Element, Joint, join, prolong, prolong_stiffness, series

__all__ = [
    "Chain",
    "Element",
    "Joint",
    "cantilever",
    "column",
    "hinged_column",
    "join",
    "prolong",
    "prolong_stiffness",
    "series",
    "transport",
]
