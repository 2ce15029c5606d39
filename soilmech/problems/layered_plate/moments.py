"""The greatest sagging and hogging moments over the whole plate."""

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.layered_plate import bent_plate, panels
from soilmech.problems.layered_plate.bent_plate import Bent
from soilmech.problems.layered_plate.inputs import LayeredPlate
from soilmech.problems.layered_plate.panels import Grid

Mx = Quantity("Mx", "M_x", _("governing moment along x"), "kN*m/m", typical=(5, 50))
My = Mx.but("My", "M_y", _("governing moment along y"))
Mx_sagging = Mx.but("Mx_sagging", "M_x,max", _("greatest sagging moment along x"))
Mx_hogging = Mx.but("Mx_hogging", "M_x,min", _("greatest hogging moment along x"))
My_sagging = Mx.but("My_sagging", "M_y,max", _("greatest sagging moment along y"))
My_hogging = Mx.but("My_hogging", "M_y,min", _("greatest hogging moment along y"))


def _governing(grid: Grid, moment: panels.Surface, sagging: Quantity, hogging: Quantity, work: Solution) -> float:
    """Record the greatest moment of each sign, and give the one that is greater in size."""
    top, bottom = grid.greatest(moment), grid.greatest(lambda x, y: -moment(x, y))
    # The elements meet M = 0 at a free or supported edge only roughly.
    noise, found = 1e-4 * max(top.value, bottom.value), []
    for quantity, peak, value in ((sagging, top, top.value), (hogging, bottom, -bottom.value)):
        if peak.value > noise:
            found.append(work.fact(quantity, round(value, 9), bent_plate.located(quantity.meaning, peak)))
        else:
            found.append(work.fact(quantity, 0.0))
    return max(found, key=abs)


def work_out(given: LayeredPlate, bent: Bent, grid: Grid, work: Solution) -> None:
    """Record the greatest moments of each sign along x and along y, and those that govern."""
    work.fact(Mx, _governing(grid, bent.moment_x, Mx_sagging, Mx_hogging, work))
    work.fact(My, _governing(grid, bent.moment_y, My_sagging, My_hogging, work))
    if "F" in given.edges.upper() and ("C" in given.edges.upper() or given.girders):
        work.remark(_("Where a girder or a clamped edge meets a free edge, a peak of moment depends on the mesh."))
