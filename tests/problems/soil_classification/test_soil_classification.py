"""The indices and the name of a soil: examples, class limits and refusals."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError, accuracy, draw, problems, solve, speaking
from soilmech.classroom.variants.generator import Generator

NAME = "soil-classification"
VARIANTS = [solve(NAME, variant) for variant in range(10)]
SIEVES = (2, 0.5, 0.25, 0.1, 0.05, 0)


def sheet(shares, sizes=SIEVES, column="retained"):
    return [{"d": size, column: share} for size, share in zip(sizes, shares, strict=True)]


def soil(e=0.65, w=20, **more):
    return solve(NAME, rho=2.7 * (1 + w / 100) / (1 + e), rho_s=2.7, w=w, **more)


def told(solution):
    return " ".join(map(str, solution.notes))


def test_the_worked_example():
    found = solve(NAME, rho=1.94, rho_s=2.70, w=26, wL=30, wP=20)
    assert [found[x] for x in ("e", "Sr", "Ip", "IL", "R0")] == approx([0.7536, 0.9315, 10, 0.6, 195.85], rel=1e-4)
    assert found["name"] == "soft-plastic loam" and "uscs" not in found and "LL and PL" in repr(found)


def test_the_indices_are_ratios_of_the_masses_and_volumes_that_made_the_sample():
    random = Random(1)
    for _case in range(50):
        grains, water, air, rho_s = (random.uniform(*span) for span in ((40, 70), (2, 30), (0, 20), (2.5, 2.9)))
        mass, voids, whole = grains * rho_s, water + air, grains + water + air
        found = solve(NAME, rho=(mass + water) / whole, rho_s=rho_s, w=100 * water / mass, e_max=2, e_min=0.01)
        wanted = [mass / whole, voids / grains, voids / whole, water / voids, 10 * (mass - grains) / whole]
        assert [found[x] for x in ("rho_d", "e", "n", "Sr", "gamma_sub")] == approx(wanted)
        assert np.interp(found["ID"], [0, 1], [2, 0.01]) == approx(voids / grains) and "not named" in told(found)


@pytest.mark.parametrize(
    ("wL", "wP", "w", "name"),
    [
        (28, 21, 21, "plastic sandy loam"),
        (28.1, 21, 21, "semi-hard loam"),
        (22, 21, 22, "plastic sandy loam"),
        (22, 21, 22.1, "liquid sandy loam"),
        (28, 21, 20.9, "hard sandy loam"),
        (35, 18, 22.25, "semi-hard loam"),
        (35.1, 18, 17.9, "hard clay"),
        (30, 18, 21.1, "stiff-plastic loam"),
        (30, 18, 24, "stiff-plastic loam"),
        (30, 18, 27, "soft-plastic loam"),
        (30, 18, 30, "liquid-plastic loam"),
        (30, 18, 30.1, "liquid loam"),
    ],
)
def test_a_clayey_soil_at_the_limits_of_its_class(wL, wP, w, name):
    assert soil(0.9, w, wL=wL, wP=wP)["name"] == name


@pytest.mark.parametrize(
    ("shares", "kind"),
    [
        ((0, 51, 9, 10, 10, 10, 10), "cobbles"),
        ((51, 9, 10, 10, 10, 5, 5), "boulders"),
        ((0, 20, 30.1, 19.9, 10, 10, 10), "gravel"),
        ((0, 20, 30, 20, 10, 10, 10), "gravelly sand"),
        ((0, 5, 20, 26, 19, 20, 10), "coarse sand"),
        ((0, 5, 20, 25, 20, 20, 10), "medium sand"),
        ((0, 0, 10.1, 19.7, 20.2, 25, 25), "fine sand"),
        ((0, 0, 10, 20, 20, 24.9, 25.1), "silty sand"),
    ],
)
def test_the_first_rule_that_holds_names_a_granular_soil(shares, kind):
    assert soil(grading=sheet(shares, (200, 10, 2, 0.5, 0.25, 0.1, 0)))["kind"] == kind


FINE, SILTY = sheet((0, 5, 25, 55, 10, 5)), sheet((0, 5, 15, 40, 32, 8))


@pytest.mark.parametrize(
    ("grading", "e", "w", "words", "R0"),
    [
        (FINE, 0.6, 5, ("dense", "low"), 400),
        (FINE, 0.675, 12.5, ("medium-dense", "low"), 300),
        (FINE, 0.675, 20, ("medium-dense", "medium"), 200),
        (FINE, 0.76, 5, ("loose", "low"), None),
        (SILTY, 0.8, 25, ("medium-dense", "saturated"), 100),
        (SILTY, 0.55, 14, ("dense", "medium"), 200),
    ],
)
def test_a_sands_packing_wetness_and_resistance(grading, e, w, words, R0):
    found = soil(e, w, grading=grading)
    assert (found["density"], found["saturation"]) == words
    assert found["R0"] == R0 if R0 else "R0" not in found and "loose sand" in told(found)


def test_the_resistance_of_a_clay_at_and_beyond_the_tables_edges():
    def clay(e, w):
        return soil(e, w, wL=32, wP=12)

    assert [clay(*case)["R0"] for case in ((0.6, 12), (1.1, 32), (0.4, 8), (0.7, 22))] == approx([500, 100, 600, 325])
    assert not any("R0" in clay(*case) or "no R_0" not in told(clay(*case)) for case in ((1.11, 20), (1, 33)))


@pytest.mark.parametrize(
    ("wL", "w", "shares", "ru", "uk"),
    [
        (40, 21, None, "глина полутвёрдая", "глина напівтверда"),
        (30, 21, None, "суглинок полутвёрдый", "суглинок напівтвердий"),
        (25, 21, None, "супесь пластичная", "супісок пластичний"),
        (25, 19, (0, 49, 51), "супесь пылеватая твёрдая", "супісок пилуватий твердий"),
        (
            32,
            24,
            (0, 40, 60),
            "суглинок лёгкий песчанистый тугопластичный",
            "суглинок легкий піщанистий тугопластичний",
        ),
        (47, 21, (0, 39, 61), "глина лёгкая пылеватая полутвёрдая", "глина легка пилувата напівтверда"),
        (48, 19, (0, 50, 50), "глина тяжёлая твёрдая", "глина важка тверда"),
    ],
)
def test_the_name_agrees_in_gender(wL, w, shares, ru, uk):
    found = soil(w=w, wL=wL, wP=20, grading=shares and sheet(shares, (2, 0.05, 0)))
    for code, name in (("ru", ru), ("uk", uk)):
        with speaking(code):
            assert str(found.label("name")).endswith(f": {name}")


def test_the_marked_sizes_agree_with_numpy_however_the_sheet_is_written():
    random = Random(2)
    for _case in range(30):
        passing = [random.uniform(61, 100), *sorted((random.uniform(10, 60) for _ in range(3)), reverse=True), 5]
        retained = sheet(-np.diff([100, *passing, 0]))
        random.shuffle(retained)
        d10, d30, d60 = np.exp(np.interp([10, 30, 60], passing[::-1], np.log(SIEVES[-2::-1])))
        for grading in (retained, sheet(passing, SIEVES[:-1], "passing")):
            found = soil(grading=grading)
            assert [found[x] for x in ("d10", "Cu", "Cc")] == approx([d10, d60 / d10, d30**2 / d10 / d60])


@pytest.mark.parametrize(
    ("passing", "limits", "symbol"),
    [
        ((100, 90, 70, 50), (50, 20), "CH"),
        ((100, 90, 70, 60), (49, 20), "CL"),
        ((100, 90, 70, 60), (40, 25.4), "CL"),
        ((100, 90, 70, 60), (40, 25.5), "ML"),
        ((100, 90, 70, 60), (60, 40), "MH"),
        ((100, 90, 70, 60), (25, 18), "CL-ML"),
        ((100, 90, 70, 60), (20, 17), "ML"),
        ((100, 90, 70, 49), (40, 20), "SC"),
        ((50, 40, 30, 20), (25, 20), "GC-GM"),
        ((100, 80, 40, 13), None, "SM"),
        ((95, 60, 22, 8), (40, 20), "SW-SC"),
        ((100, 98, 50, 5), None, "SP-SM"),
        ((95, 60, 20, 2), None, "SW"),
        ((100, 98, 50, 4), None, "SP"),
        ((30, 14, 5, 1), None, "GW"),
    ],
)
def test_the_unified_symbol(passing, limits, symbol):
    grading = sheet((100, *passing), (25, 4.75, 2, 0.425, 0.075), "passing")
    assert soil(grading=grading, **dict(zip(("LL", "PL"), limits or (), strict=False)))["uscs"] == symbol


@pytest.mark.parametrize(
    ("sizes", "symbol"),
    [((6, 3, 1), "SW"), ((5.99, 3, 1), "SP"), ((4, 2.5, 1), "GW"), ((3.99, 2.5, 1), "GP")],
)
def test_a_soil_exactly_at_the_least_uniformity_is_well_graded(sizes, symbol):
    marked = [size * (5 if symbol[0] == "G" else 0.2) for size in sizes]
    found = soil(grading=sheet((100, 60, 30, 10, 2), (8 * marked[2], *marked, 0.075), "passing"))
    assert found["Cu"] == approx(sizes[0]) and found["uscs"] == symbol


def test_what_the_data_do_not_settle_is_said():
    plastic = soil(wL=30, wP=18, grading=sheet((0, 30, 70), (2, 0.075, 0)))
    assert plastic["name"] == "semi-hard loam" and "uscs" not in plastic
    assert "w_L cannot stand for LL" in repr(plastic) and "subtype needs" in repr(plastic)
    short = soil(grading=sheet((0, 60, 20, 20), (2, 0.25, 0.1, 0)))
    assert short["kind"] == "medium sand" and not {"Cu", "uscs"} & set(short) and "do not settle" in repr(short)
    stony = soil(wL=30, wP=18, grading=sheet((60, 10, 30), (2, 0.05, 0)))
    assert stony["kind"] == "gravel" and "filler" in told(stony) and "no sieve of 10 mm" in told(stony)
    coarse = soil(grading=sheet((10, 90), (0.5, 0)))
    assert "e" in coarse and "kind" not in coarse and "down to 0.25 mm" in told(coarse)
    assert soil(wL=20, wP=20, grading=FINE)["kind"] == "fine sand"
    assert "error of measurement" in told(soil(0.54, 20.5)) and "measurement" not in told(soil(0.54, 20))
    assert "99.5 %" in told(soil(grading=sheet((0, 5, 25, 55, 10, 4.5))))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rho": 2.2}, "w = 26 .* S_r = 1.28"),
        ({"rho": 2.7, "w": 0}, "rho = 2.7 .* dry density must be below"),
        ({"rho": 19.4}, "rho = 19.4 .* at most 6"),
        ({"wL": 20, "wP": 30}, "wP = 30 .* w_L = 20 %"),
        ({"rho": 2.7, "w": None}, "rho = 2.7 .* below ρ_s = 2.7"),
        ({"LL": "none at all"}, "LL = none at all .* or NP"),
        ({"PL": -3}, "PL = -3 .* above 0"),
        ({"e_max": 0.8, "e_min": 0.8}, "e_min = 0.8"),
        ({"grading": FINE[:-1]}, "= 95 .* add up to 100"),
        ({"grading": sheet((50, 50), (2, 2))}, "only once"),
        ({"grading": sheet((100,), (0,))}, "at least one sieve"),
        ({"grading": sheet((40, 60), (2, 0.5), "passing")}, "passing = 60 .* 40 %"),
        ({"grading": [{"d": 2, "retained": 40}, {"d": 1, "passing": 20}]}, "one of retained"),
    ],
)
def test_impossible_data_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        solve(NAME, **{"rho": 1.94, "rho_s": 2.7, "w": 26} | changes)


def test_errors_of_measurement_reach_the_void_ratio():
    assert accuracy(VARIANTS[1], rho="±0.02")["e"] == approx(2.71 * 1.22 / 1.96**2 * 0.02)


def test_the_drawn_volumes_and_points_are_the_soils():
    sand, clay = draw(VARIANTS[2]), draw(VARIANTS[3])
    assert sand["grains"][1].max() == approx(1.78 / 1.08 / 2.66)
    assert np.ptp(sand["water"][1]) == approx(1.78 - 1.78 / 1.08)
    sizes, shares = sand["curve"]
    assert np.interp(math.log(sand["d60"][0, 1]), np.log(sizes), shares) == approx(60)
    assert clay["own"][:, 0] == approx([60, 36]) and clay["A-line"].ravel() == approx([25.48, 100, 4, 58.4], rel=1e-3)


def test_a_class_gets_sands_and_clayey_soils_of_every_type():
    generator = Generator(problems.get(NAME), 7)
    drawn = [solve(NAME, inputs=generator.variant(str(number))) for number in range(60)]
    assert len({x["kind"] for x in drawn}) == 7 and all("R0" in x and len(x.notes) == 1 for x in drawn)


def test_a_soil_that_the_cup_shows_to_be_plastic_is_not_called_a_sand():
    def sieved(fines, LL):
        return soil(LL=LL, PL=18, grading=sheet((100, 81, 60, fines), (4.75, 2, 0.425, 0.075), "passing"))

    clayey = sieved(30, 30)
    assert clayey["uscs"] == "SC" and not {"kind", "R0"} & set(clayey) and "need wL and wP" in told(clayey)
    assert draw(clayey)["own"][:, 0] == approx([30, 12])
    assert "R0" in sieved(12, 30) and "R0" in sieved(30, 21)


def test_a_soil_that_proves_not_to_be_plastic_is_asked_only_for_its_grading():
    notes = told(soil(wL=20.5, wP=20))
    assert "needs its grading" in notes and "wL" not in notes


def test_the_limit_for_stones_is_said_to_be_unconfirmed():
    few, many = (soil(wL=30, wP=18, grading=sheet((x, 30, 70 - x), (2, 0.05, 0))) for x in (14, 15))
    assert "coarser than 2 mm" not in told(few) and "this limit is not confirmed" in told(many)
