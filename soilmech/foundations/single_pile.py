"""The capacity of one pile: by the code's tables, or by the α method in clay."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sympy import pi

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import choice, number, require
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.foundations import pile_soils
from soilmech.foundations.borehole import Site, adhesion, cu, f
from soilmech.foundations.ground import FILL, Ground, Soil
from soilmech.foundations.pile_soils import DRIVEN, MADE, R, diameter, gamma_c, gamma_cf
from soilmech.soil import classes
from soilmech.soil import symbols as s
from soilmech.soil.sources import DAS_FOUNDATIONS, DBN_PILES

THICKEST = 2.0  # m, of a slice
CALCULATED = 1.4  # γ_k for a capacity that is calculated
UNDER_A_RAISED_CAP = ((5, 1.75), (10, 1.65), (20, 1.55), (math.inf, CALCULATED))  # up to so many piles
CUSTOMARY_SAFETY = 3.0
FELT_BELOW = 4  # sides of the pile; a convention, which no code's text confirms
CONCRETE = 25.0  # kN/m³

side = diameter.but("side", "d_p", _("side of a square pile"), typical=(0.25, 0.4))
head_depth = Quantity(
    "head_depth", "z_h", _("depth of the cap's underside; negative above the ground"), "m", typical=(1, 2.5)
)
tip_depth = s.z.but("tip_depth", "z_t", _("depth of the pile's tip"), gt=0, typical=(8, 16))
scour = s.z.but("scour", "h_sc", _("depth of the general scour"), typical=(1, 3))
L = s.h.but("L", "L", _("length of the pile below the cap"), typical=(6, 16))
A = Quantity("A", "A", _("area of the pile's section"), "m^2", gt=0, typical=(0.06, 0.5))
u = Quantity("u", "u", _("perimeter of the pile"), "m", gt=0, typical=(1, 3))
z_i = s.z.but("z_i", "z_i", _("depth of the slice's middle"))
h_i = s.h.but(written="h_i", meaning=_("thickness of the slice"), typical=(0.5, 2))
f_i = f.but(written="f_i")
F_tip = Quantity("F_tip", "F_R", _("force that the soil under the tip carries"), "kN", ge=0, typical=(100, 800))
F_shaft = F_tip.but("F_shaft", "F_f", _("force that the soil along the shaft carries"))
Fd = F_tip.but("Fd", "F_d", _("capacity of the pile"), typical=(400, 1500))
gamma_k = Quantity("gamma_k", "γ_k", _("reliability factor of the capacity"), ge=1, typical=(1.2, 1.75))
P = Fd.but("P", "P", _("load that the pile may carry"), typical=(300, 1000))
G = Fd.but("G", "G", _("weight of the pile"), typical=(15, 60))
gamma_b = s.gamma.but("gamma_b", "γ_b", _("unit weight of concrete"), typical=(24, 25))

square_area, square_perimeter = Formula(A, lambda: side**2), Formula(u, lambda: 4 * side)
round_area, round_perimeter = Formula(A, lambda: pi * diameter**2 / 4), Formula(u, lambda: pi * diameter)
under_tip = Formula(F_tip, lambda: R * A, source=DBN_PILES)
along_shaft = Formula(F_shaft, lambda: u * Total(f_i * h_i), source=DBN_PILES)
along_bored_shaft = Formula(F_shaft, lambda: u * Total(gamma_cf * f_i * h_i), source=DBN_PILES)
capacity = Formula(Fd, lambda: F_tip + F_shaft)
bored_capacity = Formula(Fd, lambda: gamma_c * (F_tip + F_shaft), source=DBN_PILES)
undrained_tip = Formula(R, lambda: 9 * cu, source=DAS_FOUNDATIONS)
undrained_friction = Formula(f_i, lambda: adhesion * cu, source=DAS_FOUNDATIONS)
allowed_load = Formula(P, lambda: Fd / gamma_k, source=DBN_PILES)
weight = Formula(G, lambda: gamma_b * A * L)


@dataclass(frozen=True, kw_only=True)
class Section(Site):
    """A pile's section and head, in its ground. With c_u in the layers and no kinds, the α method is used."""

    side: float | None = number(side, None)
    diameter: float | None = number(diameter, None)
    head_depth: float = number(head_depth)
    made: str = choice(_("how the pile is made"), {name: row[0] for name, row in MADE.items()}, DRIVEN)
    scour: float = number(scour, 0.0)
    by: str | None = choice(
        _("method for the capacity"), {"tables": _("the code's tables"), "alpha": _("the α method")}, None
    )
    gamma_k: float | None = number(gamma_k, None, adverse="either")
    slices: str = choice(
        _("how a layer is cut into slices"),
        {"from-top": _("2 m each, from its top"), "equal": _("into equal ones")},
        "from-top",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.side is None) == (self.diameter is None):
            raise InputError(_("Give either the side of a square pile or the diameter of a round one."), "side")
        if self.scour >= (depth := sum(layer.h for layer in self.layers)):
            raise refuse("scour", self.scour, _("the layers end at {depth}", depth=s.z.of(depth)))

    @property
    def size(self) -> float:
        """The side or the diameter."""
        return self.side or self.diameter or 0.0

    @property
    def is_undrained(self) -> bool:
        """Whether the α method is used."""
        if self.by:
            return self.by == "alpha"
        return all(x.cu for x in self.layers[-1:]) and all(x.IL is None and x.wL is None for x in self.layers)

    @property
    def is_raised(self) -> bool:
        """Whether the cap stands clear of the ground that scour leaves."""
        return self.head_depth < self.scour


class Pile(NamedTuple):
    """A pile whose capacity is known. Its `ground` is what scour leaves, and `top` and `tip` count from that."""

    ground: Ground
    top: float
    tip: float
    area: float
    weight: float
    capacity: float
    frictions: list[tuple[float, float, float]]  # each slice's top, bottom and f


def _slices(ground: Ground, top: float, tip: float, are_equal: bool) -> Iterator[tuple[Soil, float, float]]:
    for soil in ground.between(top, tip):
        start, end = max(soil.top, top), min(soil.bottom, tip)
        count = math.ceil((end - start) / THICKEST - 1e-9)
        step = (end - start) / count if are_equal else THICKEST
        for above, below in pairwise([*(start + i * step for i in range(count)), end]):
            yield soil, above, below


def _undrained(given: Section, soil: Soil, *names: str) -> dict[str, float]:
    layer = given.layers[soil.number - 1]
    require(layer, *names, prefix=f"layers.{soil.number}.")
    return {name: getattr(layer, name) for name in names}


def _friction(given: Section, soil: Soil, middle: float, work: Solution) -> float:
    if (own := given.layers[soil.number - 1].f) is not None:
        return own
    if given.is_undrained and soil.kind != FILL:
        return undrained_friction(**_undrained(given, soil, "alpha", "cu"))
    return pile_soils.friction(soil, middle, work)


def _shaft(given: Section, pile: Pile, perimeter: float, work: Solution) -> float:
    is_bored, lines = given.made != DRIVEN and not given.is_undrained, []
    for count, (soil, above, below) in enumerate(_slices(pile.ground, pile.top, pile.tip, given.slices == "equal"), 1):
        found = _friction(given, soil, (above + below) / 2, work)
        friction = work.scratch().fact(f_i.but(f"f_slice{count}"), found)  # so that a mistake can change it
        pile.frictions.append((above, below, friction))
        factor = [pile_soils.shaft_factor(given.made, soil)] if is_bored else []
        lines.append([soil.name, (above + below) / 2, below - above, friction, *factor])
    table = work.table("slices", _("Friction on the slices"), [_("Soil"), z_i, h_i, f_i, *[gamma_cf] * is_bored], lines)
    terms = {name: table.column(name) for name in ("f", "h", "gamma_cf")[: 3 if is_bored else 2]}
    return work.step(along_bored_shaft if is_bored else along_shaft, u=perimeter, **terms)


def _is_weaker(given: Section, soil: Soil, tip: pile_soils.Tip, resistance: float, work: Solution) -> bool:
    """Tell whether the tip would have less R in that soil. A soil for which no R can be found counts as weaker."""
    if given.is_undrained:
        return (given.layers[soil.number - 1].cu or 0) < (given.layers[tip.soil.number - 1].cu or 0)
    if soil.kind in classes.kind.options and not (soil.is_sand or soil.is_clayey):
        return False  # a coarse soil
    try:
        return pile_soils.resistance(tip._replace(soil=soil), given.made, work) < resistance
    except InputError:
        return True


def _guard_against_punching(given: Section, tip: pile_soils.Tip, work: Solution) -> None:
    """Withhold the verdict if a weaker soil lies so near under the tip that the tip's own R does not hold."""
    near = [x for x in tip.ground.between(tip.depth, tip.depth + FELT_BELOW * tip.size) if x is not tip.soil]
    if not near:
        return
    plain = Solution(work.problem, work.inputs, given)  # a student's mistake does not change which soil is weaker
    own = 0.0 if given.is_undrained else pile_soils.resistance(tip, given.made, plain.scratch())
    if weak := next((x for x in near if _is_weaker(given, x, tip, own, plain.scratch())), None):
        reason = _(
            "Layer {number} begins within 4d_p under the tip, and its R is less or is not known. "
            "End the pile higher, or go through that layer.",
            number=weak.number,
        )
        work.cannot_check("tip_punching", _("punching of the tip into a soft layer"), reason)
        work.jump(_("A soft layer is near the tip."), "tip")


def work_out(given: Section, whole: Ground, tip_at: float, work: Solution, name: str = "tip_depth") -> Pile:
    """Record the capacity of a pile whose tip is at that depth. `name` is the input that sets the depth."""
    stated = tip_at if name == "tip_depth" else tip_at - given.head_depth
    ground, top, tip = whole.scoured(given.scour), max(given.head_depth - given.scour, 0), tip_at - given.scour
    if tip <= top + 1e-6 or tip > ground.depth + 1e-9:
        span = {"top": s.z.of(top + given.scour), "bottom": s.z.of(whole.depth)}
        raise refuse(name, stated, _("the tip must be in the soil below the cap, between {top} and {bottom}", **span))
    work.heading("tip", _("The soil under the tip"))
    if given.scour:
        work.remark(
            _("Depths count from the bed after scour, {depth} below the present one.", depth=s.z.of(given.scour))
        )
    shape = (square_area, square_perimeter) if given.side else (round_area, round_perimeter)
    area, perimeter = (work.step(formula, **dict.fromkeys(formula.symbols, given.size)) for formula in shape)
    own = work.step(weight, gamma_b=CONCRETE, A=area, L=tip_at - given.head_depth)
    pile = Pile(ground, top, tip, area, own, 0.0, [])
    bearing = ground.under(min(tip, ground.depth - 1e-6))
    work.jump(_("The tip is in layer {number}: {soil}.", number=bearing.number, soil=bearing.name), "")
    place = pile_soils.Tip(ground, bearing, tip, given.size, name, stated)
    if given.is_undrained:
        resistance = work.step(undrained_tip, **_undrained(given, bearing, "cu"))
    else:
        resistance = pile_soils.resistance(place, given.made, work)
        pile_soils.check_embedment(place, given.made, top, bool(given.scour), work)
    _guard_against_punching(given, place, work)
    forces = {"F_tip": work.step(under_tip, R=resistance, A=area)}
    work.heading("shaft", _("The soil along the shaft"))
    forces["F_shaft"] = _shaft(given, pile, perimeter, work)
    work.heading("capacity", _("The capacity"))
    if given.made == DRIVEN or given.is_undrained:
        return pile._replace(capacity=work.step(capacity, **forces))
    return pile._replace(capacity=work.step(bored_capacity, gamma_c=pile_soils.working_factor(bearing, work), **forces))


def may_carry(given: Section, pile: Pile, count: int, work: Solution) -> float:
    """Record the load that each of that many piles may carry."""
    if given.gamma_k:
        factor = given.gamma_k
    elif given.is_undrained:
        factor = work.fact(gamma_k, CUSTOMARY_SAFETY, _("The factor of safety by custom; no code's text confirms it"))
    elif given.is_raised:
        found = next(factor for most, factor in UNDER_A_RAISED_CAP if count <= most)
        factor = work.fact(gamma_k, found, _("Under a raised cap, for this number of piles: {count}", count=count))
    else:
        factor = CALCULATED
    return work.step(allowed_load, Fd=pile.capacity, gamma_k=factor)
