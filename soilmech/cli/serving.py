"""Defines the commands that bring the workbook to a browser: lab, present, export and site."""

import html
import json
import os
import re
import subprocess
import sys
import zlib
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

import click

from soilmech import workbook_files
from soilmech.cli.options import choices_in, chosen_course, output_options, reading_options
from soilmech.cli.parser import PATH, command, option
from soilmech.core.text import Text, _, language

if TYPE_CHECKING:
    from soilmech.classroom.course_file import Course

_LECTURE = Path("voila", "templates", "lecture")
_DEFAULT_FOLDER = "soilmech-workbook"
_TEMPLATES = Path(__file__).parent.parent / "views" / "templates"
# The user's own Jupyter settings may point any of these at another folder, so `lab` sets them all.
_FOLDER_SETTINGS = [
    f"--{part}.{name}" for part in ("ServerApp", "FileContentsManager") for name in ("root_dir", "preferred_dir")
]
# A file that is given to a widget travels as one message, and by default one of over 10 MB cuts the connection.
_FOR_UPLOADS = repr({"websocket_max_message_size": 1_000_000_000})
_PICTURE = re.compile(r"""(?:\]\(<?|src=["'])(?:\./)?([^:"'<>)]+?\.(?:png|jpe?g|gif|svg))""", re.I)


def serve(module: str, arguments: list[str], folder: Path, **environment: str) -> int:
    """Run a Jupyter application in this very Python, so that its kernels find the package."""
    line = [sys.executable, "-m", module, *arguments]
    # Our kernel's description comes first, or one that the user has for another Python would be taken.
    ours = {"SOILMECH_LANG": language(), "JUPYTER_PREFER_ENV_PATH": "1", **_prepended_to("JUPYTER_PATH", _TEMPLATES)}
    environment = {**os.environ, **ours, **environment}
    if os.name == "posix":  # the server takes our place, and so gets Ctrl+C and every other signal itself
        os.chdir(folder)
        os.execve(sys.executable, line, environment)
    return subprocess.call(line, cwd=folder, env=environment)


def _prepended_to(variable: str, *folders: Path) -> dict[str, str]:
    return {variable: os.pathsep.join(filter(None, [*map(str, folders), os.environ.get(variable)]))}


def _server_arguments(no_browser: bool, port: int | None) -> list[str]:
    options = ["--no-browser"] if no_browser else []
    return options if port is None else [*options, f"--port={port}"]


def _copy_workbook(folder: Path, course_file: Path | None, with_outputs: bool) -> tuple[list[Path], str]:
    """Copy what the folder lacks. Return the new files, and the name of the notebook to begin with."""
    from soilmech.course import copies
    from soilmech.course.running import ready_to_read

    start, own = (
        f"{workbook_files.COURSE_START}.ipynb",
        folder / workbook_files.ASSIGNMENTS.name / workbook_files.COURSE,
    )
    if course_file:
        from soilmech.classroom.course_copy import copy_course

        return copy_course(chosen_course(course_file), folder, with_outputs), start
    if own.is_file():  # the folder has been given a course before
        chosen_course(own, in_full=False)
        if (copies.lessons_folder(folder) / start).is_file():
            return [], start
    prepare = partial(ready_to_read, with_outputs=with_outputs)
    return copies.copy_to(folder, None, prepare), workbook_files.lessons()[0].name


def lab(
    folder: Path,
    no_browser: bool,
    port: int | None,
    copy_only: bool,
    jupyter_options: tuple[str, ...],
    course: Path | None = None,
) -> int:
    """Copy the workbook to the folder and open it in JupyterLab, with its menus in the same language.

    JupyterHub allows a server half a minute to start, so there the lessons are not worked in advance.
    """
    from soilmech.course import copies
    from soilmech.views import page_script

    if str(folder).startswith("-"):  # one of JupyterLab's options, with no folder before it
        folder, jupyter_options = Path(_DEFAULT_FOLDER), (str(folder), *jupyter_options)
    folder, is_in_hub = folder.expanduser().resolve(), "JUPYTERHUB_SERVICE_URL" in os.environ
    added, first = _copy_workbook(folder, course, with_outputs=not is_in_hub)
    click.echo(_("Your workbook is in {folder}. New files: {count}.", folder=str(folder), count=len(added)))
    lessons = copies.lessons_folder(folder).name
    if lessons != "notebooks":
        click.echo(_("Your earlier lessons are untouched. The new ones are in {folder}.", folder=lessons))
    if copy_only:
        return 0
    start = f"/lab/tree/{lessons}/{first}"
    settings = dict.fromkeys(_FOLDER_SETTINGS, str(folder)) | {"--ServerApp.tornado_settings": _FOR_UPLOADS}
    own = {option.partition("=")[0] for option in jupyter_options}
    arguments = [f"{setting}={value}" for setting, value in settings.items() if setting not in own]
    arguments += [f"--LabApp.default_url={start}", *jupyter_options]
    arguments += _server_arguments(no_browser, port)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        arguments.append("--allow-root")
    page_script.write_lab_extension(extension := _runtime_folder() / "lab")
    paths = _prepended_to("JUPYTER_CONFIG_PATH", _TEMPLATES / "lab" / language())
    paths |= _prepended_to("JUPYTER_PATH", _TEMPLATES, extension)
    if is_in_hub:
        return serve("jupyterhub.singleuser", arguments, folder, JUPYTERHUB_DEFAULT_URL=start, **paths)
    return serve("jupyterlab", arguments, folder, **paths)


def _runtime_folder() -> Path:
    """Return the folder for the files that we write for a server in the present language."""
    from jupyter_core.paths import jupyter_runtime_dir

    return Path(jupyter_runtime_dir()) / "soilmech" / language()


def _lessons_to_present(course: "Course | None") -> Path:
    """Write the translated lessons and the page that lists them into Jupyter's runtime folder, and return it."""
    import nbformat

    from soilmech.classroom import course_pages
    from soilmech.course.translating import title, translated
    from soilmech.files.writing import write_file

    ours = ((lesson.stem, translated(lesson, language())) for lesson in workbook_files.lessons())
    # Another course may be on show at the same time.
    own = f"course-{zlib.crc32(repr((course.title, course.lessons)).encode()):x}" if course else "lessons"
    folder, titles = _runtime_folder() / own, {}
    for name, notebook in course_pages.whole(course, with_outputs=False).items() if course else ours:
        write_file(folder / f"{name}.ipynb", nbformat.writes(notebook).encode(), force=True)
        titles[f"{name}.ipynb"] = html.escape(title(notebook, name))
    (_start, heading), *lessons = titles.items()
    links = "".join(f'<li><a href="voila/render/{name}">{words}</a></li>' for name, words in lessons)
    listed = f'<h1 lang="{language()}">{heading}</h1><ul lang="{language()}">{links}</ul>'
    write_file(folder / _LECTURE / "lessons.html", listed.encode(), force=True)
    cut_off = _("The program has stopped, so nothing more is calculated. Start it again, and open its new address.")
    write_file(folder / _LECTURE / "cut-off.json", json.dumps(str(cut_off)).encode(), force=True)
    return folder


def _pictures_in(notebook: Any) -> list[str]:
    """Return a pattern for each picture that the notebook shows. No other file of its folder is served."""
    names = (name for cell in notebook.cells for name in _PICTURE.findall(cell.source))
    return [re.escape(unquote(name)) for name in names]


def present(lesson: str | None, no_browser: bool, port: int | None, course: Path | None = None) -> int:
    """Serve a lesson, or all of them, with the code hidden, behind a token and to this computer alone."""
    from soilmech.files.notebooks import read_notebook

    target = workbook_files.NOTEBOOKS if lesson is None else workbook_files.find_lesson(lesson)
    shown = _pictures_in(read_notebook(target)) if target.is_file() else []
    chosen = chosen_course(course) if course else None
    ours = _lessons_to_present(None if lesson else chosen)
    if target in (workbook_files.NOTEBOOKS, *workbook_files.lessons()):
        target = ours / target.relative_to(workbook_files.NOTEBOOKS)
    arguments = [str(target), "--template=lecture", "--classic-tree", "--show_tracebacks=True"]
    arguments += ["--Voila.ip=127.0.0.1", "--token", "--Voila.tornado_settings={'allow_remote_access': False}"]
    arguments += [f"--VoilaConfiguration.file_allowlist={pattern}" for pattern in shown or ["(?!)"]]
    folder, templates = target.parent if target.is_file() else target, _prepended_to("JUPYTER_PATH", _TEMPLATES, ours)
    kernel = {"SOILMECH_PRESENT": "1", "PYTHONSTARTUP": str(_TEMPLATES / _LECTURE / "startup.py")}
    return serve("voila", arguments + _server_arguments(no_browser, port), folder, **kernel, **templates)


def export(lessons: tuple[str, ...], output: Path, force: bool, course: Path | None = None) -> None:
    """Write lessons as HTML pages; by default those of the course."""
    from soilmech.book import exporting

    chosen = chosen_course(course) if course else None
    if chosen and not lessons:
        return click.echo(exporting.export_course(output, chosen, force))
    click.echo(exporting.export(output, lessons, force))


def site(
    output: Path,
    force: bool,
    tables: tuple[Path, ...],
    own: tuple[Path, ...],
    pyodide: Path | None,
    *,
    course: Path | None = None,
    **reading: object,
) -> None:
    """Write the workbook as a web site. Messages are printed at the end, so that an error stays one line."""
    from soilmech.site import building

    said: list[Text] = []
    chosen = chosen_course(course) if course else None
    building.build(output, tables, own, pyodide, force, choices_in(reading), said.append, chosen)
    click.echo("\n".join(map(str, said)))


def server_options() -> list[click.Option]:
    """Return the options --no-browser and --port."""
    return [
        option("--no-browser", _("Print the address and open no browser."), is_flag=True),
        option("--port", _("The port to serve on."), type=click.IntRange(0, 65535), metavar="N"),
    ]


def commands() -> list[click.Command]:
    """Return the commands lab, present, export and site."""
    opening = command(
        "lab",
        _("Open your own copy of the workbook. Your work is never overwritten."),
        lab,
        click.Argument(["folder"], type=PATH, default=_DEFAULT_FOLDER),
        *server_options(),
        option("--copy-only", _("Make the copy and stop."), is_flag=True),
        click.Argument(["jupyter_options"], nargs=-1),
    )
    opening.context_settings["ignore_unknown_options"] = True
    presenting = command(
        "present",
        _("Present a lesson: large type, no code, derivations step by step."),
        present,
        click.Argument(["lesson"], required=False),
        *server_options(),
    )
    exporting = command(
        "export",
        _("Write the lessons as HTML pages that need no Python."),
        export,
        click.Argument(["lessons"], nargs=-1),
        *output_options(_("The folder for the pages."), default="soilmech-pages", metavar="FOLDER"),
    )
    publishing = command(
        "site",
        _("Write a web site where the lessons and forms run with nothing to install."),
        site,
        *output_options(_("The folder for the site."), default="soilmech-site", metavar="FOLDER"),
        option(
            "--table tables", _("Your table of variants; may be repeated."), type=PATH, multiple=True, metavar="FILE"
        ),
        option("--problem own", _("A problem of your own; may be repeated."), type=PATH, multiple=True, metavar="FILE"),
        option(
            "--pyodide", _("Take Pyodide from this folder, for a class with no internet."), type=PATH, metavar="FOLDER"
        ),
        *reading_options(),
    )
    for each in (opening, presenting, exporting, publishing):
        each.params.append(option("--course", _("Your course file."), type=PATH, metavar="FILE"))
    return [opening, presenting, exporting, publishing]
