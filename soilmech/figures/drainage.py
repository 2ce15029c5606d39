"""Water leaving a loaded clay: the whole layer, one slice of it, and the waves that its pressure is made of."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.soil import compression, deformation_symbols
from soilmech.soil import consolidation as model
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

THICKNESS, LOAD, COMPRESSIBILITY = 4.0, 120.0, 0.25e-3  # m, kPa, 1/kPa
_MAGNIFIED = 5  # times, for the settlement to be seen
_SPAN = (-1.3, THICKNESS + 0.4)


def _spring(view: Panel, done: float) -> None:
    piston = 0.4 + 1.3 * done
    view.box((0, 2), (piston, THICKNESS), styles.PALE_BLUE, None)
    view.line([0, 0, 2, 2], [0, THICKNESS, THICKNESS, 0], styles.HEAVY)
    for part in ((0, 1.6), (1.75, 2)):
        view.box(part, (piston - 0.25, piston), styles.CONCRETE)
    coils = [0.8, *[0.45, 1.15] * 5, 0.8]
    view.line(coils, np.linspace(piston, THICKNESS, len(coils)), styles.RED_PEN, "spring")
    view.arrow((0.8, piston - 1.1), (0.8, piston - 0.25), deformation_symbols.p)
    if done < 0.97:
        view.arrow((1.675, piston + 0.2), (1.675, piston - 0.3 - (1 - done)), pen=styles.BLUE_PEN)


def _layer(view: Panel, depths: np.ndarray, u: np.ndarray, settled: float) -> None:
    top = _MAGNIFIED * settled
    view.soil((0, 4), (top - 0.4, top), 2, "sand")
    view.soil((0, 4), (top, THICKNESS), 1, "clay")
    view.soil((0, 4), (THICKNESS, THICKNESS + 0.4), 2, "rock")
    view.load((0, 4), top - 0.4, 0.4, deformation_symbols.p.label(LOAD))
    view.line([-0.4, 4.4], 0, styles.DASHED)
    view.label((2, THICKNESS + 0.4), model.s_t.label(settled), "below", bold=True)
    # Each arrow is as long as the fall of u across its quarter of the layer, and so shows the flow there.
    for i, fall in enumerate(np.diff(np.interp(np.linspace(0, THICKNESS, 5), depths, u))):
        start, length = top + (THICKNESS - top) * (i + 0.8) / 4, min(fall / 45, 1.2)
        for x in (0.7, 2, 3.3) if length > 0.1 else ():
            view.arrow((x, start), (x, start - length), pen=styles.BLUE_PEN, name=f"flow {i}")


@adjustable(t=deformation_symbols.t.but(typical=(0, 10)), kf=deformation_symbols.kf.but(typical=(0.001, 0.021)))
def water_leaving(t: float = 0.6, kf: float = 0.005) -> Drawing:
    """A spring in a leaking cylinder, the clay that it stands for, and who carries the load at each depth."""
    speed = model.coefficient(kf=kf, mv=COMPRESSIBILITY, gamma_w=s.WATER)
    factor, depths = model.time_factor(cv=speed, t=t, path=THICKNESS), np.linspace(0, THICKNESS, 81)
    carried = LOAD * model.isochrone(factor, depths / THICKNESS).clip(0, 1)
    done, drawing = float(model.degree(factor)), Drawing(4.2)
    _spring(drawing.sketch(_("A spring in water"), False, x=(-0.1, 2.1), y=_SPAN, weight=0.55), done)
    final = compression.by_compressibility(h=THICKNESS, mv=COMPRESSIBILITY, p=LOAD)
    view = drawing.sketch(_("Water leaves the clay"), False, x=(-0.4, 4.4), y=_SPAN, weight=0.9)
    _layer(view, depths, LOAD - carried, model.settled(U=done, s=final))
    title, axis = _("Who carries the load"), _("share of the load, kPa")
    chart = drawing.chart(axis, s.z, title, down=True, x=(0, LOAD), y=(0, THICKNESS), weight=1.1)
    chart.area([0, *carried, 0], [0, *depths, THICKNESS], styles.RED_FILL, name="skeleton")
    chart.area([LOAD, *carried, LOAD], [0, *depths, THICKNESS], styles.PALE_BLUE, name="water")
    if done > 0.1:
        chart.label((2, 0.25), _("skeleton: σ′"), "right", styles.RED, bold=True)
    if done < 0.8:
        chart.label((LOAD - 2, 3.7), _("water: u"), "left", styles.BLUE, bold=True)
    at_base = model.effective_stress.step(p=LOAD, u=round(LOAD - carried[-1], 1))
    drawing.working = [at_base.titled(_("at the bottom of the clay"))]
    return drawing


def element() -> Drawing:
    """A thin slice of the layer, with the water that enters and leaves it."""
    drawing = Drawing(3.5)
    view = drawing.sketch(_("The layer of clay"), x=(-1.2, 5.4), weight=0.8)
    for span, index, kind in (((-0.5, 0), 2, "sand"), ((0, 4), 1, "clay"), ((4, 4.5), 2, "rock")):
        view.soil((0, 3.5), span, index, kind)
    view.box((0, 3.5), (1.7, 2.1), styles.PALE_BLUE)
    view.dimension((-0.5, 0), (-0.5, 1.7), s.z, origin=0)
    view.dimension((-0.5, 1.7), (-0.5, 2.1), "dz", origin=0)
    view.label((3.5, 0), Text("u = 0"), "right", styles.BLUE)
    view.label((3.5, 4), Text("v = 0"), "right", styles.BLUE)
    view = drawing.sketch(_("The slice, enlarged"), x=(-1, 7))
    view.box((0, 4), (0, 1.4), styles.PALE_BLUE)
    view.dimension((-0.5, 0), (-0.5, 1.4), "dz", origin=0)
    view.label((2, 0.7), Text("σ′ + u = p"), "centre")
    for x in (0.7, 2, 3.3):
        view.arrow((x, 0), (x, -1.3), pen=styles.BLUE_PEN)
        view.arrow((x, 2.2), (x, 1.4), pen=styles.BLUE_PEN)
    view.label((2, -1.3), _("flows out: v"), "above", styles.BLUE, bold=True)
    view.label((2, 2.2), _("flows in: v + (∂v/∂z)·dz"), "below", styles.BLUE, bold=True)
    view.label((4, 0), model.u, "right")
    view.label((4, 1.4), Text("u + (∂u/∂z)·dz"), "right")
    return drawing


def waves(later: float = 0.1) -> Drawing:
    """The first three waves of u/p and sum, at the start and at a later time factor."""
    drawing, depths = Drawing(3.6), np.linspace(0, 1, 81)
    for factor in (0, later):
        chart = drawing.chart(Text("u/p"), model.zeta, model.Tv.label(factor), down=True, x=(-0.5, 1.5), y=(0, 1))
        N = model.exponent(Tv=factor)
        parts = {j: 1 - model.late_share(j=[j], zeta=depths[:, None], N=N) for j in model.ODD[:3]}
        total = np.sum(list(parts.values()), axis=0)
        chart.area([0, *total, 0], [0, *depths, 1], styles.PALE_BLUE, styles.HEAVY, f"sum at {factor}")
        for i, (j, part) in enumerate(parts.items()):
            chart.curve(part, depths, None if factor and j > 1 else model.j.label(j), i, at=(0.85, 0.93, 0.55)[i])
        if not factor:
            chart.line(1, [0, 1], styles.DASHED)
        at = 28 if factor else 17
        chart.label((total[at] + 0.03, depths[at]), _("sum"), "above right", bold=True)
    return drawing
