"""`python tools/messages.py` adds new messages to the catalogues of the package and the lessons; old ones go."""

import ast
import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from soilmech import workbook_files
from soilmech.core.text import read_catalogue
from soilmech.course import translating
from soilmech.files.notebooks import read_notebook
from soilmech.files.writing import write_file

PACKAGE = Path(__file__).parent.parent / "soilmech"


def in_source():
    """Read with ast, because on Python 3.11 gettext's own tools miss a message inside an f-string."""
    nodes = (node for path in sorted(PACKAGE.rglob("*.py")) for node in ast.walk(ast.parse(path.read_bytes())))
    calls = [node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "_"]
    return list(dict.fromkeys(call.args[0].value for call in calls))


def path_of(code):
    return PACKAGE / "locale" / f"{code}.po"


def _rewrite(path, code, messages, new):
    known = (read_catalogue(path) if path.exists() else {}) | dict(new)
    catalog = Catalog(locale=code, header_comment="", fuzzy=False)
    for message in messages:
        catalog.add(message, known.get(message, "")).flags.clear()
    write_po(entries := io.BytesIO(), catalog, width=0, omit_header=True)
    header = f'msgid ""\nmsgstr ""\n"Language: {code}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    write_file(path, header.encode() + entries.getvalue(), force=True)


def update(code, new=()):
    _rewrite(path_of(code), code, sorted(in_source(), key=lambda message: (message.lower(), message)), new)


def update_lesson(lesson, code, new=()):
    _rewrite(translating.catalogue_path(lesson, code), code, translating.messages(read_notebook(lesson)), new)


if __name__ == "__main__":
    for language in ("ru", "uk"):
        update(language)
        for path in workbook_files.lessons():
            update_lesson(path, language)
