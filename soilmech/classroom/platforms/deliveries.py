"""A piece of work as the lecturer gives it to be marked: a zip, a folder, a hand-in file or a sheet of answers."""

from dataclasses import dataclass, field
from pathlib import Path

from soilmech.classroom.platforms.archives import WANTED, Gatherer, Handed
from soilmech.classroom.platforms.senders import sender_of
from soilmech.files.reading import read_bytes
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.tables.choices import Choices


@dataclass
class Delivery:
    """The files of one piece of work. It counts for the named `problems`, and a sheet is read by its `choices`."""

    path: Path
    files: list[Handed]
    problems: list[str]
    choices: Choices = field(default_factory=Choices)
    is_new: bool = True  # what is wrong with its files is told only once

    @property
    def is_sheet(self) -> bool:
        """Whether the lecturer gave a sheet itself, which they may change and give again."""
        return self.sheet is not None and self.sheet.path.name == self.path.name

    @property
    def sheet(self) -> Handed | None:
        """The sheet of answers, if the delivery is one or holds one. One that a student sent is not."""
        read = (x for x in self.files if x.content is not None and x.path.suffix.lower() not in WANTED)
        return next((file for file in read if file.path == self.path or not sender_of(file.path.as_posix())), None)


def received(path: Path, problems: list[str], choices: Choices) -> Delivery:
    """Read the files of a delivery."""
    if not path.is_dir() and path.suffix.lower() not in (*WANTED, ".zip"):
        return Delivery(path, [Handed(path, read_bytes(path))], problems, choices)
    delivery = Delivery(path, Gatherer().files(path), problems, choices)
    if not delivery.sheet:
        delivery.files = [Handed(x.path) if x.path.suffix.lower() in TABLE_ENDINGS else x for x in delivery.files]
    return delivery
