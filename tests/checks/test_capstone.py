"""The capstone's answers, by a second method."""

from scipy.optimize import brentq

import courselib as cl


def girder(sinks=0):
    beam = cl.Beam(168, EI=1.2e8)
    for x in (0, 36, 84, 132, 168):
        beam.support(x, "pin", settle=-sinks * (x == 84))
    return beam


def tighter_curve(p):
    result = p.deck().solve()
    return brentq(lambda spacing: result.bearings(0, spacing=spacing).inner, 0.1, 20)


CHECKS = {
    "sinking_pier": lambda p: girder(p.d / 1000).solve().moment(84),
    "queue_of_traffic": lambda p: (
        girder().line_load(qy=-p.q, over=(36, 132)).solve().reaction(84).fy
    ),
    "tighter_curve": tighter_curve,
}
