"""Checks the stress on the top of each weaker layer under a base (DBN V.2.1-10-2009, Е.11)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from sympy import sqrt

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.foundations.summation.inputs import Settlement
from soilmech.foundations.summation.sublayers import Loading
from soilmech.soil import resistance, stress
from soilmech.soil import symbols as s
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.footing import Footing, Layer
from soilmech.soil.sources import DBN_RESISTANCE
from soilmech.soil.stress import alpha
from soilmech.soil.summation import sigma_zg, sigma_zg0, sigma_zp, sigma_zp_a
from soilmech.soil.symbols import b, l, p

CHECK = "weaker_layer"
_LEAST_FACTORS = 1.1  # γ_c1·γ_c2 of a soft clayey soil

sigma_z = s.sigma_z.but("sigma_z", meaning=_("whole stress on the layer's top"))
A_z = Quantity("A_z", "A_z", _("area of a footing that would stand on the weaker layer"), "m^2", gt=0, typical=(8, 30))
a = Quantity("a", "a", _("half the difference of the sides"), "m", ge=0, typical=(0, 1))
b_z = b.but("b_z", "b_z", _("width of a footing that would stand on the weaker layer"))
R_z = resistance.R.but(written="R_z", meaning=_("design resistance of the layer"))

whole_stress = Formula(sigma_z, lambda: alpha * (p - sigma_zg0) + sigma_zg, source=DBN_RESISTANCE)
with_neighbours = Formula(sigma_z, lambda: whole_stress.written + sigma_zp_a)
spread_stress = Formula(sigma_zp, lambda: alpha * p)
spread_area = Formula(A_z, lambda: p * b * l / sigma_zp, source=DBN_RESISTANCE)
half_difference = Formula(a, lambda: (l - b) / 2)
spread_width = Formula(b_z, lambda: sqrt(A_z + a**2) - a, source=DBN_RESISTANCE)
strip_width = Formula(b_z, lambda: p * b / sigma_zp)
circle_width = Formula(b_z, lambda: b * sqrt(p / sigma_zp))


def _weaker_layers(given: Settlement, down_to: float) -> Iterator[tuple[float, Layer]]:
    """Yield each layer with less φ or c than that under the base, with its top. With no φ, a soft one counts."""
    first, is_soft = given.layers[0], RULES[given.method].is_weak
    for top, above, layer in zip(accumulate(x.h for x in given.layers), given.layers, given.layers[1:], strict=False):
        is_weaker = is_soft(layer.E) and layer.E < first.E
        is_weaker |= layer.phi is not None and (layer.phi < (first.phi or 0) or (layer.c or 0) < (first.c or 0))
        if is_weaker and top < down_to and replace(layer, h=1) != replace(above, h=1):
            yield top, layer


def _spread_width(given: Settlement, bearing: resistance.Bearing, share: float, work: Solution) -> float:
    base = {"p": bearing.pressure, "b": bearing.width}
    base["sigma_zp"] = work.step(spread_stress, alpha=share, p=bearing.pressure)
    if given.l:
        length = max(given.l, bearing.width)
        area = work.step(spread_area, l=length, **base)
        return work.step(spread_width, A_z=area, a=work.step(half_difference, l=length, b=bearing.width))
    work.remark(
        _("The code gives b_z for a rectangle. For this shape it is found likewise, which no code's text confirms.")
    )
    return work.step(circle_width if given.circular else strip_width, **base)


def _standing_on(given: Settlement, layer: Layer, top: float, width: float) -> Footing:
    """Make the imagined footing on the weaker layer alone."""
    above, below = given.mean_weight(-given.d, top), given.mean_weight(top, top + min(layer.h, width / 2))
    factors = {"gamma_c1": layer.gamma_c, "gamma_c2": 1.0} if layer.gamma_c else resistance.working_conditions(given)
    return Footing(
        b=width,
        shape="circle" if given.circular else None,
        d=given.d + top,
        p=given.p,
        gamma_above=above,
        layers=(Layer(h=width + 10, gamma=below, E=layer.E, phi=layer.phi, c=layer.c),),
        gamma_c1=factors["gamma_c1"],
        gamma_c2=factors["gamma_c2"],
        k=layer.reliability or given.k,
        db=given.db,
        d1=None if given.d1 is None else given.d1 + top,
        coefficients=given.coefficients,
    )


def _check(
    given: Settlement, loading: Loading, bearing: resistance.Bearing, top: float, layer: Layer, work: Solution
) -> None:
    title, stresses = _("stress on its top"), loading.stresses
    work.heading("top", _("its top is {depth} below the base", depth=s.z.of(top)))
    work.jump(_("This soil is weaker than that under the base, so the stress on its top is checked."), CHECK)
    if layer.phi is None:
        return work.cannot_check(CHECK, title, _("This soil is soft, and its phi and c are not given."))
    share = work.fact(alpha, stresses.alpha(top), _("α at {xi}", xi=stress.xi.label(2 * top / bearing.width)))
    known = {"alpha": share, "p": bearing.pressure, "sigma_zg0": loading.dug_out}
    known["sigma_zg"] = work.fact(sigma_zg, given.own_weight.at(top))
    known |= {"sigma_zp_a": stresses.sigma_zp_a(top)} if stresses.neighbours else {}
    acting = work.step(with_neighbours if stresses.neighbours else whole_stress, **known)
    footing = _standing_on(given, layer, top, _spread_width(given, bearing, share, work))
    limit = resistance.work_out(footing, footing.b, work, R_z)
    factors = (footing.gamma_c1 or 1) * (footing.gamma_c2 or 1)
    work.check(CHECK, title, sigma_z.of(acting), "≤", R_z.of(limit))
    if not layer.gamma_c and limit * _LEAST_FACTORS / factors < acting <= limit:
        reason = _("It passes only with γ_c1 and γ_c2 of the soil under the base.[[ Give this layer's own gamma_c.]]")
        work.cannot_check(f"{CHECK}_factors", _("its own γ_c1 and γ_c2"), reason)
        work.jump(_("With the least factors that the code gives, this layer would fail."), CHECK)


def check_all(
    given: Settlement, loading: Loading, bearing: resistance.Bearing, work: Solution, down_to: float = math.inf
) -> None:
    """Check each weaker layer that begins above `down_to`. The names of the first one's values end in _weak."""
    for count, (top, layer) in enumerate(_weaker_layers(given, down_to), 1):
        with work.part(f"weak{count if count > 1 else ''}", _("Weaker layer {number}", number=count)):
            _check(given, loading, bearing, top, layer, work)
