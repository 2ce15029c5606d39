"""The reader's lists of words, which are data in `locale/table_words.toml`."""

import tomllib

from soilmech.core.text import LOCALE

WORDS = tomllib.loads((LOCALE / "table_words.toml").read_text(encoding="utf-8"))


def any_of(patterns: list[str]) -> str:
    """A regular expression that matches any one of these."""
    return f"(?:{'|'.join(patterns)})"
