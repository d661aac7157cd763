"""A student's first minutes, in the real JupyterLab."""

import os

import pytest
from browser.jupyter import (
    CHROMIUM,
    LAB,
    cell_with,
    chromium_page,
    command,
    course_server,
    open_notebook,
    rerun_with,
)
from playwright.sync_api import expect

from courselib.practice.problem import catalogue


@pytest.fixture
def page():
    if not CHROMIUM:
        outcome = pytest.fail if os.environ.get("COURSE_REQUIRE_BROWSER") else pytest.skip
        outcome("Chromium is not on the PATH, so JupyterLab cannot be tried in a browser")
    with chromium_page() as page:
        yield page


def assert_still_picture(page):
    cell = cell_with(page, "@cl.lab(")
    expect(cell.locator(".jp-RenderedImage img")).to_be_visible()
    expect(cell.locator(".jupyter-widgets")).to_have_count(0)
    expect(cell).not_to_contain_text("widget")


def test_run_drag_answer_save_and_come_back(page, tmp_path):
    with course_server(tmp_path) as address:
        open_notebook(page, address)
        assert_still_picture(page)

        command(page, "notebook:run-all-cells")
        lab = cell_with(page, "@cl.lab(").locator(LAB)
        expect(lab).to_contain_text("−15.49")
        picture = lab.locator("img")
        before, source = picture.screenshot(), picture.get_attribute("src")
        track = lab.locator(".noUi-target").bounding_box()
        lab.locator(".noUi-handle").hover()
        page.mouse.down()
        page.mouse.move(track["x"] + track["width"] + 20, track["y"], steps=5)
        page.mouse.up()
        expect(lab.locator("td").last).to_have_text("100")  # the load stands on that support
        expect(picture).not_to_have_attribute("src", source)
        assert picture.screenshot() != before
        lab.get_by_role("button", name="Reset").click()
        expect(lab).to_contain_text("−15.49")

        right = f"{catalogue()['overhang_reaction']().answer():.3g}"
        cell = rerun_with(page, "reaction = ...", f"reaction = -{right}")
        expect(cell).to_contain_text("Not yet. The size is right but the sign is not.")
        expect(rerun_with(page, f"= -{right}", f"= {right}")).to_contain_text("Correct.")
        command(page, "docmanager:save")
        page.goto("about:blank")

    with course_server(tmp_path) as address:  # the next day, with no kernel left
        open_notebook(page, address)
        assert_still_picture(page)
        expect(cell_with(page, f"reaction = {right}")).to_contain_text("Correct.")
