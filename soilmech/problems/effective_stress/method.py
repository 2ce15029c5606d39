"""Total stress, pore pressure and effective stress in level, layered ground."""

import math
from typing import NamedTuple

from soilmech import moved
from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.effective_stress import water as waters
from soilmech.problems.effective_stress.inputs import (
    Site,
    above_water,
    effective,
    lake,
    new_water_depth,
    on_the_ground,
    sigma,
    sigma_0,
    sigma_eff,
)
from soilmech.problems.effective_stress.pressures import Pressures, Slice, flows
from soilmech.problems.effective_stress.water import is_same, pore_pressure, u
from soilmech.problems.effective_stress.water import water_depth as water_depth
from soilmech.soil import ground, weights
from soilmech.soil import symbols as s
from soilmech.soil.weights import gamma_sat, saturated

sigma_0_new = sigma_0.but("sigma0_new", "σ_0,n")
sigma_new = sigma.but("sigma_new", "σ_n", _("new total stress"))
u_new = u.but("u_new", "u_n", _("new pore water pressure"))
sigma_eff_new = sigma_eff.but("sigma_eff_new", "σ′_n", _("new effective stress"))
delta = sigma_eff.but("delta_sigma_eff", "Δσ′", _("change of the effective stress"), typical=(-50, 50))
gamma_i = s.gamma.but(written="γ_i")

below_water = ground.own_weight.using(sigma, gamma=gamma_sat)
new_column = Formula(sigma_new, lambda: sigma_0.but(written=sigma_0_new.written) + Total(gamma_i * ground.h_i))
new_effective = effective.using(sigma_eff_new, sigma=sigma_new, u=u_new)
change = Formula(delta, lambda: sigma_eff_new - sigma_eff)

_ON_A_JUMP = _("The point is on a boundary where u jumps. These values are just below it, in the lower layer.")
_ON_ITS_TOP = _("The point is on the aquiclude's top. These values are just above it; just below, u = 0 and σ′ = σ.")
_CROSSED = _(
    "The two water levels lie on different sides of the aquiclude's top. Water above it is taken not to reach the soil "
    "under it, so Δσ′ there is doubtful: a second body of water is not modelled."
)


class Point(NamedTuple):
    """The three stresses at one depth."""

    z: float
    sigma: float
    u: float
    sigma_eff: float


def _slice_at(slices: list[Slice], depth: float) -> int:
    """The index of the slice at that depth. A boundary belongs to the slice above it."""
    return next((i for i, part in enumerate(slices) if depth <= part.stress.bottom * (1 + 1e-9)), len(slices) - 1)


def _total(site: Site, work: Solution, result: Quantity, title: Text, part: ground.Slice, **above: float) -> float:
    if part.wet:
        return work.step(below_water, result, title, gamma_sat=site.weight(part), **above)
    return work.step(above_water, result, title, gamma=part.gamma, **above)


def _jumps(upper: Slice, lower: Slice) -> bool:
    return not math.isclose(upper.pore.lower, lower.pore.upper, abs_tol=1e-6)


def _wetting(site: Site, slices: list[Slice]) -> Slice:
    """The slice whose water presses at z. On the top of a layer with its own level it is that layer's."""
    i = _slice_at(slices, site.z)
    for lower in slices[i + 1 : i + 2]:
        if is_same(site.beds[lower.index].top, site.z) and site.beds[lower.index].level is not None:
            return lower
    return slices[i]


def _under_a_jump(site: Site, work: Solution, pores: Pressures, number: int, point: Point, lower: Slice) -> Point:
    """The stresses just below a boundary at which u jumps."""
    if site.layers[lower.index].aquiclude:
        work.remark(site.aquiclude_rule)
        return point._replace(u=0.0, sigma_eff=effective(sigma=point.sigma, u=0))
    if not site.layers[lower.index - 1].aquiclude:
        sealed = _(
            "At {depth} u jumps, so this boundary is taken to let no water through.[[ For seepage, give a water level "
            "higher up, with a layer that has no level of its own between the two.]]",
            depth=s.z.label(point.z),
        )
        work.note(sealed)
    title = _("Just below point {number}: pore water pressure", number=number)
    pore = pores.at(u.at(number).tagged("below"), lower.source, point.z, title)
    grains = work.step(effective, sigma_eff.at(number).tagged("below"), sigma=point.sigma, u=pore)
    return point._replace(u=pore, sigma_eff=grains)


def _boundaries(site: Site, work: Solution, pores: Pressures, slices: list[Slice]) -> list[Point]:
    """Record the stresses at each boundary, and their table, in which a jump of u has two rows."""
    work.heading("boundaries", _("Stresses at the boundaries"))
    height = lake(site.water_depth)
    if site.water_depth is None:
        work.remark(_("No water table is given, so the ground is taken to have none."))
    total = work.step(on_the_ground, q=site.q, gamma_w=site.gamma_w, h_w=height)
    pore = work.step(pore_pressure, u.at(0), gamma_w=site.gamma_w, h_w=height) if height else 0.0
    points = [Point(0.0, total, pore, work.step(effective, sigma_eff.at(0), sigma=total, u=pore) if total else 0.0)]
    lines: list[list[float | str]] = [["0", *points[0]]]
    for i, part in enumerate(slices, 1):
        if _jumps(slices[i - 2], part) if i > 1 else height and not part.wet:
            lines.append([str(i - 1), *_under_a_jump(site, work, pores, i - 1, points[-1], part)])
        depth = part.stress.bottom
        title = _("Point {number}, at {depth}: total stress", number=i, depth=s.z.label(depth))
        total = _total(site, work, sigma.at(i), title, part, sigma_top=total, h=part.thickness)
        pore = pores.at(u.at(i), part.source, depth)
        points.append(Point(depth, total, pore, work.step(effective, sigma_eff.at(i), sigma=total, u=pore)))
        lines.append([str(i), *points[-1]])
    work.table("stresses", _("Stresses at the boundaries"), [_("Point"), s.z, sigma, u, sigma_eff], lines)
    return points


def _at_depth(site: Site, work: Solution, pores: Pressures, slices: list[Slice], points: list[Point]) -> float:
    work.heading("point", _("Stresses at {depth}", depth=s.z.label(site.z)))
    if site.z:
        i = _slice_at(slices, site.z)
        title = _("Total stress, going on from point {number}", number=i)
        total = _total(site, work, sigma, title, slices[i], sigma_top=points[i].sigma, h=site.z - points[i].z)
        pore = pores.at(u, _wetting(site, slices).source, site.z)
    else:
        total, pore = work.fact(sigma, points[0].sigma), work.fact(u, points[0].u)
    return work.step(effective, sigma=total, u=pore)


def _after(site: Site, work: Solution, water: float, before: float) -> None:
    work.heading("new", _("After the water has moved to {depth}", depth=new_water_depth.label(water)))
    slices, pores = site.slices(water), Pressures(work, water, site.gamma_w, "new")
    for remark in after_the_move(site):
        work.remark(remark)
    pores.seeping(slices)
    above = slices[: _slice_at(slices, site.z) + 1]
    top = work.step(on_the_ground, sigma_0_new, q=site.q, gamma_w=site.gamma_w, h_w=lake(water))
    if site.z:
        gammas, heights = [site.weight(part) for part in above], [part.within(0, site.z) for part in above]
        total = work.step(new_column, sigma0=top, gamma=gammas, h=heights)
        pore = pores.at(u_new, _wetting(site, slices).source, site.z)
    else:
        total = work.fact(sigma_new, top)
        pore = work.step(pore_pressure, u_new, gamma_w=site.gamma_w, h_w=lake(water))
    after = work.step(new_effective, sigma_new=total, u_new=pore)
    # Under a lake of another depth the two are equal, but for the last binary digit.
    work.step(change, sigma_eff_new=before if abs(after - before) < 1e-9 else after, sigma_eff=before)
    _warn_of_heave(work, slices, "heave_new", _("After the water has moved, the ground heaves."))


def after_the_move(site: Site) -> list[Text]:
    """A sentence for each layer with its own level, on what becomes of that level when the water table moves."""
    moving = waters.moving_with(site.beds, site.water_depth)
    return [
        _("The level of layer {number} is the water table, and moves with it.", number=i + 1)
        if i in moving
        else _("Layer {number} keeps its own level.", number=i + 1)
        for i, bed in enumerate(site.beds)
        if bed.level is not None
    ]


def heaving(slices: list[Slice]) -> Point | None:
    """The point below the ground with the least σ′, if the water there carries all of the total stress or more."""
    ends = [(part, z) for part in slices if part.wet for z in (part.stress.top, part.stress.bottom) if z > 1e-6]
    points = (Point(z, part.total.at(z), part.pore.at(z), part.stress.at(z)) for part, z in ends)
    return min((x for x in points if x.sigma_eff < 1e-9 * x.u), key=lambda x: x.sigma_eff, default=None)


def _warn_of_heave(work: Solution, slices: list[Slice], name: str, verdict: Text) -> None:
    """A note, and a failed check, which also stands under the answer."""
    if worst := heaving(slices):
        why = _(
            "At {depth} the water carries the whole weight above it: σ′ ≤ 0. Grains cannot pull on one another, so a "
            "clay is lifted and a sand boils. The ground cannot stay like this, and a negative σ′ only shows how much "
            "weight is lacking.",
            depth=s.z.label(worst.z),
        )
        title = _("Heave at {depth}", depth=s.z.label(worst.z))
        work.check(name, title, u.of(worst.u), "<", sigma.of(worst.sigma), (verdict, verdict))
        work.note(why)


def _weights(site: Site, work: Solution) -> None:
    """Say what a layer weighs under water where γ_sat is not given."""
    for index in sorted({part.index for water in site.tables for part in site.slices(water) if part.wet}):
        layer = site.layers[index]
        if layer.gamma_sub:
            title = _("Layer {number}: saturated unit weight", number=index + 1)
            work.step(saturated, gamma_sat.at(index + 1), title, gamma_sub=layer.gamma_sub, gamma_w=site.gamma_w)
            weights.doubt_if_lighter(work, layer, index + 1, site.gamma_w)
        elif not layer.gamma_sat:
            work.remark(_("Layer {number} has no γ_sat, so its γ is taken under water too.", number=index + 1))


def _on_a_boundary(site: Site, work: Solution) -> None:
    """Warn if z is just where u jumps, and if the water table moves past the top of an aquiclude above z."""
    seals = [bed.top for bed in site.beds if bed.aquiclude]
    if any(is_same(site.z, top) for top in seals) and any(work.base(x) for x in ("u", "u_new") if x in work):
        work.note(_ON_ITS_TOP)
    elif site.has_own_levels:
        for slices in map(site.slices, site.tables):
            upper, lower = slices[_slice_at(slices, site.z)], _wetting(site, slices)
            if lower is not upper and _jumps(upper, lower):
                work.note(_ON_A_JUMP)
                break
    for top in seals[:1]:
        is_crossed = len({water < top for water in site.tables if water is not None}) > 1
        if is_crossed and site.z > top and not any(top < x.top <= site.z for x in site.beds if x.level is not None):
            work.note(_CROSSED)


def method(site: Site, work: Solution) -> None:
    """Find the three stresses at each boundary and at the depth z, and how a move of the water changes σ′ there."""
    slices, pores = site.slices(site.water_depth), Pressures(work, site.water_depth, site.gamma_w)
    _weights(site, work)
    if flows(slices):
        work.heading("seepage", _("Seepage between the water levels"))
        pores.seeping(slices)
    points = _boundaries(site, work, pores, slices)
    _warn_of_heave(work, slices, "heave", _("The ground heaves: the water's pressure leaves no effective stress."))
    before = _at_depth(site, work, pores, slices, points)
    if site.new_water_depth is not None:
        _after(site, work, site.new_water_depth, before)
    _on_a_boundary(site, work)


moved.keep_names(__name__)
