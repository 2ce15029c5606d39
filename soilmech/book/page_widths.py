"""Fits a lesson to a screen or to paper: a long equation is broken for each width, and a picture loses its margins."""

import base64
import copy
import io
import re

from nbformat import NotebookNode
from PIL import Image, ImageOps

from soilmech.views.equations import CONTINUED, rebroken, shown_unfinished, sides_of, width

# How many digits fit in a line, by the class in static/text.css: on a wide screen, on paper or a tablet, on a phone.
_ROOMS = {"wide": 78, "medium": 50, "narrow": 30}
_INLINE = re.compile(r"(?<!\$)\$([^$\n]+)\$(?!\$)")
_LINE = re.compile(r"\$\$([^$\n]+)\$\$")
_EQUATION = re.compile(rf"^{_LINE.pattern}(?:\n\n\$\${re.escape(CONTINUED)}[^$\n]+\$\$)*$", re.M)


def _for_each_width(equation: re.Match[str]) -> str:
    """Give an equation a form for each width of page. A browser breaks no MathML, and on paper it clips a long line."""
    lines, forms = _LINE.findall(equation[0]), dict[str, list[str]]()
    for page, room in _ROOMS.items():
        fitting = lines if max(map(width, lines)) <= room else rebroken(lines, room)
        forms.setdefault("\n\n".join(f"$${line}$$" for line in shown_unfinished(fitting)), []).append(page)
    if list(forms) == [equation[0]]:
        return equation[0]
    return "".join(f'<div class="fitted {" ".join(pages)}">\n\n{text}\n\n</div>' for text, pages in forms.items())


def _breakable(formula: re.Match[str]) -> str:
    is_long = width(formula[1]) > _ROOMS["narrow"]
    return " ".join(f"${side.strip()}$" for side in sides_of(formula[1])) if is_long else formula[0]


def _trimmed(png: str) -> str:
    picture = Image.open(io.BytesIO(base64.b64decode(png)))
    picture.crop(ImageOps.invert(picture.convert("L")).getbbox()).save(content := io.BytesIO(), "png")
    return base64.b64encode(content.getvalue()).decode()


def fitted(lesson: NotebookNode) -> NotebookNode:
    """Copy one of the package's lessons, fitted for a static page. Other authors' LaTeX cannot be cut safely."""
    lesson = copy.deepcopy(lesson)
    for cell in (cell for cell in lesson.cells if cell.cell_type == "markdown"):
        cell.source = _INLINE.sub(_breakable, cell.source)
    for output in (output for cell in lesson.cells for output in cell.get("outputs", ())):
        if "image/png" in output.get("data", ()):
            output.data["image/png"] = _trimmed(output.data["image/png"])
        elif "text/markdown" in output.get("data", ()):
            output.data["text/markdown"] = _EQUATION.sub(_for_each_width, output.data["text/markdown"])
    return lesson
