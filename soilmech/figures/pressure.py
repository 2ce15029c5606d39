"""Active and passive pressure in two layers with water."""

from collections.abc import Sequence

from soilmech.core.text import _, joined
from soilmech.soil import earth_pressure
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram, force, resultant
from soilmech.soil.kinds import kind_of_soil
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable


def strata(
    view: Panel,
    x: tuple[float, float],
    layers: Sequence[earth_pressure.Soil],
    bottom: float,
    labelled: float | None,
    kinds: Sequence[str] = (),
    dug: float = 0.0,
) -> None:
    """Hatched layers from the ground, or from the depth `dug`, down. Their γ, φ and c are written at x = labelled."""
    top = 0.0
    for i, layer in enumerate(layers):
        end = min(top + layer.h, bottom)
        if end > max(top, dug):
            view.soil(x, (max(top, dug), end), i, kinds[i] if kinds else kind_of_soil(None, layer.c))
        if labelled is not None and end - top > bottom / 12:
            strength = [s.phi.label(layer.phi), s.c.label(layer.c)] if layer.c else [s.phi.label(layer.phi)]
            facts = [s.gamma.label(layer.gamma), joined(strength)]
            view.label((labelled, (top + end) / 2), joined(facts, "\n"), "centre", styles.GREY)
        top = end


def ordinates(view: Panel, axis: float, scale: float, diagram: Diagram, fill: styles.Fill, name: str = "") -> None:
    """Draw a diagram with some of its ordinates written on it."""
    values, depths = diagram.outline()
    view.diagram(axis, scale, values, depths, fill, name)
    every = len(values) // 12 + 1
    first = (len(values) - 1) % every  # so that the base is always among them
    view.ordinates(axis, scale, values[first::every], depths[first::every])


def example_layers(phi: float = 32, c: float = 10) -> list[earth_pressure.Soil]:
    """2.5 m of sand with that φ, over 3.5 m of loam with that c."""
    return [
        earth_pressure.Soil(h=2.5, gamma=18, gamma_sub=10, phi=phi),
        earth_pressure.Soil(h=3.5, gamma=19, gamma_sub=9.5, phi=18, c=c),
    ]


def _example_wall(view: Panel, layers: Sequence[earth_pressure.Soil], q: float, water_depth: float) -> None:
    strata(view, (0, 4), layers, 6, labelled=None, kinds=("sand", "loam"))
    for layer, depth in zip(layers, (1.25, 3.05), strict=True):  # above the water, where this γ holds
        facts = [s.gamma.label(layer.gamma), joined([s.phi.label(layer.phi), s.c.label(layer.c)])]
        view.label((2, depth), joined(facts, "\n"), "centre", styles.GREY)
    view.box((-0.3, 0), (0, 6), styles.CONCRETE)
    view.dimension((-0.6, 0), (-0.6, 6), s.z.of(6))
    if q:
        view.load((0, 4), 0, 0.4, s.q.label(q))
    if water_depth < 6:
        view.water((0, 4), water_depth, _("water"))


def two_layers_sketch(q: float = 10, water_depth: float = 4) -> Drawing:
    """The data of `two_layers`, with no diagram."""
    drawing, layers = Drawing(4.0), example_layers()
    view = drawing.sketch(to_scale=False, x=(-1.8, 7.4))
    _example_wall(view, layers, q, water_depth)
    for top, layer, name in zip((0, layers[0].h), layers, (_("sand"), _("loam")), strict=True):
        view.dimension((4.4, top), (4.4, top + layer.h), s.z.of(layer.h), origin=4)
        view.label((0.1, top + 0.1), name, "below right", bold=True)
    view.dimension((5.1, 0), (5.1, water_depth), s.z.of(water_depth), origin=4)
    view.label((2, 5), s.gamma_sub.label(layers[1].submerged(s.WATER)), "centre", styles.BLUE)
    return drawing


@adjustable(
    phi=s.phi.but(meaning=_("angle of internal friction of the upper layer")),
    c=s.c.but(meaning=_("cohesion of the lower layer"), typical=(0, 50)),
    q=s.q,
    water_depth=s.water_depth.but(typical=(0, 6)),
)
def two_layers(
    phi: float = 32, c: float = 10, q: float = 10, water_depth: float = 4, resisting: bool = False
) -> Drawing:
    """The active pressure on a 6 m wall with 2.5 m of sand over loam, or the passive one if `resisting`."""
    layers, drawing = example_layers(phi, c), Drawing(4.6)
    found, scale = earth_pressure.pressure(layers, q, water_depth, resisting=resisting), 0.01 if resisting else 0.036
    title = _("Passive pressure, kPa") if resisting else _("Active pressure, kPa")
    view = drawing.sketch(title, to_scale=False, x=(-0.3, 17), y=(-0.8, 6.9))
    _example_wall(view, layers, q, water_depth)
    parts = [(_("soil"), found.soil, 5.6, styles.RED_FILL), (_("water"), found.water, 9.4, styles.BLUE_FILL)]
    for text, diagram, axis, fill in [*parts, (_("on the wall"), found.total, 12.2, styles.GREEN_FILL)]:
        ordinates(view, axis, scale, diagram, fill, text.template)
        view.label((axis + 0.5, -0.3), text, "above", bold=True)
    view.scale_bar((5.6, 6.75), scale, length=2)
    drawing.working = list(resultant(found.total))
    thrust, height = (step.value for step in drawing.working)
    view.arrow((16.6, 6 - height), (12.2, 6 - height))
    view.label((16, 6 - height), force.label(thrust), "above", bold=True)
    view.dimension((16.6, 6 - height), (16.6, 6), s.z.of(height))
    return drawing
