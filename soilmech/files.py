"""The one place where the user's files are read and written."""

import codecs
import contextlib
import errno
import json
import os
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.text import _

MOST_BYTES = 50_000_000
_UNLIKELY = re.compile("[^\x00-\x7fА-яЁёІіЇїЄєҐґ\xa0°±·№«»“”„‘’–—…§µ‰]|[A-Za-z][А-яЁё]|[А-яЁё][A-Za-z]")
_CYRILLIC = ("cp1251", "cp866")


def _reason(error: OSError) -> Any:
    known = {
        FileNotFoundError: _("there is no such file"),
        NotADirectoryError: _("a part of its path is a file"),
        FileExistsError: _("a part of its path is a file"),
        IsADirectoryError: _("it is a folder"),
        PermissionError: _("access is denied; close it if another program has it open"),
    }
    return _("the disk is full") if error.errno == errno.ENOSPC else known.get(type(error), error.strerror)


def unreadable(path: Path, reason: Any) -> InputError:
    """The error for a file that cannot be read."""
    return InputError(_("Cannot read {path}: {reason}.", path=str(path), reason=reason))


def unwritable(path: Path, error: OSError) -> InputError:
    """The error for a file that cannot be written."""
    return InputError(_("Cannot write {path}: {reason}.", path=str(path), reason=_reason(error)))


def too_big(path: Path) -> InputError:
    """The error for a file above the size limit."""
    return InputError(_("{path} is too big: the limit is {most} MB.", path=str(path), most=MOST_BYTES // 10**6))


def ending(path: Path, option: str, endings: Collection[str]) -> str:
    """The ending of the file's name, which must be one of these."""
    if path.suffix.lower() not in endings:
        raise refuse(option, path, _("the file's name must end in {endings}", endings=", ".join(endings)))
    return path.suffix.lower()


def read_bytes(path: Path) -> bytes:
    """The content of a file. One that is missing, locked or too big is refused."""
    try:
        with open(path, "rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise unreadable(path, _reason(error)) from None
    if len(content) > MOST_BYTES:
        raise too_big(path)
    return content


def _code_page(content: bytes) -> str:
    """A Cyrillic one if it gives plain words, since those are our users' and a short text misleads statistics."""
    oddities = {page: len(_UNLIKELY.findall(content.decode(page, errors="replace"))) for page in _CYRILLIC}
    page = min(oddities, key=lambda page: oddities[page])
    if not oddities[page]:
        return page
    from charset_normalizer import from_bytes

    likeliest = from_bytes(content, cp_isolation=[*_CYRILLIC, "cp1252"]).best()
    return likeliest.encoding if likeliest else page


def encoding_of(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 by its mark or its look, and otherwise a Cyrillic or the Western code page."""
    marks = {
        codecs.BOM_UTF32_LE: "utf-32",
        codecs.BOM_UTF32_BE: "utf-32",
        codecs.BOM_UTF16_LE: "utf-16",
        codecs.BOM_UTF16_BE: "utf-16",
    }
    for mark, encoding in marks.items():
        if content.startswith(mark):
            return encoding
    if content[:200].count(0) > len(content[:200]) / 10:
        return "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
    text = content.decode("utf-8", errors="replace")
    lost = text.count("\ufffd") - content.count("\ufffd".encode())
    if not lost or len(text) - len(text.encode("ascii", "ignore")) > 4 * lost:  # UTF-8, but for a stray byte
        return "utf-8"
    return _code_page(content)


def decode(content: bytes, encoding: str | None = None) -> str:
    """Text as Windows programs save it."""
    try:
        return content.decode(encoding or encoding_of(content), errors="replace").lstrip("\ufeff")
    except (LookupError, ValueError):
        raise refuse("--encoding", encoding, _("give a code page such as utf-8, cp1251 or cp1250")) from None


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise refuse(quote(name), value, _("this name is given twice"))
        found[name] = value
    return found


def read_inputs(path: Path) -> dict[str, Any]:
    """The values in a TOML or JSON input file."""
    import tomllib

    suffix = ending(path, "--input", (".toml", ".json"))
    words = "\n".join(decode(read_bytes(path)).replace("\r\r", "\r").replace("\xa0", " ").splitlines()).rstrip("\x1a")
    try:
        values = tomllib.loads(words) if suffix == ".toml" else json.loads(words, object_pairs_hook=_no_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        message = _(
            'Cannot read {path}: {reason}. A value with a unit or a decimal comma needs quotes, as in "1,5 m".',
            path=str(path),
            reason=str(error),
        )
        raise InputError(message) from None
    if not isinstance(values, dict):
        raise refuse("--input", path, _("the file must hold names with their values"))
    return values


def read_notebook(path: Path) -> Any:
    """A valid notebook in format 4. Any other file is refused."""
    import nbformat

    text = decode(read_bytes(path))
    try:
        notebook = nbformat.convert(nbformat.reader.reads(text), 4)
        nbformat.validate(nbformat.validator.normalize(notebook)[1])
    except (ValueError, TypeError, AttributeError, KeyError, AssertionError, RecursionError, nbformat.ValidationError):
        raise unreadable(path, _("it is not a Jupyter notebook")) from None
    return notebook


def ensure_free(path: Path, force: bool) -> None:
    """Refuse to overwrite a file. Call it before long work, so that the refusal comes first."""
    if not force and os.path.lexists(path):
        raise InputError(
            _("{path} already exists: choose another name, or replace it with --force.", path=str(path)), "--force"
        )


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
