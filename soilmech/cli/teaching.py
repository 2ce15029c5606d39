"""Defines the commands for a whole class: variants, tasks, key, grade and quiz."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from soilmech.cli.options import (
    choices_in,
    chosen_course,
    is_course_file,
    named_problems,
    output_options,
    reading_options,
    table_option,
)
from soilmech.cli.parser import PATH, command, option
from soilmech.core import progress
from soilmech.core.errors import InputError, refuse
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.classroom.platforms.grade_sheets import GradeSheet
    from soilmech.classroom.term.batch import Batch
    from soilmech.classroom.term.term_files import Term


def _batch(problem: str, options: Mapping[str, Any], say: Callable[[Text], None]) -> "Batch":
    """Make the batch for a course file, or for one of its assignments, or for the problems that are named."""
    from soilmech.classroom.course_file import Course
    from soilmech.classroom.term.batch import Batch

    course = chosen_course(Path(problem)) if is_course_file(problem) else Course().including(named_problems(problem))
    chosen = course.assignment(options["assignment"]).problems if options.get("assignment") else course.problems
    if not chosen:
        raise InputError(_("{path} sets no assignment.", path=problem))
    return Batch(chosen, lambda text: click.echo(text, err=True), progress.shown, say, choices_in(options), course)


@contextmanager
def _term(problem: str, force: bool, options: Mapping[str, Any]) -> Iterator["Term"]:
    """Provide the Term for a command. Its messages are printed at the end, so that an error stays one line."""
    from soilmech.classroom.term.term_files import Term

    said: list[Text] = []
    yield Term(_batch(problem, options, said.append), force, Path(problem) if is_course_file(problem) else None)
    click.echo("\n".join(map(str, said)))


def _default_name(term: "Term", problem: str, kind: str, ending: str = ".csv") -> Path:
    name = "-".join(each.name for each in term.batch.problems)
    name = term.course_file.stem if term.course_file else problem if problem.lower() == "all" else name
    return Path(f"{name}-{kind}{ending}")


def _advise_on_format(term: "Term", output: Path) -> None:
    if output.suffix.lower() == ".csv":
        term.batch.say(_("For Excel, give -o a name that ends in .xlsx: it opens alike on every computer."))


def _confirm_new_draw(table: Path) -> None:
    words = _(
        "Every student in {path} will get new data, and the work handed in so far will stop counting.", path=table.name
    )
    if not sys.stdin.isatty():
        raise InputError(_("{warning} To confirm that, add --yes.", warning=words))
    click.confirm(str(_("{warning} Go on?", warning=words)), abort=True, err=True)


def variants(
    problem: str,
    roster: Path | None,
    seed: int | None,
    output: Path | None,
    answers: Path | None,
    force: bool,
    *,
    redraw: bool = False,
    yes: bool = False,
    **reading: object,
) -> None:
    """Write a variant for each student of the roster, and a blank sheet for their answers."""
    with _term(problem, force or redraw, reading) as term:
        output = output or term.batch.course.table or _default_name(term, problem, "variants")
        if redraw and not yes:
            _confirm_new_draw(output)
        term.variants(roster, seed, output, answers, redraw)
        _advise_on_format(term, output)


def tasks(problem: str, table: Path | None, output: Path | None, apart: bool, force: bool, **reading: object) -> None:
    """Write each student's tasks, with no answers."""
    with _term(problem, force, reading) as term:
        term.tasks(table or term.batch.course.table, output or _default_name(term, problem, "tasks", ".pdf"), apart)


def key(problem: str, table: Path | None, output: Path | None, force: bool, **reading: object) -> None:
    """Write the right answers of every variant."""
    with _term(problem, force, reading) as term:
        term.key(table or term.batch.course.table, output := output or _default_name(term, problem, "key"))
        _advise_on_format(term, output)


def _worksheet(term: "Term", path: Path) -> "GradeSheet":
    from soilmech.classroom.platforms.grade_sheets import GradeSheet

    names = term.batch.course.assignments_with(term.batch.problems)
    if len(names) > 1:
        raise InputError(
            _("A worksheet is for one assignment. Name it with --assignment: {names}.", names="; ".join(names))
        )
    return GradeSheet(path, term.batch.choices, names[0])


def grade(
    problem: str,
    answers: Path | tuple[Path, ...],
    table: Path | None,
    credit: float | None,
    output: Path | None,
    force: bool,
    *,
    roster: Path | None = None,
    feedback: Path | None = None,
    worksheet: Path | None = None,
    gradebook: Path | None = None,
    afresh: bool = False,
    **reading: object,
) -> None:
    """Mark the answers, write the gradebook or fill in a platform's worksheet, and print the commonest mistakes."""
    from soilmech.views.terminal import grid

    with _term(problem, force, reading) as term:
        output = output or _default_name(term, problem, "filled" if worksheet else "grades")
        if gradebook and not worksheet:
            raise refuse("--gradebook", gradebook, _("it goes with --worksheet; otherwise -o names the gradebook"))
        is_zip = feedback is not None and feedback.suffix.lower() == ".zip"
        summary = term.grade(
            answers,
            table or term.batch.course.table,
            gradebook or output,
            credit,
            roster,
            None if is_zip else feedback,
            afresh=afresh,
            worksheet=_worksheet(term, worksheet) if worksheet else None,
            filled=output if worksheet else None,
            feedback_zip=feedback if is_zip else None,
        ).mistakes()
        if not worksheet:
            _advise_on_format(term, output)
    click.echo(
        f"{_('The commonest mistakes:')}\n{grid(summary[:11])}" if summary[1:] else _("No usual mistake was found.")
    )


def quiz(problem: str, count: int, seed: int, output: Path | None, force: bool, **reading: object) -> None:
    """Write a bank of questions for Moodle."""
    with _term(problem, force, reading) as term:
        term.quiz(count, seed, output or _default_name(term, problem, "quiz", ".xml"))


def commands() -> list[click.Command]:
    """Return the commands variants, tasks, key, grade and quiz."""
    problem, written = click.Argument(["problem"]), _("The file to write: .xlsx for people, or .csv for programs.")
    assignment = option("--assignment", _("With a course file as PROBLEM, only this assignment."), metavar="NAME")
    seed = _("Any whole number; the same one gives the same variants.")
    return [
        command(
            "variants",
            _("Make a variant for each student, and a sheet for their answers."),
            variants,
            problem,
            option(
                "--roster",
                _("A list of the students: xlsx, xls, ods or CSV."),
                type=PATH,
                metavar="FILE",
            ),
            option("--seed", seed, type=int),
            option("--redraw", _("Give every student new data. Without this, nobody's data change."), is_flag=True),
            option("--yes", _("Confirm --redraw without being asked."), is_flag=True),
            option("--answers", _("Where to write the blank answer sheet."), type=PATH, metavar="FILE"),
            *output_options(written),
            *reading_options(),
        ),
        command(
            "tasks",
            _("Write each student's tasks to hand out, as PDF, DOCX or HTML."),
            tasks,
            problem,
            assignment,
            table_option(),
            *output_options(_("The file to write; its ending chooses the format.")),
            option("--apart", _("A file for each student, in a folder of that name."), is_flag=True),
            *reading_options(),
        ),
        command(
            "key",
            _("Write the answers for a whole table."),
            key,
            problem,
            assignment,
            table_option(),
            *output_options(written),
            *reading_options(),
        ),
        command(
            "grade",
            _("Mark the students' answers into a gradebook."),
            grade,
            problem,
            option(
                "--answers",
                _("A folder or a zip of handed-in files, one such file, or a sheet of answers; may be repeated."),
                type=PATH,
                multiple=True,
                metavar="PATH",
            ),
            option("--afresh", _("Do not count the work that was given for this gradebook before."), is_flag=True),
            assignment,
            table_option(),
            option("--roster", _("The list of the class, if the table is not one."), type=PATH, metavar="FILE"),
            option(
                "--worksheet",
                _("Moodle's grading worksheet or Canvas's gradebook. -o then gets it back with the grades in it."),
                type=PATH,
                metavar="FILE",
            ),
            option(
                "--feedback", _("Write a page for each student into this folder or .zip."), type=PATH, metavar="PATH"
            ),
            option(
                "--gradebook",
                _("With --worksheet: your gradebook, whose work and marks count too."),
                type=PATH,
                metavar="FILE",
            ),
            option("--credit", _("Score for a step worked rightly from a wrong value (0.5)."), type=float),
            *output_options(written),
            *reading_options(),
        ),
        command(
            "quiz",
            _("Write a bank of questions for Moodle, each with its own data."),
            quiz,
            problem,
            assignment,
            option("--count", _("How many questions for each problem (30)."), type=int, default=30, metavar="N"),
            option("--seed", seed, type=int, default=1),
            *output_options(_("The .xml file to write.")),
        ),
    ]
