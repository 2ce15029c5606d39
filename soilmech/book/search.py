"""The book's search, by Pagefind."""

import base64
import html
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

from soilmech.book.parcels import name_for, parcel
from soilmech.core.text import _
from soilmech.files.writing import write_file

FOLDER = "search"
_NOT_USED = ("*ui*", "*highlight*", "*worker*")  # Pagefind's own search boxes


def indexed(pages: Mapping[str, bytes]) -> tuple[str, dict[str, bytes]]:
    """Index the pages, given by file name. Return the text of the page that searches, and its files by path."""
    from pagefind_bin import get_executable

    with tempfile.TemporaryDirectory() as name:
        for path, content in pages.items():
            write_file(Path(name, path), content)
        line = [get_executable(), "--site", name, "--exclude-selectors", "annotation, .fitted:not(.wide), .zoom small"]
        subprocess.run(line, check=True, capture_output=True)
        made = Path(name, "pagefind")
        used = (x for x in sorted(made.rglob("*")) if x.is_file() and not any(map(x.match, _NOT_USED)))
        files = {x.relative_to(made).as_posix(): parcel(base64.b64encode(x.read_bytes()).decode()) for x in used}
    folder = f"{FOLDER}/{name_for(*files.values())}"
    said = {
        "none": _("Nothing is found. Try fewer words, or the beginning of a word."),
        "lost": _("The search could not be loaded. Check the connection, and reload the page."),
    }
    replies = " ".join(f'data-{key}="{html.escape(str(words))}"' for key, words in said.items())
    box = f'<input type="search" aria-label="{_("Search")}" autofocus>'
    text = (
        f'# {_("Search")}\n\n<div id="search" data-index="{folder}" {replies}>{box}<ol aria-live="polite"></ol></div>'
    )
    return text, {f"{folder}/{path}.js": content for path, content in files.items()}
