"""Makes a page for each student with the marks of their steps, in their language. It gives no right answer away."""

from collections.abc import Sequence
from pathlib import Path

from soilmech.classroom.forms.hand_in import free_name
from soilmech.classroom.forms.questions import SIGNS
from soilmech.classroom.marking.marker import WRONG
from soilmech.classroom.term.students import Graded, Student
from soilmech.core.entries import Excerpt
from soilmech.core.language import speaking
from soilmech.core.problem import Given, Part, Problem
from soilmech.core.text import Text, _, language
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


def _score_line(points: list[float]) -> Paragraph:
    return Paragraph(_("Score: {score} of {total}.", score=sum(points), total=len(points)), strong=True)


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
    steps, form = student.steps[problem], problem.case_form(student.solutions[problem]) or problem.form
    lines = (line for part in form for line in part.lines if not isinstance(line, str))
    labels = {name: prose(label) for label, *names in lines for name in names}
    rows = [
        [
            labels.get(name) or sentence(step.quantity.meaning, ""),
            step.quantity.heading,
            step.typed,
            step.points,
            Text("{sign} {words}", sign=SIGNS[step.mark.status], words=step.mark.diagnosis)
            if step.typed is not None
            else None,
        ]
        for name, step in steps.items()
    ]
    marks = Grid([_("Step"), _("Symbol"), _("Your answer"), sentence(_("score"), ""), _("Check")], rows)
    data = [Title(_("Given"), 3), Given(student.solutions[problem])]
    remarks = [*map(Paragraph, student.wrong_conclusions.get(problem, ())), *_hints(form, steps)]
    return [Title(prose(problem.title), 1), _score_line(student.points(problem)), marks, *remarks, *data]


def _page(student: Student) -> bytes:
    with speaking(student.language):
        parts = [Title(student.called, 0), *([_score_line(student.points())] if len(student.steps) > 1 else [])]
        body = Html().render(Excerpt([*parts, *(part for x in student.steps for part in _task_section(student, x))]))
        return _PAGE.format(language=language(), title=Html().write(student.called), body=body).encode(errors="replace")


def pages(students: list[Student], folder: Path) -> dict[Path, bytes]:
    """Return the HTML page of each student who was marked, by the path to write it to."""
    found: dict[Path, bytes] = {}
    for student in (student for student in students if student.steps):
        found[free_name(folder, student.key, student.name, ".html", found)] = _page(student)
    return found
