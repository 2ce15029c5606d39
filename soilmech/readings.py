"""Reads a list input, such as a test's readings or the soil layers, from a spreadsheet."""

from collections.abc import Mapping
from pathlib import Path

from soilmech import problems
from soilmech.core import inputs
from soilmech.core.errors import InputError, choose
from soilmech.core.inputs import Values
from soilmech.tables import summary
from soilmech.tables.choices import Choices
from soilmech.tables.inputs import input_vocabulary, values_in
from soilmech.tables.table import Table


class Readings(list[Values]):
    """The checked rows of a file. `read` records what was taken and left out; a solution shows the `notes`."""

    def __init__(self, path: Path, problem: problems.AnyProblem, name: str, choices: Choices | None = None) -> None:
        lists = {key: spec.row for key, spec in inputs.specs(problems.get(problem).inputs).items() if spec.row}
        kind = lists[choose("name", name, lists)]
        table = Table(path, *input_vocabulary(kind), choices or Choices())
        self.read, self.notes, self.account = summary.as_data([table]), summary.notes(table), summary.account([table])
        for row in table.rows:
            try:
                self.append(inputs.clean(kind, values_in(row)))
            except InputError as error:
                raise row.fault(error) from None


def read_rows(
    path: str | Path,
    problem: problems.AnyProblem,
    name: str,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Readings:
    r"""Read a list input, such as a test's readings, from a spreadsheet. The list's `read` and `notes` say how.

    path: an xlsx, xls, ods or CSV file
    problem: the problem's name, the path of its .py file, or a Problem
    name: the name of the list among the problem's inputs
    columns: the input that a column holds, or "ignore", by the column's heading or letter
    sheet: the sheet to read, in place of the one with the most known headings
    encoding: the code page of a CSV file, in place of the guessed one

    >>> _ = Path("box.csv").write_text("sigma,Peak,Residual\n50,47,31\n100,83,60\n")
    >>> rows = read_rows("box.csv", "direct-shear", "readings", columns={"Peak": "tau"})
    >>> rows[1], rows.read["unused_columns"]
    ({'sigma': 100.0, 'tau': 83.0}, ['Residual'])
    """
    choices = Choices((sheet,) if sheet else (), dict(columns or {}), encoding)
    found = Readings(Path(path), problem, name, choices)
    choices.check_all_met()
    return found
