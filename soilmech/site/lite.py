"""Builds the site's JupyterLite, in which the lessons and forms run."""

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
from soilmech.site import wheels
from soilmech.site.runtime import patching
from soilmech.site.wheels import Wheel
from soilmech.views.pandoc import TEMPLATES

_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_EXTENSIONS = (_KERNEL, "@jupyter-widgets/jupyterlab-manager")
# A reader needs none of these, and the language packs leave some of their items in English.
_HIDDEN_MENUS = [
    *({"id": f"jp-mainmenu-{name}", "disabled": True} for name in ("file", "view", "settings", "help")),
    {"id": "jp-mainmenu-edit", "items": [{"command": "notebook:edit-metadata", "disabled": True}]},
    {
        "id": "jp-mainmenu-run",
        "items": [{"type": "submenu", "submenu": {"id": "jp-runmenu-change-cell-type"}, "disabled": True}],
    },
]


def ensure_installed() -> None:
    """Say how to install JupyterLite if it is missing."""
    if not all(map(find_spec, ("jupyterlite_core", "jupyterlite_pyodide_kernel", "pypandoc", "typst"))):
        raise InputError(_('A site needs an extra. In the soilmech folder run: pip install ".[site]"'))


def address_of(notebook: str) -> str:
    """Return the address at which a notebook opens, relative to JupyterLite's folder."""
    return f"notebooks/index.html?path={notebook}"


def _extension(name: str) -> str:
    from jupyter_core.paths import jupyter_path

    return next(str(path) for home in jupyter_path("labextensions") if (path := Path(home, name)).is_dir())


def _kernel_wheels() -> list[Wheel]:
    folder = Path(_extension(_KERNEL), "static", "pypi")
    paths = (next(folder.glob(f"{name}-*.whl")) for name in ("ipykernel", "pyodide_kernel"))
    return [Wheel(path.name, path.read_bytes()) for path in paths]


def _settings() -> dict[str, Any]:
    """Return the content of each of JupyterLite's settings files, keyed by the file's name."""
    menus = json.loads((TEMPLATES / "lab" / language() / "labconfig" / "default_setting_overrides.json").read_bytes())
    kernel = {f"{_KERNEL}:kernel": patching.KERNEL_SETTINGS}
    page = {"appName": "soilmech", "exposeAppInBrowser": True, "litePluginSettings": kernel}
    build = {
        "apps": ["notebooks", "tree", "edit"],
        "federated_extensions": list(map(_extension, _EXTENSIONS)),
        "ignore_sys_prefix": ["federated_extensions"],
        "no_sourcemaps": True,
    }
    overrides = {
        "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        "@jupyterlab/mainmenu-extension:plugin": {"menus": _HIDDEN_MENUS},
        "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
        "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 10},
    }
    return {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "overrides.json": menus | overrides,
    }


def build(folder: Path, notebooks: Mapping[str, bytes], package: Wheel, runtime: Mapping[str, bytes]) -> None:
    """Build JupyterLite in a new folder. `runtime` holds Pyodide's files, and is empty if jsDelivr is to serve them."""
    with tempfile.TemporaryDirectory() as source:
        for name, settings in _settings().items():
            write_file(Path(source, name), json.dumps(settings).encode())
        for name, content in notebooks.items():
            write_file(Path(source, "files", name), content)
        line = [sys.executable, "-X", "utf8", "-m", "jupyterlite_core", "build", "--output-dir", str(folder.resolve())]
        done = subprocess.run(line, cwd=source, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise InputError(_("JupyterLite could not build the site: {why}", why=done.stderr.strip()[-300:]))
    patching.apply(folder, [*map(wheels.installed, wheels.AT_START), *_kernel_wheels(), package], runtime)
