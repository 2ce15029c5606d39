"""Connects a problem's inputs with the columns of a table."""

from functools import cache

from soilmech.core import inputs
from soilmech.core.inputs import Spec, Values
from soilmech.core.quantity import Quantity
from soilmech.core.text import LANGUAGES, catalogue
from soilmech.tables.headings import Vocabulary
from soilmech.tables.rows import Row

MOST_LAYERS = 30  # in one row of a table; a file of layers may have more


@cache
def input_vocabulary(kind: type) -> tuple[Vocabulary, dict[str, Quantity]]:
    """Return the headings that may stand for a dataclass's inputs, and the Quantity of each numeric input.

    The class may list in ALTERNATIVES the inputs of which it takes only one, the preferred first.
    """
    paths: dict[str, Spec] = {}
    needed = []
    for name, spec in inputs.specs(kind).items():
        if spec.row:
            columns = inputs.specs(spec.row)
            paths |= {f"{name}.{i + 1}.{key}": column for i in range(MOST_LAYERS) for key, column in columns.items()}
            needed += [f"{name}.1.{key}" for key, x in columns.items() if spec.required and (x.required or x.unless)]
        else:
            paths[name] = spec
            needed += [name] if spec.required or spec.unless else []
    entries = [
        (path, getattr(spec.quantity, "written", ""), spec.meaning, path.split(".")[1] if "." in path else "")
        for path, spec in paths.items()
    ]
    stand_ins = {path: [path[: path.rfind(".") + 1] + x for x in spec.unless] for path, spec in paths.items()}
    vocabulary = Vocabulary(entries, needed, getattr(kind, "ALTERNATIVES", ()), stand_ins)
    return vocabulary, {path: spec.quantity for path, spec in paths.items() if spec.quantity}


@cache
def _in_english(words: str) -> str:
    """Translate the name of one of our soils back into English. Any other words are returned unchanged."""
    ours = (english for code in LANGUAGES for english, translated in catalogue(code).items() if translated == words)
    return next(ours, words) if " " in words else words


def values_in(row: Row) -> Values:
    """Return the row's filled cells by the names of their inputs, with the layers in order."""
    row.check_shape()
    cells = {name: row.cell(name) for name in row.table.columns}
    order = sorted(cells, key=lambda name: int(name.split(".")[1]) if "." in name else 0)
    return {
        name: cells[name] if name in row.table.quantities else _in_english(cells[name])
        for name in order
        if cells[name] is not None
    }
