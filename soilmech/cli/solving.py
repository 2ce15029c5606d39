"""Defines the commands for one problem: list, describe, solve and report."""

from collections.abc import Sequence
from pathlib import Path
from typing import Unpack

import click

from soilmech import problems
from soilmech.cli.options import DataOptions, data_options, named_problems, output_options
from soilmech.cli.parser import command, option
from soilmech.core.errors import choose, refuse
from soilmech.core.text import _


def list_problems() -> None:
    """Print the problems, grouped by topic."""
    width = max(map(len, problems.names()))
    for topic in problems.TOPICS:
        click.echo(f"{topic.title}:")
        for name in topic.problems:
            click.echo(f"  {name.ljust(width)}  {problems.get(name).title}")
    click.echo(f"\n{_('The path of a .py file with a problem of your own may stand for a name.')}")


def _print_or_write(text: str, output: Path | None, force: bool) -> None:
    """Print the text or write it to a file. PowerShell before 7.4 garbles output that is redirected with >."""
    from soilmech.files.writing import write_file

    if output:
        write_file(output, f"{text}\n".encode(), force)
    click.echo(_("Written: {path}", path=str(output)) if output else text)


def describe(problem: str, toml: bool, output: Path | None = None, force: bool = False) -> None:
    """Print a problem's inputs, or an input file to fill in."""
    from soilmech import stock
    from soilmech.views import input_help

    found = problems.get(problem)
    toml = toml or bool(output and output.suffix.lower() == ".toml")
    parts = [] if toml else [str(input_help.description(found))]
    if toml or found.example or found.variants:
        if not toml:
            parts.append(f"\n# {_('An input file. Save it with a name that ends in .toml and give it to --input.')}")
        parts.append(input_help.input_file(found.inputs, stock.example(found)))
    _print_or_write("\n".join(parts), output, force)


def solve(
    problem: str, as_json: bool, *, output: Path | None = None, force: bool = False, **options: Unpack[DataOptions]
) -> None:
    """Print a solution as text or as JSON."""
    from soilmech.cli.given_data import solutions
    from soilmech.views import json_output

    if output and output.suffix.lower() in (".pdf", ".docx", ".html", ".xlsx", ".csv", ".toml"):
        raise refuse("--output", output, _("solve writes .txt or .json; for a document use report"))
    as_json = as_json or bool(output and output.suffix.lower() == ".json")
    (solution,), said = solutions({problem: options})
    for words in said:
        click.echo(words, err=as_json)
    _print_or_write(json_output.as_json(json_output.as_dict(solution)) if as_json else repr(solution), output, force)


def _with_coefficients(names: Sequence[str], coefficients: str | None, options: DataOptions) -> dict[str, DataOptions]:
    """Return each problem's options, with --coefficients added where it applies. Refuse it if it applies nowhere."""
    from soilmech.core.inputs import specs

    each = dict.fromkeys(names, options)
    if coefficients is None:
        return each
    having = {name: spec for name in names if (spec := specs(problems.get(name).inputs).get("coefficients"))}
    if not having:
        reason = _("{problem} has no coefficients to take from printed tables", problem=", ".join(names))
        raise refuse("--coefficients", coefficients, reason)
    for name, spec in having.items():
        chosen = choose("--coefficients", coefficients, spec.labels) if spec.labels else coefficients
        each[name] = options | {"settings": (f"coefficients={chosen}", *options["settings"])}
    return each


def _warn_of_unused_table(names: Sequence[str], options: DataOptions) -> None:
    """Warn if a standard variant was solved although this folder has a lecturer's table, which a form would use."""
    from soilmech.classroom.forms.assigned_variant import tables_in

    if options["variant"] and not options["table"]:
        for path in dict.fromkeys(path for name in names for path in tables_in(problems.get(name), Path())):
            words = _(
                "The standard variant was solved. If your data are in {table}, give it to --table.", table=path.name
            )
            click.echo(words, err=True)


def report(
    problem: str,
    output: Path,
    force: bool,
    student: str,
    group: str,
    *,
    record_book: str = "",
    coefficients: str | None = None,
    **options: Unpack[DataOptions],
) -> None:
    """Write the report of one problem, or of the whole assignment."""
    from soilmech.cli.given_data import solutions
    from soilmech.views.blocks import has_advice
    from soilmech.views.report import report

    solved, said = solutions(_with_coefficients(named_problems(problem), coefficients, options))
    written = report(solved, output, student=student, group=group, record_book=record_book, force=force)
    advice = [words for solution in solved for words in solution.notes if has_advice(words)]  # which a report omits
    click.echo("\n".join(map(str, [*said, *advice, written])))
    _warn_of_unused_table(named_problems(problem), options)


def commands() -> list[click.Command]:
    """Return the commands list, describe, solve and report."""
    return [
        command("list", _("List the problems."), list_problems),
        command(
            "describe",
            _("Show a problem's inputs, units and ranges, and an input file."),
            describe,
            click.Argument(["problem"]),
            option("--toml", _("Print the input file alone."), is_flag=True),
            *output_options(_("Write to this file instead; .toml gives the input file.")),
        ),
        command(
            "solve",
            _("Solve a problem, showing every step."),
            solve,
            click.Argument(["problem"]),
            *data_options(),
            option("--json as_json", _("Print JSON for scripts."), is_flag=True),
            *output_options(_("Write to this file instead; .json gives JSON.")),
        ),
        command(
            "report",
            _("Write the worked solution as PDF, DOCX or HTML. PROBLEM may be several, as slope,sheet-pile, or all."),
            report,
            click.Argument(["problem"]),
            *output_options(_("The file to write; its ending chooses the format."), required=True),
            option("--student", _("The name for the title block."), default=""),
            option("--group", _("The group for the title block."), default=""),
            option(
                "--record-book", _("The number for the title block, if --variant is not it."), default="", metavar="N"
            ),
            option("--coefficients", _("exact for formulas, or table for the printed tables."), metavar="KIND"),
            *data_options(),
        ),
    ]
