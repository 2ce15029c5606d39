"""The columns of the sheets that we write. Each heading is a keyword for programs, and has words for people."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from soilmech import problems, stock
from soilmech.core import units
from soilmech.core.category import Category
from soilmech.core.errors import InputError
from soilmech.core.inputs import Spec
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Words, _, language, translate
from soilmech.tables.headings import EXPLAINED, Vocabulary
from soilmech.tables.inputs import input_vocabulary
from soilmech.tables.writing import Heading

_ABOUT_THE_STUDENT = ("name", "note", "variant")  # a result that is so called must not take their column


def questions(solutions: Iterable[Solution]) -> dict[str, Quantity]:
    """Every answer that any of the cases asks for, in the problem's order."""
    found: dict[str, tuple[int, Quantity]] = {}
    for solution in solutions:
        for name, (quantity, _value) in solution.questions.items():
            results = solution.problem.results
            found.setdefault(name, (results.index(name if name in results else name.rstrip("0123456789")), quantity))
    return {name: quantity for name, (_place, quantity) in sorted(found.items(), key=lambda item: item[1][0])}


def answer_vocabulary(asked: Mapping[str, Quantity]) -> Vocabulary:
    """The headings that may stand for those answers."""
    return Vocabulary((name, quantity.written, quantity.meaning, "") for name, quantity in asked.items())


def cell_of(spec: Spec, value: Any) -> Any:
    """An input's value for a sheet. A workbook has the name of one of our soils in its own language."""
    if spec.kind == "words" and " " in value:
        return Heading(value, translate(value))
    return str(value).lower() if spec.kind == "flag" else value


def task_name(problem: Problem) -> Words:
    """The task's number in words, or the name of a problem that is not in the assignment."""
    is_task = problem.name in problems.TASKS
    return _("task {number}", number=problems.TASKS.index(problem.name) + 1) if is_task else problem.name


@cache
def _own_answers(problem: Problem) -> Vocabulary:
    return answer_vocabulary(questions(stock.solutions(problem)))


@cache
def _readable(vocabulary: Vocabulary, name: str, symbol: str, meaning: str, unit: str, _language: str) -> str:
    """The words are for the reader alone. The symbol after them is read back, or the keyword if need be."""
    reads_back = False
    with suppress(InputError):
        reads_back = getattr(vocabulary.column(symbol), "name", "") == name
    return f"{meaning}{EXPLAINED}{symbol if reads_back else name}" + (f" [{units.label(unit)}]" if unit else "")


class Columns:
    """Headings for a sheet about these problems. With several, each heading says whose it is."""

    def __init__(self, about: Sequence[Problem]) -> None:
        self._several = len(about) > 1

    def plain(self, problem: Problem, keyword: str, readable: Any) -> Heading:
        """A heading from its two forms."""
        if self._several or keyword in _ABOUT_THE_STUDENT:
            return Heading(f"{problem.name}: {keyword}", f"{task_name(problem)}: {readable}")
        return Heading(keyword, str(readable))

    def _measured(
        self, problem: Problem, vocabulary: Vocabulary, name: str, symbol: str, meaning: Words, unit: str
    ) -> Heading:
        readable = _readable(vocabulary, name, symbol, str(meaning), unit, language())
        return self.plain(problem, f"{name} [{unit}]" if unit else name, readable)

    def of_input(self, problem: Problem, path: str, spec: Spec) -> Heading:
        """The heading of an input. A layer's has its number."""
        row = path.split(".")[1] if "." in path else ""
        symbol = (path.split(".")[-1] if spec.quantity is None else str(spec.quantity.written)) + row
        vocabulary, unit = input_vocabulary(problem.inputs)[0], getattr(spec.quantity, "unit", "")
        return self._measured(problem, vocabulary, path, symbol, spec.meaning, unit)

    def of_answer(self, problem: Problem, quantity: Quantity) -> Heading:
        """The heading of an answer."""
        heading = self._measured(
            problem, _own_answers(problem), quantity.name, str(quantity.written), quantity.meaning, quantity.unit
        )
        if isinstance(quantity, Category):
            heading.options = [str(words) for words in quantity.options.values()]
        return heading
