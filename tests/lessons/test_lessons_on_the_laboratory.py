"""What the lessons of the laboratory's chapter say in words."""

import math

from pytest import approx
from scipy.optimize import brentq

from soilmech import solve
from soilmech.figures import shear_behaviour
from soilmech.soil import stress_history, weighing


def test_a_slip_of_one_gram_in_a_tin():
    waters = [weighing.water_content(tin="19.8 g", wet="51.04 g", dry=f"{dry} g") for dry in (45.1, 44.1)]
    assert waters == approx([0.235, 0.286], abs=5e-4)


def test_the_loam_of_the_embankment():
    trials = [{"mass": mass, "w": w} for w, mass in {10: 5870, 12: 6005, 14: 6085, 16: 6090, 18: 6055}.items()]
    loam = solve("compaction", V=1000, mould=4000, readings=trials, rho_field=1.98, w_field=12, K_req=0.95)
    assert loam.verdict == "passes" and loam["rho_d_max"] == approx(1.829, abs=5e-4)
    assert loam.vary(w_field=16)["K"] == approx(0.933, abs=5e-4)
    assert [loam.details(w) / loam["rho_d_max"] for w in (0.108, 0.18)] == approx([0.95, 0.95], abs=0.003)


def test_the_clay_and_its_past():
    pressures, voids = (12.5, 25, 50, 100, 200, 400, 800), (1, 0.99, 0.975, 0.94, 0.85, 0.745, 0.643)
    test = solve("oedometer", readings=[{"p": p, "e": e} for p, e in zip(pressures, voids, strict=True)])
    assert [round(test.vary(p_bend=p)["sigma_p"]) for p in (80, 120)] == [104, 129]
    clay = {"h": 4, "e0": 0.97, "sigma0": 60, "dsigma": 100, "Cc": 0.35, "Cs": 0.047, "sigma_p": 115}
    layer = solve("clay-settlement", **clay, C_alpha=0.014, t1=2, t2=50)
    assert [round(layer.vary(**x)["s"]) for x in ({}, {"dsigma": 50}, {"sigma_p": 60})] == [129, 25, 303]
    assert (layer["s_total"], layer["s_secondary"]) == approx((170, 170 / 4), abs=2)


def test_the_dial_in_time():
    dial = {0: 2, 0.25: 2.09, 1: 2.16, 2.25: 2.23, 4: 2.3, 9: 2.44, 16: 2.555, 25: 2.64, 36: 2.69, 64: 2.735}
    dial |= {120: 2.76, 240: 2.78, 480: 2.8, 1440: 2.83}
    readings = [{"t": t, "s": s} for t, s in dial.items()]
    test = solve("consolidation-test", h=20, drainage="two-way", readings=readings, t_a=0.25)
    assert [round(test.vary(t_b=b)["cv_root"], 2) for b in (4, 9, 25)] == [1.65, 1.65, 1.11]
    assert test.vary(t_c=14.5, t_d=240)["cv_log"] == approx(1.63, abs=0.005)


def test_the_undrained_circle_touches_the_line():
    def gap(deviator):
        least = 100 - 0.9 * deviator
        return (least + deviator) / least - math.tan(math.radians(45 + 12)) ** 2

    undrained, drained = (shear_behaviour.deviator_at_failure(sigma_c=100, phi=24, A_f=x) for x in (0.9, 0))
    assert undrained == approx(brentq(gap, 1, 100)) and undrained < drained / 2


def test_the_pressure_at_rest():
    assert stress_history.at_rest(phi=30) == approx(0.5) == stress_history.at_rest_after_unloading(phi=30, OCR=1)
    assert stress_history.at_rest_after_unloading(phi=30, OCR=4) == approx(1)
    assert stress_history.at_rest_after_unloading(phi=24, OCR=4) > 1
