"""Loads and reactions. An arrow points the way the force acts, and its label gives the size."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from ..core.kinds import FRAME
from ..core.records import LineLoad
from ..core.scalars import Array, Scalar, algebra, shadow, tidy
from . import marks
from .geometry import Geometry
from .ink import Ink
from .room import PEN_UP
from .space import draw_vectors
from .style import COLORS, written
from .supports import DEPTH

AXES = {"ux": np.array([1.0, 0.0]), "uy": np.array([0.0, 1.0])}
BAND = 17  # the height of the heaviest line load, in points
LABELLED = 8  # with more loads than this, a value that repeats is written only once


def worth_a_label(values: Sequence[Any]) -> list[bool]:
    """All of a few loads. Of many, the last with each value, for the first few values."""
    last = list({repr(value): index for index, value in enumerate(values)}.values())[: 2 * LABELLED]
    return [len(values) <= LABELLED or index in last for index in range(len(values))]


def points_per_length(ax: Axes, geometry: Geometry) -> float:
    """Roughly the scale at which the structure will be drawn."""
    return 0.75 * 72 / ax.figure.dpi / float((geometry.extent / ax.bbox.size).max() or 1)


def size_of(value: Scalar, unit: str) -> str:
    return written(value if shadow(value) > 0 else -value, unit)


def draw_forces(
    ax: Axes, at: Array, forces: Mapping[str, Scalar], taken: Array, labelled: bool, length: float
) -> None:
    """Forces and a couple at one point, kept off the directions already `taken`."""
    for name, value in forces.items():
        if (sense := np.sign(shadow(value))) == 0:
            continue
        if name == "rz":
            text = size_of(value, "{force}·{length}") * labelled
            marks.couple(ax, at, sense, text, side=_freest(taken))
            continue
        direction = sense * AXES[name]
        behind, ahead = (taken @ -direction).max(initial=0), (taken @ direction).max(initial=0)
        pull = bool(behind > 0.85 and ahead < behind)
        text = size_of(value, "{force}") * labelled
        long = length if name == "uy" else 34
        shift = 7 * AXES[name][::-1] * (min(behind, ahead) > 0.99 and name == "ux")
        marks.arrow(ax, at, direction, text, length=long, shift=shift, pull=pull)
        taken = np.vstack([taken, direction if pull else -direction])


def _freest(taken: Array) -> str:
    sides = list(marks.SIDES)[:4]
    return min(sides, key=lambda side: (taken @ marks.SIDES[side]).max(initial=0).round(1))


def draw_line_loads(ax: Axes, geometry: Geometry) -> float:
    """Bands of arrows, stacked where they overlap. Return the height of the stack."""
    loads = geometry.structure.line_loads
    fractions = np.linspace(0, 1, 49)
    samples = [_intensities(load, fractions, geometry.structure.exact) for load in loads]
    heaviest = max((np.abs(q).max() for q in samples), default=0)
    drawn: list[tuple[LineLoad, float]] = []
    labels = worth_a_label([load[2:] for load in loads])
    storey = np.median(geometry.lengths) * points_per_length(ax, geometry) if loads else 0
    band = BAND if geometry.is_beam else float(np.clip(0.4 * storey, 7, BAND))
    for load, q, labelled in zip(loads, samples, labels, strict=True):
        if not q.any():
            continue
        base = max((top + 3 for other, top in drawn if _overlap(load, other)), default=2.0)
        height = band * (0.55 + 0.45 * np.abs(q).max() / heaviest)
        _draw_band(ax, geometry, load, q / np.abs(q).max() * height, base, labelled)
        drawn.append((load, base + height))
    return max((top for _, top in drawn), default=0.0)


def _overlap(a: LineLoad, b: LineLoad) -> bool:
    def key(place: tuple[int, Scalar]) -> tuple[int, float]:
        return place[0], shadow(place[1])

    return a.freedom == b.freedom and key(a.start) < key(b.end) and key(b.start) < key(a.end)


def _intensities(load: LineLoad, fractions: Array, exact: bool) -> Array:
    if not callable(load.intensity):
        return np.interp(fractions, (0, 1), [shadow(q) for q in load.intensity])
    start, end = load.start.at, load.end.at
    if exact:
        start, end = algebra().rational(start), algebra().rational(end)
    return np.array([shadow(load.intensity(start + (end - start) * t)) for t in fractions.tolist()])


def _draw_band(
    ax: Axes, geometry: Geometry, load: LineLoad, heights: Array, base: float, labelled: bool
) -> None:
    ink, color, member = Ink.on(ax), COLORS["load"], load.start.member
    start, end, axis = geometry.at(load.start), geometry.at(load.end), geometry.axis(load.freedom)
    points = np.linspace(start, end, len(heights))
    peak = int(np.abs(heights).argmax())
    lengthwise = bool(abs(geometry.along[member] @ axis) > 0.95)
    outward = geometry.left[member] if lengthwise else -axis * np.sign(heights[peak])
    feet = np.tile(outward * (base + 5 * lengthwise), (len(heights), 1))
    tails = feet - np.outer(heights, axis)
    if not lengthwise:
        outline = np.vstack([points, points[::-1]]), np.vstack([tails, feet[::-1]])
        ink.stroke(*outline, width=0, fill=to_rgba(color, 0.1), solid=False)
        ink.stroke(points, tails, color, 1.1)
    wanted = np.hypot(*(end - start)) * points_per_length(ax, geometry) / 16 / (1 + lengthwise)
    count = min((1, 2, 3, 4, 6, 8, 12, 16, 24), key=lambda n: abs(n - wanted))
    chosen = [i for i in range(lengthwise, 49, 48 // count) if abs(heights[i]) > 4.5]
    if chosen:
        heads = [feet[i] + marks.head(np.sign(heights[i]) * axis, 4.5) for i in chosen]
        shafts = [(tails[i], feet[i], PEN_UP) for i in chosen]
        ink.stroke(points[chosen].repeat(3, axis=0), np.vstack(shafts), color, 0.9)
        tips = np.vstack([(*each, PEN_UP) for each in heads])
        ink.stroke(points[chosen].repeat(5, axis=0), tips, color, 0.5, fill=color)
    if not labelled:
        return
    unit = "{force}/{length}"
    if callable(load.intensity):
        labels = {peak: "q(x)" if geometry.is_beam else "q(s)"}
    elif load.intensity[0] == load.intensity[1]:
        labels = {_clear_spot(geometry, points): size_of(load.intensity[0], unit)}
    else:
        labels = {
            i: size_of(q, unit) for i, q in zip((0, 48), load.intensity, strict=True) if q != 0
        }
    for i, words in labels.items():
        ink.label(points[i], words, outward, feet[i] if lengthwise else tails[i], color)


def _clear_spot(geometry: Geometry, points: Array) -> int:
    """The middle of a band, unless a point load stands there."""
    structure = geometry.structure
    others = [geometry.at(load.place) for load in structure.point_loads]
    others += [geometry.points[load.node] for load in structure.node_loads]

    def clearance(i: int) -> float:
        distances = [np.hypot(*(points[i] - other)) for other in others]
        return float(min([*distances, 0.14 * geometry.extent.max()]))

    return max((24, 12, 36, 6, 42), key=clearance)


def draw_reactions(
    ax: Axes, geometry: Geometry, reactions: Array, sides: Mapping[int, Array]
) -> None:
    """Arrows beyond the supports, which stand on these `sides` of their nodes."""
    freedoms = geometry.structure.kind.freedoms
    lever = np.array([geometry.size if name[0] == "r" else 1 for name in freedoms])
    noise = 1e-9 * np.abs(shadow(reactions) / lever).max() * lever
    labelled = len(sides) <= 12
    # Between the close columns of a building there is room for the values, but not for arrows.
    pitch = geometry.extent[0] * points_per_length(ax, geometry) / max(len(sides) - 1, 1)
    crowded = geometry.structure.kind is FRAME and len(sides) > 2 and 0 < pitch < 75
    for node, side in sides.items():
        at, members = geometry.points[node], geometry.leaving(node)
        values = zip(freedoms, tidy(reactions[node]), noise, strict=True)
        real = {name: value for name, value, least in values if abs(shadow(value)) > least}
        if crowded:
            signs = {
                name: "→←↑↓↺↻"[2 * freedoms.index(name) + (shadow(v) < 0)]
                for name, v in real.items()
            }
            words = "\n".join(
                signs[name] + written(abs(v), named=False) for name, v in real.items()
            )
            Ink.on(ax).label(at, words, side, side * 16, COLORS["reaction"], size=8, optional=True)
            continue
        if geometry.is_spatial:
            draw_vectors(ax, at, real, geometry.page, members, labelled, "reaction", DEPTH - 3)
            continue
        for name, value in real.items():
            sense = np.sign(shadow(value))
            if name == "rz":
                text = size_of(value, "{force}·{length}") * labelled
                inward = "right" if at[0] <= geometry.points[:, 0].mean() else "left"
                where = inward if not geometry.is_beam or len(members) == 1 else "above"
                _reaction_couple(ax, at, sense, text, where)
                continue
            outward = -AXES[name]
            if name == "ux" and at[0] > geometry.points[:, 0].mean():
                outward = -outward
            if abs(side @ outward) > 0.9:
                outward = np.sign(side @ outward) * outward
            direction = sense * AXES[name]
            marks.arrow(
                ax,
                at,
                direction,
                size_of(value, "{force}") * labelled,
                color="reaction",
                length=22,
                gap=DEPTH + 1 if side @ outward > 0.5 else 16,
                pull=bool(direction @ outward > 0),
            )


def _reaction_couple(ax: Axes, at: Array, sense: float, text: str, side: str) -> None:
    marks.couple(ax, at, sense, color="reaction", radius=19, side=side)
    corner = np.array([marks.SIDES[side][0], -1 if side != "above" else 1])
    Ink.on(ax).label(at, text, corner, 15 * corner, COLORS["reaction"])
