"""The checks of a trench of a required depth, and the lightest slurry that passes them."""

from collections.abc import Callable
from dataclasses import replace

from soilmech.core.problem import Solution
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.problems.slurry_trench import guide_wall, limiting_depth, trench_diagram
from soilmech.problems.slurry_trench.bag_effect import Z
from soilmech.problems.slurry_trench.guide_wall import Z0
from soilmech.problems.slurry_trench.limiting_depth import Depths
from soilmech.problems.slurry_trench.trench import RIGHT, Trench, depth, gamma_slurry
from soilmech.problems.slurry_trench.trench_diagram import F, Wedge

HEAVIEST = 40.0  # kN/m³; the search for a slurry stops here
gamma_required = gamma_slurry.but("gamma_required", "γ_p,req", _("lightest slurry that reaches the required depth"))
gamma_wedge = gamma_slurry.but("gamma_wedge", "γ_p,F", _("lightest slurry that holds the sliding wedge"))
gamma_design = gamma_slurry.but("gamma_design", "γ_p,min", _("lightest slurry with which no check fails"))
F_digging = F.but("F_digging", "F_d", _("safety factor of the worst wedge on the way down"))


def _lightest(given: Trench, spare: Callable[[Trench], float]) -> float | None:
    """The unit weight of slurry, from water's up, at which `spare` reaches zero."""

    def with_slurry(slurry: float) -> float:
        return spare(replace(given, gamma_slurry=slurry))

    # The given slurry splits the search, so that the answer always agrees with its verdict.
    own = min(max(given.gamma_slurry, given.gamma_w), HEAVIEST)
    if with_slurry(own) < 0:
        return find_root(with_slurry, own, HEAVIEST) * (1 + 1e-9) if with_slurry(HEAVIEST) >= 0 else None
    return find_root(with_slurry, given.gamma_w, own) * (1 + 1e-9) if with_slurry(given.gamma_w) < 0 else given.gamma_w


def _required_depth(given: Trench, wanted: float, found: Depths, work: Solution) -> float | None:
    """Check the depth, and return the lightest slurry that passes."""

    def spare(reached: float | None) -> float:
        return min(reached or 0, 2 * wanted) - wanted

    work.heading("required", _("The required depth"))
    verdicts = (
        _("By the bag effect the trench reaches the required depth."),
        _("The slurry is too light for the required depth."),
    )
    work.check("depth", _("Depth"), depth.of(wanted), "≤", Z.of(found.reported.Z or 0.0), verdicts)
    averaged = given.surcharge(RIGHT) != given.q or (given.method == "means" and len(given.layers) > 1)
    if averaged:
        work.check(
            "depth_no_means", _("Depth by the true diagram of the worse wall"), depth.of(wanted), "≤", Z.of(found.least)
        )
    required = _lightest(given, lambda trial: spare(limiting_depth.work_out(trial, work.scratch()).reported.Z))
    why = _("Even a slurry as light as water reaches the required depth") if required == given.gamma_w else None
    work.fact(gamma_required, required, why)
    if not averaged:
        return required
    return _heavier(
        required, _lightest(given, lambda trial: spare(limiting_depth.work_out(trial, work.scratch()).least))
    )


def _heavier(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else max(one, other)


def sliding_wedge(given: Trench, height: float, work: Solution) -> float:
    """Record and return the safety factor of the classical wedge in a trench of that depth."""
    work.heading("wedge", _("The classical sliding wedge"))
    why = _("Safety factor of the wedge at a depth of {depth}, by which c and tan φ are divided", depth=Z.of(height))
    return work.fact(F, trench_diagram.wedge_safety(given, height), why)


def _required_wedge(given: Trench, wanted: float, work: Solution) -> float | None:
    """Check the wedge at the full depth and on the way to it, and return the lightest slurry that passes."""

    def spare(trial: Trench) -> float:
        wedges = [*(Wedge(side, wanted) for side in trial.sides), *trench_diagram.wedges_on_the_way(trial, wanted)]
        return -max(trench_diagram.unbalanced(trial, wedge) for wedge in wedges)

    unity = F.but("F_limit", "F_min").of(1.0)
    verdicts = _("The slurry holds the sliding wedge."), _("The sliding wedge fails at the required depth.")
    work.check("wedge_safety", _("Sliding wedge"), F.of(sliding_wedge(given, wanted, work)), "≥", unity, verdicts)
    if factors := {x: trench_diagram.wedge_factor(given, x) for x in trench_diagram.wedges_on_the_way(given, wanted)}:
        worst = min(factors, key=factors.__getitem__)
        why = _("The same on the way down, at {depth}, with the guide wall's help", depth=Z.of(worst.height))
        factor = F_digging.of(work.fact(F_digging, factors[worst], why))
        work.check("wedge_digging", _("Sliding wedge on the way down"), factor, "≥", unity)
    return work.fact(gamma_wedge, _lightest(given, spare))


def work_out(given: Trench, wanted: float, found: Depths, work: Solution) -> None:
    """Check the wanted depth by the bag effect and by the wedge, and record the lightest slurry that passes both."""
    slurry = _heavier(_required_depth(given, wanted, found, work), _required_wedge(given, wanted, work))
    work.fact(gamma_design, slurry)
    if slurry and not given.guide_depth and (needed := guide_wall.depth_needed(replace(given, gamma_slurry=slurry))):
        work.remark(_("With that slurry the guide wall must reach {zero}.", zero=Z0.label(needed)))
