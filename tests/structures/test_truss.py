"""Trusses against closed forms, and what must hold for any truss."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

import courselib as cl

L, EA, P, h, R, e = sp.symbols("L EA P h R e", positive=True)
both_methods = pytest.mark.parametrize("method", ["stiffness", "force"])
SQUARE = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}


def truss_of(points, bars, EA=1e5):
    truss = cl.Truss() if len(next(iter(points.values()))) == 2 else cl.SpaceTruss()
    for name, point in points.items():
        truss.node(name, *point)
    for name in bars.split():
        truss.member(name, *name, EA=EA)
    return truss


@both_methods
def test_the_three_bar_example(method):
    root = sp.sqrt(3)
    truss = truss_of({"A": (0, 0), "B": (L, 0), "C": (0, -root * L)}, "AB BC CA", EA)
    result = truss.support("A", "pin").support("C", fix=["ux"]).load("B", fy=-P).solve(method)
    assert result.forces == {"AB": root * P / 3, "BC": -2 * root * P / 3, "CA": P}
    assert result.member("BC").axial(L) == -2 * root * P / 3
    B, unit = result.displacement("B"), P * L / EA
    assert sp.expand(B.ux - unit / root) == sp.expand(B.uy + (3 + root) * unit) == 0
    assert result.displacement("C").uy == -root * unit
    assert (result.reaction("A").fx, result.reaction("C").fx) == (-root * P / 3, root * P / 3)


@both_methods
def test_a_tripod(method):
    feet = {
        name: (R * sp.cos(2 * sp.pi * n / 3), R * sp.sin(2 * sp.pi * n / 3), 0)
        for n, name in enumerate("ABC")
    }
    tripod = truss_of({**feet, "D": (0, 0, h)}, "AD BD CD", EA)
    for foot in feet:
        tripod.support(foot, "pin")
    result, leg = tripod.load("D", fz=-P).solve(method), sp.sqrt(R**2 + h**2)
    assert sp.simplify(result.forces["BD"] + P * leg / (3 * h)) == 0
    assert sp.simplify(result.displacement("D").uz + P * leg**3 / (3 * EA * h**2)) == 0


@both_methods
def test_heat_settlement_and_a_spring_on_one_bar(method):
    bar = truss_of({"A": (0, 0), "B": (L, 0)}, "AB", EA).imposed("AB", strain=e)
    bar.support("A", "pin", settle={"ux": h}).support("B", "roller", springs={"ux": R})
    assert sp.simplify(bar.solve(method).forces["AB"] + (e * L + h) / (L / EA + 1 / R)) == 0


def test_a_roller_on_a_slope_in_space():
    truss = truss_of({"A": (0, 0, 0), "B": (0, 4, 0), "C": (4, 4, 0)}, "AB CB")
    truss.support("A", "pin").support("C", "pin").support("B", "roller", normal=(0, -1, 2))
    result = truss.load("B", fz=-10).solve()
    assert (result.reaction("B").fy, result.forces["AB"]) == pytest.approx((-5, -5))
    assert result.displacement("B").uy == pytest.approx(2 * result.displacement("B").uz)


@pytest.mark.parametrize("number", [float, sp.Integer])
def test_the_self_stress_of_a_braced_panel(number):
    panel = (
        truss_of(SQUARE, "AC BD AB BC CD DA", number(1)).support("A", "pin").support("B", "roller")
    )
    (state,) = panel.self_stresses()
    assert list(state.forces.values()) == pytest.approx([1, 1, -0.8, -0.6, -0.8, -0.6])
    assert (panel.indeterminacy(), panel.mechanisms()) == (1, [])
    assert "AC" in repr(state) and state.plot().axes


def test_a_right_count_can_hide_a_mechanism_and_a_self_stress():
    truss = truss_of({**SQUARE, "E": (8, 0), "F": (8, 3)}, "AB BC CD DA AC BD BE EF FC")
    truss.support("A", "pin").support("B", "roller").load("C", fy=-1)  # which does not move it
    (mechanism,) = truss.mechanisms()
    assert list(mechanism.motion) == ["E", "F"] and truss.indeterminacy() == 1
    assert mechanism.motion["E"] == pytest.approx({"ux": 0, "uy": 1})
    with pytest.raises(cl.MechanismError, match="At E it moves along y; at F"):
        truss.solve()


def test_the_listing_of_the_three_bar_example_is_a_mechanism():
    truss = truss_of({"A": (0, 0), "B": (0, 2), "C": (2, 0)}, "AB BC CA")
    with pytest.raises(cl.MechanismError):
        truss.support("A", "pin").support("C", fix=["ux"]).solve()


def test_a_flat_tripod_is_an_infinitesimal_mechanism():
    flat = truss_of(
        {"A": (1, 0, 1), "B": (0, 2, 2), "C": (-1, -1, -2), "D": (0.1, 0.2, 0.3)}, "AD BD CD"
    )
    for foot in "ABC":
        flat.support(foot, "pin")
    assert flat.mechanisms()[0].motion["D"] == pytest.approx({"ux": 1, "uy": 1, "uz": -1})
    assert len(flat.self_stresses()) == 1
    with pytest.raises(cl.MechanismError):
        flat.solve()


def test_an_unsupported_body_has_six_rigid_motions():
    points = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (0, 1, 0), "D": (0, 0, 1)}
    assert len(truss_of(points, "AB AC AD BC BD CD").mechanisms()) == 6


def wall(columns, rows, without=None):
    truss = cl.Truss()
    for i in range(columns + 1):
        for j in range(rows + 1):
            truss.node(f"{i},{j}", i, j)
            for a, b in ((i - 1, j), (i, j - 1), (i - 1, j - 1)):
                if min(a, b) >= 0 and not (a < i == without and b < j):
                    truss.member(f"{a},{b}-{i},{j}", f"{a},{b}", f"{i},{j}", EA=2e5)
    for j in range(rows + 1):
        truss.support(f"0,{j}", "pin").load(f"{columns},{j}", fy=-1)
    return truss


def test_ten_thousand_bars():
    truss = wall(100, 33)
    result = truss.solve()
    assert truss.indeterminacy() == 10_033 - 2 * 100 * 34
    cut = sum(
        force
        for name, force in result.forces.items()
        if name.startswith("49,")
        and "-50," in name
        and name.split(",")[1].split("-")[0] != name.split(",")[2]
    )
    assert cut == pytest.approx(-34 * 2**0.5, rel=1e-10)  # the diagonals carry the whole shear
    work = -sum(result.displacement(f"100,{j}").uy for j in range(34)) / 2
    assert result.energy.total == pytest.approx(work, rel=1e-10)
    assert len(result.plot(show=["axial", "deflection"]).axes) == 2
    with pytest.raises(cl.ModelError, match="Too many"):
        truss.self_stresses()
    with pytest.raises(cl.MechanismError):
        wall(100, 33, without=60).solve()


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda t: t.member("AC", "A", "C"), "give EA"),
        (lambda t: t.member("AC", "A", "C", EA=1, EI=1), "use a frame"),
        (lambda t: t.node("E", 1, 1, z=1), "SpaceTruss"),
        (lambda t: t.load("A", mz=1), "no 'mz'"),
        (lambda t: t.line_load("AB", qy=1), "only at its nodes"),
        (lambda t: t.imposed("AB", curvature=1), "no curvature"),
        (lambda t: t.support("A", fix=["rz"]), "Unknown freedom"),
        (lambda t: t.support("A", "roller", normal=(0, 1, 1)), "in space"),
        (lambda t: t.plot(view=(1, 1)), "drawn in its plane"),
        (lambda _: cl.SpaceTruss().node("A", 0, 0), "z must be a number"),
        (lambda _: cl.SpaceTruss().node("A", 0, 0, 0).plot(view=(30, 20)), "looks like degrees"),
    ],
)
def test_slips(slip, message):
    with pytest.raises(cl.ModelError, match=message):
        slip(truss_of(SQUARE, "AB"))


def solved(seed, size, place=lambda p: p, turn=lambda f: f, shuffle=False, length=1, force=1):
    """A random truss: each new node hangs on earlier ones, by one more bar than it needs."""
    random = np.random.default_rng(seed)
    points, loads = random.uniform(-5, 5, (9, size)), random.uniform(-9, 9, (9, size))
    bars = [
        (j, i, random.uniform(1e4, 1e6))
        for i in range(size + 1, 9)
        for j in random.permutation(i)[: size + 1]
    ]
    truss = cl.Truss() if size == 2 else cl.SpaceTruss()
    names = ["fx", "fy", "fz"][:size]
    for i in random.permutation(9) if shuffle else range(9):
        truss.node(i, *place(points[i]) * length)
        truss.load(i, **dict(zip(names, turn(loads[i]) * force, strict=True)))
    for index in random.permutation(len(bars)) if shuffle else range(len(bars)):
        *ends, stiffness = bars[index]
        truss.member(index, *ends[:: -1 if shuffle else 1], EA=stiffness * force)
    for i in range(size + 1):
        truss.support(i, "pin")
    result = truss.solve()
    for i in range(size + 1):
        loads[i] += [getattr(result.reaction(i), name) for name in names]
    return np.array([result.forces[index] for index in range(len(bars))]) / force, points, loads


seeds, sizes = st.integers(0, 10**6), st.sampled_from([2, 3])


@given(seeds, sizes)
def test_reactions_balance_the_loads(seed, size):
    _, points, external = solved(seed, size)
    moments = points.T @ external
    assert external.sum(axis=0) == pytest.approx(0, abs=1e-8)
    assert moments - moments.T == pytest.approx(0, abs=1e-7)


@given(seeds, sizes, st.floats(-3, 3))
def test_bar_forces_do_not_depend_on_how_the_truss_is_described(seed, size, angle):
    axis = np.array([0, 0, 1] if size == 2 else [0.6, 0, 0.8])
    Q = Rotation.from_rotvec(angle * axis).as_matrix()[:size, :size]
    for changes in (
        {"place": lambda p: p + 1000},
        {"place": Q.dot, "turn": Q.dot},
        {"shuffle": True},
        {"length": 1000, "force": 1000},
    ):
        assert solved(seed, size, **changes)[0] == pytest.approx(solved(seed, size)[0], abs=1e-7)
