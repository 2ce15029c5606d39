"""The Python packages that a site carries. They are packed from those installed here, so a form and `grade` agree."""

import hashlib
import io
import re
import zipfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

import soilmech
from soilmech.core.text import LANGUAGES
from soilmech.site import pyodide

AT_START = ("sympy", "mpmath", "ipywidgets", "comm", "babel")
# The packages to fetch when each module is first imported. Those in pyodide.ON_DEMAND come from Pyodide.
ON_DEMAND = {
    "pint": ("pint", "flexcache", "flexparser", "platformdirs", "typing_extensions"),
    "skfem": ("scikit-fem", "openblas", "scipy"),
    "scipy": ("openblas", "scipy"),
    "pandas": ("pandas",),
    "charset_normalizer": ("charset-normalizer",),
    "openpyxl": ("openpyxl", "et_xmlfile"),
}
LATER = sorted({name for names in ON_DEMAND.values() for name in names} - pyodide.ON_DEMAND.keys())
# Tests, bytecode, compiled modules that have Python twins, and babel's 30 MB of data on other languages.
_LEFT_OUT = re.compile(rf"(^|/)(tests|__pycache__|\.\.)/|\.(so|pyd)$|locale-data/(?!(root|{'|'.join(LANGUAGES)})\.dat)")
_NOT_IN_A_BROWSER = re.compile(r"(book|cli|workbook|views/templates|locale/lessons)/|.*__pycache__")


class Wheel(NamedTuple):
    """A wheel file: its name and its bytes."""

    name: str
    content: bytes

    @property
    def sha256(self) -> str:
        """The SHA-256 of the file's content."""
        return hashlib.sha256(self.content).hexdigest()

    @property
    def path(self) -> str:
        """The file's path in a site. It changes with the content, so that no browser's cache serves an old table."""
        return f"wheels/{self.sha256[:12]}/{self.name}"


def _packed(name: str, version: str, files: Mapping[str, bytes]) -> Wheel:
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for path in sorted(files):
            archive.writestr(zipfile.ZipInfo(path), files[path], zipfile.ZIP_DEFLATED)
    return Wheel(f"{name.lower().replace('-', '_')}-{version}-py3-none-any.whl", content.getvalue())


def installed(name: str) -> Wheel:
    """Pack an installed pure-Python package into a wheel, with its licence."""
    found = metadata.distribution(name)
    kept = (path for path in found.files or () if not _LEFT_OUT.search(path.as_posix()))
    return _packed(name, found.version, {path.as_posix(): path.read_binary() for path in kept})


def our_own(workbook: Mapping[str, bytes]) -> Wheel:
    """Pack soilmech itself into a wheel, with the given files in place of its workbook."""
    home, version = Path(soilmech.__file__).parent, metadata.version("soilmech")
    paths = {path.relative_to(home).as_posix(): path for path in home.rglob("*") if path.is_file()}
    files = {f"soilmech/{name}": path.read_bytes() for name, path in paths.items() if not _NOT_IN_A_BROWSER.match(name)}
    files |= {f"soilmech/workbook/{name}": content for name, content in workbook.items()}
    files[f"soilmech-{version}.dist-info/METADATA"] = f"Name: soilmech\nVersion: {version}\n".encode()
    return _packed("soilmech", version, files)
