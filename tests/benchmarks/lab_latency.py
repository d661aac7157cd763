"""From a slider step to new pixels in Chromium: every lab, against plain `interact`.

    python tests/benchmarks/lab_latency.py

The baseline draws a bare three-panel figure, with no supports, labels or solving. Its steps
are interleaved with each lab's, in the same notebook and kernel.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat

sys.path.insert(0, str(Path(__file__).parents[1]))
from browser.jupyter import LAB, chromium_page, command, course_server, open_notebook

from courselib.bundled import LESSONS
from courselib.teaching.refresh import lessons

STEPS = 10
BASELINE = """
import ipywidgets, matplotlib.pyplot as plt, numpy
def bare(a):
    x = numpy.linspace(0, 10, 200)
    _, axes = plt.subplots(3, figsize=(7, 5), dpi=100)
    for n, ax in enumerate(axes):
        ax.plot(x, numpy.sin(x + a + n))
    plt.show()
ipywidgets.interactive(bare, a=(0.0, 10.0, 0.1)).add_class("baseline")
"""
STEP = """async (box, key) => {
    const picture = () => box.querySelector('img'), before = picture().src
    const frame = () => new Promise(requestAnimationFrame)
    const start = performance.now()
    box.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key}))
    while (!picture() || picture().src === before || !picture().complete) await frame()
    await frame()
    return performance.now() - start
}"""


def with_baselines(path):
    """The lesson's code, with a baseline after each lab, and the names of the labs."""
    cells, names = [], []
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type != "code" or "cl.exercise(" in cell.source or ".check(" in cell.source:
            continue
        cells.append(nbformat.v4.new_code_cell(cell.source))
        if "@cl.lab(" in cell.source:
            names.append(cell.source.split("\ndef ")[1].split("(")[0])
            cells.append(nbformat.v4.new_code_cell(BASELINE))
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    return nbformat.v4.new_notebook(cells=cells, metadata=metadata), names


def measure(page, boxes):
    times = [[] for _ in boxes]
    for step in range(STEPS + 2):
        for box, record in zip(boxes, times, strict=True):
            box.locator("img").scroll_into_view_if_needed()
            page.wait_for_timeout(150)
            record.append(box.evaluate(STEP, "ArrowLeft" if step % 4 > 1 else "ArrowRight"))
    return [statistics.median(record[2:]) for record in times]


def main():
    ratios = []
    with tempfile.TemporaryDirectory() as folder, course_server(Path(folder)) as address:
        for path in lessons():
            notebook, names = with_baselines(path)
            nbformat.write(notebook, Path(folder, "course", f"timed_{path.name}"))
            with chromium_page() as page:
                open_notebook(page, address, f"timed_{path.name}")
                command(page, "notebook:run-all-cells")
                for index, name in enumerate(names):
                    boxes = [page.locator(kind).nth(index) for kind in (LAB, ".baseline")]
                    lab, baseline = measure(page, boxes)
                    ratios.append(baseline / lab)
                    where = f"{path.relative_to(LESSONS).with_suffix('')}: {name}"
                    print(
                        f"{where:66}{lab:4.0f} ms against {baseline:3.0f}: {ratios[-1]:.1f}×",
                        flush=True,
                    )
    print(f"Slowest {min(ratios):.1f}×, median {statistics.median(ratios):.1f}×")


if __name__ == "__main__":
    main()
