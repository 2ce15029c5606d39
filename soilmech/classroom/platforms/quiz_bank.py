"""Writes a bank of questions in Moodle XML. Each has its own data, and a box for each step (Moodle's "Cloze")."""

import base64
import html
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import count, islice
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from soilmech import stock
from soilmech.classroom.course_file import Task
from soilmech.classroom.forms.questions import parts_of, required_steps
from soilmech.classroom.marking import ways
from soilmech.classroom.marking.marker import RIGHT, WRONG, Mark, Marker
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.classroom.platforms.quiz_responses import label
from soilmech.classroom.variants.generator import Generator
from soilmech.core import rounding
from soilmech.core.answers import read_answer
from soilmech.core.category import Category
from soilmech.core.errors import InputError, refuse
from soilmech.core.problem import Given, Problem, Solution
from soilmech.core.quantity import Quantity, Unit
from soilmech.core.text import Piece, _
from soilmech.core.ways import Way
from soilmech.views import pictures
from soilmech.views.blocks import prose, sentence, statement
from soilmech.views.html import Html
from soilmech.views.layout import Paragraph

MOST_QUESTIONS = 1000
_SKETCH = "sketch.png"
_FINEST_WEIGHT = 10  # Moodle's weights are whole numbers, so ours are taken to a tenth
_IN_A_BOX = str.maketrans({"}": "\\}", "#": "\\#", "~": "&#126;", "\\": "&#92;", "&": "&amp;", "\n": " "})
_Band = tuple[float, float]  # a value and its tolerance, in base units


@cache
def _generator(problem: Problem, seed: int) -> Generator:
    return Generator(problem, seed)


def question_of(problem: Problem, seed: int, number: int) -> Solution:
    """Solve a bank's question. Its data depend on these alone, so marking needs no file of the bank."""
    (generator := _generator(problem, seed)).taken.clear()
    return problem.solve(generator.variant(str(number)))


def _distinct_questions(problem: Problem, seed: int, wanted: int) -> Iterator[tuple[int, Solution]]:
    seen: set[str] = set()
    for number in count(1):
        if number > 10 * wanted + 100:
            raise refuse("--count", wanted, _("{problem} has too few different variants", problem=problem.name))
        if (data := repr((solution := question_of(problem, seed, number)).inputs)) not in seen:
            seen.add(data)
            yield number, solution


def _escaped(words: Piece) -> str:
    """Write words for the inside of a box, where Moodle decodes entities once before it shows the HTML."""
    return Html().write(words).translate(_IN_A_BOX)


def _holds(bands: Iterable[_Band], value: float) -> bool:
    return any(abs(value - middle) <= tolerance for middle, tolerance in bands)


class _Boxes:
    """The boxes of one question. Moodle takes the first answer that fits, so the right ones come first."""

    def __init__(self, solution: Solution, task: Task) -> None:
        self._solution, self._own_bands, marker = solution, task.bands(solution), Marker(solution, {})
        self._spans = {name: marker.span(name) for name in solution.questions}
        self._honest = [marker.worked(way) for way in ways.right_ways(solution.problem)]
        self._wrong = {way: marker.worked(way) for way in ways.mistakes(solution.problem, solution)}
        worths = Task(task.source, None, task.weights).worths(required_steps(solution))
        shares = {name: Fraction(worth).limit_denominator(_FINEST_WEIGHT) for name, worth in worths.items()}
        common = math.lcm(*(share.denominator for share in shares.values()))
        self._weights = {name: int(share * common) for name, share in shares.items()}

    def _is_right(self, name: str, value: float) -> bool:
        return Marker(self._solution, {name: value}, self._own_bands).marks()[name].status == RIGHT

    def _right_bands(self, name: str, quantity: Quantity, exact: float) -> list[_Band]:
        """List the exact value, and those of other honest ways and of rounding that our own marking takes too."""

        def band(value: float) -> _Band:
            for_zero = read_answer(quantity, "0.00").last_digit / 2
            return value, self._own_bands.get(name) or rounding.TOLERANCE * abs(value) or for_zero

        bands, (low, high) = [band(exact)], self._spans[name]
        if high > low and name not in self._own_bands:
            bands.append(((low + high) / 2, (high - low) / 2))
        two_digits = rounding.rounded(exact / quantity.scale, 2) * quantity.scale
        others = [band(found[name]) for found in self._honest if math.isfinite(found.get(name, math.nan))]
        for value, tolerance in (*others, (two_digits, 0.0)):
            is_covered = _holds(((middle, width / 4) for middle, width in bands) if tolerance else bands, value)
            if not is_covered and self._is_right(name, value):
                bands.append((value, tolerance))
        return bands

    def _mistakes(self, name: str, right: Sequence[_Band], tolerance: float) -> dict[float, Mark]:
        """Return each wrong value that one mistake explains, or either of two."""
        causes: dict[float, dict[str, Way]] = {}
        for way, found in self._wrong.items():
            if math.isfinite(value := found.get(name, math.nan)) and not _holds(right, value):
                alike = next((x for x in causes if abs(x - value) <= tolerance * abs(value)), value)
                causes.setdefault(alike, {})[way.name] = way
        rivals = {value: tuple(found.values()) for value, found in causes.items()}
        marks = {value: Mark(WRONG, found, is_word=not tolerance) for value, found in rivals.items() if len(found) == 1}
        return marks | {value: Mark(WRONG, possible=found) for value, found in rivals.items() if len(found) == 2}

    def _numerical(self, name: str, quantity: Quantity, exact: float) -> str:
        def written(value: float, tolerance: float) -> str:
            return f"{value / quantity.scale:.8g}:{tolerance / quantity.scale:.4g}"

        right, close = self._right_bands(name, quantity, exact), rounding.TOLERANCE / 2
        answers = [f"={written(*band)}" for band in right]
        for value, mark in self._mistakes(name, right, close).items():
            answers.append(f"%0%{written(value, close * abs(value))}#{_escaped(mark.diagnosis)}")
        hints = (part.hint_for(name) for part in parts_of(self._solution, [*self._weights]) if name in part.names)
        answers += [f"*#{_escaped(prose(hint))}" for hint in islice(filter(None, hints), 1)]
        return f"NUMERICAL:{'~'.join(answers)}"

    def _choice(self, name: str, category: Category, exact: float) -> str:
        right = [(x, 0.0) for x in {found.get(name, exact) for found in self._honest} if self._is_right(name, x)]
        marks, answers = self._mistakes(name, right, 0), []
        for keyword, words in category.options.items():
            place = category.place(keyword)
            why = f"#{_escaped(marks[place].diagnosis)}" if place in marks else ""
            answers.append(
                f"{'=' if _holds(right, place) else '%0%'}{html.escape(str(words)).translate(_IN_A_BOX)}{why}"
            )
        return f"MULTICHOICE:{'~'.join(answers)}"

    def line(self, name: str) -> str:
        """Write one step as a row of a table: its meaning, its symbol, its box and its unit."""
        quantity, exact = self._solution.questions[name]
        meaning = self._solution.meaning(name) if name in self._solution.asked else quantity.meaning
        if isinstance(quantity, Category):
            symbol, box = "", self._choice(name, quantity, exact)
        else:
            symbol, box = f"{_plain(quantity)} =", self._numerical(name, quantity, exact)
        unit = _plain(Unit(quantity.unit)) if quantity.unit else ""
        cells = (_plain(sentence(meaning, "")), symbol, f"{{{self._weights[name]}:{box}}} {unit}")
        return "<tr>" + "".join(f'<td style="padding:2px 8px">{cell}</td>' for cell in cells) + "</tr>"


def _without_braces(written: str) -> str:
    return written.replace("{", "&#123;").replace("}", "&#125;")  # outside a box, they could be taken for one


def _plain(words: Piece) -> str:
    return _without_braces(Html().write(words))


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    SubElement(element := SubElement(parent, tag, attributes), "text").text = text
    return element


def _question(solution: Solution, task: Task, name: str) -> Element:
    question, boxes = Element("question", type="cloze"), _Boxes(solution, task)
    has_sketch = "sketch" in pictures.pictures_of(solution.problem)
    how = _("Keep at least three digits, write a decimal point, and type no unit.")
    text = [
        _without_braces(Html().render(Paragraph(statement(solution))) + Html().render(Given(solution))),
        f'<p><img src="@@PLUGINFILE@@/{_SKETCH}" alt="{_("Figure")}" style="max-width:100%"></p>' * has_sketch,
        f"<p>{_plain(how)}</p><table>{''.join(map(boxes.line, required_steps(solution)))}</table>",
        f"<p><small>{name}</small></p>",
    ]
    _with_text(question, "name", f"{prose(solution.problem.title)} {name}")
    body = _with_text(question, "questiontext", "".join(text), format="html")
    if has_sketch:
        sketch = base64.b64encode(pictures.sketch_to_hand_out(solution, dpi=90)).decode()
        SubElement(body, "file", name=_SKETCH, path="/", encoding="base64").text = sketch
    SubElement(question, "idnumber").text = name  # Moodle lets a category have each only once
    return question


def bank(
    tasks: Sequence[Task], each: int, seed: int, track: Callable[[Sequence[Task]], Iterable[Task]] = iter
) -> bytes:
    """Return the bank's file, with a category of `each` questions for every task."""
    if not 1 <= each <= MOST_QUESTIONS:
        raise refuse("--count", each, _("it must be from 1 to {most}", most=MOST_QUESTIONS))
    quiz, questions = Element("quiz"), dict[Problem, Iterator[tuple[int, Solution]]]()
    for task in track([task for task in tasks for _question in range(each)]):
        if (problem := task.problem) not in questions:
            check_rules(problem)
            if any(case.choices for case in stock.solutions(problem)):
                raise InputError(
                    _("A quiz cannot follow a student's own choices, so set {problem} as a form.", problem=problem.name)
                )
            questions[problem] = _distinct_questions(problem, seed, each)
            _with_text(SubElement(quiz, "question", type="category"), "category", f"top/soilmech/{problem.name}")
        number, solution = next(questions[problem])
        quiz.append(_question(solution, task, label(problem.name, seed, number)))
    indent(quiz)
    return tostring(quiz, encoding="UTF-8", xml_declaration=True)
