"""The two samples of the lesson, and the figures that its formulas are read from."""

from collections.abc import Callable

from soilmech.core.errors import refuse
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.soil_classification import PROBLEM, charts, figures
from soilmech.soil import phases
from soilmech.views.drawing import Drawing, styles
from soilmech.views.sliders import adjustable

V_s = Quantity("V_s", "V_s", _("volume of the grains"), "m^3", gt=0, typical=(0.5, 0.7))
V_w = V_s.but("V_w", "V_w", _("volume of the water"), typical=(0.1, 0.3))
LOAM = {"rho": 1.8, "rho_s": 2.7, "w": 20, "wL": 31, "wP": 18}
_SHEET = {2: 4, 0.5: 21, 0.25: 37, 0.1: 26, 0.05: 8, 0: 4}
SAND = {"rho": 1.88, "rho_s": 2.66, "w": 14, "grading": [{"d": d, "retained": a} for d, a in _SHEET.items()]}


def two_samples() -> Drawing:
    """The lesson's samples with their data."""
    return figures.sketch_of((PROBLEM.solve(LOAM), _("Sample A")), (PROBLEM.solve(SAND), _("Sample B")))


def phase_diagram() -> Drawing:
    """A piece of soil, and the same piece sorted into its three phases, with their volumes and masses in symbols."""
    drawing, grains, water = Drawing(3.3), 0.55, 0.27
    figures.lump(drawing.sketch(_("The soil as it is"), down=False, x=(0, 6), y=(0, 4), margin=(0.2, 0.2)))
    view = drawing.sketch(_("The same soil, sorted"), False, down=False, x=(-1, 2), y=(0, 1.12), weight=1.5)
    charts.column(view, grains, water, 1, [_("grains"), _("water"), _("air")])
    marks = (
        (-0.15, 0, grains, V_s),
        (-0.15, grains, 1, Text("e·V_s")),
        (1.15, 0, grains, Text("ρ_s·V_s")),
        (1.15, grains, grains + water, Text("w·ρ_s·V_s")),
    )
    for x, low, high, text in marks:
        view.dimension((x, low), (x, high), "", origin=0 if x < 0 else 1)
        view.label((x, (low + high) / 2), text, "left" if x < 0 else "right", bold=True)
    view.label((1.15, (1 + grains + water) / 2), "0", "right", bold=True)
    view.label((-0.45, 1.02), _("volumes"), "above", styles.BLUE)
    view.label((1.45, 1.02), _("masses"), "above", styles.BLUE)
    return drawing


def alone(panel: Callable[[Drawing, Solution], None], solution: Solution) -> Drawing:
    """One of the charts as a drawing of its own."""
    panel(drawing := Drawing(3.9, 7), solution)
    return drawing


@adjustable(w=phases.w.but(typical=(14, 34)), e=phases.e.but(typical=(0.5, 1)))
def wetting(w: float = 20, e: float = 0.8) -> Drawing:
    """Sample A with another water content and void ratio, each of which changes alone."""
    grains = LOAM["rho_s"]
    most = phases.full_water_content(e=e, rho_w=phases.WATER, rho_s=grains)
    if w > most + 1e-9:
        raise refuse("w", 100 * w, _("the voids are already full at {most}", most=phases.w.label(most)))
    dry = grains / (1 + e)
    solution = PROBLEM.solve(LOAM, {"w": 100 * w, "rho": dry * (1 + w)})
    drawing = figures.draw(solution)
    drawing.working = [solution.values[name] for name in ("IL", "name", "R0") if name in solution]
    return drawing
