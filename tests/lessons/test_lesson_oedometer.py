"""What the lesson `oedometer` says in words and draws."""

import numpy as np
from pytest import approx, mark, raises

from soilmech import InputError, read_rows
from soilmech.figures import oedometer
from soilmech.lesson import solve
from soilmech.problems.oedometer.sheet import from_sheet
from soilmech.soil import compression

DIAL = {0: 0, 50: 0.35, 100: 0.6, 200: 0.96, 300: 1.23, 400: 1.43}


def loam(**given):
    voids = {p: compression.void_ratio(e0=0.75, s=s / 1000, h=0.025) for p, s in DIAL.items()}
    return solve("oedometer", readings=[{"p": p, "e": e} for p, e in voids.items()], **given)


@mark.parametrize(("e0", "e"), [(0.75, 0.575), (1, 0.8)])
def test_the_drawn_heights_give_the_void_ratio(e0, e):
    drawing = oedometer.grains_and_voids(s=2.5, e0=e0)
    height = {
        name: np.ptp(drawing[name][1]) for name in ("grains before", "voids before", "grains after", "voids after")
    }
    assert height["voids before"] / height["grains before"] == approx(e0)
    assert [height["voids after"] / height["grains after"], drawing.working[0].value] == approx([e, e])


@mark.parametrize(("nu", "rounded"), [(0.35, 4.3), (0.45, 1.8)])
def test_the_modulus_gives_back_the_dial_by_hookes_law(nu, rounded):
    E = loam(nu=nu)["E"]
    compliance = ((1 + nu) * np.eye(3) - nu) / E
    assert np.linalg.solve(compliance, [0, 0, (0.96 - 0.6) / 25])[2] == approx(100)
    assert round(E / 1000, 1) == rounded
    beta = compression.confinement(nu=nu)
    assert compression.elastic_strain(beta=beta, p=100, E=E) == approx(0.36 / 25)


def test_the_steps_differ_by_three_and_a_half():
    assert loam(nu=0.35, p1=300, p2=400)["E"] / loam(nu=0.35, p1=0, p2=50)["E"] == approx(3.5)


@mark.parametrize("sheet", ["0 0\n100 0.25\n200 0.42", "\n0\t0\n100\t0,25\n\n200; 0,42\n100 0,4\n"])
def test_a_typed_sheet_gives_the_modulus_of_its_strain(sheet):
    test = solve("oedometer", nu="0,3", **from_sheet(sheet, "20", "0,68"))
    assert test["E"] == approx((1 - 0.18 / 0.7) * 200 / (0.42 / 20))


@mark.parametrize(
    ("line", "quoted"),
    [
        ("200 4,2", "“200 4,2” and “400 0,65”"),
        ("100 0,42", "“100 0,25” and “100 0,42”"),
        ("20 0,42", "“100 0,25” and “20 0,42”"),
        ("200 42", "“200 42”.*voids"),
        ("200 0, 42", "“200 0, 42”.*two numbers"),
    ],
)
def test_a_slip_is_quoted_as_it_was_typed(line, quoted):
    with raises(InputError, match=quoted):
        from_sheet(f"0 0\n100 0,25\n{line}\n400 0,65", 20, 0.68)


def test_a_spreadsheet_brings_its_own_initial_void_ratio(tmp_path):
    (path := tmp_path / "test.csv").write_text("p;e\n0;0,8\n100;0,76\n")
    test = solve("oedometer", nu=0, **from_sheet(read_rows(path, "oedometer", "readings"), "20", "0.68"))
    assert test["E"] == approx(1.8 * 100 / 0.04)


def test_a_height_in_centimetres_is_refused():
    with raises(InputError, match="at least 5"):
        from_sheet("0 0\n100 0,25", "2,5", 0.68)
