"""What the lesson `seepage` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech import sliders, solve
from soilmech.figures import seepage
from soilmech.problems.sheet_pile import flow_net
from soilmech.problems.sheet_pile.figures import counts

RIVER = {"T": 12, "s": 6, "H": 4, "k": 8.64, "tailwater": 1, "gamma_sub": 9}


def test_lowering_the_tube_raises_the_pressure_and_leaves_the_levels():
    level, lowered = seepage.tube(), seepage.tube(y=0)
    assert "u = 30 kPa" in lowered.words and [step.value for step in lowered.working] == approx([40, 0.2])
    assert level["outlet"][1].max() == lowered["outlet"][1].max() == 4
    assert np.ptp(lowered["outlet"][1]) == 4 and np.ptp(lowered["inlet"][1]) == 3


def test_the_sand_is_that_of_the_river_and_a_seam_makes_it_25_times_tighter():
    assert solve("permeability", L=20, A=75, H=40, V=450, t=300)["k"] * 864 == approx(RIVER["k"])
    layers = [{"h": 4, "k": 0.01}, {"h": 0.2}]
    ground = solve("permeability", L=10, A=50, a=0.5, H1=100, H2=50, t=3600, layers=layers)
    assert ground["k_along"] == approx(0.01, rel=0.05) and ground["k_along"] / ground["k_across"] == approx(25, abs=1)


@pytest.mark.parametrize("H", [0, 1, 1.75, 1.8, 2.4])
def test_the_sand_boils_from_a_head_of_1_8_m(H):
    drawing = seepage.upward_flow(H=H)
    assert drawing["effective"][0].max() == approx(max(19 * 2 - 10 * (2 + H), 0), abs=1e-9)
    assert ("the sand boils" in drawing.words) == (H >= 1.8)


def test_the_sliders_can_stop_where_the_questions_ask():
    assert sliders(seepage.upward_flow).knobs["H"].step == approx(0.05)
    assert sliders(seepage.tube).knobs["y"].min == 0


def test_the_net_and_what_a_deeper_pile_changes():
    river = solve("sheet-pile", **RIVER)
    read, deeper, coarser = counts(river), river.vary(s=9), river.vary(k=3 * 8.64)
    assert (read["N_f"], read["N_d"]) == (4, 8) and 1 < 4 / 8 / read["l"] / river["i_exit"] < 1.05
    assert 2000 < flow_net.solved(0.5).head.size < 10000
    assert [round(case[name], 1) for name in ("q", "F") for case in (river, deeper)] == [17.3, 11.8, 4.5, 7.6]
    assert (coarser["q"], coarser["F"]) == approx((3 * river["q"], river["F"]))
