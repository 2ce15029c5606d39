"""The course project: from a borehole to a footing and to piles, marked along the student's own design."""

from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Part, Problem, Solution, VariantRules
from soilmech.core.text import Text, _, joined
from soilmech.foundations import base, forms, sites
from soilmech.problems.project import inputs, method
from soilmech.workbook_files import stock_variants

_GROUND = ("e#", "IL#", "phi#", "c#", "E#", "d_f")
_FOOTING = ("d", "b", "l", "p", "p_max", "R", "s", "sigma_z_weak", "R_weak", "V", "V_dig")
_PILES = ("L", "R_pile", "Fd_pile", "n", "N_max_pile", "p_block_pile", "R_block_pile", "s_pile", "V_pile", "V_dig_pile")
_VOLUMES = _("A footing or a cap is a slab with a pedestal up to the ground. The pit is 0.3 m wider on every side.")


def statement(solution: Solution) -> Text:
    """The task."""
    sentences = [
        _(
            "Design the foundation of a column twice. First find e, I_L, φ, c and E of the layers, and the depth of "
            "frost d_f. Then choose the depth d and the sides b and l of a footing."
        ),
        _(
            "The base must be below the fill, safe from frost and at most 5 m deep, with l/b at most {ratio}.",
            ratio=solution.given.longest,
        ),
        forms.FOOTING_TASK,
        _("Next choose the piles' length L below the cap, and their number n."),
        _(
            "A pile is at least 4 m long. Its tip enters its layer as the code demands, and ends 4d_p above any "
            "weaker one."
        ),
        forms.pile_task(solution.given),
        forms.LAYOUT,
        _("The cap reaches 0.15 m beyond the piles. Add its weight by γ_m. The piles take the loads times γ_f."),
        forms.GROUP_TASK,
        forms.summing(solution.given),
        _("Last, find the volumes of concrete V and of digging V_d for each design."),
        _VOLUMES,
        _("Any sound design is right, but aim at little concrete."),
    ]
    return joined(sentences, " ")


def _site(random: Random) -> Values:
    pile = {"side": random.choice((0.3, 0.3, 0.35)), "head_depth": random.choice((1.5, 1.8))}
    return sites.borehole(random) | sites.climate(random) | sites.column(random) | pile


def _has_both_designs(solution: Solution) -> bool:
    is_below_frost = solution.inputs["head_depth"] >= solution["d_f"]
    return solution.verdict == "passes" and is_below_frost and solution["b"] <= 3.6 and solution["n"] <= 9


FORM = (
    *forms.GROUND,
    forms.FROST,
    Part(_("Your footing"), ["d", "b", "l"], forms.SIZE_HINT, "footing#cell-id=trial"),
    forms.PRESSURES,
    forms.SETTLEMENT,
    forms.WEAKER_LAYER,
    Part(_("Your piles"), ["L", "n"], forms.COUNT_HINT, "pile-group#cell-id=count"),
    *forms.tagged([forms.ONE_PILE], "pile"),
    Part(_("The cap"), ["b_cap_pile", "l_cap_pile", "N_II_pile", "N_I_pile"], "", "pile-group#cell-id=project"),
    *forms.tagged([forms.LOADS, forms.BLOCK], "pile"),
    Part(
        _("The two designs compared"),
        [(_("The footing"), "V", "V_dig"), (_("The cap and its piles"), "V_pile", "V_dig_pile")],
        _VOLUMES,
        "pile-group#cell-id=project",
    ),
)
PROBLEM = Problem(
    "project",
    _("The course project: a footing or piles"),
    inputs.Project,
    method.method,
    (*_GROUND, *_FOOTING, *_PILES, "leaner"),
    asked=(*_GROUND, *_FOOTING, *_PILES),
    main="s",
    draws=60,
    variants=stock_variants("project"),
    variant_rules=VariantRules(draw=_site, accept=_has_both_designs),
    figures=f"{__name__}.figures",
    caption=_("The two designs in section and in plan, to scale"),
    statement=statement,
    form=FORM,
    not_covered=lambda solution: [*solution.given.not_covered, *forms.BEYOND_A_FOOTING, *forms.BEYOND_PILES],
    mistakes=(
        *forms.GROUND_MISTAKES,
        *forms.FROST_MISTAKES,
        *forms.FOOTING_MISTAKES,
        *forms.PILE_MISTAKES,
        *forms.GROUP_MISTAKES,
    ),
    right_ways=(*base.RIGHT_WAYS, forms.WHOLE_DEGREES, forms.EQUAL_SLICES),
    usual=("d", "b", "l", "L", "n", "gamma", "phi", "c", "E"),
)
