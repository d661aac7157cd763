"""The lessons' own check: results from different routes, side by side."""

import html
from typing import Any

import numpy as np

from ..core.errors import ModelError
from ..core.scalars import Array, is_exact
from ..core.typeset import latex, plain
from ..core.working import SHOWN
from ..output import show
from .values import as_array, differing, same_layout

WIDEST = 58  # digits; wider results go one under the other


def compare(
    *results: Any, unit: str = "", rtol: float = 1e-8, atol: float = 0, **named: Any
) -> None:
    """Show two or more results side by side, and raise `AssertionError` if they differ.

    Results are numbers, arrays or SymPy expressions, and their keywords become their names.
    Each is held against the last, within `rtol` of its size plus `atol`.

    >>> compare(by_hand=3 * 10 * 8 / 8, by_computer=30.0, unit="kN")
    by hand: 30 kN
    by computer: 30 kN
    They agree.
    """
    given = {f"result {n}": value for n, value in enumerate(results, 1)}
    given |= {name.replace("_", " "): value for name, value in named.items()}
    if len(given) < 2:
        raise ModelError("compare needs two or more results, as in compare(mine=1.0, book=1.0).")
    try:
        values = {name: as_array(value) for name, value in given.items()}
    except TypeError as error:
        raise ModelError(f"compare takes numbers, arrays and expressions: {error}.") from None

    *others, (last, reference) = values.items()
    for name, value in others:
        aligned = same_layout(value, reference)
        if aligned is None:
            raise AssertionError(
                f"{name} has the shape {value.shape}, but {last} {reference.shape}."
            )
        wrong = differing(aligned, reference, rtol, atol)
        if wrong.any():
            index = tuple(np.argwhere(wrong)[0].tolist())
            where = f" at the entry {list(index)}" if index else ""
            raise AssertionError(
                f"The results differ{where}: {name} gives {plain(aligned[index], 11)}, "
                f"but {last} gives {plain(reference[index], 11)}."
            )

    lines, cells = [], []
    for name, value in values.items():
        if value.dtype != object:
            value = np.where(np.abs(value) <= min(atol, 1e-9), 0.0, value)
        if max(value.shape, default=0) > SHOWN:
            words = cell = f"{' × '.join(map(str, value.shape))} values"
        else:
            words = f"{plain(value)} {unit}".strip()
            row = value[None] if value.ndim == 1 else value
            cell = rf"$\displaystyle {latex(row)}$ {_inert(unit)}"
        lines.append(f"{name}: {words}")
        cells.append(cell)
    verdict = "They agree" + (f" within {plain(100 * rtol)} %." if rtol >= 1e-4 else ".")
    names = list(map(_inert, values))
    table = [[*names, ""], [":-:"] * (len(cells) + 1), [*cells, f"✓ {verdict}"]]
    if sum(map(_width, values.values())) > WIDEST:
        table = [["", f"✓ {verdict}"], ["-:", ":-"], *map(list, zip(names, cells, strict=True))]
    markdown = "\n".join(
        "| " + " | ".join(cell.replace("|", r"\vert ") for cell in row) + " |" for row in table
    )
    show("\n".join([*lines, verdict]), {"text/markdown": markdown})


def _width(value: Array) -> float:
    """Roughly, in digits. A formula is narrower in type than as text."""
    if max(value.shape, default=0) > SHOWN:
        return 10
    widths = [len(plain(entry)) * (0.5 if is_exact(entry) else 1) + 2 for entry in value.flat]
    return float(np.atleast_2d(np.reshape(widths, value.shape)).max(axis=0, initial=0).sum())


def _inert(words: str) -> str:
    """Users' words, which must not be read as Markdown or HTML."""
    return "".join(f"&#{ord(c)};" if c in "|*_`[]$\\\n" else html.escape(c) for c in words)
