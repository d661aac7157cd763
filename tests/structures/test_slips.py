"""Every public call, with each argument in turn replaced by something that a student might type."""

import math
import tracemalloc
import warnings

import numpy as np
import pytest
import sympy as sp

import courselib as cl
from courselib import fredholm, successive, transfer

SLIPS = ["5", "5 kN", None, math.nan, math.inf, ..., [], [1, 2, 3, 4], {"a": 1}, 1j, True, 10**400]
SLIPS += [np.array([1.0, 2.0, 3.0, 4.0]), (math.nan, 1), ("a", "b"), [[1], [2, 3]], len, 0, -1, 1e9]


def beam():
    return cl.Beam(10, EI=1e4).support(0, "fixed").support(8, "roller").line_load(qy=-2)


def bare():
    return cl.Beam(10, EI=1e4).support(0, "pin").support(10, "roller")


def network(kind):
    space, down = "Space" in kind, "fy" if kind in ("Frame", "Truss") else "fz"
    section = (
        {"EA": 1e6} if "Truss" in kind else {"EI": 1e4} | ({"GK": 5e3} if down == "fz" else {})
    )

    def make():
        model = getattr(cl, kind)()
        for name, point in zip("ABCD", [(0, 0, 0), (4, 3, 2), (8, 0, 0), (4, 7, 0)], strict=True):
            model.node(name, *point[: 2 + space])
            if name != "B":
                model.support(name, "fixed")
        for name in ("AB", "CB", "DB"):
            model.member(name, *name, **section)
        return model.load("B", **{down: -5})

    def solved():
        return make().solve()

    freedom = "u" + down[1]
    yield make, "node", {"name": "E", "x": 1, "y": 2} | ({"z": 3} if space else {})
    yield make, "member", {"name": "AC", "start": "A", "end": "C"} | section
    yield make, "support", {"node": "B", "kind": "roller", "settle": {freedom: 0.01}, "angle": 0.3}
    yield make, "support", {"node": "B", "fix": [], "springs": {freedom: 50}}
    yield make, "load", {"node": "B", down: 3}
    yield make, "imposed", {"member": "AB", "strain": 0, "curvature": 0}
    yield make, "flexibility", {"points": [("B", freedom)]}
    yield make, "solve", {"method": "force"}
    yield make, "plot", {"ax": None, "view": None}
    yield solved, "plot", {"ax": None, "show": "deflection", "magnify": 10, "view": None}
    for name, given in (("displacement", {"node": "B"}), ("reaction", {"node": "A"})):
        yield solved, name, given
    yield solved, "member", {"name": "AB"}
    if "Truss" not in kind:
        yield make, "member", {"name": "AC", "start": "A", "end": "C", "hinges": ["end"]} | section
        yield make, "point_load", {"member": "AB", "s": 1, down: 3}
        yield make, "line_load", {"member": "AB", "over": (1, 2), "q" + down[1]: 3}


def girder():
    return cl.CurvedGirder().span(40, 0.5, EI=2e7, GK=8e6).line_load(qz=-5)


def rod():
    return cl.Rod([(0, 0, 0), (3, 0, 0), (3, 2, 0)], EI=9e3, GK=7e3).support("start", "fixed")


def element():
    return successive.cantilever(2, 5)


def chain():
    return successive.Chain([element()], [np.eye(2)] * 2)


EYE = np.eye(2)
CALLS = [
    (lambda: cl, "Beam", {"length": 10, "EI": 1e4, "GAs": 1e5}),
    (beam, "support", {"x": 4, "kind": "spring", "ky": 5, "kr": 5, "settle": 0.01}),
    (beam, "hinge", {"x": 4}),
    (beam, "foundation", {"k": 50, "over": (1, 4)}),
    (beam, "point_load", {"x": 4, "fy": 1, "mz": 1}),
    (beam, "line_load", {"qy": 1, "over": (1, 4)}),
    (beam, "solve", {"method": "force"}),
    (beam, "influence", {"quantity": "shear", "at": 4, "side": "left"}),
    (beam, "kernel", {"quantity": "moment"}),
    (lambda: beam().kernel(), "__call__", [2, 3]),
    (beam, "flexibility", {"points": [(4, "uy")]}),
    (lambda: beam().solve(), "moment", {"x": 4, "side": "left"}),
    (lambda: beam().solve(), "reaction", {"x": 8}),
    (lambda: beam().solve(), "plot", {"ax": None, "show": "moment"}),
    *(call for kind in ("Frame", "Truss", "Grillage", "SpaceFrame") for call in network(kind)),
    (lambda: cl, "CurvedGirder", {"closed": False}),
    (girder, "span", {"radius": 30, "angle": 0.4, "EI": 1e7, "GK": 1e7}),
    (girder, "point_load", {"s": 3, "fz": 1, "offset": 1}),
    (girder, "line_load", {"qz": 1, "offset": 1, "over": (1, 4)}),
    (girder, "influence", {"quantity": "inner", "at": 0, "offset": 1, "spacing": 3}),
    (lambda: girder().solve(), "torque", {"x": 4}),
    (lambda: girder().solve(), "reaction", {"s": 0}),
    (lambda: girder().solve(), "bearings", {"s": 0, "spacing": 3}),
    (lambda: girder().solve(), "plot", {"show": "bearings", "spacing": 3, "view": None}),
    (lambda: cl, "Rod", {"path": [(0, 0, 0), (1, 0, 0)], "EI": 1, "GK": 1, "EA": 9, "up": None}),
    (rod, "support", {"end": "end", "kind": "pin"}),
    (rod, "point_load", {"s": 1, "fz": 1}),
    (rod, "line_load", {"qz": 1, "over": (1, 2)}),
    (lambda: rod().solve(), "displacement", {"s": 1}),
    (lambda: transfer, "span", {"length": 2, "EI": 1, "qy": 1, "point_loads": {1: 1}, "GAs": 9}),
    (lambda: transfer, "jump", {"v": 1, "M": 1}),
    (lambda: transfer, "spring", {"ky": 1, "kr": 1}),
    (lambda: transfer, "deck", {"length": 2, "EA": 1, "fx": 1, "strain": 1e-3}),
    (lambda: transfer, "pier", {"k": 2, "pad": 1}),
    (lambda: transfer, "states", {"pieces": ["fixed", np.eye(5)]}),
    (lambda: successive, "Element", {"B": EYE, "T": EYE, "K0": EYE}),
    (lambda: successive, "cantilever", {"tip": (1, 2), "EI": 1, "EA": 1, "GAs": 1}),
    (lambda: successive, "transport", {"tip": 1}),
    (lambda: successive, "column", {"length": 1, "EI": 1, "thrust": 1}),
    (lambda: successive, "hinged_column", {"length": 1, "EI": 1, "thrust": 1}),
    (lambda: successive, "prolong", {"A0": EYE, "element": element()}),
    (lambda: successive, "join", {"A1": EYE, "K2": EYE}),
    (lambda: successive, "series", [element(), element()]),
    (lambda: successive, "Chain", {"elements": [element()], "supports": [EYE, None]}),
    (lambda: successive.join(A1=EYE, A2=EYE), "close", {"load": [1, 0], "gap": [0, 1]}),
    (element, "dimensionless", {"a": 1, "EI": 1, "translations": 1}),
    (element, "turned", {"R": EYE}),
    (chain, "solve", {"loads": EYE}),
    (chain, "influence", {"element": 0}),
    (lambda: fredholm, "grid", {"over": (0, 1), "intervals": 4, "rule": "simpson"}),
    (
        lambda: fredholm,
        "solve",
        {"h": 1, "F": 1, "over": (0, 1), "kernel": np.minimum, "intervals": 4}
        | {"method": "descent", "tolerance": 1e-6},
    ),
    (lambda: fredholm, "cable", {"span": 10, "tension": 50}),
    (lambda: fredholm, "join", {"first": bare(), "second": bare(), "h": 1, "over": (1, 9)}),
    (lambda: cl, "slider", {"label": "a", "low": 1, "high": 9, "value": 2, "step": 1}),
    (lambda: cl, "choice", {"label": "a", "options": [1, 2], "value": 1}),
    (lambda: cl, "exercise", {"name": "fixed_point", "variant": 1}),
    (lambda: cl, "compare", [2.0, 2.0]),
]


def outcome(make, name, arguments):
    """The call, and then the first thing that a student would do with what it gives."""
    call = getattr(make(), name)
    result = call(*arguments) if isinstance(arguments, list) else call(**arguments)
    if isinstance(result, cl.Beam | cl.Frame | cl.Truss | cl.Grillage | cl.CurvedGirder | cl.Rod):
        try:
            result = result.solve()
        except cl.ModelError:
            return ""
    return repr(result)


@pytest.mark.parametrize(("make", "name", "good"), CALLS, ids=[call[1] for call in CALLS])
def test_a_slip_is_named_or_harmless(make, name, good):
    outcome(make, name, good)
    faults = []
    for key in range(len(good)) if isinstance(good, list) else good:
        for slip in SLIPS:
            arguments = good.copy()
            arguments[key] = slip
            try:
                with warnings.catch_warnings(action="ignore", category=cl.AccuracyWarning):
                    shown = outcome(make, name, arguments)
                is_a_value = key not in ("name", "label", "options")
                if is_a_value and ("nan" in shown or str(slip) in ("5 kN", "nan", "inf", "1j")):
                    faults.append(f"{key}={slip!r:.20} is accepted")
            except cl.ModelError:
                pass
            except Exception as error:
                if not (name == "compare" and isinstance(error, AssertionError)):
                    faults.append(f"{key}={slip!r:.20}: {error!r:.70}")
    assert not faults, "\n".join(faults)


def springs(count, number=float, kind="spring"):
    long = cl.Beam(number(count), EI=1)
    for x in range(count + 1):
        long.support(x, kind, ky=1 if kind == "spring" else None)
    return long


def many_symbols():
    long = cl.Beam(12, EI=1)
    for x, k in enumerate(sp.symbols("k:13", positive=True)):
        long.support(x, "spring", ky=k)
    return long


def loose_nodes():
    truss = next(network("Truss"))[0]()
    for n in range(600):
        truss.node(n, n, 9)
    return truss


@pytest.mark.parametrize(
    "call",
    [
        lambda: springs(1500).solve("force"),
        lambda: springs(1100, kind="pin").solve("transfer"),
        lambda: springs(61, sp.Integer).solve(),
        lambda: many_symbols().solve(),
        lambda: loose_nodes().mechanisms(),
        lambda: cl.Rod([(n, n % 2, 0) for n in range(5100)], EI=1, GK=1).flexibility(),
        lambda: cl.Beam(1e6, EI=1).foundation(k=4).solve(),
        lambda: cl.Beam(900, EI=1).foundation(k=4).solve("fredholm"),
        lambda: fredholm.solve(1, 1, over=(0, 1), kernel=np.minimum, intervals=10**6),
    ],
)
def test_a_limit_refuses_before_it_takes_much_memory(call):
    tracemalloc.start()
    try:
        with pytest.raises(cl.ModelError, match="Too many"):
            call()
        assert tracemalloc.get_traced_memory()[1] < 200e6
    finally:
        tracemalloc.stop()
