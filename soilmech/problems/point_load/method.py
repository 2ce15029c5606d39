"""Task 1: the stress diagrams under a vertical force, after Boussinesq."""

from dataclasses import dataclass

from soilmech.core.inputs import number
from soilmech.core.solution import Solution
from soilmech.core.text import Text, _
from soilmech.soil import stress
from soilmech.soil.symbols import exact_or_table, sigma_z, z

OFFSETS, DEPTHS = (0, 1, 3), (1, 2, 4, 6)  # m, set by the assignment
ratio = stress.K.but("ratio", "r/z", _("ratio of distance to depth"))
sigma_horizontal = sigma_z.but("sigma_horizontal", "σ_z,h", _("stresses at r = 0, 1 and 3 m on the horizontal plane"))
sigma_vertical = sigma_z.but("sigma_vertical", "σ_z,v", _("stresses at z = 1, 2, 4 and 6 m on the vertical line"))


@dataclass(frozen=True, kw_only=True)
class PointLoad:
    """The force, and where its two diagrams are drawn."""

    N: float = number(stress.N.but(gt=0))
    z0: float = number(z.but("z0", "z_0", _("depth of the horizontal plane"), gt=0, typical=(1, 6)))
    r0: float = number(stress.r.but("r0", "r_0", _("distance to the vertical line"), ge=0, typical=(0.5, 5)))
    coefficients: str = exact_or_table()


def _table(given: PointLoad, work: Solution, name: str, title: Text, points: list[tuple[float, float]]) -> list[float]:
    rows = []
    for i, (r, depth) in enumerate(points, 1):
        label = f"{name[0]}{i}"
        where = _("Point r = {r}, z = {z}", r=stress.r.of(r), z=z.of(depth))
        if given.coefficients == "table":  # the table has r/z to two decimals and K to four
            read = round(stress.boussinesq(r=round(r / depth, 2), z=1), 4)
            K = work.fact(stress.K.at(label), read, _("{where}; K from the table", where=where))
        else:
            K = work.step(stress.boussinesq, stress.K.at(label), where, r=r, z=depth)
        sigma = work.step(stress.point_stress, sigma_z.at(label), K=K, N=given.N, z=depth)
        rows.append([r, depth, r / depth, K, sigma])
    return work.table(name + "_table", title, [stress.r, z, ratio, stress.K, sigma_z], rows).column("sigma_z")


def method(given: PointLoad, work: Solution) -> None:
    """Find σ_z at three points of the horizontal plane and four of the vertical line."""
    work.heading("horizontal", _("Horizontal plane"))
    work.remark(_("The diagram is symmetric, so the stress at −r is that at r."))
    title = _("Stresses on the horizontal plane")
    work.fact(sigma_horizontal, _table(given, work, "horizontal", title, [(r, given.z0) for r in OFFSETS]))
    work.heading("vertical", _("Vertical line"))
    title = _("Stresses down the line")
    work.fact(sigma_vertical, _table(given, work, "vertical", title, [(given.r0, depth) for depth in DEPTHS]))
