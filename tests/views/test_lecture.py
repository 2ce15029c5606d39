"""Revealing a derivation or a solution step by step, and an exercise's box."""

import pytest
from sympy import Symbol

from soilmech import InputError
from soilmech.core.derivation import DerivationError
from soilmech.lesson import Derivation, exercise, reveal, show, sliders, solve
from soilmech.soil import earth_pressure as rankine
from soilmech.views.html import Html

x = Symbol("x", real=True)


def in_view(stepper):
    return [step.outputs[0]["data"]["text/markdown"] for step in stepper.steps if step.layout.display is None]


def test_next_and_back_reveal_each_line_with_its_reason():
    derivation = Derivation(Symbol("y"), x * (x + 1) - x, "given").then(x**2, "open the bracket")
    stepper = reveal(derivation)
    assert len(in_view(stepper)) == 1 and stepper.back.disabled
    for _click in range(3):
        stepper.next.click()
    assert in_view(stepper)[1].startswith("Open the bracket:") and stepper.next.disabled
    assert "\n\n".join(in_view(stepper)) == stepper._repr_mimebundle_()["text/markdown"] == derivation._repr_markdown_()
    stepper.back.click()
    assert stepper.counter.value == "Step 1 of 2" and len(in_view(stepper)) == 1


def test_a_derivation_keeps_its_written_order_and_checks_a_rearrangement():
    y = Symbol("y", real=True)
    start = Derivation(y / 2, lambda: 1 + x, "given")
    assert "1 + x" in repr(start)
    assert "y − 2·x = 2" in repr(start.rearranged(lambda: y - 2 * x, lambda: 2, "gather", times=2))
    for left, times in ((y + 2 * x, 2), (y - 2 * x, 1), (2, 0)):
        with pytest.raises(DerivationError):
            start.rearranged(left, 2, "wrongly", times=times)


def test_a_result_is_not_printed_twice_in_two_orders():
    shown = repr(Derivation(rankine.sigma_a, rankine.active.expr, "so").gives(rankine.active))
    assert shown == "So:\n    σ_a = σ_v·K_a − 2·c·√K_a"


def test_a_presentation_steps_through_derivations_that_are_shown_together(monkeypatch):
    together = show(*(Derivation(Symbol("y"), x * (x + n) - n * x, "given").then(x**2, "so") for n in (1, 2)))
    assert together._repr_mimebundle_() is None and len(reveal(together).steps) == 4
    monkeypatch.setenv("SOILMECH_PRESENT", "1")
    assert "application/vnd.jupyter.widget-view+json" in together._repr_mimebundle_()
    assert solve("retaining-wall", 2).show("active")._repr_mimebundle_() is None


def test_a_power_stays_out_of_a_subscript():
    assert Html().prose("b_k²").endswith("k</span>²")


def test_a_figure_stays_above_the_steps_and_follows_its_sliders():
    panel = sliders(solve("retaining-wall", 2), "b")
    image = reveal(solve("retaining-wall", 2).show("active"), panel).widget.children[0]
    before, panel.knobs["b"].value = image.value, 1.5
    assert before != image.value == panel.image.value


def test_a_solution_is_revealed_up_to_its_answer():
    stepper = reveal(solve("retaining-wall", 2))
    assert "2.56" not in "".join(in_view(stepper))
    stepper.show(1000)
    assert "Answer" in in_view(stepper)[-1] and "2.56" in in_view(stepper)[-1]
    with pytest.raises(InputError, match="reveal = int"):
        reveal(3)


def test_an_exercise_has_a_box_and_does_not_speak_of_code():
    asked = exercise(None, solve("retaining-wall", 1), "Ka")
    assert "None" not in repr(asked)
    box, told = asked.widget().children[0].children
    for typed, words in (("1/3", "Right."), ("0,5", "Not yet.")):
        box.children[1].value = typed
        box.children[1]._handle_custom_msg({"event": "submit"}, [])
        assert words in told.value
