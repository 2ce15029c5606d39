"""The calls with which a problem's method writes its working."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from soilmech.core.category import Category
from soilmech.core.compiling import Numbers
from soilmech.core.entries import RELATIONS, Adjust, Check, Fact, Heading, Jump, Remark, Table, Unchecked, Value
from soilmech.core.errors import ProblemError, choose, refuse, unknown
from soilmech.core.formula import Formula, Step
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import Text, Words, _
from soilmech.core.working import Working

_TYPED_RELATIONS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}


class Recorder(Working):
    """The part of a Solution that adds entries to it. It needs to know nothing of the problem."""

    adjust: Adjust | None
    _tag: str
    _trial: bool

    @contextmanager
    def part(self, tag: str, place: Words | None = None) -> Iterator[None]:
        """In this block the names of headings, values and checks end in _tag, so one routine can serve two sections.

        `place` tells such values apart in the table of answers.
        """
        if place:
            self.places[tag] = place
        outer, self._tag = self._tag, f"{tag}_{self._tag}".strip("_")
        try:
            yield
        finally:
            self._tag = outer

    def heading(self, name: str, text: Words) -> None:
        """Start a part of the working."""
        self.entries.append(Heading(self._tagged(name), self._placed(text)))

    def remark(self, text: Words) -> None:
        """Record a sentence of the working."""
        self.entries.append(Remark(text))

    def note(self, text: Words) -> None:
        """Record a warning, which is repeated with the answer."""
        self.entries.append(Remark(text, is_note=True))

    def jump(self, text: Words, *checks: str, is_note: bool = False) -> None:
        """Explain a rule that applies here and not just beside, so that a tiny change can turn the named checks."""
        self.entries.append(Jump(text, is_note, checks))

    def step(
        self, formula: Formula, result: Quantity | None = None, title: Words | None = None, /, **values: Numbers
    ) -> Value:
        """Calculate and record a step, under the formula's own result or another quantity of the same kind."""
        quantity = formula.result if result is None else result
        title = title or (formula.title if quantity.meaning is formula.result.meaning else quantity.meaning)
        return self._record(Step(formula, formula.in_base_units(values), formula(**values), quantity, title))

    def fact(self, quantity: Quantity, value: Value, why: Words | None = None) -> Value:
        """Record a value that no formula gives, and return the value to go on with."""
        if isinstance(value, str):
            value = quantity.read(value) * quantity.scale
        return self._record(Fact(quantity, value, why or quantity.meaning))

    def decide(self, category: Category, keyword: str, why: Words | None = None) -> str:
        """Record which of the options holds, and return the keyword to go on with."""
        if keyword not in category.options:
            raise ProblemError(unknown(keyword, category.options).text)
        return category.keyword(self._record(Fact(category, category.place(keyword), why or category.meaning)))

    def _record(self, entry: Step | Fact) -> Value:
        if self._tag:
            entry.quantity = entry.quantity.tagged(self._tag)
        if self.adjust:
            entry.trial = self._trial
            entry.value = self.adjust(entry)
        self.entries.append(entry)
        self.values[entry.quantity.name] = entry
        return entry.value

    def table(
        self, name: str, title: Words, columns: Sequence[Quantity | Words], rows: Sequence[Sequence[Value]]
    ) -> Table:
        """Record a table. Numbers under a quantity are in base units."""
        for row in (row for row in rows if len(row) != len(columns)):
            reason = _("each row needs one cell for each of the {count} columns", count=len(columns))
            raise ProblemError(refuse(name, row, reason).text)
        self.entries.append(table := Table(title, columns, rows, name))
        return table

    def check(
        self,
        name: str,
        title: Words,
        actual: Amount,
        required: str,
        limit: Amount,
        verdicts: tuple[Words, Words] | None = None,
        *,
        eased_by: Sequence[str] = (),
    ) -> bool:
        """Record whether `actual` is ≤, <, ≥ or > the limit. `verdicts` are the words for passing and for failing.

        `eased_by` names the inputs whose adverse change helps this check, as less steel helps ductility.
        """
        if required not in RELATIONS:
            required = _TYPED_RELATIONS[choose("required", required, _TYPED_RELATIONS)]
        if not isinstance(actual, Amount) or not isinstance(limit, Amount):
            raise ProblemError(refuse("check", name, _("give each side with its quantity, as in p.of(150)")).text)
        # A value that was solved to meet its limit must not fail, or pass, by the last binary digit.
        tie = abs(actual.base - limit.base) < 1e-9 * abs(limit.base)
        passed = required in "≤≥" if tie else bool(RELATIONS[required][0](actual.base, limit.base))
        if_passed, if_failed = verdicts or (None, None)
        verdict = if_passed if passed else if_failed
        check = Check(self._tagged(name), title, actual, required, limit, passed, verdict, self._place, eased_by)
        self.entries.append(check)
        return passed

    def cannot_check(self, name: str, title: Words, reason: Words) -> None:
        """Record a check that is needed and cannot be made, so that the verdict names it."""
        self.entries.append(Unchecked(self._tagged(name), self._placed(title), reason))

    def _tagged(self, name: str) -> str:
        return f"{name}_{self._tag}".strip("_")

    @property
    def _place(self) -> Words | None:
        return self.places.get(self._tag.rpartition("_")[2])

    def _placed(self, title: Words) -> Words:
        return Text("{place}: {title}", place=self._place, title=title) if self._place else title
