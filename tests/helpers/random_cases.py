"""Seeded cases of any problem, made from what it declares: its own cases, with optional inputs switched on and off."""

import os
import re
from functools import cache
from random import Random

from soilmech import InputError, stock
from soilmech.core import inputs

SEED = int(os.environ.get("SOILMECH_SEED", 24))
ROUNDS = int(os.environ.get("SOILMECH_ROUNDS", 1))  # how often each optional input gets a case of its own
SLOW = ("pick",)  # it solves the problem some hundred times, so it is switched on in its own case only


def solved(problem, values, changes=()):
    """The solution, or None if the inputs are refused."""
    try:
        return problem.solve(values, changes)
    except InputError:
        return None


def optional(problem):
    """Each optional input by its name, and each optional column of a list as "layers.c"."""
    for name, spec in inputs.specs(problem.inputs).items():
        if not spec.required:
            yield name, spec
        for column, cell in inputs.specs(spec.row).items() if spec.row else ():
            if not cell.required:
                yield f"{name}.{column}", cell


def examples(spec):
    return spec.like.split(", ") if spec.like else ["a label"]


def sample(spec, random):
    if spec.kind == "number":
        value = spec.quantity.sample(random) / spec.quantity.scale
        return round(value) if spec.quantity.whole else float(f"{value:.3g}")
    if spec.kind == "rows":
        columns = inputs.specs(spec.row).items()
        count = random.randint(1, 3)
        return [{key: sample(x, random) for key, x in columns if x.required or x.default is None} for _ in range(count)]
    if spec.kind == "flag":
        return not spec.default
    return random.choice([x for x in spec.options or examples(spec) if x != spec.default])


def put(problem, values, name, draw):
    """The values with one input, or one column of every row, set to draw(spec)."""
    key, _dot, column = name.partition(".")
    spec = inputs.specs(problem.inputs)[key]
    if not column:
        return values | {key: draw(spec)}
    rows = values.get(key) or draw(spec) or []
    cell = inputs.specs(spec.row)[column]
    cells = [draw(cell) for _row in rows]
    if all(cells) and getattr(cell.quantity, "unit", "") == "percent":  # such as the shares of a grading
        cells = [100 * x / sum(cells) for x in cells]
    return values | {key: [row | {column: x} for row, x in zip(rows, cells, strict=True)]}


def _named_in(problem, error):
    """The inputs that a refusal speaks of."""
    found = {*re.findall(r"\w+", str(error)), *(error.name or "").split(".")}
    known = inputs.specs(problem.inputs)
    columns = [f"{name}.{x}" for name, spec in known.items() if spec.row for x in inputs.specs(spec.row)]
    return [name for name in (*known, *columns) if name.rpartition(".")[2] in found]


def settled(problem, values, kept, random, draw=sample):
    """Solve, mending each refusal as a user would: give, change or leave out the inputs that it names."""
    may_go = dict(optional(problem))
    for _attempt in range(25):
        trial = values
        for _mend in range(4):
            try:
                return problem.solve(trial)
            except InputError as error:
                for name in (x for x in _named_in(problem, error) if x != kept and random.random() < 0.7):
                    goes = name in may_go and random.random() < 0.35
                    trial = put(problem, trial, name, lambda spec, goes=goes: None if goes else draw(spec, random))
    return None


def _switched(problem, solution, name, random, on=True):
    values = put(problem, solution.inputs, name, lambda spec: sample(spec, random) if on else None)
    return settled(problem, values, name, random)


def _stirred(problem, solution, random):
    """The case with its numbers moved, each by up to a third, and now and then with a layer more or with one only."""
    if (layers := solution.inputs.get("layers")) and random.random() < 0.5:
        alone = [layers[0] | {"h": sum(layer["h"] for layer in layers)}]
        solution = solved(problem, solution.inputs, {"layers": random.choice((alone, layers + layers[:1]))}) or solution
    for path, (quantity, value) in inputs.numeric(problem.inputs, solution.inputs).items():
        if value and not quantity.whole and random.random() < 0.25:
            moved = float(f"{value * random.uniform(0.7, 1.35):.3g}")
            solution = solved(problem, solution.inputs, {path: moved}) or solution
    return solution


def has(solution, name):
    """Whether that optional input is switched on."""
    key, _dot, column = name.partition(".")
    spec, value = inputs.specs(solution.problem.inputs)[key], solution.inputs.get(key)
    if column:
        return any(row.get(column) not in (None, inputs.specs(spec.row)[column].default) for row in value or ())
    return bool(value or spec.default) and value not in (None, spec.default)


def _case_with(problem, name, random):
    names = [x for x, _spec in optional(problem) if x not in SLOW]
    for _attempt in range(12):
        case = _stirred(problem, random.choice(stock.solutions(problem)), random)
        for other in random.sample(names, min(len(names), 4)):
            case = _switched(problem, case, other, random, on=not has(case, other)) or case
        found = _switched(problem, case, name, random) if name else case
        if found and (not name or has(found, name)):
            return found
    return None


@cache
def cases(problem):
    """At least a dozen solutions. Each optional input is switched on in some of them, unless nothing would do."""
    names = [name for name, _spec in optional(problem)]
    wanted = (names + [None] * (12 - len(names))) * ROUNDS
    found = (_case_with(problem, name, Random(f"{SEED} {problem.name} {i}")) for i, name in enumerate(wanted))
    return [case for case in found if case]
