"""Variants, the key and marking of three tasks for a class, as three whole processes."""

import csv
import random
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Row
from benchmarks.startup import python

WRONG_SHARE = 0.2


def _timed(*arguments: object) -> float:
    start = time.perf_counter()
    python("-m", "soilmech", *map(str, arguments))
    return time.perf_counter() - start


def _answer(key: Path, answers: Path) -> None:
    """A fifth of the answers are wrong at random: the slowest kind, since every usual mistake is tried on them."""
    chance = random.Random(1)
    with key.open(encoding="utf-8-sig") as source, answers.open("w", encoding="utf-8", newline="") as target:
        heading, *rows = csv.reader(source)
        asked = [i for i, name in enumerate(heading) if ":" in name]
        for row in rows:
            for i in asked:
                if row[i] and chance.random() < WRONG_SHARE:
                    row[i] = f"{float(row[i]) * chance.uniform(1.1, 2):.4g}"
        csv.writer(target).writerows([row[0], *(row[i] for i in asked)] for row in [heading, *rows])


def _whole_class(students: int) -> float:
    with tempfile.TemporaryDirectory() as name:
        roster, table, key, answers, grades = (Path(name) / f"{i}.csv" for i in range(5))
        roster.write_text("record book,name\n" + "".join(f"{i:06},Student {i}\n" for i in range(students)))
        seconds = _timed("variants", "all", "--roster", roster, "--seed", 1, "-o", table)
        seconds += _timed("key", "all", "--table", table, "-o", key)
        _answer(key, answers)
        seconds += _timed("grade", "all", "--table", table, "--answers", answers, "-o", grades)
        assert len(grades.read_text(encoding="utf-8-sig").splitlines()) > students
    return seconds


def measure() -> Iterator[Row]:
    small, large = _whole_class(300), _whole_class(3000)
    yield Row("300 students × 3 tasks, against 15 s allowed", small, 15, at_most=1, unit="s")
    yield Row("3,000 students, against 300", large, small, at_most=10, unit="s")
