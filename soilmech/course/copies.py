"""Copies the workbook to a student's folder. A file that is already there is never changed."""

import hashlib
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache
from itertools import chain, count
from pathlib import Path
from typing import Any

from soilmech import workbook_files
from soilmech.core.text import language
from soilmech.course.running import ready_to_read
from soilmech.course.translating import catalogue_path
from soilmech.files.reading import read_bytes
from soilmech.files.writing import write_file

_EDITION = ".edition"  # this file in a folder of lessons records their language and a checksum of their text
# The editions of the last release that numbered its lessons from 1 to 29. A copy of it stays in use, with its names.
_BEFORE_CHAPTERS = {"en": b"en 839b044dc716", "ru": b"ru a65ce3c9c7fd", "uk": b"uk 3ab6e2173b2b"}


@cache  # a form needs this for every hint, and it reads megabytes of lessons
def _edition(code: str) -> bytes:
    lessons, digest = workbook_files.lessons(), hashlib.sha256()
    for path in chain(lessons, (catalogue_path(lesson, code) for lesson in lessons)):
        digest.update(path.read_bytes() if path.exists() else b"")
    return f"{code} {digest.hexdigest()[:12]}".encode()


def lessons_folder(workbook: Path) -> Path:
    """Return the folder that has, or will get, the lessons. Another edition or language gets a folder of its own."""
    edition, own = _edition(language()), f"notebooks-{language()}"

    def serves(folder: Path) -> bool:
        if (folder / _EDITION).is_file():
            return read_bytes(folder / _EDITION) in (edition, _BEFORE_CHAPTERS.get(language()))
        return not any(workbook_files.file_names(path.name) for path in folder.glob("*.ipynb"))

    taken = [folder for folder in sorted(workbook.glob("notebooks*")) if (folder / _EDITION).is_file()]
    names = chain(["notebooks", own], (f"{own}-{number}" for number in count(2)))
    return next(filter(serves, chain(taken, (workbook / name for name in names))))


def _name_for_copy(source: Path, folder: Path) -> str:
    """Return the file name for a form's copy: a new one if an old worksheet with answers has the usual name."""
    there = folder / source.name
    is_old = b"Form(" in source.read_bytes() and there.is_file() and b"Form(" not in read_bytes(there)
    return f"{source.stem}-form.ipynb" if is_old else source.name


def lesson_names_in(lessons: Path) -> dict[Path, str]:
    """Return the file name of each lesson in this folder, which keeps the names that it was copied with."""
    is_old = read_bytes(lessons / _EDITION) in _BEFORE_CHAPTERS.values()
    former = {lesson: workbook_files.former_names(lesson) if is_old else [] for lesson in workbook_files.lessons()}
    return {lesson: f"{names[0]}.ipynb" if names else lesson.name for lesson, names in former.items()}


def copy_to(
    folder: Path,
    only: Collection[Path] | None = None,
    prepare: Callable[[Sequence[Path]], Iterable[Any]] = ready_to_read,
) -> list[Path]:
    """Add to the folder the files that it lacks, and return them. Of the lessons, `only` these may be asked for."""
    import nbformat

    lessons, added = lessons_folder(folder), []
    ours = (
        path for home in (workbook_files.ASSIGNMENTS, workbook_files.LECTURER) for path in sorted(home.glob("[!._]*"))
    )
    names = {source: _name_for_copy(source, folder / source.parent.name) for source in ours if source.is_file()}
    for source, name in names.items():
        if not (target := folder / source.parent.name / name).exists():
            write_file(target, source.read_bytes())
            added.append(target)
    if not (lessons / _EDITION).exists():
        write_file(lessons / _EDITION, _edition(language()))
    copied_as = lesson_names_in(lessons)
    links = {f"../assignments/{source.name}": f"../assignments/{name}" for source, name in names.items()}
    links |= {f"({lesson.name}": f"({name}" for lesson, name in copied_as.items()}
    missing = [x for x in (copied_as if only is None else only) if not (lessons / copied_as[x]).exists()]
    for notebook, lesson in zip(prepare(missing), missing, strict=True):
        text = nbformat.writes(notebook)
        for link, in_the_copy in links.items():
            text = text.replace(link, in_the_copy)
        write_file(target := lessons / copied_as[lesson], text.encode())
        added.append(target)
    return added
