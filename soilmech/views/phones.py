"""Fits a lesson's outputs to a phone: a long equation gets a narrow twin, and a picture loses its blank margins."""

import base64
import copy
import io
import re
from typing import Any

from PIL import Image, ImageOps

from soilmech.views.equations import CONTINUED, rebroken, width

ROOM = 30  # digits across a screen of 360 px; a browser breaks no line of MathML by itself
_LINE = re.compile(r"\$\$([^$\n]+)\$\$")
_EQUATION = re.compile(rf"^{_LINE.pattern}(?:\n\n\$\${re.escape(CONTINUED)}[^$\n]+\$\$)*$", re.M)


def _with_twin(equation: re.Match[str]) -> str:
    lines = _LINE.findall(equation[0])
    if max(map(width, lines)) <= ROOM:
        return equation[0]
    narrow = "\n\n".join(f"$${line}$$" for line in rebroken(lines, ROOM))
    return f'<div class="wide">\n\n{equation[0]}\n\n</div><div class="narrow">\n\n{narrow}\n\n</div>'


def _trimmed(png: str) -> str:
    picture = Image.open(io.BytesIO(base64.b64decode(png)))
    picture.crop(ImageOps.invert(picture.convert("L")).getbbox()).save(content := io.BytesIO(), "png")
    return base64.b64encode(content.getvalue()).decode()


def fit_for_a_phone(lesson: Any) -> Any:
    """A copy of one of our lessons, for a page that shows one twin or the other. Others' LaTeX cannot be cut safely."""
    fitted = copy.deepcopy(lesson)
    for output in (output for cell in fitted.cells for output in cell.get("outputs", ())):
        if "image/png" in output.get("data", ()):
            output.data["image/png"] = _trimmed(output.data["image/png"])
        elif "text/markdown" in output.get("data", ()):
            output.data["text/markdown"] = _EQUATION.sub(_with_twin, output.data["text/markdown"])
    return fitted
