"""An exercise's box for a plain page. Which answers are right is settled here, and the page only looks them up."""

import html
import json
import math
from decimal import ROUND_DOWN, ROUND_UP, Decimal

from soilmech.core import units
from soilmech.core.answers import read_answer
from soilmech.core.bands import Banded, ends
from soilmech.core.category import Category
from soilmech.core.entries import Excerpt, Fact
from soilmech.core.formula import Step
from soilmech.core.quantity import Unit
from soilmech.core.rounding import TOLERANCE
from soilmech.core.text import _
from soilmech.core.unit_spellings import SPELLINGS, WORD
from soilmech.views import markdown
from soilmech.views.exercises import Exercise, key_of, not_yet
from soilmech.views.html import Html


def _usual_units(unit: str) -> dict[str, float]:
    """List the ways in which a student may write the unit or another of its kind, each with its worth in this one."""
    words = [*SPELLINGS, "%", "°", "kN/m^2", units.label("kN/m^2")]
    own = units.label(unit)
    respelled = (own[: x.start()] + word + own[x.end() :] for x in WORD.finditer(own) for word in SPELLINGS)
    ways = [unit, own, *words, *(x for x in respelled if units.factor(x, unit) == 1)] if unit else []
    return {way: worth for way in ways if not math.isnan(worth := units.factor(way, unit))}


def _right_numbers(right: Step | Fact) -> dict[str, object]:
    """Give the span of right answers, and the coarsely rounded ones outside it, each with its count of digits."""
    if isinstance(right.quantity, Category):
        return {"span": [right.value] * 2, "rounded": [], "units": {}}
    quantity, slack = right.quantity, 0 if isinstance(right.value, Banded) else TOLERANCE * abs(right.value)
    low, high = (end / quantity.scale for end in ends(right.value))
    span = [low - (slack + 1e-12) / quantity.scale, high + (slack + 1e-12) / quantity.scale]
    near = {
        f"{end.quantize(Decimal(1).scaleb(end.adjusted() - place), way):f}"
        for end in (Decimal(f"{low:.12g}"), Decimal(f"{high:.12g}"))
        for place in range(-1, 5)
        for way in (ROUND_DOWN, ROUND_UP)
    }
    fitting = (x for x in sorted(near) if read_answer(quantity, x).fits(right.value))
    rounded = [[float(x), len(x.replace(".", "").lstrip("-0"))] for x in fitting if not span[0] <= float(x) <= span[1]]
    return {"span": span, "rounded": rounded, "units": _usual_units(quantity.unit)}


def _field(right: Step | Fact) -> str:
    quantity, write = right.quantity, Html().write
    if isinstance(quantity, Category):
        options = (f'<option value="{i}">{write(x)}</option>' for i, x in enumerate(["", *quantity.options.values()]))
        return f"<label>{write(quantity.meaning)}: <select>{''.join(options)}</select></label>"
    box = '<input autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done" maxlength="100">'
    button = f"<button>{_('Check the answer')}</button>"
    return f"<label>{write(quantity)} = {box} {write(Unit(quantity.unit))}</label> {button}"


def with_a_box(exercise: Exercise) -> str:
    """Write the exercise as Markdown: its box, its hint and its solution."""
    right, write = exercise.right, Html().write
    unit = units.label(right.quantity.unit)
    how = _("write one number, such as 1.75 or 1,75")
    how = _("write one number in {unit}, such as 1.75 or 1,75", unit=unit) if unit else how
    replies = {"right": _("Right."), "wrong": not_yet(right), "unread": _("Not understood: {how}.", how=how)}
    rule = _right_numbers(right) | {"replies": {name: write(words) for name, words in replies.items()}}
    form = (
        f'<form class="exercise" id="{key_of(right)}" data-rule="{html.escape(json.dumps(rule, ensure_ascii=False))}"'
    )
    form += f' data-pagefind-ignore>{_field(right)} <span role="status"></span></form>'
    return f"{form}\n\n{markdown.render(Excerpt(exercise.folded))}"
