"""Optional statements about a problem: the parts of its worksheet, and the inputs that its method searches for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from soilmech.core.text import Words
from soilmech.core.ways import applies


@dataclass(frozen=True)
class Part:
    """A part of a worksheet. Its hint and its link are shown after a wrong try.

    title: its heading
    lines: each is the name of a step or a check, or a tuple of a label and several names. A step that is not among
        the problem's results helps to locate an error, and is neither required nor scored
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
