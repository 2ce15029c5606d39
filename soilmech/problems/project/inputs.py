"""The project's data, and the volumes by which its two designs are compared."""

from dataclasses import dataclass
from typing import ClassVar

from sympy import Max

from soilmech.core.category import Category
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.foundations import frost, piles_together, single_pile, spread_footing
from soilmech.foundations.base_pressure import M, N, gamma_mean
from soilmech.foundations.piles_together import b_g, l_g, n
from soilmech.foundations.single_pile import A, L
from soilmech.soil.symbols import b, d, l

ROOM = 0.3  # m; of a pit beyond the concrete
DEEPEST, SHORTEST = 5.0, 4  # m; of a footing and of a pile. These are the task's rules, and no code's

gamma_f = Quantity("gamma_f", "γ_f", _("mean load factor, for the loads on the piles"), ge=1, typical=(1.1, 1.3))
slab = d.but("slab", "t", _("thickness of the slab, of the footing or the cap"), gt=0, typical=(0.45, 0.9))
pedestal = b.but("pedestal", "a_c", _("side of the pedestal on the slab"), typical=(0.6, 1.2))
overhang = d.but("overhang", "c_0", _("projection of the cap beyond the piles' faces"), typical=(0.1, 0.2))
room = d.but("room", "c_w", _("working room round the concrete"), typical=(0.2, 0.5))
b_cap, l_cap = b.but("b_cap", "b", _("width of the cap")), l.but("l_cap", "l", _("length of the cap"), typical=(2, 4))
N_II = piles_together.N_service.but("N_II", "N_II", typical=N.typical)
N_I, M_I = N.but("N_I", "N_I", _("design load at the underside of the cap")), M.but("M_I", "M_I", _("design moment"))
V = Quantity("V", "V", _("volume of concrete"), "m^3", gt=0, typical=(3, 12))
V_cap = V.but("V_cap", "V_c", _("volume of the cap"))
V_dig = V.but("V_dig", "V_d", _("volume of digging"), typical=(8, 40))
leaner = Category("leaner", _("design with less concrete"), {"footing": _("the footing"), "piles": _("the piles")})

cap_width, cap_length = Formula(b_cap, lambda: b_g + 2 * overhang), Formula(l_cap, lambda: l_g + 2 * overhang)
with_cap = Formula(N_II, lambda: N + gamma_mean * b * l * d)
design_force, design_moment = Formula(N_I, lambda: gamma_f * N_II), Formula(M_I, lambda: gamma_f * M)
concrete = Formula(V, lambda: b * l * slab + pedestal**2 * Max(d - slab, 0))
with_piles = Formula(V, lambda: V_cap + n * A * L)
digging = Formula(V_dig, lambda: (b + 2 * room) * (l + 2 * room) * d)


@dataclass(frozen=True, kw_only=True)
class Project(frost.Climate, spread_footing.Column, single_pile.Section):
    """A column on a borehole. The last five inputs are the designer's choices, and are found if they are not given."""

    scour: ClassVar[float] = 0.0  # type: ignore[misc]
    head_depth: float = number(single_pile.head_depth.but(meaning=_("depth of the cap's underside"), gt=0))
    gamma_f: float = number(gamma_f, 1.2, adverse="more")
    slab: float = number(slab, 0.6)
    pedestal: float = number(pedestal, 0.9)
    d: float | None = number(d.but(gt=0, typical=(1.2, 3)), None)
    b: float | None = number(b.but(typical=(1.8, 3.6)), None)
    l: float | None = number(l.but(typical=(3, 4.5)), None)
    L: float | None = number(L, None)
    n: float | None = number(piles_together.n, None, adverse="either")

    @property
    def longest(self) -> float:
        """The greatest l/b that the task allows."""
        return 2 * self.ratio

    def shape(self, sides: tuple[float, float], depth: float) -> dict[str, float]:
        """The numbers of `concrete` for a footing or a cap."""
        return {"b": sides[0], "l": sides[1], "d": depth, "slab": self.slab, "pedestal": self.pedestal}
