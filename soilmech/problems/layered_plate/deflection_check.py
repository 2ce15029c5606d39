"""The greatest deflection, and the check of each bay and overhang against its own limit."""

from typing import NamedTuple

import numpy as np

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.deck import deflection
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import span, unconfirmed
from soilmech.problems.layered_plate import bent_plate
from soilmech.problems.layered_plate.bent_plate import Bent, chi, refined, w_classical
from soilmech.problems.layered_plate.inputs import LayeredPlate
from soilmech.problems.layered_plate.laminate import D11, nu_red
from soilmech.problems.layered_plate.moments import Mx, My
from soilmech.problems.layered_plate.panels import Grid, Panel, Peak, Span
from soilmech.problems.layered_plate.plate_bending import a

w_panel = deflection.f.but("w_panel", "f", _("deflection measured from the supports"))
Mx_peak = Mx.but("Mx_peak", "M_x0", _("moment along x where the deflection is greatest"))
My_peak = Mx.but("My_peak", "M_y0", _("moment along y where the deflection is greatest"))

curvature_sum = Formula(chi, lambda: (Mx + My) / (D11 * (1 + nu_red)), source=KOT.at("(2.63)"))
_curvature_at_peak = curvature_sum.using(Mx=Mx_peak, My=My_peak)
continuous_limit = Formula(deflection.f_limit, lambda: 1.2 * deflection.allowed.written, source=KOT.at("§2.7"))


class Movement(NamedTuple):
    """A panel's greatest sag or uplift, and its limit."""

    panel: Panel
    lifted: bool
    peak: Peak
    limit: Formula
    span: float
    allowed: float


def _limit(given: LayeredPlate, of: Span) -> Formula:
    return continuous_limit if of.continuous or (given.continuous and of.between_supports) else deflection.allowed


def _movement(given: LayeredPlate, bent: Bent, grid: Grid, panel: Panel, lifted: bool) -> Movement:
    """The worse of the classical and the refined deflection counts, and the stricter of the panel's two spans."""

    def size(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        measured = np.concatenate(panel.from_supports(lambda x, y: np.array(bent.deflections(x, y)), x, y))
        return -measured.min(axis=0) if lifted else measured.max(axis=0)

    def allowed(of: Span) -> float:
        return _limit(given, of)(l=of.length, deflection_ratio=given.deflection_ratio)

    strictest = min(panel.spans(lifted), key=allowed)
    peak = grid.within(panel).greatest(size)
    return Movement(panel, lifted, peak, _limit(given, strictest), strictest.length, allowed(strictest))


def _check_deflection(given: LayeredPlate, bent: Bent, grid: Grid, work: Solution) -> None:
    def share(movement: Movement) -> float:
        return round(movement.peak.value / movement.allowed, 7)

    movements = [
        max((_movement(given, bent, grid, panel, lifted) for lifted in (False, True)), key=share)
        for panel in given.panels
    ]
    if len(movements) > 1:
        columns = [a.but("start", "x_1"), a.but("end", "x_2"), span, w_panel, deflection.f_limit]
        cells = [
            [m.panel.x.start, m.panel.x.end, m.span, -m.peak.value if m.lifted else m.peak.value, m.allowed]
            for m in movements
        ]
        work.table("panels", _("Each bay and overhang against its own limit; uplift is negative"), columns, cells)
    worst = max(movements, key=share)
    what = _("Uplift from the supports") if worst.lifted else _("Sag from the supports")
    size = work.fact(w_panel, worst.peak.value, bent_plate.located(what, worst.peak))
    limit = work.step(worst.limit, l=worst.span, deflection_ratio=given.deflection_ratio)
    work.check("deflection", _("Deflection"), w_panel.of(size), "≤", deflection.f_limit.of(limit))


def work_out(given: LayeredPlate, bent: Bent, grid: Grid, peak: Peak, how: Text, work: Solution) -> None:
    """Record the classical and the refined deflection at the peak, and check every panel."""
    stack, there = bent.stack, ([peak.x], [peak.y])
    classical = work.fact(w_classical, peak.value / stack.D11, bent_plate.located(how, peak))
    along = work.fact(Mx_peak, round(bent.moment_x(*there).item(), 9))
    across = work.fact(My_peak, round(bent.moment_y(*there).item(), 9))
    total = work.step(_curvature_at_peak, Mx_peak=along, My_peak=across, D11=stack.D11, nu_red=stack.nu)
    work.step(refined, w_classical=classical, D12=stack.D12, D11=stack.D11, chi=total)
    if given.edges.upper() != "SSSS" or given.girders:
        work.note(
            _(
                "The shear correction is exact only for supported edges; near clamped or free ones and girders it is "
                "rough."
            )
        )
    _check_deflection(given, bent, grid, work)
    if any(not each.between_supports for panel in given.panels for each in panel.spans()):
        work.note(
            _(
                "No source gives a limit for an overhang. Ours takes its length as the span; for uplift, that of the "
                "bay behind it if longer."
            )
        )
    if given.wheel:
        work.note(_("The wheel is taken at one place only[[: move it with wheel_x and wheel_y to find the worst]]."))
    unconfirmed(work, "deflection_ratio")
