"""Both strength tests worked with a pencil, in plain math. `slip` names a mistake to make."""

import math

from soilmech.classroom.marking.marker import Marker

ONE_SIDED = {4: (1.19, 2.13), 5: (1.16, 2.01), 6: (1.13, 1.94), 7: (1.12, 1.90), 8: (1.11, 1.86)}
TWO_SIDED = {4: (1.78, 2.78), 6: (1.65, 2.45), 7: (1.62, 2.36)}


def line(xs, ys, digits, slip):
    n, x, y = len(xs), sum(xs), sum(ys)
    xx, xy = sum(v * v for v in xs), sum(v * w for v, w in zip(xs, ys, strict=True))
    xx = x * x if slip == "square-of-sum" else xx
    slope = round((n * xy - x * y) / (n * xx - x * x), digits)
    start = round((y - slope * x) / n, digits - 2)
    if slip == "two-points":
        slope = round((ys[-1] - ys[0]) / (xs[-1] - xs[0]), digits)
        return slope, max(round(ys[0] - slope * xs[0], 2), 0), False
    if slip == "from-origin" or (start < 0 and slip != "negative-cohesion"):
        return round(xy / xx, digits), 0, True
    return slope, start, False


def shear_box(readings, digits=4, slip=""):
    xs, ys, n = [x.sigma for x in readings], [x.tau for x in readings], len(readings)
    xs, ys = (ys, xs) if slip == "axes-swapped" else (xs, ys)
    f, c, pinned = line(xs, ys, digits, slip)

    def angle(slope):
        return (
            round(math.atan(slope), 3)
            if slip == "angle-in-radians"
            else round(math.degrees(math.atan(slope)), digits - 2)
        )

    found = {"tan_phi": f, "c": c, "phi": round(math.degrees(math.asin(f)), 2) if slip == "arcsine" else angle(f)}
    squares = sum(round(c + f * x - y, digits - 2) ** 2 for x, y in zip(xs, ys, strict=True))
    S = squares / (n if slip == "divisor" else n - 1 if pinned else n - 2)
    found["S_tau"] = S = round(S if slip == "variance" else math.sqrt(S), 2)
    xx = sum(xs) ** 2 if slip == "square-of-sum" else sum(x * x for x in xs)
    delta = n * xx - sum(xs) ** 2
    S_f, S_c = round(S * math.sqrt(n / delta), 4), round(S * math.sqrt(xx / delta), 2)
    S_c = S if slip == "scatter-for-error" else S_c
    ts = {"two-sided": TWO_SIDED[n - 2], "freedom": ONE_SIDED[n - 1], "groups-swapped": ONE_SIDED[n - 2][::-1]}
    for group, t in zip(("II", "I"), ts.get(slip, ONE_SIDED[n - 2]), strict=True):
        t *= {"root-of-n": n**-0.5, "margin-added": -1}.get(slip, 1)
        lowered, cohesion = round(f - t * S_f, digits), round(c - t * S_c, digits - 2)
        found[f"phi_{group}"] = round(found["phi"] - t * S_f, 2) if slip == "angle-lowered" else angle(lowered)
        found[f"c_{group}"] = cohesion if slip == "below-zero" else max(cohesion, 0)
    return found


def triaxial_cell(readings, digits=4, slip=""):
    found = {}
    for tag in ("", "_total"):
        ps, qs = [], []
        for x in readings:
            u = 0 if tag else x.u * {"no-pore-pressure": 0, "pore-pressure-added": -1}.get(slip, 1)
            axial = x.sigma1 + x.sigma3 * {"deviator-for-sigma1": -1, "cell-pressure-added": 1}.get(slip, 0)
            least, greatest = x.sigma3 - u, axial if slip == "pore-pressure-once" else axial - u
            ps.append((greatest + least) / 2)
            qs.append((greatest - least) / (1 if slip == "diameter" else 2))
        if not tag and slip == "deviator-for-sigma1":  # the tops then fall, and the student stops
            return {"p1": ps[0], "q1": qs[0]}
        k, a, _pinned = line(ps, qs, digits, slip)
        found |= {} if tag else {"tan_psi": k, "a": a}
        if abs(k) >= 1:
            break
        phi = round(math.degrees(math.atan(k) if slip == "tops-for-envelope" else math.asin(k)), digits - 2)
        cosine = round(math.cos(math.radians(phi)), 3)
        c = {"tops-for-envelope": a, "times-cosine": a * cosine}.get(slip, a / cosine)
        found[f"phi{tag}"] = round(math.radians(phi), 3) if slip == "angle-in-radians" else phi
        found[f"c{tag}"] = round(c, digits - 2)
        phi = found[f"phi{tag}"]
        turn = {"plane-from-vertical": -phi / 2, "angle-not-halved": phi}.get(slip, phi / 2)
        found |= {} if tag else {"theta": round(45 + turn, 1)}
    return found


def statuses(solution, answers):
    return {mark.status for mark in Marker(solution, answers).marks().values()}


def named(solution, answers):
    """The causes that marking gives for the first wrong answer; None if no answer is wrong."""
    wrong = [mark for mark in Marker(solution, answers).marks().values() if mark.status == "wrong"]
    return [way.name for way in wrong[0].mistakes] if wrong else None
