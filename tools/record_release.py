"""`python tools/record_release.py COMMIT` adds that release's public names and its notebooks' code to tests/released.

A name is public if neither it nor its module starts with an underscore. Lines are only ever added to names.txt, and a
notebook whose code an earlier release has too is not stored again.
"""

import ast
import importlib
import inspect
import json
import subprocess
import sys
import tempfile
import typing
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
RELEASED = ROOT / "tests" / "released"


def defined(body):
    """Each public name that these statements define, with its statement."""
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            names = [node.name]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            parts = (part for target in getattr(node, "targets", None) or [node.target] for part in ast.walk(target))
            names = [part.id for part in parts if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)]
        else:
            names = []
        yield from ((name, node) for name in names if not name.startswith("_"))


def arguments(function):
    if function is typing.Any:  # the name is an alias for a type, and cannot be called
        return ""
    try:
        names = ",".join(inspect.signature(function).parameters)
    except (TypeError, ValueError):  # a property or an exception has no signature
        return ""
    return f"({names})" if names else ""


def names_in(owner, body):
    """The names that a module or a class defines: functions with their arguments, constants, classes and fields."""
    for name, node in defined(body):
        if isinstance(node, ast.Assign | ast.AnnAssign):
            yield name
        else:
            yield name + arguments(getattr(owner, name))
        if isinstance(node, ast.ClassDef):
            yield from (f"{name}.{member}" for member in names_in(getattr(owner, name), node.body))


def public_names(folder):
    sys.path.insert(0, str(folder))
    for path in folder.glob("soilmech/**/*.py"):
        parts = [part for part in path.relative_to(folder).with_suffix("").parts if part != "__init__"]
        if not parts[-1].startswith("_"):
            module = importlib.import_module(".".join(parts))
            offered = [name + arguments(getattr(module, name)) for name in getattr(module, "__all__", ())]
            own = names_in(module, ast.parse(path.read_bytes()).body)
            yield from (f"{module.__name__} {name}" for name in (*offered, *own))


def record_names(folder):
    path = RELEASED / "names.txt"
    lines = {*path.read_text(encoding="utf-8").splitlines(), *public_names(folder)}
    path.write_bytes("".join(f"{line}\n" for line in sorted(lines)).encode())


def record_notebooks(folder, commit):
    stored = {path.read_bytes() for path in RELEASED.glob("*/notebooks/*.txt")}
    (RELEASED / commit / "notebooks").mkdir(parents=True, exist_ok=True)
    for path in folder.glob("*/*.ipynb"):
        cells = ["".join(x["source"]) for x in json.loads(path.read_bytes())["cells"] if x["cell_type"] == "code"]
        if (code := ("\n# %%\n".join(cells) + "\n").encode()) not in stored:
            (RELEASED / commit / "notebooks" / f"{path.stem}.txt").write_bytes(code)


def main(commit):
    with tempfile.TemporaryDirectory() as name:
        archive, folder = Path(name, "release.zip"), Path(name, "release")
        subprocess.run(["git", "archive", "--output", archive, commit], cwd=ROOT, check=True)
        with zipfile.ZipFile(archive) as files:
            files.extractall(folder)
        record_names(folder)
        record_notebooks(folder, commit)


if __name__ == "__main__":
    main(*sys.argv[1:])
