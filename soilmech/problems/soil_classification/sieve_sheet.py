"""A sieve analysis as it is written down at the bench: sieves by their names, and masses in grams."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from soilmech.core import number_reading, units
from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number, words
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Recorder
from soilmech.core.text import _
from soilmech.soil import weighing
from soilmech.soil.classes import P, d

US_SIEVES = {
    "3 in": 75, "2 in": 50, "1.5 in": 37.5, "1 in": 25, "3/4 in": 19, "1/2 in": 12.5, "3/8 in": 9.5, "4": 4.75,
    "8": 2.36, "10": 2, "16": 1.18, "20": 0.85, "30": 0.6, "40": 0.425, "50": 0.3, "60": 0.25, "80": 0.18,
    "100": 0.15, "140": 0.106, "200": 0.075,
}  # fmt: skip
_PAN = re.compile(r"pan|tray|receiver|(под|під)дон\w*|дно|(<|менее|меньше|менше|less than) ?[\d.,]+.*")
_NUMBERED = re.compile(r"(?:no\.?|#) ?(\d+)(?: \w+)?")
_INCHES = re.compile(r'([\d./]+) ?(?:in\.?|inch(?:es)?|")')
_FRACTION = re.compile(r"(?:>|более|більше) ?([\d.,]+)(.*)|([\d.,]+) ?[-–—…÷] ?([\d.,]+)(.*)")
_USUAL_LOSS = 0.01
_MOST_GAINED = 0.05  # sieving cannot add soil, and no balance errs by this share

opening = d.but(meaning=_("size of the sieve; 0 for the pan"), typical=(0.05, 10))
retained = Quantity(
    "retained", "a", _("share retained on the sieve"), "%", ge=0, le=100, typical=(0, 60), plausible=(0, 100)
)
passing = P.but("passing", meaning=_("share that passes the sieve"), typical=(0, 100))
passing_above = P.but(written="P_i−1", meaning=_("share that passes the sieve above"), typical=(60, 100))
mass = weighing.mass.but(meaning=_("mass retained on the sieve"), typical=(10, 150))
m_total = mass.but("m_total", "M", _("mass of the dry sample before sieving"), gt=0, typical=(490, 520))
m_sum = m_total.but("m_sum", "Σm", _("mass of all the fractions"), typical=(470, 490))
loss = Quantity("loss", "δ", _("share lost in sieving"), "%", typical=(0, 2))
loss_allowed = loss.but(
    "loss_allowed", "δ_max", _("loss that is allowed; by default 1 %, which no standard confirms"), ge=0, le=20
)

weighed = Formula(m_sum, lambda: Total(mass.but(written="m_i")), as_stated=True)
lost = Formula(loss, lambda: (m_total - m_sum) / m_total, as_stated=True)
share = Formula(retained, lambda: mass / m_sum, as_stated=True)
share_of_sample = share.using(m_sum=m_total)
passed = Formula(passing, lambda: passing_above - retained, as_stated=True)


def _size(name: str, cell: object) -> object:
    """Turn a sieve's name, or a fraction such as 0.5–0.25, into the size of the sieve. A plain size stays."""
    text = number_reading.typed(str(cell)[:100].replace("№", "#")).casefold()
    if _PAN.fullmatch(text):
        return 0.0
    if name == "d" and (fraction := _FRACTION.fullmatch(text)):
        *ends, unit = (part for part in fraction.groups() if part is not None)
        return min(units.read(name, end + unit, "mm") for end in ends)
    numbered, inches = _NUMBERED.fullmatch(text), _INCHES.fullmatch(re.sub(r"1[ -]1/2|1,5|11/2", "1.5", text))
    key = numbered[1] if numbered else f"{inches[1]} in" if inches else text
    if key in US_SIEVES and (name != "d" or key != text or inches):
        return US_SIEVES[key]
    if name == "d" and not numbered:
        return cell
    raise refuse(name, cell, _("the US sieves are {names}; for any other give its size d", names=", ".join(US_SIEVES)))


@dataclass(frozen=True, kw_only=True)
class Sieve:
    """A row of the laboratory's sheet, with a mass or with either of the two shares."""

    ALTERNATIVES = ("passing", "retained", "mass")

    d: float = number(opening, unless="mesh")
    retained: float | None = number(retained, None)
    passing: float | None = number(passing, None)
    mass: float | None = number(mass, None)
    mesh: str | None = words(_("US sieve number"), None, like="No. 4, No. 40, No. 200")

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The row with its sieve as a size, and with what is retained in grams as a mass."""
        row, name = dict(raw), "mesh" if raw.get("d") in (None, "") and raw.get("mesh") else "d"
        if isinstance(raw.get(name), str) or name == "mesh":
            row["d"] = _size(name, raw[name])
        amount = number_reading.leading(raw["retained"]) if isinstance(raw.get("retained"), str) else None
        if amount and amount.rest and not math.isnan(units.factor(amount.rest, mass.unit)):
            row["mass"] = row.pop("retained")
        return row


def is_in_grams(sheet: Sequence[Sieve]) -> bool:
    """Tell whether the sheet gives masses and no shares."""
    return any(row.mass is not None for row in sheet) and all(x.retained is x.passing is None for x in sheet)


def check_masses(sheet: Sequence[Sieve], total: float | None) -> None:
    """Refuse masses that give no grading."""
    for row in (row for row, sieve in enumerate(sheet, 1) if sieve.mass is None):
        path = f"grading.{row}.mass"
        raise InputError(_("{name} is missing: write 0 for an empty sieve.", name=path), path)
    found, sizes = sum(row.mass or 0 for row in sheet), [round(row.d / d.scale, 6) for row in sheet if row.d]
    if sizes == sorted(sizes) and sizes[-1:] >= [100] and all(f"{size:g}" in US_SIEVES for size in sizes):
        allowed = _("these look like the numbers of US sieves. Write each as No. 200, or give its size in mm")
        raise refuse(f"grading.{len(sizes)}.d", sizes[-1], allowed)
    if not found:
        raise refuse("grading.1.mass", 0, _("at least one sieve must hold some soil"))
    if total is None and all(row.d for row in sheet):
        words = _("The pan is missing: add a row with d = 0, or give the mass of the whole sample, m_total.")
        raise InputError(words, "m_total")
    if total is not None and found > (1 + _MOST_GAINED) * total:
        raise refuse("m_total", total / mass.scale, _("the fractions alone weigh {mass}", mass=mass.of(found)))


def in_shares(work: Recorder, sheet: Sequence[Sieve], total: float | None, allowed: float | None) -> list[Sieve]:
    """Record each sieve's share of the mass and what passes it, from the coarsest down. Return the latter."""
    allowed = _USUAL_LOSS if allowed is None else allowed
    rows = sorted(sheet, key=lambda row: -row.d)
    found = work.step(weighed, mass=[row.mass for row in rows])
    formula, whole = share, {"m_sum": found}
    if total and rows[-1].d and total > found:
        work.remark(_("There is no pan, so the rest of the sample is taken to have passed the finest sieve."))
        formula, whole = share_of_sample, {"m_total": total}
    elif total and round(abs(missed := work.step(lost, m_total=total, m_sum=found)), 9) > allowed:
        fields = {"share": loss.of(abs(missed)), "allowed": loss.of(allowed)}
        work.note(_("The fractions miss the sample's mass by {share}, and {allowed} is allowed.", **fields))
    finer, passing_rows = 1.0, []
    for place, row in enumerate((row for row in rows if row.d), 1):
        title = _("Sieve {size}: the share retained", size=d.of(row.d))
        held = work.step(formula, retained.at(place), title, mass=row.mass, **whole)
        finer = work.step(passed, passing.at(place), _("the share that passes it"), P=finer, retained=min(held, finer))
        finer = round(finer, 12)
        passing_rows.append(Sieve(d=row.d, passing=finer))
    return passing_rows
