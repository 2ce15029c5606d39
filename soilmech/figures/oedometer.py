"""The oedometer, and its sample seen in two ways: as grains and voids, and as an elastic body in a rigid ring."""

from soilmech.core.text import Text, _
from soilmech.soil import compression
from soilmech.soil.compression import added_pressure, e, grains_height, lateral_stress, sample_height, shortening
from soilmech.soil.deformation_symbols import e0, p
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

HEIGHT = 25  # mm
_GRAINS = styles.Fill("#d9c7a0", "..", styles.GREY)


def _pointer(view: Panel, start: float, level: float, words: Text) -> None:
    view.line([start, 58], level, styles.THIN)
    view.dots(start, level, styles.THIN)
    view.label((58, level), words, "right")


def apparatus() -> Drawing:
    """A section through the ring, in millimetres."""
    drawing = Drawing(3.4)
    view = drawing.sketch(x=(-65, 115))
    view.soil((-40, 40), (0, HEIGHT), 1, "loam")
    for side in (-1, 1):
        view.box((40 * side, 46 * side), (-6, HEIGHT + 6), styles.PRECAST)
    for top in (-6, HEIGHT):
        view.box((-40, 40), (top, top + 6), styles.SLURRY)
    view.box((-52, 52), (HEIGHT + 6, HEIGHT + 9), styles.CONCRETE)
    view.box((-39, 39), (-10, -6), styles.CONCRETE)
    view.load((-37, 23), -10, 10, p)
    view.line(33, [-10, -19])
    view.disc((33, -24), 5, styles.WHITE, styles.OUTLINE)
    view.line([33, 36], [-24, -27], styles.RED_PEN)
    view.dimension((-56, 0), (-56, HEIGHT), sample_height.label(HEIGHT / 1000), origin=-46)
    _pointer(view, 38, -24, _("dial gauge: reads s"))
    _pointer(view, 30, -3, _("porous plate"))
    _pointer(view, 43, 7, _("steel ring"))
    _pointer(view, 25, 17, _("soil sample"))
    _pointer(view, 30, HEIGHT + 3, _("porous plate"))
    return drawing


def _column(view: Panel, left: float, grains: float, top: float, voids: Text, name: str) -> None:
    span, edge = (left, left + 20), left + 23
    view.box(span, (0, grains), _GRAINS, name=f"grains {name}")
    view.box(span, (grains, top), styles.PALE_BLUE, name=f"voids {name}")
    view.label((left + 10, grains / 2), _("grains"), "centre", bold=True)
    view.label((left + 10, (grains + top) / 2), _("voids"), "centre", bold=True)
    for low, high, text in ((0, grains, grains_height), (grains, top, voids)):
        view.dimension((edge, low), (edge, high), "", origin=span[1])
        view.label((edge, (low + high) / 2), text, "right")


@adjustable(s=shortening.but(le=6, typical=(0, 5)), e0=e0.but(ge=0.35, typical=(0.5, 1.1)))
def grains_and_voids(s: float = 2.5, e0: float = 0.75) -> Drawing:
    """The sample with all its grains gathered at the bottom, before and after it settles by s."""
    step = compression.void_ratio.step(e0=e0, s=s, h=HEIGHT / 1000)
    grains, top, drawing = HEIGHT / (1 + e0), HEIGHT - 1000 * s, Drawing(3.4)
    view = drawing.sketch(down=False, x=(-7, 75), y=(-3, HEIGHT + 1))
    _column(view, 0, grains, HEIGHT, Text("e_0·h_s"), "before")
    _column(view, 44, grains, top, Text("e·h_s"), "after")
    view.dimension((-3, 0), (-3, HEIGHT), sample_height, origin=0)
    view.line([23, 64], HEIGHT, styles.DASHED)
    view.dimension((41, top), (41, HEIGHT), "", origin=44)
    view.label((41, (top + HEIGHT) / 2), shortening, "left", styles.RED, bold=True)
    view.label((10, 0), _("before loading: {ratio}", ratio=e.at(0).label(e0)), "below")
    view.label((54, 0), _("under load: {ratio}", ratio=e.label(step.value)), "below")
    drawing.working = [step]
    return drawing


def free_and_confined() -> Drawing:
    """One elastic block under one pressure, free to spread and held by the ring. The dashes show it unloaded."""
    drawing = Drawing(2.9)
    for title, spread, drop in ((_("Free to spread"), 0.25, 0.5), (_("Held by the ring"), 0, 0.3)):
        view = drawing.sketch(title, x=(-3.9, 3.9), y=(-0.9, 2.4))
        view.box((-2 - spread, 2 + spread), (drop, 2.4), styles.SOILS[1])
        view.line([-2, -2, 2, 2], [2.4, 0, 0, 2.4], styles.DASHED)
        view.line([-3, 3], 2.4, styles.HEAVY)
        view.load((-1.8, 1.8), drop, 0.9, added_pressure)
    for side in (-1, 1):
        for level in (0.7, 1.35, 2):
            text = lateral_stress if level == 1.35 else None
            view.arrow((2.8 * side, level), (2 * side, level), text, styles.BLUE_PEN)
    return drawing
