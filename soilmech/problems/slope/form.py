"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.slope.method import conclusion
from soilmech.soil import symbols as s

_ROWS = range(1, 13)  # a form drops the lines of slices that its case does not have


def statement(solution: Solution) -> Text:
    """The task, with every convention that its numbers depend on."""
    slope = solution.given
    parts = [
        _(
            "A slope of height H runs m metres for each metre of rise. Its layers are horizontal and count from the "
            "crest. The origin is at the toe; x runs toward the crest and y upward. Take one metre of its length."
        )
    ]
    if slope.x0 is None:
        parts.append(_("Find the least safety factor over all slip circles, by Fellenius and by Bishop."))
    else:
        parts.append(
            _("Find the safety factor along the circle of centre (x_0, y_0) and radius R, by Fellenius and by Bishop.")
        )
        if slope.R is None:
            parts.append(_("The circle passes through the toe."))
        if slope.slices:
            words = _(
                "Cut the soil above the arc into {count} slices of equal width b, numbered from the lower end. Measure "
                "each at its middle x: its height in each layer, sin α = (x − x_0)/R and l = b/cos α. Take c and φ at "
                "the middle of its base. Start Bishop's passes from Fellenius's factor, and repeat them until F "
                "changes by less than 0.01.",
                count=round(slope.slices),
            )
            parts.append(words)
        else:
            parts.append(_("Take slices so thin that more of them would not change the factor."))
        parts.append(_("Give also the sum T of the driving forces, and the sum S of Fellenius's resisting forces."))
    if slope.q:
        parts.append(_("The load q stands on the whole crest: add it to the weight of the slices under it."))
    if slope.crack_depth:
        parts.append(_("The arc ends at the bottom of a vertical tension crack, z_c deep."))
    if slope.crack_water:
        words = _(
            "The crack is full of water, with {weight}; its thrust adds to T.", weight=s.gamma_w.label(slope.gamma_w)
        )
        parts.append(words)
    if not (slope.ru or slope.water):
        parts.append(_("There is no water in the slope: u = 0."))
    if slope.ru:
        parts.append(_("The water pressure on a slice's base is u = r_u·W/b."))
    if slope.ru and slope.q:
        parts.append(_("For u, take W without the load."))
    if slope.water:
        words = _(
            "The water line follows the ground where that is lower. The pressure u is {weight} times the depth below "
            "this line; weigh the soil with its full γ.",
            weight=s.gamma_w.label(slope.gamma_w),
        )
        parts.append(words)
    if "F_infinite" in solution:
        parts.append(_("Find also the factor F_inf for sliding parallel to the face, as in an infinite slope."))
    if "F_bishop_crack" in solution:
        parts.append(_("The slope must be safe enough with a dry tension crack too, down to half its height."))
    if slope.F_req is not None:
        choices = joined(list(conclusion.options.values()), "; ")
        parts.append(_("Compare Bishop's factor with F_req, and choose one conclusion: {choices}.", choices=choices))
    return joined(parts, " ")


def _table(*columns: str) -> list[tuple[Text | str, ...]]:
    return [(_("Slice {i}", i=row), *(f"{name}{row}" for name in columns)) for row in _ROWS]


FORM = (
    Part(
        _("The circle and its slices"),
        ["x_A", "x_B", "b", *_table("height", "W", "alpha")],
        {
            "x_*": _("The arc ends where the circle meets the ground."),
            "b": _("The arc ends where the circle meets the ground."),
            "height*": _("Measure the height at the slice's middle, from the arc to the ground."),
            "W*": _("A slice weighs b times the sum of γ·h of its layers."),
            "alpha*": _("α is negative on the toe's side of the centre."),
        },
        "slopes#cell-id=numbers",
    ),
    Part(
        _("Fellenius's method"),
        [*_table("u", "pull", "hold"), "E_w", "T_w", "T", "S", "F_fellenius"],
        {
            "u*": _("Find u at the middle of the slice's base."),
            "pull*": _("T_i = W·sin α keeps the sign of α."),
            "T": _("T_i = W·sin α keeps the sign of α."),
            "hold*": _("S_i = c·l + (W·cos α − u·l)·tan φ, with the soil at the slice's base."),
            "S": _("S_i = c·l + (W·cos α − u·l)·tan φ, with the soil at the slice's base."),
            "F_fellenius": _("The resisting force goes on top."),
        },
        "slopes#cell-id=fellenius",
    ),
    Part(
        _("Bishop's method"),
        [
            *_table("grip", "m_alpha_1_"),
            (_("The factor after the first pass"), "F_pass1"),
            "F_bishop",
            "F_infinite",
            "conclusion",
        ],
        {
            "grip*": _("Bishop's numerator takes the slice's width b, and the soil at its base."),
            "m_alpha*": _("In the first pass F is Fellenius's factor. α keeps its sign."),
            "F_pass1": _("Divide each P_i = c·b + (W − u·b)·tan φ by its m_α, add them, and divide by T."),
            "F_bishop": _(
                "Divide each P_i = c·b + (W − u·b)·tan φ by its m_α, add them, and divide by T. Then repeat "
                "with the new F."
            ),
            "conclusion": _("One circle can condemn a slope, but cannot clear it."),
        },
        "slopes#cell-id=bishop",
    ),
)
