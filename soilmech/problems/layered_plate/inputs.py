"""The plate, its supports and its load, as the user gives them."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from soilmech.core.errors import InputError, at_most, refuse
from soilmech.core.inputs import choice, flag, number, rows, words
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.deck import deflection, traffic
from soilmech.deck.symbols import deflection_ratio, span
from soilmech.problems.layered_plate import laminate, panels
from soilmech.problems.layered_plate.panels import Panel
from soilmech.problems.layered_plate.plate_bending import Patch, a, b

q = traffic.q.but(meaning=_("uniform load"), typical=(0, 150))
EI = deflection.B.but(
    "girder_EI",
    "EI",
    _("bending stiffness of a girder; none for rigid ones"),
    typical=(200, 5000),
    plausible=(0.1, 1e9),
)


def _place(name: str, written: str, meaning: Text) -> Any:
    return number(span.but(name, written, meaning, ge=0, typical=(0, 4)), None)


@dataclass(frozen=True, kw_only=True)
class LayeredPlate:
    """The plate, its supports and its load."""

    a: float = number(a)
    b: float = number(b)
    q: float = number(q, adverse="more")
    layers: tuple[laminate.Layer, ...] = rows(_("layers from below"), laminate.Layer)
    edges: str = words(
        _("S supported, C clamped or F free, for x = 0, x = a, y = 0 and y = b"), "SSSS", like="CCSS, CFSS"
    )
    wheel: float | None = number(traffic.wheel, None, adverse="more")
    across: float = number(traffic.across, 0.6)
    along: float = number(traffic.along, 0.2)
    wheel_x: float | None = _place("wheel_x", "x_P", _("x of the wheel; by default the centre"))
    wheel_y: float | None = _place("wheel_y", "y_P", _("y of the wheel; by default the centre"))
    girders: float = number(
        Quantity("girders", "n", _("number of equally spaced girders along y"), ge=0, le=8, typical=(2, 6), whole=True),
        0.0,
        adverse="either",
    )
    overhang: float = number(span.but("overhang", "a_c", _("length of the overhang"), ge=0, typical=(0, 1.5)), 0.0)
    girder_EI: float | None = number(EI, None, adverse="less")
    x: float | None = _place("x", "x", _("x of the point for the stresses; by default a/4"))
    y: float | None = _place("y", "y", _("y of that point; by default b/2"))
    solver: str = choice(
        _("method of solution"),
        {"auto": _("Navier's series where it applies"), "elements": _("finite elements")},
        "auto",
    )
    continuous: bool = flag(_("the span is continuous, which allows 20 % more deflection"), False)
    deflection_ratio: float = number(deflection_ratio, 400.0, adverse="more")

    def __post_init__(self) -> None:
        if not re.fullmatch("[SCF]{4}", self.edges.upper()):
            raise refuse("edges", self.edges, _("give four of the letters S, C and F, as in CFSS"))
        for name, side, limit in (("x", a, self.a), ("wheel_x", a, self.a), ("y", b, self.b), ("wheel_y", b, self.b)):
            if (getattr(self, name) or 0) > limit:
                raise refuse(name, getattr(self, name), at_most(side.label(limit)))
        if not 1 / 20 <= self.a / self.b <= 20:
            raise refuse("b", self.b, _("one side may be at most 20 times the other"))
        if self.girders > 1 and self.overhang > 0.45 * self.a:
            raise refuse("overhang", self.overhang, at_most(span.of(0.45 * self.a)))
        if self.wheel and min(self.across, self.along) < 0.01 * min(self.a, self.b):
            raise refuse(
                "along", min(self.across, self.along), _("a wheel's contact must be at least a hundredth of the plate")
            )
        if not self.q and not self.wheel:
            raise refuse("q", self.q, _("with no wheel either, the plate has no load"))
        edges = self.edges.upper()
        lines = {
            *([] if self.girder_EI else self.lines),
            *(x for x, kind in zip((0, self.a), edges, strict=False) if kind == "S"),
        }
        if "C" not in edges and len(lines) + edges[2:].count("S") < 2:
            raise InputError(
                _(
                    "edges = {edges} leaves the plate free to move: clamp an edge, or support two lines.",
                    edges=self.edges,
                ),
                "edges",
            )

    @property
    def lines(self) -> list[float]:
        """Where the girders are."""
        if self.girders == 1:
            return [self.a / 2]
        return np.linspace(self.overhang, self.a - self.overhang, int(self.girders)).tolist()

    @property
    def patches(self) -> list[Patch]:
        """The loads as rectangles. A wheel that would stick out is moved in until it touches the edge."""
        found = [Patch(self.q, (0, self.a), (0, self.b))] if self.q else []
        if self.wheel:
            across, along = min(self.across, self.a), min(self.along, self.b)
            xs, ys = _placed(across, self.wheel_x, self.a), _placed(along, self.wheel_y, self.b)
            found.append(Patch(self.wheel / (across * along), xs, ys))
        return found

    @property
    def point(self) -> tuple[float, float]:
        """Where the stresses are wanted."""
        return self.a / 4 if self.x is None else self.x, self.b / 2 if self.y is None else self.y

    @property
    def panels(self) -> list[Panel]:
        """The parts whose deflections have limits of their own."""
        return panels.divide((self.a, self.b), self.edges.upper(), self.lines, flexible=bool(self.girder_EI))

    @property
    def clear_span(self) -> float:
        """The span that sets the allowed deflection of the largest panel."""
        return max(min(each.length for each in panel.spans()) for panel in self.panels)


def _placed(extent: float, centre: float | None, side: float) -> tuple[float, float]:
    start = min(max((side / 2 if centre is None else centre) - extent / 2, 0), side - extent)
    return start, start + extent
