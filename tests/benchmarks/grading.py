"""Grade 20 students and then 200, and print how the time grows.

python tests/benchmarks/grading.py [SET]
"""

import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from classes import course, filled, marks, own_solutions

from courselib.teaching.grading import sets


def seconds(name, count):
    with tempfile.TemporaryDirectory() as scratch:
        folder, answers = Path(scratch), own_solutions(sets.find(name))
        course("assign", name, "--folder", folder)
        (work := folder / "work").mkdir()
        ids = [f"{n:05}" for n in range(count)]
        for who in ids:
            text = filled(folder / "release" / name / f"{name}.ipynb", who, **answers)
            (work / f"{who}.ipynb").write_text(text, encoding="utf-8")
        (folder / "list.csv").write_text("\n".join(["ID", *ids]))
        start = time.perf_counter()
        course("grade", name, work, "--roster", folder / "list.csv", "--folder", folder)
        spent = time.perf_counter() - start
        assert {mark for mark, _ in marks(folder, name).values()} == {90}
    print(f"{count} submissions: {spent:.0f} s", flush=True)
    return spent


if __name__ == "__main__":
    few, many = (seconds((sys.argv[1:] or ["3_beams"])[0], count) for count in (20, 200))
    print(f"Ten times the class takes {many / few:.1f} times as long.")
