"""Help on a problem's inputs: a table that describes them, and an input file to fill in."""

import json
import re

from soilmech.core import units
from soilmech.core.entries import Excerpt
from soilmech.core.inputs import Spec, Values, specs
from soilmech.core.problem import Problem
from soilmech.core.quantity import Unit
from soilmech.core.text import Piece, Text, _
from soilmech.views.layout import Grid, Paragraph, Title


def _default(spec: Spec) -> Piece:
    if spec.required:
        return _("required")
    if spec.unless:
        return _("required, or else {names}", names=spec.unless[0])
    return _("optional") if spec.default in (None, ()) else _toml(spec.default)


def input_rows(inputs: type, prefix: str = "") -> list[list[Piece]]:
    """A row for each input: its name, meaning, unit, allowed values and default."""
    rows = []
    for name, spec in specs(inputs).items():
        unit = Unit(spec.quantity.unit) if spec.quantity else ""
        rows.append([prefix + name, spec.meaning, unit, "" if spec.row else spec.allowed, _default(spec)])
        if spec.row:
            rows += input_rows(spec.row, f"{name}.1.")
    return rows


def description(problem: Problem) -> Excerpt:
    """A problem's title, the table of its inputs and the names of its results."""
    return Excerpt(
        [
            Title(Text("{name}: {title}", name=problem.name, title=problem.title), 1),
            Grid([_("Input"), _("Meaning"), _("Unit"), _("Allowed"), _("Default")], input_rows(problem.inputs)),
            Paragraph(_("Results: {names}.", names=", ".join(problem.results))),
        ]
    )


def _toml(value: object) -> str:
    if isinstance(value, str) and re.fullmatch(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?|true|false", value):  # as it was typed
        return value
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def input_file(inputs: type, values: Values) -> str:
    """TOML for the values that differ from their defaults."""
    lines, tables = [], []
    for name, value in values.items():
        spec = specs(inputs)[name]
        if spec.row:
            tables += [f"\n[[{name}]]\n{input_file(spec.row, row)}" for row in value]
        elif value != spec.default:
            unit = f", {units.label(spec.quantity.unit)}" if spec.quantity and spec.quantity.unit else ""
            lines.append(f"{name} = {_toml(value)}".ljust(24) + f" # {spec.meaning}{unit}")
    return "\n".join(lines + tables)
