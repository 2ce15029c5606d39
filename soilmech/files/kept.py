"""The small files in which a student's work is saved as it is typed."""

import fnmatch
from collections.abc import Callable
from pathlib import Path
from typing import ClassVar, NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.text import _
from soilmech.files.reading import read_bytes
from soilmech.files.writing import write_file

SAVED = "my-answers"


class BrowserStore(NamedTuple):
    """A site's storage. Its files are copied to `folder`; `save` takes a name and a text, and tells if that worked."""

    folder: Path
    save: Callable[[str, str], bool]


class KeptFiles:
    """The files in a folder's `my-answers`. One that cannot be written, or is deleted, is saved with the next one."""

    browser: ClassVar[BrowserStore | None] = None  # a site sets this as its Python starts

    def __init__(self, folder: Path) -> None:
        self.folder = self.browser.folder if self.browser else folder / SAVED
        self._contents: dict[str, bytes] = {}
        self._unsaved: set[str] = set()

    def names(self, pattern: str) -> list[str]:
        """List the files whose names fit a pattern such as "21457-*.json"."""
        return sorted({*(path.name for path in self.folder.glob(pattern)), *fnmatch.filter(self._contents, pattern)})

    def read(self, name: str) -> bytes | None:
        """Return a file's latest content, or None if it has never had any."""
        if name not in self._unsaved and (self.folder / name).is_file():
            self._contents[name] = read_bytes(self.folder / name)
        return self._contents.get(name)

    def write(self, name: str, content: bytes) -> None:
        """Save a file. If that fails, the error says so, and `read` still returns the content."""
        self._contents[name] = content
        self._unsaved |= {name, *(known for known in self._contents if not (self.folder / known).is_file())}
        for unsaved in sorted(self._unsaved):
            try:
                write_file(self.folder / unsaved, self._contents[unsaved], force=True)
            except InputError as error:
                words = _(
                    "What you type is not being saved. {why} It stays while this page is open, "
                    "and is saved as soon as that is possible.",
                    why=error.text,
                )
                raise InputError(words) from None
            if self.browser and not self.browser.save(unsaved, self._contents[unsaved].decode()):
                raise InputError(_("This browser does not keep what you type. Download it before you close the page."))
            self._unsaved.remove(unsaved)
