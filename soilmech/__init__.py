"""Soil mechanics and bridge foundations, with every formula written once in sympy."""

from importlib import import_module

from soilmech.core.errors import InputError
from soilmech.core.shown import Shown
from soilmech.core.text import set_language

__all__ = ["InputError", "set_language"]

# The core knows no display; its records reach the views through this hook, on first use.
Shown.view = staticmethod(lambda form, record: import_module(f"soilmech.views.{form}").render(record))
