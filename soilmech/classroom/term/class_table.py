"""Makes a class's table of variants, the students' copy of it, and the blank sheet for their answers."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from soilmech import stock
from soilmech.classroom.term.sheet_headings import Columns, Line, cell_of, number_and_name, questions
from soilmech.classroom.variants.enrolment import Member
from soilmech.classroom.variants.generator import Generator
from soilmech.core import inputs
from soilmech.core.errors import InputError
from soilmech.core.inputs import Values
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.rosters.identity import identity
from soilmech.rosters.roles import OWN
from soilmech.rosters.variant_table import Variant, VariantTable
from soilmech.tables.writing import Named, of_lines


def _sample_solutions(table: VariantTable) -> Iterator[Solution]:
    """Solve one variant for each set of inputs in the table, since different sets may ask for different answers."""
    kinds: dict[tuple[str, ...], Variant] = {}
    for variant in table.variants[:200]:
        with suppress(InputError):
            given = inputs.flatten(variant.problem.inputs, variant.values())
            kinds.setdefault(tuple(path for path, _spec, _value in given), variant)
    for variant in kinds.values():
        with suppress(InputError):
            yield variant.solve()


def asked_in(problem: Problem, table: VariantTable | None) -> dict[str, Quantity]:
    """Return every answer that the problem's own variants or the table's ask for."""
    return questions([*stock.solutions(problem), *(_sample_solutions(table) if table else ())])


def may_be_published(key: str) -> bool:
    """Tell whether a student's key is a number, and not a name or an address."""
    return "@" not in key and bool(re.search(r"\d", key))


@dataclass
class ClassTable:
    """The class with each student's data. `kept` is the old table, as read for each problem that it had."""

    problems: Sequence[Problem]
    kept: Mapping[Problem, VariantTable]
    members: list[Member] = field(default_factory=list)
    _data: list[Line] = field(default_factory=list)

    def _old_data(self, member: Member) -> dict[Problem, Values]:
        """Return what the student has already. A fault stops the command, since the data would be lost with the row."""
        return {x: table.find(member.old_key).values() for x, table in self.kept.items()} if member.old_key else {}

    def fill(
        self,
        members: Sequence[Member],
        seed: int,
        track: Callable[[Sequence[int]], Iterable[int]],
        complain: Callable[[Text], None],
    ) -> None:
        """Add the students, and draw whatever data they lack. A new student for whom that fails is left out."""
        columns, old = Columns(self.problems), list(map(self._old_data, members))
        generators = {x: Generator(x, seed) for x in self.problems if not all(x in data for data in old)}
        for problem, generator in generators.items():
            generator.taken |= {repr(data[problem]) for data in old if problem in data}
        for place in track(range(len(members))):
            member, line = members[place], Line()
            try:
                for problem in self.problems:
                    values = old[place].get(problem) or generators[problem].variant(member.key)
                    for path, spec, value in inputs.flatten(problem.inputs, values):
                        if value != spec.default:
                            line[columns.of_input(problem, path, spec)] = cell_of(spec, value)
            except InputError as error:
                if member.old_key:
                    raise member.row.fault(error) from None
                complain(member.row.fault(error).text)
                continue
            self.members.append(member)
            self._data.append(line)

    @property
    def renumbered(self) -> dict[str, str]:
        """The present number of each student whose number has just been corrected, by the former one."""
        return {x.old_key: x.key for x in self.members if x.old_key and identity(x.old_key) != identity(x.key)}

    def whole(self) -> Named:
        """Return the lecturer's table: each student's number, name and data, and the roster's own columns."""
        lines = [number_and_name(x.key, x.name) | data for x, data in zip(self.members, self._data, strict=True)]
        own = ({OWN + heading: cell for heading, cell in member.details.items()} for member in self.members)
        first = (heading for line in lines for heading in line)
        return of_lines([line | cells for line, cells in zip(lines, own, strict=True)], _("Variants"), first)

    def for_students(self, former: Mapping[str, str]) -> Named:
        """Return the numbers and the data alone. A `former` number still leads to its student's data."""
        data = {member.key: line for member, line in zip(self.members, self._data, strict=True)}
        data |= {old: data[new] for old, new in former.items() if new in data and old not in data}
        heading = str(_("record book"))
        lines = [{heading: key} | line for key, line in sorted(data.items()) if may_be_published(key)]
        return Named(of_lines(lines, "", [heading]), _("Variants"), fixed=1)

    def blank(self, problems: Sequence[Problem]) -> Named:
        """Return a sheet for the answers to these problems."""
        columns = Columns(self.problems)
        asked = [
            columns.of_answer(problem, quantity)
            for problem in problems
            for name, quantity in asked_in(problem, self.kept.get(problem)).items()
            if name not in problem.optional
        ]
        people = [number_and_name(member.key, member.name) for member in self.members]
        return of_lines(people, _("Answers"), [*number_and_name("", ""), *asked])
