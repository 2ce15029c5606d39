"""Units as engineers spell them in English, Russian and Ukrainian, turned into pint's spelling."""

import re

from soilmech.core.number_reading import typed

WORD = re.compile(r"[^\W\d_]+")
HOUR_OR_YEAR = re.compile(r"(?<![^\W\d_])год(?![^\W\d_])", re.I)  # a year in Russian, and an hour in Ukrainian
# Case is ignored, so "mn" and "mpa" are read as mega: no engineer means millinewtons.
_SPELLED = {
    "m": "m м метр метра метров метри метрів", "cm": "cm см", "mm": "mm мм", "dm": "дм", "km": "км", "L": "л",
    "N": "н", "kN": "kn кн", "MN": "mn мн", "kgf": "kgf кгс", "tf": "tf тс",
    "Pa": "па", "kPa": "kpa кпа", "MPa": "mpa мпа", "GPa": "gpa гпа", "atm": "атм", "bar": "бар",
    "(kN*m)": "knm кнм", "(MN*m)": "мнм", "(N*m)": "нм", "(tf*m)": "тм тсм",
    "g": "г gm", "kg": "kg кг", "tonne": "т тонна тонны тонн тонни",
    "s": "s с сек секунда секунды секунду секунд секунди",
    "min": "мин минута минуты минуту минут хв хвилина хвилини хвилину хвилин",
    "hour": "hrs ч час часа часов година години годину годин",
    "day": "day сут сутки суток д дн день дня дней дни доба доб доби добу діб дні днів",
    "week": "wk нед неделя недели неделю недель тиж тижд тиждень тижні тижня тижнів",
    "month": "mo мес месяц месяца месяцев міс місяць місяці місяця місяців",
    "year": "year год года годы лет р рік роки року років",
    "deg": "deg град градус градуса градусов градусы градуси градусів", "rad": "rad рад",
    "psi": "psi", "ksi": "ksi", "(lbf/ft^2)": "psf", "(kip/ft^2)": "ksf", "(force_short_ton/ft^2)": "tsf",
    "(lbf/ft^3)": "pcf", "(kip/ft^3)": "kcf", "(lbf/in^3)": "pci", "(lbf/ft)": "plf", "(kip/ft)": "klf",
}  # fmt: skip
SPELLINGS = {word: unit for unit, words in _SPELLED.items() for word in words.split()}
_IMPERIAL = re.compile(r"(?<![a-z])(lbf?s?|pounds?|kips?|ft|foot|feet|in|inch|inches|yd|yards?|[pk]si)(?![a-z])|short")
# Only products of small powers reach pint, whose own parser would work out 9**9**9.
_FACTOR = r"(?:[^\W\d_]{1,20}|%)(?:\^?-?\d)?"
_UNIT = re.compile(rf"(?:1?/)?{_FACTOR}(?:[*/ ]{_FACTOR}){{0,5}}")
_REWRITINGS = (
    (r"(?i)\b(?:п|пог)\.? ?м\b|\bм\.? ?п\b", "м"),  # a running metre
    (r"(?i)^(?:д(?:оли|\.) ?е(?:д|диницы)?|(?:ч(?:астки|\.)|д\.) ?од(?:иниці)?)$", "m/m"),  # as a fraction
    (r"(?i)\b(?:кв|sq)\.? ?([^\W\d_]+)", r"\1^2"),
    (r"(?i)\b(?:куб|cu)(?:\. ?| )([^\W\d_]+)", r"\1^3"),
    (r"(?i) (?:per|в|на|за) ", "/"),
    (r"\.? ?([*/^]) ?", r"\1"),
    (r"\^[({](-?\d)[)}]", r"^\1"),
    (r"(?<=[^\W\d_])[.-](?=[^\W\d_])", "*"),
    (r"(?i)\b(k|m(?= pa)|g) (pa|n)\b", r"\1\2"),
)


def for_pint(written: str, language: str) -> str | None:
    """Respell a unit so that it is safe to give to pint. Return None if the text does not look like a unit."""
    written = typed(written[:100]).replace("°", "deg").strip(" .")
    for pattern, replacement in _REWRITINGS:
        written = re.sub(pattern, replacement, written)
    written = re.sub(r"/\(([^()/]+)\)$", lambda below: "/" + re.sub("[* ]", "/", below[1]), written)
    if not _UNIT.fullmatch(written):
        return None
    if language == "uk":
        written = HOUR_OR_YEAR.sub("hour", written)
    written = WORD.sub(lambda word: SPELLINGS.get(word[0].lower(), word[0]), written)
    written = re.sub(r"(?<=[A-Za-z)])(-?\d)", r"^\1", written)
    return "1" + written if written.startswith("/") else written


def is_imperial(written: str) -> bool:
    """Whether the unit is imperial, and so is used where a comma separates thousands."""
    return bool(_IMPERIAL.search((for_pint(written, "en") or "").lower()))
