"""The symbols for supports and hinges. Each is drawn hanging below its node, then turned."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba

from ..core.axes import axes_along, unit
from ..core.records import Support
from ..core.scalars import Array, shadow
from .ink import Ink
from .marks import turned
from .room import PEN_UP
from .style import COLORS, INK, written

DEPTH = 24  # of the deepest symbol, in points
STEEL = "#DDE3E9"
DOWN = np.array([0.0, -1.0])

Part = tuple[Any, str | None]  # vertices, and a fill


def circle(radius: float, centre: Sequence[float] = (0, 0)) -> Array:
    angles = np.linspace(0, 2 * np.pi, 21)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)]) + centre


def ground(y: float, half: float = 12) -> list[Part]:
    hatch = [
        p for x in np.arange(4 - half, half + 1, 4) for p in ((x, y), (x - 4, y - 4.5), PEN_UP)
    ]
    return [([(-half, y), (half, y)], None), (hatch, None)]


def triangle(height: float) -> Part:
    return [(0, 0), (-8, -height), (8, -height), (0, 0)], STEEL


def wheels(y: float) -> list[Part]:
    return [(circle(2.3, (x, y - 2.3)), "white") for x in (-4.5, 4.5)] + ground(y - 4.6)


_ZIGZAG = [
    (0, 0),
    (0, -4),
    *((5 * (-1) ** i, -5.2 - 2.3 * i) for i in range(6)),
    (0, -18),
    (0, -20),
]
_WINDING = np.linspace(0, 3.25 * np.pi, 60)
_SPIRAL = (3 + _WINDING * 0.8)[:, None] * np.column_stack([np.cos(_WINDING), np.sin(_WINDING)])

PIN = [triangle(14), *ground(-14)]
ROLLER = [triangle(11), *wheels(-11)]
WALL = ground(0, 14)
SLIDER: list[Part] = [([(-10, 0), (10, 0), (10, -2), (-10, -2), (-10, 0)], INK), *wheels(-2)]
CLAMP: list[Part] = [([(-6, 5), (6, 5), (6, -10), (-6, -10), (-6, 5)], STEEL), *ground(-10)]
GRIP: list[Part] = [([(-4, 4), (4, 4), (4, -4), (-4, -4), (-4, 4)], INK)]
LINK: list[Part] = [([(0, 0), (0, -15)], None), (circle(2, (0, -15)), "white"), *ground(-17, 6)]
SPRING: list[Part] = [(_ZIGZAG, None), *ground(-20, 10)]
COIL: list[Part] = [(np.vstack([_SPIRAL, (-15, -8), PEN_UP, (-15, -3), (-15, -13)]), None)]


def clear_side(axis: Array, members: Array) -> Array:
    """Along this axis or against it, whichever keeps further from the members."""
    crowding = (members @ axis).max(initial=0), (members @ -axis).max(initial=0)
    return -axis if crowding[0] > max(crowding[1] + 0.2, 0.75) else axis


def draw_support(ink: Ink, at: Array, support: Support, members: Array, beam: bool) -> Array:
    """Draw a support, given the directions of its members. Return the side that it stands on."""
    angle = shadow(support.angle)
    own = np.cos(angle), np.sin(angle)
    axes = {"uy": turned(DOWN, own), "ux": turned((-1, 0), own)}
    sides = {name: clear_side(axis, members) for name, axis in axes.items()}
    held = [name for name in axes if name in support.fix]
    side = sides[held[0]] if held else sides["uy"]
    parts: list[Part] = []
    if "rz" not in support.fix:
        if held:
            parts = PIN if len(held) == 2 or support.pinned else ROLLER
    elif len(held) == 2 or (beam and held):
        away = -members.sum(axis=0)
        if np.hypot(*away) < 0.3:
            parts = CLAMP
        else:
            parts, side = WALL, away / np.hypot(*away)
            if abs(side[1]) > 0.5:  # a foot stands on level ground
                side = np.array([0, np.sign(side[1])])
    else:
        parts = SLIDER if held else GRIP
    _draw(ink, at, parts, side)
    for name in support.springs:
        _draw(ink, at, COIL if name == "rz" else SPRING, sides.get(name, DOWN))
    _label_settlement(ink, at, support, side)
    return side


def draw_support_in_space(
    ink: Ink, at: Array, support: Support, freedoms: Sequence[str], page: Array
) -> Array:
    """The plane symbols where they fit, and a short link along each other held direction."""
    angle = shadow(support.angle)
    axes = axes_along(np.array([[np.cos(angle), np.sin(angle), 0]]))[0]
    if support.normal:
        axes = axes_along(unit(np.array([[shadow(each) for each in support.normal]])))[0, [1, 2, 0]]
    images = {"u" + name: -image for name, image in zip("xyz", axes @ page, strict=True)}
    sides = {
        name: image / np.hypot(*image) for name, image in images.items() if np.hypot(*image) > 0.05
    }
    side, free = sides.get("uz", DOWN), set(freedoms) - set(support.fix)
    if not free and "rx" in freedoms:
        _draw(ink, at, CLAMP, side)
    elif not free & images.keys():
        _draw(ink, at, PIN, side)
    else:
        for name in filter(sides.__contains__, support.fix):
            _draw(ink, at, ROLLER if name == "uz" else LINK, sides[name])
    if free and any(name[0] == "r" for name in support.fix):
        _draw(ink, at, GRIP, side)
    for name in support.springs:
        _draw(ink, at, COIL if name[0] == "r" else SPRING, sides.get(name, DOWN))
    _label_settlement(ink, at, support, side)
    return side


def _label_settlement(ink: Ink, at: Array, support: Support, side: Array) -> None:
    for name, value in support.settle.items():
        symbol, units = ("θ", "rad") if name[0] == "r" else ("Δ", "{small}")
        words = f"{symbol}{name[1]} = {written(value, units)}"
        ink.label(at, words, (1, 0), side * 13 + (12, 0), COLORS["load"], size=9)


def draw_soil(ink: Ink, start: Array, end: Array, span: float) -> None:
    """A row of small springs on the ground, about forty to the `span`."""
    color, count = COLORS["soil"], max(round(40 * (end[0] - start[0]) / span), 1)
    band = [(0, -2), (0, -2), (0, -16), (0, -16)]
    ink.stroke([start, end, end, start], band, width=0, fill=to_rgba(color, 0.14))
    ink.stroke([start, end], (0, -16), color)
    spring = np.vstack([np.multiply(_ZIGZAG, (0.5, 0.7)) - (0, 2), PEN_UP, (0, -16), (-4, -20)])
    spring = np.vstack([spring, PEN_UP])
    feet = np.linspace(start, end, 2 * count + 1)[1::2]
    ink.stroke(feet.repeat(len(spring), axis=0), np.tile(spring, (count, 1)), color, 0.8)


def draw_hinge(ink: Ink, at: Array, offset: Any = (0, 0), radius: float = 3.2) -> None:
    ink.stroke(at, circle(radius, offset), width=0.4 * radius, fill="white")


def _draw(ink: Ink, at: Array, parts: Sequence[Part], side: Array) -> None:
    for vertices, fill in parts:
        hatching = fill is None and np.isnan(vertices[-1][0])
        shape = turned(vertices, (-side[1], side[0]))
        ink.stroke(at, shape, width=0.7 if hatching else 1.2, fill=fill)
