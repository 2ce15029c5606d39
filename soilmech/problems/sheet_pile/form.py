"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined

_FLOW = _(
    "A sheet pile is driven to the depth s into a uniform layer of thickness T and permeability k, which lies on an "
    "impermeable base. The water is h_0 deep on one side, and stands higher by H on the other. Find the discharge q "
    "under one metre of the wall, the exit gradient i_e beside the pile, and the pore pressure u_s at its tip."
)
_PIPING = _("Find the critical gradient i_cr and the safety factor against heave, F = i_cr/i_e.")
_CHECK = _("The bed is safe if F is at least F_req.")
_HOW = _(
    "Use the exact solution: q = k·H·K′/(2K) and i_e = π·H/(4T·m·K), with θ = 90°·s/T, m = sin θ and m′ = cos θ. "
    "To find K, replace 1 and m′ by their arithmetic and geometric means, and repeat until both equal M; then "
    "K = π/(2M). For K′ start from 1 and m. Only in the notebook's worksheet may you draw a flow net instead: "
    "enter its N_f, N_d and Δl with your answers."
)


def statement(solution: Solution) -> Text:
    """The task, with piping if its data are given."""
    given, parts = solution.given, [_FLOW]
    if given.gamma_sub:
        parts += [_PIPING, _CHECK] if given.F_req else [_PIPING]
    return joined([*parts, _HOW], " ")


FORM = (
    Part(
        _("If you use the exact solution"),
        ["theta", "m", "m_prime", "K", "K_prime"],
        {"K*": _("The means for K start from 1 and m′, and those for K′ from 1 and m. Both integrals exceed π/2.")},
        "seepage#cell-id=exact",
    ),
    Part(
        _("If you draw a flow net"),
        ["N_d", "N_f", "l"],
        {
            "N_d": _("Count the spaces between the lines; count drops on both sides of the pile."),
            "N_f": _("The last channel may be a fraction."),
        },
        "seepage#cell-id=net",
    ),
    Part(
        _("The flow under the sheet pile"),
        ["q", "i_exit", "h_tip", "u_tip"],
        {
            "q": _("H is the difference of the two levels."),
            "i_exit": _("H is the difference of the two levels."),
            "h_tip": _("Half of H is lost on the way to the tip. Heads count from the bed."),
            "u_tip": _("The tip is s below the bed, so its pressure head is greater than its total head."),
        },
        "seepage#cell-id=reading",
    ),
    Part(
        _("Safety against heave"),
        ["i_cr", "F", (_("Is the bed safe against heave?"), "piping")],
        {
            "i_cr": _("The soil boils when the upward flow carries its whole submerged weight."),
            "F": _("The critical gradient goes on top."),
            "piping": _("Compare F with F_req."),
        },
        "seepage#cell-id=upward",
    ),
)
