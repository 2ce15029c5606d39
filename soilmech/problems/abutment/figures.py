"""The abutment with its three pressure diagrams side by side, and the ratios between the methods."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.figures.pressure import ordinates, strata
from soilmech.problems.abutment import method as model
from soilmech.views.drawing import Drawing, Panel, styles


def _abutment(view: Panel, given: model.Abutment, width: float, beam: float = 0) -> None:
    """Depth counts from the top of the fill, which is level with the top of a span `beam` deep."""
    height = given.h + given.d
    strata(view, (0, width), given.soils(), height, labelled=width / 2)
    strata(view, (-1.2, -0.4), given.soils(), height, labelled=None, dug=given.h)
    view.box((-0.4, 0), (0, height), styles.CONCRETE)
    if beam:
        view.box((-4.5, -0.2), (0, beam), styles.PRECAST)
        view.label((-3.2, beam), _("span of the bridge"), "below")
    view.dimension((-1.5, 0), (-1.5, given.h), model.h.label(given.h), origin=-0.4)
    view.dimension((-1.5, given.h), (-1.5, height), model.d.label(given.d), origin=-1.2)


def draw_sketch(solution: Solution) -> Drawing:
    """The abutment with its fill and base soil."""
    given, drawing = solution.given, Drawing(4)
    view = drawing.sketch(to_scale=False, x=(-5, 9))
    _abutment(view, given, 5, beam=given.h / 12)
    view.label((5, given.h / 2), _("embankment fill"), "right")
    if given.d:
        view.label((5, given.h + given.d / 2), _("base soil"), "right")
    return drawing


def draw(solution: Solution) -> Drawing:
    """The pressure diagram and the thrust by each of the three methods."""
    given, drawing = solution.given, Drawing(5.4)
    height = given.h + given.d
    view = drawing.sketch(
        _("Pressure on the abutment, kPa"),
        to_scale=False,
        x=(-2.4, 17.6),
        y=(-0.1 * height, 1.2 * height),
        margin=(0.1, 0.05),
    )
    _abutment(view, given, 3.6)
    scale = 2.3 / max(max(diagram.outline()[0]) for diagram in solution.details.values())
    names = {"fill": _("code, d ≤ 3 m"), "reduced": _("code, d > 3 m"), "layered": _("stepped")}
    view.scale_bar((0, 1.12 * height), scale, length=2)
    governing = "fill" if given.d <= model.SHALLOW else "reduced"
    for axis, (method, name) in zip((4.4, 8.8, 13.2), names.items(), strict=True):
        fill = styles.BLUE_FILL if method == "layered" else styles.RED_FILL if method == governing else styles.WHITE
        view.label((axis + 1.2, -0.03 * height), name, "above", bold=True)
        view.label((axis + 1.5, 1.05 * height), joined([solution.label(f"{x}_{method}") for x in "EM"], "\n"), "below")
        ordinates(view, axis, scale, solution.details[method], fill, method)
        arm = solution.base(f"M_{method}") / solution.base(f"E_{method}")
        view.arrow((axis + 3.7, height - arm), (axis, height - arm), name=f"E_{method}")
        view.dimension((axis + 3.7, height - arm), (axis + 3.7, height), model.h.of(arm))
    return drawing


def draw_ratios(solution: Solution) -> Drawing:
    """Stepped over code for q, E and M, against the height and against the base soil's φ."""
    drawing = Drawing(4.2)
    friction = "phi" if solution.given.layers else "phi_base"
    for name, quantity, values in (
        ("h", model.h, np.linspace(1, 13, 13)),
        (friction, model.phi_base, np.linspace(10, 45, 8)),
    ):
        chart = drawing.chart(quantity, joined([model.ratio, _("stepped / code")], " = "), x=(values[0], values[-1]))
        ratios = np.array([solution.vary(**{name: value}).tables["ratios"].column("ratio") for value in values])
        chart.line(values[[0, -1]], 1, styles.THIN)
        for i, symbol in enumerate((model.q, model.E, model.M)):
            chart.curve(values, ratios[:, i], symbol, i, at=0.5 if name == "h" else 0.15, name=f"{symbol.name}({name})")
    return drawing
