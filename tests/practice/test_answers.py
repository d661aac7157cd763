"""The problems' closed forms, against the solver or a second derivation."""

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


CHECKS = {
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


@pytest.mark.parametrize(
    "name", [name for name, kind in catalogue().items() if not kind().trials()]
)
def test_answer(name):
    for variant in range(4):
        problem = catalogue()[name](variant)
        cl.compare(problem.answer(), CHECKS[name](problem))


def test_two_trapezia():
    exact = quad(lambda x: np.interp(x, (0, 3), (5, -2)) * np.interp(x, (0, 3), (1, 4)), 0, 3)[0]
    assert catalogue()["two_trapezia"]().answer()(3, 5, -2, 1, 4) == pytest.approx(exact)


def test_axle_train():
    line = span(12, sp.S(900)).influence("deflection", at=5)
    direct = span(12, 900).point_load(11, fy=-80).point_load(9.5, fy=-60).solve().deflection(5)
    vehicle = catalogue()["axle_train"]().answer()
    assert float(vehicle(line, 12, 14, [30, 80, 60], [0, 3, 4.5])) == pytest.approx(direct)
