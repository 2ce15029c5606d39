"""Fetches a large package at its first import, so that only the lessons that need scipy wait for it."""

import hashlib
import importlib
import io
import sys
import sysconfig
import zipfile
from typing import Any

ON_DEMAND = "SOILMECH_ON_DEMAND"  # holds JSON: for each module, the address and the SHA-256 of each file that it needs
_SHARED_LIBRARIES = "/usr/lib"


def _fetched(address: str) -> bytes:
    """Download a file, or return nothing on failure. It blocks the kernel's thread, since an import cannot await."""
    from js import XMLHttpRequest
    from pyodide.ffi import JsException

    request = XMLHttpRequest.new()
    request.open("GET", address, False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except JsException:
        return b""
    return request.response.to_bytes()


def _link(name: str, path: str) -> None:
    """Load a shared library, and list it under the bare name by which extensions ask for it, as Pyodide itself does."""
    import ctypes

    import pyodide_js

    ctypes.CDLL(path, ctypes.RTLD_GLOBAL)
    loaded = pyodide_js._module.LDSO.loadedLibsByName
    setattr(loaded, name, getattr(loaded, path))


def _importer() -> str:
    """Return the name of the module whose import statement is running."""
    frame: Any = sys._getframe(2)
    while (name := frame.f_globals.get("__name__", "")).startswith(("importlib", "_frozen_importlib")):
        frame = frame.f_back
    return name


class OnDemand:
    """An import hook that puts a package's files in place, and leaves the import itself to Python."""

    def __init__(self, files: dict[str, list[list[str]]]) -> None:
        self._files, self._unpacked = files, set[str]()

    def find_spec(self, name: str, *_where: Any) -> None:
        """Fetch the package for our code or a notebook. A library that only probes for it, as pint does, gets none."""
        if name in self._files and _importer().startswith(("soilmech", "__main__")):
            for address, expected in self._files[name]:
                if address not in self._unpacked:
                    self._unpack(name, address, expected)
            importlib.invalidate_caches()

    def _unpack(self, name: str, address: str, expected: str) -> None:
        if hashlib.sha256(content := _fetched(address)).hexdigest() != expected:
            from soilmech.core.errors import InputError
            from soilmech.core.text import _

            raise InputError(
                _("The library {name} could not be loaded. Check the connection, and reload the page.", name=name)
            )
        archive = zipfile.ZipFile(io.BytesIO(content))
        if address.endswith(".whl"):
            archive.extractall(sysconfig.get_path("purelib"))
        else:
            for library in archive.namelist():
                _link(library, archive.extract(library, _SHARED_LIBRARIES))
        self._unpacked.add(address)
