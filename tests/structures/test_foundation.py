"""Beams on foundations, by the stiffness method and by Fredholm's equation."""

import math

import numpy as np
import pytest
import sympy as sp
from reference import beam_of, cases
from scipy.integrate import quad, solve_bvp

import courselib as cl

both = pytest.mark.parametrize("method", ["stiffness", "fredholm"])
QUANTITIES = ("shear", "moment", "slope", "deflection")


def assert_close(got, wanted, tolerance=1e-9):
    assert np.abs(np.subtract(got, wanted)).max() <= tolerance * np.abs(wanted).max()


def footing(length=8, EI=2e5, k=3e4):
    return cl.Beam(length, EI=EI).foundation(k)


def everything():
    beam = cl.Beam(24, EI=lambda x: 4e4 * (1 + x / 12), GAs=3e5).hinge(7).hinge(19)
    beam.support(0, "fixed", settle=-0.002).support(11, "spring", ky=4e3, kr=9e3, settle=0.003)
    beam.support(16, "roller", settle=-0.001)
    beam.foundation(lambda x: 2e3 + 500 * x, over=(2, 13)).foundation(6e3, over=(9, 22))
    beam.point_load(7, fy=-80).point_load(4, fy=-30, mz=25).point_load(24, fy=-10, mz=-8)
    return beam.line_load(qy=(-5, -20), over=(1, 18)).line_load(qy=lambda x: math.sin(x))


@both
@pytest.mark.parametrize("case", cases("foundations"))
def test_case(case, method):
    beam = beam_of(case)
    for foundation in case["foundations"]:
        beam.foundation(**foundation)
    result = beam.solve(method)
    for station in case["expect"]["stations"]:
        for quantity in QUANTITIES:
            got = getattr(result, quantity)(station["x"])
            assert got == pytest.approx(station[quantity], rel=1e-8, abs=0)
    for reaction in case["expect"]["reactions"]:
        assert result.reaction(reaction["x"]).fy == pytest.approx(reaction["fy"], rel=1e-8)


@both
@pytest.mark.parametrize("beta_L", [0.01, 1, 5, 20, 60, 100])
@pytest.mark.parametrize(("force", "metre"), [(1, 1), (1e3, 1e3)], ids=["kN, m", "N, mm"])
def test_hetenyis_free_beam_under_a_central_load(beta_L, force, metre, method):
    L, EI, P = 30 * metre, 2e5 * force * metre**2, 500 * force
    beta = beta_L / L
    k = 4 * EI * beta**4
    result = footing(L, EI, k).point_load(L / 2, fy=-P).solve(method)
    sums = math.sinh(beta_L) + math.sin(beta_L)
    peak = P * beta / 2 * (math.cosh(beta_L) + math.cos(beta_L) + 2) / sums
    moment = P / (4 * beta) * (math.cosh(beta_L) - math.cos(beta_L)) / sums
    assert result.pressure(L / 2) == pytest.approx(peak, rel=1e-9)
    assert result.deflection(L / 2) == pytest.approx(-peak / k, rel=1e-9)
    assert result.moment.max().value == pytest.approx(moment, rel=1e-9)


@both
@pytest.mark.parametrize("supports", [{}, {0: "pin"}, {0: "fixed"}, {0: "pin", 200: "roller"}])
def test_a_very_long_beam_is_the_infinite_beam_even_far_from_the_load(supports, method):
    beam = footing(200, EI=16e4, k=4e4).point_load(93, fy=-100)  # β = 0.5
    for x, kind in supports.items():
        beam.support(x, kind)
    result, z = beam.solve(method), np.linspace(0.01, 12, 50)
    decay, x = np.exp(-z), 93 + 2 * z
    assert_close(result.pressure(x) / decay, 25 * (np.cos(z) + np.sin(z)), 1e-8)
    assert_close(result.moment(x) / decay, 50 * (np.cos(z) - np.sin(z)), 1e-8)
    assert_close(result.shear(x) / decay, -50 * np.cos(z), 1e-8)


@both
def test_varying_soil_and_section_against_the_differential_equation(method):
    def EI(x):
        return 5e4 * (1 + 0.5 * np.sin(x))

    def k(x):
        return 4e3 * x  # a pile in sand

    def rates(x, y):
        v, rotation, M, V = y
        return [rotation - V / 2e5, M / EI(x), V, -3 * x - k(x) * v]

    x = np.linspace(0, 12, 400)
    ends = lambda a, b: [a[2] + 30, a[3] + 50, b[2], b[3]]  # noqa: E731
    v, _, M, V = solve_bvp(rates, ends, x, np.zeros((4, 400)), tol=1e-9, max_nodes=50_000).sol(x)
    pile = cl.Beam(12, EI=EI, GAs=2e5).foundation(k).line_load(qy=(0, -36))
    result = pile.point_load(0, fy=-50, mz=30).solve(method)
    for diagram, wanted in [
        ("deflection", v),
        ("moment", M),
        ("shear", V),
        ("pressure", -k(x) * v),
    ]:
        assert_close(getattr(result, diagram)(x), wanted, 1e-8)


@both
def test_the_pressure_put_back_as_a_load_gives_the_same_beam(method):
    result, x = everything().solve(method), np.linspace(0, 24, 97)
    bare = everything()
    bare._foundations.clear()
    bare.support(24, "spring", ky=1e3, settle=result.deflection(24))  # idle, but it must stand
    again = bare.line_load(qy=result.pressure).solve()
    for quantity in QUANTITIES:
        assert_close(getattr(result, quantity)(x), getattr(again, quantity)(x), 1e-8)
    for at in (0, 11, 16):
        got, wanted = result.reaction(at), again.reaction(at)
        assert_close([got.fy, got.mz], [wanted.fy, wanted.mz], 1e-8)
    assert result.pressure(10) == pytest.approx(-(7e3 + 6e3) * result.deflection(10))
    assert result.pressure(23) == result.pressure(2, side="left") == 0


@both
def test_a_step_in_a_function_is_two_foundations(method):
    stepped = footing(k=lambda x: 3e4 if x < 2.7 else 0 if x < 5 else 9e3)
    two = cl.Beam(8, EI=2e5).foundation(3e4, over=(0, 2.7)).foundation(9e3, over=(5, 8))
    x = np.linspace(0, 8, 30)
    assert_close(*(b.point_load(3, fy=-90).solve(method).moment(x) for b in (stepped, two)))


@both
def test_many_loads_on_a_short_footing(method):
    beam, places = footing(), np.linspace(0.01, 7.9, 150)
    for x in places:
        beam.point_load(x, fy=-1)
    assert_close(beam.solve(method).moment(3), footing().influence("moment", 3)(places).sum())


@both
@pytest.mark.parametrize("ends", ["fixed", "pin"])
def test_a_beam_with_no_free_node(ends, method):
    beam = footing(2, k=1e-6).support(0, ends).support(2, ends).line_load(qy=-12)
    if ends == "pin":
        beam.hinge(0).hinge(2)
    assert beam.solve(method).moment(1) == pytest.approx(2 if ends == "fixed" else 6)


@both
def test_a_linear_load_bends_no_free_beam(method):
    result, x = footing(40).line_load(qy=(-10, -50)).solve(method), np.linspace(0, 40, 33)
    assert_close(result.pressure(x), 10 + x)
    assert np.abs(result.moment(x)).max() < 1e-9
    assert footing().solve(method).pressure.max().value == 0


@both
def test_the_energy_is_the_work_of_the_load(method):
    beam = cl.Beam(8, EI=2e5, GAs=1e6).foundation(3e4).support(8, "spring", ky=2e4)
    result = beam.point_load(3, fy=-90).solve(method)
    assert result.energy.total == pytest.approx(-45 * result.deflection(3), rel=1e-9)
    in_soil = quad(lambda x: 1.5e4 * result.deflection(x) ** 2, 0, 8, points=[3])[0]
    assert result.energy.soil == pytest.approx(in_soil, rel=1e-9)


@pytest.mark.parametrize("at", [0, 5.5, 11, 16, 20])
@pytest.mark.parametrize("quantity", ["moment", "shear", "deflection"])
def test_influence_lines(quantity, at):
    line = everything().influence(quantity, at)
    for x in (3, 12.5, 23):
        loaded = everything()._bare().point_load(x, fy=-1).solve()
        assert line(x) == pytest.approx(getattr(loaded, quantity)(at), rel=1e-8, abs=1e-14)


def test_influence_of_a_reaction_and_flexibility():
    unit = everything()._bare().point_load(13, fy=1).solve()
    assert everything().influence("reaction", 16)(13) == pytest.approx(-unit.reaction(16).fy)
    matrix = everything().flexibility([(13, "uy"), (21, "uy")])
    assert_close(matrix[0], unit.deflection([13, 21]))
    assert_close(matrix, matrix.T)


def test_the_working_of_each_kind_satisfies_its_equation():
    free = footing().point_load(3, fy=-90)
    for beam, motions in [(free, 2), (free._copy().hinge(5), 3), (everything(), 1)]:
        w = beam.solve("fredholm").working
        assert len(w.held) == motions and "second kind" in repr(w)
        assert_close(w.h * w.R + w.K @ (w.weights * w.R) + w.Z @ w.a, w.F)
    w = free.support(0, "fixed").solve("fredholm").working
    assert "first kind" in w._repr_markdown_()
    assert_close(
        w.F, -cl.Beam(8, 2e5).support(0, "fixed").point_load(3, fy=-90).solve().deflection(w.x)
    )
    assert_close(w.K[-1, 0], w.x[0] ** 2 * (3 * w.x[-1] - w.x[0]) / 12e5, 1e-6)
    w = free.solve().working
    assert_close(w.K @ w.displacements, w.F)


@both
def test_a_hinged_piece_off_the_soil_is_a_mechanism(method):
    beam = cl.Beam(30, EI=2e5).foundation(3e4, over=(0, 20)).hinge(20)
    with pytest.raises(cl.MechanismError, match="x = 30 it moves") as error:
        beam.solve(method)
    assert error.value.plot().axes
    (mechanism,) = beam.mechanisms()
    assert list(mechanism.motion) == ["x = 30"]
    assert len(beam.foundation(1e3, over=(0, 20 + 1e-10)).mechanisms()) == 1
    assert beam.foundation(1e3, over=(29, 29.5)).mechanisms() == []
    assert beam.indeterminacy() == math.inf
    with pytest.raises(cl.MechanismError):
        footing(k=lambda x: 0).solve(method)
    with pytest.raises(cl.MechanismError, match="couple acts on the hinge"):
        footing().hinge(3).point_load(3, mz=5).solve(method)


def test_the_dense_method_gives_up_where_the_stiffness_method_does_not():
    rail = footing(2000, EI=16e4, k=4e4).point_load(900, fy=-100)
    with pytest.raises(cl.ModelError, match='Too many points.*"stiffness"'):
        rail.solve("fredholm")
    assert rail.solve().pressure(900) == pytest.approx(25, rel=1e-9)
    with pytest.raises(cl.ModelError, match="Check the units"):
        footing(EI=1e-9, k=1e12).solve()


def test_the_dense_method_says_when_it_loses_its_digits():
    reported = 0
    for spring in 10.0 ** -np.arange(0, 14):  # a reference beam that all but falls
        beam = footing().support(0, "spring", ky=spring).support(8, "spring", ky=spring)
        wanted = beam.point_load(3, fy=-90).solve().moment(3)
        try:
            assert beam.solve("fredholm").moment(3) == pytest.approx(wanted, rel=1e-5)
        except (cl.AccuracyWarning, cl.ModelError) as report:
            reported += 'method="stiffness"' in str(report)
    assert reported


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda b: b.foundation(0), "k must be positive, not 0"),
        (lambda b: b.foundation(math.nan), "k must be finite"),
        (lambda b: b.foundation("3e4"), "Leave out the quotes"),
        (lambda b: b.foundation(lambda x: 5 - x), r"k\(6\) must be positive, not -1"),
        (lambda b: b.foundation(1, over=(2, 9)), "9 is off the beam"),
        (lambda b: b.foundation(1, over=(5, 2)), "smaller position"),
        (lambda b: b.foundation(sp.Symbol("k")), "plain numbers"),
        (lambda b: b.point_load(2, fy=sp.Symbol("P")), "plain numbers"),
        (lambda b: b.support(sp.Rational(1, 2), "pin"), "plain numbers"),
        (lambda b: cl.Beam(8, EI=sp.Symbol("EI")).foundation(1), "plain numbers"),
        (lambda b: b.solve("force"), '"stiffness" or "fredholm"'),
        (lambda b: b.solve("transfer"), '"stiffness" or "fredholm"'),
        (lambda b: b.solve("successive"), '"stiffness" or "fredholm"'),
        (lambda b: b.solve("magic"), "stiffness.*force.*transfer.*successive.*fredholm"),
        (lambda b: b.kernel("shear"), "Unknown quantity"),
        (lambda b: b.kernel()([1, 9], 2), "9 is off the beam"),
        (lambda b: cl.Beam(8, 1).support(0, "fixed").solve("fredholm"), "needs a foundation"),
        (lambda b: cl.Beam(8, 1).support(0, "fixed").solve().pressure, "has no soil"),
    ],
)
def test_bad_input_leaves_the_beam_as_it_was(call, message):
    beam = footing().point_load(3, fy=-90)
    before = beam._structure()
    with pytest.raises(cl.ModelError, match=message):
        call(beam)
    assert beam._structure() == before


def test_the_kernels_of_a_simple_span():
    span = cl.Beam(10, EI=5).support(0, "pin").support(10, "roller").line_load(qy=-7)
    K, mu, x = span.kernel(), span.kernel("moment"), np.linspace(0, 10, 6)
    span.support(5, "roller").hinge(2)  # which the kernels must not notice
    a, b = np.minimum.outer(x, x), 10 - np.maximum.outer(x, x)
    assert_close(mu(x[:, None], x), a * b / 10)
    assert_close(K(x[:, None], x), a * b * (100 - a**2 - b**2) / 300)
    assert K(5, 5) == pytest.approx(1000 / 240)
    L, EI = sp.symbols("L EI", positive=True)
    assert cl.Beam(L, EI).support(0, "fixed").kernel()(L, L / 2) == 5 * L**3 / (48 * EI)
    with pytest.raises(cl.MechanismError):
        cl.Beam(10, EI=5).kernel()


def test_the_kernel_of_any_beam_is_symmetric_and_positive():
    x = np.array([1, 4, 7, 12, 20, 24])
    K = everything().kernel()(x[:, None], x)
    assert_close(K, K.T)
    assert np.linalg.eigvalsh(K).min() > 0


def test_the_result_draws_the_pressure_and_the_sketch_the_soil():
    figure = everything().solve().plot()
    assert "Soil pressure" in figure.axes[1].get_ylabel() and "on soil" in figure.alt
    colors = [stroke.color for stroke in everything().plot().axes[0].artists[0].strokes]
    assert cl.draw.COLORS["soil"] in colors
