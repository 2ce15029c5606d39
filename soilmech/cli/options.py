"""What several commands share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from soilmech.core.errors import choose, refuse
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.core.solution import Solution

PATH = click.Path(path_type=Path, readable=False)


class Formatter(click.HelpFormatter):
    """click's own headings, from our catalogues."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, f"{_('Usage')}: ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(str({"Options": _("Options"), "Commands": _("Commands")}.get(heading, heading)))


class Context(click.Context):
    formatter_class = Formatter


class Command(click.Command):
    context_class = Context


class Group(Command, click.Group):
    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        return super().resolve_command(ctx, [choose("command", args[0], self.commands), *args[1:]])


def command(name: str, about: Text, run: Callable[..., Any], *parameters: click.Parameter) -> click.Command:
    return Command(name, callback=run, params=list(parameters), help=str(about), short_help=str(about))


def option(names: str, about: Text, **settings: Any) -> click.Option:
    return click.Option(names.split(), help=str(about), **settings)


def table_option() -> click.Option:
    return option("--table", _("A CSV or xlsx table of variants to use in place of ours."), type=PATH, metavar="FILE")


def output_options(about: Text, **settings: Any) -> list[click.Option]:
    return [
        option("-o --output", about, type=PATH, metavar="FILE", **settings),
        option("--force", _("Replace a file that already exists."), is_flag=True),
    ]


def data_options() -> list[click.Option]:
    return [
        option("--variant", _("The variant's digit, or a whole record-book number."), metavar="N"),
        table_option(),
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


def named_problems(problem: str) -> Sequence[str]:
    """The word "all" means the three tasks of the assignment."""
    from soilmech import assignments, problems

    return assignments.TASKS if problem.lower() == "all" else [problems.get(problem).name]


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
    changes = [*from_file, *_pairs("--set", options["settings"])]
    solution = assignments.solve(problem, options["variant"], changes, options["table"])
    if solution.errors or options["correlate"] or options["explain"] or options["draws"] is not None:
        from soilmech.views.accuracy import accuracy

        correlations = dict(_pairs("--correlate", options["correlate"]))
        solution.accuracy = accuracy(solution, options["explain"], correlations, options["draws"], options["seed"])
    return solution
