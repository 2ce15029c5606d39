"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part
from soilmech.core.text import Text, _
from soilmech.problems.point_load.method import DEPTHS, OFFSETS
from soilmech.soil.stress import r
from soilmech.soil.symbols import z

STATEMENT = _(
    "A vertical force N acts at a point on the surface of an elastic half-space. By Boussinesq's solution, find the "
    "stress σ_z on the horizontal plane at the depth z_0, at 0, 1 and 3 m from the force's line, and on the vertical "
    "line at the distance r_0, at depths of 1, 2, 4 and 6 m. Draw both diagrams."
)
_HINT = _("Find r/z for the point, take K for that ratio, and then σ_z = K·N/z².")
_LESSON = "01-point-load.ipynb#cell-id=numbers"


def _lines(places: list[Text], line: str) -> list[tuple[Text, str, str]]:
    return [(place, f"K{line[0]}{i}", f"sigma_{line}{i}") for i, place in enumerate(places, 1)]


FORM = (
    Part(_("Horizontal plane"), _lines([r.label(offset) for offset in OFFSETS], "horizontal"), _HINT, _LESSON),
    Part(_("Vertical line"), _lines([z.label(depth) for depth in DEPTHS], "vertical"), _HINT, _LESSON),
)
