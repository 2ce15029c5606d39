"""What is written down at a shear box: stresses or forces, at failure or along whole curves."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from sympy import acos, pi, sqrt

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, missing, number, require, rows, specs
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Recorder, Unshown
from soilmech.core.text import _
from soilmech.soil import shear_curves, strength, strength_line
from soilmech.soil.typed_readings import as_rows

sigma = strength.sigma.but(meaning=_("normal stress"), ge=0, le=1e5, typical=(50, 400), plausible=(5, 1e4))
tau = strength.tau.but(meaning=_("shear stress at failure"), ge=0, le=1e5, typical=(20, 300), plausible=(3, 1e4))
tau_r = tau.but("tau_r", "τ_r", _("residual strength"))
N = Quantity("N", "N", _("normal force"), "N", ge=0, le=1e7, typical=(200, 1600), plausible=(10, 1e6))
T = N.but("T", "T", _("shear force"), typical=(100, 800), plausible=(0, 1e6))
A = Quantity("A", "A", _("area of the sample"), "cm^2", gt=0, typical=(36, 100), plausible=(10, 1e4))
A_c = A.but("A_c", "A_c", _("area that is still in contact"))
displacement = Quantity(
    "displacement", "δ", _("horizontal shear displacement"), "mm", ge=0, typical=(0.5, 6), plausible=(0, 500)
)
D = displacement.but("D", "D", _("diameter of the sample"), gt=0, typical=(60, 100))
alpha = Quantity("alpha", "α", _("one-sided confidence"), gt=0.5, le=0.999, typical=(0.8, 0.99))
alpha_I = alpha.but("alpha_I", "α_I", _("one-sided confidence for calculations of strength"))
alpha_II = alpha.but("alpha_II", "α_II", _("one-sided confidence for calculations of deformation"))

normal_stress = Formula(sigma, lambda: N / A)
shear_stress = Formula(tau, lambda: T / A)
diameter = Formula(D, lambda: sqrt(4 * A / pi))
square_contact = Formula(A_c, lambda: A - displacement * sqrt(A))
round_contact = Formula(A_c, lambda: (D**2 * acos(displacement / D) - displacement * sqrt(D**2 - displacement**2)) / 2)
_SHAPES = {"none": _("none"), "square": _("for a square box"), "round": _("for a round box")}


@dataclass(frozen=True, kw_only=True)
class Reading:
    """One sample as it slid or, with a displacement, one moment of its test. A stress comes before a force."""

    sigma: float | None = number(sigma, unless=("N", "displacement"))
    tau: float | None = number(tau.but(plausible=(0, 1e4)), unless="T")
    N: float | None = number(N, None)
    displacement: float | None = number(displacement, None)
    T: float | None = number(shear_curves.with_offset(T), None)
    tau_r: float | None = number(tau_r, None)


class Test(NamedTuple):
    """One sample's rows, counted from 0, with the displacement, σ and τ at each."""

    rows: list[int]
    displacements: list[float]
    sigmas: list[float]
    taus: list[float]

    @property
    def peak(self) -> int:
        """The place in these lists at which the sample failed."""
        return self.taus.index(max(self.taus))


@dataclass(frozen=True, kw_only=True)
class Series:
    """The tests of one soil, in any order."""

    readings: tuple[Reading, ...] = rows(_("shear tests of one soil"), Reading)
    no_cohesion: bool = strength_line.no_cohesion()
    alpha_I: float = number(alpha_I, 0.95)
    alpha_II: float = number(alpha_II, 0.85)
    A: float | None = number(A, None)
    correction: str = choice(_("correction of the area for the displacement"), _SHAPES, "none")

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The readings may be typed as text: "100 62; 200 101"."""
        return as_rows(raw, ("sigma", "tau"), 2, _("type two numbers for each test, σ and τ, as in 100 62; 200 101"))

    def __post_init__(self) -> None:
        for row, reading in enumerate(self.filled, 1):
            self._check_row(f"readings.{row}.", reading)
        for row, reading in enumerate(self.readings, 1):
            if reading.sigma is reading.N is None and not self.has_curves:
                raise missing(specs(Reading)["sigma"], f"readings.{row}.sigma")
        last, reading = f"readings.{len(self.readings)}", self.filled[-1]
        load, value = ("N", (reading.N or 0) / N.scale) if reading.sigma is None else ("sigma", reading.sigma)
        if strength_line.all_alike([test.sigmas[0] for test in self.tests]):
            raise refuse(f"{last}.{load}", value, _("a line needs tests under at least two different σ"))
        if not any(self.sigmas):
            raise refuse(f"{last}.{load}", 0, _("a single test needs a normal stress above 0"))
        if not any(self.taus):
            raise refuse(f"{last}.{'T' if reading.tau is None else 'tau'}", 0, _("at least one τ must be above 0"))

    def _check_row(self, path: str, reading: Reading) -> None:
        if reading.sigma is None and reading.N is None:
            raise missing(specs(Reading)["sigma"], f"{path}sigma")
        if reading.sigma is None or reading.tau is None:
            if self.A is None:
                raise InputError(_("A is missing: forces need the area of the sample, in cm²."), "A")
            if self.correction != "none":
                require(reading, "displacement", prefix=path)
                if (moved := reading.displacement or 0) > diameter(A=self.A) / 2:
                    raise refuse(f"{path}displacement", moved / displacement.scale, _("it is over half of the box"))
        if reading.tau_r is not None and reading.tau_r > (peak := self.stresses(Unshown(), reading)[1]):
            raise refuse(f"{path}tau_r", reading.tau_r, _("it cannot exceed the peak, {peak}", peak=tau.label(peak)))

    @cached_property
    def filled(self) -> list[Reading]:
        """The readings, where one with no normal load has that of the row above."""
        loads = shear_curves.carried_down([None if x.sigma is x.N is None else (x.sigma, x.N) for x in self.readings])
        each = zip(self.readings, loads, shear_curves.zeroed(T, [x.T for x in self.readings]), strict=True)
        return [replace(x, sigma=load[0], N=load[1], T=force) if load else x for x, load, force in each]

    def stresses(
        self, work: Recorder, x: Reading, names: tuple[Quantity, Quantity] = (sigma, tau)
    ) -> tuple[float, float]:
        """Return σ and τ at one reading. Those that come from forces are recorded, under these names."""
        if x.sigma is not None and x.tau is not None:
            return x.sigma, x.tau
        area, contact = self.A, A_c.tagged(names[1].name)
        if self.correction == "square":
            area = work.step(square_contact, contact, A=self.A, displacement=x.displacement)
        elif self.correction == "round":
            area = work.step(round_contact, contact, D=diameter(A=self.A), displacement=x.displacement)
        return (
            work.step(normal_stress, names[0], N=x.N, A=area) if x.sigma is None else x.sigma,
            work.step(shear_stress, names[1], T=x.T, A=area) if x.tau is None else x.tau,
        )

    @cached_property
    def tests(self) -> list[Test]:
        """The rows, sorted into tests."""
        unshown = Unshown()
        sigmas, taus = zip(*(self.stresses(unshown, x) for x in self.filled), strict=True)
        loads = (normal_stress(N=x.N, A=self.A) if x.sigma is None else x.sigma for x in self.filled)
        points = list(map(shear_curves.Point, loads, (x.displacement for x in self.filled), taus))
        groups = shear_curves.tests_in(points, displacement)
        columns = [point.movement or 0.0 for point in points], sigmas, taus
        return [Test(own, *([column[row] for row in own] for column in columns)) for own in groups]

    @property
    def has_curves(self) -> bool:
        """Whether the rows are whole curves, and not one for each test."""
        return len(self.tests) < len(self.readings)

    @property
    def sigmas(self) -> list[float]:
        """Every test's normal stress at failure."""
        return [test.sigmas[test.peak] for test in self.tests]

    @property
    def taus(self) -> list[float]:
        """Every test's shear stress at failure."""
        return [test.taus[test.peak] for test in self.tests]
