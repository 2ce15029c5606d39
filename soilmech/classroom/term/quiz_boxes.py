"""Finds which step each box of a lecturer's own quiz question asks for, since the responses only number them."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress

from soilmech.classroom.forms.questions import required_steps
from soilmech.classroom.platforms.submissions import Work
from soilmech.core.answers import read_answer
from soilmech.core.errors import InputError, unknown
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined

_Case = tuple[Work, Solution]


def _best_fitting(cases: Sequence[_Case]) -> list[str]:
    """Take each box for the step at which most of the class's numbers in it are right; "" if none is."""
    boxes: list[str] = []
    for place in range(max(len(work.parts) for work, _solution in cases)):
        fits = Counter[str]()
        for typed, solution in ((work.parts[place], x) for work, x in cases if place < len(work.parts)):
            for name, (quantity, value) in solution.questions.items():
                with suppress(InputError):
                    fits[name] += name not in boxes and read_answer(quantity, typed).fits(value)
        boxes.append(next((name for name, count in fits.most_common(1) if count), ""))
    return boxes


def name_boxes(cases: Sequence[_Case], complain: Callable[[Text], None]) -> None:
    """Name the boxes of these works on one problem, unless the user has, or there is one for every step."""
    asked = {name: None for _work, solution in cases for name in solution.questions}
    for name in (name for work, _solution in cases for name in work.boxes if name and name not in asked):
        raise unknown(name, asked)
    unnamed = [(work, x) for work, x in cases if not work.boxes and len(work.parts) != len(required_steps(x))]
    if unnamed:
        boxes = _best_fitting(unnamed)
        words = _(
            "The quiz's boxes are taken for the steps at which most answers fit: {boxes}. A box with ? is not marked."
            '[[ To name them yourself, add --column "Response 1={example}".]]',
            boxes=joined(f"{number} → {name or '?'}" for number, name in enumerate(boxes, 1)),
            example=",".join(list(asked)[: len(boxes)]),
        )
        if not any(boxes):
            raise InputError(words)
        complain(words)
        for work, _solution in unnamed:
            work.boxes = boxes
