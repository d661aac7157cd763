"""Structures with a continuum of redundants, and their equation h R + K R = F."""

from .methods.integral import grid, solve
from .structures.joined import cable, join

__all__ = ["cable", "grid", "join", "solve"]
