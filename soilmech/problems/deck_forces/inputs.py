"""The deck across the bridge, its girders and its loads, as the user gives them."""

from dataclasses import dataclass

from soilmech.core.inputs import number, words
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import hand_methods, materials, traffic
from soilmech.deck.beam import Beam
from soilmech.deck.precast import gamma
from soilmech.deck.symbols import h, span
from soilmech.problems.deck_forces import envelopes

spacing = span.but(meaning=_("distance between the girders"), le=100, typical=(1.4, 3.5))
gamma_pavement = gamma.but("gamma_pavement", "γ_p", _("unit weight of the pavement"), typical=(20, 25))
spring = Quantity(
    "spring",
    "k",
    _("stiffness of a girder against settling, per metre of bridge"),
    "MN/m^2",
    gt=0,
    typical=(5, 200),
    plausible=(0.1, 1e9),
)
twist = Quantity(
    "twist",
    "k_φ",
    _("stiffness of a girder against turning, per metre of bridge"),
    "MN*m/m",
    ge=0,
    typical=(0, 100),
    plausible=(0.01, 1e9),
)
position = span.but("position", "x_P", _("position of the first wheel, for the drawing"), ge=0, typical=(0, 7))


@dataclass(frozen=True, kw_only=True)
class Geometry:
    """The deck across the bridge, and its permanent load."""

    l: float = number(spacing)
    spans: float = number(Quantity("spans", "n", _("number of spans"), ge=1, le=15, typical=(2, 8), whole=True))
    h: float = number(h.but(meaning=_("thickness of the slab"), typical=(160, 280)))
    overhang: float = number(hand_methods.overhang, 0.0)
    kerb: float = number(
        span.but("kerb", "c", _("distance from the deck's edge to the kerb"), ge=0, typical=(0.3, 1.8)), 0.5
    )
    concrete: str = words(_("class of the concrete"), "B30", like=materials.SOME_CONCRETES)
    spring: float | None = number(spring, None)
    twist: float | None = number(twist, None)
    gamma_pavement: float = number(gamma_pavement, 23.0)
    gamma_g: float = number(envelopes.gamma_g.but(meaning=_("load factor of the permanent load")), 1.5)
    gamma_relief: float = number(
        envelopes.gamma_g.but(
            "gamma_relief", "γ_g,min", _("load factor of the permanent load where it helps"), le=1, typical=(0.9, 1)
        ),
        1.0,
    )
    position: float | None = number(position, None)


@dataclass(frozen=True, kw_only=True)
class Deck(hand_methods.Estimates, traffic.Traffic, Geometry):
    """All the inputs of the problem."""

    def beam(self, stiffness: float) -> Beam:
        """A strip one metre wide, on the girders."""
        supports = tuple(self.overhang + i * self.l for i in range(int(self.spans) + 1))
        return Beam(supports, supports[-1] + self.overhang, stiffness, self.spring, self.twist)

    @property
    def loads_overhang(self) -> bool:
        """Whether a wheel's load, spread through the pavement, can reach beyond an edge girder."""
        return max(self.kerb - self.pavement, 0) < self.overhang - 1e-9
