"""A derivation or a solution shown one step at a time, for a lecture."""

import os
from typing import TYPE_CHECKING, ClassVar

from soilmech.core.derivation import Derivation
from soilmech.core.displayable import MimeBundle, Record
from soilmech.core.entries import Excerpt, Heading
from soilmech.core.errors import refuse
from soilmech.core.language import speaking
from soilmech.core.problem import Solution
from soilmech.core.text import _, language
from soilmech.views import markdown
from soilmech.views.blocks import conclusion, derivation_steps
from soilmech.views.expressions import Latex

if TYPE_CHECKING:
    import ipywidgets

    from soilmech.views.drawing import Drawing
    from soilmech.views.sliders import Sliders


def presenting() -> bool:
    """Whether `soilmech present` runs this notebook, with its code hidden."""
    return os.environ.get("SOILMECH_PRESENT") == "1"


def _steps(record: Record) -> list[Excerpt]:
    if isinstance(record, Derivation):
        return derivation_steps(record, Latex)
    if not isinstance(record, Excerpt | Solution) or not record.entries:
        raise refuse("reveal", type(record).__name__, _("give a derivation, a solution or a part of one"))
    steps: list[Excerpt] = []
    headings = []
    for entry in record.entries:
        if isinstance(entry, Heading):  # a heading appears together with the next step
            headings.append(entry)
        elif isinstance(entry, Derivation):
            steps += derivation_steps(entry, Latex)
        else:
            steps, headings = [*steps, Excerpt([*headings, entry])], []
    return steps + [Excerpt(conclusion(record))] if isinstance(record, Solution) else steps


def _small(figure: "Drawing | Sliders") -> "ipywidgets.Image":
    """Show a drawing, or the present picture of some sliders, in under half of the screen's height."""
    import ipywidgets

    image = ipywidgets.Image(layout={"max_height": "44vh", "object_fit": "contain", "object_position": "left"})
    if hasattr(figure, "image"):
        ipywidgets.dlink((figure.image, "value"), (image, "value"))
    else:
        image.value = figure.png()
    return image


class Stepper:
    """A derivation or a solution with Next and Back. `shown` steps are in view, under the figure if there is one."""

    last_figure: ClassVar["Drawing | Sliders | None"] = None  # the one that a presentation has shown last

    def __init__(self, record: Derivation | Solution | Excerpt, figure: "Drawing | Sliders | None" = None) -> None:
        import ipywidgets

        from soilmech.views.answer_box import typeset

        self.record, self._language = record, language()
        # All the steps are typeset at the start, so that none flickers as it comes.
        self.steps = [typeset(step) for step in _steps(record)]
        self.back = ipywidgets.Button(description=f"← {_('Back')}")
        self.next = ipywidgets.Button(description=f"{_('Next')} →", button_style="primary")
        self.counter = ipywidgets.Label(layout={"margin": "2px 1em"})
        self.back.on_click(lambda _button: self.show(self.shown - 1))
        self.next.on_click(lambda _button: self.show(self.shown + 1))
        parts = [ipywidgets.HBox([self.back, self.next, self.counter]), *self.steps]
        if figure is not None:
            # In a reversed column the scroll starts at the end, so the newest step stays in view with the figure.
            window = {"max_height": "38vh", "overflow": "hidden auto", "flex_flow": "column-reverse"}
            steps = ipywidgets.Box([ipywidgets.VBox(self.steps, layout={"flex": "none"})], layout=window)
            parts = [_small(figure), parts[0], steps]
        self.widget = ipywidgets.VBox(parts)
        self.widget.add_class("soilmech-stepper")
        self.show(1)

    def show(self, count: int) -> None:
        """Show the first `count` steps and hide the rest."""
        self.shown = min(max(count, 1), len(self.steps))
        for number, step in enumerate(self.steps, 1):
            step.layout.display = None if number <= self.shown else "none"
        self.back.disabled, self.next.disabled = self.shown == 1, self.shown == len(self.steps)
        with speaking(self._language):
            self.counter.value = str(_("Step {shown} of {count}", shown=self.shown, count=len(self.steps)))

    def _repr_mimebundle_(self, **options: object) -> MimeBundle:
        """The live widget, with all the steps for readers that have no kernel."""
        still = {"text/markdown": markdown.render(self.record), "text/plain": repr(self.record)}
        return {**self.widget._repr_mimebundle_(**options), **still}


def reveal(record: Derivation | Solution | Excerpt, figure: "Drawing | Sliders | None" = None) -> Stepper:
    """Show a working in a notebook one step at a time, with the buttons Next and Back.

    record: a derivation, a solution, or the part of one that `show` returns
    figure: a drawing or sliders to keep in view above the steps

    >>> reveal(solve("retaining-wall", 2).show("Ka", "hc", "Ea")).counter.value
    'Step 1 of 3'
    """
    return Stepper(record, figure)


def _step_by_step(record: Derivation | Excerpt) -> MimeBundle | None:
    parts = record.entries if isinstance(record, Excerpt) else [record]
    has_steps = any(isinstance(part, Derivation) for part in parts) and len(_steps(record)) > 1
    return reveal(record, Stepper.last_figure)._repr_mimebundle_() if has_steps else None


def render(record: Derivation | Excerpt) -> MimeBundle | None:
    """In a presentation, show a derivation of several lines step by step. None leaves it to the usual view."""
    return _step_by_step(record) if presenting() else None


def reveal_every_derivation() -> None:
    """From now on, this notebook shows each derivation of several lines step by step."""
    from IPython import get_ipython

    if shell := get_ipython():
        shell.display_formatter.mimebundle_formatter.for_type(Derivation, _step_by_step)
