"""The index tests of a clayey soil as a lab, on a student's own weighings."""

from dataclasses import replace
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem_options import Lab, Part
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.problems import soil_classification
from soilmech.problems.soil_classification import figures, form, mistakes, trials
from soilmech.soil import weighing
from soilmech.soil.generated_soil import Soil
from soilmech.soil.mistake_rules import equal_to, named, only_in, with_numbers


def _readings(random: Random) -> Values:
    soil = Soil(random)

    def tins(w: float, scatter: float) -> list[Values]:
        return [soil.tin(soil.scatter(w, scatter)) for _trial in range(2)]

    volume, rings = random.choice((50, 60)), [round(random.uniform(40, 55), 1) for _ring in range(2)]
    counts = [random.randint(*span) for span in ((15, 18), (21, 24), (27, 29), (32, 35))]
    return {
        "rho_s": soil.rho_s,
        "tins": tins(soil.w, 0.006),
        "rings": [
            {"ring": x, "full": round(x + soil.scatter(soil.rho, 0.0025) * volume, 1), "V": volume} for x in rings
        ],
        "cone": tins(soil.wL, 0.006),
        "thread": tins(soil.wP, 0.01),
        "cup": [{"blows": x, **soil.tin(soil.scatter(soil.LL * (25 / x) ** 0.121, 0.004))} for x in counts],
    }


_TASK = _(
    "Find the water content w, the density ρ, w_L by the cone and w_P by the thread, each as the mean of its parallel "
    "trials. If you used the cup, plot w against log N and read LL at 25 blows. Then find ρ_d, e, S_r, I_p and I_L, "
    "and name the soil."
)
_TINS = _("Divide the mass of the water by that of the dry soil, without the tin.")
_LESSON = "index-tests#cell-id="
_phases, _grading, _plasticity, _naming, _resistance = form.FORM
_FORM = (
    Part(_("Water content, by drying"), [(_("Each tin"), "w#"), "w"], _TINS, _LESSON + "water"),
    Part(
        _("Density, by the cutting ring"),
        [(_("Each ring"), "rho#"), "rho"],
        _("Take the empty ring off. 1 g/cm³ is 1 t/m³."),
        _LESSON + "ring",
    ),
    Part(_("Liquid limit, by the cone"), [(_("Each tin"), "wL#"), "wL"], _TINS, _LESSON + "limits"),
    Part(_("Plastic limit, by the thread"), [(_("Each tin"), "wP#"), "wP"], _TINS, _LESSON + "limits"),
    Part(
        _("Liquid limit, by the cup"),
        [(_("Each tin"), "w_cup#"), "LL"],
        {"w_cup*": _TINS, "LL": _("Draw one straight line through the trials, and read it at 25 blows.")},
        _LESSON + "cup",
    ),
    _phases,
    replace(_plasticity, title=_("Plasticity")),
    _naming,
)
_MISTAKES = (
    *weighing.MISTAKES,
    Mistake(
        "ring-left-in",
        _("The mass of the empty ring is not taken off."),
        steps={"rho*": only_in(trials.ring_density, with_numbers(ring=0))},
    ),
    Mistake(
        "cup-averaged",
        _("The cup's trials are averaged. Read their line at 25 blows."),
        steps={"LL": equal_to("w_mean")},
    ),
    *named(mistakes.MISTAKES, "w-in-per-cent", "w-of-whole-mass", "times-one-plus-w", "wet-density", "grains-counted"),
    *named(mistakes.MISTAKES, "e-for-n", "saturation-by-rho", "from-liquid-limit", "over-liquid-limit", "other-scale"),
)
_ASKED = ("w", "rho", "wL", "wP", "LL", "rho_d", "e", "Sr", "Ip", "IL", "kind", "consistency")
PROBLEM = replace(
    soil_classification.PROBLEM,
    name="index-lab",
    title=_("Lab: water content, density and the limits"),
    lab=Lab(_readings, planned=("rho_s", "V"), extras=("LL",)),
    variants={},
    figures=figures.draw,
    caption=_("What the soil is made of, and the charts that its name is read from"),
    results=(*_ASKED, "name"),
    asked=_ASKED,
    optional=(),
    statement=_TASK,
    form=_FORM,
    case_form=lambda solution: (),
    mistakes=_MISTAKES,
    right_ways=(),
)
