"""Puts a base of any kind into the ground, and checks it by R, by the weaker layers and by its settlement."""

from dataclasses import dataclass

from soilmech.core.errors import refuse
from soilmech.core.inputs import choice, flag, number
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.core.ways import Rounding, Way
from soilmech.foundations import weak_layer
from soilmech.foundations.ground import FILL, Ground, Soil
from soilmech.foundations.summation.inputs import STOPS, Settlement
from soilmech.foundations.summation.loading import loading_of
from soilmech.foundations.summation.sublayers import settlements
from soilmech.foundations.summation.zone import Profile, compressible_zone
from soilmech.soil import classes, footing, resistance, summation
from soilmech.soil import symbols as s
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.footing import SOIL_GROUPS, Layer
from soilmech.soil.mistakes import FROM_TABLES

TABULATED = 1.1  # k, where φ and c are the code's
s_limit = summation.s.but("s_limit", "s_u", _("allowed settlement"), gt=0, typical=(60, 200))
# DBN V.2.1-10-2009, table И.1: the words, and s_u in metres.
STRUCTURES = {
    "concrete-frame": (_("concrete frame"), 0.10),
    "belted-concrete-frame": (_("concrete frame with belts or cast floors"), 0.15),
    "steel-frame": (_("steel frame"), 0.15),
    "belted-steel-frame": (_("steel frame with belts or cast floors"), 0.18),
    "unstressed": (_("structure that uneven settlement does not stress"), 0.20),
    "frameless": (_("frameless, of panels, blocks or plain brick"), 0.12),
    "belted-frameless": (_("frameless, reinforced or belted"), 0.18),
}
RIGHT_WAYS = (
    FROM_TABLES,
    Rounding("tables and interpolation", changes={"coefficients": "table", "stop": "linear"}),
    Rounding("afresh in each layer", changes={"afresh": True, "stop": "linear"}),
    Way("sublayer", changes={"stop": "sublayer"}),
    Way("sublayer, afresh in each layer", changes={"stop": "sublayer", "afresh": True}),
)


@dataclass(frozen=True, kw_only=True)
class Building:
    """What the structure allows, and the rules by which R and the settlement are found."""

    structure: str | None = choice(_("structure, which gives s_u"), {x: y[0] for x, y in STRUCTURES.items()}, None)
    s_limit: float | None = number(s_limit, None, adverse="either")
    gamma_c1: float | None = number(footing.gamma_c1, None, adverse="either")
    gamma_c2: float | None = number(footing.gamma_c2, None, adverse="either")
    L_over_H: float | None = number(footing.length_ratio, None, adverse="either")
    method: str = choice(
        _("rule for the compressible depth and the sum"), {name: rule.title for name, rule in RULES.items()}, "handout"
    )
    stop: str = choice(_("where H_c is taken"), STOPS, "exact")
    afresh: bool = flag(_("count the sublayers afresh from the top of each layer"), False)
    coefficients: str = s.exact_or_table()

    @property
    def allowed_settlement(self) -> float | None:
        """s_u, as given or by the structure."""
        return self.s_limit or (STRUCTURES[self.structure][1] if self.structure else None)

    @property
    def not_covered(self) -> list[Text]:
        """The settlement's check, if there is no limit to check it against."""
        return [] if self.allowed_settlement else [_("the settlement against its limit")]


def group_of(soil: Soil, ground: Ground) -> str | None:
    """Return the soil's row in the table of γ_c1 and γ_c2, if its data tell it."""
    if soil.is_clayey and soil.IL is not None:
        return (
            "hard-clay"
            if (liquidity := classes.rounded(soil.IL)) <= 0.25
            else "stiff-clay"
            if liquidity <= 0.5
            else "soft-clay"
        )
    if soil.state == "loose":
        return "loose-sand"
    if soil.kind == "silty sand":
        is_saturated = ground.is_wet(soil) or (soil.Sr or 0) > 0.8
        return "saturated-silty-sand" if is_saturated else "silty-sand"
    if soil.kind == "fine sand":
        return "fine-sand"
    return "coarse-sand" if soil.kind in classes.kind.options and not soil.is_clayey else None


@dataclass(frozen=True, kw_only=True)
class _DescribedLayer(Layer):
    is_tabulated: bool

    @property
    def reliability(self) -> float:
        return TABULATED if self.is_tabulated else 1.0


def _layer(soil: Soil, ground: Ground, depth: float) -> Layer:
    group = group_of(soil, ground)
    return _DescribedLayer(
        is_tabulated=soil.is_tabulated,
        h=soil.bottom - max(soil.top, depth),
        gamma=soil.needed("gamma"),
        gamma_sub=soil.gamma_sub,
        E=soil.needed("E"),
        phi=soil.phi,
        c=soil.c,
        gamma_c=SOIL_GROUPS[group][0] if group else None,
    )


def placed(ground: Ground, building: Building, depth: float, sides: tuple[float, float], pressure: float) -> Settlement:
    """Describe a base of the sides b and l as layer summation takes it. No uplift is taken off its pressure."""
    bearing = ground.under(depth)
    if bearing.kind == FILL and bearing.phi is None:
        raise refuse("d", depth, _("the base would stand in fill, which ends at {depth}", depth=s.z.of(bearing.bottom)))
    for name in ("phi", "c")[: 2 if bearing.is_clayey else 1]:
        bearing.needed(name)
    dry, wet = (ground.mean_weight(0, depth, is_wet) for is_wet in (False, True))
    return Settlement(
        b=sides[0],
        l=sides[1],
        d=depth,
        p=pressure,
        p_is="effective",
        gamma_above=dry or (wet or 0) + s.WATER,
        gamma_above_sub=wet,
        layers=tuple(_layer(soil, ground, depth) for soil in ground.between(depth, ground.depth)),
        water_depth=ground.water_depth,
        gamma_c1=building.gamma_c1,
        gamma_c2=building.gamma_c2,
        k=TABULATED if any(x.is_tabulated for x in ground.between(depth, depth + sides[0] / 2)) else 1.0,
        soil_group=group_of(bearing, ground),
        L_over_H=building.L_over_H,
        reloading=False,
        **{name: getattr(building, name) for name in ("method", "stop", "afresh", "coefficients")},
    )


def design_resistance(base: Settlement, ground: Ground, work: Solution) -> float:
    """Record R with the factors that the soil under the base gives."""
    factors = resistance.working_conditions(base)
    labels = (x.label(factors[x.name]) for x in (footing.gamma_c1, footing.gamma_c2, footing.k))
    how = _("from the code's table") if base.k == TABULATED else _("from tests")
    words = _(
        "Under the base is {soil}, with φ and c {how}: {factors}.",
        soil=ground.under(base.d).name,
        how=how,
        factors=joined(labels),
    )
    work.jump(words, "")
    return resistance.work_out(base, base.b, work)


def settle(base: Settlement, building: Building, work: Solution) -> Profile:
    """Record the settlement with its check, and check every weaker layer below."""
    work.heading("summation", _("Layer summation"))
    work.remark(_("Method: {rule}.", rule=RULES[base.method].title))
    bearing = resistance.Bearing(base.b, base.p)
    loading = loading_of(base, bearing, work)
    zone = compressible_zone(base, loading.stresses, work)
    found = work.step(summation.total, s_i=settlements(base, loading, zone, work))
    if limit := building.allowed_settlement:
        if not building.s_limit:
            work.remark(_("The limit is that of DBN V.2.1-10-2009, table И.1; older editions allow less."))
        work.check("settlement", _("Settlement"), summation.s.of(found), "≤", s_limit.of(limit))
    weak_layer.check_all(base, loading, bearing, work)
    return zone
