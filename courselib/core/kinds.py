"""A kind of structure is a choice of freedoms at the nodes and of actions in the members."""

from typing import NamedTuple

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")
FORCE = dict(zip(FREEDOMS, ("fx", "fy", "fz", "mx", "my", "mz"), strict=True))


class Stretching(NamedTuple):
    """One force along the member. With `rx` and `GK` it is a torque."""

    name: str = "axial"
    symbol: str = "N"
    freedom: str = "ux"
    stiffness: str = "EA"
    energy: str = "axial"


class Bending(NamedTuple):
    """Two end moments in one plane. `sense` is the sign of `rotation` on a rising slope."""

    freedom: str = "uy"
    rotation: str = "rz"
    sense: int = 1
    lateral: bool = False  # the second plane of a member in space


class Kind(NamedTuple):
    name: str
    freedoms: tuple[str, ...]
    actions: tuple[Stretching | Bending, ...]

    @property
    def forces(self) -> tuple[str, ...]:
        return tuple(FORCE[freedom] for freedom in self.freedoms)

    @property
    def translations(self) -> tuple[str, ...]:
        return tuple(freedom for freedom in self.freedoms if freedom[0] == "u")


TORSION = Stretching("torque", "T", "rx", "GK", "torsion")
UPRIGHT = Bending("uz", "ry", sense=-1)

BEAM = Kind("beam", ("uy", "rz"), (Bending(),))
FRAME = Kind("plane frame", ("ux", "uy", "rz"), (Stretching(), Bending()))
TRUSS = Kind("plane truss", ("ux", "uy"), (Stretching(),))
SPACE_TRUSS = Kind("space truss", ("ux", "uy", "uz"), (Stretching(),))
GRILLAGE = Kind("grillage", ("uz", "rx", "ry"), (TORSION, UPRIGHT))
SPACE_FRAME = Kind("space frame", FREEDOMS, (Stretching(), TORSION, UPRIGHT, Bending(lateral=True)))
