"""Defines the options and arguments that several commands share."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict

import click
from click.core import ParameterSource

from soilmech import moved
from soilmech.cli.parser import PATH, option
from soilmech.core.language import set_language
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.classroom.course_file import Course
    from soilmech.tables.choices import Choices


class DataOptions(TypedDict):
    """The values that click passes to a command for `data_options`. Those of `reading_options` come with them."""

    variant: str | None
    table: Path | None
    files: Sequence[Path]
    settings: Sequence[str]
    correlate: Sequence[str]
    explain: str | None
    draws: int | None
    seed: int


def table_option() -> click.Option:
    """Return the option --table."""
    return option("--table", _("A table of variants to use in place of ours."), type=PATH, metavar="FILE")


def reading_options() -> list[click.Option]:
    """Return the options that override what is guessed about a spreadsheet."""
    return [
        option("--sheet sheets", _("Read only this sheet; may be repeated."), multiple=True, metavar="NAME"),
        option("--number-column", _("The heading or the letter of the record-book numbers."), metavar="COLUMN"),
        option(
            "--name-column name_columns", _("The same for the names; may be repeated."), multiple=True, metavar="COLUMN"
        ),
        option(
            "--column columns",
            _('What a column holds, as in "Length=l", "Response 1=Ka" or "Email=ignore".'),
            multiple=True,
            metavar="COLUMN=WHAT",
        ),
        option("--encoding", _("The code page of a CSV file, as in cp1250."), metavar="NAME"),
    ]


def choices_in(options: Mapping[str, Any]) -> "Choices":
    """Collect the user's instructions for reading spreadsheets from the options."""
    from soilmech.tables.choices import Choices

    sheets, names, columns = (options.get(name, ()) for name in ("sheets", "name_columns", "columns"))
    return Choices.of(sheets, options.get("number_column"), names, columns, options.get("encoding"))


def output_options(about: Text, metavar: str = "FILE", **settings: object) -> list[click.Option]:
    """Return the options --output and --force."""
    return [
        option("-o --output", about, type=PATH, metavar=metavar, **settings),
        option("--force", _("Replace a file that already exists."), is_flag=True),
    ]


def data_options() -> list[click.Option]:
    """Return the options that say which inputs to solve with."""
    return [
        option("--variant", _("The variant's digit, or a whole record-book number."), metavar="N"),
        table_option(),
        *reading_options(),
        option("--input files", _("A TOML or JSON file of inputs."), type=PATH, multiple=True, metavar="FILE"),
        option(
            "--set settings",
            _('Change an input, as in E1="25 MPa" or E="20±3 MPa".'),
            multiple=True,
            metavar="NAME=VALUE",
        ),
        option("--correlate", _("Correlate inputs that have errors, as in E1,E2=0.8."), multiple=True, metavar="A,B=R"),
        option("--explain", _("The result whose error is worked out in full."), metavar="NAME"),
        option("--draws", _("The number of Monte Carlo draws."), type=int, metavar="N"),
        option("--seed", _("The seed of the random draws."), type=int, default=1, metavar="N"),
    ]


def is_course_file(problem: str) -> bool:
    """Tell whether the argument PROBLEM is a course file."""
    return problem.strip().lower().endswith(".toml")


def chosen_course(path: Path, in_full: bool = True) -> "Course":
    """Read a course file, and go on in its language unless --lang is given."""
    from soilmech.classroom.course_file import read_course

    course, context = read_course(path, in_full), click.get_current_context(silent=True)
    is_asked = context and any(
        x.get_parameter_source("lang") is ParameterSource.COMMANDLINE for x in (context, context.find_root())
    )
    if course.language and not is_asked:
        set_language(course.language)
    return course


def named_problems(problem: str) -> Sequence[str]:
    """Return the problems that an argument names: one, several between commas, or "all" for the three tasks."""
    from soilmech import problems

    names = [problem] if os.path.isfile(problem) else [name.strip() for name in problem.split(",") if name.strip()]
    each = (x for name in names or [problem] for x in (problems.TASKS if name.lower() == "all" else [name]))
    return list(dict.fromkeys(each))


moved.keep_names(__name__)
