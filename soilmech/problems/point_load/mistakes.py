"""How students get the stress under a force wrong."""

import math
import re
from collections.abc import Callable

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework
from soilmech.problems.point_load.inputs import Force, Point
from soilmech.soil import stress
from soilmech.soil.mistake_rules import (
    inputs_swapped,
    possible_if,
)
from soilmech.soil.mistakes import FROM_TABLES


def _for_ratio(change: Callable[[float], float]) -> dict[str, Rework]:
    """The rule for K read at another r/z than the right one."""

    def rule(entry: Step | Fact, known: Known) -> float | None:
        if isinstance(entry, Step) and entry.values["r"]:
            return entry.again(r=change(entry.values["r"] / entry.values["z"]), z=1)
        return None

    return {"K*": rule}


def _over_distance(step: Step, known: Known) -> float:
    """K tells the distance R from the force, since K = K_0·(z/R)⁵."""
    return step.value * (step.values["K"] / stress.boussinesq(r=0, z=1)) ** 0.4


def _moved(**coordinates: Callable[[float], float]) -> Callable[[Values], Values]:
    """The inputs with those coordinates of the listed forces and points misread."""

    def changes(given: Values) -> Values:
        rows = ((f"{key}.{i}", row) for key in ("forces", "points") for i, row in enumerate(given.get(key, ()), 1))
        return {f"{path}.{name}": read(row[name]) for path, row in rows for name, read in coordinates.items()}

    return changes


def _all_at_origin(given: Values) -> Values:
    return {"forces": [force | {"x": 0, "y": 0} for force in given["forces"]]} if "forces" in given else {}


def _pair(entry: Step | Fact, known: Known) -> tuple[Force, Point] | None:
    """The force and the point that a step such as K2_M3 is about."""
    found, given = re.search(r"(\d+)_M(\d+)$", entry.quantity.name), known["given"]
    return (given.all_forces[int(found[1]) - 1], given.all_points[int(found[2]) - 1]) if found else None


def _for_distance(distance: Callable[[float, float, float], float]) -> dict[str, Rework]:
    """The rule for K read with another r, which is found from the point's offsets from the force and its depth."""

    def rule(entry: Step | Fact, known: Known) -> float | None:
        if not (isinstance(entry, Step) and (pair := _pair(entry, known))):
            return None
        force, point = pair
        return entry.again(r=distance(abs(point.x - force.x), abs(point.y - force.y), point.z))

    return {"K*": rule}


def _nearest_alone(step: Step, known: Known) -> float | None:
    if not (pair := _pair(step, known)):
        return None
    force, point = pair
    nearest = min(known["given"].all_forces, key=lambda each: math.hypot(each.x - point.x, each.y - point.y))
    return None if force is nearest else 0.0


def _first_force(step: Step, known: Known) -> float | None:
    return step.again(N=known["given"].all_forces[0].N) if known["forces"] else None


RIGHT_WAYS = (FROM_TABLES,)
_AT_ANY_POINTS = (
    Mistake("from-the-origin", _("r is measured from the origin; each force has its own r."), _all_at_origin),
    Mistake("signs-lost", _("A coordinate's minus sign is lost, so r is wrong."), _moved(x=abs, y=abs)),
    Mistake("y-left-out", _("y is left out of r, which is the whole distance in plan."), _moved(y=lambda y: 0)),
    Mistake(
        "offsets-added",
        _("The offsets along x and y are added; r is the root of the sum of their squares."),
        steps=_for_distance(lambda along, across, depth: along + across),
    ),
    Mistake(
        "slant-distance",
        _("K is read for the slanting distance from the force; r is horizontal."),
        steps=_for_distance(math.hypot),
    ),
    Mistake(
        "nearest-alone",
        _("Only the nearest force is counted; add the stresses from all of them."),
        steps={"sigma_z*": _nearest_alone},
    ),
    Mistake("one-force", _("The first force's N is used for the others too."), steps={"sigma_z*": _first_force}),
)
MISTAKES = (
    Mistake(
        "ratio-inverted", _("K is read for z/r; the table is entered with r/z."), steps=_for_ratio(lambda x: 1 / x)
    ),
    Mistake("on-the-axis", _("K is taken for r = 0, but the point is off the axis."), steps=_for_ratio(lambda x: 0)),
    Mistake("ratio-not-squared", _("r/z is not squared in the formula for K."), steps=_for_ratio(math.sqrt)),
    Mistake(
        "depth-not-squared",
        _("N is divided by z, not by z²."),
        steps={"sigma_z*": lambda step, known: step.value * step.values["z"]},
    ),
    Mistake(
        "distance-for-depth",
        _("N is divided by the square of the distance from the force; it should be that of the depth z."),
        steps={"sigma_z*": _over_distance},
    ),
    Mistake("sizes-swapped", _("z_0 and r_0 have changed places."), inputs_swapped("z0", "r0")),
    *possible_if(lambda given: not given.is_standard, *_AT_ANY_POINTS),
)
