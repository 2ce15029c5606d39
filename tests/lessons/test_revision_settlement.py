"""The mixed problems of chapter 5, worked by hand."""

from math import exp, log, pi

from revision import assert_worked_alike

TIME_FACTORS = {0.5: 0.197, 0.6: 0.286, 0.7: 0.403, 0.8: 0.567, 0.9: 0.848}


def waiting(h, cv, _s, U):
    return TIME_FACTORS[U] * (h / 2) ** 2 / cv


def pier(a, N, E, limit):
    e = limit * 1000 * E * (a / 2) ** 3 / (0.91 * 0.5 * N)
    assert e < a / 6
    return e


def wall(P, c, x, d, E):
    """The line load's logarithm, summed over narrow pieces on each side of the point."""
    reaches, n = (c / 2 - x, c / 2 + x), 1000
    mean = sum(reach / n * log(d / (reach * (i + 0.5) / n)) for reach in reaches for i in range(n)) / c
    return 0.91 * 2 * P / (pi * E) * mean


def survey(h, p, m_p, E, m_E):
    return 0.3 * 0.8 * h * p / E * ((m_p / p) ** 2 + (m_E / E) ** 2) ** 0.5


def round_footing(_e0, _first, more, b, p):
    E = (1 - 2 * 0.09 / 0.7) * 100 / (more / 25)
    return 1000 * 0.91 * 0.79 * b * p / E


def fill(h, p, t, e0, fall, kf):
    strain = fall / (1 + e0)
    cv = kf / (10 * strain / p)
    U = 1 - 8 / pi**2 * exp(-(pi**2) / 4 * cv * t / h**2)
    assert U > 0.3
    return 1000 * U * strain * h


def test_the_problems():
    assert_worked_alike("revision-settlement", [waiting, pier, wall, survey, round_footing, fill])
