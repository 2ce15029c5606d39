"""Reads a problem's inputs from a TOML or JSON file."""

import json
from pathlib import Path

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.text import Text, _, joined
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import ending, unreadable


def _refuse_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for name, value in pairs:
        if name in found:
            raise refuse(quote(name), value, _("this name is given twice"))
        found[name] = value
    return found


def read_inputs(
    path: Path, encoding: str | None = None, content: bytes | None = None, advice: Text | None = None
) -> dict[str, object]:
    """Return the values in a TOML or JSON input file, by name. `advice` goes with a slip in its syntax."""
    import tomllib

    suffix = ending(path, "--input", (".toml", ".json"))
    text = decode(read_bytes(path) if content is None else content, encoding)
    words = "\n".join(text.replace("\r\r", "\r").replace("\xa0", " ").splitlines()).rstrip("\x1a")
    try:
        values = tomllib.loads(words) if suffix == ".toml" else json.loads(words, object_pairs_hook=_refuse_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        usual = _('A value with a unit or a decimal comma needs quotes, as in "1,5 m".')
        message = joined([unreadable(path, str(error)).text, advice or usual], " ")
        raise InputError(message) from None
    if not isinstance(values, dict):
        raise refuse("--input", path, _("the file must hold names with their values"))
    return values
