"""The task in words, and the layout of its worksheet."""

from dataclasses import replace

from soilmech.core.problem import Part, Solution
from soilmech.core.text import Text, Words, _, joined
from soilmech.foundations.summation.inputs import SUBLAYER
from soilmech.foundations.summation.stresses import ROWS
from soilmech.soil import resistance
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.summation import BETA


def statement(solution: Solution) -> Text:
    """The task, with the choices that its data do not show."""
    given = solution.given
    shape = (
        _("a circular footing") if given.circular else _("a rectangular footing") if given.l else _("a strip footing")
    )
    factors = resistance.working_conditions(given)
    task = _("Find the settlement s of {footing} by layer summation.", footing=shape)
    check = _(
        "First check that the pressure p under its base does not exceed the design resistance R, with γ_c1 = {first} "
        "and γ_c2 = {second}; if it does, find the width at which R = p and go on with it.",
        first=factors["gamma_c1"],
        second=factors["gamma_c2"],
    )
    summing = _(
        "Draw the diagrams of σ_zg and σ_zp. Find the compressible depth H_c, which in ordinary soil ends where "
        "σ_zp = {ratio}·σ_zg. Take β = {beta}.",
        ratio=RULES[given.method].ratio(solution.base("b_design")),
        beta=BETA,
    )
    neighbours = _(
        "Add to σ_zp the stress from the neighbours, found by corner points, both for H_c and for the sum. Their bases "
        "are at the same level, and each stands in a pit of its own size. x runs from the footing's centre along its "
        "width, and y along its length. If the diagrams cross more than once, take the deepest crossing. Then find "
        "the settlement s_0 of the footing alone, with its own H_c, and what the neighbours add to it."
    )
    sentences = [task, summing] if given.layers[0].phi is None else [task, check, summing]
    if given.neighbours:
        sentences.append(neighbours)
    return joined(sentences, " ")


_TABLE: list[tuple[Words, ...]] = [
    (Text("z = {share}·b", share=row * SUBLAYER), f"alpha_row{row}", f"sigma_zp_row{row}", f"sigma_zg_row{row}")
    for row in range(1, ROWS + 1)
]
_TABLE_HINTS: dict[str, Words] = {
    "alpha_row*": _("z counts from the base. Take α for ξ = 2z/b."),
    "sigma_zg_row*": _("σ_zg grows from σ_zg0 by γ·h of each layer."),
}
FORM = (
    Part(
        _("Design resistance"),
        [
            "p_eff",
            "M_gamma",
            "M_q",
            "M_c",
            "R",
            (_("Is p ≤ R at the given width?"), "pressure"),
            (_("Width to go on with: the given one, or a greater one if p > R"), "b_design"),
        ],
        {
            "M_*": _("The three factors depend on φ_II of the soil under the base."),
            "R": _("γ_II, φ_II and c_II are those of the soil under the base, and γ′_II is that of the soil above it."),
            "pressure": _("The check passes if the pressure under the base is at most R."),
            "b_design": _("Put R = p, and solve the formula of R for the width."),
        },
        "design-resistance#cell-id=numbers",
    ),
    Part(
        _("Stresses under the base"),
        ["sigma_zg0", "p0"],
        {
            "sigma_zg0": _("σ_zg0 is the weight of the soil above the base, on a unit of area."),
            "p0": _("The soil that was dug out pressed with σ_zg0 already, so only the rest of p settles the ground."),
        },
        "settlement#cell-id=stresses",
    ),
    Part(
        _("The sublayer table, as far as you need it"),
        _TABLE,
        _TABLE_HINTS,
        "settlement#cell-id=sublayers",
    ),
    Part(
        _("Layer summation"),
        ["Hc", "s"],
        {
            "Hc": _(
                "H_c is the depth below the base at which σ_zp falls to half of σ_zg, unless the task names "
                "another rule."
            ),
            "s": _("Each sublayer settles by β·σ_zp·h/E, with β = 0.8, the mean σ_zp, and the E of its own soil."),
        },
        "settlement#cell-id=summation",
    ),
)


def case_form(solution: Solution) -> list[Part]:
    """The worksheet of a footing with neighbours, which asks for their stress too. It is empty for a lone footing."""
    if not solution.given.neighbours:
        return []
    resistance, pressures, table, summation = FORM
    numbers = range(1, len(solution.given.neighbours) + 1)
    own = [(_("Additional pressure of neighbour {number}", number=i), f"p0_a{i}") for i in numbers]
    rows = [(*cells, f"sigma_zp_a_row{row}", weight) for row, (*cells, weight) in enumerate(_TABLE, 1)]
    corners = _(
        "For a neighbour, add and take away rectangles with a corner on the footing's axis. Each gives a quarter of α "
        "times the pressure, with α for ξ = z/b."
    )
    share = Part(
        _("What the neighbours add"),
        ["s_alone", "s_neighbours"],
        _("Sum again with the footing's own σ_zp alone, down to its own H_c, and take that from s."),
        "settlement#cell-id=neighbours",
    )
    return [
        resistance,
        replace(pressures, lines=[*pressures.lines, *own]),
        replace(table, lines=rows, hint=_TABLE_HINTS | {"sigma_zp_a_row*": corners}),
        summation,
        share,
    ]
