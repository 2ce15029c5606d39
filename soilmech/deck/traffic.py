"""Wheels on the deck, and how their load spreads through the pavement and along the bridge."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sympy import Max, Min, exp, pi

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import choice, number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.deck.symbols import size, span, unconfirmed


def _length(name: str, written: str, meaning: Text, low: float, high: float) -> Quantity:
    return span.but(name, written, meaning, typical=(low, high))


wheel = Quantity("wheel", "P", _("load of one wheel"), "kN", gt=0, typical=(30, 130))
track = _length("track", "d_t", _("distance between a vehicle's wheel tracks"), 1.5, 2.8)
gap = _length("gap", "d_v", _("least distance between the nearest tracks of two vehicles"), 0.9, 1.5)
base = _length("base", "d_a", _("distance between the axles"), 1, 2)
across = _length("across", "b_w", _("width of a wheel's contact"), 0.3, 0.9)
along = _length("along", "a_w", _("length of a wheel's contact"), 0.15, 0.4)
axles = Quantity("axles", "n", _("number of axles"), ge=1, le=20, typical=(1, 4))
lane = Quantity("lane", "v", _("lane load on one track"), "kN/m", ge=0, typical=(0, 10))
pavement = size("pavement", "H", _("thickness of the pavement"), 60, 200, ge=0)
b1 = across.but("b1", "b_1", _("width that a wheel loads on the slab"))
a_M = along.but("a_M", "a_M", _("length of slab that carries a wheel in bending"), typical=(0.8, 2))
a_Q = a_M.but("a_Q", "a_Q", _("length of slab that carries a wheel in shear"), typical=(0.4, 1.2))
lever = span.but("lever", "x", _("lever arm of the wheel about the edge girder"), ge=0, typical=(0.1, 1.2))
b_k = a_M.but("b_k", "b_k", _("length of overhang that carries a wheel in bending"), typical=(0.6, 3))
b_kQ = a_Q.but("b_kQ", "b_kQ", _("length of overhang that carries a wheel in shear"))
y_axle = span.but("y", "y_i", _("distance along the bridge to an axle"), ge=0, typical=(0, 2.4))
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
# A spread at 45° to the root: for a force on the edge it gives M = −0.5·P, where the plate (2.79) has −0.509·P.
overhang_length = Formula(b_k, lambda: along + 2 * pavement + 2 * lever)
# The shear is greatest with the wheel next to the girder, where it has no room to spread.
overhang_shear_length = Formula(b_kQ, lambda: along + 2 * pavement)
# Each wheel's moment dies away along the root as 1/cosh(π·y/b_k), whose area is b_k. Spreading the axles' load
# evenly, as in the span, would give up to a fifth less than the plate does.
overhang_shared_length = Formula(
    shared_length.result, lambda: b_k / Total(2 / (exp(pi * y_axle / b_k) + exp(-pi * y_axle / b_k)))
)
wheel_pressure = Formula(q, lambda: wheel / (a_M * b1))
# By the length that is inserted, so that the line in symbols names it.
_shared_lengths = {a_M: shared_length} | {x: shared_length.using(a_M=x) for x in (a_Q, b_kQ)}
_pressures = {a_M: wheel_pressure} | {x: wheel_pressure.using(a_M=x) for x in (a_Q, b_k, b_kQ, shared_length.result)}
lane_pressure = Formula(q_lane, lambda: lane / b1)


@dataclass(frozen=True)
class Vehicle:
    """One side of a vehicle: a row of equal wheels, and the lane load on their track."""

    name: str
    wheel: float
    track: float
    across: float
    along: float
    axles: float
    base: float
    lane: float
    in_traffic: bool  # it comes two abreast, and often enough to count in fatigue

    @property
    def title(self) -> Text | str:
        """Its name in the reader's language."""
        return _VEHICLE_NAMES.get(self.name, self.name)


VEHICLES = {
    "A-15": Vehicle("A-15", 73.575, 1.9, 0.6, 0.2, 2, 1.5, 7.3575, True),
    "NK-100": Vehicle("NK-100", 122.625, 2.7, 0.8, 0.2, 4, 1.2, 0.0, False),
}
_VEHICLE_NAMES = {"both": _("A-15 and NK-100"), "A-15": _("A-15"), "NK-100": _("NK-100"), "own": _("your own")}
_OWN = (wheel, track, across, along, axles, base, lane)


def _unrecorded(formula: Formula, **values: Any) -> Any:
    return formula(**values)


def _pressure(vehicle: Vehicle, width: float, symbol: Quantity, reach: float, work: Solution) -> float:
    """The pressure of a wheel spread over the length `reach`, or over less where the axles' lengths overlap."""
    if vehicle.axles > 1 and reach > vehicle.base:
        reach = work.step(_shared_lengths[symbol], axles=vehicle.axles, base=vehicle.base, **{symbol.name: reach})
        symbol = shared_length.result
    return work.step(_pressures[symbol], wheel=vehicle.wheel, b1=width, **{symbol.name: reach})


@dataclass(frozen=True)
class Overhang:
    """A wheel's pressure on an overhang, which owes nothing to the span beside it. `b_k` is the user's own."""

    vehicle: Vehicle
    width: float
    pavement: float
    b_k: float | None
    in_shear: float

    def in_bending(self, lever: Any, step: Callable[..., Any] = _unrecorded) -> Any:
        """The pressure under the middle axle, for one lever arm or an array. Pass `work.step` to record it."""
        vehicle, symbol = self.vehicle, b_k
        reach = self.b_k or step(overhang_length, along=vehicle.along, pavement=self.pavement, lever=lever)
        if (count := int(vehicle.axles)) > 1:
            distances = [abs(axle - count // 2) * vehicle.base for axle in range(count)]
            reach, symbol = step(overhang_shared_length, b_k=reach, y=distances), shared_length.result
        return step(_pressures[symbol], wheel=vehicle.wheel, b1=self.width, **{symbol.name: reach})


@dataclass(frozen=True)
class Wheels:
    """A vehicle as the slab feels it: a loaded width, and pressures. `overhang` is set if a wheel can reach one."""

    vehicle: Vehicle
    width: float
    in_bending: float
    in_shear: float
    lane: float
    overhang: Overhang | None = None


@dataclass(frozen=True, kw_only=True)
class Traffic:
    """The inputs that describe the vehicles and their factors."""

    vehicle: str = choice(_("the vehicle; your own is A-15 with the wheels that you give"), _VEHICLE_NAMES, "both")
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
    b_k: float | None = number(b_k, None)
    b_kQ: float | None = number(b_kQ, None)
    gamma_wheel: float = number(factor.but("gamma_wheel", "γ_P", _("load factor of the tandem")), 1.5)
    dynamic: float = number(factor.but("dynamic", "k_μ", _("dynamic factor 1 + μ of the tandem")), 1.3)
    gamma_fatigue: float = number(factor.but("gamma_fatigue", "γ_fat", _("whole factor of the tandem in fatigue")), 1.5)
    gamma_lane: float = number(factor.but("gamma_lane", "γ_v", _("load factor of the lane load")), 1.5)
    gamma_heavy: float = number(factor.but("gamma_heavy", "γ_NK", _("whole factor of NK-100")), 1.0)

    def vehicles(self) -> list[Vehicle]:
        """The vehicles to try, with the user's own data in place of the standard ones."""
        own = {x.name: getattr(self, x.name) for x in _OWN if getattr(self, x.name) is not None}
        if self.vehicle == "both" and not own:
            return list(VEHICLES.values())
        if self.vehicle == "own" and self.wheel is None:
            raise InputError(_("wheel is missing: give the load of your vehicle's wheel."), "wheel")
        if self.vehicle in VEHICLES:
            return [replace(VEHICLES[self.vehicle], **own)]
        return [replace(replace(VEHICLES["A-15"], name="own", lane=0.0), **own)]

    def wheels(self, vehicle: Vehicle, length: float, work: Solution) -> Wheels:
        """The pressures on a span of that length."""
        width = work.step(spread_width, across=vehicle.across, pavement=self.pavement)
        sizes = {"along": vehicle.along, "pavement": self.pavement, "l": length}
        with work.part("M"):
            in_bending = _pressure(vehicle, width, a_M, self.a_M or work.step(bending_length, **sizes), work)
        with work.part("Q"):
            in_shear = _pressure(vehicle, width, a_Q, self.a_Q or work.step(shear_length, **sizes), work)
        on_lane = work.step(lane_pressure, lane=vehicle.lane, b1=width) if vehicle.lane else 0.0
        return Wheels(vehicle, width, in_bending, in_shear, on_lane)

    def on_overhang(self, wheels: Wheels, work: Solution) -> Wheels:
        """The same wheels with their pressures on an overhang."""
        vehicle = wheels.vehicle
        with work.part("kQ"):
            reach = self.b_kQ or work.step(overhang_shear_length, along=vehicle.along, pavement=self.pavement)
            in_shear = _pressure(vehicle, wheels.width, b_kQ, reach, work)
        return replace(wheels, overhang=Overhang(vehicle, wheels.width, self.pavement, self.b_k, in_shear))

    def note_defaults(self, work: Solution) -> None:
        """Say which of the data and rules used no code's text confirms."""
        if self.vehicle == "both" and len(self.vehicles()) == 1:
            work.note(
                _("The given vehicle replaces both A-15 and NK-100.[[ It has a lane load only if you give lane.]]")
            )
        for vehicle in self.vehicles():
            data = joined([x.label(getattr(vehicle, x.name)) for x in _OWN], "; ")
            if vehicle.name in VEHICLES:
                work.note(
                    _(
                        "The vehicle {name} is not confirmed by a code's text[[; check it]]: {data}.",
                        name=vehicle.title,
                        data=data,
                    )
                )
        if not (self.a_M and self.a_Q):
            work.note(_("The rule for a_M and a_Q is not confirmed by a code's text[[; you may give your own]]."))
        unconfirmed(work, "gamma_g", "gamma_wheel", "dynamic", "gamma_fatigue", "gamma_lane", "gamma_heavy")
