"""How the errors of a layer's modulus and load pass into its settlement."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.soil import compression, settlement_error, summation
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

LAYER = {"h": 4, "beta": summation.BETA, "p": 200, "E": 20000}
_MM, _MPA = 1000, 1000


def _settlement(E: np.ndarray | float) -> np.ndarray:
    return compression.by_modulus(**LAYER | {"E": E})


def some_draws(count: int, m_E: float = 3000, m_p: float = 10) -> list[list[float]]:
    """Rows of E, p and the settlement that they give, with E and p drawn at random by the lognormal law."""
    random, drawn = np.random.default_rng(1), {}
    for name, error in (("E", m_E), ("p", m_p)):
        variance = np.log1p((error / LAYER[name]) ** 2)
        drawn[name] = LAYER[name] * random.lognormal(-variance / 2, np.sqrt(variance), count)
    return np.transpose([*drawn.values(), compression.by_modulus(**LAYER | drawn)]).tolist()


def problem_sketch(m_E: float = 3000, m_p: float = 10) -> Drawing:
    """The layer under its load, beside the bell of the values that its modulus may have."""
    drawing, E = Drawing(3.2), LAYER["E"]
    view = drawing.sketch(to_scale=False)
    view.soil((0, 8), (0, 4), kind="loam")
    view.soil((0, 8), (4, 4.8), 1, "rock")
    view.load((0, 8), 0, 0.7, _("p = {p} ± {error} kPa", p=LAYER["p"], error=m_p), 11)
    view.label((4, 2), _("E = {E} ± {error} MPa", E=E / _MPA, error=m_E / _MPA), "centre")
    view.dimension((-0.5, 0), (-0.5, 4), s.h.label(LAYER["h"]), origin=0)

    view = drawing.sketch(_("Where the true E may lie"), to_scale=False, down=False)
    for reach, fill, name in ((3.4, styles.WHITE, "bell"), (1, styles.BAND, "likely")):
        steps = np.linspace(-reach, reach, 69)
        view.area([-reach, *steps, reach], [0, *np.exp(-(steps**2) / 2), 0], fill, name=name)
    view.label((0, 0.3), Text("68 %"), "centre")
    view.dimension((0, 1.12), (1, 1.12), summation.m_E)
    for step in (0, 1):
        view.line(step, [np.exp(-(step**2) / 2), 1.12], styles.THIN)
    for step in range(-2, 3):
        view.line(step, [0, -0.025])
        view.label((step, -0.025), (E + step * m_E) / _MPA, "below")
    view.label((3.4, -0.025), _("E, MPa"), "below")
    return drawing


def _tangent(chart: Panel, m_E: float, settlement: float, part: float) -> None:
    """The ends of E ± m_E are carried up to the tangent, and across to the axis of s."""
    E, moduli = LAYER["E"], np.linspace(10000, 32000, 60)
    chart.curve(moduli / _MPA, _MM * _settlement(moduli), Text("s(E)"), 0, at=0.06, name="curve")
    ends = np.array([E - m_E, E + m_E]) / _MPA
    levels = _MM * np.array([settlement + part, settlement - part])
    xs, ys = [8, *ends, ends[1], ends[0], ends[0], 8], [levels[0], *levels, 10, 10, levels[1], levels[1]]
    chart.area(xs, ys, styles.PALE_RED, styles.THIN, "band")
    chart.line([8, E / _MPA, E / _MPA], [_MM * settlement, _MM * settlement, 10], styles.DASHED)
    chart.curve(moduli / _MPA, _MM * settlement * (2 - moduli / E), None, 1, name="tangent")
    chart.label((31, _MM * settlement * 0.47), _("tangent"), "above right", styles.RED)
    chart.dots(E / _MPA, _MM * settlement)
    chart.dimension((E / _MPA, 13), (ends[1], 13), summation.m_E)
    chart.dimension((10, _MM * settlement), (10, levels[0]), settlement_error.m_1)


@adjustable(m_E=summation.m_E.but(gt=0, typical=(500, 8000)), m_p=settlement_error.m_p)
def through_the_tangent(m_E: float = 3000, m_p: float = 10) -> Drawing:
    """The curve s(E) with its tangent, and the right triangle in which two parts of the error add."""
    drawing, settlement = Drawing(4.2), float(_settlement(LAYER["E"]))
    first = settlement_error.from_modulus.step(s=settlement, m_E=m_E, E=LAYER["E"])
    second = settlement_error.from_pressure.step(s=settlement, m_p=m_p, p=LAYER["p"])
    whole = settlement_error.independent.step(m_1=first.value, m_2=second.value)
    _tangent(drawing.chart(_("E, MPa"), summation.s, x=(8, 34), y=(10, 65), weight=1.5), m_E, settlement, first.value)

    view = drawing.sketch(_("Two parts add in squares"), down=False)
    one, two = _MM * first.value, _MM * second.value
    view.area([0, two, 0], [0, 0, one], styles.BAND, name="triangle")
    view.line([two, 0], [0, one], styles.RED_PEN)
    view.label((0, one / 2), first.quantity, "left")
    view.label((two / 2, 0), second.quantity, "below")
    view.label((two / 2, one / 2), whole.quantity.label(whole.value), "above right", styles.RED, bold=True)
    for corner in ((-0.6, -0.3), (5.5, 5.5)):
        view.keep_in_view(corner)
    drawing.working = [first, second, whole]
    return drawing
