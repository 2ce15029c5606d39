"""The deck's less usual branches, each worked again from the dissertation's formulas."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx
from support import table

from soilmech.lesson import draw, solve

PULL = 168e3 * math.pi * 0.008**2 / 0.125  # q_sw of 4Ø8@125


def use_of(solution, name):
    return next(check.utilisation for check in solution.checks if check.name == name)


def test_the_fatigue_tables():
    for row in table("fatigue.csv"):
        steel = "A400" if row["material"] == "concrete" else row["material"]
        slab = solve("deck-slab", 1, steel=steel, M_span_min=float(row["rho"]) * 17.27)
        if row["material"] == "concrete":
            assert slab["m_b1_fatigue_span"] == approx(0.6 * 1.31 * float(row["factor"]))
        else:
            assert slab["m_as1_fatigue_span"] == approx(float(row["factor"]))
    ageing = {"B20": 1.34, "B27.5": 1.34, "B35": 1.28, "B40": 1.26, "B45": 1.24, "B50": 1.22, "B55": 1.21, "B60": 1.2}
    for concrete, factor in ageing.items():
        assert solve("deck-slab", 1, concrete=concrete)["m_b1_fatigue_span"] == approx(0.6 * factor)


def test_a_rib_in_the_compression_zone_adds_the_cycle_to_its_wet_stress():
    slab = solve("deck-slab", 5, rib_h=190)
    x, inertia = slab.base("x_cracked_fatigue_span"), slab["I_cracked_fatigue_span"]
    added = 15 / 10 * 23 * (x - 0.03) / inertia
    whole = slab.base("sigma_b1_wet_span") + added
    assert added > 0 and slab.base("sigma_b_plate_fatigue_span") == approx(whole)
    assert slab["rho_b_plate_fatigue_span"] == approx(1 - added * (1 - 3 / 23) / whole)


def test_the_limit_of_the_compression_zone_takes_the_concretes_by_their_first_moments():
    slab = solve("deck-slab", 5)  # h0 = 252 mm; the rib is 180 × 120 mm over a shell that starts at 220 mm
    precast = 0.18 * 0.12 * (0.252 - 0.16) + 0.6 * 0.032**2 / 2
    share = precast / (0.6 * 0.252**2 / 2)
    omega = 0.85 - 0.008 * (20 * share + 15.5 * (1 - share))
    assert slab["xi_y_span"] == approx(omega / (1 + 350 / 500 * (1 - omega / 1.1)))


def test_a_ribbed_slab_is_drawn_as_it_is_built():
    slab = solve("deck-slab", 5)
    beside_rib = [part for part in slab.details.span.section.parts if part.offset]
    assert [(abs(part.offset) - part.width / 2, abs(part.offset) + part.width / 2) for part in beside_rib] == [
        approx((0.09, 0.3))
    ] * 2
    assert slab.tables["stresses"].column("y") == approx([0, 0.22, 0.1, 0.28])
    assert draw(slab)["stage 3 1"][1].max() == approx(0.28)


def test_creep_acts_on_the_permanent_moment_alone():
    slab = solve("deck-slab", 3, M_span_service=12, M_span_permanent=4, creep=3)
    assert slab["curvature_span"] == approx((3 * 4 + 8) / slab.base("B_span"))
    plate = solve("formwork", 1, creep=2)
    assert plate.base("f") == approx(5 * (2 * 6.25 + 0.5) * 0.6 * 1.14**4 / (384 * plate.base("B")))


@pytest.mark.parametrize(("width", "flange"), [(800, 200 + 3 * 110), (400, 400)])
def test_a_flange_helps_in_shear_up_to_three_times_its_thickness(width, flange):
    slab = solve("deck-slab", 6, h=110, b=width, bars_top="3Ø12", rib_h=400, cover_top=20)
    assert slab["phi_f_whole_span"] == approx(0.75 * (flange - 200) * 110 / (200 * 530))


def test_prestress_helps_the_plate_in_shear():
    slab = solve("deck-slab", 8, bars=None, Ap=2, a_p=30, P=120)
    factor = 0.1 * 120 / (1250 * 0.04)
    assert slab["Qb_precast_span"] == approx(0.6 * (1 + factor) * 1250 * 0.04)


@pytest.mark.parametrize("stirrups", [(4, 8, 125), (6, 12, 100), (12, 20, 60)])
@pytest.mark.parametrize("span", [1.2, 3])
def test_two_concretes_with_stirrups_against_a_fine_search(stirrups, span):
    legs, d, spacing = stirrups
    slab = solve("deck-slab", 4, l=span, stirrups=f"{legs}Ø{d}@{spacing}")
    pull, h0, web = 168 * legs * math.pi * d**2 / 4 / spacing, 0.213, 1100 * 0.6
    c = np.linspace(0.005, min(span / 2, h0 * 10 / 3), 20001)
    crack = np.minimum(np.clip(math.sqrt(2 * web * h0**2 / pull), h0, 2 * h0), c)
    carried = np.maximum(2 * web * h0**2 / c, 0.6 * web * h0) + pull * crack
    assert 85 / use_of(slab, "shear_span") == approx(carried.min(), rel=1e-4)


def test_the_worst_projection_in_one_concrete_is_shown_as_its_formula():
    slab = solve("deck-slab", 3, stirrups="6Ø12@100")
    pull = 168e3 * 6 * math.pi * 0.006**2 / 0.1
    assert slab.base("c_support") == approx(math.sqrt(2 * 1100 * 0.141**2 / pull))
    assert "√(2·R_bt" in repr(slab.show("c_support"))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"stirrups": None},
        {"l_plate": 1.6},
        {"l": 0.7},
        {"l": 0.9, "l_plate": 0.5},
        {"l": 4, "bearing": 300},
        {"M_span": 60, "M_support": -4, "l": 3},
    ],
)
def test_the_joint_against_its_own_search(changes):
    slab = solve("deck-slab", 4, **changes)
    given, pull = slab.given, PULL * ("stirrups" not in changes)
    h0, over, half = 0.213, 0.121, given.l / 2
    arm, other_arm = h0 - slab.base("x_span") / 2, over - slab.base("x_support") / 2
    zero = half * given.M_support / (given.M_support - given.M_span)
    seat = max(half - given.l_plate / 2, 0)  # every place is measured from the support
    plates_end, at_end, at_inner = seat - given.bearing, [], []
    for start, projection in product(np.linspace(0, 1, 7), np.linspace(1, 2, 5)):
        top = min(seat + start * half + projection * h0, half)
        c = min(projection * h0, top - seat)
        moment = min(85 * top, given.M_span * (1 - (1 - top / half) ** 2))
        at_end.append(max(moment - pull * c**2 / 2, 0) / arm / (top - c * 0.18 / h0 - plates_end))

        c, other = projection * h0, projection * over
        top = max(zero, seat + other) + start * (half - zero) + c
        sagging = np.interp(top, [zero, half], [0, given.M_span])
        hogging = np.interp(seat, [0, zero], [-given.M_support, 0])
        force = max(sagging - pull * c**2 / 2, 0) / arm + max(hogging - pull * other**2 / 2, 0) / other_arm
        at_inner.append(force / (top - c * 0.18 / h0 - other * 0.06 / over - plates_end))
    found = [use_of(slab, name) * 1450 * 0.6 for name in ("joint_end", "joint_inner")]
    assert found == approx([max(at_end), max(at_inner)])


@pytest.mark.parametrize(("span", "anchorage", "stirrups"), [(0.9, 900, None), (3, 1200, "4Ø12@75"), (3, 300, None)])
def test_the_anchorage_against_its_own_search(span, anchorage, stirrups):
    plate = solve("formwork", 6, l=span, anchorage=anchorage, stirrups=stirrups, bars="2Ø10")
    pull, uses = 168e3 * math.pi * 0.012**2 / 0.075 * bool(stirrups), []
    for start, c in product(np.linspace(0, min(anchorage / 1000 - 0.08, span / 2), 9), np.linspace(0.5, 2, 4) * 0.175):
        top = min(0.04 + start + c, span / 2)
        acting = plate["M_I"] * (1 - (1 - 2 * top / span) ** 2)
        uses.append(acting / (plate["Mu"] * min((0.08 + start) * 1000 / anchorage, 1) + pull * c**2 / 2))
    assert use_of(plate, "anchorage") == approx(max(uses))


@pytest.mark.parametrize(("span", "least"), [(2, 120), (2.1, 140), (2.8, 160), (3.1, 180), (3.6, 200), (4, 220)])
def test_the_height_of_a_lattice_girder(span, least):
    assert use_of(solve("formwork", 6, l=span, lattice=200), "detail_lattice") == approx(least / 200)


@pytest.mark.slow
def test_every_spacing_from_75_to_200_mm_is_tried():
    picked = {
        str(solve("deck-slab", 7, pick=True, M_span_fatigue=moment).notes[0]).split()[5] for moment in range(18, 46, 2)
    }
    assert {mesh.partition("@")[2] for mesh in picked} == {"75", "100", "125", "150", "175", "200"}


def test_the_joint_at_a_free_end_is_searched_no_further_than_midspan():
    # So small a shear keeps M = Q·s below the parabola, and with a long bearing the slip grows all the way.
    slab = solve("deck-slab", 4, l=3, l_plate=2.8, M_span=60, Q=20, bearing=600, stirrups=None)
    force = 20 * 1.5 / (0.213 - slab.base("x_span") / 2)
    length = 0.6 + 1.4 - 2 * 0.18  # the flattest crack, c = 2·h0, cuts off twice the joint's depth
    use = next(check.utilisation for check in slab.checks if check.name == "joint_end")
    assert use == approx(force / (1450 * 0.6 * length))
