"""What is written down at the bench, reduced by the package and by other means."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from soilmech import InputError, solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def saved(text):
    Path("sheet.csv").write_text(text, encoding="utf-8")
    return "sheet.csv"


def table(names, *rows):
    return [dict(zip(names.split(), row, strict=True)) for row in rows]


def test_tins_and_rings_give_what_their_results_give():
    def tins(*waters):
        return table("tin wet dry", *((20, 60 + 0.4 * w, 60) for w in waters))

    rings = table("ring full V", (40, 135, 50), (45, 160.2, 60))
    raw = solve("index-lab", rho_s=2.7, tins=tins(24, 25), cone=tins(35, 36), thread=tins(19, 20), rings=rings)
    plain = solve("soil-classification", rho_s=2.7, rho=1.91, w=24.5, wL=35.5, wP=19.5)
    assert all(raw[name] == approx(plain[name]) for name in ("e", "Sr", "Ip", "IL", "kind")) and not raw.warnings


@pytest.mark.parametrize(("waters", "agree"), [((24, 26), True), ((24, 26.2), False), ((7, 7.7), False)])
def test_parallel_trials_must_agree(waters, agree):
    found = solve("index-lab", tins=[{"w": w} for w in waters], rho=1.9, rho_s=2.7)
    assert any("should be repeated" in str(note) for note in found.notes) != agree


def test_the_cup_is_read_at_25_blows():
    found = solve("soil-classification", cup=saved("Number of blows,Moisture content (%)\n16,44\n21,42.5\n30,40.6\n"))
    assert found["LL"] == approx(np.polyval(np.polyfit(np.log([16, 21, 30]), [44, 42.5, 40.6], 1), math.log(25)))


@pytest.mark.parametrize(
    "sheet",
    [
        "d (mm),retained (g)\n4.75,12\n2,46\n0.425,231\n0.075,190\n0,21\n",
        "Sieve,Mass retained (g)\nNo. 4,12\nNo. 10,46\n#40,231\nNo. 200,190\nPan,21\nTotal,500\n",
        "Сито, мм;Залишок, г\nпіддон;21\n0,075;190\n0,425;231\n2;46\n4,75;12\n",
    ],
)
def test_sieves_in_grams(sheet):
    found = solve("sieve-lab", grading=saved(sheet))
    assert [found[f"passing{i}"] for i in range(1, 5)] == approx([97.6, 88.4, 42.2, 4.2])
    assert found["d10"] == approx(0.075 * (0.425 / 0.075) ** (5.8 / 38))


def test_a_loss_in_sieving_is_noted_and_a_missing_pan_is_refused():
    sieves = table("d mass", (2, 30), (0.5, 120), (0.25, 210), (0.1, 100), (0, 40))
    assert "miss the sample's mass" in str(solve("sieve-lab", grading=sieves, m_total=520).notes[0])
    with pytest.raises(InputError, match="The pan is missing"):
        solve("sieve-lab", grading=sieves[:-1])


def test_forces_on_a_shear_box():
    sheet = saved("Normal force (N),Shear force at failure (N)\n180,150\n360,265\n720,500\n")
    slope, start = np.polyfit([50, 100, 200], np.array([150, 265, 500]) / 3.6, 1)
    found = solve("direct-shear", readings=sheet, A=36)
    assert (found["tan_phi"], found["c"]) == approx((slope, start))


def curves(peak=40, end=32):
    high, low = (math.tan(math.radians(angle)) for angle in (peak, end))
    shape = {0: 0, 0.5: 0.6 * high, 1.5: high, 3: (high + low) / 2, 5: low, 7: low}
    return table("sigma displacement tau", *((s, x, s * f) for s in (50, 100, 200) for x, f in shape.items()))


def test_whole_curves_give_the_peak_and_the_residual():
    found = solve("direct-shear", readings=curves())
    assert (found["phi"], found["phi_residual"], found["c"]) == approx((40, 32, 0), abs=1e-6)


def test_curves_with_no_displacement_are_not_fitted_as_failures():
    with pytest.raises(InputError, match="look like a whole curve"):
        solve("direct-shear", readings=[{"sigma": x["sigma"], "tau": x["tau"]} for x in curves()])


def test_a_round_boxs_area_is_the_overlap_of_two_circles():
    radius, moved = math.sqrt(4000 / math.pi), 6
    overlap = 4 * quad(lambda x: math.sqrt(radius**2 - x**2), moved / 2, radius)[0]
    readings = table("N displacement T", (400, moved, 300), (800, moved, 560))
    assert solve("direct-shear", A=40, correction="round", readings=readings)["tau1"] == approx(3e5 / overlap)


def triaxial_curves(phi, c, drained):
    """The gauges' readings for a soil of known strength, under a back pressure of 300 kPa."""
    root, rows = math.tan(math.radians(45 + phi / 2)), []
    for cell in (50, 100, 200):
        for strain, share in {0: 0, 0.02: 0.7, 0.05: 0.95, 0.08: 1, 0.11: 0.99, 0.14: 0.98}.items():
            excess, shrunk = (0, 0.02 * share) if drained else (0.4 * cell * share, 0)
            at_failure = cell * (1 if drained else 0.6) * (root**2 - 1) + 2 * c * root
            area = math.pi * 19**2 * (1 - shrunk) / (1 - strain)
            row = {"sigma3": 300 + cell, "dh": 76 * strain, "P": share * at_failure * area / 1000, "u": 300 + excess}
            rows.append(row | ({"dV": shrunk * math.pi * 1.9**2 * 7.6} if drained else {}))
    return rows


@pytest.mark.parametrize("drained", [False, True])
def test_triaxial_curves_give_back_the_strength(drained):
    found = solve("triaxial", d0=38, h0=76, back_pressure=300, readings=triaxial_curves(28, 9, drained))
    assert (found["phi"], found["c"]) == approx((28, 9))
    assert (found["phi_total"] == approx(28)) == drained


def test_a_curve_with_no_peak_fails_at_the_limit_of_strain():
    readings = table("sigma3 strain deviator", *((100, strain, 100 + 2 * strain) for strain in (0.5, 5, 10, 14, 20)))
    readings[0]["deviator"] = 20
    assert solve("triaxial", readings=readings)["deviator1"] == approx(130)


def two_lines(p, Cc=0.4, Cs=0.05):
    return 1 - Cs * math.log10(min(p, 100) / 12.5) - Cc * math.log10(max(p, 100) / 100)


def test_an_oedometers_dial_gives_back_the_indices_and_the_bend():
    voids = {0: 1.02} | {p: two_lines(p) for p in (12.5, 25, 50, 100, 200, 400, 800)}
    steps = [*voids.items(), *((p, voids[800] + 0.05 * math.log10(800 / p)) for p in (200, 50))]
    readings = [{"p": p, "dial": 9 - 20 * (1.02 - e) / 2.02} for p, e in steps]
    found = solve("oedometer", readings=readings, h0=20, A=40, rho_s=2.7, m_s=2.7 * 80 / 2.02)
    assert [found[name] for name in ("e0", "Cc", "Cs", "sigma_p")] == approx([1.02, 0.4, 0.05, 100])


def test_a_straight_curve_has_no_preconsolidation_pressure():
    found = solve("oedometer", nu=0.3, readings=[{"p": p, "e": two_lines(p)} for p in (100, 200, 400, 800)])
    assert found["Cc"] == approx(0.4) and "sigma_p" not in found


@pytest.mark.parametrize(
    "headings",
    [
        "Tin,Mass of empty tin (g),Tin + wet soil (g),Tin + dry soil (g)",
        "Tin,Tare (g),Wet + tare (g),Dry + tare (g)",
        'Бюкс,"Тара, г","Влажный грунт с тарой, г","Сухой грунт с тарой, г"',
        '№ бюкса,"Маса бюкса, г","Маса бюкса з вологим ґрунтом, г","Маса бюкса з сухим ґрунтом, г"',
    ],
)
def test_a_tins_number_is_not_its_mass(headings):
    assert solve("index-lab", tins=saved(f"{headings}\n12,20,70,60\n8,22,72,62\n"))["w"] == approx(25)


@pytest.mark.parametrize(
    ("name", "sheet"),
    [
        ("tins", "Mass of tin (g),Mass of wet soil (g),Mass of dry soil (g)\n15,50,40\n"),
        ("rings", "Масса кольца, г;Масса грунта, г;Объём кольца, см3\n23,2;117,9;60\n"),
        ("grading", "Sieve size (mm),Cumulative mass retained (g)\n2,58\n0.425,289\n0,500\n"),
        ("grading", "d (mm),Mass of sieve (g),Mass of sieve + soil (g)\n2,480,526\n0.425,400,631\n0,300,321\n"),
        ("grading", "Sieve size (mm),Sieve mass (g),Sieve + soil (g)\n2,480,526\n0.425,400,631\n0,300,321\n"),
    ],
)
def test_a_mass_of_something_else_is_not_guessed(name, sheet):
    with pytest.raises(InputError, match="columns are not used"):
        solve("soil-classification", **{name: saved(sheet)})


@pytest.mark.parametrize(
    ("headings", "cell", "pore"),
    [
        ("Cell pressure (kPa),Pore pressure (kPa)", 100, 100),
        ("Effective cell pressure (kPa),Pore pressure (kPa)", 0, 100),
        ("Cell pressure (kPa),Excess pore pressure (kPa)", 100, 0),
        ("σ3' (kPa),Change in pore pressure (kPa)", 0, 0),
        ("Cell pressure (kPa),Final PWP (kPa)", 100, 100),
    ],
)
def test_a_pressure_above_the_back_pressure_is_told_from_the_whole(headings, cell, pore):
    rows = "".join(f"{cell + 2 * x},{pore + x},100,{2 * x}\n" for x in (50, 100))
    found = solve("triaxial", readings=saved(f"{headings},Back pressure (kPa),σ1 − σ3 (kPa)\n{rows}"))
    assert (found["phi"], found["c"]) == approx((30, 0), abs=1e-6)


def test_a_gauges_offset_is_forgiven_and_a_negative_force_is_not():
    readings = [{"sigma": x["sigma"], "displacement": x["displacement"], "T": 4 * x["tau"] or -1.2} for x in curves()]
    assert solve("direct-shear", readings=readings, A=40)["phi"] == approx(40)
    readings[1]["T"] *= -1
    with pytest.raises(InputError, match=r"readings\.2\.T"):
        solve("direct-shear", readings=readings, A=40)
