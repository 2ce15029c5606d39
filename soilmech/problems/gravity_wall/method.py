"""A whole gravity wall, on one metre of its length: overturning, sliding, and the pressure under its base."""

import math

from sympy import Abs

from soilmech.core.formula import Formula, Total
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.gravity_wall import wall as given
from soilmech.problems.gravity_wall.forces import E, Ep_counted, Ew_front, Force, Forces, U, forces_on
from soilmech.problems.gravity_wall.thrust import Ep
from soilmech.problems.gravity_wall.wall import USUAL_FACTOR, Wall, adhesion, b, friction, n_e
from soilmech.soil import diagram, weights

P_i = diagram.force.but("P_i", "P_i", _("one of the forces"))
a_i = diagram.arm.but("a_i", "a_i", _("its lever arm about the toe"))
G_i = diagram.force.but("G_i", "G_i", _("one of the weights"))
G = diagram.force.but("G", "G", _("whole weight"))
N = diagram.force.but("N", "N", _("force with which the base presses on the ground"), typical=(150, 600))
T = diagram.force.but("T", "T", _("greatest force that resists sliding"))
M_overturn = Quantity("M_overturn", "M_overturn", _("overturning moment"), "kN*m/m", typical=(20, 500))
M_hold = M_overturn.but("M_hold", "M_hold", _("holding moment"), typical=(200, 1500))
gamma_st = Quantity("gamma_st", "γ_st", _("safety factor against overturning"), ge=0, typical=(0.5, 3))
F_sliding = gamma_st.but("F_sliding", "F", _("safety factor against sliding"))
xN = diagram.arm.but("xN", "x_N", _("distance from the toe to the resultant on the base"))
e = Quantity("e", "e", _("eccentricity, positive toward the toe"), "m", typical=(-0.3, 0.7))
e_size = e.but("e_size", "|e|")
e_max = e.but("e_max", "e_max", _("allowed eccentricity"), gt=0, typical=(0.2, 1))
contact = b.but("contact", "b_c", _("width of the base that stays in contact"))
p_max = Quantity("p_max", "p_max", _("greatest pressure under the base"), "kPa", typical=(50, 400))
p_min = p_max.but("p_min", "p_min", _("least pressure under the base"), typical=(0, 200))

whole_weight = Formula(G, lambda: Total(G_i))
normal_force = Formula(N, lambda: G - U)
moment = Formula(M_overturn, lambda: Total(P_i * a_i))
safety = Formula(gamma_st, lambda: M_hold / M_overturn)
resistance = Formula(T, lambda: N * friction + adhesion * b + Ep + Ew_front)
resistance_with_share = resistance.using(Ep=Ep.but(written=Ep_counted.written))
sliding = Formula(F_sliding, lambda: T / E)
position = Formula(xN, lambda: (M_hold - M_overturn) / N)
eccentricity = Formula(e, lambda: b / 2 - xN)
allowed_eccentricity = Formula(e_max, lambda: b / n_e)
greatest = Formula(p_max, lambda: N / b * (1 + 6 * Abs(e) / b))
least = Formula(p_min, lambda: N / b * (1 - 6 * Abs(e) / b))
contact_width = Formula(contact, lambda: 3 * (b / 2 - Abs(e)))
peak = Formula(p_max, lambda: 2 * N / contact)

_ECCENTRICITY, _PRESSURE = _("Eccentricity"), _("Pressure under the base")
_LESS_PASSIVE = _(
    "So much passive resistance cannot arise here, so e and the pressures are not real: give a smaller passive_share."
)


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


def _sliding(wall: Wall, work: Solution, forces: Forces, normal: float, pressed: float | None = None) -> None:
    """`pressed` is the width that stays in contact, if the adhesion is to count on that alone."""
    work.heading("sliding_part", _("Sliding on the base"))
    width = wall.b if pressed is None else pressed
    base = {"N": normal, "friction": wall.friction, "adhesion": wall.adhesion, "b": width}
    formula = resistance_with_share if forces.passive.symbol is Ep_counted else resistance
    if pressed is not None:
        formula = formula.using(b=b.but(written=contact.written, ge=0))
    limit = work.step(formula, Ep=forces.passive.value, Ew_front=forces.water_in_front.value, **base)
    if forces.E:
        factor = work.step(sliding, T=limit, E=forces.E)
    else:
        factor = work.fact(F_sliding, math.inf, _("Nothing pushes the wall"))
    verdicts = _("The wall is safe against sliding."), _("The margin against sliding is too small.")
    work.check("sliding", _("Sliding on the base"), F_sliding.of(factor), ">=", given.F_req.of(wall.F_req), verdicts)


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


def _base(wall: Wall, work: Solution, forces: Forces, normal: float, offset: float) -> None:
    most = _edge_pressures(wall, work, normal, offset)
    limit = work.step(allowed_eccentricity, b=wall.b, n_e=wall.n_e)
    # Water in front, or the wall's own shape, may throw the resultant back with no passive pressure at all.
    without_passive = offset + forces.passive.value * forces.passive.arm / normal
    if forces.passive.value and offset < 0 and without_passive >= -limit:
        work.note(
            _(
                "The resultant lies toward the heel. Passive pressure is a limit, not a load: less of it may act, "
                "and the resultant then lies nearer the toe. Try a smaller passive_share."
            )
        )
    # Less passive pressure moves the resultant toward the toe, so a failure on that side stands in any case.
    fails_at_toe = offset > limit or (offset > 0 and (most or 0) > (wall.p_allowed or math.inf))
    if offset < -limit <= without_passive or (forces.passive.value > forces.E > 0 and not fails_at_toe):
        work.cannot_check("eccentricity", _ECCENTRICITY, _LESS_PASSIVE)
        work.cannot_check("pressure", _PRESSURE, _LESS_PASSIVE)
        return
    verdicts = _("The resultant is near enough to the middle."), _("The resultant is too far from the middle.")
    work.check("eccentricity", _ECCENTRICITY, e_size.of(abs(offset)), "<=", e_max.of(limit), verdicts)
    if most is not None and wall.p_allowed is None:
        work.cannot_check(
            "pressure", _PRESSURE, _("Give {name}, the pressure that the ground may take.", name="p_allowed")
        )
    elif most is not None and wall.p_allowed is not None:
        verdicts = _("The ground can take this pressure."), _("The ground under the edge is overloaded.")
        work.check("pressure", _PRESSURE, p_max.of(most), "<=", given.p_allowed.of(wall.p_allowed), verdicts)


def _cautions(wall: Wall, work: Solution, forces: Forces) -> None:
    factors = {given.gamma_req: wall.gamma_req, given.F_req: wall.F_req}
    if usual := [symbol.label(value) for symbol, value in factors.items() if value == USUAL_FACTOR]:
        words = _(
            "{factors}: a textbook's default, not confirmed from any code. Give what your course or code requires.",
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
    _sliding(wall, work, forces, normal)
    work.heading("base", _PRESSURE)
    offset = work.step(eccentricity, b=wall.b, xN=work.step(position, M_hold=hold, M_overturn=overturn, N=normal))
    _base(wall, work, forces, normal, offset)
    if wall.adhesion and abs(offset) > wall.b / 6:
        with work.part("lifted", _("With no adhesion where the base lifts")):
            _sliding(wall, work, forces, normal, max(contact_width.unchecked(b=wall.b, e=offset), 0.0))
    _cautions(wall, work, forces)
