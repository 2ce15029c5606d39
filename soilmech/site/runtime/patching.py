"""Applies the patches to a JupyterLite that has just been built, and gives it its Python."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from soilmech.core.text import _, language
from soilmech.files.writing import write_file
from soilmech.site import pyodide, wheels
from soilmech.site.runtime.on_demand import ON_DEMAND
from soilmech.site.wheels import Wheel
from soilmech.views import page_script
from soilmech.workbook_files import former_names, lessons

_HERE = Path(__file__).parent
_OWN_PYODIDE = "pyodide/"
_PAGE_SCRIPTS = ("page.js", "thread.js", "files.js", "renumbered.js", "start.js")
_TO_FRONT_PAGE = b'<head><script>window.stop(); location.replace("../index.html")</script>'
# The kernel would load Pyodide and install these packages itself. kernel.js has loaded Pyodide and those that we use.
_NOT_TO_INSTALL = ("micropip", "piplite", "ssl", "sqlite3", "ipykernel", "comm", "pyodide_kernel", "jedi", "ipython")
KERNEL_SETTINGS = {
    "pyodideUrl": "data:text/javascript,",
    "disablePyPIFallback": True,
    "loadPyodideOptions": {"packages": _NOT_TO_INSTALL},
}


def _python(at_start: list[Wheel], later: dict[str, Wheel], has_pyodide: bool) -> dict[str, Any]:
    """Return the options with which kernel.js starts Python. Addresses are relative to JupyterLite's folder."""
    home = _OWN_PYODIDE if has_pyodide else pyodide.OFFICIAL
    files = {name: (home + file, sha256) for name, (file, sha256) in pyodide.ON_DEMAND.items()}
    files |= {name: (wheel.path, wheel.sha256) for name, wheel in later.items()}
    on_demand = {module: [files[name] for name in names] for module, names in wheels.ON_DEMAND.items()}
    return {
        "indexURL": home,
        "packages": [*pyodide.AT_START, *(wheel.path for wheel in at_start)],
        "env": {"SOILMECH_LANG": language(), ON_DEMAND: json.dumps(on_demand)},
        "sitecustomize": (_HERE / "bytecode.py").read_text(encoding="utf-8"),
    }


def _starter(python: dict[str, Any]) -> str:
    """Return the script that is added to a notebook's page, with the texts that it shows."""
    paths = [(f"notebooks/{old}.ipynb", f"notebooks/{x.name}") for x in lessons() for old in former_names(x)]
    given = {
        "python": python,
        "renumbered": paths,
        "wait": _("Starting. The first time this may take a minute."),
        "slow": _("It has not started. Check the connection, and reload the page."),
        "onDisk": _(
            "Forms and live notebooks do not start from a disk. Open the site by the link that your lecturer gave you."
        ),
        "stopped": _(
            "The page has stopped at an error. If you have typed something here, check it, and run all cells again."
        ),
        "missing": _("This site has no such page. Choose one from the contents."),
        "afresh": _("Restore the lesson"),
        "confirm": _("All that you have typed in this lesson will be lost. Your answers in the forms will stay."),
        "home": _("Contents"),
        "edit": _("Edit the code"),
        "read": _("Back to reading"),
        "upload": _("Upload a spreadsheet"),
    }
    return f"<script>{page_script.script([_HERE / name for name in _PAGE_SCRIPTS], given)}</script></body>"


def apply(folder: Path, at_start: list[Wheel], pyodide_files: Mapping[str, bytes]) -> None:
    """Patch the JupyterLite in `folder`. With no `pyodide_files`, browsers fetch Pyodide from its own distribution."""
    later = {name: wheels.installed(name) for name in wheels.LATER}
    for wheel in (*at_start, *later.values()):
        write_file(folder / wheel.path, wheel.content)
    for name, content in pyodide_files.items():
        write_file(folder / _OWN_PYODIDE / name, content)
    write_file(folder / "kernel.js", (_HERE / "kernel.js").read_bytes())
    home = folder / "index.html"  # it leads to JupyterLab, which a site lacks, but holds the other pages' settings
    write_file(home, home.read_bytes().replace(b"<head>", _TO_FRONT_PAGE, 1), force=True)
    page, starter = folder / "notebooks" / "index.html", _starter(_python(at_start, later, bool(pyodide_files)))
    write_file(page, page.read_bytes().replace(b"</body>", starter.encode()), force=True)
