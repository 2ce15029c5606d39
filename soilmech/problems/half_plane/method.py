"""Flamant's force on a half-plane. Only differences of settlement are finite, so y counts from a point at d."""

from dataclasses import dataclass

from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.soil.deformation_symbols import plane_nu
from soilmech.soil.half_plane import d, flamant, plane_strain, r
from soilmech.soil.stress import P
from soilmech.soil.symbols import E


@dataclass(frozen=True, kw_only=True)
class HalfPlane:
    """A line load, the soil, and the distances to the point and to the fixed one."""

    P: float = number(P)
    E: float = number(E)
    r: float = number(r)
    d: float = number(d)
    nu: float | None = number(plane_nu, None)


def method(given: HalfPlane, work: Solution) -> None:
    """Find the settlement relative to the fixed point, in plane strain if ν is given."""
    formula = flamant if given.nu is None else plane_strain
    work.step(formula, **{name: getattr(given, name) for name in formula.symbols})
    if given.r > given.d:
        work.note(_("The point lies beyond the fixed one, so it stands higher: y is negative."))
