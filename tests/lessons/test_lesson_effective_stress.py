"""The numbers and the claims in the prose of the lesson `effective-stress`."""

from pytest import approx

from soilmech import solve
from soilmech.problems.effective_stress import schemes

LAYERS = [{"h": 4, "gamma": 17, "gamma_sat": 20}, {"h": 6, "gamma": 18, "gamma_sat": 19}]


def at_m(**changes):
    found = solve("effective-stress", layers=LAYERS, **{"water_depth": 2, "z": 7} | changes)
    return [found[name] for name in ("sigma", "u", "sigma_eff")]


def test_both_ways_give_the_stress_at_m():
    assert at_m() == approx([131, 50, 17 * 2 + 10 * 2 + 9 * 3])


def test_pumping_lightens_the_ground_and_loads_all_the_loam():
    assert at_m(water_depth=4) == approx([131 - 6, 50 - 20, 95])
    assert [at_m(water_depth=4, z=z)[2] - at_m(z=z)[2] for z in (4, 7, 10)] == approx([14] * 3)


def test_a_lake_does_nothing_and_a_surcharge_of_its_weight_does():
    assert at_m(water_depth=0) == approx([137, 70, 67])
    assert at_m(water_depth=-5) == approx([137 + 50, 70 + 50, 67])
    assert at_m(water_depth=0, q=50) == approx([137 + 50, 70, 117])


def test_the_water_falls_in_every_variant():
    for found in (solve("effective-stress", variant) for variant in range(10)):
        assert found.given.new_water_depth > found.given.water_depth and found["delta_sigma_eff"] > 0


def test_the_leak_adds_weight_and_takes_over_a_quarter_of_the_effective_stress():
    sand = [{"h": 10, "gamma": 16, "gamma_sat": 20}]
    leak = solve("effective-stress", layers=sand, water_depth=5, new_water_depth=1, z=6)
    assert leak["sigma_new"] > leak["sigma"] and leak["delta_sigma_eff"] == approx(-24) and leak["sigma_eff"] / 4 < 24


def test_artesian_water_unloads_the_loam_and_a_pit_would_lift_it():
    layers = [{**LAYERS[0], "piezometric_depth": 2}, LAYERS[1], {"h": 3, "gamma_sat": 21, "piezometric_depth": -2}]
    found = solve("effective-stress", layers=layers, water_depth=2, z=7)
    assert [found[name] for name in ("u_top1", "u_bot1", "sigma", "sigma_eff")] == approx([20, 120, 131, 81 - 20])
    assert found.vary(z=10)["sigma_eff"] == approx(68) and found.vary(piezometric_depth3=3)["sigma_eff"] > 81
    floor = [{**layers[0], "h": 0.3, "piezometric_depth": 0}, *layers[1:]]  # 3.7 m of sand weigh 68 kPa
    pit = found.vary(layers=floor, water_depth=0, piezometric_depth3=-2 - 3.7, z=6.3)
    assert pit["sigma"] == approx(188 - 68) and pit.verdict == "fails"


def test_the_artesian_figure_names_the_layers_and_marks_the_point_and_the_level():
    layers = [{"h": 4, "gamma": 17, "gamma_sat": 20}, {"h": 6, "gamma_sat": 19}]
    layers.append({"h": 3, "gamma_sat": 21, "piezometric_depth": -2})
    found = solve("effective-stress", layers=layers, water_depth=2, z=7)
    drawing = schemes.with_names(found, ["sand", "loam", "gravel"])
    depths = {words: label.at[1] for words, label in zip(drawing.words, drawing.panels[0].labels, strict=True)}
    assert 0 < depths["sand"] < 4 < depths["loam"] < 10 < depths["gravel"] < 13
    assert [depths["d_p = −2 m"], drawing["M"][1, 0]] == approx([-2, 7])
    assert {"251", "101"} <= depths.keys()
