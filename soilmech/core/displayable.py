"""The base class of the records that display themselves in a terminal and in a notebook."""

from collections.abc import Callable
from typing import Any, ClassVar

Record = Any  # whatever the views can show. A new kind joins by `blocks.register`, so no union could list them
MimeBundle = dict[str, object]  # what a notebook displays, by MIME type


class Shown:
    """A record that prints as text in a terminal and as Markdown in a notebook."""

    view: ClassVar[Callable[[str, Record], Any]]  # takes the name of a view and a record; soilmech/__init__.py sets it

    def __repr__(self) -> str:
        return Shown.view("terminal", self)

    def _repr_markdown_(self) -> str:
        return Shown.view("markdown", self)
