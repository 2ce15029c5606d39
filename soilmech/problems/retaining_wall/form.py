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
        _(
            "The thrust is the area of the diagram, and acts at its centroid. "
            "Leave out a negative part, if there is one."
        ),
        "06-retaining-wall.ipynb#cell-id=active",
    ),
    Part(
        _("Passive pressure in front of the wall"),
        ["Kp", "sigma_p0", "sigma_ph", "Ep", "zp"],
        _("Depth counts from the ground in front, which has no surcharge. The diagram is a rectangle plus a triangle."),
        "06-retaining-wall.ipynb#cell-id=passive",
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
        _("Each moment is a force times its lever arm about O. The wall is stable if γ_st exceeds γ_req."),
        "06-retaining-wall.ipynb#cell-id=moments",
    ),
)
