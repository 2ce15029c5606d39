"""Shows on the terminal how far a long loop has come."""

import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from soilmech.core.text import Words, _

QUIET_SECONDS = 1.0
_Item = TypeVar("_Item")


def shown(items: Sequence[_Item], what: Words = "") -> Iterator[_Item]:
    """Yield the items, and tell once a second how many are done. A run of under a second shows nothing."""

    def tell(done: int, ending: str) -> None:
        counts = {"done": done, "count": len(items)}
        words = _("{what}: {done} of {count}", what=what, **counts) if what else _("Row {done} of {count}", **counts)
        print(words, end=ending, file=sys.stderr, flush=True)

    has_told, last = False, time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - last >= QUIET_SECONDS:
            tell(done, "\r" if sys.stderr.isatty() else "\n")
            has_told, last = True, time.monotonic()
        yield item
    if has_told:
        tell(len(items), "\n")


@contextmanager
def announced(what: Words) -> Iterator[None]:
    """Say what is going on, if a step that cannot be counted takes over a second."""
    words = f"{what}…"
    timer = threading.Timer(
        min(QUIET_SECONDS, threading.TIMEOUT_MAX), lambda: print(words, file=sys.stderr, flush=True)
    )
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
