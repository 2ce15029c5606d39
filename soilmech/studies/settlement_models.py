"""One footing under every settlement model."""

import numpy as np

from soilmech.core.entries import Table
from soilmech.core.inputs import Values
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems import popov
from soilmech.soil import symbols as s
from soilmech.soil.deformation_symbols import confined_nu
from soilmech.solving import solve
from soilmech.views.charts import bars, sweep
from soilmech.views.drawing import Drawing, styles
from soilmech.views.sliders import adjustable

DEPTH, UNIT_WEIGHT = 1.5, 18  # of the base, m, and of the soil, kN/m³
_DUG_OUT = DEPTH * UNIT_WEIGHT


def solutions(
    p: float = 250, b: float = 2, E: float = 20000, nu: float = 0.3, p_max: float = 700
) -> dict[str, Solution]:
    """A square footing on one soil. All but the code's two models take the whole pressure p."""
    footing: Values = {"b": b, "l": b, "p": p}
    soil: Values = {
        "d": DEPTH,
        "gamma_above": UNIT_WEIGHT,
        "layers": [{"h": 100, "gamma": UNIT_WEIGHT, "E": E}],
    }
    return {
        "settlement": solve("settlement", method="dbn", **footing, **soil),
        "quick-settlement": solve("quick-settlement", sigma_zg0=_DUG_OUT, E=E, **footing),
        "popov": solve("popov", p_max=p_max, E0=E, nu=nu, **footing),
        "laletin": solve("laletin", p=p, F=b * b, E_res=1.5 * E, K=1, p_r=200, xi=nu / (1 - nu)),
        "compression": solve("compression", p=p, h=2 * b, E=E, nu=nu),
    }


def compared(found: dict[str, Solution]) -> Table:
    """What each model takes of the footing and the soil, and the settlement that it gives."""
    summed, quick, elastic = found["settlement"], found["quick-settlement"], found["popov"]
    net, full, column = summed["p0"], elastic.given.p, found["compression"]
    linear, softening = _("stays the same"), _("falls under load")
    rows = [
        [_("layer sum"), net, summed["Hc"], linear, summed["s"]],
        [_("quick formula"), net, quick["Hc"], linear, quick["s"]],
        [_("Schleicher"), full, "∞", linear, elastic["s_linear"]],
        [_("Popov"), full, "∞", softening, elastic["s"]],
        [_("Laletin"), full, "—", softening, found["laletin"]["s"]],
        [_("1-D, 2b thick"), full, column.given.h, linear, column["s"]],
    ]
    columns = [_("settlement model"), _("pressure taken, kPa"), _("depth counted, m"), _("soil's stiffness")]
    return Table(_("The six models side by side"), [*columns, popov.s.heading], rows)


@adjustable(p=s.p, b=s.b, E=s.E.but(typical=(8000, 40000)), nu=confined_nu, p_max=popov.p_max)
def side_by_side(p: float = 250, b: float = 2, E: float = 20000, nu: float = 0.3, p_max: float = 700) -> Drawing:
    """One footing's settlement by each model, and how it grows with the pressure."""
    found, drawing = solutions(p, b, E, nu, p_max), Drawing(4.4)
    models = [
        (_("layer sum"), found["settlement"], "s"),
        (_("quick formula"), found["quick-settlement"], "s"),
        (_("Schleicher"), found["popov"].vary(p_max=100 * p_max), "s_linear"),  # his line goes on past failure
        (_("Popov"), found["popov"], "s"),
        (_("Laletin"), found["laletin"], "s"),
        (_("1-D, 2b thick"), found["compression"], "s"),
    ]
    rows = [(name, solution[key], popov.s.of(solution.base(key))) for name, solution, key in models]
    bars(drawing.sketch(s.p.label(p), to_scale=False), rows)
    pressures = np.linspace(40, 520, 13)
    chart = drawing.chart(s.p, popov.s, down=True, x=(0, 520), y=(0, 4 * found["popov"]["s_linear"] * 250 / p))
    for i, (name, solution, key) in enumerate([models[0], *models[2:5]]):
        curve = np.asarray(sweep(solution, "p", pressures, key))
        chart.curve(pressures, curve, name if i % 2 else None, i, at=(0, 1, 0, 0.85)[i])
        if not i:  # Schleicher's line runs just under this one
            chart.label((pressures[7], curve[7]), name, "above right", styles.CURVES[0].colour)
        elif i == 2 and (shown := np.flatnonzero(curve <= 0.85 * chart.extent()[1][1])).size:  # Popov's is the lowest
            chart.label((pressures[shown[-1]], curve[shown[-1]]), name, "below left", styles.CURVES[i].colour)
    chart.line(p, chart.y, styles.THIN)
    drawing.working = [step.titled(_("Non-linear settlement after Popov")) for step in found["popov"].show("s").entries]
    return drawing
