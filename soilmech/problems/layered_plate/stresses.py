"""The tables of stresses through the layers at one point, and the principal stresses where tension is greatest."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.layered_plate import laminate
from soilmech.problems.layered_plate.bent_plate import Bent

Q_y = laminate.Q.but("Q_y", "Q_y", _("shear along y"))


def work_out(bent: Bent, work: Solution) -> None:
    """Record the shears, both tables of stresses, and the invariants at the point of greatest tension."""
    work.fact(laminate.Q, round(bent.state.shear, 6))
    work.fact(Q_y, round(bent.crosswise.shear, 6))
    heights = bent.stack.heights(3).round(12) + 0.0  # adding zero clears the sign of −0.0
    found = {name: x.round(2) + 0.0 for name, x in bent.stack.tensor(heights, bent.state, bent.crosswise).items()}

    def table(name: str, title: Text, columns: list[Quantity]) -> None:
        upward = np.column_stack([heights.ravel(), *(found[column.name].ravel() for column in columns)])
        work.table(name, title, [laminate.z, *columns], upward[::-1].tolist())

    in_section = [laminate.sigma, laminate.tau, laminate.major_stress.result, laminate.minor_stress.result]
    table("stresses", _("Stresses in the section along x, at the top, middle and bottom of each layer"), in_section)
    others = [laminate.sigma_y, laminate.tau_xy, laminate.tau_yz, *laminate.PRINCIPAL]
    table("principal", _("The other stresses, and the principal ones in three dimensions"), others)

    worst = found["sigma_I"].argmax()
    work.remark(_("Of these, the tension is greatest at {z}:", z=laminate.z.label(float(heights.flat[worst]))))
    invariants = [
        work.step(formula, **{name: float(found[name].flat[worst]) for name in formula.symbols})
        for formula in laminate.INVARIANTS
    ]
    work.remark(_("The principal stresses are the roots of σ³ − I_1·σ² + I_2·σ − I_3 = 0."))
    for quantity, root in zip(laminate.PRINCIPAL, laminate.principal_stresses(*invariants), strict=True):
        work.fact(quantity, round(float(root), 2) + 0.0)
