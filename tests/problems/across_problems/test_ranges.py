"""The range of every quantity. A limit is zero, or one that nature or a stated scope sets."""

import sys

import pytest
from support import FORMULAS, PROBLEMS

from soilmech import InputError, problems
from soilmech.core import inputs
from soilmech.core.quantity import Quantity

THEORY = ("soilmech.soil", "soilmech.deck", "soilmech.foundations", "soilmech.problems")
FAR_BELOW = -1e5  # such a limit only lifts the one that a signed quantity would inherit
# Each limit but a lower one of zero: its unit, and the quantities that have it.
LOWER = [
    (-1000, "mm", "dial"),  # a gauge's zero may be anywhere
    (-90, "deg", "alpha beta epsilon"),  # a face or a base may lean either way
    (-30, "percent", "eps_v"),  # a dense sample swells
    (-20, "percent", "PI_A"),  # the A-line goes below zero for a small liquid limit
    (-1, "", "rho tan_psi"),  # a symmetric cycle; the slope of a sine
    (-0.5, "", "A_f"),  # the most overconsolidated clay
    (0.01, "", "h_over_b"),
    (0.05, "m", "module"),
    (0.5, "", "alpha alpha_I alpha_II"),  # a one-sided confidence
    (1, "", "F_req creep gamma_n gamma_req axles n spans"),  # factors that may not ease a check, and counts
    (1, "", "blows N_mean count gamma_f gamma_k"),
    (1, "", "ratio"),  # the length is the longer side
    (1, "t/m^3", "rho_s"),  # grains sink
    (2, "", "n_e"),  # at e = b/2 a wall overturns
    (3, "", "slices"),
    (5, "mm", "h"),
    (9.7, "m/s^2", "g"),
]
UPPER = [
    (0, "kPa", "excess_bottom"),
    (0.02, "", "strain"),
    (0.4, "", "h_over_b"),  # the code's thickest sublayer
    (0.5, "", "alpha0 nu nu_red"),  # an incompressible body
    (0.999, "", "alpha alpha_I alpha_II"),
    (1, "", "K K_held M M_prime U_target a alpha_pit anext beta bundle g gamma_c gnext k_span k_support"),  # shares
    (1, "", "m m_prime n passive_share alpha gamma_cf gamma_relief rho ru tan_psi welds xi y zeta"),
    (1.2, "", "K_req"),  # so 95 for 0.95 is caught
    (6, "t/m^3", "rho rho_d rho_s rho_w"),  # above any mineral of soil, so kg/m³ and kN/m³ are caught
    (6, "t/m^3", "rho_d_field rho_d_max rho_d_sat rho_field trial"),
    (8, "", "girders"),
    (10, "m/s^2", "g"),
    (15, "", "spans"),
    (20, "", "axles"),
    (20, "m", "overhang"),
    (20, "percent", "loss_allowed"),
    (30, "percent", "eps_v"),  # beyond these a sample is no longer a cylinder
    (60, "percent", "strain strain_limit"),
    (50, "", "C_alpha Cc Cs"),  # peat
    (50, "deg", "phi_II"),
    (50, "percent", "lift_allowed"),
    (60, "deg", "alpha"),
    (90, "deg", "Delta alpha bent_angle beta delta delta_max epsilon load_angle theta"),
    (90, "deg", "phi phi_I phi_II phi_base phi_fill phi_m phi_mt phi_cv psi"),
    (100, "m", "l"),
    (100, "percent", "P P_1 P_2 lifted passing retained"),
    (100, "", "n"),  # piles under one cap
    (100, "MPa", "Rb Rb_mc1 Rb_mean Rb_ser Rb_sh Rbf Rbt Rbt_ser Rsh tau"),  # so a strength in kPa is caught
    (180, "deg", "theta"),
    (200, "", "slices"),
    (500, "", "blows N_mean"),
    (2000, "mm", "d d10 d30 d60 d_1 d_2"),
    (3000, "percent", "LL PL w wL wP w_sat trial w_cup w_field w_mean w_opt w_peak"),  # peat
    (1e5, "kPa", "deviator sigma sigma1 sigma3 tau tau_line x y"),
    (1e5, "kPa", "back_pressure sigma3_eff dsigma sigma0 sigma_h sigma_p tau_r"),
    (2e5, "kPa", "sigma_f"),
    (1e6, "g", "dry full m_s m_sum m_total mass mould ring tin wet"),  # beyond any bench
    (1e7, "N", "N P T"),
]


def declared(inputs_class):
    for spec in inputs.specs(inputs_class).values():
        yield from declared(spec.row) if spec.row else [spec.quantity]


def quantities():
    found = [x for name, module in list(sys.modules.items()) if name.startswith(THEORY) for x in vars(module).values()]
    found += [x for formula in FORMULAS for x in (formula.result, *formula.symbols.values())]
    found += [x for name in PROBLEMS for x in declared(problems.get(name).inputs)]
    return {x for x in found if isinstance(x, Quantity)}


def unexplained(table, kinds):
    listed = {(limit, unit, name) for limit, unit, names in table for name in names.split()}
    return {(x.limits[kind], x.unit, x.name) for x in quantities() for kind in kinds & x.limits.keys()} - listed


def test_a_size_starts_at_zero_unless_it_is_listed():
    assert {x for x in unexplained(LOWER, {"gt", "ge"}) if x[0] != 0 and x[0] > FAR_BELOW} == set()


def test_nothing_has_an_upper_limit_unless_it_is_listed():
    assert unexplained(UPPER, {"lt", "le"}) == set()


def test_a_value_just_beyond_a_limit_is_refused_and_one_just_within_is_read():
    for quantity in quantities():
        for kind, limit in quantity.limits.items():
            outward = (1 if quantity.whole else 1e-6 * max(abs(limit), 1)) * (-1 if kind in ("gt", "ge") else 1)
            assert quantity.read(limit - outward) == limit - outward
            with pytest.raises(InputError):
                quantity.read(limit + outward)
