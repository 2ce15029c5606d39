"""Solves a problem with the data that the options give: a variant, a table, input files and --set."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from soilmech import problems, solving
from soilmech.cli.options import DataOptions, choices_in
from soilmech.core.errors import refuse
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.rosters.variant_table import VariantTable
    from soilmech.tables.choices import Choices


def _split_settings(flag: str, settings: Iterable[str]) -> Iterator[tuple[str, str]]:
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise refuse(flag, setting, _("write NAME=VALUE, as in b=1.5"))
        yield name.strip(), value


def read_tables(
    names: Sequence[str], options: DataOptions, choices: "Choices | None" = None
) -> "tuple[dict[str, VariantTable], Text | None]":
    """Read the file given to --table for each problem. Return the tables and a line that says what was read."""
    if not options["table"]:
        return {}, None
    from soilmech.rosters.variant_table import table_for
    from soilmech.tables.summary import account

    choices = choices or choices_in(options)
    tables = {name: table_for(problems.get(name), options["table"], choices) for name in names}
    return tables, account([table.file for table in tables.values() if table.file])


def solved(
    problem: str,
    options: DataOptions,
    say: Callable[[Text], None] = lambda _words: None,
    choices: "Choices | None" = None,
    table: "VariantTable | None" = None,
) -> Solution:
    """Solve the problem with the options' data. `say` is told what was read from each spreadsheet of readings."""
    choices = choices or choices_in(options)
    from_files = [x for path in options["files"] for x in solving.inputs_in(problem, path, choices.encoding)[0].items()]
    changes = solving.with_lists_read(problem, [*from_files, *_split_settings("--set", options["settings"])], choices)
    choices.check_all_met()
    for rows in (value for _name, value in changes if hasattr(value, "account")):
        say(rows.account)
    solution = solving.solve(problem, options["variant"], changes, table or options["table"])
    if solution.errors or options["correlate"] or options["explain"] or options["draws"] is not None:
        from soilmech.views.accuracy import accuracy

        correlations = dict(_split_settings("--correlate", options["correlate"]))
        solution.accuracy = accuracy(solution, options["explain"], correlations, options["draws"], options["seed"])
    return solution


def solutions(each: Mapping[str, DataOptions]) -> tuple[list[Solution], list[Text]]:
    """Solve each problem with its own options. Return the solutions, and a line on each spreadsheet that was read."""
    common = next(iter(each.values()))
    choices = choices_in(common)  # shared, so that an option counts as used if it applies to any of the files
    tables, account = read_tables(list(each), common, choices)
    said = [account] if account else []
    return [solved(name, own, said.append, choices, tables.get(name)) for name, own in each.items()], said
