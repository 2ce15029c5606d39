"""What marking must do in every problem. A problem joins these tests by being in the list."""

import math
from functools import cache

import pytest
import sympy
from random_cases import ROUNDS, SEED

from soilmech import problems, solve, stock
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking.marker import RIGHT, Marker, steps_of
from soilmech.classroom.marking.reworking import found_in, full_working
from soilmech.classroom.variants.generator import Generator
from soilmech.core import inputs
from soilmech.core.answers import read_answer
from soilmech.core.calculation import DEGREE, deg
from soilmech.core.category import Category
from soilmech.core.formula import Step, Total
from soilmech.core.problem import Solution
from soilmech.core.ways import applies

PROBLEMS = list(map(problems.get, problems.names()))
WITH_FORMS = [problem for problem in PROBLEMS if problem.form]


def each(chosen):
    return pytest.mark.parametrize("problem", chosen, ids=lambda problem: problem.name)


@cache
def cases(problem):
    """The problem's own cases and, if students get it as a form, some that are drawn for a class."""
    numbers = range(210400, 210400 + 6 * ROUNDS) if problem.form else ()
    generator = Generator(problem, SEED)
    return [*stock.solutions(problem), *(solve(problem, inputs=generator.variant(str(x))) for x in numbers)]


def three(value):
    return float(f"{value:.3g}")


def on_paper(expr, numbers, row=None):
    """The value of an expression when each calculated term of a sum is written down to three digits."""
    if expr.is_Symbol:
        return numbers[expr][row] if isinstance(numbers[expr], list) else numbers[expr]
    if isinstance(expr, Total):
        count = max(len(numbers[x]) for x in expr.free_symbols if isinstance(numbers[x], list))
        terms = [on_paper(expr.args[0], numbers, i) for i in range(count)]
        return sum(terms if expr.args[0].is_Symbol else map(three, terms))
    if not expr.args:
        return float(expr)
    parts = [on_paper(x, numbers, row) for x in expr.args]
    if expr.is_Add and not any(getattr(x, "is_angle", x == deg) for x in expr.free_symbols):
        is_given = [term.is_Atom or (-term).is_Atom for term in expr.args]
        return sum(x if given else three(x) for x, given in zip(parts, is_given, strict=True))
    return math.prod(parts) if expr.is_Mul else float(expr.func(*parts))


def worked_to_three_digits(case, with_terms):
    """The working of a student who rounds every step and, `with_terms`, every term of a sum."""

    def adjust(entry):
        if not isinstance(entry, Step) or entry.trial or not isinstance(entry.value, float):
            return entry.value
        formula, value = entry.formula, entry.value
        if with_terms and formula.written is not None and not formula.written.has(sympy.Piecewise):
            per_unit = {symbol: formula.per_base_unit(symbol) for symbol in formula.symbols.values()}
            given = {x: entry.values[x.name] for x in per_unit}
            numbers = {
                x: [y * per_unit[x] for y in v] if isinstance(v, list) else v * per_unit[x] for x, v in given.items()
            }
            value = on_paper(formula.written, numbers | {deg: DEGREE}) / formula.per_base_unit(formula.result)
        return three(value / entry.quantity.scale) * entry.quantity.scale

    work = Solution(case.problem, case.inputs, case.given, adjust, in_full=True)
    work.chosen = case.choices  # a search may rightly turn at a limit, as a verdict does
    case.problem.method(case.given, work)
    return found_in(work)


def typed(case, found, names, digits=3):
    """Those numbers as a student types them. Words and verdicts may rightly turn at a limit, and are left out."""
    steps = steps_of(case)
    numbers = (x for x in names if x in found and x in steps and not isinstance(steps[x], Category))
    written = {x: f"{found[x] / steps[x].scale:.{digits}g}" for x in numbers if math.isfinite(found[x])}
    zeros = "." + "0" * (digits - 1)  # a lone 6 would be taken for a guess
    return {x: read_answer(steps[x], text + zeros * (text in [*"123456789"])) for x, text in written.items()}


def boxes(case):
    return [name for _part, lines in Questions(case).parts for line in lines for name in line.names]


def not_ticked(case, answers):
    marks = Marker(case, answers).marks()
    exact = found_in(full_working(case))
    return [
        (case.variant, x, answers[x].value, exact.get(x)) for x in answers if x in marks and marks[x].status != RIGHT
    ][:1]


@each(WITH_FORMS)
@pytest.mark.slow
def test_honest_work_to_three_digits_passes(problem):
    failed = []
    for case in cases(problem):
        for with_terms in (False, True):
            found = worked_to_three_digits(case, with_terms)
            for names in (case.questions, boxes(case)):
                failed += not_ticked(case, typed(case, found, names))
    assert failed == []


@each([problem for problem in PROBLEMS if not problem.form])
def test_it_passes_where_the_form_is_only_the_list_of_results_too(problem):
    failed = []
    for case in cases(problem)[:4]:
        failed += not_ticked(case, typed(case, worked_to_three_digits(case, True), case.questions))
    assert failed == []


@each([problem for problem in PROBLEMS if "gamma_w" in inputs.specs(problem.inputs)])
@pytest.mark.slow
def test_water_may_weigh_9_81(problem):
    failed = []
    for case in cases(problem):
        found = found_in(full_working(case.vary(gamma_w=9.81)))
        for names in (case.questions, boxes(case)):
            failed += not_ticked(case, typed(case, found, names, 4))
    assert failed == []


@each(WITH_FORMS)
def test_each_hint_belongs_to_a_box_of_its_part(problem):
    for part in (x for x in problem.form if isinstance(x.hint, dict)):
        assert [key for key in part.hint if not any(applies(key, name) for name in part.names)] == []
