"""The usual mistakes in total and effective stress."""

from collections.abc import Callable

from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework
from soilmech.problems.effective_stress import method as model
from soilmech.problems.effective_stress.inputs import Layer
from soilmech.problems.effective_stress.water import pore_pressure, under_own_level
from soilmech.soil.mistake_rules import (
    only_in,
    only_worked,
    times,
    with_numbers,
    with_scaled,
)
from soilmech.soil.mistakes import EXACT_WATER, NO_SURCHARGE


def _water(step: Step, known: Known) -> float:
    """The depth of the water table that this step is about."""
    return known["new_water_depth" if step.quantity.name.endswith("_new") else "water_depth"]


def _one_weight(wet: bool) -> Callable[[Values], Values]:
    """Each layer with one unit weight above the water and below it: the saturated one, or γ where that is given."""

    def weight(layer: Values, gamma_w: float) -> float:
        saturated = Layer(**layer).wet_weight(gamma_w)
        return saturated if wet else layer.get("gamma", saturated)

    return lambda given: {
        "layers": [
            layer | {"gamma": weight(layer, given["gamma_w"]), "gamma_sat": None, "gamma_sub": None}
            for layer in given["layers"]
        ]
    }


def _submerged_in_total(step: Step, known: Known) -> float | None:
    site = known["as_worked"]
    if step.formula is model.below_water:
        return step.value - site.gamma_w * step.values["h"]
    if step.formula is model.new_column:
        wet = sum(part.within(0, site.z) for part in site.slices(site.new_water_depth) if part.wet)
        return step.value - site.gamma_w * wet
    return None


def _whole_layer(step: Step, known: Known) -> float:
    slices = known["as_worked"].slices(known["water_depth"])
    return step.again(h=next((part for part in slices if part.stress.bottom >= known["z"]), slices[-1]).thickness)


def _drained_as_saturated(step: Step, known: Known) -> float:
    site = known["as_worked"]
    soil = sum(site.weight(part) * part.within(0, site.z) for part in site.slices(site.water_depth))
    return step.values["sigma0"] + soil


def _from_the_ground(step: Step, known: Known) -> float | None:
    if step.formula is pore_pressure:
        return step.again(h_w=max(step.values["h_w"] + _water(step, known), 0))
    return step.again(piezometric_depth=0) if step.formula is under_own_level else None


def _with_surcharge(step: Step, known: Known) -> float | None:
    """A pressure in a zone of seepage takes the surcharge from those at its ends."""
    return step.value + known["q"] if step.formula in (pore_pressure, under_own_level) else None


def _share_of_u(share: float) -> dict[str, Rework]:
    """The rules for taking that share of u off the total stress."""
    return {"sigma_eff_new": with_scaled(u_new=share), "sigma_eff*": with_scaled(u=share)}


RIGHT_WAYS = (EXACT_WATER,)
MISTAKES = (
    Mistake(
        "submerged-in-total",
        _("The total stress needs γ_sat under water. With γ_sub the sum is σ′ already."),
        steps={"sigma*": only_worked(_submerged_in_total)},
    ),
    Mistake(
        "buoyancy-twice", _("Buoyancy is counted twice: use γ_sub or take off u, but not both."), steps=_share_of_u(2)
    ),
    Mistake("u-added", _("The pore water pressure is added; it must be taken off."), steps=_share_of_u(-1)),
    Mistake("no-u", _("The pore water pressure is not taken off."), steps=_share_of_u(0)),
    Mistake(
        "not-saturated", _("γ is used below the water table, where the soil weighs γ_sat."), _one_weight(wet=False)
    ),
    Mistake("all-saturated", _("γ_sat is used above the water table, where the soil weighs γ."), _one_weight(wet=True)),
    Mistake(
        "u-from-ground",
        _("The height of the water is counted from the ground; it counts from the water's own level."),
        steps={"u*": only_worked(_from_the_ground)},
    ),
    Mistake(
        "no-own-level",
        _("u is counted from the water table everywhere; in a layer with its own level it counts from that level."),
        lambda given: {"piezometric_depth": None},
        when=lambda site: site.has_own_levels,
    ),
    Mistake(
        "no-lake",
        _("The weight of the water above the ground is left out of the total stress."),
        steps={"sigma0*": with_numbers(h_w=0)},
    ),
    NO_SURCHARGE,
    Mistake(
        "surcharge-on-water",
        _("q is added to the pore water pressure. Once the water is at rest, the grains carry all of q."),
        steps={"u*": only_worked(_with_surcharge)},
    ),
    Mistake(
        "one-layer",
        _("One unit weight is used for the whole depth; each layer above the point has its own."),
        steps={"sigma": with_numbers(sigma_top="sigma0", h="z")},
    ),
    Mistake(
        "whole-layer",
        _("The whole of the last layer is counted; only its part above the point weighs on it."),
        steps={"sigma": only_worked(_whole_layer)},
    ),
    Mistake(
        "drained-as-saturated",
        _("The soil between the old and the new water level has kept its old unit weight."),
        steps={"sigma_new": only_in(model.new_column, _drained_as_saturated)},
    ),
    Mistake(
        "change-reversed",
        _("The sign is reversed: the change is the new value less the old one."),
        steps={"delta_sigma_eff": times(-1)},
    ),
)
