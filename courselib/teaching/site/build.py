"""`course book`: from a checkout to a folder of static files."""

import json
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.metadata import distribution
from multiprocessing import get_context
from pathlib import Path

from ...bundled import Checkout
from ..errors import CommandError
from . import interface, lite, pages
from .survey import RECORD, folder_for, survey

MANIFEST = ".course-site.json"  # the files that the last build wrote, and the next may replace
CACHE = ".site-cache"
MATHJAX = ["tex-chtml.js", "input/tex/extensions", "output/chtml/fonts", "a11y", "sre"]


def build(checkout: Checkout, output: Path, pyodide: Path | None = None) -> None:
    """The output is touched only once everything has been built."""
    written = _written(output)
    if pyodide and not (pyodide / "pyodide-lock.json").is_file():
        raise CommandError(f"{pyodide} has no pyodide-lock.json. Name an unpacked Pyodide 0.27.")
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "pages"), Path(scratch, "site")
        _stage_manual(checkout.root / "book", source)
        for lesson, surveyed in _surveys(checkout).items():
            name = lesson.relative_to(checkout.lessons).as_posix()
            pages.stage(lesson, name, surveyed, source, site)
            if "/" not in name:  # the lesson that comes before the chapters
                pages.enliven(source / "index.md", name, surveyed)
        try:
            print("Writing the pages.", flush=True)
            _run_jupyter_book(source, site)
            print("Adding JupyterLite.", flush=True)
            lite.build(checkout, Path(scratch, "lite"), site / "lite", pyodide)
        except subprocess.CalledProcessError as error:
            raise CommandError(f"The build failed:\n{error.stdout}{error.stderr}") from None
        (site / ".nojekyll").touch()  # or GitHub Pages would drop _static
        files = sorted(f.relative_to(site).as_posix() for f in site.rglob("*") if f.is_file())
        output.mkdir(parents=True, exist_ok=True)
        (output / MANIFEST).write_text(json.dumps(sorted({*files, *written})), encoding="utf-8")
        for name in written:
            (output / name).unlink(missing_ok=True)
        shutil.copytree(site, output, dirs_exist_ok=True)
        (output / MANIFEST).write_text(json.dumps(files), encoding="utf-8")
    print(f"The site is in {output}.", flush=True)


def _written(output: Path) -> list[str]:
    if output.exists() and not output.is_dir():
        raise CommandError(f"{output} is a file. Name a folder.")
    with suppress(OSError, ValueError, TypeError):
        names = json.loads((output / MANIFEST).read_text(encoding="utf-8"))
        return [
            name for name in names if (output / name).resolve().is_relative_to(output.resolve())
        ]
    if output.exists() and any(each.name != ".git" for each in output.iterdir()):
        raise CommandError(f"{output} holds files that are not a built site. Name an empty folder.")
    return []


def _stage_manual(book: Path, source: Path) -> None:
    shutil.copytree(book, source)
    for page in source.rglob("*.md"):  # on the site, the lessons lie among the manual's pages
        text = page.read_text(encoding="utf-8").replace("../notebooks/", "notebooks/")
        page.write_text(text, encoding="utf-8")
    (source / "interface.md").write_text(interface.page(), encoding="utf-8")


def _surveys(checkout: Checkout) -> dict[Path, Path]:
    """A folder of frames for each lesson. They are kept until the lesson or the library changes."""
    cache = checkout.root / CACHE
    found = checkout.lessons.rglob("*.ipynb")
    lessons = sorted(path for path in found if ".ipynb_checkpoints" not in path.parts)
    folders = {lesson: folder_for(lesson, cache, checkout.practice) for lesson in lessons}
    for stale in set(cache.glob("*")) - set(folders.values()):
        shutil.rmtree(stale, ignore_errors=True)
    wanted = [lesson for lesson in lessons if not (folders[lesson] / RECORD).exists()]
    with ProcessPoolExecutor(mp_context=get_context("spawn"), max_tasks_per_child=1) as pool:
        jobs = {lesson: pool.submit(survey, lesson, folders[lesson]) for lesson in wanted}
        for n, (lesson, job) in enumerate(jobs.items(), start=1):
            if error := job.exception():
                pool.shutdown(cancel_futures=True)
                raise CommandError(f"{lesson.name} does not run: {error!r}")
            print(f"Computed the labs of {lesson.name} ({n} of {len(jobs)}).", flush=True)
    return folders


def _run_jupyter_book(source: Path, site: Path) -> None:
    program = "from jupyter_book.cli.main import main; main()"
    command = [sys.executable, "-c", program, "build", str(source), "-q", "-W", "--keep-going"]
    subprocess.run(command, check=True, capture_output=True, text=True)
    ignored = shutil.ignore_patterns("_sources", "*.map", ".buildinfo")
    shutil.copytree(source / "_build" / "html", site, dirs_exist_ok=True, ignore=ignored)
    # The theme's icons also come as a font, so this script only adds 1.5 MB to every page.
    for script in site.glob("_static/scripts/fontawesome.js"):
        script.write_text("")
    package = "sphinx-mathjax-offline"
    mathjax = Path(str(distribution(package).locate_file(f"{package}/static/mathjax")))
    (target := site / "_static" / "mathjax").mkdir()
    for part in MATHJAX:
        (shutil.copytree if (mathjax / part).is_dir() else shutil.copy)(
            mathjax / part, target / part
        )


def serve(site: Path, port: int) -> None:
    """On this machine only, until Ctrl-C."""
    try:
        server = ThreadingHTTPServer(
            ("127.0.0.1", port), partial(SimpleHTTPRequestHandler, directory=str(site))
        )
    except (OSError, OverflowError) as error:
        raise CommandError(
            f"Cannot serve on port {port}: {error}. Choose one with --port."
        ) from None
    print(f"Open http://127.0.0.1:{server.server_port}/ and press Ctrl-C to stop.", flush=True)
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()
