"""Numbers, expressions and matrices as text and as LaTeX, with no round-off noise."""

import re
from typing import Any

import numpy as np

from .scalars import Array, algebra, is_exact

NOISE = 1e-12  # an entry this small beside the largest is shown as 0


def figures(value: float, digits: int = 5) -> str:
    """A float to this many significant figures, without an exponent while that stays short."""
    # Rounding twice settles a tie, such as 2.125 to three figures, alike on every machine.
    rounded = float(f"{float(f'{value:.11g}') * (1 + 1e-13):.{digits}g}") + 0.0
    if rounded == 0 or 1e-4 <= abs(rounded) < 1e7:
        return np.format_float_positional(rounded, trim="-")
    return re.sub(r"e\+?(-?)0*", r"e\1", np.format_float_scientific(rounded, trim="-"))


def plain(value: Any, digits: int = 5) -> str:
    entries = _entries(value)
    words = [str(v) if is_exact(v) else figures(v, digits) for v in entries.flat]
    return str(np.reshape(words, entries.shape).tolist()).replace("'", "")


def latex(value: Any, digits: int = 5) -> str:
    entries = _entries(value)
    words = [
        algebra().sp.latex(v)
        if is_exact(v)
        else re.sub(r"e(-?\d+)", r" \\times 10^{\1}", figures(v, digits))
        for v in entries.flat
    ]
    if entries.ndim == 0:
        return words[0]
    rows = (" & ".join(row) for row in np.reshape(words, (len(entries), -1)))
    gap = r" \\[6pt] " if any("frac" in word for word in words) else r" \\ "
    return r"\begin{bmatrix}" + gap.join(rows).replace(r"\frac", r"\dfrac") + r"\end{bmatrix}"


def _entries(value: Any) -> Array:
    entries = np.array(value.tolist() if hasattr(value, "tolist") else value)
    if entries.dtype == object:
        return entries
    return np.where(np.abs(entries) > NOISE * np.abs(entries).max(initial=0), entries, 0.0)
