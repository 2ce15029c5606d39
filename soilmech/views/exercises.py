"""A lesson's exercise: a box that checks the student's number, and the working folded away."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from soilmech.core.answers import how_to_write, read_answer
from soilmech.core.category import Category
from soilmech.core.displayable import MimeBundle
from soilmech.core.entries import Excerpt, Fact
from soilmech.core.errors import InputError
from soilmech.core.formula import Step
from soilmech.core.language import speaking
from soilmech.core.problem import Solution
from soilmech.core.text import Text, Words, _, language
from soilmech.files.kept import KeptFiles
from soilmech.views import markdown
from soilmech.views.blocks import prose
from soilmech.views.layout import Folded, Paragraph
from soilmech.views.stepper import presenting

if TYPE_CHECKING:
    import ipywidgets


def not_yet(right: Step | Fact) -> Text:
    """What a student is told of a wrong answer."""
    if isinstance(right.quantity, Category):
        return _("Not yet. Check your working.")
    return _("Not yet. Check your working and the unit of {symbol}.", symbol=right.quantity.heading)


def _judged(answer: object, right: Step | Fact) -> tuple[str, Text]:
    if right.value is not None and read_answer(right.quantity, answer).fits(right.value):
        return "✓", _("Right.")
    return "✗", not_yet(right)


def _task(right: Step | Fact) -> Text:
    if isinstance(right.quantity, Category):
        return _("Find: {results}.", results=right.quantity.meaning)
    return _("Find {symbol}.", symbol=right.quantity.heading)


def key_of(right: Step | Fact) -> str:
    """Name an exercise's saved answer by what it asks for, which is the same in every language."""
    data = [f"{x:.6g}" for x in (right.value, *getattr(right, "values", {}).values()) if isinstance(x, int | float)]
    options = getattr(right.quantity, "options", ())
    return f"exercise-{hashlib.sha256(repr([right.quantity.name, *data, *options]).encode()).hexdigest()[:12]}"


@dataclass(repr=False)
class Exercise(Excerpt):
    """An exercise that is not answered yet. With a live kernel it has a box, and Enter checks it."""

    right: Step | Fact
    folded: list[Folded]

    def widget(self) -> "ipywidgets.VBox":
        """The box with the saved answer and its verdict, and the folded hint and solution."""
        import ipywidgets

        from soilmech.views.answer_box import AnswerBox, in_colour, typeset
        from soilmech.views.controls import group, styled

        def check() -> None:
            with speaking(own_language):
                try:
                    sign, words = ("", Text("")) if box.is_blank else _judged(box.field.value, self.right)
                except InputError:
                    sign, words = "?", _("Not understood: {how}.", how=how_to_write(self.right.quantity))
                box.mark(sign)
                told.value = in_colour(sign, words)

        def changed(_change: object) -> None:
            box.mark("")
            told.value = invitation
            if not box.is_typed:
                check()
            try:
                if not presenting():  # the next audience must find the box empty
                    kept.write(file, str(box.field.value).encode(errors="replace"))
            except InputError as error:
                with speaking(own_language):
                    told.value = in_colour("✗", error.text)

        kept, file, own_language = KeptFiles(Path.cwd()), f"{key_of(self.right)}.txt", language()
        box = AnswerBox("exercise", self.right.quantity, (kept.read(file) or b"").decode(errors="replace"), check)
        invitation = in_colour("", _("Type your answer and press Enter.")) if box.is_typed else ""
        told = ipywidgets.HTML(invitation)
        if not box.is_blank:
            check()
        box.field.observe(changed, "value")
        return styled("exercise", [group("row", [box.widget, told]), typeset(Excerpt(self.folded))])

    def _repr_mimebundle_(self, **options: object) -> MimeBundle:
        still = {"text/markdown": markdown.render(self), "text/plain": repr(self)}
        return {**self.widget()._repr_mimebundle_(**options), **still}


def exercise(
    answer: object, worked: Solution | Step | list[Any], *parts: str, hint: Words = "", remark: Words = ""
) -> Excerpt:
    """Make an exercise with a box for the answer, and with the hint and the solution folded away.

    The answer is the last of the `worked` steps. If `worked` is a solution, it is the last of the named `parts`, by
    default the main result. `remark` closes the solution. An `answer` other than None is checked at once.
    """
    if isinstance(worked, Solution):
        parts = parts or (worked.main,)
        working, right = worked.show(*dict.fromkeys(parts)), worked.values[parts[-1]]
    else:
        steps = worked if isinstance(worked, list) else [worked]
        right, working = steps[-1], Excerpt(list(steps))
    if remark:
        working.entries.append(Paragraph(prose(remark)))
    folded = [Folded(_("Hint"), Paragraph(prose(hint)))] if hint else []
    folded.append(Folded(_("Show the solution"), working))
    if answer is None:
        return Exercise([Paragraph(_task(right)), *folded], right, folded)
    sign, words = _judged(answer, right)
    return Excerpt([Paragraph(Text("{sign} {words}", sign=sign, words=words), strong=True), *folded])
