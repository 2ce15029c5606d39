"""The shear box as a lab, on a student's own forces."""

import math
from dataclasses import replace
from random import Random

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.problem_options import Lab, Part
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake
from soilmech.problems import direct_shear
from soilmech.problems.direct_shear import figures, form, method, mistakes
from soilmech.soil.generated_soil import Soil, mobilised
from soilmech.soil.mistake_rules import named, only_worked, times

_AREA, _STRESSES = 36, (50, 100, 200)  # cm² and kPa
_DISPLACEMENTS = 0, 0.5, 1, 1.5, 2, 3, 4, 6, 8  # mm


def _readings(random: Random) -> Values:
    soil, rows = Soil(random), []
    for stress in _STRESSES:
        peak = soil.scatter(method.height(c=soil.c, tan_phi=math.tan(math.radians(soil.phi)), sigma=stress), 0.012)
        end = soil.scatter(4 + stress * math.tan(math.radians(soil.phi_residual)), 0.01)
        reach = 1.5 + stress / 400 + random.uniform(-0.1, 0.1)
        for moved in _DISPLACEMENTS:
            force = soil.scatter(mobilised(moved / reach, peak, end), 0.004) * _AREA / 10
            rows.append({"N": stress * _AREA / 10, "displacement": moved, "T": round(force)})
    return {"A": _AREA, "readings": rows}


def _at_the_end(entry: Step | Fact, known: Known) -> float | None:
    number = entry.quantity.name.removeprefix("tau")
    return known["given"].tests[int(number) - 1].taus[-1] if number.isdigit() else None


_TASK = _(
    "For each test find the normal stress σ and the greatest shear stress τ. Fit Coulomb's line to them by least "
    "squares, and find f = tan φ, φ and c. If c comes out negative, take c = 0 and fit a line through the origin. If "
    "the curves fall after their peaks, you may fit the residual line through their last readings too."
)
_LESSON = "shear-behaviour#cell-id=reduce"
_FORM = (
    Part(
        _("The stresses at failure"),
        [(_("Normal stress"), "sigma#"), (_("Greatest shear stress"), "tau#")],
        _("Divide the force by the area: 1 N/cm² is 10 kPa. A test fails at its greatest shear stress."),
        _LESSON,
    ),
    form.FORM[0],
    Part(
        _("The residual strength, at the end of each test"),
        [(_("Shear stress at the end"), "tau_r#"), "tan_phi_residual", "c_residual", "phi_residual"],
        _("Take the last reading of each test, and fit a line of its own."),
        _LESSON,
    ),
)
_MISTAKES = (
    Mistake(
        "newtons-per-cm2",
        _("This is the stress in N/cm². Multiply it by 10 for kPa."),
        steps=dict.fromkeys(("sigma*", "tau*"), only_worked(times(0.1))),
    ),
    Mistake(
        "end-for-peak", _("The last reading is taken for the failure. Take the peak."), steps={"tau*": _at_the_end}
    ),
    *named(mistakes.MISTAKES, "two-points", "negative-cohesion", "from-origin", "square-of-sum"),
    *named(mistakes.MISTAKES, "arcsine", "angle-in-radians"),
)
_ASKED = ("sigma#", "tau#", "tan_phi", "c", "phi", "c_residual", "phi_residual")
PROBLEM = replace(
    direct_shear.PROBLEM,
    name="shear-lab",
    title=_("Lab: the shear box"),
    lab=Lab(_readings, planned=("A", "N", "sigma", "displacement"), extras=("sigma#", "tau#")),
    variants={},
    results=_ASKED,
    optional=("c_residual", "phi_residual"),
    figures=figures.draw,
    statement=_TASK,
    form=_FORM,
    mistakes=_MISTAKES,
    right_ways=named(mistakes.RIGHT_WAYS, "slope to three decimals"),
)
