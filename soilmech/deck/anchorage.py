"""Moment on an inclined section at an end support, where the tension steel is not yet fully anchored."""

from dataclasses import dataclass
from itertools import product

from sympy import Min

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck.bending import Bending, Mu
from soilmech.deck.joint import M_s, end_moment, pull
from soilmech.deck.shear import c
from soilmech.deck.symbols import size

_STARTS = [i / 8 for i in range(9)]  # of the way to where the steel is fully anchored
_PROJECTIONS = (0.5, 1, 1.5, 2)  # of h0

length = size("anchorage", "l_an", _("length in which the steel develops its strength; 0 if anchored"), 100, 900, ge=0)
embedded = size("l_x", "l_x", _("length of steel between the plate's end and the crack"), 50, 400)
Mu_inclined = Mu.but("Mu_inclined", "M_u,i", _("moment that the inclined section carries"))

inclined_moment = Formula(Mu_inclined, lambda: Mu * Min(embedded / length, 1) + 0.5 * pull * c**2)


@dataclass(frozen=True)
class EndSupport:
    """A span's end, with the design forces on it. `pull` is q_sw."""

    span: float
    bearing: float
    moment: float
    shear: float
    pull: float

    def check(self, found: Bending, anchorage: float, work: Solution) -> None:
        """Check the worst crack that starts between the support's face and the end of the anchorage."""

        def trial(record: Solution, start: float, projection: float) -> None:
            from_face = start * min(max(anchorage - self.bearing, 0), self.span / 2)
            reach = projection * found.h0
            top = min(self.bearing / 2 + from_face + reach, self.span / 2)
            acting = record.step(end_moment, Q=self.shear, s=top, M=self.moment, l=self.span)
            steel = {"Mu": found.Mu, "l_x": self.bearing + from_face, "anchorage": anchorage}
            carried = record.step(inclined_moment, q_sw=self.pull, c=reach, **steel)
            record.check("anchorage", _("Moment on an inclined section"), M_s.of(acting), "≤", Mu_inclined.of(carried))

        def utilisation(crack: tuple[float, float]) -> float:
            trial(scratch := work.scratch(), *crack)
            return scratch.checks[0].utilisation

        trial(work, *max(product(_STARTS, _PROJECTIONS), key=utilisation))


def check(end: EndSupport, found: Bending, anchorage: float | None, has_strands: bool, work: Solution) -> None:
    """Check the moment on an inclined section. On a short bearing it may govern, so the anchorage must be stated."""
    if anchorage:
        end.check(found, anchorage, work)
    elif anchorage is None:
        reason = _(
            "On a short bearing bars may slip.[[ Give {name}, which is 0 if they are anchored.]]", name="anchorage"
        )
        if has_strands:
            reason = _(
                "In a short plate strands slip.[[ Give {name}, which is 0 if they have anchors.]]", name="anchorage"
            )
        work.cannot_check("anchorage", _("Moment on an inclined section"), reason)
    else:
        work.remark(_("The steel is taken as anchored at its ends, so no inclined section is weaker in bending."))
