"""Choosing the language. The choice belongs to the present context, so another thread keeps its own."""

from collections.abc import Iterator
from contextlib import contextmanager

from soilmech.core.errors import choose
from soilmech.core.text import LANGUAGES, current_language


def set_language(code: str) -> None:
    """Show all texts in a language from now on, in this thread or notebook.

    code: "en" for English, "ru" for Russian or "uk" for Ukrainian

    >>> set_language("uk")
    >>> solve("settlement", 1).label("s")
    s = 7,849 мм
    """
    current_language.set(choose("language", code, LANGUAGES))


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    """Show all texts in a language inside a `with` block.

    code: "en", "ru" or "uk"; None keeps the present language

    >>> with speaking("ru"):
    ...     print(solve("settlement", 1).label("R"))
    R = 228,4 кПа
    """
    before = current_language.set(choose("language", code or current_language.get(), LANGUAGES))
    try:
        yield
    finally:
        current_language.reset(before)
