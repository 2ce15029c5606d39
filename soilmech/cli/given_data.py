"""Solves a problem with the data that the options give: a variant, a table, input files and --set."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from soilmech import problems, solving
from soilmech.cli.options import choices_in
from soilmech.core.errors import refuse
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.files.input_files import read_inputs

if TYPE_CHECKING:
    from soilmech.rosters.variant_table import VariantTable


def _pairs(flag: str, settings: Iterable[str]) -> Iterator[tuple[str, str]]:
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise refuse(flag, setting, _("write NAME=VALUE, as in b=1.5"))
        yield name.strip(), value


def _from_file(problem: str, path: Path, encoding: str | None) -> dict[str, Any]:
    """The output of `solve --json` serves too: the same problem's inputs, or another problem's results."""
    values = read_inputs(path, encoding)
    if not all(isinstance(values.get(key), kind) for key, kind in (("problem", str), ("inputs", dict))):
        return values
    if values["problem"] == problems.get(problem).name or not isinstance(values.get("results"), dict):
        return values["inputs"]
    results = {name: result for name, result in values["results"].items() if isinstance(result, dict)}
    return solving.passed_on(problem, {name: f"{x.get('value')} {x.get('unit')}" for name, x in results.items()})


def read_tables(names: Sequence[str], options: dict[str, Any]) -> "tuple[dict[str, VariantTable], Text | None]":
    """The lecturer's table for each problem, if one is given, and the line that says what was read."""
    if not options["table"]:
        return {}, None
    from soilmech.rosters.variant_table import table_for
    from soilmech.tables.summary import account

    choices = options.get("choices") or choices_in(options)
    tables = {name: table_for(problems.get(name), options["table"], choices) for name in names}
    return tables, account([table.file for table in tables.values() if table.file])


def solved(problem: str, options: dict[str, Any], say: Callable[[Text], None] = lambda _words: None) -> Solution:
    """The solution that the data options ask for. `say` hears what was read from each file of a list."""
    choices = options.get("choices") or choices_in(options)
    from_files = [pair for path in options["files"] for pair in _from_file(problem, path, choices.encoding).items()]
    changes = solving.with_lists_read(problem, [*from_files, *_pairs("--set", options["settings"])], choices)
    choices.check_all_met()
    for rows in (value for _name, value in changes if hasattr(value, "account")):
        say(rows.account)
    solution = solving.solve(problem, options["variant"], changes, options["table"])
    if solution.errors or options["correlate"] or options["explain"] or options["draws"] is not None:
        from soilmech.views.accuracy import accuracy

        correlations = dict(_pairs("--correlate", options["correlate"]))
        solution.accuracy = accuracy(solution, options["explain"], correlations, options["draws"], options["seed"])
    return solution


def solutions(each: Mapping[str, dict[str, Any]]) -> tuple[list[Solution], list[Text]]:
    """Each problem solved with its own options, and a line on every spreadsheet that was read."""
    common = next(iter(each.values()))
    shared = {"choices": choices_in(common)}
    tables, account = read_tables(list(each), common | shared)
    said = [account] if account else []
    return [solved(name, own | shared | {"table": tables.get(name)}, said.append) for name, own in each.items()], said
