"""Optional statements about a problem: the parts of its worksheet, and the inputs that its method searches for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from soilmech.core.text import Words
from soilmech.core.ways import applies


@dataclass(frozen=True)
class Part:
    """A part of a worksheet. A hint and the link to `lesson` are shown after a wrong try.

    `hint` gives words for each step, by its name or by the start of its name and *; or else words for the whole part.

    Each of `lines` is the name of a step or a check, or a label followed by several names. A name that is not among
    the problem's results is a finer step: it helps to locate an error, and is neither required nor scored.
    """

    title: Words
    lines: Sequence[str | tuple[object, ...]]
    hint: Words | Mapping[str, Words] = ""
    lesson: str = ""

    @property
    def names(self) -> list[str]:
        """Those of its steps and checks."""
        return [str(name) for line in self.lines for name in ([line] if isinstance(line, str) else line[1:])]

    def hint_for(self, name: str) -> Words:
        """The hint of that step, which may be empty. The first key that fits counts."""
        if not isinstance(self.hint, Mapping):
            return self.hint
        return next((words for key, words in self.hint.items() if applies(key, name)), "")


@dataclass(frozen=True)
class Search:
    """Optional inputs for which the method seeks the worst values if they are left out.

    No values that a user gives can make a result in `least` smaller, or one in `greatest` larger in size. That
    does not hold with the inputs in `coarse`, which ask for a rougher calculation, such as a few slices.
    """

    inputs: Sequence[str]
    least: Sequence[str] = ()
    greatest: Sequence[str] = ()
    coarse: Sequence[str] = ()
