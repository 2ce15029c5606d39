"""A borehole read for design: the names and properties of its layers, and how deep a footing must go."""

from dataclasses import dataclass

from soilmech.core.problem import Part, Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.figures import foundations as figures
from soilmech.foundations import borehole, forms, frost, sites
from soilmech.views.drawing import Drawing, styles
from soilmech.workbook_files import stock_variants


@dataclass(frozen=True, kw_only=True)
class Borehole(frost.Climate, borehole.Site):
    """The ground and the winter."""


def method(given: Borehole, work: Solution) -> None:
    """Describe the layers, and find the least depth of an outer footing."""
    work.details = ground = borehole.describe(given, work)
    cold = frost.work_out(given, ground, work)
    work.fact(frost.d_min, cold.least_depth(), _("The least depth that is below the fill and safe from frost"))


def draw(solution: Solution) -> Drawing:
    """The log, with the least depth of a footing."""
    drawing, ground = Drawing(5.4), solution.details
    bottom = min(ground.depth, 1.3 * ground.soils[-1].top or ground.depth)
    view = figures.log(drawing, ground, 0.4 * bottom, bottom, top=0)
    view.line([-0.4 * bottom, 0.4 * bottom], solution["d_min"], styles.RED_PEN, "d_min")
    view.label((0, solution["d_min"]), solution.label("d_min"), "below", styles.RED, bold=True)
    return drawing


PROBLEM = Problem(
    "borehole",
    _("A borehole: its soils, and the depth of a footing"),
    Borehole,
    method,
    ("kind#", "e#", "IL#", "phi#", "c#", "E#", "d_fn", "d_f", "d_min"),
    asked=("e#", "IL#", "phi#", "c#", "E#", "d_fn", "d_f", "d_min"),
    variants=stock_variants("borehole"),
    variant_rules=VariantRules(draw=lambda random: sites.borehole(random) | sites.climate(random)),
    figures=draw,
    caption=_("The borehole's log"),
    statement=_(
        "For each natural layer find e, and I_L if it is clayey. Take φ, c and E from the code's table. Find the "
        "depths of frost d_fn and d_f, and the least depth d_min of an outer footing, which must be below the fill."
    ),
    form=(*forms.GROUND, forms.FROST, Part(_("The depth of the base"), ["d_min"], "", "borehole#cell-id=depth")),
    mistakes=(*forms.GROUND_MISTAKES, *forms.FROST_MISTAKES),
    usual=("gamma", "phi", "c", "E"),
)
