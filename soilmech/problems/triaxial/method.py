"""From the stresses at failure in a triaxial cell to φ and c, in effective and in total stresses."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sympy import asin, cos

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, rows
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.soil import strength, strength_line, symbols
from soilmech.soil.strength import sigma_1, sigma_3
from soilmech.soil.strength_line import StrengthLine
from soilmech.soil.typed_readings import as_rows

_UNCONSOLIDATED = 0.1  # if σ_3 − u spans less than this share of σ_3's span, the water took the cell pressure
_USUAL: dict[str, Any] = {"le": 1e5, "plausible": (5, 2e4)}
sigma3 = sigma_3.but("sigma3", meaning=_("cell pressure"), ge=0, typical=(50, 400), **_USUAL)
sigma1 = sigma_1.but("sigma1", meaning=_("axial stress at failure"), gt=0, typical=(100, 1000), **_USUAL)
deviator = sigma1.but("deviator", "Δσ", _("deviator stress at failure"), typical=(50, 600))
u = Quantity("u", "u", _("pore pressure at failure"), "kPa", ge=-1e5, typical=(0, 200))
q = strength.r.but("q", "q", typical=(20, 300))
k = Quantity("tan_psi", "k", _("slope of the line through the circles' tops, tan ψ"), typical=(0.1, 0.7))
a = Quantity("a", "a", _("intercept of the line through the circles' tops"), "kPa", typical=(0, 60))

axial = Formula(sigma_1.but(meaning=sigma1.meaning), lambda: sigma_3 + deviator)
radius = strength.radius.using(q)


class Envelope:
    """The line that touches the circles, found from the line through their tops. `prime` marks effective stresses."""

    def __init__(self, prime: str) -> None:
        self.p = strength.sigma_C.but("p", f"p{prime}", typical=(80, 600))
        self.line = StrengthLine(self.p, q, k, a)
        phi = symbols.phi.but(written=f"φ{prime}")
        self.angle = Formula(phi, lambda: asin(k.but(gt=-1, lt=1)))
        self.cohesion = Formula(symbols.c.but(written=f"c{prime}"), lambda: a / cos(phi))
        self.plane = strength.failure_plane.using(phi=phi)
        normal = strength.sigma.but("sigma_f", f"σ{prime}_f", _("normal stress on the failure plane"))
        shear = strength.tau.but("tau_f", "τ_f", _("shear stress on the failure plane"))
        self.normal = strength.normal_on_plane.using(normal, sigma_C=self.p, r=q)
        self.shear = strength.shear_on_plane.using(shear, r=q)

    def fault(self, ps: list[float], qs: list[float]) -> Text | None:
        """Why no line can touch these circles, if none can."""
        if len(ps) == 1:
            return None
        if strength_line.all_alike(ps):
            return _(
                "All the circles have one centre, {p}, so they give no line. Check the readings.", p=self.p.label(ps[0])
            )
        if (slope := self.line.free(ps, qs)[0]) > 1 - 1e-9:
            return _(
                "The circles' tops rise with the slope tan ψ = {slope}. It equals sin φ, so it must be below 1: "
                "no line touches a circle that lies inside another. Check the readings.",
                slope=slope,
            )
        return self.line.falling(ps, qs)

    def work_out(self, work: Solution, ps: list[float], qs: list[float], from_origin: bool) -> float:
        """Record the line through the tops, φ and c. Returns φ."""
        fit = self.line.work_out(work, ps, qs, from_origin)
        phi = work.step(self.angle, tan_psi=fit.slope)
        work.step(self.cohesion, a=fit.intercept, phi=phi)
        strength_line.doubt_if_steep(work, phi)
        return phi


TOTAL, EFFECTIVE = Envelope(""), Envelope("′")
centre = strength.centre.using(TOTAL.p)
effective_centre = Formula(EFFECTIVE.p, lambda: strength.centre.written - u)


@dataclass(frozen=True, kw_only=True)
class Reading:
    """One sample at failure. A laboratory's sheet has either σ_1 or the deviator stress σ_1 − σ_3."""

    ALTERNATIVES = ("deviator", "sigma1")

    sigma3: float = number(sigma3)
    sigma1: float | None = number(sigma1, None)
    deviator: float | None = number(deviator, None)
    u: float | None = number(u, None)

    @property
    def axial(self) -> float:
        """σ_1, whichever way it was given."""
        return axial(sigma_3=self.sigma3, deviator=self.deviator) if self.sigma1 is None else self.sigma1

    def check(self, path: str) -> None:
        """Refuse stresses that no test gives. `path` names the row."""
        cell = sigma3.label(self.sigma3)
        if self.sigma1 is None and self.deviator is None:
            missing = _("{path}.sigma1 is missing: give σ_1, or give σ_1 − σ_3 as deviator.", path=path)
            raise InputError(missing, f"{path}.sigma1")
        if self.axial <= self.sigma3:
            allowed = _("it must be above {cell}. If this number is σ_1 − σ_3, add σ_3 to it", cell=cell)
            raise refuse(f"{path}.sigma1", self.axial, allowed)
        if self.deviator is not None and abs(self.axial - self.sigma3 - self.deviator) > 0.01 * self.axial:
            allowed = _(
                "σ_1 − σ_3 is {value}; give only one of sigma1 and deviator", value=q.of(self.axial - self.sigma3)
            )
            raise refuse(f"{path}.deviator", self.deviator, allowed)
        if self.u is not None and self.u > self.sigma3:
            allowed = _("it must be at most {cell}, or the effective stress would be negative", cell=cell)
            raise refuse(f"{path}.u", self.u, allowed)


@dataclass(frozen=True, kw_only=True)
class Series:
    """The tests of one soil, in any order."""

    readings: tuple[Reading, ...] = rows(_("triaxial tests of one soil"), Reading)
    no_cohesion: bool = strength_line.no_cohesion()

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The readings may be typed as text: "100 310; 200 560"."""
        how = _("type σ_3, σ_1 and, if it was measured, u for each test, as in 100 310; 200 560")
        return as_rows(raw, ("sigma3", "sigma1", "u"), 2, how)

    def __post_init__(self) -> None:
        for i, reading in enumerate(self.readings, 1):
            reading.check(f"readings.{i}")
            if self.has_u and reading.u is None:
                message = _("readings.{row}.u is missing: give the pore pressure for every test or for none.", row=i)
                raise InputError(message, f"readings.{i}.u")
        last, path = self.readings[-1], f"readings.{len(self.readings)}"
        confining = [x.sigma3 - (x.u or 0) for x in self.readings]
        if strength_line.all_alike(confining) and self.has_u:
            allowed = _(
                "a line needs at least two different values of σ_3 − u. For the undrained strength, leave u out"
            )
            raise refuse(f"{path}.u", last.u, allowed)
        cells = [x.sigma3 for x in self.readings]
        if max(confining) - min(confining) < _UNCONSOLIDATED * (max(cells) - min(cells)) and not self.no_cohesion:
            message = _(
                "σ_3 − u is nearly the same in every test, as when the samples are not consolidated, so the effective "
                "circles give no line. For the undrained strength, leave u out."
            )
            raise InputError(message, f"{path}.u")
        if strength_line.all_alike(confining):
            raise refuse(f"{path}.sigma3", last.sigma3, _("a line needs tests under at least two different σ_3"))
        if not any(confining) and (self.has_u or self.no_cohesion):
            allowed = _("a soil with no cohesion has no strength unless σ_3 is above the pore pressure")
            raise refuse(f"{path}.sigma3", last.sigma3, allowed)

    @property
    def has_u(self) -> bool:
        """Whether the pore pressure was measured."""
        return any(reading.u is not None for reading in self.readings)

    @property
    def is_unconfined(self) -> bool:
        """Whether it is one sample, crushed with no cell pressure."""
        return len(self.readings) == 1 and not self.readings[0].sigma3

    @property
    def envelope(self) -> Envelope:
        """The one whose φ and c are the answer."""
        return EFFECTIVE if self.has_u else TOTAL


def _tops(given: Series, work: Solution) -> tuple[list[float], list[float], list[dict[str, float]]]:
    """Each circle's centre and radius, and its principal stresses."""
    ps, qs, stresses = [], [], []
    for i, x in enumerate(given.readings, 1):
        ends = {"sigma_1": x.axial, "sigma_3": x.sigma3}
        title = _("test {number}: the circle's centre", number=i)
        if x.sigma1 is None:
            own, why = sigma_1.but(f"axial{i}"), _("test {number}: the axial stress", number=i)
            ends["sigma_1"] = work.step(axial, own, why, sigma_3=x.sigma3, deviator=x.deviator)
        if given.has_u:
            ps.append(work.step(effective_centre, EFFECTIVE.p.at(i), title, u=x.u, **ends))
        else:
            ps.append(work.step(centre, TOTAL.p.at(i), title, **ends))
        qs.append(work.step(radius, q.at(i), _("its radius"), **ends))
        stresses.append(ends)
    return ps, qs, stresses


def _unconfined(work: Solution, top: float) -> float:
    work.note(_("One test with no cell pressure gives a clay's undrained strength. So φ is taken as 0."))
    phi = work.fact(symbols.phi, 0.0, _("The line is level"))
    work.step(TOTAL.cohesion, a=work.fact(a, top, _("The line passes through the circle's top")), phi=phi)
    return phi


def _failure_plane(envelope: Envelope, work: Solution, phi: float, ps: list[float], qs: list[float]) -> None:
    work.heading("plane", _("The failure plane, and its stresses in the first test"))
    theta = work.step(envelope.plane, phi=phi)
    work.step(envelope.normal, p=ps[0], q=qs[0], theta=theta)
    work.step(envelope.shear, q=qs[0], theta=theta)
    if len(ps) > 1:
        lines = [
            [i, p, q, envelope.normal(p=p, q=q, theta=theta), envelope.shear(q=q, theta=theta)]
            for i, (p, q) in enumerate(zip(ps, qs, strict=True), 1)
        ]
        columns = [envelope.p, radius.result, envelope.normal.result, envelope.shear.result]
        work.table("planes", _("The stresses on the failure plane in every test"), [_("test no."), *columns], lines)


def _in_total_stresses(given: Series, work: Solution, stresses: list[dict[str, float]], qs: list[float]) -> None:
    work.heading("total", _("The same tests in total stresses"))
    if given.is_unconfined or TOTAL.fault([centre(**ends) for ends in stresses], qs):
        work.note(_("No line touches the circles of total stress, so φ and c are found in effective stresses only."))
        return
    with work.part("total", _("in total stresses")):
        ps = [
            work.step(centre, TOTAL.p.at(i), _("test {number}: the circle's centre", number=i), **ends)
            for i, ends in enumerate(stresses, 1)
        ]
        TOTAL.work_out(work, ps, qs, given.no_cohesion or len(ps) == 1)  # the note on a single test is made already


def method(given: Series, work: Solution) -> None:
    """Fit q against p, and turn that line into φ and c. With pore pressures, do it again in total stresses."""
    work.heading("circles", _("Mohr's circles at failure"))
    if not given.has_u:
        work.remark(
            _("No pore pressure is given, so φ and c are in total stresses. In a drained test they are effective too.")
        )
    ps, qs, stresses = _tops(given, work)
    if reason := given.envelope.fault(ps, qs):
        raise InputError(reason, "readings")
    work.heading("line", _("The line in effective stresses") if given.has_u else _("The line that touches the circles"))
    if given.is_unconfined and not given.has_u:
        phi = _unconfined(work, qs[0])
    else:
        phi = given.envelope.work_out(work, ps, qs, given.no_cohesion)
    _failure_plane(given.envelope, work, phi, ps, qs)
    if given.has_u:
        _in_total_stresses(given, work, stresses, qs)
