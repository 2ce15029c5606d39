"""Task 2: the settlement of a footing by layer summation. Depth z counts from the base."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, flag, number
from soilmech.core.interpolation import interpolate
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.problems.settlement.stresses import SUBLAYER, Stresses, StudentsStresses, share_at
from soilmech.soil import compressible_depth, resistance, stress
from soilmech.soil import symbols as sym
from soilmech.soil.compressible_depth import RULES, Limit
from soilmech.soil.footing import Footing, Layer
from soilmech.soil.stress import alpha
from soilmech.soil.summation import (
    BETA,
    E_i,
    Hc,
    additional_pressure,
    additional_pressure_uplifted,
    full_stress,
    full_stress_uplifted,
    h_i,
    independent_errors,
    k_sigma_zg,
    mean_stress,
    net_stress,
    overburden,
    reloading_modulus,
    s,
    s_i,
    sigma_mean,
    sigma_pit,
    sigma_zg,
    sigma_zp,
    sublayer,
    sublayer_in_deep_pit,
    sublayer_in_pit,
    sublayer_reloaded,
    total,
)
from soilmech.soil.symbols import b, z

MOST_SUBLAYERS = 10_000
DEEP_PIT = 5.0  # m; under it the soil's recompression may be left out

h_over_b = Quantity(
    "h_over_b", "h_i/b", _("thickness of a sublayer over the width"), ge=0.01, le=SUBLAYER, typical=(0.1, SUBLAYER)
)
_STOPS = {
    "exact": _("at the exact crossing"),
    "sublayer": _("at a sublayer's bottom"),
    "linear": _("by interpolation within a sublayer"),
}


@dataclass(frozen=True, kw_only=True)
class Settlement(Footing):
    """The footing, and the choices of the summation."""

    method: str = choice(
        _("rule for the compressible depth and the sum"), {name: rule.title for name, rule in RULES.items()}, "handout"
    )
    stop: str = choice(_("where H_c is taken"), _STOPS, "exact")
    pit_b: float | None = number(b.but("pit_b", "B", _("width of the pit, if not the footing's")), None)
    pit_l: float | None = number(sym.l.but("pit_l", "L", _("length of the pit")), None)
    reloading: bool | None = flag(_("count the recompression; by default only in a pit of 5 m or more"), None)
    s_limit: float | None = number(s.but("s_limit", "s_u", _("allowed settlement"), gt=0, typical=(20, 200)), None)
    h_over_b: float = number(h_over_b, SUBLAYER)
    afresh: bool = flag(_("count the sublayers afresh from the top of each layer"), False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pit_b is not None and self.pit_b < self.b:
            raise refuse("pit_b", self.pit_b, _("the pit holds the footing, so at least {b}", b=b.label(self.b)))
        if self.pit_l is not None and self.pit_l < max(self.pit_b or self.b, self.l or 0):
            raise refuse("pit_l", self.pit_l, _("it must be at least the pit's width and the footing's length"))


@dataclass(frozen=True)
class Profile:
    """What the drawing needs."""

    sigma_zp: Callable[[float], float]
    depths: list[float]
    limit: Limit


class _Loading(NamedTuple):
    """What loads the soil under the base: the footing, and the dug-out soil that no longer does."""

    stresses: Stresses
    dug_out: float
    under_pit: Callable[[float], float]  # α at a depth
    only_reloads: bool


class _Sublayer(NamedTuple):
    top: float
    bottom: float
    soil: Layer
    number: int  # of that soil's layer, from 1


def _refuse_countless(width: float, depth: float) -> None:
    if depth > MOST_SUBLAYERS * SUBLAYER * width:
        reason = _(
            "sublayers of 0.4·b would cut {depth} of soil into over 10,000; b must be at least {least}",
            depth=z.of(depth),
            least=b.of(depth / MOST_SUBLAYERS / SUBLAYER),
        )
        raise refuse("b", width, reason)


def boundaries(given: Settlement, width: float, depth: float) -> list[float]:
    """Where a sublayer may end, from the base to just past that depth: every 0.4·b, and wherever the soil changes."""
    _refuse_countless(width, depth)
    ratio = max(given.h_over_b, depth / MOST_SUBLAYERS / width)
    step, changes = ratio * width, [part.stress.bottom for part in given.slices if part.index]
    stretches = pairwise([0, *changes]) if given.afresh else [(0, math.inf)]
    grid = [
        top + i * step
        for top, bottom in stretches
        for i in range(1, math.ceil((min(depth, bottom) - top) / step) + 1)
        if top + i * step < bottom
    ]
    return sorted(grid + changes)


def _cuts(marks: list[float], last: float, tolerance: float) -> list[float]:
    """The sublayers' boundaries from the base to the last depth."""
    cuts = [0.0]
    for mark in [*(mark for mark in marks if mark < last - tolerance), last]:
        if mark > cuts[-1] + tolerance:
            cuts.append(mark)
    return cuts


def _as_found_by_hand(given: Settlement, stresses: Stresses, limit: Limit, marks: list[float]) -> Limit:
    """H_c from the sublayer in which the diagrams cross: at its bottom, or between its top and bottom values."""
    tolerance = 1e-9 * stresses.width
    bottom = next(mark for mark in marks if mark > limit.depth - tolerance)
    if given.stop == "sublayer":
        return Limit(bottom, limit.ratio, _("The first sublayer's bottom at which σ_zp ≤ {k}·σ_zg", k=limit.ratio))
    top = max([0.0, *(mark for mark in marks if mark < bottom - tolerance)])
    shortfalls = [limit.ratio * stresses.sigma_zg(depth) - stresses.sigma_zp(depth) for depth in (top, bottom)]
    why = _("The depth at which σ_zp = {k}·σ_zg, interpolated within the sublayer", k=limit.ratio)
    return Limit(interpolate(0, shortfalls, (top, bottom)), limit.ratio, why)


def _sublayer_formula(given: Settlement, reloaded_only: bool) -> Formula:
    if reloaded_only:
        return sublayer_reloaded
    if not RULES[given.method].with_pit:
        return sublayer
    deep = given.d >= DEEP_PIT if given.reloading is None else given.reloading
    return sublayer_in_deep_pit if deep else sublayer_in_pit


def _loading(given: Settlement, bearing: resistance.Bearing, work: Solution) -> _Loading:
    """Record σ_zg0 and p_0, and choose the pressure from which σ_zp is found."""
    dug_out = work.step(overburden, gamma_above=given.mean_weight(-given.d, 0), d=given.d)
    if given.uplifted:
        additional, full = additional_pressure_uplifted, full_stress_uplifted
    else:
        additional, full = additional_pressure, full_stress
    net = work.step(additional, p=bearing.pressure, sigma_zg0=dug_out)
    only_reloads = net <= 0
    if only_reloads:
        work.note(_("p does not exceed the weight of the dug-out soil, so the soil is only reloaded: E_e applies."))
    if RULES[given.method].with_pit or only_reloads:
        formula, pressure = full, {"p": bearing.pressure}
    else:
        formula, pressure = net_stress, {"p0": net}
    stresses = Stresses(given, bearing.width, formula, pressure)
    if work.adjust:
        stresses = StudentsStresses(given, bearing.width, formula, pressure, dug_out, work)
    return _Loading(stresses, dug_out, _under_pit(given, stresses), only_reloads)


def _under_pit(given: Settlement, stresses: Stresses) -> Callable[[float], float]:
    if not (given.pit_b or given.pit_l):
        return stresses.alpha
    width = max(given.pit_b or 0, stresses.width)
    share = share_at(given, width, given.pit_l or given.l, given.circular and not given.pit_l)
    return lambda depth: share(stress.relative_depth(z=depth, b=width))


def _show_stress_at(given: Settlement, stresses: Stresses, depth: float, work: Solution) -> None:
    where = _("At the bottom of the first sublayer, which is at most 0.4·b thick")
    shape = {"xi": work.step(stress.relative_depth, stress.xi.at(1), where, z=depth, b=stresses.width)}
    if given.l:
        shape["eta"] = work.step(stress.side_ratio, l=max(given.l, stresses.width), b=stresses.width)
    if given.coefficients == "table":
        share = work.fact(alpha.at(1), stress.tabulated_alpha(circular=given.circular, **shape), _("α from the table"))
    else:
        closed = stress.alpha_circle if given.circular else stress.alpha_rectangle if given.l else stress.alpha_strip
        share = work.step(closed, alpha.at(1), **shape)
    work.step(stresses.formula, sigma_zp.at(1), alpha=share, **stresses.pressure)


def _compressible_zone(given: Settlement, stresses: Stresses, work: Solution) -> Profile:
    """Record H_c, and cut the soil above it into sublayers."""
    width, tolerance = stresses.width, 1e-9 * stresses.width
    found = limit = compressible_depth.find(given, width, RULES[given.method], stresses.against_own_weight)
    marks = boundaries(given, width, limit.depth)
    if given.stop != "exact" and limit.at_crossing:
        found = _as_found_by_hand(given, stresses, limit, marks)
    depths = _cuts(marks, found.depth, tolerance)
    if len(depths) > 1:
        _show_stress_at(given, stresses, depths[1], work)
    depth = work.fact(Hc, depths[-1], found.reason)
    if depth != depths[-1]:  # marking goes on from the student's own H_c
        depth = min(max(depth, 0), given.own_weight.bottom)
        depths = _cuts(boundaries(given, width, depth), depth, tolerance)
    return Profile(stresses.sigma_zp, depths, limit)


def _sublayers(given: Settlement, depths: list[float]) -> Iterator[_Sublayer]:
    parts = iter(given.slices)
    part = next(parts)
    for top, bottom in pairwise(depths):
        while part.stress.bottom < (top + bottom) / 2:
            part = next(parts)
        yield _Sublayer(top, bottom, given.layers[part.index - 1], part.index)


def _stresses_at(stresses: Stresses, k: float, depth: float) -> dict[str, float]:
    own_weight = stresses.sigma_zg(depth)
    return {
        "z": depth,
        "xi": stress.relative_depth(z=depth, b=stresses.width),
        "alpha": stresses.alpha(depth),
        "sigma_zp": stresses.sigma_zp(depth),
        "sigma_zg": own_weight,
        "k_sigma_zg": k * own_weight,
    }


def _terms(formula: Formula, loading: _Loading, part: _Sublayer, mean: float) -> dict[str, float]:
    """The numbers of one sublayer's settlement, with those that only the table shows."""
    terms = {"beta": BETA, "h": part.bottom - part.top, "E": part.soil.E, "sigma_mean": mean}
    if "sigma_pit" in formula.symbols:
        mean_share = (loading.under_pit(part.top) + loading.under_pit(part.bottom)) / 2
        terms["sigma_pit"] = net_stress(alpha=mean_share, p0=loading.dug_out)
    if "Ee" in formula.symbols:
        terms["Ee"] = part.soil.Ee or reloading_modulus(E=part.soil.E)
    return terms


def _sum(given: Settlement, loading: _Loading, zone: Profile, work: Solution) -> float:
    """Record the table of sublayers and return s. The first sublayer is written out; the table has the rest."""
    formula, sublayers = _sublayer_formula(given, loading.only_reloads), list(_sublayers(given, zone.depths))
    rows = [_stresses_at(loading.stresses, zone.limit.ratio, 0.0)]
    for part in sublayers:
        at_top, at_bottom = rows[-1], _stresses_at(loading.stresses, zone.limit.ratio, part.bottom)
        mean = work.scratch().step(mean_stress, at_top=at_top["sigma_zp"], at_bottom=at_bottom["sigma_zp"])
        terms = _terms(formula, loading, part, mean)
        values = {name: terms[name] for name in formula.symbols}
        if part.top == 0:
            settled = work.step(formula, s_i.at(1), _("Settlement of the first sublayer"), **values)
        else:
            settled = formula(**values)
        rows.append(at_bottom | terms | {"s_i": settled})

    columns = [z, stress.xi, alpha, sigma_zp, sigma_zg, k_sigma_zg, h_i, sigma_mean, sigma_pit, E_i, s_i]
    if "sigma_pit" not in formula.symbols:
        columns.remove(sigma_pit)
    cells = [[row.get(column.name) for column in columns] for row in rows]
    work.table("sublayers", _("Stresses and settlements of the sublayers"), columns, cells)
    work.remark(_("Each row of the table holds a depth and the sublayer that ends there."))
    settlements = [row["s_i"] for row in rows if "s_i" in row]
    settlement = work.step(total, s_i=settlements)
    _compare_errors(sublayers, settlements, work)
    return settlement


def _compare_errors(sublayers: list[_Sublayer], settlements: list[float], work: Solution) -> None:
    known = work.errors
    errors = [known.get(f"layers.{part.number}.E", 0.0) for part in sublayers]
    if any(errors):
        why = _("For comparison, the error from E if each sublayer had an E of its own; this understates it")
        work.step(independent_errors, None, why, s_i=settlements, E=[part.soil.E for part in sublayers], m_E=errors)


def _check_settlement(settlement: float, limit: float, widened: bool, work: Solution) -> None:
    title = _("Settlement of the widened footing") if widened else _("Settlement")
    if work.verdict == "fails" and not widened and settlement <= limit:
        work.cannot_check("settlement", title, _("With p above R the calculated s is only a lower bound."))
    else:
        work.check("settlement", title, s.of(settlement), "≤", s.but("s_limit", "s_u").of(limit))


def _name_weaker_layer(given: Settlement, depth: float, work: Solution) -> None:
    """A weaker soil within H_c may be overloaded although p ≤ R holds at the base."""
    first, is_weak = given.layers[0], RULES[given.method].is_weak
    for layer in (given.layers[x.index - 1] for x in given.slices if x.index and x.stress.top < depth):
        is_softer = is_weak(layer.E) and layer.E < first.E
        if is_softer or (layer.phi is not None and (layer.phi < (first.phi or 0) or (layer.c or 0) < (first.c or 0))):
            reason = _(
                "Within H_c lies a soil that may be weaker than that under the base; check the stress on its top."
            )
            work.cannot_check("weaker_layer", _("Pressure on a weaker layer"), reason)
            return


def _note_assumptions(given: Settlement, work: Solution, depth: float) -> None:
    for part in given.slices:
        known = given.layers[part.index - 1].gamma_sub if part.index else given.gamma_above_sub
        if part.wet and known is None and part.stress.top < depth:
            work.note(part.estimate(f"layers.{part.index}.gamma_sub" if part.index else "gamma_above_sub"))
    if depth == 0:
        work.note(_("The compressible depth is zero, so this method gives no settlement."))
    if not RULES[given.method].with_pit and (given.pit_b or given.pit_l or given.reloading):
        work.note(_("The pit counts only in the methods sp22 and dbn."))


def _note_moving_width(width: float, work: Solution) -> None:
    """The moduli do not enter R, so their errors alone leave the width as it is."""
    if any(not name.endswith((".E", ".Ee")) for name in work.errors):
        work.note(
            _(
                "The footing is widened anew as the inputs vary, so the error of s includes that of the width. For the "
                "footing as built, give {width} and widen = false.",
                width=b.label(width),
            )
        )


def method(given: Settlement, work: Solution) -> None:
    """Check p ≤ R, find the stresses down to H_c, and add up the sublayers' settlements."""
    _refuse_countless(given.b, min(given.own_weight.bottom, 20))
    bearing = resistance.check_pressure(given, work)
    if bearing.width > given.b:
        _note_moving_width(bearing.width, work)

    work.heading("stresses", _("Stresses under the base"))
    work.remark(_("Method: {rule}.", rule=RULES[given.method].title))
    loading = _loading(given, bearing, work)
    work.details = zone = _compressible_zone(given, loading.stresses, work)
    _note_assumptions(given, work, zone.depths[-1])
    _name_weaker_layer(given, zone.depths[-1], work)

    work.heading("summation", _("Layer summation"))
    settlement = _sum(given, loading, zone, work)
    if given.s_limit:
        _check_settlement(settlement, given.s_limit, bearing.width > given.b, work)
