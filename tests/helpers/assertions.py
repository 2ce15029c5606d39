"""What several test modules ask of a drawing, a panel of sliders and a displayed line."""

import itertools
import re

import numpy as np
from pytest import approx
from support import read_latex, read_text

from soilmech.views import equations
from soilmech.views.expressions import Latex, Plain


def assert_legible(drawing, sheet):
    assert sheet.png(drawing).startswith(b"\x89PNG")
    width, height = (side * 72 for side in drawing.size)
    for (one, box), (other, second) in itertools.combinations(sheet.painter.placed, 2):
        assert not box.overlaps(second), (one.words, other.words)
    for label, box in sheet.painter.placed:
        assert 0 <= box.left < box.right <= width and 0 <= box.bottom < box.top <= height, label.words
        assert not re.search(r"\bnan\b", label.words)


def exercise_sliders(panel):
    """Both ends of every range give a picture or a message, and coming back restores the first picture."""
    first, moved = panel.image.value, False
    for knob in panel.knobs.values():
        start = knob.value
        for end in (knob.min, knob.max):
            knob.value = end
            refused = panel.message.layout.display is None
            assert refused == (panel.image.layout.display == "none")
            assert panel.message.value if refused else all(np.isfinite(p.extent()).all() for p in panel.drawing.panels)
            moved |= panel.image.value != first
        knob.value = start
    assert moved and panel.image.value == first


def assert_reads_back(step):
    for dialect, read in ((Plain, read_text), (Latex, read_latex)):
        sides = equations.step_sides(step, dialect)
        if step.formula.written.is_Symbol or np.size(next(iter(step.values.values()))) > equations.MOST_TERMS:
            continue
        shown = read(sides[3].split("\\ ")[0].split(" ")[0] if dialect is Plain else sides[3].split("\\ ")[0])
        assert read(sides[2]) == approx(shown, rel=1.1e-3, abs=1e-12), sides
