"""The files that students handed in, from a folder or a zip. A zip is read in memory, never unpacked to disk."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import NamedTuple

from soilmech.core.errors import InputError, quote
from soilmech.core.text import _
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import MOST_BYTES, too_big, unreadable

MOST_FILES = 10_000
WANTED = (".json", ".ipynb")
_NAMED_IN_UTF8 = 0x800


class Handed(NamedTuple):
    """A file by its path within the folder or the zip. One that is of no use to us, or unreadable, has no content."""

    path: Path
    content: bytes | None = None
    fault: InputError | None = None


def _is_hidden(path: Path) -> bool:
    return any(part.startswith((".", "__MACOSX", "~$")) for part in path.parts)


def _name(entry: zipfile.ZipInfo) -> str:
    """Windows zips a Cyrillic name in its DOS code page, which zipfile takes for a Western one."""
    name = entry.filename if entry.flag_bits & _NAMED_IN_UTF8 else decode(entry.filename.encode("cp437", "replace"))
    return "".join(letter for letter in name.replace("\\", "/") if letter.isprintable())


class Gatherer:
    """Counts files and bytes over all the zips of one delivery."""

    def __init__(self) -> None:
        self._files = self._bytes = 0

    def _check(self, path: Path, entries: list[zipfile.ZipInfo]) -> None:
        size = sum(entry.file_size for entry in entries if entry.filename.lower().endswith((*WANTED, ".zip")))
        if self._files + len(entries) > MOST_FILES:
            raise unreadable(path, _("it holds over {most} files", most=MOST_FILES))
        if self._bytes + size > MOST_BYTES:
            raise too_big(path)
        for name in map(_name, entries):
            if name.startswith("/") or PureWindowsPath(name).drive or ".." in PurePosixPath(name).parts:
                raise unreadable(path, _("the path {name} in it leads out of the archive", name=quote(name)))
        self._files, self._bytes = self._files + len(entries), self._bytes + size

    def _zip(self, path: Path, content: bytes, may_hold_zips: bool) -> list[Handed]:
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                self._check(path, entries := [entry for entry in archive.infolist() if not entry.is_dir()])
                wanted = (*WANTED, ".zip") if may_hold_zips else WANTED
                inside = {entry: Path(_name(entry)) for entry in sorted(entries, key=lambda entry: entry.date_time)}
                files = [
                    Handed(path / name, archive.read(entry) if name.suffix.lower() in wanted else None)
                    for entry, name in inside.items()
                    if not _is_hidden(name)
                ]
        except InputError:
            raise
        except Exception:  # a damaged or locked archive fails in zipfile or in its decompressor, in many ways
            raise unreadable(path, _("it is no zip archive, or is damaged or has a password")) from None
        return [each for file in files for each in self._opened(file)]

    def _opened(self, file: Handed) -> list[Handed]:
        """The file itself, or those in it if a student has zipped them. A bad zip is that student's alone."""
        if file.content is None or file.path.suffix.lower() != ".zip":
            return [file]
        try:
            return self._zip(file.path, file.content, may_hold_zips=False)
        except InputError as error:
            return [Handed(file.path, fault=error)]

    def _folder(self, folder: Path) -> Iterator[Handed]:
        paths = [path for path in folder.rglob("*") if path.is_file() and not _is_hidden(path.relative_to(folder))]
        if len(paths) > MOST_FILES:
            raise unreadable(folder, _("it holds over {most} files", most=MOST_FILES))
        for path in sorted(paths, key=lambda path: (path.stat().st_mtime, path)):
            try:
                content = read_bytes(path) if path.suffix.lower() in (*WANTED, ".zip") else None
                yield from self._opened(Handed(path.relative_to(folder), content))
            except InputError as error:
                yield Handed(path.relative_to(folder), fault=error)

    def files(self, path: Path) -> list[Handed]:
        """The files of a folder or a zip, the oldest first, or else that one file."""
        if path.is_dir():
            return list(self._folder(path))
        if path.suffix.lower() == ".zip":
            return self._zip(Path(path.name), read_bytes(path), may_hold_zips=True)
        return [Handed(Path(path.name), read_bytes(path))]
