"""Variants, tables, worksheets and marking."""
