"""The live half of a site: JupyterLite, set up so that a notebook opens, runs, and finds the package in place."""

import html
import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from soilmech.core.errors import InputError
from soilmech.core.text import _, language
from soilmech.files.writing import write_file
from soilmech.in_browser import ON_DEMAND
from soilmech.site import bytecode, pyodide, wheels
from soilmech.site.wheels import Wheel
from soilmech.views.pandoc import TEMPLATES

_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_EXTENSIONS = (_KERNEL, "@jupyter-widgets/jupyterlab-manager")
_OWN_PYODIDE = "pyodide/"
# The kernel installs these unless it is told that they are there. kernel.js has loaded all that it needs of them.
_PRESENT = ("micropip", "piplite", "ssl", "sqlite3", "ipykernel", "comm", "pyodide_kernel", "jedi", "ipython")
_SCRIPTS = ("page", "running", "files", "widgets", "start")
# A reader needs none of these, and the language packs leave some of their items in English.
_HIDDEN_MENUS = [
    *({"id": f"jp-mainmenu-{name}", "disabled": True} for name in ("file", "view", "settings", "help")),
    {"id": "jp-mainmenu-edit", "items": [{"command": "notebook:edit-metadata", "disabled": True}]},
    {
        "id": "jp-mainmenu-run",
        "items": [{"type": "submenu", "submenu": {"id": "jp-runmenu-change-cell-type"}, "disabled": True}],
    },
]
_TO_FRONT_PAGE = b'<head><script>window.stop(); location.replace("../index.html")</script>'
_NO_SCRIPT = "data:text/javascript,"


def ensure_installed() -> None:
    """Say how to install JupyterLite if it is missing."""
    if not all(map(find_spec, ("jupyterlite_core", "jupyterlite_pyodide_kernel", "pypandoc", "typst"))):
        raise InputError(_('A site needs an extra. In the soilmech folder run: pip install ".[site]"'))


def address_of(notebook: str) -> str:
    """Where a notebook of the workbook opens, from this half's own folder."""
    return f"notebooks/index.html?path={notebook}"


def _extension(name: str) -> str:
    from jupyter_core.paths import jupyter_path

    return next(str(path) for home in jupyter_path("labextensions") if (path := Path(home, name)).is_dir())


def _python(at_start: list[Wheel], later: dict[str, Wheel], has_pyodide: bool) -> dict[str, Any]:
    """How kernel.js starts Python. Addresses count from this half's own folder."""
    home = _OWN_PYODIDE if has_pyodide else pyodide.OFFICIAL
    files = {name: (home + file, sha256) for name, (file, sha256) in pyodide.ON_DEMAND.items()}
    files |= {name: (wheel.path, wheel.sha256) for name, wheel in later.items()}
    on_demand = {module: [files[name] for name in names] for module, names in wheels.ON_DEMAND.items()}
    return {
        "indexURL": home,
        "packages": [*pyodide.AT_START, *(wheel.path for wheel in at_start)],
        "env": {"SOILMECH_LANG": language(), ON_DEMAND: json.dumps(on_demand)},
        "sitecustomize": Path(bytecode.__file__).read_text(encoding="utf-8"),
    }


def _kernel_wheels() -> list[Wheel]:
    folder = Path(_extension(_KERNEL), "static", "pypi")
    paths = (next(folder.glob(f"{name}-*.whl")) for name in ("ipykernel", "pyodide_kernel"))
    return [Wheel(path.name, path.read_bytes()) for path in paths]


def _settings() -> dict[str, Any]:
    """The files that tell JupyterLite what to build, by name."""
    menus = json.loads((TEMPLATES / "lab" / language() / "labconfig" / "default_setting_overrides.json").read_bytes())
    kernel = {"pyodideUrl": _NO_SCRIPT, "disablePyPIFallback": True, "loadPyodideOptions": {"packages": _PRESENT}}
    page = {"appName": "soilmech", "exposeAppInBrowser": True, "litePluginSettings": {f"{_KERNEL}:kernel": kernel}}
    build = {
        "apps": ["notebooks", "tree", "edit"],
        "federated_extensions": list(map(_extension, _EXTENSIONS)),
        "ignore_sys_prefix": ["federated_extensions"],
        "no_sourcemaps": True,
    }
    overrides = {
        "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        "@jupyterlab/mainmenu-extension:plugin": {"menus": _HIDDEN_MENUS},
        "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 10},
    }
    return {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "overrides.json": menus | overrides,
    }


def _starter(python: dict[str, Any]) -> str:
    """What is added to a notebook's page, so that it runs by itself."""
    given = {
        "python": json.dumps(python),
        "wait": _("Starting. The first time this may take a minute."),
        "slow": _("It has not started. Check the connection, and reload the page."),
        "stopped": _(
            "The page has stopped at an error. If you have typed something here, check it, and run all cells again."
        ),
        "missing": _("This site has no such page. Choose one from the contents."),
        "afresh": _("Restore the lesson"),
        "confirm": _("All that you have typed in this lesson will be lost. Your answers in the forms will stay."),
        "home": _("Contents"),
        "upload": _("Upload a spreadsheet"),
    }
    data = " ".join(f'data-{key}="{html.escape(str(text))}"' for key, text in given.items())
    code = "".join((TEMPLATES / "site" / f"{name}.js").read_text(encoding="utf-8") for name in _SCRIPTS)
    return f"<script {data}>(async given => {{\n{code}}})(document.currentScript.dataset);</script></body>"


def build(folder: Path, notebooks: Mapping[str, bytes], package: Wheel, runtime: Mapping[str, bytes]) -> None:
    """Write it into a new folder. `runtime` holds Pyodide's files, or none if they come from its own distribution."""
    at_start = [*map(wheels.installed, wheels.AT_START), *_kernel_wheels(), package]
    later = {name: wheels.installed(name) for name in wheels.LATER}
    with tempfile.TemporaryDirectory() as source:
        for name, settings in _settings().items():
            write_file(Path(source, name), json.dumps(settings).encode())
        for name, content in notebooks.items():
            write_file(Path(source, "files", name), content)
        line = [sys.executable, "-X", "utf8", "-m", "jupyterlite_core", "build", "--output-dir", str(folder.resolve())]
        done = subprocess.run(line, cwd=source, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise InputError(_("JupyterLite could not build the site: {why}", why=done.stderr.strip()[-300:]))
    for wheel in (*at_start, *later.values()):
        write_file(folder / wheel.path, wheel.content)
    for name, content in runtime.items():
        write_file(folder / _OWN_PYODIDE / name, content)
    write_file(folder / "kernel.js", (TEMPLATES / "site" / "kernel.js").read_bytes())
    home = folder / "index.html"  # it would lead to JupyterLab, which a site lacks; the other pages read its settings
    write_file(home, home.read_bytes().replace(b"<head>", _TO_FRONT_PAGE, 1), force=True)
    page, starter = folder / "notebooks" / "index.html", _starter(_python(at_start, later, bool(runtime)))
    write_file(page, page.read_bytes().replace(b"</body>", starter.encode()), force=True)
