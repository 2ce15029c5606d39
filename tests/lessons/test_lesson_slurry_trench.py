"""What the lesson `slurry-trench` says in words and draws."""

import numpy as np
from pytest import approx

from soilmech.lesson import draw, sliders, solve
from soilmech.problems.slurry_trench import by_hand, free_bodies, trench_diagram
from soilmech.problems.slurry_trench.free_bodies import in_sand


def test_the_drawn_net_pressure_and_its_zero_points():
    drawing = free_bodies.pressures(in_sand())
    assert drawing["zeros"][1] == approx([2 / 3, 34 / 7])
    assert {"48.67", "100", "132", "16.67"} <= set(drawing.words)
    sand = {name: free_bodies.SAND[name] for name in ("q", "gamma", "gamma_sub", "h1", "c", "gamma_slurry")}
    assert by_hand.net_below_water(z=12, K=1 / 3, gamma_w=10, **sand) == approx(146 / 3 + 100 - 132)


def test_the_thrust_overtakes_the_weight_at_the_limiting_depth():
    thrust, line, weight = (step.value for step in free_bodies.bag(h_d=9.625 - 34 / 7).working)
    assert thrust == approx(weight, rel=1e-3) and round(thrust) == 53
    assert free_bodies.bag(h_d=9.625 - 34 / 7)["counted"][1].max() == approx(line)
    titles = [str(free_bodies.bag(h_d=h_d).panels[1].title) for h_d in (4.7, 4.8)]
    assert titles == ["The trench is stable: T ≤ G", "The bag is squeezed out"]


def test_the_wedge_by_hand_is_the_methods_root():
    S = np.trapezoid([10, 46, 146], [0, 2, 12])
    forces = {
        "P_slurry": by_hand.slurry_force(gamma_slurry=11, depth=12),
        "P_water": by_hand.water_force(gamma_w=10, depth=12, h1=2),
    }
    assert S == 1016
    assert by_hand.sand_factor(K_held=by_hand.held_coefficient(S=S, **forces), phi=30) == approx(in_sand()["F"])
    assert round(in_sand(depth=9.625)["F"], 2) == 0.94
    dry = trench_diagram.wedge_in_sand(gamma=18, gamma_slurry=11, phi=30)
    assert by_hand.sand_factor(K_held=11 / 18, phi=30) == approx(dry)
    assert free_bodies.wedge(in_sand())["wedge"][0].min() == approx(-12 / 3**0.5)


def test_what_the_sliders_answer_says():
    cases = in_sand(gamma_slurry=11.5), in_sand(h1=2.5)
    assert [(round(x["Z"], 1), round(x["F"], 2)) for x in cases] == [(12.4, 0.97), (11.7, 0.97)]
    assert in_sand(gamma_slurry=13.3)["Z"] < in_sand(gamma_slurry=13.35)["Z"] == np.inf
    assert in_sand(h1=0.6)["Z"] is None and in_sand(h1=0.7)["Z"] > 0
    assert 0.5 < in_sand(h1=1)["Z"] / in_sand()["Z"] < 0.55
    knobs = sliders(in_sand(), "gamma_slurry", "h1", ranges={"gamma_slurry": (10.2, 14), "h1": (0, 4)}).knobs
    assert [knob.step for knob in knobs.values()] == approx([0.05, 0.1])


def test_the_thrust_points_towards_the_trench():
    drawing = draw(solve("slurry-trench", 1))
    tail, head = drawing["thrust"][0]
    assert tail < head
