"""The problems, by topic in the order of the course. Each is loaded only when it is asked for."""

import os
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from soilmech.core.errors import choose
from soilmech.core.text import Text, _

if TYPE_CHECKING:
    from soilmech.core.problem import Problem

# Wherever a problem is wanted: the name of one of ours, the path of a .py file, or the problem itself.
AnyProblem: TypeAlias = "str | os.PathLike[str] | Problem"


class Topic(NamedTuple):
    """A part of the course. The problem "a-b" is PROBLEM in the module or folder a_b."""

    title: Text
    problems: tuple[str, ...]


# A lab is another view of a problem, so it lies in that problem's folder.
LABS = {
    "index-lab": "soil_classification.index_lab",
    "sieve-lab": "soil_classification.sieve_lab",
    "compaction-lab": "compaction.lab",
    "oedometer-lab": "oedometer.lab",
    "consolidation-lab": "consolidation_test.lab",
    "shear-lab": "direct_shear.lab",
    "triaxial-lab": "triaxial.lab",
}
TOPICS = (
    Topic(_("Stress and settlement under footings"), ("point-load", "settlement")),
    Topic(_("Earth pressure"), ("retaining-wall", "abutment", "slurry-trench")),
    Topic(
        _("Settlement models and their accuracy"),
        (
            "half-plane",
            "half-plane-strip",
            "quick-settlement",
            "tilt",
            "popov",
            "laletin",
            "compression",
            "oedometer",
            "consolidation",
            "consolidation-first-term",
            "sublayer",
            "monitoring",
        ),
    ),
    Topic(_("The bridge deck"), ("rc-section", "formwork", "deck-slab", "deck-forces", "layered-plate")),
    Topic(
        _("Soil, water and strength"),
        ("soil-classification", "effective-stress", "permeability", "sheet-pile", "direct-shear", "triaxial"),
    ),
    Topic(_("Failure of the ground"), ("bearing-capacity", "gravity-wall", "slope")),
    Topic(_("Compaction, and the settlement of clay"), ("compaction", "clay-settlement", "consolidation-test")),
    Topic(_("Designing a foundation"), ("borehole", "footing", "pile", "pile-group", "project")),
    Topic(_("Labs: your own readings"), tuple(LABS)),
)
TASKS = ("point-load", "settlement", "retaining-wall")  # the assignment


def names() -> list[str]:
    """The names of our problems, in the order of the course."""
    return [name for topic in TOPICS for name in topic.problems]


def get(name: AnyProblem) -> "Problem":
    """The problem that a name or a path means. A path is run as a program, so it must come from the user."""
    if isinstance(name, os.PathLike) or (isinstance(name, str) and name.strip().lower().endswith(".py")):
        from soilmech.problem_files import load

        return load(Path(str(name).strip()))
    if not isinstance(name, str):
        from soilmech.core.problem import Problem

        if isinstance(name, Problem):
            return name
    known = choose("problem", str(name).replace("_", "-"), names())
    return import_module(f"{__name__}.{LABS.get(known, known.replace('-', '_'))}").PROBLEM


def is_ours(problem: "Problem") -> bool:
    """Tell one of our problems from a lecturer's, which may have the same name."""
    return problem.name in names() and problem is get(problem.name)


def pictures(problem: AnyProblem) -> dict[str, Callable[..., Any]]:
    """The problem's pictures, by the names that `draw` takes."""
    from soilmech.views.pictures import pictures_of

    return pictures_of(get(problem))
