"""The closing table of a design: how much of each capacity is used."""

from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import Sentence, Text, _

utilisation = Quantity("utilisation", "η", _("greatest utilisation"), ge=0, typical=(0.3, 1.2))


def summarise(work: Solution) -> None:
    work.heading("summary", _("Utilisation"))
    rows = [[Sentence(check.full_title, ""), check.utilisation, "✓" if check.passed else "✗"] for check in work.checks]
    work.table(
        "utilisations", _("Demand over capacity; above 1 a check fails"), [_("Check"), utilisation, Text("")], rows
    )
    # A dimension at its least allowed value is not what governs the design.
    counted = [check for check in work.checks if not (check.name.startswith("detail") and check.passed)]
    worst = max(counted, key=lambda check: check.utilisation)
    work.fact(utilisation, worst.utilisation)
    work.note(_("The governing check is “{check}”.", check=worst.full_title))
