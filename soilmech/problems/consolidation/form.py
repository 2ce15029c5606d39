"""The task in words, and the worksheet of a case that has no time t, or whose final settlement is known."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined

_LESSON = "consolidation#cell-id="
_PARTS = (
    Part(
        _("The consolidating layer"),
        ["cv", "path", "s"],
        {
            "path": _("The path h_d is h for one draining face and h/2 for two."),
            "s": _("The whole thickness h compresses, however the layer drains."),
        },
        _LESSON + "numbers",
    ),
    Part(
        _("At the given time"),
        ["Tv", "U", "s_t"],
        {
            "Tv": _("T_v needs the path h_d, and c_v and t in the same unit of time."),
            "U": _("U depends on T_v alone."),
            "s_t": _("U is the share of the final settlement that has happened."),
        },
        _LESSON + "numbers",
    ),
    Part(
        _("The time to the given degree"),
        [(_("Time factor for that degree"), "TvU"), "t_U", "s_U"],
        {
            "TvU": _("Take T_v for that degree from the table."),
            "t_U": _("The time grows with the square of the path h_d."),
        },
        _LESSON + "wait",
    ),
)


def statement(solution: Solution) -> Text:
    """What is to be found. Such a case says more, since its data alone do not tell the task."""
    given = solution.given
    if not case_form(solution):
        return _("Find: {results}.", results=joined(map(solution.meaning, solution.asked), "; "))
    faces = _("on both faces") if given.drainage == "two-way" else _("on one face")
    lines = [
        _(
            "A saturated layer is loaded at once over a wide area, and consolidates by Terzaghi's theory. "
            "Drainage: {faces}.",
            faces=faces,
        )
    ]
    if "s" in solution:
        lines.append(_("Find the final settlement s."))
    if given.t is not None:
        lines.append(_("For the time t, find T_v, the degree of consolidation U and the settlement s_t."))
    if given.U_target:
        lines.append(_("Find the time t_U in which the degree of consolidation reaches U_req."))
    if "s_U" in solution:
        lines.append(_("Find the settlement s_U at that time."))
    return joined(lines, " ")


def case_form(solution: Solution) -> tuple[Part, ...]:
    """The parts of such a case; none for the usual one."""
    return _PARTS if solution.given.t is None or solution.given.s_final else ()
