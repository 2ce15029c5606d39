"""Earth pressure on a bridge abutment."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.problems.abutment import method
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "abutment",
    _("Earth pressure on a bridge abutment"),
    method.Abutment,
    method.method,
    tuple(x.name for x in method.CODE + method.STEPPED),
    variants=stock_variants("abutment"),
    figures=f"{__name__}.figures",
    mistakes=(Mistake("no-width", _("The width b is left out."), {"b": 1}),),
    usual=("b",),
)
