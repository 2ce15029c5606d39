"""Total stress, pore pressure and effective stress in level, layered ground with still water."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import flag, number, rows
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import Text, _
from soilmech.soil import ground, weights
from soilmech.soil import symbols as s
from soilmech.soil.sources import TERZAGHI
from soilmech.soil.weights import gamma_sat, saturated

water_depth = Quantity(
    "water_depth", "d_w", _("depth of the water table; negative if water stands above the ground"), "m", typical=(-4, 8)
).but(plausible=(0.001, 12000))
new_water_depth = water_depth.but("new_water_depth", "d_w,n", _("new depth of the water table, if it moves"))
sigma = Quantity("sigma", "σ", _("total stress"), "kPa", typical=(0, 300))
u = Quantity("u", "u", _("pore water pressure"), "kPa", typical=(0, 100))
sigma_eff = Quantity("sigma_eff", "σ′", _("effective stress"), "kPa", typical=(0, 200))
sigma_0 = sigma.but("sigma0", "σ_0", _("total stress on the ground"))
sigma_0_new = sigma_0.but("sigma0_new", "σ_0,n")
sigma_new = sigma.but("sigma_new", "σ_n", _("new total stress"))
u_new = u.but("u_new", "u_n", _("new pore water pressure"))
sigma_eff_new = sigma_eff.but("sigma_eff_new", "σ′_n", _("new effective stress"))
delta = sigma_eff.but("delta_sigma_eff", "Δσ′", _("change of the effective stress"), typical=(-50, 50))
gamma_i = s.gamma.but(written="γ_i")

on_the_ground = Formula(sigma_0, lambda: s.q + s.gamma_w * ground.head)
above_water = ground.own_weight.using(sigma)
below_water = ground.own_weight.using(sigma, gamma=gamma_sat)
new_column = Formula(sigma_new, lambda: sigma_0.but(written=sigma_0_new.written) + Total(gamma_i * ground.h_i))
pore_pressure = ground.water_pressure.using(u)
effective = Formula(sigma_eff, lambda: sigma - u, source=TERZAGHI)
new_effective = effective.using(sigma_eff_new, sigma=sigma_new, u=u_new)
change = Formula(delta, lambda: sigma_eff_new - sigma_eff)

AQUICLUDE = _("The aquiclude carries the water above it. From its top down, u = 0 and each soil weighs its γ.")
_ON_ITS_TOP = _("The point is on the aquiclude's top. These values are just above it; just below, u = 0 and σ′ = σ.")
_CROSSED = _(
    "The two water levels lie on different sides of the aquiclude's top. Water above it is taken not to reach the soil "
    "under it, so Δσ′ there is doubtful: a second body of water is not modelled."
)


@dataclass(frozen=True, kw_only=True)
class Layer(weights.Layer):
    """A layer, which may be an aquiclude."""

    aquiclude: bool = flag(_("the layer holds up the water"), False)

    def stratum(self, gamma_w: float) -> ground.Stratum:
        """The layer as the ground is sliced."""
        gamma, gamma_sub = self.weights(gamma_w)
        return (_Aquiclude if self.aquiclude else ground.Stratum)(h=self.h, gamma=gamma, gamma_sub=gamma_sub)


class _Aquiclude(ground.Stratum):
    @property
    def holds_water(self) -> bool:
        return True


@dataclass(frozen=True, kw_only=True)
class Site:
    """The layers, the water, the surcharge and the depth in question."""

    layers: tuple[Layer, ...] = rows(_("soil layers from the ground down"), Layer)
    water_depth: float | None = number(water_depth, None)
    z: float = number(s.z.but(meaning=_("depth of the point below the ground")))
    q: float = number(s.q, 0.0)
    new_water_depth: float | None = number(new_water_depth, None)
    gamma_w: float = number(s.gamma_w, s.WATER)

    def __post_init__(self) -> None:
        bottom = sum(layer.h for layer in self.layers)
        if self.z > bottom * (1 + 1e-9):
            raise refuse("z", self.z, _("the layers end at {depth}", depth=s.z.of(bottom)))
        weights.check(self.layers, self.gamma_w)
        for water in (self.water_depth, *([] if self.new_water_depth is None else [self.new_water_depth])):
            weights.check_dry(self.layers, (part.index + 1 for part in self.slices(water) if not part.wet))

    def slices(self, water: float | None) -> list[ground.Slice]:
        """The ground cut at each layer and at a water table of that depth."""
        return list(ground.slices([layer.stratum(self.gamma_w) for layer in self.layers], water, self.q, self.gamma_w))

    def weight(self, part: ground.Slice) -> float:
        """The full unit weight of a slice, its water included."""
        return self.layers[part.index].wet_weight(self.gamma_w) if part.wet else part.gamma


class Point(NamedTuple):
    """The three stresses at one depth."""

    z: float
    sigma: float
    u: float
    sigma_eff: float


def lake(water: float | None) -> float:
    """The height of the water that stands above the ground."""
    return max(-(water or 0.0), 0.0) + 0.0


def _slice_at(slices: list[ground.Slice], depth: float) -> int:
    """At a boundary, the upper one."""
    return next((i for i, part in enumerate(slices) if depth <= part.stress.bottom * (1 + 1e-9)), len(slices) - 1)


def _total(site: Site, work: Solution, result: Quantity, title: Text, part: ground.Slice, **above: float) -> float:
    if part.wet:
        return work.step(below_water, result, title, gamma_sat=site.weight(part), **above)
    return work.step(above_water, result, title, gamma=part.gamma, **above)


def _pore(site: Site, work: Solution, result: Quantity, part: ground.Slice, depth: float, water: float | None) -> float:
    if part.wet and water is not None:
        return work.step(pore_pressure, result, gamma_w=site.gamma_w, h_w=depth - water)
    return work.fact(result, 0.0, _("No water presses on this point"))


def _boundaries(site: Site, work: Solution, slices: list[ground.Slice]) -> list[Point]:
    work.heading("boundaries", _("Stresses at the boundaries"))
    water, height = site.water_depth, lake(site.water_depth)
    if water is None:
        work.remark(_("No water table is given, so the ground is taken to have none."))
    total = work.step(on_the_ground, q=site.q, gamma_w=site.gamma_w, h_w=height)
    pore = work.step(pore_pressure, u.at(0), gamma_w=site.gamma_w, h_w=height) if height else 0.0
    points = [Point(0.0, total, pore, work.step(effective, sigma_eff.at(0), sigma=total, u=pore) if total else 0.0)]
    for i, part in enumerate(slices, 1):
        if pore and not part.wet:
            work.remark(AQUICLUDE)
        depth = part.stress.bottom
        title = _("Point {number}, at {depth}: total stress", number=i, depth=s.z.label(depth))
        total = _total(site, work, sigma.at(i), title, part, sigma_top=total, h=part.thickness)
        pore = _pore(site, work, u.at(i), part, depth, water)
        points.append(Point(depth, total, pore, work.step(effective, sigma_eff.at(i), sigma=total, u=pore)))
    return points


def _table(work: Solution, slices: list[ground.Slice], points: list[Point]) -> None:
    """The top of an aquiclude has two rows, since the water's pressure ends there."""
    lines: list[list[float | str]] = []
    for i, point in enumerate(points):
        lines.append([str(i), *point])
        if point.u and i < len(slices) and not slices[i].wet:
            lines.append([str(i), point.z, point.sigma, 0.0, effective(sigma=point.sigma, u=0)])
    work.table("stresses", _("Stresses at the boundaries"), [_("Point"), s.z, sigma, u, sigma_eff], lines)


def _at_depth(site: Site, work: Solution, slices: list[ground.Slice], points: list[Point]) -> float:
    work.heading("point", _("Stresses at {depth}", depth=s.z.label(site.z)))
    if site.z:
        i = _slice_at(slices, site.z)
        title = _("Total stress, going on from point {number}", number=i)
        total = _total(site, work, sigma, title, slices[i], sigma_top=points[i].sigma, h=site.z - points[i].z)
        pore = _pore(site, work, u, slices[i], site.z, site.water_depth)
    else:
        total, pore = work.fact(sigma, points[0].sigma), work.fact(u, points[0].u)
    return work.step(effective, sigma=total, u=pore)


def _after(site: Site, work: Solution, water: float, before: float) -> None:
    work.heading("new", _("After the water has moved to {depth}", depth=new_water_depth.label(water)))
    slices = site.slices(water)
    above = slices[: _slice_at(slices, site.z) + 1]
    top = work.step(on_the_ground, sigma_0_new, q=site.q, gamma_w=site.gamma_w, h_w=lake(water))
    if site.z:
        gammas, heights = [site.weight(part) for part in above], [part.within(0, site.z) for part in above]
        total = work.step(new_column, sigma0=top, gamma=gammas, h=heights)
        pore = _pore(site, work, u_new, above[-1], site.z, water)
    else:
        total = work.fact(sigma_new, top)
        pore = work.step(pore_pressure, u_new, gamma_w=site.gamma_w, h_w=lake(water))
    after = work.step(new_effective, sigma_new=total, u_new=pore)
    # Under a lake of another depth the two are equal, but for the last binary digit.
    work.step(change, sigma_eff_new=before if abs(after - before) < 1e-9 else after, sigma_eff=before)


def _weights(site: Site, work: Solution) -> None:
    """Say what a layer weighs under water where γ_sat is not given."""
    tables = (site.water_depth, site.new_water_depth)
    for index in sorted({part.index for water in tables for part in site.slices(water) if part.wet}):
        layer = site.layers[index]
        if layer.gamma_sub:
            title = _("Layer {number}: saturated unit weight", number=index + 1)
            work.step(saturated, gamma_sat.at(index + 1), title, gamma_sub=layer.gamma_sub, gamma_w=site.gamma_w)
            weights.doubt_if_lighter(work, layer, index + 1, site.gamma_w)
        elif not layer.gamma_sat:
            work.remark(_("Layer {number} has no γ_sat, so its γ is taken under water too.", number=index + 1))


def _on_an_aquiclude(site: Site, work: Solution) -> None:
    """Warn if z is just where u drops to zero, and if the water moves past that level."""
    top = 0.0
    for layer in site.layers:
        if layer.aquiclude:
            above = {water < top for water in (site.water_depth, site.new_water_depth) if water is not None}
            if math.isclose(site.z, top) and True in above:
                work.note(_ON_ITS_TOP)
            if len(above) > 1 and site.z > top:
                work.note(_CROSSED)
            return
        top += layer.h


def method(site: Site, work: Solution) -> None:
    """Find the three stresses at each boundary and at the depth z, and how a move of the water changes σ′ there."""
    slices = site.slices(site.water_depth)
    _weights(site, work)
    points = _boundaries(site, work, slices)
    _table(work, slices, points)
    before = _at_depth(site, work, slices, points)
    if site.new_water_depth is not None:
        _after(site, work, site.new_water_depth, before)
    _on_an_aquiclude(site, work)
