"""The mixed problems of chapter 8, worked without the package."""

from math import pi, radians, sqrt, tan

from numpy import interp
from revision import assert_worked_alike

DEPTHS = (2, 3, 4, 5, 6, 8, 10)
FRICTION = {  # by I_L; fine sand takes 0.3
    0.3: (30, 35, 38, 40, 42, 44, 46),
    0.4: (21, 25, 27, 29, 31, 33, 34),
    0.5: (17, 20, 22, 24, 25, 26, 27),
}
UNDER_A_SQUARE = {1.2: 0.606, 1.6: 0.449, 2.0: 0.336, 2.4: 0.257}


def friction(top, bottom, column):
    slices = [(z, min(z + 2, bottom)) for z in range(round(top), round(bottom), 2)]
    return sum((below - above) * interp((above + below) / 2, DEPTHS, FRICTION[column]) for above, below in slices)


def pile_in_two_soils(side, top, IL, into):
    tip = interp(top + into, (5, 7, 10), (2200, 2400, 2600)) * side**2
    return (tip + 4 * side * (friction(2, top, IL) + friction(top, top + into, 0.3))) / 1.4


def outer_footing(Mt, indoors, IL, water):
    frost = {5: 0.9, 10: 0.8, 15: 0.7}[indoors] * 0.23 * sqrt(Mt)
    return frost / 2 if IL < 0.25 and water > frost + 2 else frost


def eight_piles(a, L, Fd, N):
    spare = Fd / 1.4 - 25 * 0.09 * L - N / 8
    assert 0 < spare < N / 8
    return spare * (4 * (a / 2) ** 2 + 4 * (1.5 * a) ** 2) / (1.5 * a)


def untested_loam(b, d, e, _IL):
    gamma = round((27 + 9 * e) / (1 + e), 1)
    phi, c = (interp(e, (0.65, 0.75, 0.85), row) for row in ((22, 21, 19), (28, 23, 18)))
    cot = 1 / tan(radians(phi))
    psi = pi / (cot + radians(phi) - pi / 2)
    return 1.2 / 1.1 * (psi / 4 * b * gamma + (1 + psi) * d * gamma + psi * cot * c)


def nine_piles(a, L, N, phi, gamma):
    faces, piles = 2 * a + 0.3, 9 * 0.09 * L
    area = (faces + 2 * L * tan(radians(phi / 4))) ** 2
    return (N + 25 * piles + gamma * (area * (L + 1.5) - faces**2 * 1.5 - piles)) / area


def soft_layer(b, d, N, xi, gamma):
    return UNDER_A_SQUARE[xi] * (N / b**2 + (20 - gamma) * d) + gamma * (d + xi * b / 2)


def test_the_answers():
    by_hand = [pile_in_two_soils, outer_footing, eight_piles, untested_loam, nine_piles, soft_layer]
    assert_worked_alike("revision-foundations", by_hand)
