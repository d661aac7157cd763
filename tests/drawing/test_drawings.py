"""What a drawing says, and that its labels can be read."""

import io
from itertools import combinations

import numpy as np
import pytest
import sympy as sp
from matplotlib import pyplot
from matplotlib.colors import to_hex
from matplotlib.text import Text
from PIL import Image
from reference import beam_of, cases, model_of

import courselib as cl
from courselib.drawing.ink import Ink
from courselib.drawing.png import compact_png, quick_png


def words(figure):
    figure.canvas.draw()
    return {text.get_text() for text in figure.findobj(Text) if text.get_visible()}


def assert_legible(figure):
    figure.canvas.draw()
    renderer = figure.canvas.get_renderer()
    for ink in figure.findobj(Ink):
        shown = [text for text in ink.get_children() if text.get_visible()]
        boxes = {text: text.get_window_extent(renderer) for text in shown}
        for text, box in boxes.items():
            assert all(figure.bbox.padded(1).contains(*corner) for corner in box.corners()), text
        for a, b in combinations(shown, 2):
            assert not boxes[a].overlaps(boxes[b]), (a, b)


def propped(length=8, q=10, EI=4e4):
    return cl.Beam(length, EI=EI).support(0, "fixed").support(length, "roller").line_load(qy=-q)


@pytest.mark.parametrize("case", cases("beams"))
def test_labels_of_beams(case):
    assert_legible(beam_of(case).plot())
    assert_legible(beam_of(case).solve().plot())


@pytest.mark.parametrize("case", cases("frames"))
def test_labels_of_frames(case):
    assert_legible(model_of(case).plot())
    try:
        assert_legible(model_of(case).solve().plot())
    except cl.MechanismError as error:
        assert_legible(error.plot())


def test_a_result_shows_loads_reactions_and_extremes():
    assert {"10 kN/m", "50 kN", "30 kN", "80 kN·m", "−80", "45", "−5.55"} <= words(
        propped().solve().plot()
    )


def test_symbolic_labels():
    figure = propped(*sp.symbols("L q EI", positive=True)).solve().plot()
    assert {"$3 q L/8$", "$-q L^{2}/8$", "$9 q L^{2}/128$"} <= words(figure)


def test_moments_lie_on_the_tension_side():
    ax = propped().solve().moment.plot().axes[0]
    assert ax.yaxis_inverted() and "tension side" in ax.get_ylabel()
    for ends in ("AB", "BA"):  # a column pushed to the right is in tension on its left
        frame = cl.Frame().node("A", 0, 0).node("B", 0, 4).member("m", *ends, EI=1)
        figure = frame.support("A", "fixed").load("B", fx=1).solve().plot(show="moment")
        x = figure.axes[0].lines[0].get_xdata()
        assert np.nanmin(x) < 0 == np.nanmax(x)


def test_a_deformed_shape_is_magnified_as_it_says():
    frame = cl.Frame().node("A", 0, 0).node("B", 0, 4).member("AB", "A", "B", EI=2e4)
    ax = frame.support("A", "fixed").load("B", fx=15).solve().plot(show="deflection").axes[0]
    factor = float(ax.get_title().split("×")[1].split()[0])
    assert np.nanmax(ax.lines[-1].get_xdata()) == pytest.approx(0.016 * factor)


def test_drawing_on_given_axes_makes_no_other_figure():
    figure, axes = pyplot.subplots(2, 2)
    assert propped().plot(axes[0, 0]) is propped().solve().plot(ax=axes[0, 1]) is figure
    propped().solve().plot(axes[1], show=["shear", "slope"])
    assert pyplot.get_fignums() == [figure.number]
    assert all(ax.lines for ax in axes.flat)
    figure.savefig(io.BytesIO(), format="svg")


def test_units_come_from_one_setting():
    cl.units(force="N", length="mm")
    try:
        shown = words(propped(8000, 10, 4e13).solve().plot())
    finally:
        cl.units()
    assert {"10 N/mm", "30000 N", "−5.55", "x [mm]"} <= shown


def test_unfinished_and_unloaded_models_draw():
    unloaded = cl.Beam(3, EI=1).support(0, "fixed").line_load(qy=0)
    odd_name = cl.Frame().node("$\\bad{$", 0, 0)
    for drawable in (cl.Frame(), odd_name, cl.Beam(3, EI=1), unloaded.solve()):
        data, metadata = drawable._repr_mimebundle_()
        assert data["image/png"] and metadata["image/png"]["alt"]
    assert not pyplot.get_fignums()


@pytest.mark.parametrize("encode", [compact_png, quick_png])
@pytest.mark.parametrize("levels", [4, 256])
def test_png_keeps_the_pixels(encode, levels):
    pixels = np.random.default_rng(0).integers(0, levels, (30, 41, 4), dtype=np.uint8)
    pixels[..., 3] = 255
    assert np.array_equal(Image.open(io.BytesIO(encode(pixels))).convert("RGBA"), pixels)


def test_bars_show_their_sign_by_colour_and_their_size_by_width():
    truss = cl.Truss().node("A", 0, 0).node("B", 4, 0).node("C", 0, 3)
    truss.member("AB", "A", "B", EA=1).member("CB", "C", "B", EA=1).load("B", fy=-30)
    figure = truss.support("A", "pin").support("C", "pin").solve().plot(show="axial")
    (bars,) = figure.axes[0].collections
    expected = [cl.draw.COLORS[name].lower() for name in ("compression", "tension")]
    assert [to_hex(color) for color in bars.get_colors()] == expected
    assert bars.get_linewidths()[0] < bars.get_linewidths()[1]
    assert {"−40", "50"} <= words(figure)


def test_a_view_turns_a_structure_in_space():
    bar = cl.SpaceTruss().node("A", 0, 0, 0).node("B", 1, 2, 3).member("AB", "A", "B", EA=1)
    views = {(-np.pi / 2, 0): (1, 3), (0, 0): (2, 3), (-np.pi / 2, np.pi / 2): (1, 2)}
    for view, image in views.items():
        figure = bar.plot(view=view)
        assert figure.axes[0].lines[0].get_xydata()[1] == pytest.approx(image)
        assert_legible(figure)


def test_ten_storeys_stay_legible():
    frame = cl.Frame()
    for storey, column in np.ndindex(11, 4):
        node = 4 * storey + column
        frame.node(node, 6 * column, 3.5 * storey)
        if not storey:
            frame.support(node, "fixed")
            continue
        frame.member(f"c{node}", node - 4, node, EI=8e4).load(node, fx=3 * (column == 0))
        if column:
            frame.member(f"b{node}", node - 1, node, EI=8e4).line_load(f"b{node}", qy=-10)
    figure = frame.solve().plot()
    assert_legible(figure)
    assert [text.get_text() for text in figure.findobj(Text)].count("10 kN/m") == 1


def test_a_rod_draws_every_result():
    rod = cl.Rod(lambda t: (np.cos(t), np.sin(t), t / 3), (0, 4), EI=1e3, GK=1e3)
    rod.support("start", "fixed").support("end", "pin").line_load(qz=(-1, -3)).point_load(2, mx=1)
    assert "3 kN/m" in words(rod.plot())
    assert_legible(rod.solve().plot(show=["moment", "lateral_shear", "deflection"]))
