"""Where across the deck each of the worst moments is."""

from soilmech.core.entries import Table
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.deck.symbols import M, span
from soilmech.problems.deck_forces.envelopes import GROUPS, LEAST, MOMENT, MOST, index_of_worst
from soilmech.problems.deck_forces.governing import HOGGING, SAGGING


def worst_moments(solution: Solution) -> Table:
    """The design, fatigue and service moments of each sign, each with its distance from the deck's edge."""
    found, rows = solution.details.envelopes, []
    for results, side in ((SAGGING, MOST), (HOGGING, LEAST)):
        for group in GROUPS:
            quantity, section = getattr(results, group), index_of_worst(found.curve(group, MOMENT, side), side)
            name = Text("{meaning}, {symbol}", meaning=quantity.meaning, symbol=quantity)
            rows.append([name, round(solution.base(quantity.name), 1), round(float(found.x[section]), 2)])
    return Table(_("The worst moments, and where they are"), [_("Quantity"), M, span.but("x", "x")], rows)
