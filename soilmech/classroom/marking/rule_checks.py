"""Tries an author's mistakes and right ways on their problem's own cases, so that a faulty rule is reported early."""

from collections.abc import Sequence
from functools import cache

from soilmech import stock
from soilmech.classroom.marking.reworking import Reworker, faulty, found_in
from soilmech.classroom.marking.ways import mistakes
from soilmech.core.errors import one_of
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import _, joined
from soilmech.core.ways import Way, applies


def _check_rule(problem: Problem, way: Way, cases: Sequence[Solution]) -> None:
    met, refusals = set[str](), []
    for case in cases:
        reworker = Reworker(case, {}, in_full=True)
        found, _work = reworker.work((way,))
        met |= reworker.names
        right = found_in(case)
        is_blocked = reworker.refusal and all(value == right.get(name, value) for name, value in found.items())
        refusals.append(reworker.refusal if is_blocked else None)
        if not (unmet := [key for key in way.steps if not any(applies(key, name) for name in met)]) and not is_blocked:
            return
    if refusals[0] and all(refusals):  # such a rule never gives a number, so marking could never name it
        advice = _("A rule must keep to the range too: widen it, or give the step's value.")
        raise faulty(problem, way, joined([refusals[0].text, advice], " "), next(iter(way.steps), "changes"))
    if unmet:
        reason = _("There is no such step: {allowed}.", allowed=one_of(unmet[0], sorted(met)))
        raise faulty(problem, way, reason, unmet[0])


@cache
def check_rules(problem: Problem) -> None:
    """Raise a ProblemError if a rule crashes, names no real step, or puts a value out of its range in every case."""
    if cases := stock.solutions(problem):
        possible = mistakes(problem)
        for way in (*(x for x in problem.mistakes if x in possible), *problem.right_ways):
            _check_rule(problem, way, cases)
