"""The revision problems on the deck slab, against plain arithmetic in kN and metres."""

from math import pi, sqrt

from revision import assert_worked_alike


def shear_with_stirrups(h0, area, spacing, c):
    h0, c, stirrups = h0 / 1000, c / 1000, 16.8 * area / (spacing / 1000)
    assert stirrups > 0.3 * 1100
    moment = 2 * 1100 * h0**2
    crack = min(max(sqrt(moment / stirrups), h0), 2 * h0, c)
    return max(moment / c, 0.6 * 1100 * h0) + stirrups * crack


def failure_load(h, span, count, a):
    pull, h0 = 350e3 * count * pi * 0.004**2, (h - 24) / 1000
    x = pull / (20e3 * 0.6)
    assert x / h0 < 0.5
    return (pull * (h0 - x / 2) - 25 * 0.6 * h / 1000 * span**2 / 8) / (a / 2)


def stress_under_a_pavement(h1, h2, modulus, moment):
    width = (modulus / 0.91) / (32500 / 0.96)  # of the pavement, as concrete
    centroid = (h1 * h1 / 2 + width * h2 * (h1 + h2 / 2)) / (h1 + width * h2)
    inertia = h1**3 / 12 + h1 * (centroid - h1 / 2) ** 2 + width * (h2**3 / 12 + h2 * (h1 + h2 / 2 - centroid) ** 2)
    stress = moment * centroid / inertia / 1000
    assert stress < 1.8
    return stress


def sag_of_formwork(h1, span, h2):
    load, h1 = 0.6 * (25 * (h1 + h2) / 1000 + 0.5), h1 / 1000
    assert load * span**2 / 8 < 1.75 * 2100 * 0.6 * h1**2 / 6
    return 1000 * 5 * load * span**4 / (384 * 0.85 * 36e6 * 0.6 * h1**3 / 12)


def top_bars(span, g, q, h0):
    places, h0 = [span - 1.35 + 0.008 * (i + 0.5) for i in range(100)], h0 / 1000
    wheels = 2 * sum(q * 0.008 * a * (span**2 - a**2) / (4 * span**2) for a in places)
    moment = 1.5 * g * span**2 / 8 + 1.95 * wheels
    x = h0 - sqrt(h0**2 - 2 * moment / 15.5e3)
    assert x / h0 < 0.5
    return 1e4 * moment / (350e3 * (h0 - x / 2))


def crack_width(h, count, moment):
    area = count * pi * 8**2  # in N and mm
    x = round(350 * area / (15.5 * 1000))
    stress = 1e6 * moment / (area * (h - 40 - x / 2))
    radius_in_cm = 1000 * min(40 + 6 * 16, h - x) / (count * 16) / 10
    assert stress < 350
    return stress / 196000 * 1.5 * sqrt(radius_in_cm) * 10


def test_each_answer_is_that_of_the_hand_calculation():
    by_hand = [shear_with_stirrups, failure_load, stress_under_a_pavement, sag_of_formwork, top_bars, crack_width]
    assert_worked_alike("revision-deck", by_hand)
