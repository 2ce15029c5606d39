"""Symbols, formulas, derivations and solutions. Knows no soil and no display."""
