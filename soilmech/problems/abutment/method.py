"""Pressure of the embankment on a bridge abutment: the code's two methods and the stepped diagram."""

from dataclasses import dataclass
from typing import NamedTuple, TypedDict

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number, rows
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _
from soilmech.soil import diagram, earth_pressure, ground
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram, Piece
from soilmech.soil.earth_pressure import Soil
from soilmech.soil.sources import ABUTMENT

SHALLOW = 3.0  # m; to this depth the code counts the fill alone

h = Quantity("h", "h", _("height of the abutment above the ground"), "m", gt=0, typical=(1, 13))
d = s.d.but(meaning=_("depth of the abutment below the ground"), typical=(1, 6))
b = Quantity("b", "b", _("width of the abutment"), "m", gt=0, typical=(1, 14))
gamma_fill = s.gamma.but("gamma_fill", "γ_f", _("unit weight of the fill"))
phi_fill = s.phi.but("phi_fill", "φ_f", _("angle of internal friction of the fill"), typical=(25, 40))
gamma_base = s.gamma.but("gamma_base", "γ_b", _("unit weight of the base soil"))
phi_base = s.phi.but("phi_base", "φ_b", _("angle of internal friction of the base soil"), typical=(10, 45))
tau = earth_pressure.Ka.but("tau", "τ_i")
tau_fill = tau.but(written="τ_1")
gamma_i, h_i = s.gamma.but(written="γ_i"), s.h.but(written="h_i", ge=0)
h0 = Quantity("h0", "h_0,i", _("soil above the layer, as a height of fill"), "m", ge=0, typical=(0, 12))
q = Quantity("q", "q", _("pressure at the base"), "kPa", ge=0, typical=(10, 110))
q_top, q_bottom = q.but("upper", "q′_i", diagram.upper.meaning), q.but("lower", "q_i", diagram.lower.meaning)
E = Quantity("E", "E", _("thrust"), "kN", ge=0, typical=(30, 900))
E_i = E.but("E_i", "E_i", _("thrust of the layer"))
z_i = diagram.arm.but("z_i", "z_i")
y_i = Quantity("y_i", "y_i", _("height of the layer's bottom above the base"), "m", ge=0, typical=(0, 5))
M = Quantity("M", "M", _("overturning moment about the base"), "kN*m", ge=0, typical=(50, 5000))
ratio = Quantity("ratio", "k", _("stepped diagram over the code"), typical=(0.5, 1.5))

coefficient = earth_pressure.active_coefficient.using(tau)
fill_pressure = Formula(q, lambda: gamma_fill * (h + d) * tau_fill, source=ABUTMENT.at("(1)"))
fill_thrust = Formula(E, lambda: q * (h + d) * b / 2, source=ABUTMENT.at("(4)"))
fill_moment = Formula(M, lambda: E * ((h + d) / 3))
reduced_height = Formula(h0, lambda: s.sigma_v / gamma_fill, source=ABUTMENT.at("(6)"))
code_pressure = Formula(q, lambda: gamma_i * tau * (h_i + h0))
code_thrust = Formula(E_i, lambda: 0.5 * gamma_i * h_i * tau * (h_i + 2 * h0) * b, source=ABUTMENT.at("(5)"))
code_arm = Formula(z_i, lambda: h_i / 3 * ((h_i + 3 * h0) / (h_i + 2 * h0)), source=ABUTMENT.at("(8)"))
stepped_pressure = Formula(q, lambda: s.sigma_v * tau, source=ABUTMENT)
_trapezoid = {"upper": q_top, "lower": q_bottom, "h": h_i}
_area = diagram.trapezoid_area.using(**_trapezoid)
stepped_thrust = Formula(E_i, lambda: _area.written * b)
stepped_arm = diagram.trapezoid_centroid.using(z_i, **_trapezoid)
layer_excess = Formula(
    E_i.but("dE_i", "ΔE_i", _("excess of the code's thrust in the layer"), ge=-1e9),
    lambda: (gamma_i / gamma_fill - 1) * s.sigma_v * tau * h_i * b,
)
thrust = Formula(E, lambda: Total(E_i))
moment = Formula(M, lambda: Total(E_i * (z_i + y_i)))


class Results(NamedTuple):
    """What each method gives: the pressure at the base, the thrust and its moment."""

    q: Quantity
    E: Quantity
    M: Quantity


class Diagrams(TypedDict):
    """The pressure by each method, for the drawing."""

    fill: Diagram
    reduced: Diagram
    layered: Diagram


class _Thrust(NamedTuple):
    """The thrust of one layer, its height above that layer's bottom, and the depth of that bottom."""

    force: float
    arm: float
    bottom: float


def _results(method: str, notation: str, *meanings: Text | str) -> Results:
    named = zip((q, E, M), meanings, strict=True)
    return Results(*(x.but(f"{x.name}_{method}", f"{x.written}_{notation}", meaning) for x, meaning in named))


FILL = _results("fill", "f", q.meaning, E.meaning, M.meaning)
REDUCED = _results("reduced", "r", q.meaning, E.meaning, M.meaning)
CODE = _results("code", "c", _("pressure at the base, by the code"), _("thrust by the code"), _("moment by the code"))
STEPPED = _results(
    "layered",
    "s",
    _("pressure at the base, stepped diagram"),
    _("thrust, stepped diagram"),
    _("moment, stepped diagram"),
)


@dataclass(frozen=True, kw_only=True)
class BaseLayer:
    """A layer of the ground in which the abutment stands."""

    h: float = number(s.h)
    gamma: float = number(s.gamma)
    phi: float = number(s.phi)


@dataclass(frozen=True, kw_only=True)
class Abutment:
    """The abutment's sizes, its fill, and one base soil or several layers."""

    h: float = number(h)
    d: float = number(d)
    b: float = number(b, 1.0)
    gamma_fill: float = number(gamma_fill)
    phi_fill: float = number(phi_fill)
    gamma_base: float | None = number(gamma_base, None)
    phi_base: float | None = number(phi_base, None)
    layers: tuple[BaseLayer, ...] = rows(_("soil layers from the ground down"), BaseLayer, ())

    def soils(self) -> list[Soil]:
        """The fill, and the ground as far as the base."""
        soils = [Soil(h=self.h, gamma=self.gamma_fill, phi=self.phi_fill)]
        layers, left = self.layers, self.d
        if not layers and self.d:
            if self.gamma_base is None or self.phi_base is None:
                raise InputError(_("The base soil is missing: give gamma_base and phi_base, or layers."), "gamma_base")
            layers = (BaseLayer(h=self.d, gamma=self.gamma_base, phi=self.phi_base),)
        for layer in layers:
            if left > 1e-9:
                soils.append(Soil(h=min(layer.h, left), gamma=layer.gamma, phi=layer.phi))
            left -= layer.h
        if left > 1e-9:
            raise refuse("d", self.d, _("the layers end at {depth}", depth=d.of(self.d - left)))
        return soils


def _totals(given: Abutment, work: Solution, results: Results, layers: list[_Thrust]) -> None:
    forces = [layer.force for layer in layers]
    heights = [max(round(given.h + given.d - layer.bottom, 12), 0.0) for layer in layers]
    work.step(thrust, results.E, E_i=forces)
    work.step(moment, results.M, E_i=forces, z_i=[layer.arm for layer in layers], y_i=heights)


def _fill_alone(given: Abutment, work: Solution, tau: float) -> Diagram:
    work.heading("fill", _("The code for d ≤ 3 m: the fill alone"))
    sizes = {"h": given.h, "d": given.d}
    base = work.step(fill_pressure, FILL.q, gamma_fill=given.gamma_fill, tau=tau, **sizes)
    work.step(fill_moment, FILL.M, E=work.step(fill_thrust, FILL.E, q=base, b=given.b, **sizes), **sizes)
    return Diagram([Piece(0, given.h + given.d, 0, base)])


def _reduced(given: Abutment, work: Solution, parts: list[ground.Slice], taus: list[float]) -> Diagram:
    work.heading("reduced", _("The code for d > 3 m: layer by layer"))
    layers, pieces = [], []
    for i, (part, tau) in enumerate(zip(parts, taus, strict=True), 1):
        top, bottom = part.stress.top, part.stress.bottom
        above = work.step(reduced_height, h0.at(i), sigma_v=part.stress.upper, gamma_fill=given.gamma_fill)
        soil = {"gamma": part.gamma, "tau": tau, "h0": above}
        force = work.step(code_thrust, E_i.at(f"r{i}"), h=bottom - top, b=given.b, **soil)
        layers.append(_Thrust(force, work.step(code_arm, z_i.at(f"r{i}"), h=bottom - top, h0=above), bottom))
        pieces.append(Piece(top, bottom, code_pressure(h=0, **soil), code_pressure(h=bottom - top, **soil)))
    work.step(code_pressure, REDUCED.q, h=bottom - top, **soil)
    _totals(given, work, REDUCED, layers)
    return Diagram(pieces)


def _stepped(given: Abutment, work: Solution, parts: list[ground.Slice], taus: list[float]) -> None:
    work.heading("stepped", _("The stepped diagram, for any d"))
    layers = []
    for i, (part, tau) in enumerate(zip(parts, taus, strict=True), 1):
        shape = {
            "upper": work.step(stepped_pressure, q_top.at(i), sigma_v=part.stress.upper, tau=tau),
            "lower": work.step(stepped_pressure, q_bottom.at(i), sigma_v=part.stress.lower, tau=tau),
            "h": part.thickness,
        }
        force = work.step(stepped_thrust, E_i.at(i), b=given.b, **shape)
        layers.append(_Thrust(force, work.step(stepped_arm, z_i.at(i), **shape), part.stress.bottom))
    work.fact(STEPPED.q, shape["lower"])
    _totals(given, work, STEPPED, layers)


def method(given: Abutment, work: Solution) -> None:
    """Find the pressure, the thrust and its moment by each method, and compare them."""
    if given.layers and (given.gamma_base, given.phi_base) != (None, None):
        work.note(_("The layers are used; the single soil that is also given is not."))
    soils = given.soils()
    work.heading("coefficients", _("Coefficients of lateral pressure; layer 1 is the fill"))
    taus = [work.step(coefficient, tau.at(i), phi=soil.phi) for i, soil in enumerate(soils, 1)]
    stepped = earth_pressure.pressure(soils, coefficients=taus)
    work.details = Diagrams(
        fill=_fill_alone(given, work, taus[0]),
        reduced=_reduced(given, work, stepped.slices, taus),
        layered=stepped.soil,
    )
    _stepped(given, work, stepped.slices, taus)

    work.heading("comparison", _("Comparison"))
    shallow = given.d <= SHALLOW
    work.remark(
        _("With d ≤ 3 m the code counts the fill alone.")
        if shallow
        else _("With d > 3 m the code goes layer by layer.")
    )
    lines = []
    for code, source, mine in zip(CODE, FILL if shallow else REDUCED, STEPPED, strict=True):
        value = work.fact(code, work.base(source.name))
        lines.append([source.meaning, mine.of(work.base(mine.name)), code.of(value), work.base(mine.name) / value])
    columns: list[Words | Quantity] = [_("Quantity"), _("Stepped diagram"), _("Code"), ratio]
    work.table("ratios", _("The stepped diagram, the code's values and their ratio k"), columns, lines)
