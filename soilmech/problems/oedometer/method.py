"""From the readings of an oedometer to the deformation modulus."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, require, rows
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Unshown
from soilmech.core.text import _
from soilmech.problems.oedometer import log_curve
from soilmech.soil import compression, weighing
from soilmech.soil import deformation_symbols as symbols
from soilmech.soil.deformation_symbols import e0, m0
from soilmech.soil.phases import rho_s
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import beta
from soilmech.soil.symbols import E

p = symbols.p.but(meaning=_("pressure on the sample"), ge=0, typical=(0, 400))
e = compression.e
p1 = p.but("p1", "p_1", _("pressure at the start of the interval"))
p2 = p.but("p2", "p_2", _("pressure at the end of the interval"))
e1, e2 = e.at(1), e.at(2)
h0 = compression.sample_height.but("h0", "h_0")
dial = compression.shortening.but("dial", "n", _("dial gauge reading"), ge=-1e3, typical=(1, 8), plausible=(0, 200))
s_device = compression.shortening.but("s_device", "s_a", _("correction for the apparatus itself"), typical=(0, 0.1))
m_s = weighing.mass.but("m_s", "m_s", _("mass of the dried sample"), gt=0, typical=(100, 130))
A = Quantity("A", "A", _("area of the sample"), "cm^2", gt=0, typical=(35, 45), plausible=(10, 500))
h_s = compression.grains_height
_MOST_STEPS = 20  # of a longer test, only the last reading is written out

grains_height = Formula(h_s, lambda: m_s / (A * rho_s))
initial_voids = Formula(e0, lambda: h0 / h_s - 1, as_stated=True)
void_ratio = Formula(e, lambda: compression.void_ratio.using(h=h0).written, as_stated=True)
compressibility = Formula(m0, lambda: (e1 - e2) / (p2 - p1), below=(p1, p2), source=CHIBIRIAKOV.at("(58)"))
modulus = Formula(E, lambda: beta * (1 + e0) / m0, source=CHIBIRIAKOV.at("(58)"))


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A pressure, and the void ratio or the settlement under it. A laboratory's sheet may add its own modulus."""

    ALTERNATIVES = ("e", "s", "dial")

    p: float = number(p)
    e: float = number(e, None)  # Test finds it if s is given
    E: float | None = number(
        E.but(meaning=_("modulus on the laboratory's sheet; not used"), ge=0, plausible=(0, 1e15)), None
    )
    s: float | None = number(compression.shortening.but(plausible=(0, 100)), None)
    dial: float | None = number(dial, None)
    s_device: float | None = number(s_device.but(plausible=(0, 2)), None)

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """With no e beside it, a bare number under E is the void ratio, headed in capitals."""
        is_void_ratio = not raw.keys() & {"e", "s", "dial"} and "E" in raw and not any(map(str.isalpha, str(raw["E"])))
        return {"e" if name == "E" else name: value for name, value in raw.items()} if is_void_ratio else raw


@dataclass(frozen=True, kw_only=True)
class Test(compression.Confined):
    """The readings of a test, and the interval of pressure for the modulus."""

    readings: tuple[Reading, ...] = rows(_("readings in the order of loading"), Reading)
    p1: float = number(p1, 100.0)
    p2: float = number(p2, 200.0)
    e0: float | None = number(e0.but(meaning=_("initial void ratio; by default the first reading's")), None)
    h0: float | None = number(h0, None)
    m_s: float | None = number(m_s, None)
    A: float | None = number(A, None)
    rho_s: float | None = number(rho_s, None)
    p_bend: float | None = number(log_curve.p_bend, None)
    p_c: float | None = number(log_curve.p_c, None)
    p_d: float | None = number(log_curve.p_d, None)

    def _weighed_voids(self) -> float:
        require(self, "h0", "A", "rho_s")
        voids = initial_voids(h0=self.h0, h_s=grains_height(m_s=self.m_s, A=self.A, rho_s=self.rho_s))
        if voids <= 0:
            allowed = _("the grains alone would be higher than the sample. Check m_s, A, ρ_s and h_0")
            raise refuse("m_s", (self.m_s or 0) / m_s.scale, allowed)
        return voids

    def _with_settlement(self, row: int, reading: Reading) -> Reading:
        """Count a dial's reading from the first one, whichever way it runs, and take the apparatus's own part off."""
        settled, first = reading.s, self.readings[0]
        if settled is None and reading.dial is not None:
            if first.p or first.dial is None:
                raise refuse("readings.1.p", first.p, _("with a dial, the first row must be its reading under no load"))
            rising = max(self.readings, key=lambda x: x.p if x.dial is not None else -1).dial or 0
            settled = (reading.dial - first.dial) * (1 if rising >= first.dial else -1)
        if settled is not None and (settled := settled - (reading.s_device or 0)) < 0:
            name, value = ("s_device", reading.s_device) if reading.s_device else ("dial", reading.dial)
            raise refuse(f"readings.{row}.{name}", (value or 0) / h0.scale, _("it leaves a settlement below zero"))
        return replace(reading, s=settled)

    def _with_void_ratio(self, row: int, reading: Reading) -> Reading:
        if reading.e is not None:
            return replace(reading, s=None)
        if (reading := self._with_settlement(row, reading)).s is None:
            path = f"readings.{row}.e"
            raise InputError(
                _(
                    "{name} is missing: give the void ratio e, or the settlement s, or the dial's reading as dial.",
                    name=path,
                ),
                path,
            )
        if self.h0 is None or self.e0 is None:
            name = "h0" if self.h0 is None else "e0"
            raise InputError(_("{name} is missing: settlements need both h0 and e0.", name=name), name)
        if reading.s >= self.h0 * self.e0 / (1 + self.e0):
            allowed = _("the sample would lose more than all its voids; are s and h0 in mm?")
            raise refuse(f"readings.{row}.s", reading.s / h0.scale, allowed)
        return replace(reading, e=void_ratio(e0=self.e0, s=reading.s, h0=self.h0))

    def __post_init__(self) -> None:
        if self.e0 is None and self.m_s is not None:
            object.__setattr__(self, "e0", self._weighed_voids())
        readings = tuple(self._with_void_ratio(row, reading) for row, reading in enumerate(self.readings, 1))
        object.__setattr__(self, "readings", readings)
        peak = self.readings[0]
        for i, (before, after) in enumerate(pairwise(self.readings), 2):
            # A sample swells as it is unloaded, so a lower pressure with a lower void ratio is a slip.
            if after.p == before.p or (after.p < before.p and after.e < before.e):
                allowed = _("each pressure must be above the one before, unless the sample is unloaded and swells")
                if after.p < before.p and after.s is not None:
                    allowed = _("a sample swells when it is unloaded, but this one settles. Check both cells")
                raise refuse(f"readings.{i}.p", after.p, allowed)
            if after.p > peak.p:
                if after.e >= peak.e and after.s is not None:
                    name, value = ("s", after.s) if after.dial is None else ("dial", after.dial)
                    allowed = _("the settlement must grow with the pressure")
                    raise refuse(f"readings.{i}.{name}", value / h0.scale, allowed)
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
        return _first_loading(self.readings)


def _first_loading(readings: Sequence[Reading]) -> list[Reading]:
    found = [readings[0]]
    for reading in readings:
        if reading.p > found[-1].p:
            found.append(reading)
    return found


def _void_ratios(given: Test, work: Solution) -> tuple[float, list[Reading]]:
    """Record e_0 if it is weighed, and the void ratio at each settlement. Return both."""
    start, readings = given.e0 or given.readings[0].e, list(given.readings)
    if given.m_s and "e0" not in work.inputs:
        height = work.step(grains_height, m_s=given.m_s, A=given.A, rho_s=given.rho_s)
        start = work.step(initial_voids, None, _("initial void ratio"), h0=given.h0, h_s=height)
        if doubt := e0.but(plausible=(0.2, 5)).doubt(start, "e0"):
            work.note(doubt)
    if readings[0].s and not readings[0].p:
        work.note(_("The sample has settled under no load.[[ If s is the dial's own reading, give it as dial.]]"))
    settled, seen = [row for row, x in enumerate(readings) if x.s], {0.0}
    for count, row in enumerate(settled, 1):
        x = readings[row]
        is_again, at = x.p in seen, p.of(x.p)
        meaning = _("void ratio back at {p}", p=at) if is_again else _("void ratio at {p}", p=at)
        own = e.but(f"e_at{count}", f"e{'′' * is_again}_{math.floor(x.p + 0.5)}", meaning)
        record = work if len(settled) <= _MOST_STEPS or row == settled[-1] else Unshown()
        readings[row] = replace(x, e=record.step(void_ratio, own, e0=start, s=x.s, h0=given.h0))
        seen.add(x.p)
    if settled:
        lines = [[x.p, x.s, x.e] for x in readings if x.s is not None]
        work.table("voids", _("The same for each reading"), [p, compression.shortening, e], lines)
    elif any("s" in row for row in work.inputs["readings"]):
        work.note(_("The settlements are not used, since the void ratios are given.[[ To use them, leave e out.]]"))
    return start, readings


def _modulus(given: Test, work: Solution, start: float, loading: list[Reading]) -> None:
    """Find m_0 and E for every step of the test, and then for the chosen interval. E needs β."""
    has_beta = (given.beta, given.nu, given.xi) != (None, None, None)
    soil = {"beta": given.confinement(work), "e0": start} if has_beta else {}
    lines = []
    for a, b in pairwise(loading):
        slope = compressibility(e1=a.e, e2=b.e, p1=a.p, p2=b.p)
        lines.append([a.p, b.p, a.e, b.e, slope, *([modulus(m0=slope, **soil) if slope > 0 else None] if soil else [])])
    work.table("intervals", _("Every step of the test"), [p1, p2, e1, e2, m0, *[E] * has_beta], lines)
    curve = [reading.p for reading in loading], [reading.e for reading in loading]
    ends = {
        void.name: work.fact(void, interpolate(at, *curve), _("Void ratio at {p}", p=p.of(at)))
        for void, at in ((e1, given.p1), (e2, given.p2))
    }
    slope = work.step(compressibility, p1=given.p1, p2=given.p2, **ends)
    work.step(compression.volume_compressibility, m0=slope, e0=start)
    if has_beta:
        work.step(modulus, m0=slope, **soil)
    else:
        work.note(_("E is not found, since the oedometer does not measure ν.[[ Give one of nu, beta and xi.]]"))


def method(given: Test, work: Solution) -> None:
    """Find the void ratios, the modulus for the chosen interval, and the indices on a logarithmic axis."""
    if any(reading.E is not None for reading in given.readings):
        work.note(_("The moduli beside the readings are not used: E is found from p and e."))
    start, readings = _void_ratios(given, work)
    loading = _first_loading(readings)
    _modulus(given, work, start, loading)
    first, every = ([(x.p, x.e) for x in each] for each in (loading, readings))
    log_curve.work_out(work, first, every, (given.p_bend, given.p_c, given.p_d))
    if aside := [str(i) for i, x in enumerate(readings, 1) if not any(x is kept for kept in loading)]:
        rows = ", ".join(aside)
        if "Cs" in work:
            work.remark(_("The rows of unloading and reloading, {rows}, serve only for C_s.", rows=rows))
        else:
            work.note(
                _("Readings of unloading and reloading are set aside: {rows}. E is that of first loading.", rows=rows)
            )
