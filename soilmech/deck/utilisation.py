"""The closing table of a design: how much of each capacity is used."""

from typing import Any

from soilmech.core.entries import Check
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Sentence, Text, _

utilisation = Quantity("utilisation", "η", _("greatest utilisation"), ge=0, typical=(0.3, 1.2))


def can_govern(check: Check) -> bool:
    """A least dimension and the limit on the compression zone ignore the load, so they govern only by failing."""
    return not (check.name.startswith(("detail", "ductility")) and check.passed)


def is_well_detailed(work: Solution) -> bool:
    """Whether no dimension is below its least allowed value."""
    return all(check.passed for check in work.checks if check.name.startswith("detail"))


def summarise(work: Solution) -> None:
    """Record the table of utilisations, and name the check that governs."""
    work.heading("summary", _("Utilisation"))
    rows: list[list[Any]]
    rows = [[Sentence(check.full_title, ""), check.utilisation, "✓" if check.passed else "✗"] for check in work.checks]
    rows += [[Sentence(entry.title, ""), None, "?"] for entry in work.unchecked]
    work.table(
        "utilisations", _("Demand over capacity; above 1 a check fails"), [_("Check"), utilisation, Text("")], rows
    )
    worst = max(filter(can_govern, work.checks), key=lambda check: check.utilisation)
    work.fact(utilisation, worst.utilisation)
    work.note(_("The governing check is “{check}”.", check=worst.full_title))
