"""A footing under a column with a force and moments: its depth, its size and all its checks."""

from dataclasses import dataclass
from random import Random

import numpy as np

from soilmech.core.inputs import Values, number
from soilmech.core.problem import Part, Problem, Solution, VariantRules
from soilmech.core.text import Text, _, joined
from soilmech.figures import foundations as figures
from soilmech.foundations import base, base_pressure, borehole, forms, frost, sites, spread_footing
from soilmech.foundations.ground import Ground
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, styles
from soilmech.workbook_files import stock_variants

SHALLOWEST = 0.6  # m; the depth that is taken where neither fill nor frost asks for more


@dataclass(frozen=True, kw_only=True)
class _Size:
    d: float | None = number(s.d.but(gt=0, typical=(1.2, 3)), unless="Mt")
    b: float | None = number(s.b.but(typical=(1.8, 3.6)), None)
    l: float | None = number(s.l.but(typical=(3, 4.5)), None)


@dataclass(frozen=True, kw_only=True)
class Footing(frost.Climate, spread_footing.Column, _Size, borehole.Site):
    """A column on its ground. The depth and the sides are found if they are not given."""


def _doubt_size(given: Footing, ground: Ground, found: spread_footing.Checked, work: Solution) -> None:
    enough = spread_footing.trials(given, ground, found.d, work)[-1]
    if enough.passes() and (share := spread_footing.excess(found.b * found.l, enough.footing.b * enough.footing.l)):
        work.advise("l", _("The base is wasteful: its area is {share} % more than is enough.", share=share))


def method(given: Footing, work: Solution) -> None:
    """Settle the depth and the sides, and check the footing."""
    ground = borehole.describe(given, work)
    borehole.declare_classes(ground, work)
    cold = frost.work_out(given, ground, work)
    work.heading("size", _("The depth and the size"))
    if (depth := given.d) is None:
        depth = work.choose(
            s.d, lambda: given.rounded_up(max(cold.least_depth(), SHALLOWEST)), _("The least depth, rounded up")
        )
        work.jump(
            _("[[The depth grows in whole steps, so every check jumps with it: {depth}.]]", depth=s.d.of(depth)), ""
        )
    frost.check_depth(cold, depth, work)
    found = spread_footing.choose_sides(given, ground, depth, (given.b, given.l), work)
    work.details = ground, found
    if (work.chosen or given.b) and not work.adjust and work.verdict == "passes":
        _doubt_size(given, ground, found, work)


def _section(drawing: Drawing, solution: Solution, weight: float = 1) -> figures.Panel:
    ground, found = solution.details
    bottom = min(ground.depth, max(found.d + 1.3 * found.zone.depths[-1], 1.2 * ground.soils[-1].top, 2 * found.d))
    return figures.log(drawing, ground, max(0.3 * bottom, 0.9 * found.l), bottom, weight)


def draw(solution: Solution) -> Drawing:
    """The footing in its borehole, and its plan with the pressures."""
    figures.footing(_section(drawing := Drawing(5), solution, 2.1), solution.details[1])
    figures.footing_plan(drawing, solution.details[1])
    return drawing


def draw_sketch(solution: Solution) -> Drawing:
    """The borehole alone."""
    ground, drawing = solution.details[0], Drawing(3.6)
    bottom = min(ground.depth, 1.3 * ground.soils[-1].top or ground.depth)
    figures.log(drawing, ground, 0.4 * bottom, bottom, top=0)
    return drawing


def draw_pressure(solution: Solution) -> Drawing:
    """The loads on the footing, and the pressure along the middle of its base."""
    drawing, given, found = Drawing(3.8), solution.given, solution.details[1]
    view, half = (
        drawing.sketch(to_scale=False, x=(-0.62 * max(found.l, 4.5), 0.62 * max(found.l, 4.5)), y=(-2, 2.3)),
        found.l / 2,
    )
    view.box((-0.3, 0.3), (-1, -0.4), styles.CONCRETE)
    view.box((-half, half), (-0.4, 0), styles.CONCRETE)
    view.arrow((0, -1.8), (0, -1), base_pressure.N.label(given.N))
    view.label((0.45, -1.2), joined(["↷", base_pressure.M.label(given.M)], " "), bold=True)
    view.label((-half / 2, -0.2), solution.label("l"), "centre")
    if plane := found.pressures.plane:
        places = np.linspace(-half, half, 81)
        scale = 2 / max(found.pressures.edge, 3 * found.pressures.mean)
        depths = scale * np.maximum(plane[0] + plane[1] * places, 0)
        view.area([-half, *places, half], [0, *depths, 0], styles.PALE_RED, styles.RED_PEN, "pressure")
        view.line([-half, half], scale * found.pressures.mean, styles.DASHED)
        view.label((0, scale * found.pressures.mean / 2), solution.label("p"), "centre")
        view.label((-half, max(depths[0], scale * found.pressures.mean)), solution.label("p_min"), "below", styles.RED)
        view.label((half, depths[-1]), solution.label("p_max"), "below", styles.RED)
    return drawing


def statement(solution: Solution) -> Text:
    """The task. Its first sentence depends on what is left to choose."""
    choose = _(
        "Choose the footing's width b and length l, and its depth d if that is not given, so that every check passes."
    )
    return joined([*[choose] * bool(solution.choices), forms.FOOTING_TASK, forms.summing(solution.given)], " ")


def _variant(random: Random) -> Values:
    return sites.borehole(random) | sites.column(random) | {"d": random.choice((1.5, 1.8, 2.1))}


PROBLEM = Problem(
    "footing",
    _("A footing under a force and a moment"),
    Footing,
    method,
    ("d_f", "d", "b", "l", "p", "p_max", "p_min", "p_corner", "R", "Hc", "s", "sigma_z_weak", "R_weak"),
    main="s",
    draws=200,
    variants=stock_variants("footing"),
    variant_rules=VariantRules(draw=_variant, accept=lambda solution: solution.verdict == "passes"),
    figures={"main": draw, "sketch": draw_sketch, "pressure": draw_pressure},
    caption=_("The footing in its borehole, and the pressures at the corners of its base"),
    statement=statement,
    form=(
        *forms.GROUND,
        forms.FROST,
        Part(_("Your footing"), ["d", "b", "l"], forms.SIZE_HINT, "footing#cell-id=trial"),
        forms.PRESSURES,
        forms.SETTLEMENT,
        forms.WEAKER_LAYER,
    ),
    not_covered=lambda solution: [*solution.given.not_covered, *forms.BEYOND_A_FOOTING],
    mistakes=(*forms.GROUND_MISTAKES, *forms.FOOTING_MISTAKES),
    right_ways=(*base.RIGHT_WAYS, forms.WHOLE_DEGREES),
    usual=("b", "l", "M_b", "gamma", "phi", "c", "E"),
)
