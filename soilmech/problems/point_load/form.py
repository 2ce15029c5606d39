"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.point_load.inputs import DEPTHS, OFFSETS
from soilmech.problems.point_load.method import place, point_name
from soilmech.soil.stress import N, r
from soilmech.soil.symbols import z

STATEMENT = _(
    "A vertical force N acts at a point on the surface of an elastic half-space. By Boussinesq's solution, find the "
    "stress σ_z on the horizontal plane at the depth z_0, at 0, 1 and 3 m from the force's line, and on the vertical "
    "line at the distance r_0, at depths of 1, 2, 4 and 6 m. Draw both diagrams."
)
_HINT = _("Find r/z for the point, take K for that ratio, and then σ_z = K·N/z².")
_LESSON = "point-load#cell-id=numbers"


def _lines(places: list[Text], line: str) -> list[tuple[Text, str, str]]:
    return [(place, f"K{line[0]}{i}", f"sigma_{line}{i}") for i, place in enumerate(places, 1)]


FORM = (
    Part(_("Horizontal plane"), _lines([r.label(offset) for offset in OFFSETS], "horizontal"), _HINT, _LESSON),
    Part(_("Vertical line"), _lines([z.label(depth) for depth in DEPTHS], "vertical"), _HINT, _LESSON),
)
_HINT_FOR_ANY = _(
    "For each force, r is the horizontal distance from it to the point. Take K for r/z, find K·N/z², and add these up."
)


def _named(solution: Solution) -> list[Text]:
    points = enumerate(solution.given.all_points, 1)
    return [Text("{name} ({place})", name=point_name(i), place=place(solution.given, point)) for i, point in points]


def statement(solution: Solution) -> Text:
    """The task. Points that the data do not list are named in it."""
    given = solution.given
    if given.is_standard:
        return STATEMENT
    task = _(
        "Vertical point forces act on the surface of an elastic half-space. By Boussinesq's solution, find the stress "
        "σ_z at each point, as the sum of the stresses from the forces. x and y lie in plan, and the depth z counts "
        "from the surface. Leave out the soil's own weight."
    )
    origin = [] if given.N is None else [_("The force N stands at x = 0, y = 0.")]
    points = [] if given.points else [_("The points are {points}.", points=joined(_named(solution)))]
    return joined([task, *origin, *points], " ")


def caption(solution: Solution) -> Text:
    """What stands under the drawing."""
    if solution.given.is_standard:
        return _("Diagrams of σ_z on the horizontal plane and on the vertical line")
    return _("The forces, and the stress σ_z at each point")


def case_form(solution: Solution) -> list[Part]:
    """A part for each point, with a line for each force; none for the assignment's own task."""
    if solution.given.is_standard:
        return []
    forces, lesson = range(1, len(solution.given.all_forces) + 1), "point-load#cell-id=several"
    parts = []
    for i, name in enumerate(_named(solution), 1):
        shares = [(Text("{force}", force=N.at(j)), f"r{j}_M{i}", f"K{j}_M{i}", f"sigma_z{j}_M{i}") for j in forces]
        total = (_("Stress at the point {name}", name=point_name(i)), f"sigma_points{i}")
        parts.append(Part(_("Point {name}", name=name), [*shares, total], _HINT_FOR_ANY, lesson))
    return parts
