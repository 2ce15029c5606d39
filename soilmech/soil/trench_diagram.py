"""The true diagram of net pressure on a trench's wall, and what follows from it with no averaging."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from sympy import atan, sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.soil import bag_effect, diagram, earth_pressure, ground, stress
from soilmech.soil.bag_effect import NO_EQUILIBRIUM, NO_LIMIT, Outcome
from soilmech.soil.diagram import Diagram, Piece
from soilmech.soil.symbols import c, gamma, phi
from soilmech.soil.trench import FAR, Trench, b, depth, gamma_slurry

F = Quantity("F", "F", _("safety factor of the sliding wedge"), gt=0, typical=(0.6, 3))
T = diagram.force.but("T", "T", _("thrust of both walls between the zero point and that depth"))
z_T = depth.but("z_T", "z_T", _("depth of the thrust's line"), ge=0)
slurry_weight = Formula(T.but("G", "G", _("weight of the slurry above that line")), lambda: gamma_slurry * b * z_T)
mobilised_angle = Formula(
    phi.but("phi_m", "φ_m", _("angle of friction that the wedge uses")), lambda: atan(tan(phi) / F)
)
# The two cases that Nash and Jones solved in closed form.
wedge_in_sand = Formula(
    F, lambda: 2 * sqrt(gamma * gamma_slurry) * tan(phi) / (gamma - gamma_slurry), below=(gamma_slurry, gamma)
)
wedge_in_clay = Formula(F, lambda: 4 * c / (depth * (gamma - gamma_slurry)), below=(gamma_slurry, gamma))

_DEPTHS = [0.01 * 1.05**i for i in range(240)]  # the curve of a side load is drawn through these


@lru_cache(maxsize=8)
def _side_load(width: float, length: float | None, gap: float) -> Diagram:
    """σz on the trench's face under a unit load, opposite the middle of the loaded area."""

    def share(z: float) -> float:
        x = gap + width / 2
        return stress.rectangle(1, width, length, x, 0, z) if length else stress.strip(p=1, b=width, x=x, z=z)

    points = [(0.0, share(1e-9)), *((z, max(share(z), 0.0)) for z in _DEPTHS), (2 * _DEPTHS[-1], 0.0), (2 * FAR, 0.0)]
    return Diagram(Piece(top, bottom, upper, lower) for (top, upper), (bottom, lower) in pairwise(points))


def ground_pressure(given: Trench, surcharge: float, side: int = 1) -> Diagram:
    """Soil, water and side load together. Tension is kept, as it is in the closed form."""
    coefficients = given.coefficients(side)
    found = earth_pressure.pressure(given.soils, surcharge, given.h1, gamma_w=given.gamma_w, coefficients=coefficients)
    total = found.soil.plus(found.water)
    if not given.q1 or given.load_b is None:
        return total
    load, added = _side_load(given.load_b, given.load_l, given.load_gap), []
    for part in found.slices:
        factor = given.q1 * coefficients[part.index]
        pieces = load.between(part.stress.top, part.stress.bottom)
        added += [Piece(p.top, p.bottom, factor * p.upper, factor * p.lower) for p in pieces]
    return total.plus(Diagram(added))


def net_pressure(given: Trench, surcharge: float, side: int = 1) -> Diagram:
    """Positive towards the trench."""
    pushing = ground_pressure(given, surcharge, side)
    return pushing.plus(ground.fluid(given.gamma_slurry, 0, pushing.bottom), -1).signed_parts()


def _pushes(piece: Piece) -> bool:
    return piece.upper + piece.lower > 1e-13 * piece.bottom


def upper_zero(net: Diagram) -> float | None:
    """The bottom of the inward pressure that starts at the ground; None if it never ends."""
    if net.pieces[0].upper <= 0:
        return 0.0
    return next((piece.top for piece in net if not _pushes(piece) or piece.upper <= 0), None)


def outcome(given: Trench, surcharge: float) -> Outcome:
    """The depth at which both walls' thrust below the lower zero point equals the slurry above its line of action.

    As in the closed form, the right wall starts from the left one's zero point. Outward pressure further down is
    left out, which is on the safe side.
    """
    left = net_pressure(given, surcharge)
    guide = upper_zero(left)
    if guide is None:
        return NO_EQUILIBRIUM if left.pieces[-1].lower > left.pieces[-1].upper + 1e-5 else NO_LIMIT
    zero = next((piece.top for piece in left if piece.top >= guide and _pushes(piece)), None)
    if zero is None:
        return NO_LIMIT
    right = left if given.coefficients(1) == given.coefficients(-1) else net_pressure(given, surcharge, -1)
    shift = left.below(zero) - right.below(zero)
    both = left.plus(right).plus(Diagram([Piece(0, left.bottom, shift, shift)]))
    width = bag_effect.level_width(b=given.b, alpha=given.alpha)
    force = moment = 0.0

    def resultant(piece: Piece) -> tuple[float, float]:
        thrust = force + piece.force
        return thrust, (moment - piece.moment(0)) / thrust if thrust else piece.top

    def excess(piece: Piece) -> float:
        thrust, line = resultant(piece)
        return thrust - slurry_weight(gamma_slurry=given.gamma_slurry, b=width, z_T=line) if thrust else -1.0

    for piece in filter(_pushes, both.between(zero, both.bottom).signed_parts()):
        if excess(piece) >= 0:
            root = find_root(lambda z: excess(piece.part(piece.top, z)), piece.top, piece.bottom)  # noqa: B023
            return Outcome(zero, root, resultant(piece.part(piece.top, root)))
        force, moment = force + piece.force, moment - piece.moment(0)
    return Outcome(zero, math.inf)


def wedge_safety(given: Trench, height: float) -> float:
    """The factor on c and tan φ at which the slurry just holds the worst plane wedge behind a vertical wall."""
    surcharge = max(given.q, given.q_right or 0)

    def thrust(factor: float) -> float:
        soils = tuple(replace(x, c=x.c / factor, phi=mobilised_angle(phi=x.phi, F=factor)) for x in given.soils)
        weakened = replace(given, layers=soils, alpha=0.0, K_left=None, K_right=None)
        return net_pressure(weakened, surcharge).between(0, height).force

    weakest, strongest = 1e3, 1e-3
    if thrust(weakest) <= 0:
        return math.inf
    if thrust(strongest) >= 0:
        return 0.0
    return math.exp(find_root(lambda x: thrust(math.exp(x)), math.log(strongest), math.log(weakest)))
