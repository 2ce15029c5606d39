"""A group of piles under a rigid cap: the layout, the load on each pile, and the block that settles."""

import math
from collections.abc import Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from sympy import Min, tan

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _, joined
from soilmech.foundations import base, single_pile
from soilmech.foundations.ground import FILL
from soilmech.foundations.pile_soils import SOFTEST
from soilmech.foundations.single_pile import A, G, P, Pile, Section, side
from soilmech.foundations.summation.zone import Profile
from soilmech.soil import classes
from soilmech.soil import symbols as s
from soilmech.soil.ground import mean
from soilmech.soil.resistance import R
from soilmech.soil.sources import DBN
from soilmech.soil.summation import sigma_zg

Point = tuple[float, float]
OVERHANG = 0.15  # m; of a cap beyond the piles' faces
SPACING, WITH_WIND = 3, 1.2
# A grid is at most one pile more than twice as long as it is wide. Five piles stand in the corners and the centre.
_GRIDS = {rows * columns: (rows, columns) for rows in range(1, 11) for columns in range(rows, 2 * rows + 2)}
COUNTS = sorted(count for count in {*_GRIDS, 5} if count <= 100)

n = Quantity("n", "n", _("number of piles"), ge=1, le=100, whole=True, typical=(4, 12))
spacing = Quantity("spacing", "a", _("distance between the piles' axes"), "m", gt=0, typical=(0.9, 3))
N = Quantity("N", "N", _("vertical load at the underside of the cap"), "kN", gt=0, typical=(1500, 5000))
Mx = Quantity(
    "Mx", "M_x", _("moment about the axis x; positive if it loads the piles with y > 0"), "kN*m", typical=(0, 400)
)
My = Mx.but("My", "M_y", _("moment about the axis y; positive if it loads the piles with x > 0"))
x = Quantity("x", "x", _("pile's coordinate x from the load's axis"), "m", typical=(-2, 2))
y = x.but("y", "y", _("pile's coordinate y from the load's axis"))
Sx = Quantity("Sx", "Σx²", _("sum of the squares of x"), "m^2", ge=0, typical=(1, 12))
Sy = Sx.but("Sy", "Σy²", _("sum of the squares of y"))
N_i = Quantity("N_i", "N_i", _("load on a pile"), "kN", typical=(200, 700))
N_max, N_min = (
    N_i.but("N_max", "N_max", _("greatest load on a pile")),
    N_i.but("N_min", "N_min", _("least load on a pile")),
)
N_pile = N_i.but("N_pile", "N_p", _("greatest load on a pile, with its own weight"))
phi_mt = s.phi.but("phi_mt", "φ_mt", _("mean angle of friction along the piles"))
h = s.h.but(meaning=_("length of a pile in the soil"))
c = Quantity("widening", "a_w", _("widening of the block on each side"), "m", ge=0, typical=(0.5, 1.5))
b_g, l_g = (
    s.b.but("b_g", "b_g", _("width over the outer piles' faces")),
    s.l.but("l_g", "l_g", _("length over the outer piles' faces"), typical=(2, 4)),
)
b_block, l_block = (
    s.b.but("b_block", "b_c", _("width of the block"), typical=(3, 6)),
    s.l.but("l_block", "l_c", _("length of the block"), typical=(4, 7)),
)
sigma_h = sigma_zg.but(
    "sigma_h", "σ_zg,h", _("stress from the soil's own weight at the cap's underside"), typical=(15, 40)
)
sigma_t = sigma_zg.but("sigma_t", "σ_zg,t", _("stress from the soil's own weight at the tips"), typical=(120, 250))
N_service = N.but("N_service", "N_II", _("service load at the underside of the cap"))
G_soil = N.but("G_soil", "G_s", _("weight of the soil in the block"), ge=0)
p_block = s.p.but("p_block", "p", _("mean pressure under the block"))

squares_of_x, squares_of_y = Formula(Sx, lambda: Total(x**2)), Formula(Sy, lambda: Total(y**2))
evenly = Formula(N_i, lambda: N / n)
about_y = Formula(N_i, lambda: N / n + My * x / Sx, source=DBN)
about_x = Formula(N_i, lambda: N / n + Mx * y / Sy, source=DBN)
about_both = Formula(N_i, lambda: N / n + Mx * y / Sy + My * x / Sx, source=DBN)
with_own_weight = Formula(N_pile, lambda: N_max + G)
widening = Formula(c, lambda: h * tan(phi_mt / 4), source=DBN)
limited_widening = Formula(c, lambda: Min(h * tan(phi_mt / 4), 2 * side), source=DBN)
block_width, block_length = Formula(b_block, lambda: b_g + 2 * c), Formula(l_block, lambda: l_g + 2 * c)
soil_weight = Formula(G_soil, lambda: sigma_t * b_block * l_block - sigma_h * b_g * l_g - (sigma_t - sigma_h) * n * A)
block_pressure = Formula(p_block, lambda: (N_service + n * G + G_soil) / (b_block * l_block), source=DBN)


class Loads(NamedTuple):
    """The force and the moments at the underside of the cap."""

    N: float
    Mx: float = 0.0
    My: float = 0.0


class Block(NamedTuple):
    """The block's sides along x and y, and its compressible zone."""

    sides: Point
    zone: Profile
    spread: float = 0  # the widening on each side at the angle φ_mt/4; 0 if a soft soil cuts it short


def laid_out(count: int, apart: float, is_along_x: bool = True) -> list[Point]:
    """Place that many piles about the origin, with the long side along x or y."""
    if count not in COUNTS:
        raise refuse("n", count, _("these numbers fill a regular layout: {counts}", counts=joined([*COUNTS[:16], "…"])))
    if count == 5:
        return [(0.0, 0.0), *product([-apart / math.sqrt(2), apart / math.sqrt(2)], repeat=2)]  # type: ignore[list-item]
    across, along = ([(i - (size - 1) / 2) * apart for i in range(size)] for size in _GRIDS[count])
    return [(a, b) if is_along_x else (b, a) for b in across for a in along]


def outline(piles: Sequence[Point], size: float) -> Point:
    """Return the sides along x and y of the rectangle round the outer piles' faces."""
    along_x, along_y = np.ptp(piles, axis=0) + size
    return float(along_x), float(along_y)


def _about_principal_axes(piles: Sequence[Point], loads: Loads, work: Solution) -> tuple[np.ndarray, Loads]:
    """Return the piles and the loads in the group's own principal axes."""
    centre, moments = np.mean(piles, axis=0), np.array([loads.My, loads.Mx], float)
    points, moments = np.array(piles) - centre, moments - loads.N * centre
    products = points.T @ points
    if abs(products[0, 1]) > 1e-9 * products.trace():
        axes = np.linalg.eigh(products)[1]
        points, moments = points @ axes, moments @ axes
    points, moments = points.round(9) + 0.0, moments.round(6) + 0.0
    if not np.allclose(points, piles, atol=1e-8):
        work.remark(
            _("The layout is not symmetric. Below, the coordinates and the moments are about its principal axes.")
        )
    return points, Loads(loads.N, float(moments[1]), float(moments[0]))


def _load_on_each(
    piles: Sequence[Point], given_loads: Loads, work: Solution
) -> tuple[list[float], float, float] | None:
    """Return each pile's load with the greatest and the least, or None if the group cannot take a moment."""
    points, loads = _about_principal_axes(piles, given_loads, work)
    known, axes = {"N": loads.N, "n": len(piles)}, []
    for place, name, moment, squares in (
        (0, "x", {"My": loads.My}, squares_of_x),
        (1, "y", {"Mx": loads.Mx}, squares_of_y),
    ):
        if any(moment.values()):
            if not points[:, place].any():
                return None
            known |= moment | {squares.result.name: work.step(squares, **{name: points[:, place].tolist()})}
            axes.append((name, place))
    formula = {"": evenly, "x": about_y, "y": about_x, "xy": about_both}["".join(name for name, _place in axes)]
    numbers = [known | {name: float(point[place]) for name, place in axes} for point in points]
    each = [formula(**own) for own in numbers]
    most, least = (
        work.step(formula, own, **numbers[each.index(pick(each))]) for own, pick in ((N_max, max), (N_min, min))
    )
    work.table(
        "piles", _("The load on each pile"), [x, y, N_i], [[*at, load] for at, load in zip(piles, each, strict=True)]
    )
    return each, most, least


def check_loads(
    given: Section, pile: Pile, piles: Sequence[Point], loads: Loads, work: Solution, has_wind: bool = False
) -> list[float]:
    """Check the spacing and the loads on the piles, and return each one's load."""
    allowed = single_pile.may_carry(given, pile, len(piles), work)
    own = pile.weight
    if len(piles) > 1:
        nearest = min(math.dist(*pair) for pair in combinations(piles, 2))
        least = spacing.but("least", "a_min").of(SPACING * given.size)
        work.check("spacing", _("Distance between the piles"), spacing.of(round(nearest, 9)), "≥", least)
    title = _("Load on a pile")
    if (found := _load_on_each(piles, loads, work)) is None:
        work.note(_("Piles in one line cannot carry a moment about that line."))
        work.check("load", title, N_max.of(work.fact(N_max, math.inf)), "≤", P.of(allowed))
        return []
    each, greatest, least_load = found
    acting = N_pile.of(work.step(with_own_weight, N_max=greatest, G=own))
    if has_wind:
        work.remark(_("With wind or cranes an edge pile may carry 20 % more, while the mean load may not."))
        work.check("load_mean", _("Mean load on a pile"), N_i.of(loads.N / len(piles) + own), "≤", P.of(allowed))
    work.check("load", title, acting, "≤", P.but(written="1.2P").of(WITH_WIND * allowed) if has_wind else P.of(allowed))
    if least_load < loads.N / len(piles) - 1e-9:
        pull = N_i.but("N_pull", "ΔN").of(loads.N / len(piles) - least_load)
        work.check(
            "load_pull",
            _("Pull of the moment on a pile, against its share of N"),
            pull,
            "≤",
            N_i.but(written="N/n").of(loads.N / len(piles)),
        )
    return each


def check_block(
    given: Section, building: base.Building, pile: Pile, piles: Sequence[Point], load: float, work: Solution
) -> Block:
    """Check the block of piles and soil as a footing at the tips, under that service load, and find its settlement."""
    work.heading("as_a_block", _("The block of piles and soil"))
    ground, embedded = pile.ground, pile.tip - pile.top
    along = [
        (x.phi or 0.0 if x.kind == FILL else x.needed("phi"), x.within(pile.top, pile.tip))
        for x in ground.between(pile.top, pile.tip)
    ]
    known = {"h": embedded, "phi_mt": work.fact(phi_mt, mean(along), _("The mean of φ along the piles, by thickness"))}
    if any(classes.rounded(soil.IL or 0) > SOFTEST for soil in ground.between(pile.tip, ground.depth)[:2]):
        work.jump(_("A soil with I_L above 0.6 lies under the tips, so the block widens by 2d_p at most."), "")
        beyond = work.step(limited_widening, side=given.size, **known)
    else:
        beyond = work.step(widening, **known)
    faces = outline(piles, given.size)
    inner = dict(zip(("b_g", "l_g"), sorted(faces), strict=True))
    sides = (
        work.step(block_width, b_g=inner["b_g"], widening=beyond),
        work.step(block_length, l_g=inner["l_g"], widening=beyond),
    )
    block = {"b_block": sides[0], "l_block": max(sides), "n": len(piles)}
    stresses = {
        x.name: work.fact(x, ground.own_weight(depth)) for x, depth in ((sigma_h, pile.top), (sigma_t, pile.tip))
    }
    soil = work.step(soil_weight, A=pile.area, **stresses, **inner, **block)
    pressure = work.step(block_pressure, N_service=load, G=pile.weight, G_soil=soil, **block)
    placed = base.placed(ground, building, pile.tip, (sides[0], max(sides)), pressure)
    with work.part("block"):
        limit = base.design_resistance(placed, ground, work)
    work.check("block", _("Pressure under the block"), p_block.of(pressure), "≤", R.of(limit))
    spread = beyond if math.isclose(beyond, widening(**known)) else 0
    return Block((faces[0] + 2 * beyond, faces[1] + 2 * beyond), base.settle(placed, building, work), spread)


def declare_count(piles: Sequence[Point], work: Solution) -> None:
    """Say that the number of piles comes in steps."""
    work.jump(
        _("[[The piles come in whole numbers, so every check jumps with their number: {count}.]]", count=len(piles)), ""
    )
