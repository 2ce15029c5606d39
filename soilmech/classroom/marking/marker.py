"""Marks a student's answers: right, right for their own earlier wrong value, or wrong with its cause."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

from soilmech import stock
from soilmech.classroom.marking.causes import Finding, Inquiry
from soilmech.classroom.marking.number_matching import ROUGH, Explainer, Trail
from soilmech.classroom.marking.reworking import Reworker, faulty, found_in, full_working
from soilmech.classroom.marking.ways import mistakes
from soilmech.core import units
from soilmech.core.answers import Answer, read_answer
from soilmech.core.category import Category
from soilmech.core.entries import numbers_of
from soilmech.core.errors import one_of
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.core.ways import Way, applies

RIGHT, FOLLOWS, WRONG, BLANK = "right", "follows", "wrong", "blank"
_UNIT_SLIP = Way(
    "unit", _("The digits are right but the size is not: check the units, such as MPa for kPa or m for mm.")
)
_CENTIMETRES = Way(
    "centimetres", _("The digits are right, but they seem to be centimetres: check the unit of the box.")
)
_PER_CENT = Way("per-cent", _("The digits are right, but they seem to be per cent: the box asks for a fraction."))
_FRACTION = Way("fraction", _("The digits are right, but they seem to be a fraction: the box asks for per cent."))
_RADIANS = Way("angle-in-radians", _("This is the right angle in radians: the box asks for degrees."))
_KEEP_MORE_DIGITS = _("It is rough because of rounding: keep more digits in the earlier steps.")
_SLIPS = (_UNIT_SLIP, _CENTIMETRES, _PER_CENT, _FRACTION, _RADIANS)


@dataclass(frozen=True)
class Mark:
    """The verdict on one answer. "follows" is for a wrong number rightly worked from the student's own earlier one.

    The `mistakes` together give the answer. With none, either of the two `possible` ones may give it.
    """

    status: str
    mistakes: tuple[Way, ...] = ()
    remark: Words | None = None
    possible: tuple[Way, ...] = ()
    is_word: bool = field(default=False, compare=False)

    @property
    def diagnosis(self) -> Text:
        """What the student is told. It never holds a number, so it gives no answer away.

        A student may have made a mistake that we do not know, so it says only what a known one would give.
        """
        cause = joined([way.text for way in self.mistakes], " ")
        if self.status == WRONG and self.mistakes and self.mistakes[0] in _SLIPS:
            return _("Wrong. {cause}", cause=cause)
        if self.status == WRONG and self.mistakes and self.is_word:
            return _("Wrong. This is the answer that comes out if this mistake is made: {cause}", cause=cause)
        if self.status == WRONG and self.mistakes:
            return _("Wrong. This is the number that comes out if this mistake is made: {cause}", cause=cause)
        if self.status == WRONG and self.possible:
            one, other = (way.text for way in self.possible)
            return _("Wrong. This comes out of either of two mistakes. 1) {one} 2) {other}", one=one, other=other)
        words = {
            RIGHT: _("Right."),
            FOLLOWS: _("Right for your earlier value, but that value is wrong."),
            WRONG: _("Wrong."),
            BLANK: _("No answer yet."),
        }[self.status]
        return joined([words, self.remark], " ") if self.remark else words


def steps_of(solution: Solution) -> dict[str, Quantity]:
    """Every number of the full working, by name."""
    entries = full_working(solution).values.values()
    return {quantity.name: quantity for entry in entries for quantity, _value in numbers_of(entry)}


def _slips(quantity: Quantity) -> dict[float, Way]:
    """By the factor that mends it, each slip of unit that the quantity can suffer."""
    slips = dict.fromkeys((1e-6, 1e-3, 1e3, 1e6) if quantity.unit else (), _UNIT_SLIP)
    if quantity.scale != 1:  # as in m² for cm²
        slips[1 / quantity.scale] = _FRACTION if quantity.unit == "percent" else _UNIT_SLIP
    if not quantity.unit:
        slips[0.01] = _PER_CENT
    if quantity.is_angle:
        slips[math.degrees(1)] = _RADIANS
    if units.base(quantity.unit) == "m" and quantity.unit != "cm":
        slips[0.01 / quantity.scale] = _CENTIMETRES
    return slips


class Marker:
    """Marks one student's answers to one solution.

    Answers go by the names of its steps and checks. Each is an Answer, a number in base units, an
    option's keyword, or a verdict.
    """

    def __init__(self, solution: Solution, answers: Mapping[str, Answer | float | bool]) -> None:
        self.solution, self.answers, self._questions = solution, answers, solution.questions
        self._in_full = not answers.keys() <= self._questions.keys()
        self._typed = {name: self._as_answer(name, answer) for name, answer in answers.items()}
        self._meant = dict(self._typed)  # with slips of unit mended, as the student goes on with them
        self._through_all = Trail(wrong=frozenset(answers), turns_verdicts=True)
        self._explainer = Explainer(solution, self._meant, self._quantities, self._in_full)

    @cached_property
    def _quantities(self) -> dict[str, Quantity]:
        asked = {name: quantity for name, (quantity, _value) in self._questions.items()}
        return steps_of(self.solution) if self._in_full else asked

    def _as_answer(self, name: str, answer: Answer | float | bool) -> Answer:
        if isinstance(answer, Answer):
            return answer
        if isinstance(answer, bool) or name not in self._quantities:
            return Answer(float(answer))
        quantity = self._quantities[name]
        if isinstance(quantity, Category):
            return read_answer(quantity, answer) if isinstance(answer, str) else Answer(answer)
        return read_answer(quantity, answer / quantity.scale)

    def worked(self, way: Way, own: bool = False) -> dict[str, float]:
        """What each asked step gives in that way; if `own`, each goes on from the student's answers before it."""
        found = self._explainer.following((way,), self._through_all) if own else self._explainer.plain((way,))
        return {name: found[name] for name in self._questions if name in found}

    def _honest(self, name: str, answer: Answer, wrong: frozenset[str]) -> Mark | None:
        """The mark of an answer that is right, or right for the `wrong` ones before it; otherwise None."""
        explainer = self._explainer
        if answer.fits(explainer.plain()[name]):
            return Mark(RIGHT)
        for ways in explainer.methods:
            if answer.fits(explainer.plain(ways).get(name, math.nan)):
                return Mark(RIGHT, remark=next((way.text for way in ways if name in way.steps), None))
        trail = Trail(ignored=wrong, until=name)
        for ways in explainer.methods:
            if explainer.gives(ways, trail, name, answer):
                is_close = answer.fits(explainer.following(ways, trail)[name], ROUGH)
                return Mark(RIGHT, remark=None if is_close else _KEEP_MORE_DIGITS)
        through_all = self._through_all._replace(until=name)
        if wrong and any(explainer.gives(ways, through_all, name, answer) for ways in explainer.methods):
            return Mark(FOLLOWS)
        return None

    def _statuses(self) -> dict[str, Mark]:
        """Each step's mark, with no cause yet but a slip of unit."""
        marks, wrong = {}, frozenset[str]()
        for name in self._explainer.plain():
            if name in self._typed:
                marks[name] = self._honest(name, self._typed[name], wrong) or self._slip(name, wrong) or Mark(WRONG)
                if marks[name].status != RIGHT and not marks[name].mistakes:
                    wrong |= {name}
            elif name in self._questions:
                marks[name] = Mark(BLANK)
        return marks

    def _slip(self, name: str, wrong: frozenset[str]) -> Mark | None:
        if name not in self._quantities or abs(self._typed[name].value) < 10 * self._typed[name].last_digit:
            return None  # one digit would fit too easily
        own = {way.name for way in self.solution.problem.mistakes}  # these also say how the work goes on
        for factor, slip in _slips(self._quantities[name]).items():
            if slip.name not in own and self._honest(name, meant := self._typed[name].times(factor), wrong):
                self._meant[name] = meant
                self._explainer = Explainer(self.solution, self._meant, self._quantities, self._in_full)
                return Mark(WRONG, (slip,))
        return None

    def _inquiry(self, name: str, marks: dict[str, Mark], settled: frozenset[str]) -> Inquiry:
        names = list(marks)
        earlier, later = names[: names.index(name)], names[names.index(name) + 1 :]
        return Inquiry(
            self._explainer,
            mistakes(self.solution.problem, self.solution),
            name,
            self._typed[name],
            [x for x in earlier if x not in settled],
            ticked=[x for x in later if marks[x].status != WRONG],
            also_wrong=[x for x in later if marks[x].status == WRONG],
            slip=marks[name].mistakes,
            settled=settled,
        )

    def marks(self) -> dict[str, Mark]:
        """The mark of each asked step, and of each finer step and verdict that is answered, in the working's order."""
        marks = self._statuses()
        numbers = {name: mark for name, mark in marks.items() if name in self._typed and name in self._quantities}
        for name, found in self._findings(numbers).items():
            marks[name] = Mark(WRONG, found.mistakes, None, found.possible, self._explainer.is_a_word(name))
        return marks

    def _findings(self, numbers: dict[str, Mark]) -> dict[str, Finding]:
        """What is found for each wrong number. Once one is left unexplained, no later cause can explain them all."""
        findings = {name: Finding() for name, mark in numbers.items() if mark.status == WRONG}
        known, settled = tuple[Way, ...](), frozenset[str]()
        for name in findings:
            found = findings[name] = self._inquiry(name, numbers, settled).finding(known)
            if not found.mistakes:
                return findings | dict.fromkeys(self._doubtful(findings, name, list(numbers)), Finding())
            before = [
                x for x in settled if findings[x].mistakes == found.mistakes and self._explainer.are_alike(x, name)
            ]
            if found.is_made_once and before:
                # Made twice, and yet not everywhere: more likely it is another mistake that gives the same numbers.
                return findings | dict.fromkeys((*before, name), Finding())
            if found.is_made_once:
                settled |= {name}
            else:
                known += tuple(x for x in found.mistakes if x not in known and x not in numbers[name].mistakes)
        return findings

    def _doubtful(self, findings: dict[str, Finding], unexplained: str, order: list[str]) -> Iterator[str]:
        """The steps whose cause may be chance, as an unexplained number shows a mistake that we do not know.

        Such a cause fails at a step of the same kind; or it has one box to speak for it, and fits that roughly,
        or leads away from the other number, or does nothing for it although it is the very next.
        """
        if findings[unexplained].possible:
            return
        boxes = Counter(way for found in findings.values() for way in found.mistakes)
        for name, found in findings.items():
            is_lone = all(boxes[way] == 1 for way in found.mistakes)
            gains = [self._explainer.gain(way, self._through_all, unexplained) for way in found.mistakes]
            is_next = order.index(unexplained) == order.index(name) + 1
            fails = any(gain < 0 or (is_next and gain == 0) for gain in gains)
            if self._explainer.are_alike(name, unexplained) or (is_lone and (fails or not found.is_exact)):
                yield name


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
    if refusals[0] and all(refusals):  # it gives no number of its own, so it could never be named
        advice = _("A rule must keep to the range too: widen it, or give the step's value.")
        raise faulty(problem, way, joined([refusals[0].text, advice], " "), next(iter(way.steps), "changes"))
    if unmet:
        reason = _("There is no such step: {allowed}.", allowed=one_of(unmet[0], sorted(met)))
        raise faulty(problem, way, reason, unmet[0])


@cache
def check_rules(problem: Problem) -> None:
    """Try the problem's mistakes and right ways on its own cases, so that a slip in one shows before any marking."""
    if cases := stock.solutions(problem):
        possible = mistakes(problem)
        for way in (*(x for x in problem.mistakes if x in possible), *problem.right_ways):
            _check_rule(problem, way, cases)
