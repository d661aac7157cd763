"""Grillages and space frames, and what must hold for every kind of frame."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import assume, given
from hypothesis import strategies as st

import courselib as cl

a, b, P, EI, GK = sp.symbols("a b P EI GK", positive=True)
both_methods = pytest.mark.parametrize("method", ["stiffness", "force"])


@both_methods
@pytest.mark.parametrize("kind", [cl.Grillage, cl.SpaceFrame])
def test_a_cranked_bracket(kind, method):
    model = kind()
    for name, point in {"A": (0, 0), "B": (a, 0), "C": (a, b)}.items():
        model.node(name, *point, *[0] * (kind is cl.SpaceFrame))
    model.member("AB", "A", "B", EI=EI, GK=GK).member("BC", "B", "C", EI=EI, GK=GK)
    result = model.support("A", "fixed").load("C", fz=-P).solve(method)
    sag = P * (a**3 + b**3) / (3 * EI) + P * a * b**2 / GK
    assert sp.expand(result.displacement("C").uz + sag) == 0
    assert sp.expand(result.member("BC").deflection(b) + sag) == 0
    root = result.member("AB")
    assert (root.moment(0), root.shear(0), root.torque(0)) == (-P * a, P, -P * b)
    assert result.energy.torsion == P**2 * b**2 * a / (2 * GK)


@pytest.mark.parametrize(
    ("tip", "up", "strong", "weak"),
    [
        ((3, 0, 0), None, "z", "y"),
        ((0, 0, 3), None, "x", "y"),
        ((0, 1e-13, -3), None, "x", "y"),
        ((0, 0, 3), (0, 1, 5), "y", "x"),
    ],
)
def test_the_orientation_of_a_member(tip, up, strong, weak):
    frame = cl.SpaceFrame().node("A", 0, 0, 0).node("B", *tip).support("A", "fixed")
    frame.member("AB", "A", "B", EI=90, EI_lateral=9, GK=1, GAs=300, GAs_lateral=30, up=up)
    found = frame.flexibility([("B", "u" + strong), ("B", "u" + weak)])
    assert found == pytest.approx(np.diag([0.11, 1.1]))


@both_methods
@pytest.mark.parametrize("tip", [(5, 0), (3, 4)])
def test_a_hinge_at_a_grillages_support_passes_torque_in_any_direction(tip, method):
    grid = (
        cl.Grillage()
        .node("A", 0, 0)
        .node("B", *tip)
        .member("AB", "A", "B", EI=1, GK=1, hinges=["end"])
    )
    grid.support("A", "fixed").support("B", "pin").line_load("AB", qz=-8)
    result = grid.load("B", mx=tip[0], my=tip[1]).solve(method)
    assert (result.member("AB").moment(0), result.member("AB").torque(1)) == pytest.approx((-25, 5))
    with pytest.raises(cl.ModelError, match="hinged there"):
        _ = result.displacement("B").ry
    with pytest.raises(cl.MechanismError, match="couple acts on the hinge at B"):
        grid.load("B", my=1).solve(method)


def test_a_straight_grillage_on_two_pins_can_roll():
    grid = cl.Grillage().node("A", 0, 0).node("B", 3, 4).member("AB", "A", "B", EI=1, GK=1)
    with pytest.raises(cl.MechanismError, match="At A it turns") as caught:
        grid.support("A", "pin").support("B", "pin").solve()
    assert caught.value.plot().axes


def test_the_flexibility_of_a_beam():
    beam = cl.Beam(a + b, EI=EI, GAs=GK).support(0, "fixed", settle=1).line_load(qy=P)
    found = beam.flexibility([(a, "uy"), (a + b, "rz")])
    expected = sp.Matrix([[a**3 / 3 + a * EI / GK, a**2 / 2], [a**2 / 2, a + b]]) / EI
    assert (found - expected).expand() == sp.zeros(2)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda f: f.member("m", "A", "B", EI=1), "give GK"),
        (lambda f: f.member("m", "A", "B", EI=1, GK=1, up=(2, 2, 2)), "along the member"),
        (lambda f: f.member("m", "A", "B", EI=1, GK=1, up=(0, 0, 0)), "points nowhere"),
        (lambda f: f.flexibility(["A", "B"]), "list of pairs"),
        (lambda _: cl.Grillage().node("A", 0, 0).load("A", fx=1), "no 'fx'"),
        (lambda _: cl.Grillage().member("m", "A", "B", EI=1, GK=1, EA=1), "no 'EA'"),
        (lambda _: cl.Grillage().imposed("m", strain=1), "no axial force"),
    ],
)
def test_slips(slip, message):
    with pytest.raises(cl.ModelError, match=message):
        slip(cl.SpaceFrame().node("A", 0, 0, 0).node("B", 1, 1, 1))


STIFFNESSES = {
    cl.Frame: ["EI", "EA", "GAs"],
    cl.Grillage: ["EI", "GK", "GAs"],
    cl.SpaceFrame: ["EI", "GK", "EA", "GAs", "EI_lateral"],
}
models = st.tuples(st.sampled_from(list(STIFFNESSES)), st.integers(0, 10**6))
LINKS = [(0, 2), (1, 3), (2, 3), (2, 4), (5, 3), (4, 5), (3, 4), (1, 5)]


def random_model(kind, seed):
    """With hinges, springs, an inclined support, and some stiffnesses left out."""
    random, model = np.random.default_rng(seed), kind()
    points = random.uniform(-5, 5, (6, 3)) * (1, 1, kind is cl.SpaceFrame)
    for index, point in enumerate(points):
        model.node(index, *point[: 2 + (kind is cl.SpaceFrame)])
    for index, ends in enumerate(LINKS):
        given = [
            name for name in STIFFNESSES[kind] if name in ("EI", "GK") or random.random() < 0.7
        ]
        hinges = [end for end in ("start", "end") if random.random() < 0.15]
        model.member(
            index, *ends, hinges=hinges, **{name: random.uniform(1e3, 1e5) for name in given}
        )
    model.support(0, "fixed").support(
        1, "roller", angle=0.4, springs={model._kind.freedoms[-1]: 5e3}
    )
    assume(not model.mechanisms())
    return model, points, random


@given(models)
def test_the_two_methods_agree_and_balance_the_loads(drawn):
    model, points, random = random_model(*drawn)
    kind = model._kind
    present = np.isin(["fx", "fy", "fz", "mx", "my", "mz"], kind.forces)
    load, q = random.uniform(-9, 9, 6) * present, random.uniform(-9, 9, 3) * present[:3]
    chord = points[3] - points[2]
    length = np.linalg.norm(chord)
    model.point_load(2, s=length / 4, **dict(zip(kind.forces, load[present], strict=True)))
    model.line_load(2, **{"q" + axis: value for axis, value in zip("xyz", q, strict=True) if value})
    model.imposed(4, curvature=1e-3)
    stiffness, force = model.solve(), model.solve("force")

    for index in range(len(LINKS)):
        for name in dir(force.member(index)):
            found = [
                getattr(result.member(index), name).max().value for result in (stiffness, force)
            ]
            assert found[0] == pytest.approx(found[1], rel=1e-6, abs=1e-7)
    actions = [(points[2] + chord / 4, load), (points[2] + chord / 2, np.r_[q * length, 0, 0, 0])]
    for node in (0, 1):
        reaction = np.zeros(6)
        reaction[present] = [getattr(force.reaction(node), name) for name in kind.forces]
        actions.append((points[node], reaction))
    total = sum(np.r_[F[:3], F[3:] + np.cross(at, F[:3])] for at, F in actions)
    assert total == pytest.approx(0, abs=1e-6)


@given(models)
def test_maxwell_betti_and_clapeyron(drawn):
    model, _, random = random_model(*drawn)
    places = [(node, freedom) for node in (3, 4) for freedom in model._kind.translations]
    delta, F = model.flexibility(places), random.uniform(-9, 9, len(places))
    assert delta == pytest.approx(delta.T, abs=1e-9 * delta.max() + 1e-18)
    for (node, freedom), value in zip(places, F, strict=True):
        model.load(node, **{"f" + freedom[1]: value})
    assert model.solve("force").energy.total == pytest.approx(F @ delta @ F / 2, rel=1e-8)
