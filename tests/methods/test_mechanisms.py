"""A mechanism is found from geometry alone."""

import pytest
import sympy as sp

import courselib as cl


@pytest.mark.parametrize("length", [1e-6, 7.1, 1e7, sp.Symbol("L", positive=True)])
@pytest.mark.parametrize("EI", [1e-9, 1e15])
def test_three_hinges_in_a_line_with_no_load(length, EI):
    beam = cl.Beam(length, EI=EI).support(0, "pin").hinge(length / 3).support(length, "roller")
    with pytest.raises(cl.MechanismError, match="it moves along y") as caught:
        beam.solve()
    assert [round(abs(node["uy"]), 9) for node in caught.value.motion.values()] == [0, 1, 0]


def test_an_unsupported_beam_moves_in_two_ways():
    with pytest.raises(cl.MechanismError, match="2 independent ways"):
        cl.Beam(5, EI=1).solve("force")


def test_an_infinitesimal_mechanism_on_a_slope():
    frame = cl.Frame().node("A", 0, 0).node("B", 2.1, 0.7).node("C", 5.7, 1.9)
    frame.member("AB", "A", "B", EI=1, EA=1, hinges=["end"]).member("BC", "B", "C", EI=1e8)
    with pytest.raises(cl.MechanismError, match="At B it moves along x and y") as caught:
        frame.support("A", "pin").support("C", "pin").solve()
    B = caught.value.motion["B"]
    assert 3 * B["ux"] + B["uy"] == pytest.approx(0, abs=1e-9)


def test_a_node_that_no_member_reaches():
    frame = cl.Frame().node("A", 0, 0).node("B", 2, 0).node("lost", 5, 5)
    with pytest.raises(cl.MechanismError, match="At lost it moves"):
        frame.member("AB", "A", "B", EI=1).support("A", "fixed").solve()


def test_one_loose_link_in_a_long_beam():
    beam = cl.Beam(3000, EI=1)
    for x in range(3001):
        beam.support(x, "roller")
    beam.hinge(1700.2).hinge(1700.4).solve()
    with pytest.raises(cl.MechanismError, match=r"At x = 1700\.4 it moves") as caught:
        beam.hinge(1700.7).solve()
    assert list(caught.value.motion) == ["x = 1700.4"]


def test_a_very_soft_spring_is_not_a_mechanism():
    beam = cl.Beam(4, EI=1e9).support(0, "pin").support(4, "spring", ky=1e-6)
    assert beam.point_load(1, fy=-8).solve().reaction(4).fy == pytest.approx(2)
