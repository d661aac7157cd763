"""The answers of chapter 6, by the solver or a second derivation."""

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import simpson
from scipy.optimize import brentq, minimize_scalar

import courselib as cl
from courselib.practice.problem import catalogue

RIGID = 1e18


def span(length, EI=1):
    return cl.Beam(length, EI=EI).support(0, "pin").support(length, "roller")


def sine(height, length, m=1):
    return lambda x: -height * np.sin(m * np.pi * x / length)


def cantilever_kernel(p):
    beyond = sp.Symbol("beyond", positive=True)
    kernel = cl.Beam(p.x + beyond, EI=p.EI).support(0, "fixed").kernel()
    return kernel(p.x, p.x + beyond).subs(beyond, p.alpha - p.x)


def two_springs_of_soil(p):
    beam, w = span(p.L, p.EI).line_load(qy=-p.q), p.L / 3
    beam.support(w, "spring", ky=p.k * w).support(2 * w, "spring", ky=p.k * w)
    return beam.solve().reaction(w).fy / w


def rigid_flap(p):  # by moments about the pin
    x, turn = sp.symbols("x turn")
    balance = p.c * turn + sp.integrate(p.k * turn * x * x, (x, 0, p.L)) - p.P * p.L
    return p.k * p.L * sp.solve(balance, turn)[0]


def soil_too_stiff(p):
    x, w = cl.fredholm.grid((0, p.L), 160)
    return 1 / np.linalg.eigvalsh(span(p.L, p.EI).kernel()(x[:, None], x) * w[1])[-1]


def damped_substitution(p):
    def factors(omega):
        return 1 - omega * (1 + p.rho / np.arange(1.0, 2000) ** 4)

    omega = brentq(lambda omega: factors(omega).max() + factors(omega).min(), 0, 1, xtol=1e-14)
    return [omega, np.abs(factors(omega)).max()]


def slab_as_springs(p):
    strip = cl.Beam(p.width, EI=1e6 * p.E * p.e**3 / 12).support(0, "fixed", settle=-0.01)
    return strip.support(p.width, "fixed").solve().reaction(p.width).fy


def unequal_twins(p):  # the gap between them bends as one beam on a foundation
    share = p.times / (1 + p.times)
    gap = span(p.L, p.EI * share).foundation(p.k).line_load(qy=sine(p.p * share, p.L))
    return gap.solve().pressure(p.L / 2)


def wind_in_one_wave(p):  # by the stiffnesses of the two differential equations
    wave, link = np.pi / p.L, p.weight / p.b
    Q = p.weight * p.L**2 / (8 * p.L / p.ratio)
    stiffness = [[p.EI * wave**4 + link, -link], [-link, Q * wave**2 + link]]
    return np.linalg.solve(stiffness, [p.deck, p.cable])[0]


def stiff_footing(p):
    beam = cl.Beam(p.L, EI=RIGID).foundation(1e4).point_load(1, fy=-p.left)
    return beam.point_load(p.L - 1, fy=-p.right).solve().pressure([0, p.L])


def bogie_on_a_rail(p):
    rail = cl.Beam(60, EI=p.EI).foundation(p.k).point_load(30, fy=-p.P)
    result = rail.point_load(30 + p.gap, fy=-p.P).solve()
    return [-1000 * result.deflection(30), result.moment(30)]


def half_on_fill(p):
    beam = cl.Beam(p.L, EI=RIGID).foundation(p.k, over=(0, p.L / 2))
    beam.foundation(p.times * p.k, over=(p.L / 2, p.L)).point_load(p.L / 2, fy=-p.P)
    return -1000 * beam.solve().deflection([0, p.L])


def lifted_heel(p):
    def solved(contact):
        beam = cl.Beam(p.L, EI=RIGID).foundation(1e4, over=(0, contact))
        return beam.point_load(p.a, fy=-p.P).solve()

    contact = brentq(lambda c: solved(c).deflection(c), p.a, p.L)
    return [contact, solved(contact).pressure(0)]


CHECKS = {
    "cantilever_kernel": cantilever_kernel,
    "two_springs_of_soil": two_springs_of_soil,
    "wavy_load_on_soil": lambda p: (
        span(p.L, p.EI).foundation(p.k).line_load(qy=sine(p.p, p.L, 2)).solve().pressure(p.L / 4)
    ),
    "rigid_flap": rigid_flap,
    "simpson_weights": lambda p: simpson(np.eye(7), dx=p.L / 6),
    "soil_too_stiff": soil_too_stiff,
    "damped_substitution": damped_substitution,
    "slab_as_springs": slab_as_springs,
    "unequal_twins": unequal_twins,
    "wind_in_one_wave": wind_in_one_wave,
    "stiff_footing": stiff_footing,
    "bogie_on_a_rail": bogie_on_a_rail,
    "half_on_fill": half_on_fill,
    "lifted_heel": lifted_heel,
}


def test_weighted_descent_ends_at_the_lowest_point_of_its_line():
    problem = catalogue()["weighted_descent"]()
    R, h, K, w, F = problem.trials()[-1]
    step = problem.answer()(R, h, K, w, F) - R

    def energy(t):
        trial = R + t * step
        return (w * trial) @ (h * trial / 2 + K @ (w * trial) / 2 - F)

    assert minimize_scalar(energy).x == pytest.approx(1)
    assert np.ptp(step / (h * R + K @ (w * R) - F)) < 1e-12
