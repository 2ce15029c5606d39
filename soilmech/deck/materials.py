"""Concrete and steel for road bridges by class (SP 35.13330.2011, tables 7.6, 7.8, 7.11 and 7.16)."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from soilmech.core.errors import InputError, refuse
from soilmech.core.text import _

_LATIN = str.maketrans("АВСМКІШУ,–—−‑", "ABCMKI3V.----")


@dataclass(frozen=True)
class Concrete:
    """A class of concrete, with its strengths and its modulus in kPa."""

    name: str
    Rb: float
    Rbt: float
    Rb_ser: float
    Rbt_ser: float
    Rb_sh: float
    Eb: float
    beta: float  # the gain of strength with age, which fatigue counts on

    @property
    def Rb_mc1(self) -> float:
        """The compression that prestress may cause at transfer. Below B25 the code has none; R_b serves."""
        return 1000.0 * _AT_TRANSFER[self.name] if self.name in _AT_TRANSFER else self.Rb

    @property
    def ratio(self) -> float:
        """Es/Eb under repeated load: 15 for B30 and 10 for B40. Other classes take the nearer lower one's, or 15."""
        return 10.0 if self.Rb >= 20_000 else 15.0


@dataclass(frozen=True)
class Steel:
    """A class of steel, with its design strength and its modulus in kPa."""

    name: str
    Rs: float
    Es: float

    @property
    def Rsc(self) -> float:
        """The strength in compression. It is at most A400's: concrete crushes before a stronger bar is used up."""
        return min(self.Rs, 350_000.0)

    @property
    def smooth(self) -> bool:
        """Whether the bars have no ribs."""
        return self.name == "A240"


_CONCRETES = {
    "B20": (10.5, 0.85, 15, 1.4, 1.95, 27000, 1.34),
    "B22.5": (11.75, 0.9, 16.8, 1.5, 2.3, 28500, 1.34),
    "B25": (13, 0.95, 18.5, 1.6, 2.5, 30000, 1.34),
    "B27.5": (14.3, 1.05, 20.5, 1.7, 2.75, 31500, 1.34),
    "B30": (15.5, 1.1, 22, 1.8, 2.9, 32500, 1.31),
    "B35": (17.5, 1.15, 25.5, 1.95, 3.25, 34500, 1.28),
    "B40": (20, 1.25, 29, 2.1, 3.6, 36000, 1.26),
    "B45": (22, 1.3, 32, 2.2, 3.8, 37500, 1.24),
    "B50": (25, 1.4, 36, 2.3, 4.15, 39000, 1.22),
    "B55": (27.5, 1.45, 39.5, 2.4, 4.45, 39500, 1.21),
    "B60": (30, 1.5, 43, 2.5, 4.75, 40000, 1.20),
}
CONCRETES = {name: Concrete(name, *[1000.0 * v for v in row[:-1]] + [row[-1]]) for name, row in _CONCRETES.items()}
_AT_TRANSFER = {"B25": 13.7, "B27.5": 15.2, "B30": 16.7, "B35": 19.6, "B40": 23, "B45": 26, "B50": 29.9}
_AT_TRANSFER |= {"B55": 32.8, "B60": 36.2}
# The class that is commonly taken for each old grade.
_GRADES = {"M250": "B20", "M300": "B22.5", "M350": "B25", "M400": "B30", "M450": "B35", "M550": "B40", "M600": "B45"}

_STEELS = {"A240": 210, "A300": 265, "A400": 350, "A600": 465, "A800": 600}
_STEELS |= {"K7-9": 1090, "K7-12": 1055, "K7-15": 1025}
_OLD_STEELS = {"AI": "A240", "AII": "A300", "AIII": "A400", "AIV": "A600", "AV": "A800"}
_OLD_STEELS |= {"A1": "A240", "A2": "A300", "A3": "A400", "A4": "A600", "A5": "A800"}
_OLD_STEELS |= {"K7": "K7-9", "K71500": "K7-9", "K71400": "K7-15", "K79": "K7-9", "K712": "K7-12", "K715": "K7-15"}
# Examples for the help on an input, from the weaker to the stronger.
SOME_CONCRETES, SOME_BARS, SOME_STRANDS = "B25, B30, B40, B45, B60", "A240, A300, A400, A600", "K7-15, K7-12, K7-9"
_STEEL_NAMES = ("A240 (A-I)", "A300 (A-II)", "A400 (A-III)", "A600 (A-IV)", "A800 (A-V)", "K7-9", "K7-12", "K7-15")
_THIN_A400 = 340  # MPa, for bars of 6 and 8 mm
# The deck dissertation gives Es for these two; the other classes take A400's, and the solution says so.
CONFIRMED_MODULI = {"A240": 206_000, "A400": 196_000}


def _plain(words: str) -> str:
    return re.sub(r"[\s-]", "", words.upper().translate(_LATIN))


def _not_listed(name: str, words: str, classes: Iterable[str], strength: str) -> InputError:
    """A class that is spelt much the same has another strength, so none is suggested."""
    allowed = _(
        "choose from {options}. For another class, give its design strength {strength} in its place, "
        "if the problem has that input",
        options=", ".join(classes),
        strength=strength,
    )
    return refuse(name, words, allowed)


def concrete(words: str, name: str = "concrete") -> Concrete:
    """The class that the text names: B30, В30 in Cyrillic, C25/30 or M400. Marks such as F200 W6 may follow."""
    key = re.sub(r"(?:\.?(?:F\d{2,4}|W\d\d?)){1,2}$", "", _plain(words))
    # A cylinder has about four fifths of a cube's strength; any other pair is a slip in one of the two.
    if (pair := re.fullmatch(r"C(\d\d(?:\.\d)?)/(\d\d(?:\.\d)?)", key)) and 0.7 < float(pair[1]) / (
        float(pair[2]) or 1
    ) < 0.9:
        key = f"B{pair[2]}"
    if (key := _GRADES.get(key, key)) not in CONCRETES:
        raise _not_listed(name, words, CONCRETES, "Rb")
    return CONCRETES[key]


def steel(words: str, name: str = "steel", diameter: float | None = None) -> Steel:
    """The class that the text names: A400, A400C or A-III, in Cyrillic too; strands as K7-9, K7-12 and K7-15."""
    key = re.sub(r"(?<=0)C$", "", _plain(words))
    if (key := _OLD_STEELS.get(key, key)) not in _STEELS:
        raise _not_listed(name, words, _STEEL_NAMES, "Rp" if name == "strands" else "Rs")
    strength = _THIN_A400 if key == "A400" and diameter and diameter < 0.0095 else _STEELS[key]
    return Steel(key, 1000.0 * strength, 1000.0 * CONFIRMED_MODULI.get(key, CONFIRMED_MODULI["A400"]))
