"""A lesson's exercise: a check of the student's number, and the working folded away."""

import math
from typing import Any

from soilmech.core.formula import Step
from soilmech.core.solution import Excerpt, Solution
from soilmech.core.text import _
from soilmech.views.blocks import Folded, Paragraph
from soilmech.views.stepper import presenting

TOLERANCE = 0.01


def exercise(answer: Any, worked: Solution | Step | list[Step], *parts: str) -> Excerpt:
    """Check the answer against the last step, or against the last named value of a solution."""
    if isinstance(worked, Solution):
        right, working = worked.values[parts[-1]], worked.show(*dict.fromkeys(parts))
    else:
        steps = worked if isinstance(worked, list) else [worked]
        right, working = steps[-1], Excerpt(list(steps))
    quantity, folded = right.quantity, Folded(_("Show the solution"), working)
    if answer is None and presenting():
        return Excerpt([folded])
    if answer is None:
        words = _("Find {symbol}. Put the number in place of None, and run the cell again.", symbol=quantity.heading)
    elif math.isclose(quantity.read(answer) * quantity.scale, right.value, rel_tol=TOLERANCE, abs_tol=1e-9):
        words = _("✓ Right.")
    else:
        words = _("✗ Not yet. Check your working and the unit of {symbol}.", symbol=quantity.heading)
    return Excerpt([Paragraph(words, strong=answer is not None), folded])
