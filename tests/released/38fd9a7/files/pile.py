"""A lecturer's own problem: can a square driven pile carry its load? Copy this file and change it."""

from dataclasses import dataclass

import matplotlib.pyplot as plt

from soilmech import Formula, Mistake, Problem, Quantity, VariantRules, number

# 1. The quantities: a keyword, the notation, the meaning and the unit. `typical` is the range of a slider.
a = Quantity("a", "a", "side of the pile", "cm", gt=0, typical=(20, 50))
L = Quantity("L", "L", "length of the pile in the ground", "m", gt=0, typical=(4, 16))
R = Quantity("R", "R", "resistance under the tip", "MPa", ge=0, typical=(1, 8))
f = Quantity("f", "f", "friction on the shaft", "kPa", ge=0, typical=(10, 60))
N = Quantity("N", "N", "load on the pile", "kN", gt=0, typical=(100, 900))
rho = Quantity("rho", "ρ", "density of the concrete", "kg/m^3", gt=0, typical=(2300, 2600))
g = Quantity("g", "g", "acceleration of gravity", "m/s^2")
gamma_k = Quantity("gamma_k", "γ_k", "safety factor", ge=1, typical=(1.2, 2))
F_tip = Quantity("F_tip", "F_t", "force under the tip", "kN")
F_shaft = Quantity("F_shaft", "F_s", "force on the shaft", "kN")
G = Quantity("G", "G", "weight of the pile", "kN")
P = Quantity("P", "P", "load that the pile may carry", "kN")

# 2. The formulas, each as the textbook writes it.
tip = Formula(F_tip, lambda: R * a**2)
shaft = Formula(F_shaft, lambda: f * 4 * a * L)
weight = Formula(G, lambda: rho * g * a**2 * L)
allowed = Formula(P, lambda: (F_tip + F_shaft) / gamma_k - G)


# 3. The inputs. A default is in the quantity's own unit.
@dataclass(kw_only=True)
class Pile:
    a: float = number(a)
    L: float = number(L)
    R: float = number(R)
    f: float = number(f)
    N: float = number(N)
    rho: float = number(rho, 2500)
    gamma_k: float = number(gamma_k, 1.4)


# 4. The method. Each step is calculated, and recorded with its numbers.
def method(given, work):
    under_tip = work.step(tip, R=given.R, a=given.a)
    on_shaft = work.step(shaft, f=given.f, a=given.a, L=given.L)
    own_weight = work.step(weight, rho=given.rho, g="9.81 m/s^2", a=given.a, L=given.L)
    capacity = work.step(allowed, F_tip=under_tip, F_shaft=on_shaft, gamma_k=given.gamma_k, G=own_weight)
    work.check("load", "Load on the pile", N.of(given.N), "<=", P.of(capacity))


# 5. A figure, in plain pyplot. Its numbers come from the solution, in their own units.
def figure(solution):
    lengths = range(2, 21)
    plt.plot(lengths, [solution.vary(L=length)["P"] for length in lengths], label="may carry, P")
    plt.axhline(solution.inputs["N"], color="red", linestyle="--", label="load, N")
    plt.plot(solution.inputs["L"], solution["P"], "ko", label="this pile")
    plt.xlabel("L, m")
    plt.ylabel("force, kN")
    plt.legend()


# 6. The usual mistakes: a step worked in another way, or other inputs.
one_face = Mistake("one-face", "The shaft has four faces.", steps={"F_shaft": lambda step, known: step.value / 4})
no_safety = Mistake("no-safety", "The safety factor is left out.", changes={"gamma_k": 1})

PROBLEM = Problem(
    "pile",
    "Capacity of a driven pile",
    Pile,
    method,
    results=("F_tip", "F_shaft", "G", "P"),
    variants={
        1: {"a": 30, "L": 8, "R": 3.2, "f": 28, "N": 350},
        2: {"a": 35, "L": 11, "R": 2.4, "f": 22, "N": 450},
        3: {"a": 40, "L": 12, "R": 4, "f": 35, "N": 800},
    },
    variant_rules=VariantRules(choices={"a": [25, 30, 35, 40]}),
    figures=figure,
    mistakes=[one_face, no_safety],
)
