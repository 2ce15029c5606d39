"""The capacity of one pile, driven or bored."""

from dataclasses import dataclass
from random import Random

from soilmech.core.inputs import Values, number
from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import Text, _
from soilmech.figures import foundations as figures
from soilmech.foundations import borehole, forms, single_pile, sites
from soilmech.foundations.single_pile import P
from soilmech.views.drawing import Drawing, styles
from soilmech.workbook_files import stock_variants

N = P.but("N", "N", _("load on the pile, with its own weight"), gt=0)


@dataclass(frozen=True, kw_only=True)
class Pile(single_pile.Section):
    """A pile in its ground, and the load to check it against, if there is one."""

    tip_depth: float = number(single_pile.tip_depth)
    N: float | None = number(N, None, adverse="more")


def method(given: Pile, work: Solution) -> None:
    """Add what the tip and the shaft carry."""
    ground = borehole.describe(given, work)
    borehole.declare_classes(ground, work)
    pile = single_pile.work_out(given, ground, given.tip_depth, work)
    allowed = single_pile.may_carry(given, pile, 1, work)
    work.details = ground, pile
    if given.N:
        work.check("load", _("Load on a pile"), N.of(given.N), "≤", P.of(allowed))


def _section(drawing: Drawing, solution: Solution) -> figures.Panel:
    given, ground = solution.given, solution.details[0]
    bottom = min(ground.depth, 1.15 * given.tip_depth)
    view = figures.log(drawing, ground, 0.4 * bottom, bottom, top=min(given.head_depth, 0) - 1)
    figures.piles(view, given, given.tip_depth, [(0, 0)], -0.2 * bottom)
    return view


def draw_sketch(solution: Solution) -> Drawing:
    """The pile in its borehole."""
    _section(drawing := Drawing(4.4), solution)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The pile in its borehole, with the friction on each slice."""
    view, given, slices = _section(drawing := Drawing(5.6), solution), solution.given, solution.details[1].frictions
    axis, scale = -0.13 * given.tip_depth, 0.25 * given.tip_depth / (max(f for *_span, f in slices) or 1)
    for top, bottom, friction in slices:
        view.box(
            (axis, axis + scale * friction),
            (top + given.scour, bottom + given.scour),
            styles.PALE_RED,
            styles.THIN,
            "friction",
        )
        if bottom - top > given.tip_depth / 30:
            view.label(
                (axis + scale * friction, (top + bottom) / 2 + given.scour), round(friction, 1), "right", styles.RED
            )
    view.label(
        (axis, 0),
        Text("{f};  {Fd}", f=borehole.f.heading, Fd=solution.label("Fd")),
        "above right",
        styles.RED,
        bold=True,
    )
    return drawing


def _variant(random: Random) -> Values:
    site = sites.borehole(random)
    return site | sites.pile(random, site["layers"])


PROBLEM = Problem(
    "pile",
    _("The capacity of one pile"),
    Pile,
    method,
    ("R", "F_tip", "F_shaft", "Fd", "P"),
    variants=stock_variants("pile"),
    variant_rules=VariantRules(draw=_variant),
    figures={"main": draw, "sketch": draw_sketch},
    caption=_("The pile in its borehole, and the friction along its shaft"),
    statement=lambda solution: forms.pile_task(solution.given),
    form=(forms.GROUND[0], forms.ONE_PILE),
    not_covered=lambda solution: [*[_("the load on the pile")] * (not solution.given.N), *forms.BEYOND_PILES],
    mistakes=forms.PILE_MISTAKES,
    right_ways=(forms.EQUAL_SLICES,),
    usual=("IL", "diameter", "made", "N"),
)
