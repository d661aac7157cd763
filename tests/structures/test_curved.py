"""The curved girder, against the reference cases, closed forms and three other models."""

import json
from functools import partial

import numpy as np
import pytest
import sympy as sp
from reference import ROOT, cases
from scipy.integrate import quad

import courselib as cl
from courselib.drawing.figure import bundle_of

FORMS = json.loads((ROOT / "tests" / "cases" / "curved.json").read_text("utf-8"))["closed_forms"]
FIELDS = ("shear", "moment", "torque", "deflection", "twist")
BOX = {"EI": 2e7, "GK": 8e6}


def girder_of(case):
    girder = cl.CurvedGirder(closed=case["closed"])
    for span in case["spans"]:
        GK = span["GK"]
        if isinstance(GK, str):
            t = sp.Symbol("t")
            GK = sp.lambdify(t, sp.sympify(GK).subs(t, t / (span["radius"] * span["angle"])))
        girder.span(**span | {"GK": GK})
    for load in case["point_loads"]:
        girder.point_load(**load)
    for load in case["line_loads"]:
        girder.line_load(**load)
    return girder


def spans(*shapes, closed=False, **stiffness):
    girder = cl.CurvedGirder(closed)
    for radius, angle in shapes:
        girder.span(radius, angle, **BOX | stiffness)
    return girder


def close(got, wanted, tolerance=1e-8):
    assert got == pytest.approx(np.array(wanted), rel=0, abs=tolerance * np.abs(wanted).max())


@pytest.mark.parametrize("case", cases("curved", lambda case: "error" not in case["expect"]))
def test_case(case):
    girder, stations = girder_of(case), case["expect"]["stations"]
    result = girder.solve()
    for name in FIELDS:
        close([getattr(result, name)(at["s"]) for at in stations], [at[name] for at in stations])
    close([result.reaction(s).fz for s in girder.supports], case["expect"]["reactions_fz"])


@pytest.mark.parametrize("case", cases("curved", lambda case: "error" in case["expect"]))
def test_case_that_is_a_mechanism(case):
    with pytest.raises(cl.MechanismError):
        girder_of(case).solve()


def quarter_circle_cantilever(r, fz, EI, GK):
    rod = cl.Rod(lambda t: (r * np.sin(t), r - r * np.cos(t), 0), (0, np.pi / 2), EI=EI, GK=GK)
    result = rod.support("start", "fixed").point_load(rod.length, fz=fz).solve()
    tip = result.displacement(rod.length)
    root = {f"root_{name}": getattr(result, name)(0) for name in FIELDS[:3]}
    return root | {"tip_deflection": tip.uz, "tip_twist": tip.ry}


def arch(path, half, qz, EI, GK):
    rod = cl.Rod(path, (-half, half), EI=EI, GK=GK).support("start", "fixed")
    result, crown = rod.support("end", "fixed").line_load(qz=qz).solve(), rod.length / 2
    end = {f"end_{name}": getattr(result, name)(rod.length) for name in FIELDS[:3]}
    moved = result.displacement(crown).uz
    return end | {"crown_moment": result.moment(crown), "crown_deflection": moved}


def wind_semicircular_arch(r, **more):
    return arch(lambda t: (r * np.sin(t), r - r * np.cos(t), 0), np.pi / 2, **more)


def wind_parabolic_arch(L, f, **more):
    return arch(lambda x: (x, 4 * f * x**2 / L**2, 0), L / 2, **more)


@pytest.mark.parametrize(
    "solve", [quarter_circle_cantilever, wind_semicircular_arch, wind_parabolic_arch]
)
def test_closed_form_on_a_rod(solve):
    instance = FORMS[solve.__name__]["instance"]
    assert solve(**instance["inputs"]) == pytest.approx(instance["values"], rel=1e-8)


def test_the_twisted_ring():
    instance = FORMS["twisted_ring"]["instance"]
    (r, c, EI, GK, ratio), values = instance["inputs"].values(), instance["values"]
    half = cl.Rod(lambda t: (r * np.sin(t), r - r * np.cos(t), 0), (0, np.pi), EI=EI, GK=GK)
    half.support("start", fix=["ux", "uy", "uz", "ry", "rz"]).support("end", fix=["uz", "ry"])
    result = half.line_load(mx=lambda s: c * np.cos(s / r), my=lambda s: c * np.sin(s / r)).solve()
    s = np.linspace(0, half.length, 7)
    close(
        [result.moment(s), result.torque(s)], np.outer([values["moment"], values["torque"]], s**0)
    )
    close(
        [result.displacement(0).rx, result.displacement(half.length / 2).ry], [values["twist"]] * 2
    )
    assert bundle_of(half.plot)[0]["image/png"]
    assert bundle_of(partial(result.plot, show="deflection", width=1))[0]["image/png"]
    fibres = quad(lambda radius: 1 / radius, 1, ratio)[0] * (1 + ratio) / 2 / (ratio - 1)
    assert 1 / fibres == pytest.approx(values["wide_factor"], rel=1e-8)


def polygon(shapes, closed, sides, at, fz, offset, qz):
    """A grillage of straight members. `at` is the loaded span, whose middle takes the force."""
    grid, z, heading, nodes = cl.Grillage(), 0j, 0.0, []
    for radius, angle in shapes:
        for _ in range(sides):
            nodes.append((z, heading, radius * angle / sides))
            z += 2 * radius * np.sin(angle / sides / 2) * np.exp(1j * (heading + angle / sides / 2))
            heading += angle / sides
    nodes += [(z, heading, 0)] * (not closed)
    for k, (z, heading, _) in enumerate(nodes):
        grid.node(k, z.real, z.imag)
        if k % sides == 0:
            grid.support(k, fix=["uz", "rx"], angle=heading % (2 * np.pi))
    for k in range(sides * len(shapes)):
        grid.member(k, k, (k + 1) % len(nodes), **BOX).line_load(k, qz=qz)
    k = at * sides + sides // 2
    couple = -fz * offset * np.exp(1j * nodes[k][1])
    result = grid.load(k, fz=fz, mx=couple.real, my=couple.imag).solve()

    def along(vector, k):
        return (vector * np.exp(-1j * nodes[k][1])).real

    moved = {k: result.displacement(k) for k in range(sides // 4, len(nodes), sides)}
    held = {k: result.reaction(k) for k in range(0, len(nodes), sides)}
    return [
        np.array([d.uz for d in moved.values()]),
        np.array([along(d.rx + 1j * d.ry, k) for k, d in moved.items()]),
        np.array([R.fz for R in held.values()]),
        np.array([along(R.mx + 1j * R.my, k) for k, R in held.items()]),
    ]


SHAPES = {
    "one span": ([(40, 0.75)], False),
    "past a half circle": ([(10, 4.0)], False),
    "three radii": ([(60, 0.5), (100, 0.4), (40, 0.625)], False),
    "a half circle held by a neighbour": ([(10, np.pi), (10, 1.0)], False),
    "nearly that": ([(10, 1.0), (8, np.pi + 1e-7), (12, np.pi - 1e-3)], False),
    "an oval": ([(10, 2.0), (25, np.pi - 2)] * 2, True),
    "a ring on two supports that are not opposite": ([(10, 2.0), (10, 2 * np.pi - 2)], True),
    "a ring with a half circle": ([(10, np.pi), (10, 1.0), (10, np.pi - 1)], True),
}
each_shape = pytest.mark.parametrize(("shapes", "closed"), SHAPES.values(), ids=SHAPES)


@each_shape
def test_a_polygon_converges_to_it(shapes, closed):
    girder, lengths = spans(*shapes, closed=closed), np.prod(shapes, axis=1)
    result = girder.point_load(lengths[0] / 2, fz=-300, offset=2).line_load(qz=-20).solve()
    s, held = lengths.cumsum() - 0.75 * lengths, [result.reaction(s) for s in girder.supports]
    ours = result.deflection(s), result.twist(s), [R.fz for R in held], [R.torque for R in held]
    coarse, fine = (polygon(shapes, closed, sides, 0, -300, 2, -20) for sides in (64, 128))
    for got, rough, better in zip(ours, coarse, fine, strict=True):
        close(got, (4 * better - rough) / 3, 2e-5)
        assert np.abs(better - got).max() < 0.3 * np.abs(rough - got).max()


@pytest.mark.parametrize("angle", [1e-6, 1e-10])
def test_the_straight_beam_is_the_limit(angle):
    girder, beam = cl.CurvedGirder(), cl.Beam(50, EI=lambda x: 2e7 if x < 20 else 1e7 + 1e6 * x)
    girder.span(20 / angle, angle, **BOX).span(
        30 / angle, angle, EI=lambda s: 3e7 + 1e6 * s, GK=1e7
    )
    girder.point_load(31, fz=-200).line_load(qz=(-5, -30), over=(8, 41)).line_load(qz=np.sin)
    beam.point_load(31, fy=-200).line_load(qy=(-5, -30), over=(8, 41)).line_load(qy=np.sin)
    straight = beam.support(0, "pin").support(20, "roller").support(50, "roller").solve()
    s, curved = np.linspace(0, 50, 51), girder.solve()
    for name in ("shear", "moment", "slope", "deflection"):
        close(getattr(curved, name)(s), getattr(straight, name)(s), 1e-10)


@pytest.mark.parametrize("angle", [1e-6, 1e-4, 0.007, 0.2, 1.5, 3.1, 3.14159, 6.0])
@pytest.mark.parametrize("ratio", [1e-4, 2.5, 1e6])
def test_closed_forms_in_many_digits(angle, ratio):
    radius, EI, GK = 30 / angle, 2e7, 2e7 / ratio
    result = spans((radius, angle), EI=EI, GK=GK).line_load(qz=-1).solve()
    r, x, both = sp.Rational(radius), sp.Rational(angle), 1 / sp.Rational(EI) + 1 / sp.Rational(GK)
    twisting, h = r / sp.Rational(GK), x / 2
    lift = (1 - sp.cos(h)) / sp.cos(h)
    twist = r**3 * both * (h * sp.tan(h) / sp.cos(h) / 2 - lift)
    pairs = [
        (result.moment(15), r**2 * lift),
        (result.torque(0), r**2 * (sp.tan(h) - h)),
        (result.twist(15), twist),
        (result.deflection(15), r**3 * twisting * (lift - h**2 / 2) - r * twist),
        (
            result.working.b[0],
            r * both * (sp.sin(x) - x * sp.cos(x)) / (2 * sp.sin(x) ** 2)
            - twisting * (1 / sp.sin(x) - 1 / x),
        ),
    ]
    for got, wanted in pairs:
        assert got == pytest.approx(float(wanted.evalf(30, maxn=300)), rel=1e-9, abs=0)


@each_shape
def test_influence_lines_are_what_a_moving_load_causes(shapes, closed):
    new = partial(spans, *shapes, closed=closed, GK=lambda s: 4e6 + 2e5 * s)
    girder = new().line_load(qz=-99)
    places = girder.length * np.array([0.07, 0.36, 0.61, 0.93])
    results = [new().point_load(s, fz=-1, offset=1.5).solve() for s in places]
    at, support = 0.2 * girder.length, girder.supports[1]
    for name in FIELDS:
        line = girder.influence(name, at, offset=1.5)
        close(line(places), [getattr(result, name)(at) for result in results])
    line = girder.influence("torque", support, offset=1.5, side="left")
    close(line(places), [result.torque(support, side="left") for result in results])
    for s in (0, support, girder.length):
        close(
            girder.influence("reaction", s, offset=1.5)(places), [r.reaction(s).fz for r in results]
        )
        for name in ("inner", "outer"):
            line = girder.influence(name, s, offset=1.5, spacing=4)
            close(line(places), [getattr(result.bearings(s, 4), name) for result in results])


@pytest.mark.parametrize("s", [0, 30, 70 + 1e-12])
def test_a_load_on_a_bearing_goes_straight_into_it(s):
    result = spans((60, 0.5), (100, 0.4)).point_load(s, fz=-100, offset=2).solve()
    close([result.bearings(s, 4).inner, result.bearings(s, 4).outer], [0, 100])
    assert result.energy.total == 0


def test_a_step_in_the_torsional_stiffness():
    girder = spans((40, 0.75), GK=lambda s: 3e6 if s < 11 else 9e6).line_load(qz=-50, offset=1)
    torque = girder.solve().torque
    close(quad(torque, 0, 11)[0] / 3e6, -quad(torque, 11, 30)[0] / 9e6)


def test_the_energy_is_half_the_work():
    result = spans((60, 0.5), (30, 1.0)).point_load(12, fz=-300, offset=2).solve()
    close(result.energy.total, -150 * (result.deflection(12) - 2 * result.twist(12)))


def test_the_working():
    shapes = [(60, 0.5), (100, 0.4), (40, 0.625), (50, 0.7)]
    for loaded, name in ((120, "focal_left"), (9, "focal_right")):
        girder = spans(*shapes).point_load(loaded, fz=-100)
        result = girder.solve()
        M, working = result.moment(girder.supports), result.working
        ratios = -M[1:3] / M[2:4] if name == "focal_left" else -M[2:4] / M[1:3]
        close(getattr(working, name)[1:3], ratios)
        close(working.X, M[1:-1])
        close(working.D_II @ working.X, -working.D_IF)
        close(working.D_II.diagonal(), working.c[:-1] + working.a[1:])
    alone = spans(shapes[0]).point_load(9, fz=-100).solve()
    close(working.slopes[0], alone.slope([0, 30]))
    assert "Focal ratio" in working._repr_markdown_()
    assert "half circle" in repr(spans((10, np.pi), (10, 1)).solve().working)


def test_a_result_is_not_touched_by_later_changes_and_a_whole_load_grows():
    girder = spans((40, 0.75)).line_load(qz=-10)
    before = girder.solve()
    after = girder.span(40, 0.75, **BOX).solve()
    close(before.reaction(30).fz, 150)
    close(sum(after.reaction(s).fz for s in girder.supports), 600)


@pytest.mark.parametrize(
    ("shapes", "closed"),
    [
        ([(10, np.pi)], False),
        ([(10, 2 * np.pi)], False),
        ([(10, np.pi), (7, np.pi)], False),
        ([(10, np.pi)] * 2, True),
        ([(10, 2 * np.pi)], True),
    ],
)
def test_mechanisms(shapes, closed):
    with pytest.raises(cl.MechanismError, match="one line") as caught:
        spans(*shapes, closed=closed).solve()
    assert caught.value.motion and bundle_of(caught.value.plot)[0]["image/png"]


def test_nearly_a_mechanism():
    with pytest.warns(cl.AccuracyWarning):
        spans((10, np.pi), (10, np.pi + 1e-6)).line_load(qz=-1).solve()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda g: g.span(40, 30, **BOX), "degrees"),
        (lambda g: g.span(40, -0.3, **BOX), "turns left"),
        (lambda g: g.span(0, 0.3, **BOX), "radius must be positive"),
        (lambda g: g.span(np.inf, 0.3, **BOX), "finite"),
        (lambda g: g.span(40, 0.3, EI="2e7", GK=1), "quotes"),
        (lambda g: g.span(40, 0.3, EI=1, GK=lambda s: 5 - s), r"GK\(6\) must be positive"),
        (lambda g: g.span(40, 0.3, EI=sp.Symbol("EI"), GK=1), "numbers"),
        (lambda g: g.point_load(31, fz=-1), "off the girder"),
        (lambda g: g.point_load(3, fz=np.nan), "finite"),
        (lambda g: g.point_load(3, fy=-1), "'fy'.*'fz'"),
        (lambda g: g.line_load(), "no value"),
        (lambda g: g.point_load(3, fz=-1, offset=-41), "beyond the centre"),
        (lambda g: g.line_load(qz=-1, over=(9, 3)), "smaller position"),
        (lambda g: g.line_load(qz=lambda s: None), "must be a number"),
        (lambda g: g.solve().reaction(29), "nearest is at 30"),
        (lambda g: g.solve().bearings(0, 0), "spacing must be positive"),
        (lambda g: g.solve().axial, "no 'axial'"),
        (lambda g: g.solve().plot(show="bearings"), "Give spacing"),
        (lambda g: g.influence("inner", 0), "Give spacing"),
        (lambda g: g.influence("torsion", 3), "Unknown quantity"),
        (lambda g: cl.CurvedGirder(40), "True or False"),
        (lambda g: cl.CurvedGirder().solve(), "no span"),
        (lambda g: spans((10, 2), (10, 2), closed=True).solve(), "does not close"),
        (lambda g: spans((10, 2), (10, 2), (11, 2 * np.pi - 4), closed=True).solve(), "not close"),
        (lambda g: spans((10, 4), (10, 4), closed=True), "more than 2π"),
    ],
)
def test_bad_input(call, words):
    girder = spans((40, 0.75))
    before = girder._data
    with pytest.raises(cl.ModelError, match=words):
        call(girder)
    assert girder._data is before


def test_the_limit():
    girder = spans((40, 0.75))
    with pytest.raises(cl.ModelError, match="limit is 5,000"):
        for _ in range(5000):
            girder.point_load(3, fz=-1)


@each_shape
def test_it_draws(shapes, closed):
    girder = spans(*shapes, closed=closed).line_load(qz=(5, -9)).point_load(3, fz=-50, offset=3)
    result = girder.solve()
    everything = partial(result.plot, show=["bearings", "deflection", "torque"], spacing=2)
    for plot in (girder.plot, everything, result.twist.plot):
        assert bundle_of(plot)[0]["image/png"]


def test_a_lifting_bearing_is_named_in_the_drawing():
    result = spans((20, 1.5)).line_load(qz=-100).solve()
    ax = result.plot(show="bearings", spacing=3).axes[0]
    words = [label.text.get_text() for label in ax.artists[0].labels]
    assert result.bearings(0, 3).inner < 0 and sum("lifts" in each for each in words) == 2


def test_a_plot_names_the_bearing_and_measures_along_the_arc():
    girder = cl.CurvedGirder().span(40, 0.75, EI=2e7, GK=8e6).line_load(qz=-1)
    line = girder.influence("inner", at=0, spacing=5).plot().axes[0]
    assert line.get_ylabel().startswith("Inner bearing at\ns = 0")
    assert girder.solve().torque.plot().axes[0].get_xlabel() == "s [m]"
