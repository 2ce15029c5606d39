"""Makes the headings of the sheets that we write. Each is a keyword for programs, and has words for people."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache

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

Line = dict[str, object]  # a row's cells by heading
_ABOUT_THE_STUDENT = ("name", "note", "variant")  # a result with such a name gets a prefix, to avoid a clash


def number_and_name(key: str, name: str) -> Line:
    """Return the two cells that begin a student's row."""
    return {str(_("record book")): key, str(_("name")): name}


def questions(solutions: Iterable[Solution]) -> dict[str, Quantity]:
    """Return the quantity of every answer that any of the solutions asks for, by name, in the problem's order."""
    found: dict[str, tuple[int, Quantity]] = {}
    for solution in solutions:
        for name, (quantity, _value) in solution.questions.items():
            found.setdefault(name, (solution.problem.place_of(name), quantity))
    return {name: quantity for name, (_place, quantity) in sorted(found.items(), key=lambda item: item[1][0])}


def answer_vocabulary(asked: Mapping[str, Quantity]) -> Vocabulary:
    """Return the headings that may stand for the asked answers."""
    return Vocabulary((name, quantity.written, quantity.meaning, "") for name, quantity in asked.items())


def cell_of(spec: Spec, value: object) -> object:
    """Return an input's value as a cell. In a workbook, the name of one of our soils is translated."""
    if spec.kind == "words" and isinstance(value, str) and " " in value:
        return Heading(value, translate(value))
    return str(value).lower() if spec.kind == "flag" else value


def task_name(problem: Problem) -> Words:
    """Return a name such as "task 2", or the problem's own name if it is not a task of the assignment."""
    is_task = problem.name in problems.TASKS
    return _("task {number}", number=problems.TASKS.index(problem.name) + 1) if is_task else problem.name


@cache
def _stock_answers(problem: Problem) -> Vocabulary:
    return answer_vocabulary(questions(stock.solutions(problem)))


@cache
def _heading_for_people(vocabulary: Vocabulary, name: str, symbol: str, meaning: str, unit: str, _language: str) -> str:
    """Return a heading as "meaning — symbol [unit]". The name replaces a symbol that could not be read back."""
    reads_back = False
    with suppress(InputError):
        reads_back = getattr(vocabulary.column(symbol), "name", "") == name
    return f"{meaning}{EXPLAINED}{symbol if reads_back else name}" + (f" [{units.label(unit)}]" if unit else "")


class Columns:
    """Makes the headings of a sheet about these problems. If there are several, each heading names its problem."""

    def __init__(self, about: Sequence[Problem]) -> None:
        self._several = len(about) > 1
        are_tasks = all(problem.name in problems.TASKS for problem in about)
        self._names = {problem: str(task_name(problem)) if are_tasks else problem.name for problem in about}
        self._made: dict[tuple[Problem, object], Heading] = {}  # a class asks for each heading hundreds of times

    def name_of(self, problem: Problem) -> str:
        """Return what the sheet calls a problem. Among other problems, ours are not called by their task numbers."""
        return self._names[problem]

    def plain(self, problem: Problem, keyword: str, readable: object) -> Heading:
        """Make a heading from its keyword and its words for people, with the problem's name first if need be."""
        if self._several or keyword in _ABOUT_THE_STUDENT:
            ending = "" if problems.is_ours(problem) else ".py"  # by which other problems know to skip it
            return Heading(f"{problem.name}{ending}: {keyword}", f"{self.name_of(problem)}{ending}: {readable}")
        return Heading(keyword, str(readable))

    def _with_unit(
        self, problem: Problem, vocabulary: Vocabulary, name: str, symbol: str, meaning: Words, unit: str
    ) -> Heading:
        readable = _heading_for_people(vocabulary, name, symbol, str(meaning), unit, language())
        return self.plain(problem, f"{name} [{unit}]" if unit else name, readable)

    def of_input(self, problem: Problem, path: str, spec: Spec) -> Heading:
        """Return the heading of an input's column. For an input of a layer it includes the layer's number."""
        if (problem, path) not in self._made:
            row = path.split(".")[1] if "." in path else ""
            symbol = (path.split(".")[-1] if spec.quantity is None else str(spec.quantity.written)) + row
            vocabulary, unit = input_vocabulary(problem.inputs)[0], getattr(spec.quantity, "unit", "")
            self._made[problem, path] = self._with_unit(problem, vocabulary, path, symbol, spec.meaning, unit)
        return self._made[problem, path]

    def of_answer(self, problem: Problem, quantity: Quantity) -> Heading:
        """Return the heading of an answer's column."""
        if (problem, quantity) not in self._made:
            about = quantity.name, str(quantity.written), quantity.meaning, quantity.unit
            heading = self._made[problem, quantity] = self._with_unit(problem, _stock_answers(problem), *about)
            if isinstance(quantity, Category):
                heading.options = [str(words) for words in quantity.options.values()]
        return self._made[problem, quantity]
