"""The compaction test as a lab, on a student's own readings."""

from dataclasses import replace

from soilmech.core.problem_options import Lab
from soilmech.core.text import _
from soilmech.problems import compaction
from soilmech.problems.compaction import form, variants
from soilmech.soil import weighing

PROBLEM = replace(
    compaction.PROBLEM,
    name="compaction-lab",
    title=_("Lab: compaction"),
    lab=Lab(variants.readings, planned=("V", "mould", "rho_s"), picks=("w_peak",)),
    variants={},
    optional=("K",),
    mistakes=(*weighing.MISTAKES, *form.MISTAKES),
    usual=(),
)
