"""The task in words, the layout of its worksheet, and the usual mistakes."""

import math

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined
from soilmech.core.ways import Mistake
from soilmech.soil import stress_history as history
from soilmech.soil.mistake_rules import only_in, only_with, times, upside_down, with_numbers, with_scaled

_TASK = _(
    "A wide load adds Δσ to the effective stress σ′_0 at the middle of a clay layer. Find the final stress σ′_f, the "
    "fall Δe of the void ratio and the settlement s by consolidation. Take the layer as one piece."
)
_HISTORY = _("Find also the overconsolidation ratio OCR.")
_CREEP = _(
    "Then find the creep s_α from t_1 to t_2, using the void ratio at the end of consolidation, and the sum s_Σ."
)
_LESSON = "stress-history#cell-id="


def statement(solution: Solution) -> Text:
    """The task, with the parts that the data allow."""
    return joined([_TASK, *[_HISTORY] * ("OCR" in solution), *[_CREEP] * ("s_secondary" in solution)], " ")


FORM = (
    Part(
        _("The stresses at the middle of the layer"),
        ["OCR", "sigma_f"],
        {"OCR": _("Compare the greatest stress of the past with the present one, before loading.")},
        _LESSON + "idea",
    ),
    Part(
        _("Settlement by consolidation"),
        ["de_s", "de_c", "de", "s"],
        {
            "de*": _("Use C_s below σ′_p, and C_c above it. The logarithm is to the base 10."),
            "s": _("The strain is Δe/(1 + e_0), and it acts over the whole thickness."),
        },
        _LESSON + "layer",
    ),
    Part(
        _("Creep"),
        ["e_p", "s_secondary", "s_total"],
        {"s_secondary": _("Creep starts from the void ratio at the end of consolidation.")},
        _LESSON + "creep",
    ),
)
_LN = times(math.log(10))
MISTAKES = (
    Mistake("ratio-inverted", _("The ratio is upside down: σ′_p goes on top."), steps={"OCR": upside_down()}),
    Mistake(
        "natural-logarithm",
        _("The natural logarithm is used. These indices go with the logarithm to the base 10."),
        steps={
            "de*": lambda step, known: None if step.formula is history.both_branches else _LN(step, known),
            "s_secondary": _LN,
        },
    ),
    Mistake(
        "history-ignored",
        _("The whole path is put on the virgin line. Up to σ′_p the clay is only reloaded, and C_s applies."),
        lambda given: {"Cs": given["Cc"]},
        when=lambda layer: layer.is_overconsolidated,
    ),
    Mistake(
        "virgin-from-the-start",
        _("The virgin line is counted from σ′_0. It begins at σ′_p."),
        steps={"de_c": with_numbers(sigma_p="sigma0")},
    ),
    Mistake(
        "no-reloading",
        _("The reloading up to σ′_p is left out."),
        steps={"de": only_in(history.both_branches, with_numbers(de_s=0))},
    ),
    Mistake(
        "never-virgin",
        _("C_s is used for the whole path. Beyond σ′_p the clay is on the virgin line, and C_c applies."),
        steps={"de_c": only_with("Cc", with_numbers(Cc="Cs"))},
    ),
    Mistake(
        "voids-for-strain",
        _("Δe is taken for the strain. Divide it by 1 + e_0."),
        steps={"s": lambda step, known: step.value * (1 + known["e0"])},
    ),
    Mistake(
        "half-the-layer",
        _("Half the thickness is used. The stresses are taken at the middle, but the whole layer compresses."),
        steps={"s": with_scaled(h=0.5)},
    ),
    Mistake(
        "creep-from-e0",
        _("The creep is worked from e_0. It starts from the void ratio at the end of consolidation."),
        steps={"s_secondary": with_numbers(e_p="e0")},
    ),
)
