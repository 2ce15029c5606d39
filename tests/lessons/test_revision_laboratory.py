"""The mixed problems of the laboratory's chapter, worked without the package."""

from math import log10, pi, radians, sin

from revision import assert_worked_alike


def quick_test(force, shortening):
    area = pi * 38**2 / 4 * 76 / (76 - shortening)
    return 1000 * force / area / 2


def rolled_layer(full, dry, water, most):
    grains = (full - 80) * (dry - 20) / (dry + water - 20)
    return grains / 100 / most


def waiting(height, minutes, thickness):
    return minutes * 0.197 / 0.848 * (1000 * thickness / (height / 2)) ** 2 / (365.25 * 24 * 60)


def embankment(h, e0, now, past, added, Cc):
    assert now < past < now + added
    fall = 0.05 * log10(past / now) + Cc * log10((now + added) / past)
    return 1000 * h * (fall / (1 + e0) + 0.012 * log10(60 / 3) / (1 + e0 - fall))


def sieved_sand(a, b, c, d, pan):
    total = a + b + c + d + pan
    up_to_10, up_to_60 = (0.1 * total - pan) / d, (0.6 * total - pan - d) / c
    assert 0 < up_to_10 < 1 and 0 < up_to_60 < 1
    return 0.25 * 2**up_to_60 / (0.1 * 2.5**up_to_10)


def eroded_clay(now, past, phi):
    sine = sin(radians(phi))
    return now * (1 - sine) * (past / now) ** sine


def test_the_answers_agree_with_plain_arithmetic():
    by_hand = [quick_test, rolled_layer, waiting, embankment, sieved_sand, eroded_clay]
    assert_worked_alike("revision-laboratory", by_hand)
