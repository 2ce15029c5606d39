"""Every check of the slab: under wet concrete, in the span, at the support, along the joint, and of deflection."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from soilmech.core.problem import Solution
from soilmech.core.text import _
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
)
from soilmech.deck import symbols as s
from soilmech.deck.bending import Bending
from soilmech.deck.elastic import Elastic
from soilmech.deck.section import Section
from soilmech.problems.deck_slab import stages
from soilmech.problems.deck_slab.slab import Moments, Slab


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


def in_span(given: Slab, work: Solution) -> Checked:
    """Check the section at midspan, with the shear and the anchorage at the span's ends."""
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


def at_support(given: Slab, work: Solution) -> Checked:
    """Check the section over a girder under its hogging moment and the shear."""
    moments = given.moments("support")
    with work.part("support", _("At the support")):
        worked = _section(given.at_support(), moments, given, work)
        curvature = deflection.relief_of(
            worked.section, worked.whole, moments.by_duration, worked.M_crc, work, creep=given.creep
        )
        work.heading("shear", _("Shear"))
        shear.check(worked.section, worked.bending, given.shears, given.in_cast_concrete(), work)
    return Checked(worked.section, worked.bending, curvature, None)


def hogging_in_span(given: Slab, work: Solution) -> None:
    """Check the top bars in the span, if its moment can reverse."""
    if moments := given.moments("span").reversed():
        with work.part("hogging", _("Hogging in the span")):
            _section(given.hogging_in_span(), moments, given, work)


def sagging_at_support(given: Slab, work: Solution) -> None:
    """Check the bottom bars over a girder, if its moment can reverse."""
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
                "The slab sags over the girder, where the plates' bars end. It needs bottom bars there[[: give "
                "{name}]].",
                name="bars_support",
            ),
        )
        work.check("bending", _("Bending"), s.M.of(moments.design), "≤", bending.Mu.of(0.0), verdicts)


def under_wet_concrete(given: Slab, work: Solution) -> None:
    """Check the precast plate alone, if it later acts with the slab."""
    with work.part("formwork", _("Under wet concrete")):
        if given.composite:
            construction.check_plate(replace(given, l=given.plate_span, c=None), work)
        else:
            reason = _("An idle plate has bars of its own[[: check it with the problem {name}]].", name="formwork")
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
        reason = _("A plate with no projecting bars needs them.[[ Give {name} if it has them.]]", name="keys=true")
        work.cannot_check("keys", _("Shear keys"), reason)
        if given.stirrups and not given.stirrups_in_plate:
            words = _("Stirrups tie the joint only if they are 2Ø6 or more, at most 2·h_2 apart. This limit is ours.")
            work.jump(words, "keys")


def whole_slab(given: Slab, work: Solution) -> Sections:
    """Make every check, in the order of the slab's life."""
    under_wet_concrete(given, work)
    span, support = in_span(given, work), at_support(given, work)
    hogging_in_span(given, work)
    sagging_at_support(given, work)
    if given.composite:
        _joint(given, span, support, work)
    work.heading("deflection", _("Deflection"))
    curvatures = {"in_span": span.curvature.value, "at_support": support.curvature.value}
    sag = work.step(deflection.continuous, l=given.l, **curvatures)
    deflection.check(sag, given.l, work, ratio=given.deflection_ratio)
    return Sections(span, support)
