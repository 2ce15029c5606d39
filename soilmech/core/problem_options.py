"""Optional statements about a problem: the parts of its worksheet, its laboratory sheet, and what it searches for."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from soilmech.core.text import Words
from soilmech.core.ways import EACH_ROW, applies


def for_each_row(name: str, known: Collection[str]) -> list[str]:
    """Return the known names that a name such as "w#" stands for. Any other name is returned as it is."""
    if not name.endswith(EACH_ROW):
        return [name]
    return sorted((own for own in known if applies(name, own)), key=lambda own: int(own[len(name) - 1 :]))


@dataclass(frozen=True)
class Part:
    """A part of a worksheet. Its hint and its link are shown after a wrong try.

    title: its heading
    lines: each is the name of a step or a check, or a tuple of a label and several names. A step that is not among
        the problem's results helps to locate an error, and is neither required nor scored. "w#" stands for the steps
        w1, w2 and so on, one for each row of readings
    hint: words for the whole part, or words by a step's name, in which a last * stands for any ending
    lesson: a link such as "piles.ipynb#Shaft-friction"

    >>> Part("Active pressure", ["Ka", ("The thrust", "Ea", "za")], hint={"E*": "Find the diagram's area."}).names
    ['Ka', 'Ea', 'za']
    """

    title: Words
    lines: Sequence[str | tuple[Words, ...]]
    hint: Words | Mapping[str, Words] = ""
    lesson: str = ""

    @property
    def names(self) -> list[str]:
        """The names of its steps and checks, in order."""
        return [str(name) for line in self.lines for name in ([line] if isinstance(line, str) else line[1:])]

    def with_rows(self, known: Collection[str]) -> "Part":
        """Return the part with each name such as "w#" written out, on a line of its own, for the steps that exist."""
        lines: list[str | tuple[Words, ...]] = []
        for line in self.lines:
            if isinstance(line, str) and not line.endswith(EACH_ROW):
                lines.append(line)
            else:
                label, *names = ("", line) if isinstance(line, str) else line
                lines.append((label, *(own for name in names for own in for_each_row(str(name), known))))
        return replace(self, lines=lines)

    def hint_for(self, name: str) -> Words:
        """The hint of that step, which may be empty. The first key that fits counts."""
        if not isinstance(self.hint, Mapping):
            return self.hint
        return next((words for key, words in self.hint.items() if applies(key, name)), "")


@dataclass(frozen=True)
class Search:
    """States that the method finds the worst values of some optional inputs by itself if they are left out.

    inputs: the names of those inputs
    least: the results that no values given for them can make smaller
    greatest: the results that no values given for them can make larger in size
    coarse: inputs that ask for a rougher calculation, such as a few slices, and so may break that promise

    >>> search = Search(["x0", "y0", "R"], least=["F_bishop"], coarse=["slices"])
    >>> worst, own = solve("slope", 1), solve("slope", 1, x0=5, y0=20, R=21)
    >>> all(worst[name] <= own[name] for name in search.least)
    True
    """

    inputs: Sequence[str]
    least: Sequence[str] = ()
    greatest: Sequence[str] = ()
    coarse: Sequence[str] = ()


@dataclass(frozen=True)
class Lab:
    """Makes a problem a laboratory work: each student types their own readings, and is marked against those.

    generate: a function that gets a random.Random, and returns the readings for a student who missed the lab. It is
        seeded by the record-book number alone, so labs that begin by drawing the same soil agree with one another
    planned: the inputs and columns that are set before the test, such as the loads or the size of a mould. Students
        may share them without being flagged
    extras: the results that are scored only if the readings give them. Any other that they do not give scores nothing
    picks: the inputs that move the points of a construction. They change a student's report, but not the marking

    >>> lab = Lab(lambda random: {"H": 6, "b": round(random.uniform(0.8, 1.2), 2)}, planned=["H"])
    >>> lab.readings("21457") == lab.readings("21457") != lab.readings("21458")
    True
    """

    generate: Callable[[Random], Mapping[str, Any]]
    planned: Sequence[str] = ()
    extras: Sequence[str] = ()
    picks: Sequence[str] = ()

    def readings(self, key: str) -> Mapping[str, Any]:
        """Generate the readings of one student.

        key: their record-book number

        >>> Lab(lambda random: {"H": 6}).readings("21457")
        {'H': 6}
        """
        return self.generate(Random(f"lab {key}"))
