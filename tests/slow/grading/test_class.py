"""A simulated class, from the handout to the marks, through the real commands."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import zipfile
from types import SimpleNamespace

import nbformat
import openpyxl
import pytest
from classes import RIGHT, cell, course, filled, marks, solved, write_set
from nbclient import NotebookClient
from nbgrader.api import Gradebook
from reference import ROOT

from courselib.teaching.grading import sandbox, sets
from courselib.teaching.grading.classroom import Classroom

MARKUP = "<script>alert(1)</script>"
# What each student writes in place of the right answers, the mark, and words in the note.
CLASS = {
    "007": ({}, 14, ""),
    "slip": ({"first": "moment = -p1.data.q * p1.data.L**2 / 8"}, 13, ""),
    "sign": ({"second": RIGHT["second"].replace("= ", "= -")}, 12, ""),
    "wrong": ({"third": "def shear(x):\n    return 3.0"}, 6, ""),
    "blank": (dict.fromkeys(RIGHT, "moment = sag = shear = ..."), 0, ""),
    "error": ({"first": "1 / 0"}, 12, "ZeroDivisionError"),
    "crash": ({"first": "import os; os.abort()"}, 12, "crashed"),
    "loop": ({"first": RIGHT["first"] + "\nwhile True: pass"}, 14, "out of time"),
    "stuck": ({"second": "import signal; signal.alarm(0)\nwhile True: pass"}, 10, "out of time"),
    "slow": ({"third": "def shear(x):\n    while True: pass"}, 6, "out of time"),
    "memory": ({"first": "moment = bytearray(8 * 10**9)"}, 12, "out of memory"),
    "output": ({"first": "while True: print('x' * 1000)"}, 12, "printed too much"),
    "magic": ({"first": "%matplotlib inline\n%time " + RIGHT["first"]}, 14, ""),
    "editor": ({"first": "moment = 1", "p1_moment": "", "p1_sag": None, "p1": None}, 12, ""),
    "data": ({"first": "p1.data.L = p1.data.q = 1\n" + RIGHT["first"]}, 0, ""),
    "essay": ({"why": f"=1+1 {MARKUP}", "first": f"raise ValueError('{MARKUP}')"}, 12, "by hand"),
}
OTHERS = {
    "copier": (0, "Mismatch"),
    "absent": (0, "Missing"),
    "twice": (14, "Doubled"),
    "word": (0, "Not a notebook"),
    "huge": (0, "Oversized"),
}


def prepared(folder, ids):
    source, room, roster = write_set(folder / "quiz.ipynb"), folder / "class", folder / "list.csv"
    room.mkdir()
    record = {"format": 1, "key": "fixed", "written": {}}
    (room / ".class.json").write_text(json.dumps(record))
    course("assign", source, "--folder", room)
    names = ['"=HYPERLINK(""x"")"', MARKUP, *["Zoé"] * len(ids)]
    rows = [f"{each},{name},B" for each, name in zip(ids, names, strict=False)]
    roster.write_text("\n".join(["ID,Name,Group", *rows]), encoding="utf-8")
    (work := folder / "work").mkdir()
    options = "--roster", roster, "--folder", room, "--time-limit", 3
    handout = room / "release" / "quiz" / "quiz.ipynb"
    return SimpleNamespace(source=source, room=room, work=work, options=options, handout=handout)


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    it = prepared(tmp_path_factory.mktemp("class"), [*CLASS, *OTHERS])
    files = {
        f"{who}.ipynb": filled(it.handout, who, **RIGHT | own) for who, (own, *_) in CLASS.items()
    }
    question = sets.asked(sets.load(it.source, "fixed"), "007")["p1_moment"].question
    copied = {
        name: text.replace("p1.data.q", str(question.q)).replace("p1.data.L", str(question.L))
        for name, text in RIGHT.items()
    }
    files |= {
        "copier.ipynb": filled(it.handout, "007", **copied),
        "twice (1).ipynb": filled(it.handout, "twice"),
        "twice (2).ipynb": filled(it.handout, "twice", **RIGHT),
        "word.docx": "PK",
        "huge.ipynb": " " * 21_000_000,
        "../../escaped.ipynb": "{}",
    }
    it.zip = it.work / "all.zip"
    with zipfile.ZipFile(it.zip, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(zipfile.ZipInfo(name, (2026, 1, 1, 0, 0, 0)), text)
    it.said = course("grade", it.source, it.zip, *it.options)
    return it


def page(it, who):
    return (it.room / "feedback" / who / "quiz" / "quiz.html").read_text("utf-8")


@pytest.mark.parametrize("who", [*CLASS, *OTHERS])
def test_each_student_gets_the_expected_mark_and_reason(graded, who):
    *_, wanted, words = (CLASS | OTHERS)[who]
    mark, note = marks(graded.room, "quiz")[who]
    assert (mark, words in note, bool(note)) == (wanted, True, bool(words)), note


def test_the_handout_holds_no_answer_and_checks_only_the_form(graded):
    text = graded.handout.read_text("utf-8")
    assert not any(words in text for words in ("secret", "Part(", "**2", "Because", "2.75"))
    notebook = nbformat.reads(
        filled(graded.handout, "x", first="moment = 1", second="sag = [1, 2]"), 4
    )
    shown = {c.id: str(c.get("outputs")) for c in NotebookClient(notebook).execute().cells}
    assert "image/png" in shown["p1"] and "form is right" in shown["p1_moment"]
    assert "not a list" in shown["p1_sag"] and "Not tried" in shown["p1_shear"]


def test_feedback_names_the_slip_and_the_summary_has_its_plot(graded):
    assert "simple span" in page(graded, "slip") and "<math" in page(graded, "slip")
    assert "sign" in page(graded, "sign") and "0 of the 2 hidden" in page(graded, "wrong")
    summary = (graded.room / "summary" / "quiz.html").read_text("utf-8")
    assert "data:image/png" in summary and "escaped.ipynb" in summary
    assert not list(graded.room.parents[2].rglob("escaped.ipynb"))


def test_names_and_answers_stay_text(graded):
    for path in [*graded.room.rglob("*.html"), *graded.room.glob("autograded/essay/*/*.ipynb")]:
        shown = path.read_text("utf-8")
        if path.suffix == ".ipynb":
            shown = str([c.source for c in nbformat.reads(shown, 4).cells if c.cell_type != "code"])
        assert "<script" not in shown
    lines = (graded.room / "grades.csv").read_text("utf-8").splitlines()
    assert lines[0] == "ID,Name,Group,quiz,quiz note" and lines[1].startswith("007,\"'=HYPER")
    row = openpyxl.load_workbook(graded.room / "grades.xlsx").active[2]
    assert [(c.value, c.data_type) for c in (row[0], row[3])] == [("007", "s"), (14, "n")]
    assert row[1].data_type == "s"


def test_a_second_run_grades_what_changed_and_keeps_the_teachers_work(graded, tmp_path):
    room = shutil.copytree(graded.room, tmp_path / "moved")
    options = [room if each == graded.room else each for each in graded.options]
    with Gradebook(Classroom(room).database) as book:
        for who, name, score in (("essay", "why", 5), ("wrong", "p1_moment", 1.5)):
            book.find_grade(name, "quiz", "quiz", who).manual_score = score
        book.find_comment("why", "quiz", "quiz", "essay").manual_comment = "Well argued."
        book.db.commit()
    assert "0 to grade" in course("grade", graded.source, graded.zip, *options)
    (room / "grades.csv").write_text("my own marks")
    (late := tmp_path / "late").mkdir()
    for who in ("wrong", "absent"):
        (late / f"{who}.ipynb").write_text(filled(graded.handout, who, **RIGHT), encoding="utf-8")
    assert "2 to grade" in course("grade", graded.source, late, *options)
    found = {who: mark for who, (mark, _) in marks(room, "quiz").items()}
    assert [found[who] for who in ("essay", "wrong", "absent", "007")] == [17, 13.5, 14, 14]
    assert "Well argued." in page(SimpleNamespace(room=room), "essay")
    assert (room / "grades_edited_1.csv").read_text() == "my own marks"


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_resumes(tmp_path, how):
    ids = [f"s{n}" for n in range(6 * len(os.sched_getaffinity(0)))]
    it = prepared(tmp_path, ids)
    for who in ids:
        (it.work / f"{who}.ipynb").write_text(filled(it.handout, who, **RIGHT), encoding="utf-8")
    arguments = list(map(str, ["grade", it.source, it.work, *it.options]))
    process = subprocess.Popen(
        [sys.executable, "-m", "courselib", *arguments],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not list(it.room.glob("autograded/*/*/result.json")):
        assert process.poll() is None
        time.sleep(0.05)
    process.send_signal(how)
    assert process.wait(120) != 0
    assert f"{len(ids)} to grade" not in course(*arguments)
    assert set(marks(it.room, "quiz").values()) == {(14, "")}


def test_the_sandbox_shows_nothing_but_python(tmp_path):
    if not sandbox.isolation([]):
        assert not os.environ.get("COURSE_REQUIRE_BROWSER"), "bubblewrap does not start"
        pytest.skip("bubblewrap is not installed")
    it = prepared(tmp_path, ["a"])
    private = [it.source, it.room / "gradebook.db", it.work / "a.ipynb", ROOT / "exercises"]
    with socket.create_server(("127.0.0.1", 0)) as ours:
        probe = f"""import os, socket
assert not any(map(os.path.exists, {list(map(str, private))}))
assert socket.socket().connect_ex({ours.getsockname()}) != 0
assert not os.access(cl.__file__, os.W_OK)
assert "parts" not in vars(Cantilever)
{RIGHT["first"]}"""
        private[2].write_text(filled(it.handout, "a", first=probe), encoding="utf-8")
        assert "bubblewrap" not in course("grade", it.source, it.work, *it.options)
    assert marks(it.room, "quiz") == {"a": (2, "")}


def test_without_bubblewrap_it_says_so_once_and_a_plain_nbgrader_set_works(tmp_path):
    it = prepared(tmp_path, ["a", "b"])
    test = "assert half(4)\n### BEGIN HIDDEN TESTS\nassert half(6) == 3\n### END HIDDEN TESTS"
    cells = [cell("f", solved("half = lambda x: x / 2"), solution=True), cell("t", test, points=5)]
    plain = write_set(tmp_path / "plain.ipynb", cells)
    course("assign", plain, "--folder", it.room)
    for who, text in (("a", "half = lambda x: x / 2"), ("b", "half = lambda x: 2")):
        handout = it.room / "release" / "plain" / "plain.ipynb"
        (it.work / f"{who}.ipynb").write_text(filled(handout, who, f=text), encoding="utf-8")
    said = course("grade", plain, it.work, *it.options, env=os.environ | {"PATH": ""})
    assert said.count("bubblewrap is not") == 1 and "Warning" not in said
    assert marks(it.room, "plain") == {"a": (5, ""), "b": (0, "")}


def test_classes_differ_and_a_class_keeps_its_data(tmp_path):
    source = write_set(tmp_path / "quiz.ipynb")
    handouts = []
    for room in ("one", "one", "two"):
        course("assign", source, "--folder", tmp_path / room)
        handouts.append((tmp_path / room / "release" / "quiz" / "quiz.ipynb").read_text("utf-8"))
    assert handouts[0] == handouts[1] != handouts[2]


def test_a_wrong_command_names_its_cause(graded, tmp_path):
    roster = graded.options[:2]
    leaky = write_set(tmp_path / "leaky.ipynb")
    leaky.write_text(leaky.read_text("utf-8").replace("HIDDEN TESTS", ""), encoding="utf-8")
    (newer := tmp_path / "newer").mkdir()
    (newer / ".class.json").write_text('{"format": 2}')
    for arguments, words in [
        (["assign", "9_nothing", "--folder", tmp_path / "x"], "1_energy"),
        (["assign", leaky, "--folder", tmp_path / "x"], "give its answers away"),
        (["assign", graded.source, "--folder", newer], "newer course"),
        (["grade", graded.source, graded.zip, *roster, "--folder", tmp_path], "course assign"),
        (["grade", "1_energy", graded.zip, *graded.options], "not assigned"),
        (["grade", graded.source, graded.source, *graded.options], "neither a folder"),
    ]:
        assert words in course(*arguments, check=False)
