"""Lays a worksheet's questions out in parts and lines, and marks what a student has typed."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from soilmech import stock
from soilmech.classroom.course_file import Task
from soilmech.classroom.marking.choices import as_typed
from soilmech.classroom.marking.marker import BLANK, FOLLOWS, RIGHT, WRONG, Mark, Marker, steps_of
from soilmech.core.answers import Answer, how_to_write, read_answer
from soilmech.core.errors import InputError
from soilmech.core.problem import Part, Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Sentence, Text, Words, _
from soilmech.views.blocks import sentence

SIGNS = {RIGHT: "✓", FOLLOWS: "↳", WRONG: "✗", BLANK: "○"}
_FEW_CHECKS = 3  # a form with no layout of its own asks for verdicts only if there are at most this many checks
Typed = Mapping[str, str | bool]  # the words or the verdict in each box, by the name of its step or check


class Line(NamedTuple):
    """One line of a form: a label, and the names of the boxes beside it."""

    label: Words | Sentence
    names: list[str]


class Told(NamedTuple):
    """The sign and the message that are shown beside an answer. A plainly right answer has no message."""

    sign: str
    words: Text | None = None


def _told(mark: Mark | None) -> Told:
    if mark is None:
        return Told("○", _("Your case does not need it."))
    return Told(SIGNS[mark.status], None if mark == Mark(RIGHT) else mark.diagnosis)


@cache
def _own_steps(problem: Problem) -> dict[str, Quantity]:
    return {name: quantity for case in stock.solutions(problem) for name, quantity in steps_of(case).items()}


def parts_of(solution: Solution, steps: Collection[str]) -> list[Part]:
    """Return the parts of the solution's worksheet, with a box for each row among these steps."""
    return [part.with_rows(steps) for part in solution.problem.case_form(solution) or solution.problem.form]


def required_steps(solution: Solution) -> list[str]:
    """Return the names of the answers that are scored, in their order."""
    return [name for name in solution.questions if name not in solution.problem.optional]


def progress(solution: Solution, marks: Mapping[str, Mark], conclusions: Sequence[str] = ()) -> Text:
    """Say how many of the required answers are right. These are the questions, and the checks in `conclusions`.

    A wrong answer to an optional step keeps the work unfinished.
    """
    required = [*required_steps(solution), *conclusions]
    right = sum(name in marks and marks[name].status == RIGHT for name in required)
    if right < len(required):
        return _("Right so far: {count} of {total}.", count=right, total=len(required))
    if all(mark.status in (RIGHT, BLANK) for mark in marks.values()):
        return _("Every step is right.")
    return _("Every required step is right; mend or clear the optional ones that are not.")


class Questions:
    """The lines of a worksheet. They are the same for every variant, or a box would give the student's case away.

    In a lab they follow the student's own readings.
    """

    def __init__(self, solution: Solution, task: Task | None = None) -> None:
        self._tolerances = task.bands(solution) if task else {}
        self.solution, apart = solution, solution.problem.lab or solution.problem.case_form(solution)
        cases = [solution] if apart else [*stock.solutions(solution.problem), solution]
        self.quantities = ({} if apart else _own_steps(solution.problem)) | steps_of(solution)
        self.checks = {check.name: check.full_title for case in cases for check in case.checks}
        self._meanings = {name: case.meaning(name) for case in cases for name in case.asked}
        asked = {name: None for case in cases for name in case.questions}
        self._scored = [name for name in asked if name not in solution.problem.optional]
        laid_out = [(part, self._lines(part.lines)) for part in parts_of(solution, self.quantities)]
        placed = {name for _part, lines in laid_out for line in lines for name in line.names}
        others = [name for name in sorted(asked, key=solution.problem.place_of) if name not in placed]
        if not laid_out and len(self.checks) <= _FEW_CHECKS:
            others += list(self.checks)
        laid_out.append((Part(_("Your answers"), others), self._lines(others)))
        self.parts = [(part, lines) for part, lines in laid_out if lines]
        in_form = {name for _part, lines in self.parts for line in lines for name in line.names}
        self.conclusions = [check.name for check in solution.checks if check.name in in_form]

    def _label(self, name: str) -> Words | Sentence:
        if name not in self.quantities:
            return _("{check}: does it pass?", check=sentence(self.checks[name], ""))
        return sentence(self._meanings.get(name) or self.quantities[name].meaning, "")

    def _lines(self, lines: Sequence[str | tuple[Words, ...]]) -> list[Line]:
        """Give each line of a part its label, and leave out the names that occur in no case of the problem."""
        known = self.quantities.keys() | self.checks.keys()
        named = ((None, line) if isinstance(line, str) else line for line in lines)
        kept = ((label, [name for name in names if name in known]) for label, *names in named)
        return [Line(label or self._label(names[0]), names) for label, names in kept if names]

    def is_optional(self, name: str) -> bool:
        """Tell whether the step may be left blank without lowering the score."""
        return name not in self._scored and name not in self.checks

    def _marks(self, typed: Typed) -> tuple[dict[str, Mark], dict[str, Told]]:
        answers: dict[str, Answer | bool] = {}
        told = {}
        for name, words in typed.items():
            try:
                answers[name] = words if isinstance(words, bool) else read_answer(self.quantities[name], words)
            except InputError:
                told[name] = Told("?", _("Not understood: {how}.", how=how_to_write(self.quantities[name])))
        marks = Marker(self.solution, answers, self._tolerances).marks()
        return marks, told | {name: _told(marks.get(name)) for name in answers}

    def marked(self, typed: Typed) -> tuple[dict[str, Told], Words]:
        """Mark the typed answers. Return what to show beside each, and the sentence that sums them up."""
        marks, told = self._marks(typed)
        return told, progress(as_typed(self.solution, typed), marks, self.conclusions)

    def are_right(self, typed: Typed) -> bool:
        """Tell whether every required answer is right."""
        known = {name: x for name, x in typed.items() if name in self.quantities or isinstance(x, bool)}
        marks, required = self._marks(known)[0], [*required_steps(as_typed(self.solution, known)), *self.conclusions]
        return all(name in marks and marks[name].status == RIGHT for name in required)
