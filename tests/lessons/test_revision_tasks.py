"""The mixed problems of chapter 2, worked with plain arithmetic."""

from math import atan, hypot, pi, radians, sqrt, tan

from revision import assert_worked_alike

CORNER_ALPHA = {  # by η, for ξ = 0.8, 1.2, 1.6 and 2
    1: (0.800, 0.606, 0.449, 0.336),
    1.4: (0.848, 0.682, 0.532, 0.414),
    1.8: (0.866, 0.717, 0.578, 0.463),
}


def active(phi):
    return tan(radians(45 - phi / 2)) ** 2


def under_a_strip(depth_in_widths):
    xi = 2 * depth_in_widths
    return 2 / pi * (atan(1 / xi) + xi / (1 + xi**2)) if xi else 1


def thickness(H, gamma, phi, c, q):
    K = active(phi)
    loaded = H - (2 * c / sqrt(K) - q) / gamma
    assert 0 < loaded < H
    return sqrt(1.1 * (gamma * K * loaded**3 / 6) / (24 * H / 2))


def crane(N1, N2, a, y, z):
    return 1.5 / pi * z**3 * (N1 / hypot(y, z) ** 5 + N2 / hypot(a, y, z) ** 5)


def over_rock(b, d, p, E):
    top, first, second, bottom = ((p - 19 * d) * under_a_strip(0.4 * i) for i in range(4))
    assert bottom > 19 * (d + 1.2 * b) / 2
    return 0.8 * 0.4 * b * (top / 2 + first + second + bottom / 2) / E


def flooded(H, d, gamma, light, phi):
    wet = H - d
    return active(phi) * (gamma * d * (d / 2 + wet) + light * wet**2 / 2) + 10 * wet**2 / 2


def fully_loaded(b, d, gamma, phi, c, depth_in_widths):
    cotangent = 1 / tan(radians(phi))
    psi = pi / (cotangent + radians(phi) - pi / 2)
    R = 1.2 * (psi / 4 * b * gamma + (1 + psi) * d * 17 + psi * cotangent * c)
    return (R - 17 * d) * under_a_strip(depth_in_widths)


def slab(_b, eta, xi, p):
    return 2 * CORNER_ALPHA[eta][round(xi / 0.4) - 2] * p / 4


def test_the_answers():
    assert_worked_alike("revision-tasks", [thickness, crane, over_rock, flooded, fully_loaded, slab])
