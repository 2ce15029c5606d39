"""Solve a problem for a variant, for your own numbers, or for both."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from soilmech import problems, stock
from soilmech.core.errors import InputError
from soilmech.core.inputs import Changes, Values, clean, pairs, specs
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Text, _, advice, joined
from soilmech.files.input_files import read_inputs
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.problems import AnyProblem

if TYPE_CHECKING:
    from soilmech.rosters.variant_table import VariantTable
    from soilmech.tables.choices import Choices

GENERATED = _("These readings were generated for a student who missed the lab, and were not measured.")


def passed_on(problem: AnyProblem, results: Values) -> Values:
    """Pick from another problem's results those that are inputs of this problem.

    They are matched by name. A dict PREFERRED in the inputs' class may name another result to use for an input.
    """
    found = problems.get(problem)
    better = getattr(found.inputs, "PREFERRED", {})
    results = results | {name: results[other] for name, other in better.items() if other in results}
    known = specs(found.inputs)
    if not known.keys() & results.keys():
        raise InputError(_("None of those results is an input of {problem}.", problem=found.name))
    return {name: value for name, value in results.items() if name in known}


def inputs_in(
    problem: AnyProblem, path: Path, encoding: str | None = None, content: bytes | None = None
) -> tuple[Values, bool]:
    """Read a file of inputs, the output of `solve --json`, or a lab's readings in a hand-in file.

    Tell too whether these are another problem's results.
    """
    values: Values = read_inputs(path, encoding, content)
    with suppress(KeyError, TypeError):
        if isinstance(readings := values["problems"][problems.get(problem).name]["readings"], dict):
            # A student's text must not be taken for the name of a spreadsheet to open.
            return clean(problems.get(problem).inputs, readings), False
    if not all(isinstance(values.get(key), kind) for key, kind in (("problem", str), ("inputs", dict))):
        return values, False
    if values["problem"] == problems.get(problem).name or not isinstance(values.get("results"), dict):
        return values["inputs"], False
    results = {name: result for name, result in values["results"].items() if isinstance(result, dict)}
    return passed_on(problem, {name: f"{x.get('value')} {x.get('unit')}" for name, x in results.items()}), True


def with_lists_read(problem: AnyProblem, changes: Changes, choices: "Choices | None" = None) -> list[tuple[str, Any]]:
    """Return the changes, with the file's rows in place of each list input that is given as a spreadsheet's name."""
    lists, found = [name for name, spec in specs(problems.get(problem).inputs).items() if spec.row], []
    endings = (*TABLE_ENDINGS, ".txt", ".tsv")  # Excel's "Unicode text" is a table too
    for name, value in pairs(changes):
        if name in lists and isinstance(value, str | Path) and str(value).strip().lower().endswith(endings):
            from soilmech.readings import Readings

            value = Readings(Path(str(value).strip()), problem, name, choices)
        found.append((name, value))
    return found


def generated_readings(problem: Problem, record_book: int | str) -> Values:
    """Return the readings of a student who missed a lab. They depend on the record-book number alone."""
    from soilmech.rosters.identity import identity

    assert problem.lab
    return clean(problem.inputs, problem.lab.readings(identity(record_book)))


def solve(
    problem: AnyProblem,
    /,
    variant: int | str | None = None,
    inputs: Changes | Solution = (),
    table: "str | Path | VariantTable | None" = None,
    **changes: object,
) -> Solution:
    """Solve a problem. The variant's data come first, then `inputs`, then the keywords; the last value counts.

    problem: the name of one of the package's problems, the path of a .py file, or a Problem
    variant: a variant's number, or a student's record-book number, for which a lab generates its readings
    inputs: values by name; or the solution of another problem, whose results serve as the inputs of the same names
    table: a lecturer's file in which to look the variant up
    changes: more values by name. A number is in the input's stated unit, and a text may carry its own. A list,
        such as the layers, is rows of values, the name of a spreadsheet, or what `read_rows` returns

    >>> solve("settlement", variant=1, E1="25 MPa").label("s")
    s = 6.279 mm
    """
    if isinstance(inputs, Solution):
        inputs = passed_on(problem, {name: f"{inputs[name]} {x.unit}" for name, (x, _value) in inputs.answers.items()})
    found, key, student = problems.get(problem), None, ""
    values: Values = {}
    given = with_lists_read(found, [*pairs(inputs), *changes.items()])
    files: list[Any] = [value for _name, value in given if isinstance(value, list) and hasattr(value, "read")]
    if table is not None:
        from soilmech.rosters.variant_table import VariantTable, table_for

        variants = table if isinstance(table, VariantTable) else table_for(found, Path(table))
        row = variants.find(variant)
        key, student, values = row.key, row.name, row.values()
        files += [variants] if variants.file else []
    elif variant is not None and found.lab:
        values = generated_readings(found, variant)
    elif variant is not None:
        key = stock.variant_key(found, variant)
        values = stock.variants(found)[key]
    notes: list[Text] = [note for file in files for note in file.notes]
    try:
        solution = found.solve(values, given)
    except InputError as error:  # a column that was left out or guessed may be the cause
        raise type(error)(joined([error.text, *notes], " "), error.name) if notes else error from None
    solution.variant, solution.student, solution.read = key, student, [file.read for file in files]
    for note in notes:
        solution.note(advice(note))
    if found.lab and variant is not None:
        solution.note(GENERATED)
    if len(number := str(variant or "").strip()) > 2:  # anything shorter is only a variant
        solution.record_book = number
    return solution
