import math

import numpy as np
import pytest
import sympy
from pytest import approx
from support import FORMULAS

from soilmech import InputError, solve
from soilmech.core import rounding, units
from soilmech.core.derivation import Derivation, DerivationError, equal
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.lesson import draw, exercise, sliders
from soilmech.soil import earth_pressure, resistance, stress
from soilmech.views import equations, markdown
from soilmech.views.expressions import Latex, Plain, expression

a, b, y = (Quantity(name, name, name) for name in "aby")


def line(write, **values):
    return " = ".join(equations.step_sides(Formula(y, write, listed=False).step(**values), Plain))


def test_a_step_keeps_textbook_order_and_degrees():
    assert "K_a = tan²(45° − φ/2) = tan²(45° − 16°/2) = 0.5678" in repr(earth_pressure.active_coefficient.step(phi=16))


def test_negatives_are_bracketed_and_numbers_are_not_folded():
    assert line(lambda: b**2 - a * b, a=-3, b=-2) == "y = b² − a·b = (−2)² − (−3)·(−2) = −2"
    assert line(lambda: b - (a - b), a=18, b=3) == "y = b − (a − b) = 3 − (18 − 3) = −12"
    assert line(lambda: a / (b / a), a=2, b=8) == "y = a/(b/a) = 2/(8/2) = 0.5"


def test_a_close_difference_gets_the_digits_that_it_needs():
    assert line(lambda: a - b, a=100.0123, b=100.0011) == "y = a − b = 100.0123 − 100.0011 = 0.0112"


@pytest.mark.parametrize(
    ("value", "written"),
    [(-0.0, "0"), (20000, "20000"), (53191.4, "53191"), (9.99996, "10"), (-1.8381e-4, "−1.838·10⁻⁴"), (math.inf, "∞")],
)
def test_numbers(value, written):
    assert rounding.plain(value) == written


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("20 MPa", "kPa", 20000),
        ("20 000", "kPa", 20000),
        ("20МПа", "kPa", 20000),
        ("1,5 м", "m", 1.5),
        ("19°30'", "deg", 19.5),
        ("0.5 rad", "deg", 28.64789),
        ("30 град.", "deg", 30),
        ("18 кН/м³", "kN/m^3", 18),
        ("1.8 тс/м3", "kN/m^3", 17.65197),
        ("2 kgf/cm2", "kPa", 196.133),
        ("2.6e-4 cm^2/s", "m^2/year", 0.8204976),
        ("−25,8 кН·м", "kN*m", -25.8),
        ("0.2 1/MPa", "1/kPa", 2e-4),
        ("90 %", "", 0.9),
    ],
)
def test_values_as_people_write_them(text, unit, value):
    assert units.read("x", text, unit) == approx(value)


@pytest.mark.parametrize(
    "bad",
    ["nan", "1e999", math.nan, "3 kg", "5 deg", "9**9**9", "1 m**9**9**9", "__import__('os')", True, [1], "1,2,3"],
)
def test_what_is_no_length_is_refused(bad):
    with pytest.raises(InputError, match="x = .* finite number in m"):
        units.read("x", bad, "m")


def test_our_unit_factors_agree_with_pint():
    for unit in {symbol.unit for formula in FORMULAS for symbol in (formula.result, *formula.symbols.values())}:
        assert units.registry().Quantity(1, unit).to(units.base(unit)).magnitude == approx(units.scale(unit))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"N": 1, "r": 1, "z": np.array([1, -2.0])}, "z = -2 .* above 0 m"),
        ({"N": np.array([1, math.nan]), "r": 1, "z": 1}, "N = nan"),
        ({"N": 1, "r": 1, "zz": 1}, "did you mean z"),
        ({"N": 1, "r": 1}, "also needs z"),
        ({"N": 1, "r": 0, "z": 1e-300}, "no finite value"),
    ],
)
def test_a_formula_refuses_bad_values(values, words):
    with pytest.raises(InputError, match=words):
        stress.point(**values)


def test_inverses_in_closed_form_and_as_roots():
    angle = earth_pressure.active_coefficient.solve_for("phi")
    assert angle.closed and angle(Ka=np.array([1 / 3, 1])) == approx([30, 0])
    root = resistance.plastic_factor.solve_for("phi")
    assert not root.closed and root(psi=4.59) == approx(30, abs=0.02)
    assert "found numerically" in repr(root.step(psi=4.59)) and "numerically" in repr(root)
    with pytest.raises(InputError, match="Ka = 4"):
        angle(Ka=4)


def test_roots_of_awkward_functions():
    assert find_root(lambda x: x**9 - 0.5, 0, 1e6) == approx(0.5 ** (1 / 9), rel=1e-12)
    assert find_root(lambda x: 1 if x > 2 else -1, 0, 5) == approx(2)


def test_a_derivation_refuses_a_line_that_does_not_follow():
    x = sympy.Symbol("x", real=True)
    start = Derivation(y, (x + 1) ** 2, "given")
    assert start.then(x**2 + 2 * x + 1, "expand").result == x**2 + 2 * x + 1
    for wrong in (
        lambda: start.then(x**2 + 1, "no"),
        lambda: Derivation(y, sympy.sqrt(x**2), "given").then(x, "only for x ≥ 0"),
        lambda: Derivation(4, x**2, "given").solved(x, 3, "no"),
        lambda: Derivation(y, earth_pressure.passive_coefficient.expr, "").gives(earth_pressure.active_coefficient),
    ):
        with pytest.raises(DerivationError):
            wrong()


def test_derivatives_of_an_unknown_function_can_be_compared():
    u = sympy.Function("u")(a)
    assert equal((a * u).diff(a), u + a * u.diff(a)) and equal(u.diff(a), u.diff(a))
    assert not equal(u.diff(a), u.diff(a, 2))


def test_long_lines_are_broken_and_lose_nothing():
    sides = equations.step_sides(solve("settlement", 9).values["R"], Latex)
    lines = equations.broken(sides, 40)
    assert len(lines) > 2 and max(map(equations.width, lines)) <= 40
    assert "".join(lines).replace(r"\text{}", "").replace(" ", "") == "=".join(sides).replace(" ", "")


def test_a_users_words_stay_words_in_a_notebook():
    shown = markdown.render(solve("settlement", 1, soil1="<b>$x_1$ | *#1").show("given"))
    assert not any(markup in shown for markup in ("<b>", "$x", "*#"))


def test_an_exercise_tells_right_from_wrong():
    wall = solve("retaining-wall", 1)
    assert [repr(exercise(answer, wall, "Ea"))[0] for answer in (96.3, "96,3 kN/m", 90, None)] == list("✓✓✗F")


def test_an_exercise_marks_as_a_worksheet_does():
    wall = solve("retaining-wall", 2)  # γ_st = 2.563
    assert [repr(exercise(answer, wall))[0] for answer in (2.6, 2.5, -1)] == list("✓✗✗")


def test_a_derived_minus_sign_goes_into_a_difference():
    x, y = sympy.symbols("x y")
    cases = {
        -x / (y - 1): "x/(1 − y)",
        -x * (x + 1) * (y - 2) / 3: "x·(x + 1)·(2 − y)/3",
        -x * sympy.sin(x - y): "x·sin(y − x)",
        -x * (y + 1): "−x·(y + 1)",
        -x / (y - 1) ** 2: "−x/(y − 1)²",
        y - x * (y - 1): "y − x·(y − 1)",
    }
    assert {expr: expression(expr, Plain) for expr in cases} == cases


def test_values_from_one_table_share_a_caption_and_a_note_is_marked():
    shown = solve("settlement", 4, coefficients="table").show("resistance")._repr_markdown_()
    assert shown.count("From the table") == 1 and "M_{c} = 5.48" in shown and "**Note:** The footing" in shown


@pytest.mark.parametrize("view", [draw, sliders])
def test_a_view_of_something_else_is_refused(view):
    with pytest.raises(InputError, match="give a solution"):
        view("settlement")


def test_a_fraction_too_wide_for_a_phone_is_written_with_a_slash():
    lines = equations.rebroken([r"F = \frac{111.1 + 222.2 + 333.3 + 444.4}{2{,}5}", r"\text{}= 444.4 > 1"], 20)
    assert " ".join(lines).replace(r"\text{}", "") == "F = (111.1 + 222.2 + 333.3 + 444.4) / 2{,}5 = 444.4 > 1"
    assert max(map(equations.width, lines)) <= 20


def test_a_notebook_on_a_narrow_screen_breaks_outside_short_brackets(monkeypatch):
    monkeypatch.setenv("SOILMECH_SCREEN_ROOM", "30")
    lines = markdown.render(solve("settlement", 9).values["R"]).split("$$")[1::2]
    assert len(lines) > 3 and max(map(equations.width, lines)) <= 30
    lines = equations.rebroken([r"M = 15.5 \cdot 10^{3} \cdot 0.6 \cdot 0.02873 \cdot (0.171 - 0.01436)"], 30)
    assert lines[-1] == r"\text{}\cdot (0.171 - 0.01436)"


def test_a_long_sum_is_broken_between_its_terms():
    sides = equations.step_sides(solve("rc-section", 1).values["I_red"], Latex)
    lines = equations.broken(sides, 66)
    assert len(lines) > 2 and all(line.count("(") == line.count(")") for line in lines)


def test_the_answer_gives_the_verdict_of_each_of_a_few_checks():
    assert repr(solve("rc-section", 1)).partition("\nThis calculation does not check")[0].endswith("✓ Bending: passes.")


def test_an_absurd_result_is_refused_with_its_cause():
    with pytest.raises(InputError, match="too extreme.* E = "):
        solve("compression", p=150, h=4, E=1e-300, nu=0.3)
