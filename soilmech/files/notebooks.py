"""Reads a Jupyter notebook."""

from pathlib import Path
from typing import Any

from soilmech.core.text import _
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import unreadable


def read_notebook(path: Path) -> Any:
    """Read a notebook and convert it to format 4. A file that is not a valid notebook is refused."""
    import nbformat

    text = decode(read_bytes(path))
    try:
        notebook = nbformat.convert(nbformat.reader.reads(text), 4)
        nbformat.validate(nbformat.validator.normalize(notebook)[1])
    except (ValueError, TypeError, AttributeError, KeyError, AssertionError, RecursionError, nbformat.ValidationError):
        raise unreadable(path, _("it is not a Jupyter notebook")) from None
    return notebook
