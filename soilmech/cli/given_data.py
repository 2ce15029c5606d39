"""Solves a problem with the data that the options give: a variant, a table, input files and --set."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech import problems, solving
from soilmech.cli.options import DataOptions, choices_in
from soilmech.core.errors import refuse
from soilmech.core.inputs import Values
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.files.input_files import read_inputs

if TYPE_CHECKING:
    from soilmech.rosters.variant_table import VariantTable
    from soilmech.tables.choices import Choices


def _split_settings(flag: str, settings: Iterable[str]) -> Iterator[tuple[str, str]]:
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise refuse(flag, setting, _("write NAME=VALUE, as in b=1.5"))
        yield name.strip(), value


def _inputs_in(problem: str, path: Path, encoding: str | None) -> Values:
    """Read a file of inputs. In the output of `solve --json`, take this problem's inputs or another's results."""
    values: Values = read_inputs(path, encoding)
    if not all(isinstance(values.get(key), kind) for key, kind in (("problem", str), ("inputs", dict))):
        return values
    if values["problem"] == problems.get(problem).name or not isinstance(values.get("results"), dict):
        return values["inputs"]
    results = {name: result for name, result in values["results"].items() if isinstance(result, dict)}
    return solving.passed_on(problem, {name: f"{x.get('value')} {x.get('unit')}" for name, x in results.items()})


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
    from_files = [pair for path in options["files"] for pair in _inputs_in(problem, path, choices.encoding).items()]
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
