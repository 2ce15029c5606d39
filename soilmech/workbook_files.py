"""Where the lessons, worksheets and variant tables are, and the student's own copy of them."""

from pathlib import Path

from soilmech.files import write_file

_PACKAGE = Path(__file__).parent
# A wheel carries them inside the package; in a checkout they stand beside it.
ROOT = _PACKAGE / "workbook" if (_PACKAGE / "workbook").is_dir() else _PACKAGE.parent
NOTEBOOKS, ASSIGNMENTS = ROOT / "notebooks", ROOT / "assignments"


def lessons() -> list[Path]:
    return sorted(NOTEBOOKS.glob("*.ipynb"))


def copy_to(folder: Path) -> list[Path]:
    """Add to the folder the files that it lacks, and return them. A file that is there is never touched."""
    added = []
    for source in sorted([*NOTEBOOKS.rglob("*"), *ASSIGNMENTS.rglob("*")]):
        relative = source.relative_to(ROOT)
        target = folder / relative
        if (
            source.is_file()
            and not any(part.startswith((".", "__")) for part in relative.parts)
            and not target.exists()
        ):
            write_file(target, source.read_bytes())
            added.append(target)
    return added
