"""Stability of a slope: along a given circle or the worst one, and along a plane parallel to the face."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from soilmech.core.category import Category
from soilmech.core.errors import InputError, refuse
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.slope import circles, planes
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope.search import DEEPEST_CRACK, Found, worst_circles, worst_with_crack
from soilmech.problems.slope.section import Slope
from soilmech.problems.slope.slices import Slices

ROUNDED_RADIUS = 0.002  # a circle that passes this share of R under the toe was meant to pass through it
_BY_BISHOP = (
    f.x0.but(meaning=_("abscissa of the centre of Bishop's worst circle")),
    f.y0.but(meaning=_("height of the centre of Bishop's worst circle")),
    f.R.but(meaning=_("radius of Bishop's worst circle")),
)
conclusion = Category(
    "conclusion",
    _("conclusion about the slope"),
    {
        "safe": _("the slope is safe enough"),
        "unsafe": _("the slope is not safe enough"),
        "open": _("other circles must be tried"),
    },
)


class Details(NamedTuple):
    """For the drawings: the slices of the circle that gave Bishop's factor, and the search if there was one."""

    slices: Slices
    search: Found | None = None


def radius(slope: Slope) -> float:
    """The given circle's radius. With none given it passes through the toe."""
    to_toe = f.through_toe(x0=slope.x0, y0=slope.y0)
    if slope.R is None or (slope.x0 is not None and slope.x0 < 0 and 0 < slope.R - to_toe < ROUNDED_RADIUS * to_toe):
        return to_toe
    return slope.R


def _refused_circle(name: str, value: float, reason: Text) -> InputError:
    return refuse(name, value, _("{reason}. To search for the worst circle, leave out x0, y0 and R", reason=reason))


def checked_arc(slope: Slope, R: float) -> circles.Arcs:
    """The arc of the given circle. One that cannot slide is refused."""
    assert slope.x0 is not None and slope.y0 is not None
    arc = circles.arcs(slope, slope.x0, slope.y0, R)
    x0, y0 = arc.x0.item(), arc.y0.item()
    if np.isnan(arc.y_A):
        nearest = min(max((slope.m * x0 + y0) / (1 + slope.m**2), 0), slope.H)
        least = f.R.of(float(np.hypot(x0 - slope.m * nearest, y0 - nearest)))
        reason = _("the circle misses the slope's face; from this centre it needs a radius above {least}", least=least)
        raise _refused_circle("R", R, reason)
    if circles.overhangs(slope, arc):
        top = f.y0.of(arc.y_B.item())
        raise _refused_circle(
            "y0", y0, _("the centre must not lie below the arc's upper end, which is at {top}", top=top)
        )
    if circles.too_deep(slope, arc):
        reason = _(
            "the circle goes down to y = {lowest}, below the last layer, which ends at y = {bottom}; take a smaller "
            "radius or a thicker layer",
            lowest=f.y_b.of(arc.lowest.item()),
            bottom=f.y_b.of(slope.bottoms[-1].item()),
        )
        raise _refused_circle("R", R, reason)
    if circles.too_small(slope, arc):
        reason = _(
            "this circle cuts off only the corner of the loaded crest; it must come out on the face at or below {y}",
            y=f.y_b.of(slope.highest_exit),
        )
        raise _refused_circle("R", R, reason)
    return arc


def _ends(slope: Slope, arc: circles.Arcs, work: Solution) -> tuple[float, float]:
    circle = {"x0": slope.x0, "y0": slope.y0, "R": arc.R.item()}
    if arc.x_A < 0:
        x_A = work.step(f.end_in_front, **circle)
    elif arc.y_A > circles.TOUCH * slope.H:
        x_A = work.step(f.low_end_on_face, m=slope.m, y_A=work.step(f.low_on_face, m=slope.m, **circle))
    else:
        x_A = work.fact(f.x_A, 0.0, _("The arc ends at the toe"))
    if crack := circles.crack_of(slope, arc).item():
        return x_A, work.step(f.end_at_crack, H=slope.H, crack_depth=crack, **circle)
    if slope.crack_depth:
        words = _(
            "The crack is left out. It stands behind the crest, at least z_c/2 from the face, and this arc does not "
            "reach its bottom there."
        )
        work.jump(words, "sliding", is_note=True)
    if arc.y_B == slope.H:
        return x_A, work.step(f.end_behind, H=slope.H, **circle)
    return x_A, work.step(f.high_end_on_face, m=slope.m, y_B=work.step(f.high_on_face, m=slope.m, **circle))


def _given_circle(slope: Slope, work: Solution) -> float:
    work.heading("circle", _("The circle and its slices"))
    if (R := radius(slope)) != slope.R:
        work.step(f.through_toe, x0=slope.x0, y0=slope.y0)
    arc = checked_arc(slope, R)
    slices = Slices(slope, arc, work, round(slope.slices) if slope.slices else None)
    slices.cut(*_ends(slope, arc, work))
    if not slope.slices:
        words = _(
            "The soil above the arc is cut into {count} thin slices.[[ For a table to check by hand, give their "
            "number, as in slices = 6.]]",
            count=len(slices.columns["b"]),
        )
        work.remark(words)
    work.heading("fellenius", _("Fellenius's method"))
    slices.add_forces()
    first = slices.by_fellenius()
    work.heading("bishop", _("Bishop's method"))
    work.details = Details(slices)
    return slices.by_bishop(first)


def _worst(slope: Slope, symbols: tuple[Quantity, ...], circle: tuple[float, ...], work: Solution) -> Slices:
    """Record a circle that the search found, and cut it. A fourth number is the depth of its crack."""
    for quantity, value in zip(symbols, circle, strict=True):
        work.fact(quantity, value)
    slices = Slices(slope, circles.arcs(slope, *circle), work)
    slices.cut()
    return slices


def _as_searched(slope: Slope) -> Slope:
    """The slope less the inputs that the search does not read, so that its cache serves more cases."""
    return replace(slope, slices=None, z=None, F_req=None)


def _with_worst_crack(slope: Slope, work: Solution) -> float:
    """Soil takes no tension, so a slope must stand with the worst dry crack too, whether or not one is given."""
    deepest = max(DEEPEST_CRACK * slope.H, slope.crack_depth)
    cases = [replace(_as_searched(slope), crack_depth=deepest, crack_water=False)]
    if slope.crack_water:
        cases.append(_as_searched(slope))

    def factor(case: Slope, work: Solution) -> float:
        slices = _worst(case, (*_BY_BISHOP, f.crack_depth), worst_with_crack(case), work)
        slices.add_forces(resisting=False)
        return slices.by_bishop(0)

    with work.part("crack"):
        work.heading("worst", _("The worst circle with a tension crack"))
        words = _(
            "Soil cannot hold a pull for long, so it cracks behind the crest and the arc ends at the crack. Cracks "
            "down to half the slope's height are tried, with no rain water in them."
        )
        work.remark(words)
        if slope.crack_depth:
            work.remark(
                _("Slides that start part of the way down the given crack are tried too, with any water in it.")
            )
        return factor(min(cases, key=lambda case: factor(case, work.scratch())) if cases[1:] else cases[0], work)


def _search(slope: Slope, work: Solution) -> float:
    found = worst_circles(_as_searched(slope))
    if not found.factors.size:
        raise refuse("m", slope.m, _("the slope is so flat that no circle slides"))
    work.heading("search", _("The search for the worst circle"))
    words = _(
        "No circle is given, so {count} are tried, each cut into thin slices. Each method has its own worst circle.",
        count=found.tried,
    )
    work.remark(words)
    work.heading("fellenius", _("The worst circle by Fellenius"))
    with work.part("fellenius"):
        slices = _worst(slope, (f.x0, f.y0, f.R), found.fellenius, work)
        slices.add_forces()
    slices.by_fellenius()
    work.heading("bishop", _("The worst circle by Bishop"))
    slices = _worst(slope, _BY_BISHOP, found.bishop, work)
    with work.part("bishop"):
        slices.add_forces(resisting=False)
    F = slices.by_bishop(0)
    work.details = Details(slices, found)
    if slices.arc.lowest < min(slope.bottoms[-1] + 1e-3 * slope.H, -1e-3 * slope.H):
        work.note(_("The worst circle touches the bottom of the last layer. If that soil goes deeper, F may be lower."))
    if slope.q and np.isclose(slices.arc.y_A, slope.highest_exit, rtol=1e-3) and slices.arc.x_B > slope.m * slope.H:
        words = _(
            "The worst slide is the smallest that is tried under the load: it comes out on the face at {y}. Still "
            "smaller pieces of the edge may break off, so keep the load back from it.",
            y=f.y_b.of(slope.highest_exit),
        )
        work.note(words)
    elif not slices.columns["c"].any():
        work.remark(_("This arc lies in soil with no cohesion, where the worst one shrinks to a sliver of the face."))
    soil, *others = slope.layers
    if soil.phi == 0 and F and not (others or slope.q or slope.crack_depth):
        work.step(f.stability_number, c=soil.c, F_bishop=F, gamma=soil.gamma, H=slope.H)
    return F


def _vertical_cut(slope: Slope, work: Solution) -> None:
    soil = slope.layers[0]
    if soil.h >= slope.H and not (slope.ru or slope.water or slope.q):
        work.heading("cut", _("Bounds on the height of a vertical cut"))
        lower = work.step(f.standing_cut, c=soil.c, phi=soil.phi, gamma=soil.gamma)
        work.step(f.cracked_cut, H_upper=work.step(f.sliding_cut, H_lower=lower))


def _judge(slope: Slope, required: float, bishop: float, plane: float | None, work: Solution) -> None:
    is_given, limit = slope.x0 is not None, f.F_req.of(required)
    cracked = None if is_given else _with_worst_crack(slope, work)
    work.heading("verdict", _("Is the slope safe enough?"))
    title = _("Sliding along the given circle") if is_given else _("Sliding along the worst circle")
    holds = work.check("sliding", title, f.F_bishop.of(bishop), "≥", limit, eased_by=["q"] if is_given else [])
    if cracked is not None:
        holds &= work.check("cracked", _("Sliding with a tension crack"), f.F_bishop.of(cracked), "≥", limit)
    if plane is not None:
        holds &= work.check("sheet", _("Sliding parallel to the face"), f.F_infinite.of(plane), "≥", limit)
    work.decide(conclusion, "unsafe" if not holds else "open" if is_given else "safe")
    if holds and is_given:
        work.cannot_check(
            "worst", _("Sliding along the worst circle"), _("[[Leave out x0, y0 and R to search for it.]]")
        )


def method(slope: Slope, work: Solution) -> None:
    """Find both factors for the given circle, or the least over all circles, and compare Bishop's with F_req."""
    if slope.water and np.interp(0, slope.water[0], slope.water[1]) > 0:
        work.remark(_("Where the ground is lower, the water line follows it: no water stands against the slope."))
    bishop = _search(slope, work) if slope.x0 is None else _given_circle(slope, work)
    plane = planes.least_factor(slope, bishop, work)
    if slope.m == 0:
        _vertical_cut(slope, work)
    if slope.F_req is not None:
        _judge(slope, slope.F_req, bishop, plane, work)
    elif slope.x0 is not None:
        work.note(
            _("These factors are for one circle, and another may be worse.[[ Leave out x0, y0 and R to search.]]")
        )
