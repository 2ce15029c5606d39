"""The usual mistakes in fitting a line of strength. `slope` and `intercept` are the names of its steps."""

from collections.abc import Callable

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake

Ends = tuple[tuple[float, float], tuple[float, float]]  # the first test's point and the last one's

RADIANS = "angle-in-radians", _("The angle is in radians; give it in degrees.")
FROM_ORIGIN = Mistake(
    "from-origin", _("The line is drawn through the origin, but this soil has cohesion."), {"no_cohesion": True}
)
SQUARE_OF_SUM = Mistake(
    "square-of-sum",
    _("The sum is squared where the squares should be summed."),
    steps={"sum_xx": lambda step, known: known["sum_x"] ** 2},
)


def two_points(slope: str, intercept: str, ends: Callable[[Known], Ends]) -> Mistake:
    """The mistake of drawing the line through the first and the last test alone."""

    def rise(entry: Step | Fact, known: Known) -> float | None:
        (x1, y1), (x2, y2) = ends(known)
        return (y2 - y1) / (x2 - x1) if x2 != x1 else None

    def start(entry: Step | Fact, known: Known) -> float | None:
        x, y = ends(known)[0]
        return max(y - known[slope] * x, 0) if slope in known else None

    text = _("The line is drawn through one or two of the points. Fit it to all of them by least squares.")
    return Mistake("two-points", text, steps={slope: rise, intercept: start})


def _as_first_found(entry: Step | Fact, known: Known) -> float | None:
    return known.get(f"{entry.quantity.name}_trial")


def negative_kept(slope: str, intercept: str) -> Mistake:
    """The mistake of keeping the fitted line although it starts below zero."""
    text = _("A cohesion cannot be negative: take it as 0, and fit a line through the origin.")
    return Mistake("negative-cohesion", text, steps=dict.fromkeys((slope, intercept), _as_first_found))


def not_fitted_again(slope: str) -> Mistake:
    """The mistake of taking a negative cohesion as 0 but keeping the slope. It is named as `negative_kept` is."""
    kept = negative_kept(slope, "")
    return Mistake(kept.name, kept.text, steps={slope: _as_first_found})
