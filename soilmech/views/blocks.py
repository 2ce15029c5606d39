"""Turns a record into paragraphs, equations and tables, which the terminal, Markdown and HTML views then write."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import singledispatch
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeGuard, TypeVar

from soilmech.core import rounding
from soilmech.core.category import Category
from soilmech.core.derivation import Derivation
from soilmech.core.displayable import Record
from soilmech.core.entries import Check, Entry, Excerpt, Fact, Heading, Remark, Table, Unchecked
from soilmech.core.formula import Formula, RootStep, Step
from soilmech.core.inputs import Spec, specs
from soilmech.core.problem import Given, Solution
from soilmech.core.quantity import Amount, Quantity, Unit
from soilmech.core.text import Piece, Sentence, Strong, Style, Text, Words, _, joined, translate
from soilmech.views import equations
from soilmech.views.expressions import Dialect, expression
from soilmech.views.layout import Block, Equation, Grid, Paragraph, Title, aligned, note, plus_minus
from soilmech.views.layout import Folded as Folded

if TYPE_CHECKING:
    from soilmech.core.accuracy import Accuracy

_Phrase = TypeVar("_Phrase")
_MOST_ROWS = 100  # of the given data; a logger writes thousands
_RELATIONS = {"≤": r"\le", "≥": r"\ge"}


@singledispatch
def blocks(record: Record, dialect: Dialect) -> Iterator[Block]:
    """A record as blocks. Register another kind of record here, and every view shows it."""
    if hasattr(record, "sources"):  # an Accuracy; importing its class to register it would load numpy
        from soilmech.views.accuracy import accuracy_blocks

        yield from accuracy_blocks(record, dialect)
    else:
        yield record if isinstance(record, Block) else Paragraph(record)


def _is_one_value(entry: Record) -> TypeGuard[Fact]:
    if not isinstance(entry, Fact) or isinstance(entry.quantity, Category):
        return False
    return not isinstance(entry.value, list) and entry.value not in (None, math.inf)


@blocks.register
def _excerpt(record: Excerpt, dialect: Dialect) -> Iterator[Block]:
    before: Record = None
    for entry in record.entries:
        # Facts in a row with the same caption, such as a table's name, show it only once.
        same = _is_one_value(entry) and _is_one_value(before) and entry.title is before.title
        yield from islice(blocks(entry, dialect), 1 if same else 0, None)
        before = entry


def solution_title(solution: Solution) -> Words:
    """The problem's title, with the variant if there is one."""
    title = solution.problem.title
    return title if solution.variant is None else _("{title}, variant {variant}", title=title, variant=solution.variant)


def statement(solution: Solution) -> Piece:
    """The task in words. A problem with none of its own lists what is to be found."""
    if own := solution.problem.statement:
        return prose(own(solution) if callable(own) else own)
    required = (
        joined([solution.meaning(name), *([] if isinstance(x.quantity, Category) else [x.quantity.heading])], " ")
        for name, x in solution.asked.items()
        if name not in solution.problem.optional
    )
    return _("Find: {results}.", results=joined(required, "; "))


@blocks.register
def _solution(record: Solution, dialect: Dialect) -> Iterator[Block]:
    yield Title(solution_title(record), 1)
    yield from blocks(Excerpt([Title(_("Given"), 2), Given(record), *working(record), *conclusion(record)]), dialect)
    if record.errors:
        yield from blocks(accuracy_of(record), dialect)


def accuracy_of(solution: Solution) -> "Accuracy":
    """The solution's accuracy. Its module is loaded on first use, because it needs numpy."""
    from soilmech.core.accuracy import Accuracy, accuracy

    if not isinstance(solution.accuracy, Accuracy):
        solution.accuracy = accuracy(solution)
    return solution.accuracy


def working(solution: Solution) -> list[Entry]:
    """The solution's entries without the notes at their very end, which the conclusion shows a few lines later."""
    entries = list(solution.entries)
    while entries and isinstance(entries[-1], Remark) and entries[-1].is_note:
        entries.pop()
    return entries


def _in_a_report(words: Words) -> str:
    style = Style()
    style.gives_advice = False
    return style.write(prose(words))


def has_advice(words: Words) -> bool:
    """Tell whether some of the words are for the program's user alone."""
    return _in_a_report(words) != str(prose(words))


def without_advice(records: Iterable[Record]) -> Excerpt:
    """Leave out the remarks and headings that hold nothing but advice to the program's user."""
    return Excerpt([x for x in records if not isinstance(x, Remark | Heading) or _in_a_report(x.text).strip()])


def _with_error(solution: Solution, entry: Step | Fact) -> Piece:
    """A result, with its error if the inputs have errors that reach it."""
    if not solution.errors or not isinstance(entry.value, float):
        return amounts(entry)
    found, name = accuracy_of(solution), entry.quantity.name
    error = found.error(name) if name in found.model.outputs else 0
    return plus_minus(entry.quantity, entry.value, error) if 0 < error < math.inf else amounts(entry)


def conclusion(solution: Solution) -> list[Record]:
    """The table of answers, the verdict, what that verdict does not cover, and the notes."""
    rows = [[solution.meaning(name), x.quantity, _with_error(solution, x)] for name, x in solution.results.items()]
    verdicts = [Paragraph(line, strong=True) for line in _verdicts(solution)]
    if beyond := solution.not_covered:
        verdicts.append(Paragraph(_("This calculation does not check: {what}.", what=joined(map(prose, beyond), "; "))))
    notes = {str(words): Remark(words, is_note=True) for words in solution.warnings}.values()
    return [Title(_("Answer"), 2), Grid([_("Quantity"), _("Symbol"), _("Value")], rows), *verdicts, *notes]


def _verdicts(solution: Solution) -> list[Text]:
    """Every failure, and every check that could not be made. Passes are listed only where they are few."""
    if solution.verdict == "fails":
        lines = [verdict(check) for check in solution.checks if not check.passed or len(solution.checks) < 4]
    elif len(solution.checks) < 4:
        lines = [verdict(check) for check in solution.checks]
    elif solution.unchecked:
        lines = [_("The checks that could be made pass, but they are not all that the design needs.")]
    else:
        lines = [_("✓ Every check passes.")]
    return lines + [_doubt(entry) for entry in solution.unchecked]


def _doubt(entry: Unchecked) -> Text:
    return Text("? {words}", words=entry.text)


def amounts(entry: Step | Fact) -> Piece:
    """A result with its unit, or words if it has no finite value."""
    if entry.value is None:
        return _("does not exist")
    if entry.value == math.inf and entry.quantity.unit:
        return _("no limit")
    if isinstance(entry.value, list):
        return joined(map(entry.quantity.of, entry.value), "; ")
    return entry.quantity.of(entry.value)


def verdict(check: Check) -> Text:
    """A check's verdict, led by ✓ or ✗."""
    words = check.verdict or (
        _("{check}: passes.", check=Sentence(check.title, ""))
        if check.passed
        else _("{check}: fails.", check=Sentence(check.title, ""))
    )
    if check.place:
        words = Text("{place}. {words}", place=check.place, words=words)
    return Text("{mark} {words}", mark="✓" if check.passed else "✗", words=words)


def _given_value(spec: Spec, value: Any) -> Piece:
    if value is None:
        return None
    if spec.kind == "flag":
        return _("yes") if value else _("no")
    if spec.quantity:
        return Amount(spec.quantity, value * spec.quantity.scale, 8)
    return spec.labels.get(value) or Known(value)


@dataclass
class Known:
    """An input's words: translated if they are ours, such as a soil's name, and left alone otherwise."""

    words: str

    def render(self, style: Style) -> str:
        """The words, translated if they are ours."""
        return style.verbatim(translate(self.words) if " " in self.words else self.words)


def _is_data(solution: Solution, name: str) -> bool:
    """Whether an input is listed under Given. A default is, if it is a nonzero number or the variants differ."""
    problem, value = solution.problem, solution.inputs[name]
    spec = specs(problem.inputs)[name]
    if spec.kind == "rows":
        return False
    varies = name in problem.variant_rules.choices or any(name in case for case in problem.variants.values())
    return value != spec.default or (value != 0 if spec.kind == "number" else varies)


@blocks.register
def _given(record: Given, dialect: Dialect) -> Iterator[Block]:
    known, values = specs(record.solution.problem.inputs), record.solution.inputs
    shown = [name for name in values if _is_data(record.solution, name)]
    rows = [
        [known[name].meaning, known[name].quantity or "", _given_value(known[name], values[name])] for name in shown
    ]
    if rows:
        yield Grid([_("Quantity"), _("Symbol"), _("Value")], rows)
    for name in (name for name in values if known[name].kind == "rows" and values[name]):
        columns = {
            key: spec
            for key, spec in specs(known[name].row).items()
            if any(row.get(key, spec.default) != spec.default for row in values[name])
        }
        headings = [spec.quantity.heading if spec.quantity is not None else spec.meaning for spec in columns.values()]
        cells = [
            [str(i), *(_bare(_given_value(spec, row.get(key))) for key, spec in columns.items())]
            for i, row in enumerate(values[name], 1)
        ]
        yield Paragraph(sentence(known[name].meaning))
        yield Grid(["№", *headings], aligned(cells[:_MOST_ROWS], 8))
        if len(cells) > _MOST_ROWS:
            yield Paragraph(_("More rows that are used but not shown: {count}.", count=len(cells) - _MOST_ROWS))


def _bare(value: Piece) -> Piece:
    return value.value if isinstance(value, Amount) else value


@dataclass
class Digits:
    """A number to be written to that many digits."""

    value: float
    digits: int

    def render(self, style: Style) -> str:
        """The number in that style."""
        return style.number(self.value, self.digits)


def prose(phrase: _Phrase) -> _Phrase | Text:
    """Turn an author's plain string into a text, in which σ_z is set as a symbol. Braces become round brackets."""
    return Text(phrase.replace("{", "(").replace("}", ")")) if isinstance(phrase, str) else phrase


def sentence(phrase: Piece, end: str = ":") -> Sentence:
    """A phrase with a capital letter and a closing mark."""
    return Sentence(prose(phrase), end)


@blocks.register
def _heading(record: Heading, dialect: Dialect) -> Iterator[Block]:
    yield Title(record.text, 2)


@blocks.register
def _remark(record: Remark, dialect: Dialect) -> Iterator[Block]:
    yield note(prose(record.text)) if record.is_note else Paragraph(prose(record.text))


@blocks.register
def _formula(record: Formula, dialect: Dialect) -> Iterator[Block]:
    yield Paragraph(sentence(record.title))
    if record.written is None:
        yield Equation(equations.formula_sides(record.forward, dialect))  # type: ignore[attr-defined]
        yield Paragraph(_("{symbol} is found from this equation numerically.", symbol=record.result))
    else:
        yield Equation(equations.formula_sides(record, dialect))
    if record.symbols:
        legend = (Text("{symbol} — {meaning}", symbol=s, meaning=s.meaning) for s in record.symbols.values())
        yield Paragraph(_("where {legend}.", legend=joined(legend, "; ")))
    yield from _empirical_units(record)


def _empirical_units(formula: Formula) -> Iterator[Block]:
    if formula.empirical:
        units = (_("{symbol} in {unit}", symbol=s, unit=Unit(unit)) for s, unit in formula.empirical.items())
        yield Paragraph(_("The formula is empirical: {units}.", units=joined(units)))


@blocks.register
def _step(record: Step, dialect: Dialect) -> Iterator[Block]:
    if hasattr(record.value, "__len__"):
        yield from _formula(record.formula, dialect)
        yield Paragraph(joined(map(record.quantity.of, record.value.ravel()), "; "))  # type: ignore[attr-defined]
        return
    yield Paragraph(sentence(record.title))
    if isinstance(record, RootStep):
        yield Equation(_value_sides(record.amount, dialect))
        yield Paragraph(_("This root is found numerically. Check:"))
        record = record.proof
    sides = equations.step_sides(record, dialect)
    if sides[2] == dialect.number(*rounding.split(record.value)) and sides[3:]:  # a Σ of one term
        del sides[2]
    yield Equation(sides)
    yield from _empirical_units(record.formula)


def _value_sides(value: Amount, dialect: Dialect) -> list[str]:
    return [dialect.symbol(str(value.quantity.written)), equations.amount(value, dialect)]


@blocks.register
def _fact(record: Fact, dialect: Dialect) -> Iterator[Block]:
    if isinstance(record.quantity, Category):
        yield Paragraph(Text("{title} {words}.", title=sentence(record.title), words=Strong(amounts(record))))
    elif not _is_one_value(record):
        yield Paragraph(Text("{title} {values}.", title=sentence(record.title), values=amounts(record)))
    else:
        yield Paragraph(sentence(record.title))
        yield Equation(_value_sides(record.quantity.of(record.value), dialect))


@blocks.register
def _table(record: Table, dialect: Dialect) -> Iterator[Block]:
    yield Paragraph(sentence(record.title))
    yield Grid([c.heading if isinstance(c, Quantity) else c for c in record.columns], aligned(record.cells()))


@blocks.register
def _check(record: Check, dialect: Dialect) -> Iterator[Block]:
    left, right = equations.check_sides(record, dialect)
    relation = _RELATIONS.get(record.relation, record.relation) if dialect.stacks else record.relation
    yield Paragraph(sentence(record.title))
    yield Equation([f"{left} {relation} {right}"])
    yield Paragraph(verdict(record), strong=True)


@blocks.register
def _unchecked(record: Unchecked, dialect: Dialect) -> Iterator[Block]:
    yield Paragraph(_doubt(record), strong=True)


def derivation_steps(derivation: Derivation, dialect: Dialect) -> list[Excerpt]:
    """The blocks of each line of a derivation. A line that reads the same as the one before adds only its reason."""
    steps: list[Excerpt] = []
    previous = None
    for line in derivation.lines:
        sides = [expression(line.left, dialect, line.left_as_written), expression(line.right, dialect, line.as_written)]
        if sides == previous:
            steps[-1].entries.append(Paragraph(sentence(line.why, ".")))
        else:
            steps.append(Excerpt([Paragraph(sentence(line.why)), Equation(sides)]))
        previous = sides
    return steps


@blocks.register
def _derivation(record: Derivation, dialect: Dialect) -> Iterator[Block]:
    yield from blocks(Excerpt(derivation_steps(record, dialect)), dialect)
