"""How deep the soil settles: the four rules for H_c."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from soilmech.core.errors import InputError
from soilmech.core.interpolation import interpolate
from soilmech.core.roots import find_root
from soilmech.core.text import Text, _, joined
from soilmech.soil.diagram import Piece
from soilmech.soil.footing import Footing
from soilmech.soil.symbols import z

STIFF = 100_000  # kPa
_STRIDE = 0.9  # of the depth: a stress from afar changes little over the rest


@dataclass(frozen=True)
class Rule:
    """One code's way to find H_c."""

    title: Text
    with_pit: bool  # σzp = α·p less the dug-out soil, in place of α·p0
    ratio: Callable[[float], float]  # k for a width
    is_weak: Callable[[float], bool]
    weak_ratio: float
    has_minimum: bool = True


RULES = {
    "handout": Rule(_("the assignment's handout"), False, lambda b: 0.5, lambda E: E <= 7000, 0.2),
    "sp22": Rule(_("SP 22.13330"), True, lambda b: 0.5, lambda E: E <= 7000, 0.2),
    "dbn": Rule(_("DBN V.2.1-10-2009"), True, lambda b: interpolate(b, (5, 20), (0.2, 0.5)), lambda E: E < 5000, 0.1),
    "snip83": Rule(_("SNiP 2.02.01-83"), False, lambda b: 0.2, lambda E: E < 5000, 0.1, has_minimum=False),
}


@dataclass(frozen=True)
class Limit:
    """The compressible depth, the k that gave it, and the reason in words."""

    depth: float
    ratio: float
    reason: Text
    at_crossing: bool = False
    by_modulus: bool = False  # a weak or a stiff layer has moved it


def minimum_depth(b: float) -> float:
    """The least H_c under a footing of that width."""
    return b / 2 if b <= 10 else min(4 + 0.1 * b, 10)


def _crossing(given: Footing, sigma_zp: Callable[[float], float], k: float) -> Limit:
    """Where σzp falls to k·σzg; infinitely deep if that is below the last layer."""
    reason = _("The depth at which σ_zp = {k}·σ_zg", k=k)
    for piece in (part.stress for part in given.slices if part.index):
        if sigma_zp(piece.bottom) <= k * piece.lower:
            if sigma_zp(piece.top) <= k * piece.upper:
                return Limit(piece.top, k, _("From this depth on, σ_zp is below {k}·σ_zg", k=k))
            depth = find_root(lambda z: sigma_zp(z) - k * piece.at(z), piece.top, piece.bottom)  # noqa: B023
            return Limit(depth, k, reason, at_crossing=True)
    return Limit(math.inf, k, reason)


def _last_crossing(given: Footing, sigma_zp: Callable[[float], float], k: float) -> Limit:
    """H_c where σ_zp may grow with depth, as beside a neighbour: it is the deepest crossing, sought from below."""
    reason = _("The greatest depth at which σ_zp with the neighbours' stress equals {k}·σ_zg", k=k)
    pieces = [part.stress for part in given.slices if part.index]
    for piece in reversed(pieces):

        def excess(depth: float, piece: Piece = piece) -> float:
            return sigma_zp(depth) - k * piece.at(depth)

        lower = piece.bottom
        if excess(lower) > 0:
            at_step = Limit(lower, k, _("From this depth on, σ_zp is below {k}·σ_zg", k=k))
            return Limit(math.inf, k, reason) if piece is pieces[-1] else at_step
        while lower > piece.top:
            upper = max(_STRIDE * lower - given.b / 100, piece.top)
            if excess(upper) > 0:
                return Limit(find_root(excess, upper, lower), k, reason, at_crossing=True)
            lower = upper
    return Limit(0.0, k, _("From this depth on, σ_zp is below {k}·σ_zg", k=k))


def _with_weak_soil(given: Footing, rule: Rule, crossing: Callable[[float], Limit], limit: Limit) -> Limit:
    """Take in weak soil that holds H_c or is the next layer down, as far as the smaller ratio reaches."""
    deeper, top, end, passed = None, 0.0, None, 0
    # One soil that is entered as two layers is still one layer.
    for layer, alike in groupby(given.layers, lambda layer: replace(layer, h=1)):
        thickness = sum(part.h for part in alike)
        if top + thickness > limit.depth:
            passed += 1
            if rule.is_weak(layer.E):
                deeper = deeper or crossing(rule.weak_ratio)
                end = top + thickness if top < deeper.depth else end
            elif end is not None or passed == 2:
                break
        top += thickness
    if deeper is None or end is None or deeper.depth <= limit.depth:
        return limit
    if end < deeper.depth:
        return Limit(end, deeper.ratio, _("Weak soil is included down to its bottom"), by_modulus=True)
    reason = _("Weak soil is included down to the depth at which σ_zp = {k}·σ_zg", k=deeper.ratio)
    return Limit(deeper.depth, deeper.ratio, reason, deeper.at_crossing, by_modulus=True)


def too_shallow(bottom: float, b: float) -> InputError:
    """The error for layers that end above H_c."""
    message = _(
        "layers end {bottom} below the base, above the compressible depth Hc of a footing {b} wide: "
        "add a layer or make the last h greater.",
        bottom=z.of(bottom),
        b=z.of(b),
    )
    return InputError(message, "layers")


def find(given: Footing, b: float, rule: Rule, sigma_zp: Callable[[float], float], falls: bool = True) -> Limit:
    """H_c by that rule: where σ_zp = k·σ_zg, then the minimum, weak layers and stiff layers.

    `falls` says that σ_zp only falls with depth, so that the diagrams cross once.
    """
    crossing = partial(_crossing if falls else _last_crossing, given, sigma_zp)
    limit = crossing(rule.ratio(b))
    if rule.has_minimum and limit.depth < minimum_depth(b):
        limit = Limit(minimum_depth(b), limit.ratio, _("The least compressible depth for this width"))
    limit = _with_weak_soil(given, rule, crossing, limit)
    for part in given.slices:
        if part.index and given.layers[part.index - 1].E > STIFF and part.stress.top < limit.depth:
            return Limit(part.stress.top, limit.ratio, _("The top of a layer with E above 100 MPa"), by_modulus=True)
    if limit.depth > given.own_weight.bottom * (1 + 1e-12):
        error = too_shallow(given.own_weight.bottom, b)
        widened = _("The footing was widened so far because p exceeds R. Lower p, or give widen = false.")
        raise InputError(joined([error.text, widened], " "), error.name) if b > given.b else error
    return limit
