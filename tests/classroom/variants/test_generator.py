"""Generated variants make sense for every problem, and the assignment's stay as they were released."""

import hashlib
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest

from soilmech import InputError, VariantRules, problems, solve, stock
from soilmech.classroom.variants.generator import Generator, governing
from soilmech.core import inputs

KEYS = [str(number) for number in range(210401, 210461)]
OTHERS = [name for name in problems.names() if name not in problems.TASKS]
WITH_CHECKS = ["slurry-trench", "rc-section", "formwork", "deck-slab", "layered-plate"]
WITH_CHECKS += ["sheet-pile", "bearing-capacity", "gravity-wall", "slope", "compaction"]
DESIGNS = ["footing", "pile", "pile-group", "project"]  # the student finds sizes that pass
RELEASED = {
    "point-load": "6e8789a647dbc97b",
    "settlement": "9ad7138694c96150",
    "retaining-wall": "d3f2d9a47be87a58",
}


def generated(problem, keys=KEYS):
    generator = Generator(problem, 7)
    return [problem.solve(generator.variant(key)) for key in keys]


@cache
def a_class(name):
    return generated(problems.get(name))


@pytest.mark.parametrize("name", problems.names())
@pytest.mark.slow
def test_everyone_gets_a_variant_of_their_own_with_no_doubtful_value(name):
    solutions = a_class(name)
    assert len({repr(solution.inputs) for solution in solutions}) == len(KEYS)
    numbers = [x for s in solutions for x in inputs.numeric(s.problem.inputs, s.inputs).values()]
    assert not [value for quantity, value in numbers if quantity.doubt(value, "") or value != float(f"{value:.4g}")]


def test_every_problem_with_checks_is_balanced():
    assert [name for name in OTHERS if a_class(name)[0].checks] == WITH_CHECKS + DESIGNS


@pytest.mark.parametrize("name", DESIGNS)
def test_every_variant_of_a_design_can_be_made_to_pass(name):
    assert {solution.verdict for solution in a_class(name)} == {"passes"}


@pytest.mark.parametrize("name", WITH_CHECKS)
def test_utilisations_lie_about_one_with_both_verdicts(name):
    uses = [governing(solution) for solution in a_class(name)]
    assert min(uses) >= 0.7 and max(uses) <= 1.3
    assert [solution.verdict == "fails" for solution in a_class(name)] == [use > 1 for use in uses]
    assert 6 <= sum(use > 1 for use in uses) <= 45


def test_formwork_is_of_several_kinds_and_governed_by_its_load():
    assert len({solution.inputs.get("bars") for solution in a_class("formwork")}) >= 5
    for solution in a_class("formwork"):
        assert all(check.passed for check in solution.checks if check.name.startswith(("detail", "ductility")))


def test_a_slabs_forces_keep_their_order():
    for given in (solution.given for solution in a_class("deck-slab")):
        assert given.M_span > given.M_span_fatigue > given.M_span_service and given.Q_service < given.Q
        assert given.M_support < given.M_support_fatigue < given.M_support_service and given.plate_span <= given.l


def test_oedometer_curves_stiffen():
    for solution in a_class("oedometer"):
        slopes = [(a.e - b.e) / (b.p - a.p) for a, b in pairwise(solution.given.readings)]
        assert all(0 < after < before for before, after in pairwise(slopes)) and 2000 < solution["E"] < 20000


def test_the_models_stay_where_they_hold():
    assert all(solution.given.alpha_pit >= solution.given.alpha for solution in a_class("sublayer"))
    assert max(solution["s"] for solution in a_class("compression")) <= 200


@pytest.mark.parametrize("name", ["formwork", "deck-slab", "oedometer"])
def test_a_variant_does_not_depend_on_the_rest_of_the_class(name):
    assert generated(problems.get(name), KEYS[-1:])[0].inputs == a_class(name)[-1].inputs


@pytest.mark.parametrize("task", problems.TASKS)
def test_a_seed_gives_the_released_data(task):
    problem, rows = problems.get(task), []
    for seed in (1, 7, 2026):
        generator = Generator(problem, seed)
        for key in [*map(str, range(210401, 210501)), "021457", "ДМ-21/0457"]:
            flat = inputs.flatten(problem.inputs, generator.variant(key))
            rows.append(sorted((path, value) for path, spec, value in flat if value != spec.default))
    assert hashlib.sha256(repr(rows).encode()).hexdigest()[:16] == RELEASED[task]


def test_balance_may_scale_a_size_that_helps():
    wall = replace(problems.get("retaining-wall"), variant_rules=VariantRules(balance=["b"], kept=["H"]))
    solutions = generated(wall)
    assert all(0.7 <= 1.1 / solution["gamma_st"] <= 1.3 for solution in solutions)
    assert {solution.given.H for solution in solutions} <= {row["H"] for row in stock.cases(wall)}


@pytest.mark.parametrize(
    ("rules", "words"),
    [({"balance": ["bb"]}, "Unknown name bb"), ({"kept": "H"}, "kept = H"), ({"together": ["H"]}, "list")],
)
def test_a_slip_in_the_rules_is_named(rules, words):
    with pytest.raises(InputError, match=words):
        replace(problems.get("retaining-wall"), variant_rules=VariantRules(**rules))


def test_no_generated_verdict_hangs_on_rounding():
    wall = problems.get("retaining-wall")
    generator = Generator(wall, 3)
    factors = [wall.solve(generator.variant(str(210000 + i)))["gamma_st"] for i in range(600)]
    assert min(factors) < 1.1 < max(factors) and 0.02 <= min(abs(1.1 / factor - 1) for factor in factors) < 0.03


def test_variants_are_distinct_round_and_mixed():
    made = {}
    for task in ("point-load", "settlement", "retaining-wall"):
        generator = Generator(problems.get(task), 1)
        made[task] = [solve(task, inputs=generator.variant(str(210000 + i))) for i in range(150)]
        assert len({repr(solution.inputs) for solution in made[task]}) == 150
        numbers = [value for s in made[task] for value in s.inputs.values() if isinstance(value, float)]
        assert all(value == round(value, 2) for value in numbers)
        assert not [note for solution in made[task] for note in solution.notes if "widened" not in str(note)]
    assert 30 < sum(s.checks[0].passed for s in made["retaining-wall"]) < 120
    assert 8 < sum(s["b_design"] > s.given.b for s in made["settlement"]) < 75
