"""The course project as a student works it, with choices of their own. It shares no code with the package.

`write` is applied to each value that is written down: the identity, or rounding to three digits.
"""

import math
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
from support import table

CODE_SOILS = {row["soil"]: row for row in table("code-soils.csv")}
TIP, SHAFT = (np.array([[*map(float, row.values())] for row in table(f"pile-{x}.csv")]) for x in ("tip", "shaft"))
WARMTH = {"on-ground": (0.8, 0.7, 0.6), "on-joists": (0.9, 0.8, 0.7), "insulated": (1, 0.9, 0.8)}  # at 5, 10, 15 °C
GRIDS = {4: (2, 2), 6: (2, 3), 8: (2, 4), 9: (3, 3), 12: (3, 4)}


def alpha(z, b, l):
    """Four corners by Steinbrenner's form."""
    x, y = l / 2, b / 2
    r = math.sqrt(x * x + y * y + z * z)
    return 2 / math.pi * (math.atan2(x * y, z * r) + x * y * z / r * (1 / (x * x + z * z) + 1 / (y * y + z * z)))


def read(grid, depth, columns, column):
    return np.interp(column, columns, [np.interp(depth, grid[:, 0], own) for own in grid[:, -len(columns) :].T])


class Pencil:
    def __init__(self, data, write=float):
        self.data, self.write, self.answers, self.soils, top = data, write, {}, [], 0
        for number, layer in enumerate(data["layers"], 1):
            self.soils.append(self.soil(number, layer, top))
            top += layer["h"]
        d0 = 0.23 if self.soils[1].kind in ("loam", "clay") else 0.28
        warmth = 1.1
        if data["heating"] != "none":
            warmth = min(WARMTH[data["heating"]][round(data["indoors"]) // 5 - 1] + 0.1, 1)
        self.frost = self.note("d_f", warmth * write(d0 * math.sqrt(data["Mt"])))

    def note(self, name, value):
        self.answers[name] = self.write(value)
        return self.answers[name]

    def soil(self, number, layer, top):
        soil = SimpleNamespace(top=top, bottom=top + layer["h"], gamma=10 * layer["rho"], kind=layer.get("soil"))
        soil.phi, soil.IL, soil.wet = 0, None, soil.gamma - 10
        if soil.kind == "fill":
            return soil
        e = self.note(f"e{number}", layer["rho_s"] * (1 + layer["w"] / 100) / layer["rho"] - 1)
        soil.wet, row = self.write(10 * (layer["rho_s"] - 1) / (1 + e)), soil.kind and soil.kind.split()[0]
        soil.gamma_c = {"fine": 1.3, "medium": 1.4}.get(row)
        if not row:
            index = layer["wL"] - layer["wP"]
            soil.kind = "sandy loam" if index <= 7 else "loam" if index <= 17 else "clay"
            soil.IL = self.note(f"IL{number}", (layer["w"] - layer["wP"]) / index)
            soil.gamma_c = 1.25 if soil.IL <= 0.25 else 1.2 if soil.IL <= 0.5 else 1.1
            row = next(x for x in CODE_SOILS if x.startswith(f"{soil.kind} 0") and float(x.split("-")[1]) >= soil.IL)
        cells = {float(key): cell.split("/") for key, cell in CODE_SOILS[row].items() if "/" in cell}
        for place, (name, scale) in enumerate({"c": 1, "phi": 1, "E": 1000}.items()):
            known = {key: float(x[place].replace("-", "0")) for key, x in cells.items() if x[place] != "-" or not place}
            setattr(soil, name, self.note(f"{name}{number}", scale * np.interp(e, list(known), list(known.values()))))
        return soil

    def at(self, depth):
        return next(soil for soil in self.soils if soil.bottom > depth + 1e-9)

    def stress(self, depth):
        water = self.data["water_depth"]
        dry = sum(x.gamma * max(min(x.bottom, depth, water) - x.top, 0) for x in self.soils)
        return dry + sum(x.wet * max(min(x.bottom, depth) - max(x.top, water), 0) for x in self.soils)

    def mean(self, name, top, bottom):
        parts = [(x, min(x.bottom, bottom) - max(x.top, top)) for x in self.soils]
        return sum(getattr(x, name) * h for x, h in parts if h > 1e-9) / (bottom - top)

    def resistance(self, depth, b, is_alone=False):
        below = min(depth + b / 2, self.at(depth).bottom) if is_alone else depth + b / 2
        phi = math.radians(self.mean("phi", depth, below))
        psi, gamma = (
            math.pi / (1 / math.tan(phi) + phi - math.pi / 2),
            (self.stress(below) - self.stress(depth)) / (below - depth),
        )
        factors = (self.write(x) for x in (psi / 4, 1 + psi, psi / math.tan(phi)))
        terms = np.dot([*factors], [min(8 / b + 0.2, 1) * b * gamma, self.stress(depth), self.mean("c", depth, below)])
        return self.at(depth).gamma_c / 1.1 * terms

    def settlement(self, depth, b, l, p):
        """In mm. The sum ends where σ_zp = 0.5σ_zg, interpolated within a sublayer, and at b/2 at the least."""
        net, edges = (
            p - self.stress(depth),
            [x - depth for x in (self.data["water_depth"], *(y.bottom for y in self.soils))],
        )
        cuts = sorted({round(x, 9) for x in (*np.arange(0, 14, 0.4 * b), *edges) if x >= 0})
        gaps = [net * alpha(z, b, l) - self.stress(depth + z) / 2 for z in cuts]
        last = next(i for i, gap in enumerate(gaps) if gap <= 0)
        end = max(
            np.interp(
                0, gaps[last : last - 2 if last > 1 else None : -1], cuts[last : last - 2 if last > 1 else None : -1]
            ),
            b / 2,
        )
        sublayers = pairwise([*(z for z in cuts if z < end), end])
        return sum(
            self.write(800 * net * (alpha(one, b, l) + alpha(other, b, l)) / 2 * (other - one) / self.at(depth + one).E)
            for one, other in sublayers
        )

    def weaker_layers(self, depth, b, l, p):
        """The stress on each, and its R."""
        first = self.at(depth)
        for soil in (x for x in self.soils if x.top > depth and (x.phi < first.phi or x.c < first.c)):
            share, a = self.write(alpha(soil.top - depth, b, l)), (l - b) / 2
            acting = share * (p - self.stress(depth)) + self.stress(soil.top)
            yield acting, self.resistance(soil.top, self.write(math.sqrt(b * l / share + a * a) - a), True)

    def volumes(self, tag, b, l, d, more=0):
        self.note(f"V{tag}", 0.6 * b * l + 0.81 * max(d - 0.6, 0) + more)
        self.note(f"V_dig{tag}", (b + 0.6) * (l + 0.6) * d)

    @property
    def limit(self):
        return {"concrete-frame": 100, "steel-frame": 150}[self.data["structure"]]

    def footing(self, d, b, l):
        """Work that footing, and return its greatest utilisation."""
        self.answers |= {"d": d, "b": b, "l": l}
        soil, is_near = self.at(d), self.data["water_depth"] <= self.frost + 2
        share = 1 if is_near or (soil.IL or 0) >= 0.25 else 0.5 if soil.IL else 0
        p, bending = self.note("p", self.data["N"] / (b * l) + 20 * d), 6 * self.data["M"] / (b * l * l)
        edge, R = self.note("p_max", p + bending), self.note("R", self.resistance(d, b))
        uses = [share * self.frost / d, 0.6 / d, p / R, edge / R / 1.2, bending / p]
        uses.append(self.note("s", self.settlement(d, b, l, p)) / self.limit)
        for count, (acting, allowed) in enumerate(self.weaker_layers(d, b, l, p)):
            uses.append(acting / allowed)
            if not count:
                self.note("sigma_z_weak", acting), self.note("R_weak", allowed)
        self.volumes("", b, l, d)
        return max(uses)

    def capacity(self, head, tip):
        side, bearing, friction = self.data["side"], self.at(tip), 0
        for soil in self.soils:
            cuts = [*np.arange(max(soil.top, head), min(soil.bottom, tip) - 1e-9, 2), min(soil.bottom, tip)]
            column = soil.IL or {"medium sand": 0.2, "fine sand": 0.3}.get(soil.kind)
            for top, bottom in pairwise(cuts):
                f = read(SHAFT, (top + bottom) / 2, np.arange(2, 11) / 10, column)
                friction += self.write(f) * (bottom - top)
        sand = {"medium sand": 3, "fine sand": 4}.get(bearing.kind)
        R = np.interp(tip, TIP[:, 0], TIP[:, sand]) if sand else read(TIP, tip, np.arange(7) / 10, bearing.IL)
        return self.note("Fd_pile", self.note("R_pile", R) * side**2 + 4 * side * friction)

    def piles(self, L, n):
        """Work that group, and return its greatest utilisation."""
        self.answers |= {"L": L, "n": n}
        side, head = self.data["side"], self.data["head_depth"]
        tip, step = head + L, 3 * side
        allowed, weight = self.capacity(head, tip) / 1.4, 25 * side**2 * L
        if n == 5:
            xs, across = np.array([0, 1, 1, -1, -1]) * step / math.sqrt(2), step * math.sqrt(2) + side
        else:
            rows, columns = GRIDS[n]
            xs, across = np.tile(np.arange(columns) - (columns - 1) / 2, rows) * step, (rows - 1) * step + side
        along = 2 * xs.max() + side
        service = self.data["N"] + 20 * (across + 0.3) * (along + 0.3) * head
        extra = 1.2 * self.data["M"] * xs.max() / (xs @ xs)
        most = self.note("N_max_pile", 1.2 * service / n + extra)
        widening = 2 * L * math.tan(math.radians(self.write(self.mean("phi", head, tip))) / 4)
        b, l = self.write(across + widening), self.write(along + widening)
        soil = self.stress(tip) * (b * l - n * side**2) - self.stress(head) * (across * along - n * side**2)
        p, R = (
            self.note("p_block_pile", (service + n * weight + soil) / (b * l)),
            self.note("R_block_pile", self.resistance(tip, b)),
        )
        entry = (0.5 if self.at(tip).kind == "medium sand" else 1) / (tip - self.at(tip).top)
        self.volumes("_pile", across + 0.3, along + 0.3, head, n * side**2 * L)
        settled = self.note("s_pile", self.settlement(tip, b, l, p))
        return max(entry, (most + weight) / allowed, extra * n / service / 1.2, p / R, settled / self.limit)
