"""Frandsen's operations: his printed example, and his structures against frames."""

import math

import mpmath
import numpy as np
import pytest
import sympy as sp

import courselib as cl
from courselib.successive import (
    Chain,
    Element,
    cantilever,
    column,
    hinged_column,
    join,
    prolong,
    prolong_stiffness,
    series,
    transport,
)

inv = np.linalg.inv
SPAN, SUPPORT = (
    Element([[0.213, 0.359], [0.359, 0.718]], [[1, 0], [1, 1]]),
    np.diag([0.0881, 0.0724]),
)
FIXED = np.diag([np.inf, np.inf])


def close(got, wanted, rtol=1e-10):
    wanted = np.array(wanted, dtype=float)
    assert np.array(got, dtype=float) == pytest.approx(wanted, abs=rtol * np.abs(wanted).max())


@pytest.mark.parametrize("first", ["A1", "K1"])
@pytest.mark.parametrize("second", ["A2", "K2"])
def test_the_printed_example_to_one_unit_in_the_last_place(first, second):
    A1 = prolong(SUPPORT, SPAN)
    given = {"A1": A1, "K1": inv(A1), "A2": SUPPORT, "K2": inv(SUPPORT)}
    joint = join(**{name: given[name] for name in (first, second)})
    C = SUPPORT @ SPAN.T @ inv(A1)
    tip = joint.close(gap=np.eye(2))[2]
    on_the_tip = Chain([SPAN], [inv(SUPPORT)] * 2).influence(0)
    for got, printed, unit in [
        (A1, [[0.3735, 0.4314], [0.4314, 0.7904]], 1e-4),
        (inv(joint.K), [[0.4616, 0.4314], [0.4314, 0.8628]], 1e-4),
        (joint.K, [[4.066, -2.033], [-2.033, 2.175]], 1e-3),
        (joint.D1, [[0.358, -0.147], [-0.179, 0.157]], 1e-3),
        (joint.D2, [[0.642, 0.147], [0.179, 0.843]], 1e-3),
        (joint.A, [[0.0565, 0.0130], [0.0130, 0.0610]], 1e-4),
        (SPAN.T @ joint.D1, [[0.358, -0.147], [0.179, 0.010]], 1e-3),
        (SPAN.T @ on_the_tip[1], [[0.358, -0.147], [0.179, 0.010]], 1e-3),
        (C, [[0.638, -0.348], [0.238, -0.038]], 1e-3),
        (tip, [[0.642, 0.179], [0.147, 0.843]], 1e-3),
        (C @ tip, [[0.358, -0.179], [0.147, 0.010]], 1e-3),
        (-on_the_tip[0], [[0.358, 0.147], [-0.179, 0.010]], 1e-3),
    ]:
        assert got == pytest.approx(np.array(printed), abs=unit)


def test_a_joint_is_in_equilibrium_and_closes_its_gap():
    A1, load, gap = prolong(SUPPORT, SPAN), np.array([2.0, -1]), np.array([0.3, 0.1])
    F1, F2, moved1, moved2 = join(A1=A1, A2=SUPPORT).close(load, gap)
    close([F1 + F2, moved1, moved2, moved1 - moved2], [load, A1 @ F1, SUPPORT @ F2, gap])


@pytest.mark.parametrize("springs", [{"uy": 900, "rz": 4e3}, {"uy": 900}])
def test_pontoons_complete_and_not(springs):
    loads = np.random.default_rng(1).normal(size=(7, 2))
    frame = cl.Frame()
    for i, (fy, mz) in enumerate(loads):
        frame.node(i, 6 * i, 0).support(i, fix=["ux"], springs=springs).load(i, fy=fy, mz=mz)
    for i in range(6):
        frame.member(i, i, i + 1, EI=lambda s: 2e4 + 1e3 * s, EA=1)
    result, K = frame.solve(), np.diag([900, springs.get("rz", 0)])
    chain = Chain([cantilever(6, lambda s: 2e4 + 1e3 * s)] * 6, [K] * 7)
    moved, forces = chain.solve(loads)
    close(moved, [(result.displacement(i).uy, result.displacement(i).rz) for i in range(7)])
    close(forces, [(-result.member(i).shear(6), result.member(i).moment(6)) for i in range(6)])
    close(sum(Y @ load for Y, load in zip(chain.influence(2), loads, strict=True)), forces[2])
    close(chain.end_flexibility(), frame.flexibility([(6, "uy"), (6, "rz")]))


def test_an_incomplete_start_in_symbols():
    f = sp.Symbol("f", positive=True)
    K = prolong_stiffness(sp.diag(1 / f, 0), cantilever(sp.S(1), 1))
    assert sp.simplify(K - sp.Matrix([[1, -1], [-1, 1]]) / (f + sp.S(1) / 3)) == sp.zeros(2)


def test_the_vierendeel_girder():
    frame = cl.Frame()
    for i in range(6):
        frame.node(f"a{i}", 3 * i, 0).node(f"b{i}", 3 * i, 2)
    for i in range(1, 6):
        frame.member(f"p{i}", f"a{i}", f"b{i}", EI=5e3)
        for c in "ab":
            frame.member(f"{c}{i}", f"{c}{i - 1}", f"{c}{i}", EI=8e3).load(f"{c}{i}", fy=-i)
    result = frame.support("a0", "fixed").support("b0", "fixed").solve()
    chain = Chain([cantilever(3, 8e3)] * 5, [FIXED] + [np.diag([0, 6 * 5e3 / 2])] * 5)
    nodes = [result.displacement(f"a{i}") for i in range(6)]
    close(chain.solve([(-i, 0) for i in range(6)])[0], [(each.uy, each.rz) for each in nodes])
    with pytest.raises(cl.MechanismError):
        Chain([cantilever(3, 8e3)] * 5, [np.diag([0, 1e4])] * 6)


def test_arches_on_columns():
    a, f, h, EI, EI_column, n = 20, 3, 5, 4e5, 9e5, 80
    arch = Element(
        np.array([[f**2 * a / 5, f * a / 6], [f * a / 6, a / 4]]) / EI,
        [[1, 0], [-f, -0.5]],
        np.diag([0, 3 * EI / a]),
    )
    head = cantilever((0, h), EI_column).B[::2, ::2]
    moved, _ = Chain([arch] * 2, [inv(head)] * 3).solve([(100, 0), (0, 50), (0, 0)])
    frame, x = cl.Frame(), np.linspace(0, 2 * a, 2 * n + 1)
    y = 4 * f * (x % a) * (a - x % a) / a**2
    for i in range(2 * n + 1):
        frame.node(i, x[i], y[i])
    for i in range(2 * n):
        frame.member(i, i, i + 1, EI=EI * math.hypot(1, (y[i + 1] - y[i]) / x[1]))
    for i in (0, n, 2 * n):
        frame.node(f"f{i}", x[i], -h).member(f"c{i}", f"f{i}", i, EI=EI_column)
        frame.support(f"f{i}", "fixed")
    result = frame.load(0, fx=100).load(n, mz=50).solve()
    heads = [result.displacement(i) for i in (0, n, 2 * n)]
    close(moved, [(each.ux, each.rz) for each in heads], 1e-4)


def test_whole_storeys():
    h, bay, EI, EI_beam = 3.5, 6, 4e4, 9e4
    post = np.array([[12, -6 * h, -12, -6 * h], [-6 * h, 4 * h * h, 6 * h, 2 * h * h]]) * EI / h**3
    post = np.vstack([post, -post[0], [-6 * h * EI / h**3, 2 * EI / h, 6 * EI / h**2, 4 * EI / h]])
    K = np.zeros((8, 8))
    for j in (1, 2, 3):
        K[np.ix_([0, j, 4, 4 + j], [0, j, 4, 4 + j])] += post
    for j in (5, 6):
        K[j : j + 2, j : j + 2] += np.array([[4, 2], [2, 4]]) * EI_beam / bay
    storey = Element.from_stiffness(K)
    frame = cl.Frame()
    for i, j in np.ndindex(6, 3):
        frame.node(f"{i}{j}", bay * j, h * i)
        if i == 0:
            frame.support(f"0{j}", "fixed")
        else:
            frame.member(f"c{i}{j}", f"{i - 1}{j}", f"{i}{j}", EI=EI)
        if i and j:
            frame.member(f"b{i}{j}", f"{i}{j - 1}", f"{i}{j}", EI=EI_beam)
    wanted = frame.flexibility([("50", "ux"), ("50", "rz"), ("51", "rz"), ("52", "rz")])
    close(series(*[storey] * 5).B, wanted)
    close(Chain([storey] * 5, [np.diag([np.inf] * 4)] + [None] * 5).end_flexibility(), wanted)
    assert np.linalg.matrix_rank(storey.K0, tol=1e-6) == 3
    flipped = Element.from_stiffness(np.roll(K, 4, axis=(0, 1)))
    for name in ("B", "T", "K0"):
        close(getattr(storey.reversed(), name), getattr(flipped, name))


def test_a_pipe_in_space_and_a_bracket_in_the_plane():
    steps = np.array([(0, 0, 3), (2, 1, 0.5), (-1, 2, 0)])
    section = {"EI": 70, "EI_lateral": 40, "GK": 30, "EA": 900}
    frame = cl.SpaceFrame().node(0, 0, 0, 0).support(0, "fixed")
    for i, point in enumerate(steps.cumsum(axis=0)):
        frame.node(i + 1, *point).member(i, i, i + 1, **section)
    pipe = series(*(cantilever(step, **section) for step in steps))
    close(pipe.B, frame.flexibility([(3, f) for f in ("ux", "uy", "uz", "rx", "ry", "rz")]))
    close(pipe.T, transport(steps.sum(axis=0)))
    R = [[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]]
    bracket = cl.Frame().node(0, 0, 0).node(1, 3, 4).member(0, 0, 1, EI=7, EA=50, GAs=20)
    wanted = bracket.support(0, "fixed").flexibility([(1, "ux"), (1, "uy"), (1, "rz")])
    close(cantilever((5, 0), 7, EA=50, GAs=20).turned(R).B, wanted)
    close(cantilever((3, 4), 7, EA=50, GAs=20).B, wanted)


def test_the_dimensionless_form_and_a_supported_tip():
    a, EI, k = sp.symbols("a EI k", positive=True)
    pure = cantilever(a, EI).dimensionless(a, EI)
    assert (sp.Matrix([[2, 3], [3, 6]]), sp.Matrix([[1, 0], [1, 1]])) == (6 * pure.B, pure.T)
    propped = cantilever(a, EI).supported(sp.diag(k * EI / a**3, 0)).dimensionless(a, EI)
    assert sp.simplify(propped.K0 - sp.ones(2) * 3 * k / (3 + k)) == sp.zeros(2)


@pytest.mark.parametrize("z", [1e-9, 1e-6, 1e-3, 0.3, 0.999, 1.001, 1.3, 2.2, 40])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_column_against_its_differential_equation(z, sign):
    """The state (v, θ, M, V) obeys v' = θ, θ' = M/EI, M' = V - Pθ and V' = 0."""
    L, EI = 2, 5
    P = sign * z**2 * EI / L**2
    with mpmath.workdps(80):
        slope = mpmath.matrix([[0, 1, 0, 0], [0, 0, 1, 0], [0, -P, 0, 1], [0, 0, 0, 0]])
        slope[1, 2] /= EI
        Z, to_force = mpmath.expm(L * slope), mpmath.matrix([[0, -1], [1, 0]])
        T = to_force * Z[2:, 2:] ** -1 * to_force**-1
        B, K0 = Z[:2, 2:] * to_force**-1 * T, T * to_force * Z[2:, :2]
    element = column(L, EI, P)
    for got, wanted in [(element.B, B), (element.T, T), (element.K0, K0)]:
        assert got == pytest.approx(np.array(wanted.tolist(), dtype=float), rel=1e-12, abs=1e-40)
    if z > 0.1:
        pinned = Chain([element], [np.diag([np.inf, 0]), None]) if z < 10 else None
        close(hinged_column(L, EI, P), pinned.end_flexibility() if pinned else hinged(L, EI, P, z))


def hinged(L, EI, P, z):
    turn = z * (math.tan(z) if P > 0 else -math.tanh(z))
    return [[-L / P, -1 / P], [-1 / P, -L / EI / turn]]


def test_the_column_in_symbols():
    L, EI, P = sp.symbols("L EI P", positive=True)
    for thrust in (P, -P, 0):
        got = column(L, EI, thrust).B.subs({L: 2, EI: 5, P: 1})
        close(got, column(2, 5, float(sp.S(thrust).subs(P, 1))).B)


@pytest.mark.parametrize("ky", [None, 1e-2, 100, 1e6])
def test_ten_thousand_spans(ky):
    """Far from the ends, each span is built in, and each support carries one span's load."""
    spans = 10_000 if ky in (None, 100) else 1_000
    beam = cl.Beam(spans, EI=1).line_load(qy=-1)
    for x in range(spans + 1):
        beam.support(x, "spring" if ky else "pin", ky=ky)
    result, x = beam.solve("successive"), np.r_[0:40, spans // 2, spans - 40 : spans]
    assert result.moment(spans / 2) == pytest.approx(-1 / 12, rel=1e-10)
    assert result.reaction(spans / 2).fy == pytest.approx(1, rel=1e-10)
    close(result.moment(x), beam.solve().moment(x))
    close(result.deflection(x + 0.5), beam.solve().deflection(x + 0.5))


def test_the_working_carries_displacements_back():
    beam = cl.Beam(3, EI=2).point_load(3, fy=-1)
    for x in range(4):
        beam.support(x, "spring", ky=5)
    working = beam.solve("successive").working
    close(working.B[0], [[1 / 6, 1 / 4], [1 / 4, 1 / 2]])
    close(working.C[1] @ working.displacements[2], working.displacements[1])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Element([[1, 2]], [[1]]), "square"),
        (lambda: Element(np.eye(2), np.eye(3)), "order"),
        (lambda: Element([[np.nan]], [[1]]), "finite"),
        (lambda: prolong(SUPPORT, SUPPORT), "Element"),
        (lambda: join(A1=SUPPORT), "one of A2"),
        (lambda: join(K1=np.diag([1, 0]), K2=np.diag([2, 0])), "loose"),
        (lambda: join(A1=np.diag([1, 0]), A2=np.diag([2, 0])), "rigid"),
        (lambda: join(A1=SUPPORT, A2=SUPPORT).close([1, 2, 3]), "2 rows"),
        (lambda: cantilever(0, 1), "length"),
        (lambda: cantilever((1, 0, 0), 1), "GK"),
        (lambda: SPAN.turned(2 * np.eye(2)), "rotation"),
        (lambda: hinged_column(1, 1, 0), "swings"),
        (lambda: Chain([SPAN], [FIXED]), "2 matrices"),
        (lambda: Chain([SPAN], [FIXED, None]).solve([1, 2]), "shape"),
        (lambda: Chain([SPAN], [np.diag([5, 0]), None]), "without straining"),
        (lambda: Chain([SPAN], [FIXED, None]).influence(1), "0 to 0"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(cl.ModelError, match=words):
        call()
