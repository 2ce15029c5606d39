"""The table of sublayers, and each one's settlement."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.foundations.summation.inputs import Settlement
from soilmech.foundations.summation.stresses import Stresses
from soilmech.foundations.summation.zone import Profile
from soilmech.soil import stress
from soilmech.soil.footing import Layer
from soilmech.soil.stress import alpha
from soilmech.soil.summation import (
    E_i,
    h_i,
    independent_errors,
    k_sigma_zg,
    mean_stress,
    net_stress,
    reloading_modulus,
    s_i,
    sigma_mean,
    sigma_pit,
    sigma_zg,
    sigma_zp,
    sigma_zp_a,
    sigma_zp_nf,
    with_neighbours,
)
from soilmech.soil.symbols import z


class Loading(NamedTuple):
    """What loads the soil under the base: the footing, and the dug-out soil that no longer does."""

    stresses: Stresses
    dug_out: float
    under_pit: Callable[[float], float]  # α at a depth
    only_reloads: bool
    formula: Formula  # of a sublayer's settlement
    beta: float


class _Sublayer(NamedTuple):
    top: float
    bottom: float
    soil: Layer
    number: int  # of that soil's layer, from 1


def _sublayers(given: Settlement, depths: list[float]) -> Iterator[_Sublayer]:
    parts = iter(given.slices)
    part = next(parts)
    for top, bottom in pairwise(depths):
        while part.stress.bottom < (top + bottom) / 2:
            part = next(parts)
        yield _Sublayer(top, bottom, given.layers[part.index - 1], part.index)


def _stresses_at(stresses: Stresses, k: float, depth: float) -> dict[str, float]:
    own_weight = stresses.sigma_zg(depth)
    row = {
        "z": depth,
        "xi": stress.relative_depth(z=depth, b=stresses.width),
        "alpha": stresses.alpha(depth),
        "sigma_zp": stresses.sigma_zp(depth),
        "sigma_zg": own_weight,
        "k_sigma_zg": k * own_weight,
    }
    if stresses.neighbours:
        row["sigma_zp_a"] = stresses.sigma_zp_a(depth)
        row["sigma_zp_nf"] = with_neighbours(sigma_zp=row["sigma_zp"], sigma_zp_a=row["sigma_zp_a"])
    return row


def _terms(loading: Loading, part: _Sublayer, mean: float) -> dict[str, float]:
    """The numbers of one sublayer's settlement, with those that only the table shows."""
    formula, neighbours = loading.formula, loading.stresses.neighbours
    terms = {"beta": loading.beta, "h": part.bottom - part.top, "E": part.soil.E, "sigma_mean": mean}
    if "sigma_pit" in formula.symbols:
        mean_share = (loading.under_pit(part.top) + loading.under_pit(part.bottom)) / 2
        terms["sigma_pit"] = net_stress(alpha=mean_share, p0=loading.dug_out)
        if neighbours:
            terms["sigma_pit"] += (neighbours.relief(part.top) + neighbours.relief(part.bottom)) / 2
        if loading.only_reloads:  # no more can be reloaded than is loaded
            terms["sigma_pit"] = min(terms["sigma_pit"], mean)
    if "Ee" in formula.symbols:
        terms["Ee"] = part.soil.Ee or reloading_modulus(E=part.soil.E)
    return terms


def settlements(given: Settlement, loading: Loading, zone: Profile, work: Solution) -> list[float]:
    """Record the table of sublayers and return each s_i. The first sublayer is written out; the table has the rest."""
    formula, acting = loading.formula, "sigma_zp_nf" if loading.stresses.neighbours else "sigma_zp"
    rows = [_stresses_at(loading.stresses, zone.limit.ratio, 0.0)]
    for part in _sublayers(given, zone.depths):
        at_top, at_bottom = rows[-1], _stresses_at(loading.stresses, zone.limit.ratio, part.bottom)
        mean = work.scratch().step(mean_stress, at_top=at_top[acting], at_bottom=at_bottom[acting])
        terms = _terms(loading, part, mean)
        values = {name: terms[name] for name in formula.symbols}
        if part.top == 0:
            settled = work.step(formula, s_i.at(1), _("Settlement of the first sublayer"), **values)
        else:
            settled = formula(**values)
        rows.append(at_bottom | terms | {"s_i": settled})

    added = [sigma_zp, sigma_zp_a, sigma_zp_nf] if loading.stresses.neighbours else [sigma_zp]
    columns = [z, stress.xi, alpha, *added, sigma_zg, k_sigma_zg, h_i, sigma_mean, sigma_pit, E_i, s_i]
    if "sigma_pit" not in formula.symbols:
        columns.remove(sigma_pit)
    cells = [[row.get(column.name) for column in columns] for row in rows]
    work.table("sublayers", _("Stresses and settlements of the sublayers"), columns, cells)
    work.remark(_("Each row of the table holds a depth and the sublayer that ends there."))
    if loading.stresses.neighbours:
        work.remark(_("σ_zp,nf is the footing's σ_zp plus the neighbours' σ_zp,a, and σ_zp,i is its mean."))
    return [row["s_i"] for row in rows if "s_i" in row]


def compare_errors(given: Settlement, zone: Profile, settled: list[float], work: Solution) -> None:
    """If a modulus has an error, record what it would come to with an independent E in each sublayer."""
    known = work.errors
    sublayers = list(_sublayers(given, zone.depths)) if known else []
    errors = [known.get(f"layers.{part.number}.E", 0.0) for part in sublayers]
    if any(errors):
        why = _("For comparison, the error from E if each sublayer had an E of its own; this understates it")
        work.step(independent_errors, None, why, s_i=settled, E=[part.soil.E for part in sublayers], m_E=errors)
