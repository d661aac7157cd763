"""The figures of a solved beam and of a solved frame."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core.curve import Curve
from ..core.errors import ModelError, one_of
from ..core.fields import Field
from ..core.records import Structure
from ..core.scalars import Array, positive
from .bars import draw_bar_forces
from .diagrams import plot_diagram
from .figure import figure_of, given_or_new, panels
from .geometry import Geometry, View
from .members import draw_deformed, draw_on_members
from .sketch import describe, page_for, plot_structure

Show = str | Sequence[str] | None


def choose(
    show: Show, ax: Any, offered: Sequence[str], usual: Sequence[str]
) -> tuple[list[str], list[Axes]]:
    """What to draw, and the axes given for it, if any."""
    several = isinstance(ax, list | tuple | np.ndarray)
    axes = (
        []
        if ax is None
        else [given_or_new(each) for each in (np.array(ax, object).flat if several else [ax])]
    )
    if show is None:
        show = ["moment" if "moment" in usual else "axial"] if len(axes) == 1 else usual
    listed = show if isinstance(show, list | tuple) and show else [show]
    names = [one_of("thing to show", name, offered) for name in listed]
    if axes and len(axes) != len(names):
        raise ModelError(
            f"{len(axes)} axes cannot show {names}. Give one axes for each name in show."
        )
    return names, axes


def plot_beam(
    structure: Structure, reactions: Array, curve: Callable[[str], Curve], show: Show, ax: Any
) -> Figure:
    usual = ("reactions", *["pressure"] * bool(structure.foundations))
    usual += ("shear", "moment", "deflection")
    names, axes = choose(show, ax, (*usual, "slope"), usual)
    if not axes:
        heights = [1.7 if name == "reactions" else 1.25 for name in names]
        alt = f"The {', '.join(names)} of {describe(structure)}."
        axes = list(
            np.ravel(panels(len(names), heights=heights, height=sum(heights) + 0.6, alt=alt))
        )
    for name, each in zip(names, axes, strict=True):
        if name == "reactions":
            plot_structure(structure, each, dimensions=False, reactions=reactions)
        else:
            plot_diagram(curve(name), name, each, bottom=each is axes[-1])
    return figure_of(axes[0])


class Solved(Protocol):
    """What there is to draw of a solved truss, frame or grillage."""

    structure: Structure
    member_stresses: Array

    @property
    def reactions(self) -> Array: ...
    @property
    def displacements(self) -> Array: ...
    @property
    def fields(self) -> dict[str, Field]: ...


def plot_network(solved: Solved, show: Show, ax: Any, magnify: float | None, view: View) -> Figure:
    geometry = Geometry(solved.structure, view)
    fields = {} if geometry.is_truss else solved.fields
    forces = [name for name in fields if name.endswith(("moment", "shear", "axial", "torque"))]
    usual = (
        "reactions",
        "axial" if geometry.is_truss else "moment",
        *["torque"] * ("torque" in forces),
        "deflection",
    )
    names, axes = choose(show, ax, list(dict.fromkeys([*usual, *forces])), usual)
    magnify = None if magnify is None else float(positive(magnify, "magnify"))
    axes = axes or _panels_for(names, geometry)
    for name, each in zip(names, axes, strict=True):
        if name == "reactions":
            plot_structure(solved.structure, each, False, view, solved.reactions)
            each.set_title("Loads and reactions", size=10.5)
        elif name == "deflection":
            draw_deformed(each, geometry, solved.displacements, fields, magnify)
        elif geometry.is_truss:
            draw_bar_forces(each, geometry, solved.member_stresses[:, 0])
        else:
            draw_on_members(each, geometry, fields[name], name)
    diagrams = [each for name, each in zip(names, axes, strict=True) if name != "reactions"]
    for each in diagrams:  # all to one scale
        each.update_datalim(np.vstack([other.dataLim.get_points() for other in diagrams]))
        each.margins(0)
    return figure_of(axes[0])


def _panels_for(names: list[str], geometry: Geometry) -> list[Axes]:
    """Diagrams go in pairs, unless the frame is wide. Reactions need a row to themselves."""
    wide = geometry.extent[0] > 2.2 * geometry.extent[1]
    rows: list[str] = []
    for letter, name in zip("ABCDEFGHIJ", names, strict=False):
        alone = wide or name == "reactions"
        if rows and len(rows[-1]) == 1 and not alone:
            rows[-1] += letter
        else:
            rows.append(letter * (1 + alone))
    full = page_for(geometry)["height"]
    heights = [full * (0.8 if len(set(row)) == 2 else 0.95) for row in rows]
    mosaic = ";".join(row.ljust(2, row[0]) for row in rows)
    alt = f"The {', '.join(names)} of {describe(geometry.structure)}."
    return list(np.ravel(panels(mosaic, heights=heights, height=sum(heights), alt=alt)))
