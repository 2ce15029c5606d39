"""The plate bent by its load: its deflection, refined for shear, and its moments and curvatures at any point."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.deck import deflection
from soilmech.deck.sources import KOT
from soilmech.problems.layered_plate import plate_bending
from soilmech.problems.layered_plate.inputs import LayeredPlate
from soilmech.problems.layered_plate.laminate import D11, D12, Crosswise, Laminate, State
from soilmech.problems.layered_plate.panels import Grid, Peak
from soilmech.problems.layered_plate.plate_bending import Field, a, b

w_classical = deflection.f.but("w_classical", "w_0", _("greatest deflection by the classical theory"))
w_refined = deflection.f.but("w_refined", "w", _("deflection there, refined for shear"))
chi = Quantity("chi", "χ", _("sum of the two curvatures"), "1/m", typical=(1e-4, 1e-3))
refined = Formula(w_refined, lambda: w_classical + D12 / D11 * chi, source=KOT.at("(2.62)"))


@dataclass(frozen=True)
class Bent:
    """The solved plate. `state` and `crosswise` are at the point chosen for the stresses."""

    stack: Laminate
    field: Field
    peak: tuple[float, float]
    state: State
    crosswise: Crosswise = Crosswise()  # noqa: RUF009

    def deflections(self, x: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """The classical deflection at the points, and that refined for shear."""
        w, along, across = self.field(x, y) / self.stack.D11
        return w, refined(w_classical=w, D12=self.stack.D12, D11=self.stack.D11, chi=along + across)

    def moment_x(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """The classical M_x."""
        _w, along, across = self.field(x, y)
        return along + self.stack.nu * across

    def moment_y(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """The classical M_y."""
        _w, along, across = self.field(x, y)
        return across + self.stack.nu * along


def solve(given: LayeredPlate, stack: Laminate) -> tuple[Field, Text]:
    """Bend a plate of unit stiffness. Return its field of deflection, and the words for how that was found."""
    size, edges = (given.a, given.b), given.edges.upper()
    if edges == "SSSS" and not given.girders and given.solver == "auto":
        return plate_bending.navier(size, given.patches), _("By Navier's series")
    stiffness = given.girder_EI / stack.D11 if given.girder_EI else None
    field = plate_bending.finite_elements(size, given.patches, stack.nu, edges, given.lines, stiffness)
    return field, _("By finite elements")


def search_grid(given: LayeredPlate) -> Grid:
    """The points at which the search for a greatest value starts: over each panel, and under the load."""
    load = given.patches[-1]
    return Grid.over(given.panels, np.linspace(*load.x, 5).tolist(), np.linspace(*load.y, 3).tolist())


def _stencil(at: float, walls: list[float], step: float) -> np.ndarray:
    """Three points about `at`, or to one side of it at an edge or a girder."""
    low = max(wall for wall in walls if wall <= at and wall < walls[-1])
    high = min(wall for wall in walls if wall > low)
    reach = min(step, (high - low) / 3)
    return np.clip(at, low + 1.001 * reach, high - 1.001 * reach) + reach * np.array([-1, 0, 1])


def state_at_point(given: LayeredPlate, field: Field, stiffness: float) -> tuple[State, Crosswise]:
    """The curvatures and shears at the point for the stresses. χ is differenced over nine points, (2.45)–(2.52)."""
    (x, y), step = given.point, min(given.a, given.b) / 40
    xs, ys = _stencil(x, [0, *given.lines, given.a], step), _stencil(y, [0, given.b], step)
    _w, along, across = field(np.repeat(xs, 3), np.tile(ys, 3))
    fit_x, fit_y = (np.linalg.inv(np.vander(offsets, increasing=True)) for offsets in (xs - x, ys - y))
    # The coefficients of D·χ as a polynomial about the point: taylor[i, j] goes with xⁱ·yʲ.
    taylor = fit_x @ (along + across).reshape(3, 3) @ fit_y.T
    _w, along, across, twist = field([x], [y], twist=True)[:, 0] / stiffness
    of_chi = -2 * taylor[2, 0] / stiffness, -2 * taylor[0, 2] / stiffness
    return (
        State((along, across), of_chi, float(taylor[1, 0])),
        Crosswise(twist, -taylor[1, 1] / stiffness, float(taylor[0, 1])),
    )


def located(what: Text | str, peak: Peak) -> Text:
    """The title of a greatest value, followed by its coordinates."""
    return _("{how}, at x = {x}, y = {y}", how=what, x=a.of(round(peak.x, 3)), y=b.of(round(peak.y, 3)))
