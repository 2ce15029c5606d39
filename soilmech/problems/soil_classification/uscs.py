"""The group symbol of the Unified Soil Classification System, for inorganic soils."""

from soilmech.core.category import Category
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.soil_classification.grading import MM, Bounds, Curve, P
from soilmech.soil.classes import Ip, rounded, wL, wP
from soilmech.soil.sources import ASTM_D2487

LL = wL.but("LL", "LL", _("liquid limit by the ASTM cup"), typical=(30, 80))
PL = wP.but("PL", "PL", _("plastic limit by ASTM"))
PI = Ip.but("PI", "PI", _("plasticity index by ASTM"))
PI_A = PI.but("PI_A", "PI_A", _("height of the A-line"), ge=-20)

plasticity_index = Formula(PI, lambda: LL - PL, source=ASTM_D2487, as_stated=True)
a_line = Formula(PI_A, lambda: 0.73 * (LL - 20), empirical={PI_A: "%", LL: "%"}, source=ASTM_D2487)

FINES, GRAVEL = 0.075 * MM, 4.75 * MM
MANY_FINES = 0.12  # above this share the fines give the second letter
HIGH_PLASTICITY, BORDER = 0.5, (0.04, 0.07)  # LL; and PI of the zone CL-ML
_OF_COARSE = "{0}W", "{0}P", "{0}M", "{0}C", "{0}C-{0}M", "{0}W-{0}M", "{0}W-{0}C", "{0}P-{0}M", "{0}P-{0}C"
_SYMBOLS = ["CL", "CH", "ML", "MH", "CL-ML", *(form.format(letter) for letter in "GS" for form in _OF_COARSE)]
symbol = Category("uscs", _("USCS symbol"), {key: key for key in _SYMBOLS})
chart = symbol.but("chart", meaning=_("zone of the plasticity chart"))
LETTERS = {
    "G": _("G is gravel"),
    "S": _("S is sand"),
    "M": _("M is silt"),
    "C": _("C is clay"),
    "W": _("W is well graded"),
    "P": _("P is poorly graded"),
    "L": _("L is low plasticity"),
    "H": _("H is high plasticity"),
}


def zone(liquid: float, index: float, line: float) -> str:
    """The zone of the plasticity chart, from LL, PI and the A-line's height there."""
    index, plasticity = rounded(index), "H" if rounded(liquid) >= HIGH_PLASTICITY else "L"
    if index < rounded(line) or index < BORDER[0]:
        return "M" + plasticity
    return "C" + plasticity if index > BORDER[1] else "CL-ML"


def group(fines: float, gravel: float, of_fines: str | None, shape: tuple[float, float] | None) -> str | None:
    """The symbol, from the shares, the fines' zone and (C_u, C_c). None if one that it needs is missing."""
    if rounded(fines) >= 0.5:
        return of_fines
    main = "G" if rounded(gravel) > rounded(1 - fines - gravel) else "S"
    by_fines = of_fines and main + of_fines[0]
    if rounded(fines) > MANY_FINES:
        return f"{main}C-{main}M" if of_fines == "CL-ML" else by_fines
    if shape is None:
        return None
    Cu, Cc = map(rounded, shape)
    by_curve = main + ("W" if Cu >= (4 if main == "G" else 6) and 1 <= Cc <= 3 else "P")
    return by_curve if rounded(fines) < 0.05 else by_fines and f"{by_curve}-{by_fines}"


def place_on_chart(work: Solution, liquid: float, plastic: float) -> str:
    """Record the zone that the ASTM limits fall in."""
    index, line = work.step(plasticity_index, LL=liquid, PL=plastic), work.step(a_line, LL=liquid)
    return work.decide(chart, zone(liquid, index, line))


def place_non_plastic(work: Solution, liquid: float | None, plastic: float | None) -> str:
    """Record that non-plastic fines are a silt. Its second letter is L unless a measured LL makes it H."""
    if liquid is not None and plastic is not None:
        limits = {"plastic": PL.label(plastic), "liquid": LL.label(liquid)}
        work.note(
            _(
                "{plastic} is not below {liquid}, so the soil is not plastic.[[ Check that they are not swapped.]]",
                **limits,
            )
        )
    work.fact(PI, 0.0, _("A non-plastic soil (NP) has no plastic range"))
    return work.decide(chart, "MH" if rounded(liquid or 0.0) >= HIGH_PLASTICITY else "ML")


def _share(bounds: Bounds) -> Text:
    least, most = (P.of(rounded(share)) for share in bounds)
    return joined([least] if least == most else [least, most], " … ")


def _reason(fines: Bounds, found: str) -> Text:
    if found[0] in "CM":
        return _("Half or more is fines, so the plasticity chart decides.")
    if rounded(fines.least) > MANY_FINES:
        return _("With over 12 % of fines, the second letter is theirs.")
    curve = _("W needs C_u ≥ 4 in a gravel or C_u ≥ 6 in a sand, and 1 ≤ C_c ≤ 3.")
    if rounded(fines.most) < 0.05:
        return joined([_("With under 5 % of fines, the grading curve decides."), curve], " ")
    return joined([_("With 5 to 12 % of fines, both the curve and the fines give a symbol."), curve], " ")


def _record(work: Solution, found: str) -> None:
    legend = joined([words for letter, words in LETTERS.items() if letter in found], "; ")
    work.decide(symbol, found, Text("{meaning} ({legend})", meaning=symbol.meaning, legend=legend))


def classify(work: Solution, curve: Curve | None, zone: str | None, is_plastic: bool) -> None:
    """Record the symbol, or what it lacks. `zone` is that of the ASTM limits, if they are given."""
    no_limits = _(
        "The USCS symbol needs LL and PL, the limits by ASTM. The cup gives another liquid limit than the GOST cone, "
        "so w_L cannot stand for LL."
    )
    if curve is None:
        if zone is None:
            return work.remark(no_limits)
        work.note(_("With no grading, the USCS symbol assumes that half or more is finer than 0.075 mm."))
        return _record(work, zone)
    fines, gravel = curve.finer(FINES, work), curve.finer(GRAVEL, work).rest
    shares = {"fines": _share(fines), "gravel": _share(gravel)}
    work.remark(_("Fines, under 0.075 mm: {fines}. Gravel, over 4.75 mm: {gravel}. The rest is sand.", **shares))
    shape = (work.base("Cu"), work.base("Cc")) if "Cc" in work else None
    of_fines = zone or (None if is_plastic else "ML")
    found, *others = {group(one, other, of_fines, shape) for one in fines for other in gravel}
    if found is None or others:
        more = _("These sieves do not settle the USCS symbol: it needs 4.75 and 0.075 mm, and with few fines d_10 too.")
        return work.remark(no_limits if of_fines is None else more)
    if zone is None and "M" in found:
        work.remark(_("LL and PL are not given, so the fines count as non-plastic."))
    work.remark(_reason(fines, found))
    return _record(work, found)
