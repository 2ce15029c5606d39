"""The usual mistakes in total and effective stress."""

from collections.abc import Callable
from typing import Any

from soilmech.core.formula import Formula, Step
from soilmech.core.inputs import Values
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework
from soilmech.problems.effective_stress import method as model
from soilmech.problems.effective_stress.site import Layer
from soilmech.problems.effective_stress.water import pore_pressure, under_own_level
from soilmech.soil.mistakes import EXACT_WATER, NO_SURCHARGE


def _in(formula: Formula, rule: Rework) -> Rework:
    """The rule for the steps of one formula alone."""
    return lambda entry, known: rule(entry, known) if isinstance(entry, Step) and entry.formula is formula else None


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


def _submerged_in_total(entry: Any, known: Known) -> float | None:
    formula, site = getattr(entry, "formula", None), known["as_worked"]
    if formula is model.below_water:
        return entry.value - site.gamma_w * entry.values["h"]
    if formula is model.new_column:
        wet = sum(part.within(0, site.z) for part in site.slices(site.new_water_depth) if part.wet)
        return entry.value - site.gamma_w * wet
    return None


def _own_layer(entry: Any, known: Known) -> float | None:
    if not isinstance(entry, Step):
        return None
    return entry.again(sigma_top=known["sigma0"], h=known["z"])


def _whole_layer(entry: Any, known: Known) -> float | None:
    if not isinstance(entry, Step):
        return None
    slices = known["as_worked"].slices(known["water_depth"])
    return entry.again(h=next((part for part in slices if part.stress.bottom >= known["z"]), slices[-1]).thickness)


def _drained_as_saturated(step: Step, known: Known) -> float:
    site = known["as_worked"]
    soil = sum(site.weight(part) * part.within(0, site.z) for part in site.slices(site.water_depth))
    return step.values["sigma0"] + soil


def _from_the_ground(entry: Any, known: Known) -> float | None:
    formula = getattr(entry, "formula", None)
    if formula is pore_pressure:
        return entry.again(h_w=max(entry.values["h_w"] + _water(entry, known), 0))
    return entry.again(piezometric_depth=0) if formula is under_own_level else None


def _with_surcharge(entry: Any, known: Known) -> float | None:
    """A pressure in a zone of seepage takes the surcharge from those at its ends."""
    return entry.value + known["q"] if getattr(entry, "formula", None) in (pore_pressure, under_own_level) else None


def _share_of_u(share: float) -> dict[str, Rework]:
    """The rules for taking that share of u off the total stress."""
    return {
        "sigma_eff_new": lambda step, known: step.again(u_new=share * step.values["u_new"]),
        "sigma_eff*": lambda step, known: step.again(u=share * step.values["u"]),
    }


RIGHT_WAYS = (EXACT_WATER,)
MISTAKES = (
    Mistake(
        "submerged-in-total",
        _("The total stress needs γ_sat under water. With γ_sub the sum is σ′ already."),
        steps={"sigma*": _submerged_in_total},
    ),
    Mistake(
        "buoyancy-twice",
        _("Buoyancy is counted twice: use γ_sub or take off u, but not both."),
        steps=_share_of_u(2),
    ),
    Mistake("u-added", _("The pore water pressure is added; it must be taken off."), steps=_share_of_u(-1)),
    Mistake("no-u", _("The pore water pressure is not taken off."), steps=_share_of_u(0)),
    Mistake(
        "not-saturated",
        _("γ is used below the water table, where the soil weighs γ_sat."),
        _one_weight(wet=False),
    ),
    Mistake(
        "all-saturated",
        _("γ_sat is used above the water table, where the soil weighs γ."),
        _one_weight(wet=True),
    ),
    Mistake(
        "u-from-ground",
        _("The height of the water is counted from the ground; it counts from the water's own level."),
        steps={"u*": _from_the_ground},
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
        steps={"sigma0*": lambda step, known: step.again(h_w=0)},
    ),
    NO_SURCHARGE,
    Mistake(
        "surcharge-on-water",
        _("q is added to the pore water pressure. Once the water is at rest, the grains carry all of q."),
        steps={"u*": _with_surcharge},
    ),
    Mistake(
        "one-layer",
        _("One unit weight is used for the whole depth; each layer above the point has its own."),
        steps={"sigma": _own_layer},
    ),
    Mistake(
        "whole-layer",
        _("The whole of the last layer is counted; only its part above the point weighs on it."),
        steps={"sigma": _whole_layer},
    ),
    Mistake(
        "drained-as-saturated",
        _("The soil between the old and the new water level has kept its old unit weight."),
        steps={"sigma_new": _in(model.new_column, _drained_as_saturated)},
    ),
    Mistake(
        "change-reversed",
        _("The sign is reversed: the change is the new value less the old one."),
        steps={"delta_sigma_eff": lambda step, known: -step.value},
    ),
)
