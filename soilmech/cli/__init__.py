"""The command line. Commands import the package only when they run, so that `--help` is instant."""

import atexit
import contextlib
import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from soilmech.cli import serving, solving, teaching
from soilmech.cli.parser import Group, option
from soilmech.core.errors import InputError, ProblemError, UnknownName, unknown
from soilmech.core.language import set_language
from soilmech.core.text import LANGUAGES, _


def _language_asked(arguments: Sequence[str]) -> str:
    """Find the language in the arguments before click parses them, since its help and errors are translated too."""
    words = [part for word in arguments for part in (word.split("=", 1) if word.startswith("--lang=") else [word])]
    asked = [code for option, code in zip(words, words[1:], strict=False) if option == "--lang"]
    return asked[-1] if asked else os.environ.get("SOILMECH_LANG") or "en"


def _command_group() -> click.Group:
    group = Group("soilmech", help=str(_("Soil mechanics and bridge foundations, step by step.")))
    group.context_settings = {"max_content_width": 110}
    click.version_option(package_name="soilmech", help=str(_("Show the version.")))(group)
    for module in (solving, teaching, serving):
        for command in module.commands():
            group.add_command(command)
    for command in (group, *group.commands.values()):
        command.params.append(
            option("--lang", _("Language of the output."), metavar="|".join(LANGUAGES), expose_value=False)
        )
        click.help_option("-h", "--help", help=str(_("Show this help.")))(command)
    return group


def _message_for(error: click.ClickException) -> object:
    if isinstance(error, click.NoSuchOption) and error.ctx:
        return unknown(error.option_name, [name for x in error.ctx.command.params for name in x.opts if name[0] == "-"])
    if isinstance(error, click.MissingParameter) and error.param:
        name = error.param.opts[-1]
        return _("{name} is missing; see --help.", name=name if name[0] == "-" else name.upper())
    return error.format_message()


def _fail(message: object) -> NoReturn:
    click.echo(" ".join(str(_("Error: {message}", message=str(message))).split()), err=True)
    sys.exit(2)


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit. Bad input gets one line on stderr and the status 2."""
    if arguments is None:  # run as a program: collecting garbage among sympy's objects would take a fifth of the time
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
        arguments = sys.argv[1:]
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(AttributeError):  # a redirected Windows stream has no σ in its code page
            stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    try:
        set_language(_language_asked(arguments))
        status = _command_group().main(arguments or ["--help"], "soilmech", standalone_mode=False)
    except click.ClickException as error:
        _fail(_message_for(error))
    except click.Abort:
        status = 130
    except Exception as error:
        from soilmech.problem_files import blamed

        # A refused value is shown as it is. Any other error in a lecturer's problem file is shown with its line.
        is_refusal = isinstance(error, InputError) and not isinstance(error, ProblemError | UnknownName)
        found = error if is_refusal else blamed(error) or error
        if isinstance(found, InputError):
            _fail(found)
        raise
    sys.exit(status)
