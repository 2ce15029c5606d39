"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined

_LINE = _(
    "Samples of one soil failed in a triaxial cell under the cell pressures σ_3 and the axial stresses σ_1. "
    "For each, find the centre p and the radius q of Mohr's circle. Fit the line q = a + k·p to all the tests by least "
    "squares, where k = tan ψ; if a comes out negative, take a = 0 and fit a line through the origin. "
    "From it find φ and c, "
    "and the angle θ between the failure plane and the horizontal."
)
_PORE_PRESSURE = _(
    "The pore pressure u was measured at failure. Work first in effective stresses, with p′ = p − u, to find φ′, c′ "
    "and θ. Then find φ and c in total stresses."
)


def statement(solution: Solution) -> Text:
    """The task. Pore pressures give it a second part."""
    return joined([_LINE, _PORE_PRESSURE], " ") if solution.given.has_u else _LINE


_TESTS = range(1, 5)
FORM = (
    Part(
        _("Mohr's circles at failure"),
        [
            (_("Centres of the circles, less u if it is given"), *(f"p{i}" for i in _TESTS)),
            (_("Radii of the circles"), *(f"q{i}" for i in _TESTS)),
        ],
        _("The pore pressure moves a circle to the left, and leaves its radius as it is."),
        "shear-strength#cell-id=water",
    ),
    Part(
        _("The line that touches the circles"),
        ["tan_psi", "a", "phi", "c"],
        {
            "tan_psi": _("The fitted line runs through the circles' tops."),
            "a": _("Keep four digits in the slope: the intercept is a small difference of large numbers."),
            "phi": _("Coulomb's line is steeper: sin φ = k, and c = a/cos φ."),
            "c": _("Coulomb's line is steeper: sin φ = k, and c = a/cos φ."),
        },
        "shear-strength#cell-id=tops",
    ),
    Part(
        _("The failure plane, and its stresses in the first test"),
        ["theta", "sigma_f", "tau_f"],
        {
            "theta": _(
                "θ counts from the horizontal. If the pore pressure is given, use the effective friction angle."
            ),
            "sigma_f": _("The point lies on Mohr's circle, at the angle 2θ from σ_1."),
            "tau_f": _("The point lies on Mohr's circle, at the angle 2θ from σ_1."),
        },
        "shear-strength#cell-id=plane",
    ),
    Part(
        _("The same tests in total stresses"),
        ["tan_psi_total", "a_total", "phi_total", "c_total"],
        {
            "tan_psi_total": _("The radii are the same. Do not take u off the centres."),
            "a_total": _("Keep four digits in the slope: the intercept is a small difference of large numbers."),
            "phi_total": _("Coulomb's line is steeper: sin φ = k, and c = a/cos φ."),
            "c_total": _("Coulomb's line is steeper: sin φ = k, and c = a/cos φ."),
        },
        "shear-strength#cell-id=water",
    ),
)
