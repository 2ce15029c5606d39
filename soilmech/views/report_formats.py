"""Converts a report's Markdown to DOCX and HTML with pandoc, and to PDF with Typst."""

import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from soilmech.core.text import language as current_language
from soilmech.views import pandoc

# Nothing that the user typed may turn into markup, so the reader knows only what our own text needs.
_READER = "markdown_strict+intraword_underscores+pipe_tables+tex_math_dollars+link_attributes+implicit_figures-raw_html"
# In Typst, no page may end after a line that ends in a colon, an equation that goes on below, or a table's caption.
_KEPT_WITH_NEXT = re.compile(rb'(?m)^([^\s#].*:|\$ .* \$(?=\s+\$ upright\(""\)))\r?$')
_CAPTION = re.compile(rb"(?m)^([^\s#].*)\r?\n\r?\n(?=#figure\(\s+align\(center\)\[#table)")
# Typst keeps every picture, unpacked, for as long as its process lives, so it gets a process of its own.
_TYPST = """import sys, typst
sys.stdout.buffer.write(typst.compile(sys.argv[1], font_paths=sys.argv[2:], ignore_system_fonts=True))"""
NEW_PAGE = "\n\n* * *\n\n"  # each format's template turns this rule into a page break
SHORT_TABLE = 25  # a table of up to this many rows is kept on one page
WORD_REFERENCE = pandoc.TEMPLATES / "report.docx"  # the page, footer and styles; tools/word_reference.py makes it
_WORD_BODY = "word/document.xml"
_WORD_PICTURE = 420  # points for a width of 100 %; at the text's full width a student's tasks take a third page


def _pandoc(text: str, folder: Path, *options: str) -> bytes:
    thrifty = ("+RTS", "-c", "-F1.3", "-RTS")  # a third less memory, which counts for a whole class's task sheets
    settings = ("-f", _READER, f"-Mlang={current_language()}", "--columns=20")
    return pandoc.convert(text, *thrifty, *settings, *options, folder=folder)


def _html(text: str, folder: Path) -> bytes:
    template = f"--template={pandoc.TEMPLATES / 'report.html'}"
    return _pandoc(
        text, folder, "-thtml5", "--mathml", "--embed-resources", "--wrap=none", template, "-Mpagetitle=soilmech"
    )


def pdf(text: str, folder: Path, has_page_numbers: bool = True) -> bytes:
    """Typeset the text, whose pictures lie in the folder."""
    import matplotlib

    source = folder / "report.typ"
    typeset = _pandoc(
        text,
        folder,
        "-t",
        "typst",
        "--wrap=none",
        f"--template={pandoc.TEMPLATES / 'report.typ'}",
        f"-Vshort={SHORT_TABLE}",
        f"-Mnumbered={str(has_page_numbers).lower()}",
    )
    typeset = _CAPTION.sub(rb"#block(sticky: true)[\1]\n\n", typeset)
    source.write_bytes(_KEPT_WITH_NEXT.sub(rb"#block(sticky: true)[\1]", typeset))
    fonts = Path(matplotlib.get_data_path()) / "fonts" / "ttf"  # for ✓ and ✗
    return subprocess.run([sys.executable, "-c", _TYPST, source, fonts], capture_output=True, check=True).stdout


def _with_paired_brackets(equation: re.Match[str]) -> str:
    """Mark each pair of brackets as a pair, and a lone bracket as text. LibreOffice would show ¿ for some others."""
    opened: list[int] = []
    tokens = re.findall(r"\\text\{[^}]*\}|\\(?:left|right).|.", equation[0])
    for i, token in enumerate(tokens):
        if token == ")" and opened:
            tokens[opened.pop()], tokens[i] = r"\left(", r"\right)"
        elif token in ("(", ")"):
            tokens[i] = rf"\text{{{token}}}"
            if token == "(":
                opened.append(i)
    return "".join(tokens)


def _kept_with_next(paragraphs: str) -> str:
    return re.sub(r'(<w:pStyle w:val="\w+" ?/>)(?!<w:keepNext/>)', r"\1<w:keepNext/>", paragraphs)


def _kept_whole(table: re.Match[str]) -> str:
    """Keep a short table on one page with its caption. Of a long table, only the first row stays with the caption."""
    caption, rows = table[1], table[2].split("</w:tr>")
    kept = len(rows) - 2 if len(rows) - 2 <= SHORT_TABLE else 1
    return _kept_with_next(caption) + "</w:tr>".join([*map(_kept_with_next, rows[:kept]), *rows[kept:]])


# What a reference document cannot do, as patterns in pandoc's XML and what replaces them.
_WORD_EDITS: list[tuple[str, Any]] = [
    # pandoc's equations break Word's schema, which allows plain text or a style, and wants the script first.
    (r"(<m:nor ?/>)(?:<m:s(?:ty|cr) [^>]*/>)+", r"\1"),
    (r"(<m:sty [^>]*/>)(<m:scr [^>]*/>)", r"\2\1"),
    # NEW_PAGE comes as a drawn line, which has no style.
    (r'<w:pict>(?:(?!</w:pict>).)*o:hr="t".*?</w:pict>', '<w:br w:type="page"/>'),
    # A style cannot depend on the text or its neighbours. These keep a short table whole, keep a paragraph that ends
    # in a colon with what follows, and leave a gap under a table.
    (r"(<w:p>(?:(?!<w:p>).)*?</w:p>\s*)(<w:tbl>.*?</w:tbl>)", _kept_whole),
    (r'(<w:pStyle w:val="\w+" ?/>)(?!<w:keepNext/>)(?=(?:(?!</w:p>).)*:</w:t></w:r></w:p>)', r"\1<w:keepNext/>"),
    (
        r'(</w:tbl>\s*<w:p>\s*<w:pPr>\s*<w:pStyle w:val="(?:BodyText|FirstParagraph)" ?/>(?:<w:keepNext/>)?)',
        r'\1<w:spacing w:before="200"/>',
    ),
]


def _docx(text: str, folder: Path) -> bytes:
    text = re.sub(r"(?m)^\$\$.*\$\$$", _with_paired_brackets, text)
    text = re.sub(r"(?m)(?<=\{width=)(\d+)%(?=\}$)", lambda share: f"{int(share[1]) * _WORD_PICTURE / 100}pt", text)
    written = zipfile.ZipFile(io.BytesIO(_pandoc(text, folder, "-t", "docx", f"--reference-doc={WORD_REFERENCE}")))
    body = written.read(_WORD_BODY).decode()
    for pattern, replacement in _WORD_EDITS:
        body = re.sub(pattern, replacement, body, flags=re.S)
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in written.namelist():
            archive.writestr(name, body if name == _WORD_BODY else written.read(name))
    return content.getvalue()


WRITERS = {".pdf": pdf, ".docx": _docx, ".html": _html}
