"""Writes files whole or not at all, and replaces an existing file only when asked to."""

import contextlib
import io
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


def _undo(changed: list[Path], spares: Mapping[Path, Path]) -> None:
    for path in changed:
        with contextlib.suppress(OSError):  # the file at fault has not changed
            if path in spares:
                spares[path].replace(path)
            else:
                path.unlink()


def write_files(contents: Mapping[Path, bytes | None], force: bool = False) -> None:
    """Write all the files whole or, after an error or Ctrl+C, leave every one as it was. None removes a file."""
    for path in contents:
        ensure_free(path, force)
    drafts = {path: path.parent / f".soilmech-{os.getpid()}-{i}.part" for i, path in enumerate(contents)}
    is_alone = len(contents) == 1  # one file is replaced in one step, so there is nothing to undo
    spares = {path: drafts[path].with_suffix(".old") for path in contents if not is_alone and path.is_file()}
    changed: list[Path] = []
    new_folders = {path.parent for path in contents if not os.path.exists(path.parent)}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(contents[path] or b"")
            if path in spares:
                spares[path].write_bytes(path.read_bytes())
        for path, draft in drafts.items():
            changed += [] if is_alone else [path]
            if contents[path] is None:
                path.unlink(missing_ok=True)
            else:
                draft.replace(path)
    except (OSError, KeyboardInterrupt) as error:
        _undo(changed, spares)
        raise unwritable(path, error) if isinstance(error, OSError) else error from None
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


def zipped(contents: Mapping[str, bytes]) -> bytes:
    """Return a zip of the files, given by their paths in it. The same files always give the same bytes."""
    import zipfile

    with zipfile.ZipFile(archive := io.BytesIO(), "w") as written:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16  # anyone may read it once it is unpacked
            written.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return archive.getvalue()
