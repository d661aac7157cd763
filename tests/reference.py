"""The reference cases in cases/, and the models that they describe."""

import json
from pathlib import Path

import pytest
import sympy as sp

import courselib as cl

ROOT = Path(__file__).parents[1]


def cases(name, keep=lambda case: True):
    listed = json.loads((ROOT / "tests" / "cases" / f"{name}.json").read_text("utf-8"))["cases"]
    return [pytest.param(case, id=case["id"]) for case in listed if keep(case)]


def without(record, *keys):
    return {key: value for key, value in record.items() if key not in keys}


def beam_of(case):
    EI = sp.lambdify(sp.Symbol("x"), case["EI"]) if isinstance(case["EI"], str) else case["EI"]
    beam = cl.Beam(case["length"], EI=EI, GAs=case.get("GAs"))
    for support in case["supports"]:
        beam.support(**support)
    for x in case["hinges"]:
        beam.hinge(x)
    for load in case["point_loads"]:
        beam.point_load(**load)
    for load in case["line_loads"]:
        beam.line_load(**load)
    return beam


def model_of(case, coordinate=float):
    model = getattr(cl, case["kind"].title().replace("_", ""))()
    for name, point in case["nodes"].items():
        model.node(name, *map(coordinate, point))
    steps = {
        "members": "member",
        "supports": "support",
        "node_loads": "load",
        "point_loads": "point_load",
        "line_loads": "line_load",
        "imposed": "imposed",
    }
    for key, method in steps.items():
        for record in case.get(key, []):
            getattr(model, method)(**record)
    return model


def assert_matches(result, expect, tolerance=1e-8):
    """Each value, against the largest expected value of its sort."""
    pairs = []
    for table, read in (("displacements", result.displacement), ("reactions", result.reaction)):
        for node, values in expect[table].items():
            pairs += [(key[0], getattr(read(node), key), value) for key, value in values.items()]
    for name, value in expect.get("axial", {}).items():
        axial = result.member(name).axial
        pairs.append(("f", axial(axial._curve.breaks[-1] / 2), value))
    for name, stations in expect.get("moment", {}).items():
        pairs += [("m", result.member(name).moment(s), value) for s, value in stations]
    for sort, got, wanted in pairs:
        scale = max(abs(value) for other, _, value in pairs if other == sort)
        assert float(got) == pytest.approx(wanted, abs=tolerance * scale + 1e-11)
