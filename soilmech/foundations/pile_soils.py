"""Reads the code's tables for a pile. A value beyond a table is refused."""

from typing import NamedTuple

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.foundations import pile_tables as tables
from soilmech.foundations.ground import FILL, Ground, Soil
from soilmech.soil import classes
from soilmech.soil import symbols as s
from soilmech.soil.sources import DBN_PILES

DRIVEN = "driven"
# How a pile is made, and its γ_cf in sand, sandy loam, loam and clay.
MADE = {
    DRIVEN: (_("driven by a hammer"), (1.0, 1.0, 1.0, 1.0)),
    "bored": (_("bored, dry or cased"), (0.7, 0.7, 0.7, 0.6)),
    "bored-wet": (_("bored under water or slurry"), (0.6, 0.6, 0.6, 0.6)),
    "bored-vibrated": (_("bored, with a stiff mix that is vibrated"), (0.8, 0.8, 0.8, 0.7)),
    "cast-in-tube": (_("cast in a driven tube with a shoe"), (0.8, 0.8, 0.8, 0.7)),
    "vibro-stamped": (_("vibro-stamped"), (0.9, 0.9, 0.9, 0.9)),
    "shell": (_("a shell that is vibrated in and emptied"), (1.0, 0.9, 0.7, 0.6)),
    "column": (_("a pile-column"), (0.7, 0.7, 0.7, 0.6)),
    "injected": (_("injected under 200 to 400 kPa"), (0.9, 0.8, 0.8, 0.8)),
}
DENSE_TIP, DENSE_SHAFT, MOST_RESISTANCE = 1.6, 1.3, 20_000.0
SOFTEST = 0.6  # no tip stands in a soil of this I_L
_CONFIRMED_TO = 35  # m
_TABULATED_FRICTION = 1.1  # a sand's φ from the code's table is divided by this for bearing capacity

diameter = Quantity("diameter", "d_p", _("diameter of a round pile"), "m", gt=0, typical=(0.4, 1), plausible=(0.1, 4))
R = Quantity("R", "R", _("resistance of the soil under the tip"), "kPa", ge=0, typical=(800, 5000))
gamma_c = Quantity("gamma_c", "γ_c", _("working-condition factor of the pile"), gt=0, le=1, typical=(0.8, 1))
gamma_cf = gamma_c.but("gamma_cf", "γ_cf", _("working-condition factor along the shaft"), typical=(0.6, 0.9))
embedment = s.z.but("embedment", "h_e", _("depth of the tip in its layer"))
_factor = Quantity("alpha1", "α_1", _("factor from the table for a bored pile in sand"), gt=0, typical=(10, 100))
alpha1, alpha2, alpha3, alpha4 = (_factor.but(f"alpha_{i}", f"α_{i}") for i in range(1, 5))
gamma_below = s.gamma.but("gamma_below", "γ′", _("unit weight of the soil under the tip"))
gamma_mean = s.gamma.but(meaning=_("mean unit weight of the soil above the tip"))
h = s.z.but("h", "h", _("depth of the pile's tip"))
bored_in_sand = Formula(
    R, lambda: 0.75 * alpha4 * (alpha1 * gamma_below * diameter + alpha2 * alpha3 * gamma_mean * h), source=DBN_PILES
)


class Tip(NamedTuple):
    """A pile's tip in its soil. `name` and `stated` are the input that sets its depth, and that input's value."""

    ground: Ground
    soil: Soil
    depth: float
    size: float
    name: str
    stated: float

    def refusal(self, why: Text) -> InputError:
        """Return the error for a tip that the tables do not reach."""
        where = _(
            "the tip is {depth} deep in layer {number}, and {why}",
            depth=s.z.of(self.depth),
            number=self.soil.number,
            why=why,
        )
        return refuse(self.name, self.stated, where)


def _from_table(tip: Tip, table: tables.Grid, column: float) -> float:
    if (found := table.at(tip.depth, column)) is None:
        if not min(table.rows) <= tip.depth <= max(table.rows):
            raise tip.refusal(_("the table of R runs from 3 to 40 m"))
        raise tip.refusal(_("below 20 m the table of R for bored piles ends at I_L = 0.4"))
    return found


def _bored_in_sand(tip: Tip, work: Solution) -> float:
    angle = tip.soil.needed("phi") / (_TABULATED_FRICTION if tip.soil.is_tabulated else 1)
    by_depth = tables.ALPHA_3.at(min(tip.depth / tip.size, max(tables.ALPHA_3.rows)), angle)
    by_size = tables.ALPHA_4.at(max(tip.size, min(tables.ALPHA_4.rows)), angle)
    if by_depth is None or by_size is None:
        raise tip.refusal(_("the table for sand needs φ_I from 23° to 39°, h/d_p of 4 or more, and d_p up to 4 m"))
    found = [*(interpolate(angle, tables.ANGLES, row) for row in (tables.ALPHA_1, tables.ALPHA_2)), by_depth, by_size]
    why = _("From the table for {phi}", phi=s.phi.but(written="φ_I").label(angle))
    factors = {
        x.name: work.fact(x, value, why) for x, value in zip((alpha1, alpha2, alpha3, alpha4), found, strict=True)
    }
    below = tip.ground.mean_weight(min(tip.depth, tip.soil.bottom - 1e-3), min(tip.depth + tip.size, tip.soil.bottom))
    weights = {"gamma_below": below or 0.0, "gamma": tip.ground.mean_weight(0, tip.depth) or 0.0}
    return work.step(bored_in_sand, diameter=tip.size, h=tip.depth, **factors, **weights)


def resistance(tip: Tip, made: str, work: Solution) -> float:
    """Record R under the tip."""
    soil, kind = tip.soil, tip.soil.needed_kind()
    if tip.depth > _CONFIRMED_TO:
        work.note(_("Below 35 m the tables are not confirmed by a code's text."))
    if soil.is_clayey:
        if classes.rounded(liquidity := soil.needed("IL")) > SOFTEST:
            raise tip.refusal(_("the table of R ends at I_L = 0.6"))
        table = tables.DRIVEN_IN_CLAY if made == DRIVEN else tables.BORED_IN_CLAY
        found = _from_table(tip, table, min(max(liquidity, 0), SOFTEST))
    elif not soil.is_sand or soil.state == "loose":
        raise tip.refusal(_("the table of R has no fill, loose sand or coarse soil"))
    elif made != DRIVEN:
        return _bored_in_sand(tip, work)
    else:
        found = _from_table(tip, tables.DRIVEN_IN_SAND, tables.SANDS.index(kind))
        if soil.state == "dense":
            work.remark(_("In a dense sand the table's R rises by 60 %, up to 20 MPa, and its f by 30 %."))
            found = min(DENSE_TIP * found, MOST_RESISTANCE)
    return work.fact(R, found, _("From the table of R, at the depth of {depth}", depth=s.z.of(tip.depth)))


def check_embedment(tip: Tip, made: str, top: float, is_scoured: bool, work: Solution) -> None:
    """Check that the tip is deep enough in its layer, and in a soil that is firm enough."""
    soil = tip.soil
    is_firm = soil.kind in tables.SANDS[:3] or (soil.IL is not None and classes.rounded(soil.IL) <= 0.1)
    least = max(tip.size, 2.0) if made != DRIVEN else 0.5 if is_firm else 1.0
    work.jump(
        _("The tip must enter this soil by {least}.", least=s.z.of(least))
        if made == DRIVEN
        else _("A bored pile must enter this soil by its diameter, and by 2 m at least."),
        "tip",
    )
    entered = embedment.of(tip.depth - max(soil.top, top))
    work.check(
        "tip_embedment", _("Entry of the tip into its layer"), entered, "≥", embedment.but("least", "h_e,min").of(least)
    )
    if is_scoured:
        work.check(
            "tip_scour", _("Depth of the tip below the scour"), h.of(tip.depth), "≥", h.but("least", "h_min").of(4)
        )
    if soil.IL is not None and classes.rounded(soil.IL) >= SOFTEST:
        work.jump(_("No tip may stand in a soil with I_L of 0.6 or more."), "tip")
        work.check(
            "tip_soil",
            _("Firmness of the soil at the tip"),
            classes.IL.of(SOFTEST),
            "<",
            classes.IL.but(written="I_L,u").of(SOFTEST),
        )


def friction(soil: Soil, middle: float, work: Solution) -> float:
    """Return f for a slice whose middle is at that depth. Fill gives none."""
    kind = soil.needed_kind()
    if kind == FILL:
        return 0.0
    if middle < min(tables.FRICTION.rows) - 1e-9:
        work.jump(_("The table of f starts at 1 m, so no friction is counted on a slice whose middle is higher."), "")
        return 0.0
    column = max(soil.needed("IL"), 0.2) if soil.is_clayey else tables.AS_LIQUIDITY.get(kind)
    if column is None or soil.state == "loose" or (found := tables.FRICTION.at(middle, column)) is None:
        path = f"layers.{soil.number}.f"
        words = _(
            "{name} is missing: the table of f has no loose sand, coarse soil or I_L above 1, and ends at 40 m. "
            "Give this layer's own f, or 0.",
            name=path,
        )
        raise InputError(words, path)
    if kind == "gravelly sand" and middle < soil.top + 2:
        work.note(_("Gravelly sand is given the f of coarse sand, which no code's text confirms."))
    return found * (DENSE_SHAFT if soil.state == "dense" else 1)


def shaft_factor(made: str, soil: Soil) -> float:
    """Return γ_cf of a pile that is made in that way."""
    return MADE[made][1][{"sandy loam": 1, "loam": 2, "clay": 3}.get(soil.kind or "", 0)]


def working_factor(soil: Soil, work: Solution) -> float:
    """Record γ_c of a bored pile that stands on that soil."""
    is_dry = soil.is_clayey and classes.rounded(soil.Sr or 0) < 0.9
    why = (
        _("The tip is on a clayey soil whose S_r is below 0.9 or is not known")
        if is_dry
        else _("The tip is on sand, or on a saturated soil")
    )
    work.jump(_("The factor γ_c goes by the soil's saturation: {factor}.", factor=0.8 if is_dry else 1), "")
    return work.fact(gamma_c, 0.8 if is_dry else 1.0, why)
