import numpy as np
import pytest
from matplotlib import pyplot

import courselib as cl
from courselib.labs.view import View
from courselib.stored import LAB_MARK, WIDGET, keep_stills


@pytest.fixture
def view():
    @cl.lab(
        a=cl.slider("Load at", 0, 10, value=2, step=0.5, unit="m"),
        P=cl.slider("Load", 1, 100, value=10, log=True),
        left=cl.choice("Left end", {"Built in": "fixed", "Pinned": "pin"}),
    )
    def cantilever(a, P, left):
        """A cantilever."""
        result = cl.Beam(10, EI=1e4).support(0, left).point_load(a, fy=-P).solve()
        result.plot(show=["reactions", "moment"])
        return {"<b>Moment</b>": result.moment(0)}

    return View(cantilever)


def limits(view):
    return [(ax.get_xlim(), ax.get_ylim()) for ax in view.lab._stage.figure.axes]


def test_a_control_changes_the_picture_and_the_numbers_but_not_the_axes(view):
    picture, before = view.picture.value, limits(view)
    view.inputs["a"].value = 10
    assert view.picture.value != picture
    assert "−100" in view.numbers.value and "&lt;b&gt;Moment" in view.numbers.value
    assert limits(view) == before


def test_axes_grow_rather_than_cut_a_diagram_off_and_reset_restores_all(view):
    picture = view.picture.value
    view.inputs["a"].value, view.inputs["P"].value = 10, 100
    assert min(limits(view)[1][1]) < -1000
    view.reset.click()
    assert view.picture.value == picture and view.inputs["P"].value == 10


def test_a_mechanism_is_shown_in_words_and_the_lab_recovers(view):
    picture = view.picture.value
    view.inputs["left"].value = "Pinned"
    assert "is a mechanism" in view.numbers.value and view.picture.value != picture
    view.inputs["left"].value = "Built in"
    assert view.picture.value == picture


def test_frames_leave_nothing_behind(view):
    count = len(view.lab._stage.figure.findobj())
    for a in (3, 7, 9, 2):
        view.inputs["a"].value = a
    assert len(view.lab._stage.figure.findobj()) == count
    assert not pyplot.get_fignums()


def test_the_lab_is_still_a_plain_function(view):
    assert view.lab(4, 5, "fixed") == {"<b>Moment</b>": pytest.approx(-20)}
    assert len(pyplot.get_fignums()) == 1


def test_the_start_stays_as_a_ghost_and_titles_follow_the_control():
    @cl.lab(y=cl.slider("Height", 1, 3, step=1))
    def level(y):
        ax = cl.panels()
        ax.plot([0, 1], [y, y], "k", linewidth=6)
        ax.set(ylim=(0, 4), title=f"{y}" * 9)

    first = level._snapshot({"y": 1}).pixels.copy()
    pixels = level._snapshot({"y": 3}).pixels
    (ax,) = level._stage.figure.axes
    spots = ax.transData.transform([(0.5, y) for y in (1, 2, 3)]).astype(int)
    ghost, blank, line = (pixels[-y, x, 0] for x, y in spots)
    assert line == 0 and 150 < ghost < 230 and blank == 255
    assert not np.array_equal(first[:20], pixels[:20])


def test_an_error_in_the_function_is_shown():
    @cl.lab(n=cl.slider("n", 0, 100, step=1))
    def fragile(n):
        cl.panels().plot([0, 1 / (n - 7)])

    view = View(fragile)
    view.inputs["n"].value = 7
    assert "ZeroDivisionError" in view.numbers.value


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: cl.slider("a", 2, 1), "low < high"),
        (lambda: cl.slider("a", 0, 1, log=True), "positive low"),
        (lambda: cl.slider("a", 0, 1, step=0), "must be positive"),
        (lambda: cl.choice("a", "xy"), "two or more"),
        (lambda: cl.choice("a", ["x", "y"], value="z"), "Unknown option"),
        (lambda: cl.lab(a=(0, 1))(lambda a: None), "cl.slider"),
        (lambda: cl.lab(b=cl.slider("b", 0, 1))(lambda a: None), "must match"),
        (lambda: cl.lab()(lambda: pyplot.subplots()), "cl.panels"),
        (lambda: cl.lab()(lambda: [cl.panels(), cl.panels()]), "one figure"),
        (lambda: cl.lab()(lambda: cl.panels().twinx()), "cannot add axes"),
    ],
)
def test_slips(slip, message):
    with pytest.raises(cl.ModelError, match=message):
        slip()


def test_saving_drops_a_labs_widget_and_no_other():
    ours = {"data": {WIDGET: {}, "image/png": "…"}, "metadata": {LAB_MARK: True}}
    theirs = {"data": {WIDGET: {}}, "metadata": {}}
    keep_stills({"cells": [{"source": "text"}, {"outputs": [ours, theirs, {"text": ""}]}]})
    assert (list(ours["data"]), list(theirs["data"])) == (["image/png"], [WIDGET])
