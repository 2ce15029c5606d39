"""Sections against sums over thin fibres, which share no algebra with the package."""

from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from support import table

from soilmech.deck import bars, elastic, materials
from soilmech.deck.section import ConcretePart, Section
from soilmech.lesson import draw, solve


class Fibres:
    def __init__(self, section, count=40_000):
        self.section, self.dy = section, section.height / count
        self.y = (np.arange(count) + 0.5) * self.dy

    def of(self, value):
        """Each fibre's area times a property of its concrete."""
        inside = [(self.y > part.top) & (self.y < part.bottom) for part in self.section.parts]
        return (
            sum(mask * part.width * value(part.concrete) for mask, part in zip(inside, self.section.parts, strict=True))
            * self.dy
        )

    def ultimate(self, with_compression):
        steel = [(row.steel.Rs * row.area, row.depth) for row in self.section.pulling]
        force = self.of(lambda concrete: concrete.Rb)
        if with_compression:
            row = self.section.compression
            left_over = sum(pull for pull, _y in steel) - force[self.y < 2 * row.depth].sum()
            steel.append((-min(row.steel.Rsc * row.area, left_over), row.depth))
        used = np.clip(sum(pull for pull, _y in steel) - (force.cumsum() - force), 0, force)
        return self.y[used > 0].max(initial=0), sum(pull * y for pull, y in steel) - used @ self.y

    def cracked(self, ratio, modulus):
        area, rows = self.of(modulus), self.section.rows

        def moment(x, power):
            return area @ np.maximum(x - self.y, 0) ** power + sum(
                ratio * r.area * (x - r.depth) ** power for r in rows
            )

        x = brentq(moment, 0, self.section.height, args=(1,))
        return x, moment(x, 2)


@pytest.mark.parametrize("seed", range(30))
def test_random_sections(seed):
    random = Random(seed)
    sizes = {"b": random.uniform(200, 400), "h": random.uniform(400, 600), "a": 50, "As": random.uniform(4, 22)}
    sizes |= {"bf": sizes["b"] * random.uniform(1, 3), "hf": random.uniform(30, 90)} if seed % 2 else {}
    sizes |= {"As_c": random.uniform(1, 6), "a_c": 30} if seed % 3 else {}
    sizes |= {"Ap": 1.5, "a_p": 90, "As": sizes["As"] / 2} if seed % 5 == 0 else {}
    solution = solve("rc-section", concrete="B35", steel="A400", n=12, **sizes)
    section, found = solution.details
    fibres = Fibres(section)
    assert solution.checks[0].passed
    assert [solution.base("x"), solution["Mu"]] == approx(fibres.ultimate(found.compression_counts), rel=1e-3)
    assert found.compression_counts == ("a_c" in sizes and fibres.ultimate(False)[0] >= 0.06)
    assert [solution.base("x_cracked"), solution["I_cracked"]] == approx(fibres.cracked(12, lambda _: 1), rel=1e-3)
    if seed % 5:
        needed = solution.vary(M=0.7 * solution["Mu"], As_c=None)
        assert needed.vary(As=needed["As_req"])["Mu"] == approx(needed.given.M)


@pytest.mark.parametrize(
    ("variant", "changes"),
    [
        (2, {}),
        (5, {"rib_h": 190, "bars": "5Ø25", "h_plate": 70}),
        (6, {"h": 20, "cover_top": 4, "bars_top": "3Ø6", "bars": "4Ø28"}),
    ],
)
def test_two_concretes(variant, changes):
    slab = solve("deck-slab", variant, **changes)
    checked = slab.details[0]
    fibres = Fibres(checked.section)
    assert [slab.base("x_span"), slab["Mu_span"]] == approx(
        fibres.ultimate(checked.bending.compression_counts), rel=1e-3
    )
    assert ("w_span" in slab) == bool(changes)
    cracked = fibres.cracked(15, lambda concrete: 15 / concrete.ratio)
    assert [slab.base("x_cracked_fatigue_span"), slab["I_cracked_fatigue_span"]] == approx(cracked, rel=1e-3)


@pytest.mark.parametrize("variant", [2, 5, 6])
def test_the_later_stresses_balance_the_service_moment(variant):
    slab = solve("deck-slab", variant)
    section, stages = slab.details[0].section, slab.details[0].stages
    (_top, *_rest, at_top), (depth, *_more, at_bottom) = stages.slab
    fibres = Fibres(section)

    def strain(y):
        return (at_top + (at_bottom - at_top) * y / depth) / section.face.Eb

    forces = np.array(
        [*fibres.of(lambda c: c.Eb) * strain(fibres.y), *(r.area * r.steel.Es * strain(r.depth) for r in section.rows)]
    )
    assert forces.sum() == approx(0, abs=1e-3 * np.abs(forces).sum())
    assert forces @ [*fibres.y, *(row.depth for row in section.rows)] == approx(slab.given.M_span_service, rel=2e-3)
    assert draw(slab)["stage 2 0"][0, 1] < 2 < draw(slab)["stage 2 1"][0, 2]


def test_a_plain_rectangle_cracks_at_seven_twenty_fourths():
    section = Section((ConcretePart(0, 0.3, 0.2, materials.concrete("B30")),), None)
    assert elastic.cracking_modulus(section, solve("rc-section", 1).scratch()) == approx(7 / 24 * 0.2 * 0.3**2)


def test_prestress_delays_cracking_by_the_kern_moment():
    plate = solve("formwork", 8, a_p=35)
    assert plate["M_rp"] == approx(plate["phi"] * 100 * 0.07 / 6, rel=0.03)


def test_an_over_reinforced_section_fails_with_a_capped_moment():
    heavy = solve("rc-section", 7)
    x, h0 = heavy["xi_y"] * 0.3, 0.3
    assert not heavy.checks[0].passed and heavy["Mu"] == approx(10500 * 0.2 * x * (h0 - x / 2))
    assert heavy["As_req"] is None and heavy.vary(bars="5Ø28")["Mu"] == approx(heavy["Mu"])


def test_shear_with_stirrups_is_the_least_over_all_sections():
    slab = solve("deck-slab", 1, stirrups="2Ø8@100", bent="2Ø12")
    c, pull = np.linspace(0.141, 0.282, 999), 168e3 * 1.00531e-4 / 0.1
    total = np.minimum(2 * 0.141 / c, slab["m_support"]) * 1100 * 0.6 * 0.141 + pull * c + 168e3 * 2.26195e-4 * 0.5**0.5
    assert slab["Qu_support"] == approx(total.min(), rel=1e-4)
    assert slab["Q_strut_support"] == approx(
        0.3 * (1 + 5 * 206 / 32.5 * 1.00531e-4 / 0.06) * 0.845 * 15500 * 0.6 * 0.141, rel=1e-4
    )


def test_composite_shear_by_hand():
    flat = solve("deck-slab", 2)
    assert [flat["Qb_precast_span"], flat["Qu_span"]] == approx([0.6 * 1250 * 0.6 * 0.024, 0.6 * 1100 * 0.6 * 0.224])
    beside = solve("deck-slab", 5, c=400, stirrups="4Ø8@100")
    assert beside["T_precast_span"] == approx(1250 * 0.18 + 1100 * 0.42)
    Mb, pull = 2 * 1100 * 0.6 * 0.252**2, 168e3 * 2.01062e-4 / 0.1
    assert beside["Qu_span"] == approx(Mb / 0.4 + pull * 0.4, rel=1e-4)
    assert "rule (4.55) drops them" in repr(beside.vary(stirrups="2Ø6@200"))
    assert solve("deck-slab", 6)["Mb_whole_span"] == approx(2 * 1.5 * 1100 * 0.2 * 0.37**2)


def test_the_joint():
    flat = solve("deck-slab", 2)  # the crack's top lies 0.33 m + h0 from the support
    moment, arm = 4 * 23.7 * 0.554 * (1.8 - 0.554) / 1.8**2, 0.224 - flat.base("x_span") / 2
    assert [flat["F_end"], flat["F_sh_end"]] == approx([moment / arm, 1450 * 0.6 * (0.05 + 0.024)])
    at_bearing = 25.8 - (25.8 + 23.7) * 0.33 / 0.9
    assert flat["F_inner"] > flat["F2_inner"] == approx(at_bearing / (0.141 - flat.base("x_support") / 2))
    assert flat.vary(stirrups="2Ø8@150")["F_end"] < flat["F_end"]
    assert {"joint_end", "joint_inner"} <= {check.name for check in flat.vary(Rsh=0.5).checks if not check.passed}
    assert solve("deck-slab", 5)["b_sh"] == approx(600 + 240)


@pytest.mark.parametrize("variant", [1, 4])
def test_the_picked_bars_pass_and_no_lighter_mesh_does(variant):
    picked = solve("deck-slab", variant, pick=True)
    assert all(check.passed for check in picked.checks)
    fixed = picked.vary(pick=False, **dict(zip(("bars", "bars_top"), str(picked.notes[0]).split()[5::5], strict=True)))
    assert fixed["As_support"] == picked["As_support"]
    for mesh in (f"Ø{d}@{step}" for d in (10, 12, 14, 16, 18, 20, 22, 25, 28) for step in range(75, 201, 25)):
        if bars.across(mesh, 0.6).area < picked.base("As_support") - 1e-9:
            assert not all(check.passed for check in fixed.vary(bars_top=mesh).checks)


def test_detailing_and_the_simple_deflection():
    thin = solve("formwork", 6, h_plate=45, bearing=60, rib_b=110, bars="2Ø18", mortar=10, rib_gap=750, lattice=140)
    failed = {check.name for check in thin.checks if not check.passed and check.name.startswith("detail")}
    assert failed == {f"detail_{name}" for name in ("h_plate", "bearing", "b_r", "mortar", "rib_gap", "lattice")}
    plate = solve("formwork", 1)
    assert plate.base("f") == approx(5 * 6.75 * 0.6 * 1.14**4 / (384 * plate.base("B")))


def test_the_material_tables():
    for row in table("bridge-concrete.csv"):
        concrete = materials.concrete(row["class"])
        assert [getattr(concrete, name) / 1000 for name in ("Rb", "Rbt", "Rb_ser", "Rbt_ser", "Rb_sh", "Eb")] == approx(
            [float(row[f"{name}_MPa"]) for name in ("Rb", "Rbt", "Rb_ser", "Rbt_ser", "Rb_sh", "Eb")]
        )
        assert concrete.Rb_mc1 == approx(1000 * float(row["Rb_mc1_MPa"] or row["Rb_MPa"]))
    for row in table("bridge-rebar.csv"):
        smallest = float(row["d_mm"].replace(",", "-").split("-")[0])
        name = f"K7-{smallest:g}" if row["class"][0] == "K" else row["class"]
        assert materials.steel(name, diameter=smallest / 1000).Rs == 1000 * float(row["Rs_road_MPa"])


@pytest.mark.parametrize(
    "changes",
    [
        {"concrete": "в30", "steel": "А-ІІІ", "bars": "3 ф 18"},
        {"concrete": "C25/30", "steel": "A400C", "bars": "d18@200"},
        {"concrete": "М400", "steel": "a-iii", "bars": "⌀18 шаг 200"},
        {"Rb": "B30", "Rs": "A-III", "As": "3Ø18", "concrete": None},
        {"Rb": "15500 kPa", "Rs": 350, "As": "763.4 mm^2", "concrete": None, "steel": None, "M": -23.7},
    ],
)
def test_materials_and_bars_as_people_write_them(changes):
    assert solve("rc-section", 1, **changes)["Mu"] == approx(41.85, rel=2e-4)


@pytest.mark.parametrize(
    ("problem", "setting", "words"),
    [
        ("rc-section", "a=200", "a = 200 is not allowed: it must lie inside"),
        ("rc-section", "a=5", "must lie inside the section"),
        ("rc-section", "bars=40Ø18", "do not fit"),
        ("rc-section", "bars=three", "write 3Ø18"),
        ("rc-section", "concrete=B33", "design strength Rb"),
        ("rc-section", "steel=A500", "A400"),
        ("rc-section", "a_c=180", "nearer to the compressed face"),
        ("formwork", "cover=50", "must lie inside"),
        ("formwork", "stirrups=Ø8@100", "2Ø8@150"),
        ("deck-slab", "mode=ribbed", "rib_b"),
    ],
)
def test_refusals(problem, setting, words, refused):
    assert words in refused("solve", problem, "--variant", 1, "--set", setting)
