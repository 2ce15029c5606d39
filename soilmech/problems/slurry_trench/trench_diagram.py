"""The true diagram of net pressure on a trench's wall, and what follows from it with no averaging."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from sympy import Add, atan, cos, sin, sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.problems.slurry_trench import bag_effect
from soilmech.problems.slurry_trench.bag_effect import NO_EQUILIBRIUM, NO_LIMIT, K, Outcome, Thrust
from soilmech.problems.slurry_trench.trench import (
    FAR,
    LEFT,
    Trench,
    b,
    depth,
    gamma_slurry,
    horizontal_coefficient,
    rise,
)
from soilmech.soil import coulomb, diagram, earth_pressure, ground, stress
from soilmech.soil.diagram import Diagram, Piece
from soilmech.soil.earth_pressure import Soil
from soilmech.soil.sources import KHASENEVICH, NASH_JONES
from soilmech.soil.symbols import c, gamma, phi

F = Quantity("F", "F", _("safety factor of the sliding wedge"), gt=0, typical=(0.6, 3))
T = diagram.force.but("T", "T", _("thrust of both walls between the zero point and that depth"))
z_T = depth.but("z_T", "z_T", _("depth of the thrust's line"), ge=0)
slurry_weight = Formula(
    T.but("G", "G", _("weight of the slurry above that line")),
    lambda: gamma_slurry * b * z_T,
    source=KHASENEVICH.at("(10)"),
)
raised_weight = slurry_weight.using(z_T=Add(rise, z_T, evaluate=False))  # a sum worked at import slows the start
mobilised_angle = Formula(
    phi.but("phi_m", "φ_m", _("angle of friction that the wedge uses")), lambda: atan(tan(phi) / F)
)
# On a tilted wall a plane wedge's cohesion takes off 2·c_t·√K, not 2·c·√K.
tilted_cohesion = Formula(
    c.but("c_t", "c_t", _("cohesion as it acts on a tilted wall")),
    lambda: c * cos(coulomb.epsilon) * cos(phi) / ((1 + sin(phi + coulomb.epsilon)) * sqrt(K)),
)
# The two cases that Nash and Jones solved in closed form.
wedge_in_sand = Formula(
    F,
    lambda: 2 * sqrt(gamma * gamma_slurry) * tan(phi) / (gamma - gamma_slurry),
    below=(gamma_slurry, gamma),
    source=NASH_JONES,
)
wedge_in_clay = Formula(
    F, lambda: 4 * c / (depth * (gamma - gamma_slurry)), below=(gamma_slurry, gamma), source=NASH_JONES
)

_DEPTHS = [0.01 * 1.05**i for i in range(240)]  # the curve of a side load is drawn through these


def _skewed_shares(width: float, length: float, angle: float, gaps: list[float], depths: list[float]) -> list[float]:
    """At each depth, the greatest σz along the trench. `gaps` run from the face to the area's nearest corner."""
    import numpy as np

    sine, cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    gap, z = np.array(gaps)[:, None], np.array(depths)[:, None]
    best, reach = np.zeros_like(z), width + length
    for _refinement in range(7):  # σz has one peak along the trench
        along = best + reach * np.linspace(-1, 1, 9)
        x, y = width / 2 + gap * cosine + along * sine, length / 2 + gap * sine - along * cosine
        shares = stress.rectangle(1, width, length, x, y, z)
        best, reach = np.take_along_axis(along, shares.argmax(axis=1)[:, None], axis=1), reach / 4
    return shares.max(axis=1).tolist()


@lru_cache(maxsize=8)
def _side_load(width: float, length: float | None, gap: float, angle: float, tilt: float) -> Diagram:
    """σz on the left face under a unit load, where it is greatest along the trench."""
    depths = [1e-9, *_DEPTHS]
    gaps = [gap - z * math.tan(math.radians(tilt)) for z in depths]  # a tilted face runs in under the load
    if length and angle:
        shares = _skewed_shares(width, length, angle, gaps, depths)
    elif length:
        shares = [stress.rectangle(1, width, length, x + width / 2, 0, z) for x, z in zip(gaps, depths, strict=True)]
    else:
        shares = [stress.strip(p=1, b=width, x=x + width / 2, z=z) for x, z in zip(gaps, depths, strict=True)]
    points = zip([0.0, *_DEPTHS, 2 * _DEPTHS[-1], 2 * FAR], [*(max(x, 0.0) for x in shares), 0.0, 0.0], strict=True)
    return Diagram(Piece(top, bottom, upper, lower) for (top, upper), (bottom, lower) in pairwise(points))


def side_load(given: Trench) -> Diagram:
    """σz on the trench's face for each kPa of q1."""
    return _side_load(given.load_b, given.load_l, given.load_gap, given.load_angle, given.alpha)


def _scaled(pieces: Diagram, factor: float) -> list[Piece]:
    return [Piece(p.top, p.bottom, factor * p.upper, factor * p.lower) for p in pieces]


def _pushing(
    given: Trench, soils: Sequence[Soil], surcharge: float, coefficients: list[float], bottom: float = math.inf
) -> Diagram:
    found = earth_pressure.pressure(soils, surcharge, given.h1, gamma_w=given.gamma_w, coefficients=coefficients)
    total = found.soil.plus(found.water).between(0, bottom)
    if not given.q1:
        return total
    added = []
    for part in found.slices:
        load = side_load(given).between(part.stress.top, min(part.stress.bottom, bottom))
        added += _scaled(load, given.q1 * coefficients[part.index])
    return total.plus(Diagram(added))


def ground_pressure(given: Trench, surcharge: float, side: int = LEFT) -> Diagram:
    """The pressure of soil, water and side load together. Tension is kept, as it is in the closed form."""
    return _pushing(given, given.soils, surcharge, given.coefficients(side))


def slurry_pressure(given: Trench, bottom: float) -> Diagram:
    """The slurry's pressure from the ground down. A raised slurry already presses at the ground."""
    return ground.fluid(given.gamma_slurry, -given.rise, bottom).between(0, bottom)


def _less_slurry(given: Trench, pushing: Diagram) -> Diagram:
    return pushing.plus(slurry_pressure(given, pushing.bottom), -1).signed_parts()


def net_pressure(given: Trench, surcharge: float, side: int = LEFT) -> Diagram:
    """The ground's pressure less the slurry's, positive towards the trench."""
    return _less_slurry(given, ground_pressure(given, surcharge, side))


def _pushes(piece: Piece) -> bool:
    return piece.upper + piece.lower > 1e-13 * piece.bottom


def upper_zero(net: Diagram) -> float | None:
    """The bottom of the inward pressure that starts at the ground; None if it never ends."""
    if net.pieces[0].upper <= 0:
        return 0.0
    return next((piece.top for piece in net if not _pushes(piece) or piece.upper <= 0), None)


def on_guide_wall(given: Trench, net: Diagram) -> Diagram:
    """The inward pressure down to the upper zero point, or to the guide wall's bottom if that is deeper."""
    return net.between(0, max(upper_zero(net) or 0, given.guide_depth or 0)).without_tension()


def _fading_depth(net: Diagram) -> float:
    """How deep the inward pressure goes on fading from the top."""
    above = math.inf
    for piece in net:
        if not _pushes(piece) or piece.lower > piece.upper or piece.upper > above + 1e-9:
            return piece.top
        above = piece.lower
    return net.bottom


def _held_depth(given: Trench, net: Diagram, net_of: Callable[[Trench], Diagram]) -> float:
    """How deep the guide wall is counted on. One of unknown depth holds only the pressure that fades from the top.

    Were it to hold all down to the upper zero point, more load would deepen it and so seem to help. For that reason a
    load at the edge, or so near it that the pressure bulges, gets the wall that the trench needs with no such load.
    """
    if given.guide_depth:
        return given.guide_depth
    fading = _fading_depth(net)
    if given.q1 and (not given.load_gap or fading < (upper_zero(net) or 0)):
        return _fading_depth(net_of(replace(given, q1=0.0)))
    return fading


def _both_walls(given: Trench, surcharge: float, first: Diagram) -> Diagram:
    """The inward pressure on both walls, from the net pressure on the one that presses harder.

    As in the closed form, the other wall starts from the same zero point and grows at its own rate. It gets no less
    than its true pressure, and never less than nothing.
    """
    greater, lesser, inward = given.greater_coefficients, given.lesser_coefficients, first.without_tension()
    if greater == lesser:
        return Diagram(_scaled(inward, 2))
    pieces = []
    for part in ground.slices(given.soils, given.h1, gamma_w=given.gamma_w):
        soil = {"gamma_sub": part.gamma, "gamma_slurry": given.gamma_slurry}
        fast, slow = (
            bag_effect.growth(K=ks[part.index], gamma_w=given.gamma_w, **soil) - (0 if part.wet else given.gamma_w)
            for ks in (greater, lesser)
        )
        pieces += _scaled(inward.between(part.stress.top, part.stress.bottom), slow / fast if slow > 0 else 0)
    assumed, true = Diagram(pieces), _less_slurry(given, _pushing(given, given.soils, surcharge, lesser))
    return inward.plus(assumed).plus(true.plus(assumed, -1).without_tension())


def outcome(given: Trench, surcharge: float) -> Outcome:
    """The depth at which both walls' thrust below the lower zero point equals the slurry above its line of action.

    Outward pressure further down is left out, which is on the safe side.
    """

    def net_of(case: Trench) -> Diagram:
        return _less_slurry(case, _pushing(case, case.soils, surcharge, case.greater_coefficients))

    first = net_of(given)
    if upper_zero(first) is None:
        return NO_EQUILIBRIUM
    below = first.between(_held_depth(given, first, net_of), first.bottom)
    zero = next((piece.top for piece in below if _pushes(piece)), None)
    if zero is None:
        return NO_LIMIT
    slurry = {"gamma_slurry": given.gamma_slurry, "rise": given.rise}
    width = bag_effect.level_width(b=given.b, alpha=given.alpha)
    force = moment = 0.0

    def resultant(piece: Piece) -> Thrust:
        thrust = force + piece.force
        return Thrust(thrust, (moment - piece.moment(0)) / thrust if thrust else piece.top)

    def excess(piece: Piece) -> float:
        thrust = resultant(piece)
        return thrust.force - raised_weight(b=width, z_T=thrust.line, **slurry) if thrust.force else -1.0

    both = _both_walls(given, surcharge, first).between(zero, first.bottom)
    for piece in filter(_pushes, both):
        if excess(piece) >= 0:
            root = find_root(lambda z: excess(piece.part(piece.top, z)), piece.top, piece.bottom)  # noqa: B023
            in_bulge = any(lower.top > root and not _pushes(lower) for lower in both)
            found = Outcome(zero, root, resultant(piece.part(piece.top, root)), in_bulge)
            return found if root > 1e-9 else NO_EQUILIBRIUM
        force, moment = force + piece.force, moment - piece.moment(0)
    return Outcome(zero, math.inf)


class Wedge(NamedTuple):
    """A plane wedge behind one wall, and the force that the guide wall takes off it."""

    side: int
    height: float
    support: float = 0.0


def _wedge_pressure(given: Trench, side: int, height: float, factor: float) -> Diagram:
    """The net pressure whose area is the worst wedge's unbalanced thrust, with c and tan φ divided by the factor."""
    tilt, soils, coefficients = side * given.alpha, [], []
    for soil in given.soils:
        # A wall that leans back no steeper than φ needs no support.
        angle = min(mobilised_angle(phi=soil.phi, F=factor), 89.999 + min(tilt, 0))
        coefficients.append(coefficient := horizontal_coefficient(angle, tilt))
        soils.append(replace(soil, c=tilted_cohesion(c=soil.c / factor, phi=angle, epsilon=tilt, K=coefficient)))
    return _less_slurry(given, _pushing(given, soils, given.surcharge(side), coefficients, height))


def unbalanced(given: Trench, wedge: Wedge, factor: float = 1) -> float:
    """The horizontal thrust that the slurry leaves unheld; the wedge slides if it is positive."""
    return _wedge_pressure(given, wedge.side, wedge.height, factor).force - wedge.support


def wedge_factor(given: Trench, wedge: Wedge) -> float:
    """The factor on c and tan φ at which the wedge is just held."""
    weakest, strongest = 1e3, 1e-3
    if unbalanced(given, wedge, weakest) <= 0:
        return math.inf
    if unbalanced(given, wedge, strongest) >= 0:
        return 0.0
    return math.exp(find_root(lambda x: unbalanced(given, wedge, math.exp(x)), math.log(strongest), math.log(weakest)))


def wedge_safety(given: Trench, height: float) -> float:
    """The factor on c and tan φ at which the slurry just holds the worst plane wedge behind either wall."""
    return min(wedge_factor(given, Wedge(side, height)) for side in given.sides)


def wedges_on_the_way(given: Trench, height: float) -> list[Wedge]:
    """The shallower wedges that may be worse: each ends where an inward pressure below the guide wall does."""
    wedges = []
    for side in given.sides:
        net_of = partial(_wedge_pressure, side=side, height=height, factor=1)
        net = net_of(given)
        held = _held_depth(given, net, net_of)
        support = net.between(0, held).without_tension().force
        for piece, following in pairwise(net.between(held, height)):
            if _pushes(piece) and not _pushes(following):
                wedges.append(Wedge(side, piece.bottom, support))
    return wedges
