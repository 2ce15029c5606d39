"""The rarer branches of the methods, each on both sides of its condition."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.special import ellipk

from soilmech import InputError, solve, stock
from soilmech.problems.bearing_capacity.mechanism import mechanism
from soilmech.soil import corner_points, coulomb, stress

FIRM = {"h": 1, "gamma": 19, "E": 20000, "phi": 30, "c": 5}


@pytest.mark.parametrize(
    ("upper", "lower", "is_named"),
    [
        ({}, {}, False),
        ({}, {"E": 7001}, False),
        ({}, {"E": 7000}, True),
        ({"E": 6000}, {"E": 6000}, False),
        ({"E": 6000}, {"E": 5999}, True),
        ({}, {"phi": 29.9}, True),
        ({}, {"c": 4.9}, True),
        ({"c": 0.5}, {"c": None}, True),
        ({"c": None}, {"c": 0}, False),
        ({"c": 0}, {"c": None}, False),
        ({}, {"phi": None, "c": None}, False),
    ],
)
def test_a_layer_is_weaker_by_its_modulus_its_friction_or_its_cohesion(upper, lower, is_named):
    footing = solve("settlement", b=2, d=1.5, p=200, gamma_above=18, layers=[FIRM | upper, FIRM | {"h": 30} | lower])
    assert ("weaker_layer_weak" in [x.name for x in (*footing.checks, *footing.unchecked)]) == is_named


def test_bars_are_found_up_to_the_moment_of_the_deepest_zone():
    omega = 0.85 - 0.008 * 15.5
    zone = 0.171 * omega / (1 + 350 / 500 * (1 - omega / 1.1))
    most = 15500 * 0.6 * zone * (0.171 - zone / 2)

    def area(moment):
        return solve("rc-section", b=600, h=200, a=29, concrete="B30", steel="A400", M=moment).base("As_req")

    assert area(most - 1e-3) == approx(15500 * 0.6 * zone / 350e3, rel=1e-4)
    assert area(most + 1e-3) is None and area(0) == 0


@pytest.mark.parametrize("share", [0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99])
def test_the_discharge_under_a_pile_of_any_depth(share):
    modulus = math.sin(math.pi * share / 2)
    pile = solve("sheet-pile", T=10, s=10 * share, H=4, k=5)
    assert pile["q"] == approx(20 * ellipk(1 - modulus**2) / ellipk(modulus**2) / 2, rel=1e-4)


def test_each_side_of_a_gravity_wall_has_its_own_table():
    sand = {"h": 10, "gamma": 18, "phi": 30, "c": 0}
    wall = solve("gravity-wall", H=5, b=3, b_top=1, h0=1, q=0, friction=0.5, layers=[sand])
    for name, height, coefficient in (("active_slices", 5, 1 / 3), ("passive_slices", 1, 3)):
        ordinate = 18 * height * coefficient
        assert list(wall.tables[name].rows[0][-4:]) == approx([0, ordinate, ordinate * height / 2, height / 3])


@pytest.mark.parametrize(("x", "y"), list(product((-3, -0.4, 0, 0.4, 3), (-4, -1.2, 0, 0.3, 4))))
def test_an_areas_distances_and_its_corner_rectangles(x, y):
    area = corner_points.centred(x, y, 1, 2)
    distances = np.hypot(*np.meshgrid(np.linspace(x - 0.5, x + 0.5, 11), np.linspace(y - 1, y + 1, 21)))
    assert [area.nearest, area.farthest] == approx([distances.min(), distances.max()], abs=1e-9)
    assert sum(part.n * part.b * part.l for part in corner_points.rectangles(area)) == approx(2)


@pytest.mark.parametrize(
    ("pit", "length", "relieved_already"),
    [
        ({}, 2, 0),
        ({"pit_b": 5}, 2, 0),
        ({"pit_b": 6}, 2, 0.5),
        ({"pit_b": 8}, 2, 1),
        ({"pit_b": 8, "pit_l": 9}, 2, 1),
        ({"pit_b": 8, "shape": "circle"}, None, 1),
        ({"pit_b": 4, "shape": "circle"}, None, 0),
    ],
)
def test_ground_under_a_neighbour_is_relieved_once(pit, length, relieved_already):
    given = {"b": 2, "l": length, "d": 2, "p": 250, "gamma_above": 18, "layers": [FIRM | {"h": 30}], "method": "sp22"}
    alone = solve("settlement", **given, **pit)
    beside = alone.vary(neighbours=[{"x": 3, "y": 0, "b": 1, "l": 1, "p": 200}])
    # The table has the mean over the first sublayer, and at its top a neighbour adds nothing.
    side = 1 - relieved_already
    extra = stress.rectangle(36, side, 1, 3.5 - side / 2, 0, 0.8) / 2 if side else 0
    own, both = (x.tables["sublayers"].column("sigma_pit")[1] for x in (alone, beside))
    assert both - own == approx(extra, abs=1e-9)


@pytest.mark.parametrize("stirrups", [None, "2Ø8@150"])
def test_the_strut_of_two_concretes_side_by_side_is_the_sum_of_their_struts(stirrups):
    slab = solve("deck-slab", 5, stirrups=stirrups)
    share = 2 * math.pi * 0.004**2 / (0.6 * 0.15) if stirrups else 0

    def per_area(Rb, Eb):
        return 0.3 * (1 + 5 * 206 / Eb * share) * (1 - Rb / 100) * 1000 * Rb

    whole_depth = slab.base("h0_span")
    in_plate = (whole_depth - slab.given.h + slab.given.rising) * (
        per_area(20, 36) * 0.18 + per_area(15.5, 32.5) * 0.42
    )
    limit = next(x.limit.base for x in slab.checks if x.name == "strut_span")
    assert limit == approx(max(in_plate, whole_depth * per_area(15.5, 32.5) * 0.6))


@pytest.mark.parametrize(
    ("moved", "allowed", "refused"),
    [("beta", 30, 30.1), ("beta", -30, -30.1), ("delta", 30, 30.1), ("epsilon", -59.9, -60), ("epsilon", 74.9, 75)],
)
def test_the_angles_at_which_a_wedge_can_slide(moved, allowed, refused):
    angles = {"phi": 30, "delta": 15, "epsilon": 0, "beta": 0}
    coulomb.check_angles(**angles | {moved: allowed})
    with pytest.raises(InputError, match=moved):
        coulomb.check_angles(**angles | {moved: refused})


def test_a_decks_table_and_its_simple_span_by_hand():
    deck = solve(
        "deck-forces", l=3, spans=1, h=200, kerb=0.1, pavement=100, vehicle="own", wheel=60, axles=1, haunch=50
    )
    g, width, length = 25 * 0.2 + 23 * 0.1, 0.8, 2  # a wheel spreads to 0.6 + 2·0.1 across, and to 2·l/3 along
    assert deck["M01"] == approx(1.5 * g * 9 / 8 + 1.5 * 1.3 * 60 / length * (3 / 4 - width / 8))
    assert deck["l_haunch"] == approx((0.05 + 0.35 / 4) * 3)
    support, middle = deck.tables["envelopes"].rows
    assert support == approx([0] * 7 + [deck["Q"]], abs=1e-4)
    # Wherever the two wheels stand, their distances from the supports add up to 3 − 1.9 m.
    wheels = 60 / length * 1.1 / 2
    design, fatigue, service = 1.5 * g * 9 / 8, 1.5 * g * 9 / 8, g * 9 / 8
    expected = [1.5, design + 1.95 * wheels, service, fatigue + 1.5 * wheels, service, service + wheels, service]
    assert middle[:7] == approx(expected, rel=1e-5)


def test_the_overhangs_estimates_take_the_heaviest_wheel():
    deck = solve("deck-forces", 1)
    stiffness = 32.5e6 * 0.2**3 / (12 * 0.96)
    assert [deck["M_cantilever"], deck["M_tapered"]] == approx([-0.509 * 122.625, -0.5775 * 122.625])
    assert deck.base("f_cantilever") == approx(0.167 * 122.625 * 1.1**2 / stiffness)
    assert deck["lever_k_1"] == approx((1.1 - (0.8 - 0.12)) / 2)
    assert deck.vary(kerb=0, overhang=1.5)["lever_k_1"] == approx(1.5 - (0.6 + 0.12) / 2)


def test_a_short_overhang_carries_its_own_weight_alone():
    deck = solve("deck-forces", 1, overhang=0.3, kerb=0.5)
    load = 1.5 * (25 * 0.2 + 23 * 0.12)
    assert [deck["M_overhang"], deck["Q_overhang"]] == approx([-load * 0.3**2 / 2, load * 0.3], rel=1e-6)


def dry_wall(**changes):
    sand = {"h": 10, "gamma": 18, "phi": 30, "c": 0}
    return solve(
        "gravity-wall", **{"H": 3, "b": 2, "b_top": 2, "h0": 0, "q": 0, "friction": 0.6, "layers": [sand]} | changes
    )


def told(solution):
    return " ".join(str(getattr(entry, "text", "")) for entry in solution.entries)


@pytest.mark.parametrize(
    ("b", "words"),
    [(1.51, "most at the toe"), (1.49, "the heel lifts"), (0.87, "the heel lifts"), (0.86, "the wall overturns")],
)
def test_a_block_as_it_narrows(b, words):
    wall = dry_wall(b=b, b_top=b)  # the thrust's moment is 27 and the weight 72·b
    e = 27 / (72 * b)
    assert wall["e"] == approx(e) and words in told(wall)
    expected = 72 * (1 + 6 * e / b) if e < b / 6 else 2 * 72 * b / (3 * (b / 2 - e)) if e < b / 2 else None
    assert wall["p_max"] == approx(expected)


def test_the_table_of_a_walls_forces_adds_up_to_its_moments():
    wall = solve("gravity-wall", 1)
    for name in ("M_overturn", "M_hold"):
        assert sum(filter(None, wall.tables["forces"].column(name))) == approx(wall[name])


def test_a_wall_that_nothing_pushes():
    clay = [{"h": 10, "gamma": 18, "phi": 0, "c": 50}]
    block = dry_wall(layers=clay)
    assert (block["gamma_st"], block["p_max"], block["p_min"]) == (math.inf, approx(72), approx(72))
    assert "pressed evenly" in told(block) and "behind the middle" not in told(block)
    tapered = block.vary(b_top=1, p_allowed=200)
    assert "most at the heel" in told(tapered)
    assert {x.name: x.actual.base for x in tapered.checks if x.name in ("eccentricity", "pressure")} == approx(
        {"eccentricity": 2 / 9, "pressure": 54 * (1 + 6 / 9)}
    )
    # Its centroid lies 2/9 m behind the middle.
    assert ["Before the backfill" in told(tapered.vary(p_allowed=p)) for p in (90.1, 89.9)] == [False, True]


def trench(**changes):
    given = {"b": 0.6, "q": 10, "h1": 2, "gamma_slurry": 11, "gamma": 18, "gamma_sub": 10, "phi": 30, "c": 0}
    return solve("slurry-trench", **given | changes)


def test_a_trench_in_layers_shows_their_means():
    layers = [
        {"h": 1, "gamma": 16, "gamma_sub": 8, "phi": 30, "c": 0},
        {"h": 3, "gamma": 20, "gamma_sub": 9, "phi": 0, "c": 20},
        {"h": 6, "gamma": 21, "gamma_sub": 11, "phi": 30, "c": 0},
    ]
    (row,) = trench(gamma=None, gamma_sub=None, phi=None, layers=layers).tables["means"].rows
    assert row == approx([18, (1 / 3 + 1) / 2, (2 * 9 + 6 * 11) / 8, (2 + 6 / 3) / 8, 6])


@pytest.mark.parametrize(
    ("changes", "words", "is_said"),
    [
        ({}, "is taken for both", False),
        ({"K_left": 0.3}, "is taken for both", True),
        ({"K_left": 0.3, "K_right": 0.35}, "is taken for both", False),
        ({"gamma_slurry": 14}, "No limit by this method", True),
        ({}, "No limit by this method", False),
        ({"h1": 0}, "No equilibrium", True),
        ({}, "No equilibrium", False),
        ({"gamma_sub": None}, "gamma_sub", True),
        ({}, "gamma_sub", False),
        ({"q": 0}, "does not press inward", True),
        ({}, "does not press inward", False),
        ({}, "First", False),
        ({"guide_depth": 6}, "bulge", False),
        ({"h1": 30, "q": 0, "depth": 3}, "as light as water", True),
        ({"depth": 12}, "as light as water", False),
        ({}, "The closed form needs", False),
        ({"guide_depth": 6}, "The closed form needs", True),
        ({"q": 0, "depth": 3}, "the guide wall must reach", False),
        ({"depth": 3}, "the guide wall must reach", True),
        ({"depth": 3, "guide_depth": 1}, "the guide wall must reach", False),
    ],
)
def test_what_a_trench_says_of_itself(changes, words, is_said):
    found = trench(**changes)
    titles = " ".join(str(getattr(entry, "title", "")) for entry in found.entries)
    assert (words in told(found) + titles) == is_said


def test_a_guide_wall_is_held_to_the_upper_zero_point():
    zero = 10 / 3 / (11 - 6)
    assert [trench(guide_depth=zero + x)["Z"] is None for x in (0.001, -0.001)] == [False, True]
    assert [trench(depth=zero + x)["Z"] is None for x in (0.001, -0.001)] == [False, True]


def test_a_narrow_trench_beside_a_load_may_stand_less_than_a_metre_deep():
    real = trench(q1=20, load_b=2, load_gap=1)
    model = trench(b=0.03, q=0.5, h1=0.1, q1=1, load_b=0.1, load_gap=0.05)
    assert model["Z"] == approx(real["Z"] / 20, rel=0.01) and model["Z"] < 1


@pytest.mark.parametrize("factor", [0.002, 0.5, 2, 900])
def test_a_wedge_in_clay_over_the_whole_range_of_factors(factor):
    found = trench(q=0, h1=100, phi=0, c=factor * 5 * (18 - 11) / 4, depth=5)
    assert found["F"] == approx(factor)


def test_where_the_wet_ground_begins_the_pore_pressure_is_worked_out():
    layers = [{"h": 2, "gamma": 18, "aquiclude": True}, {"h": 5, "gamma": 20, "piezometric_depth": 2}]
    at, above = (solve("effective-stress", layers=layers, z=z) for z in (2, 1.99))
    assert at["u"] == above["u"] == 0
    assert ["No water presses" in str(x.values["u"].title) for x in (at, above)] == [False, True]


def test_each_triaxial_test_has_its_stresses_on_the_failure_plane():
    readings = [{"sigma3": cell, "sigma1": 3 * cell} for cell in (100, 200)]  # φ = 30°, so the plane lies at 60°
    series, alone = (solve("triaxial", readings=readings[:count]) for count in (2, 1))
    table = series.show("plane").entries[-1].name
    assert np.array(series.tables[table].rows) == approx(np.outer([1, 2], [1, 200, 100, 150, 50 * math.sqrt(3)]))
    assert table not in alone.tables


@pytest.mark.parametrize(("water_depth", "head"), [(0, 1.5), (4.5, 1), (5.5, 0), (7, 0)])
def test_a_plane_takes_its_water_from_under_the_middle_of_the_face(water_depth, head):
    soil = {"h": 20, "gamma": 20, "phi": 30, "c": 10}
    slope = solve("slope", H=8, m=2, layers=[soil], x0=4, y0=13, z=1.5, water_depth=water_depth)
    assert slope["F_infinite"] == approx((10 + (30 * 0.8 - 10 * head) / math.sqrt(3)) / (30 * 0.4))


@pytest.mark.parametrize(("p", "only_reloads"), [(27, True), (27.1, False)])
def test_the_soil_is_only_reloaded_up_to_the_weight_that_was_dug_out(p, only_reloads):
    footing = solve("settlement", b=2, d=1.5, p=p, gamma_above=18, layers=[FIRM | {"h": 30}])
    assert ("only reloaded" in told(footing)) == only_reloads


@pytest.mark.parametrize(("above", "is_within"), [(0.01, True), (-0.01, False)])
def test_a_layer_counts_as_soon_as_the_compressible_depth_enters_it(above, is_within):
    given = {"b": 2, "d": 1.5, "p": 200, "gamma_above": 18}
    depth = solve("settlement", **given, layers=[FIRM | {"h": 30}])["Hc"]
    layers = [FIRM | {"h": depth - above}, FIRM | {"h": 30, "phi": 20}]
    assert ("R_weak" in solve("settlement", **given, layers=layers).values) == is_within


@pytest.mark.parametrize(("a_c", "counts"), [(0.05, True), (0.051, False)])
def test_in_an_over_reinforced_section_compression_bars_count_only_above_half_the_capped_zone(a_c, counts):
    omega = 0.85 - 0.008 * 15.5
    zone = 0.171 * omega / (1 + 350 / 500 * (1 - omega / 1.1))  # 0.1003 m
    section = solve("rc-section", 1, bars="10Ø32", bars_c="2Ø12", a_c=1000 * a_c)
    in_bars = 350e3 * 2 * math.pi * 0.006**2 * (0.171 - a_c)
    assert section["Mu"] == approx(15500 * 0.6 * zone * (0.171 - zone / 2) + counts * in_bars)


def test_a_share_that_the_sieves_leave_open_is_shown_as_a_range():
    def fines(finest):
        grading = [{"d": 4.75, "passing": 100}, {"d": finest, "passing": 60}]
        return told(solve("soil-classification", grading=grading, LL=40, PL=20))

    assert "0.075 mm: 60 %." in fines(0.075) and "0.075 mm: 0 % … 60 %." in fines(0.1)


def test_under_a_falling_fill_the_back_may_not_lie_along_it():
    coulomb.check_angles(phi=30, beta=-20, epsilon=69.9)
    with pytest.raises(InputError, match="too flat"):
        coulomb.check_angles(phi=30, beta=-20, epsilon=70)


def test_prandtls_zones_with_no_friction_are_two_right_triangles_and_a_quarter_disc():
    wedge, fan, passive = mechanism(2, 0)
    assert wedge == approx(np.array([[-2, 0, -1], [0, 0, 1]])) and passive == approx(np.array([[0, 1, 2], [0, 1, 0]]))
    assert np.hypot(*fan) == approx([0] + [math.sqrt(2)] * (fan.shape[1] - 1))


def test_the_cast_concrete_has_no_stress_until_it_hardens():
    for _name, _depth, own_weight, wet, later, total in solve("deck-slab", 2).tables["stresses"].rows[:2]:
        assert (own_weight, wet, total) == (0, 0, later)


def test_the_hand_methods_take_the_tandems_wheel_and_kalmykovs_worst_run():
    both, *each = (solve("deck-forces", 1, l=6, vehicle=name) for name in ("both", "A-15", "NK-100"))
    assert both["M01"] == approx(each[0]["M01"])
    assert both["M_Kalmykov"] == approx(max(deck["M_Kalmykov"] for deck in each))


def test_a_settlement_with_no_limit_is_said_to_be_unchecked():
    found = (solve("settlement", 1, s_limit=limit).not_covered for limit in (100, None))
    assert ["against its limit" in " ".join(map(str, x)) for x in found] == [False, True]


@pytest.mark.parametrize(("strength", "name"), [(15.6, "B30"), (19.8, "B40")])
def test_a_concrete_given_by_its_strength_borrows_from_the_nearest_class(strength, name):
    section = {"b": 600, "h": 200, "a": 40, "bars": "4Ø12", "steel": "A400", "M": 20}
    by_value, by_class = solve("rc-section", **section, Rb=strength), solve("rc-section", **section, concrete=name)
    assert by_value.given._concrete().Eb == by_class.given._concrete().Eb


def test_a_thin_last_layer_in_front_of_an_abutment_counts():
    layers = [{"h": 2, "gamma": 18, "phi": 30}, {"h": 5, "gamma": 20, "phi": 20}]
    found = solve(
        "abutment",
        inputs=stock.example("abutment") | {"d": 2.4, "layers": layers, "gamma_base": None, "phi_base": None},
    )
    assert [soil.h for soil in found.given.soils()[1:]] == approx([2, 0.4])


@pytest.mark.parametrize("variant", [1, 2, 3])
def test_bishops_passes_stop_once_the_factor_has_settled(variant):
    found = solve("slope", variant)
    passes = [found["F_fellenius"], *(found[name] for name in found.values if name.startswith("F_pass"))]
    moves = [abs(after - before) for before, after in zip(passes, passes[1:], strict=False)]
    assert moves[-1] < 0.001 <= min(moves[:-1]) and found["F_bishop"] == approx(passes[-1])
