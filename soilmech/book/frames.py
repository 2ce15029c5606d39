"""Sliders for a plain page: the picture and its lines at every notch of each slider, with the others at their start."""

import base64
import html
import io
import json
import re
from typing import NamedTuple

from PIL import Image, ImageOps

from soilmech.book.parcels import name_for, parcel
from soilmech.core.entries import Excerpt
from soilmech.core.errors import InputError
from soilmech.core.text import PLAIN, _
from soilmech.views.html import Html
from soilmech.views.pictures import with_palette
from soilmech.views.sliders import Sliders

FOLDER = "frames"
IN_A_PARCEL = 8  # frames, which make about 100 kB
_BEFORE_A_SIGN = re.compile(r" (?=[+−·/] )")


class _Frame(NamedTuple):
    picture: Image.Image | None  # None where the values are impossible
    lines: str


def _frame(sliders: Sliders, **moved: float) -> _Frame:
    try:
        drawing = sliders.picture(**moved)
    except InputError as error:
        way_out = _("With this value there is no solution, so move the slider back.")
        return _Frame(None, f'<p class="refused">{way_out}</p><p><small>{Html().write(error.text)}</small></p>')
    # A line that wraps then ends in its sign, and is not taken for a result.
    lines = _BEFORE_A_SIGN.sub("\u00a0", Html().render(Excerpt(drawing.working)))
    return _Frame(with_palette(sliders.sheet.image(drawing)), lines)


def _common_margins(pictures: list[Image.Image]) -> tuple[int, ...]:
    """Find the box that holds the ink of every picture."""
    boxes = (box for x in pictures if (box := ImageOps.invert(x.convert("L")).getbbox()))
    left, top, right, bottom = zip(*boxes, strict=True)
    return min(left), min(top), max(right), max(bottom)


def _address(picture: Image.Image | None, box: tuple[int, ...]) -> str:
    if picture is None:
        return ""
    left, top, right, bottom = box
    cut = Image.new("RGB", (right - left, bottom - top), "white")
    cut.paste(picture, (-left, -top))
    cut.save(content := io.BytesIO(), "webp", lossless=True, method=2, quality=50)
    return f"data:image/webp;base64,{base64.b64encode(content.getvalue()).decode()}"


def notches(sliders: Sliders, name: str) -> list[float]:
    """List the values at which the live slider stops."""
    knob = sliders.knobs[name]
    return [round(knob.min + k * knob.step, 12) for k in range(int((knob.max - knob.min) / knob.step + 1e-9) + 1)]


def _control(sliders: Sliders, name: str, folder: str) -> str:
    knob, values = sliders.knobs[name], notches(sliders, name)
    start, shown = round((knob.value - knob.min) / knob.step), [PLAIN.number(value, 6) for value in values]
    return (
        f'<label><span>{knob.description}</span><input type="range" max="{len(values) - 1}" value="{start}" '
        f'autocomplete="off" data-name="{name}" data-frames="{folder}" data-values="{html.escape(json.dumps(shown))}">'
        f"<output>{shown[start]}</output><small>{Html().prose(knob.tooltip)}</small></label>"
    )


def drawn_ahead(sliders: Sliders, description: str) -> tuple[str, dict[str, bytes]]:
    """Draw every frame. Return the sliders as HTML, and the files that they load, by path."""
    start = _frame(sliders)
    runs = {name: [_frame(sliders, **{name: x}) for x in notches(sliders, name)] for name in sliders.knobs}
    box = _common_margins([x.picture for run in ([start], *runs.values()) for x in run if x.picture])
    files, controls = dict[str, bytes](), ""
    for name, run in runs.items():
        frames = [{"picture": _address(x.picture, box), "lines": x.lines} for x in run]
        parcels = [parcel(frames[i : i + IN_A_PARCEL]) for i in range(0, len(frames), IN_A_PARCEL)]
        folder = f"{FOLDER}/{name_for(*parcels)}"
        files |= {f"{folder}/{number}.js": content for number, content in enumerate(parcels)}
        controls += _control(sliders, name, folder)
    alone = _("On this page one slider moves at a time, and the others go back.") if len(runs) > 1 else ""
    lost = _("The next picture could not be loaded. Check the connection, and move the slider again.")
    written = (
        f'<div class="sliders" data-in-a-parcel="{IN_A_PARCEL}">'
        f'<div class="knobs" data-pagefind-ignore>{controls}</div>'
        f'<div class="frame"><img src="{_address(start.picture, box)}" alt="{html.escape(description)}"></div>'
        f'<small class="tap" data-pagefind-ignore>{_("Tap to enlarge.")}</small>'
        f'<p class="lost" role="alert" hidden data-pagefind-ignore>{lost}</p><div class="working">{start.lines}</div>'
        f'<p class="below" data-pagefind-ignore><button>↺ {_("Reset")}</button> <small>{alone}</small></p></div>'
    )
    return written, files
