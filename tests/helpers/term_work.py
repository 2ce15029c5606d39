"""Students' work, and the files of learning platforms, for the tests of a term."""

import csv
import json
import zipfile
from pathlib import Path

from soilmech import problems, solve

WALL = "retaining-wall"


def right_answers(number, table, problem=WALL):
    asked = solve(problem, number, table=table).questions
    return {name: f"{value / quantity.scale:.5g}" for name, (quantity, value) in asked.items()}


def hand_in(number, name, answers, problem=WALL, saved="2026-10-05T10:00:00+00:00", language="en"):
    works = {Path(problem).stem if problem not in problems.names() else problem: {"answers": answers}}
    record = {"record_book": number, "name": name, "saved": saved, "language": language, "problems": works}
    return json.dumps({"format": "soilmech-hand-in", "version": 1} | record)


def zip_of(name, files):
    with zipfile.ZipFile(name, "w") as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return name


def lines_of(name):
    with open(name, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def write_lines(name, lines):
    with open(name, "w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(lines)
