"""Values as engineers write them, and whatever we print, are read."""

import math
from functools import cache
from itertools import product
from random import Random

import pytest
from pytest import approx

from soilmech import InputError, Quantity, problems, read_rows, solve, stock
from soilmech.core import inputs, measured, units
from soilmech.core.answers import read_answer
from soilmech.core.language import speaking
from soilmech.core.text import LANGUAGES
from soilmech.deck import bars, materials
from soilmech.soil import deformation_symbols, symbols
from soilmech.views.accuracy import plus_minus

G, DAYS, FOOT, POUND = 9.80665, 365.25, 0.3048, 4.4482216e-3


def quantity(unit):
    return Quantity("x", "x", "anything", unit)


def example(name, **changes):
    return solve(name, inputs=stock.example(name), **changes)


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize(
    ("unit", "value", "spellings"),
    [
        (
            "m^2/s",
            4.5e-8,
            "4.5·10⁻⁸ m2/s|4.5×10-8 m²/s|45*10^-9 m^2/s|4,5 х 10^(-8) м2/с|4.5*10**-8|4,5е-8|4,5·10⁻⁴ см²/сек",
        ),
        ("kPa", 1e5, "10^5|10⁵ kPa|1·10⁺⁵|100 000|100,000.0|100,000,000 Pa|100 Н/мм2|100 MN/(m·m)"),
        ("m/day", 2, "2 м/сутки|2 м/сут.|2 м/добу|2 м в сутки|2 m per day|2 м·сут⁻¹|14 м/тиждень"),
        (
            "year",
            0.5,
            "6 мес|6 міс.|6 месяцев|6 місяців|6 months|182,625 днів|182.625 дней|0,5 року|0,5 года|4383 години",
        ),
        ("kPa", 2 * G * 10, "2 кг/см2|2 кГ/см²|20 т/м2|20 Т/кв.м|20 t/m2|2 кгс/кв. см|20 тс/(м·м)"),
        ("kN/m^3", 1.8 * G, "1,8 т/м3|1,8 г/см3|1800 kg/m³|1.8 т/куб.м"),
        ("1/MPa", 1 / G, "0,01 см2/кг|0,01 см²/кгс"),
        ("kN*m", 2 * G, "2 тм|2 т·м|2 тс.м|2 tf-m"),
        ("kN/m", 7.92 * G, "7,92 т/м|7,92 т/п.м|7,92 тс/пог. м"),
        ("kPa", 2000 * POUND / FOOT**2, "2000 psf|2 ksf|1 tsf|2000 PSF|2,000.0 lb/ft2|2 kips/sq ft"),
        ("kN/m^3", 120 * POUND / FOOT**3, "120 pcf|120 lb/ft³|0.12 kcf"),
        ("deg", 19.5, "19,5 градуса|19° 30′|19.5 градусів|1.95·10¹°"),
    ],
)
def test_inputs_and_answers_in_every_spelling(unit, value, spellings, code):
    with speaking(code):
        for words in spellings.split("|"):
            assert units.read("x", words, unit) == approx(value), words
            assert read_answer(quantity(unit), words).value == approx(value * units.scale(unit)), words


@pytest.mark.parametrize(
    "words", ["5²", "2·105", "10-8", "2·10^1.5", "2·10^999", "2 ton/m2", "2 кг", "2 т/м3", "1,20,000"]
)
def test_what_is_no_pressure_is_refused(words):
    with pytest.raises(InputError, match="x = .* finite number in kPa"):
        units.read("x", words, "kPa")


@pytest.mark.parametrize(("code", "years", "noted"), [("uk", 12 / 24 / DAYS, 1), ("ru", 12, 0), ("en", 12, 1)])
def test_the_ukrainian_hour_is_the_russian_year(code, years, noted, cli):
    line = ["solve", "consolidation", "--set", "h=4", "--set", "cv=2", "--set", "mv=0.25", "--set", "p=120", "--lang"]
    with speaking(code):
        solution = example("consolidation", t="12 год")
        assert units.stated("м^2/год") == "m^2/year"  # a problem's own units know no language
    assert solution.inputs["t"] == approx(years)
    assert sum("12 год" in str(note) for note in solution.notes) == noted
    assert (
        cli(*line, code, "--set", "t=12 год", "--json").json()["results"]
        == (cli(*line, code, "--set", f"t={solution.inputs['t'] + 0!r}", "--json").json()["results"])
    )


@pytest.mark.parametrize(("written_in", "read_in"), list(product(LANGUAGES, repeat=2)))
def test_a_heading_in_words_tells_the_hour_from_the_year(written_in, read_in):
    with speaking(written_in):
        meaning = str(deformation_symbols.t.meaning)
    with speaking(read_in):
        found = units.factor(deformation_symbols.t.unit_meant("год", f"{meaning} — t [год]"), "year")
    assert found == approx(1 / 24 / DAYS if (read_in if written_in == "en" else written_in) == "uk" else 1)


def test_a_comma_that_may_part_thousands():
    for code, words in product(LANGUAGES, ["1,200 lbf/ft2", "1,200 psf", "1,200 ± 100 psi"]):
        with speaking(code), pytest.raises(InputError, match="1.200 .* 1200"):
            measured.read(symbols.q, words, "q")
    noted = solve("retaining-wall", 1, q="1,200 kPa")
    assert noted.given.q == 1.2 and "q = 1,200 kPa is read with a decimal comma" in str(noted.notes[0])
    assert not any(solve("retaining-wall", 1, q=words).notes for words in ("1,200 кПа", "1,20", "0,200 psi", "1.200"))


@pytest.mark.parametrize(
    "words",
    ["(20 ± 3) MPa", "(20±15%) МПа", "(2,0 ± 0,3)·10⁴", "(2 +- 0.3)*10^7 Pa", "20 MPa (±15%)", "2·10⁴ ± 3·10³ kPa"],
)
def test_a_value_with_its_error(words):
    value = measured.read(symbols.E, words, "E")
    assert (value, value.error) == approx((20000, 3000))


@pytest.mark.parametrize(
    ("old", "new"), [(20000.0, "±3 MPa"), ("20±1 MPa", "±15%"), ("(20 ± 1) MPa", "+-3"), ("20000", "±3000")]
)
def test_an_added_error_leaves_the_value_as_it_was(old, new):
    value = measured.read(symbols.E, measured.onto(old, new), "E")
    assert (value, value.error) == approx((20000, 3000))


@pytest.mark.parametrize(
    ("old", "new", "error", "is_noted"),
    [("20 MPa", "+-3", 3000, True), ("20 MPa", "±3 kPa", 3, False), ("20 MPa", "±5%", 1000, False)]
    + [("20000 кПа", "±3", 3, False), (20000, "±3", 3, False), (None, "20 MPa ± 3", 3000, False)],
)
def test_a_bare_error_that_takes_another_unit_than_the_stated_one_is_noted(old, new, error, is_noted):
    value = measured.read(symbols.E, measured.onto(old, new), "E")
    assert value.error == approx(error) and ("±3 MPa" in str(value.note)) == is_noted


@cache
def printed_units():
    solutions = [stock.solutions(problems.get(name))[0] for name in problems.names()]
    found = {entry.quantity.unit for solution in solutions for entry in solution.values.values()}
    specs = [spec for solution in solutions for spec in inputs.specs(solution.problem.inputs).values()]
    found |= {spec.quantity.unit for spec in specs if spec.kind == "number"}
    return sorted(found | {"percent", "kg/m^3", "t/m^3", "L/min", "m/s^2", "cm/day", "degC", "kPa^0.5", "kN/(m*s)"})


@pytest.mark.parametrize(("written_in", "read_in"), list(product(LANGUAGES, repeat=2)))
def test_whatever_we_print_we_read_back(written_in, read_in):
    random = Random(1)
    for unit, _draw in product(printed_units(), range(12)):
        x, value = quantity(unit), random.choice((-1, 1)) * 10 ** random.uniform(-10, 8)
        with speaking(written_in):
            alone, labelled = str(x.of(value * x.scale)), str(x.label(value * x.scale))
            with_error = str(plus_minus(x, value * x.scale, abs(value) * x.scale / 7))
        if read_in == "uk" and "год" in alone:
            continue  # the one word that the two languages read differently
        with speaking(read_in):
            assert x.read(alone) == approx(value, rel=6e-4, abs=0), alone
            assert read_answer(x, labelled).value == approx(value * x.scale, rel=6e-4, abs=0), labelled
            both = measured.read(x, with_error, "x")
            assert (both, both.error) == approx((value, abs(value) / 7), rel=6e-3, abs=0), with_error


def test_an_answer_is_judged_by_the_digits_before_its_power():
    answer = read_answer(quantity("m"), "4,5×10⁻³ м")
    assert answer.last_digit == approx(1e-4) and answer.rounds(0.00454) and not answer.rounds(0.0047)
    assert read_answer(quantity("m"), "−1 1/2").value == -1.5


@pytest.mark.parametrize(
    "words", ["Ø12@150", "d12 с шагом 150", "ф12 з кроком 150 мм", "Ø12, ш.150", "4 шт. Ø12", "2d12+2d12"]
)
def test_ways_to_write_bars(words):
    assert bars.across(words, 0.6).area == approx(4 * math.pi * 0.012**2 / 4)


@pytest.mark.parametrize("words", ["2d20+", "2d20+d16", "2 3Ø18", "3Ø1 8", "0Ø12@150", "2d20+1d60", "1d8+" * 9 + "1d8"])
def test_bad_bars(words):
    with pytest.raises(InputError, match="bars = .* 2Ø20\\+1Ø16"):
        bars.across(words, 1)


def test_mixed_bars_add():
    mixed, area = bars.across("2d20+1d16", 0.25), math.pi * (2 * 20**2 + 16**2) / 4
    assert (mixed.area, mixed.count * mixed.diameter) == approx((area / 1e6, 0.056))
    solution = solve("rc-section", 3, bars="2d20+1d16")
    assert solution["Mu"] == approx(solve("rc-section", 3, As=area / 100)["Mu"]) and solution["As"] == approx(
        area / 100
    )
    assert solve("rc-section", 3, bars="2d20+1d8").details.section.tension.steel.Rs == 340_000
    assert solve("formwork", 1, bars="3d8+1d8")["a_cr"] == approx(solve("formwork", 1)["a_cr"])
    assert bars.stirrups("2Ø8+1Ø6@150").area == approx(math.pi * 164e-6 / 4)


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("words", ["3Ø18", "Ø12@130", "Ø6.5@66.67", "2Ø20+1Ø16", "Ø12@140+2Ø10"])
def test_printed_bars_are_read_back(words, code):
    with speaking(code):
        assert str(bars.across(words, 0.6).label(0.6)).replace(",", ".") == words
        assert bars.across(str(bars.across(words, 0.6).label(0.6)), 0.6) == bars.across(words, 0.6)


@pytest.mark.parametrize(
    ("name", "words", "strength"),
    [("steel", "A500C", "Rs"), ("steel", "А-VI", "Rs"), ("concrete", "B15", "Rb"), ("concrete", "C12/30", "Rb")],
)
def test_no_other_strength_is_suggested(name, words, strength):
    with pytest.raises(InputError, match=f"{name} = {words} .* strength {strength}") as caught:
        solve("rc-section", 1, **{name: words})
    assert "did you mean" not in str(caught.value)


def test_ways_to_write_a_class():
    assert {materials.concrete(words).name for words in ("В30 F200 W6", "С25/30", "b 30", "М400", "B30, W8")} == {"B30"}
    assert [materials.steel(words).name for words in ("А400С", "А‑ІІІ", "А-IУ")] == ["A400", "A400", "A600"]


@pytest.mark.parametrize(
    ("table", "note"),
    [
        ("p,e\n0,0.780\n50,0.756\n100,0.738\n200,0.712\n400,0.679\n200,0.684\n50,0.697\n", ""),
        ("p,e\n0,0.780\n100,0.738\n50,0.742\n100,0.737\n200,0.712\n", "set aside: 3, 4."),
        ("p, МПа;e;E, МПа\n0;0,780;\n0,1;0,738;2,6\n0,2;0,712;4,3\n", "are not used"),
        ("P,E\n0,0.780\n100,0.738\n200,0.712\n", ""),
    ],
)
def test_a_laboratorys_sheet(table, note, tmp_path):
    (tmp_path / "test.csv").write_text(table, encoding="utf-8")
    solution = solve("oedometer", readings=read_rows(tmp_path / "test.csv", "oedometer", "readings"), nu=0.35)
    assert solution["E"] == approx(4266, abs=0.5)
    assert [note in str(each) for each in solution.notes] == [True] * bool(note)
    assert ("6, 7, serve only for C_s" in str(solution)) == ("200,0.684" in table)


def test_a_mistyped_pressure_is_not_taken_for_unloading():
    with pytest.raises(InputError, match="readings.4.p = 20 "):
        example("oedometer", **{"readings.4.p": 20})
