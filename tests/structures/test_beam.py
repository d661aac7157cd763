"""Beams against closed forms."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad

import courselib as cl

L, EI, GAs, P, q, k, a, b, d = sp.symbols("L EI GAs P q k a b d", positive=True)
x = sp.Symbol("x")
both_methods = pytest.mark.parametrize("method", ["stiffness", "force"])


def simple(length, EI, **more):
    return cl.Beam(length, EI=EI, **more).support(0, "pin").support(length, "roller")


def same(left, right):
    return sp.simplify(left - right) == 0


@both_methods
def test_propped_cantilever(method):
    result = (
        cl.Beam(L, EI=EI).support(0, "fixed").support(L, "roller").line_load(qy=-q).solve(method)
    )
    assert result.reaction(L).fy == 3 * q * L / 8
    assert result.reaction(0).mz == q * L**2 / 8
    assert result.moment.max() == (5 * L / 8, 9 * q * L**2 / 128)
    assert result.moment.min() == (0, -q * L**2 / 8)
    assert same(result.deflection(x), -q * x**2 * (3 * L - 2 * x) * (L - x) / (48 * EI))
    assert same(result.deflection.min().x, L * (15 - sp.sqrt(33)) / 16)
    assert result.energy.total == q**2 * L**5 / (640 * EI)


@both_methods
def test_point_load_at_a_symbolic_position(method):
    result = simple(a + b, EI).point_load(a, fy=-P).solve(method)
    assert same(result.deflection(a), -P * a**2 * b**2 / (3 * EI * (a + b)))
    assert same(result.shear(a, side="left") - result.shear(a), P)
    assert result.moment.max() == (a, P * a * b / (a + b))
    assert same(result.moment(x).subs(x, a / 2), P * a * b / (2 * (a + b)))


@both_methods
def test_spring_whose_foot_settles(method):
    beam = cl.Beam(L, EI=EI).support(0, "fixed").support(L, "spring", ky=k, settle=-d)
    force = beam.line_load(qy=-q).solve(method).reaction(L).fy
    assert same(force, (q * L**4 / (8 * EI) - d) / (L**3 / (3 * EI) + 1 / k))


@both_methods
def test_energy_term_by_term(method):
    beam = cl.Beam(L, EI=EI, GAs=GAs).support(0, "pin", kr=k).point_load(L, fy=-P)
    energy = beam.solve(method).energy
    terms = P**2 * L**3 / (6 * EI), P**2 * L / (2 * GAs), P**2 * L**2 / (2 * k), 0
    assert (energy.bending, energy.shear, energy.springs, energy.axial) == terms
    assert same(energy.total, sum(terms))


def test_symbolic_functions_of_position():
    wave = simple(L, EI).line_load(qy=lambda x: -q * sp.sin(sp.pi * x / L)).solve()
    assert same(wave.deflection(L / 2), -q * L**4 / (sp.pi**4 * EI))
    taper = cl.Beam(L, EI=lambda x: EI * (2 - x / L)).support(0, "fixed").point_load(L, fy=-P)
    assert same(taper.solve().deflection(L), -P * L**3 * (sp.log(2) - sp.S.Half) / EI)


def test_fractions_and_floats_give_exact_results():
    assert simple(Fraction(7, 2), 3).point_load(0.1, fy=-1 / 3).solve().reaction(
        3.5
    ).fy == sp.Rational(1, 105)
    assert simple(L, EI).point_load(0.5 * L, fy=-P).solve().moment(L / 2) == P * L / 4


def test_a_function_with_symbols_makes_the_model_exact():
    assert simple(6, 1000).line_load(qy=lambda x: -q * x).solve().reaction(6).fy == 12 * q


def test_numeric_result_as_a_formula():
    formula = simple(4, 1).point_load(1, fy=-8).solve().moment(x)
    assert [float(formula.subs(x, at)) for at in (0.5, 3)] == pytest.approx([3, 2])


@both_methods
@pytest.mark.parametrize(
    ("stiffness", "corners"),
    [
        (lambda x: 3e4 if x < 2.345 else 1e4, [2.345]),
        (lambda x: 5e4 if 3.01 < x < 3.06 else 1e4, [3.01, 3.06]),
        (lambda x: 1e4 * (1 + abs(x - 2.2)) ** 3, [2.2]),
        (lambda x: 1e12 if x < 5.999 else 1e4, [5.999]),
        (lambda x: 1e4 * (0.01 + math.sqrt(x)), None),
    ],
)
def test_varying_stiffness_against_quadrature(stiffness, corners, method):
    def integral(power):
        return quad(
            lambda x: (6 - x) ** power / stiffness(x),
            0,
            6,
            points=corners,
            epsabs=0,
            epsrel=1e-12,
            limit=200,
        )[0]

    beam = cl.Beam(6, EI=stiffness).support(0, "fixed").support(6, "roller").line_load(qy=-10)
    assert beam.solve(method).reaction(6).fy == pytest.approx(
        5 * integral(3) / integral(2), rel=1e-9
    )


def test_a_load_function_takes_the_position_along_the_whole_beam():
    def beam():
        return simple(10, 1e4).support(4, "roller")

    function = beam().line_load(qy=lambda x: -x, over=(2, 9)).solve()
    pair = beam().line_load(qy=(-2, -9), over=(2, 9)).solve()
    xs = np.linspace(0, 10, 21)
    assert function.deflection(xs) == pytest.approx(pair.deflection(xs), rel=1e-10)


def test_extremes_are_exact_and_see_both_sides_of_a_jump():
    triangle = simple(9, 2e4).line_load(qy=(0, -12)).solve()
    assert triangle.moment.max() == pytest.approx((9 / 3**0.5, 12 * 81 / (9 * 3**0.5)), rel=1e-13)
    couple = simple(10, 1).point_load(4, mz=50).solve()
    assert (*couple.moment.max(), *couple.moment.min()) == pytest.approx((4, 20, 4, -30))
    assert couple.moment([4, 4.0], side="left") == pytest.approx([20, 20])
    assert couple.moment(np.array([[4.0]])).shape == (1, 1)


@both_methods
def test_loads_on_supports_and_ends_and_past_them_by_round_off(method):
    beam = cl.Beam(0.3, EI=1).support(0, "fixed").support(0.1 + 0.1, "roller")
    result = beam.point_load(0.1 + 0.2, fy=-2).point_load(0.3 - 0.1, fy=-5).solve(method)
    assert result.reaction(0.2).fy == pytest.approx(5 + 2 + 1.5 * 0.2 / 0.2)
    assert result.shear(0.1 * 3) == pytest.approx(2)


@both_methods
def test_hinges_at_ends_and_over_supports(method):
    tip = cl.Beam(3, EI=9).support(0, "fixed").hinge(3).point_load(3, fy=-1).solve(method)
    assert tip.deflection(3) == pytest.approx(-1)
    pair = simple(8, 1).support(4, "roller").hinge(4).line_load(qy=-1).solve(method)
    assert (pair.moment(2), pair.moment(4), pair.reaction(4).fy) == pytest.approx((2, 0, 4))


@both_methods
def test_fully_clamped_beam_has_no_unknown_displacement(method):
    beam = cl.Beam(6, EI=1e4).support(0, "fixed").support(6, "fixed").line_load(qy=-10)
    result = beam.solve(method)
    assert (result.moment(0), result.moment(3)) == pytest.approx((-30, 15))
    assert "method" in repr(result.working)


@both_methods
def test_settlement_does_not_stress_a_beam_that_can_follow_it(method):
    beam = cl.Beam(9, EI=1e5).support(0, "pin").support(3, "roller", settle=-0.01)
    result = beam.support(9, "roller", settle=-0.03).solve(method)
    assert result.moment.max().value == result.moment.min().value == 0
    assert result.deflection(6) == pytest.approx(-0.02)


def test_a_result_is_not_touched_by_later_changes():
    beam = simple(4, 1).line_load(qy=-2)
    result = beam.solve()
    beam.support(1, "roller").point_load(2, fy=-9).hinge(3)
    assert (result.moment(2), result.reaction(4).fy) == pytest.approx((4, 4))


@pytest.mark.parametrize("quantity", ["moment", "shear", "deflection"])
@pytest.mark.parametrize(
    ("at", "side"),
    [(0, "right"), (3, "right"), (7, "left"), (7, "right"), (9, "left"), (14, "left")],
)
def test_influence_line_against_a_moving_load(quantity, at, side):
    line = awkward().line_load(qy=-99).influence(quantity, at=at, side=side)
    for position in (0.5, 2.9, 3.1, 6.5, 8, 11, 15.5):
        solved = getattr(awkward(0).point_load(position, fy=-1).solve(), quantity)
        assert line(position) == pytest.approx(solved(at, side=side), rel=1e-9, abs=1e-13)


@pytest.mark.parametrize("at", [0, 7, 14])
def test_influence_line_of_a_reaction(at):
    line = awkward().influence("reaction", at=at)
    for position in (0, 2, 7, 10, 16):
        solved = awkward(0).point_load(position, fy=-1).solve()
        assert line(position) == pytest.approx(solved.reaction(at).fy, abs=1e-11)


def awkward(settle=-0.02):
    beam = cl.Beam(16, EI=lambda x: 2e4 + 900 * x, GAs=3e5).support(0, "fixed").hinge(9)
    return beam.support(7, "roller", settle=settle).support(14, "spring", ky=800, kr=5e3)


def test_symbolic_influence_line():
    beam = cl.Beam(2 * L, EI=EI).support(0, "pin").support(L, "roller").support(2 * L, "roller")
    assert same(beam.influence("moment", at=L).min().value, -L / (6 * sp.sqrt(3)))


def test_working_of_the_force_method_is_the_three_moment_equation():
    beam = cl.Beam(3 * L, EI=EI).support(0, "pin").line_load(qy=-q)
    for n in (1, 2, 3):
        beam.support(n * L, "roller")
    working = beam.solve("force").working
    assert sp.Matrix([[4, 1], [1, 4]]) * L / (6 * EI) == working.D_II
    assert sp.Matrix([1, 1]) * q * L**3 / (12 * EI) == working.D_IF
    assert list(working.X) == [-q * L**2 / 10] * 2
    assert [name.split(" in ")[0] for name in working.redundants] == ["M at x = L", "M at x = 2*L"]
    assert r"\dfrac{2 L}{3 EI}" in working._repr_markdown_()


def test_working_of_the_stiffness_method():
    working = cl.Beam(2, EI=8).support(0, "fixed").point_load(2, fy=-3).solve().working
    assert working.freedoms == ["uy at x = 2", "rz at x = 2"]
    np.testing.assert_allclose(working.K, [[12, -12], [-12, 16]])
    np.testing.assert_allclose(working.K @ working.displacements, working.F, atol=1e-12)
