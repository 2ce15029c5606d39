"""Runs pandoc, which turns our Markdown into reports and static pages."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from soilmech.core.errors import InputError
from soilmech.core.text import _

IN_BROWSER = sys.platform == "emscripten"  # on a site, where no program can be started
TEMPLATES = Path(__file__).parent / "templates"


def is_installed() -> bool:
    """Tell whether pandoc and Typst can be run here."""
    return not IN_BROWSER and all(map(find_spec, ("pypandoc", "pypdf", "typst")))


def ensure_installed() -> None:
    """Say how to install pandoc and Typst if they are missing."""
    if IN_BROWSER:
        raise InputError(_("This cannot be made in a browser: it needs soilmech installed on a computer."))
    if not is_installed():
        raise InputError(_('Reports and pages need an extra. In the soilmech folder run: pip install ".[report]"'))


def convert(text: str, *options: str, folder: Path | None = None) -> bytes:
    """Run pandoc on the text, and return what it writes."""
    import pypandoc

    line = [pypandoc.get_pandoc_path(), *options, "-o", "-"]
    return subprocess.run(line, input=text.encode(), cwd=folder, capture_output=True, check=True).stdout
