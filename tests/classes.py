"""A small problem set, and students who fill in a handout."""

import csv
import re
import subprocess
import sys

import nbformat
from nbformat import v4

QUESTION = '''class Cantilever(Question):
    title = "A cantilever"
    L, q, EI = between(3, 9, 0.01), between(8, 20, 0.1), symbol("EI")

    def statement(self):
        return f"It is {self.L:g} m long, and carries $q$ = {self.q:g} kN/m."

    def draw(self):
        """A cantilever under a uniform load."""
        cl.Beam(self.L, EI=1).support(0, "fixed").line_load(qy=-self.q).plot()

    ### BEGIN HIDDEN TESTS
    def parts(self):
        L, q = self.L, self.q
        return {
            "moment": Part(-q * L**2 / 2, {"That is a simple span's.": -q * L**2 / 8}),
            "sag": Part(q * L**4 / 8 / self.EI),
            "shear": Part(lambda x: q * (L - x), trials=[(0.5,), (2.75,)]),
        }

    def solution(self):
        return "The secret is $M = -qL^2/2$."

    ### END HIDDEN TESTS


p1 = sheet.pose(Cantilever)'''
SET_UP = """import courselib as cl
from courselib.graded import Part, Question, Sheet, between, symbol

sheet = Sheet(STUDENT_ID)"""
RIGHT = {
    "first": "moment = -p1.data.q * p1.data.L**2 / 2",
    "second": "sag = p1.data.q * p1.data.L**4 / (8 * p1.data.EI)",
    "third": "def shear(x):\n    return p1.data.q * (p1.data.L - x)",
}


def cell(name, source, *, points=None, solution=False, markdown=False):
    made = (v4.new_markdown_cell if markdown else v4.new_code_cell)(source, id=name)
    made.metadata.nbgrader = {
        "grade_id": name,
        "grade": points is not None,
        "solution": solution,
        "locked": not solution,
        "task": False,
        "schema_version": 3,
    } | ({} if points is None else {"points": points})
    return made


def solved(text):
    return f"### BEGIN SOLUTION\n{text}\n### END SOLUTION"


def write_set(path, cells=None):
    """Its marks are 2, 4 and 8, and 6 by hand."""
    cells = cells or [
        cell("student_id", 'STUDENT_ID = ""', solution=True),
        cell("set_up", SET_UP),
        cell("p1", QUESTION),
        cell("first", "moment = ...\n" + solved(RIGHT["first"]), solution=True),
        cell("p1_moment", 'p1.number("moment", moment)', points=2),
        cell("second", "sag = ...\n" + solved(RIGHT["second"]), solution=True),
        cell("p1_sag", 'p1.formula("sag", sag)', points=4),
        cell("third", "def shear(x): ...\n" + solved(RIGHT["third"]), solution=True),
        cell("p1_shear", 'p1.function("shear", shear, 1.0)', points=8),
        cell("why", solved("Because."), points=6, solution=True, markdown=True),
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return path


def filled(handout, student_id, **sources):
    """The handout as a student saves it. A source of None deletes that cell."""
    notebook = nbformat.read(handout, as_version=4)
    for each in notebook.cells:
        typed = each.source.replace('STUDENT_ID = ""', f'STUDENT_ID = "{student_id}"')
        each.source = sources.get(each.id, typed)
    notebook.cells = [each for each in notebook.cells if each.source is not None]
    return nbformat.writes(notebook)


def own_solutions(source):
    cells = nbformat.read(source, as_version=4).cells
    return {each.id: each.source for each in cells if re.search("BEGIN SOLUTION", each.source)}


def course(*arguments, check=True, **options):
    command = [sys.executable, "-m", "courselib", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert not check or done.returncode == 0, done.stderr
    assert "Traceback" not in done.stderr
    return done.stdout + done.stderr


def marks(folder, name):
    with (folder / "grades.csv").open(encoding="utf-8", newline="") as stream:
        return {
            row["ID"]: (float(row[name]), row[f"{name} note"]) for row in csv.DictReader(stream)
        }
