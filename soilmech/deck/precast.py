"""The precast plate: its inputs, its section, its loads and its detailing."""

from dataclasses import dataclass

from soilmech.core.errors import InputError, at_least, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, flag, number, words
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import anchorage, bars, cracks, deflection, joint, materials, prestress
from soilmech.deck import symbols as s
from soilmech.deck.bars import EXAMPLES
from soilmech.deck.section import ConcretePart, Section, SteelRow
from soilmech.deck.shear import Links

CONCRETE_WEIGHT = 25.0  # kN/m³

h_plate = s.size("h_plate", "h_1", _("thickness of the plate, or of its shell"), 50, 90)
h_slab = s.size("h", "h_2", _("thickness of the concrete cast on the plate"), 140, 260)
cover = s.size("cover", "c_b", _("cover to the bottom bars"), 15, 40).but(plausible=(10, 100))
bearing = s.size("bearing", "l_b", _("length of the plate's bearing"), 40, 120)
a_p = s.a.but("a_p", "a_p", _("distance from the tension face to the prestressed steel"))
gamma = Quantity("gamma", "γ", _("unit weight of the concrete"), "kN/m^3", gt=0, typical=(24, 26))
area = Quantity("A", "A", _("area of concrete in the section"), "m^2", gt=0, typical=(0.03, 0.2))
g = Quantity("g", "g", _("load per unit area"), "kPa", ge=0, typical=(0.5, 7))
g_plate, g_wet = (
    g.but("g_plate", "g_1", _("weight of the plate")),
    g.but("g_wet", "g_2", _("weight of the wet concrete")),
)

weight = Formula(g, lambda: gamma * area / s.b)
simple_moment = Formula(s.M, lambda: g * s.b * s.span**2 / 8)
simple_shear = Formula(s.Q, lambda: g * s.b * s.span / 2)


@dataclass(frozen=True, kw_only=True)
class Plate:
    """The sizes, concrete and steel of a precast plate."""

    l: float = number(s.span)
    b: float = number(s.b.but(typical=(400, 1200)))
    h: float = number(h_slab)
    h_plate: float = number(h_plate, 50.0)
    rib_b: float | None = number(joint.b_r.but("rib_b"), None)
    rib_h: float | None = number(joint.h_r.but("rib_h"), None)
    ribs: str = choice(_("the ribs"), {"up": _("stand up into the slab"), "down": _("hang below the shell")}, "up")
    plate_concrete: str = words(
        _("class of the plate's concrete"), "B40", like=materials.SOME_CONCRETES, adverse="less"
    )
    bars: str | None = words(_("bottom bars"), None, like=EXAMPLES, adverse="less")
    steel: str = words(_("class of the bars"), "A400", like=materials.SOME_BARS, adverse="less")
    cover: float = number(cover, 20.0)
    Ap: float | None = number(s.Ap.but(gt=0), None, adverse="less")
    a_p: float | None = number(a_p, None)
    strands: str = words(_("class of the prestressed steel"), "K7-9", like=materials.SOME_STRANDS, adverse="less")
    P: float = number(s.P, 0.0, adverse="either")
    P0: float | None = number(prestress.P0, None, adverse="either")
    anchorage: float | None = number(anchorage.length, None)
    bearing: float = number(bearing, 50.0)

    def __post_init__(self) -> None:
        if (self.rib_b is None) != (self.rib_h is None):
            raise InputError(_("A rib needs both rib_b and rib_h."), "rib_b")
        if self.rib_b and self.rib_b >= self.b:
            raise refuse("rib_b", 1000 * self.rib_b, _("it must be below {limit}", limit=s.b.label(self.b)))
        if self.rib_h and self.ribs == "up" and self.rib_h >= self.h:
            raise refuse("rib_h", 1000 * self.rib_h, _("it must be below {limit}", limit=h_slab.label(self.h)))
        if bool(self.Ap) != bool(self.a_p) or bool(self.Ap) != bool(self.P):
            raise InputError(_("Prestress needs all of Ap, a_p and P."), "Ap")
        if self.P0 and not self.Ap:
            raise InputError(_("Prestress needs all of Ap, a_p and P."), "Ap")
        if self.P0 and self.P0 < self.P:
            raise refuse("P0", self.P0, at_least(s.P.label(self.P)))
        if not self.bars and not self.Ap:
            raise InputError(_("bars is missing: give the bottom bars, as in 3Ø18, or prestressed steel."), "bars")

    @property
    def rising(self) -> float:
        """How far the ribs reach into the slab."""
        return self.rib_h if self.rib_h and self.ribs == "up" else 0.0

    def plate_parts(self, shell_top: float) -> list[ConcretePart]:
        """The shell and its ribs as rectangles, with the shell's top at that depth."""
        concrete, shell_bottom = materials.concrete(self.plate_concrete, "plate_concrete"), shell_top + self.h_plate
        parts = [ConcretePart(shell_top, shell_bottom, self.b, concrete, precast=True)]
        if self.rib_b and self.rib_h:
            top = shell_top - self.rib_h if self.rising else shell_bottom
            parts.append(ConcretePart(top, top + self.rib_h, self.rib_b, concrete, precast=True))
        return sorted(parts, key=lambda part: part.top)

    def row(self, text: str, name: str, cover: float, height: float) -> SteelRow:
        """Bars under that cover at the tension face."""
        found = bars.across(text, self.b, name)
        steel = materials.steel(self.steel, diameter=found.thinnest)
        return SteelRow(found.area, height - cover - found.diameter / 2, steel, found, name)

    def reinforced(self, parts: list[ConcretePart], compression: SteelRow | None = None) -> Section:
        """A section of these parts with the plate's bars and strands."""
        height = max(part.bottom for part in parts)
        bottom = self.row(self.bars, "bars", self.cover, height) if self.bars else None
        strands = None
        if self.Ap and self.a_p:
            strands = SteelRow(self.Ap, height - self.a_p, materials.steel(self.strands, "strands"), name="a_p")
        return Section(tuple(parts), bottom, compression, strands, self.P)

    def plate(self) -> Section:
        """The section of the plate alone."""
        return self.reinforced(self.plate_parts(self.rising))

    def weights(self, work: Solution) -> tuple[float, float]:
        """Record the weights of the plate and of the wet concrete on it, per unit area."""
        areas = sum(part.area for part in self.plate_parts(0)), self.b * self.h - self.rising * (self.rib_b or 0)
        own, wet = (
            work.step(weight, x, gamma=CONCRETE_WEIGHT, A=A, b=self.b)
            for x, A in zip((g_plate, g_wet), areas, strict=True)
        )
        return own, wet


@dataclass(frozen=True, kw_only=True)
class Service:
    """The inputs of the checks of cracks and deflection."""

    crack_limit: float = number(cracks.allowed_width, 0.2, adverse="less")
    bundle: float = number(cracks.bundle, 1.0, adverse="less")
    creep: float = number(deflection.creep, 1.0, adverse="more")
    deflection_ratio: float = number(s.deflection_ratio, 400.0, adverse="more")


mortar = s.size("mortar", "t_m", _("thickness of the mortar bed"), 15, 40)
rib_gap = s.size("rib_gap", "s_r", _("clear distance between the ribs"), 300, 800)
lattice = s.size("lattice", "h_l", _("height of the lattice girder"), 120, 220).but(plausible=(50, 400))
_LEAST_TIE = bars.Bars(2, 0.006)
_LATTICE_SPANS = {2.0: 0.12, 2.4: 0.14, 2.8: 0.16, 3.2: 0.18, 3.6: 0.20, 4.0: 0.22}


@dataclass(frozen=True, kw_only=True)
class DetailedPlate(Service, Links, Plate):
    """A plate with all the inputs that its checks need."""

    mortar: float = number(mortar, 20.0)
    rib_gap: float | None = number(rib_gap, None)
    lattice: float | None = number(lattice, None)
    keys: bool = flag(_("the plate's top has shear keys"), False)

    def check_detailing(self, work: Solution) -> None:
        """Check the least thickness, bearing, mortar bed and sizes of ribs and lattice."""
        least = [
            (h_plate, self.h_plate, 0.05),
            (bearing, self.bearing, 0.07 if self.rib_b else 0.05),
            (mortar, self.mortar, 0.02),
        ]
        if self.rib_b:
            least.append((joint.b_r, self.rib_b, 0.12))
        if self.lattice:
            needed = [height for length, height in _LATTICE_SPANS.items() if self.l <= length]
            least.append((lattice, self.lattice, min(needed, default=max(_LATTICE_SPANS.values()))))
            if not needed:
                work.check(
                    "lattice_span", _("Span of a plate with a lattice girder"), s.span.of(self.l), "≤", s.span.of(4.0)
                )
        for quantity, value, limit in least:
            work.check(f"detail_{quantity.name}", quantity.meaning, quantity.of(value), "≥", quantity.of(limit))
        if self.rib_b:
            work.check(
                "detail_rib_gap", rib_gap.meaning, rib_gap.of(self.rib_gap or self.b - self.rib_b), "≤", rib_gap.of(0.7)
            )
        work.remark(_("The concrete must be B15 or better, as every class that we tabulate is."))

    @property
    def grips(self) -> bool:
        """Whether shear keys or projecting bars tie the plate to the concrete cast on it."""
        legs = bars.stirrups(self.stirrups) if self.stirrups else None
        # Further apart, a crack may pass between two stirrups.
        ties = legs and legs.area >= _LEAST_TIE.area and (legs.spacing or 0) <= 2 * self.h
        return bool(self.keys or self.lattice or ties)
