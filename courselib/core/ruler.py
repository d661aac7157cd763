"""The marked positions along a beam or a member, kept in order."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cmp_to_key

import numpy as np

from .errors import ModelError
from .scalars import ROUND_OFF, Scalar, has_symbols, number, order, shape_of, text

END_TOLERANCE = 1e-9  # a position this far from an end, relative to the length, is that end


def compare_positions(a: Scalar, b: Scalar) -> int:
    """Like `order`, but it insists on an answer."""
    found = order(a, b)
    if found is None:
        raise ModelError(
            f"SymPy cannot tell whether {text(a)} lies before or after {text(b)}. Declare lengths "
            "as in a, b = sympy.symbols('a b', positive=True), and build the longer ones from the "
            "shorter: a load at a on a beam of length a + b."
        )
    return found


_in_order = cmp_to_key(compare_positions)


class Ruler:
    """Positions from 0 to `length`. Two that differ by round-off are one mark."""

    def __init__(self, length: Scalar, owner: str) -> None:
        self.marks: list[Scalar] = [0.0, length]
        self.owner = owner

    @classmethod
    def of(cls, marks: Sequence[Scalar], owner: str) -> "Ruler":
        """A ruler with these marks, which are in order."""
        ruler = cls(marks[-1], owner)
        ruler.marks = list(marks)
        return ruler

    def index(self, position: Scalar) -> int:
        """Of the first mark that is not before this position."""
        if type(position) is float and type(self.marks[-1]) is float:
            # A mark with symbols could not have been put in order on a length that has none.
            return bisect_left(self.marks, position - ROUND_OFF * abs(position))
        return bisect_left(self.marks, _in_order(position), key=_in_order)

    def place(self, value: object, name: str) -> Scalar:
        """A user's position, checked, and moved onto the mark that it stands for, if any."""
        position, length = number(value, name), self.marks[-1]
        if has_symbols(position) or has_symbols(length):
            is_off = order(position, 0.0) == -1 or order(position, length) == 1
        else:
            for end in (self.marks[0], length):
                if abs(position - end) <= END_TOLERANCE * length:
                    return end
            is_off = not 0 < position < length
        if is_off:
            raise ModelError(
                f"{name} = {text(position)} is off {self.owner}: "
                f"give a position from 0 to {text(length)}."
            )
        mark = self.marks[self.index(position)]
        return mark if compare_positions(mark, position) == 0 else position

    def stretch(self, over: object) -> tuple[Scalar, Scalar]:
        """A user's `over=(from, to)`, checked. None is the whole length."""
        if over is None:
            return self.marks[0], self.marks[-1]
        if not isinstance(over, tuple | list | np.ndarray) or shape_of(over) != (2,):
            raise ModelError(f"over must be a pair of positions, (from, to), not {over!r}.")
        start, end = self.place(over[0], "over[0]"), self.place(over[1], "over[1]")
        if compare_positions(start, end) >= 0:
            raise ModelError(
                f"over = ({text(start)}, {text(end)}) must run from a smaller position "
                "to a larger one."
            )
        return start, end

    def mark(self, *positions: Scalar) -> None:
        """Remember positions that came from `place` or `stretch`."""
        for position in positions:
            index = self.index(position)
            if compare_positions(self.marks[index], position):
                self.marks.insert(index, position)
