"""Total and effective stress: hand examples, a column added up thinly, refusals, and marking."""

from random import Random

import pytest
from pytest import approx

from soilmech import InputError, draw, solve
from soilmech.classroom.marking.marker import Marker

NAME = "effective-stress"
LAYERS = [{"h": 3, "gamma": 17, "gamma_sat": 20}, {"h": 5, "gamma": 18, "gamma_sat": 19}]


def stresses(solution):
    return [solution[name] for name in ("sigma", "u", "sigma_eff")]


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"water_depth": 2, "z": 6}, [34 + 20 + 57, 40, 71]),
        ({"water_depth": 2, "z": 6, "q": 30, "gamma_w": 9.81}, [141, 39.24, 101.76]),
        ({"water_depth": 2, "z": 2}, [34, 0, 34]),
        ({"water_depth": 0, "z": 8}, [155, 80, 75]),
        ({"water_depth": -4, "z": 8}, [195, 120, 75]),
        ({"water_depth": -4, "z": 0, "q": 5}, [45, 40, 5]),
        ({"water_depth": 20, "z": 8}, [141, 0, 141]),
        ({"z": 4}, [69, 0, 69]),
    ],
)
def test_hand_examples(inputs, expected):
    assert stresses(solve(NAME, layers=LAYERS, **inputs)) == approx(expected)


def test_each_way_of_giving_the_weight_under_water():
    for weights in ({"gamma": 20}, {"gamma": 17, "gamma_sat": 20}, {"gamma": 17, "gamma_sub": 10}):
        assert stresses(solve(NAME, layers=[{"h": 5, **weights}], water_depth=0, z=4)) == approx([80, 40, 40])


def test_a_layer_wholly_under_water_needs_no_gamma():
    layers = [{"h": 6, "gamma": 16.5}, {"h": 13, "gamma_sat": 19.25}]
    found = solve(NAME, layers=layers, water_depth=6, z=19, gamma_w=9.81)
    assert stresses(found) == approx([349.25, 127.53, 221.72])
    assert found.vary(gamma_sat2=None, gamma_sub2=9.44)["sigma_eff"] == approx(221.72)
    for changes in ({"water_depth": 7}, {"new_water_depth": 7}, {"aquiclude2": True}, {"gamma_sat2": None}):
        with pytest.raises(InputError, match=r"layers\.2\.gamma is missing"):
            found.vary(**changes)


def test_a_point_on_an_aquicludes_top_is_told_of_the_jump():
    found = solve(NAME, layers=[LAYERS[0], {"h": 5, "gamma": 19, "aquiclude": True}], water_depth=1, z=3)
    assert stresses(found) == approx([57, 20, 37]) and "just above" in str(found.notes)
    assert not found.vary(z=2.9).notes and not found.vary(water_depth=3, gamma_sat1=None).notes


def thin_column(layers, water, z):
    """σ′ as the buoyant weight of 10 cm plates, with no total stress and no pore pressure."""
    plates = [layer for layer in layers for _plate in range(round(10 * layer["h"]))][: round(10 * z)]
    return sum(x["gamma_sat"] - 10 if (i + 0.5) / 10 > water else x["gamma"] for i, x in enumerate(plates)) / 10


def test_random_ground_agrees_with_the_buoyant_weight_of_its_grains():
    random = Random(1)
    for _case in range(200):
        layers = [
            {"h": random.randint(1, 40) / 10, "gamma": random.uniform(14, 18), "gamma_sat": random.uniform(18, 22)}
            for _layer in range(random.randint(1, 5))
        ]
        tenths = round(10 * sum(layer["h"] for layer in layers))
        z, q = random.randint(0, tenths) / 10, random.choice((0, 25))
        old, new = (random.randint(-30, tenths + 10) / 10 for _level in range(2))
        found = solve(NAME, layers=layers, water_depth=old, new_water_depth=new, z=z, q=q)
        before, after = (q + thin_column(layers, water, z) for water in (old, new))
        assert stresses(found)[1:] == approx([10 * max(z - old, 0), before], abs=1e-9)
        assert [found["sigma_eff_new"], found["delta_sigma_eff"]] == approx([after, after - before], abs=1e-9)
        for _point, depth, _total, _pore, grains in found.tables["stresses"].rows:
            assert grains == approx(q + thin_column(layers, old, depth), abs=1e-9)


def test_a_lakes_depth_changes_nothing_for_the_grains():
    assert solve(NAME, layers=LAYERS, water_depth=-0.7, new_water_depth=-93.1, z=6.3)["delta_sigma_eff"] == 0


def test_an_aquiclude_carries_the_water_above_it():
    found = solve(NAME, layers=[LAYERS[0], {"h": 5, "gamma": 19, "aquiclude": True}], water_depth=1, z=4)
    assert stresses(found) == approx([76, 0, 76])
    assert [row[1:] for row in found.tables["stresses"].rows if row[1] == 3] == [[3, 57, 20, 37], [3, 57, 0, 57]]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"z": 8.5}, "z = 8.5 .* end at 8 m"),
        ({"gamma_sat1": None, "gamma_sub1": 20}, "layers.1.gamma_sub = 20"),
        ({"gamma_sat1": 28}, "layers.1.gamma_sat = 28 .* γ = 17 .* below their sum"),
        ({"z": -1}, "z = -1"),
        ({"gamma_sat2": 15}, "layers.2.gamma_sat = 15 .* 18"),
        ({"gamma_sub1": 9}, "either gamma_sat or gamma_sub"),
        ({"layers": [{"h": 9, "gamma": 8, "gamma_sat": 9}]}, "heavier than water"),
        ({"layers": [{"h": 9, "gamma": 8}]}, "heavier than water"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        solve(NAME, layers=LAYERS, water_depth=2, z=6).vary(**changes)


def test_the_three_diagrams_have_one_scale():
    drawing = draw(solve(NAME, layers=LAYERS, water_depth=2, z=6))
    total, pore, grains = (drawing[f"{x} at z"][0, 0] - drawing[x][0, 0] for x in ("sigma", "u", "sigma_eff"))
    assert [pore / total, grains / total] == approx([40 / 111, 71 / 111])


def at_level(site, water, slip):
    top, total = 0, site.q * (slip != "no-surcharge")
    total += 10 * max(-water, 0) * (slip != "no-lake")
    for layer in site.layers:
        end = min(top + layer.h, site.z)
        dry, under = max(min(end, water) - top, 0), max(end - max(top, water), 0)
        above = layer.gamma_sat if slip == "all-saturated" else layer.gamma
        below = {"not-saturated": layer.gamma, "submerged-in-total": layer.gamma_sat - 10}.get(slip, layer.gamma_sat)
        total, top = round(total + above * dry + below * under, 1), top + layer.h
    pore = 10 * (site.z if slip == "u-from-ground" else site.z - water) + site.q * (slip == "surcharge-on-water")
    return total, round(pore, 1), round(total - {"buoyancy-twice": 2, "u-added": -1, "no-u": 0}.get(slip, 1) * pore, 1)


def by_pencil(site, slip=""):
    total, pore, grains = at_level(site, site.water_depth, slip)
    new = at_level(site, site.new_water_depth, slip)[2]
    if slip == "drained-as-saturated":
        new = round(total - 10 * max(-site.water_depth, 0) - 10 * (site.z - site.new_water_depth), 1)
    change = round(grains - new if slip == "change-reversed" else new - grains, 1)
    if slip == "one-layer":
        layer = site.layers[[part.index for part in site.slices(None) if part.stress.top < site.z][-1]]
        return {"sigma": round(site.q + 10 * max(-site.water_depth, 0) + layer.gamma_sat * site.z, 1), "u": pore}
    if slip == "whole-layer":
        bottom = next(part.stress.bottom for part in site.slices(None) if part.stress.bottom > site.z)
        return {"sigma": at_level(type(site)(**vars(site) | {"z": bottom}), site.water_depth, "")[0], "u": pore}
    return {"sigma": total, "u": pore, "sigma_eff": grains, "sigma_eff_new": new, "delta_sigma_eff": change}


@pytest.mark.parametrize("variant", range(10))
def test_honest_pencil_work_is_right(variant):
    solution = solve(NAME, variant)
    assert {mark.status for mark in Marker(solution, by_pencil(solution.given)).marks().values()} == {"right"}


def named(variant, slip):
    solution = solve(NAME, variant)
    marks = Marker(solution, by_pencil(solution.given, slip)).marks().values()
    return {way.name for mark in marks for way in mark.mistakes}


SLIPS = {"no-lake": 3, "all-saturated": 6, "not-saturated": 9, "drained-as-saturated": 6, "u-from-ground": 7}
SLIPS |= dict.fromkeys(("submerged-in-total", "buoyancy-twice", "u-added", "no-u", "change-reversed"), 1)
SLIPS |= dict.fromkeys(("no-surcharge", "surcharge-on-water", "one-layer", "whole-layer"), 4)


@pytest.mark.parametrize("slip", SLIPS)
def test_each_mistake_is_named(slip):
    assert named(SLIPS[slip], slip) == {slip}


def test_water_that_moves_past_an_aquiclude_and_a_lighter_wet_soil_are_doubted():
    layers = [{"h": 4, "gamma": 17}, {"h": 2, "gamma": 19, "aquiclude": True}, {"h": 3, "gamma": 18}]
    found = solve("effective-stress", layers=layers, water_depth=6.5, new_water_depth=1, z=9)
    assert "second body" in str(found.notes) and not found.vary(new_water_depth=7, aquiclude2=False).notes
    assert "second body" not in str(found.vary(new_water_depth=7).notes)
    assert "lighter when saturated" in str(found.vary(new_water_depth=7, gamma_sub3=5).notes)
