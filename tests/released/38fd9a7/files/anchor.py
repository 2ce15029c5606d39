"""A lecturer's problem with rows, a choice, a word for an answer, mistakes, parts and two figures."""

from dataclasses import dataclass

import matplotlib.pyplot as plt
from sympy import pi

from soilmech import (
    Category,
    Citation,
    Formula,
    Mistake,
    Part,
    Problem,
    Quantity,
    Rounding,
    Total,
    VariantRules,
    choice,
    flag,
    number,
    rows,
)

d = Quantity("d", "d", "diameter of the root", "cm", gt=0, typical=(10, 30))
l = Quantity("l", "l", "length in the layer", "m", gt=0, typical=(1, 6))
f = Quantity("f", "f", "friction in the layer", "kPa", ge=0, typical=(20, 120))
N = Quantity("N", "N", "pull on the anchor", "kN", gt=0, typical=(50, 400))
k = Quantity("k", "k", "safety factor")
u = Quantity("u", "u", "perimeter of the root", "m")
F = Quantity("F", "F", "force that pulls the root out", "kN")
P = Quantity("P", "P", "allowed pull", "kN")
duty = Category("duty", "class of the anchor", {"light": "light", "heavy": "heavy"})

perimeter = Formula(u, lambda: pi * d)
pull_out = Formula(F, lambda: u * Total(f * l), source=Citation("Lecture notes").at("(4.2)"))
allowed = Formula(P, lambda: F / k)


@dataclass(kw_only=True)
class Layer:
    l: float = number(l)
    f: float = number(f)


@dataclass(kw_only=True)
class Anchor:
    d: float = number(d)
    N: float = number(N)
    layers: list = rows("layers along the root", Layer)
    life: str = choice("service life", {"temporary": "under two years", "permanent": "longer"}, "temporary")
    tested: bool = flag("each anchor is tested", False)


def method(given, work):
    work.heading("root", "The root")
    around = work.step(perimeter, d=given.d)
    force = work.step(pull_out, u=around, f=[x.f for x in given.layers], l=[x.l for x in given.layers])
    work.table("layers", "Layers", [l, f], [[x.l, x.f] for x in given.layers])
    factor = work.fact(k, (2.0 if given.life == "permanent" else 1.5) - 0.2 * given.tested, "by the service life")
    capacity = work.step(allowed, F=force, k=factor)
    work.decide(duty, "heavy" if capacity > 200 else "light", "heavy above 200 kN")
    work.check("pull", "Pull on the anchor", N.of(given.N), "<=", P.of(capacity))
    if not given.tested:
        work.note("Test one anchor in ten.")


def chart(solution):
    sizes = [10, 20, 30]
    plt.plot(sizes, [solution.vary(d=size)["P"] for size in sizes])


def sketch(solution):
    layers = solution.inputs["layers"]
    plt.barh(range(len(layers)), [layer["f"] for layer in layers])


PROBLEM = Problem(
    "anchor",
    "Capacity of a ground anchor",
    Anchor,
    method,
    results=("F", "P", "duty"),
    example={"d": 20, "N": 150, "layers": [{"l": 3, "f": 60}, {"l": 2.5, "f": 90}]},
    variant_rules=VariantRules(choices={"d": [15, 20, 25]}, balance=["N"]),
    figures={"main": chart, "sketch": sketch},
    statement="Find the force that pulls the root out, the allowed pull, and the class of the anchor.",
    form=[
        Part("The root", ["u", "F"], "Add the friction of all the layers."),
        Part("The check", [("Allowed pull and class", "P", "duty"), "pull"], "Divide by the safety factor."),
    ],
    mistakes=[
        Mistake("radius", "The radius stands for the diameter.", changes=lambda inputs: {"d": inputs["d"] / 2}),
        Mistake(
            "no-safety",
            "The safety factor is left out.",
            steps={"P": lambda step, known: step.again(k=1)},
            when=lambda given: given.N > 0,
        ),
    ],
    right_ways=[Rounding("pi", steps={"u": lambda step, known: 3.1 * step.values["d"]})],
)
