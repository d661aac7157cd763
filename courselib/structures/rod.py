"""One rod of any shape in space."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ..core.components import Components, Energy
from ..core.errors import MissingComponentError, ModelError, check_limit, one_of
from ..core.kinds import FORCE, FREEDOMS
from ..core.laws import load_law
from ..core.ruler import Ruler
from ..core.scalars import Array, Function, shape_of
from ..core.working import Step, Working
from ..methods.path import Path
from ..methods.rod import DIAGRAMS, RodData, RodSolution, RodStatics
from .diagram import Diagram
from .drawable import Drawable
from .section import along, real, section_law, vector

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ENDS = ("start", "end")
_FIXES = {"fixed": FREEDOMS, "pin": FREEDOMS[:3], "roller": ("uz",)}


class Rod(Drawable):
    """A rod along `path`: a list of points (x, y, z), or a function of a parameter `over=(a, b)`.

    Every other position is the distance s along the rod. The stiffnesses and `up` mean what
    they do for a member of a `SpaceFrame`, and may be functions of s. `section` replaces the
    stiffnesses by any 6×6 flexibility of a unit length, in local axes, forces before couples.

    >>> bracket = Rod([(0, 0, 0), (3, 0, 0), (3, 1, 0)], EI=100, GK=50).support("start", "fixed")
    >>> bracket.point_load(4, fz=-6).solve().reaction("start")
    The reaction at the start: fx = 0, fy = 0, fz = 6, mx = 6, my = -18, mz = 0
    """

    def __init__(
        self,
        path: Sequence[Sequence[float]] | Callable[[float], Sequence[float]],
        over: tuple[float, float] | None = None,
        *,
        EI: float | Function | None = None,
        GK: float | Function | None = None,
        EA: float | Function | None = None,
        GAs: float | Function | None = None,
        EI_lateral: float | Function | None = None,
        GAs_lateral: float | Function | None = None,
        up: Sequence[float] | Function | None = None,
        section: Array | Function | None = None,
    ) -> None:
        axis = _path(path, over)
        stiffness = {
            "EA": EA,
            "GAs_lateral": GAs if GAs_lateral is None else GAs_lateral,
            "GAs": GAs,
            "GK": GK,
            "EI": EI,
            "EI_lateral": EI if EI_lateral is None else EI_lateral,
        }
        k, laws = section_law(stiffness, section)
        towards = along((0, 0, 0) if up is None else up, "up", vector)
        for law in (k, towards):
            law(np.linspace(0, axis.length, 9))
        functions = tuple((law, 0.0, axis.length) for law in laws)
        self._data = RodData(
            axis, towards, k, (0.0, axis.length), functions, {}, (), (), np.zeros(6)
        )

    @property
    def length(self) -> float:
        """The distance along the rod from its start to its end."""
        return self._data.path.length

    def support(
        self,
        end: str,
        kind: str | None = None,
        *,
        fix: Sequence[str] = (),
        settle: Mapping[str, float] | None = None,
    ) -> Self:
        """Hold the "start" or the "end": "fixed", "pin", "roller", or the freedoms in `fix`."""
        index = ENDS.index(one_of("end", end, ENDS))
        if index in self._data.supports:
            raise ModelError(f"The {end} already has a support. Describe it in one call.")
        named = fix if isinstance(fix, list | tuple | set) else [fix]
        held = {one_of("freedom", name, FREEDOMS): 0.0 for name in named}
        held |= dict.fromkeys(
            () if kind is None else _FIXES[one_of("kind of support", kind, _FIXES)], 0.0
        )
        if not held:
            raise ModelError(f'The support at the {end} holds nothing. Give "fixed", "pin" or fix.')
        if not isinstance(settle, Mapping | None):
            raise ModelError(f'settle names its freedom, as in settle={{"uz": {settle!r}}}.')
        for name, value in (settle or {}).items():
            held[one_of("held freedom", name, held)] = real(value, f"settle[{name!r}]")
        return self._change(supports={**self._data.supports, index: held})

    def point_load(self, s: float, **components: float) -> Self:
        """Add global forces or couples, such as `fz` and `mx`, at the distance s."""
        ruler = self._ruler()
        at = ruler.place(real(s, "s"), "s")
        load = np.zeros(6)
        for index, name, value in _components(components, list(FORCE.values())):
            load[index] = real(value, name)
        ruler.mark(at)
        return self._change(
            point_loads=(*self._data.point_loads, (at, load)), stations=tuple(ruler.marks)
        )

    def line_load(self, *, over: Sequence[float] | None = None, **components: Any) -> Self:
        """Add forces `qx`, `qy`, `qz` or couples `mx`, `my`, `mz` per unit length.

        Each is a number, a (start, end) pair or a function.
        """
        ruler, data = self._ruler(), self._data
        start, end = (real(each, "over") for each in ruler.stretch(over))
        loads, functions = list(data.line_loads), list(data.functions)
        for axis, name, value in _components(components, ["qx", "qy", "qz", "mx", "my", "mz"]):
            law = load_law(value, name)
            if callable(law):
                intensity = along(law, name, real)
                intensity(np.linspace(start, end, 9))
                functions.append((law, start, end))
            else:
                intensity = np.polynomial.Polynomial.fit(
                    (start, end), [real(q, name) for q in law], 1
                )
            loads.append((start, end, axis, intensity))
        ruler.mark(start, end)
        return self._change(
            line_loads=tuple(loads), functions=tuple(functions), stations=tuple(ruler.marks)
        )

    def imposed(self, *, strain: float = 0, curvature: float = 0) -> Self:
        """Add a strain, such as α ΔT, or a sagging curvature that needs no force, all along."""
        added = real(strain, "strain"), 0, 0, 0, -real(curvature, "curvature"), 0
        return self._change(imposed=self._data.imposed + added)

    def flexibility(self) -> Array:
        """The 6×6 flexibility of the end, were the start clamped, in global ux, uy, …, rz."""
        return RodStatics(self._data).flexibility

    def solve(self) -> "RodResult":
        """Solve by the force method, with the reaction at the end as the redundants."""
        return RodResult(RodSolution(self._data))

    def plot(self, ax: Any = None, *, view: tuple[float, float] | None = None) -> "Figure":
        """Draw the rod from `view=(azimuth, elevation)`, in radians, and return the figure."""
        from ..drawing.rods import plot_rod

        return plot_rod(self._data, ax, view)

    def _ruler(self) -> Ruler:
        return Ruler.of(self._data.stations, "the rod")

    def _change(self, **changes: Any) -> Self:
        self._data = replace(self._data, **changes)
        return self

    def __repr__(self) -> str:
        return f"<Rod of length {self.length:.6g}>"


def _path(path: Any, over: Any) -> Path:
    if callable(path):
        if shape_of(over) != (2,) or real(over[0], "over") == real(over[1], "over"):
            raise ModelError(f"Give the range of the path's parameter, over=(a, b), not {over!r}.")
        return Path.following(along(path, "path", vector), float(over[0]), float(over[1]))
    if not isinstance(path, list | tuple | np.ndarray) or len(path) < 2 or over is not None:
        raise ModelError("A path is a list of two or more points, or a function with over=(a, b).")
    check_limit("pieces of a rod", len(path), "Give the path as a function.")
    return Path.through(np.array([vector(point, "a point of the path") for point in path]))


def _components(given: Mapping[str, Any], names: list[str]) -> list[tuple[int, str, Any]]:
    if not given:
        raise ModelError(f"This load has no value. Give {' or '.join(names)}.")
    return [(names.index(one_of("component", name, names)), name, v) for name, v in given.items()]


class RodResult(Drawable):
    """A solved rod, with the diagrams of a member in space as functions of s.

    They are `axial`, `shear`, `lateral_shear`, `torque`, `moment` and `lateral_moment`.
    """

    def __init__(self, solution: RodSolution) -> None:
        self._solution = solution

    def __getattr__(self, quantity: str) -> Diagram:
        if quantity.startswith("_"):
            raise AttributeError(quantity)
        if quantity not in DIAGRAMS:
            raise MissingComponentError(f"A rod has no {quantity!r}, but {', '.join(DIAGRAMS)}.")
        return Diagram(self._solution.curve(quantity), quantity, axis="s")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *DIAGRAMS]

    def displacement(self, s: float) -> Components:
        """The global displacements and rotations of the section at the distance s."""
        at = Ruler(self._solution.statics.data.path.length, "the rod").place(real(s, "s"), "s")
        values = zip(FREEDOMS, self._solution.displacement(at), strict=True)
        return Components(f"The displacement at s = {at:.6g}", dict(values))

    def reaction(self, end: str) -> Components:
        """The global forces and couples that the support at the "start" or the "end" applies."""
        supported = [ENDS[index] for index in sorted(self._solution.statics.data.supports)]
        values = self._solution.reactions[ENDS.index(one_of("support", end, supported))]
        return Components(
            f"The reaction at the {end}", dict(zip(FORCE.values(), values, strict=True))
        )

    @property
    def energy(self) -> Energy:
        """The strain energy: `.total`, `.bending`, `.shear`, `.axial` and `.torsion`."""
        return Energy(self._solution.energy())

    @property
    def working(self) -> Working:
        """The steps of the force method, on the cantilever clamped at the start."""
        solution = self._solution
        steps = [
            Step("D_II", "D_{II}", "Flexibility of the end", solution.statics.flexibility),
            Step("D_IF", "D_{IF}", "Movement of the end, were it free", solution.gaps),
            Step("X", "X", "Reaction at the end", solution.X),
        ]
        return Working("The force method on a rod", steps)

    def plot(
        self,
        ax: Any = None,
        *,
        show: str | Sequence[str] | None = None,
        magnify: float | None = None,
        width: float | None = None,
        view: tuple[float, float] | None = None,
    ) -> "Figure":
        """Draw on the rod what `show` names: any of its diagrams, or "deflection".

        Given a `width`, the deformed rod is a slab, on which the twist of the sections shows.
        """
        from ..drawing.rods import plot_solved_rod

        return plot_solved_rod(self._solution, list(DIAGRAMS), show, ax, magnify, width, view)

    def __repr__(self) -> str:
        ends = sorted(self._solution.statics.data.supports)
        return "\n".join(["A solved rod.", *(repr(self.reaction(ENDS[end])) for end in ends)])
