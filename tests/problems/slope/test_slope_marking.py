"""A slope worked with a pencil: honest work is marked right, and each slip is named."""

import math

import pytest

from soilmech import solve
from soilmech.classroom.marking.marker import RIGHT, WRONG, Marker

ASKED = ("b", "T", "S", "F_fellenius", "F_bishop", "conclusion")


def pencil(given, slip="", lengths=2, angles=1):
    """Every box of the form, with lengths and angles rounded to so many decimals."""
    x_A = round(given.x0 - math.sqrt(given.R**2 - given.y0**2), 2)
    x_B = round(given.x0 + math.sqrt(given.R**2 - (given.y0 - given.H) ** 2), 2)
    b = round((x_B - x_A) / 6, 2)
    boxes, rows, (upper, lower) = {"x_A": x_A, "x_B": x_B, "b": b}, [], given.layers
    tangent = math.sin if slip == "sine-for-tangent" else math.tan
    for i in range(1, 7):
        x = x_A + (i - 0.5) * b
        top, base = min(max(x / given.m, 0), given.H), given.y0 - math.sqrt(given.R**2 - (x - given.x0) ** 2)
        h = round(top - base, lengths)
        above = min(max(top - (given.H - upper.h), 0), h)
        head = 0 if given.water_depth is None else max(min(top, given.H - given.water_depth) - base, 0)
        W = b * (upper.gamma * h if slip == "one-weight" else upper.gamma * above + lower.gamma * (h - above))
        W = round(W - 10 * head * b * (slip == "buoyant-and-u"), 1)
        alpha = round(
            math.degrees((math.atan if slip == "tangent-for-sine" else math.asin)((x - given.x0) / given.R)), angles
        )
        alpha = abs(alpha) if slip == "alpha-sign" else alpha
        sine, cosine = round(math.sin(math.radians(alpha)), 3), round(math.cos(math.radians(alpha)), 3)
        soil = upper if base > given.H - upper.h or slip == "top-soil" else lower
        c, friction = soil.c * (slip != "no-cohesion"), round(tangent(math.radians(soil.phi)), 3)
        l = b if slip == "b-for-l" else round(b / cosine, 2)
        u = round(given.ru * W / b + 10 * head, 1)
        boxes |= {f"height{i}": h, f"W{i}": W, f"alpha{i}": alpha} | ({f"u{i}": u} if u else {})
        u *= slip != "no-water"
        wide, is_force = l if slip == "l-for-b" else b, slip != "u-not-a-force"
        normal = W * (1 if slip == "whole-weight-presses" else cosine)
        boxes[f"pull{i}"] = round(W * sine, 1)
        boxes[f"hold{i}"] = round(c * l + (normal - u * (l if is_force else 1)) * friction, 1)
        boxes[f"grip{i}"] = round(c * wide + (W - u * (wide if is_force else 1)) * friction, 1)
        rows.append((boxes[f"grip{i}"], sine, cosine, friction))
    T, S = (round(sum(boxes[f"{name}{i}"] for i in range(1, 7)), 1) for name in ("pull", "hold"))
    boxes |= {"T": T, "S": S, "F_fellenius": round(T / S if slip == "factor-inverted" else S / T, 2)}
    F, before = 1 if slip == "not-iterated" else boxes["F_fellenius"], 0
    while abs(F - before) >= 0.01:
        trial = 1 if slip == "no-factor" else F
        divisors = [1 if slip == "no-divisor" else round(cos + sin * tan / trial, 3) for _B, sin, cos, tan in rows]
        before, F = F, round(sum(row[0] / m for row, m in zip(rows, divisors, strict=True)) / T, 3)
        if "F_pass1" not in boxes:
            boxes |= {f"m_alpha_1_{i}": m for i, m in enumerate(divisors, 1)} | {"F_pass1": F}
        if slip == "not-iterated":
            break
    holds = "safe" if slip == "one-circle" else "open"
    return boxes | {"F_bishop": round(F, 2), "conclusion": holds if given.F_req <= F else "unsafe"}


def marks(variant, names=None, **manner):
    solution = solve("slope", variant)
    boxes = pencil(solution.given, **manner)
    return Marker(solution, {name: boxes[name] for name in names or boxes}).marks()


@pytest.mark.parametrize("variant", range(10))
def test_honest_work_is_right(variant):
    for found in (marks(variant), marks(variant, ASKED), marks(variant, ASKED, lengths=1, angles=0)):
        assert [name for name, mark in found.items() if mark.status != RIGHT] == []


SLIPS = {
    "alpha-sign": 1,
    "b-for-l": 1,
    "l-for-b": 1,
    "not-iterated": 1,
    "sine-for-tangent": 1,
    "no-divisor": 2,
    "one-circle": 1,
    "buoyant-and-u": 4,
    "no-water": 2,
    "u-not-a-force": 2,
    "no-cohesion": 3,
    "top-soil": 6,
    "one-weight": 3,
    "whole-weight-presses": 1,
    "tangent-for-sine": 1,
    "factor-inverted": 1,
}


@pytest.mark.parametrize("slip", SLIPS)
def test_each_slip_is_named(slip):
    first = next(mark for mark in marks(SLIPS[slip], ASKED, slip=slip).values() if mark.status == WRONG)
    assert [way.name for way in first.mistakes] == [slip]


def test_f_left_out_of_m_alpha_gives_the_number_of_one_pass_so_both_are_said():
    words = str(marks(1, ASKED, slip="no-factor")["F_bishop"].diagnosis)
    assert "the number that comes out if" in words and "F is left out" in words and "not repeated" in words
