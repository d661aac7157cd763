"""A curved slab in space, shaded and ruled so that the twist of its sections shows."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb

from ..core.scalars import Array
from .ink import Ink
from .room import PEN_UP
from .style import COLORS

_SECTION = np.array([(-0.5, 0), (0.5, 0), (0.5, -1), (-0.5, -1), (-0.5, 0)])  # across, and up


def draw_slab(
    ax: Axes, camera: Array, axis: Array, left: Array, up: Array, color: str, alpha: float = 1
) -> Array:
    """`left` spans each section and `up` its depth, below the axis. Return the corners' images."""
    corners = axis[:, None] + _SECTION[:, :1] * left[:, None] + _SECTION[:, 1:] * up[:, None]
    a, b = corners[:-1], corners[1:]
    sides = np.stack([a[:, :-1], b[:, :-1], b[:, 1:], a[:, 1:]], axis=2).reshape(-1, 4, 3)
    faces = np.concatenate([sides, [corners[0, :4], corners[-1, 3::-1]]])
    draw_faces(ax, camera, faces, COLORS[color], alpha)
    return corners.reshape(-1, 3) @ camera[:2].T


def draw_faces(
    ax: Axes, camera: Array, faces: Array, color: Any, alpha: float = 1, zorder: float = 2
) -> None:
    """The outside of a solid, from back to front. Each face runs anticlockwise."""
    normals = np.cross(faces[:, 2] - faces[:, 0], faces[:, 3] - faces[:, 1])
    seen = np.flatnonzero(normals @ camera[2] > 0)
    seen = seen[np.argsort(faces[seen].mean(axis=1) @ camera[2])]
    normals = normals[seen] / np.linalg.norm(normals[seen], axis=1, keepdims=True)
    light = 0.52 + 0.34 * normals @ (0.35 * camera[0] + (0, 0, 0.94))
    tints = 1 - (1 - light[:, None]) * (1 - np.array(to_rgb(color)))
    style: dict[str, Any] = {"edgecolors": [(*to_rgb(color), 0.8)], "linewidths": 0.5}
    style["facecolors"] = np.column_stack([tints, np.full(len(seen), alpha)])
    images: Any = faces[seen] @ camera[:2].T
    ax.add_collection(PolyCollection(images, zorder=zorder, **style), autolim=False)


def draw_posts(ax: Axes, camera: Array, feet: Array, posts: Array) -> Array:
    """Posts fixed to the sections, which lean as those twist. Return the images of their tops."""
    feet, tops = feet @ camera[:2].T, (feet + posts) @ camera[:2].T
    line = np.stack([feet, tops, np.tile(PEN_UP, (len(feet), 1))], axis=1).reshape(-1, 2)
    Ink.on(ax).stroke(line, color=COLORS["torque"], width=1.6)
    return tops


def draw_outline(ax: Axes, camera: Array, axis: Array, left: Array) -> None:
    """The edges of a slab before it moved."""
    edges = np.array([axis + left / 2, axis - left / 2]) @ camera[:2].T
    line = np.vstack([edges[0], edges[1, ::-1], edges[0, 0], PEN_UP])
    ax.plot(*line.T, color=COLORS["muted"], linewidth=0.8, linestyle="--", zorder=3)
