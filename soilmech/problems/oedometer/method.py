"""From the readings of an oedometer to the deformation modulus."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, rows
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.soil import compression
from soilmech.soil import deformation_symbols as symbols
from soilmech.soil.deformation_symbols import e0, m0
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import beta
from soilmech.soil.symbols import E

p = symbols.p.but(meaning=_("pressure on the sample"), ge=0, typical=(0, 400))
e = compression.e
p1 = p.but("p1", "p_1", _("pressure at the start of the interval"))
p2 = p.but("p2", "p_2", _("pressure at the end of the interval"))
e1, e2 = e.at(1), e.at(2)
h0 = compression.sample_height.but("h0", "h_0")

void_ratio = compression.void_ratio.using(h=h0)
compressibility = Formula(m0, lambda: (e1 - e2) / (p2 - p1), below=(p1, p2), source=CHIBIRIAKOV.at("(58)"))
modulus = Formula(E, lambda: beta * (1 + e0) / m0, source=CHIBIRIAKOV.at("(58)"))


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A pressure, and the void ratio or the settlement under it. A laboratory's sheet may add its own modulus."""

    ALTERNATIVES = ("e", "s")

    p: float = number(p)
    e: float = number(e, None)  # Test finds it if s is given
    E: float | None = number(
        E.but(meaning=_("modulus on the laboratory's sheet; not used"), ge=0, plausible=(0, 1e15)), None
    )
    s: float | None = number(compression.shortening, None)

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """With no e beside it, a bare number under E is the void ratio, headed in capitals."""
        is_void_ratio = not raw.keys() & {"e", "s"} and "E" in raw and not any(map(str.isalpha, str(raw["E"])))
        return {"e" if name == "E" else name: value for name, value in raw.items()} if is_void_ratio else raw


@dataclass(frozen=True, kw_only=True)
class Test(compression.Confined):
    """The readings of a test, and the interval of pressure for the modulus."""

    readings: tuple[Reading, ...] = rows(_("readings in the order of loading"), Reading)
    p1: float = number(p1, 100.0)
    p2: float = number(p2, 200.0)
    e0: float | None = number(e0.but(meaning=_("initial void ratio; by default the first reading's")), None)
    h0: float | None = number(h0, None)

    def _with_void_ratio(self, row: int, reading: Reading) -> Reading:
        if reading.e is not None:
            return replace(reading, s=None)
        if reading.s is None:
            path = f"readings.{row}.e"
            raise InputError(_("{name} is missing: give the void ratio e, or the settlement s.", name=path), path)
        if self.h0 is None or self.e0 is None:
            name = "h0" if self.h0 is None else "e0"
            raise InputError(_("{name} is missing: settlements need both h0 and e0.", name=name), name)
        if reading.s >= self.h0 * self.e0 / (1 + self.e0):
            allowed = _("the sample would lose more than all its voids; are s and h0 in mm?")
            raise refuse(f"readings.{row}.s", reading.s / h0.scale, allowed)
        return replace(reading, e=void_ratio(e0=self.e0, s=reading.s, h0=self.h0))

    def __post_init__(self) -> None:
        readings = tuple(self._with_void_ratio(row, reading) for row, reading in enumerate(self.readings, 1))
        object.__setattr__(self, "readings", readings)
        peak = self.readings[0]
        for i, (before, after) in enumerate(pairwise(self.readings), 2):
            # A sample swells as it is unloaded, so a lower pressure with a lower void ratio is a slip.
            if after.p == before.p or (after.p < before.p and after.e < before.e):
                allowed = _("each pressure must be above the one before, unless the sample is unloaded and swells")
                raise refuse(f"readings.{i}.p", after.p, allowed)
            if after.p > peak.p:
                if after.e >= peak.e and after.s is not None:
                    raise refuse(f"readings.{i}.s", after.s / h0.scale, _("the settlement must grow with the pressure"))
                if after.e >= peak.e:
                    raise refuse(f"readings.{i}.e", after.e, _("each void ratio must be below the one before"))
                peak = after
        first, last = self.readings[0].p, peak.p
        for name, value in (("p1", self.p1), ("p2", self.p2)):
            if not first <= value <= last:
                raise refuse(name, value, _("the readings run from {first} to {last}", first=first, last=p.of(last)))

    @property
    def loading(self) -> list[Reading]:
        """The readings of first loading: each is under a greater pressure than any before it."""
        found = [self.readings[0]]
        for reading in self.readings:
            if reading.p > found[-1].p:
                found.append(reading)
        return found


def method(given: Test, work: Solution) -> None:
    """Find m_0 and E for every step of the test, and then for the chosen interval."""
    loading = given.loading
    if aside := [str(i) for i, x in enumerate(given.readings, 1) if not any(x is kept for kept in loading)]:
        message = _(
            "Readings of unloading and reloading are set aside: {rows}. E is that of first loading.",
            rows=", ".join(aside),
        )
        work.note(message)
    if any(reading.E is not None for reading in given.readings):
        work.note(_("The moduli beside the readings are not used: E is found from p and e."))
    if settled := [[x.p, x.s, x.e] for x in given.readings if x.s is not None]:
        title = _("Void ratio at {p}", p=p.of(settled[-1][0]))
        work.step(void_ratio, None, title, e0=given.e0, s=settled[-1][1], h0=given.h0)
        work.table("voids", _("The same for each reading"), [p, compression.shortening, e], settled)
    elif any("s" in row for row in work.inputs["readings"]):
        work.note(_("The settlements are not used, since the void ratios are given.[[ To use them, leave e out.]]"))
    soil = {"beta": given.confinement(work), "e0": given.e0 or given.readings[0].e}
    lines = []
    for a, b in pairwise(loading):
        slope = compressibility(e1=a.e, e2=b.e, p1=a.p, p2=b.p)
        lines.append([a.p, b.p, a.e, b.e, slope, modulus(m0=slope, **soil)])
    work.table("intervals", _("Every step of the test"), [p1, p2, e1, e2, m0, E], lines)
    curve = [reading.p for reading in loading], [reading.e for reading in loading]
    ends = {
        void.name: work.fact(void, interpolate(at, *curve), _("Void ratio at {p}", p=p.of(at)))
        for void, at in ((e1, given.p1), (e2, given.p2))
    }
    slope = work.step(compressibility, p1=given.p1, p2=given.p2, **ends)
    work.step(compression.volume_compressibility, m0=slope, e0=soil["e0"])
    work.step(modulus, m0=slope, **soil)
