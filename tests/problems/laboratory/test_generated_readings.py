"""A student who missed the labs gets one soil in all of them."""

import pytest
from pytest import approx

from soilmech import problems, solve
from soilmech.classroom.forms.own_readings import are_alike, measured


@pytest.mark.parametrize("number", range(700, 712))
def test_the_labs_agree_with_one_another(number):
    labs = {name.removesuffix("-lab"): solve(name, number) for name in problems.LABS}
    assert all(len(lab.notes) == 1 and "generated" in str(lab.notes[0]) for lab in labs.values())
    index, oedometer, dial = labs["index"], labs["oedometer"], labs["consolidation"]
    assert oedometer["e0"] == approx(index["e"], abs=0.03) and 0.9 < index["Sr"] <= 1
    assert index["wP"] < index["w"] < index["wL"] < index["LL"]
    assert oedometer["Cc"] == approx(0.009 * (index["LL"] - 10), rel=0.3)  # Terzaghi and Peck's trend
    assert 4 < oedometer["Cc"] / oedometer["Cs"] < 11 and dial["cv_root"] == approx(dial["cv_log"], rel=0.25)
    assert labs["compaction"]["w_opt"] == approx(index["wP"] - 2, abs=2.5)
    assert labs["shear"]["phi_residual"] < labs["shear"]["phi"] == approx(labs["triaxial"]["phi"], abs=3)


@pytest.mark.parametrize("name", problems.LABS)
def test_no_two_students_of_a_large_class_seem_to_share_readings(name):
    lab = problems.get(name)
    sheets = [measured(lab, lab.solve(lab.lab.readings(str(number))).inputs) for number in range(1000, 1150)]
    assert not any(are_alike(one, other) for i, one in enumerate(sheets) for other in sheets[:i])
