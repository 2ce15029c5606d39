"""Which data give which result, and what a soil's data leave unfound."""

from typing import NamedTuple

from soilmech.core.category import Category
from soilmech.core.errors import InputError
from soilmech.core.inputs import specs
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.problems.soil_classification import grading, names, resistance, uscs
from soilmech.problems.soil_classification.sample import BY_CONE, BY_CUP, WEIGHINGS, Sample
from soilmech.soil import classes, phases
from soilmech.soil.symbols import gamma, gamma_sub


class Need(NamedTuple):
    """Some results, and the names of all the inputs that they come from."""

    inputs: tuple[str, ...]
    results: tuple[Quantity, ...]


_SHORTER = {"density": _("packing"), "saturation": _("wetness")}
_INDEX, _LIQUIDITY = Need(BY_CONE, (classes.Ip,)), Need(("w", *BY_CONE), (classes.IL,))
_OF_A_CLAYEY_SOIL = (
    Need(BY_CONE, (classes.Ip, classes.kind)),
    Need(("w", *BY_CONE), (classes.IL, classes.consistency)),
    Need((*WEIGHINGS, *BY_CONE), (resistance.R0,)),
)


def _of_a_granular_soil(kind: str | None) -> list[Need]:
    weighed = (*WEIGHINGS, "grading")
    return [
        Need(("grading",), (grading.Cu, classes.kind)),
        *([Need(weighed, (classes.density,))] if kind is None or kind in classes.BY_VOIDS else []),
        Need(weighed, (classes.saturation,)),
        *([Need(weighed, (resistance.R0,))] if kind is None or kind in resistance.SANDS else []),
    ]


def _of_the_name(solution: Solution) -> list[Need]:
    """A soil that may be either clayey or granular has the first step of both ways."""
    soil, kind = solution.given, classes.kind.keyword(solution.base("kind")) if "kind" in solution else None
    if kind in classes.BY_LIQUIDITY:
        return [*_OF_A_CLAYEY_SOIL, Need((*BY_CONE, "grading"), (names.subtype,))]
    if "Ip" in solution and classes.is_plastic(solution.base("Ip")):
        return [*_of_a_granular_soil(kind), _INDEX, _LIQUIDITY]  # of a coarse soil's filler
    if kind or "Ip" in solution or soil.is_said_non_plastic:
        return _of_a_granular_soil(kind)
    if soil.may_have_limits:
        return list(_OF_A_CLAYEY_SOIL)
    return [_INDEX, _LIQUIDITY, Need(("grading",), (grading.Cu,))]


def needs(solution: Solution) -> list[Need]:
    """The results that a soil like this one has. I_D counts only if one of its limits is given."""
    soil = solution.given
    found = [
        Need(("rho",), (gamma,)),
        Need(("rho", "w"), (phases.rho_d,)),
        Need(WEIGHINGS, (phases.e, phases.n, phases.Sr, gamma_sub)),
    ]
    if soil.has_any("e_max", "e_min"):
        found.append(Need((*WEIGHINGS, "e_max", "e_min"), (phases.ID,)))
    if "uscs" in solution:
        for_symbol = [name for name in (*BY_CUP, "non_plastic", "grading") if getattr(soil, name)]
    elif soil.is_non_plastic_by_cup or (soil.curve and not soil.may_have_limits):
        for_symbol = ["grading"]
    else:
        for_symbol = [*BY_CUP, "grading"]
    return [*found, *_of_the_name(solution), Need(tuple(for_symbol), (uscs.symbol,))]


def in_short(results: tuple[Quantity, ...]) -> Text:
    """Numbers by their symbols, and words by what they tell."""
    return joined(_SHORTER.get(x.name, x.meaning) if isinstance(x, Category) else x for x in results)


def _described(name: str) -> Text:
    meaning = _("sieve analysis") if name == "grading" else specs(Sample)[name].meaning
    return Text("{name} ({meaning})", name=name, meaning=meaning)


def advice(solution: Solution) -> list[Need]:
    """Each set of absent inputs, with the results that wait for it."""
    waiting: dict[tuple[str, ...], tuple[Quantity, ...]] = {}
    for need in needs(solution):
        absent = tuple(solution.given.lacking(*need.inputs))
        if absent and (results := tuple(x for x in need.results if x.name not in solution)):
            waiting[absent] = waiting.get(absent, ()) + results
    return [Need(*pair) for pair in waiting.items()]


def _refusal(work: Solution) -> InputError:
    """The error for data that give no result. The notes so far say why sieves or NP were not enough."""
    soil = work.given
    given = ["NP" if name == "non_plastic" and soil.non_plastic else name for name in work.inputs if soil.has_any(name)]
    given = [name for name in given if name != "g"]
    start = _("Nothing can be found from {names} alone.", names=", ".join(given)) if given else _("No data are given.")
    if soil.curve or soil.non_plastic:
        return InputError(joined([start, *work.notes], " "), "grading")
    ways = _(
        "Give rho, rho_s and w for the soil's voids, wL and wP for the name of a clayey soil, grading for that of a "
        "sand, or LL and PL for the USCS symbol."
    )
    return InputError(joined([start, ways], " "))


def report(work: Solution) -> None:
    """Say what is absent for each result that is not found. Data that give no result at all are refused."""
    if not work.results:
        raise _refusal(work)
    if wanted := [] if work.problem.lab else advice(work):
        work.heading("missing", _("[[What more data would give]]"))
    explained: set[str] = set()
    for need in wanted:
        inputs = joined([name if name in explained else _described(name) for name in need.inputs])
        explained.update(need.inputs)
        work.note(_("[[Give {inputs} to find: {results}.]]", inputs=inputs, results=in_short(need.results)))
