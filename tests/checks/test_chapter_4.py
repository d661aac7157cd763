"""The answers of chapter 4, by the solver or a second derivation."""

import numpy as np
import pytest
import sympy as sp
from scipy.linalg import eigvals

import courselib as cl
from courselib.practice.problem import catalogue
from courselib.successive import Chain, Element, cantilever, series
from courselib.transfer import deck, jump, pier, span, spring, states


def digit_budget(p):
    bay = spring(p.k) @ span(p.L, 2e4)
    return (16 - p.digits) / np.log10(np.abs(np.linalg.eigvals(bay)).max())


def fixed_point(p):
    chain = [pier(p.A), deck(p.L1, strain=1), pier(p.B), deck(p.L2, strain=1), pier(p.C)]
    return -states(chain)[0, 0]


def anchored_deck(p):
    bar = cl.Truss().node(0, 0, 0).node(1, p.L, 0).member(0, 0, 1, EA=p.EA).support(0, "pin")
    return (
        bar.support(1, "roller", springs={"ux": p.K})
        .imposed(0, strain=-p.epsilon)
        .solve()
        .forces[0]
    )


def close_the_gap(p):  # the same forces as if the right abutment had risen afterwards
    beam = cl.Beam(p.L1 + p.L2, 6e5).support(0, "fixed")
    result = beam.support(p.L1 + p.L2, "fixed", settle=p.g / 1000).solve()
    return [-result.shear(p.L1), result.moment(p.L1)]


def guided_beam_element(p):
    beam = cl.Beam(p.L, p.EI).support(0, "pin").support(p.L, "pin")
    element = Element.from_stiffness(beam.flexibility([(0, "rz"), (p.L, "rz")]).inv())
    return [element.B[0], element.T[0], element.K0[0]]


def mast(L, EI, n=24):
    """Cubic elements: the elastic and the geometric stiffness, without the foot's deflection."""
    h, K, G = L / n, *np.zeros((2, 2 * n + 2, 2 * n + 2))
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bend = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    lean = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    for i in range(0, 2 * n, 2):
        K[i : i + 4, i : i + 4] += EI / h**3 * bend * scale
        G[i : i + 4, i : i + 4] += lean * scale / (30 * h)
    return K[1:, 1:], G[1:, 1:]


def amplified_sway(p):
    K, G = mast(p.L, 2e4, 40)
    return 1000 * p.H * np.linalg.inv((K - p.P * G)[1:, 1:])[-2, -2]


def column_on_soft_ground(p):
    K, G = mast(p.L, 5e4, 40)
    K[0, 0] += p.k
    return 1 / eigvals(G, K).real.max()


def leaning_columns(p):
    held = 1 / cl.Beam(p.L, p.EI).support(0, "fixed").flexibility([(p.L, "uy")])[0, 0]
    return -held * cl.successive.hinged_column(p.L, 1e9, 1)[0, 0] / p.n


CHECKS = {
    "carry_a_state": lambda p: (span(p.L, 20, qy=-p.q) @ [0, 0, -p.M, p.V, 1])[:4],
    "couple_column": lambda p: list((span(p.d, p.EI) * jump(M=-p.Gamma) * span(p.a, p.EI))[:4, 4]),
    "cross_a_spring": lambda p: (jump(V=-p.P) @ spring(p.k) @ [-p.v / 1000, 0, 0, -p.V, 1])[3],
    "digit_budget": digit_budget,
    "share_the_braking": lambda p: np.diff(
        states([pier(p.end), deck(30, fx=p.F), pier(p.pier, pad=p.pad), pier(p.end)])[2:4, 1]
    )[0],
    "fixed_point": fixed_point,
    "anchored_deck": anchored_deck,
    "prolong_once": lambda p: (
        cl.Beam(1, 1)
        .support(0, "spring", ky=1 / p.f, kr=1 / p.r)
        .flexibility([(1, "uy"), (1, "rz")])
    ),
    "close_the_gap": close_the_gap,
    "guided_beam_element": guided_beam_element,
    "vierendeel_panel": lambda p: -1000 * p.frame().solve().displacement("C").uy,
    "amplified_sway": amplified_sway,
    "leaning_columns": leaning_columns,
    "column_on_soft_ground": column_on_soft_ground,
}


def answer(name):
    return catalogue()[name]().answer()


def test_aim_a_clamped_beam():
    assert answer("aim_a_clamped_beam")(span(6, 7, qy=-10)) == pytest.approx([-30, 30])


def test_elastic_clamp():
    beam = cl.Beam(4, 900).support(0, "fixed").support(4, "spring", ky=50, kr=700, settle=-0.1)
    found = states(["fixed", span(4, 900), answer("elastic_clamp")(50, 700, -0.1)])
    assert found[1, 2] == pytest.approx(beam.solve().moment(0))


def test_settled_flexibility_and_stack_elements():
    unit = cantilever(1, 1)
    long = Chain([unit] * 80, [np.diag([0.5, 0.1])] * 81).end_flexibility()
    assert answer("settled_flexibility")(unit.B, unit.T, np.diag([2.0, 10])) == pytest.approx(long)
    sprung = unit.supported(sp.diag(2, 1))
    matrices = (np.array(each, dtype=float) for each in (sprung.B, sprung.T, sprung.K0))
    cl.compare(answer("stack_elements")(*matrices, 3), series(sprung, sprung, sprung).B)
