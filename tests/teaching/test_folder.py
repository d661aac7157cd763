"""An update never costs a student any work."""

import json

import pytest

from courselib.teaching.folder import RECORD, CommandError, update


@pytest.fixture
def lessons(tmp_path):
    source = tmp_path / "lessons"
    (source / "one" / ".ipynb_checkpoints").mkdir(parents=True)
    (source / "one" / ".ipynb_checkpoints" / "junk.ipynb").write_text("junk")
    for name in ("a.ipynb", "one/b.ipynb"):
        (source / name).write_bytes(b"first\n")
    return source


@pytest.fixture
def folder(tmp_path, lessons):
    update(tmp_path / "mon cours é", lessons)
    return tmp_path / "mon cours é"


def contents(folder):
    return {path.name: path.read_text().strip() for path in folder.rglob("*.ipynb")}


def test_an_update_brings_what_is_new_and_keeps_what_was_changed(folder, lessons):
    (folder / "a.ipynb").write_text("mine")
    for name in ("a.ipynb", "one/b.ipynb", "c.ipynb"):
        (lessons / name).write_text("second")
    assert "Kept your a.ipynb" in update(folder, lessons)[1]
    new = dict.fromkeys(["a_new.ipynb", "b.ipynb", "c.ipynb"], "second")
    assert contents(folder) == {"a.ipynb": "mine", **new}


def test_a_new_version_is_offered_once_and_never_over_an_earlier_offer(folder, lessons):
    (folder / "a.ipynb").write_text("mine")
    for version in ("second", "third"):
        (lessons / "a.ipynb").write_text(version)
        update(folder, lessons)
        (folder / "a_new.ipynb").write_text("mine too")
        assert len(update(folder, lessons)) == 1
    mine = {"a.ipynb": "mine", "a_new.ipynb": "mine too"}
    assert contents(folder) == {**mine, "a_new2.ipynb": "third", "b.ipynb": "first"}


def test_a_deleted_lesson_comes_back_and_a_withdrawn_one_stays(folder, lessons):
    (folder / "a.ipynb").unlink()
    (lessons / "one/b.ipynb").unlink()
    update(folder, lessons)
    assert contents(folder) == {"a.ipynb": "first", "b.ipynb": "first"}


def test_other_line_ends_are_no_change(folder, lessons):
    (folder / "a.ipynb").write_bytes(b"first\r\n")
    (lessons / "a.ipynb").write_text("second")
    update(folder, lessons)
    assert contents(folder) == {"a.ipynb": "second", "b.ipynb": "first"}


@pytest.mark.parametrize("record", [b"", b"[]", b"\xff\xfe{", b'{"format": 1, "files": 3}'])
def test_a_damaged_record_overwrites_nothing(folder, lessons, record):
    (folder / "a.ipynb").write_text("mine")
    (folder / RECORD).write_bytes(record)
    update(folder, lessons)
    assert contents(folder) == {"a.ipynb": "mine", "a_new.ipynb": "first", "b.ipynb": "first"}


def test_a_record_in_format_1_is_understood(folder, lessons):
    old = "cba06b5736faf67e54b07b561eae94395e774c517a7d910a54369e1263ccfbd4"  # SHA-256 of "old"
    (folder / RECORD).write_text(json.dumps({"format": 1, "files": {"a.ipynb": old}}))
    (folder / "a.ipynb").write_text("old")
    update(folder, lessons)
    assert contents(folder) == {"a.ipynb": "first", "b.ipynb": "first"}


def test_folders_that_are_refused(folder, lessons):
    (folder / RECORD).write_text('{"format": 2}')
    refusals = {
        folder: "newer course",
        folder / "a.ipynb": "is a file",
        folder / "a.ipynb" / "below": "Cannot write",
        lessons / "one": "own lessons",
    }
    for place, message in refusals.items():
        with pytest.raises(CommandError, match=message):
            update(place, lessons)
