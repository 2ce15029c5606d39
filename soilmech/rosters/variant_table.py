"""Looks up a student's data in a lecturer's table of variants."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from soilmech import problems, stock
from soilmech.core import inputs
from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import Values
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Text, Words, _, joined
from soilmech.rosters.identity import identity
from soilmech.rosters.roles import VARIANT
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.table import StudentTable
from soilmech.tables import summary
from soilmech.tables.choices import Choices
from soilmech.tables.inputs import input_vocabulary, values_in


@dataclass
class Variant:
    """One student's data: a row of the lecturer's table, or one of the problem's own variants."""

    problem: Problem
    key: str
    name: str = ""
    row: StudentRow | None = None

    def check_shape(self) -> None:
        """Refuse a row that is not a variant, such as a signature under the table."""
        if self.row:
            try:
                self.row.check_shape()
            except InputError as error:
                raise self.row.fault(error) from None

    def values(self) -> Values:
        """Return the checked inputs, in their stated units."""
        return dict(self._values)

    @cached_property
    def _values(self) -> Values:
        if self.row is None:
            return stock.own_variants(self.problem)[self.key]
        try:
            return inputs.clean(self.problem.inputs, inputs.changed(self.problem.inputs, {}, values_in(self.row)))
        except InputError as error:
            raise self.row.fault(error) from None

    def solve(self) -> Solution:
        """Solve the variant. An error names the row that it comes from."""
        values = self.values()
        try:
            return self.problem.solve(values)
        except InputError as error:
            raise self.row.fault(error) if self.row else error from None


def no_variants(lab: Problem) -> InputError:
    """Return the error for a lab that is asked for a table of variants, a key or a sheet of answers."""
    words = _(
        "{problem} is a lab, so it has no variants, key or sheet of answers. Each student types their own readings "
        "into its form, and is marked from the file that they hand in.",
        problem=lab.name,
    )
    return InputError(words)


class VariantTable:
    """The variants in a lecturer's file or, with no path, the problem's own. `file` is the table as it was read."""

    def __init__(self, problem: Problem, path: Path | None = None, choices: Choices | None = None) -> None:
        if problem.lab:
            raise no_variants(problem)
        wanted = input_vocabulary(problem.inputs)
        self.file = StudentTable(path, *wanted, problem.name, choices=choices) if path else None
        if self.file is None:
            self.variants = [Variant(problem, key) for key in stock.own_variants(problem)]
        else:
            self.variants = [Variant(problem, row.key, row.name, row) for row in self.file.rows]
        self.warnings = self.file.warnings if self.file else []
        self.has_guesses = any(part.guessed for part in self.file.parts) if self.file else False
        self._by_key = defaultdict(list)
        for variant in self.variants:
            self._by_key[identity(variant.key)].append(variant)
        numbers = {key for key in self._by_key if key.isdigit()}
        # A handout numbers its variants from 0 to 9 or from 1 to 10.
        self._key_for_digit_zero = "10" if "10" in numbers and "0" not in numbers else "0"
        self.by_digit = all(len(key) <= 1 or key == self._key_for_digit_zero for key in numbers or self._by_key)
        names_people = any(x.row and x.row.table.key_role != VARIANT for x in self.variants)
        self.lists_students = names_people and not self.by_digit

    @cached_property
    def read(self) -> Mapping[str, object]:
        """A record of what was taken from the file and what was left out; empty if there is no file."""
        return summary.as_data([self.file]) if self.file else {}

    @cached_property
    def notes(self) -> list[Text]:
        """The notes on guessed and unused columns, which a solution shows beside its results."""
        return summary.notes(self.file) if self.file else []

    def objection(self) -> Words | None:
        """Return the reason why the table does not suit its problem; None if one of its first rows can be solved."""
        reasons: list[Words] = []
        for variant in self.variants[:20]:
            try:
                variant.solve()
                return None
            except InputError as error:
                reasons.append(error.text)
        return next(iter(reasons), self.file.path.name if self.file else None)

    def rows_for(self, key: int | str) -> list[Variant]:
        """Return the rows with that whole number or, in a table of ten variants, with its last digit."""
        found = self._by_key.get(identity(key)) if str(key).strip() else None
        if not found and self.by_digit:
            found = self._by_key.get(stock.variant_digit(key).replace("0", self._key_for_digit_zero))
        return found or []

    def find(self, key: int | str | None) -> Variant:
        """Return a student's variant. A number that stands in no row, or in several, is refused."""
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
    """Return the reason why the file is not a table of variants for the problem; None if it is one."""
    try:
        table = VariantTable(problem, path, choices)
        if table.has_guesses:
            _refuse_if_for_another(problem, path)
        return table.objection()
    except InputError as error:
        return error.text


def readings(path: Path) -> Iterator[tuple[Problem, VariantTable]]:
    """Yield each of our problems that can be solved from the file, with the table as read for that problem."""
    for problem in map(problems.get, dict.fromkeys([*problems.TASKS, *problems.names()])):
        try:
            table = VariantTable(problem, path)
        except InputError:
            continue
        if table.objection() is None:
            yield problem, table


def _refuse_if_for_another(problem: Problem, path: Path) -> None:
    for other, table in readings(path):
        if other.name != problem.name and not (table.warnings or table.has_guesses):  # every column suits `other`
            names = {"path": path.name, "other": other.name, "problem": problem.name}
            raise InputError(_("{path} is a table for {other}, not for {problem}.", **names)) from None


def table_for(problem: Problem, path: Path | None, choices: Choices | None = None) -> VariantTable:
    """Read the problem's table of variants. One made for another of our problems is refused, naming that problem."""
    if path is None:
        return VariantTable(problem)
    try:
        table = VariantTable(problem, path, choices)
    except InputError:
        _refuse_if_for_another(problem, path)
        raise
    if table.has_guesses or (table.warnings and table.objection() is not None):
        _refuse_if_for_another(problem, path)
    return table
