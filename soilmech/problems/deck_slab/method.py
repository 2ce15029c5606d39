"""The deck slab in service, with its formwork idle or acting with it: every check, in the span and at the support."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import Words, _, joined
from soilmech.deck import (
    anchorage,
    bending,
    composite_shear,
    construction,
    cracks,
    deflection,
    elastic,
    fatigue,
    joint,
    shear,
    utilisation,
)
from soilmech.deck import symbols as s
from soilmech.deck.bending import Bending
from soilmech.deck.elastic import Elastic
from soilmech.deck.section import Section
from soilmech.problems.deck_slab import stages
from soilmech.problems.deck_slab.slab import Moments, Slab

_DIAMETERS, _SPACINGS = (10, 12, 14, 16, 18, 20, 22, 25, 28), (200, 175, 150, 125, 100, 75)
_BY_AREA = sorted((d**2 / step, d, step) for d in _DIAMETERS for step in _SPACINGS)
_MESHES = [f"Ø{d}@{step}" for _area, d, step in _BY_AREA]


@dataclass(frozen=True)
class Checked:
    """One section with what its checks found."""

    section: Section
    bending: Bending
    curvature: deflection.Curvature
    stages: stages.Stages | None


class Sections(NamedTuple):
    """The two sections that the drawing shows."""

    span: Checked
    support: Checked


class _Worked(NamedTuple):
    section: Section
    bending: Bending
    whole: Elastic
    M_crc: float
    stages: stages.Stages | None


_Checks = Callable[[Slab, Solution], object]


def _section(section: Section, moments: Moments, given: Slab, work: Solution) -> _Worked:
    """Bending, fatigue and cracks of one section under moments of one sign."""
    work.heading("bending", _("Strength in bending"))
    if section.tension:
        work.fact(s.As, section.tension.area)
    found = bending.capacity(section, work)
    bending.check(moments.design, found, work)
    if section.tension and not section.strands:
        bending.required(section, moments.design, found.h0, section.tension.steel.Rs, work)

    work.heading("stresses", _("Elastic stresses"))
    whole, staged = elastic.uncracked(section, work), None
    if any(part.precast for part in section.parts):
        staged = stages.work_out(given, section, whole, moments.service, work)
    in_bars, in_concrete = (staged.in_bars, staged.in_concrete) if staged else (0.0, 0.0)

    work.heading("fatigue", _("Fatigue"))
    fatigue.check(section, moments.cycle, work, in_bars, in_concrete, welds=given.welds)

    work.heading("cracks", _("Cracks and curvature"))
    first = cracks.formation(section, whole, work, staged.undoing_moment(section, whole) if staged else None)
    cracks.check(section, found, moments.service, first, work, in_bars, bond=given.bundle, allowed=given.crack_limit)
    if staged and section.strands:
        staged.check_repeated_cracking(section, work)
    return _Worked(section, found, whole, first, staged)


def _in_span(given: Slab, work: Solution) -> Checked:
    moments = given.moments("span")
    with work.part("span", _("In the span")):
        worked = _section(given.in_span(), moments, given, work)
        curvature = deflection.curvature_of(
            worked.section, worked.whole, moments.by_duration, worked.M_crc, work, creep=given.creep
        )
        work.heading("shear", _("Shear"))
        if given.composite:
            composite_shear.check(
                worked.section,
                worked.bending.h0,
                given.shears.design,
                given,
                work,
                given.l / 2,
                given.stirrups_in_plate,
            )
        else:
            shear.check(worked.section, worked.bending, given.shears, given, work)
        pull = given.in_cast_concrete().stirrup_force(work.scratch())
        end = anchorage.EndSupport(given.l, given.bearing, moments.design, given.shears.design, pull)
        anchorage.check(end, worked.bending, given.anchorage, has_strands=bool(given.Ap), work=work)
    return Checked(worked.section, worked.bending, curvature, worked.stages)


def _at_support(given: Slab, work: Solution) -> Checked:
    moments = given.moments("support")
    with work.part("support", _("At the support")):
        worked = _section(given.at_support(), moments, given, work)
        curvature = deflection.relief_of(
            worked.section, worked.whole, moments.by_duration, worked.M_crc, work, creep=given.creep
        )
        work.heading("shear", _("Shear"))
        shear.check(worked.section, worked.bending, given.shears, given.in_cast_concrete(), work)
    return Checked(worked.section, worked.bending, curvature, None)


def _hogging_in_span(given: Slab, work: Solution) -> None:
    if moments := given.moments("span").reversed():
        with work.part("hogging", _("Hogging in the span")):
            _section(given.hogging_in_span(), moments, given, work)


def _sagging_at_support(given: Slab, work: Solution) -> None:
    if not (moments := given.moments("support").reversed()):
        return
    with work.part("sagging", _("Sagging at the support")):
        if section := given.sagging_at_support():
            _section(section, moments, given, work)
            return
        work.heading("bending", _("Strength in bending"))
        verdicts = (
            _("The slab has bottom bars over the girder."),
            _(
                "The slab sags over the girder, where the plates' bars end. It needs bottom bars there: give {name}.",
                name="bars_support",
            ),
        )
        work.check("bending", _("Bending"), s.M.of(moments.design), "≤", bending.Mu.of(0.0), verdicts)


def _under_wet_concrete(given: Slab, work: Solution) -> None:
    with work.part("formwork", _("Under wet concrete")):
        if given.composite:
            construction.check_plate(replace(given, l=given.plate_span, c=None), work)
        else:
            reason = _("An idle plate has bars of its own: check it with the problem {name}.", name="formwork")
            work.cannot_check("plate", _("the formwork"), reason)


def _joint(given: Slab, span: Checked, support: Checked, work: Solution) -> None:
    work.heading("joint", _("The contact joint"))
    strength = given.Rsh or work.step(joint.cast_joint, Rb_sh=min(part.concrete.Rb_sh for part in span.section.parts))
    if not given.Rsh:
        work.note(_("R_sh is half of R_b,sh, after SP 35.13330, table 7.7; the deck method itself gives no value."))
    width = given.b
    if given.rising:
        ribs = {"h_r": given.rising, "b_r": given.rib_b, "Rb_sh": span.section.underside.Rb_sh}
        width = work.step(joint.ribbed_width, b=given.b, Rsh=strength, **ribs)
    offset = work.step(joint.bearing_offset, l=given.l, l_plate=given.l_plate) if given.plate_span < given.l else 0.0
    seam = joint.Joint(
        depth=given.h - given.rising / 2,
        strength={"Rsh": strength, "b_sh": width},
        pull=given.in_cast_concrete().stirrup_force(work.scratch()),
        bearing=given.bearing,
        span=given.l,
        in_span=span.bending,
        moment=given.moments("span").design,
        offset=offset,
    )
    with work.part("end", _("At an end support")):
        work.remark(_("At an end support, for the worst inclined section:"))
        seam.at_end(given.shears.design, work)
    if hogging := given.moments("support").design:
        with work.part("inner", _("At an inner support")):
            work.remark(_("At an inner support, between the worst two inclined sections:"))
            seam.at_inner(hogging, support.bending, span.section.height, work)
    if not given.grips:
        reason = _("A plate with no projecting bars needs them. Give {name} if it has them.", name="keys=true")
        work.cannot_check("keys", _("Shear keys"), reason)
        if given.stirrups and not given.stirrups_in_plate:
            words = _("Stirrups tie the joint only if they are 2Ø6 or more, at most 2·h_2 apart. This limit is ours.")
            work.jump(words, "keys")


def _design(given: Slab, work: Solution) -> Sections:
    """Every check, in the order of the slab's life."""
    _under_wet_concrete(given, work)
    span, support = _in_span(given, work), _at_support(given, work)
    _hogging_in_span(given, work)
    _sagging_at_support(given, work)
    if given.composite:
        _joint(given, span, support, work)
    work.heading("deflection", _("Deflection"))
    curvatures = {"in_span": span.curvature.value, "at_support": support.curvature.value}
    sag = work.step(deflection.continuous, l=given.l, **curvatures)
    deflection.check(sag, given.l, work, ratio=given.deflection_ratio)
    return Sections(span, support)


def _passes(given: Slab, parts: Sequence[_Checks], work: Solution) -> bool:
    trial = work.scratch()
    try:
        for part in parts:
            part(given, trial)
            if trial.verdict == "fails":
                return False
    except InputError:  # these bars do not fit
        return False
    return True


def _lightest_mesh(given: Slab, name: str, parts: Sequence[_Checks], work: Solution) -> Slab | None:
    trials = (replace(given, **{name: mesh}) for mesh in _MESHES)  # type: ignore[arg-type]
    return next((trial for trial in trials if _passes(trial, parts, work)), None)


def _lightest(given: Slab, work: Solution) -> Slab | None:
    """The slab with the lightest meshes that pass every check, or None if no meshes do.

    Each mesh shifts the others' neutral axes a little, so they are chosen in turn until none changes.
    """
    meshes: dict[str, list[_Checks]] = {"bars_top": [_at_support, _hogging_in_span]}
    if given.moments("support").reversed() and (given.composite or given.bars_support):
        meshes["bars_support"] = [_sagging_at_support]
    meshes["bars"] = [_under_wet_concrete, _in_span, _design]
    chosen = given
    for _turn in range(4):
        before = chosen
        for name, parts in meshes.items():
            chosen = _lightest_mesh(chosen, name, parts, work) or chosen
        if chosen == before:
            break
    return chosen if _passes(chosen, [_design], work) else None


def _beyond_any_mesh(given: Slab, work: Solution) -> list[Words]:
    """The titles of the checks that fail with light, middling and heavy meshes alike."""
    failing = []
    for mesh in _MESHES[::6]:
        with suppress(InputError):
            _design(replace(given, bars=mesh, bars_top=mesh, bars_support=mesh), trial := work.scratch())
            failing.append({check.name: check.full_title for check in trial.checks if not check.passed})
    return [title for name, title in failing[0].items() if all(name in x for x in failing)] if failing else []


def _picked(given: Slab, work: Solution) -> Slab:
    chosen = _lightest(given, work)
    if chosen is None:
        work.note(_("No mesh up to Ø28@75 passes every check; the given bars are checked."))
        if hopeless := _beyond_any_mesh(given, work):
            work.note(
                _("These fail whatever the bars, so change the section: {checks}.", checks=joined(hopeless, "; "))
            )
        return given
    bars = {"bottom": chosen.bars, "top": chosen.bars_top}
    work.note(_("The lightest bars that pass: {bottom} at the bottom and {top} at the top.", **bars))
    if chosen.bars_support:
        work.note(_("Over a girder the bottom bars are {bars}.", bars=chosen.bars_support))
    return chosen


def _note_odd_forces(given: Slab, work: Solution) -> None:
    """Forces that are each allowed, but do not go together."""
    pairs: dict[tuple[str, str], tuple[float, float]] = {("Q", "Q_service"): given.shears}
    for where in ("span", "support"):
        moments, name = given.moments(where), f"M_{where}"
        pairs |= {
            (name, f"{name}_service"): (moments.design, moments.service),
            (f"{name}_service", f"{name}_permanent"): (moments.service, moments.permanent),
        }
        if moments.least_design > 0:
            words = _("{name} has the sign of the main moment there, so it is no reversal.", name=f"{name}_reversed")
            work.note(words)
    for (whole, part), (greater, lesser) in pairs.items():
        if lesser > greater:
            work.note(_("{part} is larger than {whole}, which it should not be: check both.", part=part, whole=whole))


def method(given: Slab, work: Solution) -> None:
    """Pick the bars if asked, make every check, and name the one that governs."""
    if given.pick:
        given = _picked(given, work)
    if given.hogging_is_positive:
        work.note(_("The moments at the support are positive, so they are taken as the sizes of hogging moments."))
    _note_odd_forces(given, work)
    if given.strip and given.share != 1:
        widths = {"strip": s.b.of(given.strip), "b": s.b.label(given.b)}
        work.remark(_("The forces are given for a width of {strip}, and are scaled to {b}.", **widths))
    work.details = sections = _design(given, work)
    utilisation.summarise(work)
    s.unconfirmed(work, "deflection_ratio", *(["gamma_f"] if given.composite else []))
    given.note_defaults(work)
    sections.span.section.note_moduli(work)
    for name in sorted({part.concrete.name for part in sections.span.section.parts} - {"B30", "B40"}):
        work.note(_("n′ is confirmed for B30 and B40 only, and is assumed for {concrete}.", concrete=name))
