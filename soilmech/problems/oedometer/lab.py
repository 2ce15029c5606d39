"""The oedometer test as a lab, on a student's own settlements."""

import math
from dataclasses import replace
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution
from soilmech.core.problem_options import Lab, Part
from soilmech.core.text import Text, _
from soilmech.core.ways import Mistake
from soilmech.problems import oedometer
from soilmech.problems.oedometer import method
from soilmech.soil.generated_soil import SAMPLE_HEIGHT, Soil
from soilmech.soil.mistake_rules import plus, times, with_numbers

_LOADING, _UNLOADING, _AREA = (12.5, 25, 50, 100, 200, 400, 800), (200, 50), 40  # kPa and cm²


def _readings(random: Random) -> Values:
    soil = Soil(random)
    voids = [soil.void_ratio(p) for p in _LOADING]
    voids += [voids[-1] + soil.Cs * math.log10(_LOADING[-1] / p) for p in _UNLOADING]
    settled = [round(SAMPLE_HEIGHT * (soil.e0 - e) / (1 + soil.e0) + random.uniform(-0.006, 0.006), 2) for e in voids]
    dry = soil.rho_s * _AREA * SAMPLE_HEIGHT / 10 / (1 + soil.e0)
    sample = {"nu": 0.35, "h0": SAMPLE_HEIGHT, "m_s": round(dry, 1), "A": _AREA, "rho_s": soil.rho_s}
    return sample | {"readings": [{"p": p, "s": s} for p, s in zip(_LOADING + _UNLOADING, settled, strict=True)]}


def _statement(solution: Solution) -> Text:
    return _(
        "Find the initial void ratio e_0 from the dry mass, and the void ratio under each pressure. Find m_0 and E "
        "between {p1} and {p2}. Then plot e against log p, and find C_c, C_s if the sample was unloaded, and σ′_p by "
        "Casagrande's construction.",
        p1=method.p1.label(solution.given.p1),
        p2=method.p2.label(solution.given.p2),
    )


_FORM = (
    Part(
        _("From settlements to void ratios"),
        ["h_s", "e0", (_("Void ratio"), "e_at#")],
        {
            "h_s": _("The dry mass divided by ρ_s is the volume of the grains."),
            "e0": _("The dry mass divided by ρ_s is the volume of the grains."),
            "e_at*": _("The strain s/h_0 is not the fall of e: multiply it by 1 + e_0."),
        },
        "oedometer#cell-id=derivation",
    ),
    Part(
        _("The modulus"),
        ["beta", "m0", "E"],
        _("m_0 is asked in 1/MPa, and E in kPa."),
        "oedometer#cell-id=numbers",
    ),
    Part(
        _("The curve on a logarithmic axis"),
        ["Cc", "Cs", "sigma_p"],
        {
            "C*": _("Divide the change of e by the change of log p, to the base 10."),
            "sigma_p": _("Halve the angle between the level and the tangent at the bend, and cut the virgin line."),
        },
        "stress-history#cell-id=construction",
    ),
)
_MISTAKES = (
    Mistake("grains-counted", _("h_0/h_s is the whole volume; take away the grains' own."), steps={"e0": plus(1)}),
    Mistake(
        "strain-for-voids",
        _("The strain s/h_0 is taken for the fall of e. Multiply it by 1 + e_0."),
        steps={"e_at*": lambda step, known: step.values["e0"] - step.values["s"] / step.values["h0"]},
    ),
    Mistake("no-beta", _("β is left out: this is the modulus in the ring."), steps={"E": with_numbers(beta=1)}),
    Mistake(
        "natural-logarithm",
        _("The natural logarithm is used. These indices go with the logarithm to the base 10."),
        steps=dict.fromkeys(("Cc", "Cs"), times(1 / math.log(10))),
    ),
)
_ASKED = ("e0", "e_at#", "m0", "E", "Cc", "Cs", "sigma_p")
PROBLEM = replace(
    oedometer.PROBLEM,
    name="oedometer-lab",
    title=_("Lab: the oedometer"),
    lab=Lab(
        _readings, planned=("nu", "h0", "A", "rho_s", "p"), extras=("Cs", "sigma_p"), picks=("p_bend", "p_c", "p_d")
    ),
    example=None,
    results=_ASKED,
    asked=(),
    optional=("e0",),
    caption=_("The compression curve"),
    statement=_statement,
    form=_FORM,
    mistakes=_MISTAKES,
    usual=("p1", "p2", "dial"),
)
