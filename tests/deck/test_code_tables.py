"""The codes' small tables, cell by cell, and the least sizes of a precast plate."""

import math
import operator
import re

import pytest
from pytest import approx
from random_cases import cases
from support import stock_solutions

from soilmech import InputError, problems, solve
from soilmech.deck import bars, materials
from soilmech.problems.bearing_capacity import table as bearing_table
from soilmech.problems.deck_slab import mesh_choice
from soilmech.soil import compressible_depth, stress


def soil(e, saturation=None, w=None, **more):
    w = saturation * e / 2.7 if w is None else w
    return solve("soil-classification", rho=2.7 * (1 + w) / (1 + e), rho_s=2.7, w=100 * w, **more)


# SP 22.13330, table Б.3.
@pytest.mark.parametrize(
    ("plasticity", "rows"),
    [
        (5, {0.5: (300, 200), 0.7: (250, 150)}),
        (10, {0.5: (350, 250), 0.7: (250, 180), 1.0: (200, 100)}),
        (17.5, {0.5: (600, 400), 0.6: (500, 300), 0.8: (300, 200), 1.1: (250, 100)}),
    ],
)
def test_the_resistance_of_each_clayey_soil(plasticity, rows):
    for e, (hard, soft) in rows.items():
        for liquidity, expected in ((-0.01, hard), (0, hard), (0.5, (hard + soft) / 2), (1, soft)):
            found = soil(e, w=(1 + liquidity * plasticity) / 100, wP=1, wL=1 + plasticity)
            assert found["R0"] == approx(expected)
    assert "R0" not in soil(max(rows) + 0.01, w=0.01, wP=1, wL=1 + plasticity)


# SP 22.13330, table Б.2, when dry, moist and saturated; the limits of e are those of GOST 25100.
@pytest.mark.parametrize(
    ("sieve", "limits", "dense", "medium"),
    [
        (0.5, (0.55, 0.7), (600, 600, 600), (500, 500, 500)),
        (0.25, (0.55, 0.7), (500, 500, 500), (400, 400, 400)),
        (0.1, (0.6, 0.75), (400, 300, 300), (300, 200, 200)),
        (0.05, (0.6, 0.8), (300, 200, 150), (250, 150, 100)),
    ],
)
def test_the_resistance_of_each_sand(sieve, limits, dense, medium):
    grading = [{"d": d, "retained": {sieve: 90, 0: 10}.get(d, 0)} for d in (2, 0.5, 0.25, 0.1, 0.05, 0)]
    for e, expected in ((limits[0], dense), (limits[0] + 0.01, medium), (limits[1], medium)):
        assert tuple(soil(e, Sr, grading=grading)["R0"] for Sr in (0.5, 0.8, 0.81)) == expected
    assert "R0" not in soil(limits[1] + 0.01, 0.5, grading=grading)


@pytest.mark.parametrize("ratio", [None, 1, 1.1, 1.2, 1.3, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.8, 3.2, 4, 5])
def test_the_quick_formulas_depth_is_where_a_tenth_of_the_pressure_is_left(ratio):
    depth = solve("quick-settlement", b=2, l=ratio and 2 * ratio, p=250, sigma_zg0=20, E=20000)["Hc"]
    assert stress.exact_alpha(depth, ratio, circular=not ratio) == approx(0.1, abs=0.012)


@pytest.mark.parametrize("ratio", [6, 8])
def test_from_six_widths_on_that_depth_is_a_strips(ratio):
    depth = solve("quick-settlement", b=2, l=2 * ratio, p=250, sigma_zg0=20, E=20000)["Hc"]
    assert stress.exact_alpha(depth) == approx(0.1, abs=0.012)


@pytest.mark.parametrize(
    ("names", "same"),
    [("AI A1", "A240"), ("AII A2", "A300"), ("AIII A3", "A400"), ("AIV A4", "A600"), ("AV A5", "A800")],
)
def test_old_names_of_steel_and_what_follows_from_a_class(names, same):
    for steel in map(materials.steel, names.split()):
        assert (steel.name, steel.smooth, steel.Rsc) == (same, same == "A240", min(steel.Rs, 350e3))
        assert steel.Es == (206e6 if same == "A240" else 196e6)


def test_a_cylinder_and_a_cube_must_be_of_one_concrete():
    assert [materials.concrete(x).name for x in ("C16/20", "C28/35", "C45/55")] == ["B20", "B35", "B55"]
    for slip in ("C20/30", "C28/30", "C20/00"):
        with pytest.raises(InputError):
            materials.concrete(slip)


def test_the_ratio_of_the_moduli_falls_from_b40_on():
    assert [materials.concrete(name).ratio for name in ("B20", "B35", "B40", "B60")] == [15, 15, 10, 10]


def test_bars_of_two_sizes_keep_their_area_and_their_perimeter():
    mixed = bars.across("2Ø20+1Ø16", 0.6)
    assert [mixed.area, mixed.count * mixed.diameter] == approx([math.pi / 4 * (2 * 400 + 256) / 1e6, 0.056])
    assert (mixed.thinnest, str(mixed.label(0.6))) == (0.016, "2Ø20+1Ø16")
    assert [str(bars.across(x, 0.6).label(0.6)) for x in ("Ø12@150", "Ø12@175")] == ["4Ø12", "Ø12@175"]
    assert bars.stirrups("2Ø8+1Ø6@150").spacing == 0.15


@pytest.mark.parametrize(
    ("changes", "limits"),
    [
        ({}, {"h_plate": 50, "bearing": 50, "mortar": 20}),
        ({"rib_b": 150, "rib_h": 100}, {"h_plate": 50, "bearing": 70, "mortar": 20, "b_r": 120, "rib_gap": 700}),
    ],
)
def test_the_least_sizes_of_a_plate(changes, limits):
    checks = {x.name.removeprefix("detail_"): x for x in solve("formwork", 1, **changes).checks if "detail" in x.name}
    assert {name: 1000 * check.limit.base for name, check in checks.items()} == approx(limits)
    if changes:
        assert checks["rib_gap"].actual.base == approx(0.6 - 0.15)


def test_the_meshes_are_of_rolled_diameters_and_come_lightest_first():
    meshes = [bars.across(mesh, 1) for mesh in mesh_choice._MESHES]
    assert {round(1000 * mesh.diameter) for mesh in meshes} == {10, 12, 14, 16, 18, 20, 22, 25, 28}  # GOST 5781
    assert {int(mesh.partition("@")[2]) for mesh in mesh_choice._MESHES} == set(range(75, 201, 25))
    areas = [round(mesh.area, 12) for mesh in meshes]
    assert areas == sorted(areas)


def test_the_least_compressible_depth():
    assert [compressible_depth.minimum_depth(b) for b in (2, 9.5, 10.5, 59, 61)] == approx([1, 4.75, 5.05, 9.9, 10])


def test_each_comparison_that_explains_a_soils_class_is_true():
    signs = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
    number, seen = r"(−?\d+(?:\.\d+)?)(?: %)?", set()
    for found in (*stock_solutions("soil-classification"), *cases(problems.get("soil-classification"))):
        for entry in found.values.values():
            words = re.sub(r"\w+ = ", "", str(entry.title))
            if "Ip" in found:
                words = words.replace("I_p", f"{found['Ip']:.1f}")
            for left, sign, right in re.findall(rf"(?<![\d.−])(?={number} ([<≤>≥]) {number})", words):
                assert signs[sign](*(float(x.replace("−", "-")) for x in (left, right))), words
                seen.add(sign)
    assert len(seen) == 4


def sieved(sand=0, stones=0):
    shares = {2: stones, 0.05: sand, 0: 100 - sand - stones}
    return [{"d": 10, "retained": 0}, *({"d": d, "retained": share} for d, share in shares.items())]


@pytest.mark.parametrize(
    ("index", "sand", "subtype"),
    [
        (7, 50, "sand-rich sandy loam"),
        (7, 49.9, "silty sandy loam"),
        (12, 40, "light sand-rich loam"),
        (12.1, 39.9, "heavy silty loam"),
        (27, 40, "light sand-rich clay"),
        (17.1, 39.9, "light silty clay"),
        (27.1, 40, "heavy clay"),
    ],
)
def test_the_subtypes_of_clayey_soils_at_their_limits(index, sand, subtype):
    assert solve("soil-classification", wP=20, wL=20 + index, grading=sieved(sand))["subtype"] == subtype


def test_stones_are_mentioned_from_15_percent():
    found = (solve("soil-classification", wP=20, wL=35, grading=sieved(20, share)) for share in (14.9, 15))
    assert ["a full name mentions" in str(x.notes) for x in found] == [False, True]


def test_each_row_of_n_gamma_goes_by_five_degrees_to_where_the_base_slides():
    for phi, row in bearing_table.N_GAMMA.items():
        *steps, last = row
        assert steps == list(range(0, math.ceil(last), 5))
        assert last == approx(math.degrees(math.atan(math.sin(math.radians(phi)))), abs=0.1)


def test_the_factors_of_tilt_start_from_a_square():
    assert [solve("tilt", a=a, b=b, e=0.1, N=100, nu=0.3, E=1e4)["ke"] for a, b in ((2.2, 2), (2, 2.2))] == approx(
        [0.535, 0.465]
    )


def test_reloading_counts_in_a_pit_from_five_metres_deep():
    for d, reloading in ((4.99, False), (5, True)):
        footing = solve("settlement", 1, method="sp22", d=d)
        assert footing["s"] == footing.vary(reloading=reloading)["s"] != footing.vary(reloading=not reloading)["s"]


def test_the_sums_of_a_sieve_analysis():
    table = solve("soil-classification", wP=20, wL=35, grading=sieved(30, 10)).tables["sums"]
    assert [row[1] for row in table.rows] == approx([0, 10, 40])
