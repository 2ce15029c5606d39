"""The parts of a worksheet and the usual mistakes that the problems about foundations share."""

from collections.abc import Sequence
from dataclasses import replace

from soilmech.core.formula import Formula
from soilmech.core.problem import Part
from soilmech.core.text import Text, _
from soilmech.core.ways import Mistake, Rework, Rounding
from soilmech.foundations import base, base_pressure, piles_together, single_pile, weak_layer
from soilmech.soil import classes, phases, resistance
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.mistake_rules import equal_to, only_in, plus, times, with_numbers, with_scaled, with_swapped
from soilmech.soil.summation import BETA


def _in(formula: Formula, rule: Rework, names: str = "*") -> dict[str, Rework]:
    return {names: only_in(formula, rule)}


def tagged(parts: Sequence[Part], tag: str) -> list[Part]:
    """Return the parts for a working that is recorded under that tag."""
    return [
        replace(
            part,
            lines=[
                (x[0], *(f"{y}_{tag}" for y in x[1:])) if isinstance(x, tuple) else f"{x}_{tag}" for x in part.lines
            ],
        )
        for part in parts
    ]


def summing(building: base.Building) -> Text:
    """The sentence that says how a settlement is found."""
    return _(
        "Find a settlement by layer summation with β = 0.8; in ordinary soil it ends where σ_zp = {ratio}·σ_zg. "
        "Method: {rule}. Take g = 10 m/s², and all soil below the water as buoyant.",
        ratio=RULES[building.method].ratio(1),
        rule=RULES[building.method].title,
    )


def pile_task(given: single_pile.Section) -> Text:
    """The sentence that asks for one pile's capacity."""
    how = _("by the α method") if given.is_undrained else _("by the code's tables, with slices of at most 2 m")
    return _(
        "Find the resistance R under a pile's tip, what its tip and its shaft carry, its capacity F_d and its allowed "
        "load P, {how}.",
        how=how,
    )


FOOTING_TASK = _(
    "For your footing find p, p_max, p_min and R, the compressible depth H_c and the settlement s, and σ_z and R_z on "
    "the first weaker layer. It must have p ≤ R, p_max ≤ 1.2R, s ≤ s_u and σ_z ≤ R_z, and may not lift off."
)
LAYOUT = _(
    "Unless the data say otherwise, the piles stand 3d_p apart, with the long side along the moment: 4, 6, 8, 9, 10, "
    "12, 15 or 16 of them in a grid, and 5 in the corners and the centre of a square."
)
GROUP_TASK = _(
    "Find the greatest and the least load on a pile; the greatest, with the pile's weight, may not exceed P. Then find "
    "the pressure p under the block of piles and soil, its R and its settlement."
)
SIZE_HINT = _("Any sound footing is right, and the later steps are marked for it. Try a size, check it, and change it.")
COUNT_HINT = _("Any sound group is right, and the later steps are marked for it. Put the tips into a firm soil.")
BEYOND_A_FOOTING = (_("the bearing capacity"), _("sliding"), _("the tilt"), _("the strength of the footing itself"))
BEYOND_PILES = (_("horizontal loads on the piles"), _("negative friction"), _("the strength of the piles and the cap"))

GROUND = (
    Part(
        _("The indices of the layers"),
        ["e#", "IL#", "gamma_sub#"],
        _("Find ρ_d = ρ/(1 + w) and e = ρ_s/ρ_d − 1. The index of a symbol is its layer's number."),
        "borehole#cell-id=indices",
    ),
    Part(
        _("The code's values for the layers"),
        ["phi#", "c#", "E#"],
        _("Choose the row by the soil's kind and I_L, and interpolate in e alone. E is asked in kPa."),
        "borehole#cell-id=table",
    ),
)
FROST = Part(
    _("The depth of frost"),
    ["d0", "d_fn", "k_h", "d_f"],
    _("Fill counts as the soil under it. k_h goes by the building's floor and warmth."),
    "borehole#cell-id=frost",
)
PRESSURES = Part(
    _("Pressures under the base"),
    ["p", "W", "p_max", "p_min", "p_corner", "M_gamma", "M_q", "M_c", "R"],
    {
        "p": _("Add the weight of the footing and the soil on it, γ_m·d."),
        "R": _("Take γ_c1 by the soil, and k = 1.1 for the code's φ and c. Average the soil over b/2 below the base."),
        "*": _("The moment acts along the length, so W = b·l²/6."),
    },
    "footing#cell-id=pressures",
)
SETTLEMENT = Part(
    _("Layer summation"),
    ["sigma_zg0", "p0", "Hc", "s"],
    _("Each sublayer settles by β·σ_zp·h/E, with β = 0.8, the mean σ_zp, and the E of its own soil."),
    "settlement#cell-id=summation",
)
WEAKER_LAYER = Part(
    _("The first weaker layer"),
    ["alpha_weak", "sigma_z_weak", "b_z_weak", "R_weak"],
    _("R_z is R of the weaker soil, at the depth of its top and for the width b_z."),
    "footing#cell-id=weak",
)
ONE_PILE = Part(
    _("One pile"),
    ["R", "F_tip", "F_shaft", "Fd", "P"],
    {
        "R*": _("Read R at the tip's depth below the ground, and not below the cap."),
        "*": _("Cut each soil into slices of at most 2 m, and read f at each slice's middle."),
    },
    "pile#cell-id=numbers",
)
LOADS = Part(
    _("The loads on the piles"),
    ["Sx", "Sy", "N_max", "N_min"],
    _("The sum of squares takes in every pile. N_max and N_min leave out the pile's own weight."),
    "pile-group#cell-id=loads",
)
BLOCK = Part(
    _("The block of piles and soil"),
    ["phi_mt", "b_block", "l_block", "G_soil", "p_block", "R_block", "Hc", "s"],
    _("The block widens by h·tan(φ_mt/4) on each side of the outer piles' faces. Under water the soil is buoyant."),
    "pile-group#cell-id=block",
)

WHOLE_DEGREES = Rounding("whole degrees", steps={"phi#": lambda entry, known: float(round(entry.value))})
EQUAL_SLICES = Rounding("equal slices", changes={"slices": "equal"})
GROUND_MISTAKES = (
    Mistake(
        "wet-density",
        _("ρ is used where the dry density ρ_d belongs."),
        steps=_in(phases.dry_density, equal_to("rho"), "rho_d#"),
    ),
    Mistake(
        "grains-counted",
        _("ρ_s/ρ_d is the whole volume; take away the grains' own."),
        steps=_in(phases.void_ratio, plus(1), "e#"),
    ),
    Mistake(
        "from-liquid-limit",
        _("I_L is counted from the liquid limit. It counts from the plastic limit."),
        steps=_in(classes.liquidity_index, lambda step, known: 1 - step.value, "IL#"),
    ),
)
FROST_MISTAKES = (
    Mistake(
        "no-warmth", _("The factor k_h is left out."), steps={"d_f": with_numbers(k_h=1)}, when=lambda given: given.Mt
    ),
)
FOOTING_MISTAKES = (
    Mistake(
        "no-own-weight",
        _("The weight of the footing and the soil on it is left out."),
        steps={"p": with_numbers(gamma_mean=0)},
    ),
    Mistake(
        "other-axis",
        _("W is taken about the wrong axis. The side along the moment is squared."),
        steps=_in(base_pressure.modulus, with_swapped("b", "l"), "W"),
    ),
    Mistake(
        "no-reliability",
        _("k = 1 is used. With the code's φ and c it is 1.1."),
        steps=_in(resistance.resistance, with_numbers(k=1), "R"),
    ),
    Mistake(
        "weights-swapped", _("γ_II and γ′_II have changed places."), steps={"R": with_swapped("gamma", "gamma_above")}
    ),
    Mistake(
        "weak-real-width",
        _("R_z is found for the footing's own width. It needs the greater width b_z."),
        steps=_in(weak_layer.spread_width, equal_to("b"), "b_z_weak"),
    ),
    Mistake(
        "weak-whole-p",
        _("The whole pressure p is used where the additional pressure p_0 belongs."),
        steps={"sigma_z_weak": with_numbers(sigma_zg0=0)},
    ),
    Mistake("no-beta", _("The factor β is left out."), steps={"s": times(1 / BETA)}),
)
PILE_MISTAKES = (
    Mistake(
        "one-face",
        _("The side is taken for the perimeter. A square pile has four faces."),
        steps=_in(single_pile.square_perimeter, times(0.25), "u*"),
        when=lambda given: given.side,
    ),
    Mistake("no-shaft", _("The friction along the shaft is left out."), steps={"Fd*": with_numbers(F_shaft=0)}),
    Mistake(
        "no-gamma-k",
        _("The capacity is not divided by γ_k."),
        steps=_in(single_pile.allowed_load, with_numbers(gamma_k=1), "P*"),
    ),
)
GROUP_MISTAKES = (
    Mistake(
        "one-side",
        _("The sum of squares counts the piles on one side of the axis only."),
        steps=_in(piles_together.squares_of_x, times(0.5), "Sx*"),
    ),
    Mistake(
        "whole-angle",
        _("The block widens at φ_mt. It widens at a quarter of that angle."),
        steps=_in(piles_together.widening, with_scaled(phi_mt=4), "widening*"),
    ),
    Mistake(
        "no-soil", _("The weight of the soil in the block is left out."), steps={"p_block*": with_numbers(G_soil=0)}
    ),
)
