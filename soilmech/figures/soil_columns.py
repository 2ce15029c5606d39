"""What the settlement of a half-plane is added up from: columns of soil, and the pieces of a strip."""

import numpy as np

from soilmech.core.formula import Formula
from soilmech.core.text import Text, _
from soilmech.soil import half_plane, stress
from soilmech.soil import symbols as s
from soilmech.soil.deformation_symbols import nu
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

WALL = {"P": 200, "E": 20000, "nu": 0.3}
NEAR, FAR = 2, 20  # m from the wall
s_M, s_K = (half_plane.s.but(f"s_{point}", f"s_{point}") for point in "MK")
difference = Formula(half_plane.y, lambda: s_M - s_K, _("difference of the two settlements"), listed=False)


def _points(view: Panel, near: float, far: float, side: str) -> None:
    view.dots([near, far], 0, styles.RED_PEN)
    for x, name in ((near, "M"), (far, "K")):
        view.label((x, 0), name, side, styles.RED, bold=True)


def wall_sketch() -> Drawing:
    """A long wall in section, and the two points of the surface that are compared."""
    drawing = Drawing(3.0)
    view = drawing.sketch()
    view.soil((-4, 23), (0, 4.6))
    view.box((-0.25, 0.25), (-1.8, 0), styles.CONCRETE)
    view.arrow((0, -3.2), (0, -1.8), stress.P.label(WALL["P"]))
    _points(view, NEAR, FAR, "above")
    view.dimension((0, 1.7), (NEAR, 1.7), half_plane.r.label(NEAR), origin=0)
    view.dimension((0, 3.6), (FAR, 3.6), half_plane.d.label(FAR), origin=0)
    view.label((11, 1.3), Text("{E};  {nu}", E=s.E.label(WALL["E"]), nu=nu.label(WALL["nu"])), "centre")
    return drawing


def columns() -> Drawing:
    """The columns of soil under the two points, and the stresses on one cube."""
    drawing, near, far, depth, z = Drawing(4.6), 3.0, 8.0, 5.0, 2.8
    view = drawing.sketch()
    view.soil((-1.8, 10), (0, 6.6))
    view.arrow((0, -1.3), (0, 0), stress.P)
    view.line(0, [0, 6.5], styles.AXIS)
    for x in (near, far):
        view.box((x - 0.3, x + 0.3), (0, depth), styles.PALE_BLUE, styles.THIN)
    view.line([0, near], [0, z], styles.DASHED)
    view.box((near - 0.3, near + 0.3), (z - 0.3, z + 0.3), styles.WHITE)
    for side in (-1, 1):
        view.arrow((near, z + 1.1 * side), (near, z + 0.3 * side), s.sigma_z if side > 0 else None)
        view.arrow((near + side, z), (near + 0.3 * side, z), Text("σ_x") if side > 0 else None, styles.BLUE_PEN)
    view.angle((0, 0), float(np.degrees(np.arctan2(z, near))), 90, 1, stress.beta)
    view.dimension((-0.7, 0), (-0.7, z), s.z, origin=near - 1.1)
    view.dimension((9.3, 0), (9.3, depth), half_plane.H, origin=near)
    view.dimension((0, 5.6), (near, 5.6), half_plane.r, origin=depth)
    view.dimension((0, 6.25), (far, 6.25), half_plane.d, origin=depth)
    _points(view, near, far, "above")
    return drawing


@adjustable(H=half_plane.H)
def two_columns(H: float = 50) -> Drawing:
    """The shortening of both columns, and its difference, against the depth down to which it is counted."""
    drawing, reach = Drawing(3.8), (min(1.0, H / 2), max(1500.0, 3 * H))
    chart = drawing.chart(half_plane.H, _("shortening, mm"), log="x", x=reach, y=(-1, 30) if H <= 600 else None)
    depths = np.geomspace(reach[0], H, 80)
    near, far = (half_plane.shortening(H=depths, r=r, **WALL) for r in (NEAR, FAR))
    for index, (values, symbol) in enumerate(((near, s_M), (far, s_K), (near - far, Text("y = s_M − s_K")))):
        pen, shown = styles.CURVES[index], values / half_plane.s.scale
        chart.line(depths, shown, pen, f"curve {index}")
        chart.label((1.04 * H, shown[-1]), symbol, "right", pen.colour, bold=True)
    steps = [half_plane.shortening.step(H=H, r=r, **WALL) for r in (NEAR, FAR)]
    gap = difference.step(s_M=steps[0].value, s_K=steps[1].value)
    marked = [step.amount.value for step in (*steps, gap)]
    chart.dots(H, marked)
    drawing.working = [gap]
    return drawing


def strip_pieces() -> Drawing:
    """A force spread over a width c, and one piece of it, w half-widths from a point M outside."""
    drawing, half, x, piece = Drawing(3.6), 2.0, 4.4, -0.75
    view = drawing.sketch()
    view.soil((-3.2, 10.2), (0, 2.7))
    view.load((-half, half), 0, 0.55, None, count=9)
    view.label((-half, -0.3), Text("P/c"), "left", bold=True)
    view.box((piece - 0.1, piece + 0.1), (-0.55, 0), styles.Fill(styles.RED), None)
    view.label((piece, -0.55), Text("P·dw/2"), "above", styles.RED, bold=True)
    view.dimension((-half, -1.35), (half, -1.35), Text("c"), origin=-0.55)
    view.line(0, [0, 2.6], styles.AXIS)
    view.dimension((piece, 0.8), (x, 0.8), Text("r = w·c/2"), origin=0)
    view.dimension((0, 1.55), (x, 1.55), Text("x = u·c/2"), origin=0)
    view.dimension((0, 2.3), (9.5, 2.3), half_plane.d, origin=0)
    _points(view, x, 9.5, "above")
    return drawing
