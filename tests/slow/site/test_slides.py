"""Every lesson as slides in JupyterLab, at 1280 × 720, with its labs live."""

import pytest
from browser.jupyter import LAB, chromium_page, command, course_server, move_a_slider, open_notebook
from playwright.sync_api import expect

from courselib.bundled import LESSONS
from courselib.teaching.refresh import lessons

NOTEBOOK = "jupyterapp.shell.currentWidget.content"
# Each slide in turn: the cells on it, and whether any part of them lies outside the window.
WALK = f"""async () => {{
    const notebook = {NOTEBOOK}, slides = []
    for (const [index, cell] of notebook.widgets.entries()) {{
        if (cell.model.getMetadata('slideshow').slide_type !== 'slide') continue
        notebook.activeCellIndex = index
        await new Promise(requestAnimationFrame)
        const cells = [...notebook.node.querySelectorAll('.jp-deck-mod-onscreen')]
        const boxes = cells.map(each => each.getBoundingClientRect())
        const outputs = '.jp-OutputArea-output, .jp-MarkdownOutput'
        const parts = cells.flatMap(each => [...each.querySelectorAll(outputs)])
        slides.push({{
            index,
            height: Math.round(boxes.at(-1).bottom - boxes[0].top),
            fits: boxes.every(box => box.top >= 0 && box.bottom <= 720)
                && parts.every(part => part.scrollWidth <= part.clientWidth + 2),
            labs: cells.filter(each => each.querySelector('{LAB} button')).length,
        }})
    }}
    return slides
}}"""
OPEN = """async path => {
    await jupyterapp.commands.execute('deck:stop')
    for (const widget of [...jupyterapp.shell.widgets('main')]) widget.dispose()
    await jupyterapp.serviceManager.sessions.shutdownAll()
    const panel = await jupyterapp.commands.execute('docmanager:open', {path})
    await panel.sessionContext.ready
    await panel.revealed
}"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with (
        course_server(tmp_path_factory.mktemp("home")) as address,
        chromium_page(1280, 720) as page,
    ):
        open_notebook(page, address)
        yield page


def present(page, path):
    """As the teacher's page says to."""
    page.evaluate(OPEN, path.relative_to(LESSONS).as_posix())
    command(page, "notebook:run-all-cells")
    labs = path.read_text("utf-8").count("@cl.lab(")
    expect(page.locator(f"{LAB} img")).to_have_count(labs)
    page.evaluate(f"{NOTEBOOK}.activeCellIndex = 0")
    page.get_by_role("button", name="Toggle Deck").first.click()
    expect(page.locator(".jp-Deck .jp-deck-mod-visible").first).to_be_visible()
    page.evaluate("() => document.fonts.ready.then(() => new Promise(f => setTimeout(f, 1000)))")
    return labs


def test_the_keys_lead_to_a_lab_that_moves(page):
    present(page, lessons()[1])
    lab = page.locator(f".jp-deck-mod-visible {LAB}")
    while not lab.count():
        index = page.evaluate(f"{NOTEBOOK}.activeCellIndex")
        page.keyboard.press("Space")
        page.wait_for_function(f"{NOTEBOOK}.activeCellIndex > {index}")
    move_a_slider(lab)
    page.keyboard.press("Space")
    expect(lab).to_have_count(0)
    page.keyboard.press("Shift+Space")
    expect(lab).to_be_visible()


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_every_slide_fits_and_every_lab_is_on_one(page, path):
    labs, slides = present(page, path), page.evaluate(WALK)
    assert [slide for slide in slides if not slide["fits"]] == []
    assert sum(slide["labs"] for slide in slides) == labs
