"""Frames against closed forms, and against themselves described another way."""

import math

import pytest
import sympy as sp

import courselib as cl

L, EI, EA, F, q, h = sp.symbols("L EI EA F q h", positive=True)
both_methods = pytest.mark.parametrize("method", ["stiffness", "force"])


def chain(points, **stiffness):
    frame = cl.Frame()
    for name, point in zip("ABCDE", points, strict=False):
        frame.node(name, *point)
    for start, end in zip("ABCD", "BCDE"[: len(points) - 1], strict=False):
        frame.member(start + end, start, end, **stiffness)
    return frame


@both_methods
@pytest.mark.parametrize("axial", [None, EA])
def test_two_member_portal(method, axial):
    frame = chain([(0, 0), (0, L), (L, L)], EI=EI, EA=axial).support("A", "fixed")
    B = frame.support("C", fix=["uy", "rz"]).load("B", fx=F).solve(method).displacement("B")
    rho = 0 if axial is None else EI / (EA * L**2)
    assert sp.cancel(B.ux - F * L**3 / EI * (2 + 15 * rho) / (15 + 72 * rho)) == 0
    assert sp.cancel(B.rz + F * L**2 / EI * (1 + 12 * rho) / (10 + 48 * rho)) == 0


@both_methods
def test_an_inclined_member_has_its_exact_length(method):
    frame = chain([(0, 0), (1, 1)], EI=EI).support("A", "fixed")
    result = frame.point_load("AB", s=math.sqrt(2), fy=-F).solve(method)
    assert result.displacement("B").uy == -sp.sqrt(2) * F / (3 * EI)
    slope = chain([(0, 0), (L, h)], EI=EI).support("A", "fixed").line_load("AB", qy=-q)
    assert slope.solve(method).reaction("A").mz == q * L * sp.sqrt(L**2 + h**2) / 2


@both_methods
@pytest.mark.parametrize("number", [float, sp.Integer])
def test_open_axial_forces_are_the_limit_for_equal_EA(method, number):
    def solved(EA):
        frame = chain([(number(0), 0), (0, 3), (4, 3), (4, 0)], EI=10, EA=EA)
        frame.member("AC", "A", "C", EI=5, EA=EA).member("BD", "B", "D", EI=5, EA=EA)
        frame.member("AD", "A", "D", EI=5, EA=EA).support("A", "pin").support("D", "pin")
        frame.load("B", fx=7).line_load("BC", qx=(1, 4), qy=-2).point_load("AD", s=1, fx=8)
        result = frame.solve(method)
        return [float(result.member(name).axial(0.5)) for name in ("AB", "BC", "AC", "BD", "AD")]

    assert solved(None) == pytest.approx(solved(1e10), rel=1e-7)
    assert solved(None)[-1] == pytest.approx(6)


def test_an_inextensible_member_cannot_be_forced_to_stretch():
    frame = chain([(0, 0), (4, 0)], EI=1).support("A", "pin").support("B", "pin")
    with pytest.raises(cl.ModelError, match=r"N in AB would be infinite.*Give it an EA"):
        frame.imposed("AB", strain=1e-3).solve()


def test_an_inextensible_member_takes_an_imposed_strain_if_it_is_free_to():
    frame = chain([(0, 0), (4, 0)], EI=1).support("A", "fixed")
    B = frame.imposed("AB", strain=1e-3, curvature=2e-3).solve().displacement("B")
    assert (B.ux, B.uy, B.rz) == pytest.approx((4e-3, 16e-3, 8e-3))


def test_a_member_drawn_right_to_left():
    frame = chain([(6, 0), (0, 0)], EI=100).support("A", "roller").support("B", "pin")
    member = frame.line_load("AB", qy=(-6, 0)).solve().member("AB")
    assert member.moment(3) == pytest.approx(-13.5)
    assert member.shear(0) == pytest.approx(-12)
    assert member.deflection(3) == pytest.approx(5 * 3 * 6**4 / 38400)


def test_a_load_along_the_member():
    frame = chain([(0, 0), (0, 5)], EI=1, EA=200).support("A", "fixed").line_load("AB", qy=-4)
    result = frame.solve()
    assert result.member("AB").axial([0, 2.5, 5]) == pytest.approx([-20, -10, 0])
    assert result.displacement("B").uy == pytest.approx(-4 * 25 / 400)
    assert result.energy.axial == pytest.approx(16 * 125 / 1200)


def test_a_load_at_an_inclined_roller():
    frame = chain([(0, 0), (4, 0)], EI=1, EA=1).support("A", "pin")
    reaction = (
        frame.support("B", "roller", angle=math.pi / 4).load("B", fy=-3).solve().reaction("B")
    )
    assert (reaction.fx, reaction.fy) == pytest.approx((-3, 3))


def test_a_couple_at_a_hinged_end_acts_on_the_member():
    frame = cl.Frame().node("A", 0, 0).node("B", 5, 0).member("AB", "A", "B", EI=1, hinges=["end"])
    result = frame.support("A", "pin").support("B", "roller").point_load("AB", s=5, mz=10).solve()
    assert result.member("AB").moment(5) == pytest.approx(10)
    with pytest.raises(cl.ModelError, match="Every member is hinged there"):
        _ = result.displacement("B").rz
    with pytest.raises(cl.MechanismError, match="couple acts on the hinge at B"):
        frame.load("B", mz=1).solve()


def test_a_result_is_not_touched_by_later_changes():
    frame = chain([(0, 0), (2, 0)], EI=1).support("A", "fixed").load("B", fy=-3)
    result = frame.solve()
    frame.node("C", 5, 0).point_load("AB", s=1, fy=-50).support("B", "pin")
    assert result.member("AB").moment(0) == pytest.approx(-6)
    with pytest.raises(cl.ModelError, match="Unknown node"):
        result.displacement("C")
