"""What several commands share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from soilmech.core.errors import choose, refuse
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.core.problem import Solution
    from soilmech.tables.choices import Choices
    from soilmech.tables.variant_table import VariantTable

PATH = click.Path(path_type=Path, readable=False)


class Formatter(click.HelpFormatter):
    """click's own headings, from our catalogues."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        """Write the usage line in the user's language."""
        super().write_usage(prog, args, f"{_('Usage')}: ")

    def write_heading(self, heading: str) -> None:
        """Write a heading of the help in the user's language."""
        super().write_heading(str({"Options": _("Options"), "Commands": _("Commands")}.get(heading, heading)))


class Context(click.Context):
    """A click context whose help is translated."""

    formatter_class = Formatter


class Command(click.Command):
    """A click command whose help is translated."""

    context_class = Context


class Group(Command, click.Group):
    """The set of commands, which suggests the nearest one for a misspelt name."""

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        """Find the command that the first argument names."""
        return super().resolve_command(ctx, [choose("command", args[0], self.commands), *args[1:]])


def command(name: str, about: Text, run: Callable[..., Any], *parameters: click.Parameter) -> click.Command:
    """A command that calls `run` with its parameters."""
    return Command(name, callback=run, params=list(parameters), help=str(about), short_help=str(about))


def option(names: str, about: Text, **settings: Any) -> click.Option:
    """An option with a translated help. `names` are its spellings, separated by spaces."""
    return click.Option(names.split(), help=str(about), **settings)


def table_option() -> click.Option:
    """The option --table."""
    return option("--table", _("A table of variants to use in place of ours."), type=PATH, metavar="FILE")


def reading_options() -> list[click.Option]:
    """The options that override what is guessed about a spreadsheet."""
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


def choices_in(options: dict[str, Any]) -> "Choices":
    """What the reading options say."""
    from soilmech.tables.choices import Choices

    sheets, names, columns = (options.get(name, ()) for name in ("sheets", "name_columns", "columns"))
    return Choices.of(sheets, options.get("number_column"), names, columns, options.get("encoding"))


def output_options(about: Text, metavar: str = "FILE", **settings: Any) -> list[click.Option]:
    """The options --output and --force."""
    return [
        option("-o --output", about, type=PATH, metavar=metavar, **settings),
        option("--force", _("Replace a file that already exists."), is_flag=True),
    ]


def data_options() -> list[click.Option]:
    """The options that say which inputs to solve with."""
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


def named_problems(problem: str) -> Sequence[str]:
    """The problems that an argument names. The word "all" means the three tasks of the assignment."""
    from soilmech import problems

    return problems.TASKS if problem.lower() == "all" else [problem]


def _pairs(flag: str, settings: Iterable[str]) -> Iterator[tuple[str, str]]:
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise refuse(flag, setting, _("write NAME=VALUE, as in b=1.5"))
        yield name.strip(), value


def _from_file(problem: str, path: Path) -> dict[str, Any]:
    """The output of `solve --json` serves too: the same problem's inputs, or another problem's results."""
    from soilmech import problems, solving
    from soilmech.files.input_files import read_inputs

    values = read_inputs(path)
    if not all(isinstance(values.get(key), kind) for key, kind in (("problem", str), ("inputs", dict))):
        return values
    if values["problem"] == problems.get(problem).name or not isinstance(values.get("results"), dict):
        return values["inputs"]
    results = {name: result for name, result in values["results"].items() if isinstance(result, dict)}
    return solving.passed_on(problem, {name: f"{x.get('value')} {x.get('unit')}" for name, x in results.items()})


def _settings(problem: str, settings: Iterable[str]) -> Iterator[tuple[str, Any]]:
    """The changes of --set. A list, such as the readings, may be the name of a spreadsheet."""
    from soilmech import problems
    from soilmech.core.inputs import specs

    lists = [name for name, spec in specs(problems.get(problem).inputs).items() if spec.row]
    for name, value in _pairs("--set", settings):
        if name in lists:
            from soilmech.tables.spreadsheets import ENDINGS
            from soilmech.tables.variant_table import read_rows

            yield name, read_rows(value.strip(), problem, name) if value.strip().lower().endswith(ENDINGS) else value
        else:
            yield name, value


def read_tables(names: Sequence[str], options: dict[str, Any]) -> "tuple[dict[str, VariantTable], Text | None]":
    """The lecturer's table for each problem, if one is given, and the line that says what was read."""
    if not options["table"]:
        return {}, None
    from soilmech import problems
    from soilmech.tables.accounts import account
    from soilmech.tables.variant_table import table_for

    choices = choices_in(options)
    tables = {name: table_for(problems.get(name), options["table"], choices) for name in names}
    choices.check_all_met()
    return tables, account([table.file for table in tables.values() if table.file])


def solved(problem: str, options: dict[str, Any]) -> "Solution":
    """The solution that the data options ask for."""
    from soilmech import solving

    from_file = [pair for path in options["files"] for pair in _from_file(problem, path).items()]
    changes = [*from_file, *_settings(problem, options["settings"])]
    solution = solving.solve(problem, options["variant"], changes, options["table"])
    if solution.errors or options["correlate"] or options["explain"] or options["draws"] is not None:
        from soilmech.views.accuracy import accuracy

        correlations = dict(_pairs("--correlate", options["correlate"]))
        solution.accuracy = accuracy(solution, options["explain"], correlations, options["draws"], options["seed"])
    return solution
