"""Marks many students' answers on all the processor's cores. A wrong answer is tried against dozens of workings."""

import gc
import signal
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from soilmech import problems
from soilmech.classroom.marking.marker import SLIPS, Mark, Marker
from soilmech.classroom.marking.ways import RADIANS
from soilmech.core.answers import Answer
from soilmech.core.inputs import Values
from soilmech.core.problem import Problem, Solution
from soilmech.core.ways import Way

ENOUGH_JOBS = 200  # fewer are done before other processes would have started
_MOST_PROCESSES = 4
_Marks = dict[str, Mark]
_Portable = dict[str, tuple[Mark, list[int], list[int]]]  # a mistake holds functions, so it travels as its number


class Job(NamedTuple):
    """One student's answers to one problem, and the lecturer's tolerances."""

    solution: Solution
    answers: Mapping[str, Answer]
    tolerances: Mapping[str, float]

    def marks(self) -> _Marks:
        """Mark the answers in this process."""
        return Marker(*self).marks()


@cache
def _causes(problem: Problem) -> list[Way]:
    return [*problem.mistakes, RADIANS, *SLIPS]


def _prepare_process() -> None:
    gc.freeze()  # sweeping sympy's many objects, at the usual rate, would take a fifth of the time
    gc.set_threshold(200_000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the main process, which then stops the others


def _marked_elsewhere(
    name: str, inputs: Values, answers: Mapping[str, Answer], tolerances: Mapping[str, float]
) -> _Portable:
    number_of = _causes(problem := problems.get(name)).index
    return {
        step: (replace(x, mistakes=(), possible=()), [*map(number_of, x.mistakes)], [*map(number_of, x.possible)])
        for step, x in Job(problem.solve(inputs), answers, tolerances).marks().items()
    }


def _restored(problem: Problem, portable: _Portable) -> _Marks:
    causes = _causes(problem)
    return {
        step: replace(mark, mistakes=tuple(causes[i] for i in made), possible=tuple(causes[i] for i in possible))
        for step, (mark, made, possible) in portable.items()
    }


@contextmanager
def marking(expected: int) -> Iterator[Callable[[Job], Callable[[], _Marks]]]:
    """Provide a function that starts a job, and returns another that waits for its marks.

    Other processes help if enough jobs are `expected`, but not with a lecturer's own problem, which they do not know.
    """
    import loky

    if expected < ENOUGH_JOBS or loky.cpu_count() == 1:
        yield lambda job: job.marks
        return

    def start(job: Job) -> Callable[[], _Marks]:
        if not problems.is_ours(problem := job.solution.problem):
            return job.marks
        future = pool.submit(_marked_elsewhere, problem.name, job.solution.inputs, job.answers, job.tolerances)
        return lambda: _restored(problem, future.result())

    pool = loky.ProcessPoolExecutor(min(loky.cpu_count(), _MOST_PROCESSES), initializer=_prepare_process)
    try:
        yield start
    finally:
        pool.shutdown(kill_workers=True)
