"""A result that is a word: how it is shown and read."""

import pytest
from word_problem import SOLUTION, kind

from soilmech import InputError, accuracy, speaking
from soilmech.views.json_output import as_dict


def test_it_is_shown_as_words_and_is_no_number():
    assert SOLUTION["kind"] == "loam" and "By the index: loam." in repr(SOLUTION)
    assert SOLUTION.main == "R" and list(SOLUTION.answers) == ["Ip", "R"]
    assert accuracy(SOLUTION, w="±0.1")["Ip"] == pytest.approx(0.2)
    with speaking("uk"):
        assert as_dict(SOLUTION)["results"]["kind"] == {"value": "loam", "unit": "dimensionless", "words": "суглинок"}


@pytest.mark.parametrize(
    ("typed", "keyword"), [("loam", "loam"), (" Пісок. ", "sand"), ("ПЕСОК", "sand"), ("полутвердая", "stiff")]
)
def test_it_is_read_in_any_language_and_gender(typed, keyword):
    assert kind.keyword(kind.read(typed)) == keyword


@pytest.mark.parametrize("typed", [2, "2", "peat", ""])
def test_anything_else_is_refused_with_the_options(typed):
    with pytest.raises(InputError, match="sand; loam"):
        kind.read(typed)
