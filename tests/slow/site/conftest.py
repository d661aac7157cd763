import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from classes import course
from reference import ROOT


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site. COURSE_SITE names one that is already there."""
    if built := os.environ.get("COURSE_SITE"):
        return Path(built)
    output, pyodide = tmp_path_factory.mktemp("pages") / "course", os.environ.get("COURSE_PYODIDE")
    said = course(
        "book", "--output", output, *(["--pyodide", pyodide] if pyodide else []), cwd=ROOT
    )
    assert "warning" not in said.lower()
    return output


@pytest.fixture(scope="session")
def address(site):
    """Under a sub-path, as on GitHub Pages."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()
