"""A lab with no kernel: its pictures, computed beforehand for a grid of settings."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from ...drawing.png import compact_png
from ...labs.controls import Choice, Control
from ...labs.lab import Lab

BUDGET = 130  # frames for one lab
DPI = 120
Key = tuple[int, ...]  # the index of a stop, for each control


def stops(control: Control, about: int) -> list[Any]:
    """Evenly spread settings, which include both ends and the start."""
    if isinstance(control, Choice):
        return control.samples()
    scale = math.log10 if control.log else float
    low, high, start = map(scale, (control.low, control.high, control.value))
    stride = control.step * math.ceil((high - low) / control.step / (about - 1) - 1e-9)
    counts = range(math.ceil((low - start) / stride), math.floor((high - start) / stride) + 1)
    places = [start + n * stride for n in counts if n]
    inside = [place for place in places if low + stride / 3 < place < high - stride / 3]
    values = [10**place if control.log else round(place, 10) for place in inside]
    values = sorted({control.low, control.value, control.high, *values})
    return [round(value) for value in values] if control.whole else values


def plan(controls: Sequence[Control]) -> tuple[list[list[Any]], list[bool]]:
    """Each control's stops, and whether it combines with the others. The rest move one by one."""
    choices = [isinstance(each, Choice) for each in controls]
    for combining in ([True] * len(controls), choices, [False] * len(controls)):
        for about in (41, 31, 25, 21, 17, 13, 11, 9):
            grid = [stops(each, about) for each in controls]
            sizes = [(len(each), free) for each, free in zip(grid, combining, strict=True)]
            alone = 1 + sum(size - 1 for size, free in sizes if not free)
            if alone * math.prod(size for size, free in sizes if free) <= BUDGET:
                return grid, combining
    return grid, combining


def _keys(grid: list[list[Any]], combining: list[bool], start: Key) -> Iterator[Key]:
    for key in product(*(range(len(each)) for each in grid)):
        moved = (a != b and not free for a, b, free in zip(key, start, combining, strict=True))
        if sum(moved) <= 1:
            yield key


def film(lab: Lab, folder: Path) -> Mapping[str, Any]:
    """Write a PNG for each setting, named by its key, and return what a page needs to know."""
    names, controls = list(lab._controls), list(lab._controls.values())
    grid, combining = plan(controls)
    start = tuple(each.index(control.value) for each, control in zip(grid, controls, strict=True))
    folder.mkdir(parents=True)
    lab._snapshot(lab._start, DPI)  # the first frame lays the figure out
    frames = {}
    for key in _keys(grid, combining, start):
        lab._reset_axes()
        setting = {name: each[i] for name, each, i in zip(names, grid, key, strict=True)}
        pixels, numbers, message = lab._snapshot(setting, DPI)
        name = "-".join(map(str, key))
        (folder / f"{name}.png").write_bytes(compact_png(pixels))
        frames[name] = [list(numbers.items()), message]
        if key == start:
            height, width = (round(size * 100 / DPI) for size in pixels.shape[:2])
    return {
        "alt": lab._alt,
        "width": width,
        "height": height,
        "frames": frames,
        "controls": [
            {
                "label": control.label,
                "choice": isinstance(control, Choice),
                "stops": [control.shown(value) for value in values],
                "start": index,
                "combines": free,
            }
            for control, values, index, free in zip(controls, grid, start, combining, strict=True)
        ],
    }
