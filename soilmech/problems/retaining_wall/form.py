"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part
from soilmech.core.text import _

STATEMENT = _(
    "A concrete wall of full height H and thickness b is embedded to the depth h_0, and holds soil that carries a "
    "surcharge q. For one metre of its length, draw the diagrams of active and passive pressure, find their resultants "
    "with their lever arms, and check the wall against overturning about its toe O."
)
FORM = (
    Part(
        _("Active pressure behind the wall"),
        [
            "Ka",
            (_("Active pressure at the top, with its sign"), "sigma_a0"),
            "sigma_aH",
            (_("Depth of the tension zone; 0 if there is none"), "hc"),
            "Ea",
            "za",
        ],
        {
            "Ka": _("Halve φ first, and square the tangent."),
            "sigma_a*": _(
                "The surcharge adds to the vertical stress, and cohesion lessens the pressure. Keep the sign."
            ),
            "hc": _("h_c is the depth at which the pressure is zero. If it is positive at the top, h_c = 0."),
            "Ea": _("The thrust is the area of the diagram. Leave out a negative part, if there is one."),
            "za": _("The force acts at the centroid of its diagram. Measure its height from the base."),
        },
        "retaining-wall#cell-id=active",
    ),
    Part(
        _("Passive pressure in front of the wall"),
        ["Kp", "sigma_p0", "sigma_ph", "Ep", "zp"],
        {
            "Kp": _("Halve φ first, and square the tangent."),
            "sigma_p*": _("Depth counts from the ground in front, which has no surcharge."),
            "Ep": _("The diagram is a rectangle plus a triangle."),
            "zp": _("The force acts at the centroid of its diagram. Measure its height from the base."),
        },
        "retaining-wall#cell-id=passive",
    ),
    Part(
        _("Moments about the toe O"),
        [
            "G",
            "M_overturn",
            "M_hold",
            "gamma_st",
            (_("Is the wall stable?"), "overturning"),
            (_("If it is not: the thickness that would do"), "b_required"),
        ],
        {
            "G": _("Weigh one metre of the wall, with the unit weight of its concrete."),
            "M_*": _("Each moment is a force times its lever arm about O."),
            "gamma_st": _("The holding moment goes on top."),
            "overturning": _("The wall is stable if γ_st exceeds γ_req."),
            "b_required": _("Put γ_st = γ_req, and solve for the thickness."),
        },
        "retaining-wall#cell-id=moments",
    ),
)
