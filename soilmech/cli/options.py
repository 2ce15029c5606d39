"""What several commands share."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from soilmech.core.errors import refuse
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.core.solution import Solution

PATH = click.Path(path_type=Path, readable=False)


def command(name: str, about: Text, run: Callable[..., Any], *parameters: click.Parameter) -> click.Command:
    return click.Command(name, callback=run, params=list(parameters), help=str(about), short_help=str(about))


def option(names: str, about: Text, **settings: Any) -> click.Option:
    return click.Option(names.split(), help=str(about), **settings)


def data_options() -> list[click.Option]:
    return [
        option("--variant", _("The variant's digit, or a whole record-book number."), metavar="N"),
        option("--input file", _("A TOML or JSON file of inputs."), type=PATH, metavar="FILE"),
        option(
            "--set settings",
            _('Change an input, as in E1="25 MPa" or E="20±3 MPa".'),
            multiple=True,
            metavar="NAME=VALUE",
        ),
        option("--correlate", _("Correlate inputs that have errors, as in E1,E2=0.8."), multiple=True, metavar="A,B=R"),
        option("--explain", _("The result whose error is worked out in full."), metavar="NAME"),
        option("--draws", _("The number of Monte Carlo draws."), type=int, metavar="N"),
        option("--seed", _("The seed of the random draws."), type=int, default=1, metavar="N"),
    ]


def _pairs(flag: str, settings: Iterable[str]) -> Iterator[tuple[str, str]]:
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise refuse(flag, setting, _("write NAME=VALUE, as in b=1.5"))
        yield name.strip(), value


def solved(problem: str, options: dict[str, Any]) -> "Solution":
    """The solution that the data options ask for."""
    from soilmech import assignments
    from soilmech.files import read_inputs

    from_file = read_inputs(options["file"]).items() if options["file"] else ()
    solution = assignments.solve(problem, options["variant"], [*from_file, *_pairs("--set", options["settings"])])
    if solution.errors or options["correlate"] or options["explain"] or options["draws"] is not None:
        from soilmech.views.accuracy import accuracy

        correlations = dict(_pairs("--correlate", options["correlate"]))
        solution.accuracy = accuracy(solution, options["explain"], correlations, options["draws"], options["seed"])
    return solution
