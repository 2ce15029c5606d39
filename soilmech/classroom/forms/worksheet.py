"""A worksheet in a notebook's own cells: the data, and a check of each step that does not give the answer away."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from soilmech import problems, solving, stock
from soilmech.classroom.forms.questions import SIGNS, progress
from soilmech.classroom.marking.marker import BLANK, Mark, Marker
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.core.answers import Answer, read_answer
from soilmech.core.entries import Excerpt
from soilmech.core.errors import refuse, unknown
from soilmech.core.language import set_language
from soilmech.core.problem import Given
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems import AnyProblem
from soilmech.views import pictures
from soilmech.views.blocks import Grid, Paragraph, Title, sentence, solution_title

if TYPE_CHECKING:
    from soilmech.views.drawing import Drawing


def _verdict(mark: Mark) -> Text:
    return Text("{sign} {words}", sign=SIGNS[mark.status], words=mark.diagnosis)


@cache
def always_asked(problem: AnyProblem) -> set[str]:
    """Name the results that every case of the problem has. Asking for them gives nothing away."""
    asked = [set(case.asked) for case in stock.solutions(problems.get(problem))]
    return set.intersection(*asked) if asked else set()


class Worksheet:
    """One student's variant, with a check of each step that does not give the answer away.

    problem, record_book: the problem, as for `solve`, and the student's record-book number or variant
    language: "en", "ru" or "uk", which then holds for the rest of the notebook
    table: the lecturer's file of variants, if there is one

    >>> Worksheet("retaining-wall", "021452").check(Ka=0.568)
    Coefficient of active pressure:
    K_a:  ✓ Right.
    """

    def __init__(
        self, problem: AnyProblem, record_book: int | str, language: str | None = None, table: str | Path | None = None
    ) -> None:
        if language:
            set_language(language)
        self._solution = solving.solve(problem, record_book, table=table)
        check_rules(self._solution.problem)
        self._answers: dict[str, Answer] = {}

    def given(self) -> Excerpt:
        """Show the title, the data and how to fill in the answers.

        >>> "variant 2" in str(Worksheet("retaining-wall", 2).given())
        True
        """
        how = _(
            "Work each step by hand, put your number in place of None and run the cell. Write a decimal comma "
            'or another unit in quotes, as in "1,5 m". Printed tables and ordinary rounding are accepted.'
        )
        return Excerpt([Title(solution_title(self._solution), 1), Given(self._solution), Paragraph(how)])

    def sketch(self) -> "Drawing | Excerpt":
        """Draw the data. If the problem has no picture without the answers, show the table of data again.

        >>> "H = 6 m" in Worksheet("retaining-wall", 2).sketch().words
        True
        """
        has_one = "sketch" in pictures.pictures_of(self._solution.problem)
        return pictures.draw(self._solution, "sketch") if has_one else Excerpt([Given(self._solution)])

    def _take(self, name: str, answer: Any) -> list[Quantity]:
        """Read and store an answer, and return its quantities: one, or one for each item of a list."""
        entry = self._solution.asked[name]
        quantities, answers = [entry.quantity], [answer]
        if isinstance(entry.value, list):
            quantities = [entry.quantity.at(i + 1) for i in range(len(entry.value))]
            answers = [None] * len(quantities) if answer is None else answer
            if not isinstance(answers, list | tuple) or len(answers) != len(quantities):
                raise refuse(name, answer, _("give {count} values in square brackets", count=len(quantities)))
        elif isinstance(answer, tuple):
            raise refuse(name, answer, _('write a decimal comma in quotes, as in "1,5"'))
        for quantity, value in zip(quantities, answers, strict=True):
            self._answers.pop(quantity.name, None)
            if value is not None and value is not ...:
                self._answers[quantity.name] = read_answer(quantity, value, name)
        return quantities

    def check(self, **answers: Any) -> Excerpt:
        """Mark answers, and keep them for the later steps and the summary.

        answers: a number, or text with a unit, by each result's name; None stands for one not yet found

        >>> Worksheet("retaining-wall", 2).check(G="0,144 MN")
        Weight of the wall:
        G, kN/m:  ✓ Right.
        """
        known = dict.fromkeys([*self._solution.problem.questions, *self._solution.asked])
        for name in answers.keys() - known:
            raise unknown(name, known)
        asked = {name: self._take(name, answers[name]) for name in answers if name in self._solution.asked}
        marks, lines = Marker(self._solution, self._answers).marks(), []
        for name, answer in answers.items():
            quantities = [quantity for quantity in asked.get(name, ()) if quantity.name in marks]
            # A blank step reads the same whether or not this case needs it, or it would tell that a check fails.
            if answer is None and (not quantities or name not in always_asked(self._solution.problem)):
                lines.append(Paragraph(_("{name}: fill it in only if your case needs it.", name=name)))
                continue
            if not quantities:
                lines.append(Paragraph(_("{name} is not needed in your case.", name=name)))
                continue
            lines.append(Paragraph(sentence(quantities[0].meaning)))
            for quantity in quantities:
                line = Text("{symbol}:  {verdict}", symbol=quantity.heading, verdict=_verdict(marks[quantity.name]))
                lines.append(Paragraph(line, strong=marks[quantity.name].status != BLANK))
        return Excerpt(lines)

    def summary(self) -> Excerpt:
        """Show every answer given so far, with its mark.

        >>> sheet = Worksheet("retaining-wall", 2)
        >>> marks = sheet.check(Ka=0.568)
        >>> print(str(sheet.summary()).splitlines()[-1])
        Right so far: 1 of 11.
        """
        marks, asked = Marker(self._solution, self._answers).marks(), self._solution.questions
        rows = [
            [name, asked[name][0].of(self._answers[name].value), _verdict(marks[name])]
            for name in marks
            if name in self._answers
        ]
        table = [Grid([_("Step"), _("Your answer"), _("Check")], rows)] if rows else []
        return Excerpt([*table, Paragraph(progress(self._solution, marks), True)])
