"""The sieve analysis of a sand as a lab, on a student's own masses."""

from dataclasses import replace
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem_options import Lab, Part
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.problems import soil_classification
from soilmech.problems.soil_classification import figures, form, mistakes
from soilmech.soil.mistake_rules import named, with_numbers

_SIEVES = 5, 2, 1, 0.5, 0.25, 0.1, 0  # mm
# Usual shares on them, in per cent, of a coarse, a medium and a fine sand.
_SANDS = (2, 11, 22, 31, 19, 11, 4), (1, 4, 9, 19, 36, 26, 5), (0.5, 1.5, 3, 7, 20, 62, 6)


def _readings(random: Random) -> Values:
    """A clayey soil would go through every sieve, so this lab alone has a soil of its own."""
    weights = [share * random.uniform(0.8, 1.2) for share in random.choice(_SANDS)]
    kept = 500 * random.uniform(0.993, 0.999) / sum(weights)
    return {
        "grading": [{"d": d, "mass": round(kept * x, 1)} for d, x in zip(_SIEVES, weights, strict=True)],
        "m_total": 500,
    }


_TASK = _(
    "Find the share of the mass that is retained on each sieve, and the share P that passes it, from the coarsest "
    "sieve down. Plot P against the logarithm of the size, and read d_10 and d_60. Find C_u, and name the soil by "
    "GOST 25100. The sieve d = 0 is the pan."
)
_phases, _grading, _plasticity, _naming, _resistance = form.FORM
_FORM = (
    Part(
        _("From masses to shares"),
        ["m_sum", (_("Retained"), "retained#"), (_("Passing"), "passing#")],
        {
            "retained*": _("Divide by the mass of all the fractions, the pan included."),
            "passing*": _("What passes a sieve is what passed the one above, less what this one holds."),
        },
        "index-tests#cell-id=sieves",
    ),
    replace(_grading, title=_("The grading curve")),
    replace(_naming, lines=["kind"], hint={"kind": _naming.hint_for("kind")}),
)
_MISTAKES = (
    Mistake(
        "not-cumulative",
        _("Only this sieve's own share is taken off 100 %. Take off all the coarser ones too."),
        steps={"passing*": with_numbers(P=1)},
    ),
    *named(
        mistakes.MISTAKES, "plain-axis", "coarser-for-finer", "uniformity-inverted", "single-fractions", "last-rule"
    ),
)
PROBLEM = replace(
    soil_classification.PROBLEM,
    name="sieve-lab",
    title=_("Lab: sieve analysis"),
    lab=Lab(_readings, planned=("d", "m_total"), extras=("d10", "d60", "Cu")),
    variants={},
    results=("passing#", "d10", "d60", "Cu", "kind", "uscs"),
    asked=("passing#", "d10", "d60", "Cu", "kind"),
    main="Cu",
    figures=figures.draw,
    caption=_("The grading curve"),
    statement=_TASK,
    form=_FORM,
    case_form=lambda solution: (),
    mistakes=_MISTAKES,
)
