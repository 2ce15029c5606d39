"""A slope from rows of h, γ, φ and c, for the tests of the slope."""

from soilmech import solve

BOTH = ("F_fellenius", "F_bishop")


def layers(*rows):
    return [dict(zip(("h", "gamma", "phi", "c"), row, strict=True)) for row in rows]


def slope(H, m, *rows, **more):
    return solve("slope", H=H, m=m, layers=layers(*rows), **more)


def both(solution):
    return [solution[name] for name in BOTH]


def said(solution):
    return " ".join(map(str, solution.notes))
