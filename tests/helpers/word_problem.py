"""A small problem, one of whose results is a word."""

from dataclasses import dataclass

from soilmech import Category, Formula, Mistake, Problem, Quantity, number, solve
from soilmech.core.text import _

w, Ip, R = (
    Quantity("w", "w", "water", gt=0, typical=(1, 20)),
    Quantity("Ip", "I_p", "index"),
    Quantity("R", "R", "load"),
)
index = Formula(Ip, lambda: 2 * w, listed=False)
kind = Category("kind", "type of soil", {"sand": _("sand"), "loam": _("loam"), "stiff": "полутвёрдый"})


@dataclass(kw_only=True)
class Sample:
    w: float = number(w)


def method(given, work):
    found = work.decide(kind, "loam" if work.step(index, w=given.w) > 7 else "sand", "By the index")
    work.fact(R, {"sand": 300.0, "loam": 200.0, "stiff": 250.0}[found])


HASTY = Mistake("hasty", "Look at the index.", steps={"kind": lambda step, known: "stiff"})
PROBLEM = Problem("naming", "Naming", Sample, method, ("Ip", "R", "kind"), {"w": 5}, mistakes=[HASTY])
SOLUTION = solve(PROBLEM, w=5)
