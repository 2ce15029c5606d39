"""Reads tables with a row for each student or variant: class lists, tables of variants, and sheets of answers."""
