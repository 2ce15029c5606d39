"""Both factors of many circles at once. An array has a column for each circle, and a row for each slice."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from sympy import Expr, cos, sin, tan

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope.section import Numbers, Slope
from soilmech.soil.symbols import phi

THIN_SLICES = 40
TOUCH = 1e-9  # of the slope's height: a circle this near a point or a level only touches it
NO_STRENGTH = 1e-6  # the factor at which Bishop's equation is taken to have no root
_BLOCK = 16_000  # slices whose arrays stay in the processor's cache
_sine, _cosine, _friction = (Quantity(name, name, name) for name in ("sine", "cosine", "friction"))


def _with_no_angles(formula: Formula) -> Callable[..., np.ndarray]:
    """The same formula for sin α, cos α and tan φ that are known already: finding them anew would take most time."""

    def write() -> Expr:
        return formula.written.xreplace({sin(f.alpha): _sine, cos(f.alpha): _cosine, tan(phi): _friction})

    return Formula(formula.result, write, listed=False).unchecked


_length, _pull, _hold, _grip, _divisor = map(_with_no_angles, (f.base_length, f.pull, f.hold, f.grip, f.divisor))
_sine_of_base = Formula(_sine, lambda: f.base_angle.written.args[0], listed=False).unchecked


class Arcs(NamedTuple):
    """Circles with the ends of their arcs: A is the lower, and B the upper. The ends are NaN where a circle misses.

    Where a tension crack cuts an arc short, B is the crack's bottom.
    """

    x0: np.ndarray
    y0: np.ndarray
    R: np.ndarray
    x_A: np.ndarray
    y_A: np.ndarray
    x_B: np.ndarray
    y_B: np.ndarray

    @property
    def lowest(self) -> np.ndarray:
        """The y of the arc's lowest point."""
        return np.where(self.x_A < self.x0, self.y0 - self.R, self.y_A)

    def only(self, chosen: np.ndarray) -> "Arcs":
        """The arcs that an index or a mask chooses."""
        return Arcs(*(values[chosen] for values in self))


def arcs(slope: Slope, x0: ArrayLike, y0: ArrayLike, R: ArrayLike, crack: Numbers | None = None) -> Arcs:
    """Where the circles meet the ground, or a crack of that depth; by default the slope's own crack.

    An arc that comes out on the face, or at the toe, ends there. One that passes no place where the crack may stand
    is left whole.
    """
    x0, y0, R = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (x0, y0, R))
    whole, crack = _to_the_ground(slope, x0, y0, R), slope.crack_depth if crack is None else crack
    if not np.any(crack):
        return whole
    with np.errstate(invalid="ignore"):
        x_B = f.end_at_crack.unchecked(x0=x0, y0=y0, R=R, H=slope.H, crack_depth=crack)
        is_cut = (x_B >= slope.nearest_crack(crack) - TOUCH * slope.H) & (whole.y_A < slope.H - crack)
    return whole._replace(x_B=np.where(is_cut, x_B, whole.x_B), y_B=np.where(is_cut, slope.H - crack, whole.y_B))


def _to_the_ground(slope: Slope, x0: np.ndarray, y0: np.ndarray, R: np.ndarray) -> Arcs:
    circle, H, m = {"x0": x0, "y0": y0, "R": R}, slope.H, slope.m
    low, high = f.low_on_face.unchecked(m=m, **circle), f.high_on_face.unchecked(m=m, **circle)
    cuts = np.minimum(high, H) - np.maximum(low, 0) > TOUCH * H
    y_A, y_B = np.where(cuts, np.maximum(low, 0), np.nan), np.where(cuts, np.minimum(high, H), np.nan)
    x_A = np.where(cuts & (low < -TOUCH * H), f.end_in_front.unchecked(**circle), m * y_A)
    x_B = np.where(cuts & (high > H), f.end_behind.unchecked(H=H, **circle), m * y_B)
    return Arcs(x0, y0, R, x_A, y_A, x_B, y_B)


def crack_of(slope: Slope, arc: Arcs) -> np.ndarray:
    """The depth of the crack at the arc's upper end; zero where it ends at the ground."""
    depth = slope.surface(arc.x_B) - arc.y_B
    return np.where(depth > TOUCH * slope.H, depth, 0.0)


def water_in_crack(slope: Slope, arc: Arcs) -> np.ndarray:
    """The height of the water in that crack. Ground water fills it up to the water line."""
    depth = crack_of(slope, arc)
    if slope.crack_water:
        return depth
    return np.minimum(slope.head(arc.x_B, arc.y_B), depth) if slope.water else np.zeros_like(depth)


def overhangs(slope: Slope, arc: Arcs) -> np.ndarray:
    """Whether the arc rises above its centre, and so curls back over the slices."""
    return arc.y_B > arc.y0 + TOUCH * slope.H


def too_deep(slope: Slope, arc: Arcs) -> np.ndarray:
    """Whether the arc goes below the last layer."""
    return arc.lowest < slope.bottoms[-1] - TOUCH * slope.H


def too_small(slope: Slope, arc: Arcs) -> np.ndarray:
    """Whether the arc cuts off only the corner of a loaded crest."""
    near = TOUCH**0.5 * slope.H
    return (arc.x_B > slope.m * slope.H + TOUCH * slope.H) & (arc.y_A > slope.highest_exit + near)


def equal_slices(arc: Arcs, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The middles and the width of slices as they are cut by hand."""
    b = f.width.unchecked(x_A=arc.x_A, x_B=arc.x_B, slices=count)
    return f.middle.unchecked(x_A=arc.x_A, i=np.arange(1, count + 1)[:, None], b=b), b


def thin_slices(slope: Slope, arc: Arcs) -> tuple[np.ndarray, np.ndarray]:
    """The middles and widths of slices on equal arcs, cut again at the toe, the crest and each change of soil.

    No slice then straddles a jump, so the factor changes smoothly with the circle. Some slices have no width.
    """
    corners = np.array([arc.x_A, arc.x_B, 0 * arc.x0, 0 * arc.x0 + slope.m * slope.H])
    start, end, *bends = np.arcsin(np.clip((corners - arc.x0) / arc.R, -1, 1))
    soils = np.arccos(np.clip((arc.y0 - slope.bottoms[:-1, None]) / arc.R, -1, 1))
    even = start + (end - start) * np.linspace(0, 1, THIN_SLICES + 1)[:, None]
    edges = np.sort(np.clip(np.concatenate([even, bends, soils, -soils]), start, end), axis=0)
    middles = np.clip(np.sin((edges[1:] + edges[:-1]) / 2), TOUCH - 1, 1 - TOUCH)
    return arc.x0 + arc.R * middles, arc.R * np.maximum(np.diff(np.sin(edges), axis=0), 0)


def bishops_root(grip: np.ndarray, T: Numbers, start: Numbers, **base: np.ndarray) -> np.ndarray:
    """The F that a pass of Bishop's method returns unchanged. `base` holds each slice's sine, cosine and friction.

    With every m_α positive there is one such F. A trial over its result is nearly linear in the trial, so the
    secant method needs few passes, even where plain repetition creeps or swings.
    """

    def miss(trial: np.ndarray) -> np.ndarray:
        return trial / f.bishop.unchecked(grip=grip.T, m_alpha=_divisor(F=trial, **base).T, T=T) - 1

    pole = np.maximum(np.max(-base["sine"] * base["friction"] / base["cosine"], axis=0), 0)  # where an m_α is zero
    before = np.maximum(start, 1.5 * pole + 0.01)
    missed = miss(before)
    step = before / (1 + missed) - before
    for _pass in range(40):
        trial = np.maximum(before + step, pole + (before - pole) / 10)
        if not (moving := (np.abs(trial - before) > 1e-5 * trial) & (trial > NO_STRENGTH)).any():
            break
        now = miss(trial)
        step = np.where(moving & (now != missed), now * (trial - before) / (missed - now), 0)
        before, missed = trial, now
    return np.where(trial > NO_STRENGTH, trial, 0)


def _pull_of_crack(slope: Slope, arc: Arcs) -> Numbers:
    if not (slope.crack_water or slope.water):
        return 0.0
    water = water_in_crack(slope, arc)
    thrust = f.crack_thrust.unchecked(gamma_w=slope.gamma_w, h_crack=water)
    return f.crack_pull.unchecked(E_w=thrust, y0=arc.y0, y_B=arc.y_B, h_crack=water, R=arc.R)


def _factors(slope: Slope, arc: Arcs, count: int | None) -> tuple[np.ndarray, np.ndarray]:
    x, b = equal_slices(arc, count) if count else thin_slices(slope, arc)
    y = f.arc.unchecked(x_mid=x, x0=arc.x0, y0=arc.y0, R=arc.R)
    layers = {"gamma": slope.of_layers("gamma"), "h": slope.thicknesses(slope.surface(x), y)}
    W = f.weight.unchecked(b=b, **layers)
    u: Numbers = 0.0
    if slope.water:
        u = f.by_water_line.unchecked(gamma_w=slope.gamma_w, h_w=slope.head(x, y))
    elif slope.ru:
        u = np.where(b > 0, f.by_ratio.unchecked(ru=slope.ru, W=W, b=b), 0)
    if slope.q:
        W = f.loaded_weight.unchecked(b=b, q=slope.q, b_q=slope.loaded_width(x, b), **layers)
    layer = slope.layer_at(y)
    c, friction = slope.of_layers("c")[layer], np.tan(np.radians(slope.of_layers("phi")))[layer]
    sine = _sine_of_base(x_mid=x, x0=arc.x0, R=arc.R)
    base = {"sine": sine, "cosine": (arc.y0 - y) / arc.R, "friction": friction if count else friction * (b > 0)}
    T = f.driving_with_crack.unchecked(pull=_pull(W=W, **base).T, T_w=_pull_of_crack(slope, arc))
    T = np.where(TOUCH * W.sum(axis=0) < T, T, np.nan)
    S = f.resisting.unchecked(hold=_hold(c=c, l=_length(b=b, **base), W=W, u=u, **base).T)
    fellenius = np.maximum(f.fellenius.unchecked(S=S, T=T), 0)
    bishop = bishops_root(_grip(c=c, b=b, W=W, u=u, **base), T, fellenius, **base)
    return fellenius, np.where(np.isnan(T), np.nan, bishop)


def factors(
    slope: Slope, x0: ArrayLike, y0: ArrayLike, R: ArrayLike, slices: int | None = None, crack: Numbers | None = None
) -> np.ndarray:
    """A row of Fellenius's factors and a row of Bishop's, with NaN for a circle that cannot slide.

    `slices` is the number of equal slices; with none they are thin ones. `crack` is as in `arcs`.
    """
    arc = arcs(slope, x0, y0, R, crack)
    is_barred = overhangs(slope, arc) | too_deep(slope, arc) | too_small(slope, arc)
    usable = np.flatnonzero((arc.x_B > arc.x_A) & ~is_barred)
    found, size = np.full((2, arc.R.size), np.nan), _BLOCK // (slices or THIN_SLICES)
    with np.errstate(all="ignore"):
        for start in range(0, usable.size, size):
            block = usable[start : start + size]
            found[:, block] = _factors(slope, arc.only(block), slices)
    return found
