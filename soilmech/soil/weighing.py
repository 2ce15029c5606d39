"""The water content from three weighings of a tin, which several tests need."""

from dataclasses import dataclass

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, require
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.soil import phases
from soilmech.soil.mistake_rules import only_in, with_numbers
from soilmech.soil.sources import GOST_5180

mass = Quantity("mass", "m", _("mass"), "g", ge=0, le=1e6, typical=(50, 500), plausible=(0.01, 1e5))
tin = mass.but("tin", "m_0", _("mass of the empty tin"), typical=(12, 25))
wet = mass.but("wet", "m_1", _("mass of the tin with wet soil"), typical=(52, 60))
dry = mass.but("dry", "m_2", _("mass of the tin with dry soil"), typical=(44, 50))

water_content = Formula(phases.w, lambda: (wet - dry) / (dry - tin), as_stated=True, source=GOST_5180)


@dataclass(frozen=True, kw_only=True)
class Tin:
    """A tin that is weighed empty, with wet soil, and after drying. A water content may stand for the weighings."""

    tin: float | None = number(tin, None, adverse="either")
    wet: float | None = number(wet, None, adverse="either")
    dry: float | None = number(dry, None, adverse="either")
    w: float | None = number(phases.w, adverse="either", unless=("dry", "wet", "tin"))

    def check(self, path: str) -> None:
        """Refuse weighings that no tin gives. `path` names the row."""
        if self.w is not None:
            return
        require(self, "tin", "wet", "dry", prefix=f"{path}.")
        assert self.tin is not None and self.wet is not None and self.dry is not None
        if self.dry > self.wet:
            allowed = _("soil loses mass as it dries, so it must be at most {wet}", wet=wet.label(self.wet))
            raise refuse(f"{path}.dry", self.dry / mass.scale, allowed)
        if self.dry <= self.tin or self.water > phases.w.high:
            allowed = _("the soil is weighed in its tin, so it must be well above {tin}", tin=tin.label(self.tin))
            raise refuse(f"{path}.dry", self.dry / mass.scale, allowed)

    @property
    def water(self) -> float:
        """The water content, with no working."""
        return water_content(wet=self.wet, dry=self.dry, tin=self.tin) if self.w is None else self.w

    def _weighings_disagree(self, stated: float) -> bool:
        if self.tin is None or self.wet is None or self.dry is None or not self.tin < self.dry <= self.wet:
            return False
        return abs(water_content.unchecked(wet=self.wet, dry=self.dry, tin=self.tin) - stated) > 0.005

    def work_out(self, work: Solution, result: Quantity, row: int, path: str) -> float:
        """Record the water content of that row of the list `path`, unless it is given, and return it."""
        if self.w is not None:
            if self._weighings_disagree(self.w):
                words = _("In the row {row} w is used, but its weighings give another value.", row=f"{path}.{row}")
                work.note(words)
            return self.w
        title = _("Trial {number}: the water content", number=row)
        found = work.step(water_content, result.at(row), title, wet=self.wet, dry=self.dry, tin=self.tin)
        least, most = phases.w.plausible or (0, 0)
        if not least <= found / phases.w.scale <= most:
            fields = {"row": f"{path}.{row}", "value": result.at(row).label(found)}
            work.note(_("The row {row} gives {value}, which is unusual.[[ Check its three weighings.]]", **fields))
        return found


MISTAKES = (
    Mistake(
        "over-wet-soil",
        _("The water is divided by the mass of the wet soil. Divide it by the mass of the dry soil."),
        steps={"w*": only_in(water_content, lambda step, known: step.value / (1 + step.value))},
    ),
    Mistake(
        "tin-left-in",
        _("The tin's own mass is not taken off the dry soil."),
        steps={"w*": only_in(water_content, with_numbers(tin=0))},
    ),
)
