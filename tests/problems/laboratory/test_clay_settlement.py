"""The settlement of clay, against a published example and against the integral of its compressibility."""

import math
from random import Random

import pytest
from pytest import approx
from scipy.integrate import quad

from soilmech import InputError, solve


def test_the_example_of_das():
    """B. M. Das, Principles of geotechnical engineering, example 11.6: 2.75 in."""
    stresses = {"sigma0": "2650 psf", "dsigma": "970 psf"}
    layer = solve("clay-settlement", h="8.5 ft", e0=0.8, Cc=0.28, C_alpha=0.02, t1=1.5, t2=5, **stresses)
    assert layer["s_total"] / 25.4 == approx(2.75, abs=0.01)


def by_quadrature(h, e0, Cc, Cs, sigma0, dsigma, sigma_p):
    def compressibility(stress):
        return (Cs if stress < sigma_p else Cc) / (math.log(10) * stress * (1 + e0))

    return 1000 * h * quad(compressibility, sigma0, sigma0 + dsigma, points=[sigma_p])[0]


def test_every_path_agrees_with_quadrature():
    random = Random(2)
    ranges = {"h": (1, 8), "e0": (0.8, 1.5), "Cc": (0.2, 0.5), "Cs": (0.02, 0.08), "sigma0": (40, 150)}
    ranges |= {"dsigma": (10, 150), "sigma_p": (30, 300)}
    for _case in range(60):
        given = {name: random.uniform(*ends) for name, ends in ranges.items()}
        assert solve("clay-settlement", **given)["s"] == approx(by_quadrature(**given), rel=1e-6)


@pytest.mark.parametrize(
    ("change", "name"),
    [({"sigma_p": 100}, "Cs"), ({"Cs": 0.5}, "Cs"), ({"C_alpha": 0.01}, "t1"), ({"dsigma": 9e4}, "dsigma")],
)
def test_what_cannot_be_is_refused(change, name):
    with pytest.raises(InputError, match=name):
        solve("clay-settlement", **{"h": 3, "e0": 0.9, "Cc": 0.4, "sigma0": 60, "dsigma": 80} | change)
