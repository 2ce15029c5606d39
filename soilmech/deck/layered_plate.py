"""The slab with its formwork and pavement as a layered plate, with its deflection refined for shear."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from soilmech.core.errors import InputError, at_most, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, flag, number, rows, words
from soilmech.core.problem import Problem
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck import deflection, laminate, plate_bending, traffic
from soilmech.deck.laminate import D11, D12, Laminate, nu_red
from soilmech.deck.plate_bending import Field, Patch, a, b
from soilmech.deck.symbols import deflection_ratio, span, unconfirmed

q = traffic.q.but(meaning=_("uniform load"), typical=(0, 150))
w_classical = deflection.f.but("w_classical", "w_0", _("greatest deflection by the classical theory"))
w_refined = deflection.f.but("w_refined", "w", _("deflection there, refined for shear"))
Mx = Quantity("Mx", "M_x", _("moment along x"), "kN*m/m", typical=(5, 50))
My = Mx.but("My", "M_y", _("moment along y"))
chi = Quantity("chi", "χ", _("sum of the two curvatures"), "1/m", typical=(1e-4, 1e-3))
EI = deflection.B.but(
    "girder_EI",
    "EI",
    _("bending stiffness of a girder; none for rigid ones"),
    typical=(200, 5000),
    plausible=(0.1, 1e9),
)

curvature_sum = Formula(chi, lambda: (Mx + My) / (D11 * (1 + nu_red)))
refined = Formula(w_refined, lambda: w_classical + D12 / D11 * chi)
continuous_limit = Formula(deflection.f_limit, lambda: 1.2 * deflection.allowed.written)


def _place(name: str, written: str, meaning: Any) -> Any:
    return number(span.but(name, written, meaning, ge=0, typical=(0, 4)), None)


@dataclass(frozen=True, kw_only=True)
class LayeredPlate:
    a: float = number(a)
    b: float = number(b)
    q: float = number(q)
    layers: tuple[laminate.Layer, ...] = rows(_("layers from below"), laminate.Layer)
    edges: str = words(_("S supported, C clamped or F free, for x = 0, x = a, y = 0 and y = b"), "SSSS")
    wheel: float | None = number(traffic.wheel, None)
    across: float = number(traffic.across, 0.6)
    along: float = number(traffic.along, 0.2)
    wheel_x: float | None = _place("wheel_x", "x_P", _("x of the wheel; by default the centre"))
    wheel_y: float | None = _place("wheel_y", "y_P", _("y of the wheel; by default the centre"))
    girders: float = number(
        Quantity("girders", "n", _("number of equally spaced girders along y"), ge=0, le=8, typical=(2, 6), whole=True),
        0.0,
    )
    overhang: float = number(span.but("overhang", "a_c", _("length of the overhang"), ge=0, typical=(0, 1.5)), 0.0)
    girder_EI: float | None = number(EI, None)
    x: float | None = _place("x", "x", _("x of the point for the stresses; by default a/4"))
    y: float | None = _place("y", "y", _("y of that point; by default b/2"))
    solver: str = choice(_("Navier's series where it applies, or always finite elements"), ("auto", "elements"), "auto")
    continuous: bool = flag(_("the span is continuous, which allows 20 % more deflection"), False)
    deflection_ratio: float = number(deflection_ratio, 400.0)

    def __post_init__(self) -> None:
        if not re.fullmatch("[SCF]{4}", self.edges.upper()):
            raise refuse("edges", self.edges, _("give four of the letters S, C and F, as in CFSS"))
        for name in ("x", "wheel_x", "y", "wheel_y"):
            side = (a, b)[name[-1] == "y"]
            if (getattr(self, name) or 0) > (limit := getattr(self, side.name)):
                raise refuse(name, getattr(self, name), at_most(side.label(limit)))
        if not 1 / 20 <= self.a / self.b <= 20:
            raise refuse("b", self.b, _("one side may be at most 20 times the other"))
        if self.girders > 1 and self.overhang > 0.45 * self.a:
            raise refuse("overhang", self.overhang, at_most(span.of(0.45 * self.a)))
        if self.wheel and min(self.across, self.along) < 0.01 * min(self.a, self.b):
            raise refuse(
                "along", min(self.across, self.along), _("a wheel's contact must be at least a hundredth of the plate")
            )
        if not self.q and not self.wheel:
            raise refuse("q", self.q, _("with no wheel either, the plate has no load"))
        edges = self.edges.upper()
        lines = {
            *([] if self.girder_EI else self.lines),
            *(x for x, kind in zip((0, self.a), edges, strict=False) if kind == "S"),
        }
        if "C" not in edges and len(lines) + edges[2:].count("S") < 2:
            raise InputError(
                _(
                    "edges = {edges} leaves the plate free to move: clamp an edge, or support two lines.",
                    edges=self.edges,
                ),
                "edges",
            )

    @property
    def lines(self) -> list[float]:
        """Where the girders are."""
        if self.girders == 1:
            return [self.a / 2]
        return np.linspace(self.overhang, self.a - self.overhang, int(self.girders)).tolist()

    @property
    def patches(self) -> list[Patch]:
        """A wheel that would stick out is moved in until it touches the edge."""
        found = [Patch(self.q, (0, self.a), (0, self.b))] * bool(self.q)
        if self.wheel:
            ends = []
            for side, extent, at in ((self.a, self.across, self.wheel_x), (self.b, self.along, self.wheel_y)):
                extent = min(extent, side)
                start = min(max((side / 2 if at is None else at) - extent / 2, 0), side - extent)
                ends.append((start, start + extent))
            found.append(Patch(self.wheel / float(np.ptp(ends[0]) * np.ptp(ends[1])), ends[0], ends[1]))
        return found

    @property
    def point(self) -> tuple[float, float]:
        return self.a / 4 if self.x is None else self.x, self.b / 2 if self.y is None else self.y

    @property
    def clear_span(self) -> float:
        """The span that sets the allowed deflection."""
        held = [self.edges.upper()[i : i + 2] != "FF" for i in (0, 2)]
        if self.girders > 1 and not self.girder_EI:
            return self.lines[1] - self.lines[0]
        return min((side for side, holds in zip((self.a, self.b), held, strict=True) if holds), default=self.a)


@dataclass(frozen=True)
class Bent:
    """What the drawing needs."""

    stack: Laminate
    field: Field
    peak: tuple[float, float]
    state: tuple[Any, Any, float]  # the curvatures of w and χ at the chosen point, and the shear there

    def deflections(self, x: Any, y: Any) -> tuple[Any, Any]:
        w, along, across = self.field(x, y) / self.stack.D11
        return w, refined(w_classical=w, D12=self.stack.D12, D11=self.stack.D11, chi=along + across)


def _peak(given: LayeredPlate, field: Field) -> tuple[float, float]:
    centre, reach = np.array([given.a, given.b]) / 2, np.array([given.a, given.b]) / 2
    for count in (17, 7, 7, 7):
        axes = (
            np.clip(c + r * np.linspace(-1, 1, count), 0, side)
            for c, r, side in zip(centre, reach, (given.a, given.b), strict=True)
        )
        x, y = (grid.ravel() for grid in np.meshgrid(*axes))
        best = field(x, y)[0].astype(np.float32).argmax()  # so that rounding noise cannot choose between twins
        centre, reach = np.array([x[best], y[best]]), 2 * reach / (count - 1)
    return float(centre[0]), float(centre[1])


def _state(given: LayeredPlate, field: Field, stiffness: float) -> tuple[Any, Any, float]:
    """χ is differentiated by differences, as the method does; they are one-sided at an edge or a girder."""
    step, slopes, bends = min(given.a, given.b) / 40, [], []
    for axis, walls in enumerate(([0, *given.lines, given.a], [0, given.b])):
        at = given.point[axis]
        low = max(wall for wall in walls if wall <= at and wall < walls[-1])
        high = min(wall for wall in walls if wall > low)
        reach = min(step, (high - low) / 3)
        places = np.clip(at, low + 1.001 * reach, high - 1.001 * reach) + reach * np.array([-1, 0, 1])
        points = [places, np.full(3, given.point[1 - axis])][:: 1 - 2 * axis]
        square, linear, _constant = np.polyfit(places - at, field(*points)[1:].sum(axis=0), 2)
        slopes.append(linear)
        bends.append(-2 * square / stiffness)
    return field([given.point[0]], [given.point[1]])[1:, 0] / stiffness, bends, float(slopes[0])


def method(given: LayeredPlate, work: Solution) -> None:
    work.heading("reduction", _("The equivalent plate"))
    stack, size, edges = Laminate(given.layers, work), (given.a, given.b), given.edges.upper()

    work.heading("deflection", _("Deflection"))
    if edges == "SSSS" and not given.girders and given.solver == "auto":
        field, how = plate_bending.navier(size, given.patches), _("By Navier's series")
    else:
        stiffness = given.girder_EI and given.girder_EI / stack.D11
        field = plate_bending.finite_elements(size, given.patches, stack.nu, edges, given.lines, stiffness)
        how = _("By finite elements")
    x, y = _peak(given, field)
    w, along, across = field([x], [y])[:, 0].tolist()
    classical = work.fact(w_classical, w / stack.D11, _("{how}, at x = {x}, y = {y}", how=how, x=a.of(x), y=b.of(y)))
    moments = {"Mx": work.fact(Mx, along + stack.nu * across), "My": work.fact(My, across + stack.nu * along)}
    total = work.step(curvature_sum, D11=stack.D11, nu_red=stack.nu, **moments)
    sag = work.step(refined, w_classical=classical, D12=stack.D12, D11=stack.D11, chi=total)
    if edges != "SSSS" or given.girders:
        work.note(
            _(
                "The shear correction is exact only for supported edges; near clamped or free ones and girders it is "
                "rough."
            )
        )
    continuous = given.continuous or (given.girders > 2 and not given.girder_EI)
    limit = work.step(
        continuous_limit if continuous else deflection.allowed,
        l=given.clear_span,
        deflection_ratio=given.deflection_ratio,
    )
    work.check("deflection", _("Deflection"), w_refined.of(max(sag, classical)), "≤", deflection.f_limit.of(limit))
    unconfirmed(work, "deflection_ratio")

    work.heading("stresses", _("Stresses at x = {x}, y = {y}", x=a.of(given.point[0]), y=b.of(given.point[1])))
    work.details = bent = Bent(stack, field, (x, y), _state(given, field, stack.D11))
    work.fact(laminate.Q, round(bent.state[2], 6))
    heights = stack.heights(3)
    stresses = stack.stresses(heights, *bent.state)
    columns = [laminate.z, laminate.sigma, laminate.tau, laminate.major_stress.result, laminate.minor_stress.result]
    cells = np.array([heights, *(stresses[column.name].round(2) for column in columns[1:])]).reshape(5, -1).T[::-1]
    work.table("stresses", _("At the top, middle and bottom of each layer"), columns, cells.tolist())


_LAYERS = [{"h": 0.05, "E": 36000, "nu": 0.2}, {"h": 0.2, "E": 32500, "nu": 0.2}, {"h": 0.08, "E": 3000, "nu": 0.3}]
EXAMPLE = {"a": 1.8, "b": 3.6, "q": 100, "layers": _LAYERS}
RESULTS = ("delta", "D11", "nu_red", "E_red", "D12", "w_classical", "Mx", "My", "w_refined")
PROBLEM = Problem("layered-plate", _("The deck as a layered plate"), LayeredPlate, method, RESULTS, EXAMPLE, draws=100)
