"""How students name a soil: how they round, and the usual mistakes."""

from soilmech.core import rounding
from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.soil_classification.grading import MARKED_SIZES, size_between
from soilmech.soil import classes, phases
from soilmech.soil.mistake_rules import applying, equal_to, only_worked, plus, upside_down, versions, with_numbers

_SIZES = [size.name for size in MARKED_SIZES]


def _on_a_plain_axis(step: Step, known: Known) -> float:
    x = step.values
    return x["d_1"] + (x["d_2"] - x["d_1"]) * (x["P"] - x["P_1"]) / (x["P_2"] - x["P_1"])


def _from_the_coarse_end(entry: Step | Fact, known: Known) -> float | None:
    share = 1 - MARKED_SIZES[entry.quantity]
    ends = known["given"].curve.around(share)
    return size_between(P=share, **ends) if ends else None


def _by_single_fractions(entry: Step | Fact, known: Known) -> str | None:
    if classes.is_plastic(known.get("Ip", 0.0)):
        return None
    on_sieve = {round(size, 9): share for size, share in known["given"].curve.fractions}
    holding = (rule for rule in classes.BY_GRADING if rule.holds(on_sieve.get(round(rule.size, 9), 0)))
    return next((rule.keyword for rule in holding), "silty sand")


def _by_the_last_rule(entry: Step | Fact, known: Known) -> str | None:
    if classes.is_plastic(known.get("Ip", 0.0)):
        return None
    curve = known["given"].curve
    holding = [rule.keyword for rule in classes.BY_GRADING if rule.holds(curve.finer(rule.size).rest.least)]
    return holding[-1] if holding else None


def _by_the_other_scale(entry: Step | Fact, known: Known) -> str:
    other = "loam" if known["kind"] == "sandy loam" else "sandy loam"
    return classes.band_of(known["IL"], classes.BY_LIQUIDITY[other]).keyword


def _packing_as(sand: str) -> Rework:
    return lambda entry, known: classes.band_of(known["e"], classes.BY_VOIDS[sand]).keyword


def _nearest_row(step: Step, known: Known) -> float:
    return step.again(e=min(step.values["e_1"], step.values["e_2"], key=lambda row: abs(row - step.values["e"])))


RIGHT_WAYS = (
    Rounding("sizes to two digits", steps=dict.fromkeys(_SIZES, applying(lambda size: rounding.rounded(size, 2)))),
)
MISTAKES = (
    Mistake(
        "w-in-per-cent",
        _("w is put into the formula in per cent; it must be a fraction."),
        steps={"rho_d": lambda step, known: step.values["rho"] / (1 + 100 * step.values["w"])},
    ),
    Mistake(
        "w-of-whole-mass",
        _("w is taken as a share of the whole mass. It is a share of the dry mass, so divide by 1 + w."),
        steps={"rho_d": lambda step, known: step.values["rho"] * (1 - step.values["w"])},
    ),
    Mistake(
        "times-one-plus-w",
        _("ρ is multiplied by 1 + w. Dry soil is lighter than wet, so divide."),
        steps={"rho_d": lambda step, known: step.values["rho"] * (1 + step.values["w"])},
    ),
    Mistake(
        "wet-density", _("The void ratio needs the dry density ρ_d, not ρ."), steps={"e": with_numbers(rho_d="rho")}
    ),
    Mistake("grains-counted", _("ρ_s/ρ_d is the whole volume; take away the grains' own."), steps={"e": plus(1)}),
    *versions(
        "e-for-n",
        _("e and n are mixed up: e compares the voids with the grains, and n with the whole soil."),
        {"e": applying(lambda e: phases.porosity(e=e))},
        {"n": equal_to("e")},
        {"Sr": with_numbers(e="n")},
    ),
    Mistake(
        "saturation-by-rho",
        _("S_r needs the density of the grains, ρ_s, not that of the soil."),
        steps={"Sr": lambda step, known: step.value * known["rho"] / known["rho_s"]},
    ),
    Mistake(
        "plain-axis",
        _("The size is interpolated on a plain axis; the grading curve has a logarithmic one."),
        steps=dict.fromkeys(_SIZES, only_worked(_on_a_plain_axis)),
    ),
    Mistake(
        "coarser-for-finer",
        _("The size is read by the share of coarser grains; it goes by the share that passes."),
        steps=dict.fromkeys(_SIZES, _from_the_coarse_end),
    ),
    Mistake(
        "uniformity-inverted", _("The ratio is upside down: the larger size goes on top."), steps={"Cu": upside_down()}
    ),
    Mistake(
        "index-from-w",
        _("I_p is the difference of the two limits; the natural water content is no part of it."),
        steps={"Ip": lambda step, known: abs(known["wL"] - known["w"])},
        when=lambda soil: soil.w is not None,
    ),
    Mistake(
        "astm-limits",
        _("I_p is taken from LL and PL. Those are the limits for USCS; GOST takes w_L and w_P."),
        steps={"Ip": lambda step, known: known["LL"] - known["PL"]},
        when=lambda soil: soil.LL and soil.PL,
    ),
    Mistake(
        "from-liquid-limit",
        _("I_L is counted from the liquid limit; it counts from the plastic one."),
        steps={"IL": applying(lambda IL: 1 - IL)},
    ),
    Mistake("over-liquid-limit", _("I_L is divided by w_L; divide by I_p."), steps={"IL": with_numbers(Ip="wL")}),
    Mistake(
        "single-fractions",
        _("A single fraction is compared with the rule; add all the coarser ones to it."),
        steps={"kind": _by_single_fractions},
    ),
    Mistake(
        "last-rule",
        _("This rule holds too, but the name comes from the first one that does."),
        steps={"kind": _by_the_last_rule},
    ),
    Mistake(
        "other-scale",
        _("A sandy loam has one plastic state, and a loam or a clay has four."),
        steps={"consistency": _by_the_other_scale},
    ),
    *versions(
        "other-sand",
        _("These are the limits of e for another type of sand."),
        *({"density": _packing_as(sand)} for sand in ("medium sand", "fine sand", "silty sand")),
    ),
    Mistake(
        "nearest-row",
        _("The nearest row of the table is taken; interpolate in e between two rows."),
        steps={"R_hard": _nearest_row, "R_soft": _nearest_row},
    ),
    *versions(
        "one-column",
        _("R_0 is taken from one column of the table; interpolate in I_L between the two."),
        {"R0": with_numbers(IL=0)},
        {"R0": with_numbers(IL=1)},
    ),
    Mistake(
        "columns-swapped",
        _("The columns are swapped: the greater resistance belongs to the harder soil."),
        steps={"R0": only_worked(lambda step, known: step.again(IL=1 - step.values["IL"]))},
    ),
)
