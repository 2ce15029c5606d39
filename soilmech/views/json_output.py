"""A solution as strict JSON, in the form that --json prints."""

import json
import math
from typing import TYPE_CHECKING, Any

from soilmech.core.category import Category
from soilmech.core.problem import Solution
from soilmech.core.text import PLAIN
from soilmech.views.blocks import accuracy_of

if TYPE_CHECKING:
    from soilmech.core.accuracy import Accuracy


def plain(value: object) -> object:
    """What JSON can hold: an unbounded number is null."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.12g}") if math.isfinite(value) else None
    return PLAIN.write(value) if hasattr(value, "render") else value


def as_dict(solution: Solution) -> dict[str, Any]:
    """A solution as plain data, in the form that --json prints."""

    def measured(value: object, unit: str) -> dict[str, Any]:
        return {"value": plain(value), "unit": unit or "dimensionless"}

    named = {name: measured(solution[name], entry.quantity.unit) for name, entry in solution.values.items()}
    for name, entry in solution.values.items():
        if isinstance(entry.quantity, Category):
            named[name]["words"] = plain(entry.quantity.of(entry.value))
    answer = {
        "problem": solution.problem.name,
        "variant": solution.variant,
        "inputs": solution.inputs,
        "results": {name: named[name] for name in solution.results},
        "checks": [
            {"name": check.name, "passed": check.passed, "utilisation": plain(check.utilisation)}
            for check in solution.checks
        ],
        "unchecked": [
            {"name": entry.name, "title": str(entry.title), "reason": str(entry.reason)} for entry in solution.unchecked
        ],
        "verdict": solution.verdict,
        "not_covered": [str(words) for words in solution.not_covered],
        "unused": solution.unused,
        "read": solution.read,
        "notes": [str(note) for note in solution.notes],
        "steps": {name: value for name, value in named.items() if name not in solution.results},
        "tables": {
            name: {
                "columns": [
                    {"name": getattr(c, "name", str(c)), "unit": getattr(c, "unit", "")} for c in table.columns
                ],
                "rows": plain(table.cells()),
            }
            for name, table in solution.tables.items()
        },
    }
    if solution.errors:
        add_errors(answer, accuracy_of(solution))
    return answer


def add_errors(answer: dict[str, Any], record: "Accuracy") -> None:
    """Extend a solution's JSON: each result gains `error`, `shares` and `monte_carlo`."""
    from soilmech.core.accuracy.monte_carlo import PERCENTS
    from soilmech.views.accuracy import notes

    run, errors = record.monte_carlo, {source.path: source.error / source.quantity.scale for source in record.sources}

    def about(name: str) -> dict[str, Any]:
        if name not in record.slopes:
            return {"error": None, "shares": None, "monte_carlo": None}
        scale = record.model.outputs[name][0].scale
        mean, spread = (None if value is None else plain(value / scale) for value in run.summary(name))
        percentiles = {
            str(percent): plain(x / scale) for percent, x in zip(PERCENTS, run.percentiles(name) or (), strict=False)
        }
        return {
            "error": plain(record[name]),
            "shares": record.shares(name),
            "monte_carlo": {"mean": mean, "error": spread, "percentiles": percentiles},
        }

    for name, result in answer["results"].items():
        if isinstance(result["value"], list):
            each = [about(f"{name}{i}") for i in range(1, len(result["value"]) + 1)]
            result |= {key: [item[key] for item in each] for key in each[0]}
        else:
            result |= about(name)
    answer["input_errors"] = errors
    answer["monte_carlo"] = {"draws": run.draws, "seed": run.seed, "impossible": run.impossible}
    answer["notes"] += map(str, notes(record))


def as_json(record: dict[str, Any]) -> str:
    """Plain data as strict JSON."""
    # Escaped letters survive a Windows pipe, whatever its code page.
    return json.dumps(record, indent=2, allow_nan=False)
