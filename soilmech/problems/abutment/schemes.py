"""The figures in symbols that the abutment's formulas are read from. Depth runs downward."""

from soilmech.core.text import Text, _, joined
from soilmech.problems.abutment import method as model
from soilmech.soil.diagram import Piece
from soilmech.soil.symbols import sigma_v
from soilmech.views.drawing import Drawing, Panel, styles


def _thrust(view: Panel, axis: float, piece: Piece, fill: styles.Fill, force: object, arm: object) -> None:
    """A layer's diagram, and its force at the centroid."""
    view.diagram(axis, 1, (piece.upper, piece.lower), (piece.top, piece.bottom), fill, "layer")
    tail, level = axis + 4.3, piece.bottom - piece.arm
    view.arrow((tail, level), (axis, level))
    view.label((tail, level), force, "above", bold=True)
    view.dimension((tail, level), (tail, piece.bottom), arm, origin=axis + piece.lower)


def stepped() -> Drawing:
    """The stepped diagram for a fill on a stronger base soil, with each layer's force and arm."""
    drawing, axis = Drawing(4.2), 4.6
    view = drawing.sketch(_("The stepped diagram"), x=(-1.6, 10.6))
    fill, base = Piece(0, 4, 0, 3), Piece(4, 6.6, 1.5, 2.6)
    soils = (_("layer 1: fill"), model.gamma_fill), (_("layer 2: base soil"), model.gamma_base)
    for i, (piece, (name, weight)) in enumerate(zip((fill, base), soils, strict=True), 1):
        view.soil((0, 4), (piece.top, piece.bottom), i - 1)
        view.label(
            (2, (piece.top + piece.bottom) / 2), joined([name, joined([weight, model.tau.at(i)])], "\n"), "centre"
        )
        view.dimension((-1, piece.top), (-1, piece.bottom), model.h_i.at(i), origin=-0.5)
        _thrust(view, axis, piece, styles.PALE_BLUE, model.E_i.at(i), model.z_i.at(i))
    view.box((-0.5, 0), (0, base.bottom), styles.CONCRETE)
    view.label((axis + fill.lower, fill.bottom), model.q_bottom.at(1), "above right", styles.BLUE)
    view.label((axis + base.upper, base.top), model.q_top.at(2), "below left", styles.BLUE)
    view.label((axis + base.lower, base.bottom), model.q_bottom.at(2), "below", styles.BLUE)
    view.dimension((axis + 5.4, base.top), (axis + 5.4, base.bottom), model.y_i.at(1), origin=axis + 4.3)
    return drawing


def reduced_height() -> Drawing:
    """The soil above a layer, the height of fill that weighs the same, and the code's pressure on the layer."""
    drawing, top, bottom = Drawing(4.2), 4.4, 6.6
    views = [
        drawing.sketch(title, to_scale=False, x=(-0.9, right), y=(-0.1, bottom), weight=weight)
        for title, right, weight in (
            (_("The real ground"), 3, 1),
            (_("Fill of the same weight"), 3, 1),
            (_("The code's diagram"), 4.5, 1.3),
        )
    ]
    real, reduced, pressure = views
    real.soil((0, 3), (0.6, 2.4), 0)
    real.soil((0, 3), (2.4, top), 3, "loam")
    real.label((1.5, 1.5), model.gamma_fill, "centre")
    reduced.soil((0, 3), (0, top), 0)
    reduced.label((1.5, 1.5), model.gamma_fill, "centre")
    for view in (real, reduced):
        view.soil((0, 3), (top, bottom), 1, "sand")
        view.load((0, 3), top, 0.5, sigma_v)
        view.label((1.5, (top + bottom) / 2), joined([model.gamma_i, model.tau]), "centre")
    for view in views:
        view.dimension((-0.4, top), (-0.4, bottom), model.h_i, origin=0)
    for view in (reduced, pressure):
        view.dimension((-0.4, 0), (-0.4, top), model.h0, origin=0)
    layer = Piece(0, bottom, 0, 3).part(top, bottom)
    pressure.line([0, 0, layer.upper], [top, 0, top], styles.DASHED, "continued")
    _thrust(pressure, 0, layer, styles.PALE_RED, model.E_i.at("ri"), model.z_i.at("ri"))
    pressure.label((layer.upper, top), Text("γ_i·h_0,i·τ_i"), "above right", styles.RED)
    pressure.label((layer.lower, bottom), Text("γ_i·(h_0,i + h_i)·τ_i"), "below", styles.RED)
    return drawing
