"""D. V. Kot's load tests, and what our checks predict for them. Loads are in kN on one span, as two equal forces."""

import csv
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from soilmech.core.entries import Table
from soilmech.core.formula import Formula, Step
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.deck import bending, cracks, deflection, elastic, precast
from soilmech.deck.beam import Beam
from soilmech.deck.section import Section
from soilmech.deck.symbols import M, span
from soilmech.problems import deck_slab, formwork

TONNE = 9.80665  # kN
PLATE_SPAN, PLATE_ARM = 1.14, 0.3  # m
SLAB_SPAN, SLAB_ARM, MIDDLE_BLOCK = 1.08, 0.26, 0.72  # m; the span is clear between the supporting blocks
_YIELD = {"A240": 240e3, "A400": 400e3, "K7-9": 1500e3}  # kPa; the number in the class's name

load = Quantity("P", "P", _("load on the span"), "kN", ge=0, typical=(2, 600))
arm = span.but("a", "a", _("distance from a support to its force"), typical=(0.2, 0.45))
M_own = M.but("M_own", "M_g", _("moment of the plate's own weight"), typical=(0.05, 0.3))
M_hogging = M.but("M_hogging", "M′_u", _("moment that the section over the support carries"))

two_forces = Formula(load, lambda: 2 * (M - M_own) / arm)
two_force_deflection = Formula(deflection.f, lambda: load * arm * (3 * span**2 - 4 * arm**2) / (48 * deflection.B))
collapse = Formula(
    load,
    lambda: 2 * (M + M_hogging * (arm / span)) / arm,
    _("load at which hinges form under the outer force and over the support"),
)
breaking_load = two_forces.using(title=_("load that breaks the plate"), M=bending.Mu)
mechanism_load = collapse.using(M=bending.Mu)


@cache
def readings(name: str) -> list[tuple[float, float]]:
    """Each load with a plate's deflection less its supports' settlement, or with a slab's widest crack, in metres."""
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(line for line in file if line[0] != "#") if row["specimen"] == name]

    def moved(row: dict[str, str], gauges: str) -> float:
        return fmean(float(row[key]) - float(rows[0][key]) for key in row if key.startswith(gauges)) * 1e-5

    # The support gauges count down as the supports sink.
    return [
        (TONNE * float(x["load"]), float(x["crack"]) / 1000 if x["crack"] else moved(x, "middle") + moved(x, "support"))
        for x in rows
    ]


def _characteristic(section: Section) -> Section:
    """The strengths that 95 % of samples exceed, with no safety factors."""
    parts = tuple(replace(part, concrete=replace(part.concrete, Rb=part.concrete.Rb_ser)) for part in section.parts)
    bars, strands = (
        row and replace(row, steel=replace(row.steel, Rs=_YIELD[row.steel.name]))
        for row in (section.tension, section.strands)
    )
    return replace(section, parts=parts, tension=bars, strands=strands)


@dataclass(frozen=True)
class Plate:
    """A tested plate, 1200 × 600 × 50 mm of B40."""

    name: str
    inputs: dict[str, object]
    cracked_at: tuple[float, ...]  # tonnes, one for each specimen or as a range
    failed_at: tuple[float, ...]  # empty where it is not legible
    mode: Text | str = ""  # how the specimens failed

    @cached_property
    def solution(self) -> Solution:
        """The plate worked as formwork."""
        return formwork.PROBLEM.solve({"l": PLATE_SPAN, "b": 600, "h": 200, "c": 1000 * PLATE_ARM, **self.inputs})

    @property
    def own_moment(self) -> float:
        """The moment of its own weight at midspan."""
        return precast.simple_moment(g=self.solution.base("g_plate"), b=0.6, l=PLATE_SPAN)

    def load_at(self, moment: float) -> float:
        """The test load that, with the plate's own weight, gives that moment."""
        return two_forces(M=moment, M_own=self.own_moment, a=PLATE_ARM)

    def breaking(self, capacity: float) -> Step:
        """The line of working for the load that breaks it, if its section carries that moment."""
        return breaking_load.step(Mu=capacity, M_own=self.own_moment, a=PLATE_ARM)

    @property
    def cracking(self) -> float:
        """The load predicted to crack it."""
        return self.load_at(self.solution.base("M_crc"))

    def failure(self, characteristic: bool = False) -> float:
        """The load predicted to break it in bending, with design or characteristic strengths."""
        section = self.solution.details.section
        return self.load_at(
            bending.capacity(_characteristic(section) if characteristic else section, self.solution.scratch()).Mu
        )

    def shear_failure(self) -> float:
        """The load at which the section from a support to its force reaches its design shear capacity."""
        return 2 * self.solution.base("Qu")

    def deflection(self, force: float, cracked: bool) -> float:
        """The deflection predicted at midspan under a load."""
        section, inertia = self.solution.details.section, self.solution.base("I_red")
        if cracked:
            inertia = elastic.cracked(section, self.solution.base("n"), self.solution.scratch()).inertia
        return two_force_deflection(
            P=force, a=PLATE_ARM, l=PLATE_SPAN, B=deflection.stiffness(Eb=section.face.Eb, I=inertia)
        )


class Moments(NamedTuple):
    """The sizes of the elastic moments under the outer force and at the middle block's edge."""

    in_span: float
    at_block: float


def _moments(soft_length: float) -> Moments:
    """`soft_length` is how much of the middle block bends with the slab. With none, it holds each span rigidly."""
    second_span = SLAB_SPAN + soft_length
    supports = sorted({0, SLAB_SPAN, second_span, second_span + SLAB_SPAN})
    forces = [start + at for start in (0, second_span) for at in (SLAB_ARM, SLAB_SPAN - SLAB_ARM)]
    per_force, _shears = Beam(tuple(supports), supports[-1]).response([SLAB_ARM, SLAB_SPAN], forces)
    return Moments(*abs(per_force.sum(axis=1) / 2).tolist())


@dataclass(frozen=True)
class Slab:
    """A tested slab of two spans on wide blocks. The middle block is cast into it, and holds each span at its edge."""

    name: str
    inputs: dict[str, object]
    cracked_at: tuple[float, ...]
    failed_at: tuple[float, ...]
    mode: Text | str = ""

    @cached_property
    def solution(self) -> Solution:
        """The slab worked as deck-slab, with no forces."""
        names = [f"M_{where}{kind}" for where in ("span", "support") for kind in ("", "_fatigue", "_service")]
        slab = {
            "l": SLAB_SPAN,
            "l_plate": PLATE_SPAN,
            "b": 600,
            "h": 200,
            "bars_top": "3Ø18",
            "c": 1000 * SLAB_ARM,
            "Q": 0,
        }
        return deck_slab.PROBLEM.solve(slab | dict.fromkeys(names, 0) | self.inputs)

    @cached_property
    def moments(self) -> Moments:
        """The moments from a unit load on each span, with a middle block that does not bend."""
        return _moments(0.0)

    @property
    def cracking(self) -> float:
        """The load that cracks the span, where the source saw the first cracks when it says where."""
        return self.solution.base("M_crc_span") / self.moments.in_span

    @property
    def cracking_on_soft_block(self) -> float:
        """The load that cracks the span if the block bends as freely as the slab."""
        return self.solution.base("M_crc_span") / _moments(MIDDLE_BLOCK).in_span

    @property
    def cracking_at_block(self) -> float:
        """The load that cracks the top at the edge of a block that does not bend."""
        return self.solution.base("M_crc_support") / self.moments.at_block

    def shear_failure(self) -> float:
        """The load at which the shear beside the middle block, or at the end, reaches its design capacity."""
        from_hogging = self.moments.at_block / SLAB_SPAN
        beside_block = self.solution.base("Qu_support") / (0.5 + from_hogging)
        return min(beside_block, self.solution.base("Qu_span") / (0.5 - from_hogging))

    def failure(self, characteristic: bool = False) -> float:
        """The load at which a mechanism forms, with design or characteristic strengths."""
        sections = [_characteristic(x.section) if characteristic else x.section for x in self.solution.details]
        sagging, hogging = (bending.capacity(section, self.solution.scratch()).Mu for section in sections)
        return collapse(M=sagging, M_hogging=hogging, a=SLAB_ARM, l=SLAB_SPAN)

    def crack(self, force: float, where: int) -> float:
        """The crack width in the span (0) or over the support (1), from the test's load alone."""
        checked = self.solution.details[where]
        return cracks.opening(checked.section, checked.bending, force * self.moments[where], self.solution.scratch())


# Three strands of 53 mm² at 40 kN each. Their level and their losses are not legible: we take mid-depth and none.
_STRANDS: dict[str, object] = {"Ap": 1.59, "a_p": 25, "P": 120}
PLATES = (
    Plate("ПО-1", {"bars": "4Ø8", "steel": "A240"}, (0.4,), (1.6, 1.8), _("bending")),
    Plate("ПО-2", {"bars": "4Ø12"}, (0.85,), (3.5,), _("bending")),
)
SLABS = (
    Slab("ПМ-1", {"mode": "idle", "bars": "3Ø18"}, (22,), (70, 75), _("span and shear; plates peeled")),
    Slab("ПМ-2", {"mode": "flat", "bars": "4Ø12"}, (18, 24), (55, 65), _("span and shear; joint intact")),
)
PRESTRESSED_PLATE = Plate("ПО-3", _STRANDS, (2.1,), (), _("strands slipped"))
PRESTRESSED_SLAB = Slab("ПМ-3", {"mode": "flat", **_STRANDS}, (24, 30), (55, 65), _("span and shear; strands slipped"))

_measured = load.but("measured", "P_test")
_ratio = Quantity("ratio", "k", _("measured over predicted"))
measured_over_predicted = Formula(_ratio, lambda: _measured / load)


def _specimens() -> list[Plate | Slab]:
    return [*PLATES, PRESTRESSED_PLATE, *SLABS, PRESTRESSED_SLAB]


def _cracking_table() -> Table:
    rows = []
    for x in _specimens():
        seen = TONNE * fmean(x.cracked_at)
        others = (seen / x.cracking_on_soft_block, seen / x.cracking_at_block) if isinstance(x, Slab) else (None, None)
        rows.append([x.name, x.cracking, seen, seen / x.cracking, *others])
    title = _(
        "The first crack seen, 0.05 to 0.1 mm wide. k is measured over predicted in the span; k_b is the same on a "
        "middle block that bends, and k_s is for a crack at that block's edge"
    )
    ratios = [_ratio, _ratio.but("on_soft_block", "k_b"), _ratio.but("at_block", "k_s")]
    return Table(title, [_("Specimen"), load, _measured, *ratios], rows)


def _failure_table() -> Table:
    rows = []
    for x in (specimen for specimen in _specimens() if specimen.failed_at):
        broke = TONNE * fmean(x.failed_at)
        predicted = x.failure(), x.failure(characteristic=True), x.shear_failure()
        rows.append([x.name, *predicted[:2], broke, *(broke / value for value in predicted), x.mode])
    title = _(
        "Failure. k is measured over predicted: in bending with design (d) and characteristic (k) strengths, and in "
        "shear (Q) with design ones"
    )
    ratios = [
        _ratio.but("over_design", "k_d"),
        _ratio.but("over_characteristic", "k_k"),
        _ratio.but("over_shear", "k_Q"),
    ]
    return Table(
        title,
        [
            _("Specimen"),
            load.but("design", "P_d"),
            load.but("characteristic", "P_k"),
            _measured,
            *ratios,
            _("Failed by"),
        ],
        rows,
    )


def comparison() -> list[Table]:
    """Cracking and failure loads, predicted and measured. A measured range is taken at its mean."""
    return [_cracking_table(), _failure_table()]


def loads(cracking: bool = False) -> Table:
    """The predicted failure load in bending, or the cracking load, beside the test's least, greatest and mean."""
    rows = []
    for x in _specimens():
        if seen := [TONNE * tonnes for tonnes in (x.cracked_at if cracking else x.failed_at)]:
            predicted = x.cracking if cracking else x.failure()
            ratio = measured_over_predicted(measured=fmean(seen), P=predicted)
            rows.append([x.name, predicted, min(seen), max(seen), fmean(seen), round(ratio, 2)])
    columns: list[Quantity | Text] = [_("Specimen"), load, _("test from, kN"), _("test to, kN"), _measured, _ratio]
    return Table(_("The first crack") if cracking else _("Failure in bending"), columns, rows)
