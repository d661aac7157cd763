"""The solver of h R + K R = F, on the example of Courbon's C 2 030, §4.5.4, and joined beams."""

import json

import numpy as np
import pytest
from reference import ROOT

import courselib as cl
from courselib import fredholm

TWINS, WIND = json.loads((ROOT / "tests/cases/foundations.json").read_text("utf-8"))["coupled"]

# The printed tables, at x = 0, 3, …, 15 from midspan. Their 0.10080 is a misprint for 0.10079.
DIRECT = [0.43858, 0.41751, 0.36355, 0.28764, 0.19813, 0.10079]
EXACT = [0.43853, 0.41751, 0.36351, 0.28764, 0.19811, 0.10079]
ITERATES = [
    [1.1664, 1.1205, 0.9936, 0.8019, 0.5616, 0.2889],
    [0.43215, 0.41377, 0.36435, 0.29195, 0.20321, 0.10414],
    [0.43864, 0.41772, 0.36350, 0.28765, 0.19798, 0.10075],
    [0.43864, 0.41774, 0.36354, 0.28771, 0.19805, 0.10078],
    [0.43857, 0.41769, 0.36354, 0.28776, 0.19812, 0.10084],
    [0.43857, 0.41769, 0.36354, 0.28776, 0.19812, 0.10083],
]


def span(length, EI=1):
    return cl.Beam(length, EI=EI).support(0, "pin").support(length, "roller")


def K(x, alpha):
    a, b = np.minimum(x, alpha), 36 - np.maximum(x, alpha)
    return a * b * (36**2 - a**2 - b**2) / 216


def example(rho=36**4 / np.pi**4 / 1e4, at=18, **options):
    h = 36**4 / np.pi**4 / rho
    return fredholm.solve(h, lambda x: 12 * K(x, at), over=(0, 36), kernel=K, **options)


def exact(x, h=1e4):
    beta = (4 * h) ** -0.25
    r = (1 + 1j) * beta
    return -3 / (h * beta**2) * (np.sinh(r * (18 - abs(x - 18))) / (r * np.cosh(18 * r))).imag


def test_the_table_of_the_direct_method_and_the_exact_column():
    assert example(intervals=12, rule="simpson").R[6:12].round(5).tolist() == DIRECT
    x = np.arange(18, 36, 3)
    assert exact(x).round(5).tolist() == EXACT
    assert example(intervals=192).R[96:192:16].round(5).tolist() == EXACT
    on_soil = span(36).foundation(1e-4).point_load(18, fy=-12).solve("fredholm")
    assert on_soil.pressure(x).round(5).tolist() == EXACT


def test_the_table_of_iterates():
    def running(y):
        J = np.zeros(7)
        for i in (0, 2, 4):
            J[i + 1] = J[i] + (5 * y[i] + 8 * y[i + 1] - y[i + 2]) / 4
            J[i + 2] = J[i] + y[i] + 4 * y[i + 1] + y[i + 2]
        return J

    def twice(y):
        J = running(running(y))
        return J[-1] - J

    with pytest.warns(cl.AccuracyWarning, match="has not converged: after 5 steps"):
        found = fredholm.solve(
            1e4,
            lambda x: 12 * K(x, 18),
            over=(18, 36),
            operator=lambda R: twice(twice(R)),
            intervals=6,
            method="alternating",
            steps=5,
        )
    assert found.iterates[:, :6].round(5).tolist() == ITERATES


def orders(errors):
    return np.log2(np.divide(errors[:-1], errors[1:]))


@pytest.mark.parametrize("rule", ["trapezoid", "simpson"])
def test_on_a_simple_span_both_rules_are_of_fourth_order(rule):
    solutions = [example(intervals=n, rule=rule) for n in (24, 48, 96)]
    assert orders([abs(s.R - exact(s.x)).max() for s in solutions]) == pytest.approx(4, abs=0.05)


@pytest.mark.parametrize(("rule", "order"), [("trapezoid", 2), ("simpson", 4)])
def test_the_orders_on_part_of_a_span(rule, order):
    wanted = span(36).foundation(1e-4, over=(12, 24)).point_load(18, fy=-12).solve().pressure
    options = {"over": (12, 24), "kernel": span(36).kernel(), "rule": rule}
    found = [
        fredholm.solve(1e4, lambda x: 12 * K(x, 18), intervals=n, **options) for n in (8, 16, 32)
    ]
    errors = [abs(s.R - wanted(s.x))[:-1].max() for s in found]
    assert orders(errors) == pytest.approx(order, abs=0.05)


@pytest.mark.parametrize(
    ("method", "rho"),
    [
        ("descent", 0.5),
        ("descent", 100),
        ("substitution", 0.97),
        ("scaling", 5),
        ("alternating", 5),
    ],
)
def test_an_iteration_that_converges_finds_the_direct_answer(method, rho):
    found = example(rho, at=9, method=method)
    assert found.converged and found.residuals[-1] <= 1e-8 < found.residuals[-2]
    assert pytest.approx(example(rho, at=9).R, abs=1e-6) == found.R
    assert len(found.iterates) == len(found.energies) and "converged in" in repr(found)


def test_descent_lowers_the_energy_to_its_least_from_any_start():
    found, best = example(30, 9, method="descent", start=np.cos, tolerance=1e-5), example(30, 9)
    assert (np.diff(found.energies) < 0).all()
    assert found.energies[-1] == pytest.approx(-best.weights @ (12 * K(best.x, 9) * best.R) / 2)


@pytest.mark.parametrize(
    ("options", "report"),
    [
        ({"method": "substitution", "rho": 1.01}, "diverges"),
        ({"method": "substitution", "rho": 1e3}, "diverges"),
        ({"method": "scaling", "rho": 100, "at": 9, "steps": 4000}, "settled on a wrong answer"),
        ({"method": "alternating", "rho": 11, "at": 9, "steps": 200}, "comes no nearer"),
        ({"method": "alternating", "rho": 60, "steps": 200}, "drifted away"),
        ({"method": "descent", "rho": 1000, "at": 9, "steps": 20}, "Allow more steps"),
    ],
)
def test_each_failure_is_reported(options, report):
    with pytest.warns(cl.AccuracyWarning, match=report):
        found = example(**options)
    assert not found.converged and report in found.verdict and np.isfinite(found.iterates).all()


def test_a_kernel_written_for_single_numbers():
    found = fredholm.solve(1, 1, over=(0, 1), kernel=lambda x, a: min(x, a), intervals=100)
    assert pytest.approx(np.cosh(1 - found.x) / np.cosh(1), rel=1e-4) == found.R


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"h": lambda x: x - 1}, "h must be positive, not -1"),
        ({"F": [1, 2]}, "Give 49 values"),
        ({"F": "3"}, "plain numbers"),
        ({"F": np.nan}, "finite"),
        ({"over": (2, 1)}, "smaller position"),
        ({"over": 36}, "pair of positions"),
        ({"intervals": 2.5}, "whole number"),
        ({"intervals": 10**6}, "Too many points"),
        ({"steps": 10**9}, "Too many steps"),
        ({"intervals": 5, "rule": "simpson"}, "even number"),
        ({"method": "decent"}, "Did you mean 'descent'"),
        ({"kernel": None}, "Give K once"),
        ({"kernel": lambda x: x}, "kernel failed"),
        ({"kernel": None, "operator": lambda R: R[1:]}, "Give 49 values"),
        ({"kernel": None, "operator": lambda R: -R}, "sign of K"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(cl.ModelError, match=message):
        fredholm.solve(**{"h": 1, "F": 1, "over": (0, 36), "kernel": K} | options)


def test_twin_beams():
    given, wanted = TWINS["inputs"], TWINS["results"]
    beams = [span(given["span"], given["EI_each_beam"]) for _ in range(2)]
    beams[0].point_load(18, fy=-given["point_load"])
    R, *results = fredholm.join(*beams, h=1 / given["hanger_modulus"])
    x = 18 + np.array(given["distance_from_midspan"])
    assert R(x) == pytest.approx(wanted["hanger_force_per_length"], rel=1e-6)
    for name, result in zip(("lower", "upper"), results, strict=True):
        assert -result.deflection(x) == pytest.approx(wanted[f"{name}_deflection"], rel=1e-6)
        assert result.moment(x) == pytest.approx(wanted[f"{name}_moment"], rel=1e-6)
        assert result.reaction(0).fy == pytest.approx(wanted[f"{name}_reaction_each_end"], rel=1e-6)
    assert beams[1].solve().moment(18) == 0


def test_wind_on_a_suspended_span():
    given, wanted = WIND["inputs"], WIND["results"]
    L = given["span"]

    def h(x):
        return (given["shortest_hanger"] + given["sag"] * (2 * x / L - 1) ** 2) / given[
            "deck_weight"
        ]

    R, deck, cable = fredholm.join(
        span(L, given["EI_lateral"]).line_load(qy=-given["wind_on_deck"]),
        fredholm.cable(L, given["cable_horizontal_tension"]).line_load(qy=-given["wind_on_cable"]),
        h=h,
    )
    x = L / 2 + np.array(given["distance_from_midspan"])
    got = {
        "deck_displacement": -deck.deflection(x),
        "cable_displacement": -cable.deflection(x),
        "R": R(x),
        "deck_moment": deck.moment(x),
        "deck_force_on_each_end": deck.reaction(0).fy,
        "cable_force_on_each_tower": cable.reaction(L).fy,
    }
    for name, value in wanted.items():
        assert got[name] == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize("over", [None, (7, 22)])
def test_unequal_beams_are_one_beam_on_a_foundation(over):
    lower, upper = span(30, 2e6).point_load(11, fy=-300), span(30, 6e6).line_load(qy=-5)
    joined, x = fredholm.join(lower, upper, h=2e-4, over=over), np.linspace(0, 30, 41)
    # v₁ − v₂ bends like a beam whose flexibility is the sum of theirs.
    gap = span(30, 1.5e6).point_load(11, fy=-225).line_load(qy=1.25).foundation(5e3, over=over)
    wanted = gap.solve()
    assert joined.R(x) == pytest.approx(wanted.pressure(x), abs=1e-5 * wanted.pressure.max().value)
    got = joined.first.deflection(x) - joined.second.deflection(x)
    assert got == pytest.approx(wanted.deflection(x), abs=1e-5 * -wanted.deflection.min().value)
    assert joined.R.plot().axes


def test_join_reports_what_it_cannot_do():
    with pytest.warns(cl.AccuracyWarning, match="only good to"):
        fredholm.join(span(30).point_load(11, fy=-1), span(30), h=1e-7)
    with pytest.raises(cl.ModelError, match="30 is off the beam"):
        fredholm.join(span(30), span(20), h=1)
    with pytest.raises(cl.ModelError, match="two cl.Beam models"):
        fredholm.join(span(30).solve(), span(30), h=1)
    with pytest.raises(cl.MechanismError):
        fredholm.join(cl.Beam(30, EI=1), span(30), h=1)
