"""Makes the document from which pandoc takes the page, the footer and the styles of our Word files.

Run it after changing it: python -m pip install python-docx && python tools/word_reference.py
"""

import io
import subprocess

import docx
import pypandoc
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from soilmech.views.report_formats import WORD_REFERENCE

FONT = "Times New Roman"
NAMESPACE = nsdecls("w")


def set_page(section):
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(25), Mm(15)
    section.top_margin = section.bottom_margin = Mm(20)
    section.header_distance, section.footer_distance, section.gutter = 0, Mm(10), 0
    footer = section.footer.paragraphs[0]
    footer.style, footer.alignment = "Normal", WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(f'<w:fldSimple {NAMESPACE} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))


def set_fonts(styles):
    for themed in styles.element.xpath("//w:rFonts[@w:asciiTheme or @w:eastAsiaTheme]"):
        plain = parse_xml(f'<w:rFonts {NAMESPACE} w:ascii="{FONT}" w:hAnsi="{FONT}" w:cs="{FONT}"/>')
        themed.getparent().replace(themed, plain)
    styles.element.xpath("w:docDefaults//w:sz")[0].val = Pt(11)
    styles["Compact"].font.size = Pt(9)  # the cells of tables
    for name, size in (("Heading 1", 15), ("Heading 2", 13)):
        for font in (styles[name].font, styles[f"{name} Char"].font):
            font.size, font.bold, font.color.rgb = Pt(size), True, None


def set_paragraphs(styles):
    body, figure = styles["Body Text"].paragraph_format, styles["Captioned Figure"].paragraph_format
    body.space_before = body.space_after = Pt(3)
    figure.space_before, figure.space_after = Pt(15), Pt(3)
    caption = styles["Image Caption"].base_style
    figure.alignment = caption.paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    caption.font.italic = None


def rule_tables(styles):
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>' for side in ("top", "bottom", "insideH"))
    (indent,) = styles["Table"].element.xpath("w:tblPr/w:tblInd")
    indent.addnext(parse_xml(f"<w:tblBorders {NAMESPACE}>{rules}</w:tblBorders>"))


if __name__ == "__main__":
    line = [pypandoc.get_pandoc_path(), "--print-default-data-file", "reference.docx"]
    document = docx.Document(io.BytesIO(subprocess.run(line, capture_output=True, check=True).stdout))
    set_page(document.sections[0])
    set_fonts(document.styles)
    set_paragraphs(document.styles)
    rule_tables(document.styles)
    document.save(WORD_REFERENCE)
