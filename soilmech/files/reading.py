"""Reads a user's file as bytes, and turns its bytes into text."""

import codecs
import math
from collections.abc import Sequence
from pathlib import Path

from soilmech.core.errors import refuse
from soilmech.core.text import _
from soilmech.files.refusals import MOST_BYTES, reason_of, too_big, unreadable

CODE_PAGES = ("utf_8", "utf_16", "utf_16_le", "utf_32", "cp1251", "cp866", "cp1252")


def read_bytes(path: Path) -> bytes:
    """Return the content of a file. One that is missing, locked or too big is refused."""
    try:
        with open(path, "rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise unreadable(path, reason_of(error)) from None
    if len(content) > MOST_BYTES:
        raise too_big(path)
    return content


def encoding_of(content: bytes, among: Sequence[str] = CODE_PAGES) -> str:
    """Guess which of the code pages the bytes are written in."""
    from charset_normalizer import from_bytes

    # The library expects prose. Without the padding and the threshold, it takes the signs of a short table for noise.
    matches = from_bytes(content.ljust(200), threshold=math.inf, cp_isolation=["ascii", *among])
    return codecs.lookup(matches[0].encoding).name


def decode(content: bytes, encoding: str | None = None) -> str:
    """Decode the bytes with the given code page, or with a guessed one if none is given."""
    try:
        return content.decode(encoding or encoding_of(content), errors="replace").lstrip("\ufeff")
    except (LookupError, ValueError):
        raise refuse("--encoding", encoding, _("give a code page such as utf-8, cp1251 or cp1250")) from None
