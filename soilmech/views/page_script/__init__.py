"""The script that makes a notebook's page ready for a reader, in JupyterLab and on a site.

It runs our notebooks as they open, keeps the editor out of the way, and never leaves a dead widget on the screen.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from pathlib import Path

from soilmech.core.text import _
from soilmech.files.writing import write_file

_HERE = Path(__file__).parent
_SHARED = ("running.js", "editor.js", "variants.js", "widgets.js")
_EXTENSION = "soilmech-page"


def script(own: Iterable[Path], given: Mapping[str, object]) -> str:
    """Join the shared files and those of one kind of page into a call. `given` adds to the texts that it is passed."""
    texts = {
        "variant": _("Last digit of your record-book number:"),
        "cutOff": _(
            "This page has lost its connection to Python, so it checks and saves nothing. What you typed before is "
            "saved. Reload the page; if soilmech lab has stopped, start it again first."
        ),
        "style": (_HERE / "page.css").read_text(encoding="utf-8"),
    }
    passed = json.dumps({**texts, **given}, default=str).replace("<", "\\u003c")  # a page must not see a tag in it
    code = "".join(path.read_text(encoding="utf-8") for path in [*(_HERE / name for name in _SHARED), *own])
    return f"(async given => {{\n{code}}})({passed});"


def write_lab_extension(folder: Path) -> None:
    """Write the script as a prebuilt extension, which JupyterLab loads if the folder is on JUPYTER_PATH."""
    content, home = (
        script([_HERE / "lab.js"], {"extension": _EXTENSION}).encode(),
        folder / "labextensions" / _EXTENSION,
    )
    entry = f"static/remoteEntry.{hashlib.sha256(content).hexdigest()[:12]}.js"  # browsers cache it by its name
    build = {"extension": True, "_build": {"load": entry, "extension": "./extension"}}
    write_file(home / entry, content, force=True)
    package = {"name": _EXTENSION, "version": "1.0.0", "jupyterlab": build}
    write_file(home / "package.json", json.dumps(package).encode(), force=True)
