"""The greatest and least M and Q at each section as the vehicles cross the deck."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.beam import Beam
from soilmech.deck.precast import g
from soilmech.deck.symbols import span
from soilmech.deck.traffic import Traffic, Wheels, factor, q, q_lane

_PER_SPAN, _POSITIONS = 20, 400
GROUPS = ("design", "fatigue", "service")
MOMENT, SHEAR = 0, 1  # the order of the beam's response
LEAST, MOST = SIDES = 0, 1

gamma_g, gamma_q, gamma_v = (
    factor.but("gamma_g", "γ_g"),
    factor.but("gamma_q", "γ_q", ge=0),
    factor.but("gamma_v", "γ_v", ge=0),
)
_per_metre = Quantity("M", "M", _("moment on one metre of slab"), "kN*m/m", typical=(5, 60))


def _combination(result: Quantity, unit: str) -> Formula:
    whole = Quantity("omega_g", "ω_g", _("area of the whole influence line"), unit, typical=(0.1, 0.4))
    loaded = whole.but("omega_q", "ω_q", _("area of the influence line under the wheels"))
    return Formula(result, lambda: gamma_g * g * whole + (gamma_q * q + gamma_v * q_lane) * loaded)


# By kind.
COMBINATIONS = (
    _combination(_per_metre, "m^2"),
    _combination(Quantity("Q", "Q", _("shear on one metre of slab"), "kN/m", typical=(20, 200)), "m"),
)


def sections(beam: Beam) -> Any:
    """Closely spaced, and just either side of each support, where the shear jumps."""
    marks = sorted({0.0, *beam.supports, beam.length})
    hair = 1e-9 * beam.length
    return np.concatenate(
        [np.linspace(a + hair, b - hair, _PER_SPAN + 1) for a, b in zip(marks, marks[1:], strict=False)]
    )


def offsets(wheels: Wheels, gap: float) -> list[tuple[float, ...]]:
    """The wheel tracks from the first one, for one vehicle and for two abreast."""
    track = wheels.vehicle.track
    return [(0, track), *[(0, track, track + gap, 2 * track + gap)] * wheels.vehicle.in_traffic]


@dataclass
class Influence:
    """`extremes[side, kind]` is the area under the wheels, by section."""

    wheels: Wheels
    extremes: Any

    def factors(self, group: str, traffic: Traffic) -> dict[str, float]:
        if group == "service":
            return {"gamma_q": 1, "gamma_v": 1}
        if not self.wheels.vehicle.in_traffic:
            return {"gamma_q": traffic.gamma_heavy * (group == "design"), "gamma_v": 0}
        if group == "fatigue":
            return {"gamma_q": traffic.gamma_fatigue, "gamma_v": 0}
        return {"gamma_q": traffic.gamma_wheel * traffic.dynamic, "gamma_v": traffic.gamma_lane}


def influence(beam: Beam, x: Any, wheels: Wheels, gap: float, kerb: float) -> Influence:
    """The tyres stay between the kerbs. An empty deck is one of the cases."""
    margin, least, most = kerb + wheels.vehicle.across / 2, 0, 0
    for tracks in offsets(wheels, gap):
        last = beam.length - margin - tracks[-1]
        if last < margin and len(tracks) == 2:
            room = {
                "name": wheels.vehicle.name,
                "room": span.of(max(beam.length - 2 * kerb, 0)),
                "needed": span.of(tracks[-1] + wheels.vehicle.across),
            }
            raise InputError(
                _(
                    "The roadway is {room} wide, and {name} needs {needed}: add spans, or change kerb or vehicle.",
                    **room,
                ),
                "spans",
            )
        if last >= margin:
            # The shear peaks when a wheel's edge touches a support.
            touching = [
                at + side * wheels.width / 2 - track for at in beam.supports for side in (-1, 1) for track in tracks
            ]
            first = np.concatenate([np.linspace(margin, last, _POSITIONS), np.clip(touching, margin, last)])
            areas = sum(beam.patches(x, first + track, wheels.width) for track in tracks)
            least, most = np.minimum(least, np.min(areas, axis=-1)), np.maximum(most, np.max(areas, axis=-1))
    return Influence(wheels, np.array([least, most]))


@dataclass
class Envelopes:
    x: Any
    whole: Any  # the areas of the influence lines of M and Q
    vehicles: list[Influence]
    traffic: Traffic
    g: float
    gamma_g: float

    def terms(self, group: str, kind: int, side: int, vehicle: Influence) -> dict[str, Any]:
        """The combination's arguments at every section."""
        wheels = vehicle.wheels
        loads = {"g": self.g, "q": (wheels.in_bending, wheels.in_shear)[kind], "q_lane": wheels.lane}
        areas = {"omega_g": self.whole[kind], "omega_q": vehicle.extremes[side, kind]}
        return (
            loads
            | areas
            | vehicle.factors(group, self.traffic)
            | {"gamma_g": 1 if group == "service" else self.gamma_g}
        )

    def by_vehicle(self, group: str, kind: int, side: int) -> Any:
        return np.array([COMBINATIONS[kind](**self.terms(group, kind, side, vehicle)) for vehicle in self.vehicles])

    def curve(self, group: str, kind: int, side: int) -> Any:
        # Rounded, so that of two mirror-image sections the first is always the one reported.
        return (np.min, np.max)[side](self.by_vehicle(group, kind, side), axis=0).round(5)

    def at(self, group: str, kind: int, side: int, section: int) -> dict[str, float]:
        """The governing vehicle's arguments at one section."""
        governing = self.vehicles[(np.argmin, np.argmax)[side](self.by_vehicle(group, kind, side)[:, section])]
        terms = self.terms(group, kind, side, governing)
        return {name: float(value[section] if np.ndim(value) else value) for name, value in terms.items()}
