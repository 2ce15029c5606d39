"""A solution as a function of its uncertain inputs, with the formula calls that lead from them to the results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, make_dataclass

from soilmech.core import inputs
from soilmech.core.compiling import Numbers
from soilmech.core.formula import Call, Formula
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity


@dataclass(frozen=True)
class Source:
    """An uncertain input, in base units."""

    path: str
    quantity: Quantity
    value: float
    error: float


def items(value: Numbers) -> Sequence[Numbers]:
    """The items of a list, or a single value as a list of one."""
    return value if isinstance(value, list | tuple) else (value,)


@dataclass
class Model:
    """A solution with a trace of its formula calls, to be solved again with other inputs.

    A number that one call returns and another takes is the very same object, so identity links the calls.
    Python arithmetic between calls breaks the link. Whatever is derived from the links is therefore checked by
    solving again.
    """

    solution: Solution
    sources: list[Source] = field(init=False)
    calls: dict[int, Call] = field(init=False)
    depends: dict[int, frozenset[int]] = field(init=False)

    def __post_init__(self) -> None:
        problem, errors = self.solution.problem, self.solution.errors
        flat = inputs.numeric(problem.inputs, self.solution.inputs)
        self._exact = inputs.changed(
            problem.inputs, self.solution.inputs, {path: float(flat[path][1]) for path in errors}
        )
        tape: list[Call] = []
        Formula.tape = tape
        try:
            traced = problem.solve(self._exact)
        finally:
            Formula.tape = None
        self.outputs, self.sources = traced.answers, []
        self._traced = traced  # keeps the objects alive, and so their identities distinct
        for path, error in errors.items():
            quantity, value = flat[path][0], traced.given
            for part in path.split("."):
                value = value[int(part) - 1] if part.isdigit() else getattr(value, part)
            self.sources.append(Source(path, quantity, value, error * quantity.scale))
        self.calls, self.depends = {}, {id(source.value): frozenset([i]) for i, source in enumerate(self.sources)}
        for call in tape:
            used = [self.depends.get(id(item), frozenset()) for value in call.values.values() for item in items(value)]
            if (reached := frozenset().union(*used)) and isinstance(call.value, float):
                self.calls[id(call.value)], self.depends[id(call.value)] = call, reached

    def solve(self, values: Mapping[int, float]) -> dict[str, float]:
        """Return the results with some uncertain inputs changed. `values` has those by their places in `sources`."""
        changes = {self.sources[i].path: float(value) / self.sources[i].quantity.scale for i, value in values.items()}
        return {name: value for name, (_q, value) in self.solution.problem.solve(self._exact, changes).answers.items()}


def as_solution(formula: Formula, values: Mapping[str, object]) -> Solution:
    """Solve one formula as a problem of its own. Plain numbers are in base units, and lists carry no errors."""
    lists = {name: value for name, value in values.items() if isinstance(value, list | tuple)}
    symbols = {name: symbol for name, symbol in formula.symbols.items() if name not in lists}
    kind = make_dataclass("Given", [(name, float, inputs.number(symbol)) for name, symbol in symbols.items()])

    def method(given: object, work: Solution) -> None:
        work.step(formula, **vars(given), **lists)

    stated = {
        name: value / symbols[name].scale if name in symbols and isinstance(value, int | float) else value
        for name, value in values.items()
        if name not in lists
    }
    return Problem(formula.result.name, formula.title, kind, method, (formula.result.name,)).solve(stated)
