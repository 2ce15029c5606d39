"""What is written down at a triaxial cell: stresses or forces, at failure or along whole curves."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from sympy import pi

from soilmech.core.errors import InputError, at_most, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import missing, number, require, rows, specs
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Recorder, Unshown
from soilmech.core.text import _
from soilmech.soil import shear_curves, strength_line
from soilmech.soil.strength import sigma_1, sigma_3
from soilmech.soil.typed_readings import as_rows

USUAL_STRAIN_LIMIT = 0.15
_UNCONSOLIDATED = 0.1  # if σ_3 − u spans less than this share of σ_3's span, the water took the cell pressure
_USUAL: dict[str, Any] = {"le": 1e5, "plausible": (5, 2e4)}
sigma3 = sigma_3.but("sigma3", meaning=_("cell pressure"), ge=0, typical=(50, 400), **_USUAL)
sigma1 = sigma_1.but("sigma1", meaning=_("axial stress at failure"), gt=0, typical=(100, 1000), **_USUAL)
deviator = sigma1.but("deviator", "Δσ", _("deviator stress at failure"), ge=0, typical=(50, 600))
u = Quantity("u", "u", _("pore pressure at failure"), "kPa", ge=-1e5, typical=(0, 200))
back_pressure = sigma3.but("back_pressure", "u_b", _("back pressure"), typical=(10, 40))
sigma3_eff = sigma3.but("sigma3_eff", "σ′_c", _("effective cell pressure; the back pressure is added to it"))
du = u.but("du", "Δu", _("excess pore pressure; the back pressure is added to it"), typical=(0, 40))
P = Quantity("P", "P", _("axial force"), "N", ge=0, le=1e7, typical=(50, 600), plausible=(0, 1e6))
h0 = Quantity("h0", "h_0", _("initial height of the sample"), "mm", gt=0, typical=(70, 100), plausible=(20, 1000))
d0 = h0.but("d0", "d_0", _("initial diameter of the sample"), typical=(35, 50), plausible=(15, 500))
dh = h0.but("dh", "Δh", _("axial displacement"), ge=0, typical=(1, 10), plausible=(0, 500))
A0 = Quantity("A0", "A_0", _("initial area of the sample"), "cm^2", gt=0, typical=(10, 20), plausible=(2, 2000))
A = A0.but("area", "A", _("area of the sample at that moment"))
dV = Quantity("dV", "ΔV", _("volume change; positive as water leaves"), "cm^3", typical=(0.5, 4), plausible=(0, 1e4))
strain = Quantity("strain", "ε", _("axial strain"), "%", ge=0, lt=60, typical=(1, 14), plausible=(0, 60))
eps_v = strain.but(
    "eps_v", "ε_v", _("volumetric strain; positive as the sample shrinks"), gt=-30, lt=30, typical=(0, 4)
)
strain_limit = strain.but("strain_limit", "ε_max", _("strain that counts as failure; by default 15 %"), gt=0)

axial = Formula(sigma_1.but(meaning=sigma1.meaning), lambda: sigma_3 + deviator)
initial_area = Formula(A0, lambda: pi * d0**2 / 4)
axial_strain = Formula(strain, lambda: dh / h0, as_stated=True)
volume_strain = Formula(eps_v, lambda: dV / (A0 * h0))
undrained_area = Formula(A, lambda: A0 / (1 - strain))
drained_area = Formula(A, lambda: A0 * (1 - eps_v) / (1 - strain))
piston_stress = Formula(deviator, lambda: P / A)


@dataclass(frozen=True, kw_only=True)
class Reading:
    """One sample at failure or, with its strain, one moment of its test. A stress comes before a force."""

    ALTERNATIVES = ("deviator", "sigma1")

    sigma3: float = number(sigma3, unless=("sigma3_eff", "strain", "dh"))
    sigma1: float | None = number(sigma1, None)
    deviator: float | None = number(deviator.but(plausible=(0, 2e4)), None)
    dh: float | None = number(dh, None)
    P: float | None = number(shear_curves.with_offset(P), None)
    u: float | None = number(u, None)
    strain: float | None = number(strain, None)
    dV: float | None = number(dV, None)
    eps_v: float | None = number(eps_v, None)
    back_pressure: float | None = number(back_pressure, None)
    sigma3_eff: float | None = number(sigma3_eff, None)
    du: float | None = number(du, None)

    def with_back_pressure(self, back: float | None) -> "Reading":
        """Return the reading with the whole cell and pore pressures, if it has only their parts above `back`."""
        cell = self.sigma3_eff + (back or 0) if self.sigma3 is None and self.sigma3_eff is not None else self.sigma3
        pore = self.du + (back or 0) if self.u is None and self.du is not None else self.u
        return replace(self, sigma3=cell, u=pore, back_pressure=back)

    @property
    def axial(self) -> float:
        """σ_1, whichever way it was given."""
        return axial(sigma_3=self.sigma3, deviator=self.deviator) if self.sigma1 is None else self.sigma1

    @property
    def is_a_force(self) -> bool:
        """Whether the axial stress has yet to be found from a force."""
        return self.sigma1 is None and self.deviator is None

    def check(self, path: str) -> None:
        """Refuse stresses that no test fails at. `path` names the row."""
        cell = sigma3.label(self.sigma3)
        if self.sigma1 is None and not self.deviator:
            name = "deviator" if self.P is None else "P"
            raise refuse(f"{path}.{name}", 0, _("it must be {allowed}", allowed=_("above {limit}", limit=0)))
        if self.axial <= self.sigma3:
            allowed = _("it must be above {cell}. If this number is σ_1 − σ_3, add σ_3 to it", cell=cell)
            raise refuse(f"{path}.sigma1", self.axial, allowed)
        if self.deviator is not None and abs(self.axial - self.sigma3 - self.deviator) > 0.01 * self.axial:
            value = deviator.of(self.axial - self.sigma3)
            allowed = _("σ_1 − σ_3 is {value}; give only one of sigma1 and deviator", value=value)
            raise refuse(f"{path}.deviator", self.deviator, allowed)
        if self.u is not None and self.u > self.sigma3:
            allowed = _("it must be at most {cell}, or the effective stress would be negative", cell=cell)
            raise refuse(f"{path}.u", self.u, allowed)
        if (self.back_pressure or 0) > self.sigma3:
            raise refuse(f"{path}.back_pressure", self.back_pressure, at_most(cell))


class Test(NamedTuple):
    """One sample's rows, counted from 0, with its curve. Its `failure` is at or just before the `row`."""

    rows: list[int]
    strains: list[float]
    deviators: list[float]
    row: int
    failure: Reading


def _between(before: Reading, after: Reading, share: float) -> Reading:
    pairs = ((name, one, getattr(after, name)) for name, one in vars(before).items())
    return replace(
        after, **{name: one + share * (other - one) for name, one, other in pairs if None not in (one, other)}
    )


@dataclass(frozen=True, kw_only=True)
class Series:
    """The tests of one soil, in any order."""

    readings: tuple[Reading, ...] = rows(_("triaxial tests of one soil"), Reading)
    no_cohesion: bool = strength_line.no_cohesion()
    back_pressure: float | None = number(back_pressure, None)
    d0: float | None = number(d0, None)
    h0: float | None = number(h0, None)
    A: float | None = number(A0.but("A"), None)
    strain_limit: float | None = number(strain_limit, None)

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The readings may be typed as text: "100 310; 200 560"."""
        how = _("type σ_3, σ_1 and, if it was measured, u for each test, as in 100 310; 200 560")
        return as_rows(raw, ("sigma3", "sigma1", "u"), 2, how)

    def __post_init__(self) -> None:
        for row, reading in enumerate(self.filled, 1):
            self._check_row(f"readings.{row}", reading)
        for row, reading in enumerate(self.readings, 1):
            if reading.sigma3 is reading.sigma3_eff is None and not self.has_curves:
                raise missing(specs(Reading)["sigma3"], f"readings.{row}.sigma3")
        for test, reading in zip(self.tests, self.failures, strict=True):
            reading.check(f"readings.{test.row + 1}")
            if self.has_u and reading.u is None:
                words = _(
                    "readings.{row}.u is missing: give the pore pressure for every test or for none.", row=test.row + 1
                )
                raise InputError(words, f"readings.{test.row + 1}.u")
        self._check_together(self.failures[-1], f"readings.{self.tests[-1].row + 1}")

    def _check_row(self, path: str, x: Reading) -> None:
        require(x, "sigma3", prefix=f"{path}.")
        if x.is_a_force and x.P is None:
            words = _("{path}.sigma1 is missing: give σ_1, or give σ_1 − σ_3 as deviator.", path=path)
            raise InputError(words, f"{path}.sigma1")
        if x.is_a_force:
            require(self, *["d0"] * (self.A is None), *["h0"] * (x.dV is not None))
            require(x, *["dh"] * (x.strain is None), prefix=f"{path}.")
            if x.dV is not None and abs(volume_strain(dV=x.dV, A0=self.area(Unshown()), h0=self.h0)) > eps_v.high:
                raise refuse(f"{path}.dV", x.dV / dV.scale, _("it is too large a share of the sample"))
        if x.strain is None and x.dh is not None:
            require(self, "h0")
            if axial_strain(dh=x.dh, h0=self.h0) > strain.high:
                raise refuse(f"{path}.dh", x.dh / dh.scale, _("it is too large a share of the sample"))

    def _check_together(self, last: Reading, path: str) -> None:
        confining = [x.sigma3 - (x.back_pressure or 0 if x.u is None else x.u) for x in self.failures]
        if strength_line.all_alike(confining) and self.has_u:
            allowed = _(
                "a line needs at least two different values of σ_3 − u. For the undrained strength, leave u out"
            )
            raise refuse(f"{path}.u", last.u, allowed)
        cells = [x.sigma3 - (x.back_pressure or 0) for x in self.failures]
        if max(confining) - min(confining) < _UNCONSOLIDATED * (max(cells) - min(cells)) and not self.no_cohesion:
            message = _(
                "σ_3 − u is nearly the same in every test, as when the samples are not consolidated, so the effective "
                "circles give no line. For the undrained strength, leave u out."
            )
            raise InputError(message, f"{path}.u")
        if strength_line.all_alike(confining):
            raise refuse(f"{path}.sigma3", last.sigma3, _("a line needs tests under at least two different σ_3"))
        if not any(confining) and (self.has_u or self.no_cohesion):
            allowed = _("a soil with no cohesion has no strength unless σ_3 is above the pore pressure")
            raise refuse(f"{path}.sigma3", last.sigma3, allowed)

    @cached_property
    def filled(self) -> list[Reading]:
        """The readings, each with its cell pressure and back pressure. A blank takes that of the row above."""
        backs = shear_curves.carried_down([self.back_pressure, *(x.back_pressure for x in self.readings)])[1:]
        whole = [x.with_back_pressure(back) for x, back in zip(self.readings, backs, strict=True)]
        cells = shear_curves.carried_down([x.sigma3 for x in whole])
        each = zip(whole, cells, shear_curves.zeroed(P, [x.P for x in whole]), strict=True)
        return [replace(x, sigma3=cell, P=force) for x, cell, force in each]  # type: ignore[arg-type]

    def area(self, work: Recorder) -> float:
        """Return the sample's initial area, and record it if it comes from the diameter."""
        return self.A or work.step(initial_area, d0=self.d0)

    def strain_at(self, x: Reading) -> float | None:
        """Return a reading's axial strain, if it has one, with no working."""
        return axial_strain(dh=x.dh, h0=self.h0) if x.strain is None and x.dh is not None else x.strain

    def in_stresses(self, work: Recorder, x: Reading, test: int, area: float | None = None) -> Reading:
        """Return the reading with its deviator stress. If that comes from a force, its steps are recorded."""
        if not x.is_a_force:
            return x
        sample = {"A0": area or self.area(work), "strain": x.strain}
        if x.strain is None:
            sample["strain"] = work.step(axial_strain, strain.at(test), dh=x.dh, h0=self.h0)
        shrunk = x.eps_v
        if shrunk is None and x.dV is not None:
            shrunk = work.step(volume_strain, eps_v.at(test), dV=x.dV, A0=sample["A0"], h0=self.h0)
        formula, numbers = (undrained_area, sample) if shrunk is None else (drained_area, sample | {"eps_v": shrunk})
        now = work.step(formula, A.at(test), **numbers)
        return replace(x, deviator=work.step(piston_stress, deviator.at(test), P=x.P, area=now))

    def _test(self, own: list[int], points: list[shear_curves.Point]) -> Test:
        """A curve fails at its greatest deviator stress, or at the limit of strain if it is still rising there."""
        strains, deviators = [points[row].movement or 0 for row in own], [points[row].resistance for row in own]
        limit = self.strain_limit or USUAL_STRAIN_LIMIT
        within = max(sum(x <= limit * (1 + 1e-9) for x in strains), 1)
        peak = deviators.index(max(deviators[:within]))
        if within < len(own) and strains[within] > limit > strains[within - 1] * (1 + 1e-9):
            share = (limit - strains[within - 1]) / (strains[within] - strains[within - 1])
            at_limit = _between(self.filled[own[within - 1]], self.filled[own[within]], share)
            if self.in_stresses(Unshown(), at_limit, 1).axial - at_limit.sigma3 > deviators[peak]:
                return Test(own, strains, deviators, own[within], at_limit)
        return Test(own, strains, deviators, own[peak], self.filled[own[peak]])

    @cached_property
    def tests(self) -> list[Test]:
        """The rows, sorted into tests."""
        unshown, movement = Unshown(), dh if any(x.dh is not None for x in self.readings) else strain
        points = [
            shear_curves.Point(x.sigma3, self.strain_at(x), self.in_stresses(unshown, x, 1).axial - x.sigma3)
            for x in self.filled
        ]
        in_mm = [point._replace(movement=x.dh) for point, x in zip(points, self.filled, strict=True)]
        return [self._test(own, points) for own in shear_curves.tests_in(in_mm if movement is dh else points, movement)]

    @cached_property
    def failures(self) -> list[Reading]:
        """Each test's stresses at failure."""
        return [self.in_stresses(Unshown(), test.failure, 1) for test in self.tests]

    @property
    def has_curves(self) -> bool:
        """Whether the rows are whole curves, and not one for each test."""
        return len(self.tests) < len(self.readings)

    @property
    def has_u(self) -> bool:
        """Whether the pore pressure was measured."""
        return any(reading.u is not None for reading in self.filled)

    @property
    def is_unconfined(self) -> bool:
        """Whether it is one sample, crushed with no cell pressure."""
        return len(self.tests) == 1 and not self.failures[0].sigma3
