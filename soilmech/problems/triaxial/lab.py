"""The triaxial test as a lab, on a student's own forces."""

import math
from dataclasses import replace
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem_options import Lab, Part
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.problems import triaxial
from soilmech.problems.triaxial import figures, form, mistakes, readings
from soilmech.soil import strength
from soilmech.soil.generated_soil import Soil, mobilised
from soilmech.soil.mistake_rules import named, only_with, with_numbers, with_scaled

_DIAMETER, _HEIGHT, _SHORTENINGS = 38, 76, (0, 1, 2, 4, 6, 8, 11)  # mm
_BACK, _CONSOLIDATION = 200, (50, 100, 200)  # kPa


def _deviator(confining: float, phi: float, c: float) -> float:
    """The circle grows from the effective σ_3 until it touches the line."""
    return 2 * strength.greatest_radius(sigma_C=confining, phi=phi, c=c) / (1 - math.sin(math.radians(phi)))


def _readings(random: Random) -> Values:
    """Consolidated undrained tests. The less overconsolidated a sample is, the more its pore pressure rises."""
    soil, rows, area = Soil(random), [], readings.initial_area(d0=_DIAMETER / 1000)
    for stress in _CONSOLIDATION:
        excess = soil.scatter(stress * min(0.05 + 0.25 * stress / soil.sigma_p, 0.52), 0.02)
        peak = soil.scatter(_deviator(stress - excess, soil.phi, soil.c), 0.01)
        end = soil.scatter(_deviator(stress - excess, soil.phi - 1, soil.c / 2), 0.005)
        reach = random.uniform(4.2, 6.2)
        for moved in _SHORTENINGS:
            now = readings.undrained_area(A0=area, strain=moved / _HEIGHT)
            force = 1000 * now * mobilised(moved / reach, peak, end)
            pore = _BACK + mobilised(moved / reach, excess, excess)
            rows.append({"sigma3": _BACK + stress, "dh": moved, "P": round(force), "u": round(pore)})
    return {"d0": _DIAMETER, "h0": _HEIGHT, "back_pressure": _BACK, "readings": rows}


_TASK = _(
    "For each test find the deviator stress Δσ at failure: the greatest P/A up to 15 % of strain, where the area A "
    "grows as the sample shortens. Find the centre p and the radius q of each circle, and fit q = a + k·p by least "
    "squares; if a comes out negative, take a = 0. From it find φ and c: in effective stresses if u was measured. "
    "Total stresses count from the back pressure."
)
_LESSON = "shear-behaviour#cell-id=cell"
_circles, _line, _plane, _total = form.FORM
_FORM = (
    Part(
        _("The stresses at failure"),
        ["A0", (_("Strain"), "strain#"), (_("Area"), "area#"), (_("Deviator stress"), "deviator#")],
        _("The greatest force need not give the greatest stress: divide each by its own area. 1 N/cm² is 10 kPa."),
        _LESSON,
    ),
    replace(
        _circles, lines=[(_("Centres of the circles, less u if it is given"), "p#"), (_("Radii of the circles"), "q#")]
    ),
    _line,
    _total,
)
_MISTAKES = (
    Mistake(
        "area-not-corrected",
        _("The force is divided by the initial area. The sample gets wider as it shortens."),
        steps={"area*": with_numbers(strain=0)},
    ),
    Mistake(
        "area-shrinks",
        _("The area is multiplied by 1 − ε. Divide it: the sample gets wider."),
        steps={"area*": lambda step, known: step.value * (1 - step.values["strain"]) ** 2},
    ),
    Mistake(
        "back-pressure-left-in",
        _("The back pressure is not taken off the total stresses."),
        steps={"p*": only_with("back_pressure", with_scaled(back_pressure=0))},
    ),
    *named(mistakes.MISTAKES, "diameter", "no-pore-pressure", "pore-pressure-added", "two-points", "from-origin"),
    *named(mistakes.MISTAKES, "square-of-sum", "tops-for-envelope", "times-cosine", "angle-in-radians"),
)
_ASKED = ("deviator#", "tan_psi", "a", "phi", "c", "phi_total", "c_total")
PROBLEM = replace(
    triaxial.PROBLEM,
    name="triaxial-lab",
    title=_("Lab: the triaxial test"),
    lab=Lab(
        _readings, planned=("d0", "h0", "back_pressure", "sigma3", "sigma3_eff", "dh", "strain"), extras=("deviator#",)
    ),
    variants={},
    results=(*_ASKED, "phi_residual", "c_residual"),
    asked=_ASKED,
    optional=("phi_total", "c_total"),
    figures=figures.draw,
    statement=_TASK,
    form=_FORM,
    mistakes=_MISTAKES,
)
