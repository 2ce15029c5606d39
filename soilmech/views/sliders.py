"""Sliders for any solution or adjustable drawing, with ranges taken from the inputs' own quantities."""

import contextlib
import functools
import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from soilmech.core import inputs, units
from soilmech.core.displayable import MimeBundle, Record
from soilmech.core.entries import Excerpt
from soilmech.core.errors import InputError, UnknownName, choose, refuse, unknown
from soilmech.core.language import speaking
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.rounding import round_step
from soilmech.core.text import _, language
from soilmech.views import pictures
from soilmech.views.drawing.sheet import DPI, Drawing, Sheet
from soilmech.views.html import Html
from soilmech.views.look_ahead import LookAhead, after_the_picture

if TYPE_CHECKING:
    import ipywidgets
    from traitlets import Bunch

Picture = Callable[..., Drawing]
Position = tuple[float, ...]  # each slider's value
Lines = Sequence[str] | Callable[[Solution], Sequence[Record]]


def adjustable(**quantities: Quantity) -> Callable[[Picture], Picture]:
    """Let `sliders` take a drawing function whose keywords are these quantities.

    Callers then give the values in stated units, and the function gets them in base units.
    """

    def decorate(function: Picture) -> Picture:
        defaults = {name: parameter.default for name, parameter in inspect.signature(function).parameters.items()}

        @functools.wraps(function)
        def checked(**values: Any) -> Drawing:
            for name in values.keys() - defaults.keys():
                raise unknown(name, defaults)
            values = defaults | values
            return function(**values | {name: q.read(values[name], name) * q.scale for name, q in quantities.items()})

        checked.knobs = {name: (q, defaults[name]) for name, q in quantities.items()}  # type: ignore[attr-defined]
        return checked

    return decorate


@functools.cache
def _slider_class() -> type["ipywidgets.FloatSlider"]:
    import ipywidgets
    import traitlets

    class Slider(ipywidgets.FloatSlider):
        # Sending each move back to the browser would hold up the picture behind it.
        value = traitlets.CFloat(0.0).tag(sync=True, echo_update=False)

    return Slider


def _slider(quantity: Quantity, start: float) -> "ipywidgets.FloatSlider":
    low, high = quantity.typical or sorted((start / 2, start * 2 or 1))
    low, high = min(low, start), max(high, start)
    step = round_step((high - low) / 40)
    # A slider stops only at min + k·step, so the minimum is chosen to keep the starting value on the scale.
    low = float(f"{start - math.floor((start - low) / step + 1e-9) * step:.12g}")
    label = Html().write(quantity)
    if quantity.unit:
        label += f", {units.label(quantity.unit)}"
    return _slider_class()(
        start,
        min=low,
        max=high,
        step=step,
        description=label,
        description_allow_html=True,
        tooltip=str(quantity.meaning),
        readout_format=".6",
        style={"description_width": "95px"},
        layout={"width": "425px"},
    )


class Sliders:
    """Sliders, the picture that they change, and under it the picture's lines of working. `knobs` holds the sliders.

    It keeps the language in which it was made, because Jupyter may move a slider on another thread.
    """

    def __init__(self, picture: Picture, knobs: dict[str, tuple[Quantity, float]]) -> None:
        import ipywidgets

        from soilmech.views.controls import styled

        self.picture, self.sheet, self.drawing = picture, Sheet(), picture()
        self.language = language()
        width, height = (round(side * DPI) for side in self.drawing.size)
        self.knobs = {name: _slider(*knob) for name, knob in knobs.items()}
        self.image = ipywidgets.Image(
            value=self.drawing.jpeg(self.sheet),
            format="jpeg",
            width=width,
            height=height,
            layout={"object_fit": "contain"},
        )
        self.message = ipywidgets.HTML(layout={"display": "none"})
        frame = {"height": f"{height}px", "width": f"{width}px", "max_width": "100%", "overflow": "hidden"}
        self.lines = ipywidgets.HTML(self._working(), layout={"max_width": f"{width}px"})
        self.reset_button = ipywidgets.Button(description=f"↺ {_('Reset')}", layout={"width": "auto"})
        self.reset_button.on_click(lambda _button: self.reset())
        self._start = {name: start for name, (_quantity, start) in knobs.items()}
        controls = [*self.knobs.values(), self.reset_button]
        self.widget = styled(
            "sliders",
            [
                ipywidgets.Box(controls, layout={"flex_flow": "row wrap", "max_width": "880px"}),
                ipywidgets.VBox([self.message, self.image], layout=frame).add_class("soilmech-frame"),
                self.lines,
            ],
        )
        self._frames = LookAhead(self._frame)
        for knob in self.knobs.values():
            knob.observe(self.redraw, "value")

    def _working(self) -> str:
        with speaking(self.language):
            return Html().render(Excerpt(self.drawing.working))

    def _show_working(self) -> None:
        self.lines.value = "" if self.image.layout.display == "none" else self._working()

    def reset(self) -> None:
        """Put every slider back where it started."""
        for name, knob in self.knobs.items():
            knob.unobserve(self.redraw, "value")  # a half-reset set of values may be impossible to draw
            knob.value = self._start[name]
            knob.observe(self.redraw, "value")
        self.redraw()

    def _position(self, moved: "ipywidgets.FloatSlider | None" = None, to: float = 0) -> Position:
        return tuple(round(to if knob is moved else knob.value, 12) for knob in self.knobs.values())

    def _frame(self, position: Position) -> tuple[Drawing, bytes]:
        with speaking(self.language):
            drawing = self.picture(**dict(zip(self.knobs, position, strict=True)))
            return drawing, drawing.jpeg(self.sheet)

    def _neighbours(self, change: "Bunch") -> list[Position]:
        """The positions that a slider is likely to take next: one notch onward, then one notch back."""
        knob = change.owner
        onward = math.copysign(knob.step, change.new - change.old)
        values = (round(knob.value + step, 12) for step in (onward, -onward))
        return [self._position(knob, value) for value in values if knob.min <= value <= knob.max]

    def redraw(self, _change: "Bunch | None" = None) -> None:
        """Show the picture for the sliders' present values, or why there is none."""
        if _change and getattr(_change, "owner", None) in self.knobs.values():
            expected = self._neighbours(_change)
        else:  # a program called this, perhaps because the picture itself has changed
            expected = []
            self._frames.forget()
        try:
            self.drawing, self.image.value = self._frames.move(self._position(), expected)
        except InputError as error:
            with speaking(self.language):
                self.message.value = f'<p style="font-size:1.3em; padding:3em 1em">{Html().write(error.text)}</p>'
            self.message.layout.display, self.image.layout.display = None, "none"
            self.lines.value = ""
            return
        self.message.layout.display, self.image.layout.display = "none", None
        if self.drawing.working or self.lines.value:
            after_the_picture(self._show_working)

    def _repr_mimebundle_(self, **options: object) -> MimeBundle:
        """The live widget, with a still picture for readers that have no kernel."""
        return {**self.widget._repr_mimebundle_(**options), "image/png": self.drawing.png(), "text/plain": repr(self)}

    def __repr__(self) -> str:
        with speaking(self.language):
            return f"<Sliders: {', '.join(self.knobs)}>\n{Excerpt(self.drawing.working)!r}".strip()


def _main_inputs(solution: Solution) -> list[str]:
    known = inputs.specs(solution.problem.inputs)
    given = (name for name, value in solution.inputs.items() if value != known[name].default)
    planned = solution.problem.lab.planned if solution.problem.lab else ()
    numbers = [name for name in given if known[name].kind == "number" and name not in planned]
    paths = inputs.numeric(solution.problem.inputs, solution.inputs)
    return (numbers or [x for x in paths if x.rpartition(".")[2] not in planned and not (planned and x in known)])[:8]


def _knobs_of(solution: Solution, names: tuple[str, ...]) -> dict[str, tuple[Quantity, float]]:
    kind, knobs = solution.problem.inputs, {}
    numbers = inputs.numeric(kind, solution.inputs)
    for name in names or _main_inputs(solution):
        for path, spec in inputs.locate(kind, solution.inputs, name):
            if path not in numbers:
                reason = _("a slider needs a number to start from") if spec.kind == "number" else _("it is no number")
                raise refuse("slider", name, reason)
            knobs[path] = numbers[path]
    return knobs


def _lines_of(solution: Solution, lines: Lines) -> list[Record]:
    """Pick the lines to show under the picture. A step that this case does not have is left out."""
    if callable(lines):
        return list(lines(solution))
    found = []
    for name in lines:
        with contextlib.suppress(UnknownName):
            found += solution.show(name).entries
    return found


def _varied(solution: Solution, picture: str | Callable[[Solution], Drawing], lines: Lines) -> Picture:
    draw = picture if callable(picture) else functools.partial(pictures.draw, picture=picture)
    errors = solution.errors
    if not callable(lines) and lines and not _lines_of(solution, lines):
        solution.show(*lines)  # raises the error that names the unknown line

    def redrawn(**values: float) -> Drawing:
        case = solution.vary(**{k: f"{v}±{errors[k]}" if k in errors else v for k, v in values.items()})
        drawing = draw(case)
        drawing.working = [*drawing.working, *_lines_of(case, lines)]
        return drawing

    return redrawn


def sliders(
    source: Solution | Picture,
    *names: str,
    picture: str | Callable[[Solution], Drawing] = "main",
    lines: Lines = (),
    ranges: Mapping[str, tuple[float, float]] | None = None,
) -> Sliders:
    """Make sliders that redraw a picture in a notebook.

    source: a solution, or one of the lessons' adjustable drawings
    names: the inputs that get a slider; by default the main ones
    picture: the name of one of the problem's pictures, or a function that draws a solution
    lines: the names of steps and checks to show under the picture, or a function that picks them from a solution
    ranges: the least and the greatest value by an input's name, where its typical range will not do

    >>> sliders(solve("retaining-wall", 2), "phi", lines=["Ka"])
    <Sliders: phi>
    Coefficient of active pressure:
        K_a = tan²(45° − φ/2) = tan²(45° − 16°/2) = 0.5678
    """
    if isinstance(source, Solution):
        redrawn = _varied(source, picture, [lines] if isinstance(lines, str) else lines)
        knobs = _knobs_of(source, names)
    elif hasattr(source, "knobs"):
        for name in set(names) - source.knobs.keys():
            raise unknown(name, source.knobs)
        redrawn, knobs = source, {name: source.knobs[name] for name in names or source.knobs}
    else:
        raise refuse("sliders", type(source).__name__, _("give a solution, as solve returns it"))
    for name, span in (ranges or {}).items():
        for path in _knobs_of(source, (name,)) if isinstance(source, Solution) else [name]:
            quantity, start = knobs[choose("ranges", path, knobs)]
            knobs[path] = quantity.but(typical=span), start
    return Sliders(redrawn, knobs)
