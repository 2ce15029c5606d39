"""A lecturer's table of variants, and a student's table of readings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from soilmech import problems, stock
from soilmech.core import inputs
from soilmech.core.errors import InputError, choose, refuse
from soilmech.core.inputs import Spec, Values
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import LANGUAGES, Words, _, catalogue, joined
from soilmech.tables.choices import Choices
from soilmech.tables.headers import VARIANT, Vocabulary
from soilmech.tables.tables import Row, Table, identity

MOST_LAYERS = 30  # in a table; an input file may have more


@cache
def input_vocabulary(kind: Any) -> tuple[Vocabulary, dict[str, Quantity]]:
    """The headings that may stand for those inputs, and the quantities of the numbers among them."""
    paths: dict[str, Spec] = {}
    for name, spec in inputs.specs(kind).items():
        if spec.row:
            paths |= {
                f"{name}.{i + 1}.{key}": x for i in range(MOST_LAYERS) for key, x in inputs.specs(spec.row).items()
            }
        else:
            paths[name] = spec
    entries = [
        (path, getattr(spec.quantity, "written", ""), spec.meaning, path.split(".")[1] if "." in path else "")
        for path, spec in paths.items()
    ]
    return Vocabulary(entries), {path: spec.quantity for path, spec in paths.items() if spec.quantity}


@cache
def _in_english(words: str) -> str:
    """The name of one of our soils, whatever language its workbook was written in; other words stay."""
    ours = (english for code in LANGUAGES for english, translated in catalogue(code).items() if translated == words)
    return next(ours, words) if " " in words else words


def _cells(row: Row) -> dict[str, Any]:
    row.check_shape()
    cells = {name: row.cell(name) for name in row.table.columns}
    order = sorted(cells, key=lambda name: int(name.split(".")[1]) if "." in name else 0)
    return {
        name: _in_english(cells[name]) if name not in row.table.quantities else cells[name]
        for name in order
        if cells[name] is not None
    }


@dataclass
class Variant:
    """One student's data: a row of the lecturer's table, or one of the problem's own variants."""

    problem: Problem
    key: str
    name: str = ""
    row: Row | None = None

    def check_shape(self) -> None:
        """Refuse a row that is no variant, such as a signature under the table."""
        try:
            if self.row:
                self.row.check_shape()
        except InputError as error:
            raise self.row.fault(error) from None  # type: ignore[union-attr]

    def values(self) -> Values:
        """The checked inputs, in their stated units."""
        if self.row is None:
            return stock.own_variants(self.problem)[self.key]
        try:
            return inputs.clean(self.problem.inputs, inputs.changed(self.problem.inputs, {}, _cells(self.row)))
        except InputError as error:
            raise self.row.fault(error) from None

    def solve(self) -> Solution:
        """The solution. An error names the row that it comes from."""
        values = self.values()
        try:
            return self.problem.solve(values)
        except InputError as error:
            raise self.row.fault(error) if self.row else error from None


class VariantTable:
    """The variants in a lecturer's file or, with no path, the problem's own. `file` is the table as it was read."""

    def __init__(self, problem: Problem, path: Path | None = None, choices: Choices | None = None) -> None:
        self.file = Table(path, *input_vocabulary(problem.inputs), problem.name, choices=choices) if path else None
        if self.file is None:
            self.variants = [Variant(problem, key) for key in stock.own_variants(problem)]
        else:
            self.variants = [Variant(problem, row.key, row.name, row) for row in self.file.rows]
        self.warnings = self.file.warnings if self.file else []
        self._by_key = defaultdict(list)
        for variant in self.variants:
            self._by_key[identity(variant.key)].append(variant)
        numbers = {key for key in self._by_key if key.isdigit()}
        self._tenth = (
            "10" if "10" in numbers and "0" not in numbers else "0"
        )  # a handout numbers its variants either way
        self.by_digit = all(len(key) <= 1 or key == self._tenth for key in numbers or self._by_key)
        self.lists_students = (
            bool(self.file)
            and not self.by_digit
            and any(x.row and x.row.table.key_role != VARIANT for x in self.variants)
        )

    def objection(self) -> Words | None:
        """Why it is no table for its problem; None if one of its first rows serves."""
        reasons: list[Words] = []
        for variant in self.variants[:20]:
            try:
                variant.solve()
                return None
            except InputError as error:
                reasons.append(error.text)
        return next(iter(reasons), self.file.path.name if self.file else None)

    def rows_for(self, key: Any) -> list[Variant]:
        """The rows with that whole number or, in a table of ten variants, with its last digit."""
        found = self._by_key.get(identity(key)) if str(key).strip() else None
        if not found and self.by_digit:
            found = self._by_key.get(stock.variant_digit(key).replace("0", self._tenth))
        return found or []

    def find(self, key: Any) -> Variant:
        """A student's variant. A number that stands in no row, or in several, is refused."""
        if key is None:
            raise InputError(_("variant is missing: say which row of the table to use."), "variant")
        found = self.rows_for(key)
        if not found:
            raise refuse("variant", key, _("the table has no such row"))
        found = [variant for variant in found if variant.key == str(key).strip()] or found
        if len(found) > 1:
            rows = [variant.row for variant in found[:5] if variant.row]
            is_one_sheet = len({row.table.title for row in rows}) == 1
            places = joined(str(row.number) for row in rows) if is_one_sheet else joined((x.place for x in rows), "; ")
            raise refuse("variant", key, _("it stands in more than one row: {rows}", rows=places))
        return found[0]


def objection(problem: Problem, path: Path, choices: Choices | None = None) -> Words | None:
    """Why the file is no table of variants for the problem; None if one of its first rows serves."""
    try:
        return VariantTable(problem, path, choices).objection()
    except InputError as error:
        return error.text


def readings(path: Path) -> Iterator[tuple[Problem, VariantTable]]:
    """Each of our problems that finds its data in the file, with the table as it reads it."""
    for problem in map(problems.get, dict.fromkeys([*problems.TASKS, *problems.names()])):
        try:
            table = VariantTable(problem, path)
        except InputError:
            continue
        if table.objection() is None:
            yield problem, table


def _refuse_if_for_another(problem: Problem, path: Path) -> None:
    for other, table in readings(path):
        if other.name != problem.name and not table.warnings:  # it leaves no column of numbers unused
            names = {"path": path.name, "other": other.name, "problem": problem.name}
            raise InputError(_("{path} is a table for {other}, not for {problem}.", **names)) from None


def table_for(problem: Problem, path: Path | None, choices: Choices | None = None) -> VariantTable:
    """The problem's table. One that was made for another of our problems is refused by that problem's name."""
    if path is None:
        return VariantTable(problem)
    try:
        table = VariantTable(problem, path, choices)
    except InputError:
        _refuse_if_for_another(problem, path)
        raise
    if table.warnings and table.objection() is not None:
        _refuse_if_for_another(problem, path)
    return table


def read_rows(path: str | Path, problem: problems.AnyProblem, name: str) -> list[Values]:
    """Read a list input, such as a test's readings, from a spreadsheet with one column for each value.

    path: an xlsx, xls, ods or CSV file
    problem, name: the problem, as for `solve`, and the name of the list among its inputs

    >>> size = Path("box.csv").write_text("sigma,tau\\n50,47\\n100,83\\n")
    >>> read_rows("box.csv", "direct-shear", "readings")[1]
    {'sigma': 100.0, 'tau': 83.0}
    """
    lists = {key: spec.row for key, spec in inputs.specs(problems.get(problem).inputs).items() if spec.row}
    kind, found = lists[choose("name", name, lists)], []
    for row in Table(Path(path), *input_vocabulary(kind), keyed=False).rows:
        try:
            found.append(inputs.clean(kind, _cells(row)))
        except InputError as error:
            raise row.fault(error) from None
    return found
