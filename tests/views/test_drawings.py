"""nbval cannot see pictures, so the plotted data and the sliders are checked here."""

import itertools
import re

import numpy as np
import pytest
from assertions import assert_legible, exercise_sliders
from pytest import approx
from support import PROBLEMS, stock_solutions

from soilmech import InputError, problems
from soilmech.core.language import speaking
from soilmech.figures import isobars, pressure
from soilmech.lesson import draw, sliders, solve
from soilmech.soil import stress
from soilmech.views.drawing.lettering import Lettering
from soilmech.views.drawing.sheet import Sheet


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_labels_stay_apart_and_on_the_page_in_every_variant(problem):
    for picture in problems.pictures(problem).values():
        sheet = Sheet()
        for solution in stock_solutions(problem):
            assert_legible(picture(solution), sheet)


def test_the_point_load_diagrams():
    drawing = draw(solve("point-load", 1))
    r, level = drawing["horizontal"][:, 1:-1]
    assert (2 - level) / (2 - level).max() == approx((1 + (r / 2) ** 2) ** -2.5)
    offset, depth = drawing["vertical"]
    assert depth[offset.argmax()] == approx(2 * 1.5**0.5, abs=0.06)
    assert {"47.75", "8.44", "N = 400 kN"} <= set(drawing.words)


def test_both_sides_of_the_settlement_drawing_have_one_scale():
    drawing = draw(solve("settlement", 1))
    assert drawing["sigma_zp"][0, 1] / drawing["sigma_zg"][0, 1] == approx(-129.36 / 20.64)
    Hc = drawing["Hc"][1, 0]
    crossing = [np.interp(Hc, *points[::-1]) for points in (drawing["sigma_zp"][:, 1:-1], drawing["k_sigma_zg"])]
    assert Hc == approx(2.617, rel=1e-3) and crossing[0] == approx(crossing[1], rel=1e-3)
    assert drawing.figure().axes[0].yaxis_inverted()
    assert np.interp(250, *draw(solve("settlement", 4), "resistance")["R"][::-1]) == approx(2.014, rel=1e-3)


def test_the_walls_resultants_stand_at_the_centroids():
    drawing = draw(solve("retaining-wall", 2))
    assert drawing["Ea"][1] == approx([6 - 63.40 / 58.00] * 2, rel=1e-3)
    assert drawing["active"][1, 0] == approx(2.721, rel=1e-3)
    assert drawing["passive"][0, 2] / (drawing["active"][0, 2] - 1) == approx(-113.9 / 35.38, rel=1e-3)


def test_an_isobar_has_its_stress():
    x, z = isobars.under_forces(N=400)["isobar 10"]
    assert stress.point(N=400, r=x, z=z)[z > 0.5] == approx(10, rel=0.02)
    x, z = isobars.under_footing(p=200, b=2, eta=2)["isobar 40"]
    assert stress.rectangle(200, 2, 4, x, 0, z)[z > 0.5] == approx(40, rel=0.02)
    assert pressure.two_layers(water_depth=1)["water"][0].max() > pressure.two_layers()["water"][0].max()


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_every_problem_has_working_sliders(problem):
    exercise_sliders(sliders(stock_solutions(problem)[0]))


def test_sliders_show_lines_of_the_solution_and_reset():
    panel = sliders(solve("retaining-wall", 2), "b", "phi", lines=["Ka", "b_required"], ranges={"phi": (0, 60)})
    first = panel.lines.value
    assert "16°" in first and "0.5678" in first and "req" not in first and "0.5678" in repr(panel)
    assert panel.knobs["phi"].max == 60
    panel.knobs["phi"].value = 30
    assert "0.3333" in panel.lines.value
    panel.knobs["phi"].value, panel.knobs["b"].value = 0, 0.4
    assert "req" in panel.lines.value  # only a wall that fails has that line
    panel.reset_button.click()
    assert [knob.value for knob in panel.knobs.values()] == [1, 16] and panel.lines.value == first
    for wrong in ({"lines": "Kaa"}, {"ranges": {"H": (1, 2)}}):
        with pytest.raises(InputError):
            sliders(solve("retaining-wall", 2), "b", **wrong)


def test_the_picture_is_sent_before_its_lines():
    panel, sent = sliders(solve("retaining-wall", 2), "b", lines=["G"]), []
    for part in (panel.image, panel.lines):
        part.observe(lambda change: sent.append(change.owner), "value")
    panel.knobs["b"].value = 1.2
    assert sent == [panel.image, panel.lines]


def test_a_slider_redraws_with_the_new_number():
    panel = sliders(solve("settlement", 1), "E1")
    panel.knobs["layers.1.E"].value = 40000
    assert "3.92" in str(panel.drawing.panels[0].title)


def test_an_impossible_combination_shows_its_message():
    panel = sliders(solve("retaining-wall", 1, H=2), "H", "h0")
    panel.knobs["h0"].value = 2.5
    assert "h0 = 2.5 is not allowed" in panel.message.value and panel.image.layout.display == "none"
    with pytest.raises(InputError, match="did you mean phi"):
        sliders(solve("retaining-wall", 1), "phy")


def test_the_ordinates_at_a_jump_stand_on_their_own_sides():
    sides = {label.words: label.side for label in pressure.two_layers().panels[0].labels}
    assert (sides["16.9"], sides["14.5"]) == ("above right", "below right")  # the sand lies over the loam


def scale_bars(drawing):
    """Each bar's worth in kPa, which is the one number in its label, and the kPa in a unit of its length."""
    for panel in drawing.panels:
        for (start, _y), end in (shape.points for shape in panel.shapes if shape.name == "scale bar"):
            words = next(label.words for label in panel.labels if label.at == approx(tuple(end)))
            (worth,) = map(float, re.findall(r"([\d.]+) kPa", words))
            yield worth, worth / (end[0] - start)


def is_among(number, leading):
    return float(f"{number:e}".split("e")[0]) in leading


def width_of(drawing, name):
    return np.ptp(drawing[name][0])


# For each scale bar of a drawing: the drawn length of one ordinate, and its value in kPa.
ORDINATES = {
    "point-load": lambda drawing, found: [
        (np.ptp(drawing["horizontal"][1]), found["sigma_horizontal"][0]),
        (np.interp(4, *drawing["vertical"][::-1, 1:-1]) - found.given.r0, found["sigma_vertical"][2]),
    ],
    "settlement": lambda drawing, found: [(width_of(drawing, "sigma_zp"), found["p0"])],
    "retaining-wall": lambda drawing, found: [(width_of(drawing, "active"), found["sigma_aH"])],
    "abutment": lambda drawing, found: [(width_of(drawing, "fill"), max(found.details["fill"].outline()[0]))],
}


@pytest.mark.parametrize("problem", ORDINATES)
def test_a_scale_bar_is_round_and_true_to_its_diagram(problem):
    for solution in stock_solutions(problem):
        drawing = draw(solution)
        ordinates = ORDINATES[problem](drawing, solution)
        for (worth, scale), (length, value) in zip(scale_bars(drawing), ordinates, strict=True):
            assert is_among(worth, (1, 2, 5)) and length * scale == approx(value, rel=2e-3)
            if problem in problems.TASKS:
                assert is_among(scale, (1, 2, 2.5, 4, 5))


def test_the_trenchs_resultant_is_labelled_with_the_area_that_its_scale_bar_gives():
    solution = solve("slurry-trench", 2)
    drawing = draw(solution)
    _pressures, (_worth, scale) = scale_bars(drawing)
    triangle = width_of(drawing, "inward") * scale * (solution["Z"] - solution["h0"]) / 2
    assert [float(words.split()[0]) for words in drawing.words if words.endswith("kN/m")] == approx([triangle], 1e-3)


@pytest.mark.parametrize("code", ["en", "uk"])
def test_hatching_follows_the_soils_kind_and_not_its_place(code):
    hatches = {"fine sand": {"."}, "суглинок напівтвердий": {"/"}, "глина твёрдая": {"-"}}
    for names in itertools.permutations(hatches):
        layers = [{"h": h, "gamma": 19, "E": 15000, "soil": name} for h, name in zip((1, 1, 12), names, strict=True)]
        with speaking(code):
            for picture in ("main", "sketch"):
                drawing = draw(solve("settlement", b=2, d=1.5, p=250, gamma_above=17, layers=layers), picture)
                soils = [shape for shape in drawing.panels[0].shapes if shape.name in ("sand", "loam", "clay")]
                soils.sort(key=lambda shape: shape.points[:, 1].min())
                assert [set(shape.fill.hatch) for shape in soils] == [hatches[name] for name in names]


def test_a_labels_subscript_ends_at_the_slash_of_a_ratio():
    assert Lettering().symbol("h_i/b") == Lettering().symbol("h_i") + "/b"
