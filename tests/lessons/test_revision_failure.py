"""The mixed problems of chapter 3, worked with plain arithmetic."""

from math import cos, pi, radians, sin, tan

from revision import assert_worked_alike

FACTORS = {20: (2.88, 6.4, 14.83), 25: (5.87, 10.66, 20.72), 30: (12.39, 18.4, 30.14)}


def active(phi):
    return tan(radians(45 - phi / 2)) ** 2


def hillside(beta, z, gamma, phi, c):
    normal, shear = gamma * z * cos(radians(beta)) ** 2, gamma * z * sin(radians(2 * beta)) / 2
    u = normal - (shear - c) / tan(radians(phi))
    assert 0 < u < 10 * z * cos(radians(beta)) ** 2, "seepage along the slope can give this pressure"
    return u


def square_footing(b, d, water, phi, c):
    assert d < water < d + b
    weight, surcharge, cohesion = FACTORS[phi]
    gamma = 10 + 8 * (water - d) / b
    return b * b * (weight * 0.75 * b * gamma + surcharge * 2.5 * 18 * d + cohesion * 1.3 * c)


def wet_wall(H, b, water, phi, f):
    assert f < tan(radians(phi)), "the base is weaker than the sand under it"
    wet = H - water
    thrust = active(phi) * (18 * water**2 / 2 + 18 * water * wet + 10 * wet**2 / 2) + 10 * wet**2 / 2
    return f * (24 * b * H - 10 * wet * b / 2) / thrust


def cutting(W1, W2, W3, phi, c):
    slices, friction = [(W1, radians(-10), 0), (W2, radians(20), 20), (W3, radians(50), 0)], tan(radians(phi))
    strength = sum((4 * c + (W - 4 * u) * friction) / (cos(a) + sin(a) * friction / 1.3) for W, a, u in slices)
    return strength / sum(W * sin(a) for W, a, _u in slices)


def strip_on_clay(b, d, e, c):
    assert e < b / 6
    load = 0.85 / 1.2 * (b - 2 * e) * (18 * d + (2 + pi) * c)
    return load / b + 6 * load * e / b**2


def loaded_wall(H, b, q, phi):
    weight = 24 * b * H
    e = active(phi) * (18 * H**3 / 6 + q * H**2 / 2) / weight
    assert b / 6 < e < b / 2
    return 2 * weight / (3 * (b / 2 - e))


BY_HAND = [hillside, square_footing, wet_wall, cutting, strip_on_clay, loaded_wall]


def test_the_answers():
    assert_worked_alike("revision-failure", BY_HAND)
