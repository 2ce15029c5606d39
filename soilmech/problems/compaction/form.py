"""The task in words, the layout of its worksheet, and the usual mistakes."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined
from soilmech.core.ways import Mistake
from soilmech.problems.compaction import method
from soilmech.soil.mistake_rules import equal_to, only_in, upside_down, with_numbers
from soilmech.soil.phases import dry_density

TASK = _(
    "One soil was rammed into a mould of the volume V at several water contents w. Find the dry density ρ_d of each "
    "trial, plot it against w, and read off the optimum water content w_opt and the maximum dry density ρ_d,max."
)
_FILL = _("Then find the degree of compaction K of the fill, as a fraction.")
_LESSON = "compaction#cell-id="


def statement(solution: Solution) -> Text:
    """The task, with the fill if it was measured."""
    return joined([TASK, *[_FILL] * ("K" in solution)], " ")


FORM = (
    Part(
        _("The trials"),
        [(_("Water content"), "w#"), (_("Density"), "rho#"), (_("Dry density"), "rho_d#")],
        {
            "w*": _("Divide the mass of the water by that of the dry soil, without the tin."),
            "rho_d*": _("In these formulas w is a fraction: 20 % is 0.2."),
            "rho*": _("Take the empty mould off. 1 g/cm³ is 1 t/m³."),
        },
        _LESSON + "derivation",
    ),
    Part(
        _("The optimum"),
        ["w_opt", "rho_d_max"],
        _("Plot the dry density, not the density, and read the top of a smooth curve."),
        _LESSON + "peak",
    ),
    Part(
        _("The fill"),
        ["rho_d_field", "K", "compaction"],
        _("Compare dry density with dry density."),
        _LESSON + "field",
    ),
)
MISTAKES = (
    Mistake(
        "mould-left-in",
        _("The mass of the empty mould is not taken off."),
        steps={"rho*": only_in(method.density, with_numbers(mould=0))},
    ),
    Mistake(
        "density-for-dry",
        _("This is the density with the water in it. Divide by 1 + w for the dry density."),
        steps={"rho_d*": only_in(dry_density, equal_to("rho"))},
    ),
    Mistake(
        "w-of-whole-mass",
        _("w is taken as a share of the whole mass. It is a share of the dry mass, so divide by 1 + w."),
        steps={"rho_d*": only_in(dry_density, lambda step, known: step.values["rho"] * (1 - step.values["w"]))},
    ),
    Mistake(
        "w-in-per-cent",
        _("w is put into the formula in per cent; it must be a fraction."),
        steps={"rho_d*": only_in(dry_density, lambda step, known: step.values["rho"] / (1 + 100 * step.values["w"]))},
    ),
)
FILL_MISTAKES = (
    Mistake(
        "wet-fill",
        _("The fill's density is used with its water. Divide it by 1 + w first."),
        steps={"rho_d_field": equal_to("rho_field")},
    ),
    Mistake("degree-inverted", _("The ratio is upside down: the fill goes on top."), steps={"K": upside_down()}),
)
