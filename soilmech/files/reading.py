"""Reads a user's file as bytes, and turns its bytes into text."""

import codecs
import re
from pathlib import Path

from soilmech.core.errors import refuse
from soilmech.core.text import _
from soilmech.files.refusals import MOST_BYTES, reason_of, too_big, unreadable

_UNLIKELY = re.compile("[^\x00-\x7fА-яЁёІіЇїЄєҐґ\xa0°±·№«»“”„‘’–—…§µ‰]|[A-Za-z][А-яЁё]|[А-яЁё][A-Za-z]")
_CYRILLIC = ("cp1251", "cp866")


def read_bytes(path: Path) -> bytes:
    """The content of a file. One that is missing, locked or too big is refused."""
    try:
        with open(path, "rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise unreadable(path, reason_of(error)) from None
    if len(content) > MOST_BYTES:
        raise too_big(path)
    return content


def _code_page(content: bytes) -> str:
    """A Cyrillic one if it gives plain words, since those are our users' and a short text misleads statistics."""
    oddities = {page: len(_UNLIKELY.findall(content.decode(page, errors="replace"))) for page in _CYRILLIC}
    page = min(oddities, key=lambda page: oddities[page])
    if not oddities[page]:
        return page
    from charset_normalizer import from_bytes

    likeliest = from_bytes(content, cp_isolation=[*_CYRILLIC, "cp1252"]).best()
    return likeliest.encoding if likeliest else page


def encoding_of(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 by its mark or its look, and otherwise a Cyrillic or the Western code page."""
    marks = {
        codecs.BOM_UTF32_LE: "utf-32",
        codecs.BOM_UTF32_BE: "utf-32",
        codecs.BOM_UTF16_LE: "utf-16",
        codecs.BOM_UTF16_BE: "utf-16",
    }
    for mark, encoding in marks.items():
        if content.startswith(mark):
            return encoding
    if content[:200].count(0) > len(content[:200]) / 10:
        return "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
    text = content.decode("utf-8", errors="replace")
    lost = text.count("\ufffd") - content.count("\ufffd".encode())
    if not lost or len(text) - len(text.encode("ascii", "ignore")) > 4 * lost:  # UTF-8, but for a stray byte
        return "utf-8"
    return _code_page(content)


def decode(content: bytes, encoding: str | None = None) -> str:
    """Text as Windows programs save it."""
    try:
        return content.decode(encoding or encoding_of(content), errors="replace").lstrip("\ufeff")
    except (LookupError, ValueError):
        raise refuse("--encoding", encoding, _("give a code page such as utf-8, cp1251 or cp1250")) from None
