"""Draws two charts of a marked class: its scores, and its commonest mistakes."""

import textwrap

from soilmech.classroom.term.gradebook import Gradebook
from soilmech.core.text import Text, _
from soilmech.views.drawing import Drawing, styles

_MOST_MISTAKES = 8


def scores(book: Gradebook) -> Drawing | None:
    """Draw a histogram of the students' scores, with a bar for each tenth of the total; None if nobody has one."""
    results = (book.result(student, book.problems) for student in book.students)
    shares = [max(score / out_of, 0) for score, out_of in filter(None, results)]
    if not shares:
        return None
    counts = [sum(min(int(10 * share + 1e-9), 9) == tenth for share in shares) for tenth in range(10)]
    drawing, top = Drawing(3.2), (0, max(5, 1.2 * max(counts)))
    chart = drawing.chart(_("score, % of the total"), _("students"), _("The scores of the class"), x=(0, 100), y=top)
    for tenth, count in ((tenth, count) for tenth, count in enumerate(counts) if count):
        chart.box((10 * tenth, 10 * tenth + 10), (0, count), styles.BAND, name=f"tenth {tenth}")
        chart.label((10 * tenth + 5, count), count, "above")
    return drawing


def mistakes(book: Gradebook) -> Drawing | None:
    """Draw how many students made each of the commonest mistakes. Return None if no mistake was found."""
    if not (rows := book.mistake_counts()[:_MOST_MISTAKES]):
        return None
    drawing, most = Drawing(0.9 + 0.55 * len(rows)), rows[0][0]
    view = drawing.sketch(
        _("The commonest mistakes, by the count of students"), False, x=(0, 4 * most), y=(-0.5, len(rows) - 0.5)
    )
    for place, (count, problem, words) in enumerate(rows):
        view.box((most - count, most), (place - 0.3, place + 0.3), styles.PALE_RED, name=f"mistake {place}")
        view.label((most - count / 2, place), count, "centre", bold=True)
        view.label((1.03 * most, place), Text(textwrap.fill(f"{problem}: {words}", 72).replace("{", "(")), "right")
    return drawing
