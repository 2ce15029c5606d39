"""Sliding on a plane parallel to the face: at a given depth, or in a thin sheet where a soil has little cohesion."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope.circles import TOUCH
from soilmech.problems.slope.section import Layer, Slope

THIN = 1 / 200  # of the slope's height: a sheet so thin that its ends hold nothing


class Plane(NamedTuple):
    """A plane in one soil at the depth z, with the water line `head` above it."""

    soil: Layer
    z: float
    head: float

    def factor(self, slope: Slope, work: Solution) -> float:
        """Record the factor of an infinite slope."""
        soil, beta = self.soil, work.step(f.face_angle, m=slope.m)
        if slope.water:
            u = work.step(f.by_water_line, gamma_w=slope.gamma_w, h_w=self.head)
        else:
            u = work.step(f.ratio_at_depth, ru=slope.ru, gamma=soil.gamma, z=self.z) if slope.ru else 0.0
        values = {"c": soil.c, "gamma": soil.gamma, "z": self.z, "beta": beta, "u": u, "phi": soil.phi}
        if f.infinite_slope(**values) < 0:
            return work.fact(f.F_infinite, 0.0, _("The water pressure leaves the plane no strength"))
        return work.step(f.infinite_slope, **values)


def _sheets(slope: Slope) -> list[Plane]:
    """A thin sheet in each soil of the face. With no cohesion its depth cancels, and is taken as 1 m."""
    found = []
    for soil, top, bottom in zip(slope.layers, slope.tops, slope.bottoms, strict=True):
        if top > TOUCH * slope.H and slope.m:
            ys, z = np.linspace(max(bottom, 0), top, 50)[1:-1], THIN * slope.H if soil.c else 1.0
            seeps = slope.water and np.any(slope.water_level(slope.m * ys) >= ys - TOUCH * slope.H)
            found.append(Plane(soil, z, z if seeps else 0.0))
    return found


def _in_sheet(slope: Slope, sheet: Plane, work: Solution) -> float:
    if sheet.head:
        work.jump(_("Water comes out on the face in this soil, so the sheet is taken as wholly wet."), "sheet")
    return sheet.factor(slope, work)


def least_factor(slope: Slope, on_circle: float, work: Solution) -> float | None:
    """Record each plane that matters beside the factor `on_circle`, and return their least factor."""

    def tried(plane: Plane) -> float:
        return plane.factor(slope, work.scratch())

    def matters(sheet: Plane) -> bool:
        by_friction = tried(sheet._replace(soil=replace(sheet.soil, c=0.0)))
        return tried(sheet) < (least * (1 - 1e-9) if least is not None else max(on_circle, 2 * by_friction))

    sheets, least = _sheets(slope), None
    if slope.z is not None:
        work.heading("infinite", _("Sliding parallel to the face"))
        work.remark(_("The plane lies at the depth z under the middle of the face. Its ends are left out of account."))
        head = slope.head(slope.m * slope.H / 2, slope.H / 2 - slope.z) if slope.water else 0
        least = Plane(slope.layers[0], slope.z, float(head)).factor(slope, work)
    elif loose := [sheet for sheet in sheets if not sheet.soil.c]:
        work.heading("infinite", _("Sliding parallel to the face"))
        work.remark(
            _("A soil with no cohesion slides in a thin sheet along the face. Its depth cancels, so take z = 1 m.")
        )
        least = _in_sheet(slope, min(loose, key=tried), work)
    if weaker := list(filter(matters, sheets)):
        with work.part("thin"):
            work.heading("infinite", _("Sliding in a thin sheet along the face"))
            work.remark(_("A soil with little cohesion may slide in a thin sheet too."))
            least = _in_sheet(slope, min(weaker, key=tried), work)
    return least
