"""The task in words, and the layout of its worksheet."""

from dataclasses import replace

from soilmech.core.category import Category
from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined

_LESSON = "soil-classification#cell-id="


def is_complete(solution: Solution) -> bool:
    """Whether the data are those of the usual task: the three weighings, and the limits or the sieves."""
    return "e" in solution and "kind" in solution and ("IL" in solution or "Cu" in solution)


def caption(solution: Solution) -> Text:
    """The words under the main figure."""
    if is_complete(solution):
        return _("What the soil is made of, and the charts that its name is read from")
    return _("The charts that the data allow, and which data give which result")


def _partial_statement(solution: Solution) -> Text:
    """The task for other data, which asks for what they give."""
    wanted = [x.quantity for name, x in solution.results.items() if name in (*solution.asked, "gamma", "uscs")]
    listed = (x.meaning if isinstance(x, Category) else joined([x.meaning, x.heading], " ") for x in wanted)
    sentences = [_("The soil is not plastic.")] if solution.given.non_plastic else []
    sentences.append(_("Find: {results}.", results=joined(listed, "; ")))
    if "kind" in solution:
        sentences.append(_("Name the soil by GOST 25100 (DSTU B V.2.1-2-96)."))
    if "R0" in solution:
        sentences.append(_("Take R_0 from SP 22.13330.2016."))
    if any(row.d == 0 for row in solution.given.grading):
        sentences.append(_("The sieve d = 0 is the pan."))
    if solution.given.curve:
        sentences.append(_("Between two sieves the grading curve is straight on a logarithmic axis."))
    return joined(sentences, " ")


def statement(solution: Solution) -> Text:
    """The task, with what a student must know of the sieves."""
    if not is_complete(solution):
        return _partial_statement(solution)
    task = _(
        "A soil has the density ρ, the density of its grains ρ_s and the water content w; water has ρ_w = 1 t/m³. Find "
        "ρ_d, e, n and S_r, the last three as fractions. Name the soil by GOST 25100 (DSTU B V.2.1-2-96). If its "
        "limits w_L and w_P are given, find I_p, I_L, its type and its consistency. If not, find C_u, its type, its "
        "packing and its wetness. Then find R_0 by SP 22.13330.2016, interpolating in e and in I_L for a clayey soil."
    )
    sentences = [task]
    if any(row.d == 0 for row in solution.given.grading):
        sentences.append(_("The sieve d = 0 is the pan."))
    if "IL" not in solution:
        sentences.append(
            _("Calculate d_10 and d_60 with the grading curve straight between two sieves on a logarithmic axis.")
        )
    if "consistency" in solution:
        sentences.append(_("Below the table's least e or I_L, use that least value."))
        if solution.given.LL is not None:
            sentences.append(_("LL and PL serve only the USCS symbol, which is not asked."))
    return joined(sentences, " ")


FORM = (
    Part(
        _("Grains, water and air"),
        ["rho_d", "e", "n", "Sr"],
        {
            "rho_d": _("In these formulas w is a fraction: 20 % is 0.2."),
            "Sr": _("In these formulas w is a fraction: 20 % is 0.2."),
            "e": _("The void ratio comes from the dry density."),
            "n": _("The porosity is the pores' share of the whole volume."),
        },
        _LESSON + "derivation",
    ),
    Part(
        _("If the soil has no limits w_L and w_P: its grading"),
        ["d10", "d60", "Cu"],
        {
            "d10": _(
                "Add the fractions, and find the share that passes each sieve. Interpolate the logarithm of the size."
            ),
            "d60": _(
                "Add the fractions, and find the share that passes each sieve. Interpolate the logarithm of the size."
            ),
        },
        _LESSON + "curve",
    ),
    Part(
        _("If it has them: its plasticity"),
        ["Ip", "IL"],
        {"Ip": _("I_p is the distance between the limits."), "IL": _("I_L counts from the plastic limit.")},
        _LESSON + "clayey",
    ),
    Part(
        _("The name by GOST 25100 and DSTU"),
        [
            "kind",
            (_("Consistency, for a clayey soil"), "consistency"),
            (_("Packing, for a sand"), "density"),
            (_("Wetness, for a sand"), "saturation"),
        ],
        {
            "kind": _(
                "A clayey soil is named by I_p. For a sand, add the fractions from the coarsest down and "
                "take the first rule that holds."
            ),
            "consistency": _("The consistency goes by I_L. Sandy loam has a scale of its own."),
            "density": _("The packing goes by e, with the limits for this kind of sand."),
            "saturation": _("The wetness goes by S_r."),
        },
        _LESSON + "clayey",
    ),
    Part(
        _("The tabulated resistance"),
        ["R_hard", "R_soft", "R0"],
        {
            "R_hard": _("Interpolate in e within this column of the table."),
            "R_soft": _("Interpolate in e within this column of the table."),
            "R0": _(
                "A sand's value is read by its name. For a clayey soil interpolate in e in both columns, and "
                "then in I_L."
            ),
        },
        _LESSON + "resistance",
    ),
)


def case_form(solution: Solution) -> list[Part]:
    """The worksheet for unusual data: what they give, with γ and the USCS symbol. It is empty for the usual data."""
    if is_complete(solution):
        return []
    phases, grading, plasticity, *others = FORM
    unified = Part(
        _("The Unified Soil Classification System (USCS)"),
        ["PI", "uscs"],
        {"uscs": _("The share of fines decides whether the grading curve or the plasticity chart gives the letters.")},
        _LESSON + "unified",
    )
    return [
        replace(phases, lines=[*phases.lines, "gamma"]),
        replace(grading, title=_("The grading curve")),
        replace(plasticity, title=_("Plasticity")),
        *others,
        unified,
    ]
