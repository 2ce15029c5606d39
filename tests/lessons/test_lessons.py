"""Every lesson: its form, its translations, and its runs for each variant and language."""

import ast
import re
from collections import Counter

import pytest
from assertions import assert_legible, exercise_sliders
from revision import problems_of
from widget_actions import words_in

from soilmech import Calculator, speaking, workbook_files
from soilmech.core.accuracy import monte_carlo
from soilmech.core.text import read_catalogue
from soilmech.course import translating
from soilmech.course.running import last_value
from soilmech.files.notebooks import read_notebook
from soilmech.views import markdown
from soilmech.views.drawing.sheet import Drawing, Sheet
from soilmech.views.exercises import Exercise
from soilmech.views.sliders import Sliders

START, *LESSONS = workbook_files.lessons()
CHOICE = re.compile(r"(?m)^variant = \d")
both = pytest.mark.parametrize("code", ["ru", "uk"])


def every(paths):
    return pytest.mark.parametrize("lesson", paths, ids=lambda path: path.stem)


def sources(notebook, kind):
    return [cell.source for cell in notebook.cells if cell.cell_type == kind]


def shown_by(cells, names=None):
    names = {"__name__": "__main__"} if names is None else names
    return [shown for source in cells if (shown := last_value(source, names)) is not None]


def words_of(shown):
    """All that a reader sees of an output. A picture's labels must not overlap."""
    if isinstance(shown, Sliders):
        return words_of(shown.drawing) + repr(shown).partition("\n")[2]
    if isinstance(shown, Calculator):
        return words_in(shown.widget)
    if isinstance(shown, Drawing):
        assert_legible(shown, Sheet())
        titles = [title for panel in shown.panels for title in (panel.title, *(panel.axis_titles or ())) if title]
        return "\n".join([*shown.words, *map(str, titles)])
    return markdown.render(getattr(shown, "record", shown))


def test_a_changed_paragraph_has_no_translation():
    notebook = read_notebook(START)
    notebook.cells[0].source += " One more sentence."
    known = read_catalogue(translating.catalogue_path(START, "uk"))
    assert set(translating.messages(notebook)) - set(known) == {notebook.cells[0].source}


def kept_in_translation(text):
    """Its fields, links, folds and decimal numbers."""
    decimals = re.findall(r"\d+[.,]\d+", text.replace("{,}", ","))
    return Counter([*re.findall(r"\]\([^)]+\)|</?details>", text), *(x.replace(",", ".") for x in decimals)])


@both
@every([START, *LESSONS])
def test_the_translation_is_complete_and_current(lesson, code):
    notebook, known = read_notebook(lesson), read_catalogue(translating.catalogue_path(lesson, code))
    assert set(known) == set(translating.messages(notebook)), "run python tools/messages.py and translate"
    for english, words in known.items():
        assert kept_in_translation(english) == kept_in_translation(words), words
        assert not re.search(r"<summary>[^<]*\$", english + words), "a fold's title is not typeset"
        assert code != "uk" or not re.search("(?i)[а-яіїєґ]'[яюєї]", words), "the apostrophe is ’"
        assert not re.search("[ыэъё]" if code == "uk" else "[іїєґ]", words.lower()), words
        if english not in sources(notebook, "markdown"):
            assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", words)), words


@both
@every([START, *LESSONS])
@pytest.mark.slow
def test_the_translation_runs_and_shows_no_english(lesson, code):
    notebook = translating.translated(lesson, code)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    with speaking("en"):  # the lesson chooses its own language
        seen = [*sources(notebook, "markdown"), *map(words_of, shown_by(sources(notebook, "code")))]
    prose = re.sub(r"`[^`]*`|\]\([^)]+\)|\*[A-Z][^*а-я]+\*", "", "\n".join(seen))  # code, links and foreign titles
    assert not re.findall(r".{0,30}\b(?:the|of|and|is|with|for|kPa|kN|MPa|mm|tan)\b.{0,30}", prose)


def depending_on_the_variant(cells):
    """Those cells, and the ones that set a name which some other cell sets too, in their order."""
    trees = [[x for x in ast.walk(ast.parse(cell)) if isinstance(x, ast.Name)] for cell in cells]
    stored = [{x.id for x in tree if isinstance(x.ctx, ast.Store)} for tree in trees]
    varying, needed = {"variant"}, set()
    for i, tree in enumerate(trees):
        if varying & (used := {x.id for x in tree}):
            varying |= stored[i]
            reused = {name for name in used if sum(name in each for each in stored) > 1}
            needed |= {i, *(j for j in range(i) if stored[j] & reused)}
    return [cells[i] for i in sorted(needed)]


@every([path for path in (START, *LESSONS) if CHOICE.search("\n".join(sources(read_notebook(path), "code")))])
@pytest.mark.slow
def test_it_runs_for_all_ten_variants(lesson, monkeypatch):
    run = monte_carlo.run
    monkeypatch.setattr(monte_carlo, "run", lambda model, correlation, _draws, seed: run(model, correlation, 50, seed))
    cells, pages = sources(read_notebook(lesson), "code"), set()
    names, varying = {"__name__": "__main__"}, list(depending_on_the_variant(cells))
    list(map(words_of, shown_by(cells, names)))
    for variant in range(10):
        shown = shown_by((CHOICE.sub(f"variant = {variant}", cell) for cell in varying), dict(names))
        pages.add("\n".join(map(words_of, shown)))
    assert len(pages) == 10 and not any(re.search(r"\b(?:nan|None)\b", page) for page in pages)


@every([x for x in LESSONS if not workbook_files.is_revision(x)])
def test_it_asks_why_and_has_a_figure_read_and_defines_its_terms(lesson):
    notebook = read_notebook(lesson)
    why, figure = "\n".join(sources(notebook, "markdown")).partition("**4. Why")[2].split("**5. Read the figure.**")
    assert why.count("<summary>") >= 3 and why.count("\nYes.") == 1 and figure.count("<summary>") == 1
    assert len(notebook.metadata.glossary) >= 2


@pytest.mark.parametrize("code", ["en", "ru", "uk"])
@every([START, *LESSONS])
def test_each_figure_has_a_description_and_each_term_a_definition(lesson, code):
    notebook = translating.translated(lesson, code)
    for stored, cell in zip(read_notebook(lesson).cells, notebook.cells, strict=True):
        is_figure = any("image/png" in output.data for output in stored.get("outputs", ()))
        assert (len(cell.metadata.get("description", "").split()) >= 8) == is_figure, cell.id
    assert all(re.fullmatch(r"[^:$]{3,70}: .{15,}\.", line) for line in notebook.metadata.get("glossary", ()))


@every(list(filter(workbook_files.is_revision, LESSONS)))
def test_a_revision_has_problems_that_come_again_with_new_numbers(lesson):
    problems = problems_of(workbook_files.topic_of(lesson))
    assert len(problems) >= 5
    for problem in problems:
        first, words = str(problem.words), set()
        for seed in range(1, 5):
            problem.renew(seed)
            words.add(str(problem.words))
            assert len(problem.exercise.folded) == 2, "it has a hint and a solution"
        assert len(words - {first}) >= 2


@every([x for x in LESSONS if not workbook_files.is_revision(x)])
@pytest.mark.slow
def test_it_has_the_form_of_a_lesson(lesson):
    notebook = read_notebook(lesson)
    prose, code = sources(notebook, "markdown"), sources(notebook, "code")
    assert len(" ".join(prose).split()) >= 700 and max(cell.count("\n") for cell in code) < 15
    assert 'set_language("en")' in code[0]
    questions = [cell for cell in prose if "**Predict" in cell]
    answers = [cell for cell in prose if "<summary>Answer</summary>" in cell]
    assert len(questions) == len(answers) > 0

    shown = shown_by(code)
    exercises = [x for x in shown if isinstance(x, Exercise)]
    assert len(exercises) == 3 and all(len(x.folded) == 2 for x in exercises), "each has a hint and a solution"
    all_sliders = [x for x in shown if isinstance(x, Sliders)]
    assert any(x.drawing.working for x in all_sliders), "a key line stands under the picture"
    for sliders in all_sliders:
        exercise_sliders(sliders)
