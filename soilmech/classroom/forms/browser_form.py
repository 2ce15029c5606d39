"""A form on a site, whose answers are kept in the browser and whose tables came with the site."""

from pathlib import Path

from soilmech import problems, workbook_files
from soilmech.classroom.forms.form import Form
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _


class _InBrowser(SavedAnswers):
    def whereabouts(self) -> Text:
        return _("Click its name to download it.")

    def how_long(self) -> Text:
        return _(
            "Your answers are saved only in this browser, and it may delete them: Safari does after seven days without "
            "a visit, and any browser does when a private window closes or its data are cleared. So download the file "
            "to hand in after each sitting. You can open it here again, on any device."
        )

    def table_for(self, problem: Problem) -> Path | None:
        table = workbook_files.ROOT / "tables" / f"{problem.name}.csv"
        return table if table.exists() else None


async def opened(source: str) -> Form:
    """Open the form of one of our problems, or of a lecturer's file in the workbook, with its saved answers."""
    problem = problems.get(workbook_files.ROOT / source if source.endswith(".py") else source)
    return Form(problem, folder=_InBrowser(workbook_files.ASSIGNMENTS))
