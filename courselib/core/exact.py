"""Everything that needs SymPy: exact numbers, signs, integrals and linear systems."""

import zlib
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp
from sympy.polys.fields import sfield
from sympy.polys.matrices import DomainMatrix

from .errors import ModelError

TAU = sp.Dummy("tau", positive=True)  # runs from 0 to 1 along a piece


def checked(value: Any, name: str) -> Any:
    """A user's SymPy value, made exact. A lone SymPy float is only a float."""
    value = sp.sympify(value)
    if (
        not isinstance(value, sp.Expr)
        or value.is_Matrix
        or value.has(sp.nan, sp.oo, -sp.oo, sp.zoo, sp.I)
    ):
        hint = " SymPy's own I is √−1: make a symbol I instead." if value.has(sp.I) else ""
        raise ModelError(f"{name} must be real and finite, not {value}.{hint}")
    return float(value) if value.is_number and value.has(sp.Float) else rational(value)


def rational(value: Any) -> sp.Expr:
    """The same value with each float replaced by the fraction that it stands for."""
    if isinstance(value, sp.Basic):
        return value.xreplace({f: rational(float(f)) for f in value.atoms(sp.Float)})
    if isinstance(value, float):
        simple = Fraction(value).limit_denominator(10**4)
        value = simple if abs(simple - value) <= 1e-15 * abs(value) else Fraction(f"{value:.15g}")
    return sp.Rational(value)


def angle(value: Any) -> sp.Expr:
    """Like `rational`, but `math.radians(30)` is π/6."""
    if isinstance(value, float) and abs(np.degrees(value) - round(np.degrees(value))) < 1e-12:
        return round(np.degrees(value)) * sp.pi / 180
    return rational(value)


@lru_cache(maxsize=4096)
def tidy(value: Any) -> sp.Expr:
    """One fraction, in factors, with no root of a number in its denominator."""
    value = sp.sympify(value)
    if value.is_Atom:
        return value
    if all(each.is_Rational or _is_power_of_symbol(each) for each in sp.Mul.make_args(value)):
        return value
    if value.has(sp.Piecewise, sp.CRootOf):
        return sp.factor_terms(sp.expand(value))
    value = sp.factor(value)
    if value.has(sp.sin, sp.cos):
        value = sp.factor(sp.trigsimp(value))
    if any(p.base.is_number and not p.exp.is_Integer for p in sp.denom(value).atoms(sp.Pow)):
        value = min(sp.factor(sp.radsimp(value, symbolic=False)), value, key=sp.count_ops)
    numbers, rest = value.as_independent(*value.free_symbols, as_Add=False)
    if value.free_symbols and not numbers.is_Rational:
        numbers = sp.factor_terms(sp.expand(numbers))
    return sp.Mul(numbers, *map(_upright, sp.Mul.make_args(rest))) if rest != 1 else value


def _is_power_of_symbol(factor: sp.Expr) -> bool:
    base, power = factor.as_base_exp()
    return bool(base.is_Symbol and power.is_Integer)


def _upright(factor: sp.Expr) -> sp.Expr:
    """(L - x) and a sign, where SymPy would write (-L + x)."""
    base, power = factor.as_base_exp()
    if base.is_Add and power.is_Integer and base.as_ordered_terms()[0].could_extract_minus_sign():
        return sp.Mul((-1) ** power, (-base) ** power, evaluate=False)
    return factor


def root(square: sp.Expr) -> sp.Expr:
    return tidy(sp.sqrt(tidy(square)))


def sign(value: sp.Expr) -> int | None:
    """-1, 0 or 1; None if that depends on the symbols."""
    for form in (lambda v: v, tidy, sp.expand):
        simpler = form(value)
        if simpler.is_zero:
            return 0
        if simpler.is_nonnegative or simpler.is_nonpositive:
            return 1 if simpler.is_nonnegative else -1
    return None


def stand_ins(value: sp.Expr) -> dict[sp.Symbol, float]:
    """A value for each symbol, which depends on its name alone and has no special property."""
    return {
        s: (1 + 0.3 * zlib.crc32(s.name.encode()) / 2**32) * (-1 if s.is_nonpositive else 1)
        for s in value.free_symbols - {TAU}
    }


def shadow(value: sp.Expr) -> float:
    return complex(value.xreplace(stand_ins(value))).real


def expression(coefficients: Sequence[sp.Expr], tau: Any = TAU) -> sp.Expr:
    """c₀ + c₁τ + c₂τ² + …, where a coefficient may itself depend on τ."""
    return sp.Add(*(c * TAU**n for n, c in enumerate(coefficients))).xreplace({TAU: sp.S(tau)})


def coefficients(value: sp.Expr) -> list[sp.Expr]:
    """The inverse of `expression`. What is not a polynomial stays whole, as c₀."""
    return sp.Poly(value, TAU).all_coeffs()[::-1] if value.is_polynomial(TAU) else [value]


def antiderivative(value: sp.Expr) -> sp.Expr:
    """The integral from 0 to τ."""
    total = sp.S.Zero
    terms = sp.Add.make_args(sp.expand(sp.expand_mul(value, deep=False), power_base=False))
    for term in terms:
        factor, varying = sp.factor(term).as_independent(TAU, as_Add=False)
        total += factor * _antiderivative(varying)
    return total


@lru_cache(maxsize=1024)
def _antiderivative(value: sp.Expr) -> sp.Expr:
    primitive = sp.integrate(value, TAU, conds="none", risch=False, meijerg=False)
    # log(τ - 2) is complex; log(1 - τ/2) differs from it by a constant, and is real.
    primitive = primitive.replace(sp.log, lambda u: sp.log(sp.cancel(u / (u.subs(TAU, 0) or 1))))
    if primitive.has(sp.Integral, sp.RootSum):
        raise ModelError(
            "SymPy finds no closed form for the integrals of this varying stiffness or load. "
            "Give the model plain numbers instead of symbols and fractions."
        )
    return primitive - primitive.subs(TAU, 0)


def stationary_points(value: sp.Expr) -> list[sp.Expr] | None:
    """Where the slope of a piece vanishes, for 0 < τ < 1; None if the symbols leave it open."""
    points = []
    for factor in sp.Mul.make_args(sp.numer(sp.factor(value.diff(TAU)))):
        factor = factor.base if factor.is_Pow else factor
        if not factor.has(TAU):
            continue
        if factor.free_symbols == {TAU} and factor.is_polynomial(TAU):
            poly = sp.Poly(factor, TAU)
            if poly.domain.is_ZZ or poly.domain.is_QQ:
                points += [t for t in poly.real_roots() if 0 < t < 1]
                continue
        found = sp.solveset(factor, TAU, sp.Interval.open(0, 1))
        candidates = list(found) if found.is_FiniteSet or found.is_empty else None
        if candidates is None and factor.is_polynomial(TAU) and sp.degree(factor, TAU) <= 2:
            candidates = list(sp.roots(factor, TAU))
        if candidates is None:
            return None
        for t in candidates:
            inside = _is_inside(t)
            if inside is None:
                return None
            points += [t] * inside
    return points


def _is_inside(t: sp.Expr) -> bool | None:
    after_start, before_end = sign(t), sign(1 - t)
    if t.is_real is False or after_start in (0, -1) or before_end in (0, -1):
        return False
    if after_start and before_end:
        return True
    if (t**2).is_rational_function() and t.is_positive:  # a square root: compare its square
        return {1: True, None: None}.get(sign(1 - t**2), False)
    return None


def solver(matrix: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    """A function that solves `matrix @ x = b`, for a matrix that is known to be regular."""

    def solve(b: np.ndarray) -> np.ndarray:
        table = np.column_stack([matrix, b])
        # Roots and sines count as further symbols, which keeps the arithmetic polynomial.
        field, entries = sfield([sp.S(entry) for entry in table.flat])
        rows = np.array([*entries, None], dtype=object)[:-1].reshape(table.shape).tolist()
        reduced, _ = DomainMatrix(rows, table.shape, field.to_domain()).to_sparse().rref()
        x = reduced[:, len(matrix) :].to_Matrix()
        return np.array([tidy(entry) for entry in x], dtype=object).reshape(b.shape)

    return solve
