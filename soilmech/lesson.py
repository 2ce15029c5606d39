"""Gathers every name that a lesson's code needs, so that one import serves it."""

import re
import sys
from collections.abc import Sequence

import sympy

from soilmech.calculator.view import Calculator
from soilmech.classroom.forms.worksheet import Worksheet
from soilmech.core.derivation import Derivation
from soilmech.core.entries import Excerpt, Table
from soilmech.core.formula import Formula, deg
from soilmech.core.language import set_language
from soilmech.core.quantity import Quantity
from soilmech.core.text import Words, _
from soilmech.readings import read_rows
from soilmech.solving import solve
from soilmech.views.accuracy import accuracy
from soilmech.views.blocks import prose
from soilmech.views.exercises import exercise
from soilmech.views.layout import Folded
from soilmech.views.pictures import draw
from soilmech.views.presenting import prepare_kernel
from soilmech.views.renewable import Renewable
from soilmech.views.report import report
from soilmech.views.sliders import sliders
from soilmech.views.stepper import presenting, reveal

__all__ = [
    "Calculator",
    "Derivation",
    "Folded",
    "Formula",
    "Quantity",
    "Renewable",
    "Worksheet",
    "_",
    "read_rows",
    "accuracy",
    "deg",
    "draw",
    "exercise",
    "report",
    "reveal",
    "set_language",
    "show",
    "sliders",
    "solve",
    "table",
]
_RECORD_BOOK = re.compile(r"^(variant *= *)(0\d+|(?:№|[^\W\d]{1,5}|\d+(?=[/-]))[\w /-]*\d{3})(?=\s*$)")


def show(*records: object) -> Excerpt:
    """Show several formulas, steps or tables as the output of one cell."""
    return Excerpt(list(records))


def table(title: Words, columns: Sequence[Quantity | Words], rows: Sequence[Sequence[object]]) -> Table:
    """Make a table for a lesson.

    A column that is headed by a Quantity takes numbers in base units. One headed by words shows its cells as given.
    """
    headings = list(map(prose, columns))
    return Table(title, headings, [[float(c) if isinstance(c, sympy.Expr) else c for c in row] for row in rows])


def _with_variant_quoted(lines: list[str]) -> list[str]:
    """Quote the number in `variant = 021457` or `variant = ДМ-210457`, which a record book has and Python refuses."""
    return [_RECORD_BOOK.sub(r'\1"\2"', line) for line in lines]


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()):
    _shell.input_transformers_cleanup.append(_with_variant_quoted)
if presenting():
    prepare_kernel()
