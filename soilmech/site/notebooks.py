"""A site's notebooks: its front page, and the lessons and worksheets as JupyterLite opens them."""

import copy
from collections.abc import Collection, Sequence
from typing import Any

from soilmech import moved
from soilmech.classroom.course_pages import CALCULATOR, what_to_hand_in
from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.course.translating import title
from soilmech.files.notebooks import one_folded_cell
from soilmech.views.blocks import prose
from soilmech.views.markdown import Markdown

_KERNEL = {"display_name": "Python", "language": "python", "name": "python"}
_MAP = "map"  # the cell of the start page that lists the lessons
ABOUT_THE_SITE = _(
    "There is nothing to install. On a lesson's page the sliders move and the exercises check your answers at once. "
    "Its live notebook works any variant; that and the forms download about 50 MB at their first start."
)
ABOUT_FORMS = _(
    "A form checks your hand work step by step. Open it, and type your name and record-book number to get your "
    "data. Your answers are sent nowhere, and a browser may delete them. So after each sitting press "
    "“Make the file to hand in” and download it: you can open it again, and it is what your lecturer needs."
)


def front_page(start: Any, forms: dict[str, Problem], set_for_class: Collection[Problem]) -> Any:
    """Make the front page: what to hand in, the map of the lessons, and then all the other forms."""
    from nbformat.v4 import new_markdown_cell, new_notebook

    def listed(heading: Any, paths: Sequence[str]) -> list[str]:
        links = (f"- [{Markdown().write(prose(forms[path].title))}](../{path})" for path in paths)
        return [f"## {heading}", "\n".join(links)] if paths else []

    def cell(name: str, *parts: object) -> Any:
        return new_markdown_cell("\n\n".join(map(str, parts)), id=name)

    if assigned := [path for path, problem in forms.items() if problem in set_for_class]:
        own_data = _("Your own data are in these forms. The lessons work the standard variants.")
        work = [cell("tasks", *listed(_("What to hand in"), assigned), own_data)]
    else:
        work = what_to_hand_in(start)
    others = [path for path in forms if not any(path in x.source for x in work)]
    own_numbers = _("It solves any problem of the course with your own numbers, and makes a report to print.")
    cells = [
        cell("title", f"# {title(start)}", ABOUT_THE_SITE, ABOUT_FORMS),
        *work,
        cell("calculator", f"## [{_('Calculator')}](../{CALCULATOR})", own_numbers),
        next(cell for cell in start.cells if cell.id == _MAP),
        cell(
            "forms",
            *listed(_("Forms with the standard variants"), others),
            _("The Russian and Ukrainian translations are model-written."),
        ),
    ]
    return new_notebook(cells=cells)


def with_own_data_noted(lesson: Any, forms: Collection[str]) -> Any:
    """Copy the lesson, and add a warning under each link to a form whose data come from the class's table."""
    warning = _("Your assignment has its own data, which are in the form. This lesson works the standard variants.")
    noted = copy.deepcopy(lesson)
    for cell in noted.cells:
        if cell.cell_type == "markdown" and any(f"/{path})" in cell.source for path in forms):
            cell.source += f"\n\n**{warning}**"
    return noted


def worksheet(source: str) -> Any:
    """Make the notebook of one form. `source` names one of our problems, or a problem file in the workbook."""
    return one_folded_cell(f"from soilmech.classroom.forms.browser_form import opened\n\nawait opened({source!r})")


def calculator(own: Sequence[str]) -> Any:
    """Make the calculator's notebook. `own` names the lecturer's problem files in the workbook."""
    imports = "from soilmech import Calculator\nfrom soilmech.workbook_files import ROOT"
    return one_folded_cell(f"{imports}\n\nCalculator([ROOT / name for name in {list(own)!r}])")


def encoded(notebook: Any) -> bytes:
    """Return the notebook as a file for JupyterLite. Its outputs are left out, since it runs when it opens."""
    import nbformat

    live = copy.deepcopy(notebook)
    live.metadata.kernelspec = _KERNEL
    for cell in live.cells:
        cell.metadata["deletable"] = False  # the browser would save the lesson without the cell
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return nbformat.writes(live).encode()


moved.keep_names(__name__)
