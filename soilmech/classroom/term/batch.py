"""Makes the variants, the key and the gradebook for a whole class. A bad row is reported, and the rest go on."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from soilmech import stock
from soilmech.classroom.course_file import Course
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.classroom.platforms.deliveries import Delivery, received
from soilmech.classroom.platforms.submissions import Submission
from soilmech.classroom.term.answer_reading import AnswerReader
from soilmech.classroom.term.class_table import ClassTable
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.grading import Grader
from soilmech.classroom.term.sheet_headings import Columns, Line, answer_vocabulary, number_and_name, questions
from soilmech.classroom.term.students import gathered
from soilmech.classroom.variants.enrolment import enrolled
from soilmech.classroom.variants.replacing import mismatches, tables_held, tables_to_keep
from soilmech.core import inputs, rounding
from soilmech.core.category import Category
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.rosters.class_list import students_in
from soilmech.rosters.identity import identity, same_person
from soilmech.rosters.people import Person, person_in
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.table import StudentTable
from soilmech.rosters.variant_table import Variant, VariantTable, no_variants, objection, table_for
from soilmech.tables import summary
from soilmech.tables.choices import Choices
from soilmech.tables.writing import Named, of_lines

Sheet = list[list[object]]


def _cell_for_key(quantity: Quantity, value: float) -> float | str:
    return str(quantity.of(value)) if isinstance(quantity, Category) else rounding.rounded(value / quantity.scale, 6)


def _bring_numbers_up_to_date(
    sent: Sequence[Submission], listed: Sequence[StudentRow], former: Mapping[str, str]
) -> None:
    """Give work the student's present number. If the former one is another student's now, the name decides."""
    names, present = {identity(row.key): row.name for row in listed}, {identity(x): new for x, new in former.items()}
    for work in (work for work in sent if identity(work.key) in present):
        old, new = identity(work.key), present[identity(work.key)]
        if old not in names or (
            not same_person(names[old], work.name) and same_person(names.get(identity(new), ""), work.name)
        ):
            work.key = new


def _look_for_unused_inputs(solution: Solution, all_used: set[tuple[str, ...]]) -> None:
    """Finding them solves a case again, so skip that once a row with the same columns has used every one."""
    columns = (path for path, _spec, _value in inputs.flatten(solution.problem.inputs, solution.inputs))
    if (kind := (solution.problem.name, *columns)) in all_used:
        solution.unused = []
    elif not solution.unused:
        all_used.add(kind)


@dataclass
class Batch:
    """The work on a whole class, for one problem or several.

    `complain` is called with each warning and `say` with each other message. `track` shows a long loop's progress.
    The `course` gives the problems' points and tolerances.
    """

    problems: Sequence[Problem]
    complain: Callable[[Text], None]
    track: Callable[[Sequence[Any]], Iterable[Any]] = iter
    say: Callable[[Text], None] = lambda _words: None
    choices: Choices = field(default_factory=Choices)
    course: Course = Course()
    done: int = field(default=0, init=False)

    @property
    def labs(self) -> list[Problem]:
        """The problems for which students bring their own readings."""
        return [problem for problem in self.problems if problem.lab]

    def with_variants(self) -> list[Problem]:
        """Return the problems that are not labs. If there are none, the work that needs variants is refused."""
        if len(self.labs) == len(self.problems):
            raise no_variants(self.problems[0])
        return [problem for problem in self.problems if not problem.lab]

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
        roster = StudentTable(path, choices=self.choices)
        students, warnings = students_in(roster)
        self._report_reading([roster])
        for warning in warnings:
            self.complain(warning)
        return students

    def class_table(
        self,
        roster: Path | None,
        seed: int,
        kept: Mapping[Problem, VariantTable],
        answered: Sequence[str] = (),
        anew: bool = False,
    ) -> ClassTable:
        """Add the roster's students and the problems to the `kept` table. Its data stay, unless drawn `anew`.

        `answered` lists the keys that have answers in the class's answer sheet.
        """
        for problem in self.problems:  # a faulty marking rule is better found now than after the work is handed in
            check_rules(problem)
        rows = self._read_roster(roster) if roster else []
        self.choices.check_all_met()
        old = [x.row for table in list(kept.values())[:1] for x in table.variants if x.row and x.row.is_sound()]
        table = ClassTable(list(dict.fromkeys([*kept, *self.with_variants()])), {} if anew else kept)
        if anew:
            rows, old = rows or old, []
        members = enrolled(rows, old, self.say, self.complain)
        for warning in mismatches(dict(table.kept), members, answered):
            self.complain(warning)
        table.fill(members, seed, self.track, self.complain)
        self.done += len(table.members)
        self._refuse_if_nothing_done()
        if own := dict.fromkeys(heading for member in table.members for heading in member.details):
            self.say(
                _("For the gradebook, the table keeps these columns of the roster: {names}.", names="; ".join(own))
            )
        return table

    def variants(
        self, roster: Path, seed: int, earlier: Path | None = None, answered: Sequence[str] | None = None
    ) -> tuple[Named, Named]:
        """Return the table of variants, with all that the `earlier` one holds, and a blank sheet for the answers."""
        kept = tables_to_keep(self.with_variants(), earlier, is_in_use=answered is not None) if earlier else {}
        table = self.class_table(roster, seed, kept, answered or ())
        return table.whole(), table.blank(table.problems)

    def check_answers_fit(self, path: Path) -> None:
        """Refuse a filled answer sheet that lacks the columns of one of the problems."""
        for problem in self.with_variants():
            asked = questions(stock.solutions(problem))
            with suppress(InputError):
                parts = StudentTable(path, answer_vocabulary(asked), asked, problem.name).parts
                if any(len(part.columns) > len(part.unused) for part in parts):  # problems share a few symbols
                    continue
            words = _(
                "{path} is filled in, but shows no answers to {problem}. "
                "Move it away[[, or give --answers another name]].",
                path=path.name,
                problem=problem.name,
            )
            raise InputError(words)

    def _read_variant_tables(self, path: Path | None) -> dict[Problem, VariantTable]:
        tables = {problem: table_for(problem, path, self.choices) for problem in self.with_variants()}
        if read := [table.file for table in tables.values() if table.file]:
            self._report_reading(read)
        else:
            self.say(_("No table is given, so the standard variants are used."))
        return tables

    def solved(self, path: Path | None) -> Iterator[tuple[Variant, list[Solution], list[Text]]]:
        """Yield each variant of the table with its solutions, and the errors of the problems that were not solved."""
        tables = self._read_variant_tables(path)
        self.choices.check_all_met()
        everyone = {identity(x.key) or id(x): x for table in reversed(tables.values()) for x in table.variants}
        names = Counter(variant.name for variant in everyone.values())
        for variant in self.track(list(everyone.values())):
            solutions, faults = [], {}
            address = person_in(variant.row).address if variant.row and names[variant.name] > 1 else ""
            for table in tables.values():
                try:
                    variant.check_shape()
                    solutions.append(table.find(variant.key).solve())
                    solutions[-1].variant, solutions[-1].student = variant.key, f"{variant.name} {address}".strip()
                    self.done += 1
                except InputError as error:
                    faults[str(error)] = error.text
            for fault in faults.values():
                self.complain(fault)
            yield variant, solutions, list(faults.values())
        self._refuse_if_nothing_done()

    def key(self, path: Path | None) -> Named:
        """Return the sheet of right answers, with a row for each variant."""
        columns, lines, all_used = Columns(self.with_variants()), [], set[tuple[str, ...]]()
        for variant, solutions, faults in self.solved(path):
            line = number_and_name(variant.key, variant.name)
            for solution in solutions:
                _look_for_unused_inputs(solution, all_used)
                for quantity, value in solution.key.values():
                    line[columns.of_answer(solution.problem, quantity)] = _cell_for_key(quantity, value)
            if notes := [*faults, *(note for solution in solutions for note in solution.notes)]:
                line[str(_("note"))] = joined(notes, " ")
            lines.append(line)
        order = (
            columns.of_answer(x, each) for x in self.with_variants() for each in questions(stock.solutions(x)).values()
        )
        return self._sheet(lines, _("Key"), order)

    def _tables_to_mark_by(self, path: Path | None, sheets: Sequence[Path]) -> dict[Problem, VariantTable]:
        try:
            return self._read_variant_tables(path) if len(self.labs) < len(self.problems) else {}
        except InputError:
            if path and sheets and objection(self.with_variants()[0], sheets[0]) is None:
                words = _("{path} is the table of variants[[: swap --table and --answers]].", path=sheets[0].name)
                raise InputError(words) from None
            raise

    def _listed_in(self, path: Path | None, tables: Mapping[Problem, VariantTable]) -> list[StudentRow]:
        """Return the students of the table. When labs alone are marked, a table of other problems still lists them."""
        if path and not tables:
            tables = tables_held([*self.course.problems, *self.problems], path)
        first = next(iter(tables.values()), None)
        return [x.row for x in first.variants if x.row] if first and first.lists_students else []

    def gradebook(
        self,
        answers: Path | Sequence[Path | Delivery],
        path: Path | None,
        credit: float,
        roster: Path | None = None,
        accounts: Sequence[Person] = (),
        former: Mapping[str, str] | None = None,
    ) -> Gradebook:
        """Mark the answers in sheets, folders, zips or single files. The roster, or else the table, lists the class.

        `accounts` are the people in a platform's own lists, and `former` gives each corrected number's present one.
        """
        names = [problem.name for problem in self.problems]
        given = [answers] if isinstance(answers, Path) else answers
        deliveries = [received(x, names, self.choices) if isinstance(x, Path) else x for x in given]
        for problem in self.problems:
            check_rules(problem)
        with_data = self._tables_to_mark_by(path, [x.path for x in deliveries if x.is_new and x.is_sheet])
        tables = {problem: with_data.get(problem) for problem in self.problems}
        listed = self._read_roster(roster) if roster else self._listed_in(path, with_data)
        known = {identity(row.key) for row in listed if len(row.key) > 2}
        readers = {True: AnswerReader(tables, known, self.say, self.complain), False: AnswerReader(tables, known)}
        sent, unread = list[Submission](), dict[str, None]()
        for delivery in deliveries:
            found, others = readers[delivery.is_new].read(delivery)
            sent, unread = sent + found, unread | dict.fromkeys(others)
        _bring_numbers_up_to_date(sent, listed, former or {})
        students = gathered(sent, listed, list(unread), accounts)
        grader = Grader(tables, credit, self.complain, self.course)
        self.choices.check_all_met()
        grader.grade_all(students, self.track)
        self.done += sum(bool(student.steps or student.unread) for student in students)
        if any(delivery.is_new for delivery in deliveries):
            self._refuse_if_nothing_done()
        grader.review(students, list(unread))
        return Gradebook(self.problems, students, self.course)

    def grade(self, sheet: Path, path: Path | None, credit: float) -> tuple[Sheet, Sheet]:
        """Mark the answers, and return the gradebook as one sheet and the class's mistakes as another."""
        book = self.gradebook(sheet, path, credit)
        return book.whole(), book.mistakes()
