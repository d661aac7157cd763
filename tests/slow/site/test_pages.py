"""Every page of the built site, in Chromium, with every other host blocked."""

import json
import re
import zipfile
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from browser.jupyter import chromium_page
from bs4 import BeautifulSoup
from classes import course
from playwright.sync_api import expect
from reference import ROOT

from courselib.practice.problem import catalogue
from courselib.teaching.refresh import lessons

LESSONS = {path.relative_to(ROOT).with_suffix(".html").as_posix(): path for path in lessons()}
MANUAL = [p.relative_to(ROOT / "book").with_suffix(".html") for p in (ROOT / "book").rglob("*.md")]
PAGES = [*LESSONS, *sorted(each.as_posix() for each in MANUAL), "interface.html"]
THEIRS = "THEBE_JS_URL"  # Jupyter Book declares it twice, harmlessly
PROSE = """() => {
    const copy = document.querySelector('article').cloneNode(true)
    copy.querySelectorAll('pre, code, script, mjx-container').forEach(each => each.remove())
    return copy.textContent
}"""


@pytest.fixture(scope="module")
def browser_page():
    with chromium_page(375, 740) as page:
        yield page


@pytest.fixture
def page(browser_page):
    """A tab of a phone's width, which must see no error and no failed request."""
    faults = []
    listeners = {
        "pageerror": lambda error: THEIRS in str(error) or faults.append(error),
        "response": lambda response: response.ok or faults.append(response.url),
        "request": lambda r: (
            urlsplit(r.url).hostname in ("127.0.0.1", None) or faults.append(r.url)
        ),
    }
    for event, listener in listeners.items():
        browser_page.on(event, listener)
    yield browser_page
    for event, listener in listeners.items():
        browser_page.remove_listener(event, listener)
    assert not faults


def visit(page, url):
    page.goto(url)
    page.evaluate(
        "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
    )


@pytest.mark.parametrize("name", PAGES)
def test_a_page(page, address, name):
    visit(page, address + name)
    loaded = page.evaluate("performance.getEntries().map(e => [e.name, e.decodedBodySize ?? 0])")
    assert sum(dict(loaded).values()) < 3e6
    labs = page.locator(".course-lab").all()
    assert len([url for url, _ in loaded if re.search(r"assets/\w+/\w+/\w+/", url)]) <= len(labs)

    page.evaluate("""async () => {
        document.querySelectorAll('article details').forEach(each => each.open = true)
        const images = [...document.querySelectorAll('article img')]
        await Promise.all(images.map(each => (each.loading = 'eager', each.decode())))
        window.dispatchEvent(new Event('resize'))
    }""")
    assert not re.findall(r".{0,20}(?:\$|\\[a-zA-Z(\[]|\*\*).{0,20}", page.evaluate(PROSE))
    assert page.locator("mjx-merror, mjx-mtext[style*=red]").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    found = (
        Axe()
        .run(page, "article", {"preload": False, "resultTypes": ["violations"]})
        .response["violations"]
    )
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert not [(each["id"], each["nodes"][0]["html"][:200]) for each in serious]

    stored = LESSONS[name].read_text("utf-8") if name in LESSONS else ""
    assert len(labs) == stored.count("@cl.lab(") + (name == "index.html")
    for lab in labs:
        try_every_control(lab)


def try_every_control(lab):
    def picture():
        return lab.locator("img").evaluate("""async image => {
            await image.decode()
            const bytes = await (await fetch(image.src)).arrayBuffer()
            return String(new Uint8Array(await crypto.subtle.digest('SHA-1', bytes)))
        }""")

    start = picture()
    for control in lab.locator("input, select").all():
        seen = {start}
        for key in ("End", "Home", "ArrowRight"):
            control.press(key)
            seen.add(picture())
        assert len(seen) > 1
    lab.get_by_role("button", name="Reset").click()
    assert picture() == start


def test_every_link_and_frame_is_there_and_relative(site):
    soups = {site / n: BeautifulSoup((site / n).read_text("utf-8"), "html.parser") for n in PAGES}
    anchors = {path: {tag["id"] for tag in soup(id=True)} for path, soup in soups.items()}
    for path, soup in soups.items():
        for tag in soup.select("[href], [src]"):
            link = urlsplit(tag.get("href") or tag.get("src") or "")
            if not link.scheme:
                target = (path.parent / unquote(link.path)).resolve() if link.path else path
                assert target.is_file() and target.is_relative_to(site), (path.name, link)
                assert link.fragment in {"", *anchors.get(target, ())}, (path.name, link)
        for lab in soup.select(".course-lab"):
            for key in json.loads(lab.script.string)["frames"]:
                assert (path.parent / lab["data-frames"] / f"{key}.png").is_file()


def test_the_download_is_the_lesson_and_nothing_graded_is_published(site):
    for lesson in lessons():
        download = site / "downloads" / lesson.relative_to(ROOT / "notebooks")
        assert download.read_bytes() == lesson.read_bytes()
    files = [path for path in site.rglob("*") if path.is_file()]
    assert sum(path.stat().st_size for path in files) < 300e6
    sources = [nbformat.read(path, 4) for path in (ROOT / "exercises" / "graded").glob("*.ipynb")]
    secrets = re.findall(r"class \w+\(Question\)", str(sources))
    (wheel,) = site.glob("lite/pypi/courselib*")
    archive = zipfile.ZipFile(wheel)
    texts = [archive.read(name) for name in archive.namelist()]
    texts += [path.read_bytes() for path in files if path.suffix in (".html", ".ipynb", ".py")]
    assert secrets and not [s for s in secrets if any(s.encode() in text for text in texts)]


def test_a_numeric_answer_is_checked_on_the_page(page, address):
    visit(page, address + "notebooks/4_transfer_matrices/4_small_matrices_in_succession.html")
    form, problem = page.locator(".course-answer").first, catalogue()["prolong_once"]()
    advice, wrong = next(iter(problem.mistakes().items()))
    for values, words in [
        (wrong, advice),
        (-problem.answer(), "sign"),
        (problem.answer(), "Correct"),
    ]:
        for box, value in zip(form.locator("input").all(), values.flat, strict=True):
            box.fill(f"{value:.3g}".replace(".", ",").replace("-", "−"))
        box.press("Enter")
        expect(form.get_by_role("status")).to_contain_text(words)
    box.fill("")
    box.press("Enter")
    expect(form.get_by_role("status")).to_contain_text("a number in each box")


def test_search(page, address):
    page.goto(address + "search.html?q=Vierendeel")
    expect(page.locator("#search-results")).to_contain_text("Generalised elements")


def test_a_folder_with_other_files_is_refused(tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    assert "not a built site" in course("book", "--output", tmp_path, check=False, cwd=ROOT)
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.txt"]
