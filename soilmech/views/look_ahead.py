"""Pictures drawn before they are asked for, in the pauses between the moves of a slider."""

import asyncio
import contextlib
import math
import time
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

Position = TypeVar("Position", bound=Hashable)
Frame = TypeVar("Frame")

PAUSE = 0.04  # seconds before drawing ahead; a drag's moves come faster than that, so it is never held up
SLOWEST = 0.1  # seconds; a slower picture is not drawn ahead, since the user would wait for a wrong guess


def after_the_picture(job: Callable[[], None]) -> None:
    """Do the job once the browser has had time to show the picture; in a script, at once."""
    try:
        asyncio.get_running_loop().call_later(PAUSE, job)
    except RuntimeError:
        job()


class LookAhead(Generic[Position, Frame]):
    """A cache of the present frame and the expected ones. It draws on the kernel's event loop, so it needs no locks."""

    def __init__(self, draw: Callable[[Position], Frame]) -> None:
        self._draw = draw
        self._frames: dict[Position, Frame] = {}
        self._quickest = math.inf
        self._timer: asyncio.TimerHandle | None = None

    def move(self, position: Position, expected: list[Position]) -> Frame:
        """Return the frame at a position. The `expected` ones are then drawn in order, until the next move comes."""
        if self._timer:
            self._timer.cancel()
        self._frames = {kept: self._frames[kept] for kept in (position, *expected) if kept in self._frames}
        frame = self._frame(position)
        self._later(PAUSE, expected)
        return frame

    def forget(self) -> None:
        """Drop the frames that are drawn already."""
        self._frames.clear()

    def _frame(self, position: Position) -> Frame:
        if position not in self._frames:
            start = time.perf_counter()
            self._frames[position] = self._draw(position)
            self._quickest = min(self._quickest, time.perf_counter() - start)
        return self._frames[position]

    def _later(self, delay: float, expected: list[Position]) -> None:
        if expected and self._quickest < SLOWEST:
            with contextlib.suppress(RuntimeError):  # a script has no event loop, and no pauses
                self._timer = asyncio.get_running_loop().call_later(delay, self._prepare, expected)

    def _prepare(self, expected: list[Position]) -> None:
        with contextlib.suppress(Exception):  # it is raised again if the slider does get there
            self._frame(expected[0])
        self._later(0, expected[1:])
