"""What a reader sees at the end of a line: a unit that agrees with its number, and no part that looks like a result."""

import pytest

from soilmech import speaking
from soilmech.core import units
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.views.equations import CONTINUED, amount, rebroken, shown_unfinished
from soilmech.views.expressions import Latex, Plain

TIME = Quantity("t", "t", "time", "year")


@pytest.mark.parametrize(
    ("code", "written"),
    [
        ("en", ["1 year", "2 years", "5 years", "21 years", "6.785 years"]),
        ("ru", ["1 год", "2 года", "5 лет", "21 год", "6,785 года"]),
        ("uk", ["1 рік", "2 роки", "5 років", "21 рік", "6,785 року"]),
    ],
)
def test_years_are_declined_and_read_back(code, written):
    with speaking(code):
        for value, words in zip((1, 2.00001, 5, 21, 6.785), written, strict=True):
            assert repr(TIME.of(value)) == amount(TIME.of(value), Plain) == words
            assert words.split()[1] in amount(TIME.of(value), Latex)
            assert units.read("t", words, "year") == pytest.approx(value, abs=1e-4)


@pytest.mark.parametrize(("code", "start"), [("en", r"\quad"), ("uk", "+")])
def test_a_cut_sum_ends_in_its_sign_and_its_last_part_is_not_set_equal_to_the_result(code, start):
    with speaking(code):
        lines = shown_unfinished(rebroken(["s = a + b = 1111.1 + 2222.2 + 3333.3 - 4 = 6663"], 24))
        product = shown_unfinished(["a = 2", CONTINUED + r"\cdot 3"])
    bare = [x.replace(CONTINUED, "").strip() for x in lines]
    assert bare == ["s = a + b", "= 1111.1 + 2222.2 +", f"{start} 3333.3 - 4", "= 6663"]
    assert product[0] == rf"a = 2 \times {CONTINUED}" and "cdot" not in product[1]
    assert shown_unfinished(whole := ["a = b", CONTINUED + "= 3"]) == whole


def test_a_primed_symbol_with_a_subscript_gets_no_double_superscript():
    stress = Quantity("p", "p′_i", "stress", "kPa")
    assert "{p'_{i}}^{2}" in Formula(TIME.but(unit="kPa^2"), lambda: stress**2, listed=False)._repr_markdown_()
