"""How soil behaves as it is sheared: dense and loose, drained and undrained."""

import math

import numpy as np
from sympy import sin, tan

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.figures import shear_tests
from soilmech.soil import phases, strength, stress_history
from soilmech.soil.generated_soil import mobilised
from soilmech.views.drawing import Drawing, styles
from soilmech.views.sliders import adjustable

phi, sigma, tau = stress_history.phi, strength.sigma.but(written="σ′"), strength.tau
phi_cv = phi.but("phi_cv", "φ_cv", _("friction angle at constant volume"), typical=(30, 34))
psi = phi.but("psi", "ψ", _("angle of dilation"), typical=(0, 14), plausible=(0, 30))
sigma_c = sigma.but("sigma_c", "σ′_c", _("effective stress before shearing"), gt=0, typical=(50, 300))
deviator = sigma_c.but("deviator", "Δσ", _("deviator stress at failure"))
A_f = Quantity("A_f", "A_f", _("pore pressure at failure over the deviator stress"), gt=-0.5, typical=(-0.2, 1.2))
c_u = sigma_c.but("c_u", "c_u", _("undrained strength"), typical=(20, 100))

peak_strength = Formula(tau, lambda: sigma * tan(phi_cv + psi), _("peak strength"))
deviator_at_failure = Formula(deviator, lambda: 2 * sigma_c * sin(phi) / (1 - (1 - 2 * A_f) * sin(phi)))
undrained_strength = Formula(c_u, lambda: deviator / 2)

_SIGMA, _PHI_CV, _PHI = 100, 32, 24  # kPa and degrees, of the sand and the clay that are drawn


def _sand(density: float) -> tuple[float, np.ndarray, np.ndarray, np.ndarray]:
    """Return ψ, and a sketch of τ and of the change of height against the displacement."""
    dilation, moved = 14 * max(density - 0.3, 0) / 0.7, np.linspace(0, 10, 101)
    peak, end = (peak_strength(sigma=_SIGMA, phi_cv=_PHI_CV, psi=angle) for angle in (dilation, 0))
    taus = np.array([mobilised(x / (9 - 7 * math.sqrt(density)), peak, end) for x in moved])
    climb = np.tan(np.arctan(taus / _SIGMA) - math.radians(_PHI_CV))
    return dilation, moved, taus, np.cumsum(np.where(climb > 0, climb, climb / 4) * 0.1) - climb[0] / 40


@adjustable(ID=phases.ID.but(ge=0, le=1))
def dense_and_loose(ID: float = 0.9) -> Drawing:
    """One sand in the shear box at a chosen density, beside the same sand poured loose."""
    drawing = Drawing(3.6)
    strengths = drawing.chart(_("displacement δ, mm"), tau, x=(0, 10), y=(0, 120))
    heights = drawing.chart(_("displacement δ, mm"), _("rise of the lid, mm"), x=(0, 10), y=(-0.6, 0.8))
    for density, words, index in ((0.1, _("loose"), 1), (ID, phases.ID.label(ID), 0)):
        dilation, moved, taus, rises = _sand(density)
        strengths.curve(moved, taus, words, index, at=0.26 + 0.14 * index, name=f"tau {index}")
        heights.curve(moved, rises, words, index, name=f"rise {index}")
    heights.line([0, 10], 0, styles.THIN)
    drawing.working = [peak_strength.step(sigma=_SIGMA, phi_cv=_PHI_CV, psi=round(dilation, 1))]
    return drawing


def saw_teeth() -> Drawing:
    """Interlocked grains as two saw blades: the upper one must climb in order to slide."""
    drawing, rise = Drawing(2.7, 7), 0.9
    view = drawing.sketch(down=False, x=(-2, 14), y=(-1.3, 4))
    xs, ys = np.repeat(np.arange(0, 13, 3.0), 2)[1:], np.array([0, rise] * 4 + [0])
    view.area([*xs, 12, 0], [*ys, -1, -1], styles.SOILS[1])
    view.area([*(xs[:-1] + 0.9), 12.9, 0.9], [*(ys[:-1] + 0.27), 2.4, 2.4], styles.SOILS[0])
    view.load((3, 11), 2.4, 1, sigma)
    view.arrow((-1.4, 1.7), (0.9, 1.7), tau, styles.RED_PEN)
    view.line([3, 6], 0, styles.DASHED)
    view.angle((3, 0), 0, math.degrees(math.atan(rise / 3)), 2.2, psi)
    view.arrow((10, 1.35), (12, 1.95), pen=styles.BLUE_PEN)
    view.label((10, 1.5), _("it climbs as it slides"), "left", styles.BLUE)
    return drawing


@adjustable(A_f=A_f)
def drained_and_undrained(A_f: float = 0.9) -> Drawing:
    """Two samples of one clay at failure: one with its drain open, and one with it shut."""
    drawing = Drawing(3.9)
    view = drawing.sketch(down=False)
    step = deviator_at_failure.step(sigma_c=_SIGMA, phi=_PHI, A_f=A_f)
    drained, radius = deviator_at_failure(sigma_c=_SIGMA, phi=_PHI, A_f=0) / 2, step.value / 2
    centre = _SIGMA + radius - A_f * step.value
    shear_tests.half_circle(view, _SIGMA + drained, drained, styles.Pen(styles.GREEN, 1.6, (6, 2.5)), "drained")
    shear_tests.half_circle(view, centre, radius, styles.BLUE_PEN, "undrained")
    shear_tests.stress_axes(view, 350, 130, sigma)
    shear_tests.rising_line(view, 0, math.tan(math.radians(_PHI)), 350, 130, styles.RED_PEN, "envelope")
    view.label((_SIGMA + drained, drained / 2), _("drain open"), "centre", styles.GREEN)
    view.label((10, 105), _("drain shut: the blue circle"), "right", styles.BLUE)
    view.label((10, 88), Text("u = {u}", u=sigma.of(A_f * step.value)), "right", styles.BLUE)
    view.dots(_SIGMA, 0, styles.OUTLINE)
    view.label((_SIGMA, 0), sigma_c, "above right")
    drawing.working = [step, undrained_strength.step(deviator=step.value)]
    return drawing
