"""Every lab in the kernel, and every lesson from top to bottom.

    python tests/benchmarks/lab_kernel.py [frames memory lessons]

A frame is timed against what plain `interact` does for the same picture: call the lab's function
for a new figure, and encode it. The two alternate, at the same settings of the first slider.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # or the CPU time would count its idle threads

import gc
import io
import statistics
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path

import matplotlib
import nbformat
import psutil
from IPython.core.pylabtools import print_figure
from matplotlib import pyplot
from nbclient import NotebookClient

sys.path.insert(0, str(Path(__file__).parents[1]))
from lessons import labs_of

from courselib.labs.controls import Choice
from courselib.labs.view import View
from courselib.teaching.refresh import lessons

matplotlib.use("Agg")
matplotlib.rcParams["figure.max_open_warning"] = 0


def every_lab():
    for path in lessons():
        with redirect_stdout(io.StringIO()):
            labs = labs_of(path)
        pyplot.close("all")
        for name, lab in labs.items():
            key = next(k for k, each in lab._controls.items() if not isinstance(each, Choice))
            yield f"{path.parent.name[0]}.{path.name[0]} {name}", lab, key


def timed(action):
    start = time.process_time()
    result = action()
    return time.process_time() - start, result


def one_lab(lab, key):
    view, ours, plain = View(lab), [], []

    def new_figure():
        setting = {name: each.value for name, each in view.inputs.items()}
        for name, control in lab._controls.items():
            if isinstance(control, Choice):
                setting[name] = control.options[setting[name]]
        numbers = lab(**setting)
        print_figure(pyplot.gcf(), dpi=100)
        pyplot.close("all")
        return numbers

    for value in lab._controls[key].samples()[1:4] * 3:
        if value != view.inputs[key].value:
            ours.append(timed(lambda value=value: setattr(view.inputs[key], "value", value))[0])
            seconds, numbers = timed(new_figure)
            plain.append(seconds)
            assert all(lab._format(*pair) in view.numbers.value for pair in numbers.items())
    return statistics.median(ours), statistics.median(plain)


def frames():
    ratios = []
    for name, lab, key in every_lab():
        ours, plain = one_lab(lab, key)
        ratios.append(plain / ours)
        print(f"{name:30}{1000 * ours:4.0f} ms against {1000 * plain:3.0f}: {ratios[-1]:.1f}×")
    print(
        f"{len(ratios)} labs: slowest {min(ratios):.1f}×, median {statistics.median(ratios):.1f}×"
    )


def memory():
    _, lab, key = next(every_lab())
    view, control, sizes = View(lab), lab._controls[key], []
    for n in range(1200):
        view.inputs[key].value = control.low + (control.high - control.low) * (n * 0.618034 % 1)
        if n in (199, 1199):
            gc.collect()
            sizes.append(psutil.Process().memory_info().rss / 1e6)
    print(f"Over 1,000 moves, memory goes from {sizes[0]:.0f} to {sizes[1]:.0f} MB")


def whole_lessons():
    def seconds(notebook):
        start = time.perf_counter()
        NotebookClient(notebook, kernel_name="python3").execute()
        return time.perf_counter() - start

    empty = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("pass")])
    ratios = {p.stem: seconds(nbformat.read(p, 4)) / seconds(empty) for p in lessons()}
    slowest = max(ratios, key=ratios.get)
    print(f"A lesson takes {statistics.median(ratios.values()):.1f} times an empty notebook's run;")
    print(f"the slowest, {slowest}, takes {ratios[slowest]:.1f} times")


if __name__ == "__main__":
    for name, run in {"frames": frames, "memory": memory, "lessons": whole_lessons}.items():
        if name in (sys.argv[1:] or [name]):
            run()
