"""Models whose results were confirmed by two independent programs."""

import pytest
import sympy as sp
from reference import assert_matches, beam_of, cases, model_of

import courselib as cl

METHODS = ["stiffness", "force"]
FRAMES = cases("frames", lambda case: "error" not in case["expect"])


@pytest.mark.parametrize("method", [*METHODS, "transfer", "successive"])
@pytest.mark.parametrize("case", cases("beams"))
def test_beam(case, method):
    if (case["id"], method) == ("two_hundred_stiff_springs", "transfer"):
        with pytest.warns(cl.AccuracyWarning, match="successive"):
            beam_of(case).solve(method)
        return
    result = beam_of(case).solve(method)
    for station in case["expect"]["stations"]:
        for quantity in ("shear", "moment", "slope", "deflection"):
            got = getattr(result, quantity)(station["x"])
            assert got == pytest.approx(station[quantity], rel=1e-8, abs=0)
    for reaction in case["expect"]["reactions"]:
        got = result.reaction(reaction["x"])
        assert (got.fy, got.mz) == pytest.approx((reaction["fy"], reaction["mz"]), rel=1e-8)


@pytest.mark.parametrize("method", [*METHODS, "transfer", "successive"])
@pytest.mark.parametrize("case", cases("beams", lambda case: len(case["supports"]) < 10))
def test_beam_in_exact_arithmetic(case, method):
    result = beam_of(case | {"length": sp.Integer(case["length"])}).solve(method)
    for station in case["expect"]["stations"][:3]:
        for quantity in ("moment", "deflection"):
            got = getattr(result, quantity)(station["x"])
            assert not got.has(sp.Float)
            assert float(got) == pytest.approx(station[quantity], rel=1e-11)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", FRAMES)
def test_frame(case, method):
    assert_matches(model_of(case).solve(method), case["expect"])


@pytest.mark.parametrize("case", [each for each in FRAMES if "space" not in each.id])
def test_frame_in_exact_arithmetic(case):
    result = model_of(case, coordinate=sp.nsimplify).solve()
    assert_matches(result, case["expect"])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", cases("frames", lambda case: "error" in case["expect"]))
def test_mechanism(case, method):
    with pytest.raises(cl.MechanismError, match="B it moves along"):
        model_of(case).solve(method)
