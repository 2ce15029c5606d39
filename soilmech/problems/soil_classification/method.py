"""A soil's indices, its name by GOST 25100 and by USCS, and the resistance that goes with the name."""

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.soil_classification import grading as sieving
from soilmech.problems.soil_classification import missing_data, names, resistance, sieve_sheet, trials, uscs
from soilmech.problems.soil_classification.grading import Curve, P, d
from soilmech.problems.soil_classification.sample import BY_CONE, BY_CUP, Sample
from soilmech.soil import classes, phases
from soilmech.soil.classes import IL, Ip, classify, rounded
from soilmech.soil.phases import WATER, Sr, e

MANY_STONES = 0.15  # from this share over 2 mm a clayey soil's name gains a word; unconfirmed, as the note says


def _from_trials(soil: Sample, work: Solution) -> Sample:
    """Record the reduction of each test that is given as raw readings, and return the sample with its results."""
    found: dict[str, object] = {}
    if soil.tins:
        found["w"] = trials.by_tins(work, phases.w, soil.tins, "tins", _("Water content, by drying"))
    if soil.rings:
        found["rho"] = trials.by_rings(work, soil.rings, soil.may_have_limits and not soil.is_said_non_plastic)
    if soil.cone:
        found["wL"] = trials.by_tins(work, classes.wL, soil.cone, "cone", _("Liquid limit, by the cone"))
    if soil.thread:
        found["wP"] = trials.by_tins(work, classes.wP, soil.thread, "thread", _("Plastic limit, by the thread"))
    if soil.cup:
        found["LL"] = trials.by_cup(work, soil.cup)
        found |= {"PL": found["wP"]} if soil.thread and "PL" not in work.inputs else {}
    if sieve_sheet.is_in_grams(soil.grading):
        work.heading("sieving", _("From masses to shares"))
        found["curve"] = Curve(sieve_sheet.in_shares(work, soil.grading, soil.m_total, soil.loss_allowed))
    return soil.with_values(**found) if found else soil


def _phases(soil: Sample, work: Solution) -> None:
    if soil.rho is None:
        return
    work.heading("phases", _("Grains, water and air"))
    dry = None if soil.w is None else work.step(phases.dry_density, rho=soil.rho, w=soil.w)
    if dry is None or soil.rho_s is None:
        work.step(phases.unit_weight, rho=soil.rho, g=soil.g)
        return
    voids = work.step(phases.void_ratio, rho_s=soil.rho_s, rho_d=dry)
    work.step(phases.porosity, e=voids)
    filled = work.step(phases.saturation, w=soil.w, rho_s=soil.rho_s, e=voids, rho_w=WATER)
    if rounded(filled) > 1:
        work.note(_("S_r cannot exceed 1. So small an excess is an error of measurement: the soil is saturated."))
    work.step(phases.unit_weight, rho=soil.rho, g=soil.g)
    work.step(phases.submerged_weight, rho_s=soil.rho_s, rho_w=WATER, g=soil.g, e=voids)
    if not soil.lacking("e_max", "e_min"):
        index = work.step(phases.density_index, e_max=soil.e_max, e=voids, e_min=soil.e_min)
        if not 0 <= rounded(index) <= 1:
            work.note(_("The void ratio lies outside e_min to e_max.[[ Check all three.]]"))


def _grading(curve: Curve, work: Solution) -> None:
    work.heading("grading", _("The grading curve"))
    if rounded(curve.total) != 1:
        work.note(_("The shares add up to {total}. The finest fraction takes the difference.", total=P.of(curve.total)))
    sums = [[point.size, 100 * (1 - point.finer), point.finer] for point in reversed(curve.points)]
    work.table("sums", _("The fractions, added from the coarsest down"), [d, _("coarser than d, %"), P], sums)
    sizes = {size.name: curve.size(size, work, "m_sum" in work) for size in sieving.MARKED_SIZES}
    if beyond := [size for size in sieving.MARKED_SIZES if sizes[size.name] is None]:
        work.remark(_("The sieves do not reach {sizes}, so C_u is not found.", sizes=joined(beyond)))
        return
    spread = work.step(sieving.uniformity, d60=sizes["d60"], d10=sizes["d10"])
    classify(work, classes.uniformity, sieving.Cu, spread, classes.BY_UNIFORMITY)
    work.step(sieving.curvature, **sizes)


def _plasticity(soil: Sample, work: Solution) -> float | None:
    """I_p, if it shows that the soil is plastic."""
    if soil.lacking(*BY_CONE):
        return None
    work.heading("plasticity", _("Plasticity"))
    index = work.step(classes.plasticity_index, wL=soil.wL, wP=soil.wP)
    if not classes.is_plastic(index):
        work.remark(_("With I_p below 1 % the soil is not clayey."))
        return None
    if soil.w is not None:
        work.step(classes.liquidity_index, w=soil.w, wP=soil.wP, Ip=index)
    if soil.is_said_non_plastic:
        _disagree(work, Ip.label(index))
    return index


def _disagree(work: Solution, index: Text) -> None:
    words = _(
        "The data say that the soil is not plastic, yet its limits give {index}.[[ Check them.]] Where both limits are"
        " given, the name goes by the limits.",
        index=index,
    )
    work.note(words)


def _subtype(curve: Curve, work: Solution, kind: str, index: float) -> str | None:
    """Light or heavy by I_p, and sand-rich or silty by the share of sand. None if the sieves do not give that share."""
    words, tests = [], []
    if limit := classes.HEAVY_ABOVE.get(kind):
        words.append("heavy" if rounded(index) > limit else "light")
        tests.append(joined([Ip, Ip.of(limit)], " > " if rounded(index) > limit else " ≤ "))
    if (kind, words) != ("clay", ["heavy"]):
        silt, all_but_stones = (curve.finer(size, work) for size in classes.SAND_SIZES)
        sand = rounded(all_but_stones.least - silt.most)
        if sand != rounded(all_but_stones.most - silt.least):
            work.remark(_("The subtype needs the sieves of 2 and 0.05 mm."))
            return None
        limit = classes.SAND_RICH_FROM[kind]
        words.append("sand-rich" if sand >= limit else "silty")
        share = joined([P.of(sand), P.of(limit)], " ≥ " if sand >= limit else " < ")
        tests.append(_("the share of sand, 0.05 to 2 mm, is {share}", share=share))
    why = _("{what}, since {test}", what=names.subtype.meaning, test=joined(tests, "; "))
    return work.decide(names.subtype, " ".join([*words, kind]), why)


def _clayey(curve: Curve | None, work: Solution, index: float) -> None:
    if curve is None:
        work.remark(_("With no grading, at most half of the soil is taken to be coarser than 2 mm."))
    kind = classify(work, classes.kind, Ip, index, classes.BY_PLASTICITY)
    subtype = _subtype(curve, work, kind, index) if curve else None
    if "IL" in work:
        state = classify(work, classes.consistency, IL, work.base("IL"), classes.BY_LIQUIDITY[kind])
        noun = names.SUBTYPES[subtype] if subtype else classes.kind.options[kind]
        names.record(work, names.clayey(kind, state, noun))
    if curve and rounded(stones := curve.finer(classes.GRAVEL.size).rest.least) >= MANY_STONES:
        fuller = _(
            "{share} is coarser than 2 mm. From {limit} a full name mentions these grains too; "
            "this limit is not confirmed by the standard's own text.",
            share=P.of(stones),
            limit=P.of(MANY_STONES),
        )
        work.note(fuller)
    if "e" in work and "R0" in work.problem.results:
        work.heading("resistance", _("The tabulated resistance"))
        resistance.of_clayey(work, kind, work.base("e"), work.base("IL"))


def _coarser(curve: Curve, work: Solution, rule: classes.Rule) -> tuple[float, Text] | None:
    """The share that the rule tests, and the same in words. None if the rule needs a finer sieve than there is."""
    least, most = curve.finer(rule.size, work).rest
    if least == most:
        return least, joined([P.of(rounded(least))])
    finest, is_in_doubt = curve.points[0].size, rule.holds(most) and not rule.holds(least)
    if rule.size < finest:
        return None if is_in_doubt else (least, Text("≥ {share}", share=P.of(rounded(least))))
    assumed = _("There is no sieve of {size}; few grains are taken to be so coarse.", size=d.of(rule.size))
    if is_in_doubt and str(assumed) not in map(str, work.notes):
        work.note(assumed)
    return least, Text("≤ {share}", share=P.of(rounded(most)))


def _by_grading(curve: Curve, work: Solution) -> str | None:
    """Try the rules from the coarsest down, and stop at the first that holds. None if the sieves end too soon."""
    tried, found, why = [], "silty sand", _("Type of soil, since no rule holds")
    for rule in classes.BY_GRADING:
        if (coarser := _coarser(curve, work, rule)) is None:
            short = _(
                "The finest sieve that is given is {finest}. To name this soil, the sieves must go down to {size}.",
                finest=d.of(curve.points[0].size),
                size=d.of(rule.size),
            )
            work.note(short)
            return None
        share, in_words = coarser
        tried.append([*rule.in_words, in_words, _("yes") if rule.holds(share) else _("no")])
        if rule.holds(share):
            found, why = rule.keyword, _("Type of soil, by the first rule that holds")
            break
    columns = [*classes.RULE_COLUMNS, _("this soil has"), _("does it hold?")]
    work.table("rules", _("The rules for a soil that is named by its grains"), columns, tried)
    return work.decide(classes.kind, found, why)


def _may_be_plastic(soil: Sample, curve: Curve) -> bool:
    """Whether no test settles the plasticity, while a limit or the share of fine grains puts it in doubt."""
    if soil.is_said_non_plastic or not soil.lacking(*BY_CONE):
        return False
    return soil.has_any(*BY_CUP) or rounded(curve.finer(classes.SAND_SIZES[0]).most) > uscs.MANY_FINES


def _granular(soil: Sample, curve: Curve, work: Solution) -> None:
    if (kind := _by_grading(curve, work)) is None:
        return
    if "e" in work:
        scale = classes.BY_VOIDS.get(kind)
        density = classify(work, classes.density, e, work.base("e"), scale) if scale else None
        wetness = classify(work, classes.saturation, Sr, work.base("Sr"), classes.BY_SATURATION)
        names.record(work, names.granular(kind, density, wetness))
    if kind in classes.BY_VOIDS and _may_be_plastic(soil, curve):
        work.note(_("This name assumes that the soil is not plastic.[[ If it is, give wL and wP.]]"))
    if "e" in work and "R0" in work.problem.results:
        work.heading("resistance", _("The tabulated resistance"))
        resistance.of_granular(work, kind, density, wetness)


def _is_plastic_by_cup(soil: Sample) -> bool:
    """Whether the ASTM limits show enough plastic fines that this may be no sand."""
    if soil.lacking(*BY_CUP) or soil.curve is None:
        return False
    index, fines = uscs.plasticity_index(LL=soil.LL, PL=soil.PL), soil.curve.finer(uscs.FINES).least
    return rounded(index) >= uscs.BORDER[0] and rounded(fines) > uscs.MANY_FINES


def _name(soil: Sample, work: Solution, index: float | None) -> None:
    """Name the soil by GOST, or say why it cannot be. `index` is I_p of a plastic soil."""
    curve = soil.curve
    is_settled = soil.is_said_non_plastic or not soil.lacking(*BY_CONE)
    work.heading("naming", _("The name by GOST 25100 and DSTU"))
    if curve and classes.GRAVEL.holds(curve.finer(classes.GRAVEL.size).rest.least):
        if index:
            work.note(_("Over half is coarser than 2 mm, so the soil is coarse. I_p and I_L describe its filler."))
        _granular(soil, curve, work)
    elif index:
        _clayey(curve, work, index)
    elif not is_settled and _is_plastic_by_cup(soil):
        work.note(_("LL and PL show that the soil is plastic. Its name by GOST and its R_0 need wL and wP."))
    elif not is_settled and (soil.has_any(*BY_CONE) or soil.non_plastic is False):
        work.note(_("The soil seems to be plastic, so its name needs both wL and wP."))
    elif curve:
        if soil.is_said_non_plastic:
            work.remark(_("The soil is not plastic, so it is named by its grains."))
        _granular(soil, curve, work)
    elif is_settled:
        work.note(_("The soil is not clayey, so its name needs its grading."))
    else:
        work.note(_("The soil is not named: a clayey soil needs wL and wP, and any other its grading."))


def _zone(soil: Sample, work: Solution) -> str | None:
    """The zone of the plasticity chart, if the data give it."""
    if soil.is_non_plastic_by_cup:
        return uscs.place_non_plastic(work, soil.LL, soil.PL)
    if soil.LL is None or soil.PL is None:
        return None
    zone = uscs.place_on_chart(work, soil.LL, soil.PL)
    if soil.non_plastic:
        _disagree(work, work.label("PI"))
    return zone


def _unified(soil: Sample, work: Solution, index: float | None) -> None:
    if not (soil.curve or index or soil.non_plastic or soil.has_any(*BY_CUP)):
        return
    work.heading("unified", _("The Unified Soil Classification System (USCS)"))
    zone = _zone(soil, work)
    if soil.curve is None and zone and soil.LL is None:
        work.remark(_("A non-plastic soil may be a gravel, a sand or a silt, so its USCS symbol needs its grading."))
        return
    has_a_lone_limit = len(soil.lacking(*BY_CONE)) == 1 or soil.has_any(*BY_CUP)
    uscs.classify(work, soil.curve, zone, is_plastic=bool(index) or has_a_lone_limit or soil.non_plastic is False)


def method(soil: Sample, work: Solution) -> None:
    """Find the indices and name the soil as far as the data allow, and say what the rest would need."""
    soil = _from_trials(soil, work)
    _phases(soil, work)
    if soil.curve:
        _grading(soil.curve, work)
    index = _plasticity(soil, work)
    _name(soil, work, index)
    if "uscs" in work.problem.results:
        _unified(soil, work, index)
    missing_data.report(work)
