"""Takes the answers of a hand-in file back in, so that a student's work can move between devices."""

import re
from collections.abc import Iterator
from pathlib import Path

from soilmech.classroom.forms.hand_in import HandIn, decoded, has_typed_readings, with_earlier
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.core.errors import quote
from soilmech.core.text import Text, _, joined
from soilmech.files.refusals import unreadable


def opened_file(path: Path, content: bytes) -> HandIn:
    """Read a hand-in file. Its problems' names become parts of file names, so they are checked."""
    sent = decoded(path, content)
    are_sound = (re.fullmatch(r"\w[\w -]{0,80}", name) and has_typed_readings(x) for name, x in sent.problems.items())
    if not sent.record_book.strip() or not all(are_sound):
        raise unreadable(path, _("it is not a file of answers"))
    return sent


def _differences(problem: str, kept: dict[str, object], dropped: dict[str, object]) -> Iterator[Text]:
    for step, typed in dropped.items():
        if kept[step] != typed:
            fields = {"problem": problem, "step": quote(step), "kept": _shown(kept[step]), "dropped": _shown(typed)}
            yield _("{problem}, {step}: {kept} and not {dropped}", **fields)


def _shown(typed: object) -> Text | str:
    return (_("yes") if typed else _("no")) if isinstance(typed, bool) else quote(typed)


def take_in(sent: HandIn, saved: SavedAnswers) -> Text:
    """Add the file's answers to the saved ones, and say what was done. Where both have one, the newer stays."""
    here = {problem: saved.saved(sent.record_book, problem) for problem in sent.problems}
    differences: list[Text] = []
    for problem, theirs in sent.problems.items():
        ours = here[problem].problems.get(problem, {"answers": {}})
        older, newer = (theirs, ours) if here[problem].saved > sent.saved else (ours, theirs)
        answers = older["answers"] | newer["answers"]
        differences += _differences(problem, answers, older["answers"])
        work = newer | {"answers": answers}
        if readings := newer.get("readings") or older.get("readings"):
            replaced = [x for x in [older.get("readings")] if x and x != readings]
            work |= {"readings": readings, "earlier": with_earlier(ours.get("earlier", []), *replaced)}
            work["aside"] = ours.get("aside", {})
            differences += [_("{problem}: the readings; the others can be brought back", problem=problem)] * len(
                replaced
            )
        saved.save(HandIn(sent.record_book, sent.name, {problem: work}))
    count = sum(len(work["answers"]) for work in sent.problems.values())
    said = [_("The file is open. Answers in it: {count}.", count=count)]
    if differences:
        said.append(
            _("Where it differs from this device, the newer answer stays: {list}.", list=joined(differences, "; "))
        )
    return joined(said, " ")
