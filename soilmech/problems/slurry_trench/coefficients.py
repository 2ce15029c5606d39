"""The coefficients of active pressure on the trench's walls, and the means over its layers."""

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.slurry_trench import bag_effect
from soilmech.problems.slurry_trench.bag_effect import K1, K
from soilmech.problems.slurry_trench.trench import LEFT, RIGHT, K_left, K_right, Trench
from soilmech.soil import coulomb, earth_pressure
from soilmech.soil.symbols import c, gamma, gamma_sub


def work_out(given: Trench, work: Solution) -> None:
    """Record K for each soil, and for each wall if the two differ."""
    work.heading("coefficients", _("Coefficients of active pressure"))
    two_sided = given.alpha or given.own_coefficient(LEFT) != given.own_coefficient(RIGHT)
    if given.alpha and not (given.K_left and given.K_right):
        work.note(
            _(
                "K is Coulomb's for a smooth wall at ±α. The method's author reads it from Sokolovsky's table[[: to do"
                " so, give {names}]].",
                names="K_left, K_right",
            )
        )
    if not given.alpha and bool(given.K_left) != bool(given.K_right):
        work.note(
            _(
                "K is given for one wall, and is taken for both.[[ If they differ, give {names}.]]",
                names="K_left, K_right",
            )
        )
    for side, symbol in ((LEFT, K_left), (RIGHT, K_right)) if two_sided else ((LEFT, K),):
        if own := given.own_coefficient(side):
            work.fact(symbol, own)
            continue
        for i, soil in enumerate(given.soils, 1):
            result = symbol.at(i) if given.layers else symbol
            if given.alpha:
                tilt = side * given.alpha
                with work.part(result.name):
                    normal = work.step(coulomb.smooth_wall, coulomb.K_normal, phi=soil.phi, epsilon=tilt)
                work.step(
                    coulomb.horizontal_part, result, _("The method takes its horizontal part"), Kn=normal, epsilon=tilt
                )
            else:
                work.step(earth_pressure.active_coefficient, result, phi=soil.phi)
    if len(given.layers) > 1:
        means = bag_effect.mean_soil(given)
        columns = [gamma, K1, gamma_sub, K, c]
        title = _("Means by thickness: γ and K_1 above the water table, γ_sub and K below it, c throughout")
        work.table("means", title, columns, [[means[column.name] for column in columns]])
