"""Taylor's construction by root time, Casagrande's by log time, and c_v from each."""

import math

from sympy import sqrt

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.consolidation_test.picks import CHORD, Picks, picks
from soilmech.problems.consolidation_test.readings import Test, h, s, t_a, t_b, t_c, t_d
from soilmech.soil import consolidation as theory
from soilmech.soil import symbols
from soilmech.soil.sources import CASAGRANDE_FADUM, TAYLOR_FUNDAMENTALS

STRETCH = 1.15  # at 90 % the curve lies this many times further along √t than its straight part would
TV_50, TV_90 = 0.197, 0.848
_RULER = 0.04  # a line that is drawn by hand may be out in its slope by this share
_PENCIL = 0.02  # and a level, by this share of the consolidation
_STRAIGHT_UP_TO = 0.66  # the degree of consolidation, with an allowance for scatter
_AGREEMENT = 0.3

path = theory.path.but(unit="mm", typical=(8, 20), plausible=None)
s_a = s.but("s_a", "s_a", _("dial at t_a"), typical=(0.1, 0.2))
s_b = s.but("s_b", "s_b", _("dial at t_b"), typical=(0.3, 0.5))
s_4a = s_b.but("s_4a", "s_4a", _("dial at four times t_a"))
s0_root = s.but("s0_root", "s_0", _("corrected zero, where the straight part begins"))
s0 = s.but("s0", "s_0", _("corrected zero"))
s100 = s.but("s100", "s_100", _("dial at the end of consolidation"))
s50 = s.but("s50", "s_50", _("dial at half of the consolidation"))
t50 = t_a.but("t50", "t_50", _("time for 50 % of the consolidation"), typical=(2, 20))
t90 = t_a.but("t90", "t_90", _("time for 90 % of the consolidation"), typical=(8, 80))
cv = theory.cv.but("cv", unit="mm^2/min", typical=(1, 20), plausible=None)
cv_root = theory.cv.but("cv_root", meaning=_("coefficient of consolidation by root time"))
cv_log = theory.cv.but("cv_log", meaning=_("coefficient of consolidation by log time"))

half_height = Formula(path, lambda: theory.two_way.written.xreplace({symbols.h: h}), as_stated=True)
line_start = Formula(
    s0_root, lambda: s_a - (s_b - s_a) * sqrt(t_a) / (sqrt(t_b) - sqrt(t_a)), as_stated=True, source=TAYLOR_FUNDAMENTALS
)
corrected_zero = Formula(s0, lambda: 2 * s_a - s_4a, as_stated=True, source=CASAGRANDE_FADUM)
halfway = Formula(s50, lambda: (s0 + s100) / 2, as_stated=True)
by_root_time = Formula(cv, lambda: TV_90 * path**2 / t90, as_stated=True, source=TAYLOR_FUNDAMENTALS)
by_log_time = Formula(cv, lambda: TV_50 * path**2 / t50, as_stated=True, source=CASAGRANDE_FADUM)


def _coefficient(work: Solution, formula: Formula, result: Quantity, **values: float) -> None:
    found = work.step(formula, cv.tagged(result.name.removeprefix("cv_") + "_mm"), **values)
    work.fact(result, found, _("The same in the designer's unit, since 1 mm²/min is 0.526 m²/year"))


def _root_time(given: Test, work: Solution, at: Picks, way: float) -> None:
    work.heading("root", _("By root time"))
    ends = {"s_a": given.dial(at.a), "s_b": given.dial(at.b), "t_a": at.a, "t_b": at.b}
    points = {"a": t_a.label(at.a), "b": t_b.label(at.b)}
    work.remark(_("Against √t the curve starts straight. A line is drawn through it at {a} and {b}.", **points))
    zero = work.step(line_start, **ends)
    slope = (ends["s_b"] - zero) / math.sqrt(at.b) / STRETCH

    def meeting(factor: float = 1, by_ruler: bool = False) -> float | None:
        dial = given.dial_by_ruler if by_ruler else given.dial
        return given.crossing(dial, lambda time: zero + factor * slope * math.sqrt(time), at.b)

    if given.direction * slope <= 0 or (time := meeting()) is None:
        work.note(_("The second line does not meet the curve, so root time gives no c_v. The test may be too short."))
        work.fact(t90, None)
        work.fact(cv_root, None)
        return
    if 0.9 * (ends["s_b"] - zero) / (given.dial(time) - zero) > _STRAIGHT_UP_TO:
        work.note(_("The point at t_b lies beyond the straight part, so c_v is rough. It needs earlier readings."))
    honest = (meeting(1 + side * _RULER, by_ruler) for side in (-1, 1) for by_ruler in (False, True))
    with work.read_off(time, *filter(None, honest)):
        why = _("A second line from s_0, with abscissae 1.15 times greater, meets the curve at √t_90")
        time = work.fact(t90, time, why)
    _coefficient(work, by_root_time, cv_root, path=way, t90=time)


def end_of_consolidation(given: Test, steepest: float, tail: float) -> tuple[float, float]:
    """Return the time and the dial at which the tangent meets the tail, both being straight on the log axis."""

    def line(earlier: float, later: float) -> tuple[float, float]:
        slope = (given.dial(later) - given.dial(earlier)) / math.log(later / earlier)
        return slope, given.dial(later) - slope * math.log(later)

    (steep, start), (flat, level) = line(steepest / CHORD, steepest * CHORD), line(tail, given.later[-1].t)
    where = (level - start) / (steep - flat)
    return math.exp(min(where, 20)), level + flat * where


def _log_time(given: Test, work: Solution, at: Picks, way: float) -> None:
    work.heading("log", _("By log time"))
    time = _time_for_half(given, work, at, at.d) if at.d else None
    if time:
        return _coefficient(work, by_log_time, cv_log, path=way, t50=time)
    reason = (
        _("The readings begin after s_50.") if at.d else _("The curve has no flat tail; the test may be too short.")
    )
    work.note(_("Log time gives no c_v. {reason}", reason=reason))
    work.fact(t50, None)
    work.fact(cv_log, None)


def _time_for_half(given: Test, work: Solution, at: Picks, tail: float) -> float | None:
    early, end = {"s_a": given.dial(at.a), "s_4a": given.dial(4 * at.a)}, end_of_consolidation(given, at.c, tail)[1]
    zero = corrected_zero(**early)
    pencil = _PENCIL * abs(end - zero)
    if abs(early["s_4a"] - zero) > _STRAIGHT_UP_TO * abs(end - zero):
        work.note(_("Four times t_a is beyond the straight part, so s_0 is rough. It needs earlier readings."))
    work.remark(_("At first, four times the time gives twice the settlement. Take {a}.", a=t_a.label(at.a)))
    with work.read_off(zero - pencil, zero + pencil):
        zero = work.step(corrected_zero, **early)
    points = {"c": t_c.label(at.c), "d": t_d.label(tail)}
    with work.read_off(end - 1.5 * pencil, end + 1.5 * pencil):
        end = work.fact(s100, end, _("The tangent at {c} meets the line of the tail, drawn from {d}", **points))
    half = work.step(halfway, s0=zero, s100=end)

    def reached(level: float) -> float | None:
        return given.crossing(given.dial, lambda _time: level)

    if (time := reached(half)) is None:
        return None
    with work.read_off(time, *filter(None, map(reached, (half - pencil, half + pencil)))):
        return work.fact(t50, time, _("The curve passes s_50 at"))


def method(given: Test, work: Solution) -> None:
    """Make both constructions, and compare their answers."""
    work.details = at = picks(given)
    work.heading("path", _("The drainage path"))
    if given.drainage == "two-way":
        way = work.step(half_height, h=given.h)
    else:
        way = work.fact(path, given.h, _("The water leaves by one face, so its longest path is the whole height"))
    _root_time(given, work, at, way)
    _log_time(given, work, at, way)
    both = [work["cv_root"], work["cv_log"]]
    if all(both) and min(both) < (1 - _AGREEMENT) * max(both):
        work.note(_("The two methods differ by over 30 %.[[ Look at the points that they are drawn through.]]"))
