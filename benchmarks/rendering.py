"""The same ten steps of a wall, calculated and written out with the numbers inserted, by three packages."""

import itertools
from collections.abc import Iterator
from math import isclose, pi, tan

import efficalc
import sympy
from efficalc.report_builder import ReportBuilder
from handcalcs.decorator import handcalc

from benchmarks.measuring import Row, medians
from soilmech.core.entries import Excerpt
from soilmech.core.formula import Formula, deg
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text

_UNITS = {"H": "m", "h": "m", "b": "m", "q": "kPa", "gamma": "kN/m^3", "phi": "deg", "K_a": "", "K_p": "", "k": ""}
_UNITS |= {"p_0": "kPa", "p_H": "kPa", "E_a": "kN/m", "E_p": "kN/m", "z_a": "m", "M_o": "kN*m/m", "M_h": "kN*m/m"}
H, h, b, q, gamma, phi, K_a, K_p, k, p_0, p_H, E_a, E_p, z_a, M_o, M_h = (
    Quantity(name, {"gamma": "γ", "phi": "φ"}.get(name, name), Text("a value"), unit) for name, unit in _UNITS.items()
)
_FORMULAS = [
    Formula(K_a, lambda: sympy.tan(45 * deg - phi / 2) ** 2),
    Formula(K_p, lambda: sympy.tan(45 * deg + phi / 2) ** 2),
    Formula(p_0, lambda: q * K_a),
    Formula(p_H, lambda: (q + gamma * H) * K_a),
    Formula(E_a, lambda: (p_0 + p_H) * H / 2),
    Formula(z_a, lambda: H * (2 * p_0 + p_H) / (3 * (p_0 + p_H))),
    Formula(E_p, lambda: gamma * h**2 * K_p / 2),
    Formula(M_o, lambda: E_a * z_a),
    Formula(M_h, lambda: 24 * H * b**2 / 2 + E_p * h / 3),
    Formula(k, lambda: M_h / M_o),
]


def by_soilmech(**values: float) -> tuple[str, float]:
    steps = []
    for formula in _FORMULAS:
        steps.append(formula.step(**{name: values[name] for name in formula.symbols}))
        values[formula.result.name] = steps[-1].value
    return Excerpt(steps)._repr_markdown_(), values["k"]


@handcalc()
def by_handcalcs(H: float, h: float, b: float, q: float, gamma: float, phi: float) -> float:
    K_a = tan((45 - phi / 2) * pi / 180) ** 2
    K_p = tan((45 + phi / 2) * pi / 180) ** 2
    p_0 = q * K_a
    p_H = (q + gamma * H) * K_a
    E_a = (p_0 + p_H) * H / 2
    z_a = H * (2 * p_0 + p_H) / (3 * (p_0 + p_H))
    E_p = gamma * h**2 * K_p / 2
    M_o = E_a * z_a
    M_h = 24 * H * b**2 / 2 + E_p * h / 3
    k = M_h / M_o
    return k


def by_efficalc(**values: float) -> tuple[str, float]:
    step, around, found = efficalc.Calculation, efficalc.brackets, []

    def wall() -> None:
        H, h, b, q, gamma, phi = (efficalc.Input(name, value) for name, value in values.items())
        K_a = step("K_a", efficalc.tan(around(45 - phi / 2) * efficalc.PI / 180) ** 2)
        K_p = step("K_p", efficalc.tan(around(45 + phi / 2) * efficalc.PI / 180) ** 2)
        p_0 = step("p_0", q * K_a, "kPa")
        p_H = step("p_H", around(q + gamma * H) * K_a, "kPa")
        E_a = step("E_a", around(p_0 + p_H) * H / 2, "kN/m")
        z_a = step("z_a", H * around(2 * p_0 + p_H) / (3 * around(p_0 + p_H)), "m")
        E_p = step("E_p", gamma * h**2 * K_p / 2, "kN/m")
        M_o = step("M_o", E_a * z_a, "kN")
        M_h = step("M_h", 24 * H * b**2 / 2 + E_p * h / 3, "kN")
        found.append(step("k", M_h / M_o))

    return ReportBuilder(wall).get_html_as_str(), found[0].result()


def _wall(number: int) -> dict[str, float]:
    """Every input is new each time, so no cache of a result can help."""
    usual = {"H": 5, "h": 1.2, "b": 0.8, "q": 15, "gamma": 18.5, "phi": 30}
    return {name: round(value + number / 100, 2) for name, value in usual.items()}


def measure() -> Iterator[Row]:
    ways = (by_soilmech, by_handcalcs, by_efficalc)
    assert all(isclose(way(**_wall(0))[1], by_soilmech(**_wall(0))[1]) for way in ways)
    walls = map(_wall, itertools.count(1))
    ours, handcalcs, other = medians(*(lambda way=way: way(**next(walls)) for way in ways), rounds=40)
    yield Row("Ten steps, against handcalcs", ours, handcalcs, at_least=20)
    yield Row("Ten steps, against efficalc", ours, other, at_least=5)
