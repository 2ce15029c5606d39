"""The revision of chapter 1, against plain arithmetic."""

from math import radians, sqrt, tan

from revision import assert_worked_alike


def basement(z, d, gamma, wet):
    return gamma * d + (wet - 10) * (z - d)


def two_cylinders(low, high):
    slope = (300 + high - 100 - low) / 200  # of σ1 = slope·σ3 + 2c·√slope
    return (100 + low - 100 * slope) / (2 * sqrt(slope))


def pit_floor(dry, L, H):
    return dry * (1 - 1 / 2.66) * L / H


def first_size(rho, w, wL, wP):
    along, liquidity = (2.7 * (1 + w / 100) / rho - 1.7) / 0.3, (w - wP) / (wL - wP)
    assert 0 <= along <= 1 and 0 <= liquidity <= 1 and 7 < wL - wP <= 17
    return (250 - 50 * along) * (1 - liquidity) + (180 - 80 * along) * liquidity


def pumps(V, H, drops):
    return V * 20 / (50 * 40 * 300) * 864 * H * 4 / drops


def under_a_fill(q, h, z, phi, c):
    return c + (q + 17 * h + 9 * (z - h)) * tan(radians(phi))


def test_each_problem():
    assert_worked_alike("revision-soil", [basement, two_cylinders, pit_floor, first_size, pumps, under_a_fill])
