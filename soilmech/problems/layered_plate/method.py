"""The slab with its formwork and pavement as a layered plate, with its deflection refined for shear."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from soilmech.core.errors import InputError, at_most, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, flag, number, rows, words
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.deck import deflection, traffic
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import deflection_ratio, span, unconfirmed
from soilmech.problems.layered_plate import laminate, panels, plate_bending
from soilmech.problems.layered_plate.laminate import D11, D12, Crosswise, Laminate, State, nu_red
from soilmech.problems.layered_plate.panels import Grid, Panel, Peak, Span
from soilmech.problems.layered_plate.plate_bending import Field, Patch, a, b

q = traffic.q.but(meaning=_("uniform load"), typical=(0, 150))
w_classical = deflection.f.but("w_classical", "w_0", _("greatest deflection by the classical theory"))
w_refined = deflection.f.but("w_refined", "w", _("deflection there, refined for shear"))
w_panel = deflection.f.but("w_panel", "f", _("deflection measured from the supports"))
Mx = Quantity("Mx", "M_x", _("governing moment along x"), "kN*m/m", typical=(5, 50))
My = Mx.but("My", "M_y", _("governing moment along y"))
Mx_peak = Mx.but("Mx_peak", "M_x0", _("moment along x where the deflection is greatest"))
My_peak = Mx.but("My_peak", "M_y0", _("moment along y where the deflection is greatest"))
Mx_sagging = Mx.but("Mx_sagging", "M_x,max", _("greatest sagging moment along x"))
Mx_hogging = Mx.but("Mx_hogging", "M_x,min", _("greatest hogging moment along x"))
My_sagging = Mx.but("My_sagging", "M_y,max", _("greatest sagging moment along y"))
My_hogging = Mx.but("My_hogging", "M_y,min", _("greatest hogging moment along y"))
Q_y = laminate.Q.but("Q_y", "Q_y", _("shear along y"))
chi = Quantity("chi", "χ", _("sum of the two curvatures"), "1/m", typical=(1e-4, 1e-3))
EI = deflection.B.but(
    "girder_EI",
    "EI",
    _("bending stiffness of a girder; none for rigid ones"),
    typical=(200, 5000),
    plausible=(0.1, 1e9),
)

curvature_sum = Formula(chi, lambda: (Mx + My) / (D11 * (1 + nu_red)), source=KOT.at("(2.63)"))
_curvature_at_peak = curvature_sum.using(Mx=Mx_peak, My=My_peak)
refined = Formula(w_refined, lambda: w_classical + D12 / D11 * chi, source=KOT.at("(2.62)"))
continuous_limit = Formula(deflection.f_limit, lambda: 1.2 * deflection.allowed.written, source=KOT.at("§2.7"))


def _place(name: str, written: str, meaning: Text) -> Any:
    return number(span.but(name, written, meaning, ge=0, typical=(0, 4)), None)


@dataclass(frozen=True, kw_only=True)
class LayeredPlate:
    """The plate, its supports and its load."""

    a: float = number(a)
    b: float = number(b)
    q: float = number(q, adverse="more")
    layers: tuple[laminate.Layer, ...] = rows(_("layers from below"), laminate.Layer)
    edges: str = words(
        _("S supported, C clamped or F free, for x = 0, x = a, y = 0 and y = b"), "SSSS", like="CCSS, CFSS"
    )
    wheel: float | None = number(traffic.wheel, None, adverse="more")
    across: float = number(traffic.across, 0.6)
    along: float = number(traffic.along, 0.2)
    wheel_x: float | None = _place("wheel_x", "x_P", _("x of the wheel; by default the centre"))
    wheel_y: float | None = _place("wheel_y", "y_P", _("y of the wheel; by default the centre"))
    girders: float = number(
        Quantity("girders", "n", _("number of equally spaced girders along y"), ge=0, le=8, typical=(2, 6), whole=True),
        0.0,
        adverse="either",
    )
    overhang: float = number(span.but("overhang", "a_c", _("length of the overhang"), ge=0, typical=(0, 1.5)), 0.0)
    girder_EI: float | None = number(EI, None, adverse="less")
    x: float | None = _place("x", "x", _("x of the point for the stresses; by default a/4"))
    y: float | None = _place("y", "y", _("y of that point; by default b/2"))
    solver: str = choice(
        _("method of solution"),
        {"auto": _("Navier's series where it applies"), "elements": _("finite elements")},
        "auto",
    )
    continuous: bool = flag(_("the span is continuous, which allows 20 % more deflection"), False)
    deflection_ratio: float = number(deflection_ratio, 400.0, adverse="more")

    def __post_init__(self) -> None:
        if not re.fullmatch("[SCF]{4}", self.edges.upper()):
            raise refuse("edges", self.edges, _("give four of the letters S, C and F, as in CFSS"))
        for name, side, limit in (("x", a, self.a), ("wheel_x", a, self.a), ("y", b, self.b), ("wheel_y", b, self.b)):
            if (getattr(self, name) or 0) > limit:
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
        """The loads as rectangles. A wheel that would stick out is moved in until it touches the edge."""
        found = [Patch(self.q, (0, self.a), (0, self.b))] if self.q else []
        if self.wheel:
            across, along = min(self.across, self.a), min(self.along, self.b)
            xs, ys = _placed(across, self.wheel_x, self.a), _placed(along, self.wheel_y, self.b)
            found.append(Patch(self.wheel / (across * along), xs, ys))
        return found

    @property
    def point(self) -> tuple[float, float]:
        """Where the stresses are wanted."""
        return self.a / 4 if self.x is None else self.x, self.b / 2 if self.y is None else self.y

    @property
    def panels(self) -> list[Panel]:
        """The parts whose deflections have limits of their own."""
        return panels.divide((self.a, self.b), self.edges.upper(), self.lines, flexible=bool(self.girder_EI))

    @property
    def clear_span(self) -> float:
        """The span that sets the allowed deflection of the largest panel."""
        return max(min(each.length for each in panel.spans()) for panel in self.panels)


def _placed(extent: float, centre: float | None, side: float) -> tuple[float, float]:
    start = min(max((side / 2 if centre is None else centre) - extent / 2, 0), side - extent)
    return start, start + extent


@dataclass(frozen=True)
class Bent:
    """The solved plate. `state` and `crosswise` are at the point chosen for the stresses."""

    stack: Laminate
    field: Field
    peak: tuple[float, float]
    state: State
    crosswise: Crosswise = Crosswise()  # noqa: RUF009

    def deflections(self, x: Any, y: Any) -> tuple[Any, Any]:
        """The classical deflection at the points, and that refined for shear."""
        w, along, across = self.field(x, y) / self.stack.D11
        return w, refined(w_classical=w, D12=self.stack.D12, D11=self.stack.D11, chi=along + across)

    def moment_x(self, x: Any, y: Any) -> Any:
        """The classical M_x."""
        _w, along, across = self.field(x, y)
        return along + self.stack.nu * across

    def moment_y(self, x: Any, y: Any) -> Any:
        """The classical M_y."""
        _w, along, across = self.field(x, y)
        return across + self.stack.nu * along


def _solved(given: LayeredPlate, stack: Laminate) -> tuple[Field, Text]:
    size, edges = (given.a, given.b), given.edges.upper()
    if edges == "SSSS" and not given.girders and given.solver == "auto":
        return plate_bending.navier(size, given.patches), _("By Navier's series")
    stiffness = given.girder_EI / stack.D11 if given.girder_EI else None
    field = plate_bending.finite_elements(size, given.patches, stack.nu, edges, given.lines, stiffness)
    return field, _("By finite elements")


def _grid(given: LayeredPlate) -> Grid:
    load = given.patches[-1]
    return Grid.over(given.panels, np.linspace(*load.x, 5).tolist(), np.linspace(*load.y, 3).tolist())


def _stencil(at: float, walls: list[float], step: float) -> Any:
    """Three points about `at`, or to one side of it at an edge or a girder."""
    low = max(wall for wall in walls if wall <= at and wall < walls[-1])
    high = min(wall for wall in walls if wall > low)
    reach = min(step, (high - low) / 3)
    return np.clip(at, low + 1.001 * reach, high - 1.001 * reach) + reach * np.array([-1, 0, 1])


def _state(given: LayeredPlate, field: Field, stiffness: float) -> tuple[State, Crosswise]:
    """χ is differentiated by differences over nine points, as the method does (2.45)–(2.52)."""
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


def _at(what: Text | str, peak: Peak) -> Text:
    return _("{how}, at x = {x}, y = {y}", how=what, x=a.of(round(peak.x, 3)), y=b.of(round(peak.y, 3)))


class Movement(NamedTuple):
    """A panel's greatest sag or uplift, and its limit."""

    panel: Panel
    lifted: bool
    peak: Peak
    limit: Formula
    span: float
    allowed: float


def _limit(given: LayeredPlate, of: Span) -> Formula:
    return continuous_limit if of.continuous or (given.continuous and of.between_supports) else deflection.allowed


def _movement(given: LayeredPlate, bent: Bent, grid: Grid, panel: Panel, lifted: bool) -> Movement:
    """The worse of the classical and the refined deflection counts, and the stricter of the panel's two spans."""

    def size(x: Any, y: Any) -> Any:
        measured = np.concatenate(panel.from_supports(lambda x, y: np.array(bent.deflections(x, y)), x, y))
        return -measured.min(axis=0) if lifted else measured.max(axis=0)

    def allowed(of: Span) -> float:
        return _limit(given, of)(l=of.length, deflection_ratio=given.deflection_ratio)

    strictest = min(panel.spans(lifted), key=allowed)
    peak = grid.within(panel).greatest(size)
    return Movement(panel, lifted, peak, _limit(given, strictest), strictest.length, allowed(strictest))


def _check_deflection(given: LayeredPlate, bent: Bent, grid: Grid, work: Solution) -> None:
    def share(movement: Movement) -> float:
        return round(movement.peak.value / movement.allowed, 7)

    movements = [
        max((_movement(given, bent, grid, panel, lifted) for lifted in (False, True)), key=share)
        for panel in given.panels
    ]
    if len(movements) > 1:
        columns = [a.but("start", "x_1"), a.but("end", "x_2"), span, w_panel, deflection.f_limit]
        cells = [
            [m.panel.x.start, m.panel.x.end, m.span, -m.peak.value if m.lifted else m.peak.value, m.allowed]
            for m in movements
        ]
        work.table("panels", _("Each bay and overhang against its own limit; uplift is negative"), columns, cells)
    worst = max(movements, key=share)
    what = _("Uplift from the supports") if worst.lifted else _("Sag from the supports")
    size = work.fact(w_panel, worst.peak.value, _at(what, worst.peak))
    limit = work.step(worst.limit, l=worst.span, deflection_ratio=given.deflection_ratio)
    work.check("deflection", _("Deflection"), w_panel.of(size), "≤", deflection.f_limit.of(limit))


def _deflection(given: LayeredPlate, bent: Bent, grid: Grid, peak: Peak, how: Text, work: Solution) -> None:
    stack, there = bent.stack, ([peak.x], [peak.y])
    classical = work.fact(w_classical, peak.value / stack.D11, _at(how, peak))
    along = work.fact(Mx_peak, round(bent.moment_x(*there).item(), 9))
    across = work.fact(My_peak, round(bent.moment_y(*there).item(), 9))
    total = work.step(_curvature_at_peak, Mx_peak=along, My_peak=across, D11=stack.D11, nu_red=stack.nu)
    work.step(refined, w_classical=classical, D12=stack.D12, D11=stack.D11, chi=total)
    if given.edges.upper() != "SSSS" or given.girders:
        work.note(
            _(
                "The shear correction is exact only for supported edges; near clamped or free ones and girders it is "
                "rough."
            )
        )
    _check_deflection(given, bent, grid, work)
    if any(not each.between_supports for panel in given.panels for each in panel.spans()):
        work.note(
            _(
                "No source gives a limit for an overhang. Ours takes its length as the span; for uplift, that of the "
                "bay behind it if longer."
            )
        )
    if given.wheel:
        work.note(_("The wheel is taken at one place only: move it with wheel_x and wheel_y to find the worst."))
    unconfirmed(work, "deflection_ratio")


def _moments(grid: Grid, moment: panels.Surface, sagging: Quantity, hogging: Quantity, work: Solution) -> float:
    """Record the greatest moment of each sign, and give the one that is greater in size."""
    top, bottom = grid.greatest(moment), grid.greatest(lambda x, y: -moment(x, y))
    # The elements meet M = 0 at a free or supported edge only roughly.
    noise, found = 1e-4 * max(top.value, bottom.value), []
    for quantity, peak, value in ((sagging, top, top.value), (hogging, bottom, -bottom.value)):
        if peak.value > noise:
            found.append(work.fact(quantity, round(value, 9), _at(quantity.meaning, peak)))
        else:
            found.append(work.fact(quantity, 0.0))
    return max(found, key=abs)


def _stresses(bent: Bent, work: Solution) -> None:
    work.fact(laminate.Q, round(bent.state.shear, 6))
    work.fact(Q_y, round(bent.crosswise.shear, 6))
    heights = bent.stack.heights(3).round(12) + 0.0  # adding zero clears the sign of −0.0
    found = {name: x.round(2) + 0.0 for name, x in bent.stack.tensor(heights, bent.state, bent.crosswise).items()}

    def table(name: str, title: Text, columns: list[Quantity]) -> None:
        upward = np.column_stack([heights.ravel(), *(found[column.name].ravel() for column in columns)])
        work.table(name, title, [laminate.z, *columns], upward[::-1].tolist())

    in_section = [laminate.sigma, laminate.tau, laminate.major_stress.result, laminate.minor_stress.result]
    table("stresses", _("Stresses in the section along x, at the top, middle and bottom of each layer"), in_section)
    others = [laminate.sigma_y, laminate.tau_xy, laminate.tau_yz, *laminate.PRINCIPAL]
    table("principal", _("The other stresses, and the principal ones in three dimensions"), others)

    worst = found["sigma_I"].argmax()
    work.remark(_("Of these, the tension is greatest at {z}:", z=laminate.z.label(float(heights.flat[worst]))))
    invariants = [
        work.step(formula, **{name: float(found[name].flat[worst]) for name in formula.symbols})
        for formula in laminate.INVARIANTS
    ]
    work.remark(_("The principal stresses are the roots of σ³ − I_1·σ² + I_2·σ − I_3 = 0."))
    for quantity, root in zip(laminate.PRINCIPAL, laminate.principal_stresses(*invariants), strict=True):
        work.fact(quantity, round(float(root), 2) + 0.0)


def method(given: LayeredPlate, work: Solution) -> None:
    """Reduce the layers to one plate, bend it, and go back to the layers for the stresses."""
    if given.overhang and given.girders < 2:
        work.note(_("The overhang counts only with two or more girders."))
    work.heading("reduction", _("The equivalent plate"))
    stack = Laminate(given.layers, work)
    (field, how), grid = _solved(given, stack), _grid(given)
    peak = grid.greatest(lambda x, y: field(x, y)[0])
    work.details = bent = Bent(stack, field, (peak.x, peak.y), *_state(given, field, stack.D11))

    work.heading("deflection", _("Deflection"))
    _deflection(given, bent, grid, peak, how, work)

    work.heading("moments", _("Moments over the whole plate"))
    work.fact(Mx, _moments(grid, bent.moment_x, Mx_sagging, Mx_hogging, work))
    work.fact(My, _moments(grid, bent.moment_y, My_sagging, My_hogging, work))
    if "F" in given.edges.upper() and ("C" in given.edges.upper() or given.girders):
        work.remark(_("Where a girder or a clamped edge meets a free edge, a peak of moment depends on the mesh."))
    work.cannot_check(
        "strength",
        _("Strength"),
        _("This problem checks deflection only; take its moments to rc-section or deck-slab."),
    )

    x, y = given.point
    work.heading("stresses", _("Stresses at x = {x}, y = {y}", x=a.of(x), y=b.of(y)))
    _stresses(bent, work)
