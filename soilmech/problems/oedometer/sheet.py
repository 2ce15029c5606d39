"""A laboratory's sheet of pressures and dial readings, as the inputs of the oedometer problem."""

from collections.abc import Sequence
from itertools import pairwise

from soilmech.core.errors import InputError
from soilmech.core.inputs import Values
from soilmech.core.text import _
from soilmech.problems.oedometer.method import p
from soilmech.soil import compression
from soilmech.soil.compression import sample_height, shortening
from soilmech.soil.deformation_symbols import e0 as initial_ratio

_HEIGHT = sample_height.but(ge=5)  # a smaller number is in centimetres or metres


def _numbers(line: str) -> tuple[float, float]:
    cells = line.replace(";", " ").split()
    if len(cells) != 2:
        raise InputError(_("The line “{line}” must hold two numbers: a pressure and a settlement.", line=line), "sheet")
    return p.read(cells[0]), shortening.read(cells[1])


def _from_dial(sheet: str, height: float, e0: float) -> list[Values]:
    lines = [" ".join(line.split()) for line in sheet.splitlines() if line.strip()]
    dial = [(line, *_numbers(line)) for line in lines]
    for line, _pressure, settled in dial:
        if settled >= height * e0 / (1 + e0):
            message = _("In the line “{line}” the sample loses more than all its voids. Are s and h in mm?", line=line)
            raise InputError(message, "sheet")
    for (first, p1, s1), (second, p2, s2) in pairwise(dial):
        unloaded = p2 < p1 and s2 <= s1
        if not (unloaded or (p2 > p1 and s2 > s1)):
            message = _(
                "Check the lines “{first}” and “{second}”: the pressure and the settlement must grow together.",
                first=first,
                second=second,
            )
            raise InputError(message, "sheet")
    mm = sample_height.scale
    return [{"p": at, "e": compression.void_ratio(e0=e0, s=s * mm, h=height * mm)} for _line, at, s in dial]


def from_sheet(sheet: str | Sequence[Values], height: float | str, e0: float | str) -> Values:
    """The inputs for the whole test. `sheet` is lines of p in kPa and s in mm, or rows of p and e from `read_rows`.

    The height is in mm. A reading under no pressure gives the initial void ratio in place of `e0`.
    """
    e0 = initial_ratio.read(e0)
    readings = _from_dial(sheet, _HEIGHT.read(height), e0) if isinstance(sheet, str) else sheet
    if len(readings) < 2:
        raise InputError(_("The sheet needs at least two readings."), "sheet")
    first, last = readings[0]["p"], max(reading["p"] for reading in readings)
    return {"readings": readings, "p1": first, "p2": last, "e0": e0 if first else readings[0]["e"]}
