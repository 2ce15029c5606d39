"""All the boxes of one problem, with the rarely needed ones folded away."""

from collections.abc import Iterator, Mapping, Sequence

from soilmech import stock
from soilmech.core import inputs
from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import Values, specs
from soilmech.core.problem import Problem
from soilmech.core.text import Text, Words, _
from soilmech.input_boxes.boxes import Box, Events, Message, Typed, as_text
from soilmech.input_boxes.lists import ListBoxes
from soilmech.views.controls import button, group, set_class


def as_typed(kind: type, values: Mapping[str, object]) -> Typed:
    """Write values as the texts of their boxes. Names that are no inputs of the dataclass are refused."""
    typed: Typed = {}
    for name, value in values.items():
        ((_path, spec),) = inputs.locate(kind, {}, name)
        if not spec.row:
            typed[name] = as_text(spec, value)
        elif inputs.are_rows(value):
            typed[name] = [as_typed(spec.row, row) for row in value]
        else:
            raise refuse(name, value, _("it must be {allowed}", allowed=spec.allowed))
    return {name: text for name, text in typed.items() if text}


def _rare(kind: type, cases: list[Values], usual: Sequence[str]) -> set[str]:
    """Find the optional inputs that none of the problem's own cases gives, and that it does not call `usual`."""
    optional = {name: spec for name, spec in specs(kind).items() if not spec.required and name not in usual}
    return {name for name, spec in optional.items() if all(x.get(name, spec.default) == spec.default for x in cases)}


def _refusals(kind: type, typed: Typed, prefix: str = "") -> Iterator[InputError]:
    """Check each value alone, so that every bad box is explained at once."""
    typed = kind.regrouped(typed) if hasattr(kind, "regrouped") else typed
    for name, spec in specs(kind).items():
        if spec.row and typed.get(name):
            for number, row in enumerate(typed[name], 1):
                yield from _refusals(spec.row, row, f"{name}.{number}.")
            continue
        try:
            inputs.clean_input(spec, prefix + name, typed.get(name))
        except InputError as error:
            yield error


class InputsPage:
    """The boxes of a problem's inputs in their own order, by name in `boxes` and `lists`."""

    def __init__(self, problem: Problem, events: Events) -> None:
        cases = stock.cases(problem) if problem.example or problem.variants else []
        self._kind, rare = problem.inputs, _rare(problem.inputs, cases, problem.usual)
        self.boxes: dict[str, Box] = {}
        self.lists: dict[str, ListBoxes] = {}
        self._messages, parts, has_rare = {}, [], bool(rare)
        for name, spec in specs(problem.inputs).items():
            if spec.row:
                columns = _rare(spec.row, [row for case in cases for row in case.get(name, ())], problem.usual)
                self.lists[name] = ListBoxes(name, spec, events, columns, name in rare)
                parts.append(self.lists[name].widget)
                has_rare |= bool(columns)
            else:
                self.boxes[name], self._messages[name] = Box(name, spec, events, name in rare), Message()
                parts += [self.boxes[name].field, self._messages[name].widget]
        self._captions = [f"▾ {_('Show the rarely needed inputs')}", f"▴ {_('Hide the rarely needed inputs')}"]
        self.more, self._is_folded = button("", lambda _button: self._set_folded(not self._is_folded)), True
        self.widget = group("column", [*([group("row", [self.more])] if has_rare else []), *parts])
        self._set_folded(True)

    def _set_folded(self, is_folded: bool) -> None:
        for box in self.boxes.values():
            box.fold()
        for rows in self.lists.values():
            rows.fold()
        self._is_folded, self.more.description = is_folded, self._captions[not is_folded]
        set_class(self.widget, "folded", is_folded)

    @property
    def typed(self) -> Typed:
        """What the boxes hold, in the order of the inputs."""
        typed = {name: (self.boxes.get(name) or self.lists[name]).typed for name in specs(self._kind)}
        return {name: text for name, text in typed.items() if text}

    def fill(self, typed: Typed) -> None:
        """Put these texts in the boxes, and blank the others."""
        for name, box in self.boxes.items():
            box.fill(typed.get(name, ""))
        for name, rows in self.lists.items():
            rows.fill(typed.get(name, []))
            rows.upload.forget()
        self.show({})

    def refusals(self) -> dict[str, Text]:
        """Return why each bad box is refused, by its path."""
        return {error.name or "": error.text for error in _refusals(self._kind, self.typed)}

    def show(self, refusals: Mapping[str, Words]) -> None:
        """Show each refusal beside its box, and take the earlier ones away."""
        for name, box in self.boxes.items():
            box.mark(name in refusals)
            self._messages[name].show([refusals[name]] if name in refusals else [])
        for rows in self.lists.values():
            rows.show(refusals)
