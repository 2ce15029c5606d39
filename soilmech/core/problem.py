"""A problem ties a method to its inputs and its answers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from soilmech.core import inputs as reading
from soilmech.core.errors import InputError
from soilmech.core.solution import Adjust, Solution
from soilmech.core.text import Text, _


@dataclass(frozen=True, eq=False)
class Problem:
    """`method(given, work)` records its working in `work`. `example` serves a problem that has no variant table.

    `main` is the result that charts and the accuracy are about, by default the last. `draws` is the size of a
    Monte Carlo run in which the method has to be solved anew for each draw.
    """

    name: str
    title: Text
    inputs: type
    method: Callable[[Any, Solution], None]
    results: tuple[str, ...]
    example: Mapping[str, Any] | None = None
    main: str = ""
    draws: int = 2000

    def solve(self, values: Mapping[str, Any], changes: reading.Changes = (), adjust: Adjust | None = None) -> Solution:
        values = reading.clean(self.inputs, reading.changed(self.inputs, values, changes) if changes else values)
        work = Solution(self, values, reading.build(self.inputs, values), adjust)
        for path, spec, value in reading.flatten(self.inputs, values):
            if spec.kind == "number" and value != spec.default and (doubt := spec.quantity.doubt(value, path)):
                work.note(doubt)
        doubts = work.notes
        try:
            self.method(work.given, work)
            if doubts and any(abs(value) > 1e100 for _quantity, value in work.answers.values()):
                raise OverflowError
        except InputError as error:
            if not doubts or error.name in reading.specs(self.inputs):
                raise
            # The slip in an input is the likely cause of a refusal further on.
            raise InputError(Text("{error} {doubt}", error=error.text, doubt=doubts[0]), error.name) from None
        except (ZeroDivisionError, OverflowError):
            if not doubts:
                raise
            raise InputError(_("These numbers are too extreme to calculate with. {doubt}", doubt=doubts[0])) from None
        return work
