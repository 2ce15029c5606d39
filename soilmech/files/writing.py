"""Writes files whole or not at all, and replaces an existing file only when asked to."""

import contextlib
import os
from collections.abc import Mapping
from pathlib import Path

from soilmech.core.errors import InputError
from soilmech.core.text import _
from soilmech.files.refusals import unwritable


def ensure_free(path: Path, force: bool) -> None:
    """Refuse to overwrite a file. Call it before long work, so that the refusal comes first."""
    if not force and os.path.lexists(path):
        words = _("{path} already exists: choose another name, or replace it with --force.", path=str(path))
        raise InputError(words, "--force")


def _undo(replaced: list[Path], spares: Mapping[Path, Path]) -> None:
    for path in replaced:
        if path in spares:
            spares[path].replace(path)
        else:
            path.unlink()


def write_files(contents: Mapping[Path, bytes], force: bool = False) -> None:
    """Write all the files whole, or leave every one as it was."""
    for path in contents:
        ensure_free(path, force)
    drafts = {path: path.parent / f".soilmech-{os.getpid()}-{i}.part" for i, path in enumerate(contents)}
    spares = {path: drafts[path].with_suffix(".old") for path in list(contents)[:-1] if path.is_file()}
    replaced: list[Path] = []
    new_folders = {path.parent for path in contents if not os.path.exists(path.parent)}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(contents[path])
            if path in spares:
                spares[path].write_bytes(path.read_bytes())
        for path, draft in drafts.items():
            draft.replace(path)
            replaced.append(path)
    except OSError as error:
        _undo(replaced, spares)
        raise unwritable(path, error) from None
    finally:
        for leftover in (*drafts.values(), *spares.values()):
            with contextlib.suppress(OSError):
                leftover.unlink()
        for folder in new_folders:
            with contextlib.suppress(OSError):  # it is empty only after a failure
                folder.rmdir()


def write_file(path: Path, content: bytes, force: bool = False) -> None:
    """Write the whole file or nothing."""
    write_files({path: content}, force)
