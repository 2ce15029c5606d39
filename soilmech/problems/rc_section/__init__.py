"""A reinforced concrete section in bending."""

from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.problems.rc_section import method
from soilmech.soil.mistake_rules import equal_to
from soilmech.workbook_files import stock_variants


def _has_room_for_its_bars(solution: Solution) -> bool:
    """Whether the gaps between the bars can be as wide as the bars."""
    rows = solution.details.section.rows
    return all((2 * row.bars.count - 1) * row.bars.diameter <= solution.given.b for row in rows if row.bars)


RESULTS = ("h0", "xi_y", "x", "Mu", "As_req", "A_red", "y_red", "I_red", "x_cracked", "I_cracked", "sigma_b", "sigma_s")
PROBLEM = Problem(
    "rc-section",
    _("A reinforced concrete section in bending"),
    method.Reinforced,
    method.method,
    RESULTS,
    main="Mu",
    variants=stock_variants("rc-section"),
    variant_rules=VariantRules(balance=("M",), kept=("a", "a_c", "a_p"), accept=_has_room_for_its_bars),
    not_covered=[_("shear"), _("the width of cracks"), _("deflection"), _("fatigue"), _("the anchorage of the bars")],
    figures=f"{__name__}.figures",
    mistakes=(
        Mistake(
            "full-depth",
            _("The full depth h is used where the effective depth h_0 belongs."),
            steps={"h0": equal_to("h")},
        ),
        Mistake("no-flange", _("The flange is left out."), {"bf": None, "hf": None}),
    ),
)
