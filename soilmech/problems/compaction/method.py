"""From the masses of a compacted soil to its optimum, and to the compaction of a fill."""

from dataclasses import dataclass
from itertools import pairwise

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, require, rows
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import phases, weighing
from soilmech.soil.phases import WATER, rho, rho_d, rho_s, rho_w, w
from soilmech.soil.smooth_curve import SmoothCurve

HEAVIEST_GRAINS = 3.0  # t/m³; with no ρ_s, only what even such grains cannot give is refused
_WIDEST_GAP = 0.045  # of water content between two trials beside the peak
_PENCIL = 0.004  # a water content that is read off the graph may be out by this much

V = Quantity("V", "V", _("volume of the mould"), "cm^3", gt=0, typical=(940, 1000), plausible=(50, 1e4))
mass = weighing.mass.but(meaning=_("mass of the mould with wet soil"), gt=0, typical=(5700, 6300))
mould = weighing.mass.but("mould", "m_e", _("mass of the empty mould"), typical=(3800, 4200))
w_opt = w.but("w_opt", "w_opt", _("optimum water content"))
w_peak = w.but("w_peak", "w_peak", _("water content at which you put the peak"), typical=(10, 24))
rho_d_max = rho_d.but("rho_d_max", "ρ_d,max", _("maximum dry density"), typical=(1.6, 1.9))
rho_d_sat = rho_d.but("rho_d_sat", "ρ_d,sat", _("dry density with no air in the voids"))
rho_d_field = rho_d.but("rho_d_field", "ρ_d,f", _("dry density of the fill"))
rho_field = rho.but("rho_field", "ρ_f", _("density of the fill"))
w_field = w.but("w_field", "w_f", _("water content of the fill"))
K = Quantity("K", "K", _("degree of compaction"), gt=0, typical=(0.85, 1.02))
K_req = K.but("K_req", "K_req", _("required degree of compaction, as a fraction"), le=1.2, typical=(0.9, 1))

density = Formula(rho, lambda: (mass - mould) / V, as_stated=True)
density_of_soil_alone = Formula(
    rho, lambda: mass.but(meaning=_("mass of the wet soil"), typical=(1700, 2200)) / V, as_stated=True
)
saturation_line = Formula(rho_d_sat, lambda: rho_s / (1 + w * rho_s / rho_w))
field_density = phases.dry_density.using(rho_d_field, rho=rho_field, w=w_field)
degree = Formula(K, lambda: rho_d_field / rho_d_max)


@dataclass(frozen=True, kw_only=True)
class _Mould:
    mass: float = number(mass, adverse="either")


@dataclass(frozen=True, kw_only=True)
class Trial(weighing.Tin, _Mould):
    """One filling of the mould, with its water content."""


@dataclass(frozen=True, kw_only=True)
class Test:
    """The trials of one soil, in any order, and what was measured in the fill."""

    V: float = number(V, adverse="less")
    mould: float = number(mould, 0.0, adverse="less")
    readings: tuple[Trial, ...] = rows(_("trials at different water contents"), Trial)
    rho_s: float | None = number(rho_s, None, adverse="either")
    w_peak: float | None = number(w_peak, None, adverse="either")
    rho_d_field: float | None = number(rho_d_field, None, adverse="less")
    rho_field: float | None = number(rho_field, None, adverse="less")
    w_field: float | None = number(w_field, None, adverse="more")
    K_req: float | None = number(K_req, None, adverse="more")

    def __post_init__(self) -> None:
        for row, trial in enumerate(self.readings, 1):
            trial.check(f"readings.{row}")
            self._check_density(f"readings.{row}.mass", trial)
        if len({round(trial.water, 6) for trial in self.readings}) < 3:
            raise InputError(_("A compaction curve needs trials at three or more water contents."), "readings")
        if self.rho_d_field is None and self.rho_field is not None:
            require(self, "w_field")

    def _check_density(self, path: str, trial: Trial) -> None:
        if trial.mass <= self.mould:
            allowed = _("it includes the mould, so it must be above {mould}", mould=mould.label(self.mould))
            raise refuse(path, trial.mass / mass.scale, allowed)
        found = density(mass=trial.mass, mould=self.mould, V=self.V)
        grains = self.rho_s or HEAVIEST_GRAINS
        most = saturation_line(rho_s=grains, w=trial.water / phases.MOST_SATURATION, rho_w=WATER)
        if found > rho.high or phases.dry_density(rho=found, w=trial.water) > most:
            allowed = _(
                "it gives {rho} at {w}, which is denser than this soil can be even with no air in it. "
                "Check the mass, V and the mass of the empty mould",
                rho=rho.label(found),
                w=w.label(trial.water),
            )
            raise refuse(path, trial.mass / mass.scale, allowed)


def _points(given: Test, work: Solution) -> list[tuple[float, float]]:
    """Record each trial, and return its water content and dry density."""
    lines = []
    for row, trial in enumerate(given.readings, 1):
        water = trial.work_out(work, w, row, "readings")
        formula, empty = (density, {"mould": given.mould}) if given.mould else (density_of_soil_alone, {})
        title = _("Trial {number}: the density", number=row)
        moist = work.step(formula, rho.at(row), title, mass=trial.mass, V=given.V, **empty)
        dry = work.step(phases.dry_density, rho_d.at(row), _("its dry density"), rho=moist, w=water)
        limit = saturation_line(rho_s=given.rho_s, w=water, rho_w=WATER) if given.rho_s else None
        if limit and dry > limit:
            work.note(_("Trial {number} lies above the line of full saturation.[[ Check it, and ρ_s.]]", number=row))
        if moist < 1.1 * WATER:
            work.note(_("Trial {number} is too light for a compacted soil.[[ Check its mass, and V.]]", number=row))
        lines.append([water, moist, dry, *filter(None, [limit])])
    columns = [w, rho, rho_d, *([rho_d_sat] if given.rho_s else [])]
    work.table("trials", _("All the trials"), columns, sorted(lines))
    return [(water, dry) for water, _moist, dry, *_limit in lines]


def _merged(points: list[tuple[float, float]]) -> tuple[list[float], list[float]]:
    """Return the water contents in order and their dry densities. Trials at almost one water content are averaged."""
    groups: list[list[tuple[float, float]]] = []
    for point in sorted(points):
        if groups and point[0] - groups[-1][0][0] < _PENCIL:
            groups[-1].append(point)
        else:
            groups.append([point])
    waters, densities = ([sum(point[i] for point in group) / len(group) for group in groups] for i in (0, 1))
    return waters, densities


def _summit(waters: list[float], densities: list[float]) -> tuple[float, float]:
    """Return the top of the parabola through three points, of which the middle one is the highest."""
    rise, fall = SmoothCurve(waters, densities).chords
    bend = (fall - rise) / (waters[2] - waters[0])
    at = (waters[0] + waters[1]) / 2 - rise / (2 * bend) if bend else waters[1]
    return at, densities[0] + (at - waters[0]) * (rise + bend * (at - waters[1]))


def _optimum(given: Test, work: Solution, waters: list[float], densities: list[float]) -> float | None:
    """Record the peak and leave the curve for the drawing. Return the maximum dry density, if there is a peak."""
    top = max(range(len(densities)), key=lambda i: (round(densities[i], 9), 0 < i < len(densities) - 1))
    if top in (0, len(densities) - 1):
        more = _("a wetter") if top else _("a drier")
        words = _("The curve has no peak, so there is no optimum. Make {which} trial.", which=more)
        work.jump(words, "compaction", is_note=True)
        work.details = SmoothCurve(waters, densities) if len(waters) > 1 else None
        work.fact(w_opt, None)
        return work.fact(rho_d_max, None)
    near = slice(top - 1, top + 2)
    at, highest = _summit(waters[near], densities[near])
    drawn = dict(zip(waters, densities, strict=True)) | {at if abs(at - waters[top]) > 1e-9 else waters[top]: highest}
    work.details = curve = SmoothCurve(sorted(drawn), [drawn[x] for x in sorted(drawn)])
    if max(wetter - drier for drier, wetter in pairwise(waters[near])) > _WIDEST_GAP:
        work.note(_("The trials beside the peak are far apart, so they fix it poorly."))
    if sum(before * after < 0 for before, after in pairwise(curve.chords)) > 1:
        work.note(_("The curve has more than one peak.[[ Check the trials.]]"))
    why = _("Optimum water content, at the top of a parabola through the highest trial and its two neighbours")
    if given.w_peak is not None:
        if not waters[top - 1] < given.w_peak < waters[top + 1]:
            span = {"low": w.of(waters[top - 1]), "high": w.of(waters[top + 1])}
            raise refuse("w_peak", given.w_peak / w.scale, _("the peak lies between {low} and {high}", **span))
        why = _("Optimum water content, where you put the peak")
    honest = [x + side * _PENCIL for x in (at, waters[top]) for side in (-1, 1)]
    with work.read_off(*honest):
        work.fact(w_opt, given.w_peak or at, why)
    with work.read_off(0.997 * densities[top], 1.005 * highest):
        return work.fact(rho_d_max, curve(given.w_peak or at), _("Maximum dry density, read from the curve there"))


def _check_fill(given: Test, work: Solution, most: float | None) -> None:
    title, in_fill = _("compaction of the fill"), given.rho_d_field
    if in_fill or given.rho_field:
        work.heading("fill", _("The fill"))
        in_fill = in_fill or work.step(field_density, rho_field=given.rho_field, w_field=given.w_field)
    if not (in_fill and most):
        if given.K_req is not None:
            work.cannot_check("compaction", title, _("It needs the optimum, and the dry density of the fill."))
        return
    found = work.step(degree, rho_d_field=in_fill, rho_d_max=most)
    if found > 1.05:
        work.note(_("K is well above 1. The fill may be another soil, or ρ may have been taken for ρ_d."))
    if given.K_req is None:
        work.remark(_("[[Give K_req to check the fill.]]"))
    else:
        work.check("compaction", title, K.of(found), ">=", K_req.of(given.K_req))


def method(given: Test, work: Solution) -> None:
    """Find each trial's dry density and the peak of their curve, and compare the fill with it."""
    work.heading("points", _("The trials"))
    waters, densities = _merged(_points(given, work))
    work.heading("optimum", _("The optimum"))
    _check_fill(given, work, _optimum(given, work, waters, densities))
