"""Decides whether a way of working gives a student's number, however they rounded on the way."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations, pairwise, takewhile
from string import digits
from typing import Any, NamedTuple

from soilmech.classroom.marking import ways as known_ways
from soilmech.classroom.marking.reworking import Found, GivenUp, Reworker, found_in, full_working
from soilmech.classroom.marking.rounding_errors import rounding_errors
from soilmech.core.answers import Answer
from soilmech.core.bands import Banded, banded, ends
from soilmech.core.category import Category
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.rounding import TOLERANCE
from soilmech.core.ways import Rounding, Way

Ways = tuple[Way, ...]
_Turn = tuple[str, Any, Any]  # a step that the student answered, its value, and what the working went on with
_STOP = object()

WITHIN_REACH = 0.15  # no rounding moves a value further than this share of it, unless it is a small difference
ROUGH = 0.045  # only a small difference of large numbers is moved by more than this share
_NEIGHBOURS = 0.04  # if two roundings give values this close, a number between them counts as a rounding too


class Trail(NamedTuple):
    """Says which of the student's numbers a reworking takes in place of its own, and where it stops."""

    ignored: frozenset[str] = frozenset()  # at these steps it keeps its own value
    wrong: frozenset[str] = frozenset()  # here it takes a number however far out; elsewhere such a number stops it
    turns_verdicts: bool = False  # a wrong number may turn a check; a nearly right one, as R = 250 for 248, may not
    until: str = ""  # it stops after this step


def _is_between(answer: Answer, values: list[float]) -> bool:
    gaps = pairwise(sorted(values))
    return any(low <= answer.value <= high <= low + _NEIGHBOURS * abs(low) for low, high in gaps)


class Explainer:
    """Reworks one solution with one student's answers, and keeps each working for the next question."""

    def __init__(
        self, solution: Solution, answers: Mapping[str, Answer], quantities: Mapping[str, Quantity], in_full: bool
    ) -> None:
        self.solution, self.answers, self._quantities = solution, answers, quantities
        self.every_step = Trail(wrong=frozenset(answers), turns_verdicts=True)  # takes all the student's numbers
        self._reworker = Reworker(solution, answers, in_full)
        self._plain: dict[Ways, Found] = {} if in_full else {(): found_in(solution)}
        self._reworked: dict[Hashable, Found] = {}
        self._workings: dict[tuple[Ways, str], list[tuple[list[_Turn], Found]]] = {}
        self._untouched: dict[Way, set[str]] = {}  # the steps before the first that each way changes

    def plain(self, ways: Ways = ()) -> Found:
        """Work the problem in those ways, using none of the student's numbers."""
        if ways not in self._plain:
            self._plain[ways] = self._reworker.work(ways)[0]
        return self._plain[ways]

    @property
    def names(self) -> set[str]:
        """The names of all the steps that any reworking has met so far, including the trial steps of a search."""
        return self._reworker.names

    def changes_inputs(self, way: Way) -> bool:
        """Tell whether the way changes any of the problem's inputs."""
        return bool(way.other_inputs(self.solution.inputs))

    def gain(self, way: Way, name: str) -> float:
        """Measure how much nearer to the student's number the way brings that step. It is NaN if the work stops."""
        with_it, without = (self.following(ways, self.every_step).get(name, math.nan) for ways in ((way,), ()))
        return abs(without - self.answers[name].value) - abs(with_it - self.answers[name].value)

    def is_a_word(self, name: str) -> bool:
        """Tell whether the answer to that step is a word chosen from a list."""
        return isinstance(self._quantities.get(name), Category)

    @cached_property
    def _in_full(self) -> Solution:
        return full_working(self.solution)

    def are_alike(self, name: str, other: str) -> bool:
        """Tell whether two steps are of one kind, as the stresses at two points are."""
        one, another = (getattr(self._in_full.values.get(x), "formula", x) for x in (name, other))
        return one == another or name.rstrip(digits) == other.rstrip(digits)

    @cached_property
    def _rounding_errors(self) -> dict[str, float]:
        return rounding_errors(self._in_full, self.answers)

    def rounding_error(self, name: str, answer: Answer) -> float:
        """Estimate how far working to three digits can move that step, in the steps that the student did not type.

        An answer with more digits claims to be closer, and one with fewer may be a guess, so both are allowed less.
        """
        error, size = self._rounding_errors.get(name, 0.0), abs(answer.value)
        if size >= 1000 * answer.last_digit:
            return min(error, ROUGH * size)
        return error if size > 99.5 * answer.last_digit else min(error, max(ROUGH * size, error / 2))

    def _is_within_reach(self, name: str, answer: Answer, value: float) -> bool:
        quantity = self._quantities.get(name)
        if quantity is None or isinstance(value, Banded):  # a verdict, or a value that has its own band
            return True
        small = max(map(abs, quantity.typical or (0,))) * quantity.scale / 20
        beyond = abs(answer.value - value) - WITHIN_REACH * max(abs(value), small) - answer.last_digit
        return beyond <= 0 or beyond <= self.rounding_error(name, answer)

    def _worked(self, ways: Ways, trail: Trail, carrying: bool) -> Found:
        """Work on from the student's numbers, unless an earlier working in these ways took the very same ones."""

        def taken(name: str, value: Any) -> Any:
            answer = self.answers[name]
            if name in trail.ignored or value is None:
                return value
            if name not in trail.wrong and not self._is_within_reach(name, answer, value):
                return _STOP
            return value if carrying and answer.rounds(value) else answer.value

        def go_on(name: str, value: Any) -> Any:
            if name == trail.until or name in self.answers:
                turns.append((name, value, _STOP if name == trail.until else taken(name, value)))
                if (value := turns[-1][2]) is _STOP:
                    raise GivenUp
            return value

        earlier = self._workings.setdefault((ways, trail.until), [])
        for turns, found in earlier:
            if all(name == trail.until or taken(name, value) == went_on for name, value, went_on in turns):
                return found
        turns = []
        earlier.append((turns, self._reworker.work(ways, go_on)[0]))
        return earlier[-1][1]

    def following(self, ways: Ways, trail: Trail, carrying: bool = False) -> Found:
        """Work on from the student's numbers. With `carrying`, keep the digits that their calculator would hold."""
        if (key := (ways, trail, carrying)) not in self._reworked:
            acting = tuple(way for way in ways if not self._waits(way, trail.until))
            self._reworked[key] = self._keeping_verdicts(acting, trail, carrying)
        return self._reworked[key]

    def _waits(self, way: Way, name: str) -> bool:
        """Tell whether a right way changes only inputs that first matter after that step, and so can be left out."""
        if not name or way.steps or isinstance(way, Rounding) or way not in self.solution.problem.right_ways:
            return False
        if way not in self._untouched:
            pairs = zip(self.plain().items(), self.plain((way,)).items(), strict=False)
            self._untouched[way] = {one[0] for one, _other in takewhile(lambda pair: pair[0] == pair[1], pairs)}
        return name in self._untouched[way]

    def _keeping_verdicts(self, ways: Ways, trail: Trail, carrying: bool) -> Found:
        """If the student's rounding turns a check that it may not turn, work the steps after it from exact values."""
        found, before = self._worked(ways, trail, carrying), Found()
        for name, value in () if trail.turns_verdicts else found.items():
            if isinstance(value, bool) and value != self.plain().get(name) and value != self.plain(ways).get(name):
                return self._worked(ways, trail._replace(ignored=trail.ignored.union(before)), carrying) | before
            before[name] = value
        return found

    @cached_property
    def methods(self) -> list[Ways]:
        """The right ways to try: the method itself, each way that changes this case, and pairs that do not overlap."""
        own = [way for way in self.solution.problem.right_ways if not isinstance(way, Rounding)]
        differing = [way for way in own if self.plain((way,)) != self.plain()]
        changed = {way: {*way.steps, *way.other_inputs(self.solution.inputs)} for way in differing}
        pairs = [(one, other) for one, other in combinations(differing, 2) if not changed[one] & changed[other]]
        return [(), *((way,) for way in differing), *pairs]

    def _values(self, name: str, answer: Answer, ways: Ways, trail: Trail, is_fine: bool) -> Iterator[float]:
        """Give the step's value under each habit of rounding, the likeliest first. See `roundings` for `is_fine`."""
        value = self.following(ways, trail).get(name)
        if value is None or not self._is_within_reach(name, answer, value):
            return
        yield value
        for rounding, carrying in known_ways.roundings(self.solution.problem, is_fine):
            if (value := self.following(ways + rounding, trail, carrying).get(name)) is not None:
                yield value

    @cached_property
    def _has_bands(self) -> bool:
        return any(isinstance(value, Banded) for value in self.plain().values())

    def band(self, ways: Ways, trail: Trail, name: str) -> Banded | None:
        """Return the step's value with all that honest readings of the graphs can make of it, if they can move it."""
        if not self._has_bands or (value := self.following(ways, trail).get(name)) is None or self.is_a_word(name):
            return None
        at_edges = (self.following((*ways, edge), trail).get(name, value) for edge in known_ways.EDGES)
        found = banded(value, *(end for each in (value, *at_edges) for end in ends(each)))
        return found if found.high > found.low and name in self._quantities else None

    def is_in_band(self, ways: Ways, trail: Trail, name: str, answer: Answer) -> bool:
        """Tell whether some honest reading of the graphs gives the answer at that step."""
        return (band := self.band(ways, trail, name)) is not None and answer.fits(band)

    def gives(self, ways: Ways, trail: Trail, name: str, answer: Answer, tolerance: float = TOLERANCE) -> bool:
        """Tell whether working in those ways, with some honest rounding, gives the answer at that step.

        A tolerance finer than the usual one asks for a close fit, and so allows for no error of rounding.
        """
        is_in_band = self.is_in_band(ways, trail, name, answer)
        if is_in_band or isinstance(self.following(ways, trail).get(name), Banded):
            return is_in_band
        seen, is_fine = [], tolerance < TOLERANCE and abs(answer.value) >= 1000 * answer.last_digit
        for value in self._values(name, answer, ways, trail, is_fine):
            seen.append(value)
            if answer.fits(value, tolerance) or _is_between(answer, seen):
                return True
        if not seen or tolerance < TOLERANCE:
            return False
        own_rounding = min(answer.last_digit, abs(answer.value) / 100) / 2
        return abs(answer.value - seen[0]) <= self.rounding_error(name, answer) + own_rounding

    def allows(self, ways: Ways, trail: Trail, name: str) -> bool:
        """Tell whether those ways give the student's number at that step, from their own or from exact values."""
        answer = self.answers[name]
        return self.gives(ways, trail, name, answer) or answer.fits(self.plain(ways).get(name, math.nan))

    def agreeing(self, mistakes: Ways, trail: Trail, names: Sequence[str]) -> list[Ways]:
        """List the right ways that, together with those mistakes, give the student's numbers at all those steps."""
        return [x for x in self.methods if all(self.allows(x + mistakes, trail, name) for name in names)]
