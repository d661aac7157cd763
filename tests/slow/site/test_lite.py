"""Every lesson in JupyterLite. It runs when COURSE_PYODIDE names a Pyodide folder."""

import os

import pytest
from browser.jupyter import LAB, cell_with, chromium_page, command, move_a_slider
from reference import ROOT

from courselib.teaching.refresh import lessons

pytestmark = pytest.mark.skipif(not os.environ.get("COURSE_PYODIDE"), reason="no Pyodide folder")
NOTEBOOK = "jupyterapp.shell.currentWidget"
OUTPUTS = f"{NOTEBOOK}.content.model.toJSON().cells.flatMap(cell => cell.outputs ?? [])"


def run_this_lesson(page, address, path):
    page.goto(address + path.relative_to(ROOT).with_suffix(".html").as_posix())
    page.get_by_role("link", name="Run this lesson").click()
    page.wait_for_function(
        f"window.{NOTEBOOK.replace('.', '?.')}?.sessionContext?.session?.kernel?.status === 'idle'",
        timeout=300_000,
    )


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_lesson_runs_and_its_lab_moves(address, path):
    with chromium_page() as page:
        run_this_lesson(page, address, path)
        command(page, "notebook:clear-all-cell-outputs")
        command(page, "notebook:run-all-cells")
        outputs = page.evaluate(OUTPUTS)
        assert not [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"]
        assert "Not tried" in str(outputs[-1])
        move_a_slider(cell_with(page, "@cl.lab(").locator(LAB))


def test_changes_are_kept_and_deleting_gives_a_fresh_copy(address):
    first = f"{NOTEBOOK}.content.model.cells.get(0).sharedModel"
    with chromium_page() as page:
        run_this_lesson(page, address, lessons()[0])
        page.evaluate(
            f"async () => {{ {first}.setSource('mine'); await {NOTEBOOK}.context.save() }}"
        )
        run_this_lesson(page, address, lessons()[0])
        assert page.evaluate(f"{first}.getSource()") == "mine"
        page.evaluate("name => jupyterapp.serviceManager.contents.delete(name)", lessons()[0].name)
        run_this_lesson(page, address, lessons()[0])
        assert page.evaluate(f"{first}.getSource()").startswith("# ")
