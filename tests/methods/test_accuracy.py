"""Models that cost a plain solver its digits, against exact arithmetic or a closed form."""

import pytest
import sympy as sp

import courselib as cl

both_methods = pytest.mark.parametrize("method", ["stiffness", "force"])


def portal(number, contrast, force=1, length=1):
    frame = cl.Frame()
    for name, (x, y) in zip("ABCD", [(0, 0), (0, 4), (6, 4), (6, 0)], strict=True):
        frame.node(name, number(x * length), y * length)
    for name, factor in (("AB", 1), ("BC", contrast), ("CD", 1)):
        EI, EA = factor * 2e4 * force * length**2, factor * 1e6 * force
        frame.member(name, *name, EI=EI, EA=EA)
    frame.support("A", "fixed").support("D", "pin")
    return frame.load("B", fx=10 * force).line_load("BC", qy=-8 * force / length)


@both_methods
@pytest.mark.parametrize("contrast", [1e-8, 1e8, 1e14])
@pytest.mark.parametrize(("force", "length"), [(1, 1), (1000, 1000)])
def test_contrast_of_stiffness_in_any_units(method, contrast, force, length):
    result, exact = (
        portal(float, contrast, force, length).solve(method),
        portal(sp.Integer, contrast).solve(),
    )
    moment, sway = exact.member("BC").moment(2), exact.displacement("B").ux
    assert result.member("BC").moment(2 * length) / (force * length) == pytest.approx(
        float(moment), rel=1e-9
    )
    assert result.displacement("B").ux / length == pytest.approx(float(sway), rel=1e-8)


@both_methods
@pytest.mark.parametrize("gap", [1e-2, 1e-4, 1e-6])
def test_a_hinge_very_near_a_spring(method, gap):
    def solved(length):
        beam = cl.Beam(length, EI=1e4).support(0, "fixed").support(5, "spring", ky=100)
        return beam.hinge(5 + gap).support(10, "roller").line_load(qy=-3).solve(method)

    assert solved(10).moment(0) == pytest.approx(float(solved(sp.Integer(10)).moment(0)), rel=1e-8)


def test_ten_thousand_spans():
    beam = cl.Beam(20_000, EI=3e4).line_load(qy=-6)
    for x in range(0, 20_001, 2):
        beam.support(x, "roller")
    moment = beam.solve().moment
    assert moment(10_000) == pytest.approx(-6 * 4 / 12, rel=1e-10)
    assert moment.min() == pytest.approx((2, -24 * (3 - 3**0.5) / 12), rel=1e-10)


@pytest.mark.parametrize("EA", [None, 1e6])
def test_a_cantilever_of_five_thousand_members(EA):
    frame = cl.Frame().node(0, 0, 0).support(0, "fixed")
    for n in range(1, 5001):
        frame.node(n, n / 500, 0).member(n, n - 1, n, EI=1e4, EA=EA)
    assert frame.load(5000, fy=-3).solve().displacement(5000).uy == pytest.approx(-0.1, rel=1e-9)


def test_lost_digits_are_reported():
    def stiff_ring_on_soft_springs(EI):
        frame = cl.Frame().node("A", 0, 0).node("B", 3.1, 0.3).node("C", 1.2, 2.7)
        for name in ("AB", "BC", "CA"):
            frame.member(name, *name, EI=EI, EA=EI)
        frame.support("A", springs={"ux": 1, "uy": 1}).support("B", springs={"uy": 1})
        return frame.load("C", fx=1)

    with pytest.warns(cl.AccuracyWarning, match="only good to about") as caught:
        stiff_ring_on_soft_springs(1e13).solve()
    assert caught[0].filename == __file__
    with pytest.raises(cl.ModelError, match="lost all its digits"):
        stiff_ring_on_soft_springs(1e22).solve()
