"""Reads who sent a file from its path in a platform's zip."""

import re

from soilmech.rosters.people import CANVAS, MOODLE, PARTICIPANT, Person

_MOODLE = re.compile(r"(?:^|/)([^/_]+)_(\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)([^\W_]+)_(LATE_)?(\d+)_(?:\d+_|text\.html|link\.html)")


def sender_of(path: str) -> Person | None:
    """Return the sender's name and account, or None if the path is not a platform's."""
    if found := _MOODLE.search(path):
        is_hidden = re.fullmatch(PARTICIPANT, found[1].strip(), re.I)  # under blind marking
        return Person(name="" if is_hidden else found[1], account=f"{MOODLE} {found[2]}")
    if found := _CANVAS.search(path):
        return Person(name=found[1], account=f"{CANVAS} {found[3]}")
    return None


def is_late(path: str) -> bool:
    """Tell whether Canvas has marked the file as late."""
    return bool((found := _CANVAS.search(path)) and found[2])
