"""Makes the variants, the key and the gradebook for a whole class. A bad row is reported, and the rest go on."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from soilmech import stock
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.classroom.platforms import archives, submissions
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.grading import Grader
from soilmech.classroom.term.sheet_headings import Columns, Line, answer_vocabulary, cell_of, number_and_name, questions
from soilmech.classroom.term.students import gathered
from soilmech.classroom.variants.generator import Generator
from soilmech.classroom.variants.replacing import mismatches, tables_to_keep
from soilmech.core import inputs, rounding
from soilmech.core.category import Category
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.rosters.identity import identity
from soilmech.rosters.roles import NAME, OWN, VARIANT
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.table import StudentTable, doubts
from soilmech.rosters.variant_table import Variant, VariantTable, objection, table_for
from soilmech.tables import summary
from soilmech.tables.choices import Choices
from soilmech.tables.writing import Named, of_lines

Sheet = list[list[object]]


def _cell_for_key(quantity: Quantity, value: float) -> float | str:
    return str(quantity.of(value)) if isinstance(quantity, Category) else rounding.rounded(value / quantity.scale, 6)


def _sample_solutions(table: VariantTable) -> Iterable[Solution]:
    """Solve one variant for each set of inputs in the table, since different sets may ask for different answers."""
    kinds: dict[tuple[str, ...], Variant] = {}
    for variant in table.variants[:200]:
        with suppress(InputError):
            given = inputs.flatten(variant.problem.inputs, variant.values())
            kinds.setdefault(tuple(path for path, _spec, _value in given), variant)
    for variant in kinds.values():
        with suppress(InputError):
            yield variant.solve()


@dataclass
class Batch:
    """The work on a whole class, for one problem or several.

    `complain` is called with each warning and `say` with each other message. `track` shows a long loop's progress.
    """

    problems: Sequence[Problem]
    complain: Callable[[Text], None]
    track: Callable[[Sequence[Any]], Iterable[Any]] = iter
    say: Callable[[Text], None] = lambda _words: None
    choices: Choices = field(default_factory=Choices)
    done: int = field(default=0, init=False)

    def _report_reading(self, tables: Sequence[StudentTable]) -> None:
        self.say(summary.account(tables))
        for warning in summary.warnings(tables):
            self.complain(warning)

    def _sheet(self, lines: Sequence[Line], name: Words, first: Iterable[str] = ()) -> Named:
        self._refuse_if_nothing_done()
        return of_lines(lines, name, [*number_and_name("", ""), *first])

    def _refuse_if_nothing_done(self) -> None:
        if not self.done:
            raise InputError(_("No row could be used, so nothing was written."))

    def _read_roster(self, path: Path) -> list[StudentRow]:
        roster, seen = StudentTable(path, choices=self.choices), dict[str, StudentRow]()
        for part in roster.parts:
            if part.key_role == VARIANT and NAME in part.roles:
                part.key_role = NAME  # variant digits repeat in a class
        self._report_reading([roster])
        for doubt in doubts(roster):
            self.complain(doubt)
        for row in roster.rows:
            try:
                row.check_shape()
                if (first := seen.setdefault(identity(row.key), row)) is not row:
                    words = _("{key} already stands in row {row}.", key=row.key, row=first.number)
                    advice = _("Tell namesakes apart by another column, with --number-column.")
                    raise InputError(joined([words, advice], " ") if row.table.key_role == NAME else words)
            except InputError as error:
                self.complain(row.fault(error).text)
        return list(seen.values())

    def variants(
        self, roster: Path, seed: int, earlier: Path | None = None, answered: Sequence[str] | None = None
    ) -> tuple[Named, Named]:
        """Return the table of variants for the roster's students, and a blank sheet for their answers.

        `earlier` is the table to be replaced. If its answer sheet is in use, `answered` lists the keys with answers.
        """
        for problem in self.problems:  # a faulty marking rule is better found now than after the work is handed in
            check_rules(problem)
        students, columns = self._read_roster(roster), Columns(self.problems)
        self.choices.check_all_met()
        generators, people, lines = [Generator(problem, seed) for problem in self.problems], [], []
        kept = tables_to_keep(self.problems, earlier, students, answered is not None, self.say) if earlier else {}
        for warning in mismatches(kept, students, answered or ()):
            self.complain(warning)
        listed = {identity(row.key) for row in students}
        for variant in next(iter(kept.values())).variants if kept else ():
            if variant.row and identity(variant.key) not in listed and variant.row.is_sound():
                self.complain(_("{key} is no longer in the list, and is kept in the table.", key=variant.key))
                students.append(variant.row)
        for row in self.track(students):
            line = number_and_name(row.key, row.name)
            # A fault in the old table stops the command, since the student's data would be lost with the row.
            old = {problem: table.find(row.key).values() for problem, table in kept.items() if table.rows_for(row.key)}
            try:
                for generator in generators:
                    problem, drawn = generator.problem, generator.variant(row.key)
                    for path, spec, value in inputs.flatten(problem.inputs, old.get(problem, drawn)):
                        if value != spec.default:
                            line[columns.of_input(problem, path, spec)] = cell_of(spec, value)
            except InputError as error:
                self.complain(row.fault(error).text)
                continue
            people.append(number_and_name(row.key, row.name))
            lines.append((line, {OWN + heading: cell for heading, cell in row.own_cells().items()}))
            self.done += 1
        cases = {problem: list(_sample_solutions(table)) for problem, table in kept.items()}
        asked = [
            columns.of_answer(problem, quantity)
            for problem in self.problems
            for name, quantity in questions([*stock.solutions(problem), *cases.get(problem, ())]).items()
            if name not in problem.optional
        ]
        if own := dict.fromkeys(heading.removeprefix(OWN) for _line, cells in lines for heading in cells):
            words = _(
                "For the gradebook, the table keeps these columns of the roster: {names}. "
                "Whoever gets the table sees them.",
                names="; ".join(own),
            )
            self.say(words)
        data = dict.fromkeys(heading for line, _cells in lines for heading in line)
        table = self._sheet([line | cells for line, cells in lines], _("Variants"), data)
        return table, self._sheet(people, _("Answers"), asked)

    def check_answers_fit(self, path: Path) -> None:
        """Refuse a filled answer sheet that lacks the columns of one of the problems."""
        for problem in self.problems:
            asked = questions(stock.solutions(problem))
            with suppress(InputError):
                parts = StudentTable(path, answer_vocabulary(asked), asked, problem.name).parts
                if any(len(part.columns) > len(part.unused) for part in parts):  # problems share a few symbols
                    continue
            words = _(
                "{path} is filled in, but shows no answers to {problem}. Give --answers another name.",
                path=path.name,
                problem=problem.name,
            )
            raise InputError(words)

    def _read_variant_tables(self, path: Path | None) -> dict[Problem, VariantTable]:
        tables = {problem: table_for(problem, path, self.choices) for problem in self.problems}
        if read := [table.file for table in tables.values() if table.file]:
            self._report_reading(read)
        else:
            self.say(_("No --table is given, so the standard variants are used."))
        return tables

    def solved(self, path: Path | None) -> Iterator[tuple[Variant, list[Solution], list[Text]]]:
        """Yield each variant of the table with its solutions, and the errors of the problems that were not solved."""
        tables = self._read_variant_tables(path)
        self.choices.check_all_met()
        everyone = {identity(x.key) or id(x): x for table in reversed(tables.values()) for x in table.variants}
        for variant in self.track(list(everyone.values())):
            solutions, faults = [], {}
            for table in tables.values():
                try:
                    variant.check_shape()
                    solutions.append(table.find(variant.key).solve())
                    solutions[-1].variant, solutions[-1].student = variant.key, variant.name
                    self.done += 1
                except InputError as error:
                    faults[str(error)] = error.text
            for fault in faults.values():
                self.complain(fault)
            yield variant, solutions, list(faults.values())
        self._refuse_if_nothing_done()

    def key(self, path: Path | None) -> Named:
        """Return the sheet of right answers, with a row for each variant."""
        columns, lines = Columns(self.problems), []
        for variant, solutions, faults in self.solved(path):
            line = number_and_name(variant.key, variant.name)
            for solution in solutions:
                for quantity, value in solution.key.values():
                    line[columns.of_answer(solution.problem, quantity)] = _cell_for_key(quantity, value)
            if notes := [*faults, *(note for solution in solutions for note in solution.notes)]:
                line[str(_("note"))] = joined(notes, " ")
            lines.append(line)
        order = (columns.of_answer(x, each) for x in self.problems for each in questions(stock.solutions(x)).values())
        return self._sheet(lines, _("Key"), order)

    def _read_submissions(
        self, path: Path, tables: dict[Problem, VariantTable], listed: list[StudentRow]
    ) -> tuple[list[submissions.Submission], list[str]]:
        content = None
        if path.is_dir() or path.suffix.lower() in (*archives.WANTED, ".zip"):
            files = archives.Gatherer().files(path)
            responses = [file for file in files if file.content and file.path.suffix.lower() in TABLE_ENDINGS]
            if not responses:
                return submissions.from_files(path, self.say, self.complain, files)
            submissions.name_the_unread(files, self.complain)
            path, content, _fault = responses[0]
        sheets, known = {}, {identity(row.key) for row in listed if len(row.key) > 2}
        for problem, table in tables.items():
            asked = questions([*stock.solutions(problem), *_sample_solutions(table)])
            wanted = answer_vocabulary(asked), asked, problem.name
            sheets[problem.name] = StudentTable(
                path, *wanted, choices=self.choices, known=known, asks_questions=True, content=content
            )
        self._report_reading(list(sheets.values()))
        return submissions.from_sheet(sheets), []

    def gradebook(
        self, answers: Path | Sequence[Path], path: Path | None, credit: float, roster: Path | None = None
    ) -> Gradebook:
        """Mark the answers in sheets, folders, zips or single files. The roster, or else the table, lists the class."""
        deliveries = [answers] if isinstance(answers, Path) else answers
        for problem in self.problems:
            check_rules(problem)
        try:
            tables = self._read_variant_tables(path)
        except InputError:
            if path and objection(self.problems[0], deliveries[0]) is None:
                words = _("{path} is the table of variants: swap --table and --answers.", path=deliveries[0].name)
                raise InputError(words) from None
            raise
        first = next(iter(tables.values()))
        in_table = [x.row for x in first.variants if x.row and first.lists_students]
        listed = self._read_roster(roster) if roster else in_table
        read = [self._read_submissions(delivery, tables, listed) for delivery in deliveries]
        sent, unread = [x for found, _names in read for x in found], [x for _found, names in read for x in names]
        students, grader = gathered(sent, listed), Grader(tables, credit, self.complain)
        self.choices.check_all_met()
        for student in self.track(students):
            grader.grade(student)
            self.done += bool(student.steps)
        self._refuse_if_nothing_done()
        grader.review(students, unread)
        return Gradebook(self.problems, students)

    def grade(self, sheet: Path, path: Path | None, credit: float) -> tuple[Sheet, Sheet]:
        """Mark the answers, and return the gradebook as one sheet and the class's mistakes as another."""
        book = self.gradebook(sheet, path, credit)
        return book.whole(), book.mistakes()
