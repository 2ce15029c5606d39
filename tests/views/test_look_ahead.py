"""Pictures drawn ahead are the right ones, and are drawn only in pauses."""

import asyncio

import pytest

from soilmech.lesson import draw, sliders, solve
from soilmech.views import look_ahead


@pytest.fixture(autouse=True)
def no_clock(monkeypatch):
    monkeypatch.setattr(look_ahead, "PAUSE", 0)
    monkeypatch.setattr(look_ahead, "SLOWEST", 1000)


def wall(picture=draw):
    """Sliders, and the widths that they have drawn."""
    drawn = []

    def recorded(solution):
        drawn.append(solution.inputs["b"])
        return picture(solution)

    panel = sliders(solve("retaining-wall", 2, b=2.0), "b", "H", picture=recorded)
    panel.knobs["b"].step = 0.1
    drawn.clear()
    return panel, drawn


def play(panel, *moves):
    """A number moves b, a function is called, and None is a pause."""

    async def session():
        for move in moves:
            if move is None:
                for _turn in range(10):
                    await asyncio.sleep(0)
            elif callable(move):
                move()
            else:
                panel.knobs["b"].value = move
        if panel._frames._timer:  # or the loop would run it as it closes
            panel._frames._timer.cancel()

    asyncio.run(session())


def test_the_next_notch_is_ready_and_is_the_same_picture():
    (panel, drawn), (fresh, _drawn) = wall(), wall()
    play(panel, 2.1, None, 2.1 + 0.1)
    assert drawn == [2.1, 2.2, 2.0]
    fresh.knobs["b"].value = 2.2
    assert panel.image.value == fresh.image.value and panel.drawing.words == fresh.drawing.words


def test_a_drag_draws_nothing_ahead_until_it_stops():
    panel, drawn = wall()
    play(panel, 2.9, 2.6, 2.3, None)
    assert drawn == [2.9, 2.6, 2.3, 2.2, 2.4]


def test_nothing_is_drawn_past_the_end():
    panel, drawn = wall()
    panel.knobs["b"].max = 2.5
    play(panel, 2.5, None)
    assert drawn == [2.5, 2.4]


def test_slow_pictures_are_not_drawn_ahead(monkeypatch):
    monkeypatch.setattr(look_ahead, "SLOWEST", 0)
    panel, drawn = wall()
    play(panel, 2.1, None)
    assert drawn == [2.1]


def test_a_picture_drawn_ahead_is_dropped_when_anything_else_changes():
    panel, drawn = wall()
    play(panel, 2.1, None, drawn.clear, lambda: setattr(panel.knobs["H"], "value", 5), 2.2)
    assert drawn == [2.1, 2.2]
    play(panel, 2.3, None, drawn.clear)
    play(panel, 2.4)
    panel.redraw()
    assert drawn == [2.4]  # the move was drawn ahead, and a program's redraw is not


def test_a_failure_ahead_shows_only_when_the_slider_gets_there(caplog):
    panel, drawn = wall(lambda solution: draw(solution.vary(H=-1) if solution.inputs["b"] > 2.15 else solution))
    play(panel, 2.1, None)
    assert drawn == [2.1, 2.2, 2.0] and panel.message.layout.display == "none" and not caplog.records
    play(panel, 2.2)
    assert "H = -1" in panel.message.value.replace("−", "-") and panel.message.layout.display is None
