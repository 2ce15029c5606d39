"""The deck slab in service, with its formwork idle or acting with it: every check, in the span and at the support."""

from soilmech import moved
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import symbols as s
from soilmech.deck import utilisation
from soilmech.problems.deck_slab import checks, mesh_choice
from soilmech.problems.deck_slab.slab import Slab


def _note_odd_forces(given: Slab, work: Solution) -> None:
    """Forces that are each allowed, but do not go together."""
    pairs: dict[tuple[str, str], tuple[float, float]] = {("Q", "Q_service"): given.shears}
    for where in ("span", "support"):
        moments, name = given.moments(where), f"M_{where}"
        pairs |= {
            (name, f"{name}_service"): (moments.design, moments.service),
            (f"{name}_service", f"{name}_permanent"): (moments.service, moments.permanent),
        }
        if moments.least_design > 0:
            words = _("{name} has the sign of the main moment there, so it is no reversal.", name=f"{name}_reversed")
            work.note(words)
    for (whole, part), (greater, lesser) in pairs.items():
        if lesser > greater:
            work.note(_("{part} is larger than {whole}, which it should not be: check both.", part=part, whole=whole))


def method(given: Slab, work: Solution) -> None:
    """Pick the bars if asked, make every check, and name the one that governs."""
    if given.pick:
        given = mesh_choice.pick(given, work)
    if given.hogging_is_positive:
        work.note(_("The moments at the support are positive, so they are taken as the sizes of hogging moments."))
    _note_odd_forces(given, work)
    if given.strip and given.share != 1:
        widths = {"strip": s.b.of(given.strip), "b": s.b.label(given.b)}
        work.remark(_("The forces are given for a width of {strip}, and are scaled to {b}.", **widths))
    work.details = sections = checks.whole_slab(given, work)
    utilisation.summarise(work)
    s.unconfirmed(work, "deflection_ratio", *(["gamma_f"] if given.composite else []))
    given.note_defaults(work)
    sections.span.section.note_moduli(work)
    for name in sorted({part.concrete.name for part in sections.span.section.parts} - {"B30", "B40"}):
        work.note(_("n′ is confirmed for B30 and B40 only, and is assumed for {concrete}.", concrete=name))


moved.keep_names(__name__)
