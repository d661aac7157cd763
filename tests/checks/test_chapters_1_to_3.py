"""The answers of the first three chapters, by the solver or a second derivation."""

import math

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad

import courselib as cl
from courselib.practice.problem import catalogue


def span(length, EI=1, at=None):
    return cl.Beam(length, EI=EI).support(0, "pin").support(at or length, "roller")


def cantilever(length, EI=1, **more):
    return cl.Beam(length, EI=EI, **more).support(0, "fixed")


def overhang(p, EI=1):
    beam = span(p.L + p.c, EI, at=p.L).line_load(qy=-p.q, over=(0, p.L))
    return beam.point_load(p.L + p.c, fy=-p.P).solve()


def forces_at_a_section(p):
    result = span(p.L).point_load(p.a, fy=-p.P).solve()
    return [result.shear(p.x), result.moment(p.x)]


def rod_energy(p):  # in N and mm
    rod = cl.Frame().node("A", 0, 0).node("B", 1e3 * p.L, 0).support("A", "fixed")
    rod.member("AB", "A", "B", EI=1, EA=210e3 * math.pi * (p.d / 2) ** 2)
    return rod.load("B", fx=1e3 * p.F).solve().energy.total / 1e3


def cranked_bracket(p):  # by following the movement, with no energy
    def sag(length):
        return -cantilever(length, p.EI).point_load(length, fy=-p.P).solve().deflection(length)

    return 1e3 * (sag(p.a) + sag(p.b) + p.b * (p.P * p.b * p.a / p.GK))


def tip_flexibility(p):
    cases = [
        cantilever(p.L, p.EI).point_load(p.L, **load).solve() for load in ({"fy": -1}, {"mz": 1})
    ]
    return [[-case.deflection(p.L) for case in cases], [case.slope(p.L) for case in cases]]


def spreading_portal(p):
    frame = cl.Frame().node("A", 0, 0).node("B", 0, p.h).node("C", p.L, p.h).node("D", p.L, 0)
    for name in ("AB", "BC", "CD"):
        frame.member(name, *name, EI=p.EI)
    frame.support("A", "pin").support("D", "roller").load("B", fx=p.H).line_load("BC", qy=-p.q)
    return 1e3 * frame.solve().displacement("D").ux


def energy_of_two_loads(p):
    F = np.array([p.F1, p.F2])
    return F @ [[p.d11, p.d12], [p.d12, p.d22]] @ F / 2


def bar_matrix(p):  # the reactions to each unit movement in turn
    columns = []
    for moved in [(node, freedom) for node in "ij" for freedom in ("ux", "uy")]:
        bar = cl.Truss().node("i", 0, 0).node("j", *p.chord).member("bar", "i", "j", EA=p.EA)
        for node in "ij":
            bar.support(node, "pin", settle={moved[1]: float(node == moved[0])})
        columns.append([getattr(bar.solve().reaction(n), f) for n in "ij" for f in ("fx", "fy")])
    return columns


def equivalent_loads(p):
    result = p.beam().solve()
    return [-getattr(result.reaction(x), name) for x in (0, p.L) for name in ("fy", "mz")]


def natural_deformations(p):  # as k C, from the stresses
    result = (
        p.frame().support("j", "fixed", settle={"ux": p.sway, "uy": -p.drop, "rz": p.turn}).solve()
    )
    column = result.member("ij")
    return [column.axial(0) * p.L, *np.dot([[2, 1], [1, 2]], column.moment([0, p.L])) * p.L / 6]


def stepped_carry_over(p):
    beam = cl.Beam(2, EI=lambda x: p.n if x > 1 else 1).support(0, "pin").support(2, "fixed")
    return beam.point_load(0, mz=1).solve().reaction(2).mz


def forces_in_a_bent_pipe(p):
    result = p.rod().solve()
    return [result.torque(0), result.moment(0), result.lateral_moment(0)]


def valve_spring(p):  # a flat coil, loaded on its axis
    R, I = p.D / 2, math.pi * p.d**4 / 64
    coil = cl.Rod(
        lambda t: (R * np.cos(t), R * np.sin(t), 0), (0, 2 * np.pi * p.n), EI=2e5 * I, GK=16e4 * I
    )
    load = np.array([0, 0, 1, 0, R, 0])
    return p.P * load @ coil.flexibility() @ load


def split_ring(p):
    def opening(EI, GK):
        ring = cl.Rod(lambda t: (np.cos(t), np.sin(t), 0), (0, 2 * np.pi), EI=EI, GK=GK)
        return ring.flexibility()[2, 2]

    return p.P * p.R**3 * (opening(1, 1e14) / p.EI + opening(1e14, 1) / p.GK)


def bowed(lengths, EI, curvature, supports):
    frame = cl.Frame().node(0, 0, 0)
    for n, x in enumerate(np.cumsum(lengths), 1):
        frame.node(n, x, 0).member(n, n - 1, n, EI=EI).imposed(n, curvature=curvature)
    for node, kind in enumerate(supports):
        frame.support(node, kind)
    return frame.solve().member(1)


def restrained_flexibility(p):  # the given coefficients are those of this cantilever
    return cantilever(2, 1 / (6 * p.unit)).support(2, "roller").flexibility([(1, "uy")])


CHECKS = {
    "bar_matrix": bar_matrix,
    "three_hangers": lambda p: p.truss().solve().forces["BD"],
    "short_diagonal": lambda p: (
        p.truss().imposed("AC", strain=-p.d / 1e3 / math.hypot(p.a, p.b)).solve().forces["AC"]
    ),
    "tripod_in_the_wind": lambda p: p.truss().solve().forces["AD"],
    "states_and_mechanisms": lambda p: [p.truss().indeterminacy(), len(p.truss().mechanisms())],
    "wall_derrick": lambda p: list(p.truss().solve().forces.values()),
    "settled_clamp": lambda p: p.beam().solve().moment(0),
    "equivalent_loads": equivalent_loads,
    "one_joint": lambda p: p.frame().solve().member("BC").moment(0),
    "natural_deformations": natural_deformations,
    "hinged_and_stocky": lambda p: (
        1
        / cl.Beam(p.L, EI=p.EI, GAs=p.GAs)
        .support(0, "pin")
        .support(p.L, "pin")
        .flexibility([(p.L, "rz")])[0]
    ),
    "stepped_carry_over": stepped_carry_over,
    "rigid_cross_beam": lambda p: p.beam().solve().reaction(3 * p.spacing).fy,
    "crossed_beams": lambda p: 2 * p.grid().solve().reaction("C").fz,
    "corner_balcony": lambda p: -p.grid().solve().displacement("B").uz,
    "forces_in_a_bent_pipe": forces_in_a_bent_pipe,
    "valve_spring": valve_spring,
    "split_ring": split_ring,
    "restrained_flexibility": restrained_flexibility,
    "sun_on_a_bridge": lambda p: bowed(
        [p.L] * 2, p.EI, -1e-5 * p.dT / p.h, ["pin", "roller", "roller"]
    ).moment(p.L),
    "bowed_propped_beam": lambda p: (
        -bowed([p.L], 1, p.kappa, ["fixed", "roller"]).deflection(p.L / 2)
    ),
    "overhang_reaction": lambda p: overhang(p).reaction(p.L).fy,
    "forces_at_a_section": forces_at_a_section,
    "joist_units": lambda p: (
        -span(1e3 * p.L, 11e3 * p.b * p.h**3 / 12).line_load(qy=-p.q).solve().deflection.min().value
    ),
    "wall_moment": lambda p: cantilever(p.L).line_load(qy=(-p.q, 0)).solve().moment(0),
    "rod_energy": rod_energy,
    "cantilever_with_shear": lambda p: (
        -cantilever(p.L, p.EI, GAs=p.GAs).point_load(p.L, fy=-p.P).solve().deflection(p.L)
    ),
    "stepped_cantilever": lambda p: (
        -1e3
        * cantilever(p.L, lambda x: p.EI * (p.n if x < p.L / 2 else 1))
        .point_load(p.L, fy=-p.P)
        .solve()
        .deflection(p.L)
    ),
    "cranked_bracket": cranked_bracket,
    "load_test": lambda p: np.dot([p.B / p.F, -p.C / p.F], [p.PB, p.PC]),
    "energy_of_two_loads": energy_of_two_loads,
    "tip_flexibility": tip_flexibility,
    "end_rotation": lambda p: span(p.L, p.EI).line_load(qy=-p.q).solve().slope(0),
    "overhang_tip": lambda p: -1e3 * overhang(p, p.EI).deflection(p.L + p.c),
    "spreading_portal": spreading_portal,
    "count_the_degree": lambda p: len(p.frame().solve("force").working.redundants),
    "propped_point_load": lambda p: (
        cantilever(p.L).support(p.L, "roller").point_load(p.a, fy=-p.P).solve().reaction(p.L).fy
    ),
    "elastic_prop": lambda p: (
        cantilever(p.L, p.EI)
        .support(p.L, "spring", ky=p.k)
        .line_load(qy=-p.q)
        .solve()
        .reaction(p.L)
        .fy
    ),
    "three_spans": lambda p: p.beam().solve().moment([p.L1, p.L1 + p.L2]),
    "portal_thrust": lambda p: p.frame().solve().reaction("A").fx,
}


def test_two_trapezia():
    exact = quad(lambda x: np.interp(x, (0, 3), (5, -2)) * np.interp(x, (0, 3), (1, 4)), 0, 3)[0]
    assert catalogue()["two_trapezia"]().answer()(3, 5, -2, 1, 4) == pytest.approx(exact)


def test_axle_train():
    line = span(12, sp.S(900)).influence("deflection", at=5)
    direct = span(12, 900).point_load(11, fy=-80).point_load(9.5, fy=-60).solve().deflection(5)
    vehicle = catalogue()["axle_train"]().answer()
    assert float(vehicle(line, 12, 14, [30, 80, 60], [0, 3, 4.5])) == pytest.approx(direct)


def test_bar_force_and_space_bar_matrix():
    bar = cl.Truss().node(0, 1, 1).node(1, 4, 5).member(0, 0, 1, EA=50).imposed(0, strain=0.01)
    bar.support(0, "pin", settle={"uy": 0.3}).support(1, "pin", settle={"ux": 0.2})
    vectors = np.array([(1, 1), (4, 5), (0, 0.3), (0.2, 0)])
    cl.compare(catalogue()["bar_force"]().answer()(*vectors, 50, 0.01), bar.solve().forces[0])
    block = np.array([[4, -6, 12], [-6, 9, -18], [12, -18, 36]])  # the chord is (2, -3, 6)
    matrix = catalogue()["space_bar_matrix"]().answer()(np.zeros(3), np.array([2, -3, 6]), 343)
    cl.compare(matrix, np.kron([[1, -1], [-1, 1]], block))
