"""The strength and the modulus that DBN V.2.1-10-2009, annex В, gives to a quaternary soil that was not tested."""

from soilmech.core.interpolation import interpolate
from soilmech.soil.classes import rounded

VOID_RATIOS = (0.45, 0.55, 0.65, 0.75, 0.85, 0.95, 1.05)
# For each void ratio: c in kPa / φ in degrees / E in MPa. A dash is a value that the code does not give.
_COARSE = "2/43/50 1/40/40 0/38/30"
SANDS = {
    "gravelly sand": _COARSE,
    "coarse sand": _COARSE,
    "medium sand": "3/40/50 2/38/40 1/35/30",
    "fine sand": "6/38/48 4/36/38 2/32/28 0/28/18",
    "silty sand": "8/36/39 6/34/28 4/30/18 2/26/11",
}
# By the greatest I_L of each row.
CLAYEY = {
    "sandy loam": {
        0.25: "21/30/32 17/29/24 15/27/16 13/24/10 -/-/7",
        0.75: "19/28/32 15/26/24 13/24/16 11/21/10 9/18/7",
    },
    "loam": {
        0.25: "47/26/34 37/25/27 31/24/22 25/23/17 22/22/14 19/20/11",
        0.5: "39/24/32 34/23/25 28/22/19 23/21/14 18/19/11 15/17/8",
        0.75: "-/-/- -/-/- 25/19/17 20/18/12 16/16/8 14/14/6 12/12/5",
    },
    "clay": {
        0.25: "-/-/- 81/21/28 68/20/24 54/19/21 47/18/18 41/16/15 36/14/12",
        0.5: "-/-/- -/-/- 57/18/21 50/17/18 43/16/15 37/14/12 32/11/9",
        0.75: "-/-/- -/-/- 45/15/- 41/14/15 36/12/12 33/10/9 29/7/7",
    },
}


def _row(kind: str, liquidity: float | None) -> str:
    if kind in CLAYEY and liquidity is not None:
        return next((row for top, row in CLAYEY[kind].items() if rounded(liquidity) <= top), "")
    return SANDS.get(kind, "")


def tabulated(kind: str, void_ratio: float, liquidity: float | None) -> dict[str, float]:
    """Return those of φ, c and E that the table gives, in base units.

    A soil that is denser or harder than its row takes the row's first value. A looser or softer one must be tested.
    """
    cells, found = [cell.split("/") for cell in _row(kind, liquidity).split()], {}
    for name, place, scale in (("phi", 1, 1), ("c", 0, 1), ("E", 2, 1000)):
        known = {e: scale * float(x[place]) for e, x in zip(VOID_RATIOS, cells, strict=False) if x[place] != "-"}
        if known and rounded(void_ratio) <= max(known):
            found[name] = interpolate(void_ratio, list(known), list(known.values()))
    return found
