"""Defines the commands for a whole class: variants, tasks, key and grade."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from soilmech import problems
from soilmech.cli.options import choices_in, named_problems, output_options, reading_options, table_option
from soilmech.cli.parser import PATH, command, option
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.classroom.term.term_files import Term

_QUIET_SECONDS = 1.0
_Row = TypeVar("_Row")


def _with_progress(rows: Sequence[_Row]) -> Iterator[_Row]:
    """Yield the rows, and show once a second how many are done. A run of under a second shows nothing."""
    shown, last, ending = False, time.monotonic(), "\r" if sys.stderr.isatty() else "\n"
    for done, row in enumerate(rows):
        if time.monotonic() - last >= _QUIET_SECONDS:
            click.echo(f"{_('Row {done} of {count}', done=done, count=len(rows))}{ending}", err=True, nl=False)
            shown, last = True, time.monotonic()
        yield row
    if shown:
        click.echo(_("Row {done} of {count}", done=len(rows), count=len(rows)), err=True)


@contextmanager
def _term(problem: str, output: Path | None, force: bool, reading: dict[str, object]) -> Iterator["Term"]:
    """Provide the Term for a command. Its messages are printed at the end, so that an error stays one line."""
    from soilmech.classroom.term.batch import Batch
    from soilmech.classroom.term.term_files import Term

    chosen, said = [problems.get(name) for name in named_problems(problem)], list[Text]()
    batch = Batch(chosen, lambda text: click.echo(text, err=True), _with_progress, said.append, choices_in(reading))
    yield Term(batch, force)
    if output and output.suffix.lower() == ".csv":
        said.append(_("For Excel, give -o a name that ends in .xlsx: it opens alike on every computer."))
    click.echo("\n".join(map(str, said)))


def _default_name(problem: str, kind: str, ending: str = ".csv") -> Path:
    name = problem if problem.lower() == "all" else "-".join(problems.get(x).name for x in named_problems(problem))
    return Path(f"{name}-{kind}{ending}")


def variants(
    problem: str, roster: Path, seed: int, output: Path | None, answers: Path | None, force: bool, **reading: object
) -> None:
    """Write a variant for each student of the roster, and a blank sheet for their answers."""
    output = output or _default_name(problem, "variants")
    with _term(problem, output, force, reading) as term:
        term.variants(roster, seed, output, answers)


def tasks(problem: str, table: Path | None, output: Path | None, apart: bool, force: bool, **reading: object) -> None:
    """Write each student's tasks, with no answers."""
    with _term(problem, output, force, reading) as term:
        term.tasks(table, output or _default_name(problem, "tasks", ".pdf"), apart)


def key(problem: str, table: Path | None, output: Path | None, force: bool, **reading: object) -> None:
    """Write the right answers of every variant."""
    output = output or _default_name(problem, "key")
    with _term(problem, output, force, reading) as term:
        term.key(table, output)


def grade(
    problem: str,
    answers: Path | tuple[Path, ...],
    table: Path | None,
    credit: float,
    output: Path | None,
    force: bool,
    *,
    roster: Path | None = None,
    feedback: Path | None = None,
    **reading: object,
) -> None:
    """Mark the answers, write the gradebook and print the commonest mistakes."""
    from soilmech.views.terminal import grid

    output = output or _default_name(problem, "grades")
    with _term(problem, output, force, reading) as term:
        summary = term.grade(answers, table, output, credit, roster, feedback).mistakes()
    click.echo(
        f"{_('The commonest mistakes:')}\n{grid(summary[:11])}" if summary[1:] else _("No usual mistake was found.")
    )


def commands() -> list[click.Command]:
    """Return the commands variants, tasks, key and grade."""
    problem, written = click.Argument(["problem"]), _("The file to write: .xlsx for people, or .csv for programs.")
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
                required=True,
            ),
            option("--seed", _("Any whole number; the same one gives the same variants."), type=int, required=True),
            option("--answers", _("Where to write the blank answer sheet."), type=PATH, metavar="FILE"),
            *output_options(written),
            *reading_options(),
        ),
        command(
            "tasks",
            _("Write each student's tasks to hand out, as PDF, DOCX or HTML."),
            tasks,
            problem,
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
                required=True,
            ),
            table_option(),
            option("--roster", _("The list of the class, if the table is not one."), type=PATH, metavar="FILE"),
            option("--feedback", _("Write a page for each student into this folder."), type=PATH, metavar="FOLDER"),
            option("--credit", _("Score for a step worked rightly from a wrong value (0.5)."), type=float, default=0.5),
            *output_options(written),
            *reading_options(),
        ),
    ]
