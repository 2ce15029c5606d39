"""A solved strip in dry soil, set out as a student works it: stresses first, then H_c, then the sum."""

from itertools import pairwise

from soilmech.core.entries import Table
from soilmech.core.formula import Step
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.soil import ground, stress, summation
from soilmech.soil import symbols as s
from soilmech.soil.summation import E_i, h_i, s_i, sigma_b, sigma_mean, sigma_t, sigma_zg, sigma_zp

_half = sigma_zg.but("half", Text("{k}·σ_zg", k=0.5))
_own_weight = ground.own_weight.using(sigma_zg, sigma_top=sigma_zg.but("sigma_top", "σ_zg,t"), h=h_i)
_mean = summation.mean_stress.using(sigma_mean, at_top=sigma_t, at_bottom=sigma_b)


def added_stress(z: float, b: float, p0: float) -> list[Step]:
    """ξ, α and σ_zp at a depth on a strip's axis."""
    xi = stress.relative_depth.step(z=z, b=b)
    alpha = stress.alpha_strip.step(xi=xi.value)
    return [xi, alpha, summation.net_stress.step(alpha=alpha.value, p0=p0)]


def first_row(solution: Solution) -> list[Step]:
    """The stresses at the bottom of the first sublayer, step by step."""
    depth = solution.tables["sublayers"].column("z")[1]
    added = added_stress(depth, solution.base("b_design"), solution.base("p0"))
    own = _own_weight.step(sigma_top=solution.base("sigma_zg0"), gamma=solution.given.layers[0].gamma, h=depth)
    return [*added, own, summation.excess.step(sigma_zp=added[-1].value, sigma_zg=own.value)]


def stress_table(solution: Solution) -> Table:
    """The stresses at each sublayer's bottom, down to the first one past H_c."""
    whole = solution.vary(stop="sublayer").tables["sublayers"]
    columns = [s.z, stress.xi, stress.alpha, sigma_zp, sigma_zg]
    found = zip(*(whole.column(x.name) for x in (*columns, summation.k_sigma_zg)), strict=True)
    rows = [
        [*row, added, own, half, summation.excess(sigma_zp=added, sigma_zg=own)] for *row, added, own, half in found
    ]
    return Table(_("Stresses on the footing's axis"), [*columns, _half, summation.excess.result], rows)


def crossing(stresses: Table) -> Step:
    """H_c by interpolation between the last two rows of the stress table."""
    (top, bottom), (above, below) = (stresses.column(name)[-2:] for name in ("z", "excess"))
    return summation.interpolated_depth.step(z_top=top, h=bottom - top, excess_top=above, excess_bottom=below)


def first_sublayer(solution: Solution) -> list[Step]:
    """The mean stress in the first sublayer, and its settlement."""
    top, bottom = solution.tables["sublayers"].column("sigma_zp")[:2]
    return [_mean.step(at_top=top, at_bottom=bottom), *solution.show(s_i.at(1).name).entries]


def settlement_table(solution: Solution) -> Table:
    """One row for each sublayer, with the stresses at both its faces."""
    whole = solution.tables["sublayers"]
    own = zip(*(whole.column(x.name)[1:] for x in (h_i, sigma_mean, E_i, s_i)), strict=True)
    faces = zip(pairwise(whole.column("z")), pairwise(whole.column("sigma_zp")), own, strict=True)
    rows = [[*depths, h, *added, *rest] for depths, added, (h, *rest) in faces]
    columns = [summation.z_top, summation.z_bottom, h_i, sigma_t, sigma_b, sigma_mean, E_i, s_i]
    return Table(_("Settlements of the sublayers"), columns, rows)
