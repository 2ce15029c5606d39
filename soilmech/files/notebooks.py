"""Reads and makes Jupyter notebooks."""

import base64
import re
from functools import partial
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from soilmech.core.text import _
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import unreadable

_PICTURE = re.compile(r"""(!\[[^]]*\]\(<?|src=["'])((?:attachment:)?[^:"'<>)]{1,200}?\.(?:png|jpe?g|gif|svg))""", re.I)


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


def with_pictures_inside(notebook: Any, folder: Path) -> Any:
    """Put the pictures that the notebook's text shows into that text, so that it can be copied alone."""

    def inside(picture: re.Match[str], attached: dict[str, dict[str, str]]) -> str:
        name = unquote(picture[2])
        if (path := folder / name).is_file():
            return f"{picture[1]}data:{guess_type(name)[0]};base64,{base64.b64encode(read_bytes(path)).decode()}"
        for kind, content in attached.get(name.removeprefix("attachment:"), {}).items():
            return f"{picture[1]}data:{kind};base64,{''.join(content.split())}"
        return picture[0]

    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        cell.source = _PICTURE.sub(partial(inside, attached=cell.get("attachments", {})), cell.source)
    return notebook


def notebook_of(cell: Any) -> Any:
    """Make a notebook of one cell. It names its kernel, or JupyterLab would ask the reader to choose one."""
    from nbformat.v4 import new_notebook

    return new_notebook(cells=[cell], metadata={"kernelspec": {"display_name": "Python 3", "name": "python3"}})


def one_folded_cell(code: str) -> Any:
    """Make a notebook of one cell whose code is out of sight, such as a form."""
    from nbformat.v4 import new_code_cell

    return notebook_of(new_code_cell(code, id="form", metadata={"jupyter": {"source_hidden": True}}))
