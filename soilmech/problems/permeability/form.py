"""The task in words, and the layout of its worksheet."""

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, _, joined

_CONSTANT = _(
    "Water flows through a saturated sample of length L under a constant loss of head H. In the time t the volume V "
    "is collected. Find the permeability k of the sample."
)
_FALLING = _(
    "Water flows from a standpipe through a saturated sample of length L. In the time t its level above the outflow "
    "falls from H_1 to H_2. Find the permeability k of the sample."
)
_LAYERS = _(
    "The ground consists of level layers, each of thickness h_i and permeability k_i. Find its mean permeability for "
    "flow along the layers, k_x, and across them, k_z."
)
_TESTED = _("A layer whose permeability is not given is of the soil that was tested.")
_UNITS = _("Answer in cm/s, with no correction for temperature. You may write 0.00025 as 2.5e-4.")


def statement(solution: Solution) -> Text:
    """The task for the data that are given."""
    given, parts = solution.given, []
    if given.is_tested:
        parts.append(_FALLING if given.is_falling else _CONSTANT)
    if given.layers:
        parts.append(_LAYERS)
    if any(layer.k is None for layer in given.layers):
        parts.append(_TESTED)
    return joined([*parts, _UNITS], " ")


FORM = (
    Part(
        _("The test"),
        ["A", (_("Area of the standpipe, if there is one"), "a"), "k"],
        {
            "A": _("The area comes from the diameter, in centimetres."),
            "a": _("The area comes from the diameter, in centimetres."),
            "k": _("Work in centimetres and seconds. A falling head needs the natural logarithm, ln."),
        },
        "seepage#cell-id=tests",
    ),
    Part(
        _("The layered ground"),
        ["k_along", "k_across"],
        {
            "k_along": _("Along the layers their discharges add up."),
            "k_across": _("Across the layers their losses of head add up. k_z cannot exceed k_x."),
        },
        "seepage#cell-id=layers",
    ),
)
