"""Collects the files that students handed in, from a folder or a zip. A zip is read in memory, never unpacked."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import IO, NamedTuple

from soilmech.core.errors import InputError, quote
from soilmech.core.text import _
from soilmech.files.reading import decode, encoding_of, read_bytes
from soilmech.files.refusals import MOST_BYTES, TABLE_ENDINGS, reason_of, too_big, unreadable

MOST_FILES = 10_000
MOST_IN_OWN_ZIP = 500_000_000  # bytes of one student's zip, scans and all
WANTED = (".json", ".ipynb")
RECORD = "term-record.zip"  # the term's own record, which is no student's work
_NAMED_IN_UTF8 = 0x800


class Handed(NamedTuple):
    """A handed-in file, with its path in the folder or zip. `content` is None if it is not wanted or unreadable."""

    path: Path
    content: bytes | None = None
    fault: InputError | None = None


def _is_hidden(path: Path) -> bool:
    return any(part.startswith((".", "__MACOSX", "~$", RECORD)) for part in path.parts)


def _is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip"


def _damaged(path: Path) -> InputError:
    return unreadable(path, _("it is no zip archive, or is damaged or has a password"))


def _entry_paths(path: Path, entries: list[zipfile.ZipInfo]) -> dict[zipfile.ZipInfo, Path]:
    """Decode the paths in a zip, skipping hidden files. zipfile misreads Cyrillic names from Windows and Macs."""
    unmarked = {x: x.filename.encode("cp437", "replace") for x in entries if not x.flag_bits & _NAMED_IN_UTF8}
    encoding, names = encoding_of(b"\n".join(unmarked.values()), among=("utf_8", "cp866")), {}
    for entry in entries:
        name = decode(unmarked[entry], encoding) if entry in unmarked else entry.filename
        name = "".join(letter for letter in name.replace("\\", "/") if letter.isprintable())
        if name.startswith("/") or PureWindowsPath(name).drive or ".." in PurePosixPath(name).parts:
            raise unreadable(path, _("the path {name} in it leads out of the archive", name=quote(name)))
        names[entry] = Path(name)
    return {entry: name for entry, name in names.items() if not _is_hidden(name)}


def _paths_to_read(paths: list[Path], is_whole_delivery: bool) -> set[Path]:
    """Choose the files to read: the files of answers or, if a delivery has none, its only spreadsheet."""
    sheets = {path for path in paths if path.suffix.lower() in TABLE_ENDINGS}
    answers = {path for path in paths if path.suffix.lower() in WANTED}
    is_one_sheet = len(sheets) == 1 and not answers and not any(map(_is_zip, paths))
    return sheets if is_whole_delivery and is_one_sheet else answers


class Gatherer:
    """Collects the files of one delivery, and limits their number and size over all its zips together."""

    def __init__(self) -> None:
        self._files = self._bytes = 0

    def _read_zip(self, path: Path, source: Path | IO[bytes], is_whole_delivery: bool) -> list[Handed]:
        try:
            archive = zipfile.ZipFile(source)
        except (FileNotFoundError, PermissionError) as error:
            raise unreadable(path, reason_of(error)) from None
        except Exception:  # a damaged archive fails in many ways
            raise _damaged(path) from None
        with archive:
            entries = sorted((x for x in archive.infolist() if not x.is_dir()), key=lambda entry: entry.date_time)
            if self._files + len(entries) > MOST_FILES:
                raise unreadable(path, _("it holds over {most} files", most=MOST_FILES))
            names = _entry_paths(path, entries)
            wanted = _paths_to_read(list(names.values()), is_whole_delivery)
            sizes = {entry: entry.file_size for entry, name in names.items() if name in wanted}
            files = []
            if self._bytes + sum(sizes.values()) > MOST_BYTES:  # one huge file is its sender's fault alone
                del sizes[largest := max(sizes, key=sizes.__getitem__)]
                files.append(Handed(place := path / names.pop(largest), fault=too_big(place)))
                if self._bytes + sum(sizes.values()) > MOST_BYTES:
                    raise too_big(path)
            self._files, self._bytes = self._files + len(entries), self._bytes + sum(sizes.values())
            for entry, name in names.items():
                is_read = entry in sizes or (is_whole_delivery and _is_zip(name))
                files += self._read_entry(archive, entry, path / name) if is_read else [Handed(path / name)]
            return files

    def _read_entry(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: Path) -> list[Handed]:
        """Read one file of a zip, or the files in it if it is a student's own zip. An error affects that file only."""
        try:
            if entry.file_size > MOST_IN_OWN_ZIP:
                raise too_big(path, MOST_IN_OWN_ZIP)
            content = archive.read(entry)
            return self._read_zip(path, io.BytesIO(content), False) if _is_zip(path) else [Handed(path, content)]
        except InputError as error:
            return [Handed(path, fault=error)]
        except Exception:  # a damaged or locked entry fails in many ways, in zipfile or in its decompressor
            return [Handed(path, fault=_damaged(path))]

    def _read_folder(self, folder: Path) -> Iterator[Handed]:
        paths = [path for path in folder.rglob("*") if path.is_file() and not _is_hidden(path.relative_to(folder))]
        if len(paths) > MOST_FILES:
            raise unreadable(folder, _("it holds over {most} files", most=MOST_FILES))
        wanted = _paths_to_read(paths, is_whole_delivery=True)
        for path in sorted(paths, key=lambda path: (path.stat().st_mtime, path)):
            name = path.relative_to(folder)
            try:
                if _is_zip(path):
                    yield from self._read_zip(name, path, is_whole_delivery=False)
                else:
                    yield Handed(name, read_bytes(path) if path in wanted else None)
            except InputError as error:
                yield Handed(name, fault=error)

    def files(self, path: Path) -> list[Handed]:
        """Return the files in a folder or a zip, the oldest first. Any other path gives just that file."""
        if path.is_dir():
            return list(self._read_folder(path))
        if _is_zip(path):
            return self._read_zip(Path(path.name), path, is_whole_delivery=True)
        return [Handed(Path(path.name), read_bytes(path))]
