import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from soilmech import InputError
from soilmech.deck.beam import Beam
from soilmech.lesson import draw, solve


def three_moments(spans, index, a):
    """Clapeyron's equations for a unit force a from the left of one span."""
    matrix, load = np.eye(len(spans) + 1), np.zeros(len(spans) + 1)
    for i in range(1, len(spans)):
        matrix[i, i - 1 : i + 2] = spans[i - 1], 2 * (spans[i - 1] + spans[i]), spans[i]
    l = spans[index]
    load[index + 1] -= a * (l**2 - a**2) / l
    load[index] -= (l - a) * (l**2 - (l - a) ** 2) / l
    load[[0, -1]] = 0
    return np.linalg.solve(matrix, load)


@pytest.mark.parametrize("seed", range(10))
def test_against_the_three_moment_equation(seed):
    random = Random(seed)
    spans = [random.uniform(1, 4) for _ in range(random.randint(2, 15))]
    supports, index = np.cumsum([0.7, *spans]), random.randrange(len(spans))
    a = random.uniform(0, spans[index])
    moments, _ = Beam(tuple(supports), supports[-1] + 0.5).response(supports, [supports[index] + a])
    assert moments[:, 0] == approx(three_moments(spans, index, a), abs=1e-8)


def test_overhangs_springs_and_restraint_by_hand():
    moment, shear = Beam((1, 3), 4).response([1, 2], [0])
    assert [*moment[:, 0], shear[1, 0]] == approx([-1, -0.5, 0.5])
    EI, k, l = 900, 400, 2
    middle = (l**3 / (6 * EI) + 1 / (2 * k)) / (l**3 / (6 * EI) + 3 / (2 * k))
    assert Beam((0, l, 2 * l), 2 * l, EI, spring=k).response([l], [l])[0].item() == approx((1 - middle) * l / 2)
    held = Beam((0, 3), 3, EI, twist=k).response([1e-9], [0], spread=True)[0].item()
    assert held == approx(-(3**2) / 12 / (1 + 2 * EI / (k * 3)))


def test_a_patch_is_the_integral_of_the_influence_line():
    beam, sections = Beam((1, 3, 5.5), 6, 2e4, 5e4, 1e4), [0.5, 2, 3.01, 4]
    points = 2.6 + (np.arange(4000) + 0.5) * 0.8 / 4000
    summed = np.array(beam.response(sections, points)).sum(axis=-1) * 0.8 / 4000
    assert beam.patches(sections, [3], 0.8)[..., 0] == approx(summed, abs=2e-4)


def test_one_span_under_one_wheel_by_hand():
    own = {"vehicle": "own", "wheel": 100, "track": 4, "axles": 1, "a_M": 2, "a_Q": 1, "kerb": 0, "pavement": 100}
    found = solve("deck-forces", l=3, spans=1, overhang=3, h=200, gap=4, **own)
    g, q = 5 + 2.3, 100 / 2 / 0.8
    # The other wheel stands on an overhang, where it only lessens the moment; the dead load of both overhangs too.
    beam, envelope = found.details
    middle = np.abs(envelope.x - 4.5).argmin()
    positions = np.linspace(0.3, 4.7, 4001)

    def line(x):
        return np.where(x < 4.5, x - 3, 6 - x) / 2

    patch = np.linspace(-0.4, 0.4, 81)
    areas = sum(np.trapezoid(line((positions[:, None] + track + patch).clip(0, 9)), patch) for track in (0, 4))
    assert envelope.curve("service", 0, 1)[middle] == approx(g * (9 / 8 - 4.5) + q * max(areas.max(), 0), abs=0.02)
    assert found["M01"] == approx(1.5 * g * 9 / 8 + 1.95 * q * 0.8 * (6 - 0.8) / 8)
    assert found["M0"] == approx(found["M01"]) and beam.length == 9


@pytest.mark.parametrize("variant", range(10))
def test_envelopes_are_symmetric_and_hold_every_position(variant):
    solution = solve("deck-forces", variant)
    found = solution.details[1]
    assert found.curve("design", 0, 1) == approx(found.curve("design", 0, 1)[::-1], abs=1e-3)
    assert found.curve("design", 1, 1) == approx(-found.curve("design", 1, 0)[::-1], abs=1e-3)
    moment = draw(solution.vary(position=1.234 + variant / 3))["M"][1]
    assert np.all((found.curve("design", 0, 0) - 0.02 <= moment) & (moment <= found.curve("design", 0, 1) + 0.02))
    assert solution["M_span"] == approx(found.curve("design", 0, 1).max(), abs=1e-4)


def test_soft_girders_move_moment_into_the_span():
    rigid = solve("deck-forces", 1)
    assert rigid.vary(spring=1e7)["M_span"] == approx(rigid["M_span"], rel=1e-3)
    assert rigid.vary(spring=20)["M_span"] > 1.3 * rigid["M_span"]


def test_from_geometry_to_a_verdict(cli, tmp_path):
    forces = solve("deck-forces", 2)
    slab = solve("deck-slab", 1, inputs=forces)
    bending = next(check for check in slab.checks if check.name == "bending_span")
    assert bending.actual.value == approx(0.6 * forces["M_span"]) and slab.given.l == 2
    (tmp_path / "forces.json").write_text(cli("solve", "deck-forces", "--variant", 2, "--json").out)
    answer = cli("solve", "deck-slab", "--variant", 1, "--input", tmp_path / "forces.json", "--json").json()
    assert answer["results"]["utilisation"]["value"] == approx(slab["utilisation"])
    assert "not confirmed" in str(forces.notes[0])


def test_arching_against_the_exact_geometry_and_the_other_estimates():
    found = solve("deck-forces", 5)
    h, half, shortening = 0.24, 1.4, 0.0028

    def misfit(x):  # the points of zero strain at both ends of a half must stay half a span apart
        turn = shortening / x
        return half * math.cos(turn) + (h - 2 * x) * math.sin(turn) - half

    assert found.base("x_arch") == approx(brentq(misfit, h / 4, h / 2), rel=1e-4)
    assert found.vary(strain=1e-9).base("x_arch") == approx(h / 2)
    assert "too slender" in str(found.vary(h=100, haunch=None).notes)
    assert found["l_haunch"] == approx((0.05 + 0.35 * 100 / 240) * 2.8)
    assert found["n1"] == approx(0.001 * (3250 * 24**3 / 11.52) * 280**3 / (3250 / 2.4 * 2e6))


def test_a_roadway_too_narrow_for_the_vehicle():
    with pytest.raises(InputError, match="NK-100 needs 3.5 m"):
        solve("deck-forces", 1, spans=1, kerb=0.5)


def test_a_wheels_pressure_names_the_length_that_is_inserted():
    forces = solve("deck-forces", 1, l=3)  # the axles overlap in bending alone
    assert "P/(a·b_1)" in repr(forces.show("q_M_1")) and "P/(a_Q·b_1)" in repr(forces.show("q_Q_1"))
