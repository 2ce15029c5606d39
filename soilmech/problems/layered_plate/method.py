"""The slab with its formwork and pavement as a layered plate, with its deflection refined for shear."""

from soilmech import moved
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.layered_plate import bent_plate, deflection_check, moments, stresses
from soilmech.problems.layered_plate.bent_plate import Bent
from soilmech.problems.layered_plate.inputs import LayeredPlate
from soilmech.problems.layered_plate.laminate import Laminate
from soilmech.problems.layered_plate.plate_bending import a, b


def method(given: LayeredPlate, work: Solution) -> None:
    """Reduce the layers to one plate, bend it, and go back to the layers for the stresses."""
    if given.overhang and given.girders < 2:
        work.note(_("The overhang counts only with two or more girders."))
    work.heading("reduction", _("The equivalent plate"))
    stack = Laminate(given.layers, work)
    (field, how), grid = bent_plate.solve(given, stack), bent_plate.search_grid(given)
    peak = grid.greatest(lambda x, y: field(x, y)[0])
    work.details = bent = Bent(stack, field, (peak.x, peak.y), *bent_plate.state_at_point(given, field, stack.D11))

    work.heading("deflection", _("Deflection"))
    deflection_check.work_out(given, bent, grid, peak, how, work)

    work.heading("moments", _("Moments over the whole plate"))
    moments.work_out(given, bent, grid, work)
    work.cannot_check(
        "strength",
        _("Strength"),
        _("Only the deflection is checked here[[; take the moments to rc-section or deck-slab]]."),
    )

    x, y = given.point
    work.heading("stresses", _("Stresses at x = {x}, y = {y}", x=a.of(x), y=b.of(y)))
    stresses.work_out(bent, work)


moved.keep_names(__name__)
