"""Rods against the confirmed helix, closed forms and space frames."""

import json

import numpy as np
import pytest
from reference import ROOT

import courselib as cl

FREEDOMS, FORCES = ["ux", "uy", "uz", "rx", "ry", "rz"], ["fx", "fy", "fz", "mx", "my", "mz"]
CORNERS = [(0, 0, 0), (0, 0, 3), (4, 0, 3), (4, 3, 3), (6, 5, 2)]


def values(components, names):
    return np.array([getattr(components, name) for name in names])


def arc(radius, angle, **stiffness):
    return cl.Rod(lambda t: (radius * np.cos(t), radius * np.sin(t), 0), (0, angle), **stiffness)


def test_the_helix():
    case = json.loads((ROOT / "tests/cases/helix.json").read_text("utf-8"))
    data = case["inputs"]
    R, rise = data["radius"], data["pitch"] / (2 * np.pi)
    helix = cl.Rod(
        lambda t: (R * np.cos(t), R * np.sin(t), rise * t),
        over=(0, 2 * np.pi * data["turns"]),
        GK=data["GJ"],
        EI=data["EI_about_e2"],
        EI_lateral=data["EI_about_e3"],
        EA=data["EA"],
        GAs=data["GAs_along_e3"],
        GAs_lateral=data["GAs_along_e2"],
    )
    expected = np.array(case["results"]["tip_flexibility"])
    np.testing.assert_allclose(helix.flexibility(), expected, rtol=1e-9)
    result = helix.support("start", "fixed").point_load(helix.length, fy=1).solve()
    np.testing.assert_allclose(
        values(result.displacement(helix.length), FREEDOMS), expected[:, 1], rtol=1e-9
    )


def test_a_quarter_circle_under_its_own_weight():
    result = arc(3, np.pi / 2, EI=500, GK=200).support("start", "fixed").line_load(qz=-2).solve()
    beyond = np.linspace(0, np.pi / 2, 7)
    s = 3 * (np.pi / 2 - beyond)
    assert result.moment(s) == pytest.approx(-18 * (1 - np.cos(beyond)), abs=1e-9)
    assert result.torque(s) == pytest.approx(-18 * (beyond - np.sin(beyond)), abs=1e-9)
    assert result.shear(s) == pytest.approx(6 * beyond, abs=1e-9)
    assert result.axial.max().value == 0


def test_a_heated_two_hinged_semicircular_arch():
    arch = arc(5, np.pi, EI=2e4, GK=1e4).support("start", fix=FREEDOMS[:5]).support("end", "pin")
    thrust = arch.imposed(strain=4e-4).solve().reaction("end").fx
    assert thrust == pytest.approx(4 * 2e4 * 4e-4 / (np.pi * 25), rel=1e-10)


def test_the_parameter_of_the_path_does_not_matter():
    warped = cl.Rod(lambda t: (np.cos(t**3 + t), np.sin(t**3 + t), 0), (0, 1), EI=1, GK=2)
    assert warped.length == pytest.approx(2, rel=1e-12)
    np.testing.assert_allclose(
        warped.flexibility(), arc(1, 2, EI=1, GK=2).flexibility(), atol=1e-10
    )


def test_a_function_with_a_corner():
    bent = cl.Rod(lambda t: (t, abs(t - 0.3), 0), (0, 1), EI=1, GK=2)
    straight = cl.Rod([(0, 0.3, 0), (0.3, 0, 0), (1, 0.7, 0)], EI=1, GK=2)
    np.testing.assert_allclose(bent.flexibility(), straight.flexibility(), atol=1e-8)


@pytest.mark.parametrize("far_end", ["fixed", "pin", "roller"])
def test_a_bent_pipe_against_a_space_frame(far_end):
    stiffness = {"EI": 900, "EI_lateral": 400, "GK": 300, "EA": 2e4, "GAs": 7e3}
    rod, frame = cl.Rod(CORNERS, **stiffness), cl.SpaceFrame()
    for index, point in enumerate(CORNERS):
        frame.node(index, *point)
    for index in range(4):
        frame.member(index, index, index + 1, **stiffness).line_load(index, qz=-2)
        frame.imposed(index, strain=1e-3, curvature=2e-3)
    frame.support(0, "fixed").support(4, far_end, settle={"uz": -0.01})
    rod.support("start", "fixed").support("end", far_end, settle={"uz": -0.01})
    rod.line_load(qz=-2).imposed(strain=1e-3, curvature=2e-3)
    load = {"fx": 3, "fy": -4, "mx": 2, "my": 1, "mz": -5}
    by_rod = rod.point_load(4, **load).line_load(qy=(1, 3), over=(4, 6)).solve()
    by_frame = frame.point_load(1, s=1, **load).line_load(1, qy=(1, 3), over=(1, 3)).solve()

    for end, node in (("start", 0), ("end", 4)):
        cl.compare(values(by_rod.reaction(end), FORCES), values(by_frame.reaction(node), FORCES))
    cl.compare(values(by_rod.displacement(7), FREEDOMS), values(by_frame.displacement(2), FREEDOMS))
    for name in ("axial", "shear", "lateral_shear", "torque", "moment", "lateral_moment"):
        along = [getattr(by_frame.member(index), name)(2) for index in range(4)]
        cl.compare(getattr(by_rod, name)([2, 5, 9, 12]), along)
    for term in ("total", "bending", "shear", "axial", "torsion"):
        cl.compare(getattr(by_rod.energy, term), getattr(by_frame.energy, term))


def test_a_stepped_section_and_a_coupled_one():
    line = [(0, 0, 0), (2, 0, 0)]
    stepped = cl.Rod(line, EI=lambda s: 4 if s < 0.7 else 1, GK=1).flexibility()
    assert stepped[2, 2] == pytest.approx((8 - 1.3**3) / 12 + 1.3**3 / 3, rel=1e-10)
    k = np.eye(6)
    k[0, 3] = k[3, 0] = 0.5  # a rope, which untwists as it is pulled
    assert cl.Rod(line, section=lambda s: k * (1 + s)).flexibility()[3, 0] == pytest.approx(2)


def straight(**more):
    return cl.Rod([(0, 0, 0), (4, 0, 0)], **{"EI": 1, "GK": 1} | more)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: straight(GK=None), "give GK"),
        (lambda: straight(EI=-1), "must be positive"),
        (lambda: straight(section=np.eye(6)), "not both"),
        (lambda: straight(EI=None, GK=None, section=-np.eye(6)), "positive energy"),
        (lambda: straight(up=(2, 0, 0)).flexibility(), "along the rod"),
        (lambda: cl.Rod([(0, 0, 0), (0, 0, 0)], EI=1, GK=1), "zero length"),
        (lambda: cl.Rod([(0, 0), (1, 0)], EI=1, GK=1), "three numbers"),
        (lambda: cl.Rod(lambda t: (t, 0, 0), EI=1, GK=1), "over="),
        (lambda: cl.Rod(lambda t: (t, float(t > 0.3), 0), (0, 1), EI=1, GK=1), "jumps at 0.3"),
        (lambda: straight().point_load(5, fz=1), "off the rod"),
        (lambda: straight().line_load(fz=1), "Unknown component"),
        (lambda: straight().support("middle", "pin"), "Unknown end"),
        (lambda: straight().support("end", "pin", settle={"rx": 1}), "Unknown held freedom"),
        (lambda: straight().support("start", "pin").support("end", "pin").solve(), "free in rx"),
        (lambda: straight().solve(), "mechanism"),
        (
            lambda: straight().support("start", "fixed").support("end", "pin").solve(),
            "Give it an EA",
        ),
    ],
)
def test_slips(slip, message):
    with pytest.raises(cl.ModelError, match=message):
        slip()
