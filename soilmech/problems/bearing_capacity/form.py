"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined
from soilmech.soil.symbols import gamma_w

_LESSON = "bearing-capacity#cell-id="
_STRIP = _("A strip footing of width b has its base at the depth d. Calculate it on one metre of its length: l′ = 1 m.")
_RECTANGLE = _("A rectangular footing of width b and length l has its base at the depth d.")
_YIELD = _(
    "The soil weighs γ under the base and γ′ above it. Find the pressure at first yield p_cr and the design "
    "resistance R, as for a strip of the full width b, with γ_c1 = γ_c2 = k = 1."
)
_SECOND_SET = _("For these two use the values with the index II.")
_CODE = _(
    "Then, with φ and c, find the failure pressure p_u and the failure load N_u by SP 22.13330. Interpolate N_γ "
    "linearly in the code's table. N_q and N_c may come from their formulas or from the table."
)
_VESIC = _(
    "Then, with φ and c, find the failure pressure p_u and the failure load N_u by Vesić, with his factors of shape "
    "and depth. The depth factors take the full width b."
)
_ECCENTRIC = _("The load is eccentric, so failure is calculated on the effective base, b′ by l′.")
_SHORTER = _("If l′ is less than b′, they change places in p_u and its factors.")
_INCLINED = _("The load leans at δ to the vertical. Find p_u only if tan δ is below sin φ.")
_BOTH_WAYS = _("If l′ is less than b′, try failure along the length too, with no lean, and give the lesser.")
_SLIDING = _("Check sliding too: compare the horizontal load with γ_c·(F·tan φ + c·b′·l′)/γ_n.")
_CHECK = _("Check the vertical load F, which includes the footing's weight, against γ_c·N_u/γ_n.")


def statement(solution: Solution) -> Text:
    """The task for this footing, method and load."""
    given = solution.given
    sentences = [_STRIP if given.l is None else _RECTANGLE, _YIELD]
    if given.phi_II is not None or given.c_II is not None:
        sentences.append(_SECOND_SET)
    if given.is_wet:
        sentences.append(
            _(
                "The water table lies at the depth d_w, and {water}. Use γ_sub under water: average the unit weight "
                "over the depth d above the base, and over the depth b under it.",
                water=gamma_w.label(given.gamma_w),
            )
        )
    sentences.append(_VESIC if given.method == "vesic" else _CODE)
    if given.eccentricity or given.e_l:
        sentences.append(_ECCENTRIC)
    if given.inclination:
        sentences += [_INCLINED, _BOTH_WAYS] if given.e_l else [_INCLINED]
    elif given.e_l:
        sentences.append(_SHORTER)
    if given.F is not None:
        sentences += [_CHECK, _SLIDING] if given.inclination else [_CHECK]
    return joined(sentences, " ")


FORM = (
    Part(
        _("The ground water"),
        ["gamma_sub", "gamma_eff", "gamma_above_eff"],
        {
            "gamma_sub": _("Under water the soil weighs γ_sub = γ_sat − γ_w."),
            "gamma_*": _("Take the mean of the unit weights, weighted by thickness."),
        },
        _LESSON + "water",
    ),
    Part(
        _("First yield and design resistance"),
        [(_("Factors of R"), "M_gamma", "M_q", "M_c"), "p_cr", "R"],
        {
            "M_*": _("The three factors depend on φ_II of the soil under the base."),
            "p_cr": _("Use the values with the index II. p_cr is R without its term in b."),
            "R": _("Use the values with the index II and the full width."),
        },
        _LESSON + "three-pressures",
    ),
    Part(
        _("Bearing factors"),
        ["N_q", "N_c", "N_gamma"],
        {
            "N_gamma": _("Use φ, not φ_II. Between two rows of the table, interpolate linearly."),
            "N_*": _("Use φ, not φ_II."),
        },
        _LESSON + "factors",
    ),
    Part(
        _("Failure pressure and failure load"),
        [
            "b_eff",
            (_("Shape factors"), "xi_gamma", "xi_q", "xi_c", "s_gamma", "s_q", "s_c"),
            (_("Depth factors"), "d_q", "d_c"),
            "p_u",
            "N_u",
        ],
        {
            "b_eff": _("The effective base is centred on the load."),
            "xi_*": _("The shape factors take the effective sides, b′ and l′."),
            "s_*": _("The shape factors take the effective sides, b′ and l′."),
            "d_*": _("The depth factors take the full width b."),
            "p_u": _("Use b′ in the weight term. The code's formula has no 1/2, and Vesić's has."),
            "N_u": _("Multiply by the area of the effective base."),
        },
        _LESSON + "failure",
    ),
    Part(
        _("The check of the load"),
        [
            "F_allowed",
            (_("Is the bearing capacity enough?"), "capacity"),
            "F_h_allowed",
            (_("Does the base hold the horizontal load?"), "sliding"),
        ],
        {
            "F_*": _("Both factors lessen the allowed load: multiply by γ_c and divide by γ_n."),
            "capacity": _("The check passes if the load is at most the allowed one."),
            "sliding": _("The check passes if the load is at most the allowed one."),
        },
        _LESSON + "check",
    ),
)
