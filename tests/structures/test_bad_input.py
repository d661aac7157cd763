"""Each slip gets an error that names the value and the remedy, and changes nothing."""

import numpy as np
import pytest
import sympy as sp

import courselib as cl

L, a, P, Q = sp.symbols("L a P Q", positive=True)


def beam():
    return cl.Beam(10, EI=1e4).support(0, "pin").support(10, "roller").hinge(10).line_load(qy=-1)


def frame():
    model = cl.Frame().node("A", 0, 0).node("B", 3, 4).node("C", 3, 4 + 1e-15)
    return model.member("AB", "A", "B", EI=1).support("A", "fixed").support("C", "fixed")


def symbolic():
    return cl.Beam(L, EI=1).support(0, "fixed")


SLIPS = [
    (beam, lambda _: cl.Beam(0, EI=1), "length must be positive, not 0"),
    (beam, lambda _: cl.Beam(5, EI=-2), "EI must be positive, not -2"),
    (beam, lambda _: cl.Beam(5, EI="2e4"), "'2e4'.*quotes"),
    (beam, lambda _: cl.Beam(5, EI=None), "EI must be a number"),
    (beam, lambda _: cl.Beam(5, EI=1, GAs=np.inf), "GAs must be finite"),
    (beam, lambda _: cl.Beam(5, EI=lambda x: 3 - x), r"EI\(3.125\) must be positive"),
    (beam, lambda _: cl.Beam(5, EI=lambda: 3), "take one position"),
    (beam, lambda _: cl.Beam(5, EI=2 + sp.Symbol("x")), "Give it as a function"),
    (beam, lambda _: cl.Beam(5, EI=sp.E * sp.I), "√−1"),
    (beam, lambda _: cl.Beam(sp.Symbol("L"), EI=1), "positive=True"),
    (beam, lambda m: m.support(11, "pin"), "x = 11 is off the beam.*0 to 10"),
    (beam, lambda m: m.support(5, "rollr"), "Did you mean 'roller'"),
    (beam, lambda m: m.support(1e-12, "fixed"), "already a support at x = 0"),
    (beam, lambda m: m.support(5, "spring"), "give ky"),
    (beam, lambda m: m.support(5, "spring", ky=0), "ky must be positive"),
    (beam, lambda m: m.support(5, "pin", ky=9), "takes no ky"),
    (beam, lambda m: m.support(5, "fixed", kr=9), "takes no kr"),
    (beam, lambda m: m.support(5, "spring", kr=9, settle=1), "cannot settle"),
    (beam, lambda m: m.support(sp.S(5), "pin", settle=np.nan), "settle must be finite"),
    (beam, lambda m: m.hinge(10), "already a hinge"),
    (beam, lambda m: m.point_load(5, fx=1), "no 'fx'.*fy or mz"),
    (beam, lambda m: m.point_load(5), "no value"),
    (beam, lambda m: m.point_load(5, fy=P, mz=[1]), "mz must be a number"),
    (beam, lambda m: m.point_load(True, fy=1), "x must be a number"),
    (beam, lambda m: m.line_load(q=1), "Use qy"),
    (beam, lambda m: m.line_load(qy=(1, 2, 3)), "pair or a function"),
    (beam, lambda m: m.line_load(qy=1, over=(6, 2)), "smaller position"),
    (beam, lambda m: m.line_load(qy=1, over=4), "pair of positions"),
    (beam, lambda m: m.line_load(qy=lambda x: np.nan, over=(1, 2)), r"qy\(1\) must be finite"),
    (beam, lambda m: m.solve("magic"), "Choose from 'stiffness', 'force'"),
    (beam, lambda m: m.solve().moment(-1), "off the beam"),
    (beam, lambda m: m.solve().moment([1, 12]), "x = 12 is off the beam"),
    (beam, lambda m: m.solve().moment([1, np.nan]), "must be finite"),
    (beam, lambda m: m.solve().moment("3"), "must be a number"),
    (beam, lambda m: m.solve().shear(3, side="up"), "Unknown side"),
    (beam, lambda m: m.solve().reaction(4), "no support at x = 4.*0, 10"),
    (beam, lambda m: m.solve().reaction(0).fx, "only fy, mz"),
    (beam, lambda m: m.solve().working.X, "Unknown step"),
    (beam, lambda m: m.solve().plot("moment"), "show='moment'"),
    (beam, lambda m: m.solve().plot(show="torque"), "Unknown thing to show"),
    (beam, lambda m: m.influence("torque", at=1), "Unknown quantity"),
    (beam, lambda m: m.influence("reaction", at=1), "no support"),
    (symbolic, lambda m: m.point_load(a, fy=1), "before or after.*a \\+ b"),
    (symbolic, lambda m: m.point_load(2 * L, fy=1), "off the beam"),
    (symbolic, lambda m: m.line_load(qy=np.sin), "use sympy.sin"),
    (frame, lambda m: m.node("A", 1, 1), "already a node 'A'"),
    (frame, lambda m: m.node("D", P, "1"), "y must be a number"),
    (frame, lambda m: m.node("D", 1, 1, z=2), "no 'z'"),
    (frame, lambda m: m.node(["D"], 1, 1), "text or a whole number"),
    (frame, lambda m: m.member("AB", "A", "C", EI=1), "already a member"),
    (frame, lambda m: m.member("AD", "A", "D", EI=1), "Unknown node 'D'"),
    (frame, lambda m: m.member("BC", "B", "C", EI=1), "zero length"),
    (frame, lambda m: m.member("AC", "A", "C", EA=1), "give EI"),
    (frame, lambda m: m.member("AC", "A", "C", EI=1, GK=1), "no 'GK'"),
    (frame, lambda m: m.member("AC", "A", "C", EI=P, hinges=["C"]), "'start', 'end'"),
    (frame, lambda m: m.support("A", "pin"), "already has a support"),
    (frame, lambda m: m.support("B"), "holds nothing"),
    (frame, lambda m: m.support("B", fix=["uz"]), "Unknown freedom 'uz'"),
    (frame, lambda m: m.support("B", "roller", angle=30), "looks like degrees"),
    (frame, lambda m: m.support("B", "pin", springs={"uy": 1}), "both fixed and on a spring"),
    (frame, lambda m: m.support("B", "roller", settle={"ux": 1}), "cannot settle"),
    (frame, lambda m: m.support("B", "roller", settle=-0.01), "names its freedom"),
    (frame, lambda m: m.load("B", fz=1), "no 'fz'"),
    (frame, lambda m: m.point_load("AB", s=5.1, fy=1), "off member 'AB'.*0 to 5"),
    (frame, lambda m: m.line_load("AB", qx=1, qy="2", over=(1, 2)), "qy must be a number"),
    (frame, lambda m: m.imposed("BA", strain=1), "Unknown member"),
    (frame, lambda m: m.solve().reaction("B"), "Unknown support 'B'"),
    (frame, lambda m: m.solve().member("AB").torque, "no 'torque'"),
    (cl.Frame, lambda m: m.solve(), "no member yet"),
]


@pytest.mark.parametrize(("make", "slip", "message"), SLIPS, ids=[slip[2] for slip in SLIPS])
def test_slip(make, slip, message):
    model = make()
    before = model._structure()
    with pytest.raises(cl.ModelError, match=message):
        slip(model)
    assert model._structure() == before


def test_an_extreme_that_depends_on_the_symbols_is_refused():
    result = symbolic().point_load(L, fy=-P).point_load(L / 2, fy=Q).solve()
    with pytest.raises(cl.ModelError, match="depends on the symbols"):
        result.moment.min()


def test_a_member_whose_direction_depends_on_the_symbols_is_refused():
    with pytest.raises(cl.ModelError, match="which way member 'AB'"):
        cl.Frame().node("A", a, 0).node("B", L, 0).member("AB", "A", "B", EI=1)


def many_spans(count, EI=1.0):
    model = cl.Beam(count, EI=EI)
    for x in range(count + 1):
        model.support(x, "roller")
    return model


def test_limits():
    with pytest.raises(cl.ModelError, match=r"limit is 4,000.*stiffness"):
        many_spans(2001).solve("force")
    with pytest.raises(cl.ModelError, match="exact model.*plain numbers"):
        many_spans(61, EI=P).solve()
    with pytest.raises(cl.ModelError, match="Too many symbols"):
        many_spans(2, EI=sum(sp.symbols("k:11", positive=True))).solve()
    with pytest.raises(cl.ModelError, match="smoother"):
        beam().line_load(qy=lambda x: hash(x) % 7).solve()
