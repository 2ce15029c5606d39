"""Free a number for a new lesson or chapter: `python tools/renumber_lessons.py 1.3`, or `4` for a whole chapter.

The lessons from that number to the end of their chapter, or the chapters from that one on, move up by one. Their files
are renamed, and their numbers change in the notebooks, the translations and the manual. Review the diff afterwards.
"""

import re
import sys
from pathlib import Path

from soilmech import workbook_files

NUMBER = r"\d+(?:\.\d+)?"
# One number, a list or a range: "2.1, 2.2 and 2.4", "6.2 to 6.7", "с 6.2 по 6.7".
_NUMBERS = rf"{NUMBER}(?:(?:, |–| (?:to|and|or|по|до|и|или|і|й|та|або) ){NUMBER})*"
_MENTIONS = [
    rf"(?i)\b(?:lessons?|уро[кц]\w*)\s(?:[сз] |від |от )?({_NUMBERS})",
    rf"\[({NUMBER})\]\([^)]+\.ipynb",  # a link that shows only the number
    rf'(?:^|")# ({NUMBER})\. ',  # a lesson's title
    rf"\| ({NUMBER}) \| \[",  # the map's first column
    rf"\.ipynb\) \| [^|\n]* \| ({_NUMBERS}) \|",  # and its last
]
_CHAPTER = re.compile(r"(?i)(\b(?:chapter|глав\w+|розділ\w*) )(\d+)\b(?!\.\d)")


def numbers_in(text):
    """The numbers by which the text mentions lessons."""
    return [
        number for pattern in _MENTIONS for found in re.findall(pattern, text) for number in re.findall(NUMBER, found)
    ]


def renumbered(text, numbers, names):
    """The text with new numbers and file names. Both dictionaries lead from the old to the new."""

    def mention(found):
        changed = re.sub(NUMBER, lambda number: numbers.get(number[0], number[0]), found[1])
        return text[found.start() : found.start(1)] + changed + text[found.end(1) : found.end()]

    for pattern in _MENTIONS:
        text = re.sub(pattern, mention, text)
    return re.sub(r"[\w-]+(?=\.ipynb)", lambda name: names.get(name[0], name[0]), text)


def texts(root):
    """The files that may give a lesson's number. Code and tests name a lesson by its topic."""
    patterns = ("notebooks/*.ipynb", "assignments/*.ipynb", "lecturer/*.ipynb", "soilmech/locale/**/*.po")
    return [path for pattern in (*patterns, "README*.md", "docs/*.md") for path in sorted(root.glob(pattern))]


def _moved_up(number, freed):
    chapter, place = map(int, number.split("."))
    if len(freed) == 1:
        return f"{chapter + (chapter >= freed[0])}.{place}"
    return f"{chapter}.{place + (chapter == freed[0] and place >= freed[1])}"


def free(number, root=workbook_files.ROOT):
    """Move the lessons up so that the number is free, and return the names that changed."""
    freed, numbers, names = [int(part) for part in number.split(".")], {}, {}
    for lesson in sorted(root.glob("notebooks/*.ipynb"))[1:]:
        old = workbook_files.number_of(lesson)
        if (new := _moved_up(old, freed)) != old:
            numbers[old], names[lesson.stem] = new, f"{new.replace('.', '-')}-{workbook_files.topic_of(lesson)}"
    if any(len(new) > len("9.9") for new in numbers.values()):
        sys.exit("A tenth lesson or chapter would not sort after the ninth.")

    def chapter(found):
        return f"{found[1]}{int(found[2]) + (len(freed) == 1 and int(found[2]) >= freed[0])}"

    for path in texts(root):
        text = renumbered(path.read_text(encoding="utf-8"), numbers, names)
        path.write_text(_CHAPTER.sub(chapter, text), encoding="utf-8", newline="\n")
    for old, new in names.items():
        Path(root, "notebooks", f"{old}.ipynb").rename(Path(root, "notebooks", f"{new}.ipynb"))
    with Path(root, "soilmech", workbook_files.FORMER_NAMES.name).open("a", encoding="utf-8", newline="\n") as former:
        former.writelines(f"{old}\n" for old in names)
    return names


if __name__ == "__main__":
    if len(sys.argv) != 2 or not re.fullmatch(r"[1-9](\.[1-9])?", sys.argv[1]):
        sys.exit(__doc__)
    for old_name, new_name in free(sys.argv[1]).items():
        print(old_name, "->", new_name)
