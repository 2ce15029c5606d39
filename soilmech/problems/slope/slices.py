"""The working for one circle: its slices, Fellenius's factor, and Bishop's passes."""

from typing import Any

import numpy as np

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.slope import circles
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope.section import Slope
from soilmech.soil import symbols as s

SETTLED, MOST_PASSES = 0.001, 6
_term = f.P_i.but("term", Text("P_i/m_α"), _("Bishop's term"))


class Slices:
    """The table of one circle's slices, filled a column at a time. `columns` holds it, by the symbols' keywords.

    Equal slices are worked one by one, as by hand, and one of them is shown in full. Thin ones show only their sums.
    """

    def __init__(self, slope: Slope, arc: circles.Arcs, work: Solution, count: int | None = None) -> None:
        self.slope, self.arc, self.work, self.count = slope, arc, work, count
        self.shown = (count if slope.q else 2 * count // 3) if count else 0  # a load stands on the last slice
        self._unseen = work.scratch()
        self.columns: dict[str, Any] = {"x0": arc.x0.item(), "y0": arc.y0.item(), "R": arc.R.item()}

    def _record(self, row: int, shown: bool = True) -> Solution:
        return self.work if shown and (row == self.shown or self.work.in_full) else self._unseen

    def _fill(self, formula: Formula, result: Quantity | None = None, shown: bool = True, **more: Any) -> np.ndarray:
        values = {name: (self.columns | more)[name] for name in formula.symbols}
        if self.count:
            column, quantity = [], formula.result if result is None else result
            for row in range(1, self.count + 1):
                own = {name: x[row - 1].tolist() if isinstance(x, np.ndarray) else x for name, x in values.items()}
                column.append(self._record(row, shown).step(formula, quantity.at(row), formula.title, **own))
        else:
            column = formula(**values)
        self.columns[formula.result.name] = np.array(column)
        return self.columns[formula.result.name]

    def _table(self, name: str, title: Text, *quantities: Quantity) -> None:
        if self.count:
            columns = [np.broadcast_to(self.columns[x.name], self.count).tolist() for x in quantities]
            self.work.table(name, title, [f.i, *quantities], list(zip(range(1, self.count + 1), *columns, strict=True)))

    def _sum(self, formula: Formula, quantity: Quantity | None = None, title: Text | None = None, **more: Any) -> float:
        terms = {name: self.columns[name].tolist() for name in formula.summed}
        return self.work.step(formula, quantity, title, **terms, **more)

    def cut(self, x_A: float = 0, x_B: float = 0) -> None:
        """Find each slice's size, weight, base and water pressure. Equal slices need the arc's ends."""
        slope, work, columns = self.slope, self.work, self.columns
        if self.count:
            columns["b"] = work.step(f.width, x_A=x_A, x_B=x_B, slices=self.count)
            work.remark(_("Each slice is measured at its middle. Slice {i} is worked in full.", i=self.shown))
            self._fill(f.middle, x_A=x_A, i=np.arange(1.0, self.count + 1))
        else:
            x, b = circles.thin_slices(slope, self.arc)
            wide = b > 1e-12 * b.max()
            columns["x_mid"], columns["b"] = x[wide], b[wide]
        x, base = columns["x_mid"], self._fill(f.arc)
        top = columns["y_top"] = slope.surface(x)
        columns["b_q"] = slope.loaded_width(x, columns["b"])
        self._weigh(slope.thicknesses(top, top - self._fill(f.height)))
        self._fill(f.base_angle)
        self._fill(f.base_length)
        if slope.water:
            self._fill(f.water_head, y_w=slope.water_level(x))
            self._fill(f.by_water_line, gamma_w=slope.gamma_w)
        elif slope.ru:
            self._fill(f.by_ratio_loaded if slope.q else f.by_ratio, ru=slope.ru, q=slope.q)
        else:
            columns["u"] = 0.0
        layer = np.broadcast_to(slope.layer_at(base), x.shape)
        columns["c"], columns["phi"] = slope.of_layers("c")[layer], slope.of_layers("phi")[layer]
        self._table("sizes", _("The slices"), f.x, f.y_t, f.y_b, f.h, *([f.b_q] if slope.q else []), f.W, f.alpha, f.l)

    def _weigh(self, parts: np.ndarray) -> None:
        gamma, q = self.slope.of_layers("gamma"), self.slope.q
        formula = f.loaded_weight if q else f.weight
        if not self.count:
            self._fill(formula, gamma=gamma, h=parts, q=q)
            return
        weights = []
        for row, heights in enumerate(parts, 1):
            present = heights >= min(heights.max(), 1e-9)
            layers = {"gamma": gamma[present].tolist(), "h": heights[present].tolist()}
            load = {"q": q, "b_q": self.columns["b_q"][row - 1].item()} if q else {}
            weight = formula.result.at(row)
            weights.append(self._record(row).step(formula, weight, b=self.columns["b"], **layers, **load))
        self.columns["W"] = np.array(weights)

    def _pull_of_crack(self) -> float:
        """Record what the water in a tension crack adds to the driving forces."""
        arc, work = self.arc, self.work
        if not (water := circles.water_in_crack(self.slope, arc).item()):
            return 0.0
        thrust = work.step(f.crack_thrust, gamma_w=self.slope.gamma_w, h_crack=water)
        return work.step(f.crack_pull, E_w=thrust, y0=arc.y0.item(), y_B=arc.y_B.item(), h_crack=water, R=arc.R.item())

    def add_forces(self, resisting: bool = True) -> None:
        """Sum the driving forces, and Fellenius's resisting ones if they are wanted."""
        self._fill(f.pull)
        if resisting:
            self._fill(f.hold)
            self._table("forces", _("The forces on the slices' bases"), s.c, s.phi, f.u, f.T_i, f.S_i)
        from_crack = self._pull_of_crack()
        self.T = self._sum(f.driving_with_crack, T_w=from_crack) if from_crack else self._sum(f.driving)
        if circles.TOUCH * self.columns["W"].sum() >= self.T:
            reason = _("the weight of these slices does not turn them toward the toe; take a smaller circle")
            raise refuse("R", self.columns["R"], reason)
        self.S = self._sum(f.resisting) if resisting else 0.0

    def by_fellenius(self) -> float:
        """Fellenius's factor."""
        work, columns = self.work, self.columns
        if self.S <= 0:
            work.note(_("By Fellenius the water pressure leaves this circle no strength at all."))
            return work.fact(f.F_fellenius, 0.0)
        if np.any(columns["hold"] < columns["c"] * columns["l"] * (1 - 1e-9)):
            work.remark(_("On a steep base u·l exceeds W·cos α. The negative friction is kept, and lowers F_F."))
        return work.step(f.fellenius, S=self.S, T=self.T)

    def _root(self) -> float:
        alpha, phi, grip = (self.columns[name][:, None] for name in ("alpha", "phi", "grip"))
        alpha, phi = np.radians(alpha), np.radians(phi)
        with np.errstate(all="ignore"):
            base = {"sine": np.sin(alpha), "cosine": np.cos(alpha), "friction": np.tan(phi)}
            return circles.bishops_root(grip, self.T, 1.0, **base).item()

    def _least_divisor(self, F: float) -> float:
        """Where φ = 0, m_α only turns b into l, and does no harm however small it is."""
        alpha, phi = self.columns["alpha"], self.columns["phi"]
        return float(np.min(f.divisor.unchecked(alpha=alpha, phi=phi, F=F), where=phi > 0, initial=1))

    def _passes(self, trial: float) -> float | None:
        """Repeat Bishop's sum, and return the factor if it settles."""
        for turn in range(1, MOST_PASSES + 1):
            divisors = self._fill(f.divisor, f.m_alpha.tagged(f"{turn}_"), shown=turn == 1, F=trial)
            if turn == 1:
                self.columns["term"] = self.columns["grip"] / divisors
                self._table("bishop_table", _("The first pass, with F = {F}", F=trial), f.P_i, f.m_alpha, _term)
            title = _("pass {turn}, with F = {F}", turn=turn, F=trial)
            before, trial = trial, self._sum(f.bishop, f.F_pass.at(turn), title, T=self.T)
            if abs(trial - before) < SETTLED * min(trial, 1):
                return trial
            if trial <= 0 or self._least_divisor(trial) <= 0:
                break
        return None

    def by_bishop(self, start: float) -> float:
        """Bishop's factor. Equal slices reach it by passes from that start."""
        work, F = self.work, None
        self._fill(f.grip)
        if self.count and start > 0 and self._least_divisor(start) > 0:
            F = self._passes(start)
        if F is not None:
            F = work.fact(f.F_bishop, F, _("The last pass hardly changes the factor"))
        elif (root := self._root()) > 0:
            work.remark(_("Bishop's equation is solved for F. One more pass, with F = {F}, gives it back.", F=root))
            self._fill(f.divisor, shown=False, F=root)
            F = self._sum(f.bishop, T=self.T)
        else:
            work.note(_("By Bishop the water pressure leaves this circle no strength at all."))
            return work.fact(f.F_bishop, 0.0)
        if (least := self._least_divisor(F)) < f.LEAST_M_ALPHA:
            warning = _(
                "m_α falls to {least}, below {limit}, where the arc is steep. Do not trust Bishop's factor for this "
                "circle.",
                least=least,
                limit=f.LEAST_M_ALPHA,
            )
            work.note(warning)
        return F
