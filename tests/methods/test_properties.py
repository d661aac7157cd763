"""What must hold for any structure."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from random_frames import built, random_frame, readings, span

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


seeds = st.integers(0, 10**6)


def assert_close(got, wanted):
    for a, b in zip(got, wanted, strict=True):
        assert a == pytest.approx(b, abs=1e-8 * np.abs(b).max() + 1e-12)


@given(seeds)
def test_a_frame_balances_by_both_methods_and_in_any_units(seed):
    data = random_frame(seed)
    moved, held = readings(built(data).solve(), data)
    assert_close(readings(built(data).solve("force"), data), (moved, held))
    in_N_and_mm = readings(built(data, force=1e3, length=1e3).solve(), data)
    assert_close(in_N_and_mm, (moved * [1e3, 1e3, 1], held * [1e3, 1e3, 1e6]))

    points = data["points"]
    forces = [*zip(points, data["loads"], strict=True)]
    forces += zip(points[list(data["supports"])], held, strict=True)
    for each in data["members"]:
        start, end = points[list(each["ends"])]
        forces.append(((start + end) / 2, [*each["q"] * span(data, each), 0]))
        forces.append((start + each["at"] * (end - start), [*each["P"], 0]))
    totals = np.array([(fx, fy, mz + x * fy - y * fx) for (x, y), (fx, fy, mz) in forces])
    assert np.abs(totals.sum(axis=0)).max() < 1e-9 * np.abs(totals).max()


@given(seeds)
def test_reversing_or_splitting_members_changes_nothing(seed):
    data, other = random_frame(seed), {"start": "end", "end": "start"}
    wanted = readings(built(data).solve(), data)
    flipped = [
        m | {"ends": m["ends"][::-1], "at": 1 - m["at"], "hinges": [other[h] for h in m["hinges"]]}
        for m in data["members"]
    ]
    assert_close(readings(built(data | {"members": flipped}).solve(), data), wanted)

    *rest, last = data["members"]
    (i, j), new = last["ends"], len(data["points"])
    halves = [
        last | {"ends": ends, "P": 0 * last["P"], "hinges": [h for h in last["hinges"] if h == end]}
        for ends, end in (((i, new), "start"), ((new, j), "end"))
    ]
    cut = data["points"][i] + last["at"] * (data["points"][j] - data["points"][i])
    split = data | {"members": rest + halves, "points": np.vstack([data["points"], cut])}
    split["loads"] = np.vstack([data["loads"], [*last["P"], 0]])
    assert_close(readings(built(split).solve(), data), wanted)


@given(seeds, st.sampled_from(["ux", "uy", "rz"]), st.sampled_from([1e-3, 1, 1e3]))
def test_removing_a_needed_restraint_is_caught(seed, freedom, units):
    data = random_frame(seed)
    del data["supports"][0][freedom]
    with pytest.raises(cl.MechanismError):
        built(data | {"supports": {0: data["supports"][0]}}, units, units).solve()


@pytest.mark.parametrize("shuffle", [False, True])
def test_a_large_truss_with_one_panel_unbraced_is_caught(shuffle):
    names = [(i, j) for i in range(201) for j in (0, 1)]
    if shuffle:
        np.random.default_rng(0).shuffle(names)
    truss = cl.Truss()
    for i, j in names:
        truss.node(f"{i},{j}", 0.8 * i - 0.6 * j, 0.6 * i + 0.8 * j)
    for i in range(200):
        for n, (a, b) in enumerate([(0, 0), (1, 1), (0, 1)][: 2 if i == 77 else 3]):
            truss.member(f"{i}/{n}", f"{i},{a}", f"{i + 1},{b}", EA=10.0 ** (i % 5))
        truss.member(i, f"{i + 1},0", f"{i + 1},1", EA=1)
    with pytest.raises(cl.MechanismError):
        truss.support("0,0", "pin").support("0,1", "pin").solve()


@settings(max_examples=15)
@given(
    beams(), positions, forces, st.sampled_from(["stiffness", "force", "transfer", "successive"])
)
def test_symbols_and_numbers_agree(drawn, at, size, method):
    P = sp.Symbol("P")
    exact, plain = (
        drawn[0]().point_load(at, fy=load).line_load(qy=(-4, 1)).solve(method) for load in (P, size)
    )
    for x in (1.0, 5.5, 10.0):
        assert float(exact.moment(x).subs(P, size)) == pytest.approx(plain.moment(x), abs=1e-7)


@given(
    st.lists(st.tuples(st.floats(15, 300), st.floats(0.05, 1.4)), min_size=1, max_size=4),
    st.floats(0.02, 0.98),
    st.floats(-3, 3),
)
def test_a_girder_balances_in_any_units_and_from_either_end(spans, share, offset):
    length = sum(radius * angle for radius, angle in spans)

    def solved(spans, share, unit=1):
        girder = cl.CurvedGirder()
        for radius, angle in spans:
            girder.span(radius * unit, angle, EI=2e7 * unit**3, GK=7e6 * unit**3)
        girder.point_load(share * length * unit, fz=-300 * unit, offset=offset * unit)
        result = girder.line_load(qz=-20).solve()
        held = [result.reaction(s) for s in girder.supports]
        return np.array([(each.fz / unit, each.torque / unit**2) for each in held])

    held = solved(spans, share)
    assert held[:, 0].sum() == pytest.approx(300 + 20 * length)
    assert_close([solved(spans, share, unit=1e3)], [held])
    assert_close([solved(spans[::-1], 1 - share)[::-1]], [held])
