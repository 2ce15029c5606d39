"""A lesson's exercise: a box that checks the student's number, and the working folded away."""

from dataclasses import dataclass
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
from soilmech.views import markdown
from soilmech.views.blocks import prose
from soilmech.views.layout import Folded, Paragraph

if TYPE_CHECKING:
    import ipywidgets


def _judged(answer: object, right: Step | Fact) -> tuple[str, Text]:
    if right.value is not None and read_answer(right.quantity, answer).fits(right.value):
        return "✓", _("Right.")
    if isinstance(right.quantity, Category):
        return "✗", _("Not yet. Check your working.")
    return "✗", _("Not yet. Check your working and the unit of {symbol}.", symbol=right.quantity.heading)


def _task(right: Step | Fact) -> Text:
    if isinstance(right.quantity, Category):
        return _("Find: {results}.", results=right.quantity.meaning)
    return _("Find {symbol}.", symbol=right.quantity.heading)


@dataclass(repr=False)
class Exercise(Excerpt):
    """An exercise that is not answered yet. With a live kernel it has a box, and Enter checks it."""

    right: Step | Fact
    folded: list[Folded]

    def widget(self) -> "ipywidgets.VBox":
        """The box with its verdict, and the folded hint and solution."""
        import ipywidgets

        from soilmech.views.answer_box import AnswerBox, in_colour, typeset

        def check() -> None:
            with speaking(own_language):
                try:
                    sign, words = ("", Text("")) if box.is_blank else _judged(box.field.value, self.right)
                except InputError:
                    sign, words = "?", _("Not understood: {how}.", how=how_to_write(self.right.quantity))
                box.mark(sign)
                told.value = in_colour(sign, words)

        def forget(_change: object = None) -> None:
            box.mark("")
            told.value = invitation

        box, own_language = AnswerBox("exercise", self.right.quantity, "", check), language()
        invitation = in_colour("", _("Type your answer and press Enter.")) if box.is_typed else ""
        told = ipywidgets.HTML(invitation)
        box.field.observe(forget if box.is_typed else lambda _change: check(), "value")
        line = ipywidgets.HBox([box.widget, told], layout={"flex_flow": "row wrap"})
        return ipywidgets.VBox([line, typeset(Excerpt(self.folded))])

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
