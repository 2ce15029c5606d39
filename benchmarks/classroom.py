"""Variants, the key and marking of three tasks for a class, as three whole processes."""

import contextlib
import csv
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import psutil

from benchmarks.measuring import Row

WRONG_SHARE, ROUNDS = 0.2, 3
ROOT, RELEASE = Path(__file__).parent.parent, "43d0ab1"


def _timed(package: Path, *arguments: object) -> float:
    start, line = time.perf_counter(), [sys.executable, "-m", "soilmech", *map(str, arguments)]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    subprocess.run(line, cwd=package, env=environment, check=True, capture_output=True)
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


def _roster(folder: Path, students: int) -> Path:
    (path := folder / "roster.csv").write_text(
        "record book,name\n" + "".join(f"{i:06},Student {i}\n" for i in range(students))
    )
    return path


def _whole_class(students: int, package: Path = ROOT) -> float:
    with tempfile.TemporaryDirectory() as name:
        roster, (table, key, answers, grades) = (
            _roster(Path(name), students),
            (Path(name, f"{x}.csv") for x in range(4)),
        )
        seconds = _timed(package, "variants", "all", "--roster", roster, "--seed", 1, "-o", table)
        seconds += _timed(package, "key", "all", "--table", table, "-o", key)
        _answer(key, answers)
        seconds += _timed(package, "grade", "all", "--table", table, "--answers", answers, "-o", grades)
        assert len(grades.read_text(encoding="utf-8-sig").splitlines()) > students
    return seconds


def _by_the_release(students: int) -> float:
    with tempfile.TemporaryDirectory() as name:
        subprocess.run(["git", "archive", "-o", f"{name}/release.zip", RELEASE], cwd=ROOT, check=True)
        shutil.unpack_archive(f"{name}/release.zip", name)
        _whole_class(1, Path(name))  # compiles its bytecode
        return _whole_class(students, Path(name))


def _megabytes_for_task_sheets(students: int) -> float:
    """The most memory that `tasks` holds at once, with the programs that it starts."""
    with tempfile.TemporaryDirectory() as name:
        table = Path(name, "table.csv")
        _timed(ROOT, "variants", "all", "--roster", _roster(Path(name), students), "--seed", 1, "-o", table)
        line = [sys.executable, "-m", "soilmech", "tasks", "all", "--table", table, "-o", Path(name, "tasks.pdf")]
        run, most = psutil.Popen(line, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL), 0
        while run.poll() is None:
            with contextlib.suppress(psutil.Error):
                most = max(most, sum(each.memory_info().rss for each in (run, *run.children())))
            time.sleep(0.02)
        assert run.returncode == 0
    return most / 1e6


def measure() -> Iterator[Row]:
    _whole_class(1)
    rounds = [(_whole_class(300), _by_the_release(300)) for _round in range(ROUNDS)]
    small, released = map(statistics.median, zip(*rounds, strict=True))
    yield Row(f"300 students × 3 tasks, against release {RELEASE}", small, released, at_most=1, unit="s")
    yield Row("3,000 students, against 300", _whole_class(3000), small, at_most=10, unit="s")
    yield Row("Task sheets for 300 students, against 1 GB", _megabytes_for_task_sheets(300), 1000, at_most=1, unit="MB")
