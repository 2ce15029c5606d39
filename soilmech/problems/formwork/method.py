"""A precast plate under the wet concrete, before the slab has hardened."""

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import utilisation
from soilmech.deck.bending import Designed
from soilmech.deck.construction import Formwork, check_plate
from soilmech.deck.symbols import unconfirmed


def method(given: Formwork, work: Solution) -> None:
    """Make every check of the plate alone, and name the one that governs."""
    section, found = check_plate(given, work)
    if not given.grips:
        work.note(_("To act with the slab, a plate with no projecting bars needs shear keys."))
    utilisation.summarise(work)
    unconfirmed(work, "gamma_f", "deflection_ratio")
    given.note_defaults(work)
    section.note_moduli(work)
    work.details = Designed(section, found)
