"""A trench full of slurry: its inputs. The left wall is the one that overhangs when the trench is inclined."""

from dataclasses import dataclass, replace
from functools import cached_property

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import choice, number, rows
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import coulomb, earth_pressure
from soilmech.soil import symbols as s
from soilmech.soil.earth_pressure import Ka, Soil

FAR = 1e7  # m; the last soil is taken to go on this deep

b = Quantity("b", "b", _("width of the trench"), "m", gt=0, typical=(0.4, 1.2))
q = s.q.but(typical=(0, 25))
h1 = s.water_depth.but("h1", "h_1", typical=(0.5, 5))
gamma_slurry = s.gamma.but("gamma_slurry", "γ_p", _("unit weight of the slurry"), typical=(10.2, 13), plausible=(9, 20))
alpha = Quantity(
    "alpha", "α", _("tilt of the trench from the vertical"), "deg", ge=0, lt=60, typical=(0, 20), plausible=(1, 45)
)
K_left = Ka.but("K_left", "K_l", _("coefficient of active pressure on the left wall"), typical=(0.2, 0.6))
K_right = K_left.but("K_right", "K_r", _("coefficient of active pressure on the right wall"))
depth = s.z.but("depth", "H", _("depth that the trench must reach"), gt=0, typical=(5, 30))
q1 = s.q.but("q1", "q_1", _("load on an area beside the trench"), typical=(0, 100))
load_b = s.b.but("load_b", "b_1", _("width of the loaded area"))
load_l = s.l.but("load_l", "l_1", _("length of the loaded area; none for a strip"))
load_gap = s.z.but("load_gap", "a_1", _("distance from the trench to the loaded area"), typical=(0, 6))
load_angle = Quantity(
    "load_angle",
    "θ",
    _("angle in plan between the loaded area's length and the trench"),
    "deg",
    ge=0,
    le=90,
    typical=(0, 90),
    plausible=(1.58, 90),
)
guide_depth = s.z.but("guide_depth", "h_g", _("depth of the guide wall below the ground"), gt=0, typical=(0.8, 2))
rise = s.z.but("rise", "h_p", _("height of the slurry above the ground, in a raised guide wall"), typical=(0, 2))

LEFT, RIGHT = 1, -1


def horizontal_coefficient(phi: float, epsilon: float) -> float:
    """Rankine's K, or on a tilted wall the horizontal part of Coulomb's."""
    if not epsilon:
        return earth_pressure.active_coefficient(phi=phi)
    return coulomb.horizontal_part(Kn=coulomb.smooth_wall(phi=phi, epsilon=epsilon), epsilon=epsilon)


@dataclass(frozen=True, kw_only=True)
class Trench:
    """The trench, its slurry, the soil and the loads.

    The load q1 stands on the left. The method puts its pressure on both walls.
    """

    b: float = number(b)
    q: float = number(q, adverse="more")
    h1: float = number(h1)
    gamma_slurry: float = number(gamma_slurry, adverse="less")
    gamma: float | None = number(s.gamma, None, adverse="either")
    gamma_sub: float | None = number(s.gamma_sub, None, adverse="either")
    phi: float | None = number(s.phi, None, adverse="less")
    c: float | None = number(s.c.but(typical=(0, 15)), None, adverse="less")
    layers: tuple[Soil, ...] = rows(_("soil layers from the ground down"), Soil, ())
    method: str = choice(
        _("with layers, which result is Z"),
        {"diagram": _("by the true diagram"), "means": _("by weighted means")},
        "diagram",
    )
    alpha: float = number(alpha, 0.0, adverse="either")
    gamma_w: float = number(s.gamma_w, s.WATER, adverse="either")
    K_left: float | None = number(K_left, None, adverse="more")
    K_right: float | None = number(K_right, None, adverse="more")
    q_right: float | None = number(
        s.q.but("q_right", "q_r", _("surcharge on the right, if it differs")), None, adverse="more"
    )
    q1: float = number(q1, 0.0, adverse="more")
    load_b: float | None = number(load_b, None)
    load_l: float | None = number(load_l, None)
    load_gap: float = number(load_gap, 0.0)
    depth: float | None = number(depth, None)
    load_angle: float = number(load_angle, 0.0, adverse="either")
    guide_depth: float | None = number(guide_depth, None)
    rise: float = number(rise, 0.0, adverse="less")

    def __post_init__(self) -> None:
        if self.q1 and self.load_b is None:
            raise refuse("q1", self.q1, _("a load beside the trench also needs its width load_b"))
        if self.q1 and self.load_angle and self.load_l is None:
            reason = _("an endless strip at an angle would cross the trench, so give its length load_l")
            raise refuse("load_angle", self.load_angle, reason)
        if self.guide_depth and self.depth and self.guide_depth >= self.depth:
            raise refuse("guide_depth", self.guide_depth, _("it must be below {limit}", limit=depth.label(self.depth)))
        if self.alpha and (steepest := max(soil.phi for soil in self.soils)) + self.alpha >= 90:
            raise refuse("alpha", self.alpha, _("it must be below 90° − φ = {limit}", limit=alpha.of(90 - steepest)))

    @cached_property
    def soils(self) -> list[Soil]:
        """The soils from the ground down. The last has no bottom."""
        if self.layers:
            return [*self.layers[:-1], replace(self.layers[-1], h=FAR)]
        if self.gamma is None or self.phi is None:
            raise InputError(_("The soil is missing: give gamma, gamma_sub, phi and c, or layers."), "gamma")
        return [Soil(h=FAR, gamma=self.gamma, gamma_sub=self.gamma_sub, phi=self.phi, c=self.c or 0.0)]

    def own_coefficient(self, side: int) -> float | None:
        """The user's K; side is 1 for the left wall and −1 for the right. A vertical trench needs only one."""
        mine, other = (self.K_left, self.K_right) if side == LEFT else (self.K_right, self.K_left)
        return mine if self.alpha else mine or other

    def coefficients(self, side: int) -> list[float]:
        """K of the horizontal pressure on that wall, for each soil."""
        return [self.own_coefficient(side) or horizontal_coefficient(x.phi, side * self.alpha) for x in self.soils]

    @cached_property
    def greater_coefficients(self) -> list[float]:
        """Each soil's K on the wall that presses harder: the left, unless the user's K says otherwise."""
        return list(map(max, self.coefficients(LEFT), self.coefficients(RIGHT)))

    @cached_property
    def lesser_coefficients(self) -> list[float]:
        """Each soil's K on the wall that presses less."""
        return list(map(min, self.coefficients(LEFT), self.coefficients(RIGHT)))

    def surcharge(self, side: int) -> float:
        """The uniform load on that side."""
        return self.q_right if side == RIGHT and self.q_right is not None else self.q

    @cached_property
    def sides(self) -> tuple[int, ...]:
        """The walls that need working out: the right one only if it differs."""
        alike = self.surcharge(RIGHT) == self.q and self.coefficients(LEFT) == self.coefficients(RIGHT)
        return (LEFT,) if alike and not self.alpha else (LEFT, RIGHT)
