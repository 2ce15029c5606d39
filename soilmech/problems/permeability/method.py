"""Permeability from a constant-head or a falling-head test, and its means along and across layers."""

from dataclasses import dataclass

from sympy import log, pi

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number, rows
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import seepage, symbols
from soilmech.soil.sources import DARCY

L = Quantity("L", "L", _("length of the sample"), "cm", gt=0, typical=(4, 30), plausible=(1, 300))
D = L.but("D", "D", _("diameter of the sample"), typical=(5, 15))
A = Quantity("A", "A", _("area of the sample"), "cm^2", gt=0, typical=(20, 180))
t = Quantity("t", "t", _("duration of the test"), "s", gt=0, typical=(30, 1800), plausible=(3, 1e7))
V = Quantity("V", "V", _("volume of water collected"), "cm^3", gt=0, typical=(50, 900), plausible=(0.5, 1e5))
H = L.but("H", "H", _("constant loss of head"), typical=(10, 80), plausible=(1, 5000))
d = L.but("d", "d", _("diameter of the standpipe"), typical=(0.4, 2), plausible=(0.05, 30))
a = A.but("a", "a", _("area of the standpipe"), typical=(0.1, 3), plausible=(0.002, 700))
H1 = H.but("H1", "H_1", _("head at the start"), typical=(60, 150))
H2 = H.but("H2", "H_2", _("head at the end"), typical=(15, 90))
e = Quantity("e", "e", _("void ratio"), gt=0, typical=(0.4, 1.2), plausible=(0.15, 5))
# Marking takes an answer far below the typical range for zero, so a result's range is that of the tightest soils.
k = seepage.k.but(meaning=_("permeability of the sample"), unit="cm/s", typical=(1e-8, 1e-7))
k_along = k.but("k_along", "k_x", _("mean permeability along the layers"))
k_across = k.but("k_across", "k_z", _("mean permeability across the layers"))
v = k.but("v", "v", seepage.v.meaning)
v_s = k.but("v_s", "v_s", _("velocity of the water in the pores"))
h_i = symbols.h.but(written="h_i", typical=(0.5, 6))
k_i = k.but("k", "k_i", _("permeability of the layer"), typical=(1e-6, 0.05), plausible=(1e-11, 100))

sample_area = Formula(A, lambda: pi * D**2 / 4, as_stated=True)
pipe_area = sample_area.using(a, D=d)
constant_head = Formula(k, lambda: V * L / (A * H * t), as_stated=True, source=DARCY)
falling_head = Formula(k, lambda: a * L / (A * t) * log(H1 / H2), as_stated=True, below=(H2, H1))
gradient = Formula(seepage.i, lambda: seepage.gradient.written.xreplace({seepage.H: H, seepage.L: L}), as_stated=True)
darcy = seepage.darcy.using(v, k=k)
in_pores = Formula(v_s, lambda: v * (1 + e) / e, as_stated=True)
along = Formula(k_along, lambda: Total(k_i * h_i) / Total(h_i), as_stated=True)
across = Formula(k_across, lambda: Total(h_i) / Total(h_i / k_i), as_stated=True)

_CONSTANT, _FALLING, _SAMPLE = ("V", "H"), ("H1", "H2", "d", "a"), ("L", "D", "A", "t", "e")
_WHAT_TO_GIVE = _(
    "A test needs L, t, and D or A. At a constant head add V and H; at a falling head add H1, H2, and d or a."
)


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A level layer. One with no k is of the soil that was tested."""

    h: float = number(h_i)
    k: float | None = number(k_i, None)


@dataclass(frozen=True, kw_only=True)
class Data:
    """One test of either kind, or layers, or both."""

    L: float = number(L, None)
    D: float = number(D, None)
    A: float = number(A, None)
    t: float = number(t, None)
    V: float = number(V, None)
    H: float = number(H, None)
    d: float = number(d, None)
    a: float = number(a, None)
    H1: float = number(H1, None)
    H2: float = number(H2, None)
    e: float = number(e, None)
    layers: tuple[Layer, ...] = rows(_("layers from the top; one with no k is of the tested soil"), Layer, ())

    def __post_init__(self) -> None:
        if self._has(*_CONSTANT, *_FALLING, *_SAMPLE):
            self._check_test()
        elif not self.layers:
            raise InputError(_("Give a test, or layers, or both. {needs}", needs=_WHAT_TO_GIVE), "L")
        for place, layer in enumerate(self.layers, 1):
            if layer.k is None and not self.is_tested:
                name = f"layers.{place}.k"
                raise InputError(_("{name} is missing: give it, or a test of that soil.", name=name), name)

    def _has(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]

    def _check_test(self) -> None:
        for first, second in ((_CONSTANT, _FALLING), (("D",), ("A",)), (("d",), ("a",))):
            if self._has(*first) and self._has(*second):
                fields = {"first": self._has(*first)[0], "second": self._has(*second)[0], "needs": _WHAT_TO_GIVE}
                raise InputError(_("Give {first} or {second}, not both. {needs}", **fields), self._has(*second)[0])
        readings = [("H1",), ("H2",), ("d", "a")] if self.is_falling else [("V",), ("H",)]
        for either in [("L",), ("t",), ("D", "A"), *readings]:
            if not self._has(*either):
                raise InputError(_("{name} is missing. {needs}", name=either[0], needs=_WHAT_TO_GIVE), either[0])
        if self.is_falling and self.H2 >= self.H1:
            reason = _("the level falls, so it must be below {H1}", H1=H1.label(self.H1))
            raise refuse("H2", self.H2 / H2.scale, reason)

    @property
    def is_tested(self) -> bool:
        """Whether there is a test."""
        return self.L is not None

    @property
    def is_falling(self) -> bool:
        """Whether the test is at a falling head."""
        return bool(self._has(*_FALLING))


def _constant_head(test: Data, work: Solution) -> float:
    work.heading("test", _("The constant-head test"))
    area = test.A or work.step(sample_area, D=test.D)
    found = work.step(constant_head, V=test.V, L=test.L, A=area, H=test.H, t=test.t)
    velocity = work.step(darcy, k=found, i=work.step(gradient, H=test.H, L=test.L))
    if test.e:
        work.step(in_pores, v=velocity, e=test.e)
    return found


def _falling_head(test: Data, work: Solution) -> float:
    work.heading("test", _("The falling-head test"))
    area, pipe = test.A or work.step(sample_area, D=test.D), test.a or work.step(pipe_area, d=test.d)
    if pipe > 1.01 * area:
        work.note(_("The standpipe is wider than the sample.[[ Check both sizes and their units.]]"))
    if test.e:
        work.note(_("e is not used: at a falling head the velocity changes all the time."))
    return work.step(falling_head, a=pipe, L=test.L, A=area, t=test.t, H1=test.H1, H2=test.H2)


def method(given: Data, work: Solution) -> None:
    """Find k of the sample, and then the means of the layers."""
    tested = None
    if given.is_tested:
        tested = _falling_head(given, work) if given.is_falling else _constant_head(given, work)
        if doubt := k_i.doubt(tested / k.scale, "k"):
            work.note(doubt)
    if given.layers:
        work.heading("layers", _("The layered ground"))
        for place in (place for place, layer in enumerate(given.layers, 1) if layer.k is None):
            work.remark(_("Layer {place} is of the soil that was tested.", place=place))
        ground = {"h": [layer.h for layer in given.layers], "k": [layer.k or tested for layer in given.layers]}
        work.step(along, **ground)
        work.step(across, **ground)
