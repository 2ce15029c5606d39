"""The `sitecustomize` of a site's Python. It compiles each module once, and keeps the result for the next page.

Pyodide unpacks its packages anew at every start, and would spend a third of that start on compiling them.
"""

import marshal
import os
import zipimport
from importlib.machinery import SourceFileLoader
from importlib.util import MAGIC_NUMBER, source_hash
from types import CodeType

KEPT = "/kept"  # kernel.js mounts this folder from the browser's storage


class Bytecode:
    """A file of compiled modules. An entry is used only while the module's source is unchanged."""

    def __init__(self, file: str) -> None:
        self._file, self._has_grown = file, False
        self._modules: dict[str, tuple[bytes, CodeType]] = {}
        try:
            with open(file, "rb") as kept:
                self._modules = marshal.loads(kept.read())
        except (OSError, EOFError, ValueError):
            pass

    def compiled(self, path: str, source: bytes) -> CodeType:
        """Return the module's code, and compile it only if it is new or has changed."""
        signature = source_hash(source)
        if path not in self._modules or self._modules[path][0] != signature:
            self._modules[path] = signature, compile(source, path, "exec", dont_inherit=True)
            self._has_grown = True
        return self._modules[path][1]

    def keep(self) -> None:
        """Write the file, if anything was compiled."""
        if self._has_grown:
            with open(self._file, "wb") as kept:
                kept.write(marshal.dumps(self._modules))
            self._has_grown = False


if __name__ == "sitecustomize":
    bytecode = Bytecode(f"{KEPT}/bytecode-{MAGIC_NUMBER.hex()}")

    def _source_to_code(_loader: object, source: bytes, path: str, **_options: object) -> CodeType:
        return bytecode.compiled(os.fspath(path), source)

    SourceFileLoader.source_to_code = _source_to_code  # type: ignore[assignment]
    zipimport._compile_source = bytecode.compiled  # type: ignore[attr-defined]  # for the zipped standard library
