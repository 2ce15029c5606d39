"""The consolidation test as a lab, on a student's own readings."""

from dataclasses import replace

from soilmech.core.problem_options import Lab
from soilmech.core.text import _
from soilmech.problems import consolidation_test
from soilmech.problems.consolidation_test import variants

PROBLEM = replace(
    consolidation_test.PROBLEM,
    name="consolidation-lab",
    title=_("Lab: consolidation in time"),
    lab=Lab(variants.readings, planned=("h", "t"), picks=("t_a", "t_b", "t_c", "t_d")),
    variants={},
)
