"""Checks a footing under a column, and finds its size by trial."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.foundations import base, base_pressure
from soilmech.foundations.base_pressure import M, M_b, N, Pressures, core, gamma_mean, lifted, p_corner, p_max
from soilmech.foundations.ground import Ground
from soilmech.foundations.summation.zone import Profile
from soilmech.soil.footing import check_sides
from soilmech.soil.resistance import R
from soilmech.soil.sources import DBN_RESISTANCE
from soilmech.soil.symbols import b, l, p

WIDEST = 9.0  # m; a greater base is a raft
WASTEFUL = 1.25  # a design is called so if it takes this many times what is enough

ratio = Quantity("ratio", "l/b", _("length over width, for the trials"), ge=1, typical=(1, 1.5))
module = b.but("module", "Δb", _("step to which the sides are rounded up"), ge=0.05, typical=(0.1, 0.3))
lift_allowed = lifted.but(
    "lift_allowed", "λ_u", _("share of the base that may lift off; no code's text confirms one"), le=50
)
edge_limit = Formula(
    R.but("R_edge", "R_e", _("limit of the pressure at an edge")), lambda: 1.2 * R, source=DBN_RESISTANCE
)
corner_limit = Formula(
    R.but("R_corner", "R_c", _("limit of the pressure at a corner")), lambda: 1.5 * R, source=DBN_RESISTANCE
)


@dataclass(frozen=True, kw_only=True)
class Column(base.Building):
    """The service loads of a column at the level of the base, without the footing's weight."""

    N: float = number(N, adverse="either")
    M: float = number(M, 0.0, adverse="more")
    M_b: float = number(M_b, 0.0, adverse="more")
    gamma_mean: float = number(gamma_mean, 20.0, adverse="either")
    lift_allowed: float = number(lift_allowed, 0.0, adverse="either")
    ratio: float = number(ratio, 1.0, adverse="either")
    module: float = number(module, 0.3)

    def rounded_up(self, length: float) -> float:
        """Return the least multiple of the module that is no shorter."""
        return round(math.ceil(length / self.module - 1e-9) * self.module, 9)


class Checked(NamedTuple):
    """A footing with what its checks have found, for the drawings."""

    d: float
    b: float
    l: float
    pressures: Pressures
    zone: Profile | None = None


class Trial(NamedTuple):
    """A size that was tried, and the working that it got as far as."""

    footing: Checked
    work: Solution

    def passes(self, margin: float = 1) -> bool:
        """Tell whether the size is sound, with that margin."""
        return is_sound(self.work, margin)


def is_sound(work: Solution, margin: float = 1) -> bool:
    """Tell whether every check passes. None may be used beyond the margin, unless it is met exactly by design."""
    is_clear = (check.utilisation <= margin or math.isclose(check.utilisation, 1) for check in work.checks)
    return work.verdict in ("passes", None) and all(is_clear)


def _check_pressures(given: Column, found: Pressures, limit: float, work: Solution) -> None:
    work.check("pressure", _("Pressure under the base"), p.of(found.mean), "≤", R.of(limit))
    for name, title, symbol, acting, formula in (
        ("edge", _("Pressure at an edge"), p_max, found.edge if given.M or given.M_b else None, edge_limit),
        ("corner", _("Pressure at a corner"), p_corner, found.corner, corner_limit),
    ):
        if acting is not None:
            work.check(name, title, symbol.of(acting), "≤", formula.result.of(work.step(formula, R=limit)))
    title = _("Lifting of the base")
    if given.lift_allowed:
        work.check("lifting", title, lifted.of(found.lifted), "≤", lift_allowed.of(given.lift_allowed))
    elif given.M or given.M_b:
        why = _("The moments' part of the pressure over p; above 1 the base would lift off")
        work.check(
            "lifting", title, core.of(work.fact(core, found.core, why)), "≤", core.but("core_limit", "χ_u").of(1)
        )


def check(
    given: Column, ground: Ground, depth: float, sides: tuple[float, float], work: Solution, briefly: bool = False
) -> Checked:
    """Record all the checks of a footing of the sides b and l. `briefly` stops if a pressure is too great."""
    check_sides(*sides)
    work.heading("pressures", _("Pressures under the base"))
    found = base_pressure.work_out(work, sides, depth, given.N, (given.M, given.M_b), given.gamma_mean)
    if ground.water_depth is not None and ground.water_depth < depth:
        work.remark(_("The base is under water. No uplift is taken off p, since the water may fall."))
    work.heading("resistance", _("Design resistance"))
    placed = base.placed(ground, given, depth, sides, found.mean)
    _check_pressures(given, found, base.design_resistance(placed, ground, work), work)
    is_hopeless = briefly and not all(check.passed for check in work.checks)
    return Checked(depth, *sides, found, None if is_hopeless else base.settle(placed, given, work))


def _sizes(given: Column, width: float | None, length: float | None) -> Iterator[tuple[float, float]]:
    """Yield the sizes to try, from the smallest. A side that is settled already stays."""
    for count in range(1, math.floor(WIDEST / given.module) + 1):
        side = given.rounded_up(count * given.module)
        if width:
            yield width, round(given.rounded_up(width * given.ratio) + side - given.module, 9)
        elif not length or side < length:
            yield side, length or given.rounded_up(side * given.ratio)
    if length and not width:
        yield length, length


def trials(
    given: Column,
    ground: Ground,
    depth: float,
    work: Solution,
    settled: tuple[float | None, float | None] = (None, None),
    margin: float = 1,
) -> list[Trial]:
    """Try ever greater sizes, and end with the first that passes. If none does, end with the first that R allows."""
    found = []
    for sides in _sizes(given, *settled):
        try:
            found.append(Trial(check(given, ground, depth, sides, own := work.scratch(), briefly=True), own))
        except InputError:  # a wider base needs deeper layers than are given
            if not any(trial.footing.zone for trial in found):
                raise
            break
        if found[-1].passes(margin):
            return found
    return found[: next((count for count, trial in enumerate(found, 1) if trial.footing.zone), len(found))]


def _show_trials(found: list[Trial], work: Solution) -> None:
    """Record the last few trials as a table."""

    def outcome(trial: Trial) -> Text:
        failed = [x.full_title for x in trial.work.checks if not x.passed]
        return _("fails: {check}", check=failed[0]) if failed else _("passes")

    rows = [[x.footing.b, x.footing.l, *x.footing.pressures[:2], x.work.base("R"), outcome(x)] for x in found[-4:]]
    work.table("trials", _("The last sizes that were tried"), [b, l, p, p_max, R, _("Outcome")], rows)


def given_or_chosen(
    work: Solution, side: Quantity, given: float | None, search: Callable[[], float], why: Text
) -> float:
    """Record a size that the data fix or, if they do not, that is left to the designer."""
    return work.choose(side, search, why) if given is None else work.fact(side, given, _("As given"))


def choose_sides(
    given: Column,
    ground: Ground,
    depth: float,
    sides: tuple[float | None, float | None],
    work: Solution,
    margin: float = 1,
) -> Checked:
    """Record the sides, by trial if they are neither given nor chosen, and then all the checks."""

    def search(width: float | None) -> Checked:
        found = trials(given, ground, depth, work, (width, sides[1]), margin)
        if width is None:
            _show_trials(found, work)
        return found[-1].footing

    why = _("The least size that passes, found by trial")
    width = given_or_chosen(work, b, sides[0], lambda: search(None).b, why)
    usual = given.rounded_up(width * given.ratio) if given.ratio > 1 else width
    length = given_or_chosen(
        work,
        l,
        sides[1],
        lambda: usual if sides[0] else search(width).l,
        why if not sides[0] else _("From the width and l/b"),
    )
    if None in sides:
        size = joined([width, length], " × ")
        work.jump(_("[[The sides grow in whole steps, so every check jumps with the size: {size} m.]]", size=size), "")
    return check(given, ground, depth, (width, length), work)


def excess(own: float, enough: float) -> int | None:
    """Return by how many per cent a design takes more than is enough, if that is wasteful."""
    return round(100 * (own / enough - 1)) if own > WASTEFUL * enough else None
