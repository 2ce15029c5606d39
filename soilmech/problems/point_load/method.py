"""Task 1: the stress under a vertical force, after Boussinesq. The stresses from several forces add."""

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.problems.point_load.inputs import DEPTHS, OFFSETS, Point, PointLoad
from soilmech.soil import stress
from soilmech.soil.symbols import sigma_z, z

ratio = stress.K.but("ratio", "r/z", _("ratio of distance to depth"))
sigma_horizontal = sigma_z.but("sigma_horizontal", "σ_z,h", _("stresses at r = 0, 1 and 3 m on the horizontal plane"))
sigma_vertical = sigma_z.but("sigma_vertical", "σ_z,v", _("stresses at z = 1, 2, 4 and 6 m on the vertical line"))
sigma_points = sigma_z.but("sigma_points", "σ_z,M", _("stresses at the points, in their order"))


def point_name(number: int) -> Text:
    """The name of a point by its number: M_1 for the first."""
    return Text(f"M_{number}")


def place(given: PointLoad, point: Point) -> Text:
    """A point's coordinates; y only if the problem has any."""
    across = [stress.y_force.label(point.y)] if given.is_spatial else []
    return joined([stress.x_force.label(point.x), *across, z.label(point.z)], "; ")


def _coefficient(given: PointLoad, work: Solution, K: Quantity, where: Text, r: float, depth: float) -> float:
    if given.coefficients == "table":  # the table has r/z to two decimals and K to four
        read = round(stress.boussinesq(r=round(r / depth, 2), z=1), 4)
        return work.fact(K, read, _("{where}; K from the table", where=where))
    return work.step(stress.boussinesq, K, where, r=r, z=depth)


def _table(given: PointLoad, work: Solution, name: str, title: Text, points: list[tuple[float, float]]) -> list[float]:
    rows = []
    for i, (r, depth) in enumerate(points, 1):
        label = f"{name[0]}{i}"
        where = _("Point r = {r}, z = {z}", r=stress.r.of(r), z=z.of(depth))
        K = _coefficient(given, work, stress.K.at(label), where, r, depth)
        sigma = work.step(stress.point_stress, sigma_z.at(label), K=K, N=given.N, z=depth)
        rows.append([r, depth, r / depth, K, sigma])
    return work.table(name + "_table", title, [stress.r, z, ratio, stress.K, sigma_z], rows).column("sigma_z")


def _two_diagrams(given: PointLoad, work: Solution) -> None:
    """Find σ_z at three points of the horizontal plane and four of the vertical line."""
    assert given.z0 is not None and given.r0 is not None
    work.heading("horizontal", _("Horizontal plane"))
    work.remark(_("The diagram is symmetric, so the stress at −r is that at r."))
    title = _("Stresses on the horizontal plane")
    work.fact(sigma_horizontal, _table(given, work, "horizontal", title, [(r, given.z0) for r in OFFSETS]))
    work.heading("vertical", _("Vertical line"))
    title = _("Stresses down the line")
    work.fact(sigma_vertical, _table(given, work, "vertical", title, [(given.r0, depth) for depth in DEPTHS]))


def _shares(given: PointLoad, point: Point, work: Solution) -> list[list[float]]:
    """For each force, its r, r/z, K and σ_z at the point."""
    rows = []
    for j, force in enumerate(given.all_forces, 1):
        name, ends = stress.N.at(j), {"x_point": point.x, "x_force": force.x}
        title = _("Horizontal distance from {force}", force=name)
        if given.is_spatial:
            r = work.step(stress.distance_in_plan, stress.r.at(j), title, y_point=point.y, y_force=force.y, **ends)
        else:
            r = work.step(stress.distance_in_line, stress.r.at(j), title, **ends)
        K = _coefficient(given, work, stress.K.at(j), _("Coefficient for {force}", force=name), r, point.z)
        title = _("Stress from {force}", force=name)
        rows.append(
            [r, r / point.z, K, work.step(stress.point_stress, sigma_z.at(j), title, K=K, N=force.N, z=point.z)]
        )
    return rows


def _note_choices(given: PointLoad, work: Solution) -> None:
    if given.N is not None and given.forces:
        words = _(
            "{N} stands at x = 0, and counts as the force {last}.",
            N=stress.N.label(given.N),
            last=stress.N.at(len(given.all_forces)),
        )
        work.note(words)
    on_lines = given.z0 is not None or given.r0 is not None
    if given.points and on_lines:
        work.note(_("The points are listed, so z_0 and r_0 are not used."))
    if not (given.points or on_lines):
        work.note(_("No points are given, so the stress is found under the greatest force, 1, 2, 4 and 6 m down."))


def _at_points(given: PointLoad, work: Solution) -> None:
    """Add up the forces' shares at each point. The first point is written out; the table has the rest."""
    _note_choices(given, work)
    work.heading("shares", _("The stress from each force"))
    rows: list[list[object]] = []
    shares: dict[int, list[float]] = {}
    for i, point in enumerate(given.all_points, 1):
        if point.z == 0:
            continue
        if not shares:
            work.remark(_("At the point {name}: {place}.", name=point_name(i), place=place(given, point)))
        record = work if work.adjust or not shares else work.scratch()
        with record.part(f"M{i}"):
            found = _shares(given, point, record)
        shares[i] = [sigma for *_before, sigma in found]
        for force, (r, *rest) in zip(given.all_forces, found, strict=True):
            rows.append([point_name(i), force.N, r, point.z, *rest])
    if rows:
        columns: list[Quantity | Text] = [_("point"), stress.N, stress.r, z, ratio, stress.K, stress.sigma_share]
        work.table("shares_table", _("Each force's share at each point"), columns, rows)

    work.heading("sums", _("The stress at each point"))
    totals = []
    for i, point in enumerate(given.all_points, 1):
        total, where = stress.sigma_sum.but(f"sigma_M{i}", f"σ_z,M{i}"), place(given, point)
        if i in shares:
            title = _("At the point {name} ({place})", name=point_name(i), place=where)
            totals.append(work.step(stress.superposition, total, title, sigma_share=shares[i]))
        else:
            why = _("The point {name} ({place}) is on the free surface", name=point_name(i), place=where)
            totals.append(work.fact(total, 0.0, why))
    work.fact(sigma_points, totals)


def method(given: PointLoad, work: Solution) -> None:
    """Find σ_z on the assignment's two lines, or at any points under any forces."""
    if given.is_standard:
        _two_diagrams(given, work)
    else:
        _at_points(given, work)
