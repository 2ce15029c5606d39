"""Adapts click's commands and options so that their help is in the user's language."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from soilmech.core.errors import choose
from soilmech.core.text import Text, _

PATH = click.Path(path_type=Path, readable=False)


class Formatter(click.HelpFormatter):
    """A help formatter that translates click's own headings."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        """Write the usage line in the user's language."""
        super().write_usage(prog, args, f"{_('Usage')}: ")

    def write_heading(self, heading: str) -> None:
        """Write a heading of the help in the user's language."""
        super().write_heading(str({"Options": _("Options"), "Commands": _("Commands")}.get(heading, heading)))


class Context(click.Context):
    """A click context whose help is translated."""

    formatter_class = Formatter


class Command(click.Command):
    """A click command whose help is translated."""

    context_class = Context


class Group(Command, click.Group):
    """The set of commands, which suggests the nearest one for a misspelt name."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """Find the command that the first argument names."""
        return super().resolve_command(ctx, [choose("command", args[0], self.commands), *args[1:]])


def command(name: str, about: Text, run: Callable[..., object], *parameters: click.Parameter) -> click.Command:
    """Make a command that calls `run` with its parameters."""
    return Command(name, callback=run, params=list(parameters), help=str(about), short_help=str(about))


def option(names: str, about: Text, **settings: Any) -> click.Option:
    """Make an option with translated help. `names` are its spellings, separated by spaces."""
    return click.Option(names.split(), help=str(about), **settings)
