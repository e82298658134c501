"""The tables of MIL-STD-105E against the rules that they were built on, since there is no formula for them."""

import itertools

import pytest
from scipy import stats

from abaques.stats.sampling.mil_std_105e import plans

LETTERS = "ABCDEFGHJKLMNPQR"
SIZES = [2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000, 3150]


def cells(inspection):
    """Each plan with its diagonal. The sizes and the AQLs both rise by about ⁵√10, so n·AQL is constant along one."""
    for letter, (column, aql) in itertools.product(LETTERS, enumerate(plans.aqls())):
        plan = plans.single_plan(letter, aql, inspection)
        yield SIZES.index(plan.n) + column, float(aql), plan


@pytest.mark.parametrize("inspection", ["normal", "tightened"])
def test_a_diagonal_has_one_acceptance_number_which_rises_to_the_next(inspection):
    numbers = {}
    for diagonal, _, plan in cells(inspection):
        numbers.setdefault(diagonal, set()).add(plan.accept)
    assert {len(each) for each in numbers.values()} == {1}
    in_order = [min(numbers[diagonal]) for diagonal in sorted(numbers)]
    assert in_order == sorted(set(in_order))


@pytest.mark.parametrize(("inspection", "least", "most"), [("normal", 0.87, 0.995), ("tightened", 0.79, 0.98)])
def test_a_lot_at_the_aql_is_accepted_about_as_often_by_every_plan(inspection, least, most):
    chances = [stats.poisson.cdf(plan.accept, plan.n * aql / 100) for _, aql, plan in cells(inspection)]
    assert least < min(chances) < max(chances) < most


def test_reduced_inspection_follows_the_diagonals_but_for_its_smallest_sample():
    numbers = {}
    for diagonal, aql, plan in cells("reduced"):
        assert stats.poisson.cdf(plan.reject - 1, plan.n * aql / 100) > 0.87
        if plan.n > 2:
            numbers.setdefault(diagonal, set()).add((plan.accept, plan.reject))
    assert {len(each) for each in numbers.values()} == {1}


@pytest.mark.parametrize("inspection", ["normal", "tightened"])
def test_an_arrow_leads_to_the_nearest_plan_of_its_column(inspection):
    for aql in plans.aqls():
        sizes = [plans.single_plan(letter, aql, inspection).n for letter in LETTERS]
        assert sizes == sorted(sizes)
        for size, wanted in zip(sizes, SIZES[:-1], strict=True):
            assert size == wanted or wanted not in sizes
