"""Pyodide, the Python that runs in a browser: from its official distribution, or from a folder."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from soilmech.core.errors import refuse
from soilmech.core.text import _
from soilmech.files.reading import read_bytes

VERSION = "0.27.7"
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
LOCK = "pyodide-lock.json"
RUNTIME = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip")
AT_START = ("sqlite3", "ipython", "numpy", "matplotlib")
# The packages that are fetched at their first import, each with its file and SHA-256 from Pyodide's lock file.
ON_DEMAND = {
    "scipy": (
        "scipy-1.14.1-cp312-cp312-pyodide_2024_0_wasm32.whl",
        "997c50a61564a8ce6a56ea98a42e7f4427e5eb98475a73233e83df6a184f415c",
    ),
    "openblas": (
        "openblas-0.3.26.zip",
        "787ea9a8a5cd160204388d03324b3b7ce5c9aea14b5680cec987f837e76c5198",
    ),
    "pandas": (
        "pandas-2.2.3-cp312-cp312-pyodide_2024_0_wasm32.whl",
        "5502f0f94f93a482b851d0b8ca43be692c1b8d20215a168313656847ff74d63a",
    ),
}


def _with_dependencies(names: Iterable[str], packages: dict[str, Any]) -> Iterator[str]:
    for name in names:
        name = name.replace("_", "-")
        yield name
        yield from _with_dependencies(packages[name]["depends"], packages)


def _lock(folder: Path) -> dict[str, Any]:
    wanted = _("give the folder of Pyodide {version}, unpacked from pyodide-{version}.tar.bz2", version=VERSION)
    try:
        lock = json.loads((folder / LOCK).read_bytes())
        if lock["info"]["version"] == VERSION:
            needed = dict.fromkeys(_with_dependencies([*AT_START, *ON_DEMAND], lock["packages"]))
            return {**lock, "packages": {name: lock["packages"][name] for name in needed}}
    except (OSError, ValueError, LookupError, TypeError):
        pass
    raise refuse("--pyodide", folder, wanted)


def files_in(folder: Path) -> dict[str, bytes]:
    """Read and check the files that a site needs from an unpacked Pyodide. The lock file is cut down to them."""
    lock = _lock(folder)
    hashes = {package["file_name"]: package["sha256"] for package in lock["packages"].values()}
    if missing := [name for name in (*RUNTIME, *hashes) if Path(name).name != name or not (folder / name).is_file()]:
        reason = _("it lacks {name}; take the full distribution, not pyodide-core", name=missing[0])
        raise refuse("--pyodide", folder, reason)
    files = {name: read_bytes(folder / name) for name in (*RUNTIME, *hashes)}
    for name, expected in hashes.items():
        if hashlib.sha256(files[name]).hexdigest() != expected:
            raise refuse("--pyodide", folder, _("{name} is damaged; download the distribution again", name=name))
    return {**files, LOCK: json.dumps(lock).encode()}
