"""The layered plate with a calculator: single waves of Navier's series, and the stresses of the classical theory."""

from typing import Any

from sympy import Expr, Function, pi, sin

from soilmech.core.entries import Table
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.layered_plate import laminate
from soilmech.problems.layered_plate.bent_plate import chi, w_classical
from soilmech.problems.layered_plate.inputs import q
from soilmech.problems.layered_plate.laminate import D11, D12, E0, G, z
from soilmech.problems.layered_plate.moments import Mx
from soilmech.problems.layered_plate.plate_bending import a, b, m, n, q_mn, wave_deflection

M = Mx.but("M", "M", _("moment on one metre of slab"))
h = laminate.h.but(written="h")
w_mn = w_classical.but("w_mn", "w_mn", _("amplitude of a wave of the deflection"))
chi_mn = chi.but("chi_mn", "χ_mn", _("sum of the two curvatures of a wave"))
_resistance = q_mn / wave_deflection.expr  # of a plate of unit stiffness to one wave

bending_stress = Formula(laminate.sigma, lambda: -E0 * z * M / D11)
one_layer_compliance = Formula(D12, lambda: 6 * D11**2 / (5 * G * h))
uniform_wave = Formula(q_mn, lambda: 16 * q / (pi**2 * m * n))  # for odd m and n; the others are zero
amplitude = Formula(w_mn, lambda: q_mn / (D11 * _resistance))
wave_curvature = Formula(chi_mn, lambda: pi**2 * (m**2 / a**2 + n**2 / b**2) * w_mn)


class Shape(Function):
    """One wave, which a derivation writes as S and checks as the product of its two sines."""

    def doit(self, **_hints: Any) -> Expr:
        """The product of the sines."""
        x, y = self.args
        return sin(m * pi * x / a) * sin(n * pi * y / b)

    def _latex(self, _printer: Any) -> str:
        return "S"


def first_waves(solution: Solution) -> Table:
    """What the longest waves of the uniform load add at the centre of a simply supported plate."""
    given = solution.given
    rows: list[list[Any]] = []
    for across, along in ((1, 1), (1, 3), (3, 1), (1, 5), (3, 3)):
        wave = {"m": across, "n": along, "a": given.a, "b": given.b}
        load = uniform_wave(q=given.q, m=across, n=along)
        sign = (-1) ** (across // 2 + along // 2)
        sag = sign * amplitude(q_mn=load, D11=solution.base("D11"), **wave)
        rows.append([str(across), str(along), load, sag, wave_curvature(w_mn=sag, **wave)])
    total = [_("Sum of the five"), "", None, *(sum(row[i] for row in rows) for i in (3, 4))]
    columns = [m.but("across"), n, q_mn, w_mn.but(written="±w_mn"), chi_mn.but(written="±χ_mn")]
    return Table(_("Five waves at the centre of the plate"), columns, [*rows, total])
