"""Loads a lecturer's own problem from the Python file that they name."""

import sys
import traceback
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from soilmech.core.dimensions import check_formula, kind_of
from soilmech.core.entries import Fact
from soilmech.core.errors import InputError, ProblemError, explained, refuse, unknown
from soilmech.core.formula import Formula, Step
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.core.ways import EACH_ROW
from soilmech.files.reading import decode, read_bytes

_loaded: dict[str, tuple[bytes, Problem | None]] = {}  # by the file's full path
# Python's own words for the usual slips in a formula, and what to do about each.
_ADVICE = {
    "Cannot convert expression to float": _("In a formula take sqrt, tan and pi from sympy, not from math or numpy."),
    "loop of ufunc": _("In a formula take sqrt, tan and pi from sympy, not from math or numpy."),
    "truth value of Relational": _("In a formula use sympy's Max and Min, and keep any if in the method."),
    "follows default argument": _("Write @dataclass(kw_only=True) above the inputs."),
    "for ^": _("A power is written **, as in a**2."),
    "object is not iterable": _("A sum in a formula is written Total(…)."),
    "truth value of an array": _("A step has given a list. A sum in a formula is written Total(…)."),
}


def load(path: Path) -> Problem:
    """Run the file and return its PROBLEM. It is run again only when it has changed."""
    source, place = read_bytes(path.expanduser()), str(path.expanduser().resolve())
    known_source, problem = _loaded.get(place, (None, None))
    if problem is None or source != known_source:
        _loaded[place] = source, None
        problem = _run_problem_file(decode(source), place)
        _loaded[place] = source, problem
    return problem


def _run_problem_file(source: str, place: str) -> Problem:
    # Dataclasses look their module up by name. Ours is one that no import can clash with.
    module = ModuleType(f"soilmech-problem-{list(_loaded).index(place)}")
    module.__file__, sys.modules[module.__name__] = place, module
    try:
        exec(compile(source, place, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        unplaced = _("Cannot read {path}: {reason}.", path=Path(place).name, reason=explained(error))
        raise blamed(error) or ProblemError(unplaced) from None
    problem = getattr(module, "PROBLEM", None)
    if not isinstance(problem, Problem):
        raise ProblemError(_("{path} holds no problem: it must set PROBLEM = Problem(…).", path=Path(place).name))
    own = list(vars(module).values())
    for formula in (x for x in own if isinstance(x, Formula)):
        try:
            check_formula(formula)
        except Exception as error:
            raise blamed(error) or _error_at_line(place, formula.line, error) from None
    return _with_slip_checks(problem, [x for x in own if isinstance(x, Quantity)], Path(place).name)


def _slip_in(work: Solution, quantities: list[Quantity]) -> InputError | None:
    """Return the error for an author's slip that would pass unseen, such as a result recorded twice; or None."""
    recorded = [entry.quantity.name for entry in work.entries if isinstance(entry, Step | Fact)]
    for name in work.problem.results:
        if recorded.count(name) > 1:
            return refuse("results", name, _("it is recorded twice; give each step its own, as in sigma.at(2)"))
        if name not in recorded and name.rstrip(f"0123456789{EACH_ROW}") not in (x.name for x in quantities):
            return unknown(name, dict.fromkeys(recorded))
    for check in work.checks:
        if kind_of(check.actual.unit) != kind_of(check.limit.unit):
            return refuse("check", check.name, _("its two sides are of different kinds"))
    return None


def _with_slip_checks(problem: Problem, quantities: list[Quantity], file: str) -> Problem:
    """Return the problem with every solution checked for slips. If it has no variants, its example is variant 1."""

    def method(given: object, work: Solution) -> None:
        problem.method(given, work)
        if not work.adjust and (slip := _slip_in(work, quantities)):
            raise ProblemError(Text("{path}: {error}", path=file, error=slip.text))

    variants = problem.variants or ({1: problem.example} if problem.example and not problem.lab else {})
    return replace(problem, method=method, variants=variants)


def _error_at_line(file: str, line: int | None, error: BaseException) -> ProblemError:
    advice = [text for words, text in _ADVICE.items() if words in str(error)]
    reason = joined([explained(error), *advice[:1]], ". ")
    return ProblemError(_("{path}, line {line}: {reason}", path=Path(file).name, line=str(line or "?"), reason=reason))


def blamed(error: BaseException) -> InputError | None:
    """Return the error as one line that names the file and the line; None unless it arose in a lecturer's file."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    for filename, line in reversed(places):
        if filename in _loaded:
            return _error_at_line(filename, line, error)
    return None
