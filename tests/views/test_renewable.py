"""A revision problem's button."""

from widget_actions import words_in

from soilmech import solve, speaking
from soilmech.lesson import Renewable, _, exercise


def wall(pick):
    phi = pick(10, 40, 0.01)
    return _("φ is {phi}", phi=phi), exercise(None, solve("retaining-wall", 2, phi=phi), "Ka")


def test_all_begin_with_the_same_numbers_and_the_button_gives_others_with_an_empty_box(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with speaking("uk"):
        problem = Renewable(wall)
        shown, first = problem.widget(), problem.picked
    assert Renewable(wall).picked == first

    def field():
        return shown.children[0].children[1].children[0].children[0].children[1]

    field().value = "0,3"
    seen = set()
    for _press in range(4):
        shown.children[1].children[0].click()
        seen.update(problem.picked)
    assert len(seen - set(first)) > 1 and (field().value == "" or problem.picked == first)
    assert f"{problem.picked[0]:g}".replace(".", ",") in str(shown.children[0].children[0].outputs)
    assert "Enter" in words_in(shown) and "Type your answer" not in words_in(shown)
