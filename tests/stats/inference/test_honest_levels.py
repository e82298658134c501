"""Bounds, p-values and warnings that must hold their stated level, against simulation and scipy."""

import numpy as np
import pytest
from scipy import stats
from sheets import words

import abaques
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import EXPONENTIAL, LOGNORMAL, NORMAL_DISTRIBUTION, WEIBULL
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.inference.goodness.anderson_darling import goodness_of_line
from abaques.stats.models.analysis import groups


def observed(lives, stop=np.inf):
    return LifeData(np.minimum(lives, stop), np.where(lives <= stop, lives, np.inf), np.ones(len(lives)))


def even_sample(distribution, n):
    return distribution.ppf((np.arange(n) + 0.5) / n)


def gumbel_miss(n, period):
    """How often Fisher's upper bound on a return level is too low, with the information of Gumbel (1958, 6.2)."""
    x = np.random.default_rng(n).gumbel(size=(4000, n))
    sigma = x.std(axis=1) * 0.78
    for _ in range(30):
        weights = np.exp(-x / sigma[:, None])
        sigma = (sigma + x.mean(axis=1) - (x * weights).sum(axis=1) / weights.sum(axis=1)) / 2
    z = stats.gumbel_r.isf(1 / period)
    level = sigma * (z - np.log(weights.mean(axis=1)))
    error = sigma * np.sqrt((1 + 6 * (1 - np.euler_gamma + z) ** 2 / np.pi**2) / n)
    return np.mean(level + stats.norm.ppf(0.95) * error < z)


@pytest.mark.parametrize(("n", "is_too_narrow"), [(50, True), (400, False)])
def test_fisher_bounds_are_called_too_narrow_where_they_miss_over_8_per_cent(n, is_too_narrow):
    assert (gumbel_miss(n, 100) > 0.08) == is_too_narrow
    notes = abaques.gumbel(even_sample(stats.gumbel_r(100, 10), n)).result.notes
    assert any("Fisher bounds are too narrow" in note for note in notes) == is_too_narrow


def test_the_gev_and_an_accelerated_test_say_so_too():
    floods = even_sample(stats.genextreme(-0.1, 100, 10), 60)
    assert any("too narrow" in note for note in abaques.gev(floods, bounds="fisher").result.notes)
    for units, is_too_narrow in ((12, True), (300, False)):
        stress = np.repeat([1.0, 2.0, 3.0], units)
        table = {"time": np.tile(even_sample(stats.weibull_min(2), units), 3) * np.exp(-stress), "stress": stress}
        assert any("too narrow" in note for note in abaques.alt_fit(table, use=0.5).result.notes) == is_too_narrow


def test_a_limited_fraction_is_not_bounded_far_below_the_fraction_that_has_failed():
    lives = even_sample(stats.weibull_min(1.5, scale=110), 240)
    failures = lives[lives < 60]
    result = abaques.weibull(failures, suspensions=[60] * (400 - len(failures)), population="limited").result
    least = stats.binomtest(len(failures), 400).proportion_ci(0.9).low
    assert result.bounds == "likelihood"
    assert result.series[0].parameters["fraction"].lower > least


def test_two_populations_are_not_claimed_where_one_other_distribution_fits():
    lives = even_sample(stats.lognorm(0.5, scale=100), 150)
    chart = abaques.weibull(lives, population="two", bounds="none", style="slide")
    single = {each: each.logpdf(lives, *each.fit(lives, floc=0)).sum() for each in (stats.weibull_min, stats.lognorm)}
    assert single[stats.weibull_min] + 5 < chart.result.series[0].loglik < single[stats.lognorm] + 5
    assert "A single log-normal distribution fits about as well" in words(chart)

    apart = np.concatenate([even_sample(stats.weibull_min(4, scale=scale), 40) for scale in (20, 100)])
    assert not any("single" in note for note in abaques.weibull(apart, population="two", bounds="none").result.notes)


@pytest.mark.parametrize("sizes", [(5, 5), (3, 8), (4, 4, 6)])
def test_the_test_of_one_shape_is_bartletts_on_normal_logs(sizes):
    random = np.random.default_rng(1)
    logs = [random.normal(size=n) for n in sizes]
    logs = [each / each.std(ddof=1) * (1 + place) for place, each in enumerate(logs)]

    def ratio(samples):
        variances = np.array([each.var(axis=-1) for each in samples])
        return sum(sizes) * np.log(np.average(variances, axis=0, weights=sizes)) - np.dot(sizes, np.log(variances))

    def ratio_to_one_line(samples):
        pooled = np.concatenate(samples, axis=-1).var(axis=-1)
        return sum(sizes) * np.log(pooled) - np.dot(sizes, np.log([each.var(axis=-1) for each in samples]))

    simulated = [random.normal(size=(40_000, n)) for n in sizes]
    tests = groups.tests_between([fit_line(LOGNORMAL, observed(np.exp(each))) for each in logs])
    assert tests.same_shape == pytest.approx(np.mean(ratio(simulated) > ratio(logs)), abs=0.012)
    expected = np.mean(ratio_to_one_line(simulated) > ratio_to_one_line(logs))
    assert tests.same_distribution == pytest.approx(expected, abs=0.012)


def test_two_exponential_samples_are_compared_as_by_their_f_ratio():
    first, second = np.array([1.0, 3]), np.array([5.0, 19])
    tests = groups.tests_between([fit_line(EXPONENTIAL, observed(each)) for each in (first, second)])
    assert tests.same_distribution == pytest.approx(2 * stats.f.sf(6, 4, 4), abs=0.003)


@pytest.mark.parametrize(("units", "stop"), [(4, np.inf), (100, 0.25)])
def test_groups_from_one_weibull_distribution_seldom_differ(units, stop):
    random, p_values = np.random.default_rng(units), []
    while len(p_values) < 300:
        samples = [observed(random.weibull(2, units), stop) for _ in range(2)]
        if min(each.failures for each in samples) > 1:
            p_values.append(groups.tests_between([fit_line(WEIBULL, each) for each in samples]).same_distribution)
    assert stats.kstest(p_values, "uniform").pvalue > 0.02


def test_a_few_ties_leave_the_plain_statistic_with_its_own_p_value():
    values = np.round(np.random.default_rng(5).gumbel(300, 110, 40) / 10) * 10
    goodness = abaques.gumbel(values).result.series[0].goodness
    simulated = stats.goodness_of_fit(stats.gumbel_r, values, n_mc_samples=1500, rng=1)
    assert len(set(values)) < 32
    assert goodness.anderson_darling == pytest.approx(simulated.statistic, rel=1e-4)
    assert goodness.p_value == pytest.approx(simulated.pvalue, abs=0.05)


@pytest.mark.parametrize("step", [0.1, 0.3, 0.6])
def test_with_any_rounding_a_small_p_value_goes_with_a_large_statistic(step):
    random = np.random.default_rng(2)
    samples = (np.round(random.normal(size=60) / step) * step for _ in range(150))
    tests = [goodness_of_line(fit_line(NORMAL_DISTRIBUTION, observed(each))) for each in samples]
    statistics, p_values = np.array([(each.anderson_darling, each.p_value) for each in tests]).T
    assert stats.spearmanr(statistics, p_values).statistic < -0.93
    assert np.mean(p_values < 0.05) < 0.11


@pytest.mark.parametrize("sided", ["lower", "upper"])
def test_a_one_sided_forecast_bounds_the_failures_from_the_other_side(sided):
    """With β fixed and the test ended by its r-th failure, the rate is a gamma variable, and so the count is nearly
    negative binomial.
    """
    failures = np.linspace(1, 10, 12)
    options = {"suspensions": [10] * 20_000, "shape": 1, "forecast": 30, "sided": sided}
    forecast = abaques.weibull(failures, **options).result.series[0].forecast
    count = stats.nbinom(12, 10 / (10 + 30))
    if sided == "lower":
        assert (forecast.lower, forecast.upper) == (None, pytest.approx(count.ppf(0.9), abs=1))
    else:
        assert (forecast.lower, forecast.upper) == (pytest.approx(count.ppf(0.1), abs=1), None)


@pytest.mark.parametrize(("tail", "sign"), [("max", 1), ("min", -1)])
def test_the_gevs_mean_and_spread_are_scipys(tail, sign):
    values = 50 + sign * even_sample(stats.genextreme(-0.15, 0, 4), 60)
    series = abaques.gev(values, tail=tail, bounds="none").result.series[0]
    mu, sigma, xi = (series.parameters[name].estimate for name in ("mu", "sigma", "xi"))
    of_maxima = stats.genextreme(-xi, sign * mu, sigma)
    assert (series.mean, series.sd) == pytest.approx((sign * of_maxima.mean(), of_maxima.std()))
    assert series.mean == pytest.approx(values.mean(), abs=0.2)


def test_left_censored_units_take_the_first_ranks_before_johnsons_steps():
    series = abaques.weibull(["<1", "<1", 2, "3+", 4, "5+", 6], positions="mean").result.series[0]
    n, rank, ranks = 7, 2, []
    for still_at_risk in (5, 3, 1):
        rank += (n + 1 - rank) / (1 + still_at_risk)
        ranks.append(rank)
    assert series.points.probability == pytest.approx(np.array(ranks) / (n + 1))


def test_under_exceedance_the_points_are_of_being_above():
    series = abaques.lognormal([3, 1, 8, 5], positions="mean", exceedance=True).result.series[0]
    assert {point.x: point.probability for point in series.points} == pytest.approx({1: 0.8, 3: 0.6, 5: 0.4, 8: 0.2})


def test_the_aicc_of_a_small_sample_is_that_of_hurvich_and_tsai():
    values = np.array([1.9, 3.3, 4.2, 6.6, 13.0])
    ranking = {each.name: each.aicc for each in abaques.compare(values).result.ranking}
    for name, model, k in (("normal", stats.norm(*stats.norm.fit(values)), 2), ("exponential", stats.expon(0, 5.8), 1)):
        assert ranking[name] == pytest.approx(-2 * model.logpdf(values).sum() + 2 * k * 5 / (5 - k - 1))


def test_a_sequential_life_test_has_walds_lines_for_unequal_risks():
    """The lines are where the likelihood ratio of the two mean lives reaches β/(1 − α) and (1 − β)/α.

    The second has Epstein and Sobel's factor (d + 1)/2d for the overshoot, where d is the ratio of the mean lives.
    """
    plan = abaques.sequential_plan(theta1=3000, theta2=1000, alpha=0.02, beta=0.2).result

    def ratio(failures, time):
        return (3000 / 1000) ** failures * np.exp(-time * (1 / 1000 - 1 / 3000))

    for time in (0, 5000):
        for count, limit in ((plan.slope * time - plan.h1, 0.2 / 0.98), (plan.slope * time + plan.h2, 40 * 4 / 6)):
            assert ratio(count, time) == pytest.approx(limit)
