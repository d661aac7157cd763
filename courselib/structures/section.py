"""A rod's users give numbers or functions of s. The method wants arrays."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..core.errors import ModelError
from ..core.laws import Law, stiffness_law
from ..core.scalars import Array, has_symbols, number
from ..methods.rod import Along


def real(value: object, name: str) -> float:
    checked = number(value, name)
    if has_symbols(checked):
        raise ModelError(
            f"A rod or a girder is solved with numbers, but {name} is {checked}. Substitute one."
        )
    return float(checked)


def vector(value: object, name: str) -> Array:
    if not isinstance(value, tuple | list | np.ndarray) or len(value) != 3:
        raise ModelError(f"{name} must be three numbers, (x, y, z), not {value!r}.")
    return np.array([real(each, name) for each in value])


def along(given: Any, name: str, check: Callable[[object, str], Any]) -> Along:
    """A constant or a function of one position, as a checked function of an array of them."""
    if callable(given) and not has_symbols(given):
        law = Law(given, name, check)
        return lambda s: np.array([law(at) for at in s.tolist()])
    value = np.asarray(check(given, name))
    return lambda s: np.broadcast_to(value, (len(s), *value.shape))


def matrix(value: object, name: str) -> Array:
    """A section's 6×6 flexibility."""
    try:
        k = np.array(value, dtype=float)
    except (TypeError, ValueError):
        k = np.zeros(0)
    if k.shape != (6, 6) or not np.isfinite(k).all():
        raise ModelError(f"{name} must be a 6 × 6 array of finite numbers.")
    sizes = np.sqrt(np.abs(k.diagonal())).clip(min=1e-150)
    scaled = k / np.outer(sizes, sizes)
    if (
        not np.allclose(scaled, scaled.T, atol=1e-9)
        or np.linalg.eigvalsh(scaled)[0] < -1e-9
        or not k.any()
    ):
        raise ModelError(f"{name} must be symmetric, and store positive energy. Check its entries.")
    return k


def section_law(stiffness: Mapping[str, Any], section: Any) -> tuple[Along, list[Law]]:
    """The flexibility k(s) of a slice, and the scalar functions whose steps must be found.

    `stiffness` is in the order of k's diagonal. What is None there does not strain.
    """
    given = {name: law for name, law in stiffness.items() if law is not None}
    if section is not None:
        if given:
            raise ModelError(
                f"Give either section or stiffnesses such as {next(iter(given))}, not both."
            )
        k = along(section, "section", matrix)
        trace = Law(lambda s: float(k(np.array([s])).trace(axis1=1, axis2=2)[0]), "section", real)
        return k, [trace] * callable(section)
    for required in ("EI", "GK"):
        if required not in given:
            raise ModelError(f"A rod has no default stiffness: give {required}.")
    checked = {name: stiffness_law(law, name) for name, law in given.items()}
    laws = {name: along(law, name, real) for name, law in checked.items()}

    def diagonal(s: Array) -> Array:
        entries = [1 / laws[name](s) if name in laws else 0 * s for name in stiffness]
        return np.transpose(entries)[:, None] * np.eye(6)

    return diagonal, [law for law in checked.values() if isinstance(law, Law)]
