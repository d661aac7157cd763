"""Marks to add to a figure, in the style of the course's own drawings."""

from .drawing.marks import area, arrow, couple, dimension, label
from .drawing.style import COLORS

__all__ = ["COLORS", "area", "arrow", "couple", "dimension", "label"]
