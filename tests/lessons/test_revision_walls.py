"""The mixed problems of chapter 4, worked without the package."""

import numpy as np
from revision import assert_worked_alike


def rankine(phi):
    sine = np.sin(np.radians(phi))
    return (1 - sine) / (1 + sine)


def worst_push(phi, delta, epsilon, beta):
    """The greatest horizontal force of a trial wedge over γ·H²/2, from its corners and its two equations of balance."""
    theta = np.radians(np.linspace(phi, 89, 2000))
    phi, delta, epsilon, beta = np.radians([phi, delta, epsilon, beta])
    x = (1 + np.tan(epsilon) * np.tan(beta)) / (np.tan(theta) - np.tan(beta))
    weight = x * (1 + np.tan(epsilon) * np.tan(theta))
    return (weight * np.tan(theta - phi) / (1 + np.tan(epsilon + delta) * np.tan(theta - phi))).max()


def deepest(b, h1, q, phi, slurry):
    K = rankine(phi)
    growth = 10 + 10 * K - slurry
    zero = h1 + (slurry * h1 - (q + 18 * h1) * K) / growth
    return zero + np.roots([growth, -slurry * b * 2 / 3, -slurry * b * zero]).max()


def rough_wall(H, gamma, *angles):
    return worst_push(*angles) * gamma * H**2 / 2


def by_the_code(h, d, b, fill, gamma, phi):
    return b * (rankine(35) * fill * h**2 + rankine(phi) * gamma * ((h + d) ** 2 - h**2)) / 2


def lightest(H, h1, q, phi):
    soil = rankine(phi) * (q * H + 18 * h1 * (H - h1 / 2) + 5 * (H - h1) ** 2)
    return (soil + 5 * (H - h1) ** 2) / (H**2 / 2)


def true_moment(h, d, fill, gamma, phi):
    return rankine(35) * fill * h**2 / 2 * (d + h / 3) + rankine(phi) * (fill * h * d**2 / 2 + gamma * d**3 / 6)


def tilted(alpha, phi, q, slurry):
    K = worst_push(phi, 0, alpha, 0)
    return (q * K) ** 2 / (slurry - 18 * K) / 2


def test_each_answer_is_that_of_plain_arithmetic():
    assert_worked_alike("revision-walls", [deepest, rough_wall, by_the_code, lightest, true_moment, tilted])
