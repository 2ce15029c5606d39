"""The greatest and least M and Q at each section as the vehicles cross the deck."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.beam import Beam
from soilmech.deck.precast import g
from soilmech.deck.symbols import span
from soilmech.deck.traffic import Traffic, Wheels, factor, q, q_lane

_PER_SPAN, _POSITIONS = 20, 400
_NOISE = 1e-6  # an area below it is that of a free end or a hinge, which must have no sign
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


def sections(beam: Beam) -> np.ndarray:
    """Where the forces are found: closely spaced, and just either side of each support, where the shear jumps."""
    marks = sorted({0.0, *beam.supports, beam.length})
    hair = 1e-10 * beam.length
    return np.concatenate([np.linspace(a + hair, b - hair, _PER_SPAN + 1) for a, b in pairwise(marks)])


def offsets(wheels: Wheels, gap: float) -> list[tuple[float, ...]]:
    """The wheel tracks from the first one, for one vehicle and for two abreast at their closest."""
    track = wheels.vehicle.track
    if wheels.vehicle.in_traffic:
        return [(0, track), (0, track, track + gap, 2 * track + gap)]
    return [(0, track)]


def worst(values: np.ndarray, side: int, axis: int | None = None) -> np.ndarray:
    """The greatest of the values, or the least."""
    return np.max(values, axis) if side == MOST else np.min(values, axis)


def index_of_worst(values: np.ndarray, side: int) -> int:
    """Where the values are greatest, or least."""
    return int(np.argmax(values) if side == MOST else np.argmin(values))


def _cleaned(areas: np.ndarray) -> np.ndarray:
    return np.where(np.abs(areas) < _NOISE, 0.0, areas)


def whole_areas(beam: Beam, x: np.ndarray) -> np.ndarray:
    """The areas of the whole influence lines, by kind and section."""
    return _cleaned(np.array(beam.response(x, [0], spread=True))[..., 0])


class Effects(NamedTuple):
    """What wheels do, by kind, section and position: the areas under them, and those times their pressures."""

    areas: np.ndarray
    forces: np.ndarray


def _of_one_wheel(beam: Beam, x: np.ndarray, wheels: Wheels, centres: np.ndarray) -> Effects:
    start, end = (np.clip(centres + half, 0, beam.length) for half in (-wheels.width / 2, wheels.width / 2))
    in_spans = np.array([wheels.in_bending, wheels.in_shear])[:, None, None]
    areas = beam.between(x, start, end)
    forces = in_spans * areas
    if wheels.overhang:
        left, right = beam.supports[0], beam.supports[-1]
        for root, low, high, outside in ((left, 0, left, x < left), (right, right, beam.length, x > right)):
            on = (start < high) & (end > low)
            near, far = np.maximum(start[on], low), np.minimum(end[on], high)
            part = beam.between(x, near, far)
            # The spans feel the overhang through its root moment, so their shear too takes the pressure in bending.
            pressure = np.full(part.shape, wheels.overhang.in_bending(np.abs((near + far) / 2 - root)))
            pressure[SHEAR, outside] = wheels.overhang.in_shear
            forces[..., on] += (pressure - in_spans) * part
    # The load cannot spread past the deck's edge: all of it stands on what is left of its width.
    crowding = wheels.width / (end - start)
    return Effects(crowding * areas, crowding * forces)


def effects(beam: Beam, x: np.ndarray, wheels: Wheels, first: ArrayLike) -> Effects:
    """The effects of one vehicle, for each position of its first wheel."""
    one, other = (_of_one_wheel(beam, x, wheels, np.asarray(first) + track) for track in (0, wheels.vehicle.track))
    return Effects(one.areas + other.areas, one.forces + other.forces)


@dataclass
class Influence:
    """The worst effect of one vehicle at each section.

    By side, kind and section: `extremes` is the area under the wheels, and `pressures` their mean pressure on it.
    """

    wheels: Wheels
    extremes: np.ndarray
    pressures: np.ndarray | None = None

    def pressure(self, kind: int, side: int) -> float | np.ndarray:
        """The wheels' pressure: that on a span, unless a wheel can stand on an overhang."""
        if self.pressures is not None:
            return self.pressures[side, kind]
        return self.wheels.in_bending if kind == MOMENT else self.wheels.in_shear

    def factors(self, group: str, traffic: Traffic) -> dict[str, float]:
        """The load factors of the wheels and of the lane load."""
        if group == "service":
            return {"gamma_q": 1, "gamma_v": 1}
        if not self.wheels.vehicle.in_traffic:
            return {"gamma_q": traffic.gamma_heavy if group == "design" else 0, "gamma_v": 0}
        if group == "fatigue":
            return {"gamma_q": traffic.gamma_fatigue, "gamma_v": 0}
        return {"gamma_q": traffic.gamma_wheel * traffic.dynamic, "gamma_v": traffic.gamma_lane}


def _positions(beam: Beam, wheels: Wheels, kerb: float, pitch: float) -> np.ndarray:
    """The first wheel's positions, in order. They repeat at `pitch`, so two vehicles can stand at their closest."""
    vehicle = wheels.vehicle
    first = kerb + vehicle.across / 2
    last = beam.length - first - vehicle.track
    if last < first:
        room, needed = span.of(max(beam.length - 2 * kerb, 0)), span.of(vehicle.track + vehicle.across)
        raise InputError(
            _(
                "The roadway is {room} wide, and {name} needs {needed}: add spans, or change kerb or vehicle.",
                room=room,
                name=vehicle.title,
                needed=needed,
            ),
            "spans",
        )
    step = beam.length / _POSITIONS
    if step < pitch:
        step = pitch / math.ceil(pitch / step)
    count = math.ceil((last - first) / 2 / step)
    evenly = (first + last) / 2 + step * np.arange(-count, count + 1)
    # The shear peaks when a wheel's edge touches a support.
    edges = (-wheels.width / 2, wheels.width / 2)
    marks = [
        first,
        last,
        *(at + edge - track for at in beam.supports for edge in edges for track in (0, vehicle.track)),
    ]
    shifts = [-pitch, 0, pitch] if vehicle.in_traffic else [0]
    return np.unique(np.clip([*evenly, *np.add.outer(marks, shifts).ravel()], first, last))


def _extremes(of_one: np.ndarray, room: np.ndarray) -> np.ndarray:
    """The least and the greatest effect of no vehicle, one or two. `room` counts the free positions before each."""
    found, paired = np.empty((2, *of_one.shape[:-1])), room > 0
    for side, worse in ((LEAST, np.minimum), (MOST, np.maximum)):
        so_far = worse.accumulate(of_one, axis=-1)
        of_two = of_one[..., paired] + so_far[..., room[paired] - 1]
        found[side] = worse(so_far[..., -1], worse.reduce(of_two, axis=-1, initial=0))
    return _cleaned(found)


def influence(beam: Beam, x: np.ndarray, wheels: Wheels, gap: float, kerb: float) -> Influence:
    """Find a vehicle's worst effect at each section.

    The tyres stay between the kerbs, and a second vehicle stands anywhere at least `gap` from the first.
    """
    pitch = wheels.vehicle.track + gap
    first = _positions(beam, wheels, kerb, pitch)
    room = np.zeros(len(first), int)
    if wheels.vehicle.in_traffic:
        room = np.searchsorted(first, first - pitch + 1e-9)
    of_one = effects(beam, x, wheels, first)
    areas = _extremes(of_one.areas, room)
    if not wheels.overhang:
        return Influence(wheels, areas)
    forces = _extremes(of_one.forces, room)
    # Areas of both signs may cancel where the forces on them do not; some area must be left to carry those.
    least = forces / (1000 * wheels.in_bending)
    areas = np.where(np.abs(areas) > np.abs(least), areas, least)
    return Influence(wheels, areas, np.divide(forces, areas, out=np.zeros_like(areas), where=areas != 0))


@dataclass
class Envelopes:
    """The permanent load and the vehicles combined, at the sections `x`."""

    x: np.ndarray
    whole: np.ndarray  # the areas of the influence lines of M and Q
    vehicles: list[Influence]
    traffic: Traffic
    g: float
    gamma_g: float
    gamma_relief: float = 1.0  # in place of gamma_g where the permanent load helps

    def _permanent_factor(self, group: str, kind: int, side: int) -> float | np.ndarray:
        if group == "service":
            return 1
        low, high = sorted((self.gamma_relief, self.gamma_g))
        helps = self.whole[kind] < 0 if side == MOST else self.whole[kind] > 0
        return np.where(helps, low, high)

    def terms(self, group: str, kind: int, side: int, vehicle: Influence) -> dict[str, Any]:
        """The combination's arguments at every section."""
        return {
            "gamma_g": self._permanent_factor(group, kind, side),
            "g": self.g,
            "omega_g": self.whole[kind],
            "q": vehicle.pressure(kind, side),
            "q_lane": vehicle.wheels.lane,
            "omega_q": vehicle.extremes[side, kind],
            **vehicle.factors(group, self.traffic),
        }

    def by_vehicle(self, group: str, kind: int, side: int) -> np.ndarray:
        """One side of each vehicle's own envelope."""
        return np.array([COMBINATIONS[kind](**self.terms(group, kind, side, vehicle)) for vehicle in self.vehicles])

    def curve(self, group: str, kind: int, side: int) -> np.ndarray:
        """One side of the envelope."""
        # Rounded, so that of two mirror-image sections the first is always the one reported.
        return worst(self.by_vehicle(group, kind, side), side, axis=0).round(5)

    def at(self, group: str, kind: int, side: int, section: int) -> dict[str, float]:
        """The governing vehicle's arguments at one section."""
        governing = self.vehicles[index_of_worst(self.by_vehicle(group, kind, side)[:, section], side)]
        terms = self.terms(group, kind, side, governing)
        return {name: float(value[section] if np.ndim(value) else value) for name, value in terms.items()}

    def standing(self, beam: Beam, vehicle: Influence, first: float) -> list[np.ndarray]:
        """The design M and Q at every section, with one vehicle whose first wheel is at `first`."""
        under, curves = effects(beam, self.x, vehicle.wheels, [first]), []
        for kind, combination in enumerate(COMBINATIONS):
            terms = self.terms("design", kind, MOST, vehicle) | {"gamma_g": self.gamma_g}
            # The wheels' pressures differ, so they enter already multiplied by their areas.
            of_wheels = terms | {"q": 1, "q_lane": 0, "omega_g": 0, "omega_q": under.forces[kind, :, 0]}
            of_the_rest = terms | {"q": 0, "omega_q": under.areas[kind, :, 0]}
            curves.append(combination(**of_wheels) + combination(**of_the_rest))
        return curves
