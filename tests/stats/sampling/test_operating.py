import itertools

import numpy as np
import pytest
from scipy import stats

import abaques
from abaques.stats.distributions.counts import BINOMIAL, POISSON, CountDistribution
from abaques.stats.sampling.operating import AttributePlan, Stage

TRIPLE = (Stage(20, -1, 3), Stage(20, 1, 4), Stage(30, 4, 5))
RUNS = 40_000


def test_a_double_plan_has_its_published_figures():
    point = abaques.oc_curve(plan="n=13,13; c=0,1; r=2,2", lot=120, model="binomial", at=0.18).result.at[0]
    found = point.acceptance, point.mean_sample, point.aoq, point.ati
    assert found == pytest.approx((0.0921738, 15.8114, 0.0144743, 110.350), rel=5e-6)


@pytest.mark.parametrize(
    "model", [BINOMIAL, POISSON, CountDistribution("hypergeometric", 100)], ids=lambda model: model.name
)
@pytest.mark.parametrize("stages", [(Stage(40, 2, 3),), (Stage(30, 0, 3), Stage(30, 3, 4)), TRIPLE], ids=len)
def test_simulated_lots_meet_the_plans_figures(model, stages):
    random, p, plan = np.random.default_rng(1), 0.06, AttributePlan(model, stages)
    units = {
        "binomial": lambda: random.random((RUNS, 100)) < p,
        "poisson": lambda: random.poisson(p, (RUNS, 100)),
        "hypergeometric": lambda: random.permuted(np.tile(np.arange(100) < 6, (RUNS, 1)), axis=1),
    }[model.name]()
    undecided, accepted, sample = np.ones(RUNS, bool), np.zeros(RUNS, bool), np.zeros(RUNS)
    for stage, total in zip(stages, plan.totals, strict=True):
        count = units[:, :total].sum(axis=1)
        sample[undecided] = total
        accepted |= undecided & (count <= stage.accept)
        undecided &= (stage.accept < count) & (count < stage.reject)
    escaped = accepted * (units * (np.arange(100) >= sample[:, None])).sum(axis=1) / 100
    inspected = np.where(accepted, sample, 100)
    exact = plan.acceptance(p), plan.mean_sample(p), plan.outgoing(p, 100), plan.total_inspection(p, 100)
    for seen, value in zip((accepted, sample, escaped, inspected), exact, strict=True):
        assert seen.mean() == pytest.approx(value, abs=4 * seen.std() / RUNS**0.5 + 1e-9)


@pytest.mark.parametrize("model", [BINOMIAL, POISSON], ids=lambda model: model.name)
@pytest.mark.parametrize("level", [1 - 1e-6, 0.95, 0.1, 1e-9])
def test_the_quality_of_a_multiple_plan_has_the_acceptance_asked_for(model, level):
    count = stats.binom if model == BINOMIAL else lambda n, p: stats.poisson(n * p)
    p = AttributePlan(model, TRIPLE).quality(level)
    first, second, third = (count(stage.n, p) for stage in TRIPLE)
    total = 0
    for one, two in itertools.product(range(3), range(4)):
        then = 1 if one + two <= 1 else third.cdf(4 - one - two) * (one + two < 4)
        total += first.pmf(one) * second.pmf(two) * then
    assert total == pytest.approx(level, rel=1e-7, abs=0)


def test_the_outgoing_limit_in_a_lot_is_the_greatest_of_every_count():
    found = np.arange(3)
    outgoing = [stats.hypergeom(200, bad, 40).pmf(found) @ (bad - found) / 200 for bad in range(201)]
    result = abaques.oc_curve(n=40, c=2, lot=200).result
    assert (result.aoql, result.aoql_at) == pytest.approx((max(outgoing), np.argmax(outgoing) / 200))


def test_the_outgoing_limit_of_a_zero_defect_plan_has_its_closed_form():
    result = abaques.oc_curve(n=50, c=0, lot=1000, model="poisson").result
    assert (result.aoql, result.aoql_at) == pytest.approx(((1 / 50 - 1 / 1000) / np.e, 1 / 50), rel=1e-6)


def test_a_plan_that_inspects_the_whole_lot_lets_nothing_through():
    assert abaques.oc_curve(n=30, c=1, lot=30).result.aoql == 0
