"""Both constructions give back the c_v of readings that are made by Terzaghi's series."""

from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError, solve

TIMES = (0, 0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440)


def dial(cv, path=10, times=TIMES, zero=5.0, size=0.8, jump=0.05):
    """Readings for c_v in m²/year and a path in mm, after a first jump."""
    M = np.pi * (np.arange(400) + 0.5)
    degrees = [1 - sum(2 / M**2 * np.exp(-(M**2) * cv / 0.52596 * t / path**2)) for t in times]
    return [{"t": t, "s": zero + size * (jump + U) * (t > 0)} for t, U in zip(times, degrees, strict=True)]


def sample(readings, **given):
    return solve("consolidation-test", **{"h": 20, "drainage": "two-way", "readings": readings} | given)


def test_both_methods_give_back_the_coefficient():
    random = Random(3)
    for _case in range(40):
        cv, size = 10 ** random.uniform(-0.4, 0.8), random.choice((-1, 1)) * random.uniform(0.3, 1.5)
        found = sample(dial(cv, size=size, jump=random.uniform(0, 0.2)))
        assert (found["cv_root"], found["cv_log"]) == approx((cv, cv), rel=0.04) and not found.notes


def test_a_loggers_noisy_readings_do_too():
    random = Random(4)
    readings = dial(1.5, times=[0, *np.geomspace(0.05, 1440, 300)])
    found = sample([row | {"s": row["s"] + random.gauss(0, 0.003)} for row in readings])
    assert (found["cv_root"], found["cv_log"]) == approx((1.5, 1.5), rel=0.06)


def test_one_draining_face_doubles_the_path():
    assert sample(dial(3, path=20), drainage="one-way")["cv_log"] == approx(3, rel=0.03)


def test_a_short_test_gives_root_time_alone_and_says_so():
    found = sample(dial(1.5, times=(0, 0.25, 1, 2.25, 4, 9, 16, 25, 36)))
    assert (
        found["cv_root"] == approx(1.5, rel=0.04) and found["cv_log"] is None and "no flat tail" in str(found.notes[0])
    )


def test_a_point_that_is_moved_off_the_straight_part_lowers_the_result_with_a_note():
    found = sample(dial(1.5), t_b=25)
    assert found["cv_root"] < 1.2 and "beyond the straight part" in str(found.notes[0])


@pytest.mark.parametrize(("change", "cell"), [({"t": 0.3}, "readings.7.t"), ({"s": 5.05}, "readings.7.s")])
def test_a_slip_is_named_by_its_cell(change, cell):
    readings = dial(1.5)
    readings[6] |= change
    with pytest.raises(InputError) as refusal:
        sample(readings)
    assert refusal.value.name == cell
