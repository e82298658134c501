"""The parts of sampling plans that the sheets use, each against scipy or a count of cases."""

import itertools

import numpy as np
import pytest
from scipy import optimize, stats

from abaques.stats.distributions.counts import BINOMIAL
from abaques.stats.sampling import larson, variables
from abaques.stats.sampling.operating import AttributePlan, Stage, TimedPlan


def test_larsons_stated_errors_are_those_of_a_ruler_laid_on_the_net():
    net, size, levels = larson.Larson(), np.array([150.0, 220.0]), stats.norm.cdf(np.linspace(-2.326, 2.326, 24))
    n, c = 20, 2
    p = stats.beta(c + 1, n - c).isf(levels)
    left = np.column_stack([0 * p, net.left(p)])[p > 0.01] * size
    right = np.column_stack([0 * p + 1, net.right(levels)])[p > 0.01] * size
    (x, y), (to_x, to_y) = (right - left).T, (net.point(n, c) * size - left).T
    miss = np.abs(x * to_y - y * to_x) / np.hypot(x, y)
    misread = np.abs(net.probability(n, c, p) - stats.binom.cdf(c, n, p))[p > 0.01]
    assert net.errors(np.array([n]), np.array([c]), tuple(size)) == pytest.approx((miss.max(), misread.max()))
    assert misread.max() < 0.005


def test_two_rulers_on_larsons_net_cross_at_their_plan():
    net = larson.Larson()
    rulers = [(p, stats.binom.cdf(4, 70, p)) for p in (0.03, 0.11)]
    assert net.crossing(*rulers) == pytest.approx((70, 4), rel=0.02)
    assert (net.count(70, rulers[0]), net.size(4, rulers[1])) == pytest.approx((4, 70), rel=0.01)
    assert net.fraction(70, 4, rulers[1][1]) == pytest.approx(0.11, rel=0.01)


def test_for_huge_counts_the_expansion_is_the_beta_quantile():
    beta, levels = stats.beta(100_001, 900_000), np.array([0.02, 0.5, 0.98])
    found = larson._fractions_defective(np.array(1e6), np.array(1e5), levels)
    assert found == pytest.approx(beta.isf(levels), abs=2e-5 * beta.std())


@pytest.mark.parametrize("width", [3.93, 4.5, 9])
def test_between_two_limits_the_least_margin_leaves_the_tail_of_k(width):
    plan = variables.MarginPlan(10, stats.norm.isf(0.05), sigma_known=True)
    expected = optimize.brentq(lambda m: stats.norm.sf(m) + stats.norm.sf(width - m) - 0.05, 0, width / 2)
    assert plan.least_margin(width) == pytest.approx(expected)
    assert plan.accepts([expected + 1e-6, width - expected - 1e-6])
    assert not plan.accepts([expected - 1e-6, width - expected + 1e-6])
    assert plan.least_margin(3.9) is None
    assert variables.widest_spread(7, 0.05) == pytest.approx(3.5 / stats.norm.isf(0.025))


def test_measurements_have_their_usual_summaries():
    values = np.array([3.0, 1, 3, 8, 9])
    found = variables.Measurements.of(values, np.array([1.0, 2, 1, 1, 0]))
    every = np.array([1, 1, 3, 3, 8])
    assert (found.n, found.mean, found.sd) == pytest.approx((5, every.mean(), every.std(ddof=1)))
    assert np.array(found.points()) == pytest.approx(
        np.array([every, stats.beta(range(1, 6), range(5, 0, -1)).median()]), abs=2e-3
    )
    assert found.chance_of_spread(2) == pytest.approx(stats.chi2.sf(4 * every.var(ddof=1) / 4, 4))
    alone = variables.Measurements.of(values[:1], np.ones(1))
    assert (alone.sd, alone.chance_of_spread(2), alone.look_normal()) == (None, 1, True)


def test_measurements_are_called_not_normal_at_the_one_per_cent_point():
    z = stats.norm.ppf((np.arange(12) + 0.5) / 12)
    for skew in np.linspace(0.6, 1.5, 60):
        values = np.exp(skew * z)
        statistic = stats.goodness_of_fit(stats.norm, values, n_mc_samples=1).statistic * (1 + 0.75 / 12 + 2.25 / 144)
        assert variables.Measurements.of(values, np.ones(12)).look_normal() == (statistic < 1.035)
    rounded = np.round(stats.norm.ppf((np.arange(300) + 0.5) / 300) * 2)
    assert variables.Measurements.of(rounded, np.ones(300)).look_normal()


@pytest.mark.parametrize(
    "stages", [[(3, -1, 2), (2, 0, 3), (4, 3, 4)], [(4, 0, 3), (5, 2, 3)], [(1, -1, 2), (2, 1, 2)]]
)
def test_a_multiple_plan_does_what_every_sequence_of_samples_adds_up_to(stages):
    accepted = inspected = 0.0
    for counts in itertools.product(*(range(n + 1) for n, _, _ in stages)):
        chance = np.prod([stats.binom.pmf(k, n, 0.3) for k, (n, _, _) in zip(counts, stages, strict=True)])
        for total, (n, accept, reject) in zip(np.cumsum(counts), stages, strict=True):
            inspected += chance * n
            if not accept < total < reject:
                accepted += chance * (total <= accept)
                break
    plan = AttributePlan(BINOMIAL, tuple(Stage(*each) for each in stages))
    assert (plan.acceptance(0.3), plan.mean_sample(0.3)) == pytest.approx((accepted, inspected))
    assert [plan.acceptance(plan.quality(level)) for level in (0.001, 0.999)] == pytest.approx([0.001, 0.999])


@pytest.mark.parametrize("mean", [0.01, 0.5, 300])
def test_a_timed_plan_does_not_depend_on_the_unit_of_time(mean):
    plan = TimedPlan(3 * mean, 2)
    assert (plan.acceptance(mean), plan.acceptance(0)) == (pytest.approx(stats.poisson.cdf(2, 3)), 0)
    assert plan.quality(stats.poisson.cdf(2, 3)) == pytest.approx(mean)
