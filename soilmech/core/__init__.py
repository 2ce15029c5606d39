"""Symbols, formulas, derivations and solutions. Knows no soil and no display."""

from soilmech import moved

moved.keep_modules(__name__)
