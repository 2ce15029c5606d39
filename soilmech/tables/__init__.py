"""Reads every spreadsheet for the package, in four steps: `cells` → `header` → `columns` → `rows`.

`table` runs those steps on a file, and `summary` says what was taken and what was left out. `choices` holds the
user's corrections. Nothing here knows a student or a problem: `soilmech.rosters` adds those.
"""
