"""The design resistance R_0 that SP 22.13330 tabulates by a soil's name, in kPa."""

from itertools import pairwise
from typing import NamedTuple

from soilmech import moved
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.soil.classes import IL, rounded
from soilmech.soil.phases import e
from soilmech.soil.sources import SP22

R0 = Quantity("R0", "R_0", _("tabulated design resistance"), "kPa", gt=0, typical=(100, 600))
R_hard = R0.but("R_hard", "R′", _("resistance at I_L = 0"), typical=(300, 600))
R_soft = R0.but("R_soft", "R′′", _("resistance at I_L = 1"), typical=(100, 250))
R_1 = R_hard.but("R_1", "R_1", _("resistance in the table's upper row"))
R_2 = R_soft.but("R_2", "R_2", _("resistance in the table's lower row"))
e_1 = e.but("e_1", "e_1", _("void ratio in the table's upper row"), typical=(0.4, 0.5))
e_2 = e.but("e_2", "e_2", _("void ratio in the table's lower row"), typical=(1, 1.2))

_TABLES = SP22.at(_("appendix Б"))
between_rows = Formula(R0, lambda: R_1 - (R_1 - R_2) * (e - e_1) / (e_2 - e_1), source=_TABLES)
between_columns = Formula(R0, lambda: R_hard - (R_hard - R_soft) * IL, source=_TABLES)


class AtVoidRatio(NamedTuple):
    """A clayey soil's resistance at one void ratio, for I_L = 0 and for I_L = 1."""

    e: float
    hard: float
    soft: float


CLAYEY = {
    "sandy loam": (AtVoidRatio(0.5, 300, 200), AtVoidRatio(0.7, 250, 150)),
    "loam": (AtVoidRatio(0.5, 350, 250), AtVoidRatio(0.7, 250, 180), AtVoidRatio(1.0, 200, 100)),
    "clay": (
        AtVoidRatio(0.5, 600, 400),
        AtVoidRatio(0.6, 500, 300),
        AtVoidRatio(0.8, 300, 200),
        AtVoidRatio(1.1, 250, 100),
    ),
}
# By saturation: when dense, and when medium-dense.
SANDS = {
    "coarse sand": {"low": (600, 500), "medium": (600, 500), "saturated": (600, 500)},
    "medium sand": {"low": (500, 400), "medium": (500, 400), "saturated": (500, 400)},
    "fine sand": {"low": (400, 300), "medium": (300, 200), "saturated": (300, 200)},
    "silty sand": {"low": (300, 250), "medium": (200, 150), "saturated": (150, 100)},
}
COLUMNS = e, _("R_0 at I_L = 0, kPa"), _("R_0 at I_L = 1, kPa")
_CAUTION = _(
    "R_0 serves only for a first size of a footing. The tables of SP 22.13330.2016 are taken from one transcription "
    "and are not confirmed by the code's own text; other codes and editions differ."
)


def _none(work: Solution, soil: Text) -> None:
    work.note(_("The tables give no R_0 for {soil}.", soil=soil))


def of_clayey(work: Solution, kind: str, voids: float, liquidity: float) -> None:
    """Interpolate in e and then in I_L. A soil that is better than the table's best gets the table's edge."""
    rows = CLAYEY[kind]
    if rounded(liquidity) > 1:
        return _none(work, _("a liquid soil"))
    if rounded(voids) > rows[-1].e:
        return _none(work, _("this soil with e above {most}", most=rows[-1].e))
    if rounded(voids) < rows[0].e:
        work.remark(_("The table starts at {edge}. That value is used, on the safe side.", edge=e.label(rows[0].e)))
    voids = min(max(voids, rows[0].e), rows[-1].e)
    upper, lower = next(pair for pair in pairwise(rows) if voids <= pair[1].e)
    work.table("rows", _("The two nearest rows of the code's table"), COLUMNS, [upper, lower])
    place = {"e": voids, "e_1": upper.e, "e_2": lower.e}
    hard = work.step(between_rows, R_hard, R_1=upper.hard, R_2=lower.hard, **place)
    soft = work.step(between_rows, R_soft, R_1=upper.soft, R_2=lower.soft, **place)
    if rounded(liquidity) < 0:
        work.remark(_("The table starts at {edge}. That value is used, on the safe side.", edge=IL.label(0)))
    work.step(between_columns, R_hard=hard, R_soft=soft, IL=min(max(liquidity, 0.0), 1.0))
    return work.note(_CAUTION)


def of_granular(work: Solution, kind: str, density: str | None, saturation: str) -> None:
    """Read a sand's value from its table."""
    if density is None:
        return work.note(_("R_0 of a coarse soil depends on what fills its voids, and is not found here."))
    if density == "loose":
        return _none(work, _("a loose sand"))
    if kind not in SANDS:
        return _none(work, _("a gravelly sand"))
    dense, medium = SANDS[kind][saturation]
    work.fact(R0, float(dense if density == "dense" else medium), _("From the code's table for sands, by the name"))
    return work.note(_CAUTION)


moved.keep_names(__name__)
