"""Holds a chapter's mixed problems against arithmetic that does not use the package."""

from pytest import approx

from soilmech import speaking, workbook_files
from soilmech.course.running import last_value
from soilmech.files.notebooks import read_notebook
from soilmech.views.renewable import Renewable


def problems_of(topic):
    names = {"__name__": "__main__"}
    cells = [x for x in read_notebook(workbook_files.find_lesson(topic)).cells if x.cell_type == "code"]
    with speaking("en"):
        shown = [last_value(cell.source, names) for cell in cells]
    return [x for x in shown if isinstance(x, Renewable)]


def assert_worked_alike(topic, by_hand, seeds=40):
    """Each function in `by_hand` takes a problem's picked numbers, and gives its answer in the unit that is asked."""
    for problem, work in zip(problems_of(topic), by_hand, strict=True):
        answers = set()
        for seed in range(seeds):
            problem.renew(seed)
            right = problem.exercise.right
            assert right.value / right.quantity.scale == approx(work(*problem.picked), rel=3e-3), problem.words
            answers.add(round(right.value, 9))
        assert len(answers) > seeds / 4
