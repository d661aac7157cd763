"""Transfer matrices: the pieces against closed forms, and the product where it holds and fails."""

import json
import warnings

import numpy as np
import pytest
import sympy as sp
from reference import ROOT

import courselib as cl
from courselib.transfer import deck, jump, pad, pier, span, spring, states

L, EI, q, r, P, a, k = sp.symbols("L EI q r P a k", positive=True)
BRAKING = json.loads((ROOT / "tests" / "cases" / "braking.json").read_text("utf-8"))


def same(got, wanted):
    assert sp.simplify(sp.Matrix(got) - sp.Matrix(wanted)).is_zero_matrix


def test_a_uniform_span_is_taylors_series():
    slope = sp.zeros(5)
    slope[0, 1], slope[1, 2], slope[2, 3], slope[3, 4] = 1, 1 / EI, 1, -q
    same(span(L, EI, qy=-q), sum(((L * slope) ** n / sp.factorial(n) for n in range(5)), 0 * slope))


def test_the_columns_of_a_linear_a_general_and_a_point_load():
    linear = [(4 * q + r) * L**4 / 120 / EI, (3 * q + r) * L**3 / 24 / EI, (2 * q + r) * L**2 / 6]
    same(span(L, EI, qy=(q, r))[:3, 4], linear)
    same(
        span(L, EI, qy=lambda x: q * x**2)[1:4, 4],
        [q * L**5 / 60 / EI, q * L**4 / 12, q * L**3 / 3],
    )
    same(span(a + L, EI, point_loads={a: -P}), span(L, EI) * jump(V=-P) * span(a, EI))
    same(span(L, EI, point_loads={0: P, L: q}), jump(V=q) * span(L, EI) * jump(V=P))


def test_varying_inertia_is_the_limit_of_short_uniform_pieces():
    def law(x):
        return 3 + x**2

    product = np.eye(5)
    for x in np.linspace(0, 2, 200, endpoint=False):
        product = span(0.01, law(x + 0.005), qy=-4) @ product
    assert span(2, law, qy=-4) == pytest.approx(product, rel=1e-4, abs=1e-12)


def test_shear_deformation_adds_to_the_tip_deflection():
    tip = states(["fixed", span(L, EI, GAs=k), jump(V=-P)])[-1, 0]
    same([tip], [-P * L**3 / 3 / EI - P * L / k])


def test_supports_and_releases():
    propped = states(["fixed", span(L, EI, qy=-q), spring(k)])
    same([-k * propped[2, 0]], [3 * q * L / 8 / (1 + 3 * EI / k / L**3)])
    gerber = states(["fixed", span(L, EI), "hinge", span(a, EI, qy=-q), "pin"])
    same([gerber[1, 2]], [-q * a * L / 2])
    half = states(["pin", span(L, EI, qy=-q), "guided"])
    same([half[2, 2]], [q * L**2 / 2])
    released = states(["fixed", span(L, EI, qy=-q), "slide", span(L, EI), "fixed"])
    same([released[1, 3], released[2, 2]], [q * L, q * L**2 / 12])
    held = states(["pin", spring(kr=k), span(L, EI), jump(M=-P)])
    same([held[-1, 1]], [P / k + P * L / EI])


@pytest.mark.parametrize("name", BRAKING["results"])
def test_braking(name):
    data, wanted = BRAKING["inputs"], BRAKING["results"][name]
    EA = None if "infinite" in name else data["ES"]
    strain = data["free_strain"] * (name != "braking_only")
    forces = np.multiply(data["braking_force_per_span"], name != "shrinkage_only")
    pads, piers = data["pad_stiffness"], data["pier_stiffness"]
    pieces = ["fixed", pad(pads[0])]
    for i, length in enumerate(data["spans"]):
        pieces.append(deck(length, EA, fx=forces[i], strain=strain))
        pieces.append(pier(piers[i + 1], pad=pads[i + 1]) if piers[i + 1] else pad(pads[i + 1]))
    u, N, _ = states([*pieces, "fixed"]).T
    assert u[[2, 3, 5, 7, 9]] == pytest.approx(wanted["deck_displacement"], rel=1e-10)
    on_supports = [N[2], *(N[4:9:2] - N[3:8:2]), -N[9]]
    assert on_supports == pytest.approx(wanted["force_on_support"], rel=1e-9)


def test_independent_spans_with_a_rigid_and_a_sliding_end():
    """The second span hangs on the pier alone, which the first ties to the abutment."""
    chain = ["fixed", deck(L), pad(r), pier(k), pad(q), deck(L, fx=P)]
    same(states(chain)[[3, 5], 0], [P / (k + r), P / (k + r) + P / q])
    same(states([*chain, "slide", "fixed"])[5, :], states(chain)[5, :])


def on_springs(spans, k):
    beam = cl.Beam(spans, EI=1).line_load(qy=-1).point_load(0.4, fy=-3)
    for x in range(spans + 1):
        beam.support(x, "spring", ky=k)
    return beam


@pytest.mark.parametrize(("k", "longest"), [(1, 70), (100, 30), (1e4, 12), (1e8, 6)])
def test_the_product_is_right_or_says_that_it_is_not(k, longest):
    warned = []
    for spans in range(1, longest + 1):
        beam, x = on_springs(spans, k), np.linspace(0, spans, 4 * spans + 1)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = beam.solve("transfer")
        warned.append(any(each.category is cl.AccuracyWarning for each in caught))
        for name in ("deflection", "moment") * (not warned[-1]):
            true = getattr(beam.solve(), name)(x)
            assert getattr(result, name)(x) == pytest.approx(true, abs=1e-8 * np.abs(true).max())
    assert warned[-1]
    assert not warned[0] or k == 1e8  # which costs eight digits in a single span


def test_a_product_that_overflows_gives_no_value():
    with pytest.warns(cl.AccuracyWarning, match="all its digits"):
        result = on_springs(500, 1e4).solve("transfer")
    for read in (lambda: result.moment(1), lambda: result.reaction(1)):
        with pytest.raises(cl.ModelError, match="overflowed"):
            read()


def test_pieces_warn_too():
    bay = [span(1, 1, qy=-1), spring(100)]
    assert states([spring(100), *bay * 4])[1:-1, 0].max() < 0
    with pytest.warns(cl.AccuracyWarning):
        states([spring(100), *bay * 14])


def test_the_working_has_the_true_matrices_and_states():
    beam = cl.Beam(2 * L, EI).support(0, "pin").support(L, "roller").support(2 * L, "spring", ky=k)
    result = beam.line_load(qy=-q).solve("transfer")
    same(result.working.span_matrices[1], span(L, EI, qy=-q))
    same(result.working.node_matrices[2], spring(k))
    same(result.working.states[1, :4], [[0, result.slope(L), result.moment(L), result.shear(L)]])
    assert "jump of V at x = L" in result.working._repr_markdown_() + repr(result.working)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: span(-1, 1), "length must be positive"),
        (lambda: span(1, 1, point_loads=[1]), "distance: force"),
        (lambda: span(1, 1, point_loads={2: 1}), "2"),
        (lambda: jump(V="3"), "number"),
        (lambda: spring(), "ky"),
        (lambda: pad(0), "positive"),
        (lambda: states([span(1, 1), deck(1)]), "order"),
        (lambda: states(["clamp", span(1, 1)]), "fixed"),
        (lambda: states(["pin", span(1, 1)]), "mechanism"),
        (lambda: states(["pin", span(L, EI)]), "mechanism"),
        (lambda: states(span(1, 1)), "list"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(cl.ModelError, match=words):
        call()


@pytest.mark.parametrize("method", ["transfer", "successive"])
def test_a_frame_is_sent_to_another_method(method):
    frame = cl.Frame().node("A", 0, 0).node("B", 1, 0).member("AB", "A", "B", EI=1)
    with pytest.raises(cl.ModelError, match="stiffness"):
        frame.support("A", "fixed").solve(method)
