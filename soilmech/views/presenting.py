"""What `soilmech present` adds to a lesson: a choice of variant, and a figure beside each derivation."""

import os
import re
from typing import TYPE_CHECKING
from urllib.parse import parse_qs

from soilmech.core.text import _
from soilmech.views import stepper
from soilmech.views.drawing import Drawing
from soilmech.views.sliders import Sliders

if TYPE_CHECKING:
    from IPython.core.interactiveshell import ExecutionResult

_CHOICE = re.compile(r"^variant = (\d+)")
_DIGITS = tuple("1234567890")


def chosen_variant(otherwise: int) -> int:
    """Show a button for each variant, and return the one that the page's address asks for."""
    from IPython.display import HTML, display

    asked = parse_qs(os.environ.get("QUERY_STRING", "")).get("variant", [""])[-1]
    chosen = asked if asked in _DIGITS else str(otherwise)
    buttons = (f'<button name="variant" value="{x}"{" disabled" * (x == chosen)}>{x}</button>' for x in _DIGITS)
    waiting = f'<span role="status">{_("Working it out…")}</span>'
    display(HTML(f'<form class="soilmech-variants">{_("Variant")} {" ".join(buttons)} {waiting}</form>'))
    return int(chosen)


def _offer_variants(lines: list[str]) -> list[str]:
    return [_CHOICE.sub(r"variant = _chosen_variant(\1)", line) for line in lines]


def _note_figure(cell: "ExecutionResult") -> None:
    if isinstance(cell.result, Drawing | Sliders):
        stepper.Stepper.last_figure = cell.result


def prepare_kernel() -> None:
    """From now on `variant = 1` offers the ten variants, and a derivation keeps the last figure in view."""
    from IPython import get_ipython

    if shell := get_ipython():
        shell.push({"_chosen_variant": chosen_variant}, interactive=False)
        shell.input_transformers_post.append(_offer_variants)
        shell.events.register("post_run_cell", _note_figure)
