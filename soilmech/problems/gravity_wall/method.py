"""A whole gravity wall, on one metre of its length: overturning, sliding, and the pressure under its base."""

import math
from dataclasses import replace

from sympy import Abs

from soilmech import moved
from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.problems.gravity_wall import wall as given
from soilmech.problems.gravity_wall.forces import Force, Forces, U, forces_on
from soilmech.problems.gravity_wall.sliding import F_sliding, N, contact, on_base, through_soil
from soilmech.problems.gravity_wall.thrust import Ep, yp
from soilmech.problems.gravity_wall.wall import USUAL_FACTOR, Wall, b, n_e
from soilmech.soil import diagram, weights

P_i = diagram.force.but("P_i", "P_i", _("one of the forces"))
a_i = diagram.arm.but("a_i", "a_i", _("its lever arm about the toe"))
G_i = diagram.force.but("G_i", "G_i", _("one of the weights"))
G = diagram.force.but("G", "G", _("whole weight"))
M_overturn = Quantity("M_overturn", "M_overturn", _("overturning moment"), "kN*m/m", typical=(20, 500))
M_hold = M_overturn.but("M_hold", "M_hold", _("holding moment"), typical=(200, 1500))
gamma_st = Quantity("gamma_st", "γ_st", _("safety factor against overturning"), ge=0, typical=(0.5, 3))
xN = diagram.arm.but("xN", "x_N", _("distance from the toe to the resultant on the base"))
e = Quantity("e", "e", _("eccentricity, positive toward the toe"), "m", typical=(-0.3, 0.7))
e_size = e.but("e_size", "|e|")
e_max = e.but("e_max", "e_max", _("allowed eccentricity"), gt=0, typical=(0.2, 1))
p_max = Quantity("p_max", "p_max", _("greatest pressure under the base"), "kPa", typical=(50, 400))
p_min = p_max.but("p_min", "p_min", _("least pressure under the base"), typical=(0, 200))

whole_weight = Formula(G, lambda: Total(G_i))
normal_force = Formula(N, lambda: G - U)
moment = Formula(M_overturn, lambda: Total(P_i * a_i))
safety = Formula(gamma_st, lambda: M_hold / M_overturn)
hold_without_passive = Formula(
    M_hold.but("M_rest", "M′_hold", _("holding moment less that of the passive resistance")), lambda: M_hold - Ep * yp
)
position = Formula(xN, lambda: (M_hold - M_overturn) / N)
position_without_passive = position.using(M_hold=hold_without_passive.result)
eccentricity = Formula(e, lambda: b / 2 - xN)
allowed_eccentricity = Formula(e_max, lambda: b / n_e)
greatest = Formula(p_max, lambda: N / b * (1 + 6 * Abs(e) / b))
least = Formula(p_min, lambda: N / b * (1 - 6 * Abs(e) / b))
contact_width = Formula(contact, lambda: 3 * (b / 2 - Abs(e)))
peak = Formula(p_max, lambda: 2 * N / contact)

_ECCENTRICITY, _PRESSURE = _("Eccentricity"), _("Pressure under the base")
_THRUST = ("q", "phi", "c")  # the inputs by which the thrust grows


def _moment(work: Solution, result: Quantity, forces: list[Force]) -> float:
    if not forces:
        return work.fact(result, 0.0)
    return work.step(moment, result, P_i=[force.value for force in forces], a_i=[force.arm for force in forces])


def _table(work: Solution, forces: Forces) -> None:
    lines = [[x.symbol, x.value, x.arm, x.value * x.arm, None] for x in forces.overturning]
    lines += [[x.symbol, x.value, x.arm, None, x.value * x.arm] for x in forces.holding]
    work.table("forces", _("The forces and their arms"), [_("Force"), P_i, a_i, M_overturn, M_hold], lines)


def _none(work: Solution, why: Text, *results: Quantity) -> None:
    work.note(why)
    for result in results:
        work.fact(result, None)


def _overturning(wall: Wall, work: Solution, hold: float, overturn: float) -> None:
    work.heading("overturning_part", _("Overturning"))
    if overturn:
        factor = work.step(safety, M_hold=hold, M_overturn=overturn)
    else:
        factor = work.fact(gamma_st, math.inf, _("Nothing overturns the wall"))
    verdicts = _("The wall is safe against overturning."), _("The margin against overturning is too small.")
    work.check("overturning", _("Overturning"), gamma_st.of(factor), ">=", given.gamma_req.of(wall.gamma_req), verdicts)


def _edge_pressures(wall: Wall, work: Solution, normal: float, offset: float) -> float | None:
    """Record both, and return the greater. A resultant outside the base has none."""
    if abs(offset) >= wall.b / 2 * (1 - 1e-9):
        beyond_toe = _("The resultant passes outside the base: the wall overturns, and no pressure can balance it.")
        beyond_heel = _("The resultant passes behind the heel: the wall leans on the soil, and the method fails.")
        _none(work, beyond_toe if offset > 0 else beyond_heel, p_max, p_min)
        return None
    if abs(offset) <= wall.b / 6 * (1 + 1e-12):
        at_toe = _("The resultant is within the middle third, so the whole base is pressed, most at the toe.")
        at_heel = _("The resultant is within the middle third, so the whole base is pressed, most at the heel.")
        evenly = _("The resultant is in the middle, so the base is pressed evenly.")
        work.remark(evenly if abs(offset) < 1e-9 * wall.b else at_toe if offset > 0 else at_heel)
        most = work.step(greatest, N=normal, b=wall.b, e=offset)
        if math.isclose(abs(offset), wall.b / 6):
            work.fact(p_min, 0.0)
        else:
            work.step(least, N=normal, b=wall.b, e=offset)
        return most
    heel = _("The resultant is outside the middle third. Soil cannot pull, so the heel lifts.")
    toe = _("The resultant is outside the middle third. Soil cannot pull, so the toe lifts.")
    work.remark(heel if offset > 0 else toe)
    most = work.step(peak, N=normal, contact=work.step(contact_width, b=wall.b, e=offset))
    work.fact(p_min, 0.0)
    return most


def _check_base(wall: Wall, work: Solution, offset: float, most: float | None, limit: float) -> None:
    """Check the eccentricity and the greatest pressure. Behind the middle, more thrust would ease both."""
    eased_by = _THRUST if offset < 0 else ()
    verdicts = _("The resultant is near enough to the middle."), _("The resultant is too far from the middle.")
    sides = e_size.of(abs(offset)), e_max.of(limit)
    work.check("eccentricity", _ECCENTRICITY, sides[0], "<=", sides[1], verdicts, eased_by=eased_by)
    if most is not None and wall.p_allowed is not None:
        verdicts = _("The ground can take this pressure."), _("The ground under the edge is overloaded.")
        sides = p_max.of(most), given.p_allowed.of(wall.p_allowed)
        work.check("pressure", _PRESSURE, sides[0], "<=", sides[1], verdicts, eased_by=eased_by)


def _base(wall: Wall, work: Solution, forces: Forces, normal: float, hold: float, overturn: float) -> float:
    """Check the base with the passive resistance and without it. Return the eccentricity that can really arise."""
    work.heading("base", _PRESSURE)
    offset = work.step(eccentricity, b=wall.b, xN=work.step(position, M_hold=hold, M_overturn=overturn, N=normal))
    most = _edge_pressures(wall, work, normal, offset)
    limit = work.step(allowed_eccentricity, b=wall.b, n_e=wall.n_e)
    if forces.passive.value and offset < 0:
        words = _(
            "Counted so, the passive resistance throws the resultant toward the heel. It is a limit and not a load, "
            "so this e and these pressures are not real, and only those with no passive resistance are checked."
        )
        work.note(words)
    else:
        _check_base(wall, work, offset, most, limit)
    if forces.passive.value:
        with work.part("bare", _("With no passive resistance")):
            work.heading("base", _PRESSURE)
            work.remark(_("Passive pressure arises only if the wall moves, so the base is checked without it too."))
            rest = work.step(hold_without_passive, M_hold=hold, Ep=forces.passive.value, yp=forces.passive.arm)
            place = work.step(position_without_passive, M_rest=rest, M_overturn=overturn, N=normal)
            bare = work.step(eccentricity, b=wall.b, xN=place)
            _check_base(wall, work, bare, _edge_pressures(wall, work, normal, bare), limit)
        offset = offset if offset >= 0 else min(bare, 0.0)
    if offset < 0:
        work.note(_("The resultant lies behind the middle, so with less thrust the heel would be pressed still more."))
    if wall.p_allowed is None:
        reason = _("[[Give {name}, the pressure that the ground may take.]]", name="p_allowed")
        work.cannot_check("pressure", _PRESSURE, reason)
    return offset


def _without_surcharge(wall: Wall, work: Solution, normal: float) -> None:
    """A surcharge relieves the heel, and may be absent."""
    if not wall.q:
        return
    unseen = work.scratch()
    forces = forces_on(replace(wall, q=0.0, passive_share=0.0), unseen)
    hold, overturn = _moment(unseen, M_hold, forces.holding), _moment(unseen, M_overturn, forces.overturning)
    if eccentricity(b=wall.b, xN=position(M_hold=hold, M_overturn=overturn, N=normal)) >= 0:
        return
    with work.part("unloaded", _("With no surcharge and no passive resistance")):
        work.heading("base", _PRESSURE)
        work.remark(_("Without the surcharge the resultant lies behind the middle, so the heel is checked too."))
        moments = {"M_hold": work.fact(M_hold, hold), "M_overturn": work.fact(M_overturn, overturn)}
        offset = work.step(eccentricity, b=wall.b, xN=work.step(position, N=normal, **moments))
        most = _edge_pressures(wall, work, normal, offset)
        _check_base(wall, work, offset, most, allowed_eccentricity(b=wall.b, n_e=wall.n_e))


def _before_backfill(wall: Wall, work: Solution, forces: Forces, weight: float) -> None:
    """Warn of the heel's pressure with no thrust. A weak soil's thrust relieves the heel, and would hide it."""
    if wall.p_allowed is None:
        return
    unseen = work.scratch()
    place = unseen.step(position, M_hold=_moment(unseen, M_hold, forces.weights), M_overturn=0, N=weight)
    most = _edge_pressures(wall, unseen, weight, unseen.step(eccentricity, b=wall.b, xN=place))
    if most and most > wall.p_allowed:
        words = _(
            "Before the backfill is placed, the wall's own weight presses the heel with {p}, more than {allowed}. "
            "That stage needs a check of its own.",
            p=p_max.of(most),
            allowed=given.p_allowed.label(wall.p_allowed),
        )
        work.note(words)


def _cautions(wall: Wall, work: Solution, forces: Forces) -> None:
    factors = {given.gamma_req: wall.gamma_req, given.F_req: wall.F_req}
    if usual := [symbol.label(value) for symbol, value in factors.items() if value == USUAL_FACTOR]:
        words = _(
            "{factors}: a textbook's default, not confirmed from any code.[[ Give what your course or code requires.]]",
            factors=joined(usual, "; "),
        )
        work.note(words)
    for number in wall.layer_numbers(wet=True):
        weights.doubt_if_lighter(work, wall.layers[number - 1], number, wall.gamma_w)
    if forces.passive.value > forces.E:
        work.note(_("The passive resistance exceeds the whole thrust, so only a part of it can really act."))


def method(wall: Wall, work: Solution) -> None:
    """Find every force with its arm, and check overturning, sliding, the eccentricity and the base pressure."""
    work.details = forces = forces_on(wall, work)
    work.heading("sums", _("Forces and moments about the toe O"))
    _table(work, forces)
    weight = work.step(whole_weight, G_i=[force.value for force in forces.weights])
    normal = work.step(normal_force, G=weight, U=forces.uplift.value)
    if normal <= 1e-9 * weight:
        verdicts = _("The wall does not float."), _("The wall floats.")
        work.check("floating", _("Floating"), G.of(weight), ">", U.of(forces.uplift.value), verdicts)
        floats = _("The uplift is no less than the weight: the wall floats, and the other checks have no meaning.")
        _none(work, floats, gamma_st, F_sliding, e, p_max, p_min)
        return
    overturn, hold = _moment(work, M_overturn, forces.overturning), _moment(work, M_hold, forces.holding)
    _overturning(wall, work, hold, overturn)
    on_base(wall, work, forces, normal)
    offset = _base(wall, work, forces, normal, hold, overturn)
    _without_surcharge(wall, work, normal)
    pressed = min(max(float(contact_width.unchecked(b=wall.b, e=offset)), 0.0), wall.b)
    if wall.adhesion and pressed < wall.b:
        with work.part("lifted", _("With no adhesion where the base lifts")):
            on_base(wall, work, forces, normal, pressed)
    through_soil(wall, work, forces, normal, pressed)
    _before_backfill(wall, work, forces, weight)
    _cautions(wall, work, forces)


moved.keep_names(__name__)
