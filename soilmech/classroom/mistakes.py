"""Other ways to work a problem: those that are right too, and the usual mistakes."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from soilmech.core import numbers
from soilmech.core.formula import Formula, Step, deg
from soilmech.core.inputs import Values
from soilmech.core.solution import Fact
from soilmech.core.text import Text, _
from soilmech.soil import earth_pressure, settlement, stress

Known = dict[str, Any]  # the values recorded so far, by name
Rework = Callable[[Any, Known], Any]


@dataclass(frozen=True, eq=False)
class Way:
    """`changes` alters the inputs. `steps` gives a step's value from the step and the values before it.

    A key of `steps` is a value's name, a name's start followed by *, or * alone for every step.
    """

    name: str
    text: Text | None = None
    changes: Callable[[Values], Mapping[str, Any]] = lambda given: {}
    steps: Mapping[str, Rework] = field(default_factory=dict)

    def value(self, entry: Step | Fact, known: Known) -> Any:
        name = entry.quantity.name
        for key, rework in self.steps.items():
            if key == name or (key[-1] == "*" and name.startswith(key[:-1])):
                return rework(entry, known)
        return entry.value


def _again(step: Step, **changes: float) -> float:
    return step.formula(**step.values | changes)


@cache
def _with_no_degrees(formula: Formula) -> Formula:
    return Formula(formula.result, lambda: formula.written.xreplace({deg: 1}), listed=False)


def _in_radian_mode(entry: Any, known: Known) -> Any:
    angles = [name for name, s in entry.formula.symbols.items() if s.unit == "deg"] if isinstance(entry, Step) else []
    if not angles:
        return entry.value
    misread = {name: math.degrees(entry.values[name]) for name in angles}
    return float(_with_no_degrees(entry.formula).unchecked(**entry.values | misread))


def _rounded(rounding: Callable[[Any, float], float]) -> dict[str, Rework]:
    return {"*": lambda entry, known: rounding(entry, entry.value) if isinstance(entry, Step) else entry.value}


def _two_decimals(entry: Step, value: float) -> float:
    stated = value / entry.quantity.scale
    return (round(stated, 2) if abs(stated) >= 0.1 else numbers.rounded(stated, 2)) * entry.quantity.scale


def _setting(**changes: Any) -> Callable[[Values], Mapping[str, Any]]:
    return lambda given: changes


EXACT = Way("exact")
_ROUNDED = [
    Way("three digits", steps=_rounded(lambda _entry, x: numbers.rounded(x, 3))),
    Way("two decimals", steps=_rounded(_two_decimals)),
]
_RADIANS = Way(
    "radians", _("The calculator was set to radians; the angles are in degrees."), steps={"*": _in_radian_mode}
)
_NO_COHESION = Way("no-cohesion", _("The cohesion c is left out."), _setting(c=0))
_NO_SURCHARGE = Way("no-surcharge", _("The surcharge q is left out."), _setting(q=0))
_FROM_TABLES = Way("tables", changes=_setting(coefficients="table"))


def _width_rounded_up(entry: Any, known: Known) -> float:
    return math.ceil(entry.value * 10) / 10 if isinstance(entry, Step) else entry.value


_RIGHT = {
    "point-load": [_FROM_TABLES],
    "settlement": [
        _FROM_TABLES,
        Way("sublayer", changes=_setting(stop="sublayer")),
        Way("tables and sublayer", changes=_setting(coefficients="table", stop="sublayer")),
        Way("width rounded up", steps={"b_design": _width_rounded_up}),
    ],
}


def _swapped_ratio(step: Step, known: Known) -> float:
    return stress.boussinesq(r=step.values["z"], z=step.values["r"]) if step.values["r"] else step.value


def _tension_counted(entry: Any, known: Known) -> float:
    return (known["sigma_a0"] + known["sigma_aH"]) / 2 * known["given"].H


def _without_root(step: Step, known: Known) -> float:
    coefficient = step.values.get("Ka") or step.values["Kp"]
    return _again(step, c=step.values["c"] * math.sqrt(coefficient))


_MISTAKES = {
    "point-load": [
        Way("ratio-inverted", _("K is read for z/r; the table is entered with r/z."), steps={"K*": _swapped_ratio}),
        Way(
            "depth-not-squared",
            _("N is divided by z, not by z²."),
            steps={"sigma_z*": lambda x, _k: x.value * x.values["z"]},
        ),
        Way(
            "on-the-axis",
            _("K is taken for r = 0, but the point is off the axis."),
            steps={"K*": lambda x, _k: _again(x, r=0)},
        ),
    ],
    "settlement": [
        _NO_COHESION,
        Way(
            "p-for-p0",
            _("The whole pressure p is used where the additional pressure p_0 belongs."),
            steps={"p0": lambda x, _k: x.values["p"]},
        ),
        Way(
            "alpha-square",
            _("α is read from the column for a square; check the footing's shape."),
            lambda given: {"l": given["b"], "shape": None},
        ),
        Way(
            "alpha-circle",
            _("α is read from the column for a circle; check the footing's shape."),
            _setting(l=None, shape="circle"),
            {"b_square": lambda x, _k: x.values["b"]},
        ),
        Way("not-widened", _("p exceeds R, so the footing must be widened first."), _setting(widen=False)),
        Way("no-beta", _("The factor β is left out."), steps={"s": lambda x, _k: x.value / settlement.BETA}),
        Way(
            "other-rule",
            _("H_c is found from σ_zp = 0.2·σ_zg, which is another code's rule."),
            _setting(method="snip83"),
        ),
        Way(
            "weights-swapped",
            _("γ_II and γ′_II have changed places."),
            steps={"R": lambda x, _k: _again(x, gamma=x.values["gamma_above"], gamma_above=x.values["gamma"])},
        ),
        Way(
            "wrong-weight",
            _("σ_zg0 needs the unit weight of the soil above the base."),
            steps={"sigma_zg0": lambda x, known: _again(x, gamma_above=known["given"].layers[0].gamma)},
        ),
        Way(
            "mpa-for-kpa",
            _("E is left in MPa while the stresses are in kPa."),
            steps={"s": lambda x, _k: x.value * 1000},
        ),
    ],
    "retaining-wall": [
        _NO_COHESION,
        _NO_SURCHARGE,
        Way(
            "tension-counted",
            _("The tension zone is counted; soil cannot pull on the wall."),
            steps={"Ea": _tension_counted},
        ),
        Way("ka-for-kp", _("K_a is used where K_p belongs."), steps={"Kp": lambda _x, known: known["Ka"]}),
        Way(
            "kp-for-ka",
            _("K_p is used where K_a belongs."),
            steps={"Ka": lambda x, _k: earth_pressure.passive_coefficient(**x.values)},
        ),
        Way("tangent-not-squared", _("The tangent is not squared."), steps={"K*": lambda x, _k: math.sqrt(x.value)}),
        Way(
            "no-root",
            _("The cohesion term needs the square root of the coefficient."),
            steps={"sigma_*": _without_root},
        ),
        Way(
            "arm-third",
            _("The resultant is put at a third of the full height, not at the diagram's centroid."),
            steps={"za": lambda x, _k: x.values["H"] / 3, "zp": lambda x, _k: x.values["h0"] / 3},
        ),
        Way(
            "embedment-added",
            _("h_0 is added to H, which already includes it."),
            lambda given: {"H": given["H"] + given["h0"]},
        ),
        Way(
            "weight-arm",
            _("The weight's lever arm is b/2, not b."),
            steps={"M_hold": lambda x, _k: _again(x, b=2 * x.values["b"])},
        ),
        Way(
            "no-passive",
            _("The passive resistance is left out of the holding moment."),
            steps={"M_hold": lambda x, _k: _again(x, Ep=0)},
        ),
    ],
    "abutment": [Way("no-width", _("The width b is left out."), _setting(b=1))],
    "slurry-trench": [
        _NO_COHESION,
        _NO_SURCHARGE,
        Way(
            "below-zero-point",
            _("That is the depth below the zero point; add h_0."),
            steps={"Z": lambda x, known: x.value - known["h0"]},
        ),
    ],
    "rc-section": [
        Way(
            "full-depth",
            _("The full depth h is used where the effective depth h_0 belongs."),
            steps={"h0": lambda x, _k: x.values["h"]},
        ),
        Way("no-flange", _("The flange is left out."), _setting(bf=None, hf=None)),
    ],
    "formwork": [Way("no-load-factor", _("The load factor γ_f is left out."), _setting(gamma_f=1))],
    "consolidation": [
        Way(
            "drainage",
            _("The drainage path is wrong: it is h for one draining face and h/2 for two."),
            lambda given: {"drainage": "two-way" if given["drainage"] == "one-way" else "one-way"},
        ),
    ],
}


def right_ways(problem: str) -> list[Way]:
    return [EXACT, *_RIGHT.get(problem, ()), *_ROUNDED]


def mistakes(problem: str) -> list[Way]:
    return [*_MISTAKES.get(problem, ()), _RADIANS]
