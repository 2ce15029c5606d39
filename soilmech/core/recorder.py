"""The calls with which a problem's method writes its working."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from soilmech.core.bands import banded
from soilmech.core.category import Category
from soilmech.core.compiling import Numbers
from soilmech.core.entries import RELATIONS, Adjust, Check, Choice, Fact, Heading, Jump, Remark, Table, Unchecked, Value
from soilmech.core.errors import ProblemError, choose, refuse, unknown
from soilmech.core.formula import Formula, Step
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.core.working import Working

_TYPED_RELATIONS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}


class Recorder(Working):
    """The part of a Solution that adds entries to it. In the examples, `work` is the one that a method gets."""

    adjust: Adjust | None
    chosen: Mapping[str, float]
    _tag: str
    _trial: bool
    _band: tuple[float, ...] = ()

    @contextmanager
    def part(self, tag: str, place: Words | None = None) -> Iterator[None]:
        """Open a block in which the names of headings, values and checks end in _tag, so one routine can serve twice.

        tag: the ending of the names
        place: words that tell the block's values from the others in the table of answers

        >>> with work.part("span", "In the span"):
        ...     moment = work.fact(Quantity("M", "M", "bending moment", "kN*m"), 42)
        >>> work["M_span"]
        42.0
        """
        around, outer, self._tag = self._place, self._tag, f"{tag}_{self._tag}".strip("_")
        if place:
            self.places[self._tag if around else tag] = joined([around, place]) if around else place
        try:
            yield
        finally:
            self._tag = outer

    @contextmanager
    def read_off(self, *readings: float) -> Iterator[None]:
        """Open a block whose value is read off a graph. Marking accepts its whole band, and goes on from the answer.

        readings: other values that careful work may give, in base units. The band spans them and the value itself

        >>> with work.read_off(110, 150):
        ...     bend = work.fact(Quantity("p", "p", "pressure at the bend", "kPa"), 125)
        >>> print(work.entries[-1])
        A careful reading of the graph gives from 110 kPa to 150 kPa.
        """
        self._band = readings
        try:
            yield
        finally:
            self._band = ()

    def heading(self, name: str, text: Words) -> None:
        """Start a section of the working.

        name, text: the keyword by which `show` finds the section, and its heading

        >>> work.heading("loads", "Loads")
        >>> work.remark("The wall carries no surcharge.")
        >>> work.show("loads")
        The wall carries no surcharge.
        """
        self.entries.append(Heading(self._tagged(name), self._placed(text)))

    def remark(self, text: Words) -> None:
        """Record a sentence of the working.

        text: the sentence

        >>> work.remark("The soil is dry.")
        >>> "The soil is dry." in str(work)
        True
        """
        self.entries.append(Remark(text))

    def note(self, text: Words) -> None:
        """Record a warning, which is repeated beside the answer.

        text: the warning

        >>> work.note("The table ends at l/b = 10.")
        >>> work.notes
        ['The table ends at l/b = 10.']
        """
        self.entries.append(Remark(text, is_note=True))

    def jump(self, text: Words, *checks: str, is_note: bool = False) -> None:
        """Record that a rule starts to apply all at once here, so that a tiny change of the data can turn a check.

        text: the explanation
        checks: how the names of the checks that it can turn begin
        is_note: whether to repeat it beside the answer, as a warning

        >>> work.jump("From d = 5 m the unloading counts.", "settlement", is_note=True)
        >>> work.notes
        ['From d = 5 m the unloading counts.']
        """
        self.entries.append(Jump(text, is_note, checks))

    def step(
        self, formula: Formula, result: Quantity | None = None, title: Words | None = None, /, **values: Numbers
    ) -> Value:
        """Calculate a formula, record it with its numbers, and return the value to go on with, in base units.

        formula, values: the Formula, and a value for each of its symbols, in base units or as text with a unit
        result, title: a quantity of the same kind and a caption, to stand in place of the formula's own

        >>> b, A = Quantity("b", "b", "side", "cm"), Quantity("A", "A", "area", "m^2")
        >>> work.step(Formula(A, lambda: b**2), b="150 cm")
        2.25
        """
        quantity = formula.result if result is None else result
        title = title or (formula.title if quantity.meaning is formula.result.meaning else quantity.meaning)
        return self._record(Step(formula, formula.in_base_units(values), formula(**values), quantity, title))

    def fact(self, quantity: Quantity, value: Value, why: Words | None = None) -> Value:
        """Record a value that no formula gives, such as one from a table, and return the value to go on with.

        quantity, value: what it is, and its value in base units or as text with a unit
        why: where it comes from; by default the quantity's meaning

        >>> work.fact(Quantity("E", "E", "modulus", "MPa"), "20 MPa", "from the site report"), work["E"]
        (20000.0, 20.0)
        """
        if isinstance(value, str):
            value = quantity.read(value) * quantity.scale
        return self._record(Fact(quantity, value, why or quantity.meaning))

    def decide(self, category: Category, keyword: str, why: Words | None = None) -> str:
        """Record a result that is a word, and return the keyword to go on with.

        category, keyword: the Category, and the option that holds
        why: the reason; by default the category's meaning

        >>> work.decide(Category("kind", "type of soil", {"sand": "a sand", "clay": "a clay"}), "clay")
        'clay'
        """
        if keyword not in category.options:
            raise ProblemError(unknown(keyword, category.options).text)
        return category.keyword(self._record(Fact(category, category.place(keyword), why or category.meaning)))

    def choose(self, quantity: Quantity, value: float | Callable[[], float], why: Words | None = None) -> float:
        """Record a value that each student chooses, and return the value to go on with. Marking follows their choice.

        It is sound if the checks after it pass, up to the next choice that follows a check.

        quantity, value: what is chosen, and one good choice in base units, or a function that searches for it
        why: how that one was found; by default the quantity's meaning

        >>> work.choose(Quantity("t", "t", "thickness", "cm"), 0.4, "The least that will do"), work.choices
        (0.4, {'t': 0.4})
        """
        if (own := self.chosen.get(self._tagged(quantity.name))) is not None:
            quantity.read(round(own / quantity.scale, 9))
            value, why = own, _("Chosen: {what}", what=quantity.meaning)
        found = float(value() if callable(value) else value)
        return self._record(Choice(quantity, found, why or quantity.meaning))

    def advise(self, choice: str, text: Words) -> None:
        """Record a warning about a choice, which the form shows beside it. It costs no marks.

        choice, text: the name of what was chosen, and the warning

        >>> thickness = work.choose(Quantity("t", "t", "thickness", "cm"), 0.6)
        >>> work.advise("t", "40 cm would do.")
        >>> work.notes
        ['40 cm would do.']
        """
        self.note(text)
        if isinstance(entry := self._entry(choice), Choice):
            entry.advice.append(text)

    @property
    def choices(self) -> dict[str, float]:
        """The values that were chosen, by name, in base units."""
        return {name: entry.value for name, entry in self.values.items() if isinstance(entry, Choice)}

    def _record(self, entry: Step | Fact) -> Value:
        if self._tag:
            entry.quantity = entry.quantity.tagged(self._tag)
        if self._band:
            entry.value = band = banded(entry.value, *self._band)
        if self.adjust:
            entry.trial = self._trial
            entry.value = self.adjust(entry)
        self.entries.append(entry)
        self.values[entry.quantity.name] = entry
        if self._band:
            low, high = (Amount(entry.quantity, end, 3) for end in (band.low, band.high))
            self.remark(_("A careful reading of the graph gives from {low} to {high}.", low=low, high=high))
        return entry.value

    def table(
        self, name: str, title: Words, columns: Sequence[Quantity | Words], rows: Sequence[Sequence[Value]]
    ) -> Table:
        """Record a table, and return it.

        name, title: the keyword by which `tables` and `show` find it, and its caption
        columns, rows: a Quantity or words for each column, and the cells. Numbers under a quantity are in base units

        >>> work.table("layers", "Layers", ["Soil", Quantity("h", "h", "thickness", "cm")], [["sand", 1.5]])
        Layers:
            Soil  h, cm
            sand    150
        """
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
        """Record a comparison that enters the verdict, and return whether it passes.

        name, title: the check's keyword and its caption
        actual, required, limit: the value, one of "<=", "<", ">=" and ">", and the limit. Make each by `Quantity.of`
        verdicts: your own words for passing and for failing
        eased_by: the inputs whose adverse change helps this check, as less steel helps ductility

        >>> p, R = Quantity("p", "p", "pressure", "kPa"), Quantity("R", "R", "resistance", "kPa")
        >>> work.check("pressure", "Pressure under the base", p.of(250), "<=", R.of(210)), work.verdict
        (False, 'fails')
        """
        if required not in RELATIONS:
            required = _TYPED_RELATIONS[choose("required", required, _TYPED_RELATIONS)]
        if not isinstance(actual, Amount) or not isinstance(limit, Amount):
            raise ProblemError(refuse("check", name, _("give each side with its quantity, as in p.of(150)")).text)
        # A value that was solved to meet its limit counts as equal to it, whatever its last binary digit.
        tie = abs(actual.base - limit.base) < 1e-9 * abs(limit.base)
        passed = required in "≤≥" if tie else bool(RELATIONS[required][0](actual.base, limit.base))
        if_passed, if_failed = verdicts or (None, None)
        verdict = if_passed if passed else if_failed
        check = Check(self._tagged(name), title, actual, required, limit, passed, verdict, self._place, eased_by)
        self.entries.append(check)
        return passed

    def cannot_check(self, name: str, title: Words, reason: Words) -> None:
        """Record a check that is needed and cannot be made, so that the verdict names it.

        name, title, reason: the check's keyword, its caption, and a sentence that says what is missing

        >>> work.cannot_check("sliding", "sliding", "Give the friction under the base.")
        >>> work.verdict, work.notes
        ('incomplete', [Not checked: sliding. Give the friction under the base.])
        """
        self.entries.append(Unchecked(self._tagged(name), self._placed(title), reason))

    def _tagged(self, name: str) -> str:
        return f"{name}_{self._tag}".strip("_")

    @property
    def _place(self) -> Words | None:
        return self.places.get(self._tag) or self.places.get(self._tag.rpartition("_")[2])

    def _placed(self, title: Words) -> Words:
        return Text("{place}: {title}", place=self._place, title=title) if self._place else title


class Unshown(Recorder):
    """A working that nobody sees, for a routine whose result is wanted before the problem is solved."""

    def __init__(self) -> None:
        self.entries, self.values, self.places, self.adjust, self._tag, self._trial = [], {}, {}, None, "", True
        self.chosen = {}
