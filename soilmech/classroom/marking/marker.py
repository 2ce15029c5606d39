"""Marks each of a student's answers as right, as right for their own earlier wrong value, or as wrong."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from soilmech.classroom.marking.causes import findings
from soilmech.classroom.marking.choices import as_chosen, objection
from soilmech.classroom.marking.number_matching import ROUGH, Explainer, Trail
from soilmech.classroom.marking.reworking import Found, full_working
from soilmech.core import units
from soilmech.core.answers import Answer, read_answer
from soilmech.core.bands import ends
from soilmech.core.category import Category
from soilmech.core.entries import Choice, numbers_of
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity, Unit
from soilmech.core.text import Text, Words, _, joined
from soilmech.core.ways import Way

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
SLIPS = (_UNIT_SLIP, _CENTIMETRES, _PER_CENT, _FRACTION, _RADIANS)


@dataclass(frozen=True)
class Mark:
    """The verdict on one answer. "follows" is for a wrong number rightly worked from the student's own earlier one.

    `mistakes` are those that together give a wrong answer. If two rival mistakes each give it, they are `possible`.
    """

    status: str
    mistakes: tuple[Way, ...] = ()
    remark: Words | None = None
    possible: tuple[Way, ...] = ()
    is_word: bool = field(default=False, compare=False)

    @property
    def diagnosis(self) -> Text:
        """The words that the student is told. They never hold a number, so they give no answer away.

        A student may have made a mistake that we do not know, so they say only what a known one would give.
        """
        cause = joined([way.text for way in self.mistakes], " ")
        if self.status == WRONG and self.mistakes and self.mistakes[0] in SLIPS:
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
    """Return the quantity of every step by its name, with the finer steps that only a student writes out."""
    entries = full_working(solution).values.values()
    return {quantity.name: quantity for entry in entries for quantity, _value in numbers_of(entry)}


def _slips(quantity: Quantity) -> dict[float, Way]:
    """Return the slips of unit that are possible for this quantity, each under the factor that corrects it."""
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

    The keys of `answers` name steps and checks. A value is an Answer, a number in base units, a keyword or a verdict.
    A lecturer's `tolerances`, in base units, take the place of all the usual allowances for those steps.
    `solution` is that for the student's own choices, if the problem has any.
    """

    def __init__(
        self,
        solution: Solution,
        answers: Mapping[str, Answer | float | bool],
        tolerances: Mapping[str, float] | None = None,
    ) -> None:
        self._refused: dict[str, Text] = {}
        if own := solution.choices.keys() & answers.keys():
            values = {name: float(getattr(answers[name], "value", answers[name])) for name in own}  # type: ignore[arg-type]
            solution, self._refused = as_chosen(solution, values)
            answers = {name: answer for name, answer in answers.items() if name not in self._refused}
        self.solution, self.answers, self._questions = solution, answers, solution.questions
        self._tolerances = tolerances or {}
        self._in_full = not answers.keys() <= self._questions.keys()
        asked = {name: quantity for name, (quantity, _value) in self._questions.items()}
        self._quantities = steps_of(solution) if self._in_full else asked
        self._typed = {name: self._as_answer(name, answer) for name, answer in answers.items()}
        self._meant = dict(self._typed)  # the same answers, with each slip of unit corrected once it is found
        self._explainer = Explainer(solution, self._meant, self._quantities, self._in_full)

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
        """Work the asked steps in that way. With `own`, each step starts from the student's answers before it."""
        found = self._explainer.following((way,), self._explainer.every_step) if own else self._explainer.plain((way,))
        return {name: found[name] for name in self._questions if name in found}

    def span(self, name: str) -> tuple[float, float]:
        """Return the least and the greatest value that honest readings of the graphs give at that step."""
        return ends(self._explainer.band((), Trail(), name) or self._explainer.plain()[name])

    def _honest(self, name: str, answer: Answer, wrong: frozenset[str]) -> Mark | None:
        """Mark an answer that is right, or follows from the `wrong` steps before it. Return None for any other."""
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
                is_close = is_close or explainer.is_in_band(ways, trail, name, answer)
                return Mark(RIGHT, remark=None if is_close else _KEEP_MORE_DIGITS)
        from_own_numbers = explainer.every_step._replace(until=name)
        if wrong and any(explainer.gives(ways, from_own_numbers, name, answer) for ways in explainer.methods):
            return Mark(FOLLOWS)
        return None

    def _within_tolerance(self, name: str, wrong: frozenset[str]) -> Mark | None:
        """Mark an answer by the lecturer's tolerance. Return None if it is wrong by the usual rules too."""
        explainer, answer, band = self._explainer, self._typed[name], self._tolerances[name] * (1 + 1e-9)

        def fits(workings: Iterable[Found]) -> bool:
            return any(abs(answer.value - found.get(name, math.nan)) <= band for found in workings)

        if fits(map(explainer.plain, explainer.methods)):
            return Mark(RIGHT)
        from_own_numbers = explainer.every_step._replace(until=name)
        if wrong and fits(explainer.following(ways, from_own_numbers) for ways in explainer.methods):
            return Mark(FOLLOWS)
        if self._honest(name, answer, wrong):
            unit, scale = self._quantities[name].unit, self._quantities[name].scale
            shown = joined([self._tolerances[name] / scale, Unit(unit)], " " if unit else "")
            return Mark(WRONG, remark=_("It is near, but must be within {band}: keep more digits.", band=shown))
        return None

    def _status(self, name: str, wrong: frozenset[str]) -> Mark:
        has_own = name in self._tolerances
        mark = self._within_tolerance(name, wrong) if has_own else self._honest(name, self._typed[name], wrong)
        return mark or self._slip(name, wrong) or Mark(WRONG)

    def _judged(self, choice: Choice) -> Mark:
        """Mark a choice by its checks. The later steps are right or wrong for it, whether it is sound or not."""
        if why := objection(self.solution, choice):
            return Mark(WRONG, remark=why)
        return Mark(RIGHT, remark=joined(choice.advice, " ") if choice.advice and not self._refused else None)

    def _statuses(self) -> dict[str, Mark]:
        """Mark the steps in order. The only cause that is named at this stage is a slip of unit."""
        marks, wrong = {}, frozenset[str]()
        for name in self._explainer.plain():
            if name in self._refused:
                marks[name] = Mark(WRONG, remark=self._refused[name])
            elif name in self._typed and isinstance(choice := self.solution.values.get(name), Choice):
                marks[name] = self._judged(choice)
            elif name in self._typed:
                marks[name] = self._status(name, wrong)
                if marks[name].status != RIGHT and not marks[name].mistakes:
                    wrong |= {name}
            elif name in self._questions:
                marks[name] = Mark(BLANK)
        return marks

    def _slip(self, name: str, wrong: frozenset[str]) -> Mark | None:
        if name not in self._quantities or abs(self._typed[name].value) < 10 * self._typed[name].last_digit:
            return None  # an answer of one digit would match some slip by chance
        own = {way.name for way in self.solution.problem.mistakes}  # `causes` finds a slip that the problem lists
        for factor, slip in _slips(self._quantities[name]).items():
            if slip.name not in own and self._honest(name, meant := self._typed[name].times(factor), wrong):
                self._meant[name] = meant
                self._explainer = Explainer(self.solution, self._meant, self._quantities, self._in_full)
                return Mark(WRONG, (slip,))
        return None

    def marks(self) -> dict[str, Mark]:
        """Mark each asked step, and each finer step and verdict that has an answer, in the order of the working."""
        marks = self._statuses()
        numbers = {name: self._typed[name] for name in marks if name in self._typed and name in self._quantities}
        wrong = {
            name: marks[name].mistakes for name in numbers if marks[name].status == WRONG and not marks[name].remark
        }
        for name, found in findings(self._explainer, numbers, wrong).items():
            marks[name] = Mark(WRONG, found.mistakes, None, found.possible, self._explainer.is_a_word(name))
        return marks
