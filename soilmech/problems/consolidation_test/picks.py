"""Chooses the points that a student would draw the constructions through, unless the user has moved them."""

import math
from typing import NamedTuple

from soilmech.core.errors import refuse
from soilmech.core.text import _
from soilmech.problems.consolidation_test.readings import Test, t

CHORD = math.sqrt(2)  # the tangent on the log axis is drawn through the times t_c/√2 and t_c·√2
_TAIL_FROM = 5  # times t_c; consolidation is then over, since the curve is steepest at T_v = 0.4
_FLATTER = 0.5  # the tail's slope is at most this share of the tangent's


class Picks(NamedTuple):
    """The times of the picked points. `d` is None if the curve has no tail."""

    a: float
    b: float
    c: float
    d: float | None


def per_tenfold(given: Test, earlier: float, later: float) -> float:
    """Return how far the sample settles for a tenfold time, along the chord between two times."""
    return given.direction * (given.dial(later) - given.dial(earlier)) / math.log10(later / earlier)


def _steepest(given: Test) -> float:
    first, last = given.later[0].t * CHORD, given.later[-1].t / CHORD
    times = [first * (last / first) ** (step / 60) for step in range(61)]
    return max(times, key=lambda time: per_tenfold(given, time / CHORD, time * CHORD))


def _tail(given: Test, steepest: float) -> float | None:
    last, tangent = given.later[-1].t, per_tenfold(given, steepest / CHORD, steepest * CHORD)
    late = [x.t for x in given.later if _TAIL_FROM * steepest <= x.t <= last / 1.3]
    start = given.t_d or next((time for time in late if time >= last / 8), late[-1] if late else None)
    if start and per_tenfold(given, start, last) <= _FLATTER * tangent > 0:
        return start
    if given.t_d:
        raise refuse("t_d", given.t_d / t.scale, _("the tail must be much flatter than the tangent at t_c"))
    return None


def picks(given: Test) -> Picks:
    """Pick the points. The straight part is taken to end where about half of the consolidation is done."""
    steepest = given.t_c or _steepest(given)
    tail, first = _tail(given, steepest), given.later[0]
    end = given.dial(min(_TAIL_FROM * steepest, given.later[-1].t))
    shares = [(x.t, (x.s - first.s) / (end - first.s or math.inf)) for x in given.later[:-1]]
    straight = [time for time, share in shares if share <= 0.47 and time <= steepest]
    b = given.t_b or max([*straight, given.later[1].t])
    a = given.t_a or max([first.t, *(time for time in straight if time <= b / 12)])
    if a >= b:
        name, value = ("t_a", a) if given.t_a else ("t_b", b)
        times = {"a": t.of(a), "b": t.of(b)}
        raise refuse(name, value / t.scale, _("t_a must be earlier than t_b, but they are {a} and {b}", **times))
    return Picks(a, b, steepest, tail)
