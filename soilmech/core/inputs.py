"""A problem's inputs: the fields of a dataclass, and how the user's values become checked numbers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from typing import Any, TypeGuard

from soilmech.core import measured
from soilmech.core.errors import InputError, choose, one_of, refuse, unknown
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined

Values = dict[str, Any]
Changes = Mapping[str, Any] | Sequence[tuple[str, Any]]  # as pairs, a name may come twice
MOST_ROWS = 10_000
ADVERSE = ("more", "less", "either")
_YES, _NO = ("true", "yes", "1", "да", "так"), ("false", "no", "0", "нет", "ні")


@dataclass(frozen=True)
class Spec:
    """The description of one input. Its kind is "number", "choice", "flag", "words" or "rows".

    Only a number has a `quantity`, and only rows have a `row`. The default is in the stated unit.
    """

    kind: str
    meaning: Words
    default: Any
    quantity: Quantity | None = None
    options: tuple[str, ...] = ()
    row: type | None = None
    like: str = ""  # examples of the text, for the help
    labels: Mapping[str, Words] = field(default_factory=dict, compare=False)  # the options in words
    adverse: str = ""  # which way the input harms a design: "more", "less", "either", or "" if that is not stated
    unless: tuple[str, ...] = ()  # the input is required unless one of these is given

    @property
    def required(self) -> bool:
        """Whether the input has no default."""
        return self.default is MISSING

    @property
    def allowed(self) -> Text:
        """What the input may be, in words."""
        if self.quantity:
            return self.quantity.allowed
        if self.row:
            return _("a list of rows with {names}", names=", ".join(specs(self.row)))
        if self.like:
            return _("text, as in {examples}", examples=self.like)
        if self.labels:
            return joined((Text("{key} ({words})", key=key, words=words) for key, words in self.labels.items()), "; ")
        return Text("{options}", options=", ".join(self.options)) if self.options else _("text")

    def inside(self, value: Any) -> Any:
        """Convert a checked value to the form that the method gets: a number to base units, and rows to dataclasses."""
        if self.row:
            return tuple(build(self.row, row) for row in value)
        return value * self.quantity.scale if self.quantity and value is not None else value


def _field(spec: Spec) -> Any:
    if spec.adverse and spec.adverse not in ADVERSE:
        raise refuse("adverse", spec.adverse, one_of(spec.adverse, ADVERSE))
    return field(default=MISSING if spec.required else spec.inside(spec.default), metadata={"spec": spec})


def number(quantity: Quantity, default: object = MISSING, *, adverse: str = "", unless: Sequence[str] = ()) -> Any:
    """Declare an input that is a number. The method gets it in base units.

    quantity: the Quantity that sets its meaning, unit and range
    default: its value, in the stated unit, when none is given; None lets it be absent
    adverse: which way it harms a design: "more" for a load, "less" for a strength, or "either"
    unless: other inputs, any of which lets this one be absent, as a force does for a stress

    >>> @dataclass(kw_only=True)
    ... class Pile:
    ...     a: float = number(Quantity("a", "a", "side", "cm", gt=0), default=30)
    >>> Pile().a
    0.3
    """
    others = (unless,) if isinstance(unless, str) else tuple(unless)
    return _field(
        Spec("number", quantity.meaning, None if others else default, quantity, adverse=adverse, unless=others)
    )


def choice(meaning: Words, options: Sequence[str] | Mapping[str, Words], default: object = MISSING) -> Any:
    """Declare an input that is one of several keywords.

    meaning, default: what it is in words, and the keyword that holds when none is given
    options: the keywords, or a mapping that gives each its own words

    >>> @dataclass(kw_only=True)
    ... class Pile:
    ...     made: str = choice("how it is made", {"driven": "driven in", "bored": "cast in a hole"}, "driven")
    >>> Pile().made
    'driven'
    """
    if isinstance(options, str):
        raise refuse("options", options, _('give a list of names in quotes, as in ["p", "R"]'))
    labels = options if isinstance(options, Mapping) else {}
    return _field(Spec("choice", meaning, default, options=tuple(options), labels=labels))


def flag(meaning: Words, default: bool | None) -> Any:
    """Declare an input that is true or false.

    meaning, default: what it says in words, and its value when none is given

    >>> @dataclass(kw_only=True)
    ... class Pile:
    ...     hollow: bool = flag("the pile is hollow", False)
    >>> Pile().hollow
    False
    """
    return _field(Spec("flag", meaning, default, options=("true", "false")))


def words(meaning: Words, default: object = MISSING, like: str = "", *, adverse: str = "") -> Any:
    """Declare an input that is free text.

    meaning, default: what it is in words, and the text that holds when none is given
    like: examples, for the help
    adverse: as for `number`; the examples must then run from less to more

    >>> @dataclass(kw_only=True)
    ... class Pile:
    ...     concrete: str = words("class of concrete", "B25", like="B20, B30", adverse="less")
    >>> Pile().concrete
    'B25'
    """
    return _field(Spec("words", meaning, default, like=like, adverse=adverse))


def rows(meaning: Words, row: type, default: object = MISSING) -> Any:
    """Declare an input that is a list, such as the soil layers. The method gets a tuple of `row` objects.

    meaning, default: what it is in words, and the rows that hold when none are given; () lets it be empty
    row: a dataclass of inputs, which are the list's columns

    >>> @dataclass(kw_only=True)
    ... class Layer:
    ...     h: float = number(Quantity("h", "h", "thickness", "cm"))
    >>> @dataclass(kw_only=True)
    ... class Pile:
    ...     layers: tuple = rows("soil layers", Layer, default=[{"h": 250}])
    >>> Pile().layers
    (Layer(h=2.5),)
    """
    return _field(Spec("rows", meaning, default, row=row))


@cache
def specs(inputs: type) -> dict[str, Spec]:
    """The inputs of a dataclass, by name."""
    if "__dataclass_fields__" not in getattr(inputs, "__dict__", {}):
        name = getattr(inputs, "__name__", inputs)
        raise refuse("inputs", name, _("it must be a class with @dataclass(kw_only=True) above it"))
    for entry in fields(inputs):
        if "spec" not in entry.metadata:
            raise refuse("inputs", entry.name, _("declare each input with number, choice, flag, words or rows"))
    return {entry.name: entry.metadata["spec"] for entry in fields(inputs)}


def clean(inputs: type, raw: Mapping[str, Any], prefix: str = "") -> Values:
    """Check the user's values, and return them in their stated units with the defaults filled in.

    An inputs class may define `regrouped(raw)` to move a value first, such as a concrete's class given for Rb.
    """
    known = specs(inputs)
    raw = inputs.regrouped(raw) if hasattr(inputs, "regrouped") else raw
    for name in raw:
        if name not in known:
            raise unknown(f"{prefix}{name}", [prefix + option for option in known])
    values = {name: clean_input(spec, prefix + name, raw.get(name)) for name, spec in known.items()}
    for name, spec in known.items():
        if spec.unless and all(values.get(each) is None for each in (name, *spec.unless)):
            raise missing(spec, prefix + name)
    return {name: value for name, value in values.items() if value is not None}


def missing(spec: Spec, path: str) -> InputError:
    """Return the error for an input that is needed and is not given."""
    about = {"name": path, "meaning": spec.meaning, "allowed": spec.allowed}
    return InputError(_("{name} is missing: give the {meaning} ({allowed}).", **about), path)


def require(given: Any, *names: str, prefix: str = "") -> None:
    """Refuse a dataclass of inputs in which any of these optional ones, which its case needs, is absent."""
    for name in (name for name in names if getattr(given, name) is None):
        raise missing(specs(given.__class__)[name], prefix + name)


def clean_input(spec: Spec, path: str, value: object) -> object:
    """Check one input's value. A blank gives the default, or None if there is none."""
    if value is not None and not (isinstance(value, str) and not value.strip()):
        return _clean_value(spec, path, value)
    if spec.required:
        raise missing(spec, path)
    return None if spec.default == () else spec.default


def _clean_value(spec: Spec, path: str, value: object) -> object:
    match spec.kind:
        case "number" if spec.quantity:
            return measured.read(spec.quantity, value, path)
        case "choice":
            return choose(path, value, spec.options)
        case "flag":
            word = str(value).strip().lower()
            return word in _YES if word in _YES + _NO else choose(path, value, spec.options)
        case "words" if isinstance(value, str | int | float):
            return str(value).strip()
        case "rows" if spec.row and are_rows(value) and (value or not spec.required):
            if len(value) > MOST_ROWS:
                raise refuse(path, len(value), _("there may be at most {most} rows", most=MOST_ROWS))
            return [clean(spec.row, row, f"{path}.{i}.") for i, row in enumerate(value, 1)]
    raise refuse(path, value, _("it must be {allowed}", allowed=spec.allowed))


def are_rows(value: object) -> TypeGuard[list[Values]]:
    """Tell whether the value is a list of rows, each with values by name."""
    return isinstance(value, list | tuple) and all(isinstance(row, Mapping) for row in value)


def build(inputs: type, values: Values) -> Any:
    """Make the inputs' dataclass, in base units, from the values that `clean` returned."""
    known = specs(inputs)
    return inputs(**{name: known[name].inside(value) for name, value in values.items()})


def flatten(inputs: type, values: Values, prefix: str = "") -> Iterator[tuple[str, Spec, Any]]:
    """Yield each checked value with its path, such as "layers.2.E", and its Spec. Rows count from 1."""
    for name, value in values.items():
        spec = specs(inputs)[name]
        if spec.row:
            for i, row in enumerate(value, 1):
                yield from flatten(spec.row, row, f"{prefix}{name}.{i}.")
        else:
            yield prefix + name, spec, value


def numeric(inputs: type, values: Values) -> dict[str, tuple[Quantity, float]]:
    """The inputs that are numbers, by path, each with its quantity. That of "layers.2.E" is written E_2."""
    return {
        path: (spec.quantity.at(path.split(".")[1]) if "." in path else spec.quantity, value)
        for path, spec, value in flatten(inputs, values)
        if spec.quantity
    }


def locate(inputs: type, values: Mapping[str, Any], name: str) -> list[tuple[str, Spec]]:
    """Find the inputs that a name means, as paths. "E2" is short for "layers.2.E", and "E" means every layer's."""
    known = specs(inputs)
    if name in known:
        return [(name, known[name])]
    lists = {key: specs(spec.row) for key, spec in known.items() if spec.row}
    full = re.fullmatch(r"(\w+)[.\[](\d{1,5})\]?\.(\w+)", name)
    short = re.fullmatch(r"(\w+?)_?(\d{1,5})", name)
    for key, columns in lists.items():
        if full and full[1] == key and full[3] in columns:
            return [(f"{key}.{int(full[2])}.{full[3]}", columns[full[3]])]
        if name in columns and are_rows(values.get(key)) and values[key]:
            return [(f"{key}.{i}.{name}", columns[name]) for i in range(1, len(values[key]) + 1)]
        if short and short[1] in columns:
            return [(f"{key}.{int(short[2])}.{short[1]}", columns[short[1]])]
    if full and full[1] in lists:
        raise unknown(name, [f"{full[1]}.{full[2]}.{column}" for column in lists[full[1]]])
    if first_rows := [f"{key}.1.{name}" for key, columns in lists.items() if name in columns]:
        raise unknown(name, first_rows)  # the list has no row yet
    raise unknown(name, list(dict.fromkeys([*known, *(column for columns in lists.values() for column in columns)])))


def pairs(changes: Changes) -> Iterable[tuple[str, Any]]:
    """The changes as (name, value) pairs, whether they came as a mapping or as pairs."""
    return changes.items() if isinstance(changes, Mapping) else changes


def changed(inputs: type, values: Mapping[str, Any], changes: Changes) -> Values:
    """A copy of the values with some replaced. A row number one past the last adds a row."""
    result = {name: [dict(row) for row in value] if are_rows(value) else value for name, value in values.items()}
    for name, value in pairs(changes):
        for path, spec in locate(inputs, result, str(name)):
            if spec.row and isinstance(value, str) and hasattr(inputs, "regrouped"):
                result[path] = inputs.regrouped({**result, path: value})[path]  # a later change may edit a row
                continue
            if "." not in path:
                result[path] = (
                    [dict(row) for row in value] if are_rows(value) else measured.onto(result.get(path), value)
                )
                continue
            key, position, column = path.split(".")
            table = result.setdefault(key, [])
            if not are_rows(table):
                continue  # `clean` will refuse it
            if not 1 <= int(position) <= len(table) + 1:
                raise refuse(name, value, _("the rows of {key} count from 1 to {last}", key=key, last=len(table)))
            if int(position) > len(table):
                table.append({})
            row = table[int(position) - 1]
            row[column] = measured.onto(row.get(column), value)
    return result
