"""A revision problem that a button gives again with new numbers."""

import random
from collections.abc import Callable
from typing import TYPE_CHECKING

from soilmech.core.displayable import MimeBundle
from soilmech.core.entries import Excerpt
from soilmech.core.language import speaking
from soilmech.core.text import Text, _, language
from soilmech.views import markdown
from soilmech.views.exercises import Exercise
from soilmech.views.layout import Paragraph

if TYPE_CHECKING:
    import ipywidgets

Pick = Callable[[float, float, float], float]
Setter = Callable[[Pick], tuple[Text, Exercise]]


class Renewable:
    """The words and the exercise that `setter` makes from picked numbers. Every reader begins with the same ones.

    `setter` is given a function `pick(least, greatest, step)`. `picked` holds what that has returned, in order.
    """

    def __init__(self, setter: Setter) -> None:
        self.setter, self.language = setter, language()
        self.renew(0)

    def renew(self, seed: int | None = None) -> None:
        """Set the problem again. With no seed its numbers are random."""
        chance, self.picked = random.Random(seed), list[float]()

        def pick(least: float, greatest: float, step: float) -> float:
            self.picked.append(round(least + step * chance.randint(0, round((greatest - least) / step)), 10))
            return self.picked[-1]

        with speaking(self.language):
            self.words, self.exercise = self.setter(pick)

    @property
    def record(self) -> Excerpt:
        """The problem as it reads with no kernel."""
        return Excerpt([Paragraph(self.words), *self.exercise.entries])

    def widget(self) -> "ipywidgets.VBox":
        """The problem with its answer box, and the button."""
        from soilmech.views.answer_box import typeset
        from soilmech.views.controls import button, group, styled

        def show() -> None:
            with speaking(self.language):
                problem.children = [typeset(Paragraph(self.words)), self.exercise.widget()]

        def pressed(_button: object) -> None:
            self.renew()
            show()

        problem = group("column")
        show()
        return styled("renewable", [problem, group("row", [button(f"↻ {_('New numbers')}", pressed)])])

    def _repr_mimebundle_(self, **options: object) -> MimeBundle:
        still = {"text/markdown": markdown.render(self.record), "text/plain": repr(self)}
        return {**self.widget()._repr_mimebundle_(**options), **still}

    def __repr__(self) -> str:
        return repr(self.record)
