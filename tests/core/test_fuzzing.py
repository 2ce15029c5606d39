"""Mangled text is read or refused: it never crashes a parser, stalls it, or comes out as NaN.

SOILMECH_FUZZ=100000 lengthens the run.
"""

import math
import os
import time
from random import Random

import pytest

from soilmech import InputError, Quantity, problems
from soilmech.core import measured
from soilmech.core.answers import read_answer
from soilmech.core.language import speaking
from soilmech.core.text import LANGUAGES
from soilmech.deck import bars, materials
from soilmech.rosters import identity, roles
from soilmech.tables import headings
from soilmech.tables.inputs import input_vocabulary

RUNS = int(os.environ.get("SOILMECH_FUZZ", 1500))
UNITS = ("", "m", "kPa", "deg", "m^2/year", "kN/m", "1/MPa", "percent")
QUANTITIES = [Quantity("x", "x", "anything", unit, typical=(1, 10)) for unit in UNITS]
VALUES = (
    "1,5|4.5·10⁻⁸ m2/s|(20 ± 3) MPa|19°30′ ± 1°|1,200 psf|2 кг/см2|12 год|1 1/3|Ea = 7,92 т/м|20 000+-15%|2e-4 1/кПа"
)
BARS = "3Ø18|Ø12@150|2d20+1d16|2Ø8 с шагом 150 мм|B22,5|C25/30|А-III|A400C|K7-15|В30 F200 W6"
HEADINGS = (
    "b [m]|gamma_kN_m3|E2, МПа|№ зачётной книжки|Ф.И.О.|2. Find Ea, kN/m|ширина — b (м)|ДМ-21/0457|Іваненко О. П."
)
PIECES = [
    *"0019.,,  +-−±/*·×^()[]{}%°′'\"=@_eEdØ²⁻⁰½٣\0\n\u00a0\u0301\ud800İß",
    "10",
    "**",
    "e999",
    "e-330",
    "nan",
    "inf",
    "per",
    "dB",
    "degC",
]


def mangled(random, seeds):
    words = random.choice(seeds)
    for _change in range(random.randint(0, 3)):
        start = random.randint(0, len(words))
        end = min(start + random.choice((0, 0, 1, 3)), len(words))
        other = random.choice(seeds)
        piece = random.choice((random.choice(PIECES), other[random.randrange(len(other)) :], words[start:end], ""))
        words = words[:start] + piece * random.choice((1, 1, 1, 1, 1, 2, 30, 300)) + words[end:]
    return words[:2000]


def value(words, random):
    found = measured.read(random.choice(QUANTITIES), random.choice((words, measured.onto(words, "±5%"))), "x")
    return math.isfinite(found) and 0 <= getattr(found, "error", 0) < math.inf


def answer(words, random):
    found = read_answer(random.choice(QUANTITIES), words)
    return math.isfinite(found.value) and 0 <= found.last_digit < math.inf


def reinforcement(words, random):
    found = bars.across(words, 1) if random.random() < 0.7 else bars.stirrups(words)
    return bars.are_bars(words) and found.area > 0 and 0.003 <= round(found.diameter, 9) <= 0.04


def material(words, random):
    return (materials.concrete(words).Rb if random.random() < 0.5 else materials.steel(words).Rs) > 0


def heading(words, random):
    vocabulary = input_vocabulary(problems.get("settlement").inputs)[0]
    found = roles.roles({0: words, 1: "x"}, [[words, 1], [words[::-1], words]], {})
    columns = vocabulary.mentioned(words), vocabulary.column(words)
    return (
        roles.role(words) in (None, *roles.KEYS, roles.TIME, roles.IGNORED)
        and len(headings.unit_in(words)) <= len(words)
        and all(column is None or column.name in vocabulary.names for column in columns)
        and all(set(positions) <= {0, 1} for positions in found.values())
        and identity.same_person(words, words)
    )


@pytest.mark.parametrize(
    ("is_sound", "seeds"),
    [(value, VALUES), (answer, VALUES), (reinforcement, BARS), (material, BARS), (heading, HEADINGS)],
    ids=lambda each: getattr(each, "__name__", ""),
)
def test_mangled_text_is_read_or_refused(is_sound, seeds):
    random, read = Random(RUNS), 0
    QUANTITIES[1].read("1 ft")  # pint loads before the clock starts
    for _run in range(RUNS):
        words, start = mangled(random, seeds.split("|")), time.process_time()
        with speaking(random.choice(LANGUAGES)):
            try:
                assert is_sound(words, random), ascii(words)
                read += 1
            except InputError as error:
                assert "\n" not in str(error) and len(str(error)) < 400, ascii(words)
        assert time.process_time() - start < 2, ascii(words)
    assert read > RUNS / 50
