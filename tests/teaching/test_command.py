"""`course start`, from the checkout and from a wheel."""

import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from browser.jupyter import course_server
from hatchling.builders.wheel import WheelBuilder
from reference import ROOT

from courselib import cli
from courselib.teaching import server
from courselib.teaching.refresh import lessons


@pytest.mark.parametrize(
    ("arguments", "folder", "options"),
    [
        ("", "my-course", ""),
        ("--port 8890", "my-course", "--port 8890"),
        ("--no-browser work --port 8890", "work", "--no-browser --port 8890"),
        ("--port=8890 work", "work", "--port=8890"),
    ],
)
def test_the_folder_is_told_from_the_options(arguments, folder, options, tmp_path, monkeypatch):
    served = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(server, "serve", lambda *given: served.append(given))
    cli.main(["start", *arguments.split()])
    assert served == [(Path(folder), options.split())]
    assert (tmp_path / folder / server.OPENING).exists()


def test_a_bad_folder_ends_in_a_message(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(SystemExit, match="is a file"):
        cli.main(["start", str(tmp_path / "file")])


def test_defaults_in_a_container_give_way_to_the_user(monkeypatch):
    monkeypatch.setattr("os.environ", {})
    monkeypatch.setattr("os.geteuid", lambda: 0, raising=False)
    monkeypatch.setattr("sys.platform", "linux")
    assert {"--allow-root", "--no-browser"} <= set(server.with_defaults(Path(), []))
    given = ["--allow-root", "--browser=firefox", "--LabApp.default_url", "/lab"]
    assert server.with_defaults(Path(), given)[1:] == given


def test_the_wheel_serves_the_course_with_authentication_on(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        assert any(
            name.endswith("jupyter_server_config.d/courselib.json") for name in archive.namelist()
        )
        archive.extractall(tmp_path / "site")
    prelude = f"import sys; sys.path.insert(0, {str(tmp_path / 'site')!r}); import courselib.cli;"
    program = "courselib.exercise('rod_energy'); print(courselib.bundled.PRACTICE.parts[-3])"
    shown = subprocess.check_output(
        [sys.executable, "-X", "utf8", "-c", prelude + program], cwd=tmp_path
    )
    assert b"tie rod" in shown and b"_bundled" in shown

    fetch = build_opener(ProxyHandler({})).open
    with course_server(
        tmp_path, [sys.executable, "-c", prelude + "courselib.cli.main()", "start"]
    ) as address:
        assert f"/lab/tree/{server.OPENING}?token=" in address
        api = address.replace("/lab/tree/", "/api/contents/")
        assert b"Start here" in fetch(api).read()
        with pytest.raises(HTTPError, match="403"):
            fetch(api.split("?")[0])
    assert len(list((tmp_path / "course").rglob("*.ipynb"))) == len(lessons())
