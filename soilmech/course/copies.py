"""The student's own copy of the workbook. A file that is there is never touched."""

import hashlib
from functools import cache
from itertools import chain, count
from pathlib import Path

from soilmech import workbook_files
from soilmech.core.text import language
from soilmech.course.running import ready_to_read
from soilmech.course.translating import catalogue_path
from soilmech.files.reading import read_bytes
from soilmech.files.writing import write_file

_EDITION = ".edition"  # in a folder of lessons: which language and which text they were copied from


@cache  # a form asks at every hint, and the lessons are megabytes
def _edition(code: str) -> bytes:
    lessons, digest = workbook_files.lessons(), hashlib.sha256()
    for path in chain(lessons, (catalogue_path(lesson, code) for lesson in lessons)):
        digest.update(path.read_bytes() if path.exists() else b"")
    return f"{code} {digest.hexdigest()[:12]}".encode()


def lessons_folder(workbook: Path) -> Path:
    """Where today's lessons in the present language are, or will go: beside any earlier or other ones."""
    edition, own = _edition(language()), f"notebooks-{language()}"

    def serves(folder: Path) -> bool:
        if (folder / _EDITION).is_file():
            return read_bytes(folder / _EDITION) == edition
        return not any((folder / lesson.name).exists() for lesson in workbook_files.lessons())

    taken = [folder for folder in sorted(workbook.glob("notebooks*")) if (folder / _EDITION).is_file()]
    names = chain(["notebooks", own], (f"{own}-{number}" for number in count(2)))
    return next(filter(serves, chain(taken, (workbook / name for name in names))))


def _name_beside_old(source: Path, folder: Path) -> str:
    """An earlier release's worksheet holds the student's answers in its code, so its form gets another name."""
    there = folder / source.name
    is_old = source.suffix == ".ipynb" and there.is_file() and b"Form(" not in read_bytes(there)
    return f"{source.stem}-form.ipynb" if is_old else source.name


def copy_to(folder: Path) -> list[Path]:
    """Add to the folder the files that it lacks, and return them."""
    import nbformat

    lessons, added = lessons_folder(folder), []
    ours = (
        path for home in (workbook_files.ASSIGNMENTS, workbook_files.LECTURER) for path in sorted(home.glob("[!._]*"))
    )
    names = {source: _name_beside_old(source, folder / source.parent.name) for source in ours if source.is_file()}
    for source, name in names.items():
        if not (target := folder / source.parent.name / name).exists():
            write_file(target, source.read_bytes())
            added.append(target)
    write_file(lessons / _EDITION, _edition(language()), force=True)
    missing = [lesson for lesson in workbook_files.lessons() if not (lessons / lesson.name).exists()]
    for notebook, lesson in zip(ready_to_read(missing), missing, strict=True):
        text = nbformat.writes(notebook)
        for source, name in names.items():
            text = text.replace(f"../assignments/{source.name}", f"../assignments/{name}")
        write_file(lessons / lesson.name, text.encode())
        added.append(lessons / lesson.name)
    return added
