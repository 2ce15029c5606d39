"""Writes a lecturer's files for a term: the variants, the task sheets, the key, the gradebook and the feedback.

A command writes all its files or none. The name of its main file is checked before the long work begins.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from soilmech import stock
from soilmech.classroom.forms.hand_in import for_a_file, free_name
from soilmech.classroom.platforms.grade_sheets import GradeSheet
from soilmech.classroom.term import feedback, returning
from soilmech.classroom.term.batch import Batch
from soilmech.classroom.term.given_work import GivenWork
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.hand_edits import HandEdits
from soilmech.classroom.term.record import Record, WorkEntry
from soilmech.classroom.term.variant_files import VariantFiles
from soilmech.core.errors import InputError, refuse
from soilmech.core.text import _, joined
from soilmech.files.reading import read_bytes
from soilmech.files.refusals import ending
from soilmech.files.writing import ensure_free
from soilmech.tables import writing

Contents = dict[Path, bytes | None]  # None removes the file
_MOST_NAMED = 3


@dataclass
class Term:
    """Writes the results of a Batch to files. With `force`, files that exist are replaced.

    `course_file` is the file that the batch's course came from, on which the results depend. Messages name
    files as they are given, or as seen from the folder `shown_from`.
    """

    batch: Batch
    force: bool = False
    course_file: Path | None = None
    shown_from: Path | None = None

    def _check_outputs(self, outputs: Sequence[Path], sources: Sequence[Path | None]) -> None:
        taken = [path.resolve() for path in sources if path]
        for path in outputs:
            if path.resolve() in taken:
                raise refuse("--output", path, _("this command already reads or writes that file"))
            taken.append(path.resolve())
            ensure_free(path, self.force)

    def _write(self, record: Record, contents: Mapping[Path, bytes | None], shown: Sequence[Path], **more: Any) -> None:
        copies = record.write(contents, self.force, **more)
        if self.shown_from:
            shown, copies = ([path.relative_to(self.shown_from) for path in paths] for paths in (shown, copies))
        for path in shown:
            self.batch.say(_("Written: {path}", path=str(path)))
        if copies:
            names = joined(map(str, copies if len(copies) <= _MOST_NAMED else [copies[0], copies[1], "…"]))
            self.batch.say(_("The files as they were, with whatever you had added: {names}.", names=names))

    def variants(
        self, roster: Path | None, seed: int | None, output: Path, answers: Path | None = None, anew: bool = False
    ) -> writing.Named:
        """Write a variant for each student, the students' copy of the table, and a sheet for their answers.

        Whoever is in the table keeps their data, and answers that are entered stay, unless all is drawn `anew`.
        """
        files = VariantFiles(self.batch, record := Record(output.parent), output, answers)
        for path in files.paths:
            writing.check_name(path)
        self._check_outputs(files.paths, [roster])
        sheet, contents = files.made(roster, seed, anew)
        self._write(record, contents, list(contents), sources=[output], precious=[output, files.answers])
        return sheet

    def key(self, table: Path | None, output: Path) -> writing.Named:
        """Write the right answers of every variant."""
        writing.check_name(output)
        self._check_outputs([output], [table])
        sheet = self.batch.key(table)
        contents = {output: writing.encoded(output, [sheet])}
        self._write(Record(output.parent), contents, [output], sources=[table, self.course_file])
        return sheet

    def tasks(self, table: Path | None, output: Path, apart: bool = False) -> None:
        """Write the students' tasks in one file or, if `apart`, each in its own, in a folder of that file's name.

        Each lab gets one blank sheet, to be copied for the class.
        """
        from soilmech.views import task_sheets

        task_sheets.check_name(output)
        if not apart:
            ensure_free(output, self.force)
        record, folder, contents = Record(output.parent), output.with_suffix(""), Contents()
        solved = self.batch.solved(table) if len(self.batch.labs) < len(self.batch.problems) else ()
        students = [solutions for _variant, solutions, faults in solved if not faults]
        students += [stock.solutions(lab)[:1] for lab in self.batch.labs]
        for solutions in self.batch.track(students) if apart else ():
            first = solutions[0]
            path = free_name(
                folder,
                first.problem.name if first.problem.lab else first.variant or "",
                first.student,
                output.suffix,
                contents,
            )
            ensure_free(path, self.force)
            contents[path] = task_sheets.encoded(output, [solutions])
        if apart:
            contents |= {x: None for x in record.written_in(folder) if x not in contents and x.suffix == output.suffix}
        else:
            contents[output] = task_sheets.encoded(output, self.batch.track(students))
        self._write(record, contents, [folder if apart else output], sources=[table, self.course_file])

    def quiz(self, count: int, seed: int, output: Path) -> None:
        """Write a bank for Moodle, with that many questions on each problem."""
        from soilmech.classroom.platforms.quiz_bank import bank

        ending(output, "--output", [".xml"])
        ensure_free(output, self.force)
        tasks = [x for x in self.batch.course.including(self.batch.problems).tasks if x.problem in self.batch.problems]
        self._write(Record(output.parent), {output: bank(tasks, count, seed, self.batch.track)}, [output])

    def _feedback(self, book: Gradebook, folder: Path, written_before: Sequence[Path]) -> Contents:
        """Return the pages, and None for each old one that would contradict them."""
        pages = feedback.pages(book.students, folder, book)
        starts = tuple(f"{for_a_file(student.key)}-" for student in book.students if student.steps and student.key)
        renamed = [x for x in sorted(folder.glob("*.html")) if x.name.startswith(starts) and feedback.is_a_page(x)]
        return {**dict.fromkeys(x for x in (*written_before, *renamed) if x.parent == folder and x.exists()), **pages}

    def grade(
        self,
        answers: Path | Sequence[Path],
        table: Path | None,
        output: Path,
        credit: float | None = None,
        roster: Path | None = None,
        feedback_folder: Path | None = None,
        *,
        afresh: bool = False,
        without: Sequence[WorkEntry] = (),
        worksheet: GradeSheet | None = None,
        filled: Path | None = None,
        feedback_zip: Path | None = None,
    ) -> Gradebook:
        """Add the answers to the work that was given for this gradebook before, and mark it all.

        With `afresh` none of the earlier work counts any longer, and otherwise all does, but for that `without`.
        A platform's `worksheet` is written with the grades in it to `filled`, which may be the `output` itself.
        """
        given, record = [answers] if isinstance(answers, Path) else answers, Record(output.parent)
        work = GivenWork(self.batch, record, output, table, afresh, without)
        credit = work.earlier.get("credit", 0.5) if credit is None else credit
        if not 0 <= credit <= 1:
            raise refuse("--credit", credit, _("it must be from 0 to 1"))
        writing.check_name(output)
        if worksheet and filled:
            ending(filled, "--output", [".csv"])
            worksheet.check()
        outputs = list(dict.fromkeys(filter(None, [output, filled, feedback_zip])))
        self._check_outputs(outputs, [*given, table, roster, worksheet.path if worksheet else None])
        if not roster and work.earlier.get("roster") and (record.folder / work.earlier["roster"]).is_file():
            roster = record.folder / work.earlier["roster"]
        book, contents = work.marked(given, credit, roster, worksheet), Contents()
        details: dict[str, Any] = {"table": record.name_of(table), "credit": credit, "roster": record.name_of(roster)}
        if output == filled and (others := work.other_gradebooks):
            words = _(
                "The work and your own marks in {names} are not used.[[ To use them, add --gradebook {first}.]]",
                names=joined(others),
                first=others[-1],
            )
            self.batch.complain(words)
        if output != filled:
            is_whole = output.suffix.lower() != ".xlsx"
            details |= self._keep_hand_edits(book, output, work, record).details(is_whole)
            sheets = [book.whole()] if is_whole else book.sheets()
            contents[output] = writing.encoded(output, sheets, "" if is_whole else record.stamp(details))
            record.keep(contents[output] or b"")
        work.warn_of_lost_scores(book)
        problems = [problem for problem in book.problems if problem in self.batch.problems]
        if worksheet and filled:
            contents[filled] = returning.filled_worksheet(
                book, problems, worksheet, self.batch.say, self.batch.complain
            )
        if feedback_zip:
            contents[feedback_zip] = returning.feedback_zip(book, problems, worksheet)
        if folder := feedback_folder or work.feedback_folder:
            contents |= (pages := self._feedback(book, folder, work.pages))
            details["pages"] = [record.name_of(path) for path, page in pages.items() if page]
        sources = [table, self.course_file, roster, output, *work.sheets]
        shown = [*outputs, *([folder] if folder else [])]
        self._write(record, contents, shown, sources=sources, precious=[output], details={output: details})
        return book

    def _keep_hand_edits(self, book: Gradebook, output: Path, work: GivenWork, record: Record) -> HandEdits:
        """Take the lecturer's cells from the gradebook. If it is an older copy, the later entries are kept as well."""
        edits = HandEdits(book, work.earlier, work.former, self.batch.complain)
        try:
            if work.continues_file:
                behind, last = record.marking_behind(read_bytes(output)), record.last_content(output)
                if behind and last and behind != record.marking_behind(last):
                    edits.take_from(output, last)
                    edits = replace(edits, earlier=behind)
                    words = _(
                        "{path} is a copy from an earlier marking. Your later entries are kept too, unless this copy "
                        "has its own in the same cell.",
                        path=output.name,
                    )
                    self.batch.complain(words)
                edits.take_from(output)
        except InputError as error:  # it is copied all the same
            self.batch.complain(error.text)
        if cells := sum(len(line) for line in (*book.other_lines, *(student.by_hand for student in book.students))):
            self.batch.say(_("Your own entries in {path} are kept: {count}.", path=output.name, count=cells))
        return edits
