"""Marking against the pencil solver, over the ten variants and generated ones."""

import os
from collections import Counter
from functools import cache
from random import Random

import pencil
import pytest

from soilmech import problems, solve
from soilmech.classroom.marking.marker import Marker, steps_of
from soilmech.classroom.variants.generator import Generator
from soilmech.core.answers import read_answer

SEED = int(os.environ.get("SOILMECH_SEED", 14))
DRAWN = int(os.environ.get("SOILMECH_SEEDS", 25))
every_task = pytest.mark.parametrize("task", problems.TASKS)


@cache
def cases(task):
    generator = Generator(problems.get(task), SEED)
    drawn = [solve(task, inputs=generator.variant(str(210400 + i))) for i in range(DRAWN)]
    return [(solution, steps_of(solution)) for solution in [*(solve(task, i) for i in range(10)), *drawn]]


def marked(solution, steps, written):
    answers = {x: text if isinstance(text, bool) else read_answer(steps[x], text) for x, text in written.items()}
    return Marker(solution, answers).marks()


def moved(honest, written):
    """Whether some number differs by over 3 %."""
    pairs = ((honest[x], written[x]) for x in honest.keys() & written.keys() if isinstance(honest[x], str))
    numbers = ([float(text.replace(",", ".")) for text in pair] for pair in pairs)
    return any(abs(wrong - right) > 0.03 * abs(right) for right, wrong in numbers)


@every_task
def test_honest_work_passes(task):
    random, failed = Random(SEED), []
    for solution, steps in cases(task):
        for _student in range(6):
            written = pencil.SOLVERS[task][0](solution.inputs, habit := pencil.Habit.drawn(random))
            marks = marked(solution, steps, written)
            failed += [(x, written[x], habit, solution.inputs) for x in written if marks[x].status != "right"][:1]
    assert failed == []


@every_task
@pytest.mark.slow
def test_a_single_mistake_is_named_and_none_wrongly(task):
    (solver, mistakes), random = pencil.SOLVERS[task], Random(SEED)
    tried, missed, misnamed = Counter(), Counter(), []
    for solution, steps in cases(task):
        for mistake in mistakes:
            habit = pencil.Habit.drawn(random)
            written = solver(solution.inputs, habit, mistake)
            named = {way.name for mark in marked(solution, steps, written).values() for way in mark.mistakes}
            if named - {mistake.split()[0]}:
                misnamed.append((mistake, named, written, habit, solution.inputs))
            if moved(solver(solution.inputs, habit), written):
                tried[mistake] += 1
                missed[mistake] += not named
    print(f"{task}: {tried.total() - missed.total()} of {tried.total()} named; missed {dict(+missed)}")
    assert missed.total() <= 0.1 * tried.total() and set(tried) == set(mistakes)
    assert misnamed == []
    assert [mistake for mistake in mistakes if missed[mistake] > tried[mistake] / 2] == []
