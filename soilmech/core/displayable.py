"""The base of records that show themselves in a terminal and in a notebook."""

from collections.abc import Callable
from typing import Any, ClassVar


class Shown:
    """A record that prints as text in a terminal and as Markdown in a notebook."""

    view: ClassVar[Callable[[str, Any], Any]]

    def __repr__(self) -> str:
        return Shown.view("terminal", self)

    def _repr_markdown_(self) -> str:
        return Shown.view("markdown", self)
