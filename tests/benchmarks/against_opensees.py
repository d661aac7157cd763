"""A thousand random frames, against OpenSeesPy. It prints the largest differences.

python tests/benchmarks/against_opensees.py
"""

import sys
from pathlib import Path

import numpy as np
import opensees

sys.path.insert(0, str(Path(__file__).parents[1]))
from random_frames import built, random_frame, readings, span


def theirs(data):
    ops = opensees.model(3)
    for n, (point, load) in enumerate(zip(data["points"], data["loads"], strict=True)):
        ops.node(n, *point.tolist())
        ops.load(n, *load.tolist())
    for n, each in enumerate(data["members"]):
        release = ("start" in each["hinges"]) + 2 * ("end" in each["hinges"])
        section = each["EA"], 1.0, each["EI"]
        ops.element("elasticBeamColumn", n, *each["ends"], *section, 1, "-release", release)
        start, end = data["points"][list(each["ends"])]
        cos, sin = (end - start) / span(data, each)
        to_local = np.array([[-sin, cos], [cos, sin]])  # across, then along
        ops.eleLoad("-ele", n, "-type", "-beamUniform", *(to_local @ each["q"]).tolist())
        across, along = (to_local @ each["P"]).tolist()
        ops.eleLoad("-ele", n, "-type", "-beamPoint", across, each["at"], along)
    for n, held in data["supports"].items():
        for name, value in held.items():
            ops.sp(n, ("ux", "uy", "rz").index(name) + 1, float(value))
    assert opensees.prepare(ops, "Lagrange", "FullGeneral").analyze(1) == 0
    ops.reactions()
    moved = [ops.nodeDisp(n) for n in range(len(data["points"]))]
    return np.array(moved), np.array([ops.nodeReaction(n) for n in data["supports"]])


def difference(data):
    pairs = zip(readings(built(data).solve(), data), theirs(data), strict=True)
    return max(np.abs(a - b).max() / (np.abs(b).max() or 1) for a, b in pairs)


if __name__ == "__main__":
    found = [difference(random_frame(seed)) for seed in range(1000)]
    print(f"The largest difference is {max(found):.0e}, and the median {np.median(found):.0e}.")
    assert max(found) < 1e-8
