"""From the readings of an oedometer to the deformation modulus."""

from dataclasses import dataclass
from itertools import pairwise

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, rows
from soilmech.core.interpolation import interpolate
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.soil import compression
from soilmech.soil import deformation as symbols
from soilmech.soil.deformation import e0, m0
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import beta
from soilmech.soil.symbols import E

p = symbols.p.but(meaning=_("pressure on the sample"), ge=0, typical=(0, 400))
e = compression.e
p1 = p.but("p1", "p_1", _("pressure at the start of the interval"))
p2 = p.but("p2", "p_2", _("pressure at the end of the interval"))
e1, e2 = e.at(1), e.at(2)

compressibility = Formula(m0, lambda: (e1 - e2) / (p2 - p1), below=(p1, p2), source=CHIBIRIAKOV.at("(58)"))
modulus = Formula(E, lambda: beta * (1 + e0) / m0, source=CHIBIRIAKOV.at("(58)"))


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A pressure, and the void ratio under it."""

    p: float = number(p)
    e: float = number(e)


@dataclass(frozen=True, kw_only=True)
class Test(compression.Confined):
    """The readings of a test, and the interval of pressure for the modulus."""

    readings: tuple[Reading, ...] = rows(_("readings in the order of loading"), Reading)
    p1: float = number(p1, 100.0)
    p2: float = number(p2, 200.0)
    e0: float | None = number(e0.but(meaning=_("initial void ratio; by default the first reading's")), None)

    def __post_init__(self) -> None:
        for i, (before, after) in enumerate(pairwise(self.readings), 2):
            if after.p <= before.p:
                raise refuse(f"readings.{i}.p", after.p, _("each pressure must be above the one before"))
            if after.e >= before.e:
                raise refuse(f"readings.{i}.e", after.e, _("each void ratio must be below the one before"))
        first, last = self.readings[0].p, self.readings[-1].p
        for name, value in (("p1", self.p1), ("p2", self.p2)):
            if not first <= value <= last:
                raise refuse(name, value, _("the readings run from {first} to {last}", first=first, last=p.of(last)))


def method(given: Test, work: Solution) -> None:
    """Find m_0 and E for every step of the test, and then for the chosen interval."""
    soil = {"beta": given.confinement(work), "e0": given.e0 or given.readings[0].e}
    lines = []
    for a, b in pairwise(given.readings):
        slope = compressibility(e1=a.e, e2=b.e, p1=a.p, p2=b.p)
        lines.append([a.p, b.p, a.e, b.e, slope, modulus(m0=slope, **soil)])
    work.table("intervals", _("Every step of the test"), [p1, p2, e1, e2, m0, E], lines)
    curve = [reading.p for reading in given.readings], [reading.e for reading in given.readings]
    ends = {
        void.name: work.fact(void, interpolate(at, *curve), _("Void ratio at {p}", p=p.of(at)))
        for void, at in ((e1, given.p1), (e2, given.p2))
    }
    slope = work.step(compressibility, p1=given.p1, p2=given.p2, **ends)
    work.step(compression.volume_compressibility, m0=slope, e0=soil["e0"])
    work.step(modulus, m0=slope, **soil)
