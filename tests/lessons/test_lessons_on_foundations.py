"""What the lessons on foundations say in words."""

from pytest import approx

from soilmech import solve
from soilmech.foundations.sites import EXAMPLE

COLUMN = {"N": 1800, "M": 250, "d": 1.5, "ratio": 1.2, "structure": "concrete-frame"}
PILE = {"side": 0.3, "head_depth": 1.5}


def test_a_winter_twice_as_cold():
    site = solve("borehole", **EXAMPLE, Mt=25, heating="on-ground", indoors=10, ledge=1.5)
    assert [site["d_f"], site.vary(Mt=50)["d_f"], site.vary(Mt=4)["d_min"]] == approx([0.92, 1.30, 0.6], abs=0.005)


def test_the_footing_goes_deeper_and_lifts_off():
    footing = solve("footing", **EXAMPLE, **COLUMN, b=2.7, l=3.3)
    both = footing, footing.vary(d=3.5)
    assert [x["sigma_z_weak"] for x in both] == approx([152, 257], abs=0.5)
    assert [x["s"] for x in both] == approx([27, 37], abs=0.5)
    assert [x["R_weak"] for x in both] == approx([300, 300], rel=0.05)
    assert footing.vary(method="dbn")["s"] == approx(35, abs=0.5)
    assert footing.vary(M=1135)["p_min"] == approx(0, abs=1)


def test_a_longer_pile_and_a_bored_one():
    pile = solve("pile", **EXAMPLE, **PILE, tip_depth=10.5)
    longer = pile.vary(tip_depth=14.5)
    assert [longer[x] - pile[x] for x in ("F_shaft", "F_tip")] == approx([329, 29], abs=0.6)
    bored = pile.vary(side=None, diameter=0.6, made="bored-wet")
    assert [bored["R"], bored["Fd"], bored["Fd"] / pile["Fd"]] == approx([1650, 838, 1.1], rel=0.01)


def test_the_group_of_six():
    project = solve("project", **EXAMPLE, **COLUMN, **PILE, L=9)
    group = solve("pile-group", **EXAMPLE, **PILE, tip_depth=10.5, N=project["N_I_pile"], My=project["My_pile"], n=6)
    assert project["n"] == 6 and group.details.loads[1] == approx(382, abs=0.5)
    assert project.vary(n=5)["N_pile_pile"] == approx(595, abs=0.5)
    assert [group.vary(My=600, spacing=a).verdict for a in (0.9, 1.05, 1.1)] == ["fails", "fails", "passes"]
