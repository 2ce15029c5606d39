"""Prepares the files of a class's variants, so that nobody's data or answers are lost when they are made again."""

from collections.abc import Sequence
from pathlib import Path

from soilmech import problems
from soilmech.classroom.term import answer_sheets
from soilmech.classroom.term.batch import Batch
from soilmech.classroom.term.class_table import ClassTable, may_be_published
from soilmech.classroom.term.record import Record, TableEntry
from soilmech.classroom.variants.replacing import place_for_copy, tables_to_keep
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import _, joined
from soilmech.files.writing import write_file
from soilmech.rosters.table import StudentTable
from soilmech.rosters.variant_table import VariantTable
from soilmech.tables import writing


def students_copy(table: Path) -> Path:
    """Return the path of the copy of a table that has no names in it."""
    return table.with_stem(f"{table.stem}-for-students")


def current_students_copy(table: Path) -> Path | None:
    """Return the students' copy of a table, unless there is none, or the table has changed since it was made."""
    copy = students_copy(table)
    return copy if copy.is_file() and not any(Record(table.parent).changed_sources(copy)) else None


def answer_sheet(table: Path, ending: str = "") -> Path:
    """Return the usual path of a table's sheet of answers."""
    return table.with_stem(f"{table.stem}-answers{ending}")


class VariantFiles:
    """The table of variants at `table`, with its students' copy and its sheet of `answers`."""

    def __init__(self, batch: Batch, record: Record, table: Path, answers: Path | None) -> None:
        self._batch, self._record, self._table = batch, record, table
        self._entry = record.tables.get(record.name_of(table))
        self.answers = answers or answer_sheet(table)
        self.paths = [table, self.answers, students_copy(table)]

    def _seed(self, asked: int | None, is_new: bool) -> int:
        """Return the seed to draw with. A class that goes on keeps its own."""
        if self._entry and (asked is None or not is_new):
            return self._entry.seed
        if asked is None:
            raise InputError(_("{name} is missing; see --help.", name="--seed"))
        return asked

    def _bring_back_lost_table(self, seed: int | None) -> None:
        """Put a deleted table back. With a seed the lecturer means to begin again, and it goes among the copies."""
        if self._entry and not self._table.exists():
            place = self._table if seed is None else place_for_copy(self._table)
            write_file(place, self._record.kept(self._entry.content))
            words = _(
                "{name} was gone. The term's record had it, and it is now at {path}.",
                name=self._table.name,
                path=str(place),
            )
            self._batch.complain(words)

    def _old_tables(self, is_in_use: bool) -> dict[Problem, VariantTable]:
        known = {problem.name: problem for problem in (*self._batch.course.problems, *self._batch.problems)}
        before = self._entry.problems if self._entry else []
        recorded = [known.get(name) or problems.get(name) for name in before if name in (*known, *problems.names())]
        return tables_to_keep(
            [*recorded, *self._batch.with_variants(), *known.values()], self._table, is_in_use=is_in_use
        )

    def _set_work_aside(self) -> None:
        """Stop counting the work that was done on the old data. The next gradebook then starts afresh."""
        name = self._record.name_of(self._table)
        for entry in (entry for entry in self._record.work if entry.table == name):
            entry.counts = False
        for file in (file for file in self._record.files.values() if file.details.get("table") == name):
            file.details["table"] = None

    def _sheets_of_answers(
        self, table: ClassTable, filled: StudentTable | None, former: Sequence[str]
    ) -> dict[Path, bytes]:
        if not filled:
            return {self.answers: writing.encoded(self.answers, [table.blank(table.problems)])}
        people = [[member.key, member.name] for member in table.members if member.key not in former]
        content, words = answer_sheets.with_late_students(filled, people)
        self._batch.say(words)
        added = [problem for problem in table.problems if table.kept and problem not in table.kept]
        other = answer_sheet(self._table, "".join(f"-{problem.name}" for problem in added))
        sheets = {other: writing.encoded(other, [table.blank(added)])} if added and not other.exists() else {}
        return {self.answers: content, **sheets}

    def made(self, roster: Path | None, seed: int | None, anew: bool) -> tuple[writing.Named, dict[Path, bytes]]:
        """Return the table and the files' contents, and note the class in the record. With `anew`, nothing is kept."""
        self._batch.with_variants()  # labs alone are refused before anything is asked for
        self._bring_back_lost_table(seed)
        filled = None if anew else answer_sheets.filled(self.answers)
        if filled and not self._table.exists():
            self._batch.check_answers_fit(self.answers)
        kept = self._old_tables(bool(filled)) if self._table.exists() and not (anew and roster) else {}
        if not roster and not kept:
            raise InputError(_("There is no class yet. Give a list of the students[[ with --roster]]."))
        is_new = anew or not kept
        drawn_with = self._seed(seed, is_new)
        table = self._batch.class_table(
            roster, drawn_with, kept, answer_sheets.answered(filled) if filled else (), anew
        )
        if seed not in (None, drawn_with):
            words = _(
                "This class was drawn with the seed {seed}, and keeps it.[[ To draw all its data anew, add --redraw.]]",
                seed=str(drawn_with),
            )
            self._batch.complain(words)
        if anew or (is_new and self._entry and drawn_with != self._entry.seed):
            self._set_work_aside()
        former = self._entry.former if self._entry and not is_new else {}
        former = {old: table.renumbered.get(new, new) for old, new in former.items()} | table.renumbered
        if unnumbered := [member.key for member in table.members if not may_be_published(member.key)]:
            words = _(
                "The students' copy leaves these out, until you type a number for them in the table: {names}.",
                names=joined(unnumbered),
            )
            self._batch.complain(words)
        sheet, copy = table.whole(), students_copy(self._table)
        contents = {self._table: writing.encoded(self._table, [sheet])}
        contents |= self._sheets_of_answers(table, filled, list(former.values()))
        contents[copy] = writing.encoded(copy, [table.for_students(former)])
        names = [problem.name for problem in table.problems]
        entry = TableEntry(drawn_with, names, self._record.keep(contents[self._table]), former)
        self._record.tables[self._record.name_of(self._table)] = entry
        return sheet, contents
