"""The task in words, the layout of its worksheet, and the rules for a class's variants."""

from itertools import accumulate

from soilmech.core.problem import Part, Solution, VariantRules
from soilmech.core.text import Text, _, joined
from soilmech.problems.effective_stress.inputs import Site, lake
from soilmech.problems.effective_stress.method import after_the_move
from soilmech.problems.effective_stress.pressures import flows
from soilmech.problems.effective_stress.water import is_same
from soilmech.soil import symbols as s

_LESSON = "effective-stress#cell-id="


def _ground_and_water(site: Site) -> list[Text]:
    weight = s.gamma_w.label(site.gamma_w)
    if not site.has_own_levels:
        still = _(
            "The ground is level and its water is still. A layer weighs γ above the water table and γ_sat below it; "
            "take {water}. Above the water table u = 0. Depths count from the ground.",
            water=weight,
        )
        return [still]
    parts = [
        _(
            "The ground is level, and depths count from it. In a layer that has d_p, water rises in a standpipe to "
            "that depth, or above the ground if d_p is negative; u there is hydrostatic. Saturated soil weighs γ_sat; "
            "other soil weighs γ and has u = 0. Take {water}.",
            water=weight,
        )
    ]
    zones = [layers for water in site.tables for layers in flows(site.slices(water)).values()]
    if zones:
        parts.append(_("Between two different levels the soil is saturated, and water seeps steadily through it."))
    if any(len(layers) > 1 for layers in zones):
        parts.append(_("The layers that it seeps through are equally permeable."))
    if site.water_depth is None:
        parts.append(_("No water table is given, so the ground is taken to have none."))
    return parts


def statement(solution: Solution) -> Text:
    """The task, with a sentence for each thing that this case has."""
    site = solution.given
    parts = _ground_and_water(site)
    if lake(site.water_depth) or lake(site.new_water_depth):
        parts.append(_("A negative depth of the water table means a lake of that depth, whose bed is the ground."))
    if site.q:
        parts.append(_("The surcharge q covers a wide area and has stood for a long time."))
    if any(layer.aquiclude for layer in site.layers):
        parts.append(site.aquiclude_rule)
    parts.append(
        _(
            "Draw the diagrams of the total stress σ, the pore water pressure u and the effective stress σ′, and "
            "find all three at the depth z."
        )
    )
    if any(is_same(bed.top, site.z) and bed.level is not None for bed in site.beds[1:]):
        parts.append(_("The point lies on a boundary; take it in the lower layer."))
    if site.new_water_depth is not None:
        parts.append(
            _("Then the water moves to the depth d_w,n and comes to rest. Find the new σ′ at z, and its change.")
        )
        parts += after_the_move(site)
    return joined(parts, " ")


FORM = (
    Part(
        _("Seepage between the water levels"),
        [f"{end}{zone}" for zone in (1, 2, 3) for end in ("u_top", "u_bot")],
        _("At each end of the zone, u counts from the level of the water that stands there. Between them u is linear."),
        _LESSON + "artesian",
    ),
    Part(
        _("The bottom of each layer, and the water table, from the top down"),
        [(_("Point {number}", number=i), f"sigma{i}", f"u{i}", f"sigma_eff{i}") for i in range(1, 7)],
        {
            "sigma_eff*": _("σ′ is σ less u at the same depth."),
            "sigma*": _(
                "Start from what stands on the ground. Each slice adds its full unit weight times its thickness to σ."
            ),
            "u*": _("u counts from the water's level."),
        },
        _LESSON + "numbers",
    ),
    Part(
        _("At the depth z"),
        ["sigma", "u", "sigma_eff"],
        {
            "sigma": _("σ is the weight of all that is above the point."),
            "u": _("u counts from the water's level."),
            "sigma_eff": _("σ′ is σ less u at the same depth."),
        },
        _LESSON + "point",
    ),
    Part(
        _("After the water has moved"),
        ["sigma_new", "u_new", "sigma_eff_new", (_("Change of the effective stress: new less old"), "delta_sigma_eff")],
        {
            "sigma_new": _(
                "The total stress changes too: soil that is now above the water weighs γ, and soil under it γ_sat."
            ),
            "u_new": _("u counts from the new level."),
            "sigma_eff_new": _("σ′ is σ less u at the same depth."),
            "delta_sigma_eff": _("Take the old value from the new one."),
        },
        _LESSON + "lowering",
    ),
)


def _is_plain(solution: Solution) -> bool:
    """The water falls and stays above the point, no slice is a sliver, and γ_sat is within reach of γ."""
    site = solution.given
    boundaries = [0, *accumulate(layer.h for layer in site.layers)]
    depths = (site.water_depth, site.new_water_depth, site.z)
    return (
        site.water_depth + 1 <= site.new_water_depth <= site.z - 1
        and all(abs(depth - boundary) > 0.25 for depth in depths for boundary in boundaries)
        and all(0.4 < layer.gamma_sat - layer.gamma < 3.6 for layer in site.layers)
    )


RULES = VariantRules(accept=_is_plain)
