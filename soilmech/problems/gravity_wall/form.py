"""The task in words, the layout of its worksheet, and the rules for a class's variants."""

import math

from soilmech.core.problem import Part, Solution, VariantRules
from soilmech.core.text import Text, _, joined
from soilmech.problems.gravity_wall import wall as given
from soilmech.soil.symbols import gamma_w

_LESSON = "gravity-wall#cell-id="


def statement(solution: Solution) -> Text:
    """The task, with a sentence for each thing that this wall has."""
    wall = solution.given
    parts = [
        _(
            "A gravity wall of full height H has a smooth vertical back, and a base of width b. For one metre of its "
            "length, draw the diagrams of pressure by Rankine, leaving out any tension, and find each force with its "
            "lever arm about the toe O. Take {concrete}.",
            concrete=given.gamma_b.label(wall.gamma_b),
        )
    ]
    if wall.h0:
        parts.append(
            _(
                "The same layers lie in front, to the height h_0 and with no surcharge. Count the share {share} of "
                "their passive resistance among the holding forces, and leave out the weight of any soil on the "
                "face.",
                share=given.passive_share.label(wall.passive_share),
            )
        )
    if wall.h_behind or wall.h_front:
        parts.append(
            _(
                "Under water the soil weighs γ_sub, and {water}. The water's pressure under the base is linear from "
                "heel to toe, and its moment counts as overturning.",
                water=gamma_w.label(wall.gamma_w),
            )
        )
        wet = _("The water in front counts among the holding forces, with its weight over a sloping face.")
        parts.append(wet if wall.h_front else _("There is no water in front."))
    parts.append(
        _(
            "Find the thrust E of soil and water behind the wall, the force N on the base, its eccentricity e "
            "(positive toward the toe) and the pressures at the edges. Check overturning against {overturning}, "
            "sliding against {sliding}, and that |e| is within b/{divisor}.",
            overturning=given.gamma_req.label(wall.gamma_req),
            sliding=given.F_req.label(wall.F_req),
            divisor=wall.n_e,
        )
    )
    if wall.p_allowed:
        parts.append(_("Check p_max against p_adm."))
    if wall.h0 and wall.passive_share:
        parts.append(_("Then check the base again with no passive resistance, since it may not arise."))
    return joined(parts, " ")


def _slices(letter: str) -> list[tuple[Text | str, ...]]:
    lines: list[tuple[Text | str, ...]] = []
    for i in range(1, 6):
        lines.append(
            (_("Slice {number}: ordinates, with their signs", number=i), f"top_{letter}{i}", f"bottom_{letter}{i}")
        )
        lines.append((_("Slice {number}: force and height", number=i), f"E{letter}{i}", f"y{letter}{i}"))
    return lines


_SHAPE = _("First compare |e| with b/6. Up to it the diagram is a trapezoid, and beyond it a triangle.")
FORM = (
    Part(
        _("Active pressure behind the wall"),
        [(_("Coefficients of the layers"), "Ka1", "Ka2", "Ka3"), *_slices("a"), "Ea", "ya"],
        {
            "Ka*": _("Halve φ first, and square the tangent."),
            "top_a*": _(
                "Cut the soil at each boundary and at the water table. Each slice has two ordinates, with "
                "its own φ and c."
            ),
            "bottom_a*": _(
                "Cut the soil at each boundary and at the water table. Each slice has two ordinates, with "
                "its own φ and c."
            ),
            "Ea*": _("The thrust is the area of the diagram. Leave out a negative part, if there is one."),
            "ya*": _("The force acts at the centroid of its diagram. Measure its height from the base."),
        },
        _LESSON + "active",
    ),
    Part(
        _("Pressure of the water"),
        ["Ew", "E", "Ew_front", (_("Uplift, and its distance from the toe"), "U", "xU")],
        {
            "Ew*": _(
                "Water presses equally in all directions, with no K_a: on the back, on the face and under the base."
            ),
            "E": _("Add the thrust of the soil and that of the water behind the wall."),
            "U": _("The water's pressure changes linearly along the base, from heel to toe."),
            "xU": _("The force acts at the centroid of its diagram. Measure its distance from the toe."),
        },
        _LESSON + "water",
    ),
    Part(
        _("Passive pressure in front of the wall"),
        ["Ep", "yp"],
        {
            "Ep": _(
                "Depth counts from the ground in front, which has no surcharge. Under water the soil weighs γ_sub."
            ),
            "yp": _("The force acts at the centroid of its diagram. Measure its height from the base."),
        },
        _LESSON + "passive",
    ),
    Part(
        _("Forces and moments about the toe O"),
        [
            (_("The wall's rectangle: weight and arm"), "G1", "x1"),
            (_("The wall's triangle: weight and arm"), "G2", "x2"),
            "N",
            "M_overturn",
            "M_hold",
        ],
        {
            "G*": _("Weigh one metre of the wall, with the unit weight of its concrete."),
            "x*": _("The arm runs from the toe to the centroid of this part."),
            "N": _("N is G less U."),
            "M_*": _("A horizontal force's arm is its height; a vertical force's is its distance from the toe."),
        },
        _LESSON + "sums",
    ),
    Part(
        _("Overturning and sliding"),
        [
            "gamma_st",
            (_("Is the wall safe against overturning?"), "overturning"),
            "T",
            "F_sliding",
            (_("Is the wall safe against sliding?"), "sliding"),
        ],
        {
            "gamma_st": _("The holding moment goes on top."),
            "T": _("Add all that resists sliding: friction from N, adhesion, and the forces in front of the wall."),
            "F_sliding": _("The resisting force goes on top."),
            "overturning": _("Compare the factor with the required one."),
            "sliding": _("Compare the factor with the required one."),
        },
        _LESSON + "factors",
    ),
    Part(
        _("Pressure under the base"),
        [
            "xN",
            "e",
            "p_max",
            "p_min",
            (_("Is the eccentricity allowed?"), "eccentricity"),
            (_("Can the ground take the pressure?"), "pressure"),
        ],
        {
            "xN": _("The resultant's moment about the toe is the holding moment less the overturning one."),
            "e": _("e counts from the middle of the base."),
            "p_*": _SHAPE,
            "eccentricity": _("Compare |e| with the limit that the task gives."),
            "pressure": _("Compare p_max with p_adm."),
        },
        _LESSON + "base",
    ),
    Part(
        _("The base with no passive resistance"),
        [
            (_("Eccentricity with no passive resistance"), "e_bare"),
            (_("Greatest pressure with no passive resistance"), "p_max_bare"),
            (_("Is the eccentricity allowed?"), "eccentricity_bare"),
            (_("Can the ground take the pressure?"), "pressure_bare"),
        ],
        {
            "e_bare": _("Take the passive resistance's moment out of the holding moment, and find e again."),
            "p_max_bare": _SHAPE,
            "eccentricity_bare": _("Compare |e| with the limit that the task gives."),
            "pressure_bare": _("Compare p_max with p_adm."),
        },
        _LESSON + "bare",
    ),
)


def _is_plain(solution: Solution) -> bool:
    """Three fair slices, one soil in front, a likely f, and an e and p_min that are no small differences."""
    wall = solution.given
    slices = wall.pressure().slices
    return (
        len(slices) == 3
        and min(part.thickness for part in slices) >= 0.5
        and len(wall.soils(in_front=True)) == 1
        and wall.h_front < wall.h_behind
        and wall.friction <= min(0.6, math.tan(math.radians(wall.layers[-1].phi)))
        and all(7.5 <= layer.gamma - layer.gamma_sub <= 10 for layer in wall.layers)
        and solution["e"] > wall.b / 35
        and abs(6 * solution["e"] / wall.b - 1) > 0.08
    )


RULES = VariantRules(balance=["b"], kept=["layers.2.h"], together=[["h0", "h_front"]], accept=_is_plain)
