"""Made-up boreholes for a class: fill, a soil that can carry a footing, a weaker one, and a firm one for piles."""

from random import Random

from soilmech.core.inputs import Values

# For each kind: the range of e, and for a clayey soil those of I_p and I_L. All lie clear of the classes' limits,
# and none has so low an E that the compressible depth would follow another rule.
_Ranges = tuple[str, tuple[float, float], tuple[float, float] | None, tuple[float, float] | None]
_UPPER: tuple[_Ranges, ...] = (
    ("loam", (0.6, 0.8), (0.1, 0.15), (0.3, 0.45)),
    ("loam", (0.62, 0.85), (0.1, 0.15), (0.06, 0.2)),
    ("clay", (0.78, 0.98), (0.19, 0.24), (0.3, 0.45)),
    ("sandy loam", (0.53, 0.68), (0.05, 0.06), (0.32, 0.45)),
    ("fine sand", (0.63, 0.73), None, None),
)
_WEAKER: tuple[_Ranges, ...] = (
    ("loam", (0.77, 0.85), (0.1, 0.15), (0.55, 0.7)),
    ("clay", (0.88, 1.0), (0.19, 0.24), (0.55, 0.7)),
    ("sandy loam", (0.72, 0.82), (0.05, 0.06), (0.62, 0.7)),
)
_FIRM: tuple[_Ranges, ...] = (
    ("medium sand", (0.58, 0.64), None, None),
    ("fine sand", (0.63, 0.7), None, None),
    ("clay", (0.68, 0.85), (0.19, 0.24), (0.14, 0.21)),
    ("loam", (0.58, 0.72), (0.1, 0.15), (0.14, 0.21)),
)


def _layer(random: Random, kinds: tuple[_Ranges, ...], h: float, is_wet: bool) -> Values:
    kind, voids, plasticity, liquidity = random.choice(kinds)
    e, index = random.uniform(*voids), random.uniform(*plasticity) if plasticity else 0
    grains = round(2.66 + 0.35 * index, 2)
    saturation = (
        random.uniform(0.94, 0.98) if is_wet else random.uniform(0.83, 0.88) if index else random.uniform(0.55, 0.7)
    )
    w = round(100 * saturation * e / grains, 1)
    layer = {"h": h, "rho": round(grains * (1 + w / 100) / (1 + e), 2), "rho_s": grains, "w": w}
    if not liquidity:
        return layer | {"soil": kind}
    plastic = round(w - 100 * index * random.uniform(*liquidity), 1)
    return layer | {"wL": round(plastic + 100 * index, 1), "wP": plastic}


def borehole(random: Random) -> Values:
    """Draw the layers and the water table."""
    fill, upper, weaker = (random.randrange(*tenths) / 10 for tenths in ((4, 10), (34, 52), (25, 50)))
    layers = [{"h": fill, "soil": "fill", "rho": random.randrange(150, 170, 5) / 100}]
    layers += [_layer(random, _UPPER, upper, False), _layer(random, _WEAKER, weaker, True)]
    layers.append(_layer(random, _FIRM, round(random.choice((24, 25, 26)) - fill - upper - weaker, 1), True))
    return {"layers": layers, "water_depth": round(fill + upper + random.randrange(0, 8) / 10, 1)}


def climate(random: Random) -> Values:
    """Draw a winter and a building."""
    heating = random.choice(("none", "on-ground", "on-joists", "insulated"))
    indoors = (
        {"indoors": random.choice((5, 10, 15)), "ledge": 1.5} if heating != "none" else {"indoors": None, "ledge": 0}
    )
    return {"Mt": random.randrange(9, 42), "heating": heating, **indoors}


def column(random: Random) -> Values:
    """Draw a column's loads and its structure."""
    load = random.randrange(1100, 2850, 50)
    structure = random.choice(("concrete-frame", "steel-frame"))
    return {"N": load, "M": 10 * round(load * random.uniform(0.08, 0.2) / 10), "structure": structure, "ratio": 1.2}


def pile(random: Random, layers: list[Values]) -> Values:
    """Draw a driven pile that reaches the firm soil."""
    head = random.choice((1.2, 1.5, 1.8))
    length = round(sum(layer["h"] for layer in layers[:-1]) - head + random.uniform(1.9, 3.5))
    return {"side": random.choice((0.3, 0.3, 0.35)), "head_depth": head, "tip_depth": round(head + length, 1)}


# The site that the lessons work through.
EXAMPLE: Values = {
    "layers": [
        {"h": 0.6, "soil": "fill", "rho": 1.6},
        {"h": 4, "rho": 1.93, "rho_s": 2.71, "w": 23, "wL": 31, "wP": 19},
        {"h": 3, "rho": 1.89, "rho_s": 2.7, "w": 30.5, "wL": 35, "wP": 23},
        {"h": 16.4, "soil": "medium sand", "rho": 2.02, "rho_s": 2.66, "w": 22.5},
    ],
    "water_depth": 4.6,
}
