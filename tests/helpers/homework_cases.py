"""Several forces, and a footing with its neighbour, for the tests of `point-load` and `settlement`."""

import math

FORCES = [{"N": 1200, "x": -1.5}, {"N": 800, "x": 0.5, "y": 1}, {"N": 1400, "x": 2, "y": -1}]
POINTS = [{"x": 1, "y": 0.5, "z": 2}, {"x": -0.5, "z": 3}]
SOIL = {"d": 1.5, "gamma_above": 18, "layers": [{"h": 2, "gamma": 19, "E": 12000}, {"h": 40, "gamma": 20, "E": 20000}]}
PAD = {"b": 2, "l": 3, "p": 250, **SOIL}
BESIDE = {"x": 2.6, "b": 2, "l": 4, "p": 300}


def boussinesq(N, dx, dy, z):
    return 3 * N * z**3 / (2 * math.pi * (dx**2 + dy**2 + z**2) ** 2.5)


def notes(solution):
    return " ".join(map(str, solution.notes))
