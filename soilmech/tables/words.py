"""Loads the words that the table reader recognises from `locale/table_words.toml`."""

import tomllib

from soilmech.core.text import LOCALE

WORDS = tomllib.loads((LOCALE / "table_words.toml").read_text(encoding="utf-8"))


def any_of(patterns: list[str]) -> str:
    """Return a regular expression that matches any one of the patterns."""
    return f"(?:{'|'.join(patterns)})"
