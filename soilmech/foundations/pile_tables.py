"""The tables of DBN V.2.1-10-2009, annex Н, for the soil under a pile's tip and along its shaft. Values are in kPa.

The rows for 40 m in the first two come from a transcription of SP 24.13330.2011.
"""

from collections.abc import Sequence
from typing import NamedTuple

from soilmech.core.interpolation import interpolate


class Grid(NamedTuple):
    """A table with a value for each row and column. A row may end early."""

    columns: Sequence[float]
    rows: dict[float, list[float]]

    def at(self, row: float, column: float) -> float | None:
        """Interpolate both ways. Return None beyond the table."""
        keys = list(self.rows)
        if not (keys[0] - 1e-9 <= row <= keys[-1] + 1e-9 and self.columns[0] <= column + 1e-9):
            return None
        around = [
            max([keys[0], *(x for x in keys if x <= row)]),
            min([keys[-1], *(x for x in keys if x >= row - 1e-9)]),
        ]
        if any(column > self.columns[len(self.rows[key]) - 1] + 1e-9 for key in around):
            return None
        values = [interpolate(column, self.columns[: len(self.rows[key])], self.rows[key]) for key in around]
        return interpolate(row, around, values)


def _grid(columns: Sequence[float], text: str) -> Grid:
    lines = ([float(cell) for cell in line.split()] for line in text.strip().splitlines())
    return Grid(columns, {key: cells for key, *cells in lines})


SANDS = ("gravelly sand", "coarse sand", "medium sand", "fine sand", "silty sand")
_LIQUIDITY = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
# The first number of a line is the depth in metres. The columns are the places of SANDS, or values of I_L.
DRIVEN_IN_SAND = _grid(
    range(len(SANDS)),
    """
     3  7500  6600 3100 2000 1100
     4  8300  6800 3200 2100 1250
     5  8800  7000 3400 2200 1300
     7  9700  7300 3700 2400 1400
    10 10500  7700 4000 2600 1500
    15 11700  8200 4400 2900 1650
    20 12600  8500 4800 3200 1800
    25 13400  9000 5200 3500 1950
    30 14200  9500 5600 3800 2100
    35 15000 10000 6000 4100 2250
    40 15800 10500 6400 4400 2400
    """,
)
DRIVEN_IN_CLAY = _grid(
    _LIQUIDITY,
    """
     3  7500  4000 3000 2000 1200 1100  600
     4  8300  5100 3800 2500 1600 1250  700
     5  8800  6200 4000 2800 2000 1300  800
     7  9700  6900 4300 3300 2200 1400  850
    10 10500  7300 5000 3500 2400 1500  900
    15 11700  7500 5600 4000 2900 1650 1000
    20 12600  8500 6200 4500 3200 1800 1100
    25 13400  9000 6800 5200 3500 1950 1200
    30 14200  9500 7400 5600 3800 2100 1300
    35 15000 10000 8000 6000 4100 2250 1400
    40 15800 10500 8600 6400 4400 2400 1500
    """,
)
BORED_IN_CLAY = _grid(
    _LIQUIDITY,
    """
     3  850  750  650  500  400  300  250
     5 1000  850  750  650  500  400  350
     7 1150 1000  850  750  600  500  450
    10 1350 1200 1050  950  800  700  600
    12 1550 1400 1250 1100  950  800  700
    15 1800 1650 1500 1300 1100 1000  800
    18 2100 1900 1700 1500 1300 1150  950
    20 2300 2100 1900 1650 1450 1250 1050
    30 3300 3000 2600 2300 2000
    40 4500 4000 3500 3000 2500
    """,
)
FRICTION = _grid(
    (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1),
    """
     1  35 23 15 12  8  4 4 3 2
     2  42 30 21 17 12  7 5 4 4
     3  48 35 25 20 14  8 7 6 5
     4  53 38 27 22 16  9 8 7 5
     5  56 40 29 24 17 10 8 7 6
     6  58 42 31 25 18 10 8 7 6
     8  62 44 33 26 19 10 8 7 6
    10  65 46 34 27 19 10 8 7 6
    15  72 51 38 28 20 11 8 7 6
    20  79 56 41 30 20 12 8 7 6
    25  86 61 44 32 20 12 8 7 6
    30  93 66 47 34 21 12 9 8 7
    35 100 70 50 36 22 13 9 8 7
    40 107 74 53 38 23 14 9 8 7
    """,
)
# The column of FRICTION that each sand takes. The code does not name gravelly sand.
AS_LIQUIDITY = dict(zip(SANDS, (0.2, 0.2, 0.2, 0.3, 0.4), strict=True))

# A bored pile in sand, by φ_I. The lines of α_3 are by h/d, and those of α_4 by the diameter.
ANGLES = (23, 25, 27, 29, 31, 33, 35, 37, 39)
ALPHA_1 = (9.5, 12.6, 17.3, 24.4, 34.6, 48.6, 71.3, 108, 163)
ALPHA_2 = (18.6, 24.8, 32.8, 45.5, 64, 87.6, 127, 185, 260)
ALPHA_3 = _grid(
    ANGLES,
    """
       4 0.78 0.79 0.80 0.82 0.84 0.85 0.85 0.85 0.87
       5 0.75 0.76 0.77 0.79 0.81 0.82 0.83 0.84 0.85
     7.5 0.68 0.70 0.71 0.74 0.76 0.78 0.80 0.82 0.84
      10 0.62 0.65 0.67 0.70 0.73 0.75 0.77 0.79 0.81
    12.5 0.58 0.61 0.63 0.67 0.70 0.73 0.75 0.78 0.80
      15 0.55 0.58 0.61 0.65 0.68 0.71 0.73 0.76 0.79
    17.5 0.51 0.55 0.58 0.62 0.66 0.69 0.72 0.75 0.78
      20 0.49 0.53 0.57 0.61 0.65 0.68 0.72 0.75 0.78
    22.5 0.46 0.51 0.55 0.60 0.64 0.67 0.71 0.74 0.77
      25 0.44 0.49 0.54 0.59 0.63 0.67 0.70 0.74 0.77
    """,
)
ALPHA_4 = _grid(
    ANGLES,
    """
    0.8 0.34 0.31 0.29 0.27 0.26 0.25 0.24 0.23 0.22
      4 0.25 0.24 0.23 0.22 0.21 0.20 0.19 0.18 0.17
    """,
)
