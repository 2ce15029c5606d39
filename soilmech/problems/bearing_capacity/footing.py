"""The data of the problem: a footing, its soil and its load."""

from dataclasses import dataclass

from soilmech.core.errors import refuse
from soilmech.core.inputs import choice, number
from soilmech.core.quantity import Amount
from soilmech.core.text import Text, _
from soilmech.problems.bearing_capacity import formulas as f
from soilmech.problems.bearing_capacity import table
from soilmech.soil import resistance, weights
from soilmech.soil import symbols as s
from soilmech.soil.footing import check_sides

GREATEST_PHI = {"sp22": table.LAST, "vesic": 50}
NO_FRICTION = 1e-6  # degrees; below this (N_q − 1)·cot φ is lost in rounding, and its limit serves
phi_II = resistance.phi.but("phi_II", meaning=_("angle of friction for R, if it differs"), le=50)
c_II = resistance.c.but("c_II", meaning=_("cohesion for R, if it differs"))


@dataclass(frozen=True, kw_only=True)
class Footing:
    """A strip, or a rectangle if it has a length, on one soil. The load acts at the level of the base."""

    PREFERRED = {"phi": "phi_I", "c": "c_I"}  # of a shear test's results, failure takes the design values

    b: float = number(s.b)
    l: float | None = number(s.l.but(meaning=_("length of the footing (none for a strip)")), None)
    d: float = number(s.d)
    gamma: float = number(s.gamma.but(meaning=resistance.gamma.meaning), adverse="less")
    gamma_above: float = number(f.gamma_above, adverse="less")
    phi: float = number(s.phi, adverse="less")
    c: float = number(s.c, adverse="less")
    phi_II: float | None = number(phi_II, None, adverse="less")
    c_II: float | None = number(c_II, None, adverse="less")
    F: float | None = number(f.F, None, adverse="more")
    e: float | None = number(f.e, None, adverse="more")
    M: float | None = number(f.M, None, adverse="more")
    e_l: float | None = number(f.e_l, None, adverse="more")
    delta: float | None = number(f.delta, None, adverse="more")
    F_h: float | None = number(f.F_h, None, adverse="more")
    gamma_c: float = number(f.gamma_c, 1.0, adverse="less")
    gamma_n: float = number(f.gamma_n, 1.15, adverse="more")
    method: str = choice(_("method"), {"sp22": _("by SP 22.13330"), "vesic": _("by Vesić")}, "sp22")
    coefficients: str = s.exact_or_table()
    N_gamma: float | None = number(
        f.N_gamma.but(meaning=_("N_γ from your own table, in place of ours")), None, adverse="less"
    )
    water_depth: float | None = number(s.water_depth, None, adverse="less")
    gamma_sat: float | None = number(weights.gamma_sat, None, adverse="less")
    gamma_w: float = number(s.gamma_w, s.WATER, adverse="more")

    def __post_init__(self) -> None:
        check_sides(self.b, self.l)
        if self.phi > (most := GREATEST_PHI[self.method]):
            raise refuse("phi", self.phi, _("the factors of this method end at {limit}", limit=s.phi.of(most)))
        if self.frictionless and not self.c:
            raise refuse("c", self.c, _("with φ = 0 the soil needs some cohesion, or it has no strength at all"))
        self._check_water()
        self._check_load()
        self._check_eccentricity()

    def _check_water(self) -> None:
        if not self.is_wet:
            return
        lighter = "gamma" if self.lightest == self.gamma else "gamma_above"
        name, wet = ("gamma_sat", self.gamma_sat) if self.gamma_sat else (lighter, self.lightest)
        if wet <= self.gamma_w:
            water = s.gamma_w.label(self.gamma_w)
            raise refuse(name, wet, _("a saturated soil is heavier than water, so above {water}", water=water))
        if wet >= self.lightest + self.gamma_w:
            known = {"gamma": s.gamma.label(self.lightest), "water": s.gamma_w.label(self.gamma_w)}
            raise refuse(name, wet, _("with {gamma} and {water} it must be below their sum; check all three", **known))
        if self.F and self.uplift and (net := f.net_load.unchecked(**self.uplift)) <= 0:
            reason = _("the footing would float, so it must be above the uplift, {U}", U=f.F.of(self.F - float(net)))
            raise refuse("F", self.F, reason)

    def _check_load(self) -> None:
        for name, value, other, other_value in (("M", self.M, "e", self.e), ("F_h", self.F_h, "delta", self.delta)):
            if value and other_value:
                raise refuse(name, value, _("give either {one} or {other}, not both", one=name, other=other))
            if value and self.F is None:
                raise refuse(name, value, _("it needs the vertical load F as well"))
        if self.method == "vesic" and self.inclination:
            name, value = ("F_h", self.F_h) if self.F_h else ("delta", self.delta)
            raise refuse(name, value, _("an inclined load is worked only with method = sp22"))

    def _check_eccentricity(self) -> None:
        def inside(limit: Amount) -> Text:
            return _("the load must act inside the base, or the footing overturns; so below {limit}", limit=limit)

        if self.eccentricity >= self.b / 2:
            if self.M and self.F:
                raise refuse("M", self.M, inside(f.M.of(self.pressing * self.b / 2)))
            raise refuse("e", self.e, inside(f.e.of(self.b / 2)))
        if self.e_l and self.l is None:
            raise refuse("e_l", self.e_l, _("a strip has no eccentricity along its length; give l for a rectangle"))
        if self.e_l and self.l and self.e_l >= self.l / 2:
            raise refuse("e_l", self.e_l, inside(f.e_l.of(self.l / 2)))

    @property
    def frictionless(self) -> bool:
        """Whether φ = 0."""
        return self.phi < NO_FRICTION

    @property
    def is_wet(self) -> bool:
        """Whether the water table lies less than b under the base."""
        return self.water_depth is not None and self.water_depth < self.d + self.b

    @property
    def lightest(self) -> float:
        """The lesser unit weight of the soils that the water reaches."""
        return min(self.gamma, self.gamma_above) if (self.water_depth or 0) < self.d else self.gamma

    @property
    def uplift(self) -> dict[str, float]:
        """The numbers from which F′ is found; empty unless a loaded base is under water."""
        if self.F is None or self.water_depth is None or self.water_depth >= self.d:
            return {}
        sizes = {"b": self.b, "l": self.l or 1.0, "d": self.d}
        return {"F": self.F, "gamma_w": self.gamma_w, "water_depth": self.water_depth, **sizes}

    @property
    def pressing(self) -> float:
        """The vertical load on the soil's skeleton: F, less any uplift."""
        return f.net_load(**self.uplift) if self.uplift else self.F or 0.0

    @property
    def eccentricity(self) -> float:
        """e, as given or from the moment."""
        return f.eccentricity(M=self.M, F=self.pressing) if self.M else self.e or 0.0

    @property
    def inclination(self) -> float:
        """δ, as given or from the horizontal load."""
        return f.inclination(F_h=self.F_h, F=self.pressing) if self.F_h else self.delta or 0.0
