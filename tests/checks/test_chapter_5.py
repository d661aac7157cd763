"""The answers of chapter 5, by the solvers: the problems themselves use closed forms."""

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq

import courselib as cl
from courselib.practice.problem import catalogue


def span(r, L, ratio=1):
    return cl.CurvedGirder().span(r, L / r, EI=1, GK=1 / ratio)


def curved_walkway(p):
    result = p.rod().solve()
    return [result.moment(0), result.torque(0)]


def rolled_flange(p):  # half of the ring, in N and mm
    r, couple, EI = p.r, 1e3 * p.F * p.arm / (2 * np.pi * p.r), 210e3 * p.b * p.h**3 / 12
    half = cl.Rod(lambda t: (r * np.sin(t), r - r * np.cos(t), 0), (0, np.pi), EI=EI, GK=EI)
    half.support("start", fix=["ux", "uy", "uz", "ry", "rz"]).support("end", fix=["uz", "ry"])
    half.line_load(mx=lambda s: couple * np.cos(s / r), my=lambda s: couple * np.sin(s / r))
    return 1e3 * half.solve().displacement(0).rx


def crane_on_a_curve(p):
    pair = p.girder().solve().bearings(0, p.e)
    return [pair.inner, pair.outer]


def shallow_enough(p):  # the section from its four walls, and the series by extrapolation
    I, K = 2 * p.h**3 / 12 + 2 * p.b * (p.h / 2) ** 2, 4 * (p.b * p.h) ** 2 / (2 * p.b + 2 * p.h)
    angles = np.array([0.02, 0.04, 0.06])
    slopes = [span(1 / a, 1, 2.5 * I / K).line_load(qz=24).solve().slope(0) for a in angles]
    term = np.polyfit(angles**2, np.subtract(slopes, 1) / angles**2, 2)[-1]
    return np.sqrt(p.percent / 100 / term)


def torque_from_slope(p):
    torque = span(1e6, 1).line_load(qz=(0, -1)).solve().torque(0)
    return sp.Float(1e6 * torque) * p.q * p.L**3 / p.r


def balanced_bearings(p):
    def difference(d):
        pair = span(p.r, p.L).line_load(qz=-1, offset=d).solve().bearings(0, 3)
        return pair.outer - pair.inner

    return brentq(difference, -10, 10)


def over_supports(p):
    return p.girder().solve().moment(p.girder().supports)


CHECKS = {
    "curved_walkway": curved_walkway,
    "rolled_flange": rolled_flange,
    "bow_girder": lambda p: p.rod().solve().moment(p.rod().length / 2),
    "ramp_moment": lambda p: p.girder().solve().moment.max().value,
    "crane_on_a_curve": crane_on_a_curve,
    "unequal_halves": lambda p: p.girder().solve().torque(0),
    "outside_lane": lambda p: p.girder().solve().torque(0),
    "shallow_enough": shallow_enough,
    "torque_from_slope": torque_from_slope,
    "balanced_bearings": balanced_bearings,
    "two_curved_spans": lambda p: over_supports(p)[1],
    "fading_moments": lambda p: over_supports(p)[1:3],
    "ring_on_four_walls": lambda p: over_supports(p)[1:3],
}


def test_the_load_drawn_in_fading_moments_causes_the_stated_moment():
    problem = catalogue()["fading_moments"]()
    assert over_supports(problem)[3] == pytest.approx(-problem.M)
