"""Wheels on the deck, and how their load spreads through the pavement and along the bridge."""

from dataclasses import dataclass, replace

from sympy import Max, Min

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, number
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import Text, _, joined
from soilmech.deck.symbols import size, span, unconfirmed


def _length(name: str, written: str, meaning: Text, low: float, high: float) -> Quantity:
    return span.but(name, written, meaning, typical=(low, high))


wheel = Quantity("wheel", "P", _("load of one wheel"), "kN", gt=0, typical=(30, 130))
track = _length("track", "d_t", _("distance between a vehicle's wheel tracks"), 1.5, 2.8)
gap = _length("gap", "d_v", _("distance between the nearest tracks of two vehicles"), 0.9, 1.5)
base = _length("base", "d_a", _("distance between the axles"), 1, 2)
across = _length("across", "b_w", _("width of a wheel's contact"), 0.3, 0.9)
along = _length("along", "a_w", _("length of a wheel's contact"), 0.15, 0.4)
axles = Quantity("axles", "n", _("number of axles"), ge=1, le=20, typical=(1, 4))
lane = Quantity("lane", "v", _("lane load on one track"), "kN/m", ge=0, typical=(0, 10))
pavement = size("pavement", "H", _("thickness of the pavement"), 60, 200, ge=0)
b1 = across.but("b1", "b_1", _("width that a wheel loads on the slab"))
a_M = along.but("a_M", "a_M", _("length of slab that carries a wheel in bending"), typical=(0.8, 2))
a_Q = a_M.but("a_Q", "a_Q", _("length of slab that carries a wheel in shear"), typical=(0.4, 1.2))
q = Quantity("q", "q", _("pressure of a wheel on a strip of the slab"), "kPa", ge=0, typical=(40, 200))
q_lane = q.but("q_lane", "q_v", _("pressure of the lane load"), typical=(0, 12))
factor = Quantity("factor", "γ_f", _("load factor"), gt=0, typical=(1, 1.6))

spread_width = Formula(b1, lambda: across + 2 * pavement)
bending_length = Formula(a_M, lambda: Max(along + 2 * pavement + span / 3, 2 * span / 3))
shear_length = Formula(a_Q, lambda: Max(along + 2 * pavement, span / 3))
shared_length = Formula(
    a_M.but("a", "a", _("length for one wheel, where those of the axles overlap")),
    lambda: Min(a_M, (a_M + (axles - 1) * base) / axles),
)
wheel_pressure = Formula(q, lambda: wheel / (a_M * b1))
# By the length that is inserted, so that the line in symbols names it.
_shared_lengths = {a_M: shared_length, a_Q: shared_length.using(a_M=a_Q)}
_pressures = {a_M: wheel_pressure} | {x: wheel_pressure.using(a_M=x) for x in (a_Q, shared_length.result)}
lane_pressure = Formula(q_lane, lambda: lane / b1)


@dataclass(frozen=True)
class Vehicle:
    name: str
    wheel: float
    track: float
    across: float
    along: float
    axles: float
    base: float
    lane: float
    in_traffic: bool  # it comes two abreast, and often enough to count in fatigue


VEHICLES = {
    "A-15": Vehicle("A-15", 73.575, 1.9, 0.6, 0.2, 2, 1.5, 7.3575, True),
    "NK-100": Vehicle("NK-100", 122.625, 2.7, 0.8, 0.2, 4, 1.2, 0.0, False),
}
_OWN = (wheel, track, across, along, axles, base, lane)


@dataclass(frozen=True)
class Wheels:
    """A vehicle as the slab feels it."""

    vehicle: Vehicle
    width: float
    in_bending: float
    in_shear: float
    lane: float


@dataclass(frozen=True, kw_only=True)
class Traffic:
    vehicle: str = choice(
        _("the vehicle; own is A-15 with the wheels that you give"), ("both", *VEHICLES, "own"), "both"
    )
    pavement: float = number(pavement, 110.0)
    wheel: float | None = number(wheel, None)
    track: float | None = number(track, None)
    across: float | None = number(across, None)
    along: float | None = number(along, None)
    axles: float | None = number(axles.but(whole=True), None)
    base: float | None = number(base, None)
    lane: float | None = number(lane, None)
    gap: float = number(gap, 1.1)
    a_M: float | None = number(a_M, None)
    a_Q: float | None = number(a_Q, None)
    gamma_wheel: float = number(factor.but("gamma_wheel", "γ_P", _("load factor of the tandem")), 1.5)
    dynamic: float = number(factor.but("dynamic", "k_μ", _("dynamic factor 1 + μ of the tandem")), 1.3)
    gamma_fatigue: float = number(factor.but("gamma_fatigue", "γ_fat", _("whole factor of the tandem in fatigue")), 1.5)
    gamma_lane: float = number(factor.but("gamma_lane", "γ_v", _("load factor of the lane load")), 1.5)
    gamma_heavy: float = number(factor.but("gamma_heavy", "γ_NK", _("whole factor of NK-100")), 1.0)

    def vehicles(self) -> list[Vehicle]:
        own = {x.name: getattr(self, x.name) for x in _OWN if getattr(self, x.name) is not None}
        if self.vehicle == "both" and not own:
            return list(VEHICLES.values())
        if self.vehicle == "own" and self.wheel is None:
            raise InputError(_("wheel is missing: give the load of your vehicle's wheel."), "wheel")
        if self.vehicle in VEHICLES:
            return [replace(VEHICLES[self.vehicle], **own)]
        return [replace(replace(VEHICLES["A-15"], name="own", lane=0.0), **own)]

    def wheels(self, vehicle: Vehicle, length: float, work: Solution) -> Wheels:
        width = work.step(spread_width, across=vehicle.across, pavement=self.pavement)
        pressures = []
        for formula, given in ((bending_length, self.a_M), (shear_length, self.a_Q)):
            with work.part(formula.result.name[-1]):
                reach = given or work.step(formula, along=vehicle.along, pavement=self.pavement, l=length)
                symbol = formula.result
                if vehicle.axles > 1 and reach > vehicle.base:
                    axles = {"axles": vehicle.axles, "base": vehicle.base}
                    reach = work.step(_shared_lengths[symbol], **axles, **{symbol.name: reach})
                    symbol = shared_length.result
                pressures.append(work.step(_pressures[symbol], wheel=vehicle.wheel, b1=width, **{symbol.name: reach}))
        return Wheels(
            vehicle,
            width,
            pressures[0],
            pressures[1],
            work.step(lane_pressure, lane=vehicle.lane, b1=width) if vehicle.lane else 0.0,
        )

    def note_defaults(self, work: Solution) -> None:
        for vehicle in self.vehicles():
            data = joined([x.label(getattr(vehicle, x.name)) for x in _OWN], "; ")
            if vehicle.name in VEHICLES:
                work.note(
                    _(
                        "The vehicle {name} is not confirmed by a code's text; check it: {data}.",
                        name=vehicle.name,
                        data=data,
                    )
                )
        if not (self.a_M and self.a_Q):
            work.note(_("The rule for a_M and a_Q is not confirmed by a code's text; you may give your own."))
        unconfirmed(work, "gamma_g", "gamma_wheel", "dynamic", "gamma_fatigue", "gamma_lane", "gamma_heavy")
