"""The term's record: what a folder remembers of its tables, of the work given to it, and of the files it wrote.

It is one zip, with `record.json` and a copy of each file of answers. Every file of the term is written through it, so
that one which the lecturer has changed is copied first, and so that the record and the files change together.
"""

import hashlib
import json
import zipfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from soilmech.classroom.course_file import relative
from soilmech.classroom.platforms.archives import RECORD, Handed
from soilmech.classroom.platforms.deliveries import Delivery
from soilmech.classroom.variants.replacing import place_for_copy
from soilmech.core.errors import InputError
from soilmech.core.text import _
from soilmech.files.refusals import reason_of, unreadable
from soilmech.files.writing import ensure_free, write_files, zipped
from soilmech.rosters.people import Person
from soilmech.tables.choices import Choices
from soilmech.tables.writing import stamp_of

FORMAT, VERSION = "soilmech-term", 1
_INDEX = "record.json"


def checksum(content: bytes) -> str:
    """Return a short mark that changes when the content does."""
    return hashlib.sha256(content).hexdigest()[:20]


def checksum_of(path: Path) -> str | None:
    """Return the checksum of a file's present content, or None if there is no such file."""
    try:
        return checksum(path.read_bytes()) if path.is_file() else None
    except OSError as error:
        raise unreadable(path, reason_of(error)) from None


@dataclass
class TableEntry:
    """A table of variants as it was last written. `former` gives each corrected number's present one."""

    seed: int
    problems: list[str]
    content: str
    former: dict[str, str] = field(default_factory=dict)


@dataclass
class WorkEntry:
    """A delivery that was given for a gradebook. Each of its `files` is a path, with its checksum if it was read."""

    name: str
    gradebook: str
    table: str
    problems: list[str]
    files: list[list[Any]]
    choices: dict[str, Any]
    given: str
    counts: bool = True


@dataclass
class FileEntry:
    """A file that we wrote, with the checksums of its `sources` at that time. `details` are a gradebook's own."""

    checksum: str
    sources: dict[str, str | None] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)


class Record:
    """The record of the term in a folder. Changes stay in memory until `write`."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / RECORD
        self._contents: dict[str, bytes] = {}
        try:
            index = self._read() if self.path.exists() else {}
            self.tables = {name: TableEntry(**entry) for name, entry in index.get("tables", {}).items()}
            self.work = [WorkEntry(**entry) for entry in index.get("work", ())]
            self.files = {name: FileEntry(**entry) for name, entry in index.get("files", {}).items()}
            self.accounts = [Person(*person) for person in index.get("accounts", ())]
        except InputError:
            raise
        except OSError as error:
            raise unreadable(self.path, reason_of(error)) from None
        except Exception:  # a damaged zip fails in many ways
            raise unreadable(
                self.path, _("it is damaged; bring back a copy, or move it away and give the work again")
            ) from None

    def _read(self) -> dict[str, Any]:
        with zipfile.ZipFile(self.path) as archive:
            self._contents = {Path(name).name: archive.read(name) for name in archive.namelist()}
        index = json.loads(self._contents.pop(_INDEX))
        if (index["format"], index["version"]) != (FORMAT, VERSION):
            raise unreadable(self.path, _("it is from a newer soilmech"))
        return index

    def _encoded(self) -> bytes:
        index = {
            "format": FORMAT,
            "version": VERSION,
            "tables": {name: asdict(entry) for name, entry in self.tables.items()},
            "work": list(map(asdict, self.work)),
            "files": {name: vars(entry) for name, entry in self.files.items()},
            "accounts": self.accounts,
        }
        return zipped({_INDEX: json.dumps(index).encode(), **{f"kept/{x}": kept for x, kept in self._contents.items()}})

    def name_of(self, path: Path | None) -> str:
        """Return the name by which the record knows a file, which stays the same when the folder is moved."""
        return relative(path, self.folder) if path else ""

    def keep(self, content: bytes) -> str:
        """Keep a copy of the content, and return its checksum."""
        self._contents[mark := checksum(content)] = content
        return mark

    def kept(self, mark: str) -> bytes:
        """Return the content that was kept under that checksum."""
        return self._contents[mark]

    def marking_behind(self, gradebook: bytes) -> dict[str, Any] | None:
        """Return the details of the marking from which a gradebook comes, if its stamp tells."""
        return json.loads(self.kept(stamp)) if (stamp := stamp_of(gradebook)) in self._contents else None

    def last_content(self, path: Path) -> bytes | None:
        """Return a gradebook as we last wrote it."""
        return self._contents.get(entry.checksum) if (entry := self.files.get(self.name_of(path))) else None

    def stamp(self, details: Mapping[str, Any]) -> str:
        """Keep the details of a marking, and return the stamp for its gradebook."""
        return self.keep(json.dumps(details).encode())

    def work_for(self, gradebook: Path, table: Path | None) -> list[WorkEntry]:
        """List the work that counts for a gradebook marked against that table, in the order in which it was given."""
        wanted = self.name_of(gradebook), self.name_of(table)
        return [entry for entry in self.work if entry.counts and (entry.gradebook, entry.table) == wanted]

    @staticmethod
    def listing(delivery: Delivery) -> list[list[Any]]:
        """List a delivery's files as the record does, so that one can tell whether it has been given before."""
        files = [(Path(x.path.name) if delivery.is_sheet else x.path, x.content) for x in delivery.files]
        return [[path.as_posix(), None if content is None else checksum(content)] for path, content in files]

    def add(self, delivery: Delivery, gradebook: Path, table: Path | None) -> WorkEntry:
        """Remember a delivery. One that is given again keeps its place, and the choices of columns made for it."""
        name, files, choices = self.name_of(delivery.path), self.listing(delivery), delivery.choices
        chosen = {"sheets": choices.sheets, "columns": choices.columns, "encoding": choices.encoding}
        for content in (file.content for file in delivery.files if file.content is not None):
            self.keep(content)
        for entry in self.work_for(gradebook, table):
            if (entry.name, entry.files) == (name, files):
                entry.problems = list(dict.fromkeys([*entry.problems, *delivery.problems]))
                entry.choices = chosen if any(chosen.values()) else entry.choices
                return entry
        given = datetime.now().isoformat(" ", "minutes")
        place = self.name_of(gradebook), self.name_of(table)
        self.work.append(WorkEntry(name, *place, list(delivery.problems), files, chosen, given))
        return self.work[-1]

    def delivery(self, entry: WorkEntry) -> Delivery:
        """Return a delivery as it was given, whatever has become of its files since."""
        files = [Handed(Path(path), mark and self.kept(mark)) for path, mark in entry.files]
        return Delivery(self.folder / entry.name, files, entry.problems, Choices(**entry.choices), is_new=False)

    def _is_as_written(self, path: Path) -> bool:
        return (entry := self.files.get(self.name_of(path))) is not None and entry.checksum == checksum_of(path)

    def written_in(self, folder: Path) -> list[Path]:
        """List the files in a folder that we wrote."""
        return [path for path in sorted(folder.glob("*")) if self.name_of(path) in self.files]

    def changed_sources(self, path: Path) -> Iterator[str]:
        """Name the files that this one was made from, and that have changed since."""
        entry = self.files.get(self.name_of(path))
        for name, mark in entry.sources.items() if entry else ():
            if checksum_of(self.folder / name) not in (mark, None):
                yield name

    def write(
        self,
        contents: Mapping[Path, bytes | None],
        force: bool,
        sources: Sequence[Path | None] = (),
        precious: Collection[Path] = (),
        details: Mapping[Path, dict[str, Any]] | None = None,
    ) -> list[Path]:
        """Write or remove the files, and return the copies that were made first.

        A file is copied if it is not as we wrote it, or is `precious`. A folder gets a record once it has a class.
        """
        for path in contents:
            ensure_free(path, force)
        changes = {path: x for path, x in contents.items() if checksum_of(path) != (None if x is None else checksum(x))}
        copies: dict[Path, bytes | None] = {}
        for path in (x for x in changes if x.is_file() and (x in precious or not self._is_as_written(x))):
            copies[place_for_copy(path, self.folder, copies)] = path.read_bytes()
        marks = {x: checksum(new) if (new := contents.get(x)) else checksum_of(x) for x in sources if x}
        for path, content in contents.items():
            self.files.pop(name := self.name_of(path), None)
            if content is not None:
                made_from = {self.name_of(source): mark for source, mark in marks.items() if source != path}
                self.files[name] = FileEntry(checksum(content), made_from, (details or {}).get(path, {}))
        own = {self.path: self._encoded()} if self.tables or self.work or self.path.exists() else {}
        write_files({**changes, **copies, **own}, force=True)
        return list(copies)
