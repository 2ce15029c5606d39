"""The task in words, the layout of its worksheet, and the usual mistakes."""

import math

from soilmech.core.problem import Part
from soilmech.core.text import _
from soilmech.core.ways import Mistake, Rounding
from soilmech.problems.consolidation_test import method
from soilmech.soil.mistake_rules import applying, times

TASK = _(
    "A clay sample of the height h was loaded in an oedometer, and its dial s was read at the times t. Plot s against "
    "√t, find t_90 by Taylor's construction, and from it c_v. Then plot s against log t, find t_50 by Casagrande's "
    "construction, and c_v again."
)
_LESSON = "consolidation-test#cell-id="
_UNITS = _("Square the drainage path. 1 mm²/min is 0.526 m²/year.")
FORM = (
    Part(
        _("By root time"),
        ["path", "t90", "cv_root"],
        {
            "path": _("If both faces drain, the path is half the height."),
            "t90": _("The second line is flatter than the first. Square the root that you read off."),
            "cv_root": _UNITS,
        },
        _LESSON + "root",
    ),
    Part(
        _("By log time"),
        ["s0", "s100", "s50", "t50", "cv_log"],
        {
            "s0": _("Give it as a reading of the dial. The reading at t = 0 is not the corrected zero."),
            "s100": _("The last reading includes creep. Take the point where the tangent meets the tail's line."),
            "t50": _("Read the time at which the curve passes halfway between s_0 and s_100."),
            "cv_log": _UNITS,
        },
        _LESSON + "log",
    ),
)
_MINUTE = method.t90.scale
_IN_MM = ("cv_root_mm", "cv_log_mm")
RIGHT_WAYS = (Rounding("0.2 for 0.197", steps={"cv_log_mm": times(0.2 / method.TV_50)}),)
MISTAKES = (
    Mistake(
        "whole-height",
        _("The whole height is taken for the drainage path. Both faces drain, so it is half."),
        {"drainage": "one-way"},
        when=lambda test: test.drainage == "two-way",
    ),
    Mistake(
        "half-height",
        _("Half the height is taken for the drainage path. Only one face drains, so it is the whole."),
        {"drainage": "two-way"},
        when=lambda test: test.drainage == "one-way",
    ),
    Mistake(
        "root-not-squared",
        _("This is √t_90, as it is read from the axis. Square it."),
        steps={"t90": applying(lambda time: math.sqrt(time / _MINUTE) * _MINUTE)},
    ),
    Mistake(
        "factors-swapped",
        _("The time factors have changed places: the greater one goes with 90 %."),
        steps={"cv_root_mm": times(method.TV_50 / method.TV_90), "cv_log_mm": times(method.TV_90 / method.TV_50)},
    ),
    Mistake(
        "path-not-squared",
        _("The drainage path is not squared."),
        steps=dict.fromkeys(_IN_MM, lambda step, known: step.value * method.path.scale / step.values["path"]),
    ),
    Mistake(
        "not-converted",
        _("This is c_v in mm²/min. The box asks for m²/year, unless you type the unit."),
        steps=dict.fromkeys(("cv_root", "cv_log"), times(1 / method.cv.scale)),
    ),
)
