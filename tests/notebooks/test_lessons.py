"""The labs of every lesson, and the form in which it is stored. nbval runs its cells."""

import re

import pytest
from lessons import cells, labs_of

from courselib.labs.view import View
from courselib.practice.problem import catalogue
from courselib.teaching.refresh import lessons

each_lesson = pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)


@each_lesson
@pytest.mark.filterwarnings("ignore:More than 20 figures")
def test_every_control_at_its_ends_and_every_choice(path):
    labs = labs_of(path)
    assert len(labs) == sum(cell.source.count("@cl.lab(") for cell in cells(path, "code")) > 0
    for name, lab in labs.items():
        view = View(lab)
        assert view._still[0]["text/plain"] in stored_texts(path), "a later cell changed this lab"
        for key, control in lab._controls.items():
            pictures = set()
            for value in control.samples():
                snapshot = lab._snapshot(lab._start | {key: value})  # raises, unlike a widget
                assert snapshot.numbers or snapshot.message
                assert not re.search(r"nan|inf", " ".join(snapshot.numbers.values()))
                view.inputs[key].value = value
                pictures.add(bytes(view.picture.value))
            assert len(pictures) > 1, f"{key} does nothing in {name}"
            assert lab._stage.limits == lab._home, f"{key} moves the axes of {name}"
            view.reset.click()
        for end in (0, -1):
            lab._snapshot({key: each.samples()[end] for key, each in lab._controls.items()})


def outputs(path):
    return [output for cell in cells(path, "code") for output in cell.outputs]


def stored_texts(path):
    return [output.get("data", {}).get("text/plain") for output in outputs(path)]


@each_lesson
def test_it_is_stored_executed_small_and_with_no_widget(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert path.stat().st_size < 550_000
    assert "jupyter.widget" not in path.read_text("utf-8")
    assert all("slideshow" in cell.metadata for cell in code + cells(path, "markdown"))
    for output in outputs(path):
        assert output.output_type != "error" and output.get("name") != "stderr"
        assert not output.get("data", {}).get("text/plain", "").startswith(("<", "[<", "Text("))
        if "image/png" in output.get("data", {}):
            assert len(output.metadata["image/png"]["alt"]) > 15


@each_lesson
def test_its_links_lead_somewhere(path):
    prose = " ".join(cell.source for cell in cells(path, "markdown"))
    links = re.findall(r"\]\(([^)#]+\.ipynb)", prose)
    assert links and [link for link in links if not (path.parent / link).exists()] == []


def test_every_problem_is_set_once():
    code = " ".join(cell.source for path in lessons() for cell in cells(path, "code"))
    assert sorted(re.findall(r'cl\.exercise\("(\w+)"', code)) == sorted(catalogue())
