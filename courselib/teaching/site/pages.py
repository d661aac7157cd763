"""A stored notebook, made ready to become a page."""

import base64
import io
import json
import re
import shutil
from pathlib import Path
from typing import Any

import nbformat
from PIL import Image

from . import markup
from .survey import RECORD


def stage(lesson: Path, name: str, surveyed: Path, pages: Path, site: Path) -> None:
    """`name` is the lesson's path in the course. Its pictures go straight to the site."""
    notebook = nbformat.read(lesson, as_version=4)
    root, assets = "../" * (name.count("/") + 1), _assets(name)
    shutil.copytree(surveyed, site / assets, ignore=shutil.ignore_patterns(RECORD))
    (site / "downloads" / name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(lesson, site / "downloads" / name)
    found = json.loads((surveyed / RECORD).read_text(encoding="utf-8"))

    for index, cell in enumerate(each for each in notebook.cells if each.cell_type == "code"):
        extra = found.get(str(index), {})
        if "lab" in extra:
            cell.outputs = [
                _html(markup.lab(extra["lab"], f"{root}{assets}/{extra['lab']['name']}"))
            ]
        elif "answer" in extra:
            cell.outputs = [_html(markup.answer_form(extra["answer"]))]
        elif re.fullmatch(r"\w+ = cl\.exercise\(.*\)", cell.source):
            cell.metadata.tags = ["remove-input", "course-exercise"]
        for n, output in enumerate(cell.outputs):
            if "image/png" in output.get("data", {}):
                address = f"{assets}/{index}-{n}.png"
                cell.outputs[n] = _picture(output, site / address, root + address)

    first = notebook.cells[0]
    title, rest = first.source.split("\n", 1)
    first.source = f"{title}\n\n{markup.actions(root, name)}\n{rest}"
    for cell in (each for each in notebook.cells if each.cell_type == "markdown"):
        # Jupyter keeps the case of a heading in its anchor, and the site does not.
        cell.source = re.sub(r"(?<=\.ipynb#)[^)]+", lambda match: match[0].lower(), cell.source)
    target = pages / "notebooks" / name
    target.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, target)


def enliven(page: Path, name: str, surveyed: Path) -> None:
    """Put a lesson's first lab in place of the recording of it, whose slider cannot be dragged."""
    found = json.loads((surveyed / RECORD).read_text(encoding="utf-8"))
    film = next(each["lab"] for each in found.values() if "lab" in each)
    lab = markup.lab(film, f"{_assets(name)}/{film['name']}")
    text = re.sub(r"!\[.*\]\(images/lab\.gif\)", lambda _: lab, page.read_text(encoding="utf-8"))
    page.write_text(text, encoding="utf-8")


def _assets(name: str) -> str:
    return f"assets/{name.removesuffix('.ipynb')}"


def _html(text: str) -> Any:
    return nbformat.v4.new_output("display_data", {"text/html": text})


def _picture(output: Any, path: Path, address: str) -> Any:
    path.write_bytes(content := base64.b64decode(output.data["image/png"]))
    (width, height), given = Image.open(io.BytesIO(content)).size, output.metadata["image/png"]
    size = given["width"], round(given["width"] * height / width)
    return _html(markup.picture(address, given["alt"], *size))
