"""A lesson's exercise: a check of the student's number, and the working folded away."""

from typing import Any

from soilmech.core import units
from soilmech.core.formula import Step
from soilmech.core.numbers import agrees
from soilmech.core.solution import Excerpt, Solution
from soilmech.core.text import _
from soilmech.views.blocks import Folded, Paragraph
from soilmech.views.stepper import presenting


def exercise(answer: Any, worked: Solution | Step | list[Step], *parts: str) -> Excerpt:
    """Check the answer against the last step, or a solution's last named value: by default its main one."""
    if isinstance(worked, Solution):
        parts = parts or (worked.main,)
        working, right = worked.show(*dict.fromkeys(parts)), worked.values[parts[-1]]
    else:
        steps = worked if isinstance(worked, list) else [worked]
        right, working = steps[-1], Excerpt(list(steps))
    quantity, folded = right.quantity, Folded(_("Show the solution"), working)
    if answer is None and presenting():
        return Excerpt([folded])
    if answer is None:
        words = _("Find {symbol}. Put the number in place of None, and run the cell again.", symbol=quantity.heading)
    elif agrees(units.read(quantity.name, answer, quantity.unit) * quantity.scale, right.value):
        words = _("✓ Right.")
    else:
        words = _("✗ Not yet. Check your working and the unit of {symbol}.", symbol=quantity.heading)
    return Excerpt([Paragraph(words, strong=answer is not None), folded])
