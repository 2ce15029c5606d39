"""Puts a site together. Its folder is changed only once the whole site is ready."""

import shutil
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from soilmech import problems, workbook_files
from soilmech.book import binding
from soilmech.classroom import course_pages
from soilmech.classroom.course_file import NEVER, Course
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.classroom.term.variant_files import current_students_copy
from soilmech.core.errors import refuse
from soilmech.core.problem import Problem
from soilmech.core.progress import announced
from soilmech.core.text import Text, _, joined, language
from soilmech.course.translating import translated
from soilmech.files.reading import read_bytes
from soilmech.files.refusals import unwritable
from soilmech.files.writing import ensure_free, write_file
from soilmech.site import lite, notebooks, pyodide, tables, wheels
from soilmech.tables.choices import Choices

LIVE, PICTURES, FRONT = "live", "pictures", "index"


def _lecturers_problems(paths: Sequence[Path], assigned: Sequence[Problem]) -> dict[Problem, Path]:
    found: dict[Problem, Path] = {}
    for path in paths:
        if path.suffix.lower() != ".py":
            raise refuse("--problem", path, _("the file's name must end in {endings}", endings=".py"))
        problem = problems.get(path)
        if problem.name in (other.name for other in (*filter(problems.is_ours, assigned), *found)):
            raise refuse("--problem", path, _("another problem is called {name} too", name=problem.name))
        check_rules(problem)
        found[problem] = path
    return found


def _our_worksheets() -> dict[str, Problem]:
    """Map the path of each of our worksheets to its problem. The three tasks of the assignment come first."""
    names = (x for x in dict.fromkeys([*problems.TASKS, *problems.names()]) if x in workbook_files.worksheet_names())
    return {course_pages.form_path(problem): problem for problem in map(problems.get, names)}


def _published(
    paths: Sequence[Path], candidates: list[Problem], choices: Choices, say: Callable[[Text], None]
) -> dict[Problem, bytes]:
    public: dict[Problem, bytes] = {}
    for path in paths:
        files = tables.published(path, candidates, choices, say)
        for problem in (problem for problem in files if problem in public):
            raise refuse("--table", path, _("another table has data for {problem} too", problem=problem.name))
        public |= files
    if paths:
        choices.check_all_met()
    return public


def _lessons(course: Course | None, forms: dict[str, Problem], set_for_class: Sequence[Problem]) -> dict[str, Any]:
    """Return the front page and then the lessons, by name."""
    if course:
        return course_pages.whole(course, [notebooks.ABOUT_THE_SITE, notebooks.ABOUT_FORMS], with_outputs=False)
    sources = workbook_files.lessons()
    lessons = {source.stem: translated(source, language()) for source in sources}
    return lessons | {sources[0].stem: notebooks.front_page(lessons[sources[0].stem], forms, set_for_class)}


def _pages(lessons: dict[str, Any], sources: Sequence[Path], forms: Sequence[str]) -> dict[str, bytes]:
    """Make the plain pages and their pictures, keyed by path. The first lesson becomes the front page."""
    start, *others = lessons
    named = {FRONT: lessons[start], **{name: lessons[name] for name in others}}
    elsewhere = {Path(path).stem: f"{LIVE}/{lite.address_of(path)}" for path in forms} | {start: f"{FRONT}.html"}
    live = {name: f"{LIVE}/{lite.address_of(f'notebooks/{name}.ipynb')}" for name in others}
    ours = {x.stem: x for x in sources if x in workbook_files.lessons() and x.stem in others}
    return binding.for_a_site(named, elsewhere, live, PICTURES, ours)


def _move(ready: Path, folder: Path) -> None:
    """Move the finished site into the folder. Other files there, such as a host's own settings, stay."""
    for source in ready.iterdir():
        if (target := folder / source.name).is_dir():
            shutil.rmtree(target)
        source.replace(target)


def build(
    folder: Path,
    class_tables: Sequence[Path] = (),
    own_problems: Sequence[Path] = (),
    pyodide_folder: Path | None = None,
    force: bool = False,
    choices: Choices | None = None,
    say: Callable[[Text], None] = lambda _words: None,
    course: Course | None = None,
) -> None:
    """Write the site in the present language. `say` is called with each message for the lecturer."""
    lite.ensure_installed()
    sources = course_pages.lessons_of(course or Course())
    binding.check_names(folder, [FRONT, *(x.stem for x in sources), *binding.reference_names(sources)], force)
    for name in (LIVE, PICTURES, *binding.FOLDERS):
        ensure_free(folder / name, force)
    runtime, tasks = pyodide.files_in(pyodide_folder) if pyodide_folder else {}, course.tasks if course else []
    files_of_course = (task.source for task in tasks if isinstance(task.source, Path))
    assigned = [task.problem for task in tasks]
    own = _lecturers_problems(list({x.resolve(): x for x in (*own_problems, *files_of_course)}.values()), assigned)
    if course and course.table and not class_tables:
        class_tables = [current_students_copy(course.table) or course.table]
    # A lecturer's problem takes the place of ours of the same name, which may have come in a later release.
    ours = [problems.get(name) for name in problems.names() if name not in {x.name for x in own}]
    forms = {path: problem for path, problem in _our_worksheets().items() if problem in ours}
    candidates = [*assigned, *forms.values(), *own, *ours]
    public = _published(class_tables, list(dict.fromkeys(candidates)), choices or Choices(), say)
    forms |= {course_pages.form_path(x): x for x in (*own, *public, *assigned) if x not in forms.values()}

    lessons = _lessons(course, forms, [*public, *own])
    with_class_data = [path for path, problem in forms.items() if problem in public]
    lessons |= {name: notebooks.with_own_data_noted(lessons[name], with_class_data) for name in list(lessons)[1:]}
    live = {f"notebooks/{name}.ipynb": notebooks.encoded(notebook) for name, notebook in lessons.items()}
    workbook = dict.fromkeys(live, b"")  # empty files, since a form links only to lessons that exist
    workbook |= {f"assignments/{path.name}": path.read_bytes() for path in workbook_files.ASSIGNMENTS.glob("*.csv")}
    workbook |= {f"tables/{problem.name}.csv": content for problem, content in public.items()}
    workbook |= {f"{problem.name}.py": read_bytes(path) for problem, path in own.items()}
    for path, problem in forms.items():
        live[path] = notebooks.encoded(notebooks.worksheet(problem.name + ".py" * (problem in own)))
    if course:
        beside = {path.resolve(): Path(f"{problem.name}.py") for problem, path in own.items()}
        workbook[f"assignments/{workbook_files.COURSE}"] = course.for_forms(
            lambda x: beside[x.resolve()], Path("assignments")
        )
    if not course or course.calculator != NEVER:
        live[course_pages.CALCULATOR] = notebooks.encoded(notebooks.calculator([f"{x.name}.py" for x in own]))

    files = _pages(lessons, sources, [path for path in live if path.startswith("assignments/")])
    files[".nojekyll"] = b""  # or GitHub Pages drops names that start with _
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix="soilmech-") as draft:
            with announced(_("Building the live pages")):
                lite.build(Path(draft, LIVE), live, wheels.our_own(workbook), runtime)
            for name, content in files.items():
                write_file(Path(draft, name), content)
            _move(Path(draft), folder)
    except OSError as error:
        raise unwritable(folder, error) from None
    if public:
        words = _(
            "The table becomes public with the site: anyone can read the record-book numbers and their data. Names and "
            "other columns are left out. It serves: {names}. The other forms use the standard variants.",
            names=joined(problem.name for problem in public),
        )
        say(words)
    for problem in (x for x in own if x.variants and x not in public and len(x.variants) < 10):
        words = _(
            "{problem} has only the variants {keys}, so other record-book numbers get no data. "
            "Make a table for it with `soilmech variants`, and give that with --table too.",
            problem=problem.name,
            keys=joined(map(str, problem.variants)),
        )
        say(words)
    if own:
        say(_("These files become public too: {names}.", names=joined(path.name for path in own.values())))
    say(_("Written: {path}. Put the whole folder on a web host; its first page is index.html.", path=str(folder)))
