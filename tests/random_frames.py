"""Random plane frames, as plain data."""

import numpy as np

import courselib as cl


def random_frame(seed):
    """A tree of rigid members on a built-in root, so it stands; then more members and supports."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 10))
    cells = rng.choice(49, count, replace=False)
    points = 3.0 * np.column_stack([cells // 7, cells % 7]) + rng.uniform(-1, 1, (count, 2))
    pairs = [(int(rng.integers(n)), n) for n in range(1, count)]
    pairs += [tuple(rng.choice(count, 2, replace=False).tolist()) for _ in range(rng.integers(6))]
    members = [
        {
            "ends": pair[:: rng.choice([1, -1])],
            "EA": 10 ** rng.uniform(5, 7),
            "EI": 10 ** rng.uniform(3, 5),
            "hinges": [end for end in ("start", "end") if n >= count - 1 and rng.random() < 0.4],
            "q": rng.normal(0, 5, 2) * (rng.random() < 0.6),
            "at": rng.uniform(0.1, 0.9),
            "P": rng.normal(0, 20, 2) * (rng.random() < 0.4),
        }
        for n, pair in enumerate(pairs)
    ]
    supports = {0: {"ux": 0.0, "uy": 0.0, "rz": 0.0}}
    for n in range(1, count):
        held = [name for name in ("ux", "uy", "rz") if rng.random() < 0.2]
        if held:
            supports[n] = {name: rng.choice([0.0, rng.normal(0, 0.002)]) for name in held}
    return {
        "points": points,
        "members": members,
        "supports": supports,
        "loads": rng.normal(0, 10, (count, 3)),
    }


def built(data, force=1, length=1):
    """`force` and `length` change the units."""
    frame = cl.Frame()
    for n, (point, (fx, fy, mz)) in enumerate(zip(data["points"], data["loads"], strict=True)):
        frame.node(n, *(point * length))
        frame.load(n, fx=fx * force, fy=fy * force, mz=mz * force * length)
    for n, each in enumerate(data["members"]):
        EA, EI = each["EA"] * force, each["EI"] * force * length**2
        frame.member(n, *each["ends"], EA=EA, EI=EI, hinges=each["hinges"])
        (qx, qy), (fx, fy) = each["q"] * force / length, each["P"] * force
        frame.line_load(n, qx=qx, qy=qy)
        frame.point_load(n, each["at"] * span(data, each) * length, fx=fx, fy=fy)
    for n, held in data["supports"].items():
        settle = {name: value * (1 if name == "rz" else length) for name, value in held.items()}
        frame.support(n, fix=list(held), settle=settle)
    return frame


def span(data, member):
    return float(np.hypot(*np.subtract(*data["points"][list(member["ends"])])))


def readings(result, data):
    """The displacements of the nodes, and the reactions of the supports."""
    moved = map(result.displacement, range(len(data["points"])))
    held = map(result.reaction, data["supports"])
    return (
        np.array([(each.ux, each.uy, each.rz) for each in moved], dtype=float),
        np.array([(each.fx, each.fy, each.mz) for each in held], dtype=float),
    )
