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
    """One input. Its kind is "number", "choice", "flag", "words" or "rows"; a default is in the stated unit."""

    kind: str
    meaning: Words
    default: Any
    quantity: Quantity | None = None
    options: tuple[str, ...] = ()
    row: type | None = None
    like: str = ""  # examples of the words
    labels: Mapping[str, Words] = field(default_factory=dict, compare=False)  # the options in words
    adverse: str = ""  # which way the input harms a design: "more", "less", "either", or "" if that is not stated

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
        """A clean value as the method gets it."""
        if self.row:
            return tuple(build(self.row, row) for row in value)
        return value * self.quantity.scale if self.quantity and value is not None else value


def _field(spec: Spec) -> Any:
    if spec.adverse and spec.adverse not in ADVERSE:
        raise refuse("adverse", spec.adverse, one_of(spec.adverse, ADVERSE))
    return field(default=MISSING if spec.required else spec.inside(spec.default), metadata={"spec": spec})


def number(quantity: Quantity, default: object = MISSING, *, adverse: str = "") -> Any:
    """An input that is a number of this quantity. The default is in its stated unit; None makes it optional.

    `adverse` is "more" for a load, "less" for a strength, and "either" for a number that can both help and harm.
    """
    return _field(Spec("number", quantity.meaning, default, quantity, adverse=adverse))


def choice(meaning: Words, options: Sequence[str] | Mapping[str, Words], default: object = MISSING) -> Any:
    """An input that is one of several keywords. Give a mapping to have each shown in words of its own."""
    if isinstance(options, str):
        raise refuse("options", options, _('give a list of names in quotes, as in ["p", "R"]'))
    labels = options if isinstance(options, Mapping) else {}
    return _field(Spec("choice", meaning, default, options=tuple(options), labels=labels))


def flag(meaning: Words, default: bool | None) -> Any:
    """An input that is true or false."""
    return _field(Spec("flag", meaning, default, options=("true", "false")))


def words(meaning: Words, default: object = MISSING, like: str = "", *, adverse: str = "") -> Any:
    """An input that is free text. `like` gives examples for the help; with `adverse` they run from less to more."""
    return _field(Spec("words", meaning, default, like=like, adverse=adverse))


def rows(meaning: Words, row: type, default: object = MISSING) -> Any:
    """An input that is a list, such as the soil layers. `row` is a dataclass of inputs itself."""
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
    """Checked values in their stated units, with defaults filled in and absent inputs left out.

    An inputs class may define `regrouped(raw)` to move a value to where it belongs, such as a class given for Rb.
    """
    known = specs(inputs)
    raw = inputs.regrouped(raw) if hasattr(inputs, "regrouped") else raw
    for name in raw:
        if name not in known:
            raise unknown(f"{prefix}{name}", [prefix + option for option in known])
    values = {}
    for name, spec in known.items():
        value = raw.get(name)
        if value is not None and not (isinstance(value, str) and not value.strip()):
            values[name] = _clean_value(spec, prefix + name, value)
        elif spec.required:
            about = {"name": prefix + name, "meaning": spec.meaning, "allowed": spec.allowed}
            raise InputError(_("{name} is missing: give the {meaning} ({allowed}).", **about), prefix + name)
        elif spec.default not in (None, ()):
            values[name] = spec.default
    return values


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
        case "rows" if spec.row and _are_rows(value) and (value or not spec.required):
            if len(value) > MOST_ROWS:
                raise refuse(path, len(value), _("there may be at most {most} rows", most=MOST_ROWS))
            return [clean(spec.row, row, f"{path}.{i}.") for i, row in enumerate(value, 1)]
    raise refuse(path, value, _("it must be {allowed}", allowed=spec.allowed))


def _are_rows(value: object) -> TypeGuard[list[Values]]:
    return isinstance(value, list | tuple) and all(isinstance(row, Mapping) for row in value)


def build(inputs: type, values: Values) -> Any:
    """The dataclass, in base units, from clean values."""
    known = specs(inputs)
    return inputs(**{name: known[name].inside(value) for name, value in values.items()})


def flatten(inputs: type, values: Values, prefix: str = "") -> Iterator[tuple[str, Spec, Any]]:
    """Each clean value with its path, such as "layers.2.E". Rows count from 1."""
    for name, value in values.items():
        spec = specs(inputs)[name]
        if spec.row:
            for i, row in enumerate(value, 1):
                yield from flatten(spec.row, row, f"{prefix}{name}.{i}.")
        else:
            yield prefix + name, spec, value


def numeric(inputs: type, values: Values) -> dict[str, tuple[Quantity, float]]:
    """The numbers by path, each with its quantity as it is written there: E_2 for "layers.2.E"."""
    return {
        path: (spec.quantity.at(path.split(".")[1]) if "." in path else spec.quantity, value)
        for path, spec, value in flatten(inputs, values)
        if spec.quantity
    }


def locate(inputs: type, values: Mapping[str, Any], name: str) -> list[tuple[str, Spec]]:
    """The paths that a name means: "b"; "layers.2.E", or "E2" for short; "E" alone for that of every layer."""
    known = specs(inputs)
    if name in known:
        return [(name, known[name])]
    lists = {key: specs(spec.row) for key, spec in known.items() if spec.row}
    full = re.fullmatch(r"(\w+)[.\[](\d{1,5})\]?\.(\w+)", name)
    short = re.fullmatch(r"(\w+?)_?(\d{1,5})", name)
    for key, columns in lists.items():
        if full and full[1] == key and full[3] in columns:
            return [(f"{key}.{int(full[2])}.{full[3]}", columns[full[3]])]
        if name in columns and _are_rows(values.get(key)) and values[key]:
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
    result = {name: [dict(row) for row in value] if _are_rows(value) else value for name, value in values.items()}
    for name, value in pairs(changes):
        for path, spec in locate(inputs, result, str(name)):
            if spec.row and isinstance(value, str) and hasattr(inputs, "regrouped"):
                result[path] = inputs.regrouped({**result, path: value})[path]  # a later change may name a row
                continue
            if "." not in path:
                result[path] = (
                    [dict(row) for row in value] if _are_rows(value) else measured.onto(result.get(path), value)
                )
                continue
            key, position, column = path.split(".")
            table = result.setdefault(key, [])
            if not _are_rows(table):
                continue  # `clean` names this fault
            if not 1 <= int(position) <= len(table) + 1:
                raise refuse(name, value, _("the rows of {key} count from 1 to {last}", key=key, last=len(table)))
            if int(position) > len(table):
                table.append({})
            row = table[int(position) - 1]
            row[column] = measured.onto(row.get(column), value)
    return result
