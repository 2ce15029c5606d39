"""A group of piles under a column or a bridge pier."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from random import Random
from typing import NamedTuple

from soilmech.core.errors import InputError, at_most, refuse
from soilmech.core.inputs import Values, flag, number, rows
from soilmech.core.problem import Part, Problem, Solution, VariantRules
from soilmech.core.text import Text, _, joined
from soilmech.figures import foundations as figures
from soilmech.foundations import base, borehole, forms, piles_together, single_pile, sites, spread_footing
from soilmech.foundations.ground import FILL, Ground
from soilmech.foundations.piles_together import Block, Loads, Mx, My, N, Point, n, spacing, x, y
from soilmech.foundations.single_pile import Pile
from soilmech.views.drawing import Drawing
from soilmech.workbook_files import stock_variants

MOST_PILES = 100
_MOST_BLOCKS = 8  # that are tried in the search for the number of piles
N_service = piles_together.N_service.but(meaning=_("service load for the block; by default N"))


@dataclass(frozen=True, kw_only=True)
class Place:
    """A pile's axis in plan. The load acts at x = y = 0."""

    x: float = number(x)
    y: float = number(y)


@dataclass(frozen=True, kw_only=True)
class Group(base.Building, single_pile.Section):
    """The piles and their design loads. Give their places, or their number, or neither."""

    tip_depth: float = number(single_pile.tip_depth)
    N: float = number(N, adverse="either")
    Mx: float = number(Mx, 0.0, adverse="either")
    My: float = number(My, 0.0, adverse="either")
    n: float | None = number(n, None, adverse="either")
    spacing: float | None = number(spacing.but(meaning=_("distance between the piles' axes; by default 3d_p")), None)
    piles: tuple[Place, ...] = rows(_("places of the piles"), Place, ())
    N_service: float | None = number(N_service, None, adverse="either")
    wind: bool = flag(_("the loads include wind or cranes"), False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.piles) > MOST_PILES:
            raise refuse("piles", len(self.piles), at_most(MOST_PILES))
        if self.piles and self.n not in (None, len(self.piles)):
            raise refuse("n", self.n, _("the list of piles has {count}", count=len(self.piles)))
        for (_first, one), (row, other) in combinations(enumerate(self.piles, 1), 2):
            if one == other:
                raise refuse(f"piles.{row}.x", other.x, _("another pile stands at the same place"))

    @property
    def loads(self) -> Loads:
        """The force with its two moments."""
        return Loads(self.N, self.Mx, self.My)

    def places(self, count: float) -> list[Point]:
        """The given places, or a regular layout whose long side lies along the greater moment."""
        apart = self.spacing or piles_together.SPACING * self.size
        own = [(pile.x, pile.y) for pile in self.piles]
        return own or piles_together.laid_out(round(count), apart, abs(self.My) >= abs(self.Mx))


class Found(NamedTuple):
    """What the drawings need."""

    ground: Ground
    places: list[Point]
    loads: list[float]
    block: Block | None


def _fewest(given: Group, pile: Pile, work: Solution) -> int:
    """Return the least number of piles that passes. If the block fails with all, the least that carries the loads."""
    carrying = []
    for count in piles_together.COUNTS:
        places = given.places(count)
        piles_together.check_loads(given, pile, places, given.loads, trial := work.scratch(), given.wind)
        if all(check.passed for check in trial.checks if check.name != "spacing"):
            carrying.append(count)
            with suppress(InputError):  # the layers end above the compressible depth
                _block(given, pile, places, trial := work.scratch())
                if all(check.passed for check in trial.checks):
                    return count
            if len(carrying) == _MOST_BLOCKS:
                break
    return carrying[0] if carrying else count


def _block(given: Group, pile: Pile, places: list[Point], work: Solution) -> Block | None:
    natural = [soil for soil in pile.ground.between(pile.top, pile.ground.depth) if soil.kind != FILL]
    known = [*(soil.gamma for soil in pile.ground.soils), *(soil.phi for soil in natural)]
    if None in (*known, *(soil.E for soil in pile.ground.between(pile.tip, pile.ground.depth))):
        reason = _("It needs γ of every layer, φ along the piles and below them, and E below the tips.")
        work.cannot_check("block", _("The block of piles and soil"), reason)
        return None
    return piles_together.check_block(given, given, pile, places, given.N_service or given.N, work)


def method(given: Group, work: Solution) -> None:
    """Find one pile's capacity, share the loads among the piles, and check them as one block."""
    ground = borehole.describe(given, work)
    borehole.declare_classes(ground, work)
    pile = single_pile.work_out(given, ground, given.tip_depth, work)
    work.heading("loads", _("The loads on the piles"))
    why = _("The least number in a regular layout that carries the loads")
    count = spread_footing.given_or_chosen(
        work, n, len(given.piles) or given.n, lambda: _fewest(given, pile, work), why
    )
    places = given.places(count)
    piles_together.declare_count(places, work)
    loads = piles_together.check_loads(given, pile, places, given.loads, work, given.wind)
    work.details = Found(ground, places, loads, _block(given, pile, places, work))
    is_judged = (work.chosen or given.n) and not work.adjust and work.verdict == "passes"
    if is_judged and (share := spread_footing.excess(count, _fewest(given, pile, work))):
        work.advise("n", _("The group is wasteful: it has {share} % more piles than the loads need.", share=share))


def _section(drawing: Drawing, solution: Solution, found: Found, weight: float = 1) -> None:
    given, reach = solution.given, found.block.zone.depths[-1] if found.block else 0
    bottom = min(found.ground.depth, 1.12 * (given.tip_depth + reach))
    half = max(
        0.25 * bottom, *(1.5 * abs(x) + 1 for x, _y in found.places), found.block.sides[0] * 0.7 if found.block else 0
    )
    view = figures.log(drawing, found.ground, half, bottom, weight, min(given.head_depth, 0) - 1)
    figures.piles(view, given, given.tip_depth, found.places)
    if found.block:
        figures.block(view, given, given.tip_depth, found.block, sum(x for x, _y in found.places) / len(found.places))


def draw_sketch(solution: Solution) -> Drawing:
    """One pile in the borehole, or the whole group if its layout is given."""
    found = solution.details._replace(block=None)
    _section(drawing := Drawing(4.4), solution, found._replace(places=[(0, 0)]) if solution.choices else found)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The group in its borehole with the block, and its plan with the load on each pile."""
    _section(drawing := Drawing(5.8), solution, found := solution.details, 1.8)
    figures.group_plan(drawing, solution.given.size, found.places, found.loads, is_round=not solution.given.side)
    return drawing


def statement(solution: Solution) -> Text:
    """The task."""
    given, choose = solution.given, _("Choose the number of piles n so that every check passes.")
    layout = [] if given.piles else [forms.LAYOUT]
    return joined(
        [forms.pile_task(given), *[choose] * bool(solution.choices), *layout, forms.GROUP_TASK, forms.summing(given)],
        " ",
    )


def _variant(random: Random) -> Values:
    site, load = sites.borehole(random), random.randrange(2000, 4200, 100)
    loads = {"N": load, "My": 10 * round(load * random.uniform(0.06, 0.18) / 10), "structure": "concrete-frame"}
    return site | sites.pile(random, site["layers"]) | loads


PROBLEM = Problem(
    "pile-group",
    _("A group of piles under a column or a pier"),
    Group,
    method,
    ("R", "Fd", "n", "P", "N_max", "N_min", "p_block", "R_block", "s"),
    draws=200,
    variants=stock_variants("pile-group"),
    variant_rules=VariantRules(
        draw=_variant, accept=lambda solution: solution.verdict == "passes" and solution["n"] > 3
    ),
    figures={"main": draw, "sketch": draw_sketch},
    caption=_("The piles with their block, and the load on each pile"),
    statement=statement,
    form=(
        *forms.GROUND,
        forms.ONE_PILE,
        Part(_("Your piles"), ["n"], forms.COUNT_HINT, "pile-group#cell-id=count"),
        forms.LOADS,
        forms.BLOCK,
    ),
    not_covered=lambda solution: [*solution.given.not_covered, *forms.BEYOND_PILES],
    mistakes=(*forms.PILE_MISTAKES, *forms.GROUP_MISTAKES),
    right_ways=(*base.RIGHT_WAYS, forms.WHOLE_DEGREES, forms.EQUAL_SLICES),
    usual=("IL", "diameter", "made", "Mx", "n", "scour"),
)
