"""Every problem's answer, against its entry in the `CHECKS` of a file in `tests/checks`."""

from runpy import run_path

import pytest
from reference import ROOT

import courselib as cl
from courselib.practice.problem import catalogue

FILES = sorted((ROOT / "tests" / "checks").glob("test_*.py"))
CHECKS = {name: check for path in FILES for name, check in run_path(path)["CHECKS"].items()}


@pytest.mark.parametrize(
    "name", [name for name, kind in catalogue().items() if not kind().trials()]
)
def test_answer(name):
    for variant in range(4):
        problem = catalogue()[name](variant)
        cl.compare(problem.answer(), CHECKS[name](problem))
