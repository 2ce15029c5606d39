"""Inputs that are each allowed, yet leave a check unmade or contradict one another."""

import pytest

from soilmech import InputError, solve
from soilmech.soil.kinds import kind_of_soil


def notes(solution):
    return " ".join(map(str, solution.notes))


def test_a_weaker_layer_within_the_compressible_depth_is_checked():
    def footing(thickness, phi):
        upper = {"h": thickness, "gamma": 19, "E": 20000, "phi": 30, "c": 5}
        return solve("settlement", b=2, d=1.5, p=200, gamma_above=18, layers=[upper, {**upper, "h": 30, "phi": phi}])

    assert [x.name for x in footing(1, 12).checks if not x.passed] == ["weaker_layer_weak"]
    assert "R_weak" not in footing(1, 32).values and "R_weak" not in footing(20, 12).values


def test_bars_with_no_stated_anchorage_are_not_taken_as_anchored():
    assert "anchorage" in notes(solve("formwork", 1, anchorage=None))
    assert "anchorage" not in notes(solve("formwork", 1, anchorage=0))


def test_a_service_force_above_the_design_force_is_noted():
    assert "Q_service is larger than Q" in notes(solve("deck-slab", 1, Q=50, Q_service=60))
    assert "is larger than" not in notes(solve("deck-slab", 1, Q=50, Q_service=40))


def test_a_section_that_breaks_as_it_cracks_is_noted():
    assert "break as it cracks" in notes(solve("rc-section", 1, As="0.3 cm^2"))
    assert "break as it cracks" not in notes(solve("rc-section", 1))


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
