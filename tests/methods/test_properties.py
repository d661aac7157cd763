"""What must hold for any structure."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import courselib as cl

positions = st.integers(0, 40).map(lambda n: n * 0.3)
forces = st.integers(-50, 50)
SUPPORTS = [
    {"kind": "fixed"},
    {"kind": "roller", "settle": -0.004},
    {"kind": "spring", "ky": 2e3, "kr": 7e3, "settle": 0.002},
    {"kind": "roller"},
    {"kind": "pin", "kr": 4e3},
    {"kind": "spring", "ky": 900},
]


@st.composite
def beams(draw):
    """A function that builds one stable beam afresh, and the positions of its supports."""
    supports = draw(st.dictionaries(positions, st.sampled_from(SUPPORTS), min_size=2, max_size=6))
    hinges, GAs = draw(st.sets(positions, max_size=2)), draw(st.sampled_from([None, 5e4]))

    def build():
        beam = cl.Beam(12, EI=2e4, GAs=GAs)
        for x, support in supports.items():
            beam.support(x, **support)
        for x in hinges:
            beam.hinge(x)
        return beam

    try:
        build().solve()
    except cl.MechanismError:
        assume(False)
    return build, list(supports)


@pytest.mark.parametrize("method", ["force", "transfer", "successive"])
@given(beams(), positions, forces, forces, forces)
def test_the_methods_agree_and_balance_the_loads(method, drawn, at, P, q1, q2):
    build, supports = drawn
    beam = build().point_load(at, fy=P).line_load(qy=(q1, q2), over=(3, 9))
    stiffness, force = beam.solve(), beam.solve(method)
    xs = np.linspace(0, 12, 25)
    assert force.moment(xs) == pytest.approx(stiffness.moment(xs), abs=1e-7)
    assert force.deflection(xs) == pytest.approx(stiffness.deflection(xs), rel=1e-8, abs=1e-11)
    reactions = {x: force.reaction(x) for x in supports}
    assert sum(r.fy for r in reactions.values()) == pytest.approx(-P - 3 * (q1 + q2), abs=1e-7)
    turning = sum(x * r.fy + r.mz for x, r in reactions.items())
    assert turning == pytest.approx(-P * at - 15 * q1 - 21 * q2, abs=1e-6)


@given(beams(), positions, positions)
def test_maxwell_and_clapeyron(drawn, a, b):
    build, _ = drawn
    first, second = (build()._bare().point_load(x, fy=1).solve() for x in (a, b))
    assert first.deflection(b) == pytest.approx(second.deflection(a), rel=1e-8, abs=1e-14)
    assert first.energy.total == pytest.approx(first.deflection(a) / 2, rel=1e-8, abs=1e-14)


@given(beams(), positions, forces)
def test_no_sample_passes_an_extreme(drawn, at, P):
    result = drawn[0]().point_load(at, fy=P).line_load(qy=(-5, 3)).solve()
    for diagram in (result.shear, result.moment, result.deflection):
        samples, (x, highest) = diagram(np.linspace(0, 12, 500)), diagram.max()
        noise = 1e-9 * np.abs(samples).max()
        assert diagram.min().value - noise <= samples.min() <= samples.max() <= highest + noise
        assert min(abs(diagram(x, side) - highest) for side in ("left", "right")) <= noise


@given(st.floats(-3, 3), st.sampled_from([None, 5e5]), st.sampled_from(["stiffness", "force"]))
def test_turning_a_frame_with_its_loads_and_supports_changes_no_force(angle, EA, method):
    def solved(angle):
        R = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        frame = cl.Frame()
        for name, point in zip("ABCD", [(0, 0), (1, 4), (6, 5), (7, 0)], strict=True):
            frame.node(name, *(R @ point))
        for name in ("AB", "BC", "DC"):
            frame.member(name, *name, EI=1e4, EA=EA)
        frame.support("A", "fixed", settle={"ux": 0.002}, angle=angle)
        frame.support("D", "roller", springs={"ux": 700}, angle=angle)
        (fx, fy), (qx, qy) = R @ (5, -2), R @ (1, -6)
        result = (
            frame.point_load("AB", s=2, fx=fx, fy=fy, mz=3)
            .line_load("BC", qx=qx, qy=qy)
            .solve(method)
        )
        members = [result.member(name) for name in ("AB", "BC", "DC")]
        return np.ravel([(each.moment(1.0), each.axial(1.0), each.shear(3.0)) for each in members])

    assert solved(angle) == pytest.approx(solved(0), abs=1e-8)
