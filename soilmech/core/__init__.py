"""Symbols, formulas, derivations and solutions. Nothing here knows about soil, or about how a result is displayed."""

from soilmech import moved

moved.keep_modules(__name__)
