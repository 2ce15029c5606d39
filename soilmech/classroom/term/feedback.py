"""Makes a page for each student with the marks of their steps, in their language. It gives no right answer away."""

from collections.abc import Sequence
from pathlib import Path

from soilmech.classroom.forms.hand_in import free_name
from soilmech.classroom.forms.questions import SIGNS, parts_of
from soilmech.classroom.marking.marker import WRONG
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.students import Graded, Student
from soilmech.core.entries import Excerpt
from soilmech.core.language import speaking
from soilmech.core.problem import Given, Part, Problem
from soilmech.core.text import Text, Words, _, joined, language
from soilmech.files.reading import read_bytes
from soilmech.views.blocks import prose, sentence
from soilmech.views.html import Html
from soilmech.views.layout import Grid, Paragraph, Title

_PAGE = """<!DOCTYPE html>
<html lang="{language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><style>
body {{ font: 16px/1.4 system-ui, sans-serif; max-width: 900px; margin: 1em auto; padding: 0 1em; }}
table {{ margin: 0.6em 0; }} td:first-child, td:nth-child(5) {{ min-width: 8em; }}
tr {{ break-inside: avoid; }}</style></head>
<body>{body}</body></html>"""
_OWN_STYLE = "td:first-child, td:nth-child(5)"


def _score_words(score: float, out_of: float) -> Text:
    return _("Score: {score} of {total}.", score=round(score, 2), total=round(out_of, 2))


def _hints(form: Sequence[Part], steps: dict[str, Graded]) -> list[Paragraph]:
    """Return the hints for the steps that are wrong, each hint once."""
    wrong = {name for name, step in steps.items() if step.mark.status == WRONG}
    hints = {
        (str(part.title), str(words)): (prose(part.title), prose(words))
        for part in form
        for name in part.names
        if name in wrong and (words := part.hint_for(name))
    }
    return [Paragraph(Text("{hint}. {part}: {words}", hint=_("Hint"), part=x, words=y)) for x, y in hints.values()]


def _task_section(student: Student, problem: Problem) -> list[object]:
    form = parts_of(student.solutions[problem], steps := student.steps[problem])
    lines = (line for part in form for line in part.lines if not isinstance(line, str))
    labels = {name: prose(label) for label, *names in lines for name in names if label}
    rows = [
        [
            labels.get(name) or sentence(step.quantity.meaning, ""),
            step.quantity.heading,
            step.typed,
            step.earned,
            Text("{sign} {words}", sign=SIGNS[step.mark.status], words=step.mark.diagnosis)
            if step.typed is not None
            else None,
        ]
        for name, step in steps.items()
    ]
    marks = Grid([_("Step"), _("Symbol"), _("Your answer"), sentence(_("score"), ""), _("Check")], rows)
    data: list[object] = [Title(_("Given"), 3), Given(student.solutions[problem])]
    if problem.lab and problem not in student.with_readings:
        why = [_("No readings came that this lab could be marked against."), *student.on_readings.get(problem, ())]
        return [
            Title(prose(problem.title), 1),
            Paragraph(_score_words(*student.score([problem])), strong=True),
            *map(Paragraph, why),
        ]
    said = [*student.on_readings.get(problem, ()), *student.wrong_conclusions.get(problem, ())]
    remarks = [*map(Paragraph, said), *_hints(form, steps)]
    score = Paragraph(_score_words(*student.score([problem])), strong=True)
    return [Title(prose(problem.title), 1), score, marks, *remarks, *data]


def page(student: Student, problems: Sequence[Problem], book: Gradebook | None = None) -> bytes:
    """Return the student's page on these problems. It agrees with any score that the lecturer wrote in the `book`."""
    parts = {x: part for x, part in book.parts.items() if part <= {*problems}} if book else {}
    by_hand = {
        x: result
        for x in parts
        if book and x in book.scores_by_hand(student) and (result := book.result(student, parts[x]))
    }
    total = (book.result(student, problems) if book else None) or student.score(problems)
    on_paper = {problem for x in by_hand for problem in parts[x] if not student.has_answered([problem])}
    with speaking(student.language):
        lines: list[Words] = [_score_words(*total)] * (len(problems) > 1)
        for heading, result in by_hand.items():
            words = _("{score} Your lecturer has set it.", score=_score_words(*result))
            is_total = parts[heading] == {*problems}
            lines = [words, *lines[1:]] if is_total else [*lines, joined([heading, words], ". ")]
        sections = (
            part for x in problems if x in student.steps and x not in on_paper for part in _task_section(student, x)
        )
        body = Html().render(
            Excerpt([Title(student.called, 0), *(Paragraph(x, strong=True) for x in lines), *sections])
        )
        return _PAGE.format(language=language(), title=Html().write(student.called), body=body).encode(errors="replace")


def comment(student: Student, result: tuple[float, float]) -> str:
    """Return the line that goes with a student's grade on a platform."""
    with speaking(student.language):
        return str(_score_words(*result))


def pages(students: Sequence[Student], folder: Path, book: Gradebook | None = None) -> dict[Path, bytes]:
    """Return the HTML page of each student who was marked, by the path to write it to."""
    found: dict[Path, bytes] = {}
    for student in (x for x in students if x.steps or (book and book.result(x, book.problems))):
        problems = book.problems if book else [*student.steps]
        found[free_name(folder, student.key, student.name, ".html", found)] = page(student, problems, book)
    return found


def is_a_page(path: Path) -> bool:
    """Tell whether the file is a page of feedback that this or an earlier release wrote."""
    return path.is_file() and _OWN_STYLE.encode() in read_bytes(path)
