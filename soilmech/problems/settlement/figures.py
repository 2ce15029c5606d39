"""The footing in its soil, with σ_zg to the left of the axis and σ_zp to the right at one scale."""

import numpy as np

from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.problems.settlement.plan import add_plan
from soilmech.soil import resistance, summation
from soilmech.soil import symbols as s
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.footing import Footing, gamma_above
from soilmech.soil.kinds import kind_of_soil
from soilmech.views.blocks import Known
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import round_scale

_MOST_LABELS = 9
_NEIGHBOURS = styles.Fill("#bfe3cb", "//", "#5f9c76")


def footing(view: Panel, width: float, depth: float, pressure: float, unit: float) -> None:
    """A pad with its stem; depth counts from the base. `unit` is a small length that suits the drawing."""
    half, stem, pad, top = width / 2, min(width / 5, unit), -min(0.9 * unit, width / 2), -depth - 0.5 * unit
    pad = max(pad, top)
    xs = [-half, -half, -stem, -stem, stem, stem, half, half]
    view.area(xs, [0, pad, pad, top, top, pad, pad, 0], styles.CONCRETE, name="footing")
    view.dimension((-half, top - 0.5 * unit), (half, top - 0.5 * unit), s.b.label(width), origin=pad)
    view.label((half, pad / 2), s.p.label(pressure), "right")


def _ground(view: Panel, given: Footing, width: float, reach: float, bottom: float, full: bool) -> None:
    unit = (bottom + given.d) / 14
    view.soil((-reach, reach), (-given.d, 0), kind="fill")
    top, names = 0.0, []
    for i, layer in enumerate(given.layers, 1):
        if top < bottom:
            view.soil((-reach, reach), (top, min(top + layer.h, bottom)), i, kind_of_soil(layer.soil, layer.c))
            data: list[tuple[Quantity, float | None]] = [(s.gamma, layer.gamma), (s.E, layer.E)]
            if full:
                data += [(s.h, layer.h), (s.phi, layer.phi), (s.c, layer.c)]
            facts = [symbol.label(value) for symbol, value in data if value is not None]
            lines = [joined(facts[:2]), joined(facts[2:])] if full else facts
            name = [Known(layer.soil[:40])] if layer.soil else []
            names.append(((top + min(top + layer.h, bottom)) / 2, joined(name + lines, "\n")))
        top += layer.h
    footing(view, width, given.d, given.p, unit)
    view.dimension((-reach - unit / 2, -given.d), (-reach - unit / 2, 0), s.d.label(given.d), origin=-reach)
    if given.water_depth is not None and given.water_depth - given.d < bottom:
        view.water((-reach, reach), given.water_depth - given.d, _("water"))
    for depth, text in names[:: len(names) // 5 + 1]:
        view.label((0 if full else reach, depth), text, "centre" if full else "right", styles.GREY)


def draw_sketch(solution: Solution) -> Drawing:
    """The footing in its soil layers, with their data."""
    given, drawing = solution.given, Drawing(4.2)
    view = drawing.sketch()
    bottom = min(given.own_weight.bottom, max(1.7 * given.layers[0].h, 2 * given.b))
    reach = max(0.85 * (bottom + given.d), given.b)
    _ground(view, given, given.b, reach, bottom, full=True)
    view.label((-0.6 * reach, -given.d / 2), gamma_above.label(given.gamma_above), "centre", styles.GREY)
    if given.neighbours:
        add_plan(drawing, given, given.b, with_corners=False)
    return drawing


def draw(solution: Solution) -> Drawing:
    """σ_zg to the left of the axis and σ_zp to the right, with the line k·σ_zg and H_c."""
    given, profile, drawing = solution.given, solution.details, Drawing(6)
    width, Hc = solution.base("b_design"), solution.base("Hc")
    bottom = min(max(1.22 * Hc, width), given.own_weight.bottom)
    reach = max(0.5 * (bottom + given.d), 0.7 * width)
    title = Text("{s}   ({rule})", s=solution.label("s"), rule=RULES[given.method].title)
    view = drawing.sketch(title, x=(-1.1 * reach, 1.62 * reach))
    _ground(view, given, width, reach, bottom, full=False)

    own, own_depths = given.own_weight.between(-given.d, bottom).outline()
    depths = (bottom * np.linspace(0, 1, 28) ** 1.5).tolist()  # closer near the base, where the curve bends
    sigma_zp = profile.total or profile.sigma_zp
    added = [sigma_zp(depth) for depth in depths]
    scale = round_scale(0.9 * reach / max(*own, *added))
    share, share_depths = given.own_weight.between(0, bottom).outline()
    view.diagram(0, -scale, share, share_depths, styles.PALE_BLUE, "sigma_zg")
    view.line(-scale * np.array(own), own_depths, styles.Pen(styles.BLUE, 1.4))
    if profile.total:
        view.diagram(0, scale, added, depths, _NEIGHBOURS, "sigma_zp_nf")
    alone = [profile.sigma_zp(depth) for depth in depths] if profile.total else added
    view.diagram(0, scale, alone, depths, styles.PALE_RED, "sigma_zp")
    view.line(scale * profile.limit.ratio * np.array(share), share_depths, styles.CURVES[5], "k_sigma_zg")

    cuts = profile.depths
    marked = [*cuts[: -1 : len(cuts) // _MOST_LABELS + 1], Hc]
    marked = [z for z, below in zip(marked, [*marked[1:], np.inf], strict=True) if below - z > bottom / 24]
    for depth in cuts[:: len(cuts) // 60 + 1]:
        view.line([-scale * given.own_weight.at(depth), scale * sigma_zp(depth)], depth, styles.THIN)
    view.line([-reach, reach], Hc, styles.Pen(styles.GREEN, 1.8, (7, 3)), "Hc")
    view.ordinates(0, scale, [sigma_zp(depth) for depth in marked], marked, styles.RED)
    view.ordinates(0, -scale, [given.own_weight.at(depth) for depth in marked], marked, styles.BLUE)
    left, caption = -reach - (bottom + given.d) / 28, bottom + (bottom + given.d) / 28
    view.dimension((left, 0), (left, Hc), solution.label("Hc"), origin=-reach)
    view.label((-scale * own[-1] * 0.7, caption), _("σ_zg, kPa"), "below", styles.BLUE, bold=True)
    acting = _("σ_zp,nf, kPa") if profile.total else _("σ_zp, kPa")
    view.label((scale * added[-1] / 2, caption), acting, "below", styles.RED, bold=True)
    view.scale_bar((-reach, bottom + (bottom + given.d) / 7), scale, length=0.6 * reach)
    k_line = Text("{k}·σ_zg", k=profile.limit.ratio)
    view.label((scale * profile.limit.ratio * share[-1], bottom), k_line, "below right", styles.GREY, bold=True)
    if profile.total:
        view.title = _(
            "{title}, of which {added} from the neighbours",
            title=title,
            added=summation.s.of(solution.base("s_neighbours")),
        )
        words = _("green: added by the neighbours")
        view.label((0.6 * reach, caption), words, "below right", styles.GREEN)
        add_plan(drawing, given, width, with_corners=True)
    return drawing


def draw_resistance(solution: Solution) -> Drawing:
    """R against the width, crossing the pressure p at the width that is needed."""
    given, drawing = solution.given, Drawing(4.4)
    if "R" not in solution:
        raise InputError(_("The first layer has no phi, so R is not calculated and p ≤ R is not checked."))
    width = solution.base("b_design")
    widths = np.linspace(0.2, max(6.0, 1.2 * width), 30).tolist()
    values = [resistance.for_width(given, b, solution) for b in widths]
    chart = drawing.chart(s.b, resistance.R, _("The footing passes where R is above p"))
    chart.curve(widths, values, resistance.R, name="R")
    symbol, pressure = (resistance.p_eff, solution.base("p_eff")) if given.uplifted else (s.p, given.p)
    chart.curve([0, widths[-1] / 4, widths[-1]], pressure, symbol.label(pressure), 1, at=0.5)
    chart.dots(given.b, solution.base("R"), styles.BLUE_PEN)
    chart.label((given.b, solution.base("R")), solution.label("R"), "below", styles.BLUE)
    if width > given.b:
        chart.dots(width, pressure, styles.RED_PEN)
        chart.label((width, pressure), solution.label("b_design"), "above", styles.RED)
    return drawing
