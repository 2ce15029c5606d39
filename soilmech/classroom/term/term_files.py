"""Writes a lecturer's files for a term: the variants, the task sheets, the key, the gradebook and the feedback.

A command writes all its files or none. The name of its main file is checked before the long work begins.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from soilmech.classroom.forms.hand_in import free_name
from soilmech.classroom.term import answer_sheets, feedback
from soilmech.classroom.term.batch import Batch
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.variants.replacing import place_for_copy
from soilmech.core.errors import refuse
from soilmech.core.text import _, joined
from soilmech.files.reading import read_bytes
from soilmech.files.writing import ensure_free, write_files
from soilmech.tables import writing


@dataclass
class Term:
    """Writes the results of a Batch to files. With `force`, files that exist are replaced."""

    batch: Batch
    force: bool = False

    def _check_outputs(self, outputs: Sequence[Path], sources: Sequence[Path | None]) -> None:
        taken = [path.resolve() for path in sources if path]
        for path in outputs:
            writing.check_name(path)
            if path.resolve() in taken:
                raise refuse("--output", path, _("this command already reads or writes that file"))
            taken.append(path.resolve())
            ensure_free(path, self.force)

    def _write(self, contents: dict[Path, bytes], shown: Sequence[Path] = ()) -> None:
        write_files(contents, self.force)
        for path in shown or contents:
            self.batch.say(_("Written: {path}", path=str(path)))

    def variants(self, roster: Path, seed: int, output: Path, answers: Path | None = None) -> writing.Named:
        """Write a variant for each student, and a sheet for their answers. Answers that are entered already stay."""
        answers = answers or output.parent / f"{output.stem}-answers{output.suffix}"
        self._check_outputs([output, answers], [roster])
        filled = answer_sheets.filled(answers)
        answered = answer_sheets.answered(filled) if filled else None
        if filled and not output.exists():
            self.batch.check_answers_fit(answers)
        table, blank = self.batch.variants(roster, seed, output if output.exists() else None, answered)
        contents = {output: writing.encoded(output, [table]), answers: writing.encoded(answers, [blank])}
        if filled:
            contents[answers], words = answer_sheets.with_late_students(filled, [row[:2] for row in blank[1:]])
            self.batch.say(words)
        before = {path: read_bytes(path) for path in contents if path.is_file()}
        copies = {place_for_copy(path): old for path, old in before.items() if old != contents[path]}
        if filled and contents[answers] == before[answers]:
            del contents[answers]
        self._write(contents | copies, list(contents))
        if copies:
            words = _("The files as they were, with whatever you had added: {names}.", names=joined(map(str, copies)))
            self.batch.say(words)
        return table

    def key(self, table: Path | None, output: Path) -> writing.Named:
        """Write the right answers of every variant."""
        self._check_outputs([output], [table])
        sheet = self.batch.key(table)
        self._write({output: writing.encoded(output, [sheet])})
        return sheet

    def tasks(self, table: Path | None, output: Path, apart: bool = False) -> None:
        """Write the students' tasks in one file or, if `apart`, each in its own, in a folder of that file's name."""
        from soilmech.views import task_sheets

        task_sheets.check_name(output)
        if not apart:
            ensure_free(output, self.force)
        students = [solutions for _variant, solutions, faults in self.batch.solved(table) if not faults]
        if not apart:
            return self._write({output: task_sheets.encoded(output, self.batch.track(students))})
        folder, contents = output.with_suffix(""), dict[Path, bytes]()
        for solutions in self.batch.track(students):
            path = free_name(folder, solutions[0].variant or "", solutions[0].student, output.suffix, contents)
            ensure_free(path, self.force)
            contents[path] = task_sheets.encoded(output, [solutions])
        self._write(contents, [folder])

    def grade(
        self,
        answers: Path | Sequence[Path],
        table: Path | None,
        output: Path,
        credit: float = 0.5,
        roster: Path | None = None,
        feedback_folder: Path | None = None,
    ) -> Gradebook:
        """Write the gradebook and, if a folder is given, a page for each student."""
        if not 0 <= credit <= 1:
            raise refuse("--credit", credit, _("it must be from 0 to 1"))
        self._check_outputs([output], [*([answers] if isinstance(answers, Path) else answers), table, roster])
        book = self.batch.gradebook(answers, table, credit, roster)
        sheets = book.sheets() if output.suffix.lower() == ".xlsx" else [book.whole()]
        pages = feedback.pages(list(book.students), feedback_folder) if feedback_folder else {}
        self._write({output: writing.encoded(output, sheets), **pages}, list(filter(None, [output, feedback_folder])))
        return book
