"""What a graded problem set is written with, and what its handout calls."""

from .practice.problem import among, between, symbol
from .practice.sheet import Part, Question, Sheet

__all__ = ["Part", "Question", "Sheet", "among", "between", "symbol"]
