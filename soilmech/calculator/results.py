"""What the calculator shows of a solution: the answer and verdict, the drawing, the working, and where it may go on."""

import base64
import html
import math
from collections.abc import Callable, Iterable

import ipywidgets

from soilmech.core import units
from soilmech.core.entries import Excerpt
from soilmech.core.inputs import Values, specs
from soilmech.core.language import speaking
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.views import markdown, pictures
from soilmech.views.answer_box import show_markdown
from soilmech.views.blocks import accuracy_of, conclusion, working
from soilmech.views.controls import Guard, button, group, set_class
from soilmech.views.drawing import Drawing
from soilmech.views.html import Html
from soilmech.views.layout import Title


def _picture(drawing: Drawing, words: Words) -> str:
    source = f"data:image/png;base64,{base64.b64encode(drawing.png()).decode()}"
    return f'<img src="{source}" alt="{html.escape(str(words))}">'


def _mean_the_same(one: Quantity, other: Quantity) -> bool:
    with speaking("en"):
        shorter, longer = sorted((str(one.meaning), str(other.meaning)), key=len)
    return longer.startswith(shorter)


def results_for(problem: Problem, solution: Solution) -> Values:
    """Return what another problem can take from a solution: its results, and the inputs that they declare in common."""
    shared = {
        name
        for kind in problem.inputs.__mro__[1:]
        if isinstance(solution.given, kind)
        for name in vars(kind).get("SHARED", ())
    }
    return {name: value for name, value in solution.inputs.items() if name in shared} | _by_name(problem, solution)


def _by_name(problem: Problem, solution: Solution) -> Values:
    """Return the results that another problem takes by their names, in its units.

    There are none if only the letters agree, as for a settlement s and a sheet pile's embedment s.
    """
    found = {name: (quantity, solution[name]) for name, (quantity, _base) in solution.answers.items()}
    found |= {name: found[other] for name, other in getattr(problem.inputs, "PREFERRED", {}).items() if other in found}
    wanted = {name: spec.quantity for name, spec in specs(problem.inputs).items() if spec.quantity and name in found}
    if not any(_mean_the_same(found[name][0], quantity) for name, quantity in wanted.items()):
        return {}
    values = {name: found[name][1] * units.factor(found[name][0].unit or "1", x.unit) for name, x in wanted.items()}
    return {name: float(f"{value:.4g}") for name, value in values.items() if not math.isnan(value)}


def symbols_of(problem: Problem, names: Iterable[str]) -> Text:
    """List the symbols of those inputs."""
    return joined(spec.quantity or spec.meaning for spec in map(specs(problem.inputs).__getitem__, names))


class Results:
    """The widgets under the inputs. `go_on` gets a problem from `others`, and the results that it takes."""

    def __init__(
        self,
        reporting: list[ipywidgets.Widget],
        others: Callable[[], Iterable[Problem]],
        go_on: Callable[[Problem, Values], None],
        guard: Guard,
    ) -> None:
        self.solution: Solution | None = None
        self._others, self._go_on = others, go_on
        self.answer, self.pictures, self.working = ipywidgets.HTML(), ipywidgets.HTML(), ipywidgets.Output()
        self.onward = button(_("Use the results in another problem"), guard(self._offer_others))
        self.next_problem = ipywidgets.Dropdown(tooltip=str(_("Problem")), layout={"width": "auto"})
        self.go = button(_("Go on"), guard(self._chosen))
        self._choice, self._none = group("row", [self.next_problem, self.go]), ipywidgets.HTML()
        onward = [group("row", [self.onward, self._none]), self._choice]
        self.widget = group("column", [self.answer, self.pictures, *reporting, *onward, self.working])
        self.widget.add_class("soilmech-results")
        self.clear()

    def clear(self) -> None:
        """Hide the results, since the inputs are no longer theirs."""
        self.solution, self._none.value = None, ""
        for widget in (self.widget, self._choice):
            set_class(widget, "hidden", True)

    def show(self, solution: Solution) -> None:
        """Show a solution, with the errors of its results if the inputs have any."""
        accuracy = [x for x in [accuracy_of(solution)] if x.of] if solution.errors else []
        charts = [_picture(pictures.draw(x), _("Accuracy")) for x in accuracy]
        self.pictures.value = "".join([_picture(pictures.draw(solution), solution.problem.title), *charts])
        self.answer.value = Html().render(Excerpt(conclusion(solution)))
        text = markdown.render(Excerpt([*accuracy, Title(_("Solution"), 1), *working(solution)]))
        show_markdown(self.working, text)
        self.solution = solution
        set_class(self.widget, "hidden", False)

    def _offer_others(self) -> None:
        if solution := self.solution:
            taken = {x: results_for(x, solution) for x in self._others() if x is not solution.problem}
            self.next_problem.options = [(f"{x.title}: {symbols_of(x, taken[x])}", x) for x in taken if taken[x]]
            self.next_problem.index = 0 if any(taken.values()) else None
            self._none.value = "" if any(taken.values()) else str(_("No other problem takes these results."))
            set_class(self._choice, "hidden", not any(taken.values()))

    def _chosen(self) -> None:
        if self.solution:
            self._go_on(self.next_problem.value, results_for(self.next_problem.value, self.solution))
