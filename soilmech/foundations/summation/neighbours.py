"""The stress that neighbouring footings add on the footing's axis, by corner points."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.foundations.summation.inputs import Neighbour, Settlement
from soilmech.soil import corner_points, resistance, stress, summation
from soilmech.soil.corner_points import Area, Rectangle, centred, rectangles
from soilmech.soil.ground import water_pressure
from soilmech.soil.summation import sigma_zp_a
from soilmech.soil.symbols import b, l, z

_xi = stress.xi.but("xi_corner")
_ENDLESS = Text("∞")
_ROMAN = ("I", "II", "III", "IV")  # the rectangles; α_1 is the first sublayer's


class _Load(NamedTuple):
    """One neighbour: the pressure that it adds on its base, and that which its own pit takes off."""

    pressure: float
    written: str  # the pressure's notation
    base: list[Rectangle]
    relieved: float
    pit: list[Rectangle]


@dataclass
class Neighbours:
    """The neighbours' loads. In marking, `trial` takes each step, so that a mistake can change it."""

    given: Settlement
    loads: list[_Load]
    trial: Solution | None

    def _alpha(self, part: Rectangle, depth: float) -> float:
        sides = {"z": depth, "b": part.b}
        xi = self.trial.step(stress.corner_depth, _xi, **sides) if self.trial else stress.corner_depth(**sides)
        return (stress.tabulated_alpha if self.given.coefficients == "table" else stress.exact_alpha)(xi, part.eta)

    def _terms(self, pressure: float, parts: list[Rectangle], depth: float) -> dict[str, Any]:
        return {"p": pressure, "count": [x.n for x in parts], "alpha": [self._alpha(x, depth) for x in parts]}

    def _under(self, pressure: float, parts: list[Rectangle], depth: float) -> float:
        terms = self._terms(pressure, parts, depth)
        if self.trial:
            return self.trial.step(corner_points.under_corners, sigma_zp_a, **terms)
        return corner_points.under_corners(**terms)

    def shares(self, depth: float) -> list[float]:
        """The stress from each neighbour."""
        return [self._under(load.pressure, load.base, depth) for load in self.loads]

    def relief(self, depth: float) -> float:
        """The stress that the soil dug out for the neighbours caused."""
        return sum(self._under(load.relieved, load.pit, depth) for load in self.loads if load.pit)

    def show(self, depths: list[float], work: Solution) -> None:
        """Record each neighbour's rectangles, its stress at the last depth in full, and a table of all the depths."""
        work.heading("neighbours", _("Stress from the neighbours, by corner points"))
        work.remark(
            _(
                "Each neighbour is made of rectangles with a corner on the footing's axis. n counts the equal ones, "
                "and is negative for those that are taken away. α is read for ξ = z/b, with each rectangle's own b."
            )
        )
        for i, (load, other) in enumerate(zip(self.loads, self.given.neighbours, strict=True), 1):
            work.remark(_edges(other.area, i))
            rows = [
                [j, f"{part.n:+}".replace("-", "−"), part.b, part.l or _ENDLESS, part.eta or _ENDLESS]
                for j, part in zip(_ROMAN, load.base, strict=False)
            ]
            title = _("Rectangles of neighbour {number}", number=i)
            work.table(f"rectangles{i}", title, [Text("№"), corner_points.count, b, l, stress.eta], rows)
            title = _("Stress from neighbour {number} at {depth}", number=i, depth=z.label(depths[-1]))
            terms = self._terms(load.pressure, load.base, depths[-1])
            work.step(_with_own_p(corner_points.under_corners, load.written), _of(sigma_zp_a, i), title, **terms)
            pairs = [x.at(j) for j in _ROMAN[: len(load.base)] for x in (stress.xi, stress.alpha)]
            title = _("Stress from neighbour {number} at each depth", number=i)
            work.table(f"corners{i}", title, [z, *pairs, _of(sigma_zp_a, i)], [self._row(load, x) for x in depths])

    def _row(self, load: _Load, depth: float) -> list[float]:
        read = [(stress.corner_depth(z=depth, b=part.b), self._alpha(part, depth)) for part in load.base]
        return [depth, *(cell for pair in read for cell in pair), self._under(load.pressure, load.base, depth)]


def _of(quantity: Quantity, number: int) -> Quantity:
    """A neighbour's own quantity: σ_zp,a2 for the second."""
    return quantity.but(f"{quantity.name}{number}", f"{quantity.written}{number}")


@cache
def _with_own_p(formula: Formula, written: str) -> Formula:
    """The formula with a neighbour's own notation for the pressure."""
    return formula.using(p=formula.symbols["p"].but(written=written))


def _edges(area: Area, number: int) -> Text:
    across = _("x = {one} and {other}", one=b.of(area.left), other=b.of(area.right))
    along = [] if math.isinf(area.far) else [_("y = {one} and {other}", one=b.of(area.near), other=b.of(area.far))]
    return _(
        "The rectangles reach from the axis to the edges of neighbour {number}: {edges}.",
        number=number,
        edges=joined([across, *along], "; "),
    )


def _in_common_pit(given: Settlement, width: float, other: Neighbour, number: int) -> list[Area]:
    """The part of the neighbour's base that the footing's pit has relieved already."""
    if not given.has_own_pit:
        return []
    across = max(given.pit_b or 0, width)
    if given.circular and not given.pit_l:
        if other.area.nearest < across / 2 < other.area.farthest:
            reason = _(
                "the edge of this round pit crosses neighbour {number}; give pit_l for a rectangular pit", number=number
            )
            raise refuse("pit_b", given.pit_b, reason)
        return [other.area] if other.area.farthest <= across / 2 else []
    along = given.pit_l or given.l
    return [part] if (part := other.area.shared_with(centred(0, 0, across, along and max(along, across)))) else []


def _on_skeleton(
    given: Settlement, bearing: resistance.Bearing, other: Neighbour, number: int, work: Solution
) -> float:
    if not given.uplifted:
        return other.p
    if other.p <= (uplift := given.p - bearing.pressure):
        reason = _(
            "the neighbour would float, so it must be above the uplift {u}", u=water_pressure.result.label(uplift)
        )
        raise refuse(f"neighbours.{number}.p", other.p, reason)
    title = _("Pressure of neighbour {number}, less the uplift", number=number)
    formula = _with_own_p(resistance.less_uplift, f"p_a{number}")
    return work.step(formula, _of(summation.p_eff_a, number), title, p=other.p, u=uplift)


def loads_of(given: Settlement, bearing: resistance.Bearing, dug_out: float, whole: bool, work: Solution) -> Neighbours:
    """Record each neighbour's pressure. Like the footing's own, it is p if `whole`, and otherwise p_0."""
    if whole:
        words = _(
            "The neighbours' whole pressure goes into σ_zp,a. Each one's own pit has the size of its base and relieves "
            "σ_zg0 there; that stress joins σ_zγ. Ground within the footing's pit is relieved only once."
        )
    else:
        words = _("Each neighbour's own pit has the size of its base and relieves σ_zg0 there, so its p_0 is used.")
    work.remark(words)
    loads = []
    for i, other in enumerate(given.neighbours, 1):
        pressure = _on_skeleton(given, bearing, other, i, work)
        relieved, written = min(pressure, dug_out), f"p′_a{i}" if given.uplifted else f"p_a{i}"
        if pressure < dug_out:
            words = _("Neighbour {number} weighs less than the soil dug out for it; no heave is counted.", number=i)
            work.note(words)
        if not whole:
            formula, net = _with_own_p(summation.additional_pressure, written), _of(summation.p0_a, i)
            title = _("Additional pressure of neighbour {number}", number=i)
            pressure, written = max(work.step(formula, net, title, p=pressure, sigma_zg0=dug_out), 0.0), net.written
        pit = rectangles(other.area, _in_common_pit(given, bearing.width, other, i)) if whole else []
        loads.append(_Load(pressure, written, rectangles(other.area), relieved, pit))
    return Neighbours(given, loads, work.scratch() if work.adjust else None)
