"""D. V. Kot's load tests, and what our checks predict for them. Loads are in kN on one span, as two equal forces."""

import csv
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from statistics import fmean

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution, Table
from soilmech.core.text import _
from soilmech.deck import bending, cracks, deck_slab, deflection, elastic, formwork, precast
from soilmech.deck.beam import Beam
from soilmech.deck.section import Section
from soilmech.deck.symbols import M, span

TONNE = 9.80665  # kN
PLATE_SPAN, PLATE_ARM = 1.14, 0.3  # m
SLAB_SPAN, SLAB_ARM = 1.08, 0.26  # m
_YIELD = {"A240": 240e3, "A400": 400e3}  # kPa; the number in the class's name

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
    row = section.tension and replace(
        section.tension, steel=replace(section.tension.steel, Rs=_YIELD[section.tension.steel.name])
    )
    return replace(section, parts=parts, tension=row)


@dataclass(frozen=True)
class Plate:
    """1200 × 600 × 50 mm of B40."""

    name: str
    inputs: dict[str, object]
    cracked_at: tuple[float, ...]  # tonnes, one for each specimen or as a range
    failed_at: tuple[float, ...]

    @cached_property
    def solution(self) -> Solution:
        return formwork.PROBLEM.solve({"l": PLATE_SPAN, "b": 600, "h": 200, **self.inputs})

    def load_at(self, moment: float) -> float:
        own = precast.simple_moment(g=self.solution.base("g_plate"), b=0.6, l=PLATE_SPAN)
        return two_forces(M=moment, M_own=own, a=PLATE_ARM)

    @property
    def cracking(self) -> float:
        return self.load_at(self.solution.base("M_crc"))

    def failure(self, characteristic: bool = False) -> float:
        section = self.solution.details[0]
        return self.load_at(
            bending.capacity(_characteristic(section) if characteristic else section, self.solution.scratch()).Mu
        )

    def deflection(self, force: float, cracked: bool) -> float:
        section, inertia = self.solution.details[0], self.solution.base("I_red")
        if cracked:
            inertia = elastic.cracked(section, self.solution.base("n"), self.solution.scratch()).inertia
        return two_force_deflection(
            P=force, a=PLATE_ARM, l=PLATE_SPAN, B=deflection.stiffness(Eb=section.face.Eb, I=inertia)
        )


@dataclass(frozen=True)
class Slab:
    """Two spans, taken between the edges of their wide supporting blocks."""

    name: str
    inputs: dict[str, object]
    cracked_at: tuple[float, ...]
    failed_at: tuple[float, ...]

    @cached_property
    def solution(self) -> Solution:
        names = [f"M_{where}{kind}" for where in ("span", "support") for kind in ("", "_fatigue", "_service")]
        slab = {"l": SLAB_SPAN, "l_plate": PLATE_SPAN, "b": 600, "h": 200, "bars_top": "3Ø18", "Q": 0}
        return deck_slab.PROBLEM.solve(slab | dict.fromkeys(names, 0) | self.inputs)

    @cached_property
    def moments(self) -> tuple[float, float]:
        """The sizes of the elastic moments in the span and over the support, for a unit load on each span."""
        beam = Beam((0, SLAB_SPAN, 2 * SLAB_SPAN), 2 * SLAB_SPAN)
        forces = [start + at for start in (0, SLAB_SPAN) for at in (SLAB_ARM, SLAB_SPAN - SLAB_ARM)]
        in_span, at_support = abs(beam.response([SLAB_ARM, SLAB_SPAN], forces)[0].sum(axis=1) / 2).tolist()
        return in_span, at_support

    @property
    def cracking(self) -> float:
        """Over the support, where the slab is of one concrete and carries nothing from the wet stage."""
        return self.solution.base("M_crc_support") / self.moments[1]

    def failure(self, characteristic: bool = False) -> float:
        sections = [_characteristic(x.section) if characteristic else x.section for x in self.solution.details]
        sagging, hogging = (bending.capacity(section, self.solution.scratch()).Mu for section in sections)
        return collapse(M=sagging, M_hogging=hogging, a=SLAB_ARM, l=SLAB_SPAN)

    def crack(self, force: float, where: int) -> float:
        """In the span (0) or over the support (1), from the test's load alone."""
        checked = self.solution.details[where]
        return cracks.opening(checked.section, checked.bending, force * self.moments[where], self.solution.scratch())


PLATES = (
    Plate("ПО-1", {"bars": "4Ø8", "steel": "A240"}, (0.4,), (1.6, 1.8)),
    Plate("ПО-2", {"bars": "4Ø12"}, (0.85,), (3.5,)),
)
SLABS = (
    Slab("ПМ-1", {"mode": "idle", "bars": "3Ø18"}, (22,), (70, 75)),
    Slab("ПМ-2", {"mode": "flat", "bars": "4Ø12"}, (18, 24), (55, 65)),
)


def comparison() -> list[Table]:
    """Cracking and failure loads, predicted and measured. A measured range is taken at its mean."""
    measured, ratio = load.but("measured", "P_test"), Quantity("ratio", "P_test/P", _("measured over predicted"))
    cracking, failure = [], []
    for x in (*PLATES, *SLABS):
        first, last = TONNE * fmean(x.cracked_at), TONNE * fmean(x.failed_at)
        cracking.append([x.name, x.cracking, first, first / x.cracking])
        failure.append([x.name, x.failure(), x.failure(True), last, last / x.failure(), last / x.failure(True)])
    strengths = [load.but("design", "P_d"), load.but("characteristic", "P_k")]
    ratios = [ratio.but("over_design", "k_d"), ratio.but("over_characteristic", "k_k")]
    return [
        Table(
            _("The first crack; k is measured over predicted"),
            [_("Specimen"), load, measured, ratio.but(written="k")],
            cracking,
        ),
        Table(
            _("Failure, with design (d) and characteristic (k) strengths"),
            [_("Specimen"), *strengths, measured, *ratios],
            failure,
        ),
    ]
