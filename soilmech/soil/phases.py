"""Grains, water and air: what three weighings tell of a soil."""

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.compression import e as any_void_ratio
from soilmech.soil.symbols import gamma, gamma_sub

WATER = 1.0  # t/m³
MOST_SATURATION = 1.05  # ordinary errors in ρ, ρ_s and w take a saturated soil this far past 1

rho = Quantity("rho", "ρ", _("density of the soil"), "t/m^3", gt=0, le=6, typical=(1.6, 2.15), plausible=(0.9, 2.6))
rho_s = rho.but("rho_s", "ρ_s", _("density of the grains"), gt=1, le=6, typical=(2.62, 2.78), plausible=(2, 3.2))
rho_d = rho.but("rho_d", "ρ_d", _("dry density"), typical=(1.3, 1.8))
rho_w = rho.but("rho_w", "ρ_w", _("density of water"), typical=(0.99, 1))
w = Quantity("w", "w", _("water content"), "%", ge=0, le=3000, typical=(5, 40), plausible=(0.7, 200))
g = Quantity("g", "g", _("acceleration of gravity"), "m/s^2", ge=9.7, le=10, typical=(9.8, 10))
e = any_void_ratio
e_max = e.but("e_max", "e_max", _("void ratio in the loosest state"), typical=(0.75, 1.1))
e_min = e.but("e_min", "e_min", _("void ratio in the densest state"), typical=(0.35, 0.6))
n = Quantity("n", "n", _("porosity"), gt=0, lt=1, typical=(0.3, 0.55))
Sr = Quantity("Sr", "S_r", _("degree of saturation"), ge=0, typical=(0.2, 1))
ID = Quantity("ID", "I_D", _("density index"), typical=(0, 1))
w_sat = w.but("w_sat", "w_sat", _("water content that fills the voids"))

dry_density = Formula(rho_d, lambda: rho / (1 + w))
void_ratio = Formula(e, lambda: rho_s / rho_d - 1)
porosity = Formula(n, lambda: e / (1 + e))
saturation = Formula(Sr, lambda: w * rho_s / (e * rho_w))
full_water_content = Formula(w_sat, lambda: e * rho_w / rho_s)
unit_weight = Formula(gamma, lambda: rho * g)
submerged_weight = Formula(gamma_sub, lambda: (rho_s - rho_w) * g / (1 + e))
density_index = Formula(ID, lambda: (e_max - e) / (e_max - e_min))


def require_possible(density: float, grains: float, water: float) -> None:
    """Refuse weighings that leave no voids, or too few for the water."""
    dry = dry_density(rho=density, w=water)
    if dry > grains - 1e-9:
        reason = _(
            "it gives {dry}, but a soil has voids, so its dry density must be below {grains}",
            dry=rho_d.label(dry),
            grains=rho_s.label(grains),
        )
        raise refuse("rho", density, reason)
    filled = saturation(w=water, rho_s=grains, e=void_ratio(rho_s=grains, rho_d=dry), rho_w=WATER)
    if round(filled, 3) > MOST_SATURATION:
        reason = _(
            "with {rho} and {rho_s} it gives {Sr}, more water than the voids can hold. Check all three: S_r is at "
            "most 1, or {most} with errors of measurement",
            rho=rho.label(density),
            rho_s=rho_s.label(grains),
            Sr=Sr.label(filled),
            most=MOST_SATURATION,
        )
        raise refuse("w", water / w.scale, reason)
