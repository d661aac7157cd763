"""The package as a whole: what it loads, how it is layered, and what it declares."""

import ast
import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from reference import ROOT

import courselib as cl

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_solving_with_numbers_loads_nothing_heavy():
    program = """
import sys, courselib as cl
cl.Beam(4, EI=1).support(0, "fixed").line_load(qy=-1).solve().moment.min()
print(sorted({"sympy", "matplotlib", "ipywidgets", "IPython"} & set(sys.modules)))"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_every_public_name_is_documented():
    manual = "".join(page.read_text("utf-8") for page in (ROOT / "book").glob("*.md"))
    for name in cl.__all__:
        assert getattr(cl, name).__doc__
        assert f"cl.{name}" in manual


@pytest.mark.parametrize(
    ("layer", "allowed"),
    [
        ("core", set()),
        ("methods", {"core"}),
        ("drawing", {"core"}),
        ("structures", {"core", "methods", "drawing"}),
    ],
)
def test_imports_run_one_way(layer, allowed):
    for path in (ROOT / "courselib" / layer).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == 2:
                assert node.module.split(".")[0] in allowed, path


def test_the_conda_environment_has_the_same_dependencies():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))["dependencies"]
    wanted = [line.split(";")[0] for line in PROJECT["dependencies"]]
    wanted += ["python" + PROJECT["requires-python"], "pip", "-e ."]
    listed = [line.replace("matplotlib-base", "matplotlib") for line in conda] + pip["pip"]
    assert sorted(listed) == sorted(wanted)


def test_every_dependency_has_a_tested_version_within_its_range():
    lines = re.findall(r"^(\S+)==(\S+)$", (ROOT / "constraints.txt").read_text("utf-8"), re.M)
    pins = {canonicalize_name(name): version for name, version in lines}
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for requirement in map(Requirement, group):
            assert pins[canonicalize_name(requirement.name)] in requirement.specifier
