"""From the stresses at failure in a triaxial cell to φ and c, in effective and in total stresses."""

from dataclasses import dataclass, replace

from sympy import asin, cos

from soilmech import moved
from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Recorder, Unshown
from soilmech.core.text import Text, _
from soilmech.problems.triaxial import readings
from soilmech.problems.triaxial.readings import Reading, axial, back_pressure, deviator, strain, u
from soilmech.soil import shear_curves, strength, strength_line, symbols
from soilmech.soil.strength import sigma_1
from soilmech.soil.strength_line import StrengthLine

q = strength.r.but("q", "q", typical=(20, 300))
k = Quantity("tan_psi", "k", _("slope of the line through the circles' tops, tan ψ"), typical=(0.1, 0.7))
a = Quantity("a", "a", _("intercept of the line through the circles' tops"), "kPa", typical=(0, 60))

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
centre_over_back_pressure = Formula(TOTAL.p, lambda: strength.centre.written - back_pressure)


@dataclass(frozen=True, kw_only=True)
class Series(readings.Series):
    """The tests of one soil, in any order."""

    @property
    def envelope(self) -> Envelope:
        """The one whose φ and c are the answer."""
        return EFFECTIVE if self.has_u else TOTAL


def _say_where_it_fails(given: Series, work: Solution, number: int, test: readings.Test) -> None:
    place = test.rows.index(test.row)
    shear_curves.doubt_spikes(work, test.rows, test.deviators)
    if test.failure is given.filled[test.row] and test.deviators[place] == max(test.deviators):
        fields = {"number": number, "row": test.row + 1, "at": strain.label(test.strains[place])}
        work.remark(_("Test {number} fails at its greatest deviator stress: row {row}, at {at}.", **fields))
        if place == len(test.rows) - 1 and test.deviators[-1] > (1 + shear_curves.SOFTENING) * test.deviators[-2]:
            work.note(_("Test {number} is still gaining strength at its last reading.", number=number))
        return
    words = _(
        "Test {number} reaches its greatest deviator stress only beyond {limit} of strain, so it is taken to fail by "
        "then, with the readings interpolated. That limit is a custom, and is not confirmed by a standard.",
        number=number,
        limit=strain.of(given.strain_limit or readings.USUAL_STRAIN_LIMIT),
    )
    work.remark(words)


def _failures(given: Series, work: Solution) -> list[Reading]:
    """Record each test's deviator stress at failure, unless it is given as such, and return the readings there."""
    has_forces, found = any(x.is_a_force for x in given.readings), []
    if given.has_curves or has_forces:
        work.heading("failures", _("The stresses at failure"))
    area = given.area(work) if has_forces else None
    if has_forces and all(x.dV is x.eps_v is None for x in given.readings):
        work.remark(_("No change of volume is given, so the area is corrected as for an undrained test."))
    for number, test in enumerate(given.tests, 1):
        if given.has_curves:
            _say_where_it_fails(given, work, number, test)
        x = given.in_stresses(work, test.failure, number, area)
        if given.has_curves and not test.failure.is_a_force:
            x = replace(x, sigma1=None, deviator=work.fact(deviator.at(number), x.axial - x.sigma3))
        if x.deviator and (doubt := deviator.doubt(x.deviator, f"readings.{test.row + 1}.deviator")):
            work.note(doubt)
        found.append(x)
    if any(x.u is not None and x.u < (x.back_pressure or 0) / 2 for x in found):
        work.note(_("u is far below the back pressure. It must be the gauge's whole reading, not the excess alone."))
    return found


def _total_centre(work: Recorder, number: int, x: Reading, ends: dict[str, float]) -> float:
    """Total stresses count from the back pressure."""
    formula, back = (centre_over_back_pressure, {"back_pressure": x.back_pressure}) if x.back_pressure else (centre, {})
    return work.step(
        formula, TOTAL.p.at(number), _("test {number}: the circle's centre", number=number), **ends, **back
    )


def _tops(failures: list[Reading], work: Recorder) -> tuple[list[float], list[float], list[dict[str, float]]]:
    """Each circle's centre and radius, and its principal stresses."""
    ps, qs, stresses = [], [], []
    for i, x in enumerate(failures, 1):
        ends = {"sigma_1": x.axial, "sigma_3": x.sigma3}
        if x.sigma1 is None:
            own, why = sigma_1.but(f"axial{i}"), _("test {number}: the axial stress", number=i)
            ends["sigma_1"] = work.step(axial, own, why, sigma_3=x.sigma3, deviator=x.deviator)
        if x.u is None:
            ps.append(_total_centre(work, i, x, ends))
        else:
            title = _("test {number}: the circle's centre", number=i)
            ps.append(work.step(effective_centre, EFFECTIVE.p.at(i), title, u=x.u, **ends))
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

    def centres(record: Recorder) -> list[float]:
        return [_total_centre(record, i, *test) for i, test in enumerate(zip(given.failures, stresses, strict=True), 1)]

    if given.is_unconfined or TOTAL.fault(centres(Unshown()), qs):
        work.note(_("No line touches the circles of total stress, so φ and c are found in effective stresses only."))
        return
    with work.part("total", _("in total stresses")):
        ps = centres(work)
        TOTAL.work_out(work, ps, qs, given.no_cohesion or len(ps) == 1)  # the note on a single test is made already


def _residual(given: Series, work: Solution) -> None:
    """Fit a second line, through the circles at the ends of the curves."""
    if not any(shear_curves.has_peak(test.deviators) for test in given.tests):
        return work.remark(_("No curve falls after its peak, so there is no separate residual line."))
    work.heading("residual", _("The residual strength, at the end of each test"))
    ends = [given.filled[test.rows[-1]] for test in given.tests]
    area = work.base("A0") if "A0" in work else given.A
    ps, qs, _stresses = _tops([given.in_stresses(Unshown(), x, 1, area) for x in ends], Unshown())
    is_unsound = any(p <= q * (1 + 1e-9) or q <= 0 for p, q in zip(ps, qs, strict=True))
    if is_unsound or any(given.has_u and x.u is None for x in ends) or given.envelope.fault(ps, qs):
        return work.note(_("The residual strengths give no line."))
    with work.part("residual", _("residual")):
        ps, qs, _stresses = _tops([given.in_stresses(work, x, i, area) for i, x in enumerate(ends, 1)], work)
        given.envelope.work_out(work, ps, qs, given.no_cohesion or len(ps) == 1)


def method(given: Series, work: Solution) -> None:
    """Fit q against p, and turn that line into φ and c. With pore pressures, do it again in total stresses."""
    failures = _failures(given, work)
    work.heading("circles", _("Mohr's circles at failure"))
    if not given.has_u:
        work.remark(
            _("No pore pressure is given, so φ and c are in total stresses. In a drained test they are effective too.")
        )
    ps, qs, stresses = _tops(failures, work)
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
    if given.has_curves:
        _residual(given, work)


moved.keep_names(__name__)
