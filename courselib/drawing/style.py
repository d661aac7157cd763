"""One colour, one symbol and one unit for each quantity."""

from types import MappingProxyType
from typing import NamedTuple

from ..core.errors import ModelError
from ..core.scalars import Scalar, algebra, has_symbols
from ..core.typeset import figures

# After the palettes of Okabe and Ito and of Paul Tol, which colour-blind readers tell apart.
COLORS = MappingProxyType(
    {
        "structure": "#1F2933",
        "muted": "#66727F",
        "load": "#C4400A",
        "reaction": "#00805C",
        "moment": "#0072B2",
        "shear": "#B87700",
        "axial": "#AA4499",
        "torque": "#6B7A00",
        "tension": "#1560BD",
        "compression": "#CC6B00",
        "deflection": "#4B35A8",
        "influence": "#127C87",
        "energy": "#882255",
        "soil": "#8C6D46",
    }
)
INK = COLORS["structure"]
CYCLE = [COLORS[name] for name in ("moment", "load", "reaction", "axial", "shear", "muted")]
FONT_SIZE = 10.0
WIDTH = 7.0  # of a figure, in inches


class Quantity(NamedTuple):
    title: str
    symbol: str
    unit: str  # a pattern in force and length
    color: str
    sign: str


QUANTITIES = {
    "moment": Quantity("Moment", "M", "{force}·{length}", "moment", "on the tension side"),
    "shear": Quantity("Shear", "V", "{force}", "shear", ""),
    "axial": Quantity("Axial force", "N", "{force}", "axial", "tension positive"),
    "slope": Quantity("Slope", "v′", "rad", "deflection", ""),
    "deflection": Quantity("Deflection", "v", "{small}", "deflection", ""),
    "reaction": Quantity("Reaction", "R", "{force}", "reaction", ""),
    "inner": Quantity("Inner bearing", "R", "{force}", "reaction", ""),
    "outer": Quantity("Outer bearing", "R", "{force}", "reaction", ""),
    "pressure": Quantity("Soil pressure", "R", "{force}/{length}", "reaction", ""),
    "link": Quantity("Link force", "R", "{force}/{length}", "reaction", ""),
    "twist": Quantity("Twist", "φ", "rad", "deflection", ""),
    "torque": Quantity("Torque", "T", "{force}·{length}", "torque", ""),
}
QUANTITIES |= {
    f"lateral_{name}": QUANTITIES[name]._replace(title=f"Lateral {name}", symbol="")
    for name in ("moment", "shear", "slope", "deflection")
}
_units = {"force": "kN", "length": "m"}


def units(force: str = "kN", length: str = "m") -> None:
    """Name the units that figures print. Nothing is converted: models use any consistent set.

    With lengths in "m", figures label displacements in mm.
    """
    for name, value in (("force", force), ("length", length)):
        if not isinstance(value, str):
            raise ModelError(f'The unit of {name} is a word such as "kN" or "m", not {value!r}.')
    _units.update(force=force, length=length)


def unit(pattern: str) -> tuple[str, float]:
    """The unit's name, and the factor from the model's numbers to the printed ones."""
    metres = _units["length"] == "m"
    name = pattern.format(small="mm" if metres else _units["length"], **_units)
    return name, 1000.0 if metres and "{small}" in pattern else 1.0


def written(value: Scalar, pattern: str = "", named: bool = True, digits: int = 3) -> str:
    """A value as a label: a formula, or a number with its unit if `named`."""
    if has_symbols(value):
        return f"${_formula(value)}$"
    name, factor = unit(pattern)
    scaled = float(value) * factor
    number = figures(scaled, digits + (abs(scaled) >= 100)).replace("-", "−")
    return f"{number} {literal(name)}".strip() if named else number


def _formula(value: Scalar) -> str:
    """On one line and in an engineer's order, as in 5qL⁴/384EI."""
    sp = algebra().sp
    size, rest = value.as_independent(*value.free_symbols, as_Add=False)
    size = size if size.is_Rational else sp.Float(float(size), 3)

    def product(number: Scalar, factors: Scalar) -> str:
        ordered = sorted(
            sp.Mul.make_args(factors), key=lambda f: (f.is_Add, str(f)[0] in "Llhab", str(f))
        )
        parts = [f for f in (number, *ordered) if f != 1]
        bracketed = len(parts) > 1 or factors != rest or size != 1
        return " ".join(
            f"({sp.latex(f)})" if f.is_Add and bracketed else sp.latex(f) for f in parts
        )

    top, bottom = map(product, sp.fraction(abs(size)), sp.fraction(rest))
    return "-" * bool(size < 0) + (top or "1") + f"/{bottom}" * bool(bottom)


def literal(words: str) -> str:
    """Users' words, which Matplotlib must not take for mathematics."""
    return words.replace("$", r"\$")
