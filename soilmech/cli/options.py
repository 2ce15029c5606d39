"""What several commands share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from soilmech.core.errors import refuse
from soilmech.core.text import Text, _

PATH = click.Path(path_type=Path, readable=False)


def command(name: str, about: Text, run: Callable[..., Any], *parameters: click.Parameter) -> click.Command:
    return click.Command(name, callback=run, params=list(parameters), help=str(about), short_help=str(about))


def option(names: str, about: Text, **settings: Any) -> click.Option:
    return click.Option(names.split(), help=str(about), **settings)


def data_options() -> list[click.Option]:
    return [
        option("--variant", _("The variant's digit, or a whole record-book number."), metavar="N"),
        option("--input file", _("A TOML or JSON file of inputs."), type=PATH, metavar="FILE"),
        option("--set settings", _('Change an input, as in E1="25 MPa".'), multiple=True, metavar="NAME=VALUE"),
    ]


def given_inputs(file: Path | None, settings: Iterable[str]) -> dict[str, Any]:
    from soilmech.files import read_inputs

    inputs = read_inputs(file) if file else {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise refuse("--set", setting, _("write NAME=VALUE, as in b=1.5"))
        if name.strip() in inputs:  # it must come after the file's own layers
            del inputs[name.strip()]
        inputs[name.strip()] = value
    return inputs
