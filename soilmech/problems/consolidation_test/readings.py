"""The dial readings of one load step, and the curve through them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from statistics import fmean, geometric_mean, median

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import choice, number, rows
from soilmech.core.interpolation import interpolate
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.soil import compression
from soilmech.soil.smooth_curve import SmoothCurve

FEWEST = 5  # readings after the load is put on
_JITTER = 0.03  # of the whole movement: the dial may fall back by this much
_SPAN = 1.3  # from the first time to the last, of readings that are averaged
_LOGGED, _NOISE = 60, 0.1  # so many readings come from a logger, whose noise may be this much

h = compression.sample_height.but(meaning=_("height of the sample during this load step"))
t = Quantity("t", "t", _("time since loading"), "min", ge=0, typical=(1, 100), plausible=(0.001, 1e6))
s = Quantity("s", "s", _("dial gauge reading, or settlement"), "mm", typical=(0.2, 6), plausible=(0, 200))
t_a = t.but("t_a", "t_a", _("time of the first point on the straight part"), gt=0, typical=(0.25, 1))
t_b = t_a.but("t_b", "t_b", _("time of the second point on the straight part"), typical=(2, 6))
t_c = t_a.but("t_c", "t_c", _("time at which the curve is steepest on the log axis"), typical=(8, 25))
t_d = t_a.but("t_d", "t_d", _("time from which the tail is straight"), typical=(100, 240))


@dataclass(frozen=True, kw_only=True)
class Reading:
    """The dial at one moment. It may run up or down, from any zero."""

    t: float = number(t)
    s: float = number(s)


@dataclass(frozen=True, kw_only=True)
class Test:
    """One load step. The four times, if given, move the points that the constructions are drawn through."""

    h: float = number(h)
    drainage: str = choice(_("drainage"), {"one-way": _("on one face"), "two-way": _("on both faces")})
    readings: tuple[Reading, ...] = rows(_("dial readings in the order of time"), Reading)
    t_a: float | None = number(t_a, None)
    t_b: float | None = number(t_b, None)
    t_c: float | None = number(t_c, None)
    t_d: float | None = number(t_d, None)

    def __post_init__(self) -> None:
        if len(self.later) < FEWEST:
            raise InputError(_("The curve needs at least five readings after the load is put on."), "readings")
        whole = abs(self.readings[-1].s - self.readings[0].s)
        for row, (before, after) in enumerate(pairwise(self.readings), 2):
            if after.t <= before.t:
                allowed = _("each time must be later than the one before, which is {time}", time=t.of(before.t))
                raise refuse(f"readings.{row}.t", after.t / t.scale, allowed)
            if self.direction * (after.s - before.s) < -(_NOISE if len(self.readings) > _LOGGED else _JITTER) * whole:
                allowed = _("the dial cannot run back from {before}; check both readings", before=s.of(before.s))
                raise refuse(f"readings.{row}.s", after.s / s.scale, allowed)
        if self.readings[-1].s == self.later[0].s or not 0 < whole < self.h / 2:
            allowed = _("the dial must move, and by less than half the height of the sample; are s and h in mm?")
            raise refuse(f"readings.{len(self.readings)}.s", self.readings[-1].s / s.scale, allowed)
        first, last = self.later[0].t, self.later[-1].t
        for name in ("t_a", "t_b", "t_c", "t_d"):
            if (time := getattr(self, name)) and not first <= time < last:
                allowed = _("the readings run from {first} to {last}", first=t.of(first), last=t.of(last))
                raise refuse(name, time / t.scale, allowed)

    @cached_property
    def direction(self) -> float:
        """+1 if the dial's readings grow as the sample settles, and otherwise −1. One bad reading does not turn it."""
        levels = [reading.s for reading in self.readings]
        return math.copysign(1, median(levels[-3:]) - median(levels[:3]) or levels[-1] - levels[0])

    @cached_property
    def later(self) -> list[Reading]:
        """The readings after loading. The one at t = 0 misses the sample's bedding in, so no construction uses it.

        A logger's readings are averaged over short spans of time, or its noise would set the slopes.
        """
        later = [reading for reading in self.readings if reading.t > 0]
        if len(later) <= _LOGGED:
            return later
        spans = (list(x) for _span, x in groupby(later, lambda x: math.floor(math.log(x.t / later[0].t, _SPAN))))
        return [Reading(t=geometric_mean(x.t for x in span), s=fmean(x.s for x in span)) for span in spans]

    @cached_property
    def curve(self) -> SmoothCurve:
        """The dial against the root of time."""
        return SmoothCurve([math.sqrt(x.t) for x in self.later], [x.s for x in self.later])

    def dial(self, time: float) -> float:
        """Read the smooth curve at a time."""
        return self.curve(math.sqrt(time))

    def dial_by_ruler(self, time: float) -> float:
        """Read the dial as a student does who joins the points by straight lines."""
        return interpolate(math.sqrt(time), self.curve.xs, self.curve.ys)

    def crossing(
        self, dial: Callable[[float], float], line: Callable[[float], float], start: float = 0
    ) -> float | None:
        """Return the first time after `start` at which the curve passes through a line, if it does."""

        def gap(time: float) -> float:
            return dial(time) - line(time)

        times = [start] * (start > 0) + [reading.t for reading in self.later if reading.t > start]
        pairs = (pair for pair in pairwise(times) if gap(pair[0]) * gap(pair[1]) <= 0)
        return next((find_root(gap, *pair) for pair in pairs), None)
