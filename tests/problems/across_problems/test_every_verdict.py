"""What every problem must obey. A problem joins these tests by being in the list.

SOILMECH_ROUNDS=10 makes them ten times longer, and SOILMECH_SEED draws other cases.
"""

import math
import re
from collections import Counter
from random import Random

import pytest
import random_cases
from random_cases import SEED, SLOW, cases, has, optional, put, settled, solved
from scipy.optimize import minimize
from support import ROOT

from soilmech import problems
from soilmech.core import inputs, units
from soilmech.core.entries import Excerpt, Jump
from soilmech.core.formula import Step
from soilmech.views import terminal

PROBLEMS = [*map(problems.get, problems.names()), problems.get(ROOT / "examples" / "pile.py")]
ONE_WAY = ("more", "less")
NOISE = 0.01  # of a utilisation: searches and meshes are no finer
FAR_GONE = 2  # beyond this utilisation one failure is as bad as another
every_problem = pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.name)


def judged(problem):
    return [case for case in cases(problem) if case.verdict and not any(map(case.inputs.get, SLOW))]


def declared_jumps(solution):
    """Each by its words. Of the numbers in them only a count matters, as the others move smoothly."""
    jumps = (x for x in solution.entries if isinstance(x, Jump))
    return Counter((re.sub(r"= [\d.·⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", "", str(x.text)), tuple(x.checks)) for x in jumps)


class Change:
    """Two solutions that differ in one input, less the checks for which the problem has declared an exception.

    Checks go by their titles. `is_adverse` lets off those that say that this input eases them.
    """

    def __init__(self, path, before, after, is_adverse=False):
        self.path, self.before, self.after = path, before, after
        one, other = declared_jumps(before), declared_jumps(after)
        jumped = tuple(name for _text, names in (one - other) + (other - one) for name in names)
        checks = before.checks + after.checks
        eased = {x.name for x in checks if is_adverse and path.rpartition(".")[2] in x.eased_by}
        self.was_beyond_the_method = any(x.name in eased and not x.passed for x in before.checks)

        def counted(entries):
            return [x for x in entries if not x.name.startswith(jumped) and x.name not in eased]

        self.checks = [counted(solution.checks) for solution in (before, after)]
        self.unchecked = [{str(x.title) for x in counted(solution.unchecked)} for solution in (before, after)]
        self.old, self.new = ({str(x.full_title): x.utilisation for x in side} for side in self.checks)

    def rank(self, side):
        return 0 if not all(x.passed for x in self.checks[side]) else 1 if self.unchecked[side] else 2

    @property
    def is_lifted(self):
        return bool(self.before.verdict) and self.rank(1) > self.rank(0)

    @property
    def relief(self):
        """By what share the worst of the checks that moved is less used than before.

        Checks that stay as they were are left out, or a least dimension that is just met would hide all the rest.
        """
        old, new = self.old, self.new
        moved = [x for x in {**old, **new} if not math.isclose(old.get(x, -1), new.get(x, -1))]
        was = min(max((old[x] for x in moved if x in old), default=0), FAR_GONE)
        # A check may go if one that stays is as strict.
        now = max((new[x] for x in (moved if set(moved) <= set(new) else new)), default=0)
        return (was - now) / max(was, 0.5)

    def __str__(self):
        old, new, both = self.old, self.new, (self.before, self.after)
        moved = {x: (old.get(x), new.get(x)) for x in {**old, **new} if abs(old.get(x, -1) - new.get(x, -1)) > NOISE}
        values = [{x: value for x, _spec, value in inputs.flatten(y.problem.inputs, y.inputs)} for y in both]
        pair = " → ".join(f"{side.get(self.path)} {y.verdict}" for side, y in zip(values, both, strict=True))
        return f"{self.path}: {pair} {moved} {self.unchecked[0] ^ self.unchecked[1]}\n    {self.before.inputs}"


def worsened(spec, value, random):
    """The value moved the adverse way, or None if it cannot be."""
    step = {"more": 1, "less": -1}[spec.adverse]
    if spec.kind == "number":
        return value * random.uniform(1.05, 1.6) ** step or None
    ladder = random_cases.examples(spec)
    place = ladder.index(value) + step if value in ladder else -1
    return ladder[place] if 0 <= place < len(ladder) else None


def some(items, problem, count, random):
    """A sample, three times smaller for a problem that takes long to solve."""
    items, count = list(items), count if problem.draws > 500 else math.ceil(count / 3)
    return random.sample(items, min(count, len(items)))


def adverse_faults(solutions, random):
    for before in solutions:
        given = inputs.flatten(before.problem.inputs, before.inputs)
        for path, spec, value in some((x for x in given if x[1].adverse in ONE_WAY), before.problem, 18, random):
            if (worse := worsened(spec, value, random)) and (
                after := solved(before.problem, before.inputs, {path: worse})
            ):
                change = Change(path, before, after, is_adverse=True)
                if (change.is_lifted or change.relief > NOISE) and not change.was_beyond_the_method:
                    yield change


def apart(path, one, other):
    """How far two solutions differ in their checks, or 1 if a check that was not made is all that parts them."""
    there, back = Change(path, one, other), Change(path, other, one)
    return max(there.relief, back.relief, float({there.rank(0), there.rank(1)} == {1, 2}))


def sudden_change(case, path, low, high):
    """Two solutions a hair apart that still differ, found by halving toward the greater change; or None."""
    left, right = case, solved(case.problem, case.inputs, {path: high})
    for _halving in range(18):
        if not right or apart(path, left, right) < 2 * NOISE:
            return None
        half = (low + high) / 2
        if not (middle := solved(case.problem, case.inputs, {path: half})):
            return None
        if apart(path, left, middle) > apart(path, middle, right):
            high, right = half, middle
        else:
            low, left = half, middle
    return Change(path, left, right) if apart(path, left, right) >= 2 * NOISE else None


def jump_faults(solutions, random):
    for case in solutions:
        numbers = inputs.numeric(case.problem.inputs, case.inputs).items()
        movable = [(path, value) for path, (quantity, value) in numbers if value and not quantity.whole]
        for path, value in some(movable, case.problem, 6, random):
            if change := sudden_change(case, path, value, value * random.choice((0.5, 0.7, 1.4, 2))):
                yield change


def is_length(spec):
    return spec.kind == "number" and units.base(spec.quantity.unit) == "m"


def trace(spec, random):
    """Next to nothing of a load, a strength or some steel; a usual value of anything else."""
    if "Ø" in spec.like:
        return "1Ø3@300" if spec.like.count("@") > 1 else "1Ø3"
    if spec.kind == "number" and not (is_length(spec) and spec.quantity.low):
        return 1e-6 * max(spec.quantity.typical or (1,), key=abs)
    return random_cases.sample(spec, random)


def with_token(before, path, spec, random):
    """The case with a trace of one input, and of those that must go with it, as P does with Ap. Nothing else moves."""
    values = inputs.changed(before.problem.inputs, before.inputs, {path: trace(spec, random)})
    after = solved(before.problem, values)
    if not (after or "." in path or is_length(spec)):
        after = settled(before.problem, values, path, random, trace)
    others = [name for name, value in before.inputs.items() if value and name != path.partition(".")[0]]
    return after if after and all(after.inputs.get(name) == before.inputs[name] for name in others) else None


def is_amount(spec):
    """Whether the input is a load, a strength or some steel, of which there may be none at all."""
    if spec.kind != "number":
        return "Ø" in spec.like
    return spec.adverse in ONE_WAY and (spec.quantity.low <= 0 or spec.quantity.unit == "cm^2")


def token_faults(solutions, random):
    for case in solutions:
        problem, given = case.problem, inputs.flatten(case.problem.inputs, case.inputs)
        paths = {path: spec for path, spec, _value in given} | {x: y for x, y in optional(problem) if "." not in x}
        for path, spec in some((x for x in paths.items() if is_amount(x[1])), problem, 9, random):
            before = solved(problem, case.inputs, {path: 0}) or solved(problem, case.inputs, {path: None})
            if before and (after := with_token(before, path, spec, random)):
                change = Change(path, before, after, is_adverse=True)  # As, if given, replaces the bars
                kept = change.new.keys() | change.unchecked[1]
                is_removed = (change.old.keys() | change.unchecked[0]) - kept and change.relief > NOISE
                is_at_a_limit = all(x.passed or x.utilisation < 1.05 for x in change.checks[0]) and not change.rank(0)
                if is_removed or (change.is_lifted and not is_at_a_limit):
                    yield change


def shown(solution):
    """All of the working but the numbers that are put into its formulas; and its results, to more digits than shown."""
    entries = solution.problem.working(solution.inputs)
    finer = [f"{x.value:.8g}" for x in entries if isinstance(x, Step) and isinstance(x.value, float)]
    return terminal.render(Excerpt([x.amount if isinstance(x, Step) else x for x in entries])), finer


def moves_when_changed(case, name):
    """As an input does that equals what the method would take without it."""
    numbers = inputs.numeric(case.problem.inputs, case.inputs).items()
    changes = {path: 0.99 * value for path, (_quantity, value) in numbers if re.sub(r"\.\d+", "", path) == name}
    changed = solved(case.problem, case.inputs, changes)
    return changed is not None and shown(changed) != shown(case)


def silent_inputs(solutions):
    for case in (x for x in solutions if not any(map(x.inputs.get, SLOW))):
        notes, working = " ".join(map(str, case.notes)), shown(case)
        for name, spec in optional(case.problem):
            is_label = spec.kind == "words" and "." in name
            named = re.search(r"\b" + name.replace(".", r"\.\d+\.") + r"\b", notes)
            if has(case, name) and not is_label:
                without = solved(case.problem, put(case.problem, case.inputs, name, lambda spec: None))
                is_idle = without is not None and shown(without) == working
                if is_idle and not named and not moves_when_changed(case, name):
                    yield f"{name} is ignored in silence\n    {case.inputs}"
                if not is_idle and name in case.unused:
                    yield f"{name} is used, and said not to be\n    {case.inputs}"


def beaten_searches(search, solutions, random):
    for case in solutions:
        problem, known = case.problem, inputs.specs(case.problem.inputs)
        sought = solved(problem, case.inputs, dict.fromkeys((*search.inputs, *search.coarse)))
        for result in (name for name in (*search.least, *search.greatest) if sought and name in sought):
            sign = 1 if result in search.least else -1

            def measure(point, sought=sought, result=result, sign=sign):
                given = solved(sought.problem, sought.inputs, dict(zip(search.inputs, map(float, point), strict=True)))
                return sign * abs(given[result]) if given else 1e9

            starts = ([random_cases.sample(known[name], random) for name in search.inputs] for _try in range(12))
            tries = 25 * len(search.inputs) ** 2
            best = minimize(measure, min(starts, key=measure), method="Nelder-Mead", options={"maxfev": tries})
            if best.fun < sign * abs(sought[result]) - NOISE * abs(sought[result]):
                yield f"{result}: {sought[result]} is beaten by {abs(best.fun)} at {best.x}\n    {sought.inputs}"


def assert_none(findings):
    found = list(findings)
    assert not found, f"{len(found)} found:\n" + "\n".join(map(str, found[:12]))


@every_problem
@pytest.mark.slow
def test_every_optional_input_is_switched_on_in_some_case(problem):
    assert len(cases(problem)) >= 10
    assert [name for name, _spec in optional(problem) if not any(has(case, name) for case in cases(problem))] == []


@every_problem
@pytest.mark.slow
def test_a_problem_with_a_verdict_says_which_way_its_inputs_harm_and_what_it_does_not_check(problem):
    for case in judged(problem):
        numbers = (x for x in inputs.flatten(problem.inputs, case.inputs) if x[1].kind == "number")
        silent = [path for path, x, _value in numbers if not x.adverse and units.base(x.quantity.unit) != "m"]
        assert silent == [] and case.not_covered
        answer = " ".join(terminal.render(case).rpartition("\nAnswer\n")[2].split())
        assert all(" ".join(str(words).split()) in answer for words in (*case.not_covered, *case.notes))


@every_problem
@pytest.mark.slow
def test_more_load_or_less_strength_never_improves_a_verdict(problem):
    assert_none(adverse_faults(judged(problem), Random(SEED)))


@every_problem
@pytest.mark.slow
def test_a_tiny_change_moves_a_check_only_by_a_declared_jump(problem):
    assert_none(jump_faults(judged(problem), Random(SEED)))


@every_problem
@pytest.mark.slow
def test_a_token_load_or_reinforcement_lifts_no_verdict_and_removes_no_check(problem):
    assert_none(token_faults(judged(problem), Random(SEED)))


@every_problem
@pytest.mark.slow
def test_an_input_that_is_given_changes_something_or_is_named(problem):
    assert_none(silent_inputs(cases(problem)))


@every_problem
@pytest.mark.slow
def test_no_case_that_a_user_could_give_beats_a_search(problem):
    for search in problem.searches:
        assert_none(beaten_searches(search, cases(problem)[:: 3 if problem.draws > 200 else 9], Random(SEED)))
