"""A borehole as it is reported, and the working that names each layer and finds its properties."""

from dataclasses import dataclass

from soilmech.core.errors import InputError, at_least, refuse
from soilmech.core.inputs import choice, number, rows
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _, joined
from soilmech.foundations import code_soils
from soilmech.foundations.ground import FILL, KINDS, Ground, Soil, boundaries
from soilmech.soil import classes, phases
from soilmech.soil import symbols as s
from soilmech.soil.classes import IL, Ip, wL, wP
from soilmech.soil.phases import Sr, e, rho, rho_s, w

GRAVITY = "10 m/s^2"  # as γ_w = 10 kN/m³ rounds it
cu = s.c.but("cu", "c_u", _("undrained strength"), gt=0, typical=(20, 150))
adhesion = Quantity("alpha", "α", _("adhesion factor on a pile's shaft"), gt=0, le=1, typical=(0.4, 1))
f = Quantity("f", "f", _("friction on a pile's shaft"), "kPa", ge=0, typical=(5, 80))
bottom = s.z.but("bottom", meaning=_("depth of the layer's bottom"))


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A layer with whatever is known of it. A value that is given comes before one that could be worked out."""

    h: float = number(s.h)
    soil: str | None = choice(_("kind of the soil; a clayey one is named by its limits"), KINDS, None)
    rho: float | None = number(rho, None, adverse="either")
    rho_s: float | None = number(rho_s, None, adverse="either")
    w: float | None = number(w, None, adverse="either")
    wL: float | None = number(wL, None, adverse="either")
    wP: float | None = number(wP, None, adverse="either")
    gamma: float | None = number(s.gamma, None, adverse="either")
    gamma_sub: float | None = number(s.gamma_sub, None, adverse="either")
    e: float | None = number(e.but(typical=(0.5, 0.9)), None, adverse="either")
    IL: float | None = number(IL.but(typical=(0, 0.6), plausible=(0, 3)), None, adverse="either")
    phi: float | None = number(s.phi, None, adverse="either")
    c: float | None = number(s.c, None, adverse="either")
    E: float | None = number(s.E, None, adverse="either")
    f: float | None = number(
        f.but(meaning=_("friction on a pile's shaft, in place of the table's")), None, adverse="either"
    )
    cu: float | None = number(cu, None, adverse="either")
    alpha: float | None = number(adhesion, None, adverse="either")

    def check(self) -> None:
        """Refuse measurements that cannot belong together."""
        if self.rho and self.rho_s and self.w is not None:
            phases.require_possible(self.rho, self.rho_s, self.w)
        if self.wL and self.wP and self.wL < self.wP:
            raise refuse("wL", self.wL / wL.scale, at_least(wP.label(self.wP)))


@dataclass(frozen=True, kw_only=True)
class Site:
    """The ground from the surface down. Every problem about foundations takes these two inputs alike."""

    SHARED = ("layers", "water_depth")  # the calculator carries them to another problem

    layers: tuple[Layer, ...] = rows(_("soil layers from the ground down"), Layer)
    water_depth: float | None = number(s.water_depth, None)

    def __post_init__(self) -> None:
        for row, layer in enumerate(self.layers, 1):
            try:
                layer.check()
            except InputError as error:
                words = _("Layer {number}: {error}", number=row, error=error.text)
                raise InputError(words, f"layers.{row}.{error.name}") from None


def _voids(layer: Layer, row: int, work: Solution) -> tuple[float | None, float | None]:
    """Record e and S_r, as far as the data give them."""
    voids = layer.e
    if voids is None and layer.rho and layer.rho_s and layer.w is not None:
        dry = work.step(phases.dry_density, phases.rho_d.at(row), rho=layer.rho, w=layer.w)
        voids = work.step(phases.void_ratio, e.at(row), rho_s=layer.rho_s, rho_d=dry)
    if voids and layer.rho_s and layer.w is not None:
        return voids, work.step(
            phases.saturation, Sr.at(row), w=layer.w, rho_s=layer.rho_s, e=voids, rho_w=phases.WATER
        )
    return voids, None


def _plasticity(layer: Layer, row: int, work: Solution) -> tuple[str | None, float | None]:
    """Record I_p and I_L if the limits are given. Return the soil's kind and its I_L."""
    kind, liquidity = layer.soil, layer.IL
    if layer.wL and layer.wP and kind != FILL and classes.is_plastic(layer.wL - layer.wP):
        index = work.step(classes.plasticity_index, Ip.at(row), wL=layer.wL, wP=layer.wP)
        kind = classes.classify(work, classes.kind.at(row), Ip, index, classes.BY_PLASTICITY)
        if layer.soil not in (None, kind):
            work.note(_("Layer {number} is named by its limits, which disagree with the name given.", number=row))
        if liquidity is None and layer.w is not None:
            liquidity = work.step(classes.liquidity_index, IL.at(row), w=layer.w, wP=layer.wP, Ip=index)
    return kind, liquidity if kind in classes.BY_LIQUIDITY else None


def _state(kind: str | None, voids: float | None, liquidity: float | None, row: int, work: Solution) -> str | None:
    if kind in classes.BY_LIQUIDITY and liquidity is not None:
        return classes.classify(work, classes.consistency.at(row), IL, liquidity, classes.BY_LIQUIDITY[kind])
    if kind in classes.BY_VOIDS and voids is not None:
        return classes.classify(work, classes.density.at(row), e, voids, classes.BY_VOIDS[kind])
    return None


def _described(layer: Layer, row: int, span: tuple[float, float], is_wet: bool, work: Solution) -> Soil:
    gamma, submerged = layer.gamma, layer.gamma_sub
    if gamma is None and layer.rho:
        gamma = work.step(phases.unit_weight, s.gamma.at(row), rho=layer.rho, g=GRAVITY)
    voids, saturation = _voids(layer, row, work)
    if is_wet and submerged is None and voids and layer.rho_s:
        grains = {"rho_s": layer.rho_s, "rho_w": phases.WATER}
        submerged = work.step(phases.submerged_weight, s.gamma_sub.at(row), g=GRAVITY, e=voids, **grains)
    kind, liquidity = _plasticity(layer, row, work)
    state = _state(kind, voids, liquidity, row, work)
    found = {"phi": layer.phi, "c": layer.c, "E": layer.E}
    from_code = code_soils.tabulated(kind, voids, liquidity) if kind and voids else {}
    taken = [x for x in (s.phi, s.c, s.E) if found[x.name] is None and x.name in from_code]
    for symbol in taken:
        why = _("Not tested, so from annex В of DBN V.2.1-10-2009, by interpolation in e")
        found[symbol.name] = work.fact(symbol.at(row), from_code[symbol.name], why)
    return Soil(
        number=row,
        top=span[0],
        bottom=span[1],
        kind=kind,
        gamma=gamma,
        gamma_sub=submerged,
        e=voids,
        Sr=saturation,
        IL=liquidity,
        state=state,
        is_tabulated=s.phi in taken or s.c in taken,
        **found,
    )


def _check_weight_under_water(soil: Soil, work: Solution) -> None:
    if soil.gamma and (soil.gamma_sub or s.WATER) >= soil.gamma:
        words = _("under water a soil must be heavier than water, or have gamma_sub")
        raise refuse(f"layers.{soil.number}.gamma", soil.gamma, at_least(soil.gamma_sub) if soil.gamma_sub else words)
    if soil.gamma and soil.gamma_sub is None:
        work.remark(_("Under water, layer {number} is taken to weigh γ − γ_w.", number=soil.number))


def describe(site: Site, work: Solution) -> Ground:
    """Record each layer's indices, name and properties, and sum them up in a table."""
    soils = []
    for row, (layer, span) in enumerate(zip(site.layers, boundaries([x.h for x in site.layers]), strict=True), 1):
        is_wet = site.water_depth is not None and span[1] > site.water_depth
        work.heading(f"layer{row}", _("Layer {number}", number=row))
        before = len(work.entries)
        soils.append(_described(layer, row, span, is_wet, work))
        if is_wet:
            _check_weight_under_water(soils[-1], work)
        if len(work.entries) == before:
            work.entries.pop()
    work.heading("ground", _("The ground"))
    known = [
        x for x in (s.gamma, s.gamma_sub, e, IL, s.phi, s.c, s.E) if any(getattr(y, x.name) is not None for y in soils)
    ]
    lines = [[str(x.number), x.name, x.bottom, *(getattr(x, symbol.name) for symbol in known)] for x in soils]
    work.table(
        "ground", _("The layers, with the depth z of each one's bottom"), ["№", _("Soil"), bottom, *known], lines
    )
    return Ground(tuple(soils), site.water_depth)


def declare_classes(ground: Ground, work: Solution) -> None:
    """Say that the checks rest on the soils' classes, since the code's values jump from one class to the next."""
    if named := [soil.name for soil in ground.soils if soil.kind]:
        words = _(
            "[[The code's values go by these classes, and jump at their limits: {names}.]]", names=joined(named, "; ")
        )
        work.jump(words, "")
