"""The code's tables as a student reads them, made from the numbers that the methods use."""

from soilmech.core.entries import Table
from soilmech.core.text import Text, _, joined
from soilmech.foundations import code_soils, frost, pile_tables
from soilmech.foundations.ground import KINDS
from soilmech.soil import symbols as s
from soilmech.soil.classes import IL
from soilmech.soil.footing import GROUP_NAMES, SOIL_GROUPS, gamma_c1


def _at_most(liquidity: float) -> Text:
    return joined([IL, liquidity], " ≤ ")


def untested_soils() -> Table:
    """c, φ and E by the soil and its void ratio."""
    named = [(joined([KINDS[kind]]), row) for kind, row in code_soils.SANDS.items()]
    named += [
        (joined([KINDS[kind], _at_most(top)]), row)
        for kind, own in code_soils.CLAYEY.items()
        for top, row in own.items()
    ]
    count = len(code_soils.VOID_RATIOS)
    cells = ([None if cell == "-/-/-" else cell for cell in row.split()] + [None] * count for _name, row in named)
    rows = [[name, *own[:count]] for (name, _row), own in zip(named, cells, strict=True)]
    title = _("c in kPa / φ in degrees / E in MPa, by the void ratio e")
    return Table(title, [_("Soil"), *(joined([e]) for e in code_soils.VOID_RATIOS)], rows)


def warmth() -> Table:
    """k_h by the floor and the temperature indoors."""
    columns = [_("Building"), *(joined([degrees, "°C"], " ") for degrees in frost.INDOORS)]
    return Table(
        _("k_h by the temperature indoors"), columns, [[frost.HEATING[x], *row] for x, row in frost.K_H.items()]
    )


def working_conditions() -> Table:
    """γ_c1 by the soil under the base."""
    rows = [[GROUP_NAMES[group], factors[0]] for group, factors in SOIL_GROUPS.items()]
    return Table(_("γ_c1 by the soil under the base"), [_("Soil"), gamma_c1], rows)


def _by_depth(title: Text, grid: pile_tables.Grid, headings: list[Text], deepest: float) -> Table:
    return Table(title, [s.z, *headings], [[depth, *row] for depth, row in grid.rows.items() if depth <= deepest])


def under_the_tip(deepest: float = 25) -> list[Table]:
    """R of a driven pile in sand, and in clayey soil."""
    in_sand, in_clay = pile_tables.DRIVEN_IN_SAND, pile_tables.DRIVEN_IN_CLAY
    return [
        _by_depth(
            _("R in kPa under a driven pile in sand"), in_sand, [joined([KINDS[x]]) for x in pile_tables.SANDS], deepest
        ),
        _by_depth(
            _("R in kPa under a driven pile in clayey soil, by I_L"),
            in_clay,
            [joined([x]) for x in in_clay.columns],
            deepest,
        ),
    ]


def along_the_shaft(deepest: float = 25) -> Table:
    """f by the depth and I_L."""
    grid = pile_tables.FRICTION
    return _by_depth(_("f in kPa, by I_L"), grid, [joined([x]) for x in grid.columns], deepest)
