"""Transfer matrices to multiply by hand, with numbers or symbols.

A beam's state is (v, θ, M, V, 1), and a deck's along its axis is (u, N, 1). Matrices come as
NumPy arrays, or as SymPy matrices if anything in them is exact.
"""

from .structures.pieces import deck, jump, pad, pier, span, spring, states

__all__ = ["deck", "jump", "pad", "pier", "span", "spring", "states"]
