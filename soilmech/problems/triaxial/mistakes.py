"""How students work a series of triaxial tests: another honest fit, and the usual mistakes."""

import math
from collections.abc import Callable
from statistics import linear_regression

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding, Way
from soilmech.soil import strength_mistakes as shared
from soilmech.soil.mistake_rules import (
    applying,
    equal_to,
    only_with,
    only_worked,
    rounded_to,
    times,
    versions,
    with_numbers,
    with_scaled,
)


def _both(**rules: Rework) -> dict[str, Rework]:
    """The same rules in effective and in total stresses."""
    return {name + tag: rule for name, rule in rules.items() for tag in ("", "_total")}


def _in_circles(rule: Rework) -> dict[str, Rework]:
    """The same rule for every circle's centre and radius."""
    return dict.fromkeys(("p*", "q*"), only_with("sigma_1", rule))


def _tops(known: Known, tag: str = "") -> list[tuple[float, float]]:
    return [(known[f"p{i}{tag}"], known[f"q{i}"]) for i in range(1, len(known["given"].failures) + 1)]


def _ends(tag: str) -> Callable[[Known], shared.Ends]:
    return lambda known: (_tops(known, tag)[0], _tops(known, tag)[-1])


def _by_principal_stresses(entry: Step | Fact, known: Known) -> float | None:
    """The slope N of σ_1 against σ_3 is (1 + sin φ)/(1 − sin φ)."""
    if not isinstance(entry, Step) or len(known["given"].failures) < 2:
        return None
    tops = _tops(known, entry.quantity.name.removeprefix("tan_psi"))
    least, greatest = [p - q for p, q in tops], [p + q for p, q in tops]
    N = linear_regression(least, greatest, proportional="Delta" not in entry.values).slope
    return (N - 1) / (N + 1)


def _radius_with_u(step: Step, known: Known) -> float:
    reading = known["given"].failures[int(step.quantity.name.removeprefix("q").partition("_")[0]) - 1]
    return step.value + (reading.u or 0) / 2


def _true_radii(step: Step, known: Known) -> float:
    return step.again(y=[(x.axial - x.sigma3) / 2 for x in known["given"].failures])


def _in_total_stresses(mistake: Mistake) -> Mistake:
    """Extend a mistake about a negative cohesion to the steps in total stresses, which have other names."""

    def rule(entry: Step | Fact, known: Known) -> float | None:
        return known.get(entry.quantity.name.replace("_total", "_trial_total"))

    return Mistake(
        mistake.name, mistake.text, steps={**mistake.steps, **{f"{name}_total": rule for name in mistake.steps}}
    )


def _two_points() -> Mistake:
    first, second = (shared.two_points(f"tan_psi{tag}", f"a{tag}", _ends(tag)) for tag in ("", "_total"))
    return Mistake(first.name, first.text, steps={**first.steps, **second.steps})


RIGHT_WAYS = (
    Way("σ_1 against σ_3", steps=_both(tan_psi=_by_principal_stresses)),
    Rounding("slope to three decimals", steps=_both(tan_psi=rounded_to(3))),
)
_ARCTANGENT = only_worked(lambda step, known: math.degrees(math.atan(step.values["tan_psi"])))
_INTERCEPT = only_worked(equal_to("a"))
MISTAKES = (
    Mistake(
        "deviator-for-sigma1",
        _("The deviator stress σ_1 − σ_3 is used where σ_1 belongs."),
        steps=_in_circles(lambda step, known: step.again(sigma_1=step.values["sigma_1"] - step.values["sigma_3"])),
    ),
    Mistake(
        "cell-pressure-added",
        _("σ_3 is added to σ_1, which already includes it."),
        steps=_in_circles(lambda step, known: step.again(sigma_1=step.values["sigma_1"] + step.values["sigma_3"])),
    ),
    Mistake("diameter", _("q is the circle's radius: half of σ_1 − σ_3."), steps={"q*": times(2)}),
    Mistake(
        "no-pore-pressure",
        _("The pore pressure is not taken off: these are total stresses."),
        steps=_in_circles(only_with("u", with_numbers(u=0))),
    ),
    Mistake(
        "pore-pressure-added",
        _("The pore pressure is added. The effective stress is the total one less u."),
        steps=_in_circles(only_with("u", with_scaled(u=-1))),
    ),
    Mistake(
        "pore-pressure-once",
        _("u is taken off σ_3 alone. Water presses alike in all directions, so take it off σ_1 too."),
        steps={
            "p*": only_worked(lambda step, known: step.value + step.values.get("u", 0) / 2),
            "q*": _radius_with_u,
            "sum_y_total": _true_radii,
            "sum_xy_total": _true_radii,
        },
    ),
    _two_points(),
    _in_total_stresses(shared.negative_kept("tan_psi", "a")),
    _in_total_stresses(shared.not_fitted_again("tan_psi")),
    shared.FROM_ORIGIN,
    shared.SQUARE_OF_SUM,
    *versions(
        "tops-for-envelope",
        _("The line through the circles' tops is not Coulomb's line: sin φ = k, and c = a/cos φ."),
        _both(phi=_ARCTANGENT, c=_INTERCEPT),
        _both(phi=_ARCTANGENT),
        _both(c=_INTERCEPT),
    ),
    Mistake(
        "times-cosine",
        _("a is multiplied by cos φ; it should be divided."),
        steps=_both(c=only_worked(lambda step, known: step.values["a"] * math.cos(math.radians(step.values["phi"])))),
    ),
    Mistake(
        *shared.RADIANS,
        steps=_both(
            phi=applying(math.radians),
            c=only_worked(lambda step, known: step.again(phi=math.degrees(step.values["phi"]))),
        ),
    ),
    Mistake(
        "plane-from-vertical",
        _("This is the angle to the vertical. The failure plane is steeper than 45° to the horizontal."),
        steps={"theta": applying(lambda theta: 90 - theta)},
    ),
    Mistake(
        "angle-not-halved",
        _("φ is not halved: on the circle, angles are twice those in the sample."),
        steps={"theta": lambda step, known: 45 + step.values["phi"]},
    ),
)
