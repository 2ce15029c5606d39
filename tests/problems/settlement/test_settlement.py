import math
from random import Random

import pytest
from pytest import approx
from scipy.integrate import quad
from support import table

from soilmech import InputError
from soilmech.soil import footing, resistance, stress
from soilmech.solving import solve


@pytest.mark.parametrize(
    ("variant", "method", "expected"),
    [
        (1, "handout", {"R": 228.41, "p0": 129.36, "Hc": 2.617, "s": 7.849}),
        (1, "sp22", {"s": 8.19}),
        (1, "snip83", {"s": 9.88}),
        (1, "dbn", {"s": 10.20}),
        (4, "handout", {"R": 247.93, "b_design": 2.014, "Hc": 4.404, "s": 33.57}),
        (9, "handout", {"R": 357.83, "Hc": 5.549, "s": 37.79}),
    ],
)
def test_reference_values(variant, method, expected):
    solution = solve("settlement", variant, method=method)
    assert {name: solution[name] for name in expected} == approx(expected, rel=1e-3)
    named = {"handout": "assignment", "sp22": "SP 22", "snip83": "SNiP", "dbn": "DBN"}[method]
    assert named in repr(solution).partition("Method: ")[2].splitlines()[0]


def test_only_variant_4_is_widened():
    assert [v for v in range(10) if (s := solve("settlement", v))["b_design"] > s.given.b] == [4]


def test_the_whole_table_of_m_factors():
    for row in table("m-factors.csv"):
        angle, printed = float(row.pop("phi_deg")), {name: float(value) for name, value in row.items()}
        assert resistance.factors(angle) == approx(printed, abs=0.0051)
        assert resistance.tabulated_factors(angle) == approx(printed, abs=1e-9)
    assert resistance.factors(0) == approx({"M_gamma": 0, "M_q": 1, "M_c": math.pi})


def test_working_condition_factors():
    printed = [tuple(map(float, list(row.values())[1:])) for row in table("gamma-c.csv")]
    assert list(footing.SOIL_GROUPS.values()) == printed
    plain = solve("settlement", 1)
    assert plain.vary(soil_group="fine-sand", L_over_H=2.75, k=1.1)["R"] == approx(plain["R"] * 1.3 * 1.2 / 1.1)


def test_r_in_full_by_hand():
    layers = [{"h": 2, "gamma": 18, "E": 2e4, "phi": 26, "c": 10}, {"h": 60, "gamma": 20, "E": 2e4, "phi": 33, "c": 3}]
    found = solve("settlement", b=12, d=4, p=300, gamma_above=17, db=3, d1=0.8, layers=layers)
    gamma, phi, c = ((2 * upper + 3.2 * lower) / 5.2 for upper, lower in ((18, 20), (26, 33), (10, 3)))
    psi = math.pi / (1 / math.tan(math.radians(phi)) + math.radians(phi) - math.pi / 2)
    by_hand = psi / 4 * (8 / 12 + 0.2) * 12 * gamma + (1 + psi) * 0.8 * 17 + psi * 2 * 17
    assert found["R"] == approx(by_hand + psi / math.tan(math.radians(phi)) * c)


@pytest.mark.parametrize("changes", [{}, {"h1": 0.7, "phi2": 22, "c2": 25, "p": 290}, {"shape": "circle"}, {"db": 0.5}])
def test_the_widened_footing_just_carries_the_pressure(changes):
    solution = solve("settlement", 4, **changes)
    assert solution["b_design"] > 1.8
    assert solution.vary(b=solution["b_design"], widen=False)["R"] == approx(solution.given.p)


def test_width_does_not_help_a_soil_with_no_friction():
    solution = solve("settlement", 1, phi1=0)
    assert solution["b_design"] == 1.2 and not solution.checks[0].passed and "No width" in str(solution.notes[0])


@pytest.mark.parametrize("seed", range(12))
def test_the_sum_is_the_integral_and_hc_is_the_crossing(seed):
    random = Random(seed)
    layers = [{"h": random.uniform(0.5, 4), "gamma": 19, "E": random.uniform(9e3, 4e4)} for _ in range(4)]
    shape = [{}, {"l": 5}, {"shape": "circle"}][seed % 3]
    b, p = random.uniform(1, 3), random.uniform(200, 400)
    solution = solve("settlement", b=b, d=2, p=p, gamma_above=19, layers=[*layers, layers[0] | {"h": 30}], **shape)

    def sigma(z):
        if "shape" in shape:
            return stress.circle(p - 38, b, 0, z)
        return stress.rectangle(p - 38, b, shape.get("l", 1e6), 0, 0, z)

    Hc, top, integral = solution["Hc"], 0, 0
    for layer in solution.given.layers:
        integral += 800 * quad(sigma, top, min(top + layer.h, Hc))[0] / layer.E if top < Hc else 0
        top += layer.h
    assert sigma(Hc) == approx(0.5 * 19 * (2 + Hc), rel=1e-6)
    assert solution["s"] == approx(integral, rel=0.02)
    assert solution.vary(coefficients="table")["s"] == approx(solution["s"], rel=0.02)
    stopped = solution.vary(stop="sublayer")
    assert stopped.details.depths[-2] < Hc <= stopped["Hc"] <= math.ceil(Hc / (0.4 * b)) * 0.4 * b + 1e-9


def test_groundwater_and_the_step_on_an_aquiclude():
    weight = solve("settlement", 1, water_depth=2.2, gamma_sub1=10, aquiclude2=True).given.own_weight
    assert weight.at(3) == approx(17.2 * 1.2 + 20 + 2 * 10)
    assert weight.at(4) == approx(weight.at(3) + 2 * 10 + 21)
    flooded = solve("settlement", 1, water_depth=0)
    assert flooded["sigma_zg0"] == approx(7.2 * 1.2) and "gamma_above_sub" in str(flooded.notes)


def test_stiff_weak_and_least_depths():
    assert solve("settlement", 1, h1=2, E2="150 MPa")["Hc"] == 2
    weak = solve("settlement", 1, E2="7 MPa")
    assert weak.details.sigma_zp(weak["Hc"]) == approx(0.2 * weak.given.own_weight.at(weak["Hc"]))
    assert weak.vary(h2=0.5, h3=9, gamma3=20, E3=2e4)["Hc"] == approx(3.5)
    assert weak.vary(h1=9)["Hc"] == approx(2.617, rel=1e-3)  # the weak soil is out of the footing's reach
    softer = weak.vary(E2="4 MPa", method="dbn")
    assert softer.details.sigma_zp(softer["Hc"]) == approx(0.1 * softer.given.own_weight.at(softer["Hc"]))
    assert [solve("settlement", 1, b=b, p=25, h2=50)["Hc"] for b in (4, 20, 70)] == approx([2, 6, 10])


def test_the_pit():
    deep = solve("settlement", 0, d=6, method="sp22", E2=21000)
    share = deep["sigma_zg0"] / deep.given.p
    assert deep["s"] / deep.vary(reloading=False)["s"] == approx(1 + share / 5 / (1 - share))
    assert deep.vary(pit_b=12)["s"] < deep["s"]
    light = deep.vary(p=100)
    assert light["s"] == approx(light.vary(Ee=21000)["s"] / 5) and light["s"] > 0


def test_a_profile_that_ends_above_hc_is_refused():
    with pytest.raises(InputError, match="layers end 2 m below the base"):
        solve("settlement", 1, h1=1, h2=1)


def raft(**changes):
    soils = ((9.8, 18, 22900), (6, 19.5, 20000), (100, 19.3, 36200))
    layers = [{"h": h, "gamma": gamma, "E": E} for h, gamma, E in soils]
    site = {"b": 14.4, "l": 66.7, "d": 7.8, "p": 357, "gamma_above": 20, "water_depth": 2, "method": "sp22"}
    return solve("settlement", inputs=site | {"layers": layers}, **changes)


def test_a_raft_under_water_loses_its_uplift():
    total, effective = raft(), raft(p_is="effective")
    assert (total["u"], total["p_eff"], total["p0"]) == approx((58, 299, 357 - 20 * 7.8))
    assert (total["s"], effective["s"]) == approx((104.9, 138.0), abs=0.05)
    assert total["s"] == approx(effective.vary(p=299)["s"])
    assert "p_is = effective" in str(total.notes[0]) and "p_is = total" in str(effective.notes[0])
    assert "p_is" not in str(raft(water_depth=7.8).notes)


def test_thin_sublayers_give_the_rafts_integral():
    def strain(z):
        modulus = 22900 if z < 9.8 else 20000 if z < 15.8 else 36200
        return 0.8 * stress.rectangle(299 - 98 + 98 / 5, 14.4, 66.7, 0, 0, z) / modulus

    thin = raft(h_over_b=0.01)
    assert thin["s"] == approx(1000 * quad(strain, 0, thin["Hc"], points=[9.8, 15.8])[0], rel=1e-4)
    assert thin["s"] == approx(105.8, abs=0.05)


def test_r_is_set_against_the_effective_pressure():
    wet = solve("settlement", 4, water_depth=0.8, p=235)
    assert wet.checks[0].actual.base == approx(225) and wet["b_design"] > 1.8
    assert wet.vary(b=wet["b_design"], widen=False)["R"] == approx(225)
    with pytest.raises(InputError, match="p = 50 .*float.*58 kPa"):
        raft(p=50)


def test_a_pressure_that_is_not_checked_is_in_the_verdict():
    assert [(x.verdict, x.unchecked[0].name) for x in (raft(), raft(s_limit=200))] == [("incomplete", "pressure")] * 2
    assert solve("settlement", 1).verdict == "passes" and solve("settlement", 1, h1=0.4).verdict == "incomplete"


def test_a_footing_that_is_too_narrow_fails_whatever_follows():
    widened, hopeless = solve("settlement", 4, s_limit=80), solve("settlement", 1, phi1=0, s_limit=80)
    assert [check.passed for check in widened.checks] == [False, True, True]
    assert "widened" in str(widened.checks[-1].title)
    assert widened.verdict == hopeless.verdict == "fails"
    assert [check.name for check in hopeless.checks] == ["pressure"] and hopeless.unchecked[0].name == "settlement"


def test_a_soil_entered_as_two_layers_does_not_hide_the_weak_one_below():
    whole = solve("settlement", 1, h1=3.4, E2="5 MPa")
    top, weak = whole.inputs["layers"]
    assert (
        whole.vary(layers=[top | {"h": 3}, top | {"h": 0.4}, weak])["Hc"]
        == approx(whole["Hc"])
        != approx(2.617, rel=0.1)
    )
