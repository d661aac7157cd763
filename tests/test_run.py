"""The set-up in run.py, with a stand-in for `venv` and `pip`."""

import runpy
import shutil

import pytest
from reference import ROOT


class Checkout:
    def __init__(self, folder):
        for name in ("run.py", "pyproject.toml", "constraints.txt"):
            shutil.copy(ROOT / name, folder)
        self.run = runpy.run_path(str(folder / "run.py"))["set_up"].__globals__
        self.run["succeeds"] = self.pretend
        self.folder, self.pip = folder, lambda: True

    def pretend(self, *command, quiet=False):
        if "venv" in command:
            self.done.append("venv")
            self.run["PYTHON"].parent.mkdir()
            self.run["PYTHON"].touch()
        elif "install" in command:
            self.done.append(command[-1])
            self.run["COURSE"].touch()
            return self.pip()
        return self.run["PYTHON"].exists()

    def set_up(self, *extras):
        self.done = []
        self.run["set_up"](list(extras))
        return self.done


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_only_what_is_missing_is_installed(checkout):
    assert checkout.set_up() == ["venv", "."]
    assert checkout.set_up() == []
    assert checkout.set_up("test") == [".[test]"]
    assert checkout.set_up() == checkout.set_up("test") == []
    (checkout.folder / "constraints.txt").write_text("numpy==9")
    assert checkout.set_up() == [".[test]"]


def test_an_interrupted_install_starts_afresh(checkout):
    def interrupt():
        (checkout.folder / ".venv" / "half-written").touch()
        raise KeyboardInterrupt

    checkout.set_up()
    checkout.pip = interrupt
    with pytest.raises(KeyboardInterrupt):
        checkout.set_up("test")
    checkout.pip = lambda: True
    assert checkout.set_up() == ["venv", "."]
    assert not (checkout.folder / ".venv" / "half-written").exists()


def test_a_failed_extra_leaves_the_course_usable(checkout):
    checkout.set_up()
    checkout.pip = lambda: False
    with pytest.raises(SystemExit, match="install failed"):
        checkout.set_up("test")
    assert checkout.set_up() == []


def test_an_environment_that_lost_its_python_is_made_again(checkout):
    checkout.set_up()
    checkout.run["PYTHON"].unlink()
    assert checkout.set_up() == ["venv", "."]
