"""Six workloads, each against another package: build, solve, and read one result.

    pip install -e ".[peers]"
    python tests/benchmarks/solvers.py [a b c d e f order scale]

Runs alternate between the two sides, on one thread, and the medians of CPU time are compared. Our
checks of the input and for mechanisms are on. The other packages have theirs off.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import random
import statistics
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
import opensees
import sympy as sp

import courselib as cl

PLACES = np.linspace(0, 50, 500)


def grid_frame(bays, storeys=None):
    """Nodes, columns, beams, feet, windward nodes, and the node to read."""
    storeys, row = storeys or bays, bays + 1
    nodes = {n: (6.0 * (n % row), 3.5 * (n // row)) for n in range(row * (storeys + 1))}
    columns = [(n - row, n) for n in nodes if n >= row]
    beams = [(n - 1, n) for n in nodes if n >= row and n % row]
    return nodes, columns, beams, range(row), range(row, len(nodes), row), row * storeys


def grid_truss(long=100, deep=33):
    """Nodes, bars, pins, loaded nodes, and the node to read."""
    column = deep + 1
    nodes = {n: (float(n // column), float(n % column)) for n in range(column * (long + 1))}
    bars = [(n - 1, n) for n in nodes if n % column]
    bars += [(n - column, n) for n in nodes if n >= column]
    bars += [(n - column - 1, n) for n in nodes if n >= column and n % column]
    return nodes, bars, range(column), range(len(nodes) - column, len(nodes)), len(nodes) - 1


def shuffled(model):
    nodes = list(model[0].items())
    random.Random(0).shuffle(nodes)
    return dict(nodes), *model[1:]


def continuous(spans=5, span=10, EI=1e5):
    beam = cl.Beam(spans * span, EI=EI)
    for i in range(spans + 1):
        beam.support(i * span, "roller")
    return beam


def our_diagram(spans=5):
    x = np.linspace(0, 10, 100) + 10 * np.arange(spans)[:, None]
    return continuous(spans).line_load(qy=-10).solve().moment(x).min()


def their_diagram():
    import pycba

    beam = pycba.BeamAnalysis([10.0] * 5, 1e5, [-1, 0] * 6, [[i, 1, 10] for i in range(1, 6)])
    beam.analyze(npts=99, check_stability=False)
    return beam.beam_results.results.M.min()


def our_line(spans=5):
    return continuous(spans).influence("moment", at=10)(PLACES).min()


def their_line():
    ops, line = opensees.model(3), []
    for i in range(6):
        ops.node(i, 10.0 * i, 0.0)
        ops.fix(i, int(i == 0), 1, 0)
    for i in range(5):
        ops.element("elasticBeamColumn", i, i, i + 1, 5e6, 1.0, 1e5, 1)
    opensees.prepare(ops)
    for x in PLACES.tolist():
        span = min(int(x // 10), 4)
        ops.eleLoad("-ele", span, "-type", "-beamPoint", -1.0, x / 10 - span)
        ops.analyze(1)
        line.append(ops.eleForce(0)[5])
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
    return min(line)


def our_frame(model):
    nodes, columns, beams, feet, windward, read = model
    frame = cl.Frame()
    for name, (x, y) in nodes.items():
        frame.node(name, x, y)
    for name, (a, b) in enumerate(beams + columns):
        frame.member(name, a, b, EA=4e6, EI=8e4)
    for name in range(len(beams)):
        frame.line_load(name, qy=-20.0)
    for node in feet:
        frame.support(node, "fixed")
    for node in windward:
        frame.load(node, fx=10.0)
    return frame.solve().displacement(read).ux


def anastruct_frame(model):
    from anastruct import SystemElements

    nodes, columns, beams, feet, windward, read = model
    system, ids = SystemElements(EA=4e6, EI=8e4, mesh=3), {}
    for a, b in beams + columns:
        element = system.element_map[system.add_element([nodes[a], nodes[b]])]
        ids[a], ids[b] = element.node_id1, element.node_id2
    system.add_support_fixed([ids[node] for node in feet])
    system.q_load(q=-20.0, element_id=list(range(1, len(beams) + 1)))
    system.point_load([ids[node] for node in windward], Fx=10.0)
    return system.solve(naked=True)[3 * (ids[read] - 1)]


def opensees_frame(model):
    nodes, columns, beams, feet, windward, read = model
    ops = opensees.model(3)
    for name, (x, y) in nodes.items():
        ops.node(name, x, y)
    for node in feet:
        ops.fix(node, 1, 1, 1)
    for name, (a, b) in enumerate(beams + columns):
        ops.element("elasticBeamColumn", name, a, b, 4e6, 1.0, 8e4, 1)
    ops.eleLoad("-ele", *range(len(beams)), "-type", "-beamUniform", -20.0)
    for node in windward:
        ops.load(node, 10.0, 0.0, 0.0)
    opensees.prepare(ops).analyze(1)
    return ops.nodeDisp(read, 1)


def our_truss(model):
    nodes, bars, pins, loaded, read = model
    truss = cl.Truss()
    for name, (x, y) in nodes.items():
        truss.node(name, x, y)
    for name, (a, b) in enumerate(bars):
        truss.member(name, a, b, EA=2e5)
    for node in pins:
        truss.support(node, "pin")
    for node in loaded:
        truss.load(node, fy=-1.0)
    return truss.solve().displacement(read).uy


def opensees_truss(model):
    nodes, bars, pins, loaded, read = model
    ops = opensees.model(2)
    ops.uniaxialMaterial("Elastic", 1, 2e5)
    for name, (x, y) in nodes.items():
        ops.node(name, x, y)
    for node in pins:
        ops.fix(node, 1, 1)
    for name, (a, b) in enumerate(bars):
        ops.element("Truss", name, a, b, 1.0, 1)
    for node in loaded:
        ops.load(node, 0.0, -1.0)
    opensees.prepare(ops).analyze(1)
    return ops.nodeDisp(read, 2)


def symbols():
    """With no cache left from the last run, on either side."""
    from courselib.core import exact

    sp.core.cache.clear_cache()
    for each in vars(exact).values():
        getattr(each, "cache_clear", list)()
    return sp.symbols("L w EI", positive=True)


def our_symbols():
    L, w, EI = symbols()
    result = continuous(3, L, EI).line_load(qy=-w).solve()
    return [float(result.reaction(i * L).fy / (w * L)) for i in range(4)]


def their_symbols():
    from sympy.physics.continuum_mechanics.beam import Beam

    L, w, EI = symbols()
    beam = Beam(3 * L, EI, 1)
    reactions = [beam.apply_support(i * L, "roller" if i else "pin") for i in range(4)]
    beam.apply_load(-w, 0, 0)
    beam.solve_for_reaction_loads(*reactions)
    return [float(beam.reaction_loads[each] / (w * L)) for each in reactions]


def race(*sides, agree=True):
    answers, times = [side() for side in sides], [[] for _ in sides]
    assert not agree or np.allclose(answers[0], answers[1], rtol=1e-6, atol=0), answers
    while len(times[0]) < 5 or (sum(map(sum, times)) < 4 and len(times[0]) < 300):
        for side, record in zip(sides, times, strict=True):
            start = time.process_time()
            side()
            record.append(time.process_time() - start)
    return [1000 * statistics.median(record) for record in times]


def on(model, *sides):
    return [partial(side, model) for side in sides]


def main(wanted):
    small, large, truss = grid_frame(10), grid_frame(40), grid_truss()
    workloads = {
        "a": ("Five spans, moment diagram", "PyCBA", 2, our_diagram, their_diagram),
        "b": ("Influence line", "OpenSeesPy", 10, our_line, their_line),
        "c": ("Frame, 10×10", "anaStruct", 5, *on(small, our_frame, anastruct_frame)),
        "d": ("Frame, 40×40", "OpenSeesPy", 1, *on(large, our_frame, opensees_frame)),
        "e": ("Truss, 10,033 bars", "OpenSeesPy", 1.5, *on(truss, our_truss, opensees_truss)),
        "f": ("Three spans, symbolic", "SymPy", 3, our_symbols, their_symbols),
    }
    for key, (title, peer, target, *sides) in workloads.items():
        if key in wanted:
            ours, theirs = race(*sides)
            verdict = f"{theirs / ours:.2f}× {peer} (the target is {target})"
            print(f"{key}. {title:28}{ours:7.2f} ms against {theirs:7.2f}: {verdict}", flush=True)
    for ours, model in [(our_frame, large), (our_truss, truss)] * ("order" in wanted):
        tidy, mixed = race(partial(ours, model), partial(ours, shuffled(model)))
        print(f"{ours.__name__}, with its nodes shuffled: {mixed / tidy:.2f} times as long")
    if "scale" in wanted:
        for ours, one, ten in [
            (our_diagram, 500, 5000),
            (our_line, 500, 5000),
            (our_frame, large, grid_frame(126)),
            (our_truss, truss, grid_truss(316, 105)),
        ]:
            base, grown = race(partial(ours, one), partial(ours, ten), agree=False)
            print(f"{ours.__name__}, ten times the size: {grown / base:.1f} times as long")
        subprocess.run([sys.executable, Path(__file__), "memory"], check=True)
    if "memory" in wanted:
        our_truss(model := grid_truss(316, 105))
        peak = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1000
        print(f"A truss of {len(model[1]):,} bars: {peak:.0f} MB at the most")


if __name__ == "__main__":
    main(sys.argv[1:] or [*"abcdef", "order", "scale"])
