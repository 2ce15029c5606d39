"""Inputs that are each allowed, yet leave a check unmade or contradict one another."""

import pytest
from pytest import approx
from support import ROOT

from soilmech import InputError, accuracy, problems, solve
from soilmech.core import inputs, units
from soilmech.core.language import speaking
from soilmech.core.text import Text
from soilmech.soil.kinds import kind_of_soil
from soilmech.views.blocks import statement

EXAMPLE = ROOT / "examples" / "pile.py"


def notes(solution):
    return " ".join(map(str, solution.notes))


def test_a_weaker_layer_within_the_compressible_depth_is_named():
    def footing(thickness, phi):
        upper = {"h": thickness, "gamma": 19, "E": 20000, "phi": 30, "c": 5}
        return solve("settlement", b=2, d=1.5, p=200, gamma_above=18, layers=[upper, {**upper, "h": 30, "phi": phi}])

    assert [x.name for x in footing(1, 12).unchecked] == ["weaker_layer"]
    assert not footing(1, 32).unchecked and not footing(20, 12).unchecked


def test_bars_with_no_stated_anchorage_are_not_taken_as_anchored():
    assert "anchorage" in notes(solve("formwork", 1, anchorage=None))
    assert "anchorage" not in notes(solve("formwork", 1, anchorage=0))


def test_a_service_force_above_the_design_force_is_noted():
    assert "Q_service is larger than Q" in notes(solve("deck-slab", 1, Q=50, Q_service=60))
    assert "is larger than" not in notes(solve("deck-slab", 1, Q=50, Q_service=40))


def test_a_section_that_breaks_as_it_cracks_is_noted():
    assert "break as it cracks" in notes(solve("rc-section", 1, As="0.3 cm^2"))
    assert "break as it cracks" not in notes(solve("rc-section", 1))


def test_an_error_passes_through_a_step_with_a_constant_written_as_text():
    # G grows as a², so 1 cm in 30 is 2/30 of it.
    assert accuracy(solve(EXAMPLE, 1), a="±1")["G"] == approx(17.658 * 2 / 30)


@pytest.mark.parametrize(
    ("right", "wrong", "named"),
    [("R * a**2", "R * a", "F_t"), ('"G", "P")', '"G", "Pp")', "Pp"), ("/ gamma_k - G", "/ gamma_k - a", "P")],
)
def test_a_slip_of_dimension_or_of_a_results_name_is_refused(right, wrong, named, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(EXAMPLE.read_text(encoding="utf-8").replace(right, wrong, 1), encoding="utf-8")
    with pytest.raises(InputError, match=named):
        solve(path, 1)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("semi-hard clay", "clay"),
        ("clayey sand", "sand"),
        ("sandy loam", "sandy loam"),
        ("суглинок полутвёрдый", "loam"),
        ("пісок глинистий", "sand"),
        ("peat", ""),
    ],
)
def test_a_soils_kind_is_the_noun_of_its_name(name, kind):
    assert kind_of_soil(name, 10) == kind


def test_a_column_of_a_list_with_no_rows_is_told_its_full_name():
    with pytest.raises(InputError, match=r"readings\.1\.sigma3"):
        solve("triaxial", sigma3=100)


def test_a_table_of_inputs_fits_a_wide_terminal_and_loses_no_word(cli):
    described = cli("describe", "settlement").out
    assert max(map(len, described.splitlines())) <= 130
    allowed = str(inputs.specs(problems.get("settlement").inputs)["soil_group"].allowed)
    assert len(allowed) > 200 and set(allowed.split()) <= set(described.split())


def test_a_task_with_no_statement_names_each_answers_symbol_and_unit():
    assert "weight of the pile G, kN;" in str(statement(solve(EXAMPLE, 1)))


def test_a_letter_is_translated_as_a_unit_and_not_as_a_symbol():
    with speaking("uk"):
        assert [units.label(unit) for unit in ("g/cm^3", "N*m", "t")] == ["г/см³", "Н·м", "т"]
        assert [str(Text(symbol)) for symbol in "Nmst"] == list("Nmst")
