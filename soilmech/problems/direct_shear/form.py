"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined

_LINE = _(
    "Samples of one soil were sheared in a box under the normal stresses σ, and slid at the shear stresses τ. "
    "Fit Coulomb's line to all the pairs by least squares, and find f = tan φ, φ and c. "
    "If c comes out negative, take c = 0 and fit a line through the origin."
)
_DESIGN = _(
    "Then find the standard deviation S_τ, dividing by n − 2, or by n − 1 for a line fitted through the origin. "
    "Find the design values of φ and c for deformation (II) and for strength (I), as in GOST 20522-75: lower tan φ "
    "and c each by t standard errors, but not below 0. Take Student's one-sided t for n − 2 degrees of freedom, "
    "at the confidence α_II or α_I. Leave no test out."
)
_ERRORS = _("For either line the standard errors are S_f = S_τ·√(n/Δ) and S_c = S_τ·√(Σσ²/Δ), with Δ = n·Σσ² − (Σσ)².")


def statement(solution: Solution) -> Text:
    """The task. A short series has no design values."""
    return joined([_LINE, _DESIGN, _ERRORS], " ") if "S_tau" in solution else _LINE


FORM = (
    Part(
        _("Coulomb's line through the readings"),
        ["sum_x", "sum_y", "sum_xx", "sum_xy", "Delta", "tan_phi", "c", "phi"],
        {
            "sum_*": _("Use every test, the repeated ones too."),
            "Delta": _("This is a small difference of large numbers, so keep every digit of the sums."),
            "tan_phi": _("This is a small difference of large numbers, so keep every digit of the sums."),
            "c": _("Keep four digits in the slope: the intercept is a small difference of large numbers."),
        },
        "shear-strength#cell-id=fit",
    ),
    Part(
        _("The scatter about the line"),
        ["sum_dd", "S_tau", "S_tan", "S_c"],
        {
            "sum_dd": _("For each test find d = c + f·σ − τ."),
            "S_tau": _("Divide Σd² by the degrees of freedom, and take the square root."),
            "S_tan": _("The standard errors of tan φ and of c both follow from S_τ."),
            "S_c": _("The standard errors of tan φ and of c both follow from S_τ."),
        },
        "shear-strength#cell-id=scatter",
    ),
    Part(
        _("Design values for calculations of deformation (group II)"),
        ["t_II", "tan_phi_II", "phi_II", "c_II"],
        {
            "t_*": _("Take the one-sided t, for n − 2 degrees of freedom."),
            "phi_*": _("Lower tan φ, and only then take the angle."),
            "tan_phi_*": _("The standard errors are not divided by √n."),
            "c_*": _("The standard error is not divided by √n. A value that comes out negative is taken as 0."),
        },
        "shear-strength#cell-id=design",
    ),
    Part(
        _("Design values for calculations of strength (group I)"),
        ["t_I", "tan_phi_I", "phi_I", "c_I"],
        {
            "t_*": _("Take the one-sided t, for n − 2 degrees of freedom."),
            "phi_*": _("Lower tan φ, and only then take the angle."),
            "tan_phi_*": _("The standard errors are not divided by √n."),
            "c_*": _("The standard error is not divided by √n. A value that comes out negative is taken as 0."),
        },
        "shear-strength#cell-id=design",
    ),
)
