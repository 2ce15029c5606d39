"""The pressure under a rectangular base that carries a force and moments. The soil takes no tension."""

import math
from typing import NamedTuple

import numpy as np
from sympy import Max

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import symbols as s
from soilmech.soil.sources import DBN_RESISTANCE
from soilmech.soil.symbols import b, d, l, p

N = Quantity("N", "N", _("vertical load from the structure"), "kN", gt=0, typical=(600, 2500))
M = Quantity("M", "M", _("moment at the base, along the length"), "kN*m", ge=0, typical=(50, 300))
M_b = M.but("M_b", "M_b", _("moment at the base, along the width"), typical=(20, 120))
gamma_mean = s.gamma.but(
    "gamma_mean", "γ_m", _("mean unit weight of the footing and the soil on it"), ge=0, typical=(18, 22)
)
A = Quantity("A", "A", _("area of the base"), "m^2", gt=0, typical=(3, 12))
W = Quantity("W", "W", _("section modulus of the base, along the length"), "m^3", gt=0, typical=(2, 8))
W_b = W.but("W_b", "W_b", _("section modulus of the base, along the width"))
p_max = p.but("p_max", "p_max", _("greatest pressure at the middle of an edge"))
p_min = Quantity("p_min", "p_min", _("least pressure under the base"), "kPa", typical=(20, 300))
p_corner = p.but("p_corner", "p_c", _("greatest pressure at a corner"))
N_base = N.but("N_base", "N_Σ", _("whole load on the ground"))
e = Quantity("e_l", "e", _("eccentricity of the whole load"), "m", ge=0, typical=(0.1, 0.45))
lifted = Quantity("lifted", "λ", _("share of the base that lifts off"), "%", ge=0, le=100, typical=(5, 25))
core = Quantity("core", "χ", _("eccentricity over that at which the base starts to lift"), ge=0, typical=(0.1, 1))

area = Formula(A, lambda: b * l)
mean_pressure = Formula(p, lambda: N / A + gamma_mean * d, source=DBN_RESISTANCE)
modulus, modulus_across = Formula(W, lambda: b * l**2 / 6), Formula(W_b, lambda: l * b**2 / 6)
greatest = Formula(p_max, lambda: p + M / W, source=DBN_RESISTANCE)
least = Formula(p_min, lambda: p - M / W, source=DBN_RESISTANCE)
greatest_of_two = Formula(p_max, lambda: p + Max(M / W, M_b / W_b))
at_corner = Formula(p_corner, lambda: p + M / W + M_b / W_b, source=DBN_RESISTANCE)
least_of_corners = Formula(p_min, lambda: p - M / W - M_b / W_b)
within_core = Formula(core, lambda: (M / W + M_b / W_b) / p)
whole_load = Formula(N_base, lambda: p * A)
eccentricity = Formula(e, lambda: M / N_base)
peak = Formula(p_max, lambda: 2 * N_base / (3 * b * (l / 2 - e)), source=DBN_RESISTANCE)
lifted_share = Formula(lifted, lambda: 1 - 3 * (l / 2 - e) / l)

Plane = tuple[float, float, float]  # the pressure at the centre, and its slopes along the length and the width


class Pressures(NamedTuple):
    """The pressures under a base. `corner` is None under one moment, and `plane` if the footing overturns."""

    mean: float
    edge: float
    corner: float | None
    core: float
    lifted: float
    plane: Plane | None


def contact(plane: Plane, width: float, length: float) -> np.ndarray:
    """Return the corners of the part of the base in which the plane presses."""
    corners = np.array([(1, -1, -1), (1, 1, -1), (1, 1, 1), (1, -1, 1)]) * (1, length / 2, width / 2)
    kept = []
    for one, other in zip(corners, np.roll(corners, -1, 0), strict=True):
        here, there = one @ plane, other @ plane
        kept += [one] * bool(here >= 0)
        if here * there < 0:
            kept.append(one + (other - one) * here / (here - there))
    return np.array(kept)[:, 1:]


def _moments(polygon: np.ndarray) -> np.ndarray:
    """Return the integrals of the products of 1, x and y over a convex polygon."""
    points, found = np.column_stack([np.ones(len(polygon)), polygon]), np.zeros((3, 3))
    for triangle in (points[[0, i, i + 1]] for i in range(1, len(points) - 1)):
        total = triangle.sum(0)
        found += abs(np.linalg.det(triangle)) / 24 * (triangle.T @ triangle + np.outer(total, total))
    return found


def plane_without_tension(loads: Plane, width: float, length: float) -> tuple[Plane, float]:
    """Return the plane that balances a force and its two moments, and the share of the base that lifts.

    Each round solves for the plane on the part that pressed in the round before, which is Newton's method.
    """
    plane: Plane = (1.0, 0.0, 0.0)
    for _round in range(200):
        moments = _moments(contact(plane, width, length))
        before, plane = plane, tuple(np.linalg.solve(moments, loads).tolist())
        if np.allclose(plane, before, rtol=1e-10):
            break
    return plane, max(1 - float(moments[0, 0]) / (width * length), 0.0)


def _beyond_the_core(
    found: Pressures, sides: tuple[float, float], moments: tuple[float, float], work: Solution
) -> Pressures:
    width, length = sides
    work.remark(_("The load is outside the core of the base. Soil takes no tension, so part of the base lifts off."))
    whole = work.step(whole_load, p=found.mean, A=area(b=width, l=length))
    if max(moments[0] / length, moments[1] / width) >= 0.499 * whole:
        work.fact(p_max, math.inf, _("The load falls outside the base, so the footing overturns"))
        return found._replace(edge=math.inf, lifted=1.0, plane=None)
    plane, share = plane_without_tension((whole, *moments), width, length)
    why, rises = (
        _("From the plane of pressure that balances the loads with no tension"),
        (plane[1] * length, plane[2] * width),
    )
    if moments[1]:
        edge = work.fact(p_max, max(plane[0] + max(rises) / 2, found.mean), why)
        corner, share = work.fact(p_corner, plane[0] + sum(rises) / 2, why), work.fact(lifted, share, why)
    else:
        off_centre = work.step(eccentricity, M=moments[0], N_base=whole)
        edge, corner = work.step(peak, N_base=whole, b=width, l=length, e_l=off_centre), None
        share = work.step(lifted_share, l=length, e_l=off_centre)
    work.fact(p_min, 0.0)
    return found._replace(edge=edge, corner=corner, lifted=share, plane=plane)


def work_out(
    work: Solution, sides: tuple[float, float], depth: float, force: float, moments: tuple[float, float], weight: float
) -> Pressures:
    """Record the pressures under a base of the sides b and l. `moments` are M and M_b, and `weight` is γ_m."""
    size = dict(zip("bl", sides, strict=True))
    mean = work.step(mean_pressure, N=force, A=work.step(area, **size), gamma_mean=weight, d=depth)
    along = {"M": moments[0], "W": work.step(modulus, **size)}
    across = {"M_b": moments[1], "W_b": work.step(modulus_across, **size) if moments[1] else modulus_across(**size)}
    slopes = (
        2 * each / own / side for each, own, side in zip(moments, (along["W"], across["W_b"]), sides[::-1], strict=True)
    )
    found = Pressures(mean, mean, None, within_core(p=mean, **along, **across), 0.0, (mean, next(slopes), next(slopes)))
    if found.core > 1:
        return _beyond_the_core(found, sides, moments, work)
    if not moments[1]:
        found = found._replace(edge=work.step(greatest, p=mean, **along))
        work.step(least, p=mean, **along)
        return found
    edge, corner, _least = (
        work.step(x, p=mean, **along, **across) for x in (greatest_of_two, at_corner, least_of_corners)
    )
    return found._replace(edge=edge, corner=corner)
