"""The real `course start`, and Chromium looking at it."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "chrome"])), None)
LAB = ".course-lab"


@contextmanager
def course_server(home, command=(sys.executable, "-m", "courselib", "start")):
    """Yield the address that the command prints. The lessons are in home/course."""
    private = {
        name: str(home / name.lower())
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    }
    options = [
        "--no-browser",
        "--port",
        "0",
        "--expose-app-in-browser",
        "--LabApp.news_url=",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    environment = {k: v for k, v in os.environ.items() if k != "MPLBACKEND"} | private
    settings = home / "jupyter_config_dir/lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    log = home / "server.log"
    with log.open("w") as stream:
        server = subprocess.Popen(
            [*command, str(home / "course"), *options],
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=stream,
            cwd=home,
            env=environment,
        )
    try:
        deadline = time.monotonic() + 120
        while not (found := re.search(r"http://127\.0\.0\.1:[1-9]\S+token=\w+", log.read_text())):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield found[0]
    finally:
        server.terminate()
        server.wait(60)


@contextmanager
def chromium_page(width=1280, height=900):
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(90_000)
        # Nothing that the course needs comes from another host.
        page.route(re.compile(r"^https?://(?!127\.0\.0\.1[:/])"), lambda route: route.abort())
        yield page
        browser.close()


def open_notebook(page, address, name=None):
    """Open a notebook, or else the one that the address leads to, and wait for its kernel."""
    page.goto(re.sub(r"/lab[^?]*", f"/lab/tree/{name}", address) + "&reset" if name else address)
    page.wait_for_function(
        """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
            ?.status === 'idle'"""
    )


def command(page, name):
    page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)


def cell_with(page, words):
    """Select the first code cell that holds these words, and scroll to it."""
    index = page.evaluate(
        """async words => {
            const notebook = jupyterapp.shell.currentWidget.content
            const index = notebook.widgets.findIndex(
                c => c.model.type === 'code' && c.model.sharedModel.getSource().includes(words))
            notebook.deselectAll()
            notebook.widgets[index]?.node.setAttribute('data-found', index)
            notebook.activeCellIndex = index
            await notebook.scrollToItem(index, 'start')
            return index
        }""",
        words,
    )
    assert index >= 0, f"No cell holds {words!r}"
    return page.locator(f'.jp-Cell[data-found="{index}"]:visible')


def move_a_slider(lab):
    """With the mouse, and see the picture follow."""
    from playwright.sync_api import expect

    before, track = lab.locator("img").get_attribute("src"), lab.locator(".noUi-target").first
    is_low = track.evaluate("t => t.noUiSlider.getPositions()[0] < 50")
    width = track.bounding_box()["width"]
    track.click(position={"x": width * (0.85 if is_low else 0.15), "y": 2})
    expect(lab.locator("img")).not_to_have_attribute("src", before)


def rerun_with(page, old, new):
    """Edit a cell as a student would, and run it."""
    cell = cell_with(page, old)
    page.evaluate(
        """([old, text]) => {
            const model = jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel
            model.setSource(model.getSource().replace(old, text))
        }""",
        [old, new],
    )
    command(page, "notebook:run-cell")
    return cell
