"""What sets a section apart from a rectangle with one row of bars, in words."""

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.deck import symbols as s
from soilmech.deck.composite_shear import hf


def _flange(solution: Solution) -> Text:
    given = solution.given
    sizes = {"flange": hf.of(given.hf), "web": s.b.of(given.b)}
    if given.flange_in_tension:
        return _("This is a T whose flange is stretched, so only its web counts, {web} wide.", web=sizes["web"])
    if solution.details.bending.x <= given.hf:
        return _(
            "This is a T: a flange {flange} thick on a web {web} wide. The block lies within the flange, "
            "so the section works as a rectangle of the flange's width.",
            **sizes,
        )
    return _(
        "This is a T: a flange {flange} thick on a web {web} wide. The block takes the whole flange and part of "
        "the web, so its force acts above the middle of x.",
        **sizes,
    )


def peculiarities(solution: Solution) -> Text:
    """A sentence on each of its flange, compression bars, strands and excess of steel."""
    (section, found), said = solution.details, []
    if solution.given.bf:
        said.append(_flange(solution))
    if section.compression and found.compression_counts:
        said.append(_("The compression bars count. They take part of the push, on the lever h_0 − a′."))
    elif section.compression:
        said.append(_("Here x is less than 2a′, so the compression bars are not counted."))
    if section.strands:
        words = _(
            "Beside the bars lie strands: ropes of strong wire, stretched before casting. They add their own area "
            "times their own strength, {Rp}, and h_0 runs to the resultant of both pulls. "
            "In ξ_y that strength replaces R_s.",
            Rp=s.Rp.of(section.strands.steel.Rs),
        )
        said.append(words)
    if "x_capped" in solution:
        words = _(
            "There is too much steel: the bars do not reach R_s, and the block is cut to ξ_y·h_0. "
            "The ξ below is from before the cut."
        )
        said.append(words)
    return joined(said, " ") if said else _("This is a rectangle with one row of bars, like the one worked above.")
