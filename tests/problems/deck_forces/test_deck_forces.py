import math
from random import Random

import numpy as np
import pytest
from properties import contradictions, jump
from pytest import approx
from scipy.optimize import brentq

from soilmech import InputError
from soilmech.deck import hand_methods, traffic
from soilmech.deck.beam import Beam
from soilmech.lesson import draw, solve
from soilmech.problems.deck_forces.envelopes import GROUPS, LEAST, MOMENT, MOST, SHEAR
from soilmech.problems.layered_plate.plate_bending import Patch, finite_elements


def three_moments(spans, index, a):
    """Clapeyron's equations for a unit force a from the left of one span."""
    matrix, load = np.eye(len(spans) + 1), np.zeros(len(spans) + 1)
    for i in range(1, len(spans)):
        matrix[i, i - 1 : i + 2] = spans[i - 1], 2 * (spans[i - 1] + spans[i]), spans[i]
    l = spans[index]
    load[index + 1] -= a * (l**2 - a**2) / l
    load[index] -= (l - a) * (l**2 - (l - a) ** 2) / l
    load[[0, -1]] = 0
    return np.linalg.solve(matrix, load)


@pytest.mark.parametrize("seed", range(10))
def test_against_the_three_moment_equation(seed):
    random = Random(seed)
    spans = [random.uniform(1, 4) for _ in range(random.randint(2, 15))]
    supports, index = np.cumsum([0.7, *spans]), random.randrange(len(spans))
    a = random.uniform(0, spans[index])
    moments, _ = Beam(tuple(supports), supports[-1] + 0.5).response(supports, [supports[index] + a])
    assert moments[:, 0] == approx(three_moments(spans, index, a), abs=1e-8)


def test_overhangs_springs_and_restraint_by_hand():
    moment, shear = Beam((1, 3), 4).response([1, 2], [0])
    assert [*moment[:, 0], shear[1, 0]] == approx([-1, -0.5, 0.5])
    EI, k, l = 900, 400, 2
    middle = (l**3 / (6 * EI) + 1 / (2 * k)) / (l**3 / (6 * EI) + 3 / (2 * k))
    assert Beam((0, l, 2 * l), 2 * l, EI, spring=k).response([l], [l])[0].item() == approx((1 - middle) * l / 2)
    held = Beam((0, 3), 3, EI, twist=k).response([1e-9], [0], spread=True)[0].item()
    assert held == approx(-(3**2) / 12 / (1 + 2 * EI / (k * 3)))


def test_a_patch_is_the_integral_of_the_influence_line():
    beam, sections = Beam((1, 3, 5.5), 6, 2e4, 5e4, 1e4), [0.5, 2, 3.01, 4]
    points = 2.6 + (np.arange(4000) + 0.5) * 0.8 / 4000
    summed = np.array(beam.response(sections, points)).sum(axis=-1) * 0.8 / 4000
    assert beam.patches(sections, [3], 0.8)[..., 0] == approx(summed, abs=2e-4)


def test_one_span_under_one_wheel_by_hand():
    own = {"vehicle": "own", "wheel": 100, "track": 4, "axles": 1, "a_M": 2, "a_Q": 1, "kerb": 0, "pavement": 100}
    found = solve("deck-forces", l=3, spans=1, overhang=3, h=200, gap=4, b_k=2, **own)
    g, q = 5 + 2.3, 100 / 2 / 0.8
    # The other wheel stands on an overhang, where it only lessens the moment; the dead load of both overhangs too.
    beam, envelope = found.details
    middle = np.abs(envelope.x - 4.5).argmin()
    positions = np.linspace(0.4, 4.6, 4001)

    def line(x):
        return np.where(x < 4.5, x - 3, 6 - x) / 2

    patch = np.linspace(-0.4, 0.4, 81)
    areas = sum(np.trapezoid(line(positions[:, None] + track + patch), patch) for track in (0, 4))
    assert envelope.curve("service", 0, 1)[middle] == approx(g * (9 / 8 - 4.5) + q * max(areas.max(), 0), abs=0.02)
    assert found["M01"] == approx(1.5 * g * 9 / 8 + 1.95 * q * 0.8 * (6 - 0.8) / 8)
    assert found["M0"] == approx(found["M01"]) and beam.length == 9


@pytest.mark.parametrize("variant", range(10))
def test_envelopes_are_symmetric_and_hold_every_position(variant):
    solution = solve("deck-forces", variant)
    found = solution.details[1]
    assert found.curve("design", 0, 1) == approx(found.curve("design", 0, 1)[::-1], abs=1e-3)
    assert found.curve("design", 1, 1) == approx(-found.curve("design", 1, 0)[::-1], abs=1e-3)
    moment = draw(solution.vary(position=1.234 + variant / 3))["M"][1]
    assert np.all((found.curve("design", 0, 0) - 0.02 <= moment) & (moment <= found.curve("design", 0, 1) + 0.02))
    assert solution["M_span"] == approx(found.curve("design", 0, 1).max(), abs=1e-4)


def test_soft_girders_move_moment_into_the_span():
    rigid = solve("deck-forces", 1)
    assert rigid.vary(spring=1e7)["M_span"] == approx(rigid["M_span"], rel=1e-3)
    assert rigid.vary(spring=20)["M_span"] > 1.3 * rigid["M_span"]


def test_from_geometry_to_a_verdict(cli, tmp_path):
    forces = solve("deck-forces", 2)
    slab = solve("deck-slab", 1, inputs=forces)
    bending = next(check for check in slab.checks if check.name == "bending_span")
    assert bending.actual.value == approx(0.6 * forces["M_span"]) and slab.given.l == 2
    (tmp_path / "forces.json").write_text(cli("solve", "deck-forces", "--variant", 2, "--json").out)
    answer = cli("solve", "deck-slab", "--variant", 1, "--input", tmp_path / "forces.json", "--json").json()
    assert answer["results"]["utilisation"]["value"] == approx(slab["utilisation"])
    assert "not confirmed" in str(forces.notes[0])


def test_arching_against_the_exact_geometry_and_the_other_estimates():
    found = solve("deck-forces", 5)
    h, half, shortening = 0.24, 1.4, 0.0028

    def misfit(x):  # the points of zero strain at both ends of a half must stay half a span apart
        turn = shortening / x
        return half * math.cos(turn) + (h - 2 * x) * math.sin(turn) - half

    assert found.base("x_arch") == approx(brentq(misfit, h / 4, h / 2), rel=1e-4)
    assert found.vary(strain=1e-9).base("x_arch") == approx(h / 2)
    assert "too slender" in str(found.vary(h=100, haunch=None).notes)
    assert found["l_haunch"] == approx((0.05 + 0.35 * 100 / 240) * 2.8)
    assert found["n1"] == approx(0.001 * (3250 * 24**3 / 11.52) * 280**3 / (3250 / 2.4 * 2e6))


def test_a_roadway_too_narrow_for_the_vehicle():
    with pytest.raises(InputError, match="NK-100 needs 3.5 m"):
        solve("deck-forces", 1, spans=1, kerb=0.5)


def test_a_wheels_pressure_names_the_length_that_is_inserted():
    forces = solve("deck-forces", 1, l=3)  # the axles overlap in bending alone
    assert "P/(a·b_1)" in repr(forces.show("q_M_1")) and "P/(a_Q·b_1)" in repr(forces.show("q_Q_1"))


WIDE = {"spans": 4, "overhang": 1.5, "kerb": 0.3, "vehicle": "A-15"}


@pytest.mark.parametrize("l", [1.5, 2.3, 3.5])
def test_an_overhang_owes_nothing_to_the_span_beside_it(l):
    found = solve("deck-forces", 1, l=l, **WIDE)
    g, arm, b_k = 1.5 * 7.76, 0.9, 0.2 + 2 * 0.12 + 2 * 0.9
    wheel, lane = 1.95 * 73.575, 1.5 * 7.3575
    moment = -g * 1.5**2 / 2 - (wheel / b_k * (1 + 1 / math.cosh(math.pi * 1.5 / b_k)) + lane) * arm
    assert [found["M_overhang"], found["M_support"]] == approx([moment, moment]) and moment == approx(-94.53, abs=0.01)
    assert found["Q_overhang"] == approx(g * 1.5 + wheel / 0.44 + lane)
    envelope = found.details.envelopes
    assert envelope.curve("design", MOMENT, LEAST)[np.abs(envelope.x - 1.5) < 1e-6] == approx([moment, moment])
    assert "b_k and b_kQ" in str(found.notes)


def test_own_lengths_on_the_overhang():
    found = solve("deck-forces", 1, **WIDE, axles=1, lane=0, b_k=2, b_kQ=1)
    assert found["M_overhang"] == approx(-1.5 * 7.76 * 1.5**2 / 2 - 1.95 * 73.575 * 0.9 / 2)
    assert found["Q_overhang"] == approx(1.5 * 7.76 * 1.5 + 1.95 * 73.575)
    assert "b_k and b_kQ" not in str(found.notes)


def test_no_load_is_lost_over_the_decks_edge():
    found = solve("deck-forces", 1, **WIDE | {"kerb": 0}, lane=0, b_kQ=1)
    assert found["Q_overhang"] == approx(1.5 * 7.76 * 1.5 + 1.95 * 73.575)


@pytest.mark.parametrize(
    ("name", "axles", "overhang", "arm"),
    [
        ("A-15", 1, 1.5, 1.09),
        ("A-15", 2, 1.5, 0.9),
        ("A-15", 2, 1.5, 0.41),
        ("NK-100", 4, 1.1, 0.59),
        ("NK-100", 4, 3, 2.4),
    ],
)
def test_the_overhangs_sharing_length_against_the_plate(name, axles, overhang, arm):
    found = solve("deck-forces", 1, **WIDE | {"vehicle": name}, axles=axles, pavement=110)
    wheels = found.details.envelopes.vehicles[0].wheels
    vehicle, width = wheels.vehicle, wheels.width
    ys = 7 + vehicle.base * np.arange(axles)
    prints = [Patch(vehicle.wheel / width / 0.42, (arm - width / 2, arm + width / 2), (y - 0.21, y + 0.21)) for y in ys]
    root = np.linspace(6, 12, 241)
    plate = -finite_elements((overhang, 16), prints, 0.2, "CFFF")(0 * root, root)[1].min()
    assert 0.97 < wheels.overhang.in_bending(arm) * width * arm / plate < 1.21


def test_a_force_on_the_edge_gives_the_sources_moment():
    assert 1.2 / traffic.overhang_length(along=1e-9, pavement=0, lever=1.2) == approx(0.509, rel=0.02)


def test_a_reversed_moment_is_passed_on_from_any_girder_span_and_vehicle():
    soft = solve("deck-forces", 7, vehicle="NK-100", spring=10)  # which takes no part in fatigue
    beam, found = soft.details
    assert found.curve("fatigue", MOMENT, MOST)[np.abs(found.x - beam.supports[1]) < 1e-6].max() < 5
    assert soft["M_support_reversed"] > 20 and soft["M_span_reversed"] < -10
    table = solve("deck-forces", 1, l=3.5, **WIDE)
    assert table["M_support_reversed"] == approx(table.tables["envelopes"].rows[-1][1])  # over the middle girder


def test_a_permanent_load_that_helps_is_not_increased():
    found = solve("deck-forces", 7)
    assert found.vary(gamma_g=2)["M_support_reversed"] == approx(found["M_support_reversed"])
    assert found.vary(gamma_relief=0.9)["M_support_reversed"] > found["M_support_reversed"]


def test_two_vehicles_may_stand_further_apart():
    close, apart = (solve("deck-forces", 0, gap=gap, vehicle="A-15") for gap in (1.1, 2.5))
    assert close["M_span"] >= apart["M_span"] - 0.02 and close["M_span_reversed"] <= apart["M_span_reversed"] + 0.02


def test_a_single_span_passes_on_no_sign_at_its_hinges():
    found = solve("deck-forces", 1, spans=1, l=4, overhang=0, kerb=0.2)
    assert [found[name] for name in ("M_support", "M_support_fatigue", "M_support_service")] == [0, 0, 0]
    assert found["Q0"] >= found["Q"] and found["M0"] >= found["M_span"]


def test_own_data_say_which_vehicles_they_replace():
    assert "replaces both" in str(solve("deck-forces", 1, base=1.4).notes)


def test_the_simplified_shear_by_hand_and_against_the_beam():
    found = solve("deck-forces", 2, vehicle="A-15")  # l = 2 m, b_1 = 0.8 m, and two tracks 1.1 m apart
    pressure = (1.95 * 73.575 / (2 / 3) + 1.5 * 7.3575) / 0.8
    assert found["Q0"] == approx(1.5 * 7.3 + pressure * 0.8 * (0.8 + 0.25))
    starts = np.linspace(-1, 2, 301)
    areas = sum(Beam((0, 2), 2).patches([1e-9], starts + track, 0.8)[SHEAR] for track in (0.4, 1.5))
    assert found["Q0"] == approx(1.5 * 7.3 + pressure * areas.max())


@pytest.mark.parametrize("tracks", [(0, 1.1), (0, 1.2, 2.4), (0, 1.1, 3), (0, 1.9, 3, 4.9)])
def test_kalmykov_against_the_beam(tracks):
    l, width = 7, 0.5
    (terms,) = [terms for terms in hand_methods.kalmykov_terms(tracks, width, l) if terms["n"] == len(tracks)]
    moment = hand_methods.kalmykov(P=width, l=l, b1=width, **terms)
    x, starts = np.linspace(2, 5, 151), np.linspace(0, 4, 201)
    greatest = sum(Beam((0, l), l).patches(x, starts + track, width)[MOMENT] for track in tracks).max()
    assert 0.98 * greatest < moment < 1.0001 * greatest  # a spread wheel's peak lies a little off its centre
    centre, nearest = (l - terms["s"]) / 2, tracks[(len(tracks) - 1) // 2]
    assert moment == approx(Beam((0, l), l).patches([centre], np.add(tracks, centre - nearest), width)[MOMENT].sum())
    if tracks == (0, 1.1, 3):
        assert moment == approx(width / (4 * l) * (3 * (l - 0.8 / 3) ** 2 - 4 * 1.1 * l) - width**2 / 8)


def test_kalmykov_only_where_the_wheels_stand_on_the_span():
    assert "M_Kalmykov" not in solve("deck-forces", 1)
    found = solve("deck-forces", 6)
    assert found["M_Kalmykov"] + 1.5 * found["g"] * 3.2**2 / 8 == approx(found["M0"], rel=0.05)


SEEDS = range(6)
SIGNS = {
    "M_span": 1,
    "M_span_fatigue": 1,
    "M_span_service": 1,
    "M_support_reversed": 1,
    "Q": 1,
    "Q_service": 1,
    "Q0": 1,
}
SIGNS |= {"M_support": -1, "M_support_fatigue": -1, "M_support_service": -1, "M_span_reversed": -1, "M0": 1}


def any_deck(seed):
    random = Random(seed)
    ranges = {"l": (1.4, 3.5), "h": (160, 280), "overhang": (0, 1.6), "kerb": (0.3, 1.8), "pavement": (60, 200)}
    values = {name: random.uniform(*ends) for name, ends in ranges.items()}
    values["spans"] = max(random.randint(2, 8), math.ceil((3.6 + 2 * values["kerb"]) / values["l"]))
    values["spring"] = random.choice([None, random.uniform(5, 200)])
    values["twist"] = random.choice([None, random.uniform(0, 100)])
    return solve("deck-forces", **values, vehicle=random.choice(["both", "both", "A-15", "NK-100"]))


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_or_more_room_never_helps(seed):
    deck = any_deck(seed)
    more = [{"gamma_wheel": 1.8, "gamma_heavy": 1.2}, {"gamma_lane": 2, "gamma_fatigue": 1.8}, {"gamma_g": 1.8}]
    for change in [*more, {"gap": 0.9}, {"kerb": deck.inputs["kerb"] - 0.25}]:
        after = deck.vary(**change)
        # The vehicles move in steps, which a new kerb or gap shifts.
        assert [x for x, sign in SIGNS.items() if sign * (deck[x] - after[x]) > 0.003 * deck["M0"]] == [], change


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_passed_on_is_the_worst(seed):
    deck = any_deck(seed)
    beam, found = deck.details
    girders = np.abs(found.x[:, None] - beam.supports).min(axis=1)
    middles = (girders > deck["l"] / 3) & (beam.supports[0] < found.x) & (found.x < beam.supports[-1])
    for group, suffix in zip(GROUPS, ("", "_fatigue", "_service"), strict=True):
        low, high = (found.curve(group, MOMENT, side) for side in (LEAST, MOST))
        assert [deck["M_support" + suffix], deck["M_span" + suffix]] == approx([low.min(), high.max()], abs=1e-4)
        assert deck["M_span_reversed"] <= low[middles].min() + 1e-4
        assert deck["M_support_reversed"] >= high[girders < 1e-6].max() - 1e-4
    assert deck["Q"] == approx(np.abs([found.curve("design", SHEAR, side) for side in (LEAST, MOST)]).max())
    assert deck["M_support"] <= 0 <= deck["M_span"] and contradictions(deck) == []
    for vehicle in found.vehicles:
        margin, track = deck.inputs["kerb"] + vehicle.wheels.vehicle.across / 2, vehicle.wheels.vehicle.track
        for first in np.linspace(margin, beam.length - margin - track, 7):
            for kind, curve in enumerate(found.standing(beam, vehicle, first)):
                low, high = (found.curve("design", kind, side) for side in (LEAST, MOST))
                assert max((low - curve).max(), (curve - high).max()) < 0.01 * high.max()  # a step of the vehicle


@pytest.mark.parametrize(
    ("name", "low", "high", "result"),
    [
        ("kerb", 1.55, 1.7, "M_overhang"),  # a wheel reaches the overhang
        ("kerb", 1.55, 1.7, "Q_overhang"),
        ("kerb", 1.55, 1.7, "M_span_reversed"),
        ("l", 2.2, 2.3, "M_span"),  # the axles begin to overlap in the span
        ("base", 0.4, 0.5, "Q"),  # and on the overhang
        ("kerb", 0.1, 0.14, "M_support"),  # the spread reaches the deck's edge
    ],
)
def test_no_jump_where_a_rule_changes(name, low, high, result):
    """Two things do jump: a second vehicle fits at once, and a permanent part follows its governing section."""
    deck = solve("deck-forces", 1, **WIDE)
    assert jump(lambda value: deck.vary(**{name: value})[result], low, high, points=2) == 0


def test_the_cycles_other_ends_come_from_the_fatigue_loads():
    deck = solve("deck-forces", 4)
    columns = dict(
        zip(("x", "I_max", "I_min", "f_max", "f_min"), np.array(deck.tables["envelopes"].rows).T, strict=False)
    )
    assert deck["M_support_min"] == approx(columns["f_max"][::2].max(), abs=1e-4)
    assert deck["M_span_reversed"] < deck["M_span_min"] <= columns["f_min"][1::2].min() + 1e-4


def test_the_arch_loses_its_sag_from_the_lever_of_its_thrust():
    deck = solve("deck-forces", l=2.8, spans=3, h=240, concrete="B30")
    half, shortening = 1.4, 0.002 * 1.4

    def misfit(x):  # each half turns as a rigid block between girders that cannot move apart
        return half * math.cos(shortening / x) + (0.24 - 2 * x) * math.sin(shortening / x) - half

    x = brentq(misfit, 0.06, 0.12)
    assert deck["M_arch"] == approx(15500 * x * (0.24 - x - half * shortening / x), rel=1e-4)


@pytest.mark.parametrize(
    ("vehicle", "load", "width", "length"),
    [("A-15", 2 * 73.575, 0.82, 2 + 1.5), ("NK-100", 4 * 122.625, 1.02, 2 + 3.6)],
)
def test_axles_whose_lengths_overlap_share_the_whole_length(vehicle, load, width, length):
    deck = solve("deck-forces", l=3, spans=2, h=200, vehicle=vehicle)  # one wheel alone has 2·l/3 = 2 m
    assert deck["q_M_1"] == approx(load / (width * length))
