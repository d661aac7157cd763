"""A few named values that belong together: a reaction, a displacement, the strain energy."""

from collections.abc import Mapping

from .errors import MissingComponentError
from .scalars import Scalar, is_exact, tidy
from .typeset import latex, plain


class Components:
    """Values read by name, as in `reaction.fy`."""

    def __init__(self, title: str, values: Mapping[str, Scalar], note: str = "") -> None:
        self._title, self._note = title, note
        self._values = {name: tidy(value + 0) for name, value in values.items()}

    def __getattr__(self, name: str) -> Scalar:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._values:
            raise MissingComponentError(
                f"{self._title} has no {name!r}, only {', '.join(self._values)}. {self._note}"
            )
        return self._values[name]

    def __dir__(self) -> list[str]:
        return list(self._values)

    def _shown(self) -> dict[str, Scalar]:
        size = max((abs(v) for v in self._values.values() if not is_exact(v)), default=0)
        return {
            name: value if is_exact(value) or abs(value) > 1e-12 * size else 0.0
            for name, value in self._values.items()
        }

    def __repr__(self) -> str:
        values = ", ".join(f"{name} = {plain(value)}" for name, value in self._shown().items())
        return f"{self._title}: {values}"

    def _repr_latex_(self) -> str:
        values = (rf"\text{{{name}}} = {latex(value)}" for name, value in self._shown().items())
        return r"$\displaystyle " + r", \quad ".join(values) + "$"


class Energy(Components):
    """Strain energy: `.total`, and its terms `.bending`, `.shear`, `.axial` and `.springs`.

    Where members can twist, there is `.torsion` too, and on a foundation `.soil`.
    """

    def __init__(self, terms: Mapping[str, Scalar]) -> None:
        super().__init__("The strain energy", {"total": sum(terms.values()), **terms})

    def __float__(self) -> float:
        return float(self.total)
