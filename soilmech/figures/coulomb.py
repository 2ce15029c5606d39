"""Coulomb's wedge behind a wall: one trial with its force triangle, and the search for the worst."""

import numpy as np

from soilmech.core.text import Text, _, joined
from soilmech.soil import coulomb, symbols
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

EXAMPLE = {"phi": 30, "delta": 15, "epsilon": 10, "beta": 10}
HEIGHT, UNIT_WEIGHT = 6.0, 18.0  # m and kN/m³, for the lines of working
_FARTHEST = 2.9  # wall heights; a longer wedge is cut off


def _towards(degrees: float) -> np.ndarray:
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def _ray(view: Panel, start: np.ndarray, degrees: float, length: float) -> None:
    """A dashed line from which an angle is measured."""
    xs, ys = np.transpose([start, start + length * _towards(degrees)])
    view.line(xs, ys, styles.Pen(styles.BLACK, 0.9, (4, 3)))


def _body(view: Panel, theta: float, epsilon: float, beta: float) -> tuple[np.ndarray, np.ndarray]:
    """A wall of unit height with its heel at zero, and the wedge. Returns the top of the back and the plane's end."""
    top = np.array([-np.tan(np.radians(epsilon)), 1])
    corner = np.linalg.solve(np.column_stack([_towards(theta), -_towards(beta)]), top)[0] * _towards(theta)
    right = float(np.clip(corner[0] + 0.2, 1.3, _FARTHEST))
    far = top + (right - top[0]) / _towards(beta)[0] * _towards(beta)
    outline = [corner] if corner[0] <= right else [far, corner * right / corner[0]]
    view.area([0, top[0], right, right], [0, 1, far[1], 0], styles.SOILS[0], styles.THIN)
    xs, ys = np.transpose([np.zeros(2), top, *outline])
    view.area(xs, ys, styles.PALE_RED, name="wedge")
    toe = min(top[0], 0) - 0.45
    view.area([0, top[0], top[0] - 0.25, toe], [0, 1, 1, 0], styles.CONCRETE)
    view.dimension((toe - 0.1, 0), (toe - 0.1, 1), coulomb.H)
    return top, outline[-1]


def _reaction(view: Panel, at: np.ndarray, normal: float, turn: float, names: tuple[str, str], pen: styles.Pen) -> None:
    """A force on the wedge, turned from the face's outward normal by a friction angle."""
    tail = at + 0.42 * _towards(normal + turn)
    _ray(view, at, normal, 0.42)
    view.arrow(tuple(tail), tuple(at), names[0], pen, name=names[0])
    view.angle(tuple(at), normal, normal + turn, 0.3, names[1])


def _forces(view: Panel, theta: float, phi: float, delta: float, epsilon: float, beta: float) -> None:
    top, corner = _body(view, theta, epsilon, beta)
    heel, centre = np.zeros(2), (top + corner) / 3
    view.arrow(tuple(centre + (0, 0.2)), tuple(centre - (0, 0.08)), coulomb.W)
    _reaction(view, 0.4 * top, 180 + epsilon, delta, ("E", "δ"), styles.RED_PEN)
    _reaction(view, 0.55 * corner, theta - 90, -phi, ("R", "φ"), styles.BLUE_PEN)
    view.angle((0, 0), 0, theta, 0.15, coulomb.theta)
    _ray(view, top, 0, 0.62)
    view.angle(tuple(top), 0, beta, 0.55, coulomb.beta)
    _ray(view, top, -90, 0.42)
    view.angle(tuple(top), -90, epsilon - 90, 0.36, coulomb.epsilon)
    for (x, y), letter, side in ((heel, "A", "below"), (top, "B", "above"), (corner, "C", "above")):
        view.dots(x, y)
        view.label((x, y), letter, side, bold=True)


def _triangle(view: Panel, weight: float, force: float, slope: float) -> None:
    """W, E and R head to tail. E rises at `slope` to the horizontal."""
    foot = np.array([0, -weight])
    tip = foot + force * _towards(slope)
    view.arrow((0, 0), tuple(foot), name="W side")
    view.label((0, -weight / 2), coulomb.W, "left", bold=True)
    view.arrow(tuple(tip), (0, 0), pen=styles.BLUE_PEN, name="R side")
    view.label(tuple(tip / 2), "R", "above right", styles.BLUE, bold=True)
    view.label(tuple((foot + tip) / 2), coulomb.E, "below right", styles.RED, bold=True)
    if force > weight / 1000:
        view.arrow(tuple(foot), tuple(tip), pen=styles.RED_PEN, name="E side")
        radius = min(force, weight) / 4
        view.angle((0, 0), -90, float(np.degrees(np.arctan2(tip[1], tip[0]))), 0.25 * weight, " ")
        view.label((0, -0.2 * weight), Text("θ − φ"), "left")
        view.angle(tuple(foot), slope, 90, radius, " ")
        view.label((0, radius - weight), Text("90° − ε − δ"), "left")
    for corner in ((-110, 0), (190, -330)):  # so that the scale holds still for all but the longest wedges
        view.keep_in_view(corner)


@adjustable(theta=coulomb.theta.but(ge=EXAMPLE["phi"], le=90, typical=(30, 90)))
def trial(theta: float = 65) -> Drawing:
    """One trial wedge behind the example's wall, with its angles, its three forces and their triangle."""
    phi, delta, epsilon, beta = EXAMPLE.values()
    weight = coulomb.wedge_weight.step(gamma=UNIT_WEIGHT, H=HEIGHT, theta=theta, epsilon=epsilon, beta=beta)
    force = coulomb.holding_force.step(W=weight.value, theta=theta, phi=phi, delta=delta, epsilon=epsilon)
    drawing = Drawing(4.7)
    _forces(drawing.sketch(_("A trial wedge"), down=False, weight=1.85), theta, **EXAMPLE)
    _triangle(drawing.sketch(_("Its force triangle"), down=False), weight.value, force.value, epsilon + delta)
    drawing.working = [
        joined([coulomb.theta.label(theta), coulomb.W.label(weight.value), coulomb.E.label(force.value)], "; ")
    ]
    return drawing


def sketch() -> Drawing:
    """The example's wall and fill, with their data."""
    drawing = Drawing(3.6)
    view = drawing.sketch(down=False)
    epsilon, beta = EXAMPLE["epsilon"], EXAMPLE["beta"]
    top = np.array([-np.tan(np.radians(epsilon)), 1])
    far = top + 1.9 * _towards(beta)
    view.area([0, top[0], far[0], far[0]], [0, 1, far[1], 0], styles.SOILS[0], styles.THIN)
    view.area([0, top[0], top[0] - 0.25, top[0] - 0.45], [0, 1, 1, 0], styles.CONCRETE)
    view.dimension((-0.8, 0), (-0.8, 1), coulomb.H.label(HEIGHT), origin=top[0] - 0.25)
    _ray(view, top, 0, 1)
    view.angle(tuple(top), 0, beta, 0.9, coulomb.beta.label(beta))
    _ray(view, np.zeros(2), 90, 0.75)
    view.angle((0, 0), 90, 90 + epsilon, 0.65, " ")
    view.label((0, 0.65), coulomb.epsilon.label(epsilon), "right")
    soil = [symbols.gamma.label(UNIT_WEIGHT), coulomb.phi.label(EXAMPLE["phi"]), coulomb.delta.label(EXAMPLE["delta"])]
    view.label((1.1, 0.5), joined(soil, "\n"), "centre")
    return drawing


def on_the_wall() -> Drawing:
    """The active thrust as the example's wall gets it, with its horizontal and vertical parts."""
    drawing, epsilon, delta = Drawing(3.6), EXAMPLE["epsilon"], EXAMPLE["delta"]
    view = drawing.sketch(_("The sand's force on the wall"), down=False)
    top = np.array([-np.tan(np.radians(epsilon)), 1])
    view.area([0, top[0], top[0] - 0.25, top[0] - 0.45], [0, 1, 1, 0], styles.CONCRETE)
    at = top / 3
    tail = at + _towards(epsilon + delta)
    corner = tail[0], at[1]
    view.arrow(tuple(tail), tuple(at), pen=styles.RED_PEN, name="Ea")
    view.label(tuple(at + 0.7 * (tail - at)), coulomb.Ea, "above left", styles.RED, bold=True)
    view.arrow(tuple(tail), corner, pen=styles.BLUE_PEN, name="Ev")
    view.label((tail[0], (tail[1] + at[1]) / 2), coulomb.vertical_thrust.result, "right", styles.BLUE, bold=True)
    view.arrow(corner, tuple(at), pen=styles.BLUE_PEN, name="Eh")
    view.label(((tail[0] + at[0]) / 2, at[1]), coulomb.horizontal_thrust.result, "below", styles.BLUE, bold=True)
    view.angle(tuple(at), 0, epsilon + delta, 0.4, Text("ε + δ"))
    view.dimension((tail[0], 0), corner, "H/3", origin=0)
    view.dimension((-0.8, 0), (-0.8, 1), coulomb.H, origin=top[0] - 0.25)
    return drawing


@adjustable(phi=coulomb.phi.but(typical=(15, 45)), delta=coulomb.delta, epsilon=coulomb.epsilon, beta=coulomb.beta)
def wedge(phi: float = 30, delta: float = 15, epsilon: float = 10, beta: float = 10) -> Drawing:
    """The worst wedge for these angles, beside the coefficient of every trial wedge."""
    angles = {"phi": phi, "delta": delta, "epsilon": epsilon, "beta": beta}
    coulomb.check_angles(**angles)
    thetas = np.linspace(phi + 0.01, 90 + epsilon, 400)
    trials, drawing = coulomb.trial_wedge(theta=thetas, **angles), Drawing(4.2)
    theta = float(thetas[trials.argmax()])

    view = drawing.sketch(_("The worst wedge"), down=False, weight=1.1)
    top, corner = _body(view, theta, epsilon, beta)
    centre = (top + corner) / 3
    view.arrow(tuple(centre + (0, 0.22)), tuple(centre), coulomb.W)
    view.arrow(tuple(top / 3 - 0.33 * _towards(epsilon + delta)), tuple(top / 3), coulomb.E, styles.RED_PEN)
    view.arrow(tuple(corner / 2 - 0.3 * _towards(90 + theta - phi)), tuple(corner / 2), "R", styles.BLUE_PEN)
    view.angle((0, 0), 0, theta, 0.18, coulomb.theta.label(round(theta)))
    given = [
        coulomb.phi.label(phi),
        coulomb.delta.label(delta),
        coulomb.epsilon.label(epsilon),
        coulomb.beta.label(beta),
    ]
    view.label((0.35, -0.03), joined(given, "; "), "below")

    chart = drawing.chart(coulomb.theta, coulomb.K_wedge, _("Every trial wedge"), x=(10, 110))
    chart.curve(thetas, trials, None, name="trials")
    largest = coulomb.coefficient(**angles)
    chart.curve([10, 60, 110], largest, coulomb.Ka.label(largest), 1, at=0.5, name="Ka")
    chart.line(10, [0, 1.15 * largest], styles.THIN)
    thrust = coulomb.thrust.step(Ka=largest, gamma=UNIT_WEIGHT, H=HEIGHT)
    drawing.working = [thrust, coulomb.horizontal_thrust.step(Ea=thrust.value, epsilon=epsilon, delta=delta)]
    return drawing
