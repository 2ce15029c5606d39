"""A reinforced section, rectangle or T: its strength, the bars that it needs, and its transformed sections."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from soilmech.core.errors import InputError, at_least, refuse
from soilmech.core.inputs import number, words
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import bars, bending, cracks, elastic, materials
from soilmech.deck import symbols as s
from soilmech.deck.bars import EXAMPLES
from soilmech.deck.composite_shear import bf, hf
from soilmech.deck.materials import Concrete, Steel
from soilmech.deck.precast import a_p
from soilmech.deck.section import ConcretePart, Section, SteelRow


@dataclass(frozen=True, kw_only=True)
class Reinforced:
    """A rectangular or T section. Materials are given by class or by value, and steel as bars or as an area."""

    b: float = number(s.b)
    h: float = number(s.h)
    a: float = number(s.a)
    M: float | None = number(s.M, None, adverse="more")
    bars: str | None = words(_("tension bars"), None, like=EXAMPLES, adverse="less")
    As: float | None = number(s.As.but(gt=0), None, adverse="less")
    concrete: str | None = words(_("class of the concrete"), None, like=materials.SOME_CONCRETES, adverse="less")
    Rb: float | None = number(s.Rb, None, adverse="less")
    Eb: float | None = number(s.Eb, None, adverse="either")
    steel: str | None = words(_("class of the bars"), None, like=materials.SOME_BARS, adverse="less")
    Rs: float | None = number(s.Rs, None, adverse="less")
    Es: float | None = number(s.Es, None, adverse="either")
    bars_c: str | None = words(_("compression bars"), None, like=EXAMPLES, adverse="less")
    As_c: float | None = number(s.As_c, None, adverse="less")
    a_c: float | None = number(s.a_c, None)
    bf: float | None = number(bf, None)
    hf: float | None = number(hf, None)
    Ap: float | None = number(s.Ap, None, adverse="less")
    a_p: float | None = number(a_p, None)
    strands: str = words(_("class of the prestressed steel"), "K7-9", like=materials.SOME_STRANDS, adverse="less")
    Rp: float | None = number(s.Rp, None, adverse="less")
    n: float = number(elastic.n, 15.0, adverse="either")

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> dict[str, Any]:
        """The inputs, with bars written for an area and a class written for a strength moved to their places."""
        values = dict(raw)
        for number_name, words_name in (("As", "bars"), ("As_c", "bars_c"), ("Rb", "concrete"), ("Rs", "steel")):
            value = values.get(number_name)
            is_class = isinstance(value, str) and value.strip()[:1].isalpha() and any(map(str.isupper, value))
            if bars.are_bars(value) or (is_class and number_name[0] == "R"):
                values[words_name] = values.pop(number_name)
        return values

    def __post_init__(self) -> None:
        if (self.bf is None) != (self.hf is None):
            raise InputError(_("A flange needs both bf and hf."), "bf")
        if self.bf and self.bf < self.b:
            raise refuse("bf", 1000 * self.bf, at_least(s.b.label(self.b)))
        for name in ("hf", "a", "a_c", "a_p"):
            if (getattr(self, name) or 0) >= self.h:
                reason = _("it must lie inside the section, so below {limit}", limit=s.h.label(self.h))
                raise refuse(name, 1000 * getattr(self, name), reason)
        for needed, present in (("a_c", self.bars_c or self.As_c), ("a_p", self.Ap)):
            if present and getattr(self, needed) is None:
                raise InputError(_("{name} is missing: say where that steel lies.", name=needed), needed)
        for by_class, by_value in (("concrete", "Rb"), ("steel", "Rs")):
            if not getattr(self, by_class) and not getattr(self, by_value):
                raise InputError(
                    _("{value} is missing: give it, or the class as {name}.", value=by_value, name=by_class), by_value
                )

    def _concrete(self) -> Concrete:
        """A value overrides the class. With no class, the other properties are those of the nearest one."""
        nearest = min(materials.CONCRETES.values(), key=lambda concrete: abs(concrete.Rb - (self.Rb or 0)))
        found = materials.concrete(self.concrete) if self.concrete else replace(nearest, name="")
        return replace(found, Rb=self.Rb or found.Rb, Eb=self.Eb or found.Eb)

    def bar_steel(self, diameter: float | None = None) -> Steel:
        """The steel of the bars. A value overrides the class, and thin bars may be weaker."""
        found = materials.steel(self.steel or "A400", diameter=diameter)
        return Steel(found.name if self.steel and not self.Es else "", self.Rs or found.Rs, self.Es or found.Es)

    def _row(self, name: str, text: str | None, area: float | None, depth: float) -> SteelRow | None:
        found = bars.across(text, self.b, name) if text and area is None else None
        area = found.area if found else area
        return SteelRow(area, depth, self.bar_steel(found.thinnest if found else None), found, name) if area else None

    @property
    def flange_in_tension(self) -> bool:
        """The flange is on top, so a hogging moment stretches it."""
        return bool(self.bf) and (self.M or 0) < 0

    def _parts(self) -> tuple[ConcretePart, ...]:
        concrete = self._concrete()
        if not (self.bf and self.hf):
            return (ConcretePart(0, self.h, self.b, concrete),)
        if self.flange_in_tension:
            web_depth = self.h - self.hf
            return ConcretePart(0, web_depth, self.b, concrete), ConcretePart(web_depth, self.h, self.bf, concrete)
        return ConcretePart(0, self.hf, self.bf, concrete), ConcretePart(self.hf, self.h, self.b, concrete)

    def section(self) -> Section:
        """The section, with depths counted from its compressed face."""
        strand = materials.steel(self.strands, "strands")
        strands = (
            SteelRow(self.Ap, self.h - self.a_p, replace(strand, Rs=self.Rp or strand.Rs), name="a_p")
            if self.Ap and self.a_p
            else None
        )
        tension, pressed = (
            self._row("bars", self.bars, self.As, self.h - self.a),
            self._row("bars_c", self.bars_c, self.As_c, self.a_c or 0),
        )
        return Section(self._parts(), tension, pressed, strands)


def method(given: Reinforced, work: Solution) -> None:
    """Find M_u and the bars that M needs, and then the uncracked and the cracked section."""
    section, moment = given.section(), abs(given.M or 0)
    if not section.pulling and given.M is None:
        raise InputError(_("Give the tension bars to find M_u, or the moment M to find the bars."), "As")
    for words_name, area_name in (("bars", "As"), ("bars_c", "As_c")):
        if getattr(given, words_name) and getattr(given, area_name) is not None:
            work.note(_("{used} is used; {unused}, which is also given, is not.", used=area_name, unused=words_name))
    work.heading("bending", _("Strength in bending"))
    if (given.M or 0) < 0:
        work.remark(_("The moment hogs: the tension bars lie at the top, and depths count from the bottom face."))
    if given.flange_in_tension:
        work.remark(_("The flange is in tension, so only the web is compressed."))
    for row, result in ((section.tension, s.As), (section.compression, s.As_c)):
        if row and row.bars:
            row.bars.record_area(result, work)
    found = bending.capacity(section, work) if section.pulling else None
    work.details = bending.Designed(section, found)
    if found and given.M is not None:
        bending.check(moment, found, work)
    if given.M is not None and not section.strands:
        work.heading("required", _("Bars that the moment needs"))
        steel = section.tension.steel if section.tension else given.bar_steel()
        bending.required(section, moment, given.h - given.a, steel.Rs, work)
    work.heading("uncracked", _("The uncracked section"))
    if not given.concrete and not given.Eb:
        work.remark(_("E_b is that of the class with the nearest strength: {Eb}.", Eb=s.Eb.label(section.face.Eb)))
    section.note_moduli(work)
    whole = elastic.uncracked(section, work)
    if found:
        cracks.note_brittleness(found.Mu, cracks.formation(section, whole, work.scratch()), work)
    if section.pulling:
        work.heading("cracked", _("The cracked section"))
        work.remark(_("Under repeated load the code takes {n}.", n=elastic.n.label(given.n)))
        cracked = elastic.cracked(section, given.n, work)
        if moment and not section.strands:
            known = {"M": moment, "x_cracked": cracked.axis, "I_cracked": cracked.inertia}
            work.remark(_("These are the stresses under M.[[ For those in service, give the service moment as M.]]"))
            work.step(elastic.concrete_stress, **known)
            stress = work.step(elastic.steel_stress, n=given.n, h0=given.h - given.a, **known)
            if stress > section.pulling[0].steel.Rs:
                work.note(_("σ_s exceeds R_s: under this moment the bars cannot be taken as elastic."))
