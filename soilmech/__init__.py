"""Soil mechanics and bridge foundations, with every formula written once in sympy.

The names in `__all__` are offered to programs, as docs/api.md sets out. Each is loaded on first use. Their examples
assume `from soilmech import *`, with `dataclass` and `replace` from dataclasses and `Path` from pathlib.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from soilmech import moved
from soilmech.core.displayable import Shown

if TYPE_CHECKING:
    from soilmech.calculator.view import Calculator
    from soilmech.classroom.forms.form import Form
    from soilmech.classroom.forms.worksheet import Worksheet
    from soilmech.classroom.term.page.term_form import TermForm
    from soilmech.core.accuracy import accuracy
    from soilmech.core.category import Category
    from soilmech.core.citation import Citation
    from soilmech.core.derivation import Derivation
    from soilmech.core.errors import InputError
    from soilmech.core.formula import Formula, Total, deg
    from soilmech.core.inputs import choice, flag, number, rows, words
    from soilmech.core.language import set_language, speaking
    from soilmech.core.problem import Problem, Solution, VariantRules
    from soilmech.core.problem_options import Lab, Part, Search
    from soilmech.core.quantity import Quantity
    from soilmech.core.ways import Mistake, Rounding, Way
    from soilmech.readings import read_rows
    from soilmech.solving import solve
    from soilmech.views.pictures import draw
    from soilmech.views.report import report
    from soilmech.views.sliders import sliders
    from soilmech.views.stepper import reveal


_HOMES = {
    "calculator.view": "Calculator",
    "classroom.forms.form": "Form",
    "solving": "solve",
    "classroom.term.page.term_form": "TermForm",
    "readings": "read_rows",
    "classroom.forms.worksheet": "Worksheet",
    "core.accuracy": "accuracy",
    "core.category": "Category",
    "core.citation": "Citation",
    "core.derivation": "Derivation",
    "core.errors": "InputError",
    "core.formula": "Formula Total deg",
    "core.inputs": "choice flag number rows words",
    "core.language": "set_language speaking",
    "core.problem": "Problem Solution VariantRules",
    "core.problem_options": "Lab Part Search",
    "core.quantity": "Quantity",
    "core.ways": "Mistake Rounding Way",
    "views.pictures": "draw",
    "views.report": "report",
    "views.sliders": "sliders",
    "views.stepper": "reveal",
}
_API = {name: home for home, names in _HOMES.items() for name in names.split()}
__all__ = [
    "Calculator",
    "Category",
    "Citation",
    "Derivation",
    "Form",
    "Formula",
    "InputError",
    "Lab",
    "Mistake",
    "Part",
    "Problem",
    "Quantity",
    "Rounding",
    "Search",
    "Solution",
    "TermForm",
    "Total",
    "VariantRules",
    "Way",
    "Worksheet",
    "accuracy",
    "choice",
    "deg",
    "draw",
    "flag",
    "number",
    "read_rows",
    "report",
    "reveal",
    "rows",
    "set_language",
    "sliders",
    "solve",
    "speaking",
    "words",
]


def __getattr__(name: str) -> Any:
    if name not in _API:
        raise AttributeError(f"module 'soilmech' has no attribute {name!r}")
    return getattr(import_module(f"soilmech.{_API[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


# The core may not import the views, so its records display themselves through this hook.
Shown.view = staticmethod(lambda form, record: import_module(f"soilmech.views.{form}").render(record))
moved.keep_modules(__name__)
